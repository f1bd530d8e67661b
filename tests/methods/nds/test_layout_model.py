"""The wood's checks against the joint in space. Each expected value is calculated by hand, from the rule beside it."""

from pathlib import Path

import pytest

import calcreport.methods.joint as package
from tests.support.specs import changed, notes, result, step, worked

BOLT = {"type": "bolt", "method": "nds-2024", "fastener": {"diameter": "0.75 in"}}
ACROSS = {"angle": "90 deg", "end_distance": "7 in", "edge_distance": "5.625 in"}
IN_LINE = BOLT | {
    "main": {"size": "6x12 DF SS"} | ACROSS,
    "side": {"size": "2x12 DF SS", "count": 2} | ACROSS,
    "layout": {"rows": 4, "row_spacing": "3.25 in"},
    "load": [{"kind": "L", "transverse": "5000 lb"}],
}
LEDGER = {
    "type": "lag-screw",
    "method": "nds-2024",
    "joint": "ledger",
    "fastener": {"size": '1/2" x 5"'},
    "side": {"size": "2x10 DF #2"},
    "main": {"size": "4x10 DF #2"},
    "load": [{"kind": "L", "lateral": "150 lb"}],
}
GUARD = BOLT | {
    "fastener": {"diameter": "0.5 in", "washer_width": "2 in"},
    "side": {"size": "4x4 SYP #2", "angle": "0 deg", "end_distance": "9 in", "edge_distance": "1.75 in"},
    "main": {"size": "(2) 2x10 SYP #2", "angle": "90 deg", "end_distance": "12 in", "edge_distance": "2 in"},
    "layout": {"lever_arm": "7 in"},
    "load": [{"kind": "L", "overturning": "7000 lb-in"}],
}
HANGER = BOLT | {
    "fastener": {"diameter": "0.5 in"},
    "main": {"size": "6x12 DF #1", "angle": "90 deg", "end_distance": "72 in", "edge_distance": "2 in"},
    "side": {"size": "2x6 DF #1", "count": 2, "angle": "0 deg", "end_distance": "4 in", "edge_distance": "2.75 in"},
    "load": [{"kind": "L", "lateral": "600 lb"}],
}
NAILED = {
    "type": "nail",
    "method": "nds-2024",
    "joint": "splice",
    "fastener": {"size": "10d common"},
    "side": {"size": "2x4 SPF #2"},
    "main": {"size": "2x4 SPF #2"},
    "layout": {"rows": 3, "per_row": 16, "spacing": "2.5 in", "row_spacing": "0.875 in"},
    "load": [{"kind": "L", "lateral": "4000 lb"}],
}
SCREW = {"report": "R-1", "report_date": "2026", "diameter": "0.22 in", "length": "4 in", "steel_shear": "800 lb"}
SCREW |= {"for_side_thickness": "1.5 in", "for_specific_gravity": 0.5, "min_penetration": "2 in"}
SCREW |= {"lateral_value": "250 lb", "lateral_value_across": "200 lb"}
SCREW |= {"min_end_distance": "4 in", "min_edge_distance": "1.5 in", "min_row_spacing": "4 in"}


def ids(items):
    return {item.id for item in items}


def failed(calculation):
    return ids(check for check in calculation.checks if check.status == "fail")


def size(calculation, symbol):
    return step(calculation, symbol).value.magnitude


@pytest.mark.parametrize("load", ["5000 lb", "-5000 lb"])
def test_a_transverse_load_tears_out_the_row_that_lies_along_it(load):
    done = worked(changed(IN_LINE, load=[{"kind": "L", "transverse": load}]))
    assert result(done, "row_tear_out") == pytest.approx(4 * 180 * 3 * 3.25)  # Eq. E.3-2


def test_a_transverse_load_has_the_group_action_of_the_same_row_under_a_lateral_one():
    along = changed(IN_LINE, main__angle="0 deg", side__angle="0 deg", layout={"per_row": 8, "spacing": "3.25 in"})
    along = worked(changed(along, load=[{"kind": "L", "lateral": "5000 lb"}]))
    across = worked(changed(IN_LINE, layout__rows=8))
    assert result(across, "C_g") == pytest.approx(result(along, "C_g")) and result(across, "C_g") < 0.95
    assert across.utilization == pytest.approx(along.utilization)


