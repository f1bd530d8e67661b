"""Sizes, choices and remarks as drawings write them, and cells as a workbook shows them."""

from types import SimpleNamespace

import pytest

from calcreport.errors import SpecError
from calcreport.methods.common.fastener_sizes import called_size
from calcreport.methods.registry import vocabulary
from calcreport.sheet.characters import printable
from calcreport.sheet.html import standalone_html
from calcreport.spec.messages import key_suggestion
from calcreport.spec.readers.cell_formats import cell_value
from calcreport.spec.readers.grid import BadCell
from calcreport.spec.stock import lumber
from tests.support.specs import changed, report_of, worked

LEDGER = {
    "type": "lag-screw",
    "method": "nds-2018",
    "joint": "ledger",
    "side": {"size": "2x10 DF #2"},
    "main": {"size": "4x10 DF #2"},
    "fastener": {"size": "1/2 x 5"},
    "layout": {"per_row": 2, "spacing": "4 in", "every": "12 in"},
    "tributary": "4 ft",
    "load": [{"kind": "L", "lateral": "50 psf"}],
}


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ('3¼" x 0.131"', ("", 0.131, 3.25)),
        ('(3" × 0.120") nails', ("", 0.12, 3)),
        ('6" x 1/2"Ø lag screws, HDG (TYP.)', ("", 0.5, 6)),
        ('5/8" x 10" A.B.', ("", 0.625, 10)),
        ("127 x 12.7 mm", ("", 0.5, 5)),
        ('3" x #10', ("#10", None, 3)),
        ("10d common x 1.5", ("10d common", None, 1.5)),
        ('16d common (3 1/2" x 0.162")', ("16d common", None, None)),
        ('16d common nails (0.162" x 3-1/2") galv.', ("16d common", None, None)),
        ('8d (2½" × 0.113")', ("8d box", None, None)),
        ('0.148" x 3" (10d common)', ("10d common", None, None)),
        ('RSRS-01 (2 3/8" x 0.113")', ("RSRS-01", None, None)),
    ],
)
def test_fastener_sizes(typed, expected):
    name, *sizes = called_size(typed)
    assert (name, *(size and size.magnitude for size in sizes)) == expected


@pytest.mark.parametrize(
    "typed",
    [
        '16d common (3 1/2" x 0.135")',
        '16d common (3" x 0.162")',
        '16d (3 1/2")',
        "8 x 1",
        "3-16d common",
        '(2) 1/2" x 6"',
        '1/2" x 6" SS',
        '1/2" x 6" EA. SIDE',
        '1/2" x 6" @ 16" o.c.',
        '1/2" x 6"' + " " * 75 + "staggered",
    ],
)
def test_a_size_that_contradicts_itself_or_says_more_is_refused(typed):
    with pytest.raises(ValueError, match='"'):
        called_size(typed)


@pytest.mark.parametrize(
    ("typed", "plies", "sides"),
    [
        ("(2) 1-3/4x11-7/8", 2, (1.75, 11.875)),
        ('3-1 3/4" x 14"', 3, (1.75, 14)),
        ("2-1-3/4x14", 2, (1.75, 14)),
        ("dbl 1.75x9.5", 2, (1.75, 9.5)),
        ("3-1/2x11-7/8", 1, (3.5, 11.875)),
        ("2-2x10 TYP", 2, (1.5, 9.25)),
    ],
)
def test_plies(typed, plies, sides):
    assert lumber(typed)[:2] == (plies, sides)


@pytest.mark.parametrize(
    ("key", "typed", "choice"),
    [
        ("fastener.grade", "ASTM F1554, Gr. 36 HDG", "F1554-36"),
        ("fastener.grade", "ASTM A307 Grade A", "A307"),
        ("fastener.grade", "ASTM F1554 Grade 55", "F1554-55"),
        ("fastener.grade", "ASTM F1554 Grade 50", None),
        ("fastener.anchor", "J-bolt", "hook"),
        ("fastener.anchor", "Wedge", "expansion"),
        ("fastener.anchor", "epoxy", "adhesive"),
        ("side.material", "ASTM A572 Grade 50", "A572-50"),
    ],
)
def test_choices(key, typed, choice):
    assert vocabulary().calc.find(tuple(key.split("."))).choice_for(typed) == choice


