"""A schedule's header row: the key and the unit of each column."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from calcreport.errors import MISSING, Problem, sentences
from calcreport.spec.load_kinds import kind_columns
from calcreport.spec.messages import UNKNOWN_KEY, accepted_values, key_suggestion
from calcreport.spec.notation.numerals import plain
from calcreport.spec.notation.unit_names import find_unit
from calcreport.spec.quantities import KINDS
from calcreport.spec.readers.grid import (
    HEADER_ROWS,
    NOTHING,
    Cell,
    CellAddress,
    Row,
    column_letters,
    columns,
    headings,
    known_headings,
    read_heading,
)
from calcreport.spec.shapes import Shape

Refuse = Callable[[CellAddress, Problem], None]

_REMARKS = ("remark", "comment", "note")
_SPLIT_NUMBER = re.compile(r"(^|\0)\d+\0\d")
_SPLIT_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}(?:\.\d+)?")


class Column(NamedTuple):
    key: str
    shape: Shape | None  # None if the heading was refused
    unit: str = ""


def find_header(rows: Iterator[Row], calc: Shape) -> tuple[list[Row], Row | None]:
    """Return the rows above the header, and the header.

    The header is the first row with id and another key, or else the first with two dotted keys.
    """
    above: list[Row] = []
    for row in rows:
        known = known_headings(row[1], calc)
        if "id" in known and len(known) > 1:
            return above, row
        above.append(row)
        if len(above) == HEADER_ROWS:
            break
    return [], next((row for row in above if sum("." in key for key in known_headings(row[1], calc)) > 1), None)


def _nearest_keys(heading: str, unit: str, calc: Shape) -> str:
    """Return "Did you mean ...?" for a heading such as `Bolt dia (in)`, or an empty string if no key is near."""
    known = find_unit(plain(unit))
    keys = [key for key, shape in columns(calc).items() if not known or known.dimension in shape.dimensions]
    last_word = heading.rpartition("_")[2]
    homes = [key for key in keys if key.endswith(f".{heading}")]
    homes = homes or [key for key in keys if known and key.startswith(f"{heading}.")][:2]
    if not homes and (near := key_suggestion(heading, keys)):
        return near.strip()
    homes = homes or [key for key in keys if len(last_word) > 2 and f".{last_word}" in key][:2]
    return "Did you mean " + " or ".join(f'"{key}"' for key in homes) + "?" if homes else ""


class Header:
    def __init__(self, sheet: str, row: Row, refuse: Refuse, calc: Shape) -> None:
        self.sheet, self._refuse, self._known = sheet, refuse, headings(calc)
        number, self._headings = row
        self.width = len(self._headings)
        self.columns: dict[int, Column] = {}
        seen: dict[str, int] = {}
        for index, cell in enumerate(self._headings):
            if not cell or str(cell).startswith("#") or str(cell).lower().removesuffix("s") in _REMARKS:
                continue
            address, (key, unit) = CellAddress(sheet, number, index), read_heading(cell, calc)
            if key not in self._known:
                advice = sentences(_nearest_keys(key, unit, calc), "Start a heading with # to leave its column out.")
                refuse(address, UNKNOWN_KEY._replace(key=key, advice=advice))
                self.columns[index] = Column(key, None)
            elif seen.setdefault(key, index) != index:
                finding = f"heads column {column_letters(seen[key])} too."
                refuse(address, Problem(finding, key, id="duplicate", advice="Keep one of them."))
            else:
                self._set_column(index, address, key, unit)
        self.id_column = seen.get("id", -1)
        # Where a row leaves off its last cells, the tail of an unquoted 12,500 could pass for the text beside it.
        self._before_text = [
            index
            for index, column in self.columns.items()
            if column.shape
            and any(dimension.force for dimension in column.shape.dimensions)
            and (index + 1 not in self.columns or self._may_take_a_tail(self.columns[index + 1]))
        ]
        kinds = [index for index, column in self.columns.items() if column.key in kind_columns(calc)]
        self._before_a_kind = [index for index in kinds if index + 1 in kinds]
        if "id" not in seen:
            advice = "Add one, with a mark for each calc."
            refuse(CellAddress(sheet, number), Problem("has no column headed id.", id=MISSING, advice=advice))

    @staticmethod
    def _may_take_a_tail(column: Column) -> bool:
        return column.key == "title" or column.key.endswith(".name")

    def _set_column(self, index: int, address: CellAddress, key: str, unit: str) -> None:
        shape, known = self._known[key], find_unit(plain(unit))
        self.columns[index] = Column(key, shape, "" if unit in NOTHING else unit)
        dimensions = shape.dimensions or (shape.items.dimensions if shape.items else ())
        fits = (known and known.dimension in dimensions) or (unit == "%" and float in shape.scalars)
        if self.columns[index].unit and not fits:
            kind = f"is a unit for {KINDS[known.dimension][0]}" if known else "is not a unit for this column"
            self._refuse(
                address, Problem(f'"{unit}" {kind}.', key, advice=f"The column takes {accepted_values(shape)}.")
            )
            self.columns[index] = Column(key, None)

    def take_units(self, row: Row) -> bool:
        """Apply a row that holds only units to its columns. Return whether it was such a row."""
        number, cells = row
        units = {index: str(cells[index]).strip("()[] ") for index in self.filled(cells)}
        units = {index: unit for index, unit in units.items() if unit not in NOTHING and self.columns[index].shape}
        if not units or self.id_column in units or not all(u == "%" or find_unit(plain(u)) for u in units.values()):
            return False
        for index, unit in units.items():
            address, column = CellAddress(self.sheet, number, index), self.columns[index]
            if column.unit and find_unit(plain(column.unit)) != find_unit(plain(unit)):
                finding = f'"{unit}" is not the heading\'s "{column.unit}".'
                self._refuse(address, Problem(finding, column.key, id="conflict", advice="Keep one of them."))
            self._set_column(index, address, column.key, unit)
        return True

    def filled(self, cells: Sequence[Cell]) -> list[int]:
        return [index for index, cell in enumerate(cells) if cell and index in self.columns]

    def is_remark(self, cells: Sequence[Cell]) -> bool:
        """Return whether a row starts with `# ` or repeats the header. `#1` may be an id."""
        filled = [(index, str(cell)) for index, cell in enumerate(cells) if cell]
        if not filled or list(cells) == list(self._headings):
            return True
        index, first = filled[0]
        if len(filled) == 1:
            return first.startswith("#")
        return first.split()[0] == "#" and (index == self.id_column or (index == 0 and index in self.columns))

    def fits(self, row: Row, separator: str) -> bool:
        """Return whether each of a row's values is under its proper heading, and report the problem if not."""
        (number, cells), width = row, self.width
        if separator == "," and len(cells) > width and _SPLIT_NUMBER.search("\0".join(map(str, cells))):
            advice = "Has a comma split a number? Put such a cell in double quotes."
            problem = Problem("has more cells than the header.", id="syntax", advice=advice)
            self._refuse(CellAddress(self.sheet, number), problem)
            return False
        # Between two loads, 15,400 is most often two numbers; but not in a row of another length, nor as 1,050.
        is_odd = len(cells) != width
        doubtful = [at for at in self._before_a_kind if is_odd or "".join(map(str, cells[at + 1 : at + 2]))[:1] == "0"]
        if separator == "," and self._is_split(row, [*self._before_text, *doubtful]):
            return False
        for index, cell in enumerate(cells):
            if cell and not (index < width and self._headings[index]):
                remedy = "Head its column with a key, or with # to leave it out."
                problem = Problem(f'"{str(cell)[:60]}" is under no heading.', id="syntax", advice=remedy)
                self._refuse(CellAddress(self.sheet, number, index), problem)
                return False
        return True

    def _is_split(self, row: Row, suspects: Sequence[int]) -> bool:
        number, cells = row
        for index in suspects:
            pair = ",".join(map(str, cells[index : index + 2]))
            if index + 1 < len(cells) and _SPLIT_THOUSANDS.fullmatch(pair):
                advice = "If so, put it in double quotes; if not, give this cell its unit."
                problem = Problem(f"Is {pair} one number?", self.columns[index].key, id="ambiguous", advice=advice)
                self._refuse(CellAddress(self.sheet, number, index), problem)
                return True
        return False
