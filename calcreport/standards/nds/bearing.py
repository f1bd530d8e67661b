"""Bearing by NDS 3.10: on a small area across the grain, by Eq. 3.10-2, and on end grain, by 3.10.1.3."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import NDS
from calcreport.units import INCH, at_least

BEARING_AREA = Formula("C_b = (l_b + 0.375)/l_b", "Bearing area factor", NDS.at("Eq. 3.10-2"), {"l_b": INCH})
WASHER_BEARING = Formula("P_w = F*C_b*A_w", "Washer bearing", NDS.at("3.10"))
METAL_PLATE = NDS.at("3.10.1.3")
MAX_WITHOUT_METAL_PLATE = 0.75  # of Fc*, on end grain


def bearing_area_factor(work: Worksheet, l_b: Value, to_end: float | None, symbol: str) -> Value:
    """Return Cb for a bearing of length `l_b`, whose center is `to_end` from the member's end, if that is known."""
    clear = f"at least {work.quoted('3 in', 3)} from the end."
    if at_least(l_b.magnitude, 6):
        reason = f"The bearing is {work.quoted('6 in', 6)} or longer."
    elif to_end is None or not at_least(to_end - l_b.magnitude / 2, 3):
        reason = f"The bearing is not known to be {clear}"
    else:
        return work.solve(BEARING_AREA.named(symbol), f"It is {clear}", l_b=l_b)
    return work.constant(Constant(symbol, "1.0", BEARING_AREA.label, BEARING_AREA.source), reason, l_b.keys)
