"""Steps are shown in an office's units, with any conversion in the substituted line."""

import random
import re

import pytest

from calcreport.engine.digits import utilization_text
from calcreport.record.result_changes import changed_steps, check_changes, result_changes
from calcreport.results import calc_json
from calcreport.sheet.formulas import typeset
from calcreport.sheet.notation import set_symbols_in
from calcreport.sheet.steps import typeset_step
from tests.support.arithmetic import is_true_as_printed, key_in
from tests.support.custom import custom, own
from tests.support.reading_math import read_back
from tests.support.specs import report_of

GIVENS = ("q = 70 psf", "s = 16 in", "L = 9 ft", "w = 100 plf", "S = 12 in^3", "F = 36 ksi", "A = 2 in^2", "P = 200 lb")


def last_line(calculation):
    step = calc_json(calculation)["steps"][-1]
    return f"{step['substituted']} = {step['printed']} {step['unit']}".strip()


def printed(step):
    return " = ".join(typeset_step(step).results).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("formula", "line"),
    [
        ("q*L", "70*9 = 630 plf"),
        ("q*s", "70*16/12 = 93.33 plf"),
        ("w*L/2", "100*9/2 = 450 lb"),
        ("w*L^2/8", "100*9**2/8 = 1013 lb-ft"),
        ("P*s", "200*16/12 = 266.7 lb-ft"),
        ("P*L/S", "200*9*12/12 = 1800 psi"),
        ("F*A", "36*2 = 72 kip"),
        ("F*S", "36*12/12 = 36 kip-ft"),
        ("L/360", "9*12/360 = 0.3 in"),
        ("L - s", "9 - 16/12 = 7.667 ft"),
        ("L/s + 1", "9*12/16 + 1 = 7.75"),
        ("sqrt(L*s)", "sqrt(9*16*12) = 41.57 in"),
    ],
)
def test_a_result_takes_the_usual_unit_and_its_line_has_the_conversion(formula, line):
    assert last_line(own(*GIVENS, f"y = {formula}")) == line


def test_an_si_project_has_its_own_office_units():
    assert last_line(own("q = 2 kPa", "L = 3 m", "w = q*L", units="si")) == "2*3 = 6 kN/m"
    assert printed(own("q = 100 psf", units="si").steps[0]) == "100 psf = 4.788 kPa"


def test_results_stay_in_pounds_and_inches():
    results = calc_json(own(*GIVENS, "y = q*L"))["results"]
    assert (results["y"]["value"], results["y"]["unit"]) == (pytest.approx(630 / 12), "lb/in")


@pytest.mark.parametrize("system", ["us", "si"])
def test_a_line_is_true_in_any_mixture_of_units(system):
    lengths, forces = ("in", "ft", "yd", "mm", "m"), ("lb", "kip", "ton", "N", "kN")
    stresses = ("psi", "psf", "ksi", "ksf", "kPa", "MPa")
    formulas = (
        "f*a*b + P",
        "-P*a/(b + a)",
        "max(P/a, f*b) - abs(-f*a)/3",
        "sqrt(P/f) + a",
        "(a/b)^1.5*P",
        "2^(min(a/b, b/a))*f",
        "atan(a/b)",
        "5*f*a^4/(384*P*b)",
        "(P*a)^(1/3)",
        "(a - b)^2/(1 + f*a*b/P)",
    )
    seeded = random.Random(1)
    for formula in formulas * 8:
        kinds = {"a": lengths, "b": lengths, "P": forces, "f": stresses}
        givens = [f"{name} = {seeded.randint(2, 90)} {seeded.choice(units)}" for name, units in kinds.items()]
        done = own(*givens, f"y = {formula}", units=system)
        step, working = calc_json(done)["steps"][-1], done.steps[-1].working
        assert is_true_as_printed(step["substituted"], step["printed"]), (givens, step)
        html = typeset(working.line.tree, working.arguments, True, 47).html
        assert "E" in html or key_in(read_back(html)) == pytest.approx(key_in(step["substituted"])), html


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        (["q = 10 psf"], "10 psf"),
        (["C_i = 0.80"], "0.80"),
        (["V = 110 mph"], "110 mph"),
        (["A = 5 ft^2"], "5 ft²"),
        (["f = 2500 psi", "r = sqrt(f)"], "50 lb<sup>0.5</sup>/in"),
        (["omega = 10/(2 s)"], "5 s<sup>−1</sup>"),
    ],
)
def test_a_value_prints_once_with_its_powers_raised(lines, text):
    assert printed(own(*lines).steps[-1]) == text


def test_a_linked_value_keeps_its_unit():
    taken = report_of(custom(*GIVENS, "y = q*s"), custom("w = y from C1")).calculations[1]
    assert printed(taken.steps[0]._replace(typed="")) == "93.33 plf"


def test_an_empirical_formulas_note_sets_its_symbols():
    units = {"f'_c": "psi", "h_ef": "in", "N_b": "lb"}
    formula = {"formula": "N_b = 24*sqrt(f'_c)*h_ef^1.5", "units": units, "source": "ACI 318"}
    note = set_symbols_in(own("f'_c = 2500 psi", "h_ef = 7 in", formula).steps[-1].reason)
    assert (
        re.sub("</?span.*?>", "", note)
        == "Empirical, with <i>f</i>′<sub>c</sub> in psi and <i>h</i><sub>ef</sub> in in."
    )


def test_a_side_of_a_check_has_no_symbol_and_an_unlabeled_result_has_its_own():
    done = own(*GIVENS, "y = q*L", "P/2 <= 1 kip")
    assert not done.steps[-1].is_named and not done.checks[0].demand.symbol
    assert done.headlines == {"y": "y"}


def test_a_diff_is_in_the_units_of_the_sheet():
    old, new = (calc_json(own(f"q = {q} psf", "L = 9 ft", "w = q*L", "w <= 700 plf")) for q in (60, 70))
    assert list(map(str, result_changes(old, new))) == ["q: 60 psf -> 70 psf", "w: 540 plf -> 630 plf"]
    (change,) = check_changes(old, new).values()
    assert change.new == "pass, 630 against 700 plf"
    assert changed_steps(calc_json(own("L = 9 ft")), calc_json(own("L = 108 in")), by_line=False) == ()


def test_a_utilization_rounds_halves_up():
    assert [utilization_text(ratio, True) for ratio in (0.125, 0.625, 0.285, 0.995)] == ["0.13", "0.63", "0.29", "1.00"]
