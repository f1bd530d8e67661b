"""Expected values follow from 1 in = 25.4 mm and 1 lb = 4.4482216152605 N."""

import datetime

import pytest

from calcreport.spec.quantities import parse_quantity
from calcreport.units import ANGLE, FORCE, LENGTH, LINE_LOAD, STRESS, TEMPERATURE
from tests.spec.reading import BOLT, BOLT_TOML, calcs, edited, problem, report, source
from tests.support.specs import changed, load_spec

NEWTON = 1 / 4.4482216152605
MEANINGS = {
    LENGTH: {
        0.75: ['3/4"', "3/4''", "¾″", "3/4”", "3⁄4 in", ".75in", "0,75 in", "3/4-in.", "3/4 INCH", "19.05 mm"],
        3.5: ["3-1/2 in", "3 1/2 in", "3½″", "3 ½ in", "3¹/₂ in", "3–1/2 in", " 3\u00a01/2\u202fin ", "3 - 1 / 2 in"],
        198: ["16'-6\"", "16' 6\"", "16′6″", "16’ - 6”", "16.5 ft", "16 1/2'", "16 feet 6 inches"],
        0.625: ['5/8"Ø', 'Ø5/8"', "ø 5/8 in", '5/8" DIA.', "5/8-in. diameter", '5/8" o.c.'],
        30: ["2 ft 6 in", "2ft. 6in.", "0.762 m"],
        12.75: ["1'-0 3/4\"", "1'-0¾\"", "1'-3/4\""],
        19 / 25.4: ["19mm", "19 MM", "19 millimeters"],
        2.5: ["6,35 cm", "6.35cm"],
        15 / 16: ["15/16 in"],
        1250 / 25.4: ["1 250 mm", "1'250 mm", "1.250,0 mm", "1,250.0 mm"],
    },
    FORCE: {
        4200: ["4,200 lbs", "4.2k", "4.2 K", "4200#", "4.2 kips", "4 200 LBF", "+4200 pounds"],
        18_700 * NEWTON: ["18.7 kN", "18,7 KN", "18700 N"],
    },
    STRESS: {
        45_000: ["45 ksi", "45,000 psi", "45 kip/in2", "45000 lb/sq in"],
        1.6e6: ["1.6e6 psi", "1.6E+06 psi", "1,600,000 psi", "1.6 x 10^6 psi", "1.6×10⁶ psi", "1,600 ksi"],
        5.7 * NEWTON * 25.4**2: ["5.7 MPa", "5.7 N/mm²", "5700 kPa"],
    },
    LINE_LOAD: {200 / 12: ["200 plf", "200 lb/ft", "200 #/ft", "0.2 klf"], 2.9 * NEWTON * 25.4: ["2.9 kN/m"]},
    ANGLE: {45: ["45°", "45 º", "45 deg", "45 Degrees"]},
    TEMPERATURE: {131: ["131 degF", "131 °F", "55 °C", "55℃"], -4: ["-20 °C", "−20 C"]},
}


@pytest.mark.parametrize(
    ("typed", "dimension", "magnitude"),
    [(text, kind, size) for kind, sizes in MEANINGS.items() for size, texts in sizes.items() for text in texts],
)
def test_a_quantity_means_what_it_says(typed, dimension, magnitude):
    assert parse_quantity(typed, (dimension,)).magnitude == pytest.approx(magnitude, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("6", "has no unit"),
        ("1,250", "has no unit"),
        (6, "has no unit"),
        ("6 lb", "is a force"),
        ("6 furlongs", '"furlongs", which is not a known unit'),
        ("-6 in", "is negative"),
        ("0 in", "is zero"),
        ("11/2 in", "1 1/2 or 5.5"),
        ("113/16 in", "1 13/16 or 7.0625"),
        ("17/16 in", "1 7/16 or 1.0625"),
        ("16'-6", "no unit after its inches"),
        ("6 dia", "not a known unit"),
        ("6 lb o.c.", "not a known unit"),
        ("2x8", "under the key size"),
        ("10 ga", "is a gauge"),
        ("4-Mar", "looks like a date"),
        *[(text, "is not a number and a unit") for text in ("5-6 in", "3.1/2 in", "1 5/4 in", "1/0 in")],
        *[(text, "is not a number and a unit") for text in ("1,25,0 mm", "nan in", "2*3 in", "1 m 20 cm", "6' 50 mm")],
    ],
)
def test_what_is_not_plainly_a_length_is_refused(typed, words):
    found = problem({"calc": [changed(BOLT, main__end_distance=typed)]})
    assert (found.key, words in found.message) == ("main.end_distance", True), found


