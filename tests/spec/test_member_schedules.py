"""Schedules of beams, columns, footings and hardware."""

import pytest
from pytest import approx

from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.spec.source import SpecSource
from tests.support.specs import plain_tables, result, run

BEAM = "id,type,method,member.size,spacing,self_weight,{}\nJ1,beam,nds-2024,2x10 DF #2,16 in,no,{}\n"


def source(text, name="members.csv", files=None):
    return SpecSource.from_memory(name, text.encode(), files)


def problems(text):
    with pytest.raises(SpecError) as caught:
        calculate_spec(source(text))
    return [(each.key, each.id, each.place) for each in caught.value.problems]


def test_a_kind_alone_is_the_main_load_of_each_rows_type():
    text = "id,type,D,L\nB,beam,10 psf,-\nP,column,1 kip,2 kip\nF,footing,1 kip,-\nH,hardware,90 lb,\nJ,bolt,500 lb,\n"
    spec = source('schedule = "m.csv"\n[defaults]\nmethod = "nds-2024"', "spec.toml", {"m.csv": text.encode()})
    assert [calc["load"] for calc in plain_tables(spec)["calc"]] == [
        [{"kind": "D", "uniform": "10 psf"}, {"kind": "L", "uniform": "0 plf"}],
        [{"kind": "D", "axial": "1 kip"}, {"kind": "L", "axial": "2 kip"}],
        [{"kind": "D", "axial": "1 kip"}, {"kind": "L", "axial": "0 lb"}],
        [{"kind": "D", "vertical": "90 lb"}],
        [{"kind": "D", "lateral": "500 lb"}],
    ]


def test_the_type_and_the_loads_may_come_from_elsewhere():
    spec = """schedule = "m.csv"
        defaults = { type = "beam", method = "nds-2024", member.size = "2x10 DF #2", spacing = "1 ft" }"""
    rows = b"id,like,self_weight,spans (ft),D (psf),L (psf)\nJ1,,no,12,10,40\nJ2,J1,,8,,\n"
    done = calculate_spec(source(spec, "spec.toml", {"m.csv": rows})).calculations
    assert [result(each, "reaction_1") for each in done] == approx([50 * 12 / 2, 50 * 8 / 2])


def test_a_load_that_is_headed_lateral_is_still_refused():
    found = problems(BEAM.format("spans,D lateral,L", "12 ft,10 psf,40 psf"))
    assert [(key, place) for key, _, place in found] == [("load[1].lateral", "cell H2")]


def test_an_error_in_a_kinds_cell_names_that_cell():
    found = problems(BEAM.format("spans,D,L", "12 ft,10 psf,400 lb"))
    assert [(key, place) for key, _, place in found] == [("load[2].uniform", "cell I2")]


@pytest.mark.parametrize("heading", ["D uniform", "D lateral"])
def test_a_load_under_two_headings_is_refused(heading):
    assert problems(BEAM.format(f"spans,D,{heading}", "12 ft,10 psf,12 psf"))[0][1:] == ("duplicate", "cell I2")


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("spans", "12 ft, 12 ft"),
        ("spans", "12 ft,12 ft"),
        ("spans", "12 ft + 12 ft"),
        ("spans", "12 ft; 144 in"),
        ("spans", "12 ft\n12 ft"),
        ("spans", "12'-0\", 12'-0\""),
        ("spans", '["12 ft", "12 ft"]'),
        ("spans (ft)", "12, 12"),
        ("spans (ft)", "[12, 144 in]"),
    ],
)
def test_a_cell_may_list_spans(heading, cell):
    quoted = cell.replace('"', '""')
    (done,) = calculate_spec(source(BEAM.format(f"{heading},D (plf)", f'"{quoted}",100'))).calculations
    assert result(done, "reaction_2") == approx(1.25 * 100 * 12)


@pytest.mark.parametrize("cell", ["12,10", "12,10 ft"])
def test_a_list_that_could_be_a_decimal_is_refused(cell):
    assert problems(BEAM.format("spans (ft),D (plf)", f'"{cell}",100')) == [("spans", "ambiguous", "cell G2")]


def test_feet_and_inches_are_never_two_spans():
    (done,) = calculate_spec(source(BEAM.format("spans,D (plf)", '"12 ft, 6 in",100'))).calculations
    assert result(done, "reaction_1") == approx(100 * 12.5 / 2)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize("kind", ["beam", "column", "footing", "hardware"])
def test_a_template_gives_what_its_starter_does(kind, ending, tmp_path):
    schedule, starter = tmp_path / f"calcs.{ending}", tmp_path / "calc.toml"
    run("new", kind, "--schedule", "-o", str(schedule))
    run("new", kind, "-o", str(starter))
    one, other = (calculate_spec(SpecSource.from_path(path)).calculations[0] for path in (schedule, starter))
    assert (one.verdict, one.utilization) == ("pass", approx(other.utilization))
