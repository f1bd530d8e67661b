"""Plates and bolt steel in a whole joint. Each strength is worked here from AISC 360's or AISI S100's equation."""

from math import pi

import pytest
from pytest import approx

from tests.support.drawings import drawing_faults, figures_of
from tests.support.small_fasteners import nailed, proprietary
from tests.support.specs import changed, result, worked

SPLICE = {
    "type": "bolt",
    "method": "nds-2024",
    "joint": "splice",
    "fastener": {"diameter": "3/4 in"},
    "layout": {"per_row": 4, "spacing": "6 in"},
    "main": {"size": "8x8 DF #1", "end_distance": "12 in"},
    "side": {"material": "A36", "thickness": "1/4 in", "width": "2 in", "count": 2, "end_distance": "1.5 in"},
    "load": [{"lateral": "9000 lb"}],
}
RUPTURE = 2 * 58000 * (2 - 7 / 8) * 0.25


def splice(**changes):
    return worked(changed(SPLICE, **changes))


def keys_asked(done):
    return [key for condition in done.conditions for key in condition.keys]


@pytest.mark.parametrize(("design", "yielding", "breaking"), [("ASD", 1 / 1.67, 1 / 2), ("LRFD", 0.9, 0.75)])
def test_each_limit_state(design, yielding, breaking):
    done = splice(design=design)
    gross, net = (1.5 + 18) * 0.25, (1.5 + 18 - 3.5 * 7 / 8) * 0.25
    block = min(0.6 * 58000 * net, 0.6 * 36000 * gross) + 58000 * (1 - 7 / 16) * 0.25
    expected = {
        "plate_yield": yielding * 2 * 36000 * 2 * 0.25,
        "plate_rupture": breaking * RUPTURE,
        "plate_block_shear": breaking * 2 * block,
        "plate_bearing": breaking * 8 * 2.4 * 0.75 * 0.25 * 58000,
        "plate_tear_out": breaking * 8 * 1.2 * (1.5 - 13 / 32) * 0.25 * 58000,
        "bolt_shear": breaking * 8 * 27000 * pi * 0.75**2 / 4,
    }
    assert {name: result(done, name) for name in expected} == approx(expected)
    assert done.verdict == "pass"


def test_the_largest_load_governs_the_steel_though_another_governs_the_wood():
    wind = {"name": "Gust", "lateral": "17000 lb", "duration": "wind", "reverses": False}
    done = splice(load=[{"name": "Dead", "lateral": "10000 lb", "duration": "permanent"}, wind])
    governing = done.governing_by_part
    assert (governing["wood"].case, governing["wood"].status) == ("Dead", "pass")
    assert (governing["steel"].case, governing["steel"].utilization) == ("Gust", approx(17000 / (RUPTURE / 2)))
    assert done.status == "fail"


def test_the_capacity_of_the_joint_counts_the_steel():
    done = splice(load=None, side__width="1.5 in")
    assert result(done, "joint_lateral") == approx(58000 * (1.5 - 7 / 8) * 0.25)


def test_a_plate_that_is_not_described_is_a_condition_until_it_is_or_is_set_aside():
    assert "side.width" in keys_asked(splice(side__width=None, layout={}, load=[{"lateral": "900 lb"}]))
    done = splice(side__width="1.5 in", load=[{"lateral": "10000 lb"}], exclude={"plate": "By its maker."})
    assert done.verdict == "pass" and "plate_rupture" not in done.results


def test_a_plate_that_may_be_pushed_needs_its_length_and_buckles():
    pushed = {"main__stress": "compression", "side__stress": "compression"}
    assert "side.buckling_length" in keys_asked(splice(**pushed))
    F_e = pi**2 * 29e6 / (24 * 12**0.5 / 0.25) ** 2
    done = splice(**pushed, side__buckling_length="24 in")
    assert (done.status, result(done, "plate_compression")) == ("fail", approx(2 * 0.877 * F_e * 0.5 / 1.67))


def test_sheet_follows_aisi():
    done = splice(side__material="A653-33", side__thickness="0.1 in", side__width="3 in")
    shear_lag = 0.9 + 0.1 * 0.75 / 3
    assert result(done, "plate_rupture") == approx(2 * shear_lag * 45000 * (3 - 13 / 16) * 0.1 / 2.22)


@pytest.mark.parametrize("change", [{"side__end_distance": "0.7 in"}, {"side__width": "1.4 in"}])
def test_a_hole_too_near_the_plates_edge_fails(change):
    assert splice(**change, load=[{"lateral": "100 lb"}]).status == "fail"


def test_bending_under_withdrawal_is_a_condition():
    pulled = {"side__count": 1, "load": [{"lateral": "500 lb", "withdrawal": "500 lb"}]}
    assert keys_asked(splice(**pulled)) == ["exclude.plate_bending"]
    assert splice(**pulled, exclude={"plate_bending": "Stiffened."}).verdict == "pass"


@pytest.mark.parametrize("system", ["us", "si"])
@pytest.mark.parametrize(
    "change",
    [
        {},
        {"side__width": None, "side__end_distance": None, "layout": {}},
        {"side__length": "40 in"},
        {"side__width": "6 in", "layout__rows": 2, "layout__row_spacing": "3 in", "layout__stagger": "3 in"},
        {"side__width": "6 in", "layout__per_row": 12, "layout__rows": 3, "layout__row_spacing": "2 in"},
    ],
)
def test_the_plate_is_drawn_within_its_frame(change, system):
    (plate,) = figures_of(splice(**change), "Plate")
    assert drawing_faults(plate, system) == []


def test_a_spike_and_a_proprietary_screw_are_not_checked_as_bolts():
    spike, screw = nailed(fastener={"size": "60d common"}), proprietary(fastener__diameter="0.3 in")
    assert all("Z" in done.results and "bolt_shear" not in done.results for done in (spike, screw))
