import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from calcreport.engine.calculation import Argument, Working
from calcreport.engine.formula import Expression
from calcreport.sheet.formulas import typeset
from tests.support.arithmetic import key_in
from tests.support.reading_math import read_back

VALUES = {"a": "2.5", "b": "-1.75", "c": "12345.6", "F_c": "-3", "x": "0.4"}
FORMS = [
    *("{} + {}", "{} - {}", "{}*{}", "{}/{}", "({})*({})", "({})/({})", "{} - ({})", "min({}, {})", "max({}, {})"),
    *("(-({}))", "(-{})", "({})**2", "({})**3", "abs({})**(3/4)", "x**(1/(1 + abs({})))", "sqrt(abs({}))"),
    *("sin({})", "cos({})**2", "atan({})"),
]
TEXTS = st.recursive(
    st.sampled_from([*VALUES, "2", "0.80", "45000", "pi"]),
    lambda parts: st.builds(str.format, st.sampled_from(FORMS), parts, parts),
    max_leaves=14,
)


@settings(max_examples=400)
@given(TEXTS, st.sampled_from([6, 47]))
def test_every_printed_form_of_a_random_formula_means_the_same(text, room):
    numbers = {name: float(value) for name, value in VALUES.items()}
    try:
        expected = key_in(text, **numbers)
        # Where the last bits of the inputs decide the answer, no two orders of working agree.
        nudged = key_in(text, **{name: number * (1 + 1e-13) for name, number in numbers.items()})
    except ArithmeticError:
        assume(False)
    assume(abs(expected) < 1e9 and nudged == pytest.approx(expected, rel=1e-8))
    same = pytest.approx(expected, rel=1e-6, abs=1e-6)
    expression = Expression(text)
    arguments = {name: Argument(name, VALUES[name], "") for name in expression.parameters}
    working = Working(expression, arguments, expression)

    assert expression.function(*(numbers[name] for name in expression.parameters)) == same
    assert key_in(working.formula, **numbers) == same
    assert key_in(working.substituted) == same
    assert key_in(read_back(typeset(expression.tree, arguments, False, room).html), **numbers) == same
    assert key_in(read_back(typeset(expression.tree, arguments, True, room).html)) == same


def test_a_squared_sine_is_set_as_in_the_textbook():
    arguments = {"theta": Argument("theta", "40", "")}
    tree = Expression("sin(theta)**2").tree
    assert typeset(tree, arguments, False, 47).html == "sin<sup>2</sup>\u00a0θ"
    assert typeset(tree, arguments, True, 47).html == "sin<sup>2</sup>\u00a040°"
