"""Joints that must not pass merely because a rule was excluded, or because none measures them."""

import re

import pytest

from tests.support.nds import BOLT, STEEL, bolt, check, checks, lag
from tests.support.specs import changed, notes, worked

PUSHED = {"main__stress": "compression", "side__stress": "compression"}
REASON = "See the detail."
ANCHOR = {"main": {"material": "concrete", "thickness": "7 in"}, "side__count": 1}


def test_an_excluded_row_spacing_is_still_needed_for_the_far_edge_and_the_spread():
    done = bolt(**PUSHED, layout={"rows": 4}, exclude={"row_spacing": REASON})
    assert done.status == "incomplete"
    for name in ("Other edge, main", "Spread across the grain, side"):
        assert check(done, name).message == "Give layout.row_spacing."
    everything = dict.fromkeys(("row_spacing", "edge_distance", "spread"), REASON)
    assert bolt(**PUSHED, layout={"rows": 4}, exclude=everything).status == "pass"


def test_an_excluded_spacing_is_still_needed_across_the_grain():
    across = {"main__angle": "90 deg", "main__edge_distance": "3 in", "factors__group_action": 0.9}
    done = bolt(**PUSHED, **across, layout={"per_row": 4}, exclude={"spacing": REASON, "shear": REASON})
    assert checks(done, "incomplete") == ["Unloaded edge, main", "Spread across the grain, main"]


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"layout": {"rows": 2, "row_spacing": "0.5 in"}, "exclude__row_spacing": REASON}, "row spacing"),
        ({"main__end_distance": "0.2 in", "exclude__end_distance": REASON}, "end distance, main"),
    ],
)
def test_no_exclusion_lets_holes_run_together_or_out_of_the_wood(change, name):
    assert checks(bolt(**PUSHED, **change, factors__geometry=0.5), "fail") == [f"Room for the holes: {name}"]


@pytest.mark.parametrize(("row_spacing", "failed"), [("2.5 in", []), ("3 in", ["Spread of the rows, main"])])
def test_rows_in_end_grain_lie_apart_across_the_grain(row_spacing, failed):
    layout = {"rows": 3, "row_spacing": row_spacing}
    done = lag(main__grain="end", side=STEEL | {"width": "8 in"}, layout=layout, load=[{"lateral": "100 lb"}])
    assert checks(done, "fail") == failed
    assert 'Main member: Edges beside the rows 3/4" min.' in notes(done, "requirements")


@pytest.mark.parametrize(("length", "failed"), [("8 in", ["Bolt length"]), ("10 in", [])])
def test_an_anchor_bolt_must_reach_its_embedment(length, failed):
    assert checks(bolt(**ANCHOR, fastener__length=length), "fail") == failed


# The grip is 6.648 in with the washer under the head, and the thread 2 in.
@pytest.mark.parametrize(
    ("length", "warning"), [("6.75 in", "only 0.102 in for the nut"), ("14 in", "starts 5 3/8 in beyond")]
)
def test_a_bolt_whose_nut_cannot_be_fitted_is_warned_of(length, warning):
    assert warning in notes(bolt(fastener__length=length), "warnings")
    assert notes(bolt(fastener__length="8 in"), "warnings") == ""


def test_a_plate_washer_is_not_silently_as_thin_as_a_cut_one():
    assert "0.109 in thick" in notes(lag(fastener__washer_thickness=None, fastener__washer_width="3 in"), "warnings")
    assert notes(lag(fastener__washer_thickness="1/4 in", fastener__washer_width="3 in"), "warnings") == ""


def test_a_bolt_that_is_only_pulled_says_whose_distances_it_takes():
    assert "Those for lag screws" in notes(bolt(load=[{"withdrawal": "100 lb"}]), "to_confirm")


def test_a_limit_in_inches_or_psi_has_its_equal_in_an_si_report():
    pulled = {"side__perpendicular_strength": "4 MPa", "load": [{"lateral": "1 kN", "withdrawal": "1 kN"}]}
    joints = [changed(BOLT, **ANCHOR, **pulled), changed(BOLT, main__angle="30 deg", fastener__diameter="6 mm")]
    joints.append(changed(BOLT, fastener={"diameter": "6.35 mm", "threads_in_bearing": True}, main__angle="30 deg"))
    for done in (worked(joint, units="si") for joint in joints):
        sentences = [note.text for note in done.notes] + [s.reason for s in done.steps]
        sentences += [check.message for check in done.checks]
        # A fastener keeps the name that it is sold by.
        limits = [text for text in sentences if re.search(r"\d (in|psi)\b(?! (bolt|screw))", text)]
        assert limits
        assert [text for text in limits if not re.search("mm|MPa|washer for", text)] == []
