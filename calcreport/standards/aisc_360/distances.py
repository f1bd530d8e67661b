"""Minimum spacing (AISC 360 J3.4) and minimum edge distance (Table J3.4), in inches, to the centers of the holes."""

from calcreport.engine.sources import Rule, Source
from calcreport.standards.aisc_360 import AISC

EDGES, SPACING = AISC.at("Table J3.4"), AISC.at("J3.4")
_BEYOND_THE_TABLE = EDGES.inferred(
    Rule("R43", "AISC's edge distances are used for bolts of 1/2 to 1 in. Other sizes take AISI's 1.5 diameters.")
)
_EDGES = {1 / 2: 3 / 4, 5 / 8: 7 / 8, 3 / 4: 1.0, 7 / 8: 9 / 8, 1: 5 / 4}
_ROUNDING = 0.0021  # of an inch size to a tenth of a millimeter


def minimum_edge_distance(D: float) -> tuple[float, Source]:
    """Return the table's distance. Its footnote allows down to one diameter if tear-out and block shear pass."""
    if 1 / 2 - _ROUNDING <= D <= 1 + _ROUNDING:
        return next(edge for size, edge in _EDGES.items() if size + _ROUNDING >= D), EDGES
    return 1.5 * D, _BEYOND_THE_TABLE


def minimum_spacing(D: float, D_h: float) -> float:
    """Return 2 2/3 diameters, or more if needed to leave one diameter clear."""
    return max(8 / 3 * D, D + D_h)
