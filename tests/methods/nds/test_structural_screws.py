"""A proprietary screw, on made-up values of an evaluation report."""

import json

import pytest
from pytest import approx

from calcreport.errors import SpecError
from tests.support.nds import checks
from tests.support.small_fasteners import PRODUCT, PROPRIETARY, bearing_strength, proprietary, single_shear
from tests.support.specs import changed, report_of, result

SHEAR, PULL = [{"lateral": "100 lb"}], [{"withdrawal": "100 lb"}]


def from_the_firm(fastener, product=PRODUCT):
    firm = json.dumps({"name": "Sample Firm", "products": {"Sample 4": product}}).encode()
    calc = changed(PROPRIETARY, fastener=fastener, load=SHEAR)
    return report_of(calc, files={"firm.json": firm}, firm="firm.json").calculations[0]


@pytest.mark.parametrize(("angle", "Z"), [(0, 250), (90, 200), (45, 250 * 200 / 225)])
def test_the_reports_value_goes_by_the_angle_to_the_grain(angle, Z):
    done = proprietary(side__angle=f"{angle} deg", load=[{"lateral": "100 lb", "duration": "snow"}])
    assert result(done, "lateral") == approx(1.15 * Z)


def test_the_steel_takes_no_wood_factor():
    wind = [{"withdrawal": "380 lb", "duration": "wind"}]
    done = proprietary(fastener__steel_tension="350 lb", load=wind)
    assert result(done, "withdrawal") == approx(1.6 * 150 * 2)
    assert (done.status, done.utilization) == ("fail", approx(380 / 350))
    sheared = proprietary(fastener__steel_shear="300 lb", load=[{"lateral": "330 lb", "duration": "wind"}])
    assert sheared.utilization == approx(1.1)


@pytest.mark.parametrize(
    "keys",
    [
        {"main__end_distance": "3.9 in"},
        {"side__edge_distance": "1.4 in"},
        {"layout": {"per_row": 2, "spacing": "3.5 in"}},
        {"main__species": "SPF"},
        {"side__thickness": "1.25 in"},
        {"side__thickness": "2.5 in"},
        {"main__thickness": "1.5 in"},
        {"main__grain": "end"},
        {"service": {"moisture": "wet"}},
        {"side": {"material": "A36", "thickness": "0.25 in"}},
    ],
)
def test_a_joint_outside_the_report_fails(keys):
    assert proprietary(load=SHEAR).verdict == "pass"
    assert checks(proprietary(load=SHEAR, **keys), "fail")


@pytest.mark.parametrize("key", ["withdrawal_value", "thread_length", "pull_through_value", "steel_tension"])
def test_a_missing_value_is_never_taken_from_a_table(key):
    assert proprietary(load=PULL).verdict == "pass"
    assert proprietary(load=PULL, **{f"fastener__{key}": None}).status == "incomplete"


def test_the_yield_equations_are_used_only_where_the_report_permits():
    bare = {"fastener__lateral_value": None, "fastener__root_diameter": "0.15 in"}
    lacking = proprietary(**bare, load=SHEAR)
    assert lacking.status == "incomplete"
    assert "fastener.yield_equations" in lacking.checks[-1].keys
    done = proprietary(**bare, fastener__yield_equations=True, fastener__yield_strength="170 ksi")
    F_e = bearing_strength(0.5)
    assert result(done, "Z") == approx(single_shear(0.15, 2.5 - 0.22, 1.5, F_e, F_e, 170000))


def test_a_firm_types_a_product_once_and_the_sheet_cites_its_report():
    done = from_the_firm({"product": "sample 4"})
    assert (done.verdict, done.utilization) == ("pass", approx(0.4))
    assert any("SAMPLE-0000, dated 2026-01" in document.reference for document in done.documents)


@pytest.mark.parametrize(
    ("fastener", "cause"),
    [({"product": "Sample 5"}, "Sample 4"), ({"product": "Sample 4", "length": "6 in"}, "Remove it here")],
)
def test_a_product_that_is_unknown_or_contradicted_is_refused(fastener, cause):
    with pytest.raises(SpecError, match=cause):
        from_the_firm(fastener)


@pytest.mark.parametrize(
    "key", ["lateral_value_across", "for_specific_gravity", "for_side_thickness", "min_penetration"]
)
def test_a_missing_value_leaves_the_calc_incomplete(key):
    done = proprietary(side__angle="90 deg", load=SHEAR, **{f"fastener__{key}": None})
    assert done.status == "incomplete"
    assert any(f"fastener.{key}" in check.keys for check in done.checks if check.id == "report_values")
