"""Posts and studs: the plate below, reactions, refusals and the sheet. Expected values are calculated here."""

import json

import pytest

from calcreport.engine.reactions import ReactionPart
from calcreport.errors import SpecError
from calcreport.methods.registry import find_method
from tests.support.columns import POST, PRODUCT, STUD, WIND
from tests.support.pages import page_texts
from tests.support.reactions import worked_below
from tests.support.references.column_reference import stability
from tests.support.specs import changed, notes, report_of, result, run, worked

BUILT_UP = changed(POST, member={"size": "(3) 2x6 DF #2"}, plies_joined="nailed")
PSL = changed(POST, member={"size": "7x7 PSL"} | PRODUCT)


def ratio(done, id):
    return max(check.utilization for check in done.checks if check.id == id)


def ids(done):
    return [condition.id for condition in done.conditions]


def test_an_ordinary_post_and_stud_pass_plainly():
    assert [worked(calc).verdict for calc in (POST, STUD, BUILT_UP, PSL)] == ["pass"] * 4


def test_with_no_load_the_capacity_is_at_normal_duration():
    done = worked(changed(POST, load=None))
    C_P = stability(0.822 * 580_000 / (108 / 3.5) ** 2, 1350 * 1.1, 0.8)
    assert (done.status, result(done, "axial_capacity")) == ("capacity", pytest.approx(1485 * C_P * 19.25))


def test_lrfd_converts_both_the_strength_and_the_modulus():
    F_c, E_min = 1485 * 2.40 * 0.90 * 0.8, 580_000 * 1.76 * 0.85
    expected = (1.2 * 2000 + 1.6 * 4500) / 19.25 / (F_c * stability(0.822 * E_min / (108 / 3.5) ** 2, F_c, 0.8))
    assert worked(changed(POST, design="LRFD")).utilization == pytest.approx(expected)


def test_a_coefficient_under_1_does_not_shorten_the_length_between_braces():
    done = worked(changed(POST, K_e=0.65, braced={"weak": "6 ft"}))
    assert result(done, "C_P") == pytest.approx(stability(0.822 * 580_000 / (72 / 3.5) ** 2, 1485, 0.8))


@pytest.mark.parametrize("changes", [{"plies_joined": "separate"}, {"member__size": "(6) 2x6 DF #2"}])
def test_plies_that_are_no_built_up_column_buckle_one_by_one(changes):
    done = worked(changed(BUILT_UP, height="6 ft", **changes))
    assert result(done, "C_P") == pytest.approx(stability(0.822 * 580_000 / 48**2, 1485, 0.8))
    assert worked(changed(BUILT_UP, load=[{"kind": "D", "axial": "50 lb"}], **changes)).status == "fail"


def test_a_slender_member_may_be_a_tie_but_not_a_strut():
    tie = changed(POST, member={"size": "2x4 DF #2"}, load=[{"kind": "D", "axial": "-1000 lb"}])
    assert worked(tie).utilization == pytest.approx(1000 / 5.25 / (575 * 1.5 * 0.9))
    strut = worked(changed(tie, load=[{"kind": "W", "axial": "-100 lb"}]))
    assert (strut.status, strut.governing.id) == ("fail", "slenderness")
    assert "75 in" in strut.governing.advice


def test_bending_past_the_buckling_value_fails_and_has_no_interaction():
    done = worked(changed(STUD, load=[{"kind": "D", "axial": "9000 lb"}, WIND]))
    assert done.status == "fail" and "interaction" not in done.results


def test_an_unbalanced_glulam_bends_at_its_lower_value():
    glulam = changed(STUD, member={"size": "5.125 x 12", "grade": "24F-V4"}, load=[{"kind": "W", "uniform": "500 plf"}])
    f_b = 0.6 * 500 / 12 * 108**2 / 8 / (5.125 * 12**2 / 6)
    assert result(worked(glulam), "interaction") == pytest.approx(f_b / (1850 * 1.6))


def test_a_product_comes_from_the_firms_file():
    firm = json.dumps({"products": {"Sample PSL": PRODUCT}}).encode()
    calc = changed(POST, member={"size": "7x7 PSL", "product": "Sample PSL"})
    done = worked(calc, files={"firm.json": firm}, firm="firm.json")
    assert done.verdict == "pass" and "R135" in {rule.id for rule in done.rules}
    assert result(done, "C_P") == pytest.approx(stability(0.822e6 / (108 / 7) ** 2, 2500, 0.9))


