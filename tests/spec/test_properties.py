"""Seeded properties: quantities survive being written and read, and no bytes cause a traceback."""

import json
import warnings
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport.errors import SpecError
from calcreport.methods.registry import vocabulary
from calcreport.spec.quantities import KINDS, parse_quantity
from calcreport.units import FORCE, LENGTH, STRESS
from tests.spec.reading import BOLT, BOLT_TOML, as_csv, as_yaml, report, rows_of, saved, with_part, workbook

NEWTON = 1 / 4.4482216152605
UNITS = {
    LENGTH: {"in": 1, '"': 1, "″": 1, "ft": 12, "'": 12, "mm": 1 / 25.4, "cm": 1 / 2.54, "m": 1 / 0.0254},
    FORCE: {"lb": 1, "lbs": 1, "#": 1, "k": 1000, "kips": 1000, "N": NEWTON, "kN": 1000 * NEWTON},
    STRESS: {"psi": 1, "ksi": 1000, "MPa": NEWTON * 25.4**2, "N/mm²": NEWTON * 25.4**2},
}
units = st.sampled_from([(kind, *unit) for kind, named in UNITS.items() for unit in named.items()])
spaces = st.sampled_from(["", " ", "  ", "\u00a0", "\u202f", "\t"])


@given(
    whole=st.integers(0, 9_999_999),
    decimals=st.text("0123456789", max_size=4),
    marks=st.sampled_from([("", "."), (",", "."), (".", ","), ("", ","), (" ", ","), ("'", ".")]),
    unit=units,
    space=spaces,
    case=st.sampled_from([str, str.upper, str.lower]),
)
@settings(max_examples=400)
def test_a_decimal_is_read_back_unless_it_has_two_readings(whole, decimals, marks, unit, space, case):
    (thousands, point), (kind, name, scale) = marks, unit
    number = f"{whole:,}".replace(",", thousands) + (point + decimals if decimals else "")
    signs = [sign for sign in number if not sign.isdigit()]
    if signs in ([","], ["."]) and whole and len(number) <= 7 and number[-4:-3] == signs[0]:
        return  # the rest of the file decides: see test_two_readings.py
    quantity = parse_quantity(case(f"{space}{number}{space}{name}{space}"), (kind,))
    assert quantity.magnitude == pytest.approx(float(f"{whole}.{decimals}") * scale, rel=1e-12)
    assert parse_quantity(quantity.typed, (kind,)) == quantity


@given(
    feet=st.integers(0, 99),
    inches=st.integers(0, 11),
    part=st.integers(1, 63).map(lambda sixty_fourths: Fraction(sixty_fourths, 64)),
    form=st.sampled_from(["{}'-{} {}\"", "{}' {}-{}\"", "{}′{} {}″", "{} ft {} {} in", "{} FT. {}-{} IN."]),
)
def test_feet_inches_and_fractions_are_read_back_exactly(feet, inches, part, form):
    assert parse_quantity(form.format(feet, inches, part), (LENGTH,)).magnitude == 12 * feet + inches + part
    assert parse_quantity(f"{feet} {part} in", (LENGTH,)).magnitude == feet + part


PIECES = [*"0123456789 .,/-+'\"#%°½²⁄^xe", "in", "ft", "mm", "lb", "k", "ga", "10", "000", "٣"]
scraps = st.lists(st.sampled_from(PIECES), max_size=9).map("".join)


@given(scraps | st.text())
@settings(max_examples=400)
def test_any_text_is_a_finite_quantity_or_a_refusal(text):
    try:
        magnitude = parse_quantity(text, tuple(KINDS)).magnitude
    except ValueError as error:
        assert str(error).startswith('"')
    else:
        assert abs(magnitude) <= 1e12


def is_worked_or_refused(content, name="spec.json"):
    with warnings.catch_warnings(action="ignore"):
        try:
            return bool(report(content, name).calculations)
        except SpecError as error:
            return bool(error.problems) and all(each.file and str(each).isprintable() for each in error.problems)


TEXTS = {
    "s.toml": BOLT_TOML,
    "s.json": json.dumps({"calc": [BOLT]}, indent=1),
    "s.yaml": as_yaml({"calc": [BOLT]}),
    "s.csv": as_csv(rows_of([BOLT])),
}
WORKBOOK = saved(workbook(rows_of([BOLT])))
SYNTAX = [
    sign.encode() for sign in [*"[]{}\"'=:,;.#&*!|>-?<\\\n\r\t 09\u2028", '"""', "<<", "null", "\\ud800", "1e999"]
]
edits = st.lists(
    st.tuples(st.integers(0, 4000), st.integers(0, 12), st.sampled_from(SYNTAX) | st.binary(max_size=3)),
    min_size=1,
    max_size=4,
)


def damaged(data, changes):
    for position, length, inserted in changes:
        position %= len(data)
        data = data[:position] + inserted + data[position + length :]
    return data


@given(st.binary() | st.lists(st.sampled_from(SYNTAX)).map(b"".join), st.sampled_from([*TEXTS, "s.xlsx", "s"]))
@settings(max_examples=300)
def test_any_bytes(data, name):
    assert is_worked_or_refused(data, name)


@pytest.mark.parametrize("name", TEXTS)
@given(changes=edits, encoding=st.sampled_from(["utf-8", "utf-8", "utf-8", "utf-16"]))
def test_a_damaged_file(name, changes, encoding):
    assert is_worked_or_refused(damaged(TEXTS[name].encode(encoding), changes), name)


@given(edits, st.sampled_from(["", "sheet1", "styles", "workbook"]))
@settings(max_examples=50)
def test_a_damaged_workbook(changes, part):
    data = with_part(WORKBOOK, part, lambda xml: damaged(xml, changes)) if part else damaged(WORKBOOK, changes)
    assert is_worked_or_refused(data, "s.xlsx")


KEYS = [*dict(vocabulary().calc.dotted_keys()), *vocabulary().calc.keys]
TOP_KEYS = [*vocabulary().spec.keys, *dict(vocabulary().spec.keys["project"].dotted_keys("project."))]
values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | scraps | st.text(max_size=4),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(KEYS), inner, max_size=2),
    max_leaves=4,
)


@given(
    own=st.dictionaries(st.sampled_from(KEYS), values, max_size=3),
    top=st.dictionaries(st.sampled_from(TOP_KEYS), values, max_size=1),
)
@settings(max_examples=300)
def test_any_value_under_any_key(own, top):
    assert is_worked_or_refused({"calc": [BOLT, {"id": "J2", "like": "J1"} | own]} | top)
