"""Guard posts, knee braces, heels and plies, against statics and the yield equations done by hand."""

import json
import math
import random
import re

import pytest

from calcreport.engine.calculation import Topic
from calcreport.errors import SpecError
from calcreport.record.pdf import render_pdf
from calcreport.sheet.drawings.joint.layout import Layout
from calcreport.sheet.html import standalone_html
from calcreport.sizing import design
from calcreport.spec.source import SpecSource
from tests.support.pages import layout_faults, page_texts
from tests.support.reactions import worked_below
from tests.support.specs import changed, notes, report_of, worked

GUARD = {
    "type": "bolt",
    "method": "nds-2024",
    "joint": "guard-post",
    "height": "39 in",
    "side": {"size": "4x4 PT SYP #2"},
    "main": {"size": "(2) 2x10 PT SYP #2"},
    "fastener": {"size": '1/2"', "washer_width": "2.5 in"},
    "layout": {"spacing": "5 in", "lever_arm": "6.5 in"},
    "load": [{"kind": "L", "withdrawal": "200 lb"}],
    "exclude": {"tie": "See detail 4."},
}
REPORTED = {
    "report": "SAMPLE-0000",
    "report_date": "2026-01",
    "diameter": "0.22 in",
    "for_side_thickness": "1.75 in",
    "for_specific_gravity": 0.5,
    "lateral_value": "280 lb",
    "lateral_value_across": "280 lb",
    "steel_shear": "800 lb",
    **{f"min_{name}": "1.5 in" for name in ("end_distance", "edge_distance", "spacing", "row_spacing")},
}
TIE = {"name": "Tie", "withdrawal": "1125 lb", "source": "Catalog"}
KNEE = {
    "type": "bolt",
    "method": "nds-2018",
    "joint": "knee-brace",
    "main": {"size": "6x10 DF #1"},
    "side": {"size": "2x6 DF #2", "count": 2},
    "fastener": {"size": '5/8"'},
    "layout": {"per_row": 2},
    "load": [{"kind": "W", "lateral": "2000 lb"}],
}
HEEL = {
    "type": "nail",
    "method": "nds-2018",
    "joint": "heel",
    "pitch": "4:12",
    "span": "24 ft",
    "tributary": "24 in",
    "main": {"size": "2x10 SPF #1/#2"},
    "side": {"size": "2x8 SPF #1/#2"},
    "fastener": {"size": "16d common"},
    "layout": {"count": 13},
    "load": [{"kind": "D", "uniform": "10 psf"}, {"kind": "S", "uniform": "30 psf"}],
}
PATTERNED_HEEL = changed(HEEL, layout={"rows": 3, "per_row": 5, "spacing": "2.5 in", "row_spacing": "1.75 in"})
PLIES = {
    "type": "nail",
    "method": "nds-2018",
    "joint": "plies",
    "main": {"size": "(3) 1-3/4 x 11-7/8 LVL", "specific_gravity": 0.5, "report": "SAMPLE-0000"},
    "fastener": {"size": "16d common"},
    "layout": {"per_row": 2, "spacing": "7.875 in", "every": "12 in"},
    "load": [{"kind": "D", "lateral": "100 plf"}, {"kind": "L", "lateral": "300 plf"}],
}
BOLTED_PLIES = changed(PLIES, type="bolt", fastener={"size": '1/2"'}, layout__spacing="7 in", layout__every="16 in")


def mode_iv(F_e):
    """Return Z of a 16d common nail between like members."""
    return 0.162**2 / 2.2 * math.sqrt(2 * F_e * 90_000 / 6)


def value(done, name):
    return done.results[name].magnitude


def ids(done):
    return {condition.id for condition in done.conditions}


def check(done, id):
    return max((each for each in done.checks if each.id == id), key=lambda each: each.utilization or 0)


def refused(calc):
    with pytest.raises(SpecError) as error:
        worked(calc)
    return error.value.problems[0].key


