"""Distances and group action, worked from the tables for a 3/4 in bolt."""

import pytest

from calcreport.errors import SpecError
from tests.support.nds import BOLT_Z, STEEL, bolt, check, checks, lag
from tests.support.references.nds_reference import group_action
from tests.support.specs import conditions, notes, result, step

ACROSS = {"main__angle": "90 deg", "main__width": "11.25 in", "main__edge_distance": "3 in"}
LIGHT = [{"lateral": "50 lb"}]  # so that no strength fails beside the distance under test
WIDE_PLATE = STEEL | {"width": "8 in"}
TWO_ROWS = {
    "layout__rows": 2,
    "main__width": "11.25 in",
    "side__width": "11.25 in",
    "main__edge_distance": "2 in",
    "side__edge_distance": "2 in",
}


@pytest.mark.parametrize(
    ("change", "C_delta"),
    [
        ({"main__end_distance": "5.25 in"}, 1),
        ({"main__end_distance": "66.675 mm"}, 0.5),
        ({"side__end_distance": "3 in", "main__end_distance": "4 in"}, 3 / 5.25),
        ({"main__end_distance": "3 in", "main__species": "Red Oak"}, 3 / 3.75),
        ({"main__end_distance": "3 in", "main__species": None, "main__specific_gravity": 0.67}, 3 / 5.25),
        ({"main__end_distance": "3 in", "main__wood": "hardwood"}, 3 / 3.75),
        ({"main__end_distance": "2 in", "main__stress": "compression"}, 2 / 3),
        ({"main__end_distance": "2 in", **ACROSS}, 2 / 3),
        ({"main__end_distance": "4 in", **ACROSS, "main__angle": "60 deg"}, 4 / 5.25),
        ({"layout": {"per_row": 2, "spacing": "2.25 in"}}, 0.75),
        ({"layout": {"per_row": 2, "spacing": "2.25 in"}, **ACROSS}, 0.75),
        ({"layout": {"per_row": 2, "spacing": "2.25 in"}, **ACROSS, "side": STEEL}, 1),
    ],
)
def test_the_least_ratio_in_any_member_is_the_geometry_factor(change, C_delta):
    done = bolt(**change, load=LIGHT)
    assert result(done, "C_delta") == pytest.approx(C_delta)
    assert result(done, "lateral") == pytest.approx(result(done, "Z") * result(done, "C_g") * C_delta)
    assert done.status == "pass"


@pytest.mark.parametrize(
    ("change", "failed"),
    [
        ({"side__end_distance": "2.6 in"}, ["End distance, side"]),
        ({"layout": {"per_row": 2, "spacing": "2.2 in"}}, ["Spacing in a row"]),
        ({"main__edge_distance": "1.1 in"}, ["Edge distance, main"]),
        ({"main__edge_distance": "4.5 in"}, ["Other edge, main"]),
        ({"main__edge_distance": "6 in"}, ["Fasteners within the main member"]),
        ({**ACROSS, "main__edge_distance": "2.9 in"}, ["Loaded edge, main"]),
        ({**ACROSS, "main__angle": "10 deg", "main__edge_distance": "2.9 in"}, ["Loaded edge, main"]),
        ({**ACROSS, "main__edge_distance": "10.2 in"}, ["Unloaded edge, main"]),
        ({**ACROSS, "layout": {"per_row": 3, "spacing": "3 in"}}, ["Spread across the grain, main"]),
        ({**TWO_ROWS, "layout__row_spacing": "1.1 in"}, ["Row spacing"]),
        ({**TWO_ROWS, "layout__row_spacing": "5 in"}, []),
        ({**TWO_ROWS, "layout__row_spacing": "5.5 in", "side": WIDE_PLATE}, ["Spread across the grain, main"]),
        ({**TWO_ROWS, "layout__row_spacing": "5.5 in", "side": STEEL, "layout__plate_per_row": True}, []),
        # l/D is over 6, so an edge needs half the row spacing.
        (
            {**TWO_ROWS, "layout__row_spacing": "4.5 in", "side": WIDE_PLATE, "main__thickness": "5.5 in"},
            ["Edge distance, main"],
        ),
    ],
)
def test_a_distance_below_its_least_fails(change, failed):
    assert checks(bolt(**change, load=LIGHT), "fail") == failed


