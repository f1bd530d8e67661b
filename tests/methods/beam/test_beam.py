"""An NDS beam's rules, against hand calculations, and its place in the load path."""

import json
import math
from itertools import pairwise

import pytest

from calcreport.errors import SpecError
from calcreport.starters import starter_spec
from tests.support.pages import layout_faults, page_texts
from tests.support.specs import changed, report_of, result, run, worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")

D, L = {"kind": "D", "uniform": "10 psf"}, {"kind": "L", "uniform": "40 psf"}
JOIST = {
    "type": "beam",
    "method": "nds-2018",
    "use": "floor-joist",
    "member": {"size": "2x10 DF #2"},
    "spans": "14 ft",
    "spacing": "16 in",
    "self_weight": False,
    "load": [D, L],
}
GIRDER = changed(JOIST, use="beam", member={"size": "4x12 DF #2"}, spans="8 ft", spacing=None, bearing_length="3.5 in")
UPLIFT = {"kind": "W", "uniform": "-50 psf", "reverses": False}
W_D, W_L = 10 * 16 / 144, 40 * 16 / 144  # lb/in


def ids(calculation):
    return [condition.id for condition in calculation.conditions]


def check(calculation, id):
    (found,) = [each for each in calculation.checks if each.id == id]
    return found


def test_an_ordinary_joist_is_a_plain_pass():
    done = worked(JOIST)
    assert (done.verdict, done.warnings) == ("pass", ())
    assert result(done, "bending_ratio") == pytest.approx((W_D + W_L) * 168**2 / 8 / 21.39 / (900 * 1.1 * 1.15), 1e-3)
    assert result(done, "deflection_live") == pytest.approx(5 * W_L * 168**4 / (384 * 1.6e6 * 98.93), 1e-3)
    assert "L/360" in done.situation and "Top edge held throughout" in done.situation


def test_a_new_beam_is_by_the_current_code():
    assert 'method = "nds-2024"' in starter_spec("beam")


def test_a_key_that_is_given_wins_over_the_use():
    done = worked(changed(JOIST, braced={"top": "supports"}, deflection={"live": 480}))
    assert result(done, "C_L") < 0.5
    assert check(done, "deflection.live").capacity.magnitude == pytest.approx(168 / 480)


@pytest.mark.parametrize("changes", [{}, {"braced": {"top": "supports"}}, {"slope": "8:12", "self_weight": True}])
def test_the_longest_span_passes_and_no_longer_one_does(changes):
    span = result(worked(JOIST | changes), "span_max")
    verdicts = [worked(JOIST | changes | {"spans": f"{span + more} in"}).verdict for more in (0, 0.05)]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(
    "changes",
    [
        {"spans": ["14 ft", "14 ft"]},
        {"load": [D, UPLIFT], "spacing": "24 in"},
        {
            "member": {"size": "2x14 DF #1"},
            "spans": "24 ft",
            "load": [UPLIFT | {"uniform": "-1 psf"}],
        },
    ],
)
def test_the_advised_brace_spacing_is_the_longest_that_passes(changes):
    done = worked(JOIST | changes)
    spacing = result(done, "brace_spacing_bottom")
    assert done.verdict == "fail" and "braced every" in done.governing.finding
    assert "braced.bottom" in done.governing.keys
    braced = [worked(JOIST | changes | {"braced": {"bottom": f"{spacing + more} in"}}).status for more in (0, 1)]
    assert braced == ["pass", "fail"]


def test_no_bracing_is_advised_where_none_would_do():
    done = worked(changed(JOIST, spans="18 ft", braced={"top": "4 ft"}))
    assert done.verdict == "fail" and "brace_spacing_top" not in done.results


def test_a_triangular_load_has_its_handbook_moment_and_deflection():
    done = worked(changed(GIRDER, load=[{"kind": "L", "uniform": "0 plf", "tapers_to": "600 plf"}]))
    total = 50 * 96 / 2
    assert result(done, "moment_max") == pytest.approx(2 * total * 96 / (9 * math.sqrt(3)))
    assert result(done, "deflection_live") == pytest.approx(0.01304 * total * 96**3 / (1.6e6 * 415.3), 1e-3)
    assert (result(done, "reaction_1"), result(done, "reaction_2")) == pytest.approx((total / 3, 2 * total / 3))


