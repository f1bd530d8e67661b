"""Post-installed anchors in a sill. Each strength is calculated here from the equations of ACI 318-19, Chapter 17."""

from math import pi, sqrt

import pytest
from pytest import approx

from calcreport.engine.calculation import Topic
from calcreport.errors import SpecError
from calcreport.record.pdf import render_pdf
from tests.support.drawings import drawing_faults, figures_of
from tests.support.key_contexts import ADHESIVE, SCREW_ANCHOR
from tests.support.pages import page_texts
from tests.support.specs import changed, notes, report_of, result, step, worked

SILL = {
    "type": "bolt",
    "method": "nds-2024",
    "joint": "sill",
    "side": {"size": "2x6 DF #2"},
    "fastener": ADHESIVE | {"embedment": "7 in", "washer_width": "3 in"},
    "main": {
        "compressive_strength": "2500 psi",
        "width": "8 in",
        "depth": "24 in",
        "edge_distance": "2 3/4 in",
        "end_distance": "far",
    },
    "load": [{"kind": "W", "lateral": "500 lb", "withdrawal": "600 lb"}],
}
SCREW = SCREW_ANCHOR | {"embedment": "5 in", "washer_width": "3 in"}
BASIC_BOND, REACH = 600 * pi * 0.625 * 7, 10 * 0.625 * sqrt(1500 / 1100)
BOND = 8 * 2 * REACH / (2 * REACH) ** 2 * (0.7 + 0.3 * 2.75 / REACH) * BASIC_BOND
IN_CATEGORY_D = {"category": "D", "overstrength": 2.5, "sds": 1.0}


def sill(**changes):
    return worked(changed(SILL, **changes))


def check(done, id):
    return next(each for each in done.checks if each.id == id)


def condition_ids(done):
    return {condition.id.partition(".")[0] for condition in done.conditions}


def test_an_adhesive_anchor_is_a_plain_pass_and_its_notes_name_the_product_report_and_inspection():
    done = sill()
    assert done.verdict == "pass"
    assert result(done, "anchor_bond") == approx(0.65 * BOND)
    assert result(done, "anchor_pryout") == approx(0.7 * 2 * BOND)
    assert not done.results.keys() & {"anchor_pullout", "anchor_blowout"}
    required = notes(done, Topic.REQUIREMENT)
    assert all(
        each in required for each in ("adhesive anchor", "Sample anchor", "SAMPLE-0000", "inspection", "21 days")
    )


def test_a_threaded_anchor_bears_on_its_root_with_or_without_a_report():
    cast_in = {"diameter": "5/8 in", "anchor": "hex", "effective_embedment": "6 in", "embedment": "7 in"}
    on_root, on_shank = (result(sill(fastener=cast_in | {"threads_in_bearing": each}), "Z") for each in (True, False))
    assert on_root < on_shank
    assert result(sill(), "Z") == result(sill(fastener=cast_in | {"anchor": "adhesive"}), "Z") == on_root
    assert result(sill(fastener__threads_in_bearing=False), "Z") == on_shank


def test_a_ledger_on_threaded_rod_crushes_on_the_root():
    """Mode Is is Dr ls Fe / 5, with the root of a 3/4 in rod and Table 12.3.3's 2,600 psi across the grain."""
    rod = {"diameter": "3/4 in", "anchor": "adhesive", "embedment": "6 in"}
    main, load = {"material": "concrete", "compressive_strength": "2500 psi"}, [{"kind": "L", "lateral": "300 lb"}]
    done = sill(joint="ledger", side={"size": "2x10 DF #2"}, fastener=rod, main=main, load=load)
    assert result(done, "Z") == approx(0.627 * 1.5 * 2600 / 5)


def test_with_no_report_it_is_a_conditional_pass_that_asks_for_one():
    done = sill(fastener={"diameter": "5/8 in", "anchor": "epoxy", "embedment": "7 in", "washer_width": "3 in"})
    assert done.verdict == "conditional pass"
    assert "fastener.report" in done.conditions[0].keys


@pytest.mark.parametrize("product", [SILL["fastener"], SCREW])
def test_a_value_that_is_left_out_is_asked_for_if_it_is_needed(product):
    optional = {"product", "ductile", "strength_exponent", "k_uncracked", "pullout_uncracked", "pullout_cracked"}
    optional |= {"nominal_shear", "report", "anchor", "diameter", "embedment", "washer_width"}
    quake = {"load": [{"kind": "E", "lateral": "100 lb", "withdrawal": "100 lb"}], "seismic": IN_CATEGORY_D}
    for key in product.keys() - optional:
        done = sill(fastener={name: value for name, value in product.items() if name != key}, **quake)
        assert done.status == "incomplete", key
        assert [each.keys for each in done.checks if each.status == "incomplete"] == [(f"fastener.{key}",)]


