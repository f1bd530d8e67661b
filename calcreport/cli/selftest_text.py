"""Format the output of `selftest` as text: published values beside calculated ones."""

import click

from calcreport.cli.terminal import Cell, table
from calcreport.selftest.comparison import COLUMNS, CalculatedExample, Comparison, Verification

_HEADINGS = ("No.", "Result", *COLUMNS, "Verdict")
_COLORS = {"pass": "green", "fail": "red", "known": "yellow"}


def verification_text(verification: Verification) -> str:
    """Return one aligned table, with each source named above its rows."""
    examples = [example for chapter in verification.chapters for example in (*chapter.examples, *chapter.differences)]
    rows = [_row(example, comparison) for example in examples for comparison in example.comparisons]
    heading, *aligned = table(_HEADINGS, rows, right=("No.", *COLUMNS[1:]))
    lines, remaining = [], iter(aligned)
    for chapter in verification.chapters:
        lines.append(click.style(chapter.name, bold=True))
        lines += [f"  {heading}"] if chapter.examples or chapter.differences else []
        source = None
        for example in (*chapter.examples, *chapter.differences):
            lines += [f"  {example.source}"] if example.source != source else []
            source = example.source
            lines += [f"  {next(remaining)}" for _ in example.comparisons]
            lines += [f"    Refused: {example.refusal}"] if example.refusal else []
            lines += [f"    Known difference: {example.note}"] if example in chapter.differences else []
        lines += [f"  No published value tests {method.type} calcs by {method.name}." for method in chapter.untested]
        lines.append("")
    return "\n".join([*lines, click.style(verification.conclusion, fg="green" if verification.passes else "red")])


def _row(example: CalculatedExample, comparison: Comparison) -> list[Cell]:
    texts = (str(example.number), comparison.result, *comparison.columns())
    return [*map(Cell, texts), Cell(comparison.verdict, _COLORS[comparison.verdict])]