@pytest.mark.parametrize(
    ("plate", "area", "strength"),
    [
        ({"size": "2x6 PT HF #2"}, 19.25, 405),
        ({"size": "2x6 HF #2", "end_distance": "3 in"}, 19.25, 405 * (3.5 + 0.375) / 3.5),
        ({"size": "2x6 HF #2", "end_distance": "2 in"}, 19.25, 405),
        ({"size": "2x4 DF #2"}, 3.5 * 3.5, 625),
        ({"size": "4x12 DF #2"}, 3.5 * 3.5, 625),
        ({"size": "(2) 2x12 DF #2", "face": "narrow"}, 3.5 * 3, 625),
        ({"size": "6.75 x 12", "grade": "24F-V4", "face": "wide"}, 19.25, 560),
    ],
)
def test_the_plate_bears_the_maximum_load_with_no_duration_factor(plate, area, strength):
    done = worked(changed(POST, plate=plate, load=[*POST["load"], {"kind": "S", "axial": "4000 lb"}]))
    assert ratio(done, "plate_bearing") == pytest.approx((2000 + 0.75 * 8500) / area / strength)
    assert not done.conditions and "members above and below" not in notes(done, "not_checked")


def test_a_heavily_loaded_end_needs_a_metal_plate():
    short = changed(POST, height="2 ft", load=[{"kind": "L", "axial": f"{0.8 * 1485 * 19.25} lb"}])
    assert "metal" in notes(worked(short), "requirements") and "metal" not in notes(worked(POST), "requirements")


def test_the_reaction_is_unfactored_and_its_uplift_is_for_asd():
    loads = [*POST["load"], {"kind": "W", "axial": "-3000 lb", "reverses": False, "name": "North"}]
    (reaction,) = worked(changed(POST, design="LRFD", load=loads)).reactions
    assert reaction.parts == (ReactionPart("D", 2000), ReactionPart("L", 4500), ReactionPart("W", -3000, "North"))
    assert reaction.uplift == pytest.approx(0.6 * 3000 - 0.6 * 2000)


def test_uplift_that_a_column_takes_stays_a_condition_until_something_takes_the_columns():
    assert ids(worked_below(changed(POST, method="nds-2024", load=[{"reaction": "ABOVE", "support": 1}]))) == [
        "uplift.1"
    ]


@pytest.mark.parametrize(("spacing", "times", "is_raised"), [("16 in", 1, 0), ("24 in", 1, 1), ("24 in", 1.5, 0)])
def test_a_stud_spaced_wider_than_what_it_carries_raises_a_condition(spacing, times, is_raised):
    done = worked_below(changed(STUD, spacing=spacing, load=[{"reaction": "ABOVE", "support": 2, "times": times}]))
    assert ids(done) == ["reaction_spacing.load[1]"] * is_raised
    assert sum(part.force for part in done.reactions[0].parts) == 480 * times


def test_a_load_that_is_already_combined_is_checked_but_not_passed_on():
    combined = changed(POST, load=[{"name": "D + L", "axial": "6500 lb"}])
    assert worked(combined).utilization == pytest.approx(worked(POST).utilization)
    with pytest.raises(SpecError, match="has no kind"):
        report_of(combined, changed(POST, load=[{"reaction": "C1"}]))


@pytest.mark.parametrize(
    ("changes", "id"),
    [
        ({"load": [{"axial": "2000 lb"}, {"axial": "4500 lb"}]}, "loads_never_added"),
        (
            {"load": [{"name": "Roof", "axial": "2000 lb"}, {"duration": "wind", "uniform": "9 plf"}]},
            "loads_never_added",
        ),
        ({"member__size": "4x6 PT DF #2"}, "incising.member"),
        (
            {"load": [{"kind": "W", "name": "Roof", "axial": "900 lb"}, {"kind": "W", "uniform": "9 plf"}]},
            "loads_checked_separately.W",
        ),
        ({"K_e": 0.5}, "ideal_fixity"),
        ({"member": {"size": "7x7 1.5E PSL"} | PRODUCT}, "product_grade.member"),
    ],
)
def test_a_doubtful_input_raises_a_condition(changes, id):
    assert ids(worked(changed(POST, **changes))) == [id]


@pytest.mark.parametrize(
    ("calc", "key"),
    [
        (changed(POST, height=None), "height"),
        (changed(POST, member=None), "member.size"),
        (changed(POST, member={"size": "4x6"}), "member.species"),
        (changed(POST, member={"size": "4x6 DF"}), "member.grade"),
        (changed(POST, member={"size": "4x6 Balsa #2"}), "member.species"),
        (changed(POST, member={"size": "6x6 SYP #1"}), "member.grade"),
        (changed(POST, member={"size": "6x12 24F-V4"}), "member.size"),
        (changed(POST, member={"size": "6x6 PSL"} | PRODUCT), "member.size"),
        (changed(POST, member={"size": "7x7 PSL"}), "member.product"),
        (changed(POST, member__depth="4 in"), "member.size"),
        (changed(POST, member__elastic_modulus="1000 ksi"), "member.stability_modulus"),
        (changed(POST, braced={"weak": "10 ft"}), "braced.weak"),
        (changed(POST, braced={"weak": True}), "braced.weak"),
        (changed(POST, load=[{"kind": "D"}]), "load[1]"),
        (changed(POST, load=[WIND]), "spacing"),
        (changed(POST, service={"temperature": "160 degF"}), "service.temperature"),
        (changed(PSL, service={"moisture": "wet"}), "service.moisture"),
        (changed(PSL, member__report=None), "member.report"),
        (changed(BUILT_UP, plies_joined=None), "plies_joined"),
        (changed(BUILT_UP, member__plies=2), "member.plies"),
        (changed(STUD, K_e=2.1), "K_e"),
        (changed(STUD, tributary="4 ft"), "tributary"),
        (changed(STUD, member={"size": "12 x 5.125", "grade": "24F-V4"}), "member.size"),
    ],
)
def test_what_is_missing_or_cannot_be_built_is_refused(calc, key):
    with pytest.raises(SpecError) as caught:
        worked(calc)
    assert caught.value.problems[0].key == key


