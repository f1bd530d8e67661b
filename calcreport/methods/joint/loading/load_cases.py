"""Each load case at its own duration: the working of the one that governs, and a table of all."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

from calcreport.engine.calculation import Cell, Check, Grid, Status, Symbol, Utilization, Value
from calcreport.engine.governing import Outcome, govern
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.connection import Design
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.loading.duration import time_factor

T = TypeVar("T")


def govern_cases(work: Worksheet, cases: Sequence[Case], work_case: Callable[[Worksheet, Case], T]) -> Outcome[Case, T]:
    """As `govern`; but of the combinations, a check is kept only where it fails or is the worst in its sense."""
    return govern(work, cases, work_case, _needed_checks)


def _needed_checks(outcome: Outcome[Case, T]) -> Iterator[Check]:
    made = [(trial.candidate, trial is outcome.governing, check) for trial in outcome.trials for check in trial.checks]
    worst: dict[tuple[str, bool], Check] = {}
    for case, _, check in sorted(made, key=lambda each: (each[2].utilization or 0, each[1])):
        if case.combination:
            worst[check.name, case.is_reversed] = check
    for case, governs, check in made:
        is_needed = governs or not case.combination or check.status is Status.FAIL
        if is_needed or worst[check.name, case.is_reversed] is check:
            yield check


def work_cases(
    work: Worksheet,
    calc: Design,
    cases: Sequence[Case],
    parts: Mapping[str, str],
    work_case: Callable[[Worksheet, Case, Value], T],
) -> T:
    """`work_case` takes a case and its factor for time. `parts` maps each part of the load to its column's heading.

    Returns what `work_case` returned for the governing case.
    """

    def attempt(page: Worksheet, case: Case) -> tuple[Value, T]:
        page.heading(f"{'Governing load case' if len(cases) > 1 else 'Load case'}: {case.name}")
        case, time = case.worked(page), time_factor(page, calc, case)
        return time, work_case(page, case, time)

    unmet = _unmet(work)
    outcome = govern_cases(work, cases, attempt)
    governing = outcome.trials.index(outcome.governing)
    if len(cases) == 1:
        return outcome.governing.result[1]
    named = {check.case for check in work.checks}
    shown = [at for at, case in enumerate(cases) if case.name in named or _is_whole(case) or at == governing]
    is_combined = any(case.combination for case in cases)
    if is_combined:
        shown.sort(key=lambda at: each.mix.combination.number if (each := cases[at].combination) else 99)
    rows = []
    for at in shown:
        case = cases[at]
        mark = (case.combination.mix.combination.mark if case.combination else None,) * is_combined
        loads = (_signed(work, case, part) for part in parts)
        rows.append(
            (*mark, case.name, *loads, outcome.trials[at].result[0], *_verdict(outcome.trials[at].checks, unmet))
        )
    time = Symbol("lamda" if calc.is_lrfd else "C_D")
    columns: tuple[Cell, ...] = (
        *("No.",) * is_combined,
        "Load case",
        *parts.values(),
        time,
        "Governing check",
        "Capacity",
        "Utilization",
        "Verdict",
    )
    source = next((case.combination.mix.combination.chapter for case in cases if case.combination), None)
    title = "Every load case; the marked one is worked above"
    work.show(Grid(title, columns, tuple(rows), shown.index(governing), source))
    if len(shown) < len(cases):
        work.remark("Each combination was also tried with its loads other than dead left out in turn. None is worse.")
    return outcome.governing.result[1]


def _is_whole(case: Case) -> bool:
    return not case.combination or case.combination.mix.is_whole


def _signed(work: Worksheet, case: Case, part: str) -> Value | None:
    """A combination's name does not tell the sense that it acts in."""
    value: Value | None = getattr(case, part)
    if value and case.combination and case.is_reversed and part == "lateral":
        return work.cell(value.symbol, -value.magnitude, value.dimension, STATICS)
    return value


def _verdict(checks: Sequence[Check], unmet: Check | None) -> tuple[Cell, ...]:
    worst = max(checks, key=lambda check: check.utilization or 0, default=None)
    if unmet and not (worst and worst.status is Status.FAIL):
        return unmet.name, None, None, unmet.status
    return (worst.name, worst.capacity, Utilization(worst.utilization or 0), worst.status) if worst else (None,) * 4


def _unmet(work: Worksheet) -> Check | None:
    """No case passes on a joint that is not permitted, or whose checks are missing an input."""
    return next((c for status in (Status.FAIL, Status.INCOMPLETE) for c in work.checks if c.status is status), None)
