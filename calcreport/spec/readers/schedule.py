"""A schedule's rows as calcs: a calc to a row, and further rows with its id as further loads."""

import datetime
import re
import warnings
from collections.abc import Iterable
from typing import Any

from calcreport.errors import Problem, SpecError, SpecWarning
from calcreport.spec import limits
from calcreport.spec.document import REFUSED, Document, KeyPath, Table, add_problem, key_parts, unreadable
from calcreport.spec.notation.dates import DATE_REMEDY
from calcreport.spec.readers.grid import NOTHING, Cell, Grid, Row, Spoilt, Spot, columns
from calcreport.spec.readers.header import Column, Header, find_header
from calcreport.spec.readers.merges import unmerged
from calcreport.spec.readers.row_entries import A_CASE, OWN, Holder, entries_of, holder_of, is_nothing
from calcreport.spec.shapes import Shape

_EXCEL_ERROR = re.compile(r"#(?:N/A|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|NAME\?|#{3,})")
_NO_UNIT = re.compile(r"[-+−]?[\d¼-¾⅐-⅞.,][\d¼-¾⅐-⅞.,/⁄ '’-]{0,40}(?<!['’])(?:[eE][-+]?\d+)?")
_TOTAL = re.compile(r"(?i)(?:(?:grand |sub-?)?totals?|sum):?")
_NO_HEADER = (
    "has no header row. It needs a column headed id, and others headed with keys such as fastener.diameter; "
    "`calcreport new TYPE --schedule` writes a template."
)
_LEAVE_OUT = 'start the row with "# " to leave it out'
_ONLY_A_LOAD = "A further row with the same id only adds a load. Give another calc its own id."


def schedule_of(name: str, grids: Iterable[Grid], calc: Shape) -> Document:
    schedule, sheets = _Schedule(name, calc), 0
    for grid in grids:
        sheets += schedule.read(grid)
        if grid.separator == ";":
            schedule.document.semicolons = True
    if not sheets:
        raise unreadable(name, _NO_HEADER)
    if not schedule.calcs and not schedule.document.problems:
        raise unreadable(name, "has no calcs. Add a row for each under the header.")
    return schedule.document


