"""Lays a joint's geometry on the page, in inches: the right way up, with its long distances shortened.

A side that is far or unknown is broken off a little beyond the other member.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from calcreport.figures.joint import Joint
from calcreport.geometry.joint import Layer
from calcreport.geometry.outline import FAR, Outline, Side
from calcreport.geometry.pattern import Pattern
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.sheet.drawings.tools.canvas import Area

_OPPOSITE: dict[Side, Side] = {"end": "other_end", "other_end": "end", "edge": "other_edge", "other_edge": "edge"}
_LONGEST = 1.75  # the longest distance that is drawn to scale, in members' widths


class Border(NamedTuple):
    """One side of a member, as drawn."""

    outward: complex
    at: float  # from the origin
    distance: float | None = None  # the actual one from the nearest hole, if it is known
    is_real: bool = False  # False where the member is broken off
    is_shortened: bool = False


class Strip(NamedTuple):
    """A member, as drawn."""

    table: str
    layer: Layer
    borders: dict[Side, Border]
    holes: list[complex]  # those that its distances are measured from
    copies: list[complex]  # the offset of each, starting with zero: one stud for each pattern, or a strap for each row

    @property
    def grain(self) -> complex:
        return self.borders["end"].outward

    def corner(self, first: Side, second: Side) -> complex:
        return sum(self.borders[side].outward * self.borders[side].at for side in (first, second))

    def ends_of(self, side: Side) -> tuple[complex, complex]:
        first, second = (other for other in _OPPOSITE if other not in (side, _OPPOSITE[side]))
        return self.corner(side, first), self.corner(side, second)

    @property
    def outlines(self) -> list[list[complex]]:
        corners = [*self.ends_of("edge"), *reversed(self.ends_of("other_edge"))]
        return [[corner + copy for corner in corners] for copy in self.copies]

    def covers(self, point: complex) -> bool:
        borders = self.borders.values()
        return any(all(along(point - copy, each.outward) <= each.at + 1e-6 for each in borders) for copy in self.copies)


def along(point: complex, direction: complex) -> float:
    return (point / direction).real


@dataclass(frozen=True)
class Layout:
    joint: Joint
    only: str = ""  # the table of a member that is drawn alone

    def on_page(self, vector: Vector) -> complex:
        """Turn a vector so that down is down the page. A level joint is seen from above, lying across the page."""
        geometry = self.joint.geometry
        down = geometry.down or -geometry.side.outline.to_edge
        return complex(vector.dot(down.turned(90)), vector.dot(down))

    @cached_property
    def _nominal_spacing(self) -> float:
        return max(5 * self.joint.fastener.diameter, 1.25)

    @cached_property
    def _typical_width(self) -> float:
        layers, nominal = self.joint.geometry.layers.values(), self._nominal_spacing
        widths = [layer.outline.width or 0 for layer in layers if layer.material != "concrete"]
        return min(max(2 * nominal, *widths), max(16, 6 * nominal))

    @cached_property
    def pattern(self) -> Pattern:
        """The pattern as drawn, with a nominal spacing where none is known."""
        actual, longest = self.joint.geometry.pattern, _LONGEST * self._typical_width
        if count := self.joint.count:
            # Fasteners with no pattern are drawn as a cluster.
            rows = min(math.ceil(count / 5), 4)
            actual = replace(actual, rows=rows, per_row=math.ceil(count / rows))
        spacing = min(actual.spacing or self._nominal_spacing, FAR if self.joint.pivots else longest)
        row_spacing = min(actual.row_spacing or self._nominal_spacing, longest)
        stagger = actual.stagger * spacing / actual.spacing if actual.spacing else min(actual.stagger, longest)
        drawn = replace(actual, spacing=spacing, row_spacing=row_spacing, stagger=stagger)
        if not actual.repeat:
            return drawn
        way = actual.repeat.times(1 / actual.repeat.length)
        return replace(drawn, repeat=way.times(min(actual.repeat.length, drawn.extent(way) + longest)))

    def is_extent_known(self, direction: Vector) -> bool:
        if self.joint.count > 1:
            return False
        pattern = self.joint.geometry.pattern
        lines = (X, pattern.per_row, pattern.spacing), (Y, pattern.rows, pattern.row_spacing)
        return all(count == 1 or spacing or not direction.dot(axis) for axis, count, spacing in lines)

    @cached_property
    def holes(self) -> list[complex]:
        """The holes of one pattern, row by row."""
        return [self.on_page(hole) for hole in self.pattern.holes[: self.joint.count or None]]

    @cached_property
    def repeats(self) -> list[complex]:
        """The offset of each pattern that is shown, starting with zero and leading away from the side member's end."""
        if not (repeat := self.pattern.repeat):
            return [0j]
        ends = (repeat.dot(layer.outline.to_end) for layer in reversed(self.joint.geometry.layers.values()))
        step = self.on_page(-repeat if next(filter(None, ends), 0) > 0 else repeat)
        return [step * number for number in range(3 if repeat.length < 0.9 * self._typical_width else 2)]

    @cached_property
    def all_holes(self) -> list[complex]:
        return [hole + offset for offset in self.repeats for hole in self.holes]

    @cached_property
    def pivots(self) -> list[tuple[complex, complex]]:
        """The hole that is pulled the most, and a point on the pivot in line with it, for each sense."""
        ways = [(self.on_page(pivot.direction), pivot.arm) for pivot in self.joint.pivots]
        pulled = [min(self.holes, key=lambda hole: along(hole, way)) for way, _ in ways]
        return [(hole, hole + way * arm) for hole, (way, arm) in zip(pulled, ways, strict=True)]

    @cached_property
    def strips(self) -> dict[str, Strip]:
        """The main member, and the side member that lies over it if there is one."""
        layers = {table: layer for table, layer in self.joint.geometry.layers.items() if layer.material != "none"}
        strips = {table: self._strip(table, layer) for table, layer in layers.items() if self.only in ("", table)}
        # The side member is extended first, so that the main one shows beyond it.
        for table in reversed(strips):
            others = [strip for strip in strips.values() if strip.table != table]
            strips[table] = self._run_on(strips[table], others)
        return strips

    @cached_property
    def outlines(self) -> list[list[complex]]:
        return [outline for strip in self.strips.values() for outline in strip.outlines]

    @cached_property
    def size(self) -> complex:
        low, high = Area.around([*self.all_holes, *(corner for each in self.outlines for corner in each)]).corners
        return high - low

    def _strip(self, table: str, layer: Layer) -> Strip:
        """Return a member with each open side close around the holes."""
        outline, holes, copies = layer.outline, self.holes, [0j]
        if table == self.joint.straps:
            outline, holes = outline.strap(self.pattern.rows), holes[: self.pattern.per_row]
            copies = [first - holes[0] for first in self.holes[:: self.pattern.per_row]]
        if self._is_continuous(layer):
            holes = [hole + offset for offset in self.repeats for hole in holes]
        else:
            copies = [copy + offset for offset in self.repeats for copy in copies]
        borders = {side: self._border(outline, side, holes, table == self.joint.straps) for side in _OPPOSITE}
        return Strip(table, layer, borders, holes, copies)

    def _is_continuous(self, layer: Layer) -> bool:
        repeat, outline = self.pattern.repeat, layer.outline
        if not repeat or layer.material == "panel":
            return True
        has_one_end = layer.material == "concrete" or outline.other_end in (None, FAR)
        return has_one_end and not layer.end_grain and not repeat.dot(outline.to_edge)

    def _border(self, outline: Outline, side: Side, holes: list[complex], is_strap: bool) -> Border:
        (direction, distance), D = outline.sides[side], self.joint.fastener.diameter
        outward = self.on_page(direction)
        reach = max(along(hole, outward) for hole in holes)
        to_pivot = max((along(pivot, outward) - reach for _, pivot in self.pivots), default=0)
        is_known = distance not in (None, FAR) and (
            side in ("end", "edge") or is_strap or self.is_extent_known(direction)
        )
        size = distance if is_known else None
        if size is None and outline.width and side in ("edge", "other_edge") and distance != FAR:
            size = self._share_of_width(outline, side, holes)
        if size is None:
            return Border(outward, reach + max(3 * D, 0.6 * self._nominal_spacing, to_pivot + D))
        drawn = min(size, max(_LONGEST * self._typical_width, to_pivot))
        return Border(outward, reach + drawn, distance if is_known else None, True, drawn < size)

    def _share_of_width(self, outline: Outline, side: Side, holes: list[complex]) -> float:
        """Return where to draw an edge that is not dimensioned: centered, or as far over as a pivot needs."""
        direction, D = outline.sides[side][0], self.joint.fastener.diameter
        across = [along(hole, self.on_page(direction)) for hole in holes]
        spare = (outline.width or 0) - (max(across) - min(across))
        if side == "other_edge" and outline.edge not in (None, FAR):
            return max(spare - (outline.edge or 0), D)
        pivots = [along(pivot, self.on_page(direction)) for _, pivot in self.pivots]
        low, high = max([0, *(p - max(across) for p in pivots)]), spare - max([0, *(min(across) - p for p in pivots)])
        return max(min(max(spare / 2, low), high) if low <= high else spare / 2, D)

    def _run_on(self, strip: Strip, others: list[Strip]) -> Strip:
        """Extend a member's open sides beyond the other member, and an end at a minimum distance across it."""
        margin, layer, borders = 0.55 * self._typical_width, strip.layer, dict(strip.borders)
        for side, border in strip.borders.items():
            is_end = side in ("end", "other_end")
            if side == "end" and f"{strip.table}.end_distance" in self.joint.minimums:
                needed = [along(pivot, border.outward) for _, pivot in self.pivots]
                needed += _flush_with(others, border.outward) if layer.material == "wood" else []
                borders[side] = border._replace(at=max([border.at, *needed]))
            if border.is_real or layer.end_grain or not (is_end or layer.material == "concrete"):
                continue
            if side == "end" and layer.material == "steel" and layer.outline.end is None:
                continue
            beyond = [along(corner, border.outward) for other in others for corner in other.outlines[0]]
            if is_end and len(strip.copies) > 1 and along(strip.copies[-1], border.outward):
                beyond = []  # it would run into its neighbor
            extra = margin if is_end and (side == "other_end" or layer.outline.end == FAR) else margin / 3
            borders[side] = border._replace(at=max([border.at, *beyond]) + extra)
        return strip._replace(borders=borders)


def _flush_with(strips: list[Strip], outward: complex) -> list[float]:
    """Return the position of each of these members' edges that faces this way."""
    edges = (
        strip.borders[side] for strip in strips if strip.layer.material == "wood" for side in ("edge", "other_edge")
    )
    return [edge.at for edge in edges if edge.is_real and abs(edge.outward - outward) < 1e-6]
