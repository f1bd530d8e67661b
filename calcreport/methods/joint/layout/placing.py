"""A joint's layout once every distance is settled: its geometry, and the same distances as values for the sheet."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.joint import JointGeometry, Pivot
from calcreport.geometry.outline import Outline
from calcreport.geometry.pattern import Pattern
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.layout.outlines import outline_of
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds.spacing import between_rows
from calcreport.units import LENGTH, NUMBER

ROWS_APART = Formula("w = (n_r - 1)*s_r", "Spread across the grain", GEOMETRY)
ROW_LENGTH = Formula("w = (n - 1)*s + s_t", ROWS_APART.label, GEOMETRY, optional={"s": 0, "s_t": 0})
OBLIQUE_SPREAD = Formula(
    "w = (n - 1)*s*sin(theta) + (n_r - 1)*s_r*cos(theta)", ROWS_APART.label, GEOMETRY, optional={"s": 0, "s_r": 0}
)
OTHER_EDGE = Formula("e_2 = d - e - w", "Other edge", GEOMETRY, optional={"w": 0})
OUTSIDE = "The edge distance and the spacings put a fastener outside the member."
OUTSIDE_ADVICE = "Correct them, or the member's width."
SPACING_KEYS = {X: LayoutKeys.spacing, Y: LayoutKeys.row_spacing}


class RowValues(NamedTuple):
    """`n_r` rows along one axis, each of up to `n` fasteners. A spacing is None if there is none, or it is unknown."""

    n_r: Value
    n: Value
    s: Value | None
    s_r: Value | None
    s_t: Value | None
    offset: float  # along the rows, from a fastener to the nearest one in the next row


@dataclass(frozen=True, eq=False)
class Placing:
    """The spacings, and each member's distances by its table name. An unknown distance is None or absent."""

    joint: Joint
    s: Value | None = None
    s_r: Value | None = None
    ends: dict[str, Value] = field(default_factory=dict)
    edges: dict[str, Value] = field(default_factory=dict)
    minimums: frozenset[str] = frozenset()  # the keys of the distances that may be exceeded
    pivots: tuple[Pivot | None, Pivot | None] = (None, None)  # for a positive overturning moment, and a negative one
    is_side_turned: bool = False  # end for end, which only the pivot can tell

    @property
    def every(self) -> Value | None:
        return self.joint.keys.layout.every

    @property
    def has_plate_per_row(self) -> bool:
        return bool(self.joint.has_rows and self.joint.keys.layout.plate_per_row)

    @cached_property
    def pattern(self) -> Pattern:
        joint = self.joint
        sizes = (magnitude_of(self.s), magnitude_of(self.s_r), magnitude_of(joint.stagger) or 0)
        repeat = joint.repeat_axis.times(self.every.magnitude) if self.every else None
        return Pattern(int(joint.rows.magnitude), int(joint.per_row.magnitude), *sizes, repeat)

    @cached_property
    def geometry(self) -> JointGeometry:
        joint = self.joint
        main, side = (outline_of(joint, each, self.pattern, self.ends, self.edges) for each in (joint.main, joint.side))
        if self.is_side_turned:
            side = side._replace(outline=replace(side.outline, to_end=-side.outline.to_end))
        geometry = JointGeometry(self.pattern, main, side, magnitude_of(joint.gap) or 0, *self.pivots)
        return replace(geometry, sheathing=joint.sheathing.layer) if joint.sheathing else geometry

    def outline(self, member: Member) -> Outline:
        return (self.geometry.main if member.table == "main" else self.geometry.side).outline

    def count(self, axis: Vector) -> Value:
        """Return the number of lines of holes that are met along an axis, leaving out any stagger."""
        return self.joint.per_row if axis == X else self.joint.rows

    def spacing(self, axis: Vector) -> Value | None:
        return self.s if axis == X else self.s_r

    def missing_spacings(self, direction: Vector) -> list[str]:
        """Return the keys without which the pattern's extent in a direction is not known."""
        return [
            f"layout.{key.name}"
            for axis, key in SPACING_KEYS.items()
            if direction.dot(axis) and self.count(axis).magnitude > 1 and not self.spacing(axis)
        ]

    def unknown_spacings(self, wood: Member) -> list[str]:
        """Return the keys without which the group's extent across this member's grain is not known."""
        return self.missing_spacings(self.joint.axes(wood).to_edge)

    def rows_along(self, work: Worksheet, axis: Vector) -> RowValues:
        """Return the rows that a load along this axis meets."""
        joint = self.joint
        rows = self.pattern.rows_along(axis, between_rows(joint.D.magnitude, 0, is_across=False).minimum.size)
        if axis == X:
            return RowValues(joint.rows, joint.per_row, self.s, self.s_r, joint.stagger, rows.offset)
        if not rows.stagger:
            return RowValues(joint.per_row, joint.rows, self.s_r, self.s, None, 0)

        def across_the_stagger() -> RowValues:
            keys = keys_of([joint.rows, joint.per_row, self.s, self.s_r, joint.stagger])
            reason = "The staggered holes, as rows along the transverse load."
            n_r = work.adopt("n_ry", rows.rows, NUMBER, "Rows, transverse", GEOMETRY, reason, keys)
            n = work.adopt("n_y", rows.per_row, NUMBER, "Fasteners in such a row", GEOMETRY, "At most.", keys)
            s = work.cell("s_y", rows.spacing, LENGTH, GEOMETRY, keys) if rows.spacing else None
            s_r = work.adopt("s_ry", rows.row_spacing or 0, LENGTH, "Their row spacing", GEOMETRY, "At least.", keys)
            return RowValues(n_r, n, s, s_r, self.s_r, rows.offset)

        return work.once((joint.keys, "transverse rows"), across_the_stagger)

    def spread(self, work: Worksheet, wood: Member) -> Value | None:
        """Calculate the group's extent across the grain, or return None if it has none."""
        return work.once((wood.keys, "spread"), lambda: self._spread(work, wood))

    def _spread(self, work: Worksheet, wood: Member) -> Value | None:
        joint, across = self.joint, self.outline(wood).to_edge
        s, s_t, s_r = *((self.s, joint.stagger) if across.x else (None, None)), self.s_r if across.y else None
        if not (s or s_t or s_r):
            return None
        symbol, label = f"w_{wood.letter}", f"{ROWS_APART.label}, {wood.table}"
        if wood.is_oblique and s_t:
            keys = keys_of([joint.per_row, joint.rows, s, s_t, s_r, wood.theta])
            reason = "Between the outer holes, for the lean of the grain that gives more."
            return work.adopt(symbol, self.pattern.extent(across), LENGTH, label, GEOMETRY, reason, keys)
        formula = OBLIQUE_SPREAD if wood.is_oblique else ROW_LENGTH if across.x else ROWS_APART
        known = {"n": joint.per_row, "s": s, "s_t": s_t, "n_r": joint.rows, "s_r": s_r, "theta": wood.theta}
        return work.solve(formula.named(symbol, label), **{name: known[name] for name in formula.expression.parameters})

    def other_edge(self, work: Worksheet, wood: Member, label: str = "") -> Value | None:
        """Calculate the distance to the edge that `edge_distance` does not name, if it is known."""
        edge = self.edges.get(wood.table)
        if not (edge and wood.d) or self.unknown_spacings(wood):
            return None
        formula = OTHER_EDGE.named(f"e_{wood.letter}_2", label or f"Other edge, {wood.label}")
        return work.once(
            (wood.keys, "other edge"), lambda: work.solve(formula, d=wood.d, e=edge, w=self.spread(work, wood))
        )
