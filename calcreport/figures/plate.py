"""A joint's steel plate, with its holes."""

from dataclasses import dataclass

from calcreport.figures.joint import Joint


@dataclass(frozen=True)
class Plate:
    joint: Joint
    table: str  # of the plate
    steel: str
    hole: float
