"""Each load case at its own duration: the working of the one that governs, and a table of all."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from calcreport.engine.calculation import Cell, Check, Grid, Status, Symbol, Utilization, Value
from calcreport.engine.cases import CaseOutcome, govern
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.nds.case import Case
from calcreport.methods.nds.duration import time_factor
from calcreport.methods.nds.keys import Design


def govern_cases(
    work: Worksheet, cases: Sequence[Case], work_case: Callable[[Worksheet, Case], None]
) -> list[CaseOutcome]:
    """As `govern`; but of the combinations, a check is kept only where it fails or is the worst in its sense."""
    page = work.branch()
    outcomes = govern(page, [partial(_work_one, work_case, case) for case in cases])
    work.keep_working(page)
    made = [(case, outcome, check) for case, outcome in zip(cases, outcomes, strict=True) for check in outcome.checks]
    worst: dict[tuple[str, bool], Check] = {}
    for case, _, check in sorted(made, key=lambda each: (each[2].utilization or 0, each[1].governs)):
        if case.combination:
            worst[check.name, case.is_reversed] = check
    for case, outcome, check in made:
        is_needed = outcome.governs or not case.combination or check.status is Status.FAIL
        if is_needed or worst[check.name, case.is_reversed] is check:
            work.keep_checks([check])
    return outcomes


def _work_one(work_case: Callable[[Worksheet, Case], None], case: Case, page: Worksheet) -> None:
    work_case(page, case)


def work_cases(
    work: Worksheet,
    calc: Design,
    cases: Sequence[Case],
    parts: Mapping[str, str],
    work_case: Callable[[Worksheet, Case, Value], None],
) -> Case:
    """`work_case` takes a case and its factor for time. `parts` maps each part of the load to its column's heading.

    Gives the case that governs, as `work_case` had it.
    """
    worked: list[tuple[Case, Value]] = []

    def attempt(page: Worksheet, case: Case) -> None:
        page.heading(f"{'Governing load case' if len(cases) > 1 else 'Load case'}: {case.name}")
        worked.append((case.worked(page), time_factor(page, calc, case)))
        work_case(page, *worked[-1])

    unmet = _unmet(work)
    outcomes = govern_cases(work, cases, attempt)
    governing = next(index for index, outcome in enumerate(outcomes) if outcome.governs)
    if len(cases) == 1:
        return worked[0][0]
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
        rows.append((*mark, case.name, *loads, worked[at][1], *_verdict(outcomes[at], unmet)))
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
    return worked[governing][0]


def _is_whole(case: Case) -> bool:
    return not case.combination or case.combination.mix.is_whole


def _signed(work: Worksheet, case: Case, part: str) -> Value | None:
    """A combination's name does not tell the sense that it acts in."""
    value: Value | None = getattr(case, part)
    if value and case.combination and case.is_reversed and part == "lateral":
        return work.cell(value.symbol, -value.magnitude, value.dimension, STATICS)
    return value


def _verdict(outcome: CaseOutcome, unmet: Check | None) -> tuple[Cell, ...]:
    worst = max(outcome.checks, key=lambda check: check.utilization or 0, default=None)
    if unmet and not (worst and worst.status is Status.FAIL):
        return unmet.name, None, None, unmet.status
    return (worst.name, worst.capacity, Utilization(worst.utilization or 0), worst.status) if worst else (None,) * 4


def _unmet(work: Worksheet) -> Check | None:
    """No case passes on a joint that is not permitted, or whose checks are missing an input."""
    return next((c for status in (Status.FAIL, Status.INCOMPLETE) for c in work.checks if c.status is status), None)
