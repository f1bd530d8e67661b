"""The loads package alone, with made-up components and no joint, against ASCE 7's combinations calculated by hand."""

import pytest

from calcreport.engine.calculation import Identity, Step
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.loads import Component, Load, LoadCollector, Seismic, combine, drop_dominated, has_net_load
from calcreport.standards.asce_7.combinations import HALF_LIVE
from calcreport.standards.asce_7.editions import EDITIONS
from calcreport.units import FORCE, MOMENT, NUMBER

COMPONENTS = [Component("axial", "P_{}", "Axial load"), Component("bending", "M_{}", "Bending moment")]


def value(symbol, magnitude, dimension=NUMBER):
    return Worksheet().cell(symbol, magnitude, dimension, STATICS, keys=[symbol])


def load(kind, axial=0, bending=0, **options):
    components = {"axial": value(f"P_{kind}", axial, FORCE), "bending": value(f"M_{kind}", bending, MOMENT)}
    return Load(kind, components, **options)


def combined(loads, edition="7-16", is_lrfd=False, seismic=None, f_L=None, work=None):
    work = work or Worksheet()
    work.follow(EDITIONS[edition])
    return combine(LoadCollector(work, COMPONENTS).collect(loads, seismic), edition, is_lrfd, f_L)


def totals(combinations, component="axial"):
    return {each.name: each.totals.get(component, 0) for each in combinations}


def complete(combinations):
    return [each for each in combinations if each.is_complete]


def named(combinations, name):
    return next(each for each in combinations if each.name == name)


GRAVITY_AND_UPLIFT = [load("D", 1000), load("L", 2000), load("S", 500), load("W", -1500, reverses=False)]
BY_HAND = {
    ("7-16", False): {
        "D": 1000,
        "D + L": 3000,
        "D + S": 1500,
        "D + 0.75L + 0.75S": 2875,
        "D + 0.6W": 100,
        "D + 0.75L + 0.45W + 0.75S": 2200,
        "0.6D + 0.6W": -300,
    },
    ("7-22", False): {
        "D": 1000,
        "D + L": 3000,
        "D + 0.7S": 1350,
        "D + 0.75L + 0.525S": 2762.5,
        "D + 0.6W": 100,
        "D + 0.75L + 0.45W + 0.525S": 2087.5,
        "0.6D + 0.6W": -300,
    },
    ("7-16", True): {
        "1.4D": 1400,
        "1.2D + 1.6L + 0.5S": 4650,
        "1.2D + 1.6S + L": 4000,
        "1.2D + 1.6S + 0.5W": 1250,
        "1.2D + W + L + 0.5S": 1950,
        "0.9D + W": -600,
    },
    ("7-22", True): {
        "1.4D": 1400,
        "1.2D + 1.6L + 0.3S": 4550,
        "1.2D + S + L": 3700,
        "1.2D + S + 0.5W": 950,
        "1.2D + W + L + 0.3S": 1850,
        "0.9D + W": -600,
    },
}


@pytest.mark.parametrize(("edition", "is_lrfd"), BY_HAND)
def test_the_complete_combinations(edition, is_lrfd):
    assert totals(complete(combined(GRAVITY_AND_UPLIFT, edition, is_lrfd))) == pytest.approx(BY_HAND[edition, is_lrfd])


def test_a_load_that_helps_is_also_left_out():
    found = totals(combined([load("D", 1000), load("L", -400), load("W", 800, reverses=False)], is_lrfd=True))
    assert found["1.2D + W + L"] == pytest.approx(1600)
    assert found["1.2D + W"] == pytest.approx(2000)


def test_half_live_load_applies_only_where_live_load_is_not_principal():
    found = totals(combined(GRAVITY_AND_UPLIFT, is_lrfd=True, f_L=Worksheet().inline(HALF_LIVE)))
    assert found["1.2D + 1.6S + 0.5L"] == pytest.approx(3000)
    assert found["1.2D + 1.6L + 0.5S"] == pytest.approx(4650)


def test_each_component_is_combined_separately_and_wind_reverses():
    combinations = combined([load("D", 1000, 2000), load("W", bending=10_000)])
    assert named(combinations, "D + 0.6W").totals == pytest.approx({"axial": 1000, "bending": 8000})
    assert named(combinations, "0.6D - 0.6W").totals == pytest.approx({"axial": 600, "bending": -4800})


def test_loads_of_one_kind_add_but_winds_act_one_at_a_time():
    winds = [load("W", 100, name="north", reverses=False), load("W", 200, reverses=False)]
    found = totals(combined([load("D", 300), load("D", 700), *winds]))
    assert found == pytest.approx(
        {
            "D": 1000,
            "D + 0.6W (north)": 1060,
            "D + 0.6W (load 4)": 1120,
            "D + 0.45W (north)": 1045,
            "D + 0.45W (load 4)": 1090,
            "0.6D + 0.6W (north)": 660,
            "0.6D + 0.6W (load 4)": 720,
        }
    )


def test_only_the_loads_that_reverse_change_sign():
    found = totals(combined([load("L", 500), load("L", 200, reverses=True)]))
    assert (found["L"], found["L (reversed)"]) == pytest.approx((700, 300))


def test_only_permanent_dead_load_resists():
    found = totals(combined([load("D", 1000), load("D", 400, is_permanent=False), load("W", -2000, reverses=False)]))
    assert found["D + 0.6W"] == pytest.approx(200)
    assert found["0.6D + 0.6W"] == pytest.approx(-600)


