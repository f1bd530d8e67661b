"""Formulas as engineers type them. Expected values are worked by hand, in pounds and inches."""

import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport.engine.prose import in_words
from calcreport.errors import SpecError
from calcreport.pipeline.calculate import calculate_table
from calcreport.results import calc_json
from calcreport.sheet.formulas import typeset
from calcreport.sheet.notation import set_number
from tests.support.arithmetic import is_true_as_printed, key_in
from tests.support.custom import custom, own
from tests.support.reading_math import read_back
from tests.support.specs import conditions, result, step, worked

GIVENS = ("a = 3 ft", "b = 4 in", "P = 200 lb", "n = 2", "z = 0 in", "x = -5 in")


@pytest.mark.parametrize(
    ("typed", "value", "unit"),
    [
        ("14'-6\"", 174, "in"),
        ("1 1/2 in", 1.5, "in"),
        ("-3/4", -0.75, ""),
        ("25%", 0.25, ""),
        ("1.6e6 psi", 1.6e6, "psi"),
        ("1,600,000 psi", 1.6e6, "psi"),
        ("98.9 in^4", 98.9, "in⁴"),
        ("21.4 in3", 21.4, "in³"),
        ("2 ft³", 3456, "in³"),
        ("3 kip-ft", 36000, "lb·in"),
        ("3 ft-lb", 36, "lb·in"),
        ("144 kip-in^2", 144000, "lb·in²"),
        ("120 lb-ft/ft", 120, "lb"),
        ("1728 pcf", 1, "lb/in³"),
        ("1 kN/m^3", 1000 / 4.4482216152605 * 0.0254**3, "lb/in³"),
        ("60 mph", 1056, "in/s"),
        ("1 rad", 180 / math.pi, "deg"),
        ("4 in^0.5", 4, "in^0.5"),
    ],
)
def test_a_given_takes_any_unit(typed, value, unit):
    found = own(f"given y = {typed}").results["y"]
    assert (found.number, found.unit) == (pytest.approx(value), unit)


@pytest.mark.parametrize(
    ("right", "value"),
    [
        ("a^2 - a**2 + b²", 16),
        ("-b^2", -16),
        ("n^3^2", 512),
        ("a - (b - x)", 27),
        ("a/(b/n)", 18),
        ("a/b*n", 18),
        ("P × [a − b] ÷ n", 3200),
        ("a + 1 1/2 in", 37.5),
        ("a - 1/2 in", 35.5),
        ("a - 2'-6\"", 6),
        ("a*100 lb/ft", 300),
        ("P*a + 1 kip-ft", 19200),
        ("P/b + 12 lb/b", 53),
        ("b^2 + 2 in^2", 18),
        ("(2 in)^2", 4),
        ("P + 1,200 lb", 1400),
        ("(b^(1/3))^3 + b", 8),
        ("√(b*a)", 12),
        ("sin(30°) + cos(60 deg)", 1),
        ("acos(1/n)", 60),
        ("min(a, b, 1 ft) + MAX(x, 0)", 4),
        ("ceil(0.1*3/0.1) + floor(2.5) + ln(exp(n)) + log10(100)", 9),
        ("π*n/pi", 2),
        ("+1.5e-3*b", 0.006),
    ],
)
def test_a_formula_means_what_it_does_by_hand(right, value):
    assert result(own(*GIVENS, {"formula": f"y = {right}", "source": "Statics"}), "y") == pytest.approx(value)


def test_a_symbol_is_one_symbol_however_it_is_spelled():
    done = own("F'_b = 2 psi", "θ = 30 deg", "lambda = 3", "E = 1", "I = 1", "N = 1", "y = F_b'*sin(theta)*λ*E*I*N")
    assert result(done, "y") == pytest.approx(3)
    assert "F'_b" in done.results


