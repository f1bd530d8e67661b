import json

import pytest

from calcreport.errors import SpecError
from calcreport.record.diff import compare
from calcreport.record.diff.revision import revision_of
from calcreport.service.jobs.preview import preview
from calcreport.service.messages import Upload
from calcreport.sheet.html import standalone_html
from calcreport.spec.source import SpecSource
from tests.support.custom import custom
from tests.support.specs import conditions, plain_tables, report_of, result


def bearing(load, **keys):
    values = {"parallel": "6000 lb", "perpendicular": "2000 lb", "angle": "90 deg"}
    return {"type": "bearing", "method": "fpl-1203", **values, "load": [{"lateral": load}], **keys}


def takeoff(*more, area="20 ft^2"):
    return custom("q = 50 psf", f"A = {area}", "V = q*A", *more, id="D1")


@pytest.mark.parametrize("units", ["us", "si"])
def test_a_link_may_come_before_its_calc_and_the_sheet_leads_there(units):
    report = report_of(bearing("V from d1"), takeoff(), custom("R = N from C1", "V from D1", "y = R - V"), units=units)
    joint, _, last = report.calculations
    assert (joint.verdict, joint.utilization) == ("pass", pytest.approx(0.5))
    assert last.results["y"].magnitude == pytest.approx(1000)
    assert 'href="#calc-D1">V from d1</a>' in standalone_html(report)


@pytest.mark.parametrize(
    "typed", ["3 in^4", "2 kip-in^2", "4 in^(1/3)", "1e-12 1/lb", "7", "5 lb/in^3", "-2 mph", "2 1/lb-in"]
)
def test_any_dimension_passes_between_custom_calcs(typed):
    giver, taker = report_of(custom(f"given y = {typed}"), custom("z = -y from C1")).calculations
    assert result(taker, "z") == pytest.approx(-result(giver, "y"), rel=1e-10, abs=0)
    assert taker.results["z"].dimension == giver.results["y"].dimension


def test_a_key_without_a_unit_may_be_a_link():
    joint = bearing("100 psi", parallel="1000 psi", perpendicular="500 psi", method="nds-2018")
    joint["load"][0]["duration_factor"] = "C from C2"
    (entry,) = (each for each in report_of(joint, custom("C = 1.15")).calculations[0].inputs if each.link)
    assert entry.value.number == 1.15


@pytest.mark.parametrize(("check", "said"), [("V <= 1 lb", "D1 fails"), ("-V <= 1 lb", "D1 has conditions")])
def test_a_doubt_follows_the_links_to_their_end(check, said):
    _, middle, last = report_of(takeoff(check), custom("V from D1"), bearing("V from C2")).calculations
    assert said in conditions(middle)
    assert last.verdict == "conditional pass"


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("V from D2", "names no calc"),
        ("W from D1", "is not a result of calc D1. Use q, A, V"),
        ("A from D1", "is an area. Give a force"),
        ("-V from D1", "with -V from D1, .*negative"),
        ("N from C1", "circle.*C1 → C1"),
    ],
)
def test_a_link_that_cannot_be_followed_is_refused_at_its_key(link, said):
    with pytest.raises(SpecError, match=rf"calc C1, load\[1\]\.lateral: .*{said}"):
        report_of(bearing(link), takeoff())


def test_a_circle_is_one_error():
    with pytest.raises(SpecError, match="circle") as raised:
        report_of(custom("a from C2"), custom("a from C3"), custom("a from C1"), custom("a from C3"))
    assert len(raised.value.problems) == 1


def test_a_long_chain_is_followed():
    chain = [custom(f"a from C{number + 1}") for number in range(1, 1200)]
    assert result(report_of(*chain, custom("a = 2 in")).calculations[0], "a") == 2


def test_a_change_flows_to_the_calcs_that_take_it():
    old, new = (revision_of(report_of(bearing("V from D1"), takeoff(area=area))) for area in ("20 ft^2", "30 ft^2"))
    joint = compare(old, new).changed[0]
    assert [tuple(change) for change in joint.inputs] == [("load[1].lateral", "1000 lb", "1500 lb")]


def test_a_spec_that_is_written_out_keeps_its_links():
    spec = {"calc": [bearing("V from D1", id="B", title="Load from D1"), takeoff()]}
    joint = plain_tables(SpecSource.from_memory("spec.json", json.dumps(spec).encode()))["calc"][0]
    assert (joint["load"][0]["lateral"], joint["title"]) == ("V from D1", "Load from D1")


def test_the_form_says_that_a_linked_calc_has_an_error():
    circle = [custom("a from K2", id="K1"), custom("a from K1", id="K2")]
    calcs = [takeoff("y = V + A"), bearing("V from D1", id="B1"), *circle]
    upload = Upload("spec.json", json.dumps({"calc": calcs}).encode(), {})
    errors = preview(upload, 0, from_form=True).body.decode()
    assert "calc D1 has an error" in errors and "calc K1 has an error" in errors
    assert "names no calc" not in errors
