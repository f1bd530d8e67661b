"""The sizes of standard holes in steel: AISC 360 Table J3.3 and AISI S100 Table J3-1."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards import subjects
from calcreport.standards.aisc_360 import AISC
from calcreport.standards.aisi_s100.limits import HOLES
from calcreport.standards.steel.shank import is_under_half_inch
from calcreport.units import INCH, LENGTH, at_least

_UNITS = {"D_h": INCH, "D": INCH}
HOLE = Formula("D_h = D + 1/16", "Hole in the plate", AISC.at("Table J3.3"), _UNITS)
SMALL_HOLE = Formula(
    "D_h = D + 1/32",
    HOLE.label,
    HOLES.inferred(
        Rule(
            "R50",
            "The steel codes' rules on holes are for bolts. They are applied to a nail or screw of that diameter.",
        )
    ),
    _UNITS,
)
_ROUNDING = 0.002  # of a hole given in decimals or millimeters


def standard_hole(work: Worksheet, D: Value) -> Value:
    return work.solve(HOLE if at_least(D.magnitude, 0.25) else SMALL_HOLE, D=D)


def note_oversize_hole_in_sheet(work: Worksheet, D: Value, D_h: Value, is_specified: bool) -> None:
    """Warn of a specified hole that is larger than AISI's standard one. If none is specified, require AISI's."""
    if not is_under_half_inch(D) or D_h.magnitude <= D.magnitude + 1 / 32 + _ROUNDING:
        return
    standard = f"A standard hole in sheet is {work.words(D.magnitude + 1 / 32, LENGTH)}"
    if is_specified:
        work.note(Topic.WARNING, f"{standard}. The rules may not hold for {in_words(D_h)}.", HOLES)
    else:
        work.specify(subjects.HOLES, f"{standard}: make those in the steel no larger.", HOLES)
