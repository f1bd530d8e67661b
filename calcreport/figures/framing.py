"""A beam on its supports, and the envelopes of its internal forces.

Lengths are in inches. Every position is horizontal, and is measured from the member's left tip. Labels are finished
text in the calc's units, such as `work.words` and `work.rounded` give.
"""

from dataclasses import dataclass
from typing import Literal

from calcreport.figures.member import PointLoad, Profile


@dataclass(frozen=True)
class Support:
    """One support. The drawing numbers them from 1, in the order given."""

    position: float  # of its center
    kind: Literal["bearing", "hanger"] = "bearing"
    reaction: str = ""  # the maximum, such as "1,240 lb"
    uplift: str = ""  # the maximum net uplift, without a sign; empty if there is none
    notch: float = 0  # the depth cut from the bottom edge


@dataclass(frozen=True)
class SpreadLoad:
    """A uniform, partial or tapered load. Loads with the same extent and shape are drawn as one, with every label."""

    start: float
    end: float
    label: str  # such as "D 13.3 plf", or "S 0 to 80 plf"
    # The intensity at each end, positive downward, in any one unit. Only the signs and the ratio are drawn.
    at_start: float = 1
    at_end: float = 1


@dataclass(frozen=True)
class Elevation:
    """A member as built, with its loads and reactions. The overhangs are whatever lies beyond the outer supports."""

    length: float  # from tip to tip
    profile: Profile  # the whole section, such as Profile("rectangle", 3, 9.25)
    supports: tuple[Support, ...]  # from left to right
    spread: tuple[SpreadLoad, ...] = ()
    points: tuple[PointLoad, ...] = ()  # those at one position share an arrow
    name: str = ""  # such as "2x10 DF-L No. 2 at 16 in o.c."
    plies: int = 1
    slope: float = 0  # rise over run, upward to the right
    moving: PointLoad | None = None  # a rolling load, at its worst position


@dataclass(frozen=True)
class Peak:
    position: float
    value: float  # signed, in its envelope's unit
    label: str  # such as "2,450 lb-ft"


@dataclass(frozen=True)
class Envelope:
    """The maximum and minimum of one quantity along a member, over every case."""

    title: str  # such as "Shear" or "Total deflection"
    # Each is (position, minimum, maximum), from left to right, in any one unit. Straight lines join them, so give
    # about 12 to a span. At a jump, give two stations with the same position.
    stations: tuple[tuple[float, float, float], ...]
    # In any order. The maximum of each sign is always labeled, and the others where there is room.
    peaks: tuple[Peak, ...] = ()
    is_positive_down: bool = False  # true for deflection


@dataclass(frozen=True)
class Envelopes:
    """Several envelopes of one member, drawn as one figure."""

    length: float  # from tip to tip
    supports: tuple[float, ...]  # their positions
    envelopes: tuple[Envelope, ...]
