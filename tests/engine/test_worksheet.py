import pytest

from calcreport.engine.calculation import Identity, Topic
from calcreport.engine.digits import in_full, rounded, utilization_text
from calcreport.engine.dimensions import DimensionError
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.governing import govern
from calcreport.engine.look_up import look_up
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.sources import Basis, Document
from calcreport.engine.table import Table
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError
from calcreport.units import (
    FOOT,
    FORCE,
    INCH,
    LENGTH,
    LINE_LOAD,
    MILLIMETER,
    MPA,
    NEWTON,
    NUMBER,
    PLF,
    POUND_PER_INCH,
    PSF,
    STRESS,
)
from tests.support.arithmetic import key_in

BOOK = Document("Book", "A book.")
PAGE = BOOK.at("page 1")


def given(work, symbol, magnitude, dimension=NUMBER):
    return work.given(symbol, symbol, symbol, magnitude, dimension, "", None)


def finished(work):
    return work.finish(Identity("id", "", "type", "method", "", ""))


@pytest.mark.parametrize(
    "make",
    [
        lambda: Formula("a = b", "A", None),
        lambda: Constant("a", "1", "A", "Book"),
        lambda: Table("a", "A", None, {1: "1", 2: "2"}),
        lambda: BOOK.at(" "),
        lambda: BOOK.at("page 1", Basis.STAND_IN),
    ],
)
def test_nothing_can_be_made_without_a_source(make):
    with pytest.raises((TypeError, ValueError), match=r"source|note"):
        make()


@pytest.mark.parametrize("text", ["b*a - (c - 0.80)", "-(a + b)*c", "a/(b*c) + 1", "(a/b)*(c/2)", "max(c, a)**(3/4)"])
def test_a_formula_keeps_its_written_order(text):
    expression = Formula(f"y = {text}", "Y", PAGE).expression
    assert expression.template.format(*expression.parameters) == text


def test_more_digits_are_printed_where_they_cancel():
    work = Worksheet()
    u = work.solve(Formula("u = 1 + x/3", "U", PAGE), x=given(work, "x", 0.0001))
    work.solve(Formula("m = sqrt(u**2 - 1)", "M", PAGE), u=u)
    assert u.text == "1.000"
    assert key_in(finished(work).steps[1].working.substituted) == pytest.approx(0.008165, rel=0.001)


def test_an_empirical_line_is_worked_in_its_sources_units():
    work = Worksheet("si")
    formula = Formula("w = 100*sqrt(D)", "W", PAGE, units={"w": POUND_PER_INCH, "D": INCH})
    w = work.solve(formula, D=given(work, "D", 4, LENGTH))
    (step,) = finished(work).steps
    assert (step.working.substituted, step.native.text, step.native.unit) == ("100*sqrt(4)", "200", "lb/in")
    assert (w.text, w.unit) == ("35.03", "N/mm")


@pytest.mark.parametrize(("text", "x"), [("y = 1/x", 0), ("y = sqrt(x)", -1), ("y = x**0.5", -1), ("y = x*x", 1e200)])
def test_an_error_never_becomes_a_number(text, x):
    work = Worksheet()
    with pytest.raises(SpecError, match="has no value"):
        work.solve(Formula(text, "Y", PAGE), x=given(work, "x", x))


@pytest.mark.parametrize("text", ["y = F + L", "y = min(F, L)", "y = F*sin(L)", "y = F*2**L"])
def test_unlike_dimensions_are_not_joined(text):
    work = Worksheet()
    with pytest.raises(DimensionError):
        work.solve(Formula(text, "Y", PAGE), F=given(work, "F", 1, FORCE), L=given(work, "L", 1, LENGTH))


def test_a_table_shows_its_rows_and_is_never_extrapolated():
    work, table = Worksheet(), Table("C", "C", PAGE, {1: "0.50", 3: "1.00"}, holds_above=True)
    assert [look_up(work, table, given(work, f"x{x}", x)).text for x in (1, 2, 9)] == ["0.50", "0.75", "1.00"]
    assert finished(work).steps[1].reason == "Between the rows 1 → 0.50 and 3 → 1.00."
    with pytest.raises(SpecError, match="runs from 1 to 3"):
        look_up(work, table, given(work, "x", 0.9))


def test_a_load_fails_against_no_capacity_and_is_incomplete_against_no_check():
    work = Worksheet()
    work.loaded = True
    assert finished(work).status == "incomplete"
    work.check("Strength", given(work, "F", 1, FORCE), given(work, "R", 0, FORCE), PAGE, id="strength")
    assert finished(work).status == "fail"


