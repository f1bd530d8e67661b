"""The outline of a member around a joint's holes, and the sides of it that a force bears toward."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from calcreport.geometry.pattern import Pattern
from calcreport.geometry.vectors import Vector

Side = Literal["end", "other_end", "edge", "other_edge"]
FAR = math.inf
_TOLERANCE = 1e-9


class Bearing(NamedTuple):
    """The sides of a member that the fasteners bear toward."""

    end: bool = False
    other_end: bool = False
    edge: bool = False
    other_edge: bool = False

    @property
    def is_along(self) -> bool:
        return self.end or self.other_end

    @property
    def is_across(self) -> bool:
        return self.edge or self.other_edge


@dataclass(frozen=True)
class Outline:
    """A rectangle, given by the distance from each side to the nearest hole. A side is None if it is not known."""

    to_end: Vector  # along the grain, or along a plate or the concrete's edges
    to_edge: Vector
    end: float | None = None
    other_end: float | None = FAR
    edge: float | None = None
    other_edge: float | None = None
    width: float | None = None  # known even where the holes' place in it is not
    length: float | None = None  # likewise

    @classmethod
    def under(cls, force: Vector, angle: float, in_tension: bool = True) -> "Outline":
        """Return the axes of a member that is at an angle to a force. The force bears toward its `edge`."""
        grain = force.turned(angle)
        return cls(grain if in_tension else -grain, grain.turned(-90))

    @property
    def sides(self) -> dict[Side, tuple[Vector, float | None]]:
        """The outward direction and the distance of each side."""
        return {
            "end": (self.to_end, self.end),
            "other_end": (-self.to_end, self.other_end),
            "edge": (self.to_edge, self.edge),
            "other_edge": (-self.to_edge, self.other_edge),
        }

    @property
    def is_oblique(self) -> bool:
        return bool(self.to_end.x and self.to_end.y)

    @property
    def mirrored(self) -> "Outline":
        """The reflection in a line along the rows."""
        return replace(self, to_end=self.to_end.mirrored, to_edge=self.to_edge.mirrored)

    def strap(self, rows: int) -> "Outline":
        """Return the outline around one row, of a member that is a separate strap on each. They share its width."""
        if not self.width:
            return replace(self, other_edge=None)
        width = self.width / rows
        edge = self.edge if self.edge and self.edge < width else width / 2
        return replace(self, edge=edge, other_edge=width - edge, width=width)

    def bearing(self, forces: Iterable[Vector]) -> Bearing:
        """Return the sides that any of these forces bears toward."""
        end = other_end = edge = other_edge = False
        for force in forces:
            along, across = force.dot(self.to_end), force.dot(self.to_edge)
            end, other_end = end or along > _TOLERANCE, other_end or along < -_TOLERANCE
            edge, other_edge = edge or across > _TOLERANCE, other_edge or across < -_TOLERANCE
        return Bearing(end, other_end, edge, other_edge)

    def position(self, side: Side, pattern: Pattern) -> float | None:
        """Return a side's distance from the centroid of the holes."""
        direction, distance = self.sides[side]
        return None if distance is None else pattern.reach(direction) + distance

    def free_size(self, side: Side) -> float | None:
        """Return the distance from a side to the opposite one, if the holes may lie anywhere between them."""
        if side in ("edge", "other_edge"):
            return self.width if self.edge is None else None
        return self.length if self.end is None else None

    def reach(self, pattern: Pattern, point: Vector, direction: Vector) -> float:
        """Return the farthest that the member can extend from a point within it. An unknown side may be far."""
        limits = [FAR]
        for side, (outward, _) in self.sides.items():
            position = self.position(side, pattern)
            if size := self.free_size(side):
                position = size - pattern.reach(-outward)
            if position is not None and (slope := direction.dot(outward)) > _TOLERANCE:
                limits.append((position - point.dot(outward)) / slope)
        return min(limits)

    def contains(self, pattern: Pattern, point: Vector, margin: float = 0) -> bool:
        """Return whether a point lies at least `margin` inside every side that is known."""
        positions = ((outward, self.position(side, pattern)) for side, (outward, _) in self.sides.items())
        return all(at is None or point.dot(outward) + margin <= at + _TOLERANCE for outward, at in positions)
