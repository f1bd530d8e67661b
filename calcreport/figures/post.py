"""A rectangular post or stud, with its bracing and its loads."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Post:
    """Lengths are in inches. A load is the label of its arrow, and is empty if there is none."""

    ply_breadth: float
    depth: float
    plies: int
    height: float
    unbraced: float | None  # across the breadth; None if it is braced throughout
    compression: str = ""  # this and the next three are the maximum of any load case
    tension: str = ""
    side_load: str = ""
    moment: str = ""
    eccentricity: float = 0
    ends: str = ""  # a note on ends that are not pinned
    plate: tuple[float, float] | None = None  # the width and thickness of the plate below
