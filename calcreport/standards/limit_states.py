"""Limit states are all weighed first. One that governs is then worked in full, and each of the others in one step."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.governing import find_governing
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


class Weighed(NamedTuple):
    state: LimitState
    strength: Strength
    magnitude: float

    def worked(self, work: Worksheet, in_full: bool) -> Strength:
        return self.state(work) if in_full else self.strength


def weakest(work: Worksheet, states: Iterable[LimitState]) -> Weighed:
    """Return the limit state with the lowest strength. Nothing is printed."""
    found = find_governing(work, states, lambda draft, state: state(draft), lambda trial: -trial.result.magnitude)
    return Weighed(found.governing.candidate, found.governing.result, found.governing.result.magnitude)


def weigh(work: Worksheet, state: LimitState) -> Weighed:
    return weakest(work, [state])


def several(count: Value | None) -> Value | None:
    """A count of one is left out of a product."""
    return count if count and count.magnitude > 1 else None
