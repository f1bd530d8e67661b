"""The bending yield strength of a fastener: NDS Table I1. Each function returns the value and the reason for it."""

from calcreport.engine.formula import Constant
from calcreport.engine.sources import Rule
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.fastener_sizes import standard_size
from calcreport.units import STRESS, at_least, at_most

BENDING_YIELD = Constant("F_yb", "45000", "Bending yield strength", NDS.at("Table I1"), STRESS)
_BELOW_TABLE = BENDING_YIELD.source.inferred(
    Rule("R2", "The table of bending yield strengths starts at 0.099 in. Its first value is extended to thinner nails.")
)
# By the largest diameter that each value is for.
_NAILS = {0.142: "100000", 0.177: "90000", 0.236: "80000", 0.273: "70000", 0.344: "60000", 0.375: "45000"}
_HARDENED_NAILS = {0.142: "130000", 0.192: "115000", 0.207: "100000"}


def of_bolt() -> tuple[Constant, str]:
    return BENDING_YIELD, "A bolt."


def of_lag_screw(diameter: float) -> tuple[Constant, str]:
    listed = standard_size(diameter)
    D = listed.diameter if listed else diameter
    if at_most(D, 1 / 4):
        return BENDING_YIELD.of("70000"), "A 1/4 in lag screw."
    if at_most(D, 5 / 16):
        return BENDING_YIELD.of("60000"), "A lag screw over 1/4 in, to 5/16 in."
    return BENDING_YIELD, "A lag screw over 5/16 in."


def of_nail_or_wood_screw(D: float, noun: str, is_hardened: bool = False) -> tuple[Constant, str]:
    if is_hardened and at_least(D, 0.120) and at_most(D, 0.207):
        return BENDING_YIELD.of(next(F for size, F in _HARDENED_NAILS.items() if at_most(D, size))), "A hardened nail."
    F_yb = next((F for size, F in _NAILS.items() if at_most(D, size)), _NAILS[0.375])
    return BENDING_YIELD.of(F_yb, None if at_least(D, 0.099) else _BELOW_TABLE), f"A {noun} of this diameter."
