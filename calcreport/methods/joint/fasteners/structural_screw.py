"""A proprietary screw, on the values of its evaluation report as the engineer has typed them. None is shipped."""

from functools import cached_property
from typing import Any

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import ask_for, in_words
from calcreport.engine.sources import GEOMETRY, Basis, Document, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import Key, flag, magnitude_of, number, word
from calcreport.methods.common import fasteners
from calcreport.methods.common.fasteners import LENGTH_IN_MAIN, LENGTH_UNDER_HEAD, THREAD, YIELD_STRENGTH
from calcreport.methods.joint.fasteners.dowel import (
    HEAD_DIAMETER,
    NO_THREAD,
    PULL_THROUGH_VALUE,
    WITHDRAWAL_VALUE,
    WITHOUT_WASHERS,
    Dowel,
    DowelBearing,
    OwnLimit,
    Withdrawal,
)
from calcreport.methods.joint.fasteners.small_dowel import INSIDE
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.spec.tables.fields import Force, Length, Line, Reduction, SpecificGravity
from calcreport.standards.hankinson import HANKINSON
from calcreport.standards.nds.editions import NDS
from calcreport.units import STRESS, at_most

THREAD_THAT_HOLDS = Formula(
    "l_t = min(p, t_m) - max(p - T, 0) - E", "Thread in the main member", GEOMETRY, optional={"t_m": 0, "E": 0}
)
BEARING_LENGTH = Formula("l_m = min(p - D, t_m)", "Bearing length, main", NDS.at("12.3.5.3"), optional={"t_m": 0})


def _reported(takes: Any, symbol: str, label: str, meaning: str, *examples: Any) -> Key[Value | None]:
    return number(takes, symbol, label, f"{meaning}, from the report", examples=examples)


