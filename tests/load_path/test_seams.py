"""What a reaction leaves out or could count wrongly. The expected forces are calculated by hand."""

import warnings

import pytest
from pytest import approx

from calcreport.engine.calculation import Topic
from tests.load_path.test_taking_reactions import FOOTING, HANGER, POST, ids
from tests.load_path.test_whole_path import AT_THE_BEAM, AT_THE_HOUSE, BEAM, JOISTS, by_id
from tests.support.specs import changed, notes, worked

DEAD, WIND = {"kind": "D", "axial": "1000 lb"}, {"kind": "W", "uniform": "100 plf"}
FROM_THE_POST = {"load": [{"reaction": "P1"}]}
BASE = changed(HANGER, id="H1", rating__vertical="9000 lb", rating__lateral="200 lb") | FROM_THE_POST
PAD = changed(FOOTING, footing__width="30 in", footing__thickness="14 in") | FROM_THE_POST


def test_a_base_does_not_pass_without_the_shear_from_the_post():
    post = POST | {"load": [DEAD, WIND]}
    done = by_id(post, BASE, PAD)
    assert (ids(done["H1"]), ids(done["F1"])) == (["side_load.load[1].reaction"], [])
    assert "side load on P1 is not included" in done["F1"].situation
    # 100 plf over 9 ft leaves 450 lb at each end, and 0.6 of that is more than the rating.
    with_shear = by_id(post, BASE | {"load": [{"reaction": "P1"}, {"kind": "W", "lateral": "450 lb"}]})["H1"]
    assert (with_shear.status, ids(with_shear)) == ("fail", [])
    assert not ids(by_id(post, BASE | {"load": [{"reaction": "P1"}, {"kind": "W", "lateral": "0 lb"}]})["H1"])


@pytest.mark.parametrize(("factor", "value", "on_the_footing"), [("redundancy", 1.3, 1), ("overstrength", 2.5, 0)])
def test_a_base_does_not_pass_without_the_seismic_factor_of_its_post(factor, value, on_the_footing):
    plain, factored = {"seismic": {"sds": 1.0}}, {"seismic": {"sds": 1.0, factor: value}}
    post, raised = POST | {"load": [DEAD, {"kind": "E", "axial": "100 lb"}]} | factored, f"{factor}.load[1].reaction"
    done = by_id(post, BASE | plain, PAD | plain)
    assert (ids(done["H1"]), ids(done["F1"])) == ([raised], [raised] * on_the_footing)
    assert not ids(by_id(post, BASE | factored)["H1"])


@pytest.mark.parametrize(("K_e", "raised"), [(1, []), (1.2, ["base_moment.load[1].reaction"])])
def test_a_footing_does_not_pass_without_the_moment_of_a_fixed_base(K_e, raised):
    assert ids(by_id(POST | {"K_e": K_e, "eccentricity": "2 in", "load": [DEAD]}, PAD)["F1"]) == raised


@pytest.mark.parametrize(("width", "raised"), [("3 in", []), ("89 mm", []), ("5.5 in", ["post_width"])])
def test_a_footing_takes_no_wider_post_than_the_one_above(width, raised):
    assert ids(by_id(POST | {"load": [DEAD]}, changed(PAD, post__width=width))["F1"]) == raised


@pytest.mark.parametrize(
    ("taker", "place"),
    [
        (POST | {"tributary": "4 ft"}, {}),
        (HANGER | {"spacing": "48 in"}, {}),
        (BEAM | {"spacing": "4 ft"}, {"at": "3 ft"}),
    ],
)
def test_a_strip_of_four_feet_holds_three_joists(taker, place):
    for times, raised in ((1, ["reaction_spacing.load[1]"]), (3, [])):
        load = [{"reaction": "J1", "support": 2, "times": times, **place}]
        assert ids(by_id(JOISTS, taker | {"id": "T", "load": load})["T"]) == raised


def test_dead_loads_that_may_be_absent_do_not_offset_in_a_reaction():
    loads = [{"kind": "D", "uniform": w, "resists_uplift": False} for w in ("200 plf", "-150 plf")]
    assert [part.force for part in worked(BEAM | {"load": loads}).reactions[0].parts] == approx([800, -600])


def warned(*calcs):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return [name for name, done in by_id(JOISTS, *calcs).items() if "twice" in notes(done, Topic.WARNING)]


def test_joists_may_bear_on_two_beams_unless_their_other_end_bears_on_nothing():
    beams = [BEAM | AT_THE_BEAM, BEAM | AT_THE_BEAM | {"id": "B2"}]
    assert warned(*beams) == ["B1", "B2"]
    assert warned(*beams, HANGER | AT_THE_HOUSE) == []


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ({"to": "3 ft"}, {"from": "3 ft"}, []),
        ({"to": "4 ft"}, {"from": "3 ft"}, ["B1"]),
        ({"at": "2 ft"}, {"at": "5 ft"}, []),
        ({"at": "2 ft"}, {"at": "24 in"}, ["B1"]),
        ({"at": "2 ft"}, {}, ["B1"]),
    ],
)
def test_joists_may_bear_on_separate_stretches_of_a_beam(first, second, expected):
    assert warned(BEAM | {"load": [AT_THE_BEAM["load"][0] | place for place in (first, second)]}) == expected


def test_a_tie_is_not_taken_to_carry_downward_load_by_its_lateral_rating():
    tie = changed(HANGER, rating__vertical=None, rating__lateral="900 lb")
    tie["load"] = [{"kind": "D", "vertical": "100 lb"}, {"kind": "W", "uplift": "900 lb", "reverses": False}]
    assert ids(worked(tie)) == ["not_rated.vertical"]
    assert ids(worked(changed(tie, rating__bears=True))) == []


@pytest.mark.parametrize(
    "calc", [POST, HANGER | {"load": [{"kind": "D", "vertical": "100 lb"}]}], ids=["post", "hanger"]
)
def test_defaults_for_beams_raise_no_condition_elsewhere(calc):
    for_beams = {
        "bearing_length": "3 in",
        "self_weight": False,
        "deflection": {"live": 480, "total": 360, "creep": 0.5},
    }
    assert not ids(worked(calc | for_beams))


def test_a_post_is_not_taken_to_have_the_weight_or_the_deflection_check_that_was_asked_for():
    assert ids(worked(POST | {"self_weight": True})) == ["unused_keys"]
    assert ids(worked(POST | {"deflection": {"live": 240}, "load": [DEAD, WIND]})) == ["unused_keys"]
