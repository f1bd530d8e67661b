"""Nailed and screwed joints that the tests vary, and the yield equations worked apart from the program."""

from math import sqrt

from tests.support.specs import changed, worked

NAILED = {
    "type": "nail",
    "method": "nds-2024",
    "fastener": {"size": "16d common"},
    "main": {"specific_gravity": 0.5, "thickness": "3.5 in"},
    "side": {"specific_gravity": 0.5, "thickness": "1.5 in"},
}
SCREWED = {**NAILED, "type": "wood-screw", "fastener": {"size": '#10 x 3"'}}
# A made-up product.
PRODUCT = {
    "report": "SAMPLE-0000",
    "report_date": "2026-01",
    "diameter": "0.22 in",
    "length": "4 in",
    "thread_length": "2 in",
    "tip_length": "0 in",
    "for_side_thickness": "1.5 in",
    "for_specific_gravity": 0.5,
    "min_penetration": "2 in",
    "lateral_value": "250 lb",
    "lateral_value_across": "200 lb",
    "withdrawal_value": "150 lb/in",
    "pull_through_value": "400 lb",
    "steel_tension": "1200 lb",
    "steel_shear": "800 lb",
    "min_end_distance": "4 in",
    "min_edge_distance": "1.5 in",
    "min_spacing": "4 in",
}
_WOOD = {"species": "DF-L", "width": "5.5 in", "angle": "0 deg", "end_distance": "6 in", "edge_distance": "2.75 in"}
PROPRIETARY = {
    "type": "structural-screw",
    "method": "nds-2024",
    "fastener": PRODUCT,
    "main": {**_WOOD, "thickness": "3.5 in"},
    "side": {**_WOOD, "thickness": "1.5 in"},
}


def nailed(**changes):
    return worked(changed(NAILED, **changes))


def screwed(**changes):
    return worked(changed(SCREWED, **changes))


def proprietary(**changes):
    return worked(changed(PROPRIETARY, **changes))


def bearing_strength(G):
    return 50 * round(16600 * G**1.84 / 50)


def single_shear(d, l_m, l_s, F_em, F_es, F_yb):
    """NDS Table 12.3.1A, for a diameter under 1/4 in."""
    R_e, R_t, K_D = F_em / F_es, l_m / l_s, 2.2 if d <= 0.17 else 10 * d + 0.5
    k_1 = (sqrt(R_e + 2 * R_e**2 * (1 + R_t + R_t**2) + R_t**2 * R_e**3) - R_e * (1 + R_t)) / (1 + R_e)
    k_2 = -1 + sqrt(2 * (1 + R_e) + 2 * F_yb * (1 + 2 * R_e) * d**2 / (3 * F_em * l_m**2))
    k_3 = -1 + sqrt(2 * (1 + R_e) / R_e + 2 * F_yb * (2 + R_e) * d**2 / (3 * F_em * l_s**2))
    modes = [d * l_m * F_em, d * l_s * F_es, k_1 * d * l_s * F_es, k_2 * d * l_m * F_em / (1 + 2 * R_e)]
    modes += [k_3 * d * l_s * F_em / (2 + R_e), d**2 * sqrt(2 * F_em * F_yb / (3 * (1 + R_e)))]
    return min(modes) / K_D
