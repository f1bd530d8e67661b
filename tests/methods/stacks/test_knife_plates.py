"""Knife plates, drift pins and four or more members, against a second calculation and as an engineer types them."""

import random

import pytest

from calcreport.engine.calculation import Topic
from calcreport.errors import SpecError
from tests.support.references import stack_reference as reference
from tests.support.references.nds_reference import Member
from tests.support.specs import changed, notes, worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")

PLATE = {"material": "A36", "thickness": "3/8 in", "width": "4 in"}
TIE = {
    "type": "bolt",
    "method": "nds-2024",
    "joint": "knife-plate",
    "fastener": {"diameter": "3/4 in"},
    "layout": {"per_row": 2},
    "main": PLATE,
    "side": {"size": "6x6 DF #1", "stress": "tension"},
    "load": [{"kind": "L", "lateral": "3000 lb"}],
}
GLULAM = {"size": "6 3/4 x 12", "species": "DF", "grade": "24F-V4"}
GRAVITY_AND_WIND = [{"kind": "D", "vertical": "900 lb"}, {"kind": "S", "vertical": "1200 lb"}]
GRAVITY_AND_WIND += [{"kind": "W", "uplift": "2000 lb"}]
BEAM = changed(TIE, side=GLULAM | {"angle": "90 deg"}, load=GRAVITY_AND_WIND)
POST = changed(BEAM, type="pin", side=GLULAM | {"stress": "compression"}, main__count=2)
TAB = changed(BEAM, main__angle="90 deg", main__bending_arm="5 in", main__end_distance="1.5 in", layout__spacing="3 in")


def magnitudes(done, *names):
    return [done.results[name].magnitude for name in names]


def ids(items):
    return {each.id for each in items}


def failed(done):
    return ids(check for check in done.checks if check.status == "fail")


def _wood(rng, thicknesses):
    member = Member(rng.choice(thicknesses), 7.25, 1.6e6, G=rng.choice([0.42, 0.5, 0.55]), end=7, F_t=700, F_v=170)
    keys = {"specific_gravity": member.G, "thickness": f"{member.t} in", "width": "7.25 in", "stress": "tension"}
    keys |= {"end_distance": "7 in", "edge_distance": "3.5 in", "elastic_modulus": "1600 ksi"}
    return member, keys | {"tension_strength": "700 psi", "shear_strength": "170 psi"}


def _steel(rng):
    member = Member(rng.choice([0.25, 0.375]), 4, 30e6, "A36")
    return member, PLATE | {"thickness": f"{member.t} in", "end_distance": "2 in"}


def _slotted(rng, calc):
    (timber, side), (plate, main) = _wood(rng, [6.75, 8.75, 10.75]), _steel(rng)
    plates, slot, spacing = rng.choice([1, 2]), plate.t + rng.choice([0, 0.125, 0.25]), rng.choice([1.5, 2.5, 4])
    recess = rng.choice([0, 0.25, 0.75])
    short = {"length": f"{timber.t - 2 * recess} in"} if calc["type"] == "pin" else {"countersink": f"{recess} in"}
    calc = changed(calc, main=main | {"count": plates}, side=side, slot=f"{slot} in", fastener=calc["fastener"] | short)
    calc = changed(calc, slot_spacing=f"{spacing} in" if plates == 2 else None)
    return calc, reference.leaves(timber, plate, plates, slot, spacing, recess), (slot - plate.t) / 2