@pytest.mark.parametrize(
    ("calc", "pages", "units"),
    [(GUARD, 3, "si"), (KNEE, 3, "us"), (BOLTED_PLIES, 3, "us")]
    + [(calc, 2, units) for calc in (HEEL, PATTERNED_HEEL, PLIES) for units in ("us", "si")],
)
def test_an_ordinary_joint_is_a_plain_pass_within_its_pages(calc, pages, units):
    report = report_of(calc, units=units)
    assert (report.calculations[0].status, ids(report.calculations[0])) == ("pass", set())
    pdf = render_pdf(report)
    assert len(page_texts(pdf)) <= pages
    assert not layout_faults(pdf)


def test_an_ordinary_guard_takes_ten_fields():
    tables = [GUARD[name] for name in ("side", "main", "fastener", "layout", "exclude")] + GUARD["load"]
    assert 1 + sum(map(len, tables)) == 10  # with its height


def test_a_guards_bolts_and_tie_take_the_pull_by_statics():
    rng = random.Random(25)
    for _ in range(12):
        P, h, z, rows = rng.randint(50, 300), rng.randint(24, 48), rng.choice([5.5, 6, 7]), rng.randint(1, 2)
        load = [{"withdrawal": f"{rng.choice(['', '-'])}{P} lb"}]
        calc = changed(GUARD, height=f"{h} in", load=load, rating=TIE, side__size="8x8 DF #1")
        done = worked(changed(calc, layout__lever_arm=f"{z} in", layout__rows=rows))
        assert value(done, "fastener_tension") == pytest.approx(P * (h + z) / z / rows)
        assert check(done, "rated_withdrawal").utilization == pytest.approx(P * (h + z) / z / 1125)


@pytest.mark.parametrize("rating", [None, {"name": "Tie", "lateral": "900 lb", "source": "Catalog"}])
def test_a_guard_with_no_tie_is_conditional(rating):
    assert "tie" in ids(worked(changed(GUARD, exclude=None, rating=rating)))


def test_a_guards_tie_takes_the_factored_pull_in_lrfd():
    done = worked(changed(GUARD, design="LRFD", rating=TIE))
    assert check(done, "rated_withdrawal").demand.magnitude == pytest.approx(1.6 * 1400)


def test_a_guards_tie_takes_the_leverage_of_an_angle():
    angle = {"material": "A36", "thickness": "1/2 in", "width": "4 in", "shape": "angle"}
    calc = changed(GUARD, side=angle | {"bending_arm": "1.5 in", "end_distance": "3 in"}, layout={"lever_arm": "3 in"})
    # The top bolt takes 200 × (39 + 3)/3 = 2800 lb. The toe bears within 1.25 b, so k = 1 + 1.5/1.875 = 1.8.
    done = worked(changed(calc, rating=TIE))
    assert check(done, "rated_withdrawal").utilization == pytest.approx(1.8 * 2800 / 1125)


def test_a_guards_load_may_be_along_the_rail():
    done = worked(changed(GUARD, layout__every="6 ft", load=[{"kind": "L", "withdrawal": "50 plf"}]))
    assert value(done, "fastener_tension") == pytest.approx(300 * 7)


def test_a_guard_with_no_load_gives_its_capacity_at_the_rail():
    done = worked(changed(GUARD, load=None, rating=TIE))
    assert value(done, "joint_withdrawal") == pytest.approx(1125 * 6.5 / 45.5)


def test_a_guard_cannot_bear_below_the_end_of_its_post():
    assert check(worked(changed(GUARD, side__end_distance="1 in")), "lever_arm").status == "fail"


def test_a_height_with_no_guard_is_a_condition():
    calc = changed(GUARD, joint=None, layout=None, main__edge_distance="3 in", side__edge_distance="1.75 in")
    assert "height_not_used" in ids(worked(calc))


def test_a_knee_brace_is_the_same_joint_as_its_angles_describe():
    open_distances = {"end_distance": "as required", "edge_distance": "as required"}
    main, side = KNEE["main"] | open_distances | {"angle": "45 deg"}, KNEE["side"] | open_distances
    plain = changed(KNEE, joint=None, main=main, side=side, side__angle="0 deg", layout__spacing="as required")
    assert worked(KNEE).utilization == pytest.approx(worked(plain).utilization)