class _Schedule:
    def __init__(self, name: str, calc: Shape) -> None:
        self._calc = calc
        self.calcs: list[Table] = []
        self._project: Table = {}
        self.document = Document(name, {"project": self._project, "calc": self.calcs}, self._places)
        # Of each calc, entry of a list and project key; with the columns, and whose of them are its own.
        self._spots: list[tuple[KeyPath, Spot, dict[int, Column], Holder]] = []
        self._by_id: dict[str, int] = {}  # on the sheet being read
        self._last_id = ""

    def _places(self) -> dict[KeyPath, str]:
        places = {}
        for path, spot, headed, own in self._spots:
            places[path] = str(spot)
            for index, column in headed.items():
                holder, key = holder_of(column.key, self._calc)
                if holder == own:
                    places[*path, *key.split(".")] = str(spot._replace(column=index))
        return places

    def _refuse(self, spot: Spot, message: str, key: str = "", calc: str = "") -> None:
        add_problem(self.document.problems, Problem(message, key, calc[:40], self.document.name, str(spot)))

    def read(self, grid: Grid) -> bool:
        """Whether the sheet holds a schedule."""
        rows = iter(grid.rows)
        above, found = find_header(rows, self._calc)
        if found and (grid.is_hidden or grid.hides_cells):
            fact = "is hidden, so it is left out" if grid.is_hidden else "has hidden rows or columns; they are read"
            warnings.warn(f'{self.document.name}: sheet "{grid.sheet}" {fact}.', SpecWarning, stacklevel=1)
        if not found or grid.is_hidden:
            return False
        for row in above:
            self._read_title_row(grid.sheet, row)
        header, self._by_id, self._last_id = Header(grid.sheet, found, self._refuse, self._calc), {}, ""
        for row in unmerged(rows, grid.merges, header) if header.id_column >= 0 else ():
            if header.is_remark(row[1]) or (not self._by_id and header.take_units(row)):
                continue
            if header.fits(row, grid.separator) and header.filled(row[1]):
                self._read_row(header, row)
        return True

    def _read_title_row(self, sheet: str, row: Row) -> None:
        filled = [(index, cell) for index, cell in enumerate(row[1]) if cell]
        table, *key = key_parts(str(filled[0][1]).removesuffix(":")) if len(filled) > 1 else ("",)
        if table == "project" and key:
            spot, name, value = Spot(sheet, row[0], filled[1][0]), ".".join(key), filled[1][1]
            self._spots.append(((table, *key), spot, {}, OWN))
            is_repeated = len(filled) > 2 or self._project.setdefault(name, value) != value
            if reason := "has more than one value. Give one, in one cell." if is_repeated else _spoilt(value):
                self._refuse(spot, reason, f"project.{name}")
                self._project[name] = REFUSED
        elif key and (table == "defaults" or ".".join((table, *key)) in columns(self._calc)):
            message = "stands above the header, where it is not read. Give it a column, or [defaults] in a spec."
            self._refuse(Spot(sheet, row[0], filled[0][0]), message, ".".join((table, *key)))

    def _read_row(self, header: Header, row: Row) -> None:
        number, cells = row
        spot, id_spot = Spot(header.sheet, number), Spot(header.sheet, number, header.id_column)
        name = str(cells[header.id_column]) if header.id_column < len(cells) else ""
        tables: dict[Holder, Table] = {}
        for index in header.filled(cells):
            column = header.columns[index]
            holder, key = holder_of(column.key, self._calc)
            tables.setdefault(holder, {})[key] = self._value(cells[index], column, spot._replace(column=index), name)
        own, load = tables.pop(OWN, {}), tables.get(A_CASE, {})
        own.pop("id", None)
        # Merged cells leave the id out of further rows; but so does a row of totals, which has no load name.
        if not name and (own or not load.get("name") or not self._last_id):
            self._refuse(id_spot, f"is missing. Give each row its calc's id, or {_LEAVE_OUT}.", "id")
            return
        if _TOTAL.fullmatch(name):
            self._refuse(id_spot, f'"{name}" looks like a row of totals. Give it another id, or {_LEAVE_OUT}.', "id")
            return
        if not own and not tables:
            self._refuse(id_spot, f"has an id and nothing else. Fill it in, or {_LEAVE_OUT}.", calc=name)
            return
        added = entries_of(tables, self._calc)
        self._last_id = name.casefold() or self._last_id
        index = self._by_id.setdefault(self._last_id, len(self.calcs))
        if index == limits.CALCS:
            raise unreadable(self.document.name, limits.TOO_MANY_CALCS)
        if index == len(self.calcs):
            self.calcs.append({"id": name, **own} | {holder.list_key: None for holder in tables})
            self._spots.append((("calc", index), spot, header.columns, OWN))
        else:
            # A further row may repeat any of the first row's cells but its load.
            firsts = {holder: (self.calcs[index].get(holder.list_key) or [{}])[0] for holder in added}
            added = {
                holder: entry
                for holder, entry in added.items()
                if holder.list_key == "load" or any(firsts[holder].get(key) != entry[key] for key in entry)
            }
            if not self._adds_a_load(header, self.calcs[index], own, added, id_spot):
                return
        for holder, entry in added.items():
            entries = self.calcs[index][holder.list_key] = self.calcs[index].get(holder.list_key) or []
            if holder.list_key == "load" and len(entries) == limits.LOADS:
                self._refuse(spot, limits.TOO_MANY_LOADS, calc=self.calcs[index]["id"])
                raise SpecError(self.document.problems)
            self._spots.append((("calc", index, holder.list_key, len(entries)), spot, header.columns, holder))
            entries.append(entry)

    def _adds_a_load(self, header: Header, calc: Table, own: Table, added: dict[Holder, Table], id_spot: Spot) -> bool:
        for index, column in header.columns.items():
            if (
                own.get(column.key, REFUSED) not in (REFUSED, calc.get(column.key))
                and calc.get(column.key) is not REFUSED
            ):
                message = f"differs from the first row with this id. {_ONLY_A_LOAD}"
                self._refuse(id_spot._replace(column=index), message, column.key, calc["id"])
                return False
        repeated = (
            load for load in added.values() if load in (calc.get("load") or []) and not is_nothing(load, self._calc)
        )
        if not added or any(REFUSED not in load.values() for load in repeated):
            self._refuse(id_spot, f"is used twice. {_ONLY_A_LOAD}", "id", calc["id"])
            return False
        return True

    def _value(self, cell: Cell, column: Column, spot: Spot, calc: str) -> Any:
        if column.shape is None:
            return REFUSED
        if isinstance(cell, str) and not _spoilt(cell):
            if cell.lower() in NOTHING:
                return None
            if column.unit and _NO_UNIT.fullmatch(cell):
                return type(cell)(f"{cell} {column.unit}")
            return cell.split("\n") if column.shape.items and "\n" in cell else cell
        found = f"the date {cell:%Y-%m-%d}" if isinstance(cell, datetime.date) else f"the time {cell}"
        remedy = "Format the cell as text, and type it again." if str in column.shape.scalars else DATE_REMEDY
        self._refuse(spot, _spoilt(cell) or f"holds {found}. {remedy}", column.key, calc)
        return REFUSED


def _spoilt(cell: Cell) -> str:
    if isinstance(cell, str) and cell.startswith("#") and _EXCEL_ERROR.fullmatch(cell):
        return f"holds the spreadsheet error {cell}. Fix the cell, and save again."
    return cell.reason if isinstance(cell, Spoilt) else ""