@pytest.mark.parametrize(("main", "side", "least"), [(1.5, 1.5, 1.875), (3.5, 1.5, 22.5 / 8), (5.5, 2.5, 3.75)])
def test_rows_across_the_grain_are_spaced_by_the_slenderness(main, side, least):
    sizes = {"main__thickness": f"{main} in", "side__thickness": f"{side} in"}
    done = bolt(**TWO_ROWS | ACROSS | sizes, layout__row_spacing="4 in")
    assert check(done, "Row spacing").demand.number == pytest.approx(least)


def test_lag_screws_in_withdrawal_alone_have_their_own_distances():
    pulled = {"side": STEEL, "load": [{"withdrawal": "100 lb"}], "layout__per_row": 2}
    assert (
        lag(**pulled, main__end_distance="2 in", main__edge_distance="0.75 in", layout__spacing="2 in").status == "pass"
    )
    tight = lag(**pulled, main__end_distance="1.9 in", main__edge_distance="0.7 in", layout__spacing="1.9 in")
    assert checks(tight, "fail") == ["Spacing in a row", "End distance, main", "Edge distance, main"]


def test_a_case_of_withdrawal_alone_keeps_its_distances_beside_a_lateral_one():
    loads = [{"withdrawal": "100 lb"}, {"lateral": "100 lb"}]
    assert checks(lag(side=STEEL, load=loads, main__end_distance="1.9 in"), "fail") == ["End distance, main"]


@pytest.mark.parametrize(
    "key",
    [
        "main.end_distance",
        "side.edge_distance",
        "main.width",
        "side.tension_strength",
        "main.shear_strength",
        "main.elastic_modulus",
        "layout.spacing",
    ],
)
def test_a_loaded_joint_that_lacks_an_input_is_incomplete_and_says_which(key):
    row = {"layout__per_row": 2, "layout__spacing": "3 in"}
    assert bolt(**row).status == "pass"
    done = bolt(**row | {key.replace(".", "__"): None})
    assert done.status == "incomplete"
    assert all(key in check.message for check in done.checks if check.status == "incomplete")
    assert result(done, "Z") == pytest.approx(BOLT_Z)


def test_a_distance_as_required_is_set_for_the_full_value_and_printed_for_the_drawings():
    done = bolt(main__end_distance="As required", layout={"per_row": 2, "spacing": "as required"})
    assert (done.status, result(done, "C_delta")) == ("pass", 1)
    assert 'Main member: End distance 5 1/4" min.' in notes(done, "requirements")
    assert 'Spacing in a row 3".' in notes(done, "requirements")
    assert check(done, "Row tear-out, main member").capacity.number == pytest.approx(2 * 180 * 3.5 * 3)


def test_an_edge_as_required_must_still_fit_the_member():
    done = bolt(**ACROSS | {"main__edge_distance": "as required", "main__width": "3.5 in"})
    assert "Unloaded edge, main" in checks(done, "fail")


def test_another_method_lists_as_required_as_not_used():
    done = lag(method="usda-597", main__end_distance="as required")
    assert ("main.end_distance", "as required") in [(entry.key, entry.typed) for entry in done.unused]


def test_an_excluded_check_prints_its_reason_and_leaves_the_others():
    lacking = {"main__tension_strength": None, "side__tension_strength": None}
    one = bolt(**lacking, main__exclude={"net_section": "See sheet T4."})
    assert check(one, "Net section, main member").message == "See sheet T4."
    assert checks(one, "incomplete") == ["Net section, side members"]
    assert bolt(**lacking, exclude={"net_section": "See sheet T4."}).status == "pass"
    with pytest.raises(SpecError, match="reason"):
        bolt(exclude={"net_section": "-"})


