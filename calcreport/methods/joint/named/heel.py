"""The heel of a rafter: the roof's thrust, which its tie takes, and the number of fasteners that it needs."""

import math
from dataclasses import replace
from functools import cached_property

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import DEMAND, NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.joint.keys.connection import Connection, LayoutKeys
from calcreport.methods.joint.keys.loads import ForceKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.named.base import NamedJoint, symbol_of
from calcreport.units import FOOT, FORCE, NUMBER, STRESS, at_least, at_most

RISE = Formula("H = L*tan(theta)/2", "Height of the ridge", GEOMETRY)
THRUST = Formula("T = w*b*L**2/(8*(H - h))", "Thrust", STATICS, optional={"b": 1, "h": 0})
_SPAN = Connection.span.named(label="Span")
_SPACING = Connection.tributary.named(label="Rafter spacing").shown_in(FOOT)
_TIE_HEIGHT = Connection.tie_height.unless_zero()


class Heel(NamedJoint):
    NOUN = "a heel"

    def validate(self) -> None:
        super().validate()
        calc = self.calc
        if not calc.gives(Connection.pitch):
            raise calc.omission(Connection.pitch, 'Give the rafter\'s rise to run, such as "4:12".')
        if not calc.as_given(Connection.pitch).magnitude:
            finding, advice = "is level, so the roof has no thrust.", 'Give one such as "4:12".'
            raise calc.refusal(Connection.pitch, finding, advice, id="out_of_range")
        calc.show(Connection.pitch)
        self.require_wood(calc.main)
        for member in (calc.main, calc.side):
            self.require_usual_grain(member)
        if any(load.gives(ForceKeys.uniform) for load in calc.load):
            self._require_usual_stresses()
        if calc.layout.gives(LayoutKeys.every):
            finding, advice = "repeats a pattern, but a heel is one joint.", "Give the rafters' spacing as tributary."
            raise calc.layout.refusal(LayoutKeys.every, finding, advice, keys=["tributary"], id="conflict")
        for load in calc.load:
            typed = load.as_given(ForceKeys.lateral)
            if typed and typed.dimension != FORCE and not load.gives(ForceKeys.uniform):
                advice = "Give a load on the roof as uniform."
                finding = f'"{typed.typed}" is not a force in the tie.'
                raise load.refusal(ForceKeys.lateral, finding, advice, keys=load.paths(ForceKeys.uniform))

    def _require_usual_stresses(self) -> None:
        for member, role, stress in ((self.calc.side, "tie", "tension"), (self.calc.main, "rafter", "compression")):
            if member.as_given(MemberKeys.stress) not in (None, stress):
                finding = f"does not suit a heel, whose {role} is in {stress} under a load on the roof."
                raise member.refusal(MemberKeys.stress, finding, "Remove it.", keys=["joint"], id="conflict")

    @cached_property
    def _roof(self) -> tuple[Value, Value, Value | None]:
        """The span, the height of the ridge and that of a raised tie."""
        calc = self.calc
        if not (L := calc.read(_SPAN)):
            raise calc.omission(Connection.span, 'Give the roof\'s span from wall to wall, such as "24 ft".')
        H, h = self.work.solve(RISE, L=L, theta=calc.pitch), calc.read(_TIE_HEIGHT)
        if h and at_least(h.magnitude, H.magnitude):
            finding = f"{in_words(h)} is not below the ridge, at {self.work.length(H.magnitude)}."
            advice = "Measure it from the rafters' supports."
            raise calc.refusal(Connection.tie_height, finding, advice, keys=["span", "pitch"], id="conflict")
        return L, H, h

    def force(self, load: Inputs, key: Key[Value | None], tag: str = "", label: str = "") -> Value | None:
        typed = load.as_given(ForceKeys.uniform)
        if key.name != "lateral" or not (typed and typed.magnitude):
            return super().force(load, key, tag, label)
        calc, name = self.calc, label.partition(",")[0]
        if typed.dimension == STRESS and (calc.has_tributary_area or not calc.gives(Connection.tributary)):
            advice = f'{load.dotted(key)} is a load per area, so give the rafters\' spacing, such as "24 in".'
            if calc.has_tributary_area:
                raise calc.refusal(Connection.tributary, "is an area.", advice, id="conflict")
            raise calc.omission(Connection.tributary, advice, keys=[load.dotted(key)])
        L, H, h = self._roof
        w = load.read(ForceKeys.uniform.named(symbol_of(load, "w_{}", tag), f"{name or 'Load'} on the roof"))
        b = calc.read(_SPACING) if typed.dimension == STRESS else None
        return self.work.solve(THRUST.named(symbol_of(load, key.symbol, tag), label), w=w, b=b, L=L, H=H, h=h)

    def describe(self, joint: Joint) -> None:
        work, calc = self.work, self.calc
        on_roof = [load for load in calc.load if load.gives(ForceKeys.uniform)]
        span = f" on a span of {calc.typed(Connection.span)}" if on_roof and calc.gives(Connection.span) else ""
        work.premise("Joint", f"Pitch {calc.typed(Connection.pitch)}{span}.")
        if on_roof:
            snow = ", and S is the roof's snow, not the ground's" * any(load.kind == "S" for load in on_roof)
            work.premise("Loads", f"Roof loads are on plan{snow}.")
        work.note(Topic.ASSUMPTION, "Every pair of rafters is tied.")
        work.note(Topic.NOT_CHECKED, "Rafter bending, tie splices and ceiling load.")
        if not (h := calc.read(_TIE_HEIGHT)):
            return
        work.specify(joint.side.name, f"{work.callout(h, 'max')} above the rafters' supports")
        if not calc.gives(Connection.span):
            finding = "The tie may be above a third of the ridge's height, where the rafter's bending may govern."
            work.condition(finding, "tie_height", "span", id="raised_tie", advice="Give span.")
        elif not at_most(h.magnitude, (H := self._roof[1]).magnitude / 3):
            finding = "The tie is above a third of the ridge's height, so the rafter's bending may govern."
            advice = f"Check the rafter, or lower the tie to {work.length(H.magnitude / 3, 'max')}."
            work.condition(finding, "tie_height", id="raised_tie", advice=advice)

    def drawn(self, figure: figures.Joint, placing: Placing) -> figures.Joint:
        geometry, calc = figure.geometry, self.calc
        plumb = geometry.side.outline.to_edge
        # The tie is level, and a rafter that the thrust compresses falls toward the tie's end.
        grain = geometry.main.outline.to_end
        to_eave = grain if grain.dot(geometry.side.outline.to_end) > 0 else -grain
        pitch, span, tie = (calc.as_given(key) for key in (Connection.pitch, Connection.span, Connection.tie_height))
        roof = figures.Roof(pitch.magnitude, pitch.typed, span and span.magnitude, tie.magnitude if tie else 0)
        return replace(
            figure, geometry=replace(geometry, down=plumb if plumb.dot(to_eave) > 0 else -plumb), setting=roof
        )

    def publish(self, work: Worksheet, joint: Joint) -> None:
        checks = [check for check in work.checks if check.id == "lateral"]
        if not checks or joint.is_eccentric or joint.has_overturning or work.broken_limits:
            return
        worst = max(checks, key=lambda check: check.utilization or 0)
        assert worst.demand
        assert worst.capacity
        T = work.result("thrust", worst.demand, DEMAND)
        noun, each = (
            joint.fastener.SHORT_NOUN,
            worst.capacity.magnitude / joint.rows.magnitude / joint.per_row.magnitude,
        )
        label, count = f"{noun.capitalize()}s required", math.ceil(round(T.magnitude / each, 9))
        reason = f"{in_words(T)} at {work.rounded(each, FORCE)} a {noun}{' in this pattern' * (not joint.is_small)}."
        required = work.adopt("n_req", count, NUMBER, label, STATICS, reason, T.keys | worst.capacity.keys)
        work.result("fasteners_required", required, NEITHER, label)