@pytest.mark.parametrize("typed", ["85 %", "85%", "0,85", "0.85", 0.85, "17/20"])
def test_a_factor_may_be_a_percentage(typed):
    assert calcs({"calc": [changed(BOLT, factors__wet_service=typed)]})[0].factors.wet_service == 0.85


@pytest.mark.parametrize(
    ("size", "thickness", "width"),
    [
        ("2x8", 1.5, 7.25),
        ("2 X 6", 1.5, 5.5),
        ("4×12", 3.5, 11.25),
        ("8x2", 7.25, 1.5),
        ("1x4", 0.75, 3.5),
        ("6x8", 5.5, 7.5),
    ],
)
def test_a_nominal_size_is_dressed(size, thickness, width):
    (calc,) = calcs({"calc": [changed(BOLT, main__size=size, main__thickness=None, main__width=None)]})
    assert (calc.main.thickness.magnitude, calc.main.width.magnitude) == (thickness, width)


def test_a_nominal_size_is_listed_with_its_dressed_size_and_yields_to_a_given_side():
    (calc,) = report(edited(('"5 1/2 in"', '"3 in"'), ('width = "7 1/2 in"', 'size = "2x8"'))).calculations
    listed = {entry.key: (entry.typed, entry.value.number) for entry in calc.inputs if entry.value}
    assert (listed["main.thickness"], listed["main.width"]) == (("3 in", 3), ("2x8 dressed", 7.25))
    assert any("dressed sizes" in note.text for note in calc.notes_on("assumptions"))


@pytest.mark.parametrize("size", ["2x7", "38x184", "2x8 in", "(2) 2x7"])
def test_an_unknown_size_is_refused(size):
    assert "not a nominal lumber size" in problem({"calc": [changed(BOLT, main__size=size)]}).message


@pytest.mark.parametrize("typed", ["10 ga", "10GA.", "No. 10 gauge", "10-gage"])
def test_steel_may_be_given_by_gauge(typed):
    assert calcs({"calc": [changed(BOLT, side__thickness=typed)]})[0].side.thickness.magnitude == 0.134


def test_an_unlisted_gauge_and_a_gauge_of_wood_are_refused():
    assert "not a listed gauge" in problem({"calc": [changed(BOLT, side__thickness="9 ga")]}).message
    assert "is a gauge" in problem({"calc": [changed(BOLT, main__thickness="10 ga")]}).message


@pytest.mark.parametrize(
    "text",
    [
        BOLT_TOML.upper(),
        BOLT_TOML.replace(" ", "\u00a0"),
        edited(("end_distance", '"End distance"'), ('"nds-2018"', '" NDS 2018 "'), ('"snow"', '"sn\u200bow"')),
        edited(("[[calc.load]]", "[calc.load]"), ("[[calc]]", "[calc]"), ("count = 2", 'count = "2"')),
        *[edited(("Douglas Fir-Larch", name)) for name in ("DF-L", "dfl", "Doug Fir–Larch", "douglas fir larch")],
    ],
)
def test_case_spaces_and_aliases_change_no_result(text):
    assert report(text).calculations[0].results == report(BOLT_TOML).calculations[0].results


@pytest.mark.parametrize(
    "typed",
    [
        *("2026-12-21", "2026/12/21", "12/21/2026", "21.12.2026", "21 Dec 2026", "December 21, 2026"),
        *("12/21/26", "12-21-26", "21-Dec-26", "Monday, Dec. 21st, 2026", "12/21/2026 0:00"),
    ],
)
def test_a_date_that_reads_one_way_is_read(typed):
    assert load_spec(source({"project": {"date": typed}, "calc": [BOLT]})).project.date == datetime.date(2026, 12, 21)


@pytest.mark.parametrize(
    ("typed", "words"),
    [("1.2.2026", "2026-01-02 or 2026-02-01"), ("21/12/26", "not a date"), ("2026-21-12", "not a date")],
)
def test_any_other_date_is_refused(typed, words):
    assert words in problem({"project": {"date": typed}, "calc": [BOLT]}).message


def test_the_month_comes_first_in_a_us_project():
    assert load_spec(source({"project": {"date": "1/2/2026"}, "calc": [BOLT]})).project.date.month == 1


@pytest.mark.parametrize("abroad", [{"units": "SI"}, {"paper": "A4"}])
def test_elsewhere_a_date_that_reads_two_ways_is_refused(abroad):
    assert "2026-01-02 or 2026-02-01" in problem({"project": {"date": "1/2/2026", **abroad}, "calc": [BOLT]}).message


@pytest.mark.parametrize("typed", ['16" o.c.', '@ 16" O/C', "16 in on center", "1'-4\" o.c.", "16 in. c/c"])
def test_a_spacing_may_say_on_center(typed):
    assert parse_quantity(typed, (LENGTH,)).magnitude == 16
