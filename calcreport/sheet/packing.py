"""Sets the short steps of a long calc side by side. The sizes must match styles/steps.css."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import groupby, product
from typing import NamedTuple

from markupsafe import Markup

from calcreport.engine.calculation import Calculation, Grid, Item, Step
from calcreport.engine.sources import SPEC, Basis, Source
from calcreport.sheet.fonts import SANS, text_width
from calcreport.sheet.marks import Marks
from calcreport.sheet.steps import EQUALS, StepLayout, StepParts, citation, lay_out, typeset_step

_MANY_STEPS = 24  # counting the rows of tables
_WIDTHS = (3, 4, 5, 6, 7, 8, 9, 12)  # of a cell, in twelfths of the page
_SPANS = sorted(  # the rows that they can make, the most even first
    (spans for count in range(1, 5) for spans in product(_WIDTHS, repeat=count) if sum(spans) == 12),
    key=lambda spans: max(spans) - min(spans),
)
_YEAR = re.compile(r"(?<=NDS)( Supplement)? \d{4}")
# In points.
_TWELFTH, _PADDING, _NUMBER, _GAP = 43, 8.5, 14, 4
_MATH, _LABEL, _SOURCE, _REASON = 9.5, 8, 7, 7.5
_TEXT_LINE, _RULE = 8.8, 1.8
_ROW_LABEL, _ROW_SOURCE, _ROW_REASON = 108, 96, 350
_KERNING = 1.015


class Cell(NamedTuple):
    """A step with its label above its formula."""

    step: Step
    parts: StepParts
    span: int
    lines: list[Markup]  # the last ends where the result goes
    source: str
    is_source_above: bool  # beside the label, rather than at the end
    height: float


class Cells(NamedTuple):
    cells: list[Cell]


class Row(NamedTuple):
    """A step alone on the page's width, with its label beside its formula."""

    step: Step
    layout: StepLayout


def is_long(calculation: Calculation) -> bool:
    rows = sum(len(item.rows) for item in calculation.items if isinstance(item, Grid))
    return len(calculation.printed_steps) + rows > _MANY_STEPS


def arranged(calculation: Calculation, marks: Marks) -> Iterator[Item | Row | Cells]:
    """Yield a calc's items, with its steps laid out in the fewest points of height if it has many."""
    is_packed = is_long(calculation)
    for are_steps, items in groupby(calculation.items, lambda item: isinstance(item, Step)):
        if not are_steps:
            yield from items
            continue
        steps = [
            (step, typeset_step(step, marks.link, marks.taken.get(step.value.origin)))
            for step in items
            if isinstance(step, Step)
        ]
        yield from _packed(steps) if is_packed else (Row(step, lay_out(step, parts)) for step, parts in steps)


def _packed(steps: Sequence[tuple[Step, StepParts]]) -> list[Row | Cells]:
    cells = [{span: _cell(step, parts, span) for span in _WIDTHS} for step, parts in steps]
    best: list[tuple[float, list[Row | Cells]]] = [(0, [])]  # for each count of steps: the least height, and its rows
    for end, (step, parts) in enumerate(steps, 1):
        row = Row(step, lay_out(step, parts))
        options: list[tuple[float, list[Row | Cells]]] = [(best[-1][0] + _height(row, parts), [*best[-1][1], row])]
        for spans in (spans for spans in _SPANS if len(spans) <= end):
            start = end - len(spans)
            fitted = [cell for each, span in zip(cells[start:end], spans, strict=True) if (cell := each[span])]
            if len(fitted) == len(spans):
                height, rows = best[start]
                options.append((height + max(cell.height for cell in fitted), [*rows, Cells(fitted)]))
        best.append(min(options, key=lambda option: round(option[0], 3)))
    return best[-1][1]


def short_citation(source: Source) -> str:
    """Cite a source without the NDS's edition, which stands under the calc's title."""
    if source.basis is Basis.INPUT and not source.document.reference:
        return source.locator
    if source.document == SPEC:
        return citation(source)
    name = _YEAR.sub(lambda found: " Supp." if found[1] else "", source.document.name)
    return f"{name}{' ' if name != source.document.name else ', '}{source.locator}"


def _cell(step: Step, parts: StepParts, span: int) -> Cell | None:
    """Lay out a step in so many twelfths of the page, or return None if a part of it is too wide."""
    cited = short_citation(step.source)
    room = (span * _TWELFTH - _PADDING) / _KERNING
    label, source = _NUMBER + _LABEL * text_width(step.label, SANS), _SOURCE * text_width(cited, SANS) + _GAP
    start = _MATH * (parts.symbol_width + EQUALS)
    widths = [_MATH * (box.width + EQUALS) for box in parts.boxes] + [_MATH * (parts.result_width - EQUALS)]
    if max(label, source - _GAP) > room or start + max(widths) > room:
        return None
    lines, used, heights = [Markup()], start, [1.15]
    for box, width in zip([*parts.boxes, None], widths, strict=True):
        if used + width > room:
            lines.append(Markup())
            used, heights = start, [*heights, 1.15]
        elif used > start:
            lines[-1] += Markup(" = ")
        used += width
        if box:
            lines[-1] += Markup(box.html)
            heights[-1] = max(heights[-1], box.ascent + box.descent)
    is_source_above = label + source <= room
    after = (_REASON * text_width(parts.reason, SANS) + _GAP if parts.reason else 0) + (
        0 if is_source_above else source
    )
    below = math.ceil(max(used + after - room, 0) / (0.9 * room))
    if len(lines) > 2:
        return None
    return Cell(
        step, parts, span, lines, cited, is_source_above, _RULE + _TEXT_LINE * (1 + below) + _MATH * sum(heights)
    )


def _height(row: Row, parts: StepParts) -> float:
    step, layout = row
    tall = [box.ascent + box.descent for box in parts.boxes] or [1.15]
    lines = max(tall) if len(layout.lines) == 1 else sum(tall) + 1.15 * (len(layout.lines) - len(tall))
    label = math.ceil(_LABEL * text_width(step.label, SANS) / _ROW_LABEL)
    source = math.ceil(_SOURCE * text_width(citation(step.source), SANS) / _ROW_SOURCE)
    above = source if layout.whole_page or layout.lines[0].under_source else 0
    reason = math.ceil(_REASON * text_width(layout.reason, SANS) / _ROW_REASON) * layout.reason_below
    return _RULE + max(_TEXT_LINE * max(label, source), _MATH * lines + _TEXT_LINE * (above + reason))
