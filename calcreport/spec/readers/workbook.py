"""An .xlsx workbook's cells, as Excel shows them. Formulas are never evaluated: their saved results are read."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import repeat
from typing import Any

import openpyxl

from calcreport.errors import SpecError
from calcreport.spec import limits
from calcreport.spec.readers.archive import Archive, damaged, hides_cells, merges_in, read_archive, too_large
from calcreport.spec.readers.cell_formats import UNCLEAR_UNIT, cell_value
from calcreport.spec.readers.format_rules import format_rules
from calcreport.spec.readers.grid import BadCell, Grid, Row

_MAX_CELLS = 4 * limits.VALUES  # counting the empty ones between


def read_workbook(name: str, data: bytes) -> Iterator[Grid]:
    """Yield each sheet. Rows are read lazily, so that reading stops as soon as a limit is exceeded."""
    with _refusing_damage(name):
        archive = read_archive(name, data)
    with _refusing_damage(name, archive.is_strict), warnings.catch_warnings(action="ignore"):
        results = _open(archive.data, data_only=True)
        formulas = _open(archive.data, data_only=False) if archive.has_formulas else repeat(None)
    cells_left = [_MAX_CELLS]
    for sheet, written in zip(results, formulas, strict=False):
        xml = archive.sheets.get(sheet.title, b"")
        yield Grid(
            sheet.title,
            _rows(name, sheet, written, archive, cells_left),
            is_hidden=sheet.sheet_state != "visible",
            merges=merges_in(xml),
            hides_cells=hides_cells(xml),
        )


@contextmanager
def _refusing_damage(name: str, is_strict: bool = False) -> Iterator[None]:
    try:
        yield
    except SpecError:
        raise
    except Exception as error:  # openpyxl and zipfile raise whatever a damaged part leads to
        raise damaged(name, is_strict) from error


def _open(data: bytes, data_only: bool) -> list[Any]:
    sheets: list[Any] = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False
    ).worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs state them wrongly, and rows would be lost
    return sheets


def _rows(name: str, sheet: Any, written: Any, archive: Archive, cells_left: list[int]) -> Iterator[Row]:
    with _refusing_damage(name, archive.is_strict):
        rules = format_rules(archive.sheets.get(sheet.title, b""), archive.styles)
        rows = _quietly(zip(sheet.iter_rows(), written.iter_rows() if written else repeat(()), strict=False))
        for number, (cells, formulas) in enumerate(rows, 1):
            cells_left[0] -= len(cells) + 1
            if cells_left[0] < 0:
                raise too_large(name, f"spreads over more than {_MAX_CELLS:,} cells")
            values = [cell_value(cell) for cell in cells]
            for index, cell in enumerate(cells if rules else ()):
                if type(cell.value) in (int, float) and any(rule.may_change_unit(cell) for rule in rules):
                    values[index] = UNCLEAR_UNIT
            for index, formula in enumerate(formulas):
                if formula.data_type == "f" and _has_no_result(cells[index], archive.is_calculated):
                    values[index] = BadCell(
                        "is a formula with no saved result.", "Open the workbook, and save it again."
                    )
            if any(values):
                yield number, values


def _quietly(rows: Iterator[Any]) -> Iterator[Any]:
    """Yield the rows with openpyxl's warnings suppressed. Warnings issued between rows are unaffected."""
    while True:
        with warnings.catch_warnings(action="ignore"):
            row = next(rows, None)
        if row is None:
            return
        yield row


def _has_no_result(cell: Any, is_calculated: bool) -> bool:
    """Return whether a formula was never evaluated. A program that cannot evaluate one saves nothing, or zero."""
    return cell.data_type != "str" if cell.value is None else cell.value == 0 and not is_calculated
