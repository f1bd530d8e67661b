"""A deck ledger on a band joist, with its fasteners alternating between two lines."""

from dataclasses import dataclass
from typing import NamedTuple

from calcreport.figures.joint import Bolt, LagScrew
from calcreport.geometry.joint import Interlayer


class Section(NamedTuple):
    thickness: float
    depth: float


@dataclass(frozen=True)
class Ledger:
    fastener: LagScrew | Bolt
    ledger: Section
    band: Section
    sheathing: Interlayer | None
    washers: float  # stacked between the ledger and the sheathing
    top: float  # from the ledger's top to the upper line
    stagger: float
    bottom: float  # from the lower line to the band joist's bottom
    every: float | None
    ends: tuple[float, float]  # the range of the distance from the ledger's end to the first fastener
