"""Each load case at its own duration: the working of the one that governs, and a table of all."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Cell, Grid, Status, Symbol, Utilization, Value
from calcreport.engine.cases import govern
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.nds.duration import time_factor
from calcreport.methods.nds.keys import Design, Load


class Case(NamedTuple):
    load: Load
    demands: tuple[Value | None, ...]


def work_cases(
    work: Worksheet,
    calc: Design,
    cases: Sequence[Case],
    demands: tuple[str, ...],
    work_case: Callable[[Worksheet, Case, Value], None],
) -> None:
    """`work_case` takes a case and its factor for time. `demands` head the table's columns of loads."""
    factors: list[Value] = []

    def attempt(case: Case, page: Worksheet) -> None:
        page.heading(f"{'Governing load case' if len(cases) > 1 else 'Load case'}: {case.load.title}")
        factors.append(time_factor(page, calc, case.load))
        work_case(page, case, factors[-1])

    at_best = _best_verdict(work)
    outcomes = govern(work, [partial(attempt, case) for case in cases])
    if len(cases) == 1:
        return
    rows: list[tuple[Cell, ...]] = []
    for case, factor, outcome in zip(cases, factors, outcomes, strict=True):
        worst = max(outcome.checks, key=lambda check: check.utilization or 0, default=None)
        verdict: tuple[Cell, ...] = (None,) * 4
        if worst:
            status = at_best if worst.status is Status.PASS else worst.status
            verdict = (worst.name, worst.capacity, Utilization(worst.utilization or 0), status)
        rows.append((case.load.title, *case.demands, factor, *verdict))
    time = Symbol("lamda" if calc.is_lrfd else "C_D")
    columns: tuple[Cell, ...] = ("Load case", *demands, time, "Governing check", "Capacity", "Utilization", "Verdict")
    governing = next(index for index, outcome in enumerate(outcomes) if outcome.governs)
    work.show(Grid("Every load case; the marked one is worked above", columns, tuple(rows), governing))


def _best_verdict(work: Worksheet) -> Status:
    """No case passes on a joint that is not permitted, or whose checks are missing an input."""
    if work.broken_limits:
        return Status.FAIL
    return Status.INCOMPLETE if work.is_incomplete else Status.PASS
