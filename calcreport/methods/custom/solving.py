"""Evaluating one of the engineer's formulas as a step."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from calcreport.engine.algebra.expression import function_of
from calcreport.engine.algebra.parsing import parse
from calcreport.engine.calculation import Step, Topic, Value, keys_of
from calcreport.engine.dimensions import DimensionError, infer
from calcreport.engine.formula import Formula
from calcreport.engine.prose import listed
from calcreport.engine.sources import Basis, Source
from calcreport.engine.substitution import in_usual_unit, make_value, show_in, substitute, substitute_declared
from calcreport.engine.symbols import as_typed
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import sentences
from calcreport.methods.custom import angles, branching, errors
from calcreport.methods.custom.errors import Operand, StepError, check_power
from calcreport.methods.custom.notation import Literal, Rewritten, check_magnitude
from calcreport.spec.kinds import kind_of
from calcreport.units import NUMBER, UNITLESS, Dimension, Unit, written_unit


def shown_in(value: Value, unit: Unit | None, work: Worksheet) -> Value:
    """Return the value marked to be shown in `unit`, which the engineer typed."""
    if unit is None or not unit.name:
        return value
    if unit.dimension != value.dimension:
        symbol = value.symbol or "the value"
        raise StepError(f"{symbol} is {kind_of(value.dimension)}, which cannot be shown in {unit.name}")
    return show_in(value, unit, work.system)


def literal_value(literal: Literal, work: Worksheet) -> Value:
    value = make_value(literal.typed, literal.magnitude, literal.unit.dimension, work.system, Basis.INPUT, exact=True)
    return show_in(value, literal.unit, work.system)


def zero_like(value: Value, other: Value, work: Worksheet) -> Value:
    """Give a plain zero the dimension of `other`. Any other value is returned unchanged."""
    if value.symbol or value.magnitude or value.dimension != NUMBER:
        return value
    return make_value("", 0, other.dimension, work.system, Basis.INPUT, exact=True)


def lone_operand(right: Rewritten, known: Mapping[str, Value], work: Worksheet) -> Value | None:
    """Return the value of an expression that is one symbol or quantity, or else None."""
    sign, _, bare = right.text.rpartition(" ")
    operand = right.operands.get(bare)
    if isinstance(operand, str) and not sign:
        return known[operand]
    if sign in ("", "-") and bare[0].isdigit():
        operand = Literal(float(bare), UNITLESS, bare)
    if sign in ("", "-") and isinstance(operand, Literal):
        signed = operand._replace(magnitude=-operand.magnitude if sign else operand.magnitude, typed="")
        return literal_value(signed, work)
    return None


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
        self._work, self._key, self._right, self._known = work, key, right, known
        self._formula = Formula(f"y = {right.text}", label, source, symbol=symbol)
        self._operands = {
            name: known[each] if isinstance(each, str) else literal_value(each, work)
            for name, each in right.operands.items()
        }
        self._values: dict[str, Value] = {}  # of the branches that are taken, in the order of the parameters
        self._tested: list[Value] = []
        self._outcomes: list[str] = []

    def solve(self, unit: Unit | None = None, is_named: bool = True) -> Value:
        """Add the step for a formula that is valid in any consistent units. The result is shown in `unit`."""
        self._bind(branching.taken_branches(self._right.text, partial(self._decide, None)))
        result = self._evaluate(self._formula)
        dimensions = {name: value.dimension for name, value in self._values.items()}
        angles.refuse_conversion(self._formula.expression.tree, self._numbers(self._formula), dimensions)
        values, system = list(self._values.values()), self._work.system
        result = in_usual_unit(result, self._formula.expression, values, system, allows_kips=True)
        return self._add_step(self._formula, shown_in(result, unit, self._work), is_named=is_named)

    def solve_empirical(self, units: Mapping[str, Unit], unit: Unit | None) -> Value:
        """Add the step for a formula that is valid only in `units`, which are given by the engineer's symbols."""
        text = branching.taken_branches(self._right.text, partial(self._decide, units))
        self._bind(text)
        declared_units = self._declared_units(units, unit)
        every_unit = [*units.values(), *declared_units.values()]
        is_radians = angles.declares_radians(text, every_unit)
        if angles.assumes_degrees(text, every_unit):
            self._work.note(Topic.WARNING, f"{self._key}: units declares no angle, so its angles are read as degrees.")
        numbers = self._numbers(replace(self._formula, units=declared_units))
        angles.refuse_empirical_conversion(self._formula.expression.tree, numbers, is_radians)
        if is_radians:
            self._bind(angles.in_radians(text))
        formula = replace(self._formula, units=declared_units)
        result = self._evaluate(formula)
        values = list(map(Value.in_unit, self._values.values(), formula.units_of(formula.expression)))
        declared = [f"{as_typed(value.symbol)} in {written_unit(value.unit)}" for value in values if value.unit]
        reason = f"Empirical, with {listed(declared)}." if declared else "Empirical."
        return self._add_step(formula, shown_in(result, unit or formula.result_unit, self._work), reason)

    def _bind(self, text: str) -> None:
        self._formula = replace(self._formula, text=f"y = {text}")
        self._values = {name: self._operands[name] for name in self._formula.expression.parameters}

    def _decide(self, units: Mapping[str, Unit] | None, sides: list[str], signs: list[str]) -> bool:
        """Evaluate the test of an if(), and keep its outcome for the step's reason."""
        operands = [self._right.operands.get(token) for side in sides for token in side.split()]
        # In an empirical formula, a test of quantities or of symbols alone holds in any units.
        if any(isinstance(each, Literal) for each in operands) or all(operands):
            units = None
        values = [self._side(side, units) for side in sides]
        like = next((value for value in values if value.dimension != NUMBER), values[0])
        values = [zero_like(value, like, self._work) for value in values]
        if unlike := [value for value in values if value.dimension != like.dimension]:
            raise StepError(f"its test compares {kind_of(like.dimension)} with {kind_of(unlike[0].dimension)}")
        holds, sentence = branching.outcome([self._written(side) for side in sides], signs, values)
        self._tested += values
        self._outcomes.append(sentence)
        return holds

    def _side(self, text: str, units: Mapping[str, Unit] | None) -> Value:
        """Return one side of a test. A side with arithmetic gets its own step."""
        right, formula = self._right._replace(text=text), self._formula
        lone = lone_operand(right, self._known, self._work)
        if lone and not (units and lone.dimension != NUMBER):
            return lone
        label = f"{formula.label}: test" if formula.label else "Test"
        side = TypedFormula(self._work, self._key, "test", right, self._known, label, formula.source)
        if units is None:
            return side.solve()
        return side.solve_empirical({name: unit for name, unit in units.items() if name != formula.symbol}, None)

    def _written(self, text: str) -> str:
        """Return an expression in the engineer's symbols."""
        spaced = {"**": "^", ",": ", "} | {sign: f" {sign} " for sign in ("+", "-", *branching.COMPARISONS)}
        symbols = {name: as_typed(value.symbol) for name, value in self._operands.items()}
        written = "".join(symbols.get(token) or spaced.get(token, token) for token in text.split())
        return re.sub(r"(^|[(*/^] ?|  ) ?- ", r"\1-", written).replace("  ", " ")

    def _declared_units(self, units: Mapping[str, Unit], shown_unit: Unit | None) -> dict[str, Unit]:
        """Check the engineer's units against the formula, and return them by the formula's parameter names."""
        if literals := [each for name in self._values if isinstance(each := self._right.operands[name], Literal)]:
            raise StepError("an empirical formula takes only plain numbers", f"Make {literals[0].typed} a given.")
        symbols = {self._formula.symbol, *(value.symbol for value in self._operands.values())}
        if extra := [name for name in units if name not in symbols]:
            raise StepError(f"units names {listed(extra)}, which the formula does not use")
        declared = {self._formula.written_symbol: units.get(self._formula.symbol) or shown_unit or UNITLESS}
        for name, value in self._values.items():
            declared[name] = units.get(value.symbol, UNITLESS)
            if declared[name].dimension != value.dimension:
                raise StepError(f"{value.symbol} is {kind_of(value.dimension)}", "Give its unit in units.")
        return declared

    def _numbers(self, formula: Formula) -> dict[str, Operand]:
        return {
            name: Operand(value.symbol, value.magnitude / unit.size, value.dimension == NUMBER)
            for (name, value), unit in zip(self._values.items(), formula.units_of(formula.expression), strict=True)
        }

    def _dimension_of_branches(self) -> Dimension:
        """Return the dimension that the formula has whichever branches are taken. A plain zero fits any."""
        dimensions = {name: value.dimension for name, value in self._operands.items()}
        operands = {name: Operand(value.symbol, value.magnitude) for name, value in self._operands.items()}
        try:
            return infer(parse(branching.every_branch(self._right.text)), dimensions | {branching.ANY_BRANCH: NUMBER})
        except DimensionError as error:
            if function_of(error.node) == "max":
                raise StepError(f"it chooses between {listed(map(kind_of, error.dimensions))}") from None
            raise errors.explain_dimension_error(error, operands | {branching.ANY_BRANCH: Operand("1", 1)}) from None
        except ArithmeticError:
            raise StepError("an exponent has no value") from None

    def _evaluate(self, formula: Formula) -> Value:
        expression, values, operands = formula.expression, list(self._values.values()), self._numbers(formula)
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
            if self._outcomes and formula.units is None:
                dimension = self._dimension_of_branches()
            else:
                dimension = formula.dimension(expression, tuple(value.dimension for value in values))
        except DimensionError as error:
            raise errors.explain_dimension_error(error, operands) from None
        for power in dimension:
            check_power(power)
        keys = keys_of([*values, *self._tested]) | {self._key}
        return self._work.next_value(formula.symbol, magnitude, dimension, formula.source, keys=keys)

    def _add_step(self, formula: Formula, result: Value, reason: str = "", is_named: bool = True) -> Value:
        values, native = list(self._values.values()), None
        try:
            if formula.units is None:
                working = substitute(formula.expression, values, result, self._work.system)
            else:
                working = substitute_declared(formula, formula.expression, values, result)
                native = result.in_unit(formula.result_unit)
        except ArithmeticError:
            raise StepError(
                "its digits cancel, so that no printed line would give its result", "Rearrange it."
            ) from None
        return self._work.add(
            Step(
                0,
                formula.label,
                result,
                formula.source,
                sentences(*self._outcomes, reason),
                working,
                native,
                is_named=is_named,
            )
        )
