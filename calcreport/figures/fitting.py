"""A bolted joint with details that `Joint` lacks: unequal or hollow bolts, cross bolts, or glued faces."""

from dataclasses import dataclass

from calcreport.figures.joint import Joint


@dataclass(frozen=True)
class Shank:
    """The bolts of one size in each row."""

    diameter: float
    count: int = 1
    wall: float | None = None  # of a hollow bolt


@dataclass(frozen=True)
class Fitting:
    joint: Joint  # has the largest bolt, and its pattern counts bolts of every size
    shanks: tuple[Shank, ...]
    cross_bolts: bool = False
    birch: float = 0  # on each face of the main member, within its thickness
    plywood: float = 0  # outside the birch
