"""Numbers that read two ways, as calcreport/spec/notation/marks.py settles them."""

import pytest

from tests.spec.reading import calcs, problem
from tests.support.bearings import BEARING

# Each file shows its marks in other keys.
SHOWING = {
    "points": {"gap": "0.5 in"},
    "commas": {"gap": "1,5 cm"},
    "both": {"gap": "0.5 in", "span": "2,5 m"},
    "neither": {},
}
READINGS = [
    ("length", "1,250 mm", ("1250 mm", "1.25 mm", None, None)),
    ("parallel", "1,250 kip", ("1250 kip", "1.25 kip", None, None)),
    ("parallel", "4,200 lb", ("4200 lb", None, None, "4200 lb")),
    ("parallel", "1,600 ksi", ("1600 ksi", None, None, "1600 ksi")),
    ("parallel", "1.250 kN", ("1.25 kN", None, None, "1.25 kN")),
    ("parallel", "4.200 lb", ("4.2 lb", None, None, None)),
    ("length", "7.125 in", ("7 1/8 in",) * 4),
]
CASES = [(key, typed, *pair) for key, typed, meant in READINGS for pair in zip(SHOWING, meant, strict=True)]


def spec(**keys):
    return {"calc": [{"id": "B1", **BEARING, **keys}]}


@pytest.mark.usefixtures("recwarn")  # one reading or the other is an unusual value
@pytest.mark.parametrize(("key", "typed", "shown", "meant"), [case for case in CASES if case[3]])
def test_the_file_settles_it(key, typed, shown, meant):
    read, expected = (getattr(calcs(spec(**SHOWING[shown], **{key: text}))[0], key) for text in (typed, meant))
    assert read.magnitude == expected.magnitude


@pytest.mark.parametrize(("key", "typed", "shown"), [case[:3] for case in CASES if not case[3]])
def test_or_it_is_refused(key, typed, shown):
    found = problem(spec(**SHOWING[shown], **{key: typed}))
    assert (found.key, "can be read two ways" in found.message) == (key, True)


def test_the_refusal_gives_both_readings():
    assert 'Write "1250 mm" or "1.25 mm".' in problem(spec(length="1,250 mm")).message


def test_a_point_marks_thousands_in_a_file_that_has_shown_so():
    (calc,) = calcs(spec(parallel="12.500,5 N", perpendicular="4.200 N"))
    assert calc.perpendicular.magnitude == pytest.approx(4200 / 4.4482216152605)


def test_a_title_or_a_bare_number_shows_nothing():
    assert problem(spec(title="Detail 2.5", main={"specific_gravity": 0.5}, length="1,250 mm")).key == "length"


def test_semicolons_put_a_point_in_doubt():
    text = "id;type;method;parallel (kN);perpendicular (kN);angle\nB1;bearing;fpl-1203;1.250;9;40 deg\n"
    assert "two ways" in problem(text, "s.csv").message
    assert calcs(text.replace(";", ","), "s.csv")[0].parallel.magnitude == pytest.approx(1250 / 4.4482216152605)


def test_a_schedule_is_not_settled_by_the_spec_that_names_it():
    tables = {"schedule": "s.csv", "defaults": BEARING | SHOWING["points"]}
    assert "two ways" in problem(tables, files={"s.csv": b'id,length\nB1,"1,250 mm"\n'}).message


@pytest.mark.parametrize("typed", ["1.250-mm", "1.250 mm o.c."])
def test_a_hyphen_or_a_note_does_not_hide_the_doubt(typed):
    assert "two ways" in problem(spec(**SHOWING["commas"], length=typed)).message
