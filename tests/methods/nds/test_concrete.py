"""Anchors in a whole joint. Each strength is worked here from the equations of ACI 318-19, Chapter 17."""

from math import pi, sqrt

import pytest
from pytest import approx

from calcreport.errors import SpecError
from calcreport.record.pdf import render_pdf
from calcreport.sheet.closing import already_tabulated
from tests.support.drawings import drawing_faults, figures_of
from tests.support.pages import page_texts
from tests.support.specs import changed, notes, report_of, result, worked

SILL = {
    "type": "bolt",
    "method": "nds-2024",
    "joint": "sill",
    "side": {"size": "2x6 DF #2"},
    "fastener": {"diameter": "5/8 in", "anchor": "hex", "effective_embedment": "6 in", "washer_width": "3 in"},
    "main": {
        "compressive_strength": "2500 psi",
        "thickness": "7 in",
        "width": "8 in",
        "depth": "24 in",
        "edge_distance": "2 in",
        "end_distance": "far",
    },
    "load": [{"kind": "W", "lateral": "900 lb", "withdrawal": "1200 lb"}],
}
CONE = 8 * 18 / (9 * 36) * (0.7 + 0.3 * 2 / 9) * 24 * 50 * 6**1.5
ALONG_THE_EDGE = 0.7 * 2 * 7 * 8**0.2 * sqrt(0.625) * 50 * 2**1.5
QUAKE = [{"kind": "E", "lateral": "1200 lb"}]


def sill(**changes):
    return worked(changed(SILL, **changes))


def keys_asked(done):
    return {key for condition in done.conditions for key in condition.keys}


def test_each_limit_state():
    steel = pi / 4 * (0.625 - 0.9743 / 11) ** 2 * 60000
    expected = {
        "anchor_steel_tension": 0.75 * steel,
        "anchor_breakout_tension": 0.7 * CONE,
        "anchor_pullout": 0.7 * 8 * 0.454 * 2500,
        "anchor_blowout": 0.7 * 160 * 2 * sqrt(0.454 * 2500),
        "anchor_steel_shear": 0.65 * 0.6 * steel,
        "anchor_breakout_shear": ALONG_THE_EDGE,
        "anchor_pryout": 0.7 * 2 * CONE,
    }
    done = sill()
    assert {name: result(done, name) for name in expected} == approx(expected)
    assert done.governing_by_part["concrete"].utilization == approx((1200 / (0.7 * CONE) + 900 / ALONG_THE_EDGE) / 1.2)
    assert done.verdict == "pass"


def test_a_shallow_bolt_under_uplift_fails_in_the_concrete_alone():
    uplift = [{"kind": "W", "withdrawal": "2000 lb"}]
    done = sill(main__thickness="2 in", fastener__effective_embedment="1.5 in", load=uplift)
    assert {part: check.status for part, check in done.governing_by_part.items()} == {
        "wood": "pass",
        "steel": "pass",
        "concrete": "fail",
    }


def test_a_combined_asd_case_is_never_scaled_to_a_factored_one():
    case = {"lateral": "540 lb", "duration": "wind"}
    assert sill(load=[case]).status == "incomplete"
    factored = sill(load=[case | {"factored_lateral": "900 lb"}])
    assert factored.governing_by_part["concrete"].utilization == approx(900 / ALONG_THE_EDGE)
    assert "load[1].factored_lateral" in keys_asked(sill(load=[case | {"factored_lateral": "500 lb"}]))


def test_the_effective_embedment_is_less_than_the_embedment():
    with pytest.raises(SpecError, match="less than the embedment"):
        sill(fastener__effective_embedment="7 in")


@pytest.mark.parametrize(
    "key",
    [
        *(f"main.{name}" for name in ("compressive_strength", "depth", "width", "edge_distance", "end_distance")),
        *("fastener.anchor", "fastener.effective_embedment"),
    ],
)
def test_a_key_that_is_left_out_is_a_condition_that_names_it(key):
    done = sill(**{key.replace(".", "__"): None})
    assert done.verdict == "conditional pass" and key in keys_asked(done)


@pytest.mark.parametrize(
    "change",
    [
        {"fastener__anchor": "adhesive"},
        {"main__lightweight": True},
        {"gap": "1/2 in"},
        {"fastener__diameter": "3/8 in"},
    ],
)
def test_what_the_rules_leave_out_is_a_condition(change):
    done = sill(**change, load=[{"kind": "W", "lateral": "100 lb"}])
    assert done.verdict == "conditional pass" and "exclude.anchorage" in keys_asked(done)
    assert "anchor_pryout" not in done.results