def test_the_governing_case_is_shown_and_the_others_still_count():
    work = Worksheet()
    work.loaded = True

    def case(name, load, strength, fails=False):
        def run(sheet):
            R = sheet.result("R", sheet.constant(Constant("R", strength, "R", PAGE, FORCE)), CAPACITY)
            sheet.check("Strength", given(sheet, f"F_{name}", load, FORCE), R, PAGE, name, id="strength")
            if fails:
                sheet.fail("Range", "Outside.", PAGE, id="range")
                sheet.note(Topic.WARNING, "Mind this.")

        return run

    outcome = govern(work, [case("a", 90, "200", fails=True), case("b", 60, "100")], lambda sheet, run: run(sheet))
    done = finished(work)
    assert outcome.governing is outcome.trials[1]
    assert [step.value.number for step in done.steps] == [done.results["R"].number] == [100]
    assert (done.status, done.utilization, len(done.notes)) == ("fail", 0.6, 1)
    assert [check.case for check in done.checks] == ["a", "", "b"]


def test_a_formula_written_for_millimeters_is_evaluated_in_millimeters():
    work = Worksheet()
    formula = Formula("N = 10*sqrt(f)*h**1.5", "N", PAGE, {"N": NEWTON, "f": MPA, "h": MILLIMETER})
    f, h = given(work, "f", 25 * 145.0377377, STRESS), given(work, "h", 100 / 25.4, LENGTH)
    N = work.solve(formula, f=f, h=h)
    (step,) = finished(work).steps
    assert (step.native.number, step.native.unit) == (pytest.approx(50_000), "N")
    assert key_in(step.working.substituted) == pytest.approx(50_000, rel=0.001)
    assert N.magnitude == formula(f=f, h=h) == pytest.approx(50_000 / 4.4482216)


def test_a_step_can_be_printed_in_psf_and_feet():
    work = Worksheet()
    formula = Formula("w = q*b", "Line load", PAGE, {"w": PLF, "q": PSF, "b": FOOT})
    w = work.solve(formula, q=given(work, "q", 40 / 144, STRESS), b=given(work, "b", 72, LENGTH))
    (step,) = finished(work).steps
    assert (step.working.substituted, step.native.text, step.native.unit) == ("40*6", "240", "plf")
    assert (w.magnitude, w.dimension) == (pytest.approx(20), LINE_LOAD)


def test_a_draft_leaves_nothing_on_its_sheet():
    work = Worksheet()
    draft = work.draft()
    y = draft.result("y", draft.solve(Formula("y = 2*x", "Y", PAGE), x=given(draft, "x", 3)), CAPACITY)
    draft.fail("Range", "Outside.", PAGE, id="range")
    draft.condition("Unchecked.", "x", id="unchecked")
    done = finished(work)
    assert (y.magnitude, y.origin) == (6, "")
    assert not (done.inputs or done.items or done.checks or done.results or done.conditions)


def test_a_value_is_printed_once_even_if_a_draft_needed_it_first():
    work = Worksheet()

    def factor(sheet):
        return sheet.once("C", lambda: sheet.constant(Constant("C", "0.7", "C", PAGE)))

    origins = [factor(sheet).origin for sheet in (work.draft(), work, work)] + [factor(work.draft()).origin]
    assert (origins, len(finished(work).steps)) == (["", "s1", "s1", "s1"], 1)


def test_a_check_knows_the_keys_behind_its_values():
    work = Worksheet()
    given(work, "unrelated", 1)
    C = work.constant(Constant("C", "0.7", "C", PAGE), keys=["moisture"])
    R = work.solve(Formula("R = C*x", "R", PAGE), C=C, x=given(work, "x", 100, FORCE))
    check = work.check("Strength", given(work, "F", 1, FORCE), R, PAGE, id="strength")
    assert (check.id, check.keys) == ("strength", ("F", "moisture", "x"))


def test_digits():
    assert [rounded(x) for x in (3285.2378, 11475.9, 0.99996, 2.0625, 3.5, -0.0, 1.23456e-7)] == [
        *("3285", "11480", "1.000", "2.063", "3.5", "0", "0.0000001235")
    ]
    assert [in_full(x) for x in (2.1875, 1600000, 19 / 25.4, 0.75 * 25.4)] == ["2.1875", "1600000", "0.7480", "19.05"]
    assert (utilization_text(1.0001, passes=False), utilization_text(0.999, passes=True)) == ("1.01", "1.00")
