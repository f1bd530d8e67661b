"""An .xlsx workbook's cells, as Excel shows them. Formulas are never evaluated: their saved results are read."""

import io
import warnings
from collections.abc import Iterator
from itertools import repeat
from typing import Any

import openpyxl

from calcreport.errors import SpecError
from calcreport.spec import limits
from calcreport.spec.document import unreadable
from calcreport.spec.readers.archive import SPLIT_IT, damaged, hides_cells, merges_in, read_archive
from calcreport.spec.readers.cell_formats import cell_value
from calcreport.spec.readers.grid import Grid, Row, Spoilt

_MOST_CELLS = 4 * limits.VALUES  # counting the empty ones between


def read_workbook(name: str, data: bytes) -> Iterator[Grid]:
    """Each sheet's rows are read as they are asked for, so that a limit stops the reading where it is passed."""
    try:
        archive = read_archive(name, data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl would lose on saving
            results = _open(data, data_only=True)
            formulas = _open(data, data_only=False) if archive.has_formulas else repeat(None)
    except SpecError:
        raise
    except Exception as error:  # openpyxl and zipfile raise whatever a damaged part leads to
        raise damaged(name) from error
    cells_left = [_MOST_CELLS]
    for sheet, written in zip(results, formulas, strict=False):
        xml = archive.sheets.get(sheet.title, b"")
        yield Grid(
            sheet.title,
            _rows(name, sheet, written, archive.is_calculated, cells_left),
            is_hidden=sheet.sheet_state != "visible",
            merges=merges_in(xml),
            hides_cells=hides_cells(xml),
        )


def _open(data: bytes, data_only: bool) -> list[Any]:
    sheets: list[Any] = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False
    ).worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs state them wrongly, and rows would be lost
    return sheets


def _rows(name: str, sheet: Any, written: Any, is_calculated: bool, cells_left: list[int]) -> Iterator[Row]:
    try:
        rows = zip(sheet.iter_rows(), written.iter_rows() if written else repeat(()), strict=False)
        for number, (cells, formulas) in enumerate(rows, 1):
            cells_left[0] -= len(cells) + 1
            if cells_left[0] < 0:
                raise unreadable(name, f"spreads over more than {_MOST_CELLS:,} cells, {SPLIT_IT}")
            values = [cell_value(cell) for cell in cells]
            for index, formula in enumerate(formulas):
                if formula.data_type == "f" and _has_no_result(cells[index], is_calculated):
                    values[index] = Spoilt("is a formula with no saved result. Open the workbook, and save it again.")
            if any(values):
                yield number, values
    except SpecError:
        raise
    except Exception as error:
        raise damaged(name) from error


def _has_no_result(cell: Any, is_calculated: bool) -> bool:
    """A program that cannot work a formula saves nothing for it, or else a zero."""
    return cell.data_type != "str" if cell.value is None else cell.value == 0 and not is_calculated
