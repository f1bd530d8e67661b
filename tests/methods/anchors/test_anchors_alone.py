"""Anchors with no wood. Each strength is calculated here from the equations of ACI 318-19 and AISC 360."""

import json
from math import pi

import pytest
from pytest import approx

from calcreport.engine.reactions import Reaction, ReactionPart
from calcreport.errors import SpecError
from calcreport.record.pdf import render_pdf
from tests.support.drawings import drawing_faults
from tests.support.key_contexts import ADHESIVE, SCREW_ANCHOR
from tests.support.pages import page_texts
from tests.support.reactions import worked_below
from tests.support.specs import changed, report_of, result, run, worked

ROD = {
    "type": "anchor",
    "method": "aci-318-19",
    "fastener": {"diameter": "5/8 in", "grade": "F1554-36", "anchor": "hex", "effective_embedment": "6 in"},
    "main": {
        "material": "concrete",
        "compressive_strength": "2500 psi",
        "depth": "18 in",
        "width": "far",
        "edge_distance": "far",
        "end_distance": "far",
    },
    "load": [{"kind": "D", "withdrawal": "-1000 lb"}, {"kind": "W", "withdrawal": "4000 lb"}],
}
PULLOUT = 0.7 * 8 * 0.454 * 2500
PIER = {"width": "24 in", "length": "24 in", "edge_distance": "9 in", "end_distance": "7 in"}
TEE = {"material": "A36", "thickness": "1/2 in", "width": "9 in", "end_distance": "1 1/2 in"}
BASE = changed(
    ROD,
    main=ROD["main"] | PIER,
    side=TEE | {"shape": "tee", "bending_arm": "1 3/4 in"},
    layout={"rows": 2, "per_row": 2, "spacing": "9 in", "row_spacing": "6 in", "lever_arm": "10 in"},
    load=[{"kind": "W", "withdrawal": "1500 lb", "lateral": "1500 lb", "overturning": "1500 lb-ft"}],
)
POSTS = {
    "LIFTED": [Reaction(1, (ReactionPart("D", 1000), ReactionPart("L", 9000), ReactionPart("W", -4000)), "7-16")],
    "PRESSED": [Reaction(1, (ReactionPart("D", 1000), ReactionPart("L", 9000)), "7-16")],
}


def rod(**changes):
    return worked(changed(ROD, **changes))


def base(**changes):
    return worked(changed(BASE, **changes))


def check(done, id):
    return next(each for each in done.checks if each.id == id)


def condition_ids(done):
    return {condition.id for condition in done.conditions}


def test_a_hold_downs_rod_is_a_plain_pass_with_no_attachment():
    done = rod()
    assert (done.verdict, done.governing.id) == ("pass", "anchor_pullout")
    assert result(done, "fastener_tension") == approx(4000 - 0.9 * 1000)
    assert done.utilization == approx(3100 / PULLOUT)


@pytest.mark.parametrize(("grade", "f_uta"), [("ASTM F1554 Gr. 55", 75000), ("F1554-105", 125000)])
def test_the_higher_grades(grade, f_uta):
    area = pi / 4 * (0.625 - 0.9743 / 11) ** 2
    assert result(rod(fastener__grade=grade), "anchor_steel_tension") == approx(0.75 * area * f_uta)


@pytest.mark.parametrize("direction", [{}, {"as": "withdrawal"}, {"as": "uplift"}])
def test_a_reactions_uplift_pulls_and_its_downward_load_bears(direction):
    lifted, pressed = (worked_below(changed(ROD, load=[{"reaction": name} | direction]), POSTS) for name in POSTS)
    assert lifted.utilization == approx(3100 / PULLOUT)
    assert any("uplift pulls the anchors" in premise.text for premise in lifted.premises)
    assert (pressed.verdict, pressed.utilization) == ("pass", 0)


def test_a_beams_reaction_is_a_condition_until_its_direction_is_given():
    unsaid, said = (changed(ROD, load=[{"reaction": "ABOVE", "support": 2} | way]) for way in ({}, {"as": "uplift"}))
    assert condition_ids(worked_below(unsaid)) == {"reaction_direction.load[1]"}
    assert worked_below(said).verdict == "pass"


