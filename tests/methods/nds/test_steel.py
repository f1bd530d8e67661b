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
    assert keys_asked(splice(**pulled)) == ["side.shape", "side.bending_arm", "exclude.plate_bending"]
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


ON_A_POST = {
    "type": "bolt",
    "method": "nds-2024",
    "joint": "beam-to-post",
    "fastener": {"diameter": "3/4 in"},
    "layout": {"per_row": 2, "spacing": "4 in"},
    "main": {"size": "6x12 DF #1"},
    "side": {"material": "A36", "thickness": "3/16 in", "width": "3 in", "count": 2},
    "load": [{"lateral": "2000 lb"}],
}


def on_a_post(**changes):
    return worked(changed(ON_A_POST, **changes))


def ids(done):
    return {each.id for each in (*done.checks, *done.conditions)}


def steel_utilizations(done):
    return {each.id: each.utilization for each in done.checks if each.id in done.results and each.part == "steel"}


@pytest.mark.parametrize("held", [{}, {"main__angle": "0 deg"}])
def test_plates_on_a_post_buckle_under_gravity_and_are_pulled_by_uplift(held):
    F_e = pi**2 * 29e6 / (14 * 12**0.5 / 0.1875) ** 2
    down = on_a_post(**held, side__buckling_length="14 in")
    assert result(down, "plate_compression") == approx(2 * 0.877 * F_e * 3 * 0.1875 / 1.67)
    assert "plate_rupture" not in ids(down)
    up = ids(on_a_post(**held, load=[{"lateral": "-2000 lb"}]))
    assert "plate_rupture" in up and "plate_buckling" not in up


def test_a_pushed_plate_with_no_length_is_still_checked_for_yield():
    assert result(on_a_post(), "plate_compression_yield") == approx(2 * 36000 * 3 * 0.1875 / 1.67)


def test_a_plate_across_the_grain_of_an_unnamed_joint_may_hang_or_stand():
    unnamed = {"joint": None, "main__angle": "90 deg"}
    assert {"plate_rupture", "plate_buckling"} <= ids(on_a_post(**unnamed))
    assert "plate_buckling" not in ids(on_a_post(**unnamed, side__stress="tension"))


@pytest.mark.parametrize(
    ("load", "keys"),
    [
        ({"lateral": "-900 lb"}, ()),
        ({"kind": "W", "lateral": "-900 lb", "reverses": False}, ()),
        ({"kind": "W", "lateral": "900 lb", "reverses": True}, ()),
        ({"kind": "W", "lateral": "900 lb"}, ("load[1].reverses",)),
    ],
)
def test_the_advice_on_buckling_names_no_key_that_is_set(load, keys):
    (condition,) = [each for each in splice(load=[load]).conditions if each.id == "plate_buckling"]
    assert condition.keys == ("side.buckling_length", *keys)


def plate_outline(calculation):
    (plate,) = figures_of(calculation, "Plate")
    return plate.joint.geometry.layers[plate.table].outline


def test_each_strap_has_its_share_of_the_width():
    straps = {"layout__rows": 2, "layout__row_spacing": "4 in", "layout__plate_per_row": True}
    done = splice(**straps, side__width="4 in")
    assert result(done, "plate_rupture") == approx(2 * RUPTURE / 2)
    assert plate_outline(done).strap(2).width == 2
    assert any(note.text.endswith('a separate strap on each row, each 2" wide.') for note in done.notes)
    assert splice(**straps, side__width="2.8 in").status == "fail"  # 0.7 in to each side of a 3/4 in bolt
    assert "straps_overlap" in ids(splice(**straps, side__width="9 in"))


TWO_BY_THREE = {"rows": 2, "per_row": 3, "spacing": "6 in", "row_spacing": "3 in"}


@pytest.mark.parametrize(
    ("layout", "turned"),
    [
        (TWO_BY_THREE, {"rows": 3, "per_row": 2, "spacing": "3 in", "row_spacing": "6 in"}),
        (TWO_BY_THREE | {"stagger": "3 in"}, {"rows": 6, "per_row": 1, "row_spacing": "3 in", "stagger": "3 in"}),
    ],
)
@pytest.mark.parametrize("force", ["9000 lb", "-9000 lb"])
def test_a_plate_is_the_same_under_a_lateral_or_a_transverse_load(layout, turned, force):
    plate = {"joint": None, "side__width": "6 in", "side__end_distance": None, "side__buckling_length": "8 in"}
    along = splice(**plate, layout=layout, load=[{"lateral": force}])
    across = splice(**plate, layout=turned, main__angle="90 deg", side__angle="90 deg", load=[{"transverse": force}])
    assert steel_utilizations(across) == approx(steel_utilizations(along))
    assert len(steel_utilizations(along)) >= 4