def test_redundancy_and_the_vertical_seismic_effect():
    # Ev = 0.2 x 1.5 x 1000 = 300, and Eh = 1.3 x 2000 = 2600.
    seismic = Seismic(value("S_DS", 1.5), redundancy=value("rho", 1.3))
    found = totals(combined([load("D", 1000), load("E", 2000)], is_lrfd=True, seismic=seismic))
    assert found == pytest.approx(
        {"1.4D": 1400, "1.2D + Ev + Eh": 4100, "1.2D + Ev - Eh": -1100, "0.9D - Ev + Eh": 3200, "0.9D - Ev - Eh": -2000}
    )


def test_overstrength_replaces_redundancy_and_can_be_taken_out():
    seismic = Seismic(value("S_DS", 1.5), value("rho", 1.3), value("Omega_0", 2.5))
    loads = [load("D", 1000), load("E", 2000)]
    strength = named(combined(loads, is_lrfd=True, seismic=seismic), "0.9D - Ev - Emh")
    assert strength.totals["axial"] == pytest.approx(900 - 300 - 5000)
    assert strength.without_overstrength("axial") == pytest.approx((-2000, -2600))
    assert strength.name_without_overstrength == "0.9D - Ev - Eh"
    service = named(combined(loads, seismic=seismic), "D + 0.7Ev + 0.7Emh")
    assert service.totals["axial"] == pytest.approx(1000 + 210 + 3500)
    assert service.without_overstrength("axial") == pytest.approx((1000 + 210 + 1820, 1820))


def test_the_callers_duration_rule_decides_what_is_dominated():
    # Without its snow, 0.75L + 0.75S is 1,500 lb. Only L, at 2,000 lb, lasts as long and covers it.
    combinations = combined([load("L", 2000), load("S", 1000)])
    without_live = [each for each in combinations if each.name != "L"]

    def lasts_as_long(first, second):
        return "S" in second.effects or "S" not in first.effects

    assert "0.75L" not in totals(drop_dominated(combinations, lasts_as_long))
    assert "0.75L" in totals(drop_dominated(without_live, lasts_as_long))
    assert "0.75L" not in totals(drop_dominated(without_live))


def test_a_combination_in_another_direction_is_not_dominated():
    kept = drop_dominated(
        combined([load("D", 1000), load("L", 2000), load("W", bending=5000, reverses=False)], is_lrfd=True)
    )
    assert named(kept, "1.2D + W").totals == pytest.approx({"axial": 1200, "bending": 5000})


def test_a_combination_is_a_cited_step_that_keeps_the_keys_of_its_loads():
    work = Worksheet()
    combination = named(combined(GRAVITY_AND_UPLIFT, work=work), "0.6D + 0.6W")
    solved, tabulated = combination.solve(work, "axial", "c"), combination.total(work, "axial", "c7")
    assert solved.magnitude == pytest.approx(-300) == tabulated.magnitude
    assert solved.keys == tabulated.keys == {"P_D", "P_W"}
    (step,) = [item for item in work.finish(Identity("", "", "", "", "", "")).items if isinstance(item, Step)]
    assert (step.value.symbol, step.source.locator) == ("P_c", "2.4.1, No. 7")


def test_loads_that_are_zero_or_cancel_have_no_effect():
    loads = [load("D", 100), load("L", 50), load("L", -50), load("E", 0)]
    assert [kind for kind in "DLE" if has_net_load(loads, kind)] == ["D"]
    assert totals(combined(loads)) == {"D": 100}


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda: load("X", 1), "not a kind"),
        (lambda: load("D", 1, reverses=True), "cannot reverse"),
        (lambda: combined([load("E", 1)]), "seismic factors"),
        (lambda: combined([Load("D", {"torsion": value("T", 1, MOMENT)})]), "torsion"),
    ],
)
def test_a_load_is_never_silently_dropped(misuse, message):
    with pytest.raises(ValueError, match=message):
        misuse()


def test_wind_loads_of_one_name_add_and_other_names_stay_apart():
    north = [load("W", force, name=name, reverses=False, joins_case=True) for force, name in ((100, "N"), (200, "n"))]
    found = totals(combined([*north, load("W", 50, name="S", reverses=False, joins_case=True)]))
    assert found == pytest.approx({"0.6W (N)": 180, "0.6W (S)": 30} | {k: v for k, v in found.items() if "0.45" in k})


def test_a_load_that_joins_a_case_acts_with_each_separate_load_of_its_name():
    loads = [load("W", 100, reverses=False), load("W", 200, reverses=False)]
    found = totals(combined([*loads, load("W", 1000, reverses=False, joins_case=True)]))
    assert (found["0.6W (load 1)"], found["0.6W (load 2)"]) == pytest.approx((660, 720))


def test_only_the_reversing_part_of_a_wind_case_reverses():
    found = totals(combined([load("W", 100, joins_case=True), load("W", -1000, reverses=False, joins_case=True)]))
    assert (found["0.6W"], found["0.6W (reversed)"]) == pytest.approx((-540, -660))


def test_independent_loads_never_offset_each_other():
    live = [load("L", force, is_independent=True) for force in (400, -150, 50)]
    assert sorted(totals(complete(combined([load("D", 100), *live]))).values()) == pytest.approx([-50, 100, 550])
