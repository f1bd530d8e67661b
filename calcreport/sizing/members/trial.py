"""A member or footing to be sized, and each size of it as the calc's own method calculates it."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from calcreport.engine.calculation import Calculation, Check, Condition, Status
from calcreport.errors import MISSING, Message, Problem, SpecError
from calcreport.methods.common.method import Method
from calcreport.pipeline.calculate import calculate_table
from calcreport.shortfall import check_name, shortfall, verdict_in_words
from calcreport.sizing.changes import Changes, with_changes
from calcreport.sizing.outcome import Obstacle, Proposal, Sizing
from calcreport.sizing.pasting import CalcSource, lines_to_paste
from calcreport.spec.document import Table, holds, undotted, value_at
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.calc import Calc
from calcreport.units import System

_DIMENSIONS = {"member.breadth", "member.depth", "footing.width", "footing.diameter", "footing.thickness"}


@dataclass(frozen=True)
class Trial:
    description: str
    changes: Changes
    calculation: Calculation

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.calculation.checks if check.status is Status.FAIL]

    @property
    def conditions_on_size(self) -> list[Condition]:
        """The conditions that another size would remove."""
        return [each for each in self.calculation.conditions if _DIMENSIONS.intersection(each.keys)]

    @property
    def passes(self) -> bool:
        return self.calculation.status is Status.PASS and not self.conditions_on_size

    def fails(self, *ids: str) -> bool:
        """Return whether a check fails that has one of these ids, alone or before a dot."""
        return any(check.id.partition(".")[0] in ids for check in self.failures)

    @property
    def distance_from_passing(self) -> tuple[int, float]:
        return sum(check.is_limit for check in self.failures), max(self.calculation.utilization or 0, 1)


class MissingInputError(Exception):
    """No size can be fully checked until the calc has another input."""

    def __init__(self, *messages: Message) -> None:
        self.messages = messages


@dataclass
class Subject:
    """The calc to be sized, with its reactions already written as loads."""

    calc: Calc
    table: Table
    method: Method
    system: System
    source: CalcSource
    inherits_a_size: bool = False  # it is like another calc, whose own proposal may be pasted too
    refusals: list[Problem] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.entries: Mapping[str, Any] = self.calc.entries()

    def typed(self, key: str) -> Any:
        return value_at(self.table, undotted(key))

    def is_from_product(self, key: str) -> bool:
        """Return whether a key comes from the firm's file, where a proposal cannot change it."""
        path = undotted(key)
        return holds(self.table, path) and not (holds(self.source.own, path) or holds(self.source.shared, path))

    def attempt(self, description: str, changes: Changes) -> Trial | None:
        """Calculate one size, or return None if the method refuses it. Raises MissingInputError."""
        try:
            calculation = calculate_table(with_changes(self.table, changes), self.system, self.source.from_defaults)
        except SpecError as error:
            self.refusals += error.problems
            return None
        if unchecked := [check for check in calculation.checks if check.status is Status.INCOMPLETE]:
            messages = {Message(f"Incomplete: {check.name}: {check.message}", check.keys): None for check in unchecked}
            raise MissingInputError(*messages)
        return Trial(description, changes, calculation)

    def verdict_as_given(self, description: str) -> Iterator[Message]:
        try:
            calculation = calculate_table(self.table, self.system, self.source.from_defaults)
        except SpecError:
            return
        yield Message(f"As given, {description}: {verdict_in_words(calculation)}.")

    def unchecked_sizes(self) -> Iterator[Message]:
        """Name each input without which some of the sizes could not be calculated."""
        for problem in dict.fromkeys(each for each in self.refusals if each.id == MISSING):
            yield Message(f"Some sizes could not be checked. {problem}", problem.keys)

    def propose(self, trial: Trial, *notes: Message, every: Quantity | None = None) -> Proposal:
        """Return a passing trial as a proposal. A calc that is like another states every key that is sized."""
        changes, source = trial.changes, self.source
        if self.inherits_a_size:
            source = source._replace(shared=with_changes(source.shared, dict.fromkeys(changes, "")))
        else:
            changes = {key: value for key, value in changes.items() if value is not None or self.typed(key) is not None}
        dropped = [key for key, value in changes.items() if value is None and self.typed(key) is not None]
        if dropped:
            listing = ", ".join(f"{key} ({self.typed(key)})" for key in dropped)
            notes = (*notes, Message(f"Removes {listing}.", tuple(dropped)))
        notes = (*notes, *(Message(f"Warning: {note.text}") for note in trial.calculation.warnings))
        lines = lines_to_paste(source, changes)
        return Proposal(trial.description, None, None, trial.calculation, changes, lines, notes, every)

    def explain(self, sizing: Sizing, trials: list[Trial], *advice: Message) -> Sizing:
        """Return the sizing with the reasons that none passes. Raises SpecError if every size was refused."""
        if not trials:
            raise SpecError(problem for problem, _ in Counter(self.refusals).most_common(1))
        closest = min(trials, key=lambda trial: trial.distance_from_passing)
        failures = sorted(closest.failures, key=lambda check: (check.is_limit, check.utilization or 0), reverse=True)
        reasons = [Message(f"{check_name(check)}: {shortfall(check)}", check.keys) for check in failures]
        reasons += [Message(each.text, each.keys) for each in closest.conditions_on_size]
        if failures:
            obstacle, name = Obstacle(failures[0].id, failures[0].name), check_name(failures[0])
        else:
            name = "A condition on its size"
            obstacle = Obstacle(closest.conditions_on_size[0].id, name)
        messages = (
            *sizing.messages,
            Message(f"Limiting check: {name}."),
            Message(f"Of the sizes tried, the closest to passing is {closest.description}:"),
            *dict.fromkeys(reasons),
            *advice,
            *self.unchecked_sizes(),
        )
        return replace(sizing, status="none", messages=messages, obstacle=obstacle, closest=closest.changes)
