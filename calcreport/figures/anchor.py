"""A joint's cast-in anchors, with the sizes that only the concrete's checks use."""

from dataclasses import dataclass

from calcreport.figures.joint import Joint


@dataclass(frozen=True)
class Anchor:
    joint: Joint
    table: str  # of the concrete
    effective_embedment: float
    depth: float  # of the concrete, along the anchors
