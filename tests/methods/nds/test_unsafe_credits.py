"""Reductions in load and values of strength that hold only within limits."""

from math import pi

import pytest
from pytest import approx

from tests.support.loads import bolt
from tests.support.nds import check, lag
from tests.support.small_fasteners import proprietary
from tests.support.specs import changed, result, worked


def dead(force, **keys):
    return {"kind": "D", "withdrawal": f"{force} lb", **keys}


def largest_pull(done):
    return max(each.demand.number for each in done.checks if each.id == "steel_tension")


def condition_ids(done):
    return [each.id for each in done.conditions]


@pytest.mark.parametrize(
    ("design", "kind", "pull"),
    [("ASD", "L", 1300 - 100), ("ASD", "S", 1300 - 100), ("LRFD", "L", 2080 - 120), ("LRFD", "S", 2080 - 120)],
)
def test_dead_load_that_may_be_absent_offsets_no_uplift(design, kind, pull):
    loads = [dead(-100), dead(-900, resists_uplift=False), {"kind": kind, "withdrawal": "1300 lb"}]
    assert largest_pull(lag(load=loads, design=design, asce="7-16")) == approx(pull)


def test_dead_load_that_may_be_absent_offsets_no_other_dead_load():
    assert largest_pull(lag(load=[dead(500), dead(-500, resists_uplift=False)])) == approx(500)
    loads = [dead(-100), dead(-900, resists_uplift=False), dead(400, resists_uplift=False)]
    assert largest_pull(lag(load=loads)) == approx(300)


def test_only_a_dead_load_is_marked_as_not_permanent():
    assert bolt(load=[{"kind": "E", "lateral": "300 lb", "resists_uplift": False}]).status == "pass"


LEDGER = {
    "method": "nds-2018",
    "type": "lag-screw",
    "design": "LRFD",
    "half_live_load": True,
    "joint": "ledger",
    "side": {"size": "2x10 DF #2"},
    "main": {"size": "4x10 DF #2"},
    "fastener": {"size": '1/2" x 5"'},
    "layout": {"every": "12 in"},
    "tributary": "2 ft",
}


@pytest.mark.parametrize(
    ("live", "factored"),
    [(["100 psf"], 100), (["125 psf"], 250), (["250 plf"], 250), (["250 lb"], 250), (["75 psf", "100 plf"], 250)],
)
def test_live_load_is_halved_only_up_to_100_psf(live, factored):
    loads = [*({"kind": "L", "lateral": each} for each in live), {"kind": "S", "lateral": "150 psf"}]
    done = worked(changed(LEDGER, load=loads))
    assert max(each.demand.number for each in done.checks if each.id == "lateral") == approx(1.6 * 300 + factored)
    assert ("live_load_not_halved" in condition_ids(done)) == (factored == 250)


@pytest.mark.parametrize(("thickness", "is_flagged"), [("1.5 in", False), ("38.5 mm", False), ("1.75 in", True)])
def test_a_makers_lateral_value_is_for_one_side_thickness(thickness, is_flagged):
    done = proprietary(side__thickness=thickness, load=[{"lateral": "100 lb"}])
    assert ("thicker_than_reported" in condition_ids(done)) == is_flagged


def test_lrfd_takes_one_and_a_half_times_an_allowable_value_of_steel():
    pull, root = [{"withdrawal": "100 lb"}], {"fastener__root_diameter": "0.3 in"}
    for fastener in (lag, bolt):
        assert result(fastener(load=pull, design="LRFD", **root), "steel_tension") == approx(30000 * pi * 0.3**2 / 4)
    typed = lag(load=pull, design="LRFD", fastener__allowable_tension="25000 psi", **root)
    assert result(typed, "steel_tension") == approx(25000 * pi * 0.3**2 / 4)
    rated = {"fastener__steel_tension": "1000 lb", "fastener__steel_shear": "800 lb"}
    screw = proprietary(load=[{"lateral": "50 lb", "withdrawal": "50 lb"}], design="LRFD", **rated)
    assert result(screw, "steel_tension") == approx(1500)
    assert check(screw, "Screw's steel in shear").capacity.number == approx(1200)


def test_lrfd_leaves_an_anchors_steel_to_aci_unless_the_anchorage_is_excluded():
    concrete = {"compressive_strength": "2500 psi", "thickness": "7.5 in", "width": "24 in", "depth": "24 in"}
    sill = {
        "method": "nds-2024",
        "type": "bolt",
        "design": "LRFD",
        "joint": "sill",
        "side": {"size": "3x6 DF #2"},
        "fastener": {"size": '1/2"', "anchor": "hex", "effective_embedment": "7 in", "washer_width": "3 in"},
        "main": {**concrete, "edge_distance": "12 in", "end_distance": "far"},
        "load": [{"kind": "W", "withdrawal": "4500 lb"}],
    }
    assert {"anchor_steel_tension", "steel_tension"} & worked(sill).results.keys() == {"anchor_steel_tension"}
    assert "steel_tension" in worked(changed(sill, exclude={"anchorage": "By others."})).results
