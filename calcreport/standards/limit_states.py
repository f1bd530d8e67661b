"""Limit states of steel and concrete.

Each is first evaluated on a draft. The weakest is then printed, in full or in one step.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Literal, NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet


class Strength(NamedTuple):
    """The last step of a limit state, ready to be solved."""

    formula: Formula
    arguments: Mapping[str, Value | None]
    reason: str = ""
    basics: Callable[[Worksheet], Mapping[str, Value]] | None = None  # prints the arguments that are always derived

    @property
    def magnitude(self) -> float:
        return self.formula(**self.arguments)

    def solve(self, work: Worksheet) -> Value:
        return work.solve(self.formula, self.reason, **self.arguments)


LimitState = Callable[[Worksheet], Strength]  # writes every step but the last, and returns that one


class Evaluation(NamedTuple):
    """A limit state with the strength that it gave on a draft."""

    state: LimitState
    strength: Strength
    magnitude: float
    labels: Mapping[str, str]  # of the steps on the draft, by symbol

    def prepare(self, work: Worksheet, in_full: bool) -> Strength:
        """Return the last step. With `in_full`, first print the steps that lead to it; otherwise name their values."""
        if in_full:
            return self.state(work)
        terms = [
            f"{label}: {in_words(value)}."
            for value in self.strength.arguments.values()
            if value and (label := self.labels.get(value.symbol)) and not work.has_step_for(value)
        ]
        return self.strength._replace(reason=" ".join([self.strength.reason, *terms]).strip())


class Capacity(NamedTuple):
    """The shear or tension at which one limit state reaches its strength, in pounds."""

    action: Literal["shear", "tension"]
    name: str
    load: float


def weakest(work: Worksheet, states: Iterable[LimitState]) -> Evaluation:
    """Return the limit state with the lowest strength. Nothing is printed."""
    return min([evaluate(work, state) for state in states], key=lambda evaluation: evaluation.magnitude)


def evaluate(work: Worksheet, state: LimitState) -> Evaluation:
    """Calculate a limit state's strength without printing it."""
    draft = work.draft()
    strength = state(draft)
    return Evaluation(state, strength, strength.magnitude, draft.labels)


def unless_one(count: Value | None) -> Value | None:
    """Return None for a count of one, so that a formula prints without it."""
    return count if count and count.magnitude > 1 else None
