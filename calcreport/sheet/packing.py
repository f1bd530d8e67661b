"""Sets the short steps of a long calc side by side. The sizes must match styles/steps.css."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby, pairwise
from typing import NamedTuple

from markupsafe import Markup

from calcreport.engine.calculation import Calculation, Grid, Item, Step
from calcreport.engine.sources import SPEC, Basis, Source
from calcreport.sheet.fonts import SANS, text_width
from calcreport.sheet.marks import Marks
from calcreport.sheet.steps import EQUALS, StepLayout, StepParts, citation, lay_out, typeset_step

_MANY_STEPS = 24  # counting the rows of tables
_PAGE = 24
_WIDTHS = (*range(5, 20), _PAGE)  # of a cell, in 24ths of the page
_MAX_STACKED = 3  # steps in one column of a row
_STACKING_COST = 1.5  # in points, so that steps are stacked only where that saves room
# Whether the source and the reason stand beside the label, in order of preference.
_ABOVE = ((True, False), (False, False), (True, True), (False, True))
_YEAR = re.compile(r"(?<=NDS)( Supplement)? \d{4}")
# In points.
_UNIT, _PADDING, _NUMBER, _GAP = 21.5, 8.5, 14, 4
_MATH, _LABEL, _SOURCE, _REASON = 9.5, 8, 7, 7.5
_TEXT_LINE, _RULE = 8.8, 1.8
_ROW_LABEL, _ROW_SOURCE, _ROW_REASON = 108, 96, 350
_KERNING = 1.015


class Cell(NamedTuple):
    """A step with its label above its formula."""

    step: Step
    parts: StepParts
    span: int
    breaks: list[int]  # the parts that start a new line, counting the result last
    source: str
    is_source_above: bool  # beside the label, rather than at the end
    is_reason_above: bool
    height: float

    @property
    def lines(self) -> list[Markup]:
        """The formulas on each line. The last ends where the result goes."""
        parts = [*(Markup(box.html) for box in self.parts.boxes), Markup()]
        return [Markup(" = ").join(parts[start:end]) for start, end in pairwise([0, *self.breaks, len(parts)])]


class Cells(NamedTuple):
    """A row of columns, each of one step or a stack of short ones."""

    columns: tuple[tuple[Cell, ...], ...]

    @property
    def cells(self) -> list[Cell]:
        return [cell for column in self.columns for cell in column]


_Column = tuple[int, int, int]  # its first step, its count of steps, and its span
_Filling = tuple[float, float, tuple[_Column, ...]]  # a row's height, the cost of its stacking, and its columns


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
    """Break steps into the rows of least total height. They read down each column of a row, and then across."""
    cells = [_cells(step, parts) for step, parts in steps]
    columns = [list(_columns(cells[start : start + _MAX_STACKED])) for start in range(len(steps) + 1)]

    @cache
    def fillings(start: int, width: int) -> dict[int, _Filling]:
        """Return the lowest way to fit the steps from `start` in a width, for each step that it can end before."""
        found: dict[int, _Filling] = {start: (0, 0, ())}
        for count, span, height in columns[start]:
            if span <= width:
                for end, (tallest, cost, rest) in fillings(start + count, width - span).items():
                    tallest, cost = max(height, tallest), cost + _STACKING_COST * (count - 1)
                    if end not in found or tallest + cost < found[end][0] + found[end][1]:
                        found[end] = tallest, cost, ((start, count, span), *rest)
        return found

    # For each first step: the least height from there on, and the columns of its row, or none for a `Row`.
    best: dict[int, tuple[float, tuple[_Column, ...]]] = {len(steps): (0, ())}
    rows = [Row(step, lay_out(step, parts)) for step, parts in steps]
    for start in reversed(range(len(steps))):
        options = [(_height(rows[start], steps[start][1]) + best[start + 1][0], tuple[_Column, ...]())]
        options += [
            (tall + cost + best[end][0], row) for end, (tall, cost, row) in fillings(start, _PAGE).items() if row
        ]
        best[start] = min(options, key=lambda option: round(option[0], 3))
    packed: list[Row | Cells] = []
    start = 0
    while start < len(steps):
        row = best[start][1]
        packed.append(_widened(row, cells) if row else rows[start])
        start += sum(count for _, count, _ in row) or 1
    return packed


def _columns(cells: Sequence[dict[int, Cell]]) -> Iterator[tuple[int, int, float]]:
    """Yield the count, span and height of each stack of the first steps that is lower than all narrower ones."""
    for count in range(1, len(cells) + 1):
        lowest = math.inf
        for span in _WIDTHS:
            if (height := sum(each[span].height if span in each else math.inf for each in cells[:count])) < lowest:
                lowest = height
                yield count, span, height


def _widened(row: Sequence[_Column], cells: Sequence[dict[int, Cell]]) -> Cells:
    """Make a row's columns fill the page, by widening the narrowest."""
    spans = [span for *_, span in row]
    while sum(spans) < _PAGE:
        spans[spans.index(min(spans))] += 1
    stacks = (cells[start : start + count] for start, count, _ in row)
    return Cells(tuple(tuple(each[span] for each in stack) for stack, span in zip(stacks, spans, strict=True)))


