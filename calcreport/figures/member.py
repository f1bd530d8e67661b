"""A beam on its span, and a round column."""

from dataclasses import dataclass
from typing import Literal

Shape = Literal["rectangle", "circle", "diamond", "i", "box"]


@dataclass(frozen=True)
class Profile:
    """A cross section. `width` and `depth` are overall: a diamond's diagonals, or a round timber's small end."""

    shape: Shape
    width: float
    depth: float
    web: float = 0  # all webs together
    flange: float = 0
    tension_flange: float = 0  # 0 if unknown, and then not drawn
    butt: float | None = None  # the large end of a tapered timber
    design_diameter: float | None = None  # the diameter used to calculate a tapered timber


@dataclass(frozen=True)
class PointLoad:
    position: float
    label: str
    is_upward: bool = False


@dataclass(frozen=True)
class Loading:
    """One load case. Each load is given as the label of its arrow."""

    name: str = ""
    uniform: str = ""
    points: tuple[PointLoad, ...] = ()
    moving: PointLoad | None = None


@dataclass(frozen=True)
class Beam:
    profile: Profile
    span: float | None
    loading: Loading


@dataclass(frozen=True)
class Column:
    profile: Profile
    length: float
    side: float  # of the equivalent square
    load: str
