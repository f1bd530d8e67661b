"""Values with their printed digits, and substituted lines that are true as printed."""

import math
from collections.abc import Sequence

from calcreport.engine import digits
from calcreport.engine.calculation import NO_KEYS, Argument, Value, Working
from calcreport.engine.formula import Expression, Formula, Scales
from calcreport.engine.sources import Basis, Source
from calcreport.units import (
    FOOT,
    LENGTH,
    MOMENT,
    POUND_FOOT,
    Dimension,
    System,
    Unit,
    at_least,
    in_system,
    is_coherent,
    line_unit,
    scale_of,
    unit_name,
    usual_unit,
)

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
    shown_unit = line_unit(POUND_FOOT, system) if dimension == MOMENT else None
    return Value(symbol, magnitude, dimension, number, text, unit, basis, origin, exact, shown_unit, keys)


def with_rules(value: Value, source: Source, terms: str = "") -> Value:
    """Return the value with its source's rules, as the formula or number in `terms` applies them."""
    return value._replace(rules=source.applied(terms)) if source.rules else value


def show_in(value: Value, unit: Unit | None, system: System) -> Value:
    """Return the value marked to be shown in `unit`. None is the report's unit."""
    unit = None if unit is None or is_coherent(unit, system) else unit
    return value if unit is value.shown_unit else value._replace(shown_unit=unit)


def in_office_unit(value: Value, unit: Unit | None, system: System) -> Value:
    """Return the value marked to be shown in `unit`, or its counterpart in the system. None changes nothing."""
    return show_in(value, line_unit(unit, system), system) if unit else value


def in_line_unit(value: Value, system: System) -> Value:
    """Return the value as a number of the unit that it has in a substituted line."""
    return value.in_unit(line_unit(value.shown_unit, system)) if value.shown_unit else value


def in_usual_unit(
    result: Value, expression: Expression, values: Sequence[Value], system: System, allows_kips: bool = False
) -> Value:
    """Return a formula's result marked to be shown in the unit that follows from those of its arguments."""
    if not _has_shown_units(result, values):
        return result
    given = [line_unit(value.shown_unit, system) for value in values if value.dimension == result.dimension]
    unit = usual_unit(result.dimension, expression.scale(_scales(values, system)), given, system, allows_kips)
    # A length under a foot, such as a deflection, is in inches or millimeters.
    is_small = result.dimension == LENGTH and not at_least(abs(result.magnitude), FOOT.size)
    return show_in(result, None if is_small else unit, system)


def substitute(expression: Expression, values: Sequence[Value], result: Value, system: System) -> Working:
    """Return the substituted line, with each value in the unit that it is shown in and the conversions that follow."""
    if not _has_shown_units(result, values):
        return _working(expression, expression, values, result)
    line = expression.converting(_scales(values, system), scale_of(line_unit(result.shown_unit, system), system))
    return _working(expression, line, [in_line_unit(value, system) for value in values], in_line_unit(result, system))


def substitute_declared(formula: Formula, expression: Expression, values: Sequence[Value], result: Value) -> Working:
    """Return the substituted line of a formula that declares its units, with each value in the declared unit."""
    units = [*formula.units_of(expression), formula.result_unit]
    *numbers, native = (value.in_unit(unit) for value, unit in zip([*values, result], units, strict=True))
    differ = any(value.shown.unit != unit.name for value, unit in zip([*values, result], units, strict=True))
    return _working(expression, expression, numbers, native, differ)


def _has_shown_units(result: Value, values: Sequence[Value]) -> bool:
    return bool(result.shown_unit) or any(value.shown_unit for value in values)


def _scales(values: Sequence[Value], system: System) -> Scales:
    return tuple([(value.dimension, scale_of(line_unit(value.shown_unit, system), system)) for value in values])


def _working(
    expression: Expression, line: Expression, values: Sequence[Value], result: Value, has_own_units: bool = False
) -> Working:
    """Return a step's lines, with more digits wherever the usual ones would not reproduce the result."""
    texts = [value.text for value in values]
    figures = digits.RESULT_FIGURES
    while not digits.agrees(_keyed_in(line, texts), result.text):
        figures += 1
        if figures > _MAX_FIGURES:
            raise ArithmeticError("its digits cancel beyond what can be printed")
        texts = [_longer(value, figures) for value in values]
    arguments = {
        name: Argument(value.symbol, text, value.origin, value.unit)
        for name, value, text in zip(expression.parameters, values, texts, strict=True)
    }
    return Working(expression, arguments, line, has_own_units)


def _keyed_in(expression: Expression, texts: list[str]) -> float:
    try:
        return expression.function(*map(float, texts))
    except (ArithmeticError, ValueError):
        return math.nan


def _longer(value: Value, figures: int) -> str:
    is_whole = math.isclose(float(value.text), value.number, rel_tol=1e-12)
    return value.text if is_whole else digits.rounded(value.number, figures)
