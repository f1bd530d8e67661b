import csv
import io
import json
import zipfile

import openpyxl
import pytest

from tests.support.specs import changed, run

# Along the grain Hankinson's formula gives P itself, so the capacity is 6000 lb.
BEARING = {
    "id": "B1",
    "type": "bearing",
    "method": "fpl-1203",
    "parallel": "6000 lb",
    "perpendicular": "2000 lb",
    "angle": "0 deg",
    "load": [{"name": "D + L", "lateral": "3000 lb"}],
}
FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(1)", " =1+1", "\t=1+1", "#N/A", "a;=1+1", 'a",=1+1']


def loaded(lateral, name="D + L", **changes):
    return changed(BEARING, load=[{"name": name, "lateral": lateral}], **changes)


@pytest.fixture
def spec(tmp_path):
    def write(*calcs, **project):
        (tmp_path / "spec.json").write_text(json.dumps({"project": project, "calc": calcs}))
        return tmp_path / "spec.json"

    return write


def test_the_table_lines_up_and_is_tallied(spec):
    lines = run("check", spec(BEARING, loaded("7500 lb", id="Second"))).stdout.splitlines()
    assert lines[:3] == [
        "Calc    Type     Method    Status  Utilization  Governing",
        "B1      bearing  fpl-1203  pass           0.50  Bearing (D + L)",
        "Second  bearing  fpl-1203  fail           1.25  Bearing (D + L)",
    ]
    assert lines[-1] == "2 calcs: 1 pass, 1 fail."


def test_a_failure_says_by_how_much_and_what_governs(spec):
    loads = [{"name": "Snow", "lateral": "6600 lb"}, {"name": "Wind", "lateral": "7500 lb"}]
    done = run("check", spec(changed(BEARING, load=loads)))
    assert done.exit_code == 1
    assert done.stdout.splitlines()[-2:] == [
        "  Governs: Bearing (Wind): 7500 lb against a capacity of 6000 lb, over by 1500 lb (25 %).",
        "  Fails: Bearing (Snow): 6600 lb against a capacity of 6000 lb, over by 600 lb (10 %).",
    ]


def test_a_near_miss_shows_the_digits_that_differ(spec):
    printed = run("check", spec(loaded("6000.2 lb", parallel="6000.16 lb"))).stdout
    assert " 1.01 " in printed
    assert "6000.2 lb against a capacity of 6000 lb, over by 0.04" in printed


def test_a_size_that_is_too_small_says_by_how_much(spec):
    # Group 4 needs 7 D = 3.5 in; the screw gives 4 - 1 - 0.25 = 2.75 in.
    screw = {
        "id": "L1",
        "type": "lag-screw",
        "method": "usda-597",
        "fastener": {"diameter": "1/2 in", "length": "4 in", "tip_length": "1/4 in", "washer_thickness": "0 in"},
        "main": {"species": "white oak", "thickness": "6 in"},
        "side": {"species": "white oak", "thickness": "1 in"},
        "load": [{"lateral": "10 lb"}],
    }
    assert (
        "2 3/4 in is provided and at least 3 1/2 in is required, short by 3/4 in." in run("check", spec(screw)).stdout
    )


def test_a_second_method_is_shown_below_the_table(spec):
    printed = run("check", spec(changed(BEARING, compare_with="nds-2018"))).stdout
    assert "Compared with nds-2018: pass, at utilization 0.50." in printed


def test_colour_is_for_a_terminal_unless_turned_off(spec):
    path = spec(loaded("7500 lb"))
    assert "\x1b" not in run("check", path).stdout
    assert "\x1b[31mfail" in run("check", path, color=True, env={"NO_COLOR": None, "TERM": "xterm"}).stdout
    assert "\x1b" not in run("check", path, color=True, env={"NO_COLOR": "1"}).stdout


@pytest.mark.parametrize("text", ["\x1b[2Jx", "\x9b2Jx", "a\rb\x07", "a\u202eb"])
@pytest.mark.parametrize("key", ["id", "title", "angle"])
def test_a_users_text_carries_no_control_codes(spec, key, text):
    done = run("check", spec(loaded("7500 lb", name=text, **{key: text})), color=True, env={"NO_COLOR": None})
    shown = done.output
    for colour in ("1", "31", "0"):
        shown = shown.replace(f"\x1b[{colour}m", "")
    assert shown.replace("\n", "").isprintable()


def test_the_csv_has_a_row_for_each_calc(spec, tmp_path):
    done = run("check", spec(BEARING, loaded("7500 lb", id="B2", title="40° é")), "-o", tmp_path / "out.csv")
    first, second = csv.DictReader(io.StringIO((tmp_path / "out.csv").read_text("utf-8-sig")))
    assert done.exit_code == 1
    assert (first["status"], float(first["utilization"]), float(first["N (lb)"])) == ("pass", 0.5, 6000)
    assert (second["title"], float(second["demand"]), second["unit"]) == ("40° é", 7500, "lb")
    assert "over by 1500 lb" in second["message"]


@pytest.mark.parametrize("text", FORMULAS)
def test_text_in_a_csv_is_never_a_formula(spec, tmp_path, text):
    run("check", spec(loaded("7500 lb", name=text, id=text, title=text)), "-o", tmp_path / "out.csv")
    _, row = csv.reader(io.StringIO((tmp_path / "out.csv").read_text("utf-8-sig")))
    assert row[1].endswith(text.strip())
    assert not [cell for cell in row if cell.lstrip().startswith(tuple("=+-@"))]


def test_text_in_a_workbook_stays_as_typed_and_numbers_are_numbers(spec, tmp_path):
    calcs = [loaded("3000 lb", name=text, id=f"={n}", title=text) for n, text in enumerate(FORMULAS)]
    assert run("check", spec(*calcs), "-o", tmp_path / "out.xlsx").exit_code == 0
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    rows = list(book["Results"].iter_rows(min_row=2))
    assert [row[1].value.strip() for row in rows] == [text.strip() for text in FORMULAS]
    assert {(row[0].data_type, row[1].data_type, row[5].value) for row in rows} == {("s", "s", 0.5)}
    assert [cell.value for cell in book["Checks"][2]][:4] == ["=0", "Bearing", "pass", 0.5]
    with zipfile.ZipFile(tmp_path / "out.xlsx") as parts:
        assert not [name for name in parts.namelist() if b"<f>" in parts.read(name)]


def test_json_on_standard_output_stays_json_when_a_file_is_written(spec, tmp_path):
    done = run("check", spec(BEARING), "--json", "-o", tmp_path / "out.json")
    assert json.loads(done.stdout) == json.loads((tmp_path / "out.json").read_text())


def test_results_never_replace_the_spec_or_take_an_unknown_form(spec, tmp_path):
    path = spec(BEARING)
    before = path.read_bytes()
    assert run("check", path, "-o", path).exit_code == 2
    assert run("check", path, "-o", tmp_path / "out.pdf").exit_code == 2
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (before, [path])
