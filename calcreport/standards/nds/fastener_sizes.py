"""Standard bolts, lag screws, cut washers, and holes for bolts and drift pins, in inches.

NDS 12.1, Appendix L, Table L1 and Table L2.
"""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import NDS
from calcreport.units import INCH, at_most

BOLTS, LAG_SCREWS = NDS.at("Table L1"), NDS.at("Table L2")
BOLT_HOLES, BOLT_WASHERS = NDS.at("12.1.3.2"), NDS.at("12.1.3.3")
PIN_HOLES = NDS.at("12.1").inferred(
    Rule("R245", "The hole in wood for a drift pin is 0 to 1/32 in smaller than the pin. This was not verified.")
)
BOLT_HOLE_OVERSIZE = (1 / 32, 1 / 16)
HOLE = Formula("D_h = D + 0.0625", "Hole diameter", BOLT_HOLES, {"D_h": INCH, "D": INCH})
SHORT_THREAD = Formula("T = 2*D + 1/4", "Thread length", BOLTS, {"T": INCH, "D": INCH})
LONG_THREAD = Formula("T = 2*D + 1/2", "Thread length", BOLTS, {"T": INCH, "D": INCH})


class Washer(NamedTuple):
    inside: str
    outside: str
    thickness: str


class Size(NamedTuple):
    name: str
    diameter: float
    lag_root: str
    lag_tip: float
    bolt_root: str | None
    washer: Washer | None


SIZES = (
    Size("1/4", 1 / 4, "0.173", 5 / 32, "0.189", None),
    Size("5/16", 5 / 16, "0.227", 3 / 16, "0.245", None),
    Size("3/8", 3 / 8, "0.265", 7 / 32, "0.298", Washer("0.438", "1.000", "0.083")),
    Size("7/16", 7 / 16, "0.328", 9 / 32, None, None),
    Size("1/2", 1 / 2, "0.371", 5 / 16, "0.406", Washer("0.562", "1.375", "0.109")),
    Size("5/8", 5 / 8, "0.471", 13 / 32, "0.514", Washer("0.688", "1.750", "0.134")),
    Size("3/4", 3 / 4, "0.579", 1 / 2, "0.627", Washer("0.812", "2.000", "0.148")),
    Size("7/8", 7 / 8, "0.683", 19 / 32, "0.739", Washer("0.938", "2.250", "0.165")),
    Size("1", 1, "0.780", 11 / 16, "0.847", Washer("1.062", "2.500", "0.165")),
)

# Enough for an inch size rounded to a tenth of a millimeter.
_ROUNDING = 0.0021


def standard_size(diameter: float) -> Size | None:
    return next((size for size in SIZES if abs(size.diameter - diameter) <= _ROUNDING), None)


def bolt_hole(work: Worksheet, D: Value) -> Value:
    """Calculate the largest permitted hole for a bolt."""
    return work.solve(HOLE, f"{work.quoted('1/16 in', 1 / 16)} oversize.", D=D)


def bolt_thread(work: Worksheet, D: Value, L: Value) -> Value:
    """Calculate the standard length of thread on a bolt of length `L`."""
    return work.solve(SHORT_THREAD if at_most(L.magnitude, 6) else LONG_THREAD, D=D)
