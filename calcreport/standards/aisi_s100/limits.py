"""The scope of the rules for bolted sheet, and their limits on holes and bolts.

AISI S100 J3 (thickness), Table J3-1 (holes), J3.1 (spacing), J3.2 (edge distance) and Table J3.4-1 (bolt stresses).
"""

from calcreport.standards.aisi_s100 import AISI

SCOPE = AISI.at("J3")
MINIMUM_THICKNESS = 0.024
PLATE_THICKNESS = 3 / 16  # from this thickness up, AISC 360 applies instead

HOLES = AISI.at("Table J3-1")
SPACING = AISI.at("J3.1")
EDGES = AISI.at("J3.2")
BOLT_STRESSES = AISI.at("Table J3.4-1")


def minimum_spacing(D: float) -> float:
    return 3 * D


def minimum_edge_distance(D: float) -> float:
    return 1.5 * D
