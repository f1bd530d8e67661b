"""Loads by kind: the combinations of ASCE 7, each at its own duration."""

import random
from itertools import product

import pytest

from calcreport.engine.calculation import Grid
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import SpecError
from calcreport.methods.joint.loading.reading import read_cases
from calcreport.methods.registry import find_method, vocabulary
from tests.support.loads import bolt
from tests.support.nds import BOLT, BOLT_Z, check, lag
from tests.support.specs import changed, conditions, notes, step, worked

C_D = {"D": 0.9, "L": 1, "S": 1.15, "R": 1.15, "Lr": 1.25, "W": 1.6, "E": 1.6}
LRFD_Z = BOLT_Z * 3.32 * 0.65


def loads(**sizes):
    return [{"kind": kind, "lateral": f"{size} lb"} for kind, size in sizes.items()]


def lateral_checks(calculation):
    return [each for each in calculation.checks if each.name == "Lateral load"]


def worst(calculation):
    return max(lateral_checks(calculation), key=lambda each: each.utilization)


def cases_of(calc):
    work, given = Worksheet(), vocabulary().calc_model.model_validate({"id": "C1", **calc})
    return read_cases(
        work, find_method("bolt", "nds-2018").inputs(given, work), 2018, has_concrete=given.main.material == "concrete"
    )


@pytest.mark.parametrize(
    ("asce", "design", "down", "up"),
    [
        ("7-16", "ASD", (1600, 1.15), (660, 1.6)),
        ("7-22", "ASD", (1375, 1.15), (660, 1.6)),
        ("7-16", "LRFD", (2680, 0.8), (1140, 1)),
        ("7-22", "LRFD", (2080, 0.8), (1140, 1)),
    ],
)
def test_the_worst_combination_each_way(asce, design, down, up):
    entries = [*loads(D=400, L=600, S=1000), {"kind": "W", "lateral": "-1500 lb", "reverses": False}]
    Z = LRFD_Z if design == "LRFD" else BOLT_Z
    found = lateral_checks(bolt(load=entries, asce=asce, design=design))
    assert [(each.demand.number, each.capacity.number / Z) for each in found] == [
        pytest.approx(down),
        pytest.approx(up),
    ]


def by_hand(P, is_new, is_lrfd, sds):
    """The greatest load over its factor for time, with every subset of the loads and both signs of W and E."""
    found = []
    for present, sign in product(product((0, 1), repeat=6), (1, -1)):
        D, (L, Lr, S, R, W, E) = (
            P["D"],
            (P[k] * on for k, on in zip(("L", "Lr", "S", "R", "W", "E"), present, strict=True)),
        )
        W, E, Ev = sign * W, sign * E, 0.2 * sds * D * bool(E)
        for roof, X in (("Lr", Lr), ("S", S), ("R", R)):
            is_snow = is_new and roof == "S"
            if is_lrfd:
                main, beside = (1.0, 0.3) if is_snow else (1.6, 0.5)
                rows = [
                    (D, 1.4 * D, 0.6),
                    (L, 1.2 * D + 1.6 * L + beside * X, 0.8),
                    (X, 1.2 * D + main * X + L, 0.8),
                    (X, 1.2 * D + main * X + 0.5 * W, 0.8),
                    (W, 1.2 * D + W + L + beside * X, 1),
                    (W, 0.9 * D + W, 1),
                    (E, 1.2 * D + Ev + E + L + (0.15 if is_new else 0.2) * S, 1),
                    (E, 0.9 * D - Ev + E, 1),
                ]
                found += [abs(total) / time for leading, total, time in rows if leading]
                continue
            X *= 0.7 if is_snow else 1
            rows = [
                {"D": D, "L": L},
                {"D": D, roof: X},
                {"D": D, "W": 0.6 * W},
                {"D": D, "L": 0.75 * L, "W": 0.45 * W, roof: 0.75 * X},
                {"D": 0.6 * D, "W": 0.6 * W},
                {"D": D + 0.7 * Ev, "E": 0.7 * E},
                {"D": D + 0.525 * Ev, "E": 0.525 * E, "L": 0.75 * L, "S": (0.1 if is_new else 0.75) * S},
                {"D": 0.6 * D - 0.7 * Ev, "E": 0.7 * E},
            ]
            found += [abs(sum(row.values())) / max([0.9, *(C_D[k] for k in row if row[k])]) for row in rows]
    return max(found)


@pytest.mark.parametrize("seed", range(40))
def test_any_loads_against_every_subset_worked_by_hand(seed):
    chance = random.Random(seed)
    P = {kind: chance.choice((0, 1, 1, -1)) * chance.randint(100, 900) for kind in C_D}
    P[chance.choice(list(C_D))] = chance.choice((1500, -1500))
    is_new, is_lrfd = seed % 2, seed % 4 > 1
    keys = {"method": "nds-2024" if is_new else "nds-2018", "design": "LRFD" if is_lrfd else "ASD"}
    calculation = bolt(load=loads(**P), seismic={"sds": 1.3}, **keys)
    expected = by_hand(P, is_new, is_lrfd, 1.3) / (LRFD_Z if is_lrfd else BOLT_Z)
    assert worst(calculation).utilization == pytest.approx(expected)