@pytest.mark.parametrize(("member", "grain", "end"), [("post", 1, 1), ("beam", 0, -1)])
def test_a_knee_brace_rises_from_a_post_and_hangs_from_a_beam(member, grain, end):
    main, brace = Layout(worked(changed(KNEE, braced_to=member)).figure).strips.values()
    assert (abs(main.grain.imag), brace.grain.imag) == pytest.approx((grain, end * 0.5**0.5))


@pytest.mark.parametrize("calc", [KNEE, HEEL])
def test_a_reaction_along_a_brace_or_a_tie_is_a_condition(calc):
    assert "reaction_direction.load[1]" in ids(worked_below(changed(calc, load=[{"reaction": "BESIDE"}])))


def test_a_heels_thrust_and_nails_follow_from_statics():
    rng = random.Random(25)
    for _ in range(12):
        rise, L, S, raised = rng.randint(3, 12), rng.randint(12, 32), rng.randint(20, 50), rng.choice([0, 0.2, 0.5])
        H, load = rise / 12 * L / 2, [{"kind": "D", "uniform": "20 plf"}, {"kind": "S", "uniform": f"{S} psf"}]
        done = worked(changed(HEEL, pitch=f"{rise}:12", span=f"{L} ft", tie_height=f"{raised * H:.6f} ft", load=load))
        # Half the roof, in moments about the ridge.
        half = (20 + 2 * S) * L / 2
        T = (half * L / 2 - half * L / 4) / (H * (1 - raised))
        assert value(done, "thrust") == pytest.approx(T, rel=1e-5)
        assert value(done, "fasteners_required") == math.ceil(T / (1.15 * mode_iv(3350)))
        assert ("raised_tie" in ids(done)) == (raised > 1 / 3)


def test_a_heel_is_drawn_with_a_level_tie_and_its_rafter_at_the_pitch():
    layout = Layout(worked(HEEL).figure)
    rafter, tie = layout.strips.values()
    assert (tie.grain.imag, rafter.grain.imag / abs(rafter.grain.real)) == pytest.approx((0, 4 / 12))
    assert len(layout.holes) == 13


def test_more_nails_than_a_heel_has_room_for_is_a_condition():
    calc = changed(HEEL, pitch="12:12", main__size="2x4 DF #2", side__size="2x4 DF #2")
    assert "count_may_not_fit" in ids(worked(calc))


@pytest.mark.parametrize("angle", ["0 deg", "90 deg"])
@pytest.mark.parametrize(("size", "room"), [("2x4", 2), ("2x10", 7)])
def test_more_nails_than_end_grain_has_room_for_is_a_condition(size, room, angle):
    # A 16d nail takes 15 D × 5 D = 1.97 in², of an end face of 5.25 in² or 13.9 in².
    main, side = {"size": f"{size} DF #2", "grain": "end"}, {"size": "2x10 DF #2", "angle": angle}
    calc = changed(PLIES, joint=None, main=main, side=side, load=[{"lateral": "100 lb"}])
    assert "count_may_not_fit" not in ids(worked(changed(calc, layout={"count": room})))
    assert "count_may_not_fit" in ids(worked(changed(calc, layout={"count": room + 1})))


@pytest.mark.parametrize("n", [2, 3, 4])
def test_the_first_plane_carries_all_but_the_loaded_plys_share(n):
    done = worked(changed(PLIES, main__size=f"({n}) 1.75 x 11.875 LVL"))
    assert value(done, "joint_lateral") == pytest.approx(2 * mode_iv(4650) * n / (n - 1))
    assert done.utilization == pytest.approx(400 * (n - 1) / n / (2 * mode_iv(4650)))
    assert ("far_ply" in ids(done)) == (n == 4)


