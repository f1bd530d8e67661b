"""Anchors in concrete, with the sizes that only the concrete's checks use."""

from dataclasses import dataclass

from calcreport.figures.joint import Joint


@dataclass(frozen=True)
class Anchor:
    joint: Joint
    table: str  # of the concrete
    effective_embedment: float
    depth: float  # of the concrete, along the anchors
    stands_alone: bool = False  # no other drawing shows its plate and its loads
    has_embedment: bool = True  # if not, the whole length in the concrete is drawn but not dimensioned
