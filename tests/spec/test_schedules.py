"""Rows and columns, whether in CSV or in a workbook."""

import datetime

import pytest

import calcreport
from calcreport.methods.registry import all_methods
from tests.spec.reading import as_csv, calcs, problem, problems, saved, source, workbook
from tests.support.bearings import BEARING
from tests.support.specs import SAMPLES, load_spec, run

HEADER = ["id", "angle (deg)", "load.name", "load.lateral (lb)"]
FIRST = ["B1", 40, "D", 3000]
SECOND = ["B2", 22.5, "W", "2.5 kip"]
BOTH = [("B1", 40, [3000]), ("B2", 22.5, [2500])]


@pytest.fixture(params=["s.csv", "s.xlsx"])
def named(request):
    """The arguments for a spec that names a schedule of these rows."""

    def arguments(*rows):
        data = as_csv(rows).encode() if request.param == "s.csv" else saved(workbook(rows))
        return {"content": {"schedule": request.param, "defaults": BEARING}, "files": {request.param: data}}

    return arguments


def summary(found):
    return [(calc.id, calc.angle.magnitude, [load.lateral.magnitude for load in calc.load]) for calc in found]


@pytest.mark.parametrize(
    "rows",
    [
        [HEADER, FIRST, SECOND],
        [["Joint schedule"], ["Job", 12], [], HEADER, [], FIRST, ["", ""], SECOND, []],
        [["", *row] for row in (HEADER, FIRST, SECOND)],
        [["ID", "Angle [°]", "Load name", "LOAD.LATERAL (lbs)"], FIRST, SECOND],
        [["id", "angle", "load.name", "load.lateral"], ["", "(deg)", "", "lb"], FIRST, SECOND],
        [HEADER, FIRST, ["# Level 2"], ["# B9", 10, "D", 100], HEADER, SECOND],
        [[*HEADER, "# by", "Remarks"], [*FIRST, "AB", "see detail"], SECOND],
    ],
)
def test_layouts_read_alike(named, rows):
    assert summary(calcs(**named(*rows))) == BOTH


def test_further_rows_are_further_loads(named):
    rows = [HEADER, FIRST, ["", "", "S", 3100], SECOND, ["b1", 40, "W", 3200]]
    assert summary(calcs(**named(*rows))) == [("B1", 40, [3000, 3100, 3200]), BOTH[1]]


def test_an_empty_cell_takes_the_default_and_a_dash_does_not(named):
    assert calcs(**named(HEADER, ["B1", "", "D", 100]))[0].angle.magnitude == 40
    assert calcs(**named(HEADER, ["B1", "-", "D", 100]))[0].angle is None


def test_project_keys_may_stand_above_the_header(named):
    rows = [["project.name", "Deck"], ["project.date:", datetime.date(2026, 12, 21)], HEADER, FIRST]
    project = load_spec(source(**named(*rows))).project
    assert (project.name, project.date) == ("Deck", datetime.date(2026, 12, 21))


@pytest.mark.parametrize(
    ("rows", "cell", "words"),
    [
        ([HEADER, FIRST, FIRST], "A3", "is used twice"),
        ([HEADER, FIRST, ["B1", 30, "W", 100]], "B3", "differs from the first row"),
        ([HEADER, FIRST, ["", "", "", 3000]], "A3", "is missing"),
        ([HEADER, FIRST, ["Total", "", "", 3000]], "A3", "row of totals"),
        ([HEADER, ["Level 2"], FIRST], "A2", "an id and nothing else"),
        ([HEADER, [*FIRST, "x"]], "E2", "under no heading"),
        ([HEADER, ["B1", 40, "D", "#REF!"]], "D2", "spreadsheet error #REF!"),
        ([HEADER, FIRST, ["B1", "", "W", "3 ft"]], "D3", "is a length"),
        ([[*HEADER, "fastener.diamter"], [*FIRST, "1 in"]], "E1", 'Did you mean "fastener.diameter"?'),
        ([[*HEADER, "Angle"], FIRST], "E1", "heads column B too"),
        ([[*HEADER, "gap (lb)"], [*FIRST, 1]], "E1", "is a unit for a force"),
        ([[*HEADER, "gap"], [*FIRST, 1]], "E2", "has no unit"),
        ([["service.moisture", "wet"], HEADER, FIRST], "A1", "above the header"),
        *[([[*HEADER, "gap (in)"], [*FIRST, date]], "E2", "into a date") for date in ("4-Mar", "3/4/2026", 46085)],
        ([[*HEADER, "gap (in)"], [*FIRST, datetime.datetime(2026, 3, 4)]], "E2", "into a date"),
    ],
)
def test_a_fault_is_told_with_its_cell(named, rows, cell, words):
    found = problem(**named(*rows))
    assert (found.place.endswith(f"cell {cell}"), words in found.message) == (True, True), found


