"""Evaluating one of the engineer's formulas as a step."""

from collections.abc import Mapping
from dataclasses import replace

from calcreport.engine.calculation import Step, Value, keys_of
from calcreport.engine.dimensions import DimensionError
from calcreport.engine.formula import Formula
from calcreport.engine.prose import listed
from calcreport.engine.sources import Basis, Source
from calcreport.engine.substitution import in_unit, make_value, substitute
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.custom import errors
from calcreport.methods.custom.errors import Operand, StepError
from calcreport.methods.custom.notation import Literal, Rewritten, check_magnitude
from calcreport.methods.custom.unit_names import check_power
from calcreport.spec.kinds import kind_of
from calcreport.units import UNITLESS, Unit


def shown_in(value: Value, unit: Unit | None) -> Value:
    """Return the value marked to be shown in `unit` as well as in the report's units."""
    if unit is None or not unit.name:
        return value
    if unit.dimension != value.dimension:
        symbol = value.symbol or "the value"
        raise StepError(f"{symbol} is {kind_of(value.dimension)}, which cannot be shown in {unit.name}")
    return value._replace(shown="" if unit.name == value.unit else f"{in_unit(value, unit).text} {unit.name}")


def literal_value(literal: Literal, work: Worksheet) -> Value:
    return make_value(literal.typed, literal.magnitude, literal.unit.dimension, work.system, Basis.INPUT, exact=True)


class TypedFormula:
    """A formula that the engineer typed under `key`, bound to the values of its symbols.

    It is evaluated by the engine's `Formula`, as a built-in one is, but its errors are the engineer's to fix.
    """

    def __init__(
        self,
        work: Worksheet,
        key: str,
        symbol: str,
        right: Rewritten,
        known: Mapping[str, Value],
        label: str,
        source: Source,
    ) -> None:
        self._work, self._key = work, key
        self._formula = Formula(f"y = {right.text}", label, source, symbol=symbol)
        operands = {name: right.operands[name] for name in self._formula.expression.parameters}
        self._literals = [each for each in operands.values() if isinstance(each, Literal)]
        self._values = {
            name: known[each] if isinstance(each, str) else literal_value(each, work) for name, each in operands.items()
        }

    def solve(self, unit: Unit | None = None) -> Value:
        """Add the step for a formula that is valid in any consistent units. The result is also shown in `unit`."""
        result = shown_in(self._evaluate(self._formula), unit)
        return self._add_step(result, list(self._values.values()))

    def solve_empirical(self, units: Mapping[str, Unit], unit: Unit | None) -> Value:
        """Add the step for a formula that is valid only in `units`, which are given by the engineer's symbols."""
        formula = replace(self._formula, units=self._declared_units(units, unit))
        result = self._evaluate(formula)
        values = list(map(in_unit, self._values.values(), formula.units_of(formula.expression)))
        declared = [f"{value.symbol} in {value.unit}" for value in values if value.unit]
        reason = f"Empirical, with {listed(declared)}." if declared else "Empirical."
        return self._add_step(shown_in(result, unit), values, in_unit(result, formula.result_unit), reason)

    def _declared_units(self, units: Mapping[str, Unit], shown_unit: Unit | None) -> dict[str, Unit]:
        """Check the engineer's units against the formula, and return them by the formula's parameter names."""
        if self._literals:
            raise StepError("an empirical formula takes only plain numbers", f"Make {self._literals[0].typed} a given.")
        symbols = {self._formula.symbol, *(value.symbol for value in self._values.values())}
        if extra := [name for name in units if name not in symbols]:
            raise StepError(f"units names {listed(extra)}, which the formula does not use")
        declared = {self._formula.written_symbol: units.get(self._formula.symbol) or shown_unit or UNITLESS}
        for name, value in self._values.items():
            declared[name] = units.get(value.symbol, UNITLESS)
            if declared[name].dimension != value.dimension:
                raise StepError(f"{value.symbol} is {kind_of(value.dimension)}", "Give its unit in units.")
        return declared

    def _evaluate(self, formula: Formula) -> Value:
        expression, values = formula.expression, list(self._values.values())
        operands = {
            name: Operand(value.symbol, value.magnitude / unit.size)
            for (name, value), unit in zip(self._values.items(), formula.units_of(expression), strict=True)
        }
        try:
            errors.refuse_large_exponents(expression.tree, operands)
            magnitude = formula.evaluate(expression, [value.magnitude for value in values])
        except StepError:
            raise
        except (ArithmeticError, ValueError):
            raise errors.explain_arithmetic_error(expression.tree, operands) from None
        for size in (magnitude, magnitude / formula.result_unit.size):
            check_magnitude(size)
        try:
            dimension = formula.dimension(expression, tuple(value.dimension for value in values))
        except DimensionError as error:
            raise errors.explain_dimension_error(error, operands) from None
        for power in dimension:
            check_power(power)
        keys = keys_of(values) | {self._key}
        return self._work.next_value(formula.symbol, magnitude, dimension, formula.source, keys=keys)

    def _add_step(self, result: Value, values: list[Value], native: Value | None = None, reason: str = "") -> Value:
        formula = self._formula
        try:
            working = substitute(formula.expression, values, native or result)
        except ArithmeticError:
            raise StepError(
                "its digits cancel, so that no printed line would give its result", "Rearrange it."
            ) from None
        return self._work.add(Step(0, formula.label, result, formula.source, reason, working, native))