def test_an_earthquake_needs_its_category_and_then_its_overstrength():
    assert "seismic.category" in keys_asked(sill(load=QUAKE))
    assert sill(load=QUAKE, seismic={"category": "B"}).verdict == "pass"
    assert sill(load=QUAKE, seismic={"category": "D"}).status == "incomplete"
    done = sill(load=QUAKE, seismic={"category": "D", "overstrength": 2.5})
    assert (done.status, done.utilization) == ("fail", approx(2.5 * 1200 / ALONG_THE_EDGE))


def test_the_sill_exception_holds_only_on_its_terms():
    claimed = {"load": QUAKE, "seismic": {"category": "D", "overstrength": 2.5, "sill_exception": True}}
    assert sill(**claimed).verdict == "pass"
    done = sill(**claimed, main__thickness="6.5 in")
    assert done.status == "fail" and "an embedment of 7 in" in notes(done, "warnings")


def test_anchors_on_center_share_the_concrete():
    uplift = [{"kind": "W", "withdrawal": "500 plf"}]
    assert result(sill(layout={"every": "12 in"}, load=uplift), "anchor_breakout_tension") == approx(
        0.7 * CONE * 12 / 18
    )


def test_a_sill_anchor_takes_at_most_five_pages_and_page_one_has_each_material():
    pages = page_texts(render_pdf(report_of(SILL)))
    assert len(pages) <= 5
    assert "Wood:" in pages[0] and "Concrete:" in pages[0] and '6" of effective embedment' in pages[0]


@pytest.mark.parametrize("system", ["us", "si"])
@pytest.mark.parametrize(
    "change",
    [
        {},
        {"fastener__anchor": "hook", "fastener__hook_length": "2.5 in", "main__end_distance": "4 in"},
        {"main__width": "120 in", "main__edge_distance": "40 in", "main__depth": "8 in", "main__angle": "90 deg"},
        {"layout": {"per_row": 4, "spacing": "6 in"}, "main__end_distance": "6 in", "main__length": "36 in"},
        {"layout": {"rows": 2, "row_spacing": "3 in"}},
        {"main__thickness": "22 in", "fastener__effective_embedment": "21 in"},
    ],
)
def test_the_anchor_is_drawn_within_its_frame(change, system):
    (anchor,) = figures_of(sill(**change), "Anchor")
    assert drawing_faults(anchor, system) == []


def test_a_sill_leaves_room_for_its_plate_washer_and_a_far_end_has_no_number():
    listed = notes(sill(), "requirements")
    assert 'Sill: Edge distance 2".' in listed and "1200" not in listed


def test_a_limit_that_stands_in_no_table_keeps_its_row_among_the_checks():
    done = sill(layout={"per_row": 2, "spacing": "6 in"}, main__elastic_modulus="3000 ksi")
    met = {check.name for check in done.checks if check.is_limit and check.status == "pass"}
    of_concrete = {"Edge distance in the concrete", "Spacing of the anchors"}
    assert len(met) > 5 and of_concrete < met
    assert not of_concrete & {check.name for check in already_tabulated(done)}


def test_the_wood_and_the_anchors_share_one_condition_on_combined_uplift():
    case = {"withdrawal": "200 lb", "factored_withdrawal": "300 lb", "duration": "seismic", "reverses": False}
    for on in ("anchors", "joint"):
        done = sill(load=[case], seismic={"category": "D", "overstrength": 2.5, "overstrength_on": on})
        assert [each.id for each in done.conditions if each.keys == ("load[1].kind",)] == ["precombined_uplift"]


def concrete(done):
    return done.governing_by_part["concrete"].utilization


def condition_ids(done):
    return {condition.id for condition in done.conditions}


STEM = {"main__width": "6 in", "main__edge_distance": "3 in", "main__depth": "12 in", "main__end_distance": "12 in"}
# The end of that stem is narrow and thin, so any anchor from 8 in away counts as at 8 in.
END_OF_STEM = 0.7 * 6 * 12 / (4.5 * 64) * (0.7 + 0.3 * 3 / 12) * 7 * 8**0.2 * sqrt(0.625) * 50 * 8**1.5


def test_the_far_anchor_of_a_stem_wall_takes_the_whole_shear():
    done = sill(**STEM, layout={"per_row": 2, "spacing": "12 in"}, load=[{"kind": "W", "lateral": "1500 lb"}])
    assert (done.status, concrete(done)) == ("fail", approx(1500 / END_OF_STEM))


def test_patterns_on_center_that_would_break_out_the_end_together_are_a_condition():
    for load, is_stated in (("600 lb", False), ("700 lb", True)):
        done = sill(**STEM, layout={"every": "24 in"}, load=[{"kind": "W", "lateral": load}])
        assert (done.status, "anchor_end_breakout" in condition_ids(done)) == ("pass", is_stated)


