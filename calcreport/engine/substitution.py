"""Values with their printed digits, and substituted lines that are true as printed."""

import math
from collections.abc import Sequence

from calcreport.engine import digits
from calcreport.engine.calculation import NO_KEYS, Argument, Value, Working
from calcreport.engine.formula import Expression
from calcreport.engine.sources import Basis
from calcreport.units import Dimension, System, Unit, in_system, unit_name

_MAX_FIGURES = 12


def make_value(
    symbol: str,
    magnitude: float,
    dimension: Dimension,
    system: System,
    basis: Basis,
    origin: str = "",
    exact: bool = False,
    text: str = "",
    keys: frozenset[str] = NO_KEYS,
) -> Value:
    """Return a value in the report's units. `text` is the source's own digits, kept unless the units change."""
    number = in_system(magnitude, dimension, system)
    if not text or number != magnitude:
        text = digits.in_full(number) if exact else digits.rounded(number)
    unit = unit_name(dimension, system)
    return Value(symbol, magnitude, dimension, number, text, unit, basis, origin, exact, "", keys)


def in_unit(value: Value, unit: Unit) -> Value:
    """Return the value as a number of `unit`, for the line of a formula that declares its units."""
    if value.unit == unit.name:
        return value
    number = value.magnitude / unit.size
    text = digits.in_full(number) if value.exact else digits.rounded(number)
    return value._replace(number=number, text=text, unit=unit.name, shown="")


def substitute(expression: Expression, values: Sequence[Value], result: Value) -> Working:
    """Return the substituted line for `result`, with more digits wherever the usual ones would not reproduce it."""
    texts = [value.text for value in values]
    figures = digits.RESULT_FIGURES
    while not digits.agrees(_keyed_in(expression, texts), result.text):
        figures += 1
        if figures > _MAX_FIGURES:
            raise ArithmeticError("its digits cancel beyond what can be printed")
        texts = [_longer(value, figures) for value in values]
    arguments = {
        name: Argument(value.symbol, text, value.origin, value.unit)
        for name, value, text in zip(expression.parameters, values, texts, strict=True)
    }
    return Working(expression, arguments)


def _keyed_in(expression: Expression, texts: list[str]) -> float:
    try:
        return expression.function(*map(float, texts))
    except (ArithmeticError, ValueError):
        return math.nan


def _longer(value: Value, figures: int) -> str:
    is_whole = math.isclose(float(value.text), value.number, rel_tol=1e-12)
    return value.text if is_whole else digits.rounded(value.number, figures)