@pytest.mark.parametrize(("length", "is_short"), [("5 in", True), ("5.5 in", False)])
def test_four_plies_need_a_screw_that_reaches_the_far_one(length, is_short):
    fastener = {"diameter": "0.216 in", "length": length}
    done = worked(changed(PLIES, type="wood-screw", fastener=fastener, main={"size": "(4) 2x12 DF #2"}))
    assert ("far_ply" in ids(done)) == is_short


def test_bolted_plies_have_two_loaded_edges_and_no_group_action():
    done = worked(BOLTED_PLIES)
    # Mode II between like plies.
    assert value(done, "lateral") == pytest.approx((2**0.5 - 1) * 0.5 * 1.75 * 3150 / 4.5)
    assert value(done, "C_g") == 1
    assert worked(changed(BOLTED_PLIES, main__edge_distance="3.5 in")).status == "fail"  # 1 3/8 in is left, under 4D


@pytest.mark.parametrize(("length", "status"), [("5 in", "fail"), ("7 in", "pass")])
def test_a_bolt_must_pass_through_every_ply(length, status):
    assert worked(changed(BOLTED_PLIES, fastener__length=length)).status == status


@pytest.mark.parametrize(("plies", "provided"), [(2, 1.75), (3, 5 - 1.75)])
def test_a_screws_penetration_counts_every_ply_behind_the_loaded_one(plies, provided):
    calc = changed(PLIES, main__size=f"({plies}) 1.75 x 11.875 LVL")
    screw = changed(calc, type="structural-screw", fastener=REPORTED | {"length": "5 in", "min_penetration": "3 in"})
    assert check(worked(screw), "penetration").utilization == pytest.approx(3 / provided)
    lag = changed(calc, type="lag-screw", fastener={"size": '1/2" x 5"'})
    assert (check(worked(lag), "penetration").status == "pass") == (provided > 4 * 0.5)


def test_a_load_along_the_rail_needs_its_moment():
    along = {"kind": "L", "withdrawal": "200 lb", "transverse": "200 lb"}
    assert ids(worked(changed(GUARD, load=[along]))) == {"load_along_the_rail"}
    assert worked(changed(GUARD, load=[along | {"moment": f"{200 * (39 + 2.5)} lb-in"}])).status == "fail"


def test_counted_nails_on_center_need_not_fit_in_one_row():
    members = {"main": {"size": "2x6 DF #2"}, "side": {"size": "2x6 DF #2"}, "load": [{"lateral": "500 plf"}]}
    done = worked(changed(PLIES, joint="sill", layout={"count": 4, "every": "6 in"}, **members))
    assert done.verdict == "pass"


def test_a_raised_tie_with_no_span_is_a_condition():
    calc = changed(HEEL, span=None, tributary=None, tie_height="12 in", load=[{"lateral": "900 lb"}])
    assert ids(worked(calc)) == {"raised_tie"}


def test_a_guard_that_stands_off_its_rim_has_no_pivot():
    assert ids(worked(changed(GUARD, gap="1/2 in"))) == {"pivot_on_gap"}


def test_joists_bring_their_reaction_to_one_face_of_the_plies():
    done = worked_below(changed(PLIES, asce="7-22", load=[{"reaction": "ABOVE", "support": 2}]))
    assert check(done, "lateral").demand.magnitude == pytest.approx(480 * 12 / 16 * 2 / 3)