@pytest.mark.parametrize("force", ["300 lb", "-300 lb"])
@pytest.mark.parametrize("edge", ["2 in", "6 in"])
def test_a_transverse_load_is_checked_toward_both_edges(force, edge):
    done = sill(main__edge_distance=edge, load=[{"kind": "D", "transverse": force}])
    assert concrete(done) == approx(1.4 * 300 / (ALONG_THE_EDGE / 2))
    assert "anchorage_eccentric_load" not in condition_ids(done)


def test_a_group_described_along_either_load_has_one_utilization():
    wide = {"main__width": "16 in", "main__end_distance": "5 in", "side__size": "2x12 DF #2"}
    grid = {"rows": 2, "per_row": 3, "spacing": "7 in", "row_spacing": "4 in"}
    turned = {"rows": 3, "per_row": 2, "spacing": "4 in", "row_spacing": "7 in"}
    as_transverse = sill(**wide, layout=grid, load=[{"kind": "W", "transverse": "900 lb"}])
    as_lateral = sill(**wide, side__angle="90 deg", layout=turned, load=[{"kind": "W", "lateral": "900 lb"}])
    assert concrete(as_transverse) == approx(concrete(as_lateral))


@pytest.mark.parametrize(
    "extra", [{"transverse": "0.001 lb"}, {"moment": "0.001 lb-in"}, {"overturning": "0.001 lb-in"}]
)
@pytest.mark.parametrize("stagger", [{}, {"stagger": "3 in"}])
def test_a_trifling_extra_load_changes_nothing_in_the_concrete(extra, stagger):
    pattern = {"rows": 2, "per_row": 2, "spacing": "8 in", "row_spacing": "2.5 in"} | stagger
    arm = {"lever_arm": "12 in"} if "overturning" in extra else {}
    plain = sill(layout=pattern, main__end_distance="9 in")
    done = sill(layout=pattern | arm, main__end_distance="9 in", load=[SILL["load"][0] | extra])
    assert concrete(done) == approx(concrete(plain), rel=1e-4)


def test_a_combined_transverse_load_is_checked_only_if_it_is_factored():
    case = {"transverse": "300 lb", "duration": "wind"}
    assert "anchorage_eccentric_load" in condition_ids(sill(load=[case]))
    assert concrete(sill(load=[case], design="LRFD")) == approx(300 / (ALONG_THE_EDGE / 2))


@pytest.mark.parametrize("on", ["anchors", "joint"])
@pytest.mark.parametrize("category", "ABD")
def test_overstrength_that_is_asked_for_applies_in_every_category(category, on):
    done = sill(load=QUAKE, seismic={"category": category, "overstrength": 2.5, "overstrength_on": on})
    assert concrete(done) == approx(2.5 * 1200 / ALONG_THE_EDGE)


def test_an_overstrength_factor_that_is_not_applied_is_warned_of():
    done = sill(load=QUAKE, seismic={"category": "B", "overstrength": 2.5})
    assert concrete(done) == approx(1200 / ALONG_THE_EDGE) and "overstrength_on" in notes(done, "warnings")


EXCEPTION = {"category": "D", "overstrength": 2.5, "sill_exception": True}


@pytest.mark.parametrize(
    "change", [{"fastener__grade": "A325"}, {"fastener__yield_strength": "92 ksi"}, {"side__size": "(2) 2x6 DF #2"}]
)
def test_the_sill_exception_is_not_for_a_stronger_bolt_or_a_doubled_sill(change):
    assert concrete(sill(load=QUAKE, seismic=EXCEPTION, **change)) == approx(2.5 * 1200 / ALONG_THE_EDGE)


def test_the_sill_exception_leaves_out_shear_across_the_sill():
    done = sill(load=[QUAKE[0] | {"transverse": "200 lb"}], seismic=EXCEPTION)
    assert concrete(done) == approx(2.5 * 200 / (ALONG_THE_EDGE / 2))


def test_the_modulus_follows_from_the_strength_of_normal_weight_concrete():
    pair = {"per_row": 2, "spacing": "6 in"}
    typed = sill(layout=pair, main__elastic_modulus=f"{57_000 * 50} psi")
    assert result(sill(layout=pair), "C_g") == approx(result(typed, "C_g"), rel=1e-12)
    assert sill(layout=pair, main__lightweight=True).status == "incomplete"


def test_the_concretes_angle_is_listed_as_used():
    assert "main.angle" in {entry.key for entry in sill(main__angle="90 deg").inputs}


def test_a_combined_case_may_be_per_length():
    def on_center(lateral, factored):
        case = {"lateral": lateral, "factored_lateral": factored}
        return sill(layout={"every": "4 ft"}, load=[case])

    per_length, on_one = on_center("100 plf", "160 plf"), on_center("400 lb", "640 lb")
    assert (per_length.status, per_length.utilization) == ("pass", approx(on_one.utilization))
