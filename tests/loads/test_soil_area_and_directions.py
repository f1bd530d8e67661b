"""Soil pressure, a tributary area, and loads by direction. Each expected force is combined by hand."""

import json

import pytest

from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.spec.source import SpecSource
from tests.support.specs import changed, step, worked

LEDGER = {
    "type": "lag-screw",
    "method": "nds-2018",
    "joint": "ledger",
    "side": {"size": "2x10 DF #2"},
    "main": {"size": "4x10 DF #2"},
    "fastener": {"size": "1/2 x 5"},
}
SILL = {
    "type": "bolt",
    "method": "nds-2018",
    "joint": "sill",
    "side": {"size": "2x6 DF #2"},
    "fastener": {"diameter": "5/8 in", "effective_embedment": "7 in", "washer_width": "3 in", "anchor": "hex"},
    "main": {
        "compressive_strength": "2500 psi",
        "thickness": "7.5 in",
        "width": "8 in",
        "depth": "24 in",
        "edge_distance": "4 in",
        "end_distance": "far",
    },
}


def by_kind(**forces):
    return [{"kind": kind, "lateral": f"{force} lb"} for kind, force in forces.items()]


def demand(calc, id="lateral"):
    return max(check.demand.magnitude for check in calc.checks if check.id == id)


def numbers(calc):
    return [(check.id, check.case, check.utilization) for check in calc.checks]


@pytest.mark.parametrize(
    ("design", "forces", "expected", "factor"),
    [
        ("ASD", {"H": 100}, 100, 0.9),
        ("ASD", {"D": 50, "H": 100, "L": 80}, 230, 1.0),
        ("ASD", {"D": 50, "H": -40, "L": 80}, 130, 1.0),
        ("LRFD", {"H": 100}, 160, 0.6),
        ("LRFD", {"D": 50, "H": 100}, 1.4 * 50 + 160, 0.6),
        ("LRFD", {"D": 50, "H": -40, "L": 80}, 1.2 * 50 + 1.6 * 80, 0.8),
        ("LRFD", {"D": -30, "H": 100}, 160 - 0.9 * 30, 0.6),
        ("ASD", {"D": -30, "H": 100}, 100 - 0.6 * 30, 0.9),
    ],
)
def test_soil_pressure_is_permanent_and_never_resists(design, forces, expected, factor):
    calc = worked(changed(LEDGER, design=design, load=by_kind(**forces)))
    assert demand(calc) == pytest.approx(expected)
    assert step(calc, "C_D" if design == "ASD" else "lamda").value.magnitude == factor


def test_concrete_takes_soil_pressure_factored_in_an_asd_calc():
    calc = worked(changed(SILL, load=[{"kind": "Soil pressure", "lateral": "300 lb"}]))
    assert demand(calc) == 300
    assert any(check.case == "1.6H" and check.demand.magnitude == pytest.approx(480) for check in calc.checks)


def test_a_schedule_has_columns_for_soil_and_uplift():
    rows = b"id,like,H (lb),W uplift (lb)\nJ2,C1,100,500\n"
    spec = json.dumps({"schedule": "s.csv", "calc": [{"id": "C1", **LEDGER}]}).encode()
    calcs = calculate_spec(SpecSource.from_memory("s.json", spec, {"s.csv": rows})).calculations
    assert demand(next(calc for calc in calcs if calc.identity.id == "J2")) == pytest.approx(100 + 0.6 * 500)


@pytest.mark.parametrize("layout", [{}, {"every": "16 in"}])
def test_a_tributary_area_gives_the_force_on_one_joint(layout):
    calc = worked(changed(LEDGER, tributary="3 ft^2", layout=layout, load=[{"kind": "L", "lateral": "40 psf"}]))
    assert demand(calc) == pytest.approx(120)
    assert "spacing_max" not in calc.results


@pytest.mark.parametrize("kind", [{"kind": "W", "reverses": False}, {"kind": "L"}, {"name": "Case"}])
@pytest.mark.parametrize(
    ("joint", "direction", "component", "sign"),
    [
        (LEDGER, "vertical", "lateral", 1),
        (LEDGER, "uplift", "lateral", -1),
        (changed(LEDGER, joint="beam-to-post", main__size="6x6 DF #2"), "uplift", "lateral", -1),
        (SILL, "in_plane", "lateral", 1),
        (SILL, "uplift", "withdrawal", 1),
        (SILL, "vertical", "withdrawal", -1),
    ],
)
def test_a_direction_is_the_same_as_its_component(joint, direction, component, sign, kind):
    dead = {"kind": "D", component: "40 lb"}
    directed = worked(changed(joint, load=[dead, {**kind, direction: "200 lb"}]))
    assert numbers(directed) == numbers(worked(changed(joint, load=[dead, {**kind, component: f"{sign * 200} lb"}])))
    assert not any(each.key.startswith("load") for each in directed.unused)
    assert {each.key: each.value for each in directed.inputs}[f"load[2].{direction}"].magnitude == 200


@pytest.mark.parametrize(
    ("joint", "load", "id"),
    [
        (changed(LEDGER, joint=None), {"uplift": "90 lb"}, "ambiguous"),
        (changed(LEDGER, joint="splice"), {"vertical": "90 lb"}, "ambiguous"),
        (changed(LEDGER, side__angle="45 deg"), {"vertical": "90 lb"}, "ambiguous"),
        (LEDGER, {"in_plane": "90 lb"}, "ambiguous"),
        (changed(SILL, side__angle="90 deg"), {"in_plane": "90 lb"}, "ambiguous"),
        (LEDGER, {"vertical": "90 lb", "lateral": "50 lb"}, "conflict"),
        (LEDGER, {"vertical": "90 lb", "uplift": "50 lb"}, "conflict"),
    ],
)
def test_a_direction_that_the_joint_does_not_settle_is_refused(joint, load, id):
    with pytest.raises(SpecError) as raised:
        worked(changed(joint, load=[{"kind": "L", **load}]))
    assert [problem.id for problem in raised.value.problems] == [id]


def test_only_dead_load_can_be_marked_as_not_resisting():
    load = [{"kind": "E", "lateral": "100 lb", "resists_uplift": False}]
    assert demand(worked(changed(LEDGER, load=load))) == pytest.approx(70)