@pytest.mark.parametrize(
    ("right", "cause"),
    [
        ("a + P", "joins a length and a force"),
        ("a + 1", "joins a length and a plain number"),
        ("a + c", "c has no value here"),
        ("a/(b*z)", r"divides by zero, since b\*z is 0"),
        ("sqrt(x)", "since x is -5"),
        ("x^0.5", "since x is -5"),
        ("sin(30)", "needs an angle"),
        ("ceil(a)", "needs a plain number"),
        ("b^n", "exponent"),
        ("2 a", "Write \\* to multiply"),
        ("a(b)", "Write \\* to multiply"),
        ("log(n)", "not a function"),
        ("(a + b", "not closed"),
        ("1,5*a", "decimals with a point"),
        ("min(1,200)", "two ways"),
        ("1,250 kN", "two ways"),
        ("a*1-1/2 in", "two ways"),
        ("a - 2' - 6\"", "two ways"),
        ("a*70 degF", "temperature"),
        ("9^9^9^9", "exponent"),
        ("b^(9^9^9)", "exponent"),
        ("(10^20)^20", "too large"),
        ("(" * 13 + "a" + ")" * 13, "nested at most"),
        ("a" + "+a" * 300, "at most 500"),
        ("__import__('os')", "cannot contain"),
        ("a.real", "cannot contain"),
        ("a if n else b", "neither|no value"),
    ],
)
def test_a_fault_names_its_step_and_cause(right, cause):
    with pytest.raises(SpecError, match=rf"step\[7\]\.formula: .*({cause})"):
        own(*GIVENS, {"formula": f"y = {right}", "source": "Statics"})


def test_a_name_that_is_both_a_unit_and_a_symbol_is_never_guessed():
    with pytest.raises(SpecError, match="both a unit and a symbol"):
        own("k = 3", "y = 1*2 k")
    assert result(own("s = 4 in", "y = 1*200 lb/s"), "y") == 50


@pytest.mark.parametrize(
    ("bad", "said"),
    [
        ({"formula": "y = a"}, "source: is missing"),
        ({"given": "y = 1", "formula": "w = a"}, "has given and formula"),
        ({"label": "Alone"}, "what kind of step"),
        ({"given": "a = 1"}, "has a value already"),
        ({"given": "y = 2*a"}, "unit|formula step"),
        ({"given": "pi = 3"}, "usual meaning"),
        ({"heading": "H", "unit": "ft"}, "does not go with"),
        ({"formula": "y = a", "source": "S", "unit": "psf"}, "cannot be shown in psf"),
        ({"check": "a <= P", "source": "S"}, "a length cannot be compared with a force"),
        ({"check": "b <= a <= a", "source": "S"}, "two sides"),
    ],
)
def test_a_step_that_is_not_whole_is_refused(bad, said):
    with pytest.raises(SpecError, match=rf"step\[7\].*({said})"):
        own(*GIVENS, bad)


@pytest.mark.parametrize("units", ["us", "si"])
def test_an_empirical_formula_is_worked_in_its_declared_units(units):
    pressure = {"formula": "q = 0.00256*K*V^2", "units": {"V": "mph", "q": "psf"}, "source": "ASCE 7"}
    done = own("V = 44.704 m/s", "K = 0.85", pressure, units=units)  # 100 mph
    assert done.results["q"].magnitude == pytest.approx(21.76 / 144)
    line = calc_json(done)["steps"][-1]
    assert (line["substituted"], line["printed"], line["unit"]) == ("0.00256*0.85*100**2", "21.76", "psf")
    with pytest.raises(SpecError, match=r"V is .*Give its unit"):
        own("V = 100 mph", "K = 0.85", pressure | {"units": {"q": "psf"}})


def test_unit_changes_the_sheet_and_not_the_result():
    done = own("a = 3 ft", {"formula": "y = 2*a", "unit": "ft", "source": "S"})
    assert (in_words(step(done, "y").value), result(done, "y")) == ("6 ft", 72)


@pytest.mark.parametrize(
    ("check", "status", "ratio"),
    [
        ("b <= a", "pass", 1 / 9),
        ("a ≥ 2*b", "pass", 2 / 9),
        ("a <= 36 in", "pass", 1),
        ("a < 36 in", "fail", 1),
        ("b/a + n/4 <= 1/2", "fail", 11 / 9),
        ("x >= -10 in", "pass", 0.5),
        ("x >= -2 in", "fail", 2.5),
        ("x >= 0", "fail", None),
        ("b <= x", "fail", None),
    ],
)
def test_a_check_holds_as_written(check, status, ratio):
    done = own(*GIVENS, check)
    assert (done.verdict, done.utilization) == (status, ratio and pytest.approx(ratio))


