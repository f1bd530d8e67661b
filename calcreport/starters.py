"""Starter specs and schedules, built from each method's example calc."""

import csv
import io
import json
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from calcreport.methods.common.method import Method
from calcreport.methods.registry import find_method, methods_for, vocabulary
from calcreport.spec.load_kinds import bare_key, kind_columns, kind_key
from calcreport.spec.messages import accepted_values
from calcreport.spec.readers.grid import column_letters, columns, headings

_PROJECT = """\
# Check with `calcreport check FILE`; print with `calcreport render FILE`. Every quantity carries its unit.

[project]
name = "Project name"
number = "0001"
status = "preliminary"          # "final" drops the watermark, and needs a date
# date = 2026-12-21
units = "us"                    # or "si"
paper = "letter"                # or "a4"

[project.engineer]
name = "Engineer Name"
license = "000000"
firm = "Firm Name"
# seal = "seal.png"             # your own PNG, JPEG or SVG; without one, a box is left for the wet stamp

"""


_KIND_COLUMNS = [
    "D, L, Lr, S, R, W, E",
    "The unfactored load of that kind: lateral on a joint, uniform on a beam, axial on a column or footing, and "
    "vertical on hardware; or with a key of the load, such as W withdrawal, that key",
    "a force, or a load per length or per area",
]


def starter_spec(calc_type: str, method_name: str | None = None) -> str:
    return _PROJECT + _method(calc_type, method_name).starter_text


def starter_csv(calc_type: str, method_name: str | None = None) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(_rows(_method(calc_type, method_name)))
    return text.getvalue()


def starter_workbook(calc_type: str, method_name: str | None = None) -> bytes:
    """Return a starter schedule as .xlsx. Its columns are formatted as text, so that Excel leaves 3/4 alone."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.worksheet.datavalidation import DataValidation

    from calcreport.xlsx import workbook_bytes

    method, book = _method(calc_type, method_name), Workbook()
    rows, sheet, legend = _rows(method), book.worksheets[0], book.create_sheet("Keys")
    sheet.title, sheet.freeze_panes = "Schedule", "B2"
    shapes = columns(vocabulary().calc)
    known = [key for key in shapes if any(f"{key}.".startswith(f"{read}.") for read in method.keys)]
    keys = [[key, shapes[key].description, accepted_values(shapes[key])] for key in ("like", *known)]
    if f"load.{kind_key(vocabulary().calc)}" in method.keys:
        keys.insert(1, _KIND_COLUMNS)
    for page, cells in ((sheet, rows), (legend, [["Other columns", "Meaning", "Takes"], *keys])):
        for row in cells:
            page.append(row)
        for index, column in enumerate(page.columns):
            dimensions = page.column_dimensions[column_letters(index)]
            dimensions.width, dimensions.number_format = max(len(str(cell.value)) for cell in column) + 3, "@"
            column[0].font = Font(bold=True)
            for cell in column:
                cell.number_format = "@"
    for index, key in enumerate(rows[0]):
        if choices := headings(vocabulary().calc)[key].choices.values():
            menu = DataValidation("list", formula1=f'"{",".join(map(str, choices))}"', allow_blank=True)
            menu.add(f"{column_letters(index)}2:{column_letters(index)}1000")
            sheet.add_data_validation(menu)
    return workbook_bytes(book)


def _method(calc_type: str, name: str | None) -> Method:
    if name:
        return find_method(calc_type.lower(), name.lower())
    return max(methods_for(calc_type.lower()), key=lambda method: (method.current, method.name))


def _rows(method: Method) -> list[list[str]]:
    """Return a header, the starter's calc with its first load, and a row for each further load or step.

    Loads of distinct kinds go in columns of one row instead.
    """
    calc = dict(method.starter_calc)
    loads, shape = calc.pop("load", [{}]), vocabulary().calc
    kinds = [load.get(kind_key(shape)) for load in loads]
    if all(kinds) and len(set(kinds)) == len(kinds):
        known = {column[:2]: heading for heading, column in kind_columns(shape).items()}
        known |= {(kind, method.main_load or bare_key(shape)): kind for kind in kinds}
        for kind, load in zip(kinds, loads, strict=True):
            calc |= {known[kind, key]: value for key, value in load.items() if (kind, key) in known}
        loads = [{}]
    lists = {name: calc.pop(name) for name in list(calc) if (items := shape.keys.get(name, shape).items) and items.keys}
    lists["load"] = loads
    rows = [
        dict(_cells(({"id": calc["id"]} if number else calc) | dict(zip(lists, entries, strict=True))))
        for number, entries in enumerate(zip_longest(*lists.values(), fillvalue={}))
    ]
    header = list(dict.fromkeys(key for row in rows for key in row))
    return [header, *([row.get(key, "") for key in header] for row in rows)]


def _cells(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _cells(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