def test_a_load_across_a_strap_tears_toward_its_side():
    done = splice(load=[{"transverse": "900 lb"}])
    assert result(done, "plate_tear_out") == approx(8 * 1.2 * (1 - 13 / 32) * 0.25 * 58000 / 2)
    # Shear from the first and last holes to the side, and tension between them.
    block = 2 * 0.6 * 58000 * (1 - 7 / 16) + 58000 * 3 * (6 - 7 / 8)
    assert result(done, "plate_block_shear") == approx(2 * block * 0.25 / 2)


def test_loads_along_and_across_a_plate_interact():
    to_end, to_side = (8 * 1.2 * (edge - 13 / 32) * 0.25 * 58000 / 2 for edge in (1.5, 1))
    done = splice(load=[{"lateral": "4000 lb", "transverse": "3000 lb"}])
    assert steel_utilizations(done)["plate_tear_out"] == approx(((4000 / to_end) ** 2 + (3000 / to_side) ** 2) ** 0.5)


@pytest.mark.filterwarnings("ignore:.*far outside practice")
@pytest.mark.parametrize("calc", [splice, on_a_post])
def test_a_trifling_cross_load_changes_no_check_of_the_plate(calc):
    alone, crossed = (calc(load=[{"lateral": "2000 lb"} | extra]) for extra in ({}, {"transverse": "2 lb"}))
    before, after = steel_utilizations(alone), steel_utilizations(crossed)
    assert before and {id: after[id] for id in before} == approx(before, rel=2e-3)
    assert {id for id in ids(alone) if id.startswith("plate")} <= ids(crossed)


@pytest.mark.parametrize("force", ["100 lb", "90000 lb"])
def test_an_open_end_distance_keeps_block_shear_from_governing_at_any_load(force):
    done = splice(side__end_distance=None, side__width="7 in", layout__per_row=2, load=[{"lateral": force}])
    # Bearing is 2 x 2.4 x 0.75 x 58 = 208.8 kips per inch of thickness; block shear has 21.6 (e + 6) + 177.6.
    assert plate_outline(done).end == 2
    narrow = splice(side__end_distance=None, side__width=None, layout=TWO_BY_THREE, load=[{"lateral": force}])
    # Between the rows, 2 x 21.6 (e + 12) + 123.25 reaches bearing's 626.4 with no more either.
    assert plate_outline(narrow).end == 2
    short = TWO_BY_THREE | {"spacing": "3 in"}
    done = splice(side__end_distance=None, side__width=None, layout=short, load=[{"lateral": force}])
    # At 3 in, 2 x 21.6 (e + 6) + 123.25 = 626.4 needs e = 5.65 in.
    assert plate_outline(done).end == 5.75


def test_an_open_end_distance_fits_the_plates_length():
    done = splice(side__end_distance=None, side__length="20.5 in")
    assert (plate_outline(done).end, plate_outline(done).other_end) == (1.5, 1)


@pytest.mark.parametrize(
    ("change", "sides"),
    [
        ({}, (2, 1, 1)),
        ({"side__width": "3 in", "side__edge_distance": "1.25 in"}, (2, 1.25, 1.75)),
        ({"layout__rows": 2, "layout__row_spacing": "4 in", "side__width": "7 in"}, (2, 1.5, 1.5)),
        (
            {"layout__rows": 2, "layout__row_spacing": "4 in", "layout__plate_per_row": True, "side__width": "5 in"},
            (2, 1.25, 1.25),
        ),
    ],
)
def test_the_joints_drawing_has_the_distances_that_the_plates_checks_used(change, sides):
    done = splice(side__end_distance=None, **change)
    outline = plate_outline(done)
    assert (outline.end, outline.edge, outline.other_edge) == approx(sides)
    checked = {check.id: check.capacity.magnitude for check in done.checks if check.id.endswith("_distance")}
    assert (checked["plate_end_distance"], checked["plate_side_distance"]) == approx(sides[:2])
    assert "side.end_distance" in done.figure.minimums


def test_an_open_end_reaches_the_pivot():
    load = [{"lateral": "200 lb", "overturning": "900 lb-in", "reverses": True}]
    done = splice(side__end_distance=None, side__count=1, layout__lever_arm="23.05 in", load=load)
    assert done.figure.geometry.side.outline.end == 5.125  # 5.05 in beyond the 18 in row