def test_shear_is_reduced_only_where_the_beam_bears():
    load = [{"kind": "L", "uniform": "120 plf"}, {"kind": "L", "point": "3000 lb", "at": "8 in"}]
    capacity = 2 / 3 * 180 * 3.5 * 11.25
    reduced = 10 * (48 - 1.75 - 11.25) + 3000 * (8 - 1.75) / 11.25 * 88 / 96
    assert result(worked(changed(GIRDER, load=load)), "shear_ratio") == pytest.approx(reduced / capacity)
    hung = worked(changed(GIRDER, load=load, hung=True))
    assert result(hung, "shear_ratio") == pytest.approx((480 + 3000 * 88 / 96) / capacity)
    lifted = worked(changed(GIRDER, load=[{"kind": "L", "uniform": "-120 plf"}]))
    assert result(lifted, "shear_ratio") == pytest.approx(480 / capacity)


def test_a_notch_takes_the_whole_shear_on_what_is_left():
    done = worked(changed(JOIST, notch={"depth": "2.25 in"}))
    assert check(done, "notch_shear").utilization == pytest.approx(
        (W_D + W_L) * 84 / (2 / 3 * 180 * 1.5 * 7 * (7 / 9.25) ** 2)
    )
    assert done.verdict == "pass"
    assert worked(changed(JOIST, notch={"depth": "2.4 in"})).governing.id == "notch_depth"


def test_glulam_may_not_be_notched_under_an_overhang():
    glulam = changed(
        GIRDER, member={"size": "5.125 x 12", "grade": "24F-V4"}, tributary="4 ft", notch={"depth": "1 in"}
    )
    assert worked(glulam).verdict == "pass"
    assert worked(glulam | {"overhang_left": "1 ft"}).governing.id == "notch_place"


def test_a_true_modulus_adds_shear_deflection():
    values = {"bending_strength": "2600 psi", "shear_strength": "285 psi", "perpendicular_strength": "750 psi"}
    lvl = {"size": "1.75 x 9.5 LVL", "report": "ER-0", "elastic_modulus": "2000 ksi", **values}
    true, apparent = (worked(changed(JOIST, member=lvl | {"true_modulus": each})) for each in (True, False))
    ratio = result(true, "deflection_live") / result(apparent, "deflection_live")
    assert ratio == pytest.approx(1 + 15.4 * (9.5 / 168) ** 2, 1e-3)


def test_live_load_on_an_overhang_alone_lifts_the_back_support():
    done = worked(changed(JOIST, spans="8 ft", overhang_right="4 ft", braced={"bottom": "4 ft"}))
    assert result(done, "reaction_1_min") == pytest.approx(W_D * 48 - (W_D + W_L) * 48**2 / 2 / 96)
    assert ids(done) == ["uplift.1"]
    assert [(part.kind, part.force) for part in done.reactions[0].parts] == [
        ("D", pytest.approx(W_D * 36)),
        ("L", pytest.approx(W_L * 48)),
        ("L", pytest.approx(-W_L * 12)),
    ]


def test_uplift_is_a_condition_until_something_holds_it():
    rafter = changed(JOIST, id="R", use="rafter", braced={"bottom": "4 ft"}, load=[D, UPLIFT])
    assert ids(worked(rafter)) == ["uplift.1", "uplift.2"]
    assert worked(rafter | {"hold_down": "Hurricane ties"}).verdict == "pass"
    above, below = report_of(rafter, changed(GIRDER, load=[{"reaction": "R", "support": 2}])).calculations
    assert (ids(above), ids(below)) == (["uplift.1"], ["uplift.1", "uplift.2"])


