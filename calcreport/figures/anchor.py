"""Cast-in anchors in concrete. The distance to an end is None if the end is far away."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Anchor:
    diameter: float
    embedment: float
    effective_embedment: float
    hook: float | None  # None for a head
    depth: float
    width: float
    edge_distance: float
    ends: tuple[float | None, float | None]
    along: tuple[int, float]  # how many there are along the edges, and their spacing
    across: tuple[int, float]
    attached: float  # the thickness of the wood
    shear_angle: float | None  # to the edges; None with no shear
    is_pulled: bool
    senses: tuple[bool, ...]  # of the shear: whether each is away from the edge at `edge_distance`