def test_a_reaction_may_hang_from_the_anchors_or_shear_them():
    hung, sheared = (
        worked_below(changed(ROD, load=[{"reaction": "PRESSED", "as": way}]), POSTS) for way in ("hanging", "lateral")
    )
    assert result(hung, "fastener_tension") == approx(1.2 * 1000 + 1.6 * 9000)
    assert check(sheared, "anchor_steel_shear").demand.magnitude == approx(1.2 * 1000 + 1.6 * 9000)


@pytest.mark.parametrize(
    "change",
    [
        {"load": [{"withdrawal": "900 lb"}]},
        {"load": [{"factored_withdrawal": "900 lb", "transverse": "100 lb"}]},
        {"load": [{"kind": "W", "overturning": "100 lb-ft"}]},
        {"load": [{"kind": "W", "moment": "100 lb-ft"}]},
        {"load": [{"kind": "E", "withdrawal": "900 lb"}], "seismic": {"category": "D"}},
        {"fastener__anchor": "adhesive"},
        {"fastener__diameter": "3/8 in"},
        {"fastener__effective_embedment": None},
        {"main__lightweight": True},
        {"gap": "1 in"},
    ],
)
def test_what_cannot_be_checked_is_incomplete(change):
    assert rod(**change).status == "incomplete"


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"main__angle": "45 deg"}, "main.angle"),
        ({"main__edge_distance": "4 in", "main__width": None}, "main.width"),
        ({"main__width": "8 in"}, "main.edge_distance"),
        ({"main__end_distance": "as required"}, "main.end_distance"),
        ({"main__depth": "6 in"}, "main.depth"),
        ({"main__thickness": "18 in"}, "main.depth"),
        ({"side": {"material": "A36", "thickness": "1 in"}, "load": BASE["load"]}, "side.end_distance"),
        ({"layout": {"per_row": 2}}, "layout.spacing"),
        ({"side": {"size": "2x6 DF #2"}}, "side.material"),
    ],
)
def test_what_cannot_be_built_is_refused(change, key):
    with pytest.raises(SpecError) as error:
        rod(**change)
    assert error.value.problems[0].key == key


def test_a_combined_wind_that_presses_down_may_fail_in_reverse():
    done = rod(design="LRFD", load=[{"withdrawal": "-9000 lb", "duration": "wind"}])
    assert (done.status, condition_ids(done)) == ("pass", {"fails_in_reverse"})


def test_a_shear_away_from_the_only_near_end_does_not_break_it_out():
    toward, away = (rod(main__end_distance="3 in", load=[{"kind": "L", "lateral": f"{V} lb"}]) for V in (1500, -1500))
    assert (toward.governing.id, toward.status, away.status) == ("anchor_breakout_shear", "fail", "pass")


def test_a_post_base_is_a_plain_pass_with_its_plate():
    done, pull = base(), 1500 / 4 + 18000 / 10 / 2
    assert done.verdict == "pass"
    assert result(done, "fastener_tension") == approx(pull)
    assert check(done, "plate_bending").utilization == approx(pull * 1.75 / (0.9 * 36000 * 3.25 * 0.5**2 / 4))
    assert result(done, "plate_tear_out") == approx(0.75 * 4 * 1.2 * (1.5 - 0.6875 / 2) * 0.5 * 58000)


def test_a_pulled_plate_with_no_shape_is_a_condition_until_it_is_excluded():
    assert condition_ids(base(side=TEE)) == {"plate_bending_out_of_plane"}
    assert not base(side=TEE, exclude={"plate_bending": "The base is stiffened."}).conditions


def test_an_angle_levers_on_its_toe():
    angle = TEE | {"width": "4 in", "shape": "angle", "bending_arm": "1 1/2 in", "end_distance": "1 in"}
    done = rod(side=angle, fastener=ADHESIVE, load=[{"kind": "D", "withdrawal": "500 lb"}])
    assert result(done, "fastener_tension") == approx(1.4 * 500 * 2.5)
    assert {check(done, id).demand.magnitude for id in ("anchor_bond", "anchor_sustained")} == {1.4 * 500 * 2.5}
    assert check(done, "plate_bending").demand.magnitude == approx(1.4 * 500 * 1.5)