@pytest.mark.parametrize("place", [{}, {"from": "2 ft", "to": "7 ft"}, {"at": "3 ft"}])
@pytest.mark.parametrize("spans", [["8 ft"], ["8 ft", "6 ft"]])
def test_a_linked_reaction_gives_the_answer_of_a_typed_one(place, spans):
    joists = changed(JOIST, id="J", load=[D, L, {"kind": "S", "uniform": "25 psf"}, UPLIFT])
    typed = []
    for kind, psf in (("D", 10), ("L", 40), ("S", 25), ("W", -50)):
        size = {"point": f"{2 * psf * 7 * 16 / 12} lb"} if "at" in place else {"uniform": f"{2 * psf * 7} plf"}
        typed.append({"kind": kind, **size, **place} | ({"reverses": False} if kind == "W" else {}))
    linked = [{"reaction": "J", "support": 1, "times": 2, **place}]
    _, *girders = report_of(joists, *(changed(GIRDER, spans=spans, load=each) for each in (typed, linked))).calculations
    by_typing, by_linking = ({name: value.magnitude for name, value in each.results.items()} for each in girders)
    assert by_linking == pytest.approx(by_typing)


def test_the_lifting_part_of_a_reaction_never_offsets_its_pressing_part():
    joists = changed(JOIST, id="J", spans="8 ft", overhang_right="4 ft", braced={"bottom": "4 ft"})
    load = [{"reaction": "J", "support": 1, "at": at} for at in ("3 ft", "5 ft")]
    _, girder = report_of(joists, changed(GIRDER, load=load)).calculations
    assert result(girder, "moment_max") == pytest.approx((W_D * 36 + W_L * 48) * 36)
    assert result(girder, "moment_min") == pytest.approx((W_D * 36 - W_L * 12) * 36)
    assert "opposing_loads" not in ids(girder)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"spans": "8 ft"}, ["few_members.load[1]"]),
        ({"spans": "16 ft, 8 ft", "braced": {"top": "4 ft"}, "hold_down": "Straps"}, ["few_members.load[1]"]),
        ({"spans": "16 ft"}, ["top_bracing"]),
        ({"spans": "16 ft", "braced": {"top": "4 ft"}}, []),
    ],
)
def test_members_far_apart_are_not_presumed_to_be_a_line_load_or_close_bracing(changes, expected):
    purlins = changed(JOIST, id="P", spans="4 ft", spacing="4 ft")
    _, girder = report_of(purlins, changed(GIRDER, load=[{"reaction": "P", "support": 1}], **changes)).calculations
    assert ids(girder) == expected


def test_a_reaction_from_a_single_member_needs_its_place():
    with pytest.raises(SpecError) as error:
        report_of(changed(GIRDER, id="G", tributary="4 ft"), changed(GIRDER, load=[{"reaction": "G", "support": 1}]))
    assert [problem.key for problem in error.value.problems] == ["load[1].at"]


def test_loads_that_are_already_combined():
    case = {"name": "D + S", "uniform": "300 plf", "duration": "snow"}
    done = worked(changed(GIRDER, braced={"top": "continuous"}, load=[case, case | {"uniform": "60 plf"}]))
    assert done.verdict == "pass"
    assert result(done, "bending_ratio") == pytest.approx(30 * 96**2 / 8 / 73.83 / (900 * 1.1 * 1.15), 1e-3)
    assert "not_patterned" in ids(worked(changed(GIRDER, load=[case], spans=["8 ft", "8 ft"])))
    assert ids(worked(changed(GIRDER, load=[case], design="LRFD"))) == ["deflection_of_combined"]
    apart = [{"uniform": "300 plf"}, {"point": "500 lb", "at": "4 ft"}]
    assert set(ids(worked(changed(GIRDER, load=apart)))) == {"load_without_kind"}


def test_a_combined_load_over_the_live_limit_is_no_plain_pass():
    done = worked(changed(JOIST, member={"size": "2x10 DF Sel Str"}, spans="17 ft", load=[{"uniform": "50 psf"}]))
    assert ids(done) == ["deflection_of_combined"]


def test_opposing_loads_of_one_kind_are_flagged():
    load = [{"kind": "L", "uniform": "300 plf"}, {"kind": "L", "point": "-900 lb", "at": "4 ft"}]
    assert ids(worked(changed(GIRDER, load=load))) == ["opposing_loads"]