def _alternating(rng, calc):
    main, side = _wood(rng, [0.75, 1.5, 2.5]), _wood(rng, [0.75, 1.5, 2.5])
    main, side = rng.choice([(main, side), (main, side), (_steel(rng), side), (main, _steel(rng))])
    n = rng.choice([4, 5, 6, 7])
    calc = changed(calc, joint=None, main=main[1] | {"count": n // 2}, side=side[1] | {"count": n - n // 2})
    return calc, [(side, main)[at % 2][0] for at in range(n)], 0


@pytest.mark.parametrize("year", [2018, 2024])
@pytest.mark.parametrize("build", [_slotted, _alternating])
def test_a_stack_agrees_with_a_second_calculation(build, year):
    rng = random.Random(year)
    for _ in range(25):
        D, n, kind = rng.choice([0.5, 0.75, 1]), rng.choice([2, 3]), rng.choice(["bolt", "pin"])
        calc = changed(TIE, type=kind, method=f"nds-{year}", fastener={"diameter": f"{D} in"})
        calc, stack, gap = build(rng, changed(calc, layout={"per_row": n, "spacing": "4 in"}))
        Z, hole = reference.lateral(stack, D, gap, year), D + (kind == "bolt") / 16
        expected = [
            Z,
            Z * reference.row_factor(stack, D, n, 4) * (0.75 if kind == "pin" else 1),
            reference.over_shares(stack, lambda wood, hole=hole: wood.F_t * wood.t * (wood.b - hole)),
            reference.over_shares(stack, lambda wood, n=n: n * wood.F_v * wood.t * 4),
        ]
        done = worked(calc)
        assert magnitudes(done, "Z", "lateral", "net_section", "row_tear_out") == pytest.approx(expected), calc
        assert done.results["bolt_shear"].magnitude == pytest.approx(
            n * (len(stack) - 1) * 27000 * 3.14159265 * D**2 / 8
        )


def test_each_plate_is_checked_for_its_share():
    four = changed(TIE, joint=None, side={"size": "2x6 DF #1", "stress": "tension", "count": 2}, main__count=2)
    four = changed(four, side__end_distance="6 in", side__edge_distance="2.75 in", layout__spacing="3 in")
    one = 36000 * 4 * 0.375 / 1.67
    assert magnitudes(worked(four), "plate_yield") == pytest.approx([one * 3 / 2])
    assert magnitudes(worked(changed(TIE, main__count=2)), "plate_yield") == pytest.approx([2 * one])


def test_the_slot_and_its_spacing_have_defaults():
    assert magnitudes(worked(TIE), "leaf") == [2.5]
    assert magnitudes(worked(changed(TIE, main__count=2)), "leaf") == [(5.5 - 2 * 0.5) / 4]
    assert 'One slot 1/2" wide' in notes(worked(TIE), Topic.REQUIREMENT)


def test_shear_across_the_grain_takes_the_leaves_less_the_countersinks():
    def shear(countersink):
        calc = changed(BEAM, fastener__countersink=countersink, side__edge_distance="6 in")
        return magnitudes(worked(changed(calc, load=[{"vertical": "500 lb"}])), "shear")[0]

    assert shear("1 in") / shear("0 in") == pytest.approx((6.75 - 0.5 - 2) / (6.75 - 0.5))


@pytest.mark.parametrize("calc", [BEAM, POST, TAB, changed(TIE, load=[{"kind": "W", "lateral": "5000 lb"}])])
def test_a_glulam_beam_or_post_or_a_tie_is_a_plain_pass(calc):
    assert worked(calc).verdict == "pass"


def test_the_buckling_length_is_twice_the_way_out_of_the_slot():
    done = worked(changed(POST, side__end_distance="6 in"))
    (length,) = [step.value.magnitude for step in done.steps if step.value.symbol == "L_b"]
    assert length == 12
    assert 'Held within 6" of the post' in notes(done, Topic.REQUIREMENT)


@pytest.mark.parametrize(("t", "arm"), [(0.75, 4), (0.375, 5), (0.1875, 20)])
def test_a_plate_at_90_degrees_is_a_cantilever(t, arm):
    depth, F_y, E = 6, 36000, 29e6
    slenderness, S = arm * depth / t**2, t * depth**2 / 6
    inelastic = (1.52 - 0.274 * slenderness * F_y / E) * F_y
    stress = 1.5 * F_y if slenderness <= 0.08 * E / F_y else inelastic
    stress = 1.9 * E / slenderness if slenderness > 1.9 * E / F_y else stress
    bending, shear = stress * S / 1.67 / arm, 0.6 * F_y * depth * t / 1.5
    done = worked(changed(TAB, main__thickness=f"{t} in", main__bending_arm=f"{arm} in"))
    assert magnitudes(done, "plate_bending_with_shear") == pytest.approx([(bending**-2 + shear**-2) ** -0.5])


def test_a_plate_at_90_degrees_needs_an_arm_that_leaves_the_timber():
    assert ids(worked(changed(TAB, main__bending_arm=None)).conditions) == {"plate_bending_in_plane"}
    assert "bending_arm" in failed(worked(changed(TAB, main__bending_arm="1 in")))


def test_a_timber_with_no_angle_or_stress_is_a_condition():
    assert ids(worked(changed(TIE, side__stress=None)).conditions) == {"angle_assumed"}


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"side__count": 2}, "side.count"),
        ({"slot": "1/4 in"}, "slot"),
        ({"gap": "1/8 in"}, "gap"),
        ({"main__count": 3}, "main.count"),
        ({"main__count": 2, "slot_spacing": "1/2 in"}, "slot_spacing"),
        ({"main__count": 2, "slot_spacing": "5 in"}, "side.thickness"),
        ({"fastener__countersink": "2.5 in"}, "side.thickness"),
        ({"main": TIE["side"], "side": PLATE}, "main.material"),
        ({"type": "lag-screw", "fastener__length": "5 in"}, "joint"),
        ({"method": "wood-handbook"}, "joint"),
        ({"joint": None, "side__count": 3}, "side.count"),
        ({"joint": None, "main__count": 2}, "main.count"),
        ({"joint": None, "fastener__countersink": "1/8 in"}, "main.material"),
    ],
)
def test_what_cannot_be_built_is_refused(changes, key):
    with pytest.raises(SpecError, match=key):
        worked(changed(TIE, **changes))