@pytest.mark.parametrize(
    ("calc", "changes", "key"),
    [
        (GUARD, {"height": None}, "height"),
        (GUARD, {"layout__lever_arm": None}, "layout.lever_arm"),
        (GUARD, {"load": [{"overturning": "100 lb-ft"}]}, "load[1].overturning"),
        (GUARD, {"method": "wood-handbook"}, "joint"),
        (KNEE, {"side__angle": "45 deg"}, "side.angle"),
        (KNEE, {"layout": {"count": 2}}, "layout.count"),
        (KNEE, {"load": [{"uniform": "10 psf"}]}, "load[1].uniform"),
        (HEEL, {"pitch": None}, "pitch"),
        (HEEL, {"pitch": "0:12"}, "pitch"),
        (HEEL, {"pitch": "steep"}, "pitch"),
        (HEEL, {"span": None}, "span"),
        (HEEL, {"tributary": None}, "tributary"),
        (HEEL, {"tie_height": "4 ft"}, "tie_height"),
        (HEEL, {"main__angle": "45 deg"}, "main.angle"),
        (HEEL, {"layout__rows": 2}, "layout.count"),
        (HEEL, {"load": [{"lateral": "10 psf"}]}, "load[1].lateral"),
        (PLIES, {"main__size": "1.75 x 11.875 LVL"}, "main.size"),
        (HEEL, {"side__stress": "compression"}, "side.stress"),
        (HEEL, {"main__stress": "tension"}, "main.stress"),
        (BOLTED_PLIES, {"type": "pin"}, "joint"),
        (PLIES, {"gap": "1/2 in"}, "gap"),
        (PLIES, {"sheathing": {"material": "osb", "thickness": "1/2 in"}}, "sheathing.thickness"),
        (PLIES, {"main__thickness": "3 in"}, "main.thickness"),
        (PLIES, {"side": {"size": "2x8 DF #2"}}, "side"),
        (PLIES, {"load": [{"withdrawal": "100 lb"}]}, "load[1].withdrawal"),
    ],
)
def test_what_does_not_describe_the_joint_is_refused(calc, changes, key):
    assert refused(changed(calc, **changes)) == key


@pytest.mark.parametrize("wood", ["LVL", "1.55E LSL", "PSL"])
def test_a_composites_specific_gravity_is_never_guessed(wood):
    done = worked(changed(HEEL, main__size=f"1.75 x 9.5 {wood}"))
    assert (done.status, check(done, "equivalent_gravity.main").keys) == ("incomplete", ("main.specific_gravity",))


def test_a_composites_value_is_listed_to_confirm_until_it_has_a_report():
    assert "equivalent specific gravity" in notes(worked(changed(PLIES, main__report=None)), Topic.CONFIRM)
    assert "equivalent specific gravity" not in notes(worked(PLIES), Topic.CONFIRM)
    assert "composite_wet.main" in ids(worked(changed(PLIES, service={"moisture": "wet"})))


@pytest.mark.parametrize(
    ("material", "F_y", "F_u", "thickness", "t"),
    [("A653-40", 40_000, 55_000, "22 ga", 0.030), ("A653-50", 50_000, 65_000, "54 mil", 0.0566)],
)
def test_sheet_steel_has_its_grades_strengths_and_its_gauges_thickness(material, F_y, F_u, thickness, t):
    side = {"material": material, "thickness": thickness, "width": "1.25 in"}
    layout, load = {"per_row": 4, "spacing": "2.25 in"}, [{"lateral": "200 lb"}]
    done = worked(changed(KNEE, type="nail", fastener={"size": "10d common"}, side=side, layout=layout, load=load))
    assert value(done, "plate_yield") == pytest.approx(F_y * 1.25 * t / 1.67)
    assert next(step.value.magnitude for step in done.steps if step.value.symbol == "F_es") == pytest.approx(
        2.2 * F_u / 1.6
    )
    assert "97 mil" in notes(done, Topic.CONFIRM)


def test_a_composites_values_may_come_from_the_firms_file():
    firm = b'[products.Beam]\nspecies = "LVL"\nspecific_gravity = 0.5\nreport = "SAMPLE-0000"\n'
    calc = changed(PLIES, main={"size": "(3) 1.75 x 11.875", "product": "Beam"})
    done = worked(calc, firm="firm.toml", files={"firm.toml": firm})
    assert (value(done, "Z"), ids(done)) == (pytest.approx(mode_iv(4650)), set())


def test_a_heel_is_sized_for_its_whole_thrust():
    spec = json.dumps({"project": {}, "calc": [HEEL | {"id": "H1"}]}).encode()
    (sizing,) = design(SpecSource.from_memory("spec.json", spec), 1).sizings
    layout = sizing.proposals[0].changes
    assert layout["layout.rows"] * layout["layout.per_row"] == math.ceil(1440 / (1.15 * mode_iv(3350)))


