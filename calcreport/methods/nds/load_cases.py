"""Each load case at its own duration: the working of the one that governs, and a table of all."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from calcreport.engine.calculation import Cell, Check, Grid, Status, Symbol, Utilization, Value
from calcreport.engine.cases import govern
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.nds.cases import Case
from calcreport.methods.nds.duration import time_factor
from calcreport.methods.nds.keys import Design


def work_cases(
    work: Worksheet,
    calc: Design,
    cases: Sequence[Case],
    parts: Mapping[str, str],
    work_case: Callable[[Worksheet, Case, Value], None],
) -> Case:
    """`work_case` takes a case and its factor for time. `parts` maps each part of the load to its column's heading.

    Gives the case that governs.
    """
    factors: list[Value] = []

    def attempt(case: Case, page: Worksheet) -> None:
        page.heading(f"{'Governing load case' if len(cases) > 1 else 'Load case'}: {case.name}")
        factors.append(time_factor(page, calc, case))
        work_case(page, case, factors[-1])

    unmet = _unmet(work)
    outcomes = govern(work, [partial(attempt, case) for case in cases])
    if len(cases) == 1:
        return cases[0]
    rows: list[tuple[Cell, ...]] = []
    for case, factor, outcome in zip(cases, factors, outcomes, strict=True):
        worst = max(outcome.checks, key=lambda check: check.utilization or 0, default=None)
        verdict: tuple[Cell, ...] = (None,) * 4
        if worst:
            verdict = (worst.name, worst.capacity, Utilization(worst.utilization or 0), worst.status)
        if unmet and verdict[-1] is not Status.FAIL:
            verdict = (unmet.name, None, None, unmet.status)
        rows.append((case.name, *(getattr(case, part) for part in parts), factor, *verdict))
    time = Symbol("lamda" if calc.is_lrfd else "C_D")
    columns: tuple[Cell, ...] = (
        "Load case",
        *parts.values(),
        time,
        "Governing check",
        "Capacity",
        "Utilization",
        "Verdict",
    )
    governing = next(index for index, outcome in enumerate(outcomes) if outcome.governs)
    work.show(Grid("Every load case; the marked one is worked above", columns, tuple(rows), governing))
    return cases[governing]


def _unmet(work: Worksheet) -> Check | None:
    """No case passes on a joint that is not permitted, or whose checks are missing an input."""
    return next((c for status in (Status.FAIL, Status.INCOMPLETE) for c in work.checks if c.status is status), None)
