"""Bending of a pulled tee or angle, against a second calculation."""

import random

import pytest

from calcreport.errors import SpecError
from tests.support.references import stack_reference as reference
from tests.support.specs import changed, worked

TEE = {
    "type": "lag-screw",
    "method": "nds-2024",
    "joint": "bracket",
    "fastener": {"diameter": "1/2 in", "length": "6 in"},
    "main": {"size": "8x12 DF #1"},
    "side": {"material": "A36", "thickness": "3/8 in", "width": "6 in", "end_distance": "1 in", "shape": "tee"},
    "layout": {"rows": 2, "row_spacing": "4 in", "per_row": 2, "spacing": "4 in"},
    "load": [{"withdrawal": "1000 lb"}],
}
TEE["side"]["bending_arm"] = "1 in"
ANGLE = changed(TEE, side__shape="angle", layout__per_row=1, layout__spacing=None)
GUARD = changed(
    TEE,
    layout__lever_arm="5 in",
    load=[{"kind": "L", "lateral": "200 lb", "overturning": "700 lb-ft", "reverses": True}],
)


def value(done, name):
    return done.results[name].magnitude


def utilization(done, id):
    return max(check.utilization for check in done.checks if check.id == id)


@pytest.mark.parametrize("shape", ["tee", "angle"])
def test_a_pulled_plate_agrees_with_a_second_calculation(shape):
    rng = random.Random(shape)
    for _ in range(25):
        rows, gauge, b, a = rng.choice([1, 2, 3]), rng.choice([2, 3]), rng.choice([0.75, 1.25, 2]), rng.choice([1, 3])
        width, lrfd = (rows - 1) * gauge + rng.choice([2, 3, 6]), rng.random() < 0.5
        calc = changed(TEE if shape == "tee" else ANGLE, design="LRFD" if lrfd else "ASD", layout__rows=rows)
        calc = changed(calc, side__width=f"{width} in", side__bending_arm=f"{b} in", side__end_distance=f"{a} in")
        done = worked(changed(calc, layout__row_spacing=f"{gauge} in" if rows > 1 else None))
        pull = 1000 / rows / calc["layout"]["per_row"]
        t = reference.thickness_for_bending(pull, b, width, rows, gauge, 36000, lrfd, 0.625 * (shape == "angle"))
        assert value(done, "plate_thickness_min") == pytest.approx(t), calc
        assert utilization(done, "plate_bending") == pytest.approx((t / 0.375) ** 2)
        assert value(done, "plate_bending") == pytest.approx(1000 * (0.375 / t) ** 2)
        assert value(done, "fastener_tension") == pytest.approx(pull * (1 + (shape == "angle") * b / min(a, 1.25 * b)))
        if shape == "tee":
            t = reference.thickness_for_no_prying(pull, b, 0.5, width, rows, gauge, 58000, lrfd)
            assert value(done, "prying_thickness") == pytest.approx(t), calc


@pytest.mark.parametrize(
    ("changes", "checks"),
    [
        ({}, ["withdrawal", "steel_tension"]),
        ({"type": "bolt", "fastener__length": None}, ["washer_bearing.main", "steel_tension", "bolt_tension"]),
    ],
)
def test_leverage_raises_every_check_of_the_fastener(changes, checks):
    angle = worked(changed(ANGLE, **changes))
    flat = worked(changed(ANGLE, side__shape=None, side__bending_arm=None, **changes))
    assert [utilization(angle, id) for id in checks] == pytest.approx([2 * utilization(flat, id) for id in checks])
    assert value(angle, "joint_withdrawal") == pytest.approx(1000 / angle.utilization)


LONG_TOE = changed(ANGLE, side__bending_arm="3 in", side__end_distance="4 in", side__thickness="3/4 in")
LONG_TOE = changed(LONG_TOE, joint=None, main__angle="0 deg")
ACROSS = {"main__angle": "90 deg", "main__end_distance": "12 in"}


