"""Finding the governing load case or limit state: each is calculated on a draft, and the worst is printed."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from calcreport.engine.calculation import Check, highest_utilization
from calcreport.engine.worksheet import Worksheet

Candidate = TypeVar("Candidate")
Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Trial(Generic[Candidate, Result]):
    """One candidate, with what its calculation returned and the checks that it made."""

    candidate: Candidate
    result: Result
    checks: tuple[Check, ...]
    sheet: Worksheet

    @property
    def utilization(self) -> float:
        return highest_utilization(self.checks) or 0


@dataclass(frozen=True)
class Outcome(Generic[Candidate, Result]):
    """The trials of all candidates in their given order, and the one that governs."""

    trials: Sequence[Trial[Candidate, Result]]
    governing: Trial[Candidate, Result]

    def every_check(self) -> list[Check]:
        return [check for trial in self.trials for check in trial.checks]


def find_governing(
    work: Worksheet,
    candidates: Iterable[Candidate],
    calculate: Callable[[Worksheet, Candidate], Result],
    severity: Callable[[Trial[Candidate, Result]], float] = lambda trial: trial.utilization,
) -> Outcome[Candidate, Result]:
    """Calculate each candidate on a draft and pick the most severe, or the first of equals. Nothing is printed."""
    trials = []
    for candidate in candidates:
        draft = work.draft()
        trials.append(Trial(candidate, calculate(draft, candidate), draft.checks, draft))
    return Outcome(trials, max(trials, key=severity))


def govern(
    work: Worksheet,
    cases: Sequence[Candidate],
    calculate: Callable[[Worksheet, Candidate], Result],
    select: Callable[[Outcome[Candidate, Result]], Iterable[Check]] = Outcome.every_check,
) -> Outcome[Candidate, Result]:
    """Calculate every load case, and print the steps of the one with the highest utilization.

    The notes and conditions of all cases are kept. So are the checks that `select` returns, by default all of them,
    so that a case that is not printed can still fail the calc.
    """
    drafts = find_governing(work, cases, calculate) if len(cases) > 1 else None
    case = drafts.governing.candidate if drafts else cases[0]
    with work.holding_checks() as checks:
        result = calculate(work, case)
    printed = Trial(case, result, tuple(checks), work)
    trials = [printed if trial is drafts.governing else trial for trial in drafts.trials] if drafts else [printed]
    for trial in trials:
        if trial is not printed:
            work.keep_notes(trial.sheet)
    outcome = Outcome(trials, printed)
    work.keep_checks(select(outcome))
    return outcome