def test_a_blank_pullout_is_not_none():
    assert "anchor_pullout" not in sill(fastener=SCREW | {"pullout_cracked": "none"}).results
    assert sill(fastener=SCREW, fastener__pullout_cracked=None).status == "incomplete"
    sheared = [{"kind": "W", "lateral": "300 lb"}]
    assert sill(fastener=SCREW, fastener__pullout_cracked=None, load=sheared).verdict == "pass"


@pytest.mark.parametrize(
    ("change", "id"),
    [
        ({"fastener__min_edge_distance": "3 in"}, "anchor_edge_distance"),
        ({"main__end_distance": "1 1/2 in"}, "anchor_edge_distance"),
        ({"layout": {"per_row": 2, "spacing": "2 3/4 in"}}, "anchor_spacing"),
        ({"main__depth": "8 in"}, "anchor_depth"),
        ({"fastener": SCREW, "main__depth": "7 in"}, "anchor_depth"),
        ({"fastener__effective_embedment": "3 in"}, "anchor_min_embedment"),
        ({"fastener__embedment": "13 in", "fastener__effective_embedment": "13 in"}, "anchor_max_embedment"),
    ],
)
def test_outside_the_reports_limits_it_fails(change, id):
    assert check(sill(**change), id).status == "fail"


@pytest.mark.parametrize(("embedment", "depth"), [("13 in", "24 in"), ("8 in", "9 in")])
def test_the_limits_bind_the_effective_embedment_and_a_deeper_hole_is_a_condition(embedment, depth):
    """The report allows 12 1/2 in, with 1 1/2 in beyond. The effective embedment is 7 in."""
    done = sill(fastener__embedment=embedment, main__depth=depth)
    assert (done.status, condition_ids(done)) == ("pass", {"anchor_whole_embedment"})


def test_a_report_with_none_of_its_values_is_a_conditional_pass():
    named = {"diameter": "5/8 in", "anchor": "adhesive", "report": "ER-0", "embedment": "7 in", "washer_width": "3 in"}
    done = sill(fastener=named | {"effective_embedment": "7 in"})
    assert done.status == "pass"
    assert "anchorage_unsupported" in condition_ids(done)


def test_bond_stresses_that_are_swapped_are_a_condition():
    done = sill(fastener__bond_cracked="1500 psi", fastener__bond_uncracked="600 psi")
    assert condition_ids(done) == {"anchor_cracked_value"}


def test_one_confirmation_covers_a_product_and_lapses_with_any_of_its_values():
    def versions(**changes):
        return {rule.version for rule in sill(**changes).rules if rule.id == "R217"}

    (own,) = versions()
    elsewhere = {"main__compressive_strength": "4000 psi", "fastener__effective_embedment": "6 in"}
    assert versions(**elsewhere) == {own}
    for change in ({"fastener__k_uncracked": 27}, {"fastener__ductile": False}, {"fastener__diameter": "1/2 in"}):
        assert own not in versions(**change)


def test_an_earthquake_takes_the_reports_seismic_values_overstrength_and_three_quarters():
    done = sill(load=[{"kind": "E", "lateral": "100 lb", "withdrawal": "450 lb"}], seismic=IN_CATEGORY_D)
    assert result(done, "anchor_steel_shear") == approx(0.65 * 5505)
    assert result(done, "anchor_pryout") == approx(0.7 * 2 * 0.85 * BOND)
    assert check(done, "anchor_bond").utilization == approx(2.5 * 450 / (0.75 * 0.65 * 0.85 * BOND))


def test_a_small_earthquake_takes_only_the_seismic_values_and_category_b_takes_none():
    load = [{"kind": "D", "withdrawal": "500 lb"}, {"kind": "E", "withdrawal": "50 lb"}]
    small = sill(load=load, seismic=IN_CATEGORY_D)
    assert check(small, "anchor_bond").utilization == approx((1.4 * 500 + 50) / (0.65 * 0.85 * BOND))
    assert result(sill(load=load, seismic={"category": "B"}), "anchor_bond") == approx(0.65 * BOND)


