"""A proprietary screw, checked on the values that the engineer types from its evaluation report."""

from functools import cached_property
from typing import Any

from calcreport.engine.calculation import Status, Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.meaning import REFERENCE
from calcreport.engine.prose import ask_for, in_words
from calcreport.engine.sources import GEOMETRY, Basis, Document, Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import Key, flag, magnitude_of, number, word
from calcreport.methods.common import fasteners
from calcreport.methods.common.fasteners import LENGTH_IN_MAIN, LENGTH_UNDER_HEAD, THREAD, YIELD_STRENGTH
from calcreport.methods.common.situation import fastener_callout
from calcreport.methods.joint.fasteners.dowel import Dowel, DowelBearing, FastenerLimit, Withdrawal
from calcreport.methods.joint.fasteners.embedded import (
    HEAD_DIAMETER,
    PULL_THROUGH_VALUE,
    WITHDRAWAL_VALUE,
    Embedded,
    length_inside,
    thickness_entered,
)
from calcreport.methods.joint.fasteners.threaded import ROOT_DIAMETER
from calcreport.methods.joint.keys.connection import NAIL_TABLES
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.spec.tables.fields import Force, Length, LengthOrZero, Reduction, SpecificGravity
from calcreport.standards.nds import dowel_bearing, penetration
from calcreport.standards.nds.spacing import DistanceRule, Required
from calcreport.standards.nds.withdrawal import STEEL_IN_LRFD
from calcreport.units import STRESS, at_most

THREAD_THAT_HOLDS = Formula(
    "l_t = min(p, t_m) - max(p - T, 0) - E", "Thread in the main member", GEOMETRY, optional={"t_m": 0, "E": 0}
)
_FROM_THE_REPORT = Rule(
    "R27",
    "A structural screw's values are entered by the engineer from its evaluation report. Wood values must "
    "be at normal duration, without the 1.6 of many catalogs.",
)
AT_AN_ANGLE = dowel_bearing.AT_AN_ANGLE.named(
    "Z",
    "Reference lateral value",
    dowel_bearing.AT_AN_ANGLE.source.inferred(
        Rule(
            "R28",
            "The NDS's formula for a load at an angle to the grain is applied to the two lateral values of a "
            "screw's evaluation report.",
        )
    ),
)
_SAME_THICKNESS = 1.02  # allows for rounding, as of a gauge or a metric size
_NOT_COVERED = "The report's values do not apply."


def _reported(takes: Any, symbol: str, label: str, meaning: str, *examples: Any) -> Key[Value | None]:
    return number(takes, symbol, label, f"{meaning}, from the report", examples=examples)


