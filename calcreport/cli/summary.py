"""Format a report's verdicts as colored text. `click.echo` drops the colors unless it writes to a terminal."""

from collections import Counter

import click

from calcreport.cli.terminal import Cell, printable, table
from calcreport.engine.calculation import Calculation, Status
from calcreport.engine.digits import utilization_text
from calcreport.engine.prose import in_words
from calcreport.report import Report
from calcreport.shortfall import check_name, shortfall

COLORS = {Status.PASS: "green", Status.FAIL: "red", Status.INCOMPLETE: "yellow", Status.CAPACITY: "cyan"}
_TOTAL_COLORS: dict[str, str] = {status.value: color for status, color in COLORS.items()} | {"no check": "cyan"}
_HEADINGS = ("Calc", "Type", "Method", "Status", "Utilization", "Governing")


def summary(report: Report) -> str:
    """Return a table of the calcs, followed by their failures, conditions and warnings."""
    calculations = report.calculations
    lines = table(_HEADINGS, [_row(calculation) for calculation in calculations], right=["Utilization"])
    for calculation in calculations:
        if details := [*failures(calculation), *conditions(calculation), *_remarks(calculation)]:
            identity = calculation.identity
            heading = printable(f"{identity.id}: {identity.title}" if identity.title else identity.id)
            lines += ["", click.style(heading, bold=True), *(f"  {printable(line)}" for line in details)]
    if len(calculations) > 1:
        counts = Counter(c.verdict if c.is_custom and not c.loaded else c.status for c in calculations)
        totals = ", ".join(click.style(f"{counts[s]} {s}", fg=color) for s, color in _TOTAL_COLORS.items() if counts[s])
        conditional = sum(calculation.is_conditional for calculation in calculations)
        lines += [
            "",
            f"{len(calculations)} calcs: {totals}.{f' {conditional} with conditions.' if conditional else ''}",
        ]
    return "\n".join(lines)


def failures(calculation: Calculation) -> list[str]:
    """Return a line for each check that fails or is missing an input, with the governing one first."""
    failed = [check for check in calculation.checks if check.status is Status.FAIL]
    failed.sort(key=lambda check: check is not calculation.governing)
    lines = [
        f"{'Fails' if number else 'Governs'}: {check_name(check)}: {shortfall(check)}"
        for number, check in enumerate(failed)
    ]
    lines += [f"Incomplete: {c.name}: {c.message}" for c in calculation.checks if c.status is Status.INCOMPLETE]
    return list(dict.fromkeys(lines))


def conditions(calculation: Calculation) -> list[str]:
    """Return a line for each condition of the verdict. A failing calc lists none."""
    return [f"Condition: {each.text}" for each in calculation.conditions if calculation.status is not Status.FAIL]


def _verdict(calculation: Calculation) -> str:
    return calculation.verdict.upper() if calculation.is_conditional else calculation.verdict


def _row(calculation: Calculation) -> list[Cell]:
    identity, ratio, governing = calculation.identity, calculation.stated_utilization, calculation.governing
    no_ratio = "limit" if calculation.fails_on_a_limit else "-"
    overloaded = ratio is not None and ratio > 1
    return [
        Cell(identity.id),
        Cell(identity.type),
        Cell(identity.method),
        Cell(_verdict(calculation), "yellow" if calculation.is_conditional else COLORS[calculation.status]),
        Cell(no_ratio if ratio is None else utilization_text(ratio, not overloaded), "red" if overloaded else None),
        Cell(check_name(governing) if governing else "-"),
    ]


def _comparison_lines(calculation: Calculation) -> list[str]:
    comparison = calculation.comparison
    if comparison is None:
        return []
    other, sentences = comparison.calculation, comparison.messages
    if other and comparison.rated and other.fails_on_a_limit and other.governing:
        sentences.insert(0, f"{other.verdict}, on a limit: {check_name(other.governing)}.")
    elif other and comparison.rated and other.utilization is not None:
        sentences.insert(
            0, f"{other.verdict}, at utilization {utilization_text(other.utilization, other.utilization <= 1)}."
        )
    return [f"Compared with {comparison.identity.method}: {' '.join(sentences)}"] if sentences else []


def _remarks(calculation: Calculation) -> list[str]:
    lines = [f"Excluded: {c.name}: {c.message}" for c in calculation.checks if c.status is Status.EXCLUDED]
    if not calculation.loaded:
        mark = " (provisional)" if calculation.provisional else ""
        results = calculation.results
        lines += [f"{label}: {in_words(results[name])}{mark}" for name, label in calculation.headlines.items()]
    return lines + _comparison_lines(calculation) + [f"Warning: {note.text}" for note in calculation.warnings]
