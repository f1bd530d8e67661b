"""A bearing calc that looks up its values, has an area, or takes a reaction."""

import pytest

from calcreport.engine.calculation import Topic
from calcreport.errors import SpecError
from tests.support.columns import POST
from tests.support.reactions import JOISTS, report_below
from tests.support.specs import changed, notes, report_of, result, worked

HEEL = {
    "type": "bearing",
    "method": "nds-2018",
    "member": {"size": "2x8 DF #2"},
    "angle": "30 deg",
    "area": "6 in^2",
    "load": [{"kind": "D", "lateral": "2000 lb"}, {"kind": "L", "lateral": "4500 lb"}],
}


def hankinson(along, across):
    return along * across / (along * 0.25 + across * 0.75)


@pytest.mark.parametrize(
    ("changes", "along", "across"),
    [
        ({}, 1350 * 1.05, 625),
        ({"service__moisture": "wet", "member__incised": True}, 1350 * 1.05 * 0.8 * 0.8, 625 * 0.67),
        ({"perpendicular": "405 psi"}, 1350 * 1.05, 405),
        ({"member": None, "parallel": "1000 psi", "perpendicular": "405 psi"}, 1000, 405),
        ({"member": {"size": "5.125 x 12", "grade": "24F-V4"}}, 1650, 560),
    ],
)
def test_the_capacity_is_the_stress_at_the_angle_times_the_area(changes, along, across):
    done = worked(changed(HEEL, **changes))
    assert result(done, "N") == pytest.approx(6 * hankinson(along, across))
    assert done.utilization == pytest.approx(6500 / (6 * hankinson(along, across)))


@pytest.mark.parametrize(("angle", "area", "is_needed"), [(0, 6, True), (0, 6.2, False), (30, 6, False)])
def test_end_grain_over_three_quarters_of_its_strength_needs_a_metal_plate(angle, area, is_needed):
    # 6500 lb is 0.75 x 1350 x 1.05 psi on 6.11 square inches.
    done = worked(changed(HEEL, angle=f"{angle} deg", area=f"{area} in^2"))
    assert ("metal bearing plate" in notes(done, Topic.REQUIREMENT)) == is_needed


def test_a_reaction_gives_the_same_answer_typed_or_linked():
    linked = report_of(POST, changed(HEEL, load=[{"reaction": "C1"}])).calculations[1]
    assert linked.utilization == pytest.approx(worked(HEEL).utilization)


def test_bearing_does_not_hold_down_the_uplift_that_it_takes():
    post = changed(POST, method="nds-2024", id="P1", load=[{"reaction": "ABOVE", "support": 1}])
    report = report_below(JOISTS, post, changed(HEEL, method="nds-2024", load=[{"reaction": "P1"}]))
    assert [condition.id for condition in report.calculations[0].conditions] == ["uplift.1"]


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"area": None}, "area"),
        ({"area": "20 in^2"}, "area"),
        ({"member": None}, "parallel"),
        ({"parallel": "900 lb", "perpendicular": "400 lb"}, "area"),
        ({"load": [{"lateral": "900 psi"}]}, "load[1].lateral"),
    ],
)
def test_what_is_missing_or_conflicts_is_refused(changes, key):
    with pytest.raises(SpecError) as caught:
        worked(changed(HEEL, **changes))
    assert caught.value.problems[0].key == key


def test_wet_service_is_a_condition_on_values_that_are_typed():
    done = worked(changed(HEEL, member=None, parallel="1000 psi", perpendicular="405 psi", service__moisture="wet"))
    assert [condition.id for condition in done.conditions] == ["service_not_applied"]