def test_a_short_spacing_along_a_transverse_load_has_a_geometry_factor():
    assert result(worked(changed(IN_LINE, layout__row_spacing="2.25 in")), "C_delta") == pytest.approx(3 / 4)


def test_a_cross_load_beside_a_lateral_one_loads_both_edges():
    off_center = changed(HANGER, side__edge_distance="4 in", main__edge_distance="8 in")  # 1.5 in is under 4D
    assert worked(off_center).verdict == "pass"
    crossed = changed(off_center, load=[*HANGER["load"], {"kind": "L", "transverse": "50 lb"}])
    assert any(id.startswith("other_edge.side") for id in failed(worked(crossed)))


@pytest.mark.parametrize("extra", [{"transverse": "10 lb"}, {"moment": "10 lb-in"}])
def test_a_trifling_load_leaves_the_load_hanging(extra):
    hung = changed(HANGER, side__size="2x8 DF #1", side__edge_distance="2.25 in")
    hung = changed(hung, layout={"rows": 2, "row_spacing": "2.5 in"}, load=[*HANGER["load"], {"kind": "L"} | extra])
    assert "hung_load.main" in ids(worked(hung).conditions)


@pytest.mark.parametrize(("every", "is_met"), [("3.5 in", False), ("4 in", True)])
def test_screws_on_center_need_the_reports_spacing(every, is_met):
    ledger = changed(LEDGER, type="structural-screw", fastener=SCREW, layout={"every": every})
    assert ("spacing_on_center" not in failed(worked(ledger))) == is_met


def test_screws_close_on_center_with_no_reported_spacing_are_a_condition():
    ledger = changed(LEDGER, type="structural-screw", fastener=SCREW, fastener__min_row_spacing=None)
    assert "spacing_on_center_not_checked" in ids(worked(changed(ledger, layout={"every": "6 in"})).conditions)
    assert worked(changed(ledger, layout={"every": "16 in"})).verdict == "pass"


@pytest.mark.parametrize(("stagger", "C_M"), [(None, 1), ("4 in", 0.4)])
def test_staggered_rows_restrain_green_lumber(stagger, C_M):
    ledger = changed(LEDGER, layout={"rows": 2, "row_spacing": "8 in"}, service={"fabricated": "wet"})
    assert size(worked(changed(ledger, layout__stagger=stagger)), "C_M") == C_M  # Table 11.3.3, note 2


def test_a_lever_arm_within_the_wood_is_a_plain_pass():
    done = worked(GUARD)
    assert done.verdict == "pass" and result(done, "fastener_tension") == pytest.approx(7000 / 7)


def test_a_lever_arm_beyond_the_wood_fails_and_the_real_one_is_used():
    done = worked(changed(GUARD, layout__lever_arm="42 in"))
    assert "lever_arm" in failed(done) and result(done, "fastener_tension") == pytest.approx(7000 / 7.25)


def test_a_reversed_moment_pivots_on_the_other_edge():
    done = worked(changed(GUARD, load=[GUARD["load"][0] | {"reverses": True}]))
    assert result(done, "fastener_tension") == pytest.approx(7000 / 2)


def test_a_lever_arm_that_a_members_end_may_cut_short_is_a_condition():
    assert "pivot_at_end" in ids(worked(changed(GUARD, side__end_distance="3 in")).conditions)


def test_a_lever_arm_across_a_member_of_unknown_width_is_a_condition():
    rim = {"species": "SYP", "thickness": "3 in", "perpendicular_strength": "565 psi"}
    calc = changed(GUARD, main=rim | {"angle": "90 deg", "end_distance": "12 in", "edge_distance": "2 in"})
    done = worked(changed(calc, layout__lever_arm="42 in", side__end_distance="as required"))
    assert ids(done.conditions) == {"lever_arm_not_checked.main"}


