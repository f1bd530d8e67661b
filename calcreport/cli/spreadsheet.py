"""Export a report's results as CSV or XLSX. A user's text never becomes a formula."""

import csv
import io
from collections.abc import Sequence

from calcreport.cli.summary import conditions, failures
from calcreport.cli.terminal import printable
from calcreport.engine.calculation import Calculation, Check
from calcreport.report import Report
from calcreport.shortfall import shortfall

Row = Sequence[str | float | None]

_CHECK_HEADINGS = ("load", "demand", "capacity", "unit")
_FORMULA_PREFIXES = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_MAX_COLUMN_WIDTH = 60


def results_csv(report: Report) -> bytes:
    """Return a CSV file with one row for each calc. Its byte-order mark tells Excel that it is UTF-8."""
    text = io.StringIO()
    # Text is always quoted, so that a reader that splits at semicolons cannot start a new cell inside it.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(
        [_escape_formula(cell) if isinstance(cell, str) else cell for cell in row] for row in _calc_rows(report)
    )
    return text.getvalue().encode("utf-8-sig")


def results_xlsx(report: Report) -> bytes:
    """Return a workbook with the rows of the CSV on one sheet, and every check on another."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    from calcreport.xlsx import workbook_bytes

    book, bold = Workbook(), Font(bold=True)
    book.remove(book.worksheets[0])
    for title, rows in (("Results", _calc_rows(report)), ("Checks", _check_rows(report))):
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "B2"
        for number, column in enumerate(zip(*rows, strict=True), 1):
            longest = max(len(cell) if isinstance(cell, str) else 10 for cell in column)
            sheet.column_dimensions[get_column_letter(number)].width = min(longest + 2, _MAX_COLUMN_WIDTH)
        for row in rows:
            cells = [WriteOnlyCell(sheet, _xml_safe(v) or None if isinstance(v, str) else v) for v in row]
            for cell in cells:
                if isinstance(cell.value, str):
                    cell.data_type = "s"  # openpyxl treats "=…" as a formula, and "#N/A" as an error
                    if cell.value.startswith(_FORMULA_PREFIXES):
                        cell.quotePrefix = True  # so that it stays text when someone edits the cell
                if row is rows[0]:
                    cell.font = bold
            sheet.append(cells)
    return workbook_bytes(book)


def _xml_safe(text: str) -> str:
    """Replace the characters that XML does not allow."""
    return printable(text).replace("\ufffe", "\ufffd").replace("\uffff", "\ufffd")


def _escape_formula(text: str) -> str:
    text = _xml_safe(text)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_PREFIXES) else text


def _calc_rows(report: Report) -> list[Row]:
    named = [_results(calculation) for calculation in report.calculations]
    columns = list(dict.fromkeys(heading for results in named for heading in results))
    headings = ("id", "title", "type", "method", "status", "utilization", "governing", *_CHECK_HEADINGS, "message")
    rows: list[Row] = [(*headings, *columns)]
    for calculation, results in zip(report.calculations, named, strict=True):
        identity, governing = calculation.identity, calculation.governing
        warnings = [f"Warning: {note.text}" for note in calculation.warnings]
        rows.append(
            (
                *(identity.id, identity.title, identity.type, identity.method),
                *(calculation.status.value, calculation.stated_utilization),
                *((governing.name, *_check_cells(governing)) if governing else (None,) * (1 + len(_CHECK_HEADINGS))),
                " ".join(
                    ["CONDITIONAL PASS."] * calculation.is_conditional
                    + [*failures(calculation), *conditions(calculation), *warnings]
                ),
                *(results.get(heading) for heading in columns),
            )
        )
    return rows


def _results(calculation: Calculation) -> dict[str, float]:
    return {f"{name} ({v.unit})" if v.unit else name: v.number for name, v in calculation.results.items()}


def _check_rows(report: Report) -> list[Row]:
    rows: list[Row] = [("id", "check", "status", "utilization", *_CHECK_HEADINGS, "source", "message")]
    for calculation in report.calculations:
        rows += [
            (
                calculation.identity.id,
                c.name,
                c.status.value,
                c.utilization,
                *_check_cells(c),
                str(c.source),
                shortfall(c),
            )
            for c in calculation.checks
        ]
    return rows


def _check_cells(check: Check) -> Row:
    demand, capacity = check.demand, check.capacity
    return (
        (check.case, demand.number, capacity.number, capacity.unit)
        if demand and capacity
        else (check.case, *[None] * 3)
    )