class StructuralScrew(Embedded):
    TYPE, NOUN, SHORT_NOUN = "structural-screw", "structural screw", "screw"
    TABLES = NAIL_TABLES
    MAX_SIDES = 1
    MIN_DIAMETER = 0.1
    STOCK_DIAMETERS = ()

    product = fasteners.PRODUCT
    report = fasteners.REPORT.required()
    report_date = fasteners.REPORT_DATE.required()
    length = LENGTH_UNDER_HEAD
    thread_length = THREAD
    root_diameter = ROOT_DIAMETER
    head_diameter = HEAD_DIAMETER
    tip_length = fasteners.LagScrew.tip_length
    lateral_value = _reported(Force, "Z_0", "Lateral value along the grain", "At normal duration", "250 lb", "400 lb")
    lateral_value_across = _reported(
        Force, "Z_90", "Lateral value across the grain", "At normal duration", "150 lb", "200 lb"
    )
    yield_equations = flag("Yield equations permitted", "Whether the report lets a lateral value be calculated")
    for_side = word(
        ("wood", "steel", "panel"), "Values are for a side of", "The side member that the report's values are for"
    ).by_default("wood")
    for_side_thickness = _reported(
        Length,
        "t_s_min",
        "Values are for a side thickness of",
        "The side thickness that its values are for",
        "1 in",
        "2 in",
    )
    for_specific_gravity = _reported(
        SpecificGravity,
        "G_min",
        "Values are for a specific gravity of",
        "The minimum that its values are for",
        0.42,
        0.55,
    )
    for_sheathing = _reported(
        LengthOrZero,
        "t_sh_max",
        "Values allow sheathing of",
        "The thickest sheathing between the members that its values allow",
        "1/2 in",
        "1 in",
    )
    min_penetration = _reported(Length, "p_min", "Minimum penetration", "Under lateral load", "1 in", "2 in")
    pull_through_value = PULL_THROUGH_VALUE
    steel_tension = _reported(Force, "P_t", "Allowable tension of the screw", "Of the steel", "100 lb", "1200 lb")
    steel_shear = _reported(Force, "P_v", "Allowable shear of the screw", "Of the steel", "100 lb", "800 lb")
    min_end_distance = _reported(Length, "a_min", "Minimum end distance", "Binding", "3 in", "4 in")
    min_edge_distance = fasteners.MIN_EDGE_DISTANCE
    min_spacing = fasteners.MIN_SPACING
    min_row_spacing = _reported(Length, "s_r_min", "Minimum row spacing", "Binding", "1 in", "3 in")
    wet_service_factor = number(
        Reduction,
        "C_M_r",
        "Wet service factor",
        "from the report; with none, it is for dry service only",
        examples=(0.5, 0.7),
    )

    _p: Value  # the length in the main member

    @cached_property
    def source(self) -> Source:
        reference = f"Evaluation report {self.report}, dated {self.report_date}, as the engineer has typed its values."
        return Document(self.report, reference, Basis.ENGINEER).at(self.product or "its tables", rule=_FROM_THE_REPORT)

    def read(self, key: Key[Any]) -> Any:
        """Read a key, and cite the report for it if it is a number."""
        return super().read(key.overriding(self.source) if key.symbol else key)

    def callout(self, work: Worksheet) -> str:
        length = self.read(LENGTH_UNDER_HEAD.required())
        return fastener_callout(work, self.NOUN, self.diameter.magnitude, length.magnitude)

    def specification(self, work: Worksheet) -> str:
        return f"{f'{self.product}, per' if self.product else 'Per'} {self.report}, with no substitute"

    def install(self, work: Worksheet, joint: Assembly) -> bool:
        side = joint.side
        if side.t is None:
            raise side.keys.omission(MemberKeys.thickness, "Give it, since the report's values depend on it.")
        self._p = work.solve(LENGTH_IN_MAIN, L=self.length, t_s=side.t, t_w=None, g=joint.gap)
        if not (self._is_within_report(work, joint) and self._allows_sheathing(work, joint)):
            return False
        self.require_main_thickness(work, joint)
        needed: list[Key[Any]] = []
        if self.gives(StructuralScrew.lateral_value, WITHDRAWAL_VALUE, PULL_THROUGH_VALUE):
            needed.append(StructuralScrew.for_specific_gravity)
        if needed and (G_min := self.for_specific_gravity):
            for wood in joint.woods:
                assert wood.G
                name, id = f"Specific gravity, {wood.table}", f"report_specific_gravity.{wood.table}"
                work.limit(name, G_min, wood.G, self.source, _NOT_COVERED, id=id, in_working=False)
        if self.gives(StructuralScrew.lateral_value, PULL_THROUGH_VALUE):
            needed.append(StructuralScrew.for_side_thickness)
            if t_min := self.for_side_thickness:
                id = "report_side_thickness"
                work.limit("Side thickness", t_min, side.t, self.source, _NOT_COVERED, id=id, in_working=False)
        return self._has_values(work, [*needed, *self._lateral_keys(joint)])

    def bearing(self, work: Worksheet, joint: Assembly) -> DowelBearing:
        t_m, p = joint.main.t, self._p
        t = thickness_entered(work, joint.main, p)
        inside, minimum = length_inside(work, p, t), self.read(StructuralScrew.min_penetration.required())
        finding = "The lateral value does not apply with less."
        work.limit("Penetration", minimum, inside, self.source, finding, id="penetration")
        if self._is_tabulated(joint):
            self._flag_thicker_side(work, joint)
            return DowelBearing(self.diameter, inside if t is t_m else t_m or inside, joint.t_s)
        self.show(StructuralScrew.yield_equations)
        root, reason = self.read(ROOT_DIAMETER.required()), "Less half of a tip of 2D."
        l_m = work.solve(penetration.STRUCTURAL_SCREW_BEARING, reason, p=p, D=self.diameter, t_m=t_m)
        return DowelBearing(root, l_m, joint.t_s)

    def reported_lateral(self, work: Worksheet, joint: Assembly) -> Value | None:
        if not self._is_tabulated(joint):
            return None
        steepest = max(joint.woods, key=lambda wood: wood.angle)
        if steepest.is_oblique:
            return work.solve(AT_AN_ANGLE, P=self.lateral_value, Q=self.lateral_value_across, theta=steepest.theta)
        return self.lateral_value_across if steepest.angle > 0 else self.lateral_value

    def bending_yield(self) -> tuple[Constant, str]:
        F_yb = self.read(Dowel.yield_strength.required())
        return Constant("F_yb", str(F_yb.magnitude), YIELD_STRENGTH.label, self.source, STRESS), ""

    def withdrawal(self, work: Worksheet, joint: Assembly) -> Withdrawal | None:
        keys = (WITHDRAWAL_VALUE, THREAD, StructuralScrew.tip_length)
        if missing := [self.dotted(key) for key in keys if not self.gives(key)]:
            advice = f'{ask_for(missing)} The tip is "0 in" if the report counts it as thread.'
            name = "Withdrawal load"
            work.not_checked(name, "", self.source, joint.is_pulled, id="withdrawal", keys=missing, advice=advice)
            return None
        lengths = {"p": self._p, "t_m": joint.main.t, "T": self.thread_length, "E": self.tip_length}
        if self.withdrawal_value is None or at_most(THREAD_THAT_HOLDS(**lengths), 0):
            self.report_no_thread(work, joint, self.source)
            return None
        return Withdrawal(work.result("W", self.withdrawal_value, REFERENCE), work.solve(THREAD_THAT_HOLDS, **lengths))

    def pull_through(self, work: Worksheet, joint: Assembly) -> Value | None:
        name = PULL_THROUGH_VALUE.label
        if joint.side.material == "steel" or joint.excludes(work, Exclusions.pull_through, name, self.source):
            return None
        if not self.pull_through_value:
            keys = self.paths(PULL_THROUGH_VALUE)
            work.not_checked(name, "", self.source, joint.is_pulled, id="pull_through", keys=keys)
        return self.pull_through_value

    def steel_in_shear(self, work: Worksheet, joint: Assembly) -> FastenerLimit | None:
        return self._rated_steel(work, joint, StructuralScrew.steel_shear, "Screw's steel in shear")

    def steel_in_tension(self, work: Worksheet, joint: Assembly) -> FastenerLimit | None:
        return self._rated_steel(work, joint, StructuralScrew.steel_tension, "Screw's steel in tension")

    @property
    def has_binding_distances(self) -> bool:
        return True

    def reported_distance(self, name: str) -> DistanceRule:
        minimum = self.read(StructuralScrew.declared()[f"min_{name}"].required())
        return DistanceRule(self.source, "by the report", Required("its minimum", minimum.magnitude))

    def unreported_key(self, name: str) -> str:
        key = StructuralScrew.declared()[f"min_{name}"]
        return "" if self.gives(key) else self.dotted(key)

    def reported_wet_service(self, joint: Assembly) -> Value | None:
        return self.wet_service_factor if joint.is_wet else None

    def figure(self, work: Worksheet) -> figures.WoodScrew:
        D, L = self.diameter.magnitude, magnitude_of(self.length) or 0
        head, thread = (getattr(self.as_given(key), "magnitude", 0) for key in (HEAD_DIAMETER, THREAD))
        return figures.WoodScrew(D, L, head or 2 * D, min(thread or L / 2, L))

    def _lateral_keys(self, joint: Assembly) -> list[Key[Any]]:
        """Return the keys that this joint's lateral value needs."""
        if not joint.takes_lateral:
            return []
        if self._is_tabulated(joint):
            return [StructuralScrew.min_penetration]
        if self.as_given(StructuralScrew.yield_equations):
            return [StructuralScrew.min_penetration, ROOT_DIAMETER, Dowel.yield_strength]
        if not self._covers_gap(joint):
            return [StructuralScrew.min_penetration, StructuralScrew.yield_equations]
        across = [StructuralScrew.lateral_value_across] * _is_loaded_across(joint)
        return [StructuralScrew.min_penetration, StructuralScrew.lateral_value, *across]

    def _has_values(self, work: Worksheet, needed: list[Key[Any]]) -> bool:
        """Return whether all of these keys are given. If not, mark the calc incomplete and name the missing ones."""
        missing = [key for key in needed if self.as_given(key) in (None, False)]
        if not missing:
            return True
        keys, permission = self.paths(*missing), self.dotted(StructuralScrew.yield_equations)
        advice = ask_for(keys)
        finding = "A value that this joint needs from the report is not given."
        if permission in keys:
            finding = "The report's lateral values do not apply across a gap."
            keys += ["gap", "sheathing.thickness", self.dotted(StructuralScrew.for_sheathing)]
            advice = (
                f"If the gap is sheathing, give sheathing.thickness in its place, and {keys[-1]}. "
                f"Or, if the report permits, set {permission}."
            )
        elif StructuralScrew.lateral_value in missing or StructuralScrew.lateral_value_across in missing:
            advice += f" Or, if the report permits, set {permission}."
            keys.append(permission)
        work.incomplete("Values from the report", finding, self.source, id="report_values", keys=keys, advice=advice)
        return False

    def _is_within_report(self, work: Worksheet, joint: Assembly) -> bool:
        """Fail a check for each way in which the joint is not one that the report covers."""
        faults: list[tuple[str, str, str, list[str]]] = []
        if at_most(self._p.magnitude, self.diameter.magnitude):
            faults.append(("length", "does not reach the main member", "", sorted(self._p.keys)))
        if (side := joint.side.material) != self.for_side:
            keys = ["side.material", "fastener.for_side"]
            faults.append(("side", f"is rated for a {self.for_side} side member", f"Give the values for {side}.", keys))
        if joint.main.end_grain:
            faults.append(("end_grain", "is not rated in end grain", "", ["main.grain"]))
        if joint.is_wet and not self.wet_service_factor:
            keys = ["fastener.wet_service_factor", "service.moisture"]
            faults.append(
                ("wet_service", "is rated for dry service only", f"Give {keys[0]} if the report has one.", keys)
            )
        for id, finding, advice, keys in faults:
            name = "Within the evaluation report"
            work.fail(name, f"The screw {finding}.", self.source, id=f"within_report.{id}", keys=keys, advice=advice)
        return not faults

    def _flag_thicker_side(self, work: Worksheet, joint: Assembly) -> None:
        """State a condition for a side member thicker than the report's, since a lateral value can fall with it."""
        rated = self.for_side_thickness
        if rated and not at_most(joint.t_s.magnitude, rated.magnitude * _SAME_THICKNESS):
            work.condition(
                f"The report's lateral value is for a side member of {in_words(rated)}, and may be less for this one, "
                f"of {in_words(joint.t_s)}.",
                *self.paths(StructuralScrew.for_side_thickness, StructuralScrew.lateral_value),
                id="thicker_than_reported",
                advice="Use the report's values for this thickness. If one value covers a range, type this thickness.",
            )

    def _rated_steel(self, work: Worksheet, joint: Assembly, key: Key[Value | None], name: str) -> FastenerLimit | None:
        if strength := self.read(key):
            if joint.keys.is_lrfd:
                strength = work.solve(STEEL_IN_LRFD.named(f"{key.symbol}_LRFD", f"{name}, LRFD"), P_a=strength)
            return FastenerLimit(key.name, name, strength, self.source)
        work.not_checked(name, "", self.source, work.loaded, id=key.name, keys=self.paths(key), in_working=False)
        return None

    def _is_tabulated(self, joint: Assembly) -> bool:
        has_both = self.lateral_value_across or not _is_loaded_across(joint)
        return bool(self.lateral_value and has_both and self._covers_gap(joint))

    def _covers_gap(self, joint: Assembly) -> bool:
        """Return whether the members touch, or have only as much sheathing between them as the report allows."""
        if not joint.sheathing:
            return not joint.gap
        allowed = getattr(self.as_given(StructuralScrew.for_sheathing), "magnitude", 0)
        return not joint.sheathing.open_gap and at_most(joint.sheathing.t.magnitude, allowed)

    def _allows_sheathing(self, work: Worksheet, joint: Assembly) -> bool:
        """Check any sheathing against the report. Where it permits the yield equations, those can span more."""
        if not (sheathing := joint.sheathing):
            return True
        allowed, keys = self.for_sheathing, self.paths(StructuralScrew.for_sheathing)
        is_calculated = self.as_given(StructuralScrew.yield_equations) and not self._is_tabulated(joint)
        if is_calculated or not (joint.takes_lateral or allowed):
            return True
        name, id, advice = "Sheathing within the report", "report_sheathing", f"Give {keys[0]} as the report allows."
        if not allowed:
            finding = "The report's values are for members in contact, unless it allows sheathing between them."
            work.fail(name, finding, self.source, id=id, keys=[*keys, *sheathing.t.keys], advice=advice)
            return False
        if not sheathing.keys.is_wood:
            text = f"The report's allowance for sheathing is assumed to cover {sheathing.keys.noun}."
            work.note(Topic.WARNING, text, advice="Many reports allow only wood structural panels.")
        check = work.maximum(name, sheathing.t, allowed, self.source, _NOT_COVERED, id=id, advice=advice)
        return check.status is Status.PASS


def _is_loaded_across(joint: Assembly) -> bool:
    return joint.is_eccentric or any(wood.angle for wood in joint.woods)
