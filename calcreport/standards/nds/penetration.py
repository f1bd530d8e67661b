"""Minimum penetration and bearing length of screws and nails, and the lengths of a toe-nail.

NDS 12.1 (12.1.4.6, 12.1.5.6, 12.1.6.3, 12.1.6.4), 12.3.5, 12.3.10.2 and Commentary C12.5.4.
`p` is the length in the member that holds the point, and `E` the length of the tip.
"""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import NDS
from calcreport.units import ANGLE, at_least, at_most

LAG_SCREWS, WOOD_SCREWS, NAILS = NDS.at("12.1.4.6"), NDS.at("12.1.5.6"), NDS.at("12.1.6.4")
LAG_SCREW_MINIMUM = Formula("p_min = 4*D", "Minimum penetration", LAG_SCREWS)
NAIL_OR_SCREW_MINIMUM = Formula("p_min = 6*D", "Minimum penetration", NDS.at("12.1"))

_LENGTHS, _LABEL = NDS.at("12.3.5.3"), "Bearing length, main"
TIP = Formula("E = 2*D", "Tip length", _LENGTHS)
LAG_SCREW_BEARING = Formula("l_m = min(p - E/2, t_m)", _LABEL, _LENGTHS, optional={"t_m": 0})
STRUCTURAL_SCREW_BEARING = Formula("l_m = min(p - D, t_m)", _LABEL, _LENGTHS, optional={"t_m": 0})
BEARING_LENGTH = Formula("l_m = p - E/2", _LABEL, _LENGTHS)
BEARING_LENGTH_THROUGH = Formula("l_m = t - max(E - (p - t), 0)/2", _LABEL, _LENGTHS)
UNEQUAL_SIDES = NDS.at("12.3.5").inferred(
    Rule(
        "R17",
        "With unequal side members, the lesser bearing length applies to both. The clause's number was seen "
        "in one source only, for 2024.",
    )
)

_COMMENTARY = NDS.at("Commentary C12.5.4")
TOE_ANGLE = Constant("beta", "30", "Angle of the toe-nail", NDS.at("12.1.6.3"), ANGLE)
TOE_SIDE = Formula("l_s = min(t_s, L/3)", "Bearing length, side", NDS.at("12.3.10.2"))
TOE_MAIN = Formula("l_m = min(L*cos(beta) - L/3, t_m)", _LABEL, _COMMENTARY, optional={"t_m": 0})
TOE_LENGTH = Formula("p = L - L/(3*cos(beta))", "Length in the main member", _COMMENTARY)
TOE_INSIDE = Formula("p_i = min(p, t_m/cos(beta))", "Penetration", _COMMENTARY)
TOE_NAILS = NAILS.inferred(Rule("R18", "A toe-nail's minimum penetration is checked on its length in the main member."))


def bearing_length(
    work: Worksheet, p: Value, E: Value, t: Value | None, symbol: str, label: str, source: Source | None = None
) -> Value:
    """Calculate the bearing length of a nail or wood screw in a member of thickness `t`, less half of its tip."""
    if t and not at_most(p.magnitude, t.magnitude):
        reason = "The point comes through; half of the tip that is still inside is deducted."
        return work.solve(BEARING_LENGTH_THROUGH.named(symbol, label, source), reason, t=t, E=E, p=p)
    return work.solve(BEARING_LENGTH.named(symbol, label, source), p=p, E=E)


def may_be_clinched(D: float, t_s: float, p_s: float) -> bool:
    """Return whether clinching replaces the minimum penetration of a nail that runs `p_s` past the main member."""
    return at_most(D, 0.148) and at_least(t_s, 3 / 8) and at_least(p_s - t_s, 3 * D)
