"""The parser takes arithmetic, and nothing else."""

import pytest

from calcreport.engine.algebra.parsing import DEEPEST, LONGEST, FormulaError, parse
from calcreport.engine.formula import Expression, Formula
from calcreport.engine.sources import GEOMETRY


@pytest.mark.parametrize(
    "text",
    [
        *("__import__('os')", "a.real", "a[0]", "lambda: 1", "open('x')", "'text'", "a if b else c", "a < b", "a % b"),
        *("1j", "0x10", "True", "_hidden", "sin", "sin(a, b)", "min(a)", "sqrt(x=1)", "a +", "", "(a := 1)", "a; b"),
        "a+" * LONGEST + "a",
        "sqrt(" * (DEEPEST + 1) + "a" + ")" * (DEEPEST + 1),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_not_arithmetic_is_refused(text):
    with pytest.raises(FormulaError):
        parse(text)


@pytest.mark.parametrize("name", ["E", "I", "N", "S", "gamma", "math", "print", "e"])
def test_a_symbol_may_have_a_name_that_sympy_or_python_uses(name):
    assert Expression(f"2*{name} + 1").function(3) == 7


def test_right_angles_give_exact_zeros():
    assert (Expression("cos(a)").function(90), Expression("sin(a)").function(180)) == (0, 0)


def _written(formula, **arguments):
    expression, _ = formula.bind(arguments)
    return expression.template.format(*expression.parameters)


def test_an_absent_term_or_factor_is_not_printed():
    formula = Formula("y = k*a + k*b - min(c, d)", "Y", GEOMETRY, optional={"k": 1, "b": 0, "d": 0})
    assert _written(formula, k=None, a=2, b=None, c=3, d=None) == "a - c"
    assert (formula(k=None, a=2, b=None, c=3, d=None), formula(k=2, a=2, b=5, c=3, d=1)) == (-1, 13)


def test_a_sum_is_written_out_over_its_lists():
    formula = Formula("y = w + sum(P*a/L)", "Y", GEOMETRY)
    assert formula(w=1, P=[10, 20], a=[1, 2], L=5) == 11
    assert _written(formula, w=1, P=[], a=[], L=5) == "w"