def test_with_no_load_it_gives_capacities():
    done = worked(changed(JOIST, load=None))
    assert done.verdict == "capacity"
    assert result(done, "moment_capacity") == pytest.approx(900 * 1.1 * 1.15 * 1.5 * 9.25**2 / 6)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"spacing": None}, "spacing"),
        ({"tributary": "4 ft"}, "tributary"),
        ({"spacing": None, "tributary": "40 ft^2"}, "tributary"),
        ({"spans": None}, "spans"),
        ({"span": "12 ft"}, "span"),
        ({"spans": ["12 ft", "8 in"], "bearing_length": "8 in"}, "bearing_length"),
        ({"notch": {"depth": "9.25 in"}}, "notch.depth"),
        ({"load": [{"kind": "L", "point": "1 kip", "at": "15 ft"}]}, "load[1].at"),
        ({"load": [{"kind": "L", "point": "1 kip"}]}, "load[1].at"),
        ({"load": [L | {"to": "15 ft"}]}, "load[1].to"),
        ({"load": [L | {"from": "6 ft", "to": "4 ft"}]}, "load[1].to"),
        ({"load": [L | {"from": "14 ft"}]}, "load[1].from"),
        ({"load": [{"kind": "L", "tapers_to": "40 psf"}]}, "load[1].uniform"),
        ({"load": [{"kind": "L"}]}, "load[1]"),
        ({"load": [D, {"kind": "L", "axial": "900 lb"}]}, "load[2].axial"),
    ],
)
def test_what_cannot_be_built_or_loaded_is_refused(changes, key):
    with pytest.raises(SpecError) as error:
        worked(changed(JOIST, **changes))
    assert [problem.key for problem in error.value.problems] == [key]


def test_a_place_that_no_load_uses_is_no_plain_pass():
    assert ids(worked(changed(JOIST, load=[D, L | {"at": "4 ft"}]))) == ["unused_keys"]


def test_one_cell_may_hold_several_spans():
    listed, in_a_cell = (worked(changed(JOIST, spans=each)) for each in (["12 ft", "10'-6\""], "12 ft, 10'-6\""))
    assert in_a_cell.reactions == listed.reactions


@pytest.mark.parametrize("units", ["us", "si"])
def test_a_simple_beam_takes_two_pages_and_a_continuous_one_three(tmp_path, units):
    snow, post = {"kind": "S", "uniform": "30 psf"}, {"kind": "L", "point": "1500 lb", "at": "5 ft"}
    girder = changed(GIRDER, tributary="6 ft", self_weight=True, member={"size": "5.125 x 12", "grade": "24F-V4"})
    calcs = [
        changed(JOIST, use="rafter", slope="6:12", self_weight=True, load=[D, snow, UPLIFT | {"uniform": "-30 psf"}]),
        changed(girder, spans="14 ft", load=[D, L, post]),
        changed(girder, spans=["10 ft", "12 ft", "9 ft"], overhang_right="2 ft", load=[D, L, post]),
    ]
    spec = {"project": {"units": units}, "calc": [{"id": f"B{at}", **calc} for at, calc in enumerate(calcs, 1)]}
    (tmp_path / "spec.json").write_text(json.dumps(spec))
    assert run("render", tmp_path / "spec.json", "-o", tmp_path / "out.pdf").exit_code == 0
    pdf = (tmp_path / "out.pdf").read_bytes()
    pages = page_texts(pdf)
    starts = [at for at, text in enumerate(pages) if "To be shown on the drawings" in text]
    assert [end - start for start, end in pairwise([*starts, len(pages)])] == [2, 2, 3]
    assert not layout_faults(pdf)


SNOW = {"kind": "S", "uniform": "30 psf"}
DECK = changed(JOIST, use="deck-joist", spans="11 ft", overhang_right="2 ft", self_weight=None)
RAFTER = changed(
    JOIST,
    use="rafter",
    spans="12 ft",
    spacing="24 in",
    overhang_left="2 ft",
    slope="6:12",
    notch={"depth": "1.5 in"},
    self_weight=None,
    load=[D, {"kind": "Lr", "uniform": "20 psf"}, SNOW, UPLIFT | {"uniform": "-28 psf"}],
)
TAPERED = changed(
    GIRDER,
    member={"size": "5.125 x 15", "grade": "24F-V4"},
    spans="18 ft",
    self_weight=None,
    load=[
        {"kind": "D", "uniform": "100 plf", "tapers_to": "200 plf"},
        {"kind": "S", "uniform": "150 plf", "tapers_to": "400 plf"},
        {"kind": "L", "uniform": "120 plf"},
        {"kind": "L", "point": "2000 lb", "at": "7 ft"},
    ],
)


