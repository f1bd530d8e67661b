"""Finding the drawings, charts, premises, remarks and table rows that get revision bars.

The results do not store them, so both revisions are compared as this release calculates them.
"""

from collections.abc import Iterator, Sequence

from calcreport.engine.calculation import Calculation, Cell, Grid, Remark, Utilization, Value
from calcreport.record.pairing import alike
from calcreport.sheet.drawings import draw


def changed_figures(old: Calculation, new: Calculation) -> tuple[int, ...]:
    """Return the positions in `new.figures` of those that the earlier revision did not draw the same."""
    before = {draw(figure, new.system) for figure in old.figures}
    return tuple(at for at, figure in enumerate(new.figures) if draw(figure, new.system) not in before)


def changed_premises(old: Calculation, new: Calculation) -> tuple[str, ...]:
    return tuple(premise.label for premise in new.premises if premise not in old.premises)


def changed_remarks(old: Calculation, new: Calculation) -> tuple[str, ...]:
    before = {item.text for item in old.items if isinstance(item, Remark)}
    return tuple(item.text for item in new.items if isinstance(item, Remark) and item.text not in before)


def changed_rows(old: Calculation, new: Calculation) -> tuple[tuple[int, int], ...]:
    """Return each changed row as its table's position in `new.tables`, and its number. Row 0 is the caption."""
    unpaired = list(old.tables)
    rows: list[tuple[int, int]] = []
    for at, table in enumerate(new.tables):
        earlier = next((each for each in unpaired if each.title == table.title), None)
        if earlier:
            unpaired.remove(earlier)
        rows += [(at, number) for number in _changed_in(earlier, table)]
    return tuple(rows)


def _changed_in(old: Grid | None, new: Grid) -> Iterator[int]:
    if old is None or len(old.rows) > len(new.rows) or not alike(_content(old.columns), _content(new.columns)):
        yield 0
    before = _rows(old) if old else []
    for number, row in enumerate(_rows(new), 1):
        if not any(alike(row, earlier) for earlier in before):
            yield number


def _rows(table: Grid) -> list[list[object]]:
    return [[at == table.marked_row, *_content(row)] for at, row in enumerate(table.rows)]


def _content(cells: Sequence[Cell]) -> list[object]:
    """Return what the cells show, without the step that each value came from, which may only have been renumbered."""
    return [
        cell.magnitude if isinstance(cell, Value) else cell.ratio if isinstance(cell, Utilization) else str(cell)
        for cell in cells
    ]