class StructuralScrew(Dowel):
    TYPE, NOUN, SHORT_NOUN = "structural-screw", "structural screw", "screw"
    HAS_POINT = True
    MOST_SIDES = 1
    SMALLEST, LARGEST, LARGEST_PULLED = 0.1, 1, 1
    STOCK_DIAMETERS = ()
    INAPPLICABLE = (*WITHOUT_WASHERS, "fastener.size", "fastener.allowable_tension", "exclude.steel_tension")
    ROOT_TENSION = None
    HAS_OWN_DISTANCES = True

    product = word(
        Line, "Product", "The screw's name, under `products` in the firm's file or with its values here", harmless=True
    )
    report = word(Line, "Evaluation report", "Its number", harmless=True, resizing="fixes_diameter").required()
    report_date = word(Line, "Date of the report", harmless=True).required()
    length = LENGTH_UNDER_HEAD
    thread_length = THREAD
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
        "The least that its values are for",
        0.42,
        0.55,
    )
    min_penetration = _reported(Length, "p_min", "Minimum penetration", "Under lateral load", "1 in", "2 in")
    withdrawal_value = WITHDRAWAL_VALUE
    pull_through_value = PULL_THROUGH_VALUE
    steel_tension = _reported(Force, "P_t", "Allowable tension of the screw", "Of the steel", "100 lb", "1200 lb")
    steel_shear = _reported(Force, "P_v", "Allowable shear of the screw", "Of the steel", "100 lb", "800 lb")
    min_end_distance = _reported(Length, "a_min", "Minimum end distance", "Binding", "3 in", "4 in")
    min_edge_distance = _reported(Length, "e_min", "Minimum edge distance", "Binding", "1 in", "1.5 in")
    min_spacing = _reported(Length, "s_min", "Minimum spacing in a row", "Binding", "3 in", "4 in")
    min_row_spacing = _reported(Length, "s_r_min", "Minimum row spacing", "Binding", "1 in", "3 in")
    wet_service_factor = number(
        Reduction,
        "C_M_r",
        "Wet service factor",
        "from the report; with none, it is for dry service only",
        examples=(0.5, 0.7),
    )

    _p: Value

    @cached_property
    def source(self) -> Source:
        reference = f"Evaluation report {self.report}, dated {self.report_date}, as the engineer has typed its values."
        note = "Typed from the report. Wood values must be at normal duration, without the 1.6 of many catalogs."
        return Document(self.report, reference, Basis.ENGINEER).at(self.product or "its tables", note=note)

    def read(self, key: Key[Any]) -> Any:
        """The sheet cites the report for every number that is typed from it."""
        return super().read(key.overriding(self.source) if key.symbol else key)

    def specification(self, work: Worksheet) -> str:
        length = self.read(LENGTH_UNDER_HEAD.required())
        name, dimensions = self.product or "Structural screws", f"{in_words(self.diameter)} by {in_words(length)}"
        return f"{name} to {self.report}, {dimensions}, with no substitute"

    def install(self, work: Worksheet, joint: Joint) -> bool:
        side, source = joint.side, self.source
        if side.t is None:
            raise side.keys.omission(MemberKeys.thickness, "Give it, as the report's values depend on it.")
        self._p = work.solve(LENGTH_IN_MAIN, L=self.length, t_s=side.t, t_w=None, g=joint.gap)
        faults = {
            "does not reach the main member": at_most(self._p.magnitude, self.diameter.magnitude),
            f"is rated for a {self.for_side} side member; give the values for {side.material}": side.material
            != self.for_side,
            "is not rated in end grain": joint.main.end_grain,
            "is rated for dry service only; give fastener.wet_service_factor if the report has one": joint.is_wet
            and not self.wet_service_factor,
        }
        for fault in (fault for fault, applies in faults.items() if applies):
            work.fail("Within the evaluation report", f"The screw {fault}.", source)
        if any(faults.values()):
            return False
        self.ask_for_the_thickness(work, joint)
        if self.gives(StructuralScrew.lateral_value, WITHDRAWAL_VALUE, PULL_THROUGH_VALUE):
            G_min = self.read(StructuralScrew.for_specific_gravity.required())
            for wood in joint.woods:
                assert wood.G
                work.limit(
                    f"Specific gravity, {wood.table}",
                    G_min,
                    wood.G,
                    source,
                    "The report's values do not hold.",
                    in_working=False,
                )
        if self.gives(StructuralScrew.lateral_value, PULL_THROUGH_VALUE):
            t_min = self.read(StructuralScrew.for_side_thickness.required())
            work.limit("Side thickness", t_min, side.t, source, "The report's values do not hold.", in_working=False)
        return True

    def bearing(self, work: Worksheet, joint: Joint) -> DowelBearing:
        t_m, p = joint.main.t, self._p
        inside = p if t_m is None or at_most(p.magnitude, t_m.magnitude) else work.solve(INSIDE, p=p, t=t_m)
        minimum = self.read(StructuralScrew.min_penetration.required())
        work.limit("Penetration", minimum, inside, self.source, "The lateral value does not hold with less.")
        if self._is_tabulated(joint):
            return DowelBearing(self.diameter, inside, joint.t_s)
        if not self.yield_equations:
            key = (
                StructuralScrew.lateral_value_across
                if self.lateral_value and not joint.gap
                else StructuralScrew.lateral_value
            )
            raise self.omission(
                key, "has no value for this joint. Give it; or, if the report permits, yield_equations = true."
            )
        root = self.read(Dowel.root_diameter.required())
        return DowelBearing(
            root, work.solve(BEARING_LENGTH, "Less half of a tip of 2D.", p=p, D=self.diameter, t_m=t_m), joint.t_s
        )

    def tabulated_lateral(self, work: Worksheet, joint: Joint) -> Value | None:
        if not self._is_tabulated(joint):
            return None
        steepest = max(joint.woods, key=lambda wood: wood.angle)
        if not steepest.loaded_across:
            return self.lateral_value
        between = HANKINSON.named(
            "Z", "Reference lateral value", NDS.at("Eq. 12.3-11").inferred("Applied to the report's two values.")
        )
        if steepest.loaded_along:
            return work.solve(between, P=self.lateral_value, Q=self.lateral_value_across, theta=steepest.theta)
        return self.lateral_value_across

    def usual_yield_strength(self) -> tuple[Constant, str]:
        F_yb = self.read(Dowel.yield_strength.required())
        return Constant("F_yb", str(F_yb.magnitude), YIELD_STRENGTH.label, self.source, STRESS), ""

    def withdrawal(self, work: Worksheet, joint: Joint) -> Withdrawal | None:
        keys = (WITHDRAWAL_VALUE, THREAD, StructuralScrew.tip_length)
        if missing := [self.dotted(key) for key in keys if not self.gives(key)]:
            text = f'{ask_for(missing)} The tip is "0 in" if the report counts it as thread.'
            work.not_checked("Withdrawal load", text, self.source, joint.is_pulled)
            return None
        lengths = {"p": self._p, "t_m": joint.main.t, "T": self.thread_length, "E": self.tip_length}
        if self.withdrawal_value is None or at_most(THREAD_THAT_HOLDS(**lengths), 0):
            return self.holds_nothing(work, joint, "Thread in the main member", NO_THREAD, self.source)
        return Withdrawal(work.result("W", self.withdrawal_value), work.solve(THREAD_THAT_HOLDS, **lengths))

    def pull_through(self, work: Worksheet, joint: Joint) -> Value | None:
        name = "Head pull-through"
        if joint.side.material == "steel" or joint.excludes(work, Exclusions.pull_through, name, self.source):
            return None
        if not self.pull_through_value:
            work.not_checked(name, "Give fastener.pull_through_value.", self.source, joint.is_pulled)
        return self.pull_through_value

    def rated_steel(self, work: Worksheet, kind: str, is_needed: bool) -> OwnLimit | None:
        key = StructuralScrew.steel_tension if kind == "withdrawal" else StructuralScrew.steel_shear
        name = f"Screw's steel in {'tension' if kind == 'withdrawal' else 'shear'}"
        if strength := self.read(key):
            return OwnLimit(name, strength, self.source)
        work.not_checked(name, f"Give {self.dotted(key)}.", self.source, is_needed, in_working=False)
        return None

    def reported_distance(self, name: str) -> tuple[Value, Source]:
        return self.read(StructuralScrew.declared()[f"min_{name}"].required()), self.source

    def reported_wet_service(self, joint: Joint) -> Value | None:
        return self.wet_service_factor if joint.is_wet else None

    def under_washers(self, joint: Joint) -> list[Member]:
        return []

    def figure(self) -> figures.WoodScrew:
        D, L = self.diameter.magnitude, magnitude_of(self.length) or 0
        head, thread = (getattr(self.as_given(key), "magnitude", 0) for key in (HEAD_DIAMETER, THREAD))
        return figures.WoodScrew(D, L, head or 2 * D, min(thread or L / 2, L))

    def _is_tabulated(self, joint: Joint) -> bool:
        has_both = self.lateral_value_across or not any(joint.loads_across(wood) for wood in joint.woods)
        return bool(self.lateral_value and has_both and not joint.gap)
