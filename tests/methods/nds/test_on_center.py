"""Patterns that repeat on center, and rated parts."""

import pytest

from calcreport.errors import SpecError
from tests.support.loads import bolt
from tests.support.nds import BOLT_Z, check, checks, lag
from tests.support.specs import conditions, notes, result

STRAP = {"name": "Strap", "lateral": "800 lb", "source": "The maker's catalog"}


@pytest.mark.parametrize(("load", "tributary"), [("600 plf", None), ("100 psf", "6 ft")])
def test_a_spread_load_is_gathered_on_one_pattern(load, tributary):
    calculation = bolt(load=[{"lateral": load}], layout__every="16 in", tributary=tributary)
    assert check(calculation, "Lateral load").demand.number == pytest.approx(800)
    assert result(calculation, "spacing_max") == pytest.approx(BOLT_Z / 50)
    assert calculation.verdict == "pass"
    assert '@ 16" o.c.' in notes(calculation, "requirements")


@pytest.mark.parametrize("every", ["16 in", "8 ft"])
def test_the_greatest_spacing_beside_a_force_that_does_not_grow_with_it(every):
    entries = [{"kind": "D", "lateral": "240 plf"}, {"kind": "L", "lateral": "1000 lb"}]
    found = result(bolt(load=entries, layout__every=every), "spacing_max")
    assert found == pytest.approx((BOLT_Z - 1000) / 20, rel=1e-3)
    assert bolt(load=entries, layout__every=f"{found} in").status == "pass"


def test_no_spacing_holds_a_force_that_is_too_great():
    entries = [{"kind": "D", "lateral": "240 plf"}, {"kind": "L", "lateral": "3000 lb"}]
    assert "spacing_max" not in bolt(load=entries, layout__every="16 in").results
    assert "spacing_max" not in bolt(layout__every="16 in").results


@pytest.mark.parametrize(
    ("load", "keys", "missing"), [("90 plf", {}, "layout.every"), ("9 psf", {"layout__every": "2 ft"}, "tributary")]
)
def test_what_a_spread_load_needs_is_asked_for(load, keys, missing):
    with pytest.raises(SpecError, match=f"{missing}: is missing"):
        bolt(load=[{"lateral": load}], **keys)


def test_a_tributary_width_that_no_load_uses_is_a_condition():
    assert "tributary" in conditions(bolt(load=[{"lateral": "50 plf"}], layout__every="16 in", tributary="6 ft"))


def test_bare_spread_loads_may_be_meant_to_add():
    assert "never added" in conditions(bolt(load=[{"lateral": "50 plf"}, {"lateral": "90 plf"}], layout__every="16 in"))


def test_patterns_keep_clear_of_each_other():
    pair = {"layout__per_row": 2, "layout__spacing": "4 in"}
    assert checks(bolt(layout__every="6 in", **pair), "fail") == ["Spacing on center"]
    assert "tear out as one row" in conditions(bolt(layout__every="8 in", **pair))
    assert bolt(layout__every="10 in", **pair).verdict == "pass"


@pytest.mark.parametrize(
    ("rated_for", "duration", "capacity"),
    [
        (None, "permanent", 800),
        ("normal", "wind", 800),
        ("wind", "normal", 500),
        ("snow", "permanent", 800 * 0.9 / 1.15),
    ],
)
def test_a_rating_is_lowered_for_a_longer_load_and_never_raised(rated_for, duration, capacity):
    calculation = bolt(
        load=[{"lateral": "400 lb", "duration": duration}], rating=dict(STRAP), rating__duration=rated_for
    )
    assert calculation.utilization == pytest.approx(400 / capacity)
    assert result(calculation, "joint_lateral") == pytest.approx(capacity)
    assert ("no adjustment for load duration" in calculation.situation) == (rated_for is None)
    assert calculation.verdict == "pass"


def test_each_combination_has_its_own_rating():
    entries = [{"kind": "D", "lateral": "400 lb"}, {"kind": "W", "lateral": "300 lb"}]
    calculation = bolt(load=entries, rating=STRAP | {"duration": "wind"})
    assert (calculation.governing.case, calculation.utilization) == ("D", pytest.approx(400 / 450))


def test_the_two_ratios_add():
    load = [{"lateral": "200 lb", "withdrawal": "100 lb"}]
    assert check(
        lag(load=load, rating=STRAP | {"withdrawal": "125 lb"}), "Strap, combined"
    ).utilization == pytest.approx(1.05)
    assert "no withdrawal rating" in conditions(lag(load=load, rating=STRAP))


def test_a_rating_bounds_the_capacity_with_no_load():
    assert result(bolt(load=None, rating=STRAP), "joint_lateral") == 800


@pytest.mark.parametrize("missing", ["source", "lateral"])
def test_a_rating_needs_a_value_and_a_source(missing):
    with pytest.raises(SpecError, match=f"rating.{missing}: is missing"):
        bolt(rating=dict(STRAP), **{f"rating__{missing}": None})
