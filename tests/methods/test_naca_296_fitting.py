"""Several bolts, cross bolts, faces and washers. Each value is worked here from the note's rules."""

import math

import pytest

from tests.support.aircraft import BOLT, Z, along_grain, bolt, failures, refused_keys, wants
from tests.support.specs import changed, notes, result, step, worked

WASHER = {
    "type": "washer",
    "method": "naca-296",
    "fastener": {"washer_diameter": "1 1/2 in", "hole_diameter": "1/2 in"},
    "main": {"perpendicular_strength": "900 psi"},
    "readings": {"curve_d": 1.1},
}
W = 900 * 1.1 * math.pi * (0.75**2 - 0.25**2)
WITH_WASHER = {"fastener__washer_diameter": "1 1/2 in", "readings__curve_d_washer": 1.1}
BIRCH = {"main__facing": "birch", "main__facing_thickness": "1/2 in", "main__facing_crushing_strength": "8000 psi"}


def load(pounds):
    return [{"lateral": f"{pounds} lb"}]


def capacities(calculation, name):
    return [check.capacity.number for check in calculation.checks if check.name == name]


@pytest.mark.parametrize("straps", [1, 2])
def test_bolts_in_line_are_held_to_double_shear_from_edge_to_center(straps):
    plug = 2 * (1.25 - 0.25) * 2.75 * 750 * 0.6 * straps / 2
    joint = {"layout": {"per_row": 3, "spacing": "1.25 in"}, "side__count": straps}
    done = bolt(**joint, load=load(3 * plug + 1))
    assert failures(done) == ["Shear between the bolts"]
    assert result(done, "shear_total") == pytest.approx(3 * plug)
    assert result(done, "spacing_min") == pytest.approx(Z / (2 * 2.75 * 750 * 0.6) + 0.25)
    lighter = bolt(**joint, load=load(3 * plug))
    assert lighter.status == "pass"
    assert "shears before" in notes(lighter, "warnings")
    assert failures(bolt(**joint)) == ["Spacing for the design load"]


def test_the_spacing_rule_asks_for_its_inputs_unless_the_load_is_square_to_the_grain():
    done = bolt(layout={"per_row": 2}, load=load(100))
    assert (done.status, wants(done)) == ("incomplete", "Give layout.spacing.")
    assert "spacing_min" in done.results
    angled = bolt(layout={"per_row": 2}, main__angle="90 deg", load=load(100))
    assert angled.status == "pass"
    assert "Spacing" in notes(angled, "not_checked")


def test_at_an_angle_the_shear_between_bolts_takes_the_part_along_the_grain():
    along, angled = (bolt(layout={"per_row": 2, "spacing": "1 in"}, main__angle=f"{angle} deg") for angle in (0, 60))
    assert result(angled, "shear_total") == pytest.approx(2 * result(along, "shear_total"))


def test_a_member_under_three_diameters_wide_needs_cross_bolts():
    assert failures(bolt(main__width="38.1 mm")) == []
    assert failures(bolt(main__width="1.49 in")) == ["Width without cross bolts"]
    assert bolt(main__width="1 in", cross_bolts=True, load=load(100)).status == "pass"
    assert bolt(main__width=None, load=load(100)).status == "incomplete"


def test_unequal_bolts_add_up_to_two_to_one():
    small = {"diameter": "1/4 in", "per_row": 2, "curve_a": 0.4}
    done = bolt(other_bolt=[small], layout={"rows": 2, "spacing": "3 in"})
    assert result(done, "lateral_other_1") == pytest.approx(along_grain(0.25, 2.75, 0.4))
    assert result(done, "lateral_total") == pytest.approx(2 * (Z + 2 * along_grain(0.25, 2.75, 0.4)))
    beyond = bolt(other_bolt=[{**small, "diameter": "0.24 in"}], load=load(100))
    assert failures(beyond) == ["Ratio of the diameters"]
    assert "lateral_total" not in beyond.results


def test_one_bolts_reading_is_not_lent_to_another():
    assert "L/D = 11, and give it as other_bolt[1].curve_a" in wants(bolt(other_bolt=[{"diameter": "1/4 in"}]))


@pytest.mark.parametrize(("D", "gain"), [(1 / 4, 1.55), (5 / 16, 1.56), (1 / 2, 1.47)])
def test_birch_faces_as_tested(D, gain):
    done = bolt(**BIRCH, fastener__diameter=f"{D} in")
    assert result(done, "lateral") == pytest.approx(gain * along_grain(D, 2.75, 0.6))


def test_birch_under_plywood_gains_over_the_spruce_within():
    faces = {"main__facing": "birch-under-plywood", "main__facing_thickness": "1/8 in", "main__thickness": "3 in"}
    assert result(bolt(**BIRCH | faces), "lateral") == pytest.approx(1.23 * Z)
    assert failures(bolt(**BIRCH | faces, fastener__diameter="5/16 in")) == ["Facing as tested"]


def test_the_gain_is_held_to_the_ratio_of_crushing_strengths():
    assert result(bolt(**BIRCH | {"main__facing_crushing_strength": "6000 psi"}), "lateral") == pytest.approx(1.2 * Z)
    assert bolt(**BIRCH | {"main__facing_crushing_strength": None}, load=load(100)).status == "incomplete"