def test_a_schedule_needs_a_header_and_a_calc(named):
    assert "no header row" in problem(**named(FIRST)).message
    assert "no calcs" in problem(**named(HEADER)).message


def test_a_schedule_that_is_not_there_is_told_at_its_key():
    found = problem('schedule = "none.csv"')
    assert (found.place, found.key, "cannot be read" in found.message) == ("line 1", "schedule", True)


def in_csv(text):
    return {"content": {"schedule": "s.csv", "defaults": BEARING}, "files": {"s.csv": text.encode()}}


@pytest.mark.parametrize(
    "text",
    [
        *[as_csv([["Joints, level 1; draft"], HEADER, FIRST, SECOND], separator) for separator in ";\t|"],
        "sep=;\n" + as_csv([HEADER, FIRST, SECOND], ";"),
        "id;angle (deg);load.lateral (lb)\nB1;40;3.000,0\nB2;22,5;2,5 kip\n",
        'id, angle (deg), load.lateral (lb)\n="B1", 40 , "3,000" \nB2, 22 1/2, "2,500"\n',
    ],
)
def test_csv_dialects_read_alike(text):
    assert summary(calcs(**in_csv(text))) == BOTH


@pytest.mark.parametrize("last", ["", ",remarks", ",load.name"])
def test_a_comma_that_splits_a_number_is_caught(last):
    assert "double quotes" in problem(**in_csv(f"id,load.lateral (lb){last}\nB1,22,500\n")).message


def test_an_open_quote_does_not_swallow_rows():
    (found,) = problems(**in_csv('id,title\nB1,"Post\nB2,Beam\n'))
    assert (found.place, "Close each quote" in found.message) == ("row 2", True)


def test_the_sample_schedule_is_read_as_written():
    found = {calc["id"]: calc for calc in calcreport.check(SAMPLES / "deck.toml")["calcs"]}
    values = {entry["key"]: entry.get("value") for entry in found["J2"]["inputs"]}
    assert list(found) == ["J1", "J2", "J3", "J4"]
    assert (values["fastener.diameter"], values["main.thickness"], values["load[1].lateral"]) == (0.625, 5.5, 2400)


@pytest.mark.parametrize("method", all_methods(), ids=lambda method: f"{method.type} {method.name}")
def test_each_template_gives_what_its_starter_spec_does(method, tmp_path):
    results = []
    for name, flags in (("s.toml", []), ("s.csv", ["--schedule"]), ("s.xlsx", ["--schedule"])):
        assert run("new", method.type, "--method", method.name, *flags, "-o", tmp_path / name).exit_code == 0
        results.append(calcreport.check(tmp_path / name))
    assert results[0] == results[1] == results[2]


def test_a_template_never_overwrites_a_file(tmp_path):
    (tmp_path / "s.csv").write_text("mine")
    assert run("new", "--schedule", "-o", tmp_path / "s.csv").exit_code == 2
    assert (tmp_path / "s.csv").read_text() == "mine"


@pytest.mark.parametrize(("heading", "key"), [("Load (lb)", "load.lateral"), ("Bolt dia (in)", "fastener.diameter")])
def test_an_engineers_own_heading_is_offered_a_key_that_takes_its_unit(heading, key):
    text = f"id,type,method,{heading}\nJ1,bolt,nds-2018,1\n"
    assert f'Did you mean "{key}"' in problem(text, "s.csv").message
