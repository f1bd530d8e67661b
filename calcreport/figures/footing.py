"""What the drawing of a footing shows, in inches."""

from dataclasses import dataclass


@dataclass(frozen=True)
class FootingBars:
    count: int  # each way
    diameter: float
    cover: float
    callout: str


@dataclass(frozen=True)
class Footing:
    width: float  # or the diameter
    is_round: bool
    thickness: float
    post: float | None  # its side
    soil_depth: float
    bars: FootingBars | None
