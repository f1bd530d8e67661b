"""Checking every load case at its own duration: the steps of the governing case, and a table of all of them."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeVar

from calcreport.engine.calculation import Cell, Check, Grid, Status, Symbol, Utilization, Value
from calcreport.engine.governing import Outcome, Trial, govern
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.loading.design_case import DesignCase
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.loading.keys import DesignKeys

Case = TypeVar("Case", bound=DesignCase)
T = TypeVar("T")

_MAX_ROWS, _HIGHEST = 10, 5


def most_critical(cases: Sequence[T], severity: Callable[[T], float], is_needed: Callable[[T], bool]) -> list[T]:
    """Return all of a few cases. Of many, return the most severe and any others that are needed, in their order."""
    if len(cases) <= _MAX_ROWS:
        return list(cases)
    highest = sorted(range(len(cases)), key=lambda at: -severity(cases[at]))[:_HIGHEST]
    return [case for at, case in enumerate(cases) if at in highest or is_needed(case)]


def govern_cases(work: Worksheet, cases: Sequence[Case], calculate: Callable[[Worksheet, Case], T]) -> Outcome[Case, T]:
    """Calculate every case and print the governing one.

    The check of another combination is kept only if it fails, or is the worst of its id in its direction.
    """
    return govern(work, cases, calculate, _checks_to_keep)


def check_cases(
    work: Worksheet,
    calc: DesignKeys,
    cases: Sequence[Case],
    headings: Mapping[str, str],
    check: Callable[[Worksheet, Case, Value], T],
    uses_duration: bool = True,
    is_brief: bool = False,
) -> Outcome[Case, tuple[Value, T]]:
    """Check every case, and print the governing one and a table of all. A trial's result starts with its C_D or λ.

    `check` takes a case and its C_D or λ. `headings` gives the column heading of each component in the table.
    Without `uses_duration`, no strength takes that factor, so it is not printed. With `is_brief`, a long table keeps
    only its most critical cases.
    """

    def calculate(sheet: Worksheet, case: Case) -> tuple[Value, T]:
        sheet.heading(f"{'Governing load case' if len(cases) > 1 else 'Load case'}: {case.name}")
        case, time = case.with_steps(sheet), time_factor(sheet, calc, case)
        if not uses_duration:
            sheet.print_if_used(time)
        return time, check(sheet, case, time)

    blocking = _blocking_check(work)
    outcome = govern_cases(work, cases, calculate)
    if len(cases) > 1:
        time_symbol = Symbol("lamda" if calc.is_lrfd else "C_D") if uses_duration else None
        _show_table(work, outcome, headings, time_symbol, blocking, is_brief)
    work.durations += [
        ("" if trial.candidate.combination else trial.candidate.load.path, trial.result[0].magnitude)
        for trial in outcome.trials
    ]
    return outcome


def _checks_to_keep(outcome: Outcome[Case, T]) -> Iterator[Check]:
    made = [(trial.candidate, trial is outcome.governing, check) for trial in outcome.trials for check in trial.checks]
    worst: dict[tuple[str, bool], Check] = {}
    for case, _, check in sorted(made, key=lambda each: (each[2].utilization or 0, each[1])):
        if case.combination:
            worst[check.id, case.is_reversed] = check
    for case, governs, check in made:
        is_needed = governs or not case.combination or check.status is Status.FAIL
        if is_needed or worst[check.id, case.is_reversed] is check:
            yield check


def _show_table(
    work: Worksheet,
    outcome: Outcome[Case, tuple[Value, T]],
    headings: Mapping[str, str],
    time_symbol: Symbol | None,
    blocking: Check | None,
    is_brief: bool,
) -> None:
    """Tabulate the cases. An incomplete combination has a row only if it governs or one of its checks was kept."""
    with_checks = {check.case for check in work.checks}

    def is_shown(trial: Trial[Case, tuple[Value, T]]) -> bool:
        case = trial.candidate
        is_complete = not case.combination or case.combination.is_complete
        return is_complete or case.name in with_checks or trial is outcome.governing

    def number(trial: Trial[Case, tuple[Value, T]]) -> float:
        combination = trial.candidate.combination
        return combination.equation.number if combination else math.inf

    def is_needed(trial: Trial[Case, tuple[Value, T]]) -> bool:
        return trial.candidate.name in with_checks or trial is outcome.governing

    every = sorted(filter(is_shown, outcome.trials), key=number)
    shown = most_critical(every, lambda trial: trial.utilization, is_needed) if is_brief else every
    combinations = [trial.candidate.combination for trial in outcome.trials]
    source = next((combination.equation.section for combination in combinations if combination), None)
    rows = []
    for trial in shown:
        case = trial.candidate
        mark = [case.combination.equation.mark if case.combination else None] if source else []
        loads = [case.table_value(work, component) for component in headings]
        time = [trial.result[0]] if time_symbol else []
        rows.append((*mark, case.name, *loads, *time, *_verdict(trial.checks, blocking)))
    columns: tuple[Cell, ...] = (
        *(["No."] if source else []),
        "Load case",
        *headings.values(),
        *([time_symbol] if time_symbol else []),
        "Governing check",
        "Capacity",
        "Utilization",
        "Verdict",
    )
    which = (
        "Every load case" if len(shown) == len(every) else f"The {len(shown)} most critical of {len(every)} load cases"
    )
    title = f"{which}; the marked one is calculated above"
    work.show(Grid(title, columns, tuple(rows), shown.index(outcome.governing), source))
    if len(every) < len(outcome.trials):
        work.remark("Each combination was also checked with each load other than dead left out. None is worse.")


def _verdict(checks: Sequence[Check], blocking: Check | None) -> tuple[Cell, ...]:
    """Return the last four cells of a case's row."""
    worst = max(checks, key=lambda check: check.utilization or 0, default=None)
    if blocking and not (worst and worst.status is Status.FAIL):
        return blocking.name, None, None, blocking.status
    return (worst.name, worst.capacity, Utilization(worst.utilization or 0), worst.status) if worst else (None,) * 4


def _blocking_check(work: Worksheet) -> Check | None:
    """Return an earlier check that failed or is incomplete, and so keeps every case from passing."""
    statuses = (Status.FAIL, Status.INCOMPLETE)
    return next((check for status in statuses for check in work.checks if check.status is status), None)