def test_a_lever_arm_lies_within_a_plates_length_wherever_the_holes_are():
    plate = {"material": "A36", "thickness": "0.25 in", "width": "3 in", "length": "8 in"}
    calc = changed(LEDGER, joint="bracket", side=plate, main={"size": "6x6 DF #2", "angle": "0 deg"})
    calc |= {"layout": {"per_row": 2, "spacing": "4 in", "lever_arm": "36 in"}}
    assert "lever_arm" in failed(worked(changed(calc, load=[{"kind": "L", "overturning": "3000 lb-in"}])))
    # An arm of 7 in leaves 8 + 4 - 7 = 5 in for the reverse.
    both_ways = changed(calc, layout__lever_arm="7 in", load=[{"kind": "W", "overturning": "3000 lb-in"}])
    assert result(worked(both_ways), "fastener_tension") == pytest.approx(0.6 * 3000 / 5)


def test_staggered_rows_have_different_lever_arms():
    wide = changed(GUARD, side__size="4x8 SYP #2", layout__rows=2, layout__row_spacing="3 in", layout__stagger="2 in")
    assert result(worked(wide), "fastener_tension") == pytest.approx(7000 * 7 / (7**2 + 5**2))


def test_a_nailed_splice_is_held_to_its_gross_section():
    done = worked(NAILED)
    assert result(done, "net_section") == pytest.approx(450 * 1.5 * 1.5 * 3.5) and "net_section.main" in failed(done)


def test_a_member_that_is_not_described_is_a_condition_only_under_a_heavy_load():
    bare = {"specific_gravity": 0.42, "thickness": "1.5 in"}
    splice = changed(NAILED, main=bare, side=bare)
    assert "member_not_checked.net_section.main" in ids(worked(splice).conditions)
    assert worked(changed(splice, load=[{"kind": "L", "lateral": "300 lb"}])).verdict == "pass"


def test_nails_with_no_pattern_are_spread_over_the_depth():
    beam = {"size": "2x8 DF #2", "angle": "90 deg", "end_distance": "6 in"}
    done = worked(changed(NAILED, joint=None, main=beam, side__angle="0 deg", layout={"per_row": 4}))
    d_e = 7.25 - 2.5 * 0.148
    assert result(done, "shear") == pytest.approx(2 / 3 * 180 * 1.5 * d_e**3 / 7.25**2)  # Eq. 3.4-6
    assert "Spread the nails over the depth" in notes(done, "requirements")


@pytest.mark.parametrize("layout", [{"per_row": 2, "spacing": "2 in"}, {"rows": 2, "row_spacing": "2 in"}])
def test_screws_that_are_only_pulled_lie_along_their_rafter(layout):
    rafter = {"size": "2x4 DF #2", "face": "narrow"}
    hook = changed(LEDGER, joint="bracket", side=None, main=rafter, layout=layout)
    hook = changed(hook, fastener={"diameter": "5/16 in", "thread_embedment": "2.5 in"})
    assert worked(changed(hook, load=[{"kind": "W", "withdrawal": "500 lb"}])).status == "pass"


def test_a_ledger_and_its_rim_joist_share_one_set_of_holes():
    done = worked(LEDGER)
    # The rim joist needs 4D to its bottom, and the ledger is strongest with its screw as low as that allows.
    assert (size(done, "e_s"), size(done, "e_m"), done.verdict) == (7.25, 2, "pass")


def test_members_that_cannot_be_flush_are_a_condition_until_both_edges_are_given():
    tight = changed(LEDGER, side__size="2x6 DF #2", main__size="4x6 DF #2", layout={"per_row": 2, "spacing": "2 in"})
    assert "members_offset" in ids(worked(tight).conditions)
    assert worked(changed(tight, side__edge_distance="2.5 in", main__edge_distance="2.5 in")).verdict == "pass"


