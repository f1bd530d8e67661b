import json
import re

import pytest

from calcreport.errors import SpecError
from calcreport.methods.registry import all_methods
from calcreport.results import calc_json
from calcreport.sheet.html import standalone_html
from calcreport.sizing import design as size
from calcreport.spec.source import SpecSource
from tests.support.custom import custom
from tests.support.specs import changed, report_of, result, worked

WIND = {"kind": "W", "overturning": "12000 lb-in"}
DEAD = {"kind": "D", "lateral": "550 lb", "overturning": "700 lb-in"}
PULL = "fastener_tension from C1"


def bracket(*loads, **keys):
    return {
        "type": "lag-screw",
        "method": "nds-2024",
        "joint": "bracket",
        "main": {"size": "6x8 DF #1", "angle": "0 deg"},
        "side": {"size": "2x6 DF #2", "angle": "0 deg"},
        "fastener": {"size": '1/2" x 6"', "washer_width": "2.5 in"},
        "layout": {"per_row": 2, "spacing": "5 in", "lever_arm": "7 in"},
        "load": list(loads),
        **keys,
    }


def hanger(design="ASD", **load):
    return changed(bracket(load, design=design), layout__lever_arm=None)


def splice(kind, load, per_row=2, **keys):
    return {
        "type": "bolt",
        "method": "nds-2024",
        "joint": "splice",
        "main": {"size": "4x8 DF #1"},
        "side": {"size": "2x8 DF #1", "count": 2},
        "fastener": {"size": '3/4"'},
        "layout": {"per_row": per_row, "spacing": "5.25 in"},
        "load": [{"kind": kind, "lateral": load}],
        **keys,
    }


def rated(kind, link="joint_lateral from C1", load="1000 lb", **rating):
    return splice(kind, load, 5, rating={"lateral": link, "source": "Calc C1", **rating})


def bearing(load="300 psi", **keys):
    values = {"parallel": "1000 psi", "perpendicular": "500 psi", "angle": "30 deg"}
    return {"type": "bearing", "method": "nds-2024", **values, "load": [{"kind": "W", "lateral": load}], **keys}


def last(*calcs):
    return report_of(*calcs).calculations[-1]


@pytest.mark.parametrize("method", all_methods(), ids=lambda method: f"{method.type}-{method.name}")
def test_every_result_has_a_meaning(method):
    calculation = worked(method.starter_calc)
    assert calculation.results
    for name, each in calc_json(calculation)["results"].items():
        is_force = bool(calculation.results[name].dimension.force) and not name.startswith("efficiency")
        assert each["role"] in (
            ["unknown"] if calculation.is_custom else ["demand", "capacity"] if is_force else ["neither"]
        )
        assert bool(each["design"]) == (each["role"] in ("demand", "capacity"))
        is_unfactored = bool(re.fullmatch(r"weight|reaction_\d+_[A-Z]r?", name))
        assert bool(each["combined"]) == (each["role"] == "demand" and not is_unfactored)


def test_the_json_gives_the_format_and_duration():
    results = calc_json(worked(splice("L", "1000 lb", design="LRFD")))["results"]
    described = {name: (each["design"], each["duration_factor"], each["reference"]) for name, each in results.items()}
    assert described["joint_lateral"] == ("LRFD", 0.8, False)
    assert described["Z"] == ("ASD", 1, True)
    assert described["bolt_shear"] == ("LRFD", None, False)


@pytest.mark.parametrize(
    ("loads", "shear", "pull"),
    [
        ([DEAD, WIND], 550 / 2, (700 + 0.6 * 12000) / 7),
        (
            [{"lateral": "700 lb"}, {"overturning": "700 lb-in"}, {"lateral": "90 lb", "overturning": "70 lb-in"}],
            350,
            100,
        ),
        ([{"lateral": "20 lb", "overturning": "7000 lb-in"}, {"lateral": "300 lb"}], 150, 1000),
    ],
)
def test_the_forces_on_a_fastener_are_the_maximum_of_all_cases(loads, shear, pull):
    joint = worked(bracket(*loads))
    assert (result(joint, "fastener_load"), result(joint, "fastener_tension")) == pytest.approx((shear, pull))
    assert joint.results["fastener_load"].origin and joint.results["fastener_tension"].origin


def test_a_joint_has_a_capacity_for_a_load_that_does_not_govern():
    pulled = {"withdrawal": "100 lb", "duration": "wind", "reverses": False}
    both, alone = worked(bracket({"lateral": "600 lb"}, pulled)), worked(bracket(pulled))
    assert result(both, "joint_withdrawal") == pytest.approx(result(alone, "joint_withdrawal"))
    assert both.meanings["joint_lateral"].duration == 1


@pytest.mark.parametrize("design", ["ASD", "LRFD"])
def test_a_demand_from_one_kind_of_load_is_unfactored(design):
    report = report_of(bracket(WIND, design=design), hanger(kind="W", withdrawal=PULL))
    taker = report.calculations[1]
    assert taker.governing.demand.magnitude == pytest.approx(0.6 * 12000 / 7)
    assert taker.verdict == "pass"
    assert ("</a> / 0.6" in standalone_html(report)) == (design == "ASD")


def test_a_rating_takes_the_duration_of_its_link():
    taker = last(splice("W", "3000 lb"), rated("D", load="7000 lb"))
    assert result(taker, "rated_lateral") == pytest.approx(result(worked(splice("D", "1000 lb")), "joint_lateral"))
    assert taker.verdict == "fail"


