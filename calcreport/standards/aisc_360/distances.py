"""The least distances between holes, and from a hole to an edge. In inches, to the centers."""

from calcreport.engine.sources import Source
from calcreport.standards.aisc_360 import AISC

EDGES, SPACING = AISC.at("Table J3.4"), AISC.at("J3.4")
SPACING_OF_2016 = SPACING.inferred("The clause's number in this edition is recalled, not seen in a source.")
_BEYOND_THE_TABLE = EDGES.inferred("The table is held for 1/2 to 1 in. AISI's 1.5 diameters stand in for other sizes.")
_EDGES = {1 / 2: 3 / 4, 5 / 8: 7 / 8, 3 / 4: 1.0, 7 / 8: 9 / 8, 1: 5 / 4}
_ROUNDING = 0.0021  # of an inch size to a tenth of a millimeter


def least_edge(D: float) -> tuple[float, Source]:
    """The table's. Its footnote allows down to one diameter where tear-out and block shear are met."""
    if 1 / 2 - _ROUNDING <= D <= 1 + _ROUNDING:
        return next(edge for size, edge in _EDGES.items() if size + _ROUNDING >= D), EDGES
    return 1.5 * D, _BEYOND_THE_TABLE


def least_spacing(D: float, D_h: float) -> float:
    """2 2/3 diameters, with one diameter clear."""
    return max(8 / 3 * D, D + D_h)
