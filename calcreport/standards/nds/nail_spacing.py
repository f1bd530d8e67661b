"""The distances advised for nails and wood screws under 1/4 in: NDS Commentary Tables C12.1.5.7, C12.1.6.6.

The NDS itself requires only that the wood not split.
"""

from typing import Literal

from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.spacing import DistanceRule, diameters

ADVICE = NDS.at("Commentary Tables C12.1.5.7, C12.1.6.6")

Distance = Literal["edge", "end in tension", "end", "along", "across", "rows", "staggered rows"]
# In diameters, for a wood side member and then a steel one; each without bored holes, and with them.
_DIAMETERS: dict[Distance, tuple[tuple[float, float], tuple[float, float]]] = {
    "edge": ((2.5, 2.5), (2.5, 2.5)),
    "end in tension": ((15, 10), (10, 5)),
    "end": ((10, 5), (5, 3)),
    "along": ((15, 10), (10, 5)),
    "across": ((10, 5), (5, 2.5)),
    "rows": ((5, 3), (3, 2.5)),
    "staggered rows": ((2.5, 2.5), (2.5, 2.5)),
}


def advised(distance: Distance, D: float, has_steel_side: bool, is_bored: bool) -> DistanceRule:
    """Return an advised distance. "along" and "across" are the spacing in a row, by the load's direction."""
    return DistanceRule(ADVICE, distance, diameters(_DIAMETERS[distance][has_steel_side][is_bored], D))
