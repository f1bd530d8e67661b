"""A file's bytes to nested tables. openpyxl and yaml are imported only for a file that needs them."""

import re
from pathlib import PurePath

from calcreport.spec import limits
from calcreport.spec.document import Document, unreadable
from calcreport.spec.readers.csv_format import read_csv
from calcreport.spec.readers.decoding import decode, opening
from calcreport.spec.readers.schedule import schedule_of
from calcreport.spec.readers.text_formats import read_json, read_toml
from calcreport.spec.shapes import Shape

_WORKBOOKS = (".xlsx", ".xlsm")
_SCHEDULES = (".csv", ".tsv", *_WORKBOOKS)
_ENDINGS = (".toml", ".json", ".yaml", ".yml", *_SCHEDULES)
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TOML_LINE = re.compile(r"\[\[?[\w .\"'-]+\]\]?\s*(#|$)|(?!sep=.$)[\w .\"'-]+=")
_YAML_LINE = re.compile(r"---|%YAML|[\w .\"'$-]+:(\s|$)")
_ID_HEADER = re.compile(r'(?im)^ *"?id"? *[,;\t|]|[,;\t|] *"?id"? *([,;\t|]|$)')


def ending_for(data: bytes) -> str:
    """The ending of the format that a file's content shows."""
    if data.startswith((_ZIP, _OLD_OFFICE)):
        return ".xlsx"
    text = opening(data)
    first = next((line for line in map(str.strip, text.splitlines()) if line and line[0] != "#"), "")[:500]
    if _TOML_LINE.match(first):
        return ".toml"
    if first.startswith(("{", "[")):
        return ".json"
    if _ID_HEADER.search(text) and not re.search(r"(?im)^calc *:", text):
        return ".csv"
    return ".yaml" if _YAML_LINE.match(first) else ".csv" if re.search("[,;\t]", first) else ".toml"


def read_document(name: str, data: bytes, calc: Shape) -> Document:
    """Raises SpecError for a file that cannot be parsed."""
    if len(data) > limits.FILE_BYTES:
        raise unreadable(name, f"{limits.TOO_LARGE} Split it into several.")
    if data.startswith(_OLD_OFFICE):
        raise unreadable(name, "is an .xls workbook, or has a password. Save it as .xlsx, without one.")
    if data.startswith(b"%PDF"):
        raise unreadable(name, "is a PDF, not a spec. `calcreport extract` gets the spec out of a report.")
    ending = _ending(name, data)
    if ending in _WORKBOOKS:
        from calcreport.spec.readers.workbook import read_workbook

        return schedule_of(name, read_workbook(name, data), calc)
    text = decode(name, data)
    if not text.strip():
        raise unreadable(name, "is empty. `calcreport new` writes an example.")
    if ending in _SCHEDULES:
        return schedule_of(name, [read_csv(name, text, calc)], calc)
    if ending in (".yaml", ".yml"):
        from calcreport.spec.readers.yaml_format import read_yaml

        return read_yaml(name, text)
    return read_toml(name, text) if ending == ".toml" else read_json(name, text)


def read_schedule(name: str, data: bytes, calc: Shape) -> Document:
    if _ending(name, data) not in _SCHEDULES:
        raise unreadable(name, "is not a schedule. Name a .csv or .xlsx file.")
    return read_document(name, data, calc)


def _ending(name: str, data: bytes) -> str:
    ending = PurePath(name).suffix.lower()
    return ending if ending in _ENDINGS and not data.startswith(_ZIP) else ending_for(data)
