"""The properties of a member's cross section that select its design values."""

from typing import NamedTuple

SIZE_TOLERANCE = 0.07  # in; sizes this close are taken as equal
ROUGH_SAWN = 0.76  # in; the most by which full-sawn lumber exceeds its dressed size


class Section(NamedTuple):
    """Sawn lumber has a nominal size. Glulam has a number of laminations instead, and composite lumber neither."""

    nominal: tuple[int, ...] = ()  # of one ply, the smaller side first
    plies: int = 1
    laminations: int = 0
    weak_axis: tuple[str, ...] = ()  # a glulam's kinds of design value that are taken about the y axis
    description: str = ""  # says on the sheet why a glulam takes those values
    depth: float = 0  # in the plane of bending, for a beam or a column
    is_southern_pine: bool = False  # of a glulam, whose row may be another species'


def count_laminations(species: str | None, depth: float) -> int:
    thickness = 1.375 if species == "Southern Pine" else 1.5
    return int((depth + SIZE_TOLERANCE) / thickness)
