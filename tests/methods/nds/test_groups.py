"""Staggered rows, a moment in the shear plane, and overturning."""

from math import atan2, degrees, hypot

import pytest
from pytest import approx

from calcreport.engine.calculation import Topic
from tests.support.nds import FIR, STEEL, bolt, checks, lag
from tests.support.small_fasteners import nailed
from tests.support.specs import notes, result

WIDE = {**FIR, "width": "11.25 in", "edge_distance": "4 in", "angle": "0 deg", "perpendicular_strength": "625 psi"}
MEMBERS = {"main": {**WIDE, "thickness": "3.5 in"}, "side": {**WIDE, "thickness": "1.5 in", "count": 2}}
FOUR = {"rows": 2, "per_row": 2, "spacing": "4 in", "row_spacing": "3.25 in"}
UNREDUCED = {"factors": {"group_action": 1, "geometry": 1}, "exclude": {"shear": "Apart.", "row_tear_out": "Apart."}}


@pytest.mark.parametrize(("stagger", "holes"), [("2.9 in", 2), ("3 in", 1), ("5.1 in", 2)])
def test_holes_under_four_diameters_apart_lie_in_one_section(stagger, holes):
    done = bolt(**MEMBERS, layout={**FOUR, "spacing": "8 in", "stagger": stagger})
    assert result(done, "net_section") == approx(800 * 3 * (11.25 - holes * 13 / 16))


def test_staggered_rows_that_lie_close_act_as_one_row():
    layout = {"rows": 2, "per_row": 3, "spacing": "12 in", "row_spacing": "1.25 in", "stagger": "6 in"}
    as_one = bolt(**MEMBERS, layout={"per_row": 6, "spacing": "6 in"})
    assert result(bolt(**MEMBERS, layout=layout), "C_g") == approx(result(as_one, "C_g"))


def test_stagger_adds_to_the_spread_across_the_grain():
    beam = {**MEMBERS, "main": {**MEMBERS["main"], "angle": "90 deg", "edge_distance": "3 in"}}
    layout = {**FOUR, "row_spacing": "4 in"}
    assert not checks(bolt(**beam, layout=layout), "fail")
    assert any("spread" in name.lower() for name in checks(bolt(**beam, layout={**layout, "stagger": "2 in"}), "fail"))


@pytest.mark.parametrize("moment", ["1000 lb-in", "-1000 lb-in"])
def test_a_moment_is_shared_in_both_mirror_images_of_a_stagger(moment):
    # Holes at x = -3, 1 and -1, 3, with y = ±1.625. The worse image has its farthest hole where both parts add.
    J = 2 * (3**2 + 1**2) + 4 * 1.625**2
    load = {"lateral": "800 lb", "transverse": "400 lb", "moment": moment}
    done = bolt(**MEMBERS, layout={**FOUR, "stagger": "2 in"}, load=[load])
    assert result(done, "fastener_load") == approx(hypot(200 + 1000 * 1.625 / J, 100 + 1000 * 3 / J))


@pytest.mark.parametrize(("width", "fits"), [("3 in", False), ("3.75 in", False), ("4.25 in", True)])
def test_an_excluded_plate_must_still_hold_its_fasteners(width, fits):
    plate = {**STEEL, "width": width}
    done = bolt(main=MEMBERS["main"], side=plate, layout=FOUR, exclude={"plate": "By others."})
    assert [check.id for check in done.checks if check.status == "fail"] == ([] if fits else ["within_member.side"])


def forces(V, V_t, M):
    places = [(x, y) for x in (-2, 2) for y in (-1.625, 1.625)]
    J = sum(x * x + y * y for x, y in places)
    return [(V / 4 - M * y / J, V_t / 4 + M * x / J) for x, y in places]


def one_bolt_at(v_x, v_y):
    angle = f"{degrees(atan2(abs(v_y), abs(v_x)))} deg"
    return result(bolt(**MEMBERS, main__angle=angle, side__angle=angle), "Z")


@pytest.mark.parametrize("loads", [(2000, 800, 6000), (0, 0, 9000), (3000, -1500, -2000), (0, 2000, 0)])
def test_each_fastener_is_held_to_its_value_at_its_own_angle(loads):
    V, V_t, M = loads
    load = {"lateral": f"{V} lb", "transverse": f"{V_t} lb", "moment": f"{M} in-lb"}
    done = bolt(**MEMBERS, **UNREDUCED, layout=FOUR, load=[load])
    assert result(done, "fastener_load") == approx(max(hypot(*v) for v in forces(*loads)))
    assert done.utilization == approx(max(hypot(*v) / one_bolt_at(*v) for v in forces(*loads)))


def test_a_moment_is_said_not_to_be_the_standards_and_loads_both_edges():
    couple = {"layout": {"per_row": 2, "spacing": "4 in"}, "load": [{"moment": "1000 in-lb"}]}
    done = bolt(**MEMBERS, **couple)
    assert "not the NDS's own" in notes(done, Topic.WARNING)
    assert "Splitting" in notes(done, Topic.NOT_CHECKED)
    assert bolt(**MEMBERS, **couple, main__edge_distance="9 in").status == "fail"


def test_the_member_takes_the_shear_within_the_group():
    done = bolt(**MEMBERS, layout={"per_row": 2, "spacing": "4 in"}, load=[{"moment": "4000 in-lb"}])
    assert {check.demand.number for check in done.checks if check.name.startswith("Shear")} == {1000}


def test_one_fastener_carries_no_moment_and_a_group_needs_its_spacing():
    load = [{"lateral": "10 lb", "moment": "100 in-lb"}]
    assert bolt(**MEMBERS, load=load).status == "fail"
    assert nailed(layout={"per_row": 4}, load=load).status == "incomplete"


def base_plate(**changes):
    screws = {"diameter": "3/8 in", "length": "4 in", "washer_thickness": "1/8 in"}
    layout = {"rows": 2, "per_row": 2, "spacing": "3 in", "row_spacing": "3 in", "lever_arm": "3.5 in"}
    plate = {**STEEL, "thickness": "0.5 in", "width": "5 in"}
    keys = {"fastener": screws, "layout": layout, "side": plate, "main": {**WIDE, "thickness": "5.5 in"}}
    return lag(**keys | {"load": [{"overturning": "700 ft-lb"}]} | changes)


def test_a_base_plate_counts_only_the_thread_that_its_screws_have():
    """A 3/8 x 4 in lag screw has 2 1/2 in of thread, of which 7/32 in is tip."""
    done, holds = base_plate(), 1800 * 0.5**1.5 * 0.375**0.75 * (2.5 - 7 / 32)
    assert result(done, "fastener_tension") == approx(700 * 12 / 3.5 / 2)
    assert (done.status, done.utilization) == ("fail", approx(1200 / holds))
    assert round(done.utilization, 2) == 1.72


@pytest.mark.parametrize("sign", ["", "-"])
def test_overturning_either_way_adds_to_a_share_of_the_withdrawal(sign):
    done = base_plate(load=[{"overturning": f"{sign}1400 in-lb", "withdrawal": "400 lb"}])
    assert result(done, "fastener_tension") == approx(200 + 100)


def test_overturning_needs_its_lever_arm():
    assert base_plate(load=[{"overturning": "100 in-lb"}], layout__lever_arm=None).status == "incomplete"
