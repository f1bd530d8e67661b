"""One of the engineer's formulas as a step."""

from collections.abc import Mapping

from calcreport.engine.calculation import Step, Value
from calcreport.engine.digits import rounded
from calcreport.engine.dimensions import DimensionError
from calcreport.engine.formula import Expression, Formula
from calcreport.engine.parsing import FormulaError
from calcreport.engine.prose import listed
from calcreport.engine.sources import Basis, Source
from calcreport.engine.substitution import make_value, substitute
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.custom import faults
from calcreport.methods.custom.notation import Literal, Rewritten, bounded
from calcreport.methods.custom.unit_names import Unit
from calcreport.spec.kinds import kind_of
from calcreport.units import NUMBER, Dimension


def shown_in(value: Value, unit: Unit | None) -> Value:
    if unit is None or not unit.name:
        return value
    if unit.dimension != value.dimension:
        raise FormulaError(
            f"{value.symbol or 'the value'} is {kind_of(value.dimension)}, which cannot be shown in {unit.name}"
        )
    return value._replace(shown="" if unit.name == value.unit else f"{unit.text(value)} {unit.name}")


def literal_value(literal: Literal, work: Worksheet) -> Value:
    return make_value(literal.typed, literal.magnitude, literal.unit.dimension, work.system, Basis.INPUT, exact=True)


class Solver:
    def __init__(
        self, work: Worksheet, symbol: str, right: Rewritten, known: Mapping[str, Value], label: str, source: Source
    ) -> None:
        self._work, self._symbol, self._label, self._source = work, symbol, label, source
        self._expression: Expression = Formula(f"y = {right.text}", label, source).expression
        operands = {name: right.operands[name] for name in self._expression.parameters}
        self._literals = [each for each in operands.values() if isinstance(each, Literal)]
        self._values = {
            name: known[each] if isinstance(each, str) else literal_value(each, work) for name, each in operands.items()
        }

    def coherent(self, unit: Unit | None) -> Value:
        magnitude = self._evaluate(self._values)
        try:
            dimension = self._expression.dimension(tuple(value.dimension for value in self._values.values()))
        except DimensionError as error:
            raise faults.of_dimensions(error, self._values) from None
        return self._step(self._result(magnitude, dimension, unit), self._values)

    def empirical(self, units: Mapping[str, Unit], unit: Unit | None) -> Value:
        """Each value goes in as a number of its declared unit, and the result comes out as one."""
        if self._literals:
            raise FormulaError(f"an empirical formula holds plain numbers. Make {self._literals[0].typed} a given")
        if strays := [name for name in units if name not in {self._symbol, *(v.symbol for v in self._values.values())}]:
            raise FormulaError(f"units names {listed(strays)}, which the formula does not hold")
        gives = units.get(self._symbol) or unit or Unit("", NUMBER, 1)
        values = {name: _as_declared(value, units.get(value.symbol)) for name, value in self._values.items()}
        number = self._evaluate(values)
        result = self._result(bounded(number * gives.scale), gives.dimension, unit)
        native = result._replace(magnitude=number, number=number, text=rounded(number), unit=gives.name, shown="")
        declared = [f"{value.symbol} in {value.unit}" for value in values.values() if value.unit]
        return self._step(result, values, native, f"Empirical, with {listed(declared)}." if declared else "Empirical.")

    def _evaluate(self, values: Mapping[str, Value]) -> float:
        try:
            faults.refuse_great_exponents(self._expression.tree, values)
            return bounded(self._expression.function(*(value.magnitude for value in values.values())))
        except FormulaError:
            raise
        except (ArithmeticError, ValueError):
            raise faults.of_arithmetic(self._expression.tree, values) from None

    def _result(self, magnitude: float, dimension: Dimension, unit: Unit | None) -> Value:
        if any(abs(power) > 12 for power in dimension):
            raise FormulaError("the power of a unit is at most 12")
        return shown_in(self._work.next_value(self._symbol, magnitude, dimension, self._source), unit)

    def _step(self, result: Value, values: Mapping[str, Value], native: Value | None = None, reason: str = "") -> Value:
        try:
            working = substitute(self._expression, list(values.values()), native or result)
        except ArithmeticError:
            raise FormulaError(
                "its digits cancel, so that no printed line would give its result. Rearrange it"
            ) from None
        return self._work.add(Step(0, self._label, result, self._source, reason, working, native))


def _as_declared(value: Value, unit: Unit | None) -> Value:
    if unit is None and value.dimension == NUMBER:
        return value
    if unit is None or unit.dimension != value.dimension:
        raise FormulaError(f"{value.symbol} is {kind_of(value.dimension)}. Give its unit in units")
    number = unit.number(value)
    return value._replace(magnitude=number, number=number, text=unit.text(value), unit=unit.name, shown="")
