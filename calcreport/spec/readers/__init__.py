"""Parsing a file's bytes into nested tables. openpyxl and yaml are imported only when a file needs them."""

import re
from pathlib import PurePath

from calcreport.errors import file_error
from calcreport.spec import limits
from calcreport.spec.document import Document
from calcreport.spec.messages import SEE_AN_EXAMPLE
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
    """Detect a file's format from its content, and return that format's extension."""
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
    """Parse a spec or a schedule in any supported format. Raises SpecError."""
    if len(data) > limits.FILE_BYTES:
        raise file_error(name, limits.TOO_LARGE, limits.SPLIT_IT, id="over_limit")
    if data.startswith(_OLD_OFFICE):
        raise file_error(
            name, "is an .xls workbook, or has a password.", "Save it as .xlsx, without one.", id="unsupported"
        )
    if data.startswith(b"%PDF"):
        extract = "`calcreport extract` gets the spec out of a report."
        raise file_error(name, "is a PDF, not a spec.", id="unsupported", command_advice=extract)
    ending = _ending(name, data)
    if ending in _WORKBOOKS:
        from calcreport.spec.readers.workbook import read_workbook

        return schedule_of(name, read_workbook(name, data), calc)
    text = decode(name, data)
    if not text.strip():
        raise file_error(name, "is empty.", id="invalid_file", command_advice=SEE_AN_EXAMPLE)
    if ending in _SCHEDULES:
        return schedule_of(name, [read_csv(name, text, calc)], calc)
    if ending in (".yaml", ".yml"):
        from calcreport.spec.readers.yaml_format import read_yaml

        return read_yaml(name, text)
    return read_toml(name, text) if ending == ".toml" else read_json(name, text)


def read_schedule(name: str, data: bytes, calc: Shape) -> Document:
    if _ending(name, data) not in _SCHEDULES:
        raise file_error(name, "is not a schedule.", "Name a .csv or .xlsx file.", id="invalid_file")
    return read_document(name, data, calc)


def _ending(name: str, data: bytes) -> str:
    ending = PurePath(name).suffix.lower()
    return ending if ending in _ENDINGS and not data.startswith(_ZIP) else ending_for(data)
