"""Sizing for moments, and what becomes of the calc's own size and factors."""

import tomllib
from fractions import Fraction
from importlib.resources import files
from itertools import product

import pytest

from tests.support.references.exhaustive_sizing import passes
from tests.support.references.sized_joints import SPLICE, as_toml, checked, pasted, sized
from tests.support.specs import changed

TIMBERS = {
    "id": "M1",
    "type": "bolt",
    "method": "nds-2024",
    "main": {"size": "6x12 DF #1", "angle": "0 deg"},
    "side": {"size": "3x12 DF #1", "angle": "0 deg", "count": 2},
}
NAILED = {
    "id": "N1",
    "type": "nail",
    "method": "nds-2024",
    "joint": "splice",
    "main": {"size": "4x6 DF #2"},
    "side": {"size": "2x6 DF #2"},
    "fastener": {"size": "8d common"},
    "load": [{"kind": "L", "lateral": "900 lb"}],
}


def inches(typed):
    return float(sum(map(Fraction, typed.split()[:-1])))


def proposals(calc, **options):
    """The proposals, each of which passes as it says when it is pasted."""
    spec = as_toml(calc)
    found = sized(spec, **options)["proposals"]
    for proposal in found:
        done = checked(pasted(spec, proposal["lines"]))
        assert (done.status, done.utilization) == ("pass", proposal["utilization"]), proposal["lines"]
    return found


def loaded(calc, **load):
    return calc | {"load": [{"kind": "L", **load}]}


@pytest.mark.parametrize("calc", [TIMBERS, NAILED], ids=["bolts", "nails"])
@pytest.mark.parametrize(
    "load",
    [{"moment": "6000 lb-in"}, {"lateral": "500 lb", "moment": "-6000 lb-in"}, {"transverse": "500 lb"}],
    ids=["moment", "lateral and moment", "transverse"],
)
def test_every_load_in_the_shear_plane_is_sized(calc, load):
    assert proposals(loaded(calc, **load), count=1)


def test_a_spacing_is_widened_only_as_far_as_its_moment_needs():
    calc = loaded(TIMBERS, moment="15000 lb-in") | {"fastener": {"diameter": "1/2 in"}}
    (proposal,) = proposals(calc, count=1)
    spacing = proposal["set"]["layout.spacing"]
    assert proposal["count"] == 2 and inches(spacing) > 12 * 0.5
    closer = proposal["lines"].replace(f'spacing = "{spacing}"', f'spacing = "{inches(spacing) - 0.25} in"')
    assert checked(pasted(as_toml(calc), closer)).status == "fail"


def test_rows_are_added_for_overturning():
    post = loaded(TIMBERS, overturning="1500 lb-ft") | {"layout": {"per_row": 1, "lever_arm": "6 in"}}
    post = changed(post, side__count=1, fastener={"diameter": "1/2 in", "washer_width": "2 in"})
    # Each row takes its share of 18,000 / 6 = 3000 lb, and a 2 in washer bears under 625 x 4 = 2500 lb.
    own = next(each for each in proposals(post) if each["diameter"]["value"] == 0.5)
    assert (own["rows"], own["per_row"]) == (2, 1)


def test_the_own_size_is_listed_though_larger_ones_need_fewer():
    found = proposals(NAILED)
    assert len(found) == 3 and found[-1]["set"]["fastener.size"] == "8d common"
    assert "8d common" in sized(as_toml(NAILED), count=1)["messages"][-1]


def test_the_own_size_comes_before_a_smaller_one_that_needs_as_many():
    found = proposals(loaded(NAILED, lateral="50 lb") | {"fastener": {"size": "12d common"}})
    assert [each["count"] for each in found] == [1, 1]
    assert found[0]["set"]["fastener.size"] == "12d common"


def test_the_own_size_is_tried_though_its_point_comes_out():
    calc = changed(NAILED, main__size="2x6 DF #2", fastener__size="16d common")
    assert proposals(calc)[0]["set"]["fastener.size"] == "16d common"
    assert any("point comes out" in message for message in sized(as_toml(calc))["messages"])


def test_a_geometry_factor_and_a_slip_modulus_are_not_carried_to_another_diameter():
    found = proposals(changed(SPLICE, factors={"geometry": 1.0}, fastener__slip_modulus="100000 lb/in"))
    assert {each["diameter"]["value"] == 0.75 for each in found} == {True, False}
    for each in found:
        assert "factors.geometry" in each["remove"]
        assert ("fastener.slip_modulus" in each["remove"]) == (each["diameter"]["value"] != 0.75)


@pytest.mark.parametrize(("plf", "spacings"), [(450, [4]), (700, [])])
def test_a_structural_screw_is_never_closer_on_center_than_its_report_allows(plf, spacings):
    starter = files("calcreport.methods.joint").joinpath("starters/structural-screw.toml").read_text("utf-8")
    calc = tomllib.loads(starter.replace("{method}", "nds-2024"))["calc"][0]
    # One screw holds 200 lb: 600 plf at its minimum of 4 in, and 400 plf at 6 in.
    calc |= {"layout": {"per_row": 1}, "load": [{"lateral": f"{plf} plf"}]}
    calc["main"] |= {"angle": "90 deg"}
    assert [each["every"]["value"] for each in proposals(calc)] == spacings


@pytest.mark.parametrize("pounds", [700, 1000, 1300])
def test_no_fewer_nails_pass_at_the_advised_spacings(pounds):
    calc = loaded(NAILED, lateral=f"{pounds} lb") | {"joint": "ledger", "exclude": {"shear": "By others."}}
    calc = changed(calc, main__size="3x4 DF #2", side__size="2x8 DF #2", fastener=None)
    (best,) = proposals(calc, count=1)
    for size, rows, per_row in product(("8d", "10d", "12d", "16d", "20d"), range(1, 7), range(1, 4)):
        if rows * per_row < best["count"]:
            counts = {"spacing": per_row, "row_spacing": rows}
            layout = {"rows": rows, "per_row": per_row} | {key: "as required" for key in counts if counts[key] > 1}
            fewer = calc | {"fastener": {"size": f"{size} common"}, "layout": layout}
            assert not passes(fewer), fewer


def test_distances_that_are_left_out_are_those_that_the_method_settles():
    calc = loaded(TIMBERS, lateral="500 lb") | {"fastener": {"diameter": "1/2 in"}}
    changes = proposals(changed(calc, main__stress="compression"), count=1)[0]["set"]
    # NDS Table 12.5.1A: 4D in compression, and 7D in tension for a softwood.
    assert (changes["main.end_distance"], changes["side.end_distance"]) == ("2 in", "3 1/2 in")