def test_the_governing_combination_is_worked_and_all_are_tabulated():
    calculation = bolt(load=loads(D=400, L=600, S=1000), method="nds-2024")
    combined = step(calculation, "V_c")
    assert combined.working.formula.replace(" ", "") == "V_D+0.75*V_L+0.75*0.7*V_S"
    assert str(combined.source) == "ASCE 7-22, 2.4.1, No. 4a"
    table = next(item for item in calculation.items if isinstance(item, Grid) and item.columns[0] == "No.")
    assert [row[1] for row in table.rows] == ["D", "D + L", "D + 0.7S", "D + 0.75L + 0.525S"]
    assert table.marked_row == 3
    assert len(lateral_checks(calculation)) == 1
    assert calculation.verdict == "pass"
    assert "lateral loads" in calculation.situation
    assert "S 1000 lb" in calculation.situation and "S is at strength level" in calculation.situation


def test_every_failure_is_kept():
    failed = [each.case for each in lateral_checks(bolt(load=loads(D=2300, L=600))) if each.status == "fail"]
    assert failed == ["D", "D + L"]


def test_entries_of_one_kind_add_but_each_wind_is_a_case():
    calculation = bolt(load=[*loads(D=100, W=1000), *loads(D=200, W=1500)])
    assert worst(calculation).demand.number == pytest.approx(300 + 0.6 * 1500)


def test_names_beside_kinds_raise_no_condition():
    named = [{"name": "Dead", **loads(D=400)[0]}, {"name": "Live", **loads(L=400)[0]}]
    assert bolt(load=named).verdict == "pass"


def test_a_kind_may_be_spelled_out():
    assert worst(bolt(load=loads(**{"Dead load": 100, "LL": 500, "roof live": 400}))).case == "D + 0.75L + 0.75Lr"


def test_a_zero_load_lends_no_duration():
    assert worst(bolt(load=loads(D=900, W=0))).capacity.number == pytest.approx(0.9 * BOLT_Z)
    assert bolt(load=loads(D=0)).status == "incomplete"


def test_dead_load_that_may_be_absent_does_not_resist():
    extra = {"kind": "D", "withdrawal": "-300 lb", "resists_uplift": False}
    entries = [{"kind": "D", "withdrawal": "-100 lb"}, extra, {"kind": "W", "withdrawal": "1000 lb"}]
    assert check(lag(load=entries), "Withdrawal load").demand.number == pytest.approx(600 - 60)


def test_a_live_load_may_reverse():
    entries = [*loads(D=-500), {**loads(L=700)[0], "reverses": True}]
    assert worst(bolt(load=entries)).demand.number == pytest.approx(1200)


@pytest.mark.parametrize(
    ("keys", "time_effect"),
    [({}, 0.8), ({"storage": True}, 0.7), ({"duration": "impact"}, 1), ({"duration": "permanent"}, 0.6)],
)
def test_the_time_effect_of_live_load(keys, time_effect):
    calculation = bolt(load=[*loads(D=100), loads(L=900)[0] | keys], design="LRFD")
    assert worst(calculation).capacity.number == pytest.approx(LRFD_Z * time_effect)
    assert not calculation.conditions


def test_a_longer_duration_is_taken_and_a_shorter_one_is_a_condition():
    longer = bolt(load=[loads(S=900)[0] | {"duration": "normal"}])
    assert (worst(longer).capacity.number, longer.verdict) == (pytest.approx(BOLT_Z), "pass")
    assert "shorter than is usual for dead load" in conditions(bolt(load=[loads(D=900)[0] | {"duration": "wind"}]))


def test_half_the_live_load_is_only_on_request():
    calc = {"load": loads(D=100, L=400, S=1000), "design": "LRFD"}
    assert worst(bolt(**calc)).demand.number == pytest.approx(120 + 1600 + 400)
    assert worst(bolt(**calc, half_live_load=True)).demand.number == pytest.approx(120 + 1600 + 200)


def test_dead_and_earthquake_need_sds():
    with pytest.raises(SpecError, match=r"seismic\.sds: is missing"):
        bolt(load=loads(D=100, E=500))
    assert worst(bolt(load=loads(D=100, E=500), seismic={"sds": 0})).case == "D + 0.7Eh"
    assert bolt(load=loads(E=500)).verdict == "pass"


