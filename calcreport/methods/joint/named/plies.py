"""The plies of a built-up beam that is loaded on one face: the share of the load that crosses the first plane."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import NEITHER
from calcreport.engine.sources import GEOMETRY, STATICS, Rule
from calcreport.figures import joint as figures
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.common.named_joints.part import Implied
from calcreport.methods.common.sheathing import SheathingKeys
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.named.base import NamedJoint, symbol_of
from calcreport.spec.stock import lumber
from calcreport.standards import subjects
from calcreport.standards.nds.spacing import SPREAD
from calcreport.units import FORCE, NUMBER, at_least

SHARE = Formula("k_p = (n_p - 1)/n_p", "Share that crosses the first plane", STATICS)
ON_THE_PLANE = Formula("V = k_p*P", "Load on the first plane", STATICS)
ON_THE_FACE = Formula("V_joint = V/k_p", "Capacity for a load on the face", STATICS)
_SHRINK_TOGETHER = SPREAD.inferred(
    Rule("R269", "Like plies shrink together, so the limit on the spread across the grain is not applied to them.")
)
_EXAMPLE = 'Give the whole beam, such as "(3) 2x10" or "(3) 1-3/4 x 11-7/8 LVL".'
_MAX_NAILED = 3


class Plies(NamedJoint):
    NOUN = "a built-up beam"
    REFUSED_LOADS = ("withdrawal", "transverse", "moment", "overturning")
    LOAD_ADVICE = "Give the vertical load on one face as lateral."

    def validate(self) -> None:
        super().validate()
        calc, beam = self.calc, self.calc.main
        self.require_wood(beam)
        if not beam.gives(MemberKeys.size):
            raise beam.omission(MemberKeys.size, _EXAMPLE)
        if (beam.as_given(MemberKeys.count) or 1) > 1:
            raise beam.refusal(
                MemberKeys.count,
                "does not give the number of plies.",
                f"Remove it. {_EXAMPLE}",
                keys=["main.size"],
                id="conflict",
            )
        if lumber(beam.as_given(MemberKeys.size)).plies == 1:
            raise beam.refusal(MemberKeys.size, f'"{beam.typed(MemberKeys.size)}" has one ply.', _EXAMPLE)
        self.require_usual_grain(beam)
        self._refuse_loose_plies()
        if isinstance(calc.side.as_given(MemberKeys.size), Implied):
            return
        if getattr(calc.as_given(Connection.side), "model_fields_set", None):
            finding = "is given, but the main member is the whole beam."
            raise calc.refusal(Connection.side, finding, "Remove it.", keys=["joint"], id="conflict")
        key = MemberKeys.face if beam.as_given(MemberKeys.face) == "narrow" else MemberKeys.thickness
        finding = "does not agree with plies that are fastened through their wide faces."
        raise beam.refusal(key, finding, f"Remove it. {_EXAMPLE}", keys=["main.size"], id="conflict")

    def _refuse_loose_plies(self) -> None:
        """Refuse pins, and spacers at more than one plane."""
        calc = self.calc
        if calc.fastener.TYPE == "pin":
            finding, advice = "A drift pin does not hold plies together.", 'Give type = "bolt".'
            raise calc.refusal(Connection.joint, finding, advice, keys=["type"], id="unsupported")
        finding, advice = "is for one plane, but this beam has more.", "Give plies that are in contact."
        if self._count > 2 and calc.sheathing.is_given:
            raise calc.sheathing.refusal(SheathingKeys.thickness, finding, advice, keys=["main.size"], id="unsupported")
        if self._count > 2 and calc.gap:
            raise calc.refusal(Connection.gap, finding, advice, keys=["main.size"], id="unsupported")

    @property
    def _count(self) -> int:
        return lumber(self.calc.main.as_given(MemberKeys.size)).plies

    @cached_property
    def _share(self) -> Value:
        work, size = self.work, self.calc.main.as_given(MemberKeys.size)
        n_p = work.adopt("n_p", self._count, NUMBER, "Plies", GEOMETRY, f"{size}.", ["main.size"])
        return work.result("share", work.solve(SHARE, "Each ply carries an equal part.", n_p=n_p), NEITHER)

    def force(self, load: Inputs, key: Key[Value | None], tag: str = "", label: str = "") -> Value | None:
        if key.name != "lateral" or not (P := super().force(load, key.named("P_{}"), tag, label)):
            return None
        name = label.partition(",")[0]
        formula = ON_THE_PLANE.named(symbol_of(load, key.symbol, tag), name and f"{name}, on the first plane")
        return self.work.solve(formula, k_p=self._share, P=P)

    def describe(self, joint: Joint) -> None:
        work, n, noun = self.work, self._count, joint.fastener.SHORT_NOUN
        work.premise("Joint", f"{n} plies, loaded on one face: {n - 1}/{n} of the load crosses the first plane.")
        work.note(Topic.ASSUMPTION, "Where both faces are loaded, the load given is that on the heavier one.")
        if not joint.is_small:
            work.rely_on(_SHRINK_TOGETHER)
        is_through = self._joins_every_ply(joint)
        if n > 2:
            planes = "from each face" if n == _MAX_NAILED else f"at each of the {n - 1} planes"
            work.specify(subjects.FASTENERS, f"Joining all {n} plies" if is_through else f"The same pattern {planes}")
        if not joint.gap:
            work.specify(joint.main.name, "Plies in contact")
        if n > _MAX_NAILED and not is_through:
            finding = f"The {noun}s do not reach the far ply, so {n} plies may not share the load."
            advice = "Use bolts, or screws that reach well into the far ply."
            work.condition(finding, "type", "fastener.length", id="far_ply", advice=advice)

    def _joins_every_ply(self, joint: Joint) -> bool:
        """Return whether one fastener is a bolt, or a screw that reaches the middle of the far ply."""
        fastener = joint.fastener.figure(self.work.draft())
        if isinstance(fastener, figures.Bolt):
            return True
        reach = (self._count - 0.5) * joint.t_s.magnitude
        return not isinstance(fastener, figures.Nail) and at_least(fastener.length, reach)

    def drawn(self, figure: figures.Joint, placing: Placing) -> figures.Joint:
        geometry = replace(figure.geometry, down=-figure.geometry.side.outline.to_edge)
        setting = figures.BuiltUp(self._count, self._joins_every_ply(placing.joint))
        return replace(figure, geometry=geometry, setting=setting)

    def capacity(self, joint: Joint, bounds: Sequence[Bound]) -> Sequence[Bound]:
        work, k_p = self.work, self._share
        if not (lateral := [bound for bound in bounds if bound.kind == "lateral"]):
            return []
        lowest = min(lateral, key=lambda bound: bound.load)
        reason = f"{lowest.check} is the lowest strength."
        V = lowest.step or work.adopt("V_plane", lowest.load, FORCE, "Capacity of one plane", STATICS, reason)
        step = work.solve(ON_THE_FACE, V=V, k_p=k_p)
        return [
            bound._replace(load=bound.load / k_p.magnitude, step=step if bound is lowest else None) for bound in lateral
        ]
