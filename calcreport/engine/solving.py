"""The step that a formula or a constant makes. Steps are cached, since the calcs of a package repeat most of them."""

import math
from collections.abc import Sequence
from functools import lru_cache

from calcreport.engine.calculation import Step, Value, keys_of
from calcreport.engine.formula import Constant, Expression, Formula
from calcreport.engine.sources import Source
from calcreport.engine.substitution import (
    in_line_unit,
    in_office_unit,
    in_usual_unit,
    make_value,
    substitute,
    substitute_declared,
    with_rules,
)
from calcreport.errors import refusal
from calcreport.units import Dimension, System

ON_A_DRAFT = 0  # in place of a step's number


def origin_of(number: int) -> str:
    return "" if number == ON_A_DRAFT else f"s{number}"


def numbered(step: Step, number: int, system: System) -> Step:
    """Return the step with its number, and with its result as later lines take it."""
    if step.native or step.value.shown_unit:
        carried = in_line_unit(step.value, system)
        native = step.native or (carried if carried.unit != step.value.unit else None)
        return step._replace(number=number, native=native, carried=carried)
    return step.with_number(number)


def formula_step(
    formula: Formula,
    expression: Expression,
    values: Sequence[Value],
    source: Source,
    reason: str,
    number: int,
    system: System,
) -> Step:
    """Evaluate a formula. Its lines are left out on a draft. Raises SpecError if it has no value."""
    dimension = formula.dimension(expression, tuple([value.dimension for value in values]))
    try:
        magnitude = formula.evaluate(expression, [value.magnitude for value in values])
        if not math.isfinite(magnitude):
            raise OverflowError("the result is too large")
        write = _written_step if magnitude else _written_step.__wrapped__  # a cache cannot tell 0.0 from -0.0
        return write(formula, expression, tuple(values), magnitude, dimension, source, reason, number, system)
    except (ArithmeticError, ValueError) as error:
        given = ", ".join(f"{value.symbol} = {value.shown.text} {value.shown.unit}".strip() for value in values)
        finding = f'"{formula.label}" has no value for {given} ({error}).'
        raise refusal("", finding, "Check the inputs behind these.", id="no_value") from error


@lru_cache(maxsize=1 << 13, typed=True)
def _written_step(
    formula: Formula,
    expression: Expression,
    values: tuple[Value, ...],
    magnitude: float,
    dimension: Dimension,
    source: Source,
    reason: str,
    number: int,
    system: System,
) -> Step:
    origin, keys = origin_of(number), keys_of(values)
    result = make_value(formula.symbol, magnitude, dimension, system, source.basis, origin, keys=keys)
    result = with_rules(result, source, formula.right_side)
    if formula.shown_in:
        result = in_office_unit(result, formula.shown_in, system)
    elif formula.units is None:
        result = in_usual_unit(result, expression, values, system)
    elif formula.result_unit.size != 1:
        result = in_office_unit(result, formula.result_unit, system)
    if number == ON_A_DRAFT:
        return Step(number, formula.label, result, source, reason)
    if formula.units is None:
        working = substitute(expression, values, result, system)
    else:
        working = substitute_declared(formula, expression, values, result)
    native = result.in_unit(formula.result_unit) if working.has_own_units else None
    return numbered(Step(number, formula.label, result, source, reason, working, native), number, system)


@lru_cache(maxsize=1 << 10)
def constant_step(
    constant: Constant, source: Source, reason: str, keys: frozenset[str], number: int, system: System
) -> Step:
    magnitude, dimension, origin = constant.magnitude, constant.dimension, origin_of(number)
    value = make_value(constant.symbol, magnitude, dimension, system, source.basis, origin, True, constant.text, keys)
    value = with_rules(in_office_unit(value, constant.shown_in, system), source, constant.text)
    return numbered(Step(number, constant.label, value, source, reason), number, system)


@lru_cache(maxsize=1 << 10)
def constant_value(constant: Constant, system: System) -> Value:
    """Return a constant's value, for use without a step."""
    symbol, basis = constant.symbol, constant.source.basis
    value = make_value(symbol, constant.magnitude, constant.dimension, system, basis, "", True, constant.text)
    return in_office_unit(value, constant.shown_in, system)