@pytest.mark.parametrize(
    ("seismic", "times", "time"),
    [
        ({}, 1, 1.6),
        ({"redundancy": 1.3}, 1.3, 1.6),
        ({"redundancy": 1.3, "overstrength": 2.5}, 2.5, 1.6),
        ({"overstrength": 2.5, "stress_increase": True}, 2.5, 1.92),
        ({"stress_increase": True}, 1, 1.6),
    ],
)
def test_redundancy_and_overstrength_are_on_the_horizontal_effect_alone(seismic, times, time):
    found = worst(bolt(load=loads(D=200, E=1000), seismic={"sds": 1, **seismic}))
    assert found.demand.number == pytest.approx(1.14 * 200 + 0.7 * times * 1000)
    assert found.capacity.number == pytest.approx(time * BOLT_Z)


def test_overstrength_multiplies_the_shear_of_a_case_typed_combined():
    case = {"lateral": "200 lb", "duration": "seismic", "reverses": False}
    assert worst(bolt(load=[case], seismic={"overstrength": 2})).demand.number == 400
    assert "dead load cannot be separated" in conditions(
        lag(load=[case | {"withdrawal": "90 lb"}], seismic={"overstrength": 2})
    )


@pytest.mark.parametrize("on", ["anchors", "joint"])
def test_concrete_gets_factored_loads_without_overstrength(on):
    entries = [{"kind": "D", "withdrawal": "-1000 lb"}, {"kind": "E", "lateral": "500 lb", "withdrawal": "700 lb"}]
    seismic = {"sds": 1, "overstrength": 2.5, "overstrength_on": on}
    cases = cases_of(changed(BOLT, load=entries, main={"material": "concrete"}, seismic=seismic))
    factored = {
        case.name: [parts[name] for parts in (case.totals, case.earthquake) for name in ("lateral", "withdrawal")]
        for case in cases.factored
    }
    assert factored["0.9D - Ev + Eh"] == pytest.approx((500, 0, 500, 700))
    assert factored["1.2D + Ev - Eh"] == pytest.approx((-500, -2100, -500, -700))
    assert max(case.lateral.magnitude for case in cases.stated) == pytest.approx(350 * (2.5 if on == "joint" else 1))


def test_every_part_combines_with_its_sign():
    parts = {"lateral": "100 lb", "transverse": "-200 lb", "moment": "300 lb-in", "overturning": "400 lb-in"}
    cases = {case.name: case for case in cases_of(changed(BOLT, load=[{"kind": k, **parts} for k in "DW"])).stated}
    case = cases["D - 0.6W"]
    assert [getattr(case, part).magnitude for part in parts] == pytest.approx([40, -80, 120, 160])


@pytest.mark.parametrize(
    ("entries", "said"),
    [
        ([*loads(W=100), {"kind": "W", "withdrawal": "100 lb"}], "checked separately"),
        ([loads(W=300)[0] | {"name": "0.6W"}], "its name says otherwise"),
        ([loads(L=300)[0] | {"name": "D + L"}], "its name says otherwise"),
        ([*loads(L=300), *loads(L=-200)], "oppose each other"),
        ([*loads(D=100), {"lateral": "100 lb"}], "has no kind"),
        (
            [{"name": "Dead", "lateral": "90 lb", "duration": "permanent"}, {"name": "Live", "lateral": "90 lb"}],
            "its kind",
        ),
    ],
)
def test_loads_that_may_not_be_meant_as_they_are_read(entries, said):
    assert said in conditions(lag(load=entries))


def test_another_pairing_of_editions_is_warned_of():
    assert "No edition of the IBC" in notes(bolt(load=loads(D=100), asce="7-22"), "warnings")


def test_a_historic_method_refuses_a_kind():
    with pytest.raises(SpecError, match="kind"):
        lag(load=loads(D=100, L=100), method="usda-597", main__species="Douglas fir", side__species="Douglas fir")


def test_bearing_by_kind():
    calc = {
        "type": "bearing",
        "method": "nds-2018",
        "parallel": "1000 psi",
        "perpendicular": "625 psi",
        "angle": "0 deg",
    }
    entries = [{"kind": kind, "lateral": f"{size} psi"} for kind, size in (("D", 300), ("S", 500), ("W", -900))]
    assert worked(calc | {"load": entries}).utilization == pytest.approx((300 + 500) / 1150)
    assert worked(calc | {"load": [{"kind": "D", "lateral": "-90 psi"}]}).status == "incomplete"


@pytest.mark.parametrize("governs", [True, False])
def test_a_combinations_check_has_the_keys_of_its_own_loads(governs):
    calculation = bolt(load=[*loads(D=100), *loads(L=900 if governs else 5000), *loads(S=50 if governs else 50_000)])
    checks = {each.case: each for each in lateral_checks(calculation)}
    assert (worst(calculation).case == "D + L") == governs
    forces = {key for key in checks["D + L"].keys if key.endswith(".lateral")}
    assert forces == {"load[1].lateral", "load[2].lateral"}