def test_a_duration_is_not_applied_twice():
    screw = next(each.starter_calc for each in all_methods() if each.type == "structural-screw")
    link = "lateral from C1"
    giver, taker = report_of(
        hanger(kind="W", lateral="100 lb"),
        changed(screw, id=None, fastener__lateral_value=link, fastener__lateral_value_across=link),
    ).calculations
    assert result(taker, "Z") == pytest.approx(result(giver, "lateral") / 1.6)


MIXED, IN_WIND, IN_LRFD = bracket(DEAD, WIND), splice("W", "3000 lb"), splice("L", "1000 lb", design="LRFD")
DEAD_PULL = bracket({"kind": "D", "overturning": "7000 lb-in"})
BOTH = ("T = " + PULL, "R = joint_withdrawal from C2")
BEAM = {
    "type": "beam",
    "method": "fpl-1184",
    "section": {"shape": "rectangle", "width": "6 in", "depth": "12 in"},
    "span": "10 ft",
    "bending_strength": "1200 psi",
    "shear_strength": "100 psi",
    "load": [{"uniform": "100 plf"}],
}


@pytest.mark.parametrize(
    ("calcs", "expected"),
    [
        ([MIXED, hanger(kind="W", withdrawal=PULL)], "link_combined"),
        ([bracket(WIND), hanger(kind="L", withdrawal=PULL)], "link_combined"),
        ([MIXED, hanger(withdrawal=PULL, duration="wind")], None),
        ([MIXED, hanger(withdrawal=PULL)], None),
        ([MIXED, hanger("LRFD", withdrawal=PULL, duration="wind")], "link_format"),
        ([DEAD_PULL, hanger(withdrawal=PULL)], "link_duration"),
        ([DEAD_PULL, hanger(withdrawal=PULL, duration="permanent")], None),
        ([DEAD_PULL, hanger(kind="D", withdrawal=PULL)], None),
        ([MIXED, rated("D", PULL, "100 lb")], "link_role"),
        ([IN_WIND, splice("W", "joint_lateral from C1", 5)], "link_role"),
        ([IN_WIND, rated("D")], None),
        ([IN_WIND, rated("D", duration="wind")], None),
        ([IN_WIND, rated("D", duration="normal")], "link_duration"),
        ([IN_WIND, rated("D", withdrawal="500 lb")], "link_duration"),
        ([IN_WIND, rated("D", "bolt_shear from C1")], None),
        ([IN_WIND, rated("D", "Z from C1")], "link_reference"),
        ([IN_LRFD, rated("D")], "link_format"),
        ([bearing(), bearing(parallel="N from C1")], "link_duration"),
        ([BEAM, splice("D", "100 lb") | {"load": [{"lateral": "shear_demand from C1"}]}], "link_not_maximum"),
        # Through a custom calc
        ([bracket(WIND), custom(PULL), hanger(kind="W", withdrawal="fastener_tension from C2")], None),
        ([bracket(WIND), custom("T = " + PULL, "U = T/2"), hanger(kind="W", withdrawal="U from C2")], "link_combined"),
        ([MIXED, custom("T = " + PULL, "U = 50 lb"), hanger(kind="W", withdrawal="U from C2")], None),
        ([IN_WIND, custom("R = joint_lateral from C1", "S = 2*R"), rated("D", "S from C2")], "link_duration"),
        ([IN_WIND, custom("R = joint_lateral from C1", "S = 2*R"), rated("W", "S from C2")], None),
        ([MIXED, custom("T = " + PULL, "T <= 2000 lb")], None),
        ([MIXED, custom("T = " + PULL, "100 lb <= T")], "link_role"),
        ([IN_WIND, custom("R = joint_lateral from C1", "R <= 9000 lb")], "link_role"),
        ([IN_WIND, custom("R = joint_lateral from C1", "R >= 900 lb")], None),
        ([MIXED, hanger(kind="W", withdrawal="100 lb"), custom(*BOTH, "T <= R")], None),
        ([MIXED, hanger("LRFD", kind="W", withdrawal="100 lb"), custom(*BOTH, "T/R <= 1")], "link_format"),
        ([DEAD_PULL, IN_WIND, custom(BOTH[0], "R = joint_lateral from C2", "T <= R")], None),
        ([DEAD_PULL, IN_WIND, custom(BOTH[0], "R = joint_lateral from C2", "7*T <= R")], "link_duration"),
    ],
)
def test_a_change_of_meaning_is_a_condition(calcs, expected):
    taker = last(*calcs)
    assert taker.status == "pass"
    found = [each.id.partition(".")[0] for each in taker.conditions if each.id.startswith("link_")]
    assert set(found) == ({expected} if expected else set())


def test_a_link_to_a_calc_with_an_error_says_so():
    with pytest.raises(SpecError) as raised:
        report_of(custom("a = 1 lb", "b = a + 1 in"), custom("a from C1"), custom("a from C2"))
    _, second, third = raised.value.problems
    assert (second.calc, second.id, third.calc) == ("C2", "broken_link", "C3")
    assert "calc C1 has an error" in second.finding


def test_a_proposed_layout_has_the_conditions_of_its_links():
    spec = {"calc": [{"id": "C1", **MIXED}, {"id": "C2", **hanger(kind="W", withdrawal=PULL)}]}
    (sized,) = size(SpecSource.from_memory("spec.json", json.dumps(spec).encode()), 1, ["C2"]).sizings
    assert "link_combined.load[1].withdrawal" in [each.id for each in sized.proposals[0].calculation.conditions]
