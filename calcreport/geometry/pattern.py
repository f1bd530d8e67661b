"""The holes of a joint, as points and as rows along either axis."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from calcreport.geometry.vectors import Vector, X

_TOLERANCE = 1e-9


class Rows(NamedTuple):
    """The holes as seen along one axis. A spacing is None if there is none, or if it is not known."""

    rows: int
    per_row: int  # in the longest row
    spacing: float | None
    row_spacing: float | None  # the smallest
    stagger: float = 0

    @property
    def offset(self) -> float:
        """The distance along the rows from a hole to the nearest one in the next row."""
        return min(self.stagger, self.spacing - self.stagger) if self.spacing else self.stagger


@dataclass(frozen=True)
class Pattern:
    """Rows of holes along x, every other one shifted toward +x by `stagger`. An unknown spacing counts as zero."""

    rows: int = 1
    per_row: int = 1
    spacing: float | None = None
    row_spacing: float | None = None
    stagger: float = 0
    repeat: Vector | None = None  # from this pattern to the next one on center, along x or y

    @property
    def count(self) -> int:
        return self.rows * self.per_row

    @cached_property
    def holes(self) -> tuple[Vector, ...]:
        """Every hole, row by row."""
        s, s_r = self.spacing or 0, self.row_spacing or 0
        center_x = (self.per_row - 1) * s / 2 + self.rows // 2 * self.stagger / self.rows
        return tuple(
            Vector(at * s + row % 2 * self.stagger - center_x, (row - (self.rows - 1) / 2) * s_r)
            for row in range(self.rows)
            for at in range(self.per_row)
        )

    def reach(self, direction: Vector) -> float:
        """Return how far the farthest hole lies from the centroid, in a direction."""
        return max(hole.dot(direction) for hole in self.holes)

    def extent(self, direction: Vector) -> float:
        """Return the distance between the outer holes, in a direction."""
        return self.reach(direction) + self.reach(-direction)

    def is_one_line(self, direction: Vector) -> bool:
        """Return whether all the holes lie on one line in this direction, whatever the unknown spacings are."""
        across = direction.turned(90)
        spaced = replace(self, spacing=self.spacing or 1, row_spacing=self.row_spacing or 1)
        return spaced.extent(across) < _TOLERANCE

    def rows_along(self, axis: Vector, min_offset: float = 0) -> Rows:
        """Return the rows along X or Y. Across a stagger, holes under `min_offset` out of line count as in line."""
        typed = Rows(self.rows, self.per_row, self.spacing, self.row_spacing, self.stagger)
        if axis.axis == X:
            return typed
        if (
            not (self.stagger and self.row_spacing)
            or typed.offset < min_offset
            or (self.per_row > 1 and not self.spacing)
        ):
            return Rows(self.per_row, self.rows, self.row_spacing, self.spacing)
        spacing = 2 * self.row_spacing if self.rows > 2 else None
        return Rows(2 * self.per_row, math.ceil(self.rows / 2), spacing, typed.offset, self.row_spacing)

    @property
    def gap(self) -> float | None:
        """The distance from the last line of this pattern to the first of the next one on center."""
        if not self.repeat:
            return None
        in_line = (
            (self.per_row - 1) * (self.spacing or 0)
            if self.repeat.x
            else self.extent(self.repeat.times(1 / self.repeat.length))
        )
        return self.repeat.length - in_line