@pytest.mark.parametrize(
    ("calc", "units"),
    [
        (DECK, "us"),
        (DECK | {"load": [D, L, SNOW]}, "si"),
        (RAFTER, "us"),
        (changed(RAFTER, overhang_left=None, notch=None), "us"),
        (TAPERED, "us"),
    ],
    ids=["deck", "deck with snow", "rafter", "rafter with no tail", "tapered"],
)
def test_one_span_takes_two_pages_with_its_stamp_and_references(tmp_path, calc, units):
    (tmp_path / "spec.json").write_text(json.dumps({"project": {"units": units}, "calc": [{"id": "B", **calc}]}))
    assert run("render", tmp_path / "spec.json", "-o", tmp_path / "out.pdf").exit_code == 0
    pdf = (tmp_path / "out.pdf").read_bytes()
    assert len(page_texts(pdf)) == 2
    assert not layout_faults(pdf)


@pytest.mark.parametrize(
    ("changes", "in_full"),
    [
        ({}, {"bending"}),
        ({"deflection": {"live": 1500}}, {"deflection.live"}),
        ({"notch": {"depth": "2.4 in"}}, {"bending", "notch_shear", "notch_depth"}),
        ({"bearing_length": "0.5 in", "deflection": {"live": 1500}}, {"bearing", "deflection.live"}),
    ],
)
def test_what_governs_or_is_near_its_limit_is_never_only_a_row(changes, in_full):
    done = worked(RAFTER | changes)
    assert {each.id for each in done.checks if each in done.items} == in_full
    assert {"bending", "shear", "notch_shear", "notch_depth", "bearing"} <= {each.id for each in done.checks}


def test_a_check_that_is_only_a_row_still_lists_its_assumed_rules():
    near = {"kind": "L", "point": "900 lb", "at": "10 in"}
    done = worked(changed(TAPERED, deflection={"total": 480}, load=[*TAPERED["load"], near]))
    assert {each.id for each in done.checks if each in done.items} == {"deflection.total"}
    assert {"R106", "R134"} <= {rule.id for rule in done.rules}


def test_a_deck_joist_taken_as_dry_is_a_plain_pass_only_if_it_would_pass_wet():
    # The reaction of 467 lb is 0.99 of the wet 419 psi on 1.5 x 0.75 in, and 1.06 of it on 1.5 x 0.7 in.
    holds, short = (changed(JOIST, use="deck-joist", bearing_length=each) for each in ("0.75 in", "0.7 in"))
    assert (worked(holds).verdict, worked(holds).warnings) == ("pass", ())
    assert ids(worked(short)) == ["wet"]
    assert worked(short | {"service": {"moisture": "wet"}}).verdict == "fail"
    assert worked(short | {"service": {"moisture": "dry"}}).verdict == "pass"


def test_a_typed_load_may_be_absent_while_a_reaction_lifts():
    joists = changed(JOIST, id="J", spans="8 ft", overhang_right="4 ft", braced={"bottom": "4 ft"})
    load = [{"reaction": "J", "support": 1, "at": "4 ft"}, {"kind": "L", "uniform": "200 plf"}]
    _, girder = report_of(joists, changed(GIRDER, load=load)).calculations
    assert result(girder, "moment_min") == pytest.approx((W_D * 36 - W_L * 12) * 96 / 4)
    assert "opposing_loads" not in ids(girder)


def test_wind_with_no_kind_reverses_unless_it_is_combined_with_other_loads():
    wind = {"uniform": "20 psf", "duration": "wind"}
    lowest = [result(worked(changed(JOIST, load=[wind | {"name": name}])), "moment_min") for name in ("Wind", "D + W")]
    assert lowest == pytest.approx([-2 * W_D * 168**2 / 8, 0])


def test_two_spans_with_no_space_are_not_read_as_one_decimal():
    with pytest.raises(SpecError) as error:
        worked(changed(JOIST, spans="10,12 ft"))
    assert [problem.id for problem in error.value.problems] == ["ambiguous"]
    assert worked(changed(JOIST, spans="4,25 m")).utilization == worked(changed(JOIST, spans="4.25 m")).utilization
