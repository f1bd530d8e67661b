"""Specs in every format, and what reading them gives."""

import csv
import io
import json
import tomllib
import zipfile

import openpyxl
import pytest
import yaml

from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.spec.source import SpecSource
from tests.support.specs import load_spec

BOLT_TOML = """\
[[calc]]
id = "J1"
title = "Brace to post"
type = "bolt"
method = "nds-2018"
fastener = { diameter = "3/4 in" }
layout = { rows = 1, per_row = 3, spacing = "3 in" }

[calc.main]
species = "Douglas Fir-Larch"
thickness = "5 1/2 in"
width = "7 1/2 in"
end_distance = "6 in"
edge_distance = "2 3/4 in"
elastic_modulus = "1600 ksi"
tension_strength = "825 psi"
shear_strength = "170 psi"

[calc.side]
material = "A36"
thickness = "1/4 in"
width = "3 in"
count = 2

[[calc.load]]
name = "D + S"
lateral = "4200 lb"
duration = "snow"
"""
BOLT = tomllib.loads(BOLT_TOML)["calc"][0]


def edited(*changes, text=BOLT_TOML):
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    return text


def source(content, name="spec.toml", files=None):
    """Of text, bytes, or tables that are then written as JSON."""
    if isinstance(content, dict):
        content, name = json.dumps(content), "spec.json"
    return SpecSource.from_memory(name, content if isinstance(content, bytes) else content.encode(), files)


def calcs(*arguments, **options):
    return load_spec(source(*arguments, **options)).calc


def report(*arguments, **options):
    return calculate_spec(source(*arguments, **options))


def problems(*arguments, **options):
    with pytest.raises(SpecError) as caught:
        report(*arguments, **options)
    return caught.value.problems


def problem(*arguments, **options):
    found = problems(*arguments, **options)
    assert len(found) == 1, "\n".join(map(str, found))
    return found[0]


def flattened(table, prefix=""):
    cells = {}
    for name, value in table.items():
        cells |= flattened(value, f"{prefix}{name}.") if isinstance(value, dict) else {prefix + name: value}
    return cells


def rows_of(tables):
    """Calcs as a schedule's header and rows."""
    records = []
    for calc in tables:
        first, *further = calc.get("load") or [{}]
        records += [flattened(calc | {"load": first}), *(flattened({"id": calc["id"], "load": one}) for one in further)]
    header = list(dict.fromkeys(key for record in records for key in record))
    cells = [[record.get(key, "") for key in header] for record in records]
    return [header, *([json.dumps(cell) if isinstance(cell, list) else cell for cell in row] for row in cells)]


def as_csv(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue()


def as_yaml(tables):
    return yaml.safe_dump(tables, allow_unicode=True, sort_keys=False)


def workbook(rows, **more_sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, cells in {"Joints": rows, **more_sheets}.items():
        sheet = book.create_sheet(title)
        for row in cells:
            sheet.append([None if cell == "" else cell for cell in row])
    return book


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def with_part(data, name, change):
    """A workbook with the XML of each part that has this in its name changed."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if name in part else old.read(part))
    return file.getvalue()
