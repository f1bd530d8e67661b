"""A guard post on a rim joist: the load at the rail pries the top fasteners, and a tie holds the rim against them."""

from collections.abc import Sequence
from dataclasses import replace

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.common.ratings.keys import RatingKeys
from calcreport.methods.joint.keys.connection import Connection, LayoutKeys
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.loads import ForceKeys
from calcreport.methods.joint.layout.leverage import levered
from calcreport.methods.joint.layout.pivots import lever_arm
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.named.base import NamedJoint, symbol_of
from calcreport.units import FORCE

ABOUT_THE_PIVOT = Formula("M = P*(h + z)", "Moment about the pivot", STATICS)
ON_THE_TIE = Formula("U_tie = abs(M_o)/z", "Pull on the tie", STATICS)
AT_THE_RAIL = Formula("P_joint = U*z/(h + z)", "Capacity for a load at the rail", STATICS)
_HEIGHT = Connection.height.named(label="Height of the rail")


class GuardPost(NamedJoint):
    NOUN = "a guard post"
    REFUSED_LOADS = ("overturning",)
    LOAD_ADVICE = "Give the force at the rail as withdrawal, and its moment is calculated."

    def validate(self) -> None:
        super().validate()
        calc = self.calc
        self.require_wood(calc.main)
        for member in (calc.main, calc.side):
            self.require_usual_grain(member)
        if not calc.gives(Connection.height):
            advice = 'Give the distance from the load at the rail to the top fastener, such as "39 in".'
            raise calc.omission(Connection.height, advice)
        if not calc.layout.gives(LayoutKeys.lever_arm):
            advice = 'Give the distance from the top fastener down to where the post bears, such as "6 1/2 in".'
            raise calc.layout.omission(LayoutKeys.lever_arm, advice)
        calc.show(_HEIGHT)
        calc.layout.show(LayoutKeys.lever_arm)

    @property
    def components(self) -> dict[str, Key[Value | None]]:
        usual = super().components
        return usual | {"withdrawal": usual["withdrawal"].named("P_{}", "Rail load")}

    def force(self, load: Inputs, key: Key[Value | None], tag: str = "", label: str = "") -> Value | None:
        if key.name == "withdrawal":
            return None  # the moment about the pivot accounts for all of it
        if key.name != "overturning":
            return super().force(load, key, tag, label)
        name = label.partition(",")[0]
        if not (P := super().force(load, self.components["withdrawal"], tag, name and f"{name}, at the rail")):
            return None
        formula = ABOUT_THE_PIVOT.named(symbol_of(load, key.symbol, tag), name and f"{name}, about the pivot")
        return self.work.solve(formula, P=P, h=self.calc.read(_HEIGHT), z=self.calc.layout.lever_arm)

    def describe(self, joint: Joint) -> None:
        work, noun, senses = self.work, joint.fastener.SHORT_NOUN, _senses(joint.cases.stated)
        h = self.calc.read(_HEIGHT)
        assert h
        work.note(Topic.NOT_CHECKED, "The post in bending, and the rail.")
        work.specify(joint.side.name, f"Rail {work.callout(h, 'max')} above the top {noun}")
        if joint.is_eccentric and not joint.has_moment:
            finding = "A load along the rail is taken at the fasteners, without its moment about them."
            advice = "Give that moment too: the load times its height above the center of the fasteners."
            keys = [f"{load.path}.moment" for load in self.calc.load if load.gives(ForceKeys.transverse)]
            work.condition(finding, *keys, id="load_along_the_rail", advice=advice)
        if not senses:
            if joint.is_loaded:
                finding, advice = "No load acts at the rail.", "Give that force as withdrawal."
                work.condition(finding, "load[1].withdrawal", id="no_rail_load", advice=advice)
            return
        ways = " and ".join("outward" if sense > 0 else "inward" for sense in senses)
        work.premise("Joint", f"The rail's load acts {ways}, {in_words(h)} above the top {noun}.")
        if len(senses) == 1:
            work.note(Topic.NOT_CHECKED, f"A load at the rail in any direction but {ways}.")
        if -1 in senses and not joint.has_several_in_a_row:
            finding, advice = f"The post has no bottom {noun} to take it.", "Give layout.spacing."
            work.fail("Inward load", finding, STATICS, id="inward_load", keys=["layout.per_row"], advice=advice)
        self._describe_the_tie(joint, senses)

    def _describe_the_tie(self, joint: Joint, senses: Sequence[int]) -> None:
        work, rim = self.work, joint.main.name
        pulled = " and the ".join("top" if sense > 0 else "bottom" for sense in senses)
        if self.calc.rating.gives(RatingKeys.withdrawal):
            nouns = joint.fastener.SHORT_NOUN + "s" * joint.has_rows
            work.specify("Hardware", f"A tie takes the {pulled} {nouns} back to the joists")
        elif not joint.excludes(work, Exclusions.tie, f"Tie of the {rim}", STATICS):
            work.condition(
                f"The {rim} may roll off its joists: its tie is not checked.",
                "rating.withdrawal",
                "exclude.tie",
                id="tie",
                advice="Give the tie's rating.withdrawal, or say in exclude.tie how the rim is held.",
            )

    def drawn(self, figure: figures.Joint, placing: Placing) -> figures.Joint:
        joint, calc, geometry = placing.joint, self.calc, placing.geometry
        guard = figures.Guard(
            calc.as_given(Connection.height).magnitude,
            calc.layout.as_given(LayoutKeys.lever_arm).magnitude,
            _senses(joint.cases.stated) or (1,),
            calc.rating.gives(RatingKeys.withdrawal),
        )
        return replace(figure, geometry=replace(geometry, down=geometry.side.outline.to_end), setting=guard)

    def on_rated_part(self, placing: Placing, work: Worksheet, case: Case) -> Case:
        z = lever_arm(work.draft(), placing, case)
        reason = f"All that the {'top' if _senses([case]) == (1,) else 'bottom'} of the post pulls."
        pull = work.solve(ON_THE_TIE, reason, M_o=case.overturning, z=z) if z else None
        pull = pull and levered(work, placing, pull)
        lateral = case.lateral if self.calc.rating.gives(RatingKeys.lateral) else None
        return replace(case, lateral=lateral, withdrawal=pull, overturning=None)

    def capacity(self, joint: Joint, bounds: Sequence[Bound]) -> Sequence[Bound]:
        others = [bound for bound in bounds if bound.kind != "withdrawal"]
        # Only the top fasteners resist the load at the rail. A plate's bending and a stagger do not scale that way.
        on_top = [
            bound._replace(load=bound.load / (1 if bound.is_rated else joint.per_row.magnitude))
            for bound in bounds
            if bound.kind == "withdrawal" and joint.side.is_wood and not joint.stagger
        ]
        if not on_top:
            return others
        work, lowest = self.work, min(on_top, key=lambda bound: bound.load)
        reason = f"{lowest.check} is the lowest strength."
        U = work.adopt("U_top", lowest.load, FORCE, "Capacity at the top of the joint", STATICS, reason)
        P = work.solve(AT_THE_RAIL, U=U, h=self.calc.read(_HEIGHT), z=self.calc.layout.lever_arm)
        ratio = P.magnitude / U.magnitude
        return others + [each._replace(load=each.load * ratio, step=P if each is lowest else None) for each in on_top]


def _senses(cases: Sequence[Case]) -> tuple[int, ...]:
    """Return 1 if a load at the rail acts outward, and -1 if one acts inward."""
    moments = [case.overturning.magnitude for case in cases if case.overturning]
    return tuple(sense for sense in (1, -1) if any(sense * moment > 0 for moment in moments))