@pytest.mark.parametrize(
    ("key", "typed", "is_covered"),
    [
        ("layout__every", '12" O.C. MAX., TYP.', True),
        ("layout__every", '12" MIN', False),
        ("tributary", "4'-0\" (MAX)", True),
        ("tributary", "4 ft min.", False),
        ("side__size", "2x10 DF #2 CONT. U.N.O.", True),
        ("side__size", "2x10 MIN DF #2", False),
        ("main__size", "4x10 DF #2 MIN", True),
        ("main__size", "4x10 DF #2 MAX", False),
        ("fastener__size", '1/2" x 5" HDG', True),
        ("fastener__size", '1/2" x 5" MAX', False),
    ],
)
def test_a_bound_is_a_condition_unless_the_value_is_the_worse_end(key, typed, is_covered):
    calc = worked(changed(LEDGER, **{key: typed}))
    assert calc.utilization == worked(LEDGER).utilization
    assert any(each.id.startswith("range_not_checked") for each in calc.conditions) != is_covered


@pytest.mark.parametrize("typed", ['4" CLR', '4" STAGGERED', "4 in EA. WAY", "TYP"])
def test_other_remarks_are_refused(typed):
    with pytest.raises(SpecError) as raised:
        worked(changed(LEDGER, layout__spacing=typed))
    assert raised.value.problems[0].key == "layout.spacing"


@pytest.mark.parametrize(
    ("value", "pattern", "shown"),
    [
        (100, "0\\'\\-00\\\"", "1'-00 \""),
        (6, "0\\'\\-00\\\"", "0'-06 \""),
        (1206.5, '0"\'-"00.0\\"', "12'-06.5 \""),
        (6, '"1\'-"0\\"', "1'-6 \""),
        (208, '0"x"00', "2x08"),
        (10, '"#"0', "#10"),
        (200, '#\\,##0" lb"', "200 lb"),
        (3.5, '#\\-?/16\\"', '3.5 "'),
        (500, '-0" lb"', "-500 lb"),
        (500, '"−"0', "-500"),
        (500, "0-", "-500"),
        (-500, "0;-0", "-500"),
        (-500, "0;(0)", "-500"),
        (-500, "0;[Red]0", "-500"),
        (-500, '[>=1000]0.0," kip";0" lb"', "-500 lb"),
        (1, '"Yes";;"No"', "Yes"),
        (5, "@", "5"),
        (-500, "-0", None),
        (-500, "0;0", None),
        (500, "(0);0", None),
        (500, ";;;", None),
        (4, '0"00"', None),
        (3.5, '0"\' "?/12\\"', None),
    ],
)
def test_a_cell_is_read_as_it_shows_or_refused(value, pattern, shown):
    cell = cell_value(SimpleNamespace(value=value, number_format=pattern))
    assert isinstance(cell, BadCell) if shown is None else cell == shown


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("diamter", "diameter"), ("dia", "diameter"), ("distance_end", "end_distance"), ("widht", "width")]
    + [(typed, "") for typed in ("uplift", "max_spacing", "depth", "edge_distance", "perimeter")],
)
def test_only_a_misspelled_or_shortened_key_is_suggested(typed, meant):
    keys = ("diameter", "end_distance", "width", "resists_uplift", "min_spacing")
    assert key_suggestion(typed, keys) == (meant and f' Did you mean "{meant}"?')


def test_an_exclusion_is_not_suggested_for_a_force():
    with pytest.raises(SpecError, match="lateral") as error:
        worked(changed(LEDGER, load=[{"kind": "D", "shear": "100 lb"}]))
    assert "exclude" not in str(error.value)


def test_word_processor_characters_print():
    calc = changed(LEDGER, tributary="4'\u20110\"", side__size="2x10 DF\u2011L #2", notes=["\uf0b7 One ◦ two"])
    html = standalone_html(report_of(calc))
    assert "• One • two" in html
    assert "\u2011" not in html


def test_a_stand_in_stays_text():
    assert printable("<p>＜b＞</p>", (), "s.toml") == "<p>&lt;b&gt;</p>"


@pytest.mark.parametrize("size", ["2x10 EA. SIDE", "2x10 FLAT", "2x10 DBL", "2x10 LVL (2)"])
def test_a_remark_on_a_members_shape_is_not_taken_as_its_species(size):
    with pytest.raises(SpecError, match="could change the result"):
        worked(changed(LEDGER, side={"size": size, "specific_gravity": 0.5}))


def test_a_grade_takes_remarks():
    assert worked(changed(LEDGER, main={"size": "4x10", "species": "DF", "grade": "No. 2 MIN, TYP"})).status == "pass"