def short_citation(source: Source) -> str:
    """Cite a source without the NDS's edition, which stands under the calc's title."""
    if source.basis is Basis.INPUT and not source.document.reference:
        return source.locator
    if source.document == SPEC:
        return citation(source)
    name = _YEAR.sub(lambda found: " Supp." if found[1] else "", source.document.name)
    return f"{name}{' ' if name != source.document.name else ', '}{source.locator}"


def _cells(step: Step, parts: StepParts) -> dict[int, Cell]:
    """Lay out a step in each span that it fits in on two lines."""
    cited = short_citation(step.source)
    label, source = _NUMBER + _LABEL * text_width(step.label, SANS), _SOURCE * text_width(cited, SANS) + _GAP
    reason = _REASON * text_width(parts.reason, SANS) + _GAP if parts.reason else 0
    start = _MATH * (parts.symbol_width + EQUALS)
    widths = [_MATH * (box.width + EQUALS) for box in parts.boxes] + [_MATH * (parts.result_width - EQUALS)]
    tall = [box.ascent + box.descent for box in parts.boxes] + [0]
    narrowest = max(label, source - _GAP, start + max(widths))
    cells = {}
    for span in _WIDTHS:
        if (room := (span * _UNIT - _PADDING) / _KERNING) < narrowest:
            continue
        breaks, used, heights = [], start, [1.15]
        for at, width in enumerate(widths):
            if used + width > room:
                breaks.append(at)
                used, heights = start, [*heights, 1.15]
            used, heights[-1] = used + width, max(heights[-1], tall[at])
        if len(breaks) > 1:
            continue
        below, _, above = min(
            (math.ceil(max(used + source + reason - moved - room, 0) / (0.9 * room)), order, above)
            for order, above in enumerate(_ABOVE)
            if label + (moved := source * above[0] + reason * above[1]) <= room
        )
        height = _RULE + _TEXT_LINE * (1 + below) + _MATH * sum(heights)
        cells[span] = Cell(step, parts, span, breaks, cited, *above, height)
    return cells


def _height(row: Row, parts: StepParts) -> float:
    step, layout = row
    tall = [box.ascent + box.descent for box in parts.boxes] or [1.15]
    lines = max(tall) if len(layout.lines) == 1 else sum(tall) + 1.15 * (len(layout.lines) - len(tall))
    label = math.ceil(_LABEL * text_width(step.label, SANS) / _ROW_LABEL)
    source = math.ceil(_SOURCE * text_width(citation(step.source), SANS) / _ROW_SOURCE)
    above = source if layout.whole_page or layout.lines[0].under_source else 0
    reason = math.ceil(_REASON * text_width(layout.reason, SANS) / _ROW_REASON) * layout.reason_below
    return _RULE + max(_TEXT_LINE * max(label, source), _MATH * lines + _TEXT_LINE * (above + reason))