@pytest.mark.parametrize(
    ("load", "sustained"),
    [
        ([{"kind": "D", "withdrawal": "300 lb"}, {"kind": "L", "withdrawal": "400 lb"}], 1.4 * 300),
        ([{"kind": "D", "withdrawal": "300 lb"}, {"kind": "L", "withdrawal": "400 lb", "storage": True}], 360 + 640),
        ([{"kind": "H", "withdrawal": "300 lb"}], 1.6 * 300),
        ([{"withdrawal": "300 lb", "factored_withdrawal": "450 lb", "duration": "permanent"}], 450),
    ],
)
def test_sustained_tension(load, sustained):
    done = sill(load=load)
    assert check(done, "anchor_sustained").utilization == approx(sustained / (0.55 * 0.65 * BASIC_BOND))
    assert done.verdict == "pass"


@pytest.mark.parametrize(("duration", "is_conditional"), [("normal", True), ("snow", True), ("wind", False)])
def test_a_combined_case_that_may_be_partly_sustained_is_a_condition(duration, is_conditional):
    load = {"withdrawal": "300 lb", "factored_withdrawal": "450 lb", "duration": duration, "reverses": False}
    assert ("anchor_sustained_unknown" in condition_ids(sill(load=[load]))) == is_conditional


def test_strong_concrete_is_used_at_8000_psi_and_over_8500_is_a_condition():
    strong, stronger = (sill(main__compressive_strength=f"{f_c} psi") for f_c in (8500, 9000))
    assert result(strong, "anchor_sustained") == approx(0.55 * 0.65 * BASIC_BOND * (8000 / 2500) ** 0.1)
    assert (strong.verdict, condition_ids(stronger)) == ("pass", {"anchor_strong_concrete"})


def test_the_sill_exception_is_a_condition_for_an_adhesive_and_is_not_taken_for_a_screw():
    quake = {"load": [{"kind": "E", "lateral": "1100 lb"}], "seismic": IN_CATEGORY_D | {"sill_exception": True}}
    adhesive, screw = sill(**quake), sill(fastener=SCREW | {"embedment": "7 in"}, **quake)
    assert (adhesive.status, condition_ids(adhesive)) == ("pass", {"sill_exception_on_adhesive"})
    assert check(screw, "anchor_breakout_shear").status == "fail"


def test_a_sill_on_a_slab_may_be_far_from_every_edge():
    done = sill(main__material="concrete", main__edge_distance="far", main__width="far")
    assert (done.verdict, result(done, "anchor_bond")) == ("pass", approx(0.65 * BASIC_BOND))
    assert not drawing_faults(done.figure)


def test_the_embedment_has_two_names_which_must_agree():
    assert sill(fastener__embedment=None, main__thickness="7 in").utilization == sill().utilization
    assert sill(main__thickness="7 in").verdict == "pass"
    with pytest.raises(SpecError) as error:
        sill(main__thickness="8 in")
    assert error.value.problems[0].key == "fastener.embedment"


def test_a_mechanical_anchors_effective_embedment_is_less_than_its_embedment():
    with pytest.raises(SpecError):
        sill(fastener=SCREW | {"embedment": "4 in"})


def test_pryout_that_does_not_govern_still_has_its_basic_strength_derived():
    bolt = {"diameter": "5/8 in", "anchor": "hex", "effective_embedment": "6 in", "embedment": "7 in"}
    done = sill(fastener=bolt, load=[{"kind": "W", "lateral": "500 lb"}])
    assert step(done, "N_b") in done.items
    assert step(done, "N_b").value.magnitude == approx(24 * 50 * 6**1.5)


@pytest.mark.parametrize("units", ["us", "si"])
def test_an_uncracked_sill_under_wind_and_earthquake_fits_on_four_pages(units):
    wind = {"kind": "W", "lateral": "500 lb", "withdrawal": "1200 lb"}
    load = [{"kind": "D", "withdrawal": "-200 lb"}, wind, {"kind": "E", "lateral": "300 lb"}]
    main = SILL["main"] | {"compressive_strength": "3000 psi", "end_distance": "12 in", "cracked": False}
    report = report_of(changed(SILL, main=main, load=load, seismic=IN_CATEGORY_D), units=units)
    assert len(page_texts(render_pdf(report))) <= 4


@pytest.mark.parametrize("product", [SILL["fastener"], SCREW, SCREW | {"anchor": "expansion"}])
def test_each_kind_is_drawn_within_its_frame(product):
    (figure,) = figures_of(sill(fastener=product), "Anchor")
    assert not drawing_faults(figure)
