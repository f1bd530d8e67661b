"""Reading a schedule: each row is a calc, and further rows with the same id add loads."""

import datetime
import re
import warnings
from collections.abc import Iterable
from typing import Any

from calcreport.errors import MISSING, Problem, SpecError, SpecWarning, file_error
from calcreport.spec import limits
from calcreport.spec.document import REFUSED, Document, KeyPath, Table, add_problem, holds, key_parts
from calcreport.spec.load_kinds import bare_key, force_keys
from calcreport.spec.notation.dates import DATE_REMEDY
from calcreport.spec.notation.lists import split_quantities
from calcreport.spec.readers.grid import NOTHING, BadCell, Cell, CellAddress, Grid, Row, columns
from calcreport.spec.readers.header import Column, Header, find_header
from calcreport.spec.readers.merges import unmerged
from calcreport.spec.readers.row_entries import LOAD_CASE, OWN, Holder, entries_of, holder_of, is_zero_load
from calcreport.spec.shapes import Shape

_EXCEL_ERROR = re.compile(r"#(?:N/A|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|NAME\?|#{3,})")
_NO_UNIT = re.compile(r"[-+−]?[\d¼-¾⅐-⅞.,][\d¼-¾⅐-⅞.,/⁄ '’-]{0,40}(?<!['’])(?:[eE][-+]?\d+)?")
_LIST_OR_DECIMAL = re.compile(r"\d,(?!\d{3}(?!\d))\d")
_TOTAL = re.compile(r"(?i)(?:(?:grand |sub-?)?totals?|sum):?")
_NO_HEADER = Problem(
    "has no header row.",
    id="invalid_file",
    advice="It needs a column headed id, and others headed with keys such as fastener.diameter.",
    other_keys=("fastener.diameter",),
    command_advice="`calcreport new TYPE --schedule` writes a template.",
)
_REPEATED = Problem("has more than one value.", id="duplicate", advice="Give one, in one cell.")
_LEAVE_OUT = 'start the row with "# " to leave it out'
_ONLY_A_LOAD = "A further row with the same id only adds a load. Give another calc its own id."


def schedule_of(name: str, grids: Iterable[Grid], calc: Shape) -> Document:
    schedule, sheets = _Schedule(name, calc), 0
    for grid in grids:
        sheets += schedule.read(grid)
        if grid.separator == ";":
            schedule.document.semicolons = True
    if not sheets:
        raise SpecError([_NO_HEADER._replace(file=name)])
    if not schedule.calcs and not schedule.document.problems:
        raise file_error(name, "has no calcs.", "Add a row for each under the header.", id="invalid_file")
    return schedule.document


