"""A washer or a plate on the side grain of a member. A size that is not given is None."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Washer:
    is_round: bool
    length: float  # along the grain
    width: float
    hole: float
    bolt: float | None = None
    thickness: float | None = None
    member_width: float | None = None
