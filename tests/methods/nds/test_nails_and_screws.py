"""Nails and wood screws, against the NDS's equations worked here. The published cells are in `selftest`."""

from math import atan2, cos, pi, radians, sin

import pytest
from pytest import approx

from calcreport.engine.calculation import Topic
from calcreport.errors import SpecError
from tests.support.nds import check, checks
from tests.support.small_fasteners import bearing_strength, nailed, screwed, single_shear
from tests.support.specs import notes, result

FIR = bearing_strength(0.5)
Z_16D = single_shear(0.162, 2 - 0.162, 1.5, FIR, FIR, 90000)
W_16D = 1380 * 0.5**2.5 * 0.162
OSB = {"material": "osb", "thickness": "7/16 in"}


@pytest.mark.parametrize(
    ("size", "D", "L", "F_yb"),
    [
        ("8d box", 0.113, 2.5, 100000),
        ("10d common", 0.148, 3, 90000),
        ("16d sinker", 0.148, 3.25, 90000),
        ("20d common", 0.192, 4, 80000),
    ],
)
@pytest.mark.parametrize(("G_m", "G_s"), [(0.36, 0.55), (0.55, 0.42)])
def test_a_nail_bears_on_its_length_less_half_its_tip(size, D, L, F_yb, G_m, G_s):
    done = nailed(fastener__size=size, main__specific_gravity=G_m, side__specific_gravity=G_s)
    expected = single_shear(D, L - 1.5 - D, 1.5, bearing_strength(G_m), bearing_strength(G_s), F_yb)
    assert result(done, "Z") == approx(expected)


def test_a_screw_yields_on_its_root_and_holds_by_its_thread():
    done = screwed()
    assert result(done, "Z") == approx(single_shear(0.152, 1.5 - 0.19, 1.5, FIR, FIR, 80000))
    assert result(done, "withdrawal") == approx(2850 * 0.25 * 0.19 * 1.5)
    through_a_board = screwed(side__thickness="0.5 in")
    assert result(through_a_board, "withdrawal") == approx(2850 * 0.25 * 0.19 * 2)


@pytest.mark.parametrize(("material", "F_es"), [("osb", 4650), ("plywood", 3350), ("A653-33", 61850)])
def test_a_panel_or_a_steel_side_has_its_own_bearing_strength(material, F_es):
    t = 0.06 if F_es > 5000 else 0.5
    done = nailed(fastener__size="8d common", side={"material": material, "thickness": f"{t} in"})
    assert result(done, "Z") == approx(single_shear(0.131, 2.5 - t - 0.131, t, FIR, F_es, 100000))


def test_the_angle_to_the_grain_does_not_matter_and_is_no_condition():
    across = nailed(main__angle="90 deg", load=[{"lateral": "100 lb"}])
    assert across.utilization == approx(100 / Z_16D)
    assert nailed(load=[{"lateral": "100 lb"}]).verdict == "pass"


@pytest.mark.parametrize(("side", "status"), [("2.5 in", "pass"), ("2.6 in", "fail")])
def test_six_diameters_must_be_in_the_main_member(side, status):
    assert nailed(side__thickness=side, load=[{"lateral": "10 lb"}]).status == status


def test_a_main_member_thinner_than_six_diameters_fails_however_long_the_nail():
    assert "Penetration" in checks(nailed(main__thickness="0.75 in", load=[{"lateral": "10 lb"}]), "fail")


def test_clinching_stands_for_penetration_in_double_shear():
    joint = {"fastener__size": "10d common", "main__thickness": "1.5 in", "load": [{"lateral": "10 lb"}]}
    joint["side"] = {"specific_gravity": 0.5, "thickness": "0.5 in", "count": 2}
    assert nailed(**joint).status == "fail"
    assert nailed(**joint, fastener__clinched=True).status == "pass"


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, W_16D * 2),
        ({"fastener__steel": "stainless"}, 465 * 0.5**1.5 * 0.162 * 2),
        ({"fastener__shank": "ring", "fastener__thread_length": "1.25 in"}, 1800 * 0.25 * 0.162 * 1.25),
        ({"main__thickness": "1.5 in"}, W_16D * 1.5),
        ({"service": {"moisture": "wet", "fabricated": "dry"}}, W_16D * 2 * 0.25),
        ({"service": {"moisture": "dry", "fabricated": "wet"}}, W_16D * 2 * 0.25),
        ({"service": {"moisture": "wet", "fabricated": "wet"}}, W_16D * 2),
    ],
)
def test_withdrawal_of_a_nail(keys, expected):
    assert result(nailed(**keys), "withdrawal") == approx(expected)