def test_a_check_that_is_met_only_by_its_sign_is_a_condition():
    assert "abs()" in conditions(own(*GIVENS, "x <= b"))
    assert own(*GIVENS, "abs(x) <= b").status == "fail"


def test_a_very_small_value_keeps_its_figures():
    done = own("E = 1600000", "y = 1/E^2")
    assert set_number(done.results["y"].text) == "3.906E-13"


def _arithmetic(chance, depth):
    if depth == 0 or chance.random() < 0.15:
        return chance.choice(["p", "q", "r", "2", "0.5"])
    one, other = (_arithmetic(chance, depth - 1) for _ in range(2))
    forms = [
        "({}) + ({})",
        "({}) - ({})",
        "({})*({})",
        "({})/({})",
        "{} - {}",
        "{}/{}",
        "{}*{}",
        "-{}",
        "({})**2",
        "abs({})",
    ]
    return chance.choice(forms).format(one, other)


def test_random_arithmetic_is_true_in_value_and_in_both_printed_forms():
    chance, tried = random.Random(16), 0
    for _ in range(250):
        text = _arithmetic(chance, 4)
        try:
            expected = key_in(text, p=-3.217, q=0.0413, r=1234.5)
            done = own("p = -3.217", "q = 0.0413", "r = 1234.5", {"formula": f"y = {text}", "source": "S"})
        except (ZeroDivisionError, SpecError):
            continue
        tried, last = tried + 1, done.steps[-1]
        assert last.value.number == pytest.approx(expected, rel=1e-9, abs=1e-7), text
        assert is_true_as_printed(last.working.substituted, last.value.text), text
        for room in (47, 3):
            html = typeset(last.working.line.tree, last.working.arguments, True, room).html
            assert key_in(read_back(html)) == pytest.approx(key_in(last.working.substituted), abs=1e-7), text
    assert tried > 200


PIECES = [
    *"abPnzx+-*/^(),.'\"_ =<>%#°²√½{}[]0129eE\n",
    "**",
    "in",
    "ft",
    "lb",
    "min",
    "sqrt",
    "tan",
    "ln",
    "lambda",
    "1e99",
]


@settings(max_examples=500, deadline=None, derandomize=True)
@given(
    st.sampled_from(["formula", "given", "check", "unit"]),
    st.lists(st.sampled_from(PIECES), max_size=10).map("".join) | st.text(max_size=20),
)
def test_any_text_is_worked_or_refused(kind, text):
    keys = (
        {"formula": "y = a", "unit": text}
        if kind == "unit"
        else {kind: f"{text} <= a" if kind == "check" else f"y = {text}"}
    )
    try:
        done = worked(custom(*GIVENS, keys | {"source": "S"}))
    except SpecError as error:
        assert all(problem.key.startswith(("step[7]", "givens")) for problem in error.problems)
    else:
        assert all(math.isfinite(value.number) for value in done.results.values())


def test_a_check_is_identified_by_its_step_and_lists_the_steps_behind_it():
    done = own("a = 3 ft", "b = -40 in", "y = 2*a", "y <= 7 ft", "b <= a")
    assert {check.id: check.keys for check in done.checks} == {
        "custom.step_4": ("step[1].given", "step[3].formula", "step[4].check"),
        "custom.step_5": ("step[1].given", "step[2].given", "step[5].check"),
    }
    assert [(each.id, each.keys) for each in done.conditions] == [("negative_demand.step_5", ("step[5].check",))]


def test_an_error_in_a_step_keeps_its_advice_apart():
    with pytest.raises(SpecError) as raised:
        calculate_table(custom("a = 3 ft", "y = a a", id="C1", method="custom"), "us")
    (problem,) = raised.value.problems
    assert (problem.key, problem.advice) == ("step[2].formula", "Write * to multiply.")
    assert problem.finding == 'In "y = a a", a sign is missing between "a" and "a".'