@pytest.mark.parametrize("units", ["us", "si"])
def test_the_sheet_is_two_pages(units, tmp_path):
    live = {"kind": "L", "axial": "900 lb"}
    calcs = [
        changed(STUD, plate={"size": "2x6 PT HF #2", "end_distance": "12 in"}, load=[*STUD["load"], live]),
        changed(
            BUILT_UP, member__incised=True, service={"moisture": "wet"}, plate={"size": "2x6 DF #2"}, height="8 ft"
        ),
        changed(POST, eccentricity="1/2 in", tributary="4 ft", design="LRFD", load=[POST["load"][0], live, WIND]),
    ]
    spec = {"project": {"units": units}, "calc": [{"id": f"P{at}", **calc} for at, calc in enumerate(calcs, 1)]}
    (tmp_path / "spec.json").write_text(json.dumps(spec))
    assert run("render", tmp_path / "spec.json", "-o", tmp_path / "out.pdf").exit_code == 0
    pages = page_texts((tmp_path / "out.pdf").read_bytes())
    starts = [at for at, text in enumerate(pages) if "To be shown on the drawings" in text]
    assert [end - start for start, end in zip(starts, [*starts[1:], len(pages)], strict=True)] == [2, 2, 2]


def test_saying_what_holds_the_base_down_settles_its_uplift():
    done = worked_below(changed(POST, hold_down="Post base", load=[{"reaction": "ABOVE", "support": 1}]))
    assert not ids(done) and "192 lb of uplift (ASD), by Post base" in notes(done, "requirements")


@pytest.mark.parametrize("axial", ["2000 lb", "-2000 lb", "0 lb"])
@pytest.mark.parametrize("bending", [{"moment": "810 lb-ft"}, {"moment": "-405 lb-ft", "uniform": "40 plf"}])
def test_a_moment_bends_a_post_as_the_side_load_that_causes_it(axial, bending):
    def interaction(wind):
        loads = [{"kind": "D", "axial": axial}, {"kind": "W"} | wind]
        return result(worked(changed(POST, braced={"weak": "continuous"}, load=loads)), "interaction")

    assert interaction(bending) == pytest.approx(interaction({"uniform": "80 plf"}))  # 80 × 9²/8 = 810


def test_a_cantilevered_post_takes_a_moment():
    loads = [{"kind": "D", "axial": "3000 lb"}, {"kind": "W", "moment": "2000 lb-ft"}]
    done = worked(changed(POST, member={"size": "6x6 DF #1"}, K_e=2.1, load=loads))
    f_c, f_b, F_cE = 3000 / 5.5**2, 0.6 * 24_000 / (5.5**3 / 6), 0.822 * 580_000 / (2.1 * 108 / 5.5) ** 2
    half = (1 + F_cE / 1600) / 1.6
    F_c = 1600 * (half - (half**2 - F_cE / 1600 / 0.8) ** 0.5)
    assert result(done, "interaction") == pytest.approx((f_c / F_c) ** 2 + f_b / (1920 * (1 - f_c / F_cE)))


@pytest.mark.parametrize(("keys", "expected"), [({}, ["base_moment.load[1].reaction"]), ({"pinned_base": True}, [])])
def test_a_footing_is_told_of_a_posts_moment_unless_the_base_is_pinned(keys, expected):
    loads = [{"kind": "D", "axial": "2000 lb"}, {"kind": "W", "moment": "500 lb-ft"}]
    post = changed(POST, id="P1", member={"size": "6x6 DF #1"}, K_e=2.1, load=loads, **keys)
    footing = find_method("footing", "aci-318-19").starter_calc | {"load": [{"reaction": "P1"}]}
    assert ids(report_of(post, footing).calculations[1]) == expected


@pytest.mark.parametrize(("keys", "expected"), [({}, ["may_sway"]), ({"K_e": 1}, []), ({"K_e": 2.1}, [])])
def test_a_post_with_a_moment_must_say_whether_it_sways(keys, expected):
    loads = [{"kind": "D", "axial": "2000 lb"}, {"kind": "W", "moment": "500 lb-ft"}]
    assert ids(worked(changed(POST, member={"size": "6x6 DF #1"}, load=loads, **keys))) == expected
