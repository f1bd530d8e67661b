"""Expected values are the bulletin's, or are worked here from its rules."""

import math

import pytest

from calcreport.errors import SpecError
from tests.support.specs import changed, conditions, notes, result, step, worked

# Table 4's own joint: a cleat of 3.5 D, and a shank that just reaches the block.
JOINT = {
    "type": "lag-screw",
    "method": "usda-597",
    "fastener": {
        "diameter": "1/2 in",
        "length": "8 in",
        "thread_length": "6.25 in",
        "tip_length": "1/4 in",
        "washer_thickness": "0 in",
    },
    "main": {"specific_gravity": 0.4, "group": 3, "thickness": "12 in"},
    "side": {"specific_gravity": 0.4, "group": 3, "thickness": "1.75 in"},
}
SHEAR, PULL = [{"lateral": "100 lb"}], [{"withdrawal": "100 lb"}]
METAL = {"side": {"material": "A36", "thickness": "0.5 in"}, "fastener__length": "6.75 in"}
PER_INCH = 7500 * 0.5**0.75 * 0.4**1.5 / 5
ROOT_TENSION = 77000 / 5 * math.pi * 0.375**2 / 4


def joint(**changes):
    return worked(changed(JOINT, **changes))


@pytest.mark.parametrize(
    ("diameter", "gravity", "tested"), [(0.5, 0.404, 1249), (1, 0.477, 2471), (0.625, 0.601, 2384), (0.5, 0.683, 2530)]
)
def test_the_withdrawal_formula_fits_table_1(diameter, gravity, tested):
    done = joint(fastener__diameter=f"{diameter} in", main__specific_gravity=gravity)
    assert result(done, "withdrawal_ultimate") == pytest.approx(tested, rel=0.125)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, PER_INCH * 6),
        ({"main__grain": "end"}, PER_INCH * 6 * 0.75),
        ({"fastener__thread_length": "3 in"}, PER_INCH * 2.75),
        ({"fastener__thread_length": "8 in"}, PER_INCH * 6),
        ({"main__thickness": "4 in"}, PER_INCH * 4),
        ({"main__thickness": "4 in", "fastener__thread_length": "3 in"}, PER_INCH * 0.75),
        ({"gap": "1 in"}, PER_INCH * 5),
        ({"main__specific_gravity": 0.68}, ROOT_TENSION),
        ({"main__specific_gravity": 0.68, "main__grain": "end"}, ROOT_TENSION),
        ({"main__specific_gravity": 0.68, "fastener__tensile_strength": "62 ksi"}, ROOT_TENSION * 62 / 77),
    ],
)
def test_withdrawal(changes, expected):
    assert result(joint(**changes), "withdrawal") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, 475),
        ({"side__group": 1}, 375),
        ({"main__group": 2, "side__group": 4}, 425),
        ({"main__group": 4, "side__group": 4}, 550),
        ({"side__thickness": "1.375 in", "fastener__length": "7.625 in"}, 475 * 0.85),
        ({"side__thickness": "5 in", "fastener__length": "11.25 in"}, 475 * 1.22),
        ({"fastener__thread_length": "5.5 in"}, 475 * 1.125),
        ({"fastener__thread_length": "2 in"}, 475 * 1.39),
        ({"fastener__thread_length": "6.3 in"}, 475 * 0.8),
        (METAL, 475 * 1.25),
        ({**METAL, "main__angle": "90 deg"}, 475 * 0.65),
        ({**METAL, "main__angle": "45 deg"}, 475 * 2 * 1.25 * 0.65 / (1.25 + 0.65)),
        ({"side__angle": "90 deg", "main__angle": "10 deg"}, 475 * 0.65),
        ({"main__grain": "end"}, 475 * 0.65 * 2 / 3),
        ({"service__moisture": "occasionally-wet"}, 475 * 0.75),
        ({"service__moisture": "wet"}, 475 * 2 / 3),
        ({"fastener__yield_strength": "80 ksi"}, 475 * 4 / 3),
        ({"main__group_specific_gravity": 0.5}, 475 * 0.8**0.75),
        ({"main__angle": "90 deg", "readings__across_grain": 0.5}, 475 * 0.5),
    ],
)
def test_lateral(changes, expected):
    assert result(joint(**changes), "lateral") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("species", "K", "basis"),
    [
        ("Sitka Spruce", 1500, "printed"),
        ("redwood", 1700, "reconstructed"),
        ("SYP", 1900, "printed"),
        ("white oak", 2200, "printed"),
    ],
)
def test_groups_by_name(species, K, basis):
    done = joint(main={"species": species, "thickness": "12 in"}, side__group=4)
    assert result(done, "lateral") == pytest.approx(K / 4)
    assert (step(done, "group_m").source.basis, step(done, "G").source.basis) == (basis, "stand-in")