@pytest.mark.parametrize(
    "change",
    [
        {"main__facing_thickness": "3/8 in"},
        {"main__thickness": "3 in"},
        {"main__species": "Redwood"},
        {"main__angle": "10 deg"},
        {"fastener__diameter": "3/8 in"},
    ],
)
def test_a_facing_that_was_not_tested_fails_and_gains_nothing(change):
    done = bolt(**BIRCH | change)
    assert failures(done) == ["Facing as tested"]
    assert result(done, "lateral") == result(bolt(**change), "lateral")


@pytest.mark.parametrize(
    "oblique", [{"lateral": "1000 lb", "withdrawal": "1732.0508 lb"}, {"oblique": "2 kip", "angle_to_bolt": "30 deg"}]
)
def test_an_oblique_load_is_held_to_the_one_end_load_and_the_washer(oblique):
    done = bolt(**WITH_WASHER, load=[oblique])
    loads = {check.name: (check.demand.number, check.capacity.number) for check in done.checks}
    assert loads["Lateral load"] == pytest.approx((1000, Z / 2))
    assert loads["Bearing under the washer"] == pytest.approx((1000 * math.sqrt(3), W))


def test_an_oblique_load_at_either_extreme_has_one_part():
    square, axial = (bolt(**WITH_WASHER, load=[{"oblique": "1 kip", "angle_to_bolt": f"{a} deg"}]) for a in (90, 0))
    assert square.utilization == pytest.approx(1000 / Z)
    assert axial.utilization == pytest.approx(1000 / W)


@pytest.mark.parametrize(("square", "governing"), [(1900, Z / 2), (2100, Z)])
def test_square_and_oblique_loads_each_get_their_own_strength(square, governing):
    done = bolt(**WITH_WASHER, load=[*load(square), {"lateral": "1000 lb", "withdrawal": "10 lb"}])
    assert capacities(done, "Lateral load") == pytest.approx([Z, Z / 2])
    assert result(done, "lateral") == pytest.approx(governing)


def test_an_axial_load_asks_for_the_washer_and_its_own_reading_and_no_more():
    pull = {"load": [{"withdrawal": "100 lb"}], "main__crushing_strength": None, "main__width": None}
    assert "washer_diameter" in wants(bolt(**pull))
    unread = bolt(**pull, fastener__washer_diameter="1 1/2 in")
    assert wants(unread) == "Read Fig. 7, curve D at a width of 1 1/2 in, and give it as readings.curve_d_washer."
    assert bolt(**pull, **WITH_WASHER).status == "pass"


def test_a_round_washer():
    done = worked(changed(WASHER, layout={"per_row": 2}, load=[{"withdrawal": "1 kip"}]))
    assert result(done, "withdrawal") == pytest.approx(W)
    assert result(done, "withdrawal_elastic") == pytest.approx(0.75 * W)
    assert done.utilization == pytest.approx(1000 / (2 * W))
    assert step(done, "A_n").source.basis == "reconstructed"


def test_a_two_inch_square_washer_needs_no_reading():
    done = worked(changed(WASHER, fastener={"washer_width": "50.8 mm", "diameter": "1/2 in"}, readings=None))
    assert result(done, "withdrawal") == pytest.approx(900 * (4 - math.pi / 16))


def test_a_plate_is_read_at_its_longer_side_and_must_fit_its_member():
    plate = {"washer_width": "3 in", "washer_length": "1 in", "hole_diameter": "1/2 in"}
    calc = changed(WASHER, fastener=plate, readings__curve_d=[["1 in", 1.2], ["2 in", 1.0], ["4 in", 0.9]])
    assert result(worked(calc), "withdrawal") == pytest.approx(900 * 0.95 * (3 - math.pi / 16))
    assert failures(worked(changed(calc, main__width="7/8 in"))) == ["Washer within the member"]


def test_a_reading_on_the_wrong_side_of_one_is_warned_of():
    assert "misread" in notes(worked(changed(WASHER, readings__curve_d=0.9)), "warnings")
    assert notes(worked(WASHER), "warnings") == ""


@pytest.mark.parametrize(
    ("calc", "changes", "key"),
    [
        (WASHER, {"fastener__washer_diameter": None}, "fastener.washer_diameter"),
        (WASHER, {"fastener__washer_width": "2 in"}, "fastener.washer_diameter"),
        (WASHER, {"fastener__washer_diameter": "1/2 in"}, "fastener.washer_diameter"),
        (WASHER, {"fastener__diameter": "5/8 in"}, "fastener.hole_diameter"),
        (WASHER, {"main__grain": "end"}, "main.grain"),
        (WASHER, {"load": [{"withdrawal": "1 kip", "lateral": "1 kip"}]}, "load[1].lateral"),
        (BOLT, {"main__angle": "90 deg", "layout": {"per_row": 2, "spacing": "2.5 in"}}, "main.width"),
        (BOLT, {"main__angle": "30 deg", "layout": {"per_row": 12}}, "main.width"),
        (BOLT, {"load": [{"oblique": "1 kip"}]}, "load[1].angle_to_bolt"),
        (BOLT, {"load": [{"oblique": "1 kip", "angle_to_bolt": "5 deg", "lateral": "1 kip"}]}, "load[1].lateral"),
        (BOLT, BIRCH | {"main__facing_thickness": "2 in"}, "main.facing_thickness"),
    ],
)
def test_refusals(calc, changes, key):
    assert refused_keys(calc, **changes) == [key]
