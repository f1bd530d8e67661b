"""Withdrawal, head pull-through and tension at the root.

NDS 11.2.3 and 12.2: Eq. 12.2-1 to Eq. 12.2-6, and Table 12.2F.
"""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import NDS
from calcreport.units import INCH, KSI, LENGTH, POUND, POUND_PER_INCH, STRESS, at_least, at_most

LAG_SCREW_THREAD, LAG_SCREW_ROOT = NDS.at("12.2.1.2"), NDS.at("12.2.1.4")
WOOD_SCREWS, WOOD_SCREW_ROOT, NAILS = NDS.at("12.2.2"), NDS.at("12.2.2.5"), NDS.at("12.2.3")
_PER_INCH = {"W": POUND_PER_INCH, "D": INCH}
_OF_THREAD, _OF_SHANK = "Withdrawal per length of thread", "Withdrawal per length"
LAG_SCREW = Formula("W = 1800*G**(3/2)*D**(3/4)", _OF_THREAD, NDS.at("Eq. 12.2-1"), _PER_INCH)
WOOD_SCREW = Formula("W = 2850*G**2*D", _OF_THREAD, NDS.at("Eq. 12.2-2"), _PER_INCH)
SMOOTH_NAIL = Formula("W = 1380*G**(5/2)*D", _OF_SHANK, NDS.at("Eq. 12.2-3"), _PER_INCH)
STAINLESS_NAIL = Formula("W = 465*G**(3/2)*D", _OF_SHANK, NDS.at("Eq. 12.2-4"), _PER_INCH)
RING_SHANK_NAIL = Formula("W = 1800*G**2*D", _OF_SHANK, NDS.at("Eq. 12.2-5"), _PER_INCH)
_STAINLESS_RING = STAINLESS_NAIL.source.inferred(
    Rule("R19", "No withdrawal value was found for a stainless ring shank nail. It counts as smooth.")
)

HEAD = NDS.at("12.2.5.1")
PULL_THROUGH = Formula(
    "W_H = 690*pi*D_H*G**2*min(t, 2.5*D_H)",
    "Head pull-through",
    NDS.at("Eq. 12.2-6"),
    {"W_H": POUND, "D_H": INCH, "t": INCH},
)
_THICK_SIDE = NDS.at("Table 12.2F").inferred(
    Rule("R20", "The table of head pull-through ends at 1 1/2 in. A thicker side member is given no more.")
)

ROOT_TENSION = Formula("P_t = F*(pi*D_r**2/4)", "Tension at the root", NDS.at("11.2.3"))
_DEFAULT_STEEL = ROOT_TENSION.source.inferred(
    Rule("R21", "The NDS leaves a fastener's tension to the steel's own code. Its allowable stress is assumed.")
)
STEEL_IN_LRFD = Formula(
    "P = 1.5*P_a",
    "Design strength of the steel",
    ROOT_TENSION.source.inferred(
        Rule(
            "R22",
            "For LRFD, the steel's allowable tension is multiplied by 1.5, which is φ times Ω for a bolt in AISC "
            "360 (0.75 and 2.00).",
        )
    ),
)
STEEL_STRESS = Constant("F_a", "20000", "Design tension of the steel", _DEFAULT_STEEL, STRESS, KSI)


def nail_equation(is_ring_shank: bool, is_stainless: bool) -> tuple[Formula, str]:
    """Return the withdrawal equation for a nail, and the reason for it."""
    if is_stainless:
        return STAINLESS_NAIL.named(source=_STAINLESS_RING if is_ring_shank else None), "A stainless nail."
    return (RING_SHANK_NAIL, "A ring shank.") if is_ring_shank else (SMOOTH_NAIL, "A smooth shank.")


def covers_pull_through(D_H: Value, t: Value) -> bool:
    """Return whether Eq. 12.2-6 applies to a head diameter and a side member's thickness."""
    return at_least(D_H.magnitude, 0.234) and at_most(D_H.magnitude, 0.5) and at_least(t.magnitude, 5 / 16)


def pull_through(work: Worksheet, D_H: Value, G: Value, t: Value) -> Value:
    """Calculate the reference pull-through value of a round head in a side member of thickness `t`."""
    if not at_most(t.magnitude, 1.5):
        t = work.constant(Constant("t_ns", "1.5", "Effective thickness", _THICK_SIDE, LENGTH), keys=t.keys)
    return work.solve(PULL_THROUGH, D_H=D_H, G=G, t=t)