def test_screws_add_up_and_the_number_needed_is_rounded_up():
    done = joint(
        layout={"rows": 2, "per_row": 3}, load=[{"lateral": "950 lb"}, {"withdrawal": f"{PER_INCH * 6 * 4.01} lb"}]
    )
    assert result(done, "lateral_total") == pytest.approx(6 * 475)
    assert (result(done, "screws_needed_lateral"), result(done, "screws_needed")) == (2, 5)
    assert done.utilization == pytest.approx(4.01 / 6)
    assert "Spacing" in notes(done, "not_checked")


@pytest.mark.parametrize(("thickness", "status"), [("88.9 mm", "pass"), ("88.8 mm", "fail")])
def test_penetration_exactly_at_its_limit_meets_it(thickness, status):
    assert joint(main__group=4, main__thickness=thickness, load=SHEAR).status == status


@pytest.mark.parametrize("changes", [{"side__thickness": "0.75 in"}, {"main__thickness": "2 in"}, {"gap": "1/4 in"}])
def test_lateral_limits_bind_lateral_load_only(changes):
    assert joint(**changes, load=SHEAR).status == "fail"
    assert joint(**changes, load=PULL).status == "pass"


def test_a_cleat_under_two_diameters_gets_no_lateral_value():
    done = joint(side__thickness="0.75 in")
    assert "lateral" not in done.results
    assert "withdrawal" in done.results


def test_a_screw_outside_the_tested_sizes_fails_a_named_check():
    assert joint(fastener__diameter="1.25 in", load=PULL).governing.name == "Diameter within the bulletin's range"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"main__group": None, "load": SHEAR}, "main.group"),
        ({"side": {"thickness": "1.75 in"}, "load": SHEAR}, "side.species"),
        ({"main__specific_gravity": None, "load": PULL}, "main.specific_gravity"),
        ({"main__thickness": None, "load": PULL}, "main.thickness"),
        ({"fastener__diameter": "3/4 in", "main__angle": "90 deg", "load": SHEAR}, "readings.across_grain"),
        ({"main": {"species": "Douglas fir", "thickness": "12 in"}, "load": SHEAR}, "main.group"),
    ],
)
def test_a_check_that_lacks_its_input_says_what_to_add(changes, key):
    done = joint(**changes)
    assert done.status == "incomplete"
    assert any(key in check.message for check in done.checks)


def test_standard_dimensions_stand_in():
    done = joint(fastener={"diameter": "1/2 in", "length": "8 in"})
    assert [(step(done, s).value.number, step(done, s).source.basis) for s in ("T", "E", "t_w")] == [
        (4.5, "stand-in"),
        (5 / 16, "stand-in"),
        (0.109, "stand-in"),
    ]


@pytest.mark.parametrize(("diameter", "washer"), [("1/4 in", 0.083), ("7/16 in", 0.109), ("15.9 mm", 0.134)])
def test_a_screw_with_no_listed_washer_takes_the_next_size_up(diameter, washer):
    assert step(joint(fastener={"diameter": diameter, "length": "8 in"}), "t_w").value.number == washer


def test_withdrawal_does_not_need_the_cleats_species():
    done = joint(side={"thickness": "1.75 in"}, load=PULL)
    assert (done.status, result(done, "withdrawal")) == ("pass", pytest.approx(PER_INCH * 6))


def test_the_sizes_given_are_drawn():
    figure = joint(layout={"per_row": 2, "spacing": "3 in"}, main__width="5.5 in").figure
    assert (figure.geometry.pattern.spacing, figure.geometry.main.outline.width) == (3, 5.5)


@pytest.mark.parametrize(
    ("species", "low", "high"), [("white oak", 0.65, 0.85), ("coast Douglas fir", 0.6, 0.75), ("redwood", 0.4, 0.7)]
)
def test_lead_holes(species, low, high):
    done = joint(main={"species": species, "thickness": "12 in"})
    assert (result(done, "lead_hole_min"), result(done, "lead_hole_max")) == pytest.approx((low / 2, high / 2))


def test_what_the_bulletin_has_no_rule_for_is_listed():
    done = joint(service__moisture="wet", load=[{"lateral": "100 lb", "withdrawal": "100 lb", "duration": "snow"}])
    assert "together are not checked" in conditions(done)
    assert "wet wood" in conditions(done)
    assert "10 diameters" in notes(done, "warnings")
    assert [entry.key for entry in done.unused] == ["side.specific_gravity", "load[1].duration"]


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"fastener__thread_length": "9 in"}, "fastener.thread_length"),
        ({"side__thickness": "8 in"}, "fastener.length"),
        ({"side__count": 2}, "side.count"),
        ({"main__material": "concrete"}, "main.material"),
        ({"main": {"species": "redwod"}}, "main.species"),
        ({"fastener": {"diameter": "1.25 in", "length": "9 in", "tip_length": "1 in"}}, "fastener.washer_thickness"),
        ({"side": {"species": "redwod", "thickness": "2 in"}}, "side.species"),
        ({"layout": {"per_row": 2, "spacing": "1/2 in"}}, "layout.spacing"),
        ({"load": [{"name": "Nothing"}]}, "load[1]"),
    ],
)
def test_refusals(changes, key):
    with pytest.raises(SpecError) as caught:
        joint(**changes)
    assert caught.value.problems[0].key == key