def test_a_toe_that_overhangs_levers_on_the_side_of_the_concrete():
    angle = TEE | {"width": "4 in", "shape": "angle", "bending_arm": "2 in", "end_distance": "4 in"}
    pulled = {"side": angle, "fastener": ADHESIVE, "load": [{"kind": "W", "withdrawal": "500 lb"}]}
    assert result(rod(main__end_distance="2 in", **pulled), "fastener_tension") == approx(500 * (2 + 2) / 2)
    # A longer toe counts for no more than 1.25 arms.
    assert result(rod(main__end_distance="5 in", **pulled), "fastener_tension") == approx(500 * (2 + 2.5) / 2.5)


def test_the_pivot_and_the_holes_must_lie_within_the_plate():
    assert check(base(layout__lever_arm="11 in"), "lever_arm").status == "fail"
    assert check(base(side__width="6 1/2 in"), "within_member.side").status == "fail"


def test_a_reports_values_on_a_cast_in_anchor_are_a_condition():
    assert condition_ids(rod(fastener=ADHESIVE | {"anchor": "hex"})) == {"anchor_report_not_used"}


def test_oversize_holes_under_a_shared_shear_are_a_condition():
    assert condition_ids(base(fastener__hole_diameter="7/8 in")) == {"anchor_oversize_holes"}


def proposals(tmp_path, calc):
    spec = tmp_path / "spec.json"
    spec.write_text(json.dumps({"project": {"name": "Anchors"}, "calc": [calc | {"id": "A1"}]}))
    return json.loads(run("design", spec, "--json").stdout)["calcs"][0]["proposals"]


def test_design_finds_the_smallest_rod_whose_head_holds_and_keeps_the_pattern(tmp_path):
    first, *_ = proposals(tmp_path, changed(ROD, load=[{"kind": "W", "withdrawal": "8000 lb"}]))
    # A 5/8 in head holds 6,356 lb, and a 3/4 in head 9,156. A cone of 4 in holds 6,720 lb, and one of 5 in 9,391.
    assert first["set"] == {"fastener.diameter": "3/4 in", "fastener.effective_embedment": "5 in"}


def test_design_changes_only_an_adhesives_embedment_and_nothing_of_a_mechanical_anchor(tmp_path):
    pulled = changed(ROD, load=[{"kind": "W", "withdrawal": "6500 lb"}])
    # Bond holds 0.65 × 600 × π × 0.625 = 766 lb for each inch.
    assert [each["set"] for each in proposals(tmp_path, changed(pulled, fastener=ADHESIVE))] == [
        {"fastener.effective_embedment": "9 in"}
    ]
    assert not proposals(tmp_path, changed(pulled, fastener=SCREW_ANCHOR))


@pytest.mark.parametrize("units", ["us", "si"])
def test_a_post_base_on_adhesive_anchors_fits_on_four_pages(units):
    wind = BASE["load"][0] | {"lateral": "3000 lb", "transverse": "600 lb", "moment": "50 lb-ft"}
    load = [{"kind": "D", "withdrawal": "-200 lb"}, wind]
    main = BASE["main"] | {"compressive_strength": "3000 psi", "cracked": False}
    report = report_of(changed(BASE, fastener=ADHESIVE, main=main, load=load), units=units)
    assert len(page_texts(render_pdf(report))) <= 4


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize(
    "calc",
    [
        ROD,
        BASE,
        changed(BASE, side=None, main__angle="90 deg", main__edge_distance="6 in", fastener=SCREW_ANCHOR),
        changed(ROD, side=TEE | {"width": "4 in", "shape": "angle", "bending_arm": "2 in"}, fastener__anchor="hook"),
    ],
)
def test_the_anchors_are_drawn_within_their_frame(calc, units):
    assert not drawing_faults(worked(calc).figure, units)
