"""A sheet's cells, whether they came from CSV or from a workbook."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from calcreport.spec.document import key_parts
from calcreport.spec.load_kinds import kind_columns, kind_spellings
from calcreport.spec.shapes import Shape


class BadCell(NamedTuple):
    """A cell whose value cannot be read."""

    finding: str
    advice: str


Cell = object  # text, a BadCell, a date or a time; a number is Exact text, and an empty cell is ""
Row = tuple[int, Sequence[Cell]]  # with its number, counting from one


class Merge(NamedTuple):
    """A range of merged cells. Rows count from one and columns from zero, and both ends are included."""

    top: int
    bottom: int
    left: int
    right: int


class Grid(NamedTuple):
    sheet: str  # empty for CSV
    rows: Iterable[Row]
    separator: str = ""
    is_hidden: bool = False
    merges: Iterable[Merge] = ()
    hides_cells: bool = False  # some of its rows or columns


class CellAddress(NamedTuple):
    sheet: str
    row: int
    column: int | None = None

    def __str__(self) -> str:
        within = f"row {self.row}" if self.column is None else f"cell {column_letters(self.column)}{self.row}"
        return f'sheet "{self.sheet}", {within}' if self.sheet else within


NOTHING = ("-", "–", "—", "n/a")  # a cell that says "none", where an empty one takes a shared value
HEADER_ROWS = 100  # how far down the header may stand
_HEADER = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]])?", re.DOTALL)


@cache
def columns(calc: Shape) -> dict[str, Shape]:
    return dict(calc.dotted_keys())


@cache
def _by_words(calc: Shape) -> dict[str, str]:
    return kind_spellings(calc) | {key.replace(".", "_"): key for key in columns(calc)}


@cache
def headings(calc: Shape) -> dict[str, Shape]:
    """Return every valid column heading with its shape: the keys, and the kinds of load."""
    return columns(calc) | {heading: column.shape for heading, column in kind_columns(calc).items()}


def read_heading(cell: Cell, calc: Shape) -> tuple[str, str]:
    """Return a heading's key, normalized if it is known, and its unit. `Main thickness` is main.thickness."""
    match = _HEADER.fullmatch(str(cell).strip()[:200])
    assert match is not None
    parts = key_parts(match[1])
    return _by_words(calc).get("_".join(parts), ".".join(parts)), (match[2] or "").strip()


def known_headings(cells: Sequence[Cell], calc: Shape) -> set[str]:
    return {read_heading(cell, calc)[0] for cell in cells[:500] if cell} & headings(calc).keys()


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