def test_a_ledger_that_holds_only_if_it_is_offset_fails_and_says_so():
    ledger = changed(LEDGER, type="bolt", fastener={"diameter": "0.5 in"}, main__size="4x8 DF #2", layout__per_row=2)
    # Flush, de = 5.25 in carries 2/3 × 180 × 1.5 × 5.25³/9.25² = 304 lb.
    assert worked(changed(ledger, load=[{"kind": "L", "lateral": "300 lb"}])).verdict == "pass"
    done = worked(changed(ledger, load=[{"kind": "L", "lateral": "400 lb"}]))
    assert failed(done) == {"shear.side"} and "Offset, they would" in notes(done, "warnings")


def test_a_layout_left_to_the_program_does_not_move_with_the_load():
    joint = BOLT | {"joint": "beam-to-post", "main": {"size": "6x6 DF #2"}, "side": {"size": "2x10 DF #2", "count": 2}}
    light, heavy = (worked(joint | {"load": [{"kind": "L", "lateral": load}]}) for load in ("200 lb", "2000 lb"))
    assert size(light, "e_s") == size(heavy, "e_s") == 9.25 - 1.5 * 0.75
    assert result(light, "joint_lateral") == pytest.approx(result(heavy, "joint_lateral"))


def test_a_splices_rows_are_widened_until_group_tear_out_does_not_govern():
    wood = {"size": "4x10 DF #2"}
    splice = BOLT | {"joint": "splice", "main": wood, "side": wood, "layout": {"rows": 2, "per_row": 3}}
    done = worked(splice)
    assert size(done, "s_r") == 3.375  # 13/16 + 3 × 3 × 180/(575 × 1.1) = 3.374
    assert result(done, "group_tear_out") >= result(done, "row_tear_out")


def test_a_sill_is_kept_over_its_concrete():
    stem = {"compressive_strength": "2500 psi", "thickness": "7.5 in", "width": "6 in", "depth": "12 in"}
    sill = BOLT | {"joint": "sill", "side": {"size": "2x6 DF #2"}, "main": stem | {"edge_distance": "1.75 in"}}
    assert size(worked(sill), "e_s") == 1.75


def test_no_rule_reads_a_layout_key_for_itself():
    readers = [path for path in Path(package.__file__).parent.rglob("*.py") if "keys.layout" in path.read_text("utf-8")]
    assert {path.parent.name for path in readers} <= {"members", "model", "layout", "loading"}


def test_a_heavily_loaded_panel_is_a_condition_until_it_is_excluded():
    gusset = changed(NAILED, side={"material": "plywood", "thickness": "0.5 in", "width": "3.5 in"})
    gusset["load"] = [{"kind": "W", "lateral": "4000 lb"}]
    assert [each.id for each in worked(gusset).conditions] == ["panel_not_checked"]
    assert not worked(changed(gusset, side__exclude={"net_section": "By the panel's maker."})).conditions
    assert not worked(changed(gusset, load=[{"kind": "L", "lateral": "100 lb"}])).conditions


def test_nails_are_closed_up_where_the_advised_spacing_does_not_fit():
    calc = changed(NAILED, joint="beam-to-post", fastener__size="16d common", side__size="2x6 DF #2")
    done = worked(changed(calc, layout={"per_row": 3}, load=[{"kind": "L", "lateral": "200 lb"}]))
    # 15D is 2.43 in, but edges of 2.5D leave (5.5 - 0.81)/2 = 2.345 in.
    assert done.verdict == "pass" and "is under the advised" in notes(done, "warnings")
    assert step(done, "s").value.magnitude == 2.25


def test_nails_that_fail_in_shear_only_near_an_end_that_is_left_open_are_a_condition():
    calc = changed(LEDGER, type="nail", fastener={"size": "16d common"}, layout={"rows": 2})
    # Near the end, 2/3 x 288 x 1.5 x 4.625 x 0.5^2 = 333 lb, against 0.6 x 600 = 360 lb.
    calc["load"] = [{"kind": "W", "lateral": "600 lb"}]
    done = worked(calc)
    assert not failed(done) and "shear_near_end.side" in ids(done.conditions)
    assert failed(worked(changed(calc, side__end_distance="3 in")))
