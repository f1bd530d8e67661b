"""What a step says beside its result."""

from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.sheet.steps import lay_out
from calcreport.units import INCH, LENGTH, POUND_PER_INCH

WITHDRAWAL = Formula("W = 2850*D", "Withdrawal", STATICS, {"W": POUND_PER_INCH, "D": INCH})


def reason(system):
    work = Worksheet(system)
    work.solve(WITHDRAWAL, "Side grain.", D=work.given("diameter", "D", "Diameter", 0.25, LENGTH, "1/4 in", None))
    return lay_out(work.finish(None).steps[0]).reason


def test_a_formula_names_its_units_only_if_they_are_not_the_reports():
    assert reason("us") == "Side grain."
    assert reason("si") == "Side grain. Formula units: in, lb/in."
