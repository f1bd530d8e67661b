"""CSV as spreadsheets save it in any country."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from calcreport.errors import file_error
from calcreport.spec import limits
from calcreport.spec.readers.grid import HEADER_ROWS, Grid, Row, known_headings
from calcreport.spec.shapes import Shape

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([^\n"])"?\n', re.IGNORECASE)
_AS_TEXT = re.compile(r'="(.*)"')  # how exports keep Excel from reading a cell as a number or a date


def read_csv(name: str, text: str, calc: Shape) -> Grid:
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]  # Excel does not count that line as a row
    else:
        lines = [line[:20_000] for line in islice(filter(str.strip, io.StringIO(text)), HEADER_ROWS)]
        separator = max(_SEPARATORS, key=lambda candidate: _most_headings(lines, candidate, calc))
    return Grid("", _rows(name, text, separator), separator)


def _most_headings(lines: list[str], separator: str, calc: Shape) -> int:
    return max((len(known_headings(line.replace('"', "").split(separator), calc)) for line in lines), default=0)


def _rows(name: str, text: str, separator: str) -> Iterator[Row]:
    # The strict reader would refuse a space after a closing quote; but the lenient one lets an open quote swallow rows.
    evened = re.sub(f'" +(?=[{re.escape(separator)}\n]|$)(?<![{re.escape(separator)}\n]" )', '"', text)
    reader = csv.reader(io.StringIO(evened), delimiter=separator, skipinitialspace=separator != " ", strict=True)
    number = values = 0
    try:
        for number, cells in enumerate(reader, 1):
            values += len(cells) - cells.count("")
            if values > limits.VALUES:
                raise limits.exceeded(name, limits.TOO_MANY_VALUES)
            if any(cells):
                yield number, [_text(cell.strip()) for cell in cells]
    except csv.Error as error:
        remedy = 'Close each quote, and double an inch mark inside quotes, as in "3/4""".'
        raise file_error(name, f"is not valid CSV: {error}.", remedy, id="syntax", place=f"row {number + 1}") from error


def _text(cell: str) -> str:
    return guarded[1] if cell.startswith("=") and (guarded := _AS_TEXT.fullmatch(cell)) else cell