@pytest.mark.parametrize(
    ("changes", "lateral", "toe"),
    [
        ({"main__end_distance": "2 1/2 in"}, None, 2.5),
        ({"main__end_distance": "12 in"}, None, 3.75),  # no more than 1.25 arms
        ({"main__end_distance": "2 1/2 in", "main__stress": "compression"}, "100 lb", 2.5),
        ({"main__end_distance": "2 1/2 in", "main__stress": "tension"}, "100 lb", 3.75),  # the heel is at the end
        (ACROSS | {"main__edge_distance": "2 in"}, None, 2),
        (ACROSS | {"main__edge_distance": "9 1/2 in"}, "100 lb", 11.5 - 9.5),  # over the unloaded edge
        ({"main__end_distance": "as required"}, None, 3.75),
        (ACROSS | {"main__edge_distance": "as required"}, "100 lb", 3.75),
    ],
)
def test_a_toe_that_overhangs_the_wood_levers_on_its_end_or_edge(changes, lateral, toe):
    load = {"withdrawal": "1000 lb"} | ({"lateral": lateral} if lateral else {})
    done = worked(changed(LONG_TOE, load=[load], **changes))
    # Moments about where the toe bears: two screws hold 1000 lb that acts 3 in on their other side.
    assert value(done, "fastener_tension") == pytest.approx(1000 * (3 + toe) / toe / 2)


def test_an_overhanging_toe_lowers_the_capacity_of_the_joint():
    near, far = (worked(changed(LONG_TOE, main__end_distance=end)) for end in ("2 1/2 in", "12 in"))
    assert value(near, "joint_withdrawal") == pytest.approx(value(far, "joint_withdrawal") * 1.8 / 2.2)
    assert utilization(near, "withdrawal") == pytest.approx(utilization(far, "withdrawal") * 2.2 / 1.8)


def test_leverage_applies_under_a_combined_load_and_with_bending_excluded():
    load = [{"withdrawal": "500 lb", "lateral": "300 lb"}]
    angle = changed(ANGLE, load=load, exclude__plate_bending="It is stiffened.")
    flat = changed(angle, side__shape=None, side__bending_arm=None, load=[load[0] | {"withdrawal": "1000 lb"}])
    assert utilization(worked(angle), "combined") == pytest.approx(utilization(worked(flat), "combined"))


def test_a_guards_base_is_a_plain_pass_and_bends_at_its_pivot():
    done = worked(GUARD)
    assert done.verdict == "pass"
    moment = 8400 / 5 * (5 - 4 + 1)
    assert value(done, "plate_thickness_min") == pytest.approx((4 * 1.67 * moment / (36000 * 6)) ** 0.5)
    assert "plate_bending" not in done.results


@pytest.mark.parametrize(
    "changes",
    [
        {"side__shape": None, "side__bending_arm": None},
        {"side__thickness": "1/8 in"},
        {"side__width": None},
        {"layout__per_row": 3},
        {"layout__stagger": "1 in"},
    ],
)
def test_bending_outside_the_model_is_a_condition(changes):
    assert "plate_bending_out_of_plane" in {each.id for each in worked(changed(TEE, **changes)).conditions}


@pytest.mark.parametrize("arm", ["0.25 in", "2.5 in"])
def test_a_stem_that_does_not_fit_fails(arm):
    checks = worked(changed(TEE, side__bending_arm=arm)).checks
    assert [check.id for check in checks if check.status == "fail"] == ["bending_arm"]


@pytest.mark.parametrize(("calc", "key"), [(TEE, "bending_arm"), (ANGLE, "end_distance")])
def test_a_shape_needs_its_arm_and_an_angle_its_toe(calc, key):
    with pytest.raises(SpecError, match=f"side.{key}"):
        worked(changed(calc, **{f"side__{key}": None}))


def test_a_spacing_that_is_left_open_has_room_for_the_stem():
    done = worked(changed(TEE, side__bending_arm="1 3/4 in", layout__spacing=None))
    assert (done.status, done.figure.geometry.pattern.spacing) == ("pass", 2 * 1.75 + 3 / 8)


def test_a_joints_capacity_counts_every_fastener_when_one_is_checked():
    overturned = worked(changed(GUARD, side__thickness="1/2 in"))
    assert value(overturned, "joint_lateral") == pytest.approx(4 * value(overturned, "lateral"))
    twisted = worked(changed(TEE, side__thickness="1/2 in", load=[{"withdrawal": "500 lb", "moment": "500 lb-in"}]))
    assert value(twisted, "joint_withdrawal") == pytest.approx(4 * value(twisted, "withdrawal"))