def test_a_toe_nail_has_its_own_lengths_and_factors():
    done, slope = nailed(fastener__toe_nailed=True), cos(radians(30))
    Z = single_shear(0.162, 3.5 * slope - 3.5 / 3, 3.5 / 3, FIR, FIR, 90000)
    assert result(done, "lateral") == approx(0.83 * Z)
    assert result(done, "withdrawal") == approx(0.67 * W_16D * (3.5 - 3.5 / (3 * slope)))


@pytest.mark.parametrize("joint", [nailed, screwed])
def test_end_grain_takes_two_thirds_of_the_shear_and_no_pull(joint):
    assert result(joint(main__grain="end"), "lateral") == approx(0.67 * result(joint(), "Z"))
    assert joint(main__grain="end", load=[{"withdrawal": "1 lb"}]).status == "fail"


def test_the_head_pulls_through_a_thin_panel_before_the_screw_comes_out():
    done = screwed(side=OSB, load=[{"withdrawal": "150 lb"}])
    W_H = 690 * pi * 0.363 * 0.25 * 7 / 16
    assert result(done, "W_H") == approx(W_H)
    assert (done.status, done.utilization) == ("fail", approx(150 / W_H))
    assert result(done, "joint_withdrawal") == approx(W_H)


def test_a_head_outside_the_equation_is_asked_for():
    done = nailed(fastener={"diameter": "0.162 in", "length": "3.5 in"}, load=[{"withdrawal": "10 lb"}])
    assert done.status == "incomplete"
    assert "fastener.head_diameter" in check(done, "Head pull-through").message


def test_nails_combine_without_squares_and_screws_with_them():
    load, alpha = [{"lateral": "40 lb", "withdrawal": "30 lb"}], atan2(30, 40)
    W = W_16D * 2
    assert result(nailed(load=load), "combined") == approx(W * Z_16D / (W * cos(alpha) + Z_16D * sin(alpha)))
    W, Z = 2850 * 0.25 * 0.19 * 1.5, single_shear(0.152, 1.31, 1.5, FIR, FIR, 80000)
    assert result(screwed(load=load), "combined") == approx(W * Z / (W * cos(alpha) ** 2 + Z * sin(alpha) ** 2))


@pytest.mark.parametrize(("method", "factor"), [("nds-2018", 1.1), ("nds-2024", 1)])
def test_only_the_2018_edition_has_a_diaphragm_factor(method, factor):
    assert result(nailed(method=method, fastener__diaphragm=True), "lateral") == approx(factor * Z_16D)


def test_spacing_under_the_commentarys_is_a_warning_and_the_group_loses_nothing():
    along = {"main__angle": "0 deg", "side__angle": "0 deg"}
    done = nailed(layout={"per_row": 10, "spacing": "1 in"}, load=[{"lateral": "1000 lb"}], **along)
    assert (done.verdict, done.utilization) == ("pass", approx(100 / Z_16D))
    assert "spacing" in notes(done, Topic.WARNING).lower()


def test_nails_on_center_take_loads_by_kind():
    done = nailed(layout={"every": "6 in"}, load=[{"kind": "W", "lateral": "500 plf"}])
    assert done.utilization == approx(0.6 * 250 / (1.6 * Z_16D))
    assert result(done, "spacing_max") == approx(6 / done.utilization)


def test_an_embedment_gives_the_length():
    by_embedment = screwed(fastener={"size": "#10", "embedment": "1.5 in"})
    assert result(by_embedment, "withdrawal") == approx(result(screwed(), "withdrawal"))


@pytest.mark.parametrize(
    ("joint", "fastener", "advice"),
    [
        (nailed, {"size": "16d"}, "16d common or 16d box or 16d sinker"),
        (nailed, {"size": "16d common", "diameter": "0.131 in"}, "0.162"),
        (nailed, {"size": "16d common", "shank": "ring"}, "fastener.thread_length"),
        (screwed, {"size": "#11", "length": "3 in"}, "#10, #12"),
        (screwed, {"size": "#10"}, "fastener.length"),
        (screwed, {"size": '#10 x 3"', "embedment": "1 in"}, "Keep one"),
    ],
)
def test_a_size_in_doubt_is_refused_with_its_cause(joint, fastener, advice):
    with pytest.raises(SpecError) as refused:
        joint(fastener=fastener)
    assert advice in str(refused.value)
