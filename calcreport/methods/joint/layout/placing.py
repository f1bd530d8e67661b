"""Where the fasteners lie in each wood member."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from calcreport.engine.calculation import Status, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.geometry.joint import JointGeometry, Pivot
from calcreport.geometry.pattern import Pattern
from calcreport.geometry.vectors import X
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.layout.outlines import outline_of
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds.spacing import DistanceRule
from calcreport.units import at_least

ROWS_APART = Formula("w = (n_r - 1)*s_r", "Spread across the grain", GEOMETRY)
ROW_LENGTH = Formula("w = (n - 1)*s + s_t", ROWS_APART.label, GEOMETRY, optional={"s": 0, "s_t": 0})
CENTERED = Formula("e = (b - w)/2", "Edges beside a centered group", GEOMETRY, optional={"w": 0})
OBLIQUE_SPREAD = Formula(
    "w = ((n - 1)*s + s_t)*sin(theta) + (n_r - 1)*s_r*cos(theta)",
    ROWS_APART.label,
    GEOMETRY,
    optional={"s": 0, "s_t": 0, "s_r": 0},
)
OUTSIDE = "The edge distance and the spacings put a fastener outside the member."
OUTSIDE_ADVICE = "Correct them, or the member's width."


class CheckedDistance(NamedTuple):
    name: str
    rule: DistanceRule
    provided: Value | None
    status: Status


@dataclass
class Placing:
    """The spacings, and each member's distances by its table name. An unknown distance is None or absent."""

    joint: Joint
    s: Value | None = None
    s_r: Value | None = None
    ends: dict[str, Value] = field(default_factory=dict)
    edges: dict[str, Value] = field(default_factory=dict)
    other_edges: dict[str, Value] = field(default_factory=dict)
    C_delta: Value | None = None
    checked: dict[str, CheckedDistance] = field(default_factory=dict)  # the end distances and the spacing, by key
    is_second_sense: bool = False  # the load is opposite to the one that was checked first

    minimums: frozenset[str] = frozenset()  # the keys of the distances that may be exceeded

    @property
    def every(self) -> Value | None:
        return self.joint.keys.layout.every

    @property
    def has_plate_per_row(self) -> bool:
        return bool(self.joint.has_rows and self.joint.keys.layout.plate_per_row)

    @property
    def geometry(self) -> JointGeometry:
        joint = self.joint
        sizes = (magnitude_of(self.s), magnitude_of(self.s_r), magnitude_of(joint.stagger) or 0)
        repeat = joint.repeat_axis.times(self.every.magnitude) if self.every else None
        pattern = Pattern(int(joint.rows.magnitude), int(joint.per_row.magnitude), *sizes, repeat)
        main, side = (outline_of(joint, member, pattern, self.ends, self.edges) for member in (joint.main, joint.side))
        z = getattr(joint.keys.layout.as_given(LayoutKeys.lever_arm), "magnitude", None)
        pivots = (Pivot(X, z), Pivot(-X, z)) if z and any(case.overturning for case in joint.cases.stated) else ()
        return JointGeometry(pattern, main, side, magnitude_of(joint.gap) or 0, *pivots)

    def reversed(self) -> "Placing":
        joint = self.joint.in_sense(not self.joint.main.is_reversed)
        return replace(self, joint=joint, checked=dict(self.checked), is_second_sense=True)

    def id_of(self, check: str, wood: Member | None) -> str:
        """Return the id of a check that is made for each member and for each sense of the load."""
        return f"{check}.{wood.table}{'.reversed' * self.is_second_sense}" if wood else check

    @property
    def offset(self) -> float:
        """The distance along the rows from a fastener to the nearest in the next row."""
        stagger = magnitude_of(self.joint.stagger) or 0
        return min(stagger, self.s.magnitude - stagger) if self.s else stagger

    def loaded_edge(self, wood: Member) -> Value | None:
        if self.joint.is_eccentric:
            both = [edges[wood.table] for edges in (self.edges, self.other_edges) if wood.table in edges]
            return min(both, key=lambda edge: edge.magnitude) if len(both) == 2 else None
        return (self.other_edges if wood.is_reversed else self.edges).get(wood.table)

    def unknown_spacings(self, wood: Member) -> list[str]:
        """Return the keys without which the group's extent across this member's grain is not known."""
        keys = []
        if self.joint.has_several_in_a_row and wood.loaded_across and not self.s:
            keys.append("layout.spacing")
        if self.joint.has_rows and wood.loaded_along and not self.s_r:
            keys.append("layout.row_spacing")
        return keys

    def spread(self, work: Worksheet, wood: Member) -> Value | None:
        """Calculate the group's extent across the grain, or return None if it has none."""
        return work.once((wood.keys, "spread"), lambda: self._spread(work, wood))

    def _spread(self, work: Worksheet, wood: Member) -> Value | None:
        s, s_r = self.s if wood.loaded_across else None, self.s_r if wood.loaded_along else None
        s_t = self.joint.stagger if wood.loaded_across else None
        if not (s or s_t or s_r):
            return None
        formula = OBLIQUE_SPREAD if wood.is_oblique else ROW_LENGTH if s or s_t else ROWS_APART
        known = {"n": self.joint.per_row, "s": s, "s_t": s_t, "n_r": self.joint.rows, "s_r": s_r, "theta": wood.theta}
        arguments = {name: known[name] for name in formula.expression.parameters}
        return work.solve(formula.named(f"w_{wood.letter}", f"{formula.label}, {wood.table}"), **arguments)


def check_stagger(placing: Placing) -> None:
    stagger, s = placing.joint.stagger, placing.s
    if stagger and s and at_least(stagger.magnitude, s.magnitude):
        finding = f"{in_words(stagger)} is not less than the spacing in a row, {in_words(s)}."
        raise refusal("layout.stagger", finding, "Half of that is usual.", keys=["layout.spacing"], id="conflict")