_CHANGES = [
    {"design": "LRFD"},
    {"load": None},
    {"layout": None},
    {"rating": TIE},
    {"rating": {"lateral": "900 lb", "source": "Catalog", "duration": "wind"}},
    {"service": {"moisture": "wet"}},
    {"gap": "1/2 in"},
    {"layout__rows": 2},
    {"layout__rows": 2, "layout__stagger": "1 in"},
    {"layout__every": "24 in"},
    {"side__count": 2},
    {"side__stress": "compression"},
    {"main__stress": "tension"},
    {"main__face": "narrow"},
    {"main": {"specific_gravity": 0.5, "thickness": "3 in"}},
    {"side": {"specific_gravity": 0.5, "thickness": "1.5 in"}},
    {"side": {"material": "A36", "thickness": "1/4 in", "width": "6 in"}},
    {"pitch": "24:12", "tie_height": "1 ft"},
    {"type": "lag-screw", "fastener": {"size": '1/2" x 6"'}},
    {"type": "wood-screw", "fastener": {"size": '#12 x 5"'}},
    {"type": "pin", "fastener": {"diameter": "1/2 in"}},
    {"load": [{"lateral": "300 lb", "duration": "wind"}]},
    {"load": [{"withdrawal": "-200 lb", "duration": "wind"}]},
    {"load": [{"kind": "L", "withdrawal": "200 lb", "lateral": "200 lb", "reverses": True}]},
    {"load": [{"kind": "D", "uniform": "10 psf"}, {"kind": "W", "uniform": "-40 psf"}]},
    {"load": [{"kind": "D", "lateral": "100 lb"}, {"kind": "E", "lateral": "400 lb"}], "seismic": {"sds": 1.0}},
    {"load": [{"lateral": "300 lb", "transverse": "100 lb", "moment": "100 lb-ft"}]},
]


@pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")
@pytest.mark.parametrize("calc", [GUARD, KNEE, HEEL, PLIES, BOLTED_PLIES])
def test_any_change_is_refused_or_can_be_drawn_and_a_greater_load_is_never_better(calc):
    rng = random.Random(25)
    for changes in _CHANGES:
        other = changed(changed(calc, **rng.choice([{}, *_CHANGES[:1], *_CHANGES[3:10]])), **changes)
        try:
            report = report_of(other)
        except SpecError:
            continue
        assert "nan" not in standalone_html(report).partition("<body")[2].split()
        if "load" in other and (utilization := report.calculations[0].utilization):
            tenfold = json.loads(re.sub(r"\d+(?= (?:lb|psf|plf))", r"\g<0>0", json.dumps(other["load"])))
            assert (worked(changed(other, load=tenfold)).utilization or math.inf) >= utilization


@pytest.mark.parametrize(
    ("calc", "spelled_out"),
    [
        # The moment about the pivot is 200 × (39 + 6.5) lb-in.
        (
            GUARD,
            {
                "height": None,
                "exclude": None,
                "layout__per_row": 2,
                "load": [{"kind": "L", "overturning": "9100 lb-in"}],
            }
            | {"main__angle": "90 deg", "side__angle": "0 deg", "side__stress": "compression"},
        ),
        # Each 10 psf gives a thrust of 20 × 24²/(8 × 4) = 360 lb.
        (
            HEEL,
            {"pitch": None, "span": None, "tributary": None, "side__angle": "0 deg", "main__stress": "compression"}
            | {"main__angle": f"{math.degrees(math.atan(1 / 3))} deg"}
            | {"load": [{"kind": "D", "lateral": "360 lb"}, {"kind": "S", "lateral": "1080 lb"}]},
        ),
    ],
)
def test_a_joint_with_its_own_statics_is_the_same_as_its_forces_describe(calc, spelled_out):
    def ratios(done):
        return {each.id: check(done, each.id).utilization for each in done.checks if each.demand and not each.is_limit}

    named = ratios(worked(calc))
    assert named
    assert ratios(worked(changed(calc, joint=None, **spelled_out))) == pytest.approx(named)