def test_excluding_a_distance_does_not_lift_its_reduction():
    done = bolt(main__end_distance="3 in", exclude={"end_distance": "Accepted as built."})
    assert result(done, "C_delta") == pytest.approx(3 / 5.25)


def test_below_the_least_distance_the_factor_is_not_extrapolated():
    done = bolt(side__end_distance="2 in")
    assert done.status == "fail"
    assert result(done, "Z") == pytest.approx(BOLT_Z)
    assert not {"C_delta", "lateral", "lateral_total"} & done.results.keys()
    assert "End distance, side" in notes(done, "warnings")


def test_an_excluded_distance_below_its_least_needs_the_engineers_factor():
    accepted = {"side__end_distance": "2 in", "exclude": {"end_distance": "Reinforced with screws."}}
    assert bolt(**accepted).status == "incomplete"
    assert "factors.geometry" in check(bolt(**accepted), "Geometry factor").message
    given = bolt(**accepted, factors={"geometry": 0.3})
    assert (given.status, result(given, "lateral")) == ("pass", pytest.approx(0.3 * BOLT_Z))


def test_the_engineers_factor_does_not_permit_a_short_distance():
    assert bolt(side__end_distance="2 in", factors={"geometry": 1}).status == "fail"


def test_a_joint_that_is_not_permitted_has_no_value_on_its_first_page():
    assert "lateral" in bolt().headlines
    assert not bolt(main__edge_distance="1 in").headlines


@pytest.mark.parametrize("modulus", ["400 ksi", "1600 ksi"])
def test_at_an_angle_group_action_is_the_lower_of_along_and_across(modulus):
    row = {"layout": {"per_row": 4, "spacing": "3 in"}, "side__elastic_modulus": modulus}
    along, oblique, across = (result(bolt(**row, main__angle=f"{angle} deg"), "C_g") for angle in (0, 30, 90))
    assert along != pytest.approx(across)
    assert oblique == pytest.approx(min(along, across))


@pytest.mark.parametrize(
    ("change", "width"),
    [({}, 3 * 0.75), ({"layout__rows": 2, "layout__row_spacing": "4 in"}, 4)],
)
def test_across_the_grain_group_action_takes_the_width_of_the_group(change, width):
    done = bolt(**ACROSS, **change, layout__per_row=2, layout__spacing="3 in")
    assert step(done, "EA_m").value.number == pytest.approx(1.6e6 * 3.5 * width)
    assert step(done, "EA_s").value.number == pytest.approx(1.6e6 * 2 * 1.5 * 5.5)


def test_a_plate_too_narrow_for_its_rows_fails():
    plated = TWO_ROWS | {"side": STEEL, "load": LIGHT}
    assert checks(bolt(**plated, layout__row_spacing="3.5 in"), "fail") == ["Room in the plate: side distance"]
    assert not checks(bolt(**plated, layout__row_spacing="2 in"), "fail")


def test_one_fastener_in_a_row_needs_no_spacing_or_modulus():
    done = bolt(main__elastic_modulus=None)
    assert (done.status, result(done, "C_g")) == ("pass", 1)


def test_group_action_on_concrete_takes_the_metal_modulus_and_says_so():
    concrete = {"material": "concrete", "thickness": "7 in", "width": "8 in", "elastic_modulus": "3000 ksi"}
    done = bolt(main=concrete, side__count=1, layout={"per_row": 2, "spacing": "12 in"})
    assert step(done, "gamma") in done.to_confirm
    assert step(done, "gamma").value.number == pytest.approx(270000 * 0.75**1.5)
    assert "anchorage" in conditions(done)


def test_the_engineers_slip_modulus_stands_in_for_the_equation():
    row = {"side": STEEL, "layout": {"per_row": 6, "spacing": "3 in"}}
    given = bolt(**row, fastener__slip_modulus="100000 lb/in")
    assert result(given, "C_g") == pytest.approx(group_action(6, 3, 100000, 1.6e6 * 3.5 * 5.5, 30e6))
