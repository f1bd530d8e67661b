"""Seeded random beams: against finite elements, against their own steps, and described in two ways."""

import random
from collections import Counter

import pytest

from calcreport.engine.calculation import Identity
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.registry import find_method, vocabulary
from calcreport.results import calc_json
from tests.support.arithmetic import is_true_as_printed
from tests.support.references.beam_checks_reference import by_brute_force, detailed_beam
from tests.support.references.beam_reference import by_finite_elements, length_of, mirrored, number, random_beam
from tests.support.specs import worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")
LVL = {
    "size": "1.75 x 11.875",
    "product": "Test LVL",
    "report": "ER-0",
    "bending_strength": "2600 psi",
    "shear_strength": "285 psi",
    "perpendicular_strength": "750 psi",
    "elastic_modulus": "2000000 psi",
    "stability_modulus": "1000000 psi",
    "unit_weight": "42 pcf",
}
RATIOS = {
    "bending_ratio": ("bending", "bending.negative"),
    "shear_ratio": ("shear", "notch_shear"),
    "bearing_ratio": ("bearing",),
    "deflection_ratio": ("deflection.live", "deflection.total"),
}


def varied(seed):
    """A random beam with a random member, format and detailing."""
    pick, calc = random.Random(-seed), random_beam(seed)
    members = [{"size": "2x12 DF #2"}, {"size": "(3) 2x10 SYP #2"}, {"size": "5.125x15", "grade": "24F-V4"}, LVL]
    calc |= {
        "method": pick.choice(["nds-2018", "nds-2024"]),
        "member": pick.choice(members),
        "design": pick.choice(["ASD", "ASD", "LRFD"]),
        "braced": {edge: pick.choice(["continuous", "supports", "4 ft"]) for edge in ("top", "bottom")},
        "self_weight": pick.random() < 0.5,
        "hung": pick.random() < 0.2,
        "notch": {"depth": pick.choice(["0 in", "0 in", "1 in"])},
        "deflection": {"creep": pick.choice([1.0, 0.5, 1.5])},
    }
    for load in calc["load"]:
        if load["kind"] == "W" and pick.random() < 0.4:
            load["reverses"] = True
    return calc


def results(calculation):
    return {name: value.magnitude for name, value in calculation.results.items()}


def ratios(calculation):
    return {name: calculation.results[name].magnitude for name in RATIOS}


@pytest.mark.parametrize("seed", range(24))
def test_the_extremes_are_those_of_finite_elements_in_every_pattern(seed):
    calc = random_beam(seed)
    found = results(worked(calc))
    for name, expected in by_finite_elements(calc).items():
        tolerance = 1e-5 if name.startswith("deflection") else 0.5
        assert found[name] == pytest.approx(expected, rel=1e-3, abs=tolerance), name


@pytest.mark.parametrize("seed", range(20))
def test_every_result_is_that_of_every_combination_and_pattern_on_a_fine_mesh(seed):
    wood, calc = detailed_beam(seed)
    done = worked(calc)
    found = results(done) | {"utilization": done.utilization}
    for name, expected in by_brute_force(wood, calc).items():
        tolerance = 0.5 if name.startswith(("moment", "reaction", "shear_max")) else 1e-4
        assert found[name] == pytest.approx(expected, rel=1.5e-3, abs=tolerance), name


@pytest.mark.parametrize("seed", range(32))
def test_the_printed_steps_give_the_ratios_of_the_analysis(seed):
    done = worked(varied(seed), units="si" if seed % 4 == 0 else "us")
    for name, ids in RATIOS.items():
        checked = max((check.utilization for check in done.checks if check.id in ids), default=0)
        assert checked == pytest.approx(done.results[name].magnitude, rel=1e-6, abs=1e-9), name
    assert [symbol for symbol, count in Counter(each.value.symbol for each in done.steps).items() if count > 1] == []
    for step in calc_json(done)["steps"]:
        assert not step["substituted"] or is_true_as_printed(step["substituted"], step["printed"]), step


@pytest.mark.parametrize("seed", range(100, 114))
def test_a_mirrored_beam_gives_the_same_answer(seed):
    calc = varied(seed)
    one, other = worked(calc), worked(mirrored(calc))
    assert (other.verdict, ratios(other)) == (one.verdict, pytest.approx(ratios(one)))
    for first, second in zip(one.reactions, reversed(other.reactions), strict=True):
        assert [part.force for part in first.parts] == pytest.approx([part.force for part in second.parts])


@pytest.mark.parametrize("seed", range(200, 212))
def test_a_load_split_in_two_gives_the_same_answer(seed):
    calc, halves = varied(seed), []
    for load in calc["load"]:
        if "point" in load:
            halves += [load | {"point": f"{number(load['point']) * share} lb"} for share in (0.25, 0.75)]
            continue
        start, end = number(load.get("from", "0")), number(load.get("to", str(length_of(calc))))
        first, second = load | {"to": f"{(start + end) / 2} in"}, load | {"from": f"{(start + end) / 2} in"}
        if "tapers_to" in load:
            first["tapers_to"] = second["uniform"] = f"{(number(load['uniform']) + number(load['tapers_to'])) / 2} plf"
        halves += [first, second]
    whole, split = worked(calc), worked(calc | {"load": halves})
    assert (split.verdict, ratios(split)) == (whole.verdict, pytest.approx(ratios(whole)))


@pytest.mark.parametrize("seed", range(6))
def test_a_draft_gives_the_same_checks_and_reactions(seed):
    calc = varied(seed)
    method, draft = find_method("beam", calc["method"]), Worksheet().draft()
    draft.loaded = True
    method.work_out(method.inputs(vocabulary().calc_model.model_validate(calc | {"id": "B"}), draft), draft)
    quick, full = draft.finish(Identity("B", "", "beam", method.name, "", "")), worked(calc)
    assert (quick.status, quick.reactions) == (full.status, full.reactions)
    expected = {check.id: check.utilization for check in full.checks}
    assert {check.id: check.utilization for check in quick.checks} == pytest.approx(expected)
