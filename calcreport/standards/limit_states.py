"""Limit states are all weighed first. One that governs is then worked in full, and each of the others in one step."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Argument, Constant, Formula
from calcreport.engine.substitution import make_value
from calcreport.engine.worksheet import Worksheet


class Strength(NamedTuple):
    """The last step of a limit state, not yet written."""

    formula: Formula
    arguments: Mapping[str, Value | None]
    reason: str = ""

    @property
    def magnitude(self) -> float:
        return self.formula(**self.arguments)

    def solve(self, work: Worksheet) -> Value:
        return work.solve(self.formula, self.reason, **self.arguments)


LimitState = Callable[[Worksheet], Strength]  # works every step but the last


class Aside(Worksheet):
    """Gives values that lead to no step, for working that is not printed."""

    def solve(self, formula: Formula, reason: str = "", /, **arguments: Argument[Value]) -> Value:
        expression, values = formula.bind(arguments)
        dimension = formula.dimension(expression, tuple([value.dimension for value in values]))
        magnitude = expression.function(*[value.magnitude for value in values])
        return self.cell(formula.symbol, magnitude, dimension, formula.source)

    def constant(self, constant: Constant, reason: str = "") -> Value:
        return in_line(self, constant)


class Weighed(NamedTuple):
    state: LimitState
    strength: Strength
    magnitude: float

    def worked(self, work: Worksheet, in_full: bool) -> Strength:
        return self.state(work) if in_full else self.strength


def weigh(work: Worksheet, state: LimitState) -> Weighed:
    strength = state(Aside(work.system))
    return Weighed(state, strength, strength.magnitude)


def weakest(work: Worksheet, states: Iterable[LimitState]) -> Weighed:
    return min((weigh(work, state) for state in states), key=lambda each: each.magnitude)


def in_line(work: Worksheet, constant: Constant) -> Value:
    """A factor that stands in the formula of the clause that gives it, with no step of its own."""
    symbol, basis = constant.symbol, constant.source.basis
    return make_value(symbol, constant.magnitude, constant.dimension, work.system, basis, "", True, constant.text)


def several(count: Value | None) -> Value | None:
    """A count of one is left out of a product."""
    return count if count and count.magnitude > 1 else None