class _Schedule:
    def __init__(self, name: str, calc: Shape) -> None:
        self._calc = calc
        self.calcs: list[Table] = []
        self._project: Table = {}
        self.document = Document(name, {"project": self._project, "calc": self.calcs}, self._places)
        # The location of each calc, list entry and project key, with its sheet's columns and the table that it is.
        self._addresses: list[tuple[KeyPath, CellAddress, dict[int, Column], Holder]] = []
        self._bare_cells: dict[KeyPath, CellAddress] = {}  # of each load whose heading is a kind alone
        self._by_id: dict[str, int] = {}  # on the sheet being read
        self._last_id = ""
        self._has_semicolons = False  # on the sheet being read

    def _places(self) -> dict[KeyPath, str]:
        places = {}
        for path, address, headed, own in self._addresses:
            places[path] = str(address)
            for index, column in headed.items():
                holder, key = holder_of(column.key, self._calc)
                if holder == own:
                    places[*path, *key.split(".")] = str(address._replace(column=index))
            if path in self._bare_cells:
                # Which key that cell gives depends on the calc's type.
                cell = self._bare_cells[path]
                for key in force_keys(self._calc):
                    if key == bare_key(self._calc) or not holds(self.document.tables, (*path, key)):
                        places[*path, key] = str(cell)
        return places

    def _refuse(self, address: CellAddress, problem: Problem, calc: str = "") -> None:
        add_problem(
            self.document.problems, problem._replace(calc=calc[:40], file=self.document.name, place=str(address))
        )

    def read(self, grid: Grid) -> bool:
        """Read one sheet. Return whether it holds a schedule."""
        rows, self._has_semicolons = iter(grid.rows), grid.separator == ";"
        above, found = find_header(rows, self._calc)
        if found and (grid.is_hidden or grid.hides_cells):
            fact = "is hidden, so it is left out" if grid.is_hidden else "has hidden rows or columns; they are read"
            problem = Problem(f'sheet "{grid.sheet}" {fact}.', file=self.document.name, id="hidden_cells")
            warnings.warn(SpecWarning(problem), stacklevel=1)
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
            address, name, value = CellAddress(sheet, row[0], filled[1][0]), ".".join(key), filled[1][1]
            self._addresses.append(((table, *key), address, {}, OWN))
            is_repeated = len(filled) > 2 or self._project.setdefault(name, value) != value
            if problem := _REPEATED if is_repeated else _cell_problem(value):
                self._refuse(address, problem._replace(key=f"project.{name}"))
                self._project[name] = REFUSED
        elif key and (table == "defaults" or ".".join((table, *key)) in columns(self._calc)):
            finding, advice = "is above the header, where it is not read.", "Give it a column, or [defaults] in a spec."
            self._refuse(
                CellAddress(sheet, row[0], filled[0][0]), Problem(finding, ".".join((table, *key)), advice=advice)
            )

    def _read_row(self, header: Header, row: Row) -> None:
        number, cells = row
        address, id_address = CellAddress(header.sheet, number), CellAddress(header.sheet, number, header.id_column)
        name = str(cells[header.id_column]) if header.id_column < len(cells) else ""
        tables: dict[Holder, Table] = {}
        bare: dict[Holder, CellAddress] = {}
        for index in header.filled(cells):
            column, cell = header.columns[index], address._replace(column=index)
            holder, key = holder_of(column.key, self._calc)
            table, value = tables.setdefault(holder, {}), self._value(cells[index], column, cell, name)
            if table.get(key) is None:
                table[key] = value
                if column.key == holder.kind and value is not None:
                    bare[holder] = cell
            elif value is not None:
                self._refuse(cell, _REPEATED._replace(key=column.key), name)
        own, load = tables.pop(OWN, {}), tables.get(LOAD_CASE, {})
        own.pop("id", None)
        # Merged cells leave the id out of further rows; but so does a row of totals, which has no load name.
        if not name and (own or not load.get("name") or not self._last_id):
            advice = f"Give each row its calc's id, or {_LEAVE_OUT}."
            self._refuse(id_address, Problem("is missing.", "id", id=MISSING, advice=advice))
            return
        if _TOTAL.fullmatch(name):
            advice = f"Give it another id, or {_LEAVE_OUT}."
            self._refuse(id_address, Problem(f'"{name}" looks like a row of totals.', "id", advice=advice))
            return
        if not own and not tables:
            self._refuse(
                id_address, Problem("has an id and nothing else.", advice=f"Fill it in, or {_LEAVE_OUT}."), name
            )
            return
        added = entries_of(tables, self._calc)
        self._last_id = name.casefold() or self._last_id
        index = self._by_id.setdefault(self._last_id, len(self.calcs))
        if index == limits.CALCS:
            raise limits.exceeded(self.document.name, limits.TOO_MANY_CALCS)
        if index == len(self.calcs):
            self.calcs.append({"id": name, **own} | {holder.list_key: None for holder in tables})
            self._addresses.append((("calc", index), address, header.columns, OWN))
        else:
            # A further row may repeat any of the first row's cells but its load.
            firsts = {holder: (self.calcs[index].get(holder.list_key) or [{}])[0] for holder in added}
            added = {
                holder: entry
                for holder, entry in added.items()
                if holder.list_key == "load" or any(firsts[holder].get(key) != entry[key] for key in entry)
            }
            if not self._adds_a_load(header, self.calcs[index], own, added, id_address):
                return
        for holder, entry in added.items():
            entries = self.calcs[index][holder.list_key] = self.calcs[index].get(holder.list_key) or []
            if holder.list_key == "load" and len(entries) == limits.LOADS:
                self._refuse(address, limits.TOO_MANY_LOADS, calc=self.calcs[index]["id"])
                raise SpecError(self.document.problems)
            path = ("calc", index, holder.list_key, len(entries))
            self._addresses.append((path, address, header.columns, holder))
            is_dashed = holder.kind and all(value is None for value in tables[holder].values())
            if holder in bare or is_dashed:
                self._bare_cells[path] = bare.get(holder, address)
                self.document.bare_loads.add(path)
            entries.append(entry)

    def _adds_a_load(
        self, header: Header, calc: Table, own: Table, added: dict[Holder, Table], id_address: CellAddress
    ) -> bool:
        for index, column in header.columns.items():
            if (
                own.get(column.key, REFUSED) not in (REFUSED, calc.get(column.key))
                and calc.get(column.key) is not REFUSED
            ):
                finding = "differs from the first row with this id."
                problem = Problem(finding, column.key, id="conflict", advice=_ONLY_A_LOAD)
                self._refuse(id_address._replace(column=index), problem, calc["id"])
                return False
        repeated = (
            load for load in added.values() if load in (calc.get("load") or []) and not is_zero_load(load, self._calc)
        )
        if not added or any(REFUSED not in load.values() for load in repeated):
            self._refuse(id_address, Problem("is used twice.", "id", id="duplicate", advice=_ONLY_A_LOAD), calc["id"])
            return False
        return True

    def _value(self, cell: Cell, column: Column, address: CellAddress, calc: str) -> Any:
        if column.shape is None:
            return REFUSED
        if isinstance(cell, str) and not _cell_problem(cell):
            if cell.lower() in NOTHING:
                return None
            if column.shape.items and column.shape.items.dimensions and not column.shape.scalars:
                return self._quantities(cell, column, address, calc)
            return cell.split("\n") if column.shape.items and "\n" in cell else _with_unit(cell, column)
        found = f"the date {cell:%Y-%m-%d}" if isinstance(cell, datetime.date) else f"the time {cell}"
        remedy = "Format the cell as text, and type it again." if str in column.shape.scalars else DATE_REMEDY
        problem = _cell_problem(cell) or Problem(f"holds {found}.", advice=remedy)
        self._refuse(address, problem._replace(key=column.key), calc)
        return REFUSED

    def _quantities(self, cell: str, column: Column, address: CellAddress, calc: str) -> Any:
        """Read a cell that may list several quantities, such as a beam's spans."""
        if not self._has_semicolons and _LIST_OR_DECIMAL.search(cell):
            advice = "Put a space after a comma that parts two values, or write a decimal with a point."
            problem = Problem(f'"{cell[:60]}" may be one value or several.', column.key, id="ambiguous", advice=advice)
            self._refuse(address, problem, calc)
            return REFUSED
        parts = [_with_unit(part, column) for part in split_quantities(cell)]
        return parts if len(parts) > 1 else parts[0]


def _with_unit(cell: str, column: Column) -> str:
    return type(cell)(f"{cell} {column.unit}") if column.unit and _NO_UNIT.fullmatch(cell) else cell


def _cell_problem(cell: Cell) -> Problem | None:
    """Return the problem with a cell whose value cannot be read, or None."""
    if isinstance(cell, str) and cell.startswith("#") and _EXCEL_ERROR.fullmatch(cell):
        return Problem(f"holds the spreadsheet error {cell}.", advice="Fix the cell, and save again.")
    return Problem(cell.finding, advice=cell.advice) if isinstance(cell, BadCell) else None
