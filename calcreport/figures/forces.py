"""A pattern of fasteners, with the force on each."""

from dataclasses import dataclass


@dataclass(frozen=True)
class FastenerForces:
    # Each is (x, y, vx, vy, label): x along the rows, drawn to the right, and y drawn up; in inches and pounds.
    points: tuple[tuple[float, float, float, float, str], ...]
    governing: int  # an index into `points`
    caption: str