def test_two_timbers_on_a_plate_point_to_the_name():
    pair = changed(TIE, joint="splice", side__count=2)
    (condition,) = worked(pair).conditions
    assert condition.id == "separate_timbers"
    assert "knife-plate" in condition.advice
    assert not worked(changed(pair, side__thickness="5.5 in")).conditions
    assert not worked(changed(pair, side__size="2x6 DF #1")).conditions


def test_a_pin_holds_no_pull_even_in_reverse():
    pin = changed(TIE, type="pin")
    assert failed(worked(changed(pin, load=[{"lateral": "900 lb", "withdrawal": "1 lb"}]))) == {"withdrawal"}
    pushed = changed(pin, load=[{"name": "D + W", "lateral": "900 lb", "withdrawal": "-100 lb", "duration": "wind"}])
    assert "fails_in_reverse" in ids(worked(pushed).conditions)


def test_a_bolt_must_pass_through_the_whole_timber():
    assert "bolt_length" in failed(worked(changed(TIE, fastener__length="5.5 in")))
    assert not failed(worked(changed(TIE, fastener__length="5.5 in", fastener__countersink="3/4 in")))


SPLICE = changed(TIE, joint="splice", main={"size": "4x6 DF #1"}, side=PLATE | {"count": 2, "thickness": "1/4 in"})


def test_a_gauge_is_called_out():
    assert '7 ga (0.179")' in notes(worked(changed(SPLICE, side__thickness="7 ga")), Topic.REQUIREMENT)


def test_buckling_in_reverse_is_shown():
    load = [{"name": "0.6W", "lateral": "2000 lb", "duration": "wind"}]
    done = worked(changed(SPLICE, side__buckling_length="6 in", load=load))
    F_e = 3.14159265**2 * 29e6 / (6 * 12**0.5 / 0.25) ** 2
    (strength,) = [step.value.magnitude for step in done.printed_steps if step.value.symbol == "P_c"]
    assert strength == pytest.approx(2 * 0.658 ** (36000 / F_e) * 36000 * 4 * 0.25 / 1.67)


def test_a_slot_that_is_not_cut_is_a_condition():
    assert ids(worked(changed(TIE, slot_spacing="3 in")).conditions) == {"unused_keys"}
    pair = changed(TIE, joint="splice", side={"size": "4x6 DF #1", "count": 2})
    assert not worked(pair).conditions
    assert ids(worked(changed(pair, slot="1/2 in")).conditions) == {"unused_keys"}
