"""A steel plate with its holes. A size that is not given is None, and is not dimensioned."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Plate:
    steel: str
    count: int
    thickness: float
    width: float | None
    hole: float
    rows: int
    per_row: int
    spacing: float | None
    row_spacing: float | None
    stagger: float
    end_distance: float
    least_end: bool  # the distance is a requirement, which may be exceeded
    side_distance: float | None
    other_end: float | None = None
