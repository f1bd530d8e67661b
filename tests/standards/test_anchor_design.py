"""Anchors with no wood, against hand calculations from ACI 318-19, Chapter 17."""

from dataclasses import replace
from math import pi, sqrt

from pytest import approx

from calcreport.engine.calculation import Grid, Identity, Status
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318.anchorage import Anchorage, Line
from calcreport.standards.aci_318.bolts import AnchorBolt
from calcreport.standards.aci_318.design import design_anchors
from calcreport.standards.aci_318.loads import AnchorLoad, Force
from calcreport.standards.aci_318.seismic import SeismicDesign
from calcreport.standards.remedies import Remedy
from calcreport.units import LENGTH, NUMBER, STRESS


def value(symbol, magnitude, dimension=LENGTH):
    return Worksheet().cell(symbol, magnitude, dimension, GEOMETRY, [symbol])


def pair(spacing):
    return Line(n=value("n", 2, NUMBER), s=value("s", spacing))


def design(anchors, loads, **options):
    work = Worksheet()
    work.loaded = loads is not None
    design_anchors(work, anchors, loads, **options)
    return work.finish(Identity("A", "", "", "", "", ""))


def checks(calc):
    return {check.id: check for check in calc.checks}


def results(calc):
    return {name: result.magnitude for name, result in calc.results.items()}


# Four 5/8 in A307 hex bolts on an 8 in square, far from any side.
FOUR = Anchorage(value("D", 0.625), value("h_ef", 6), value("f_c", 4000, STRESS), pair(8), pair(8))
# Two of them at 6 in, 4 in from an edge, and sheared toward it.
ROW = replace(FOUR, along=pair(6), across=Line(value("c", 4)), h_a=value("h_a", 24), shear_angle=90)

A_SE = pi / 4 * (0.625 - 0.9743 / 11) ** 2
N_B = 24 * sqrt(4000) * 6**1.5
CONE_OF_FOUR = 0.7 * 26**2 / 18**2 * N_B
CONE_OF_ROW = 0.7 * (4 + 9) * (9 + 6 + 9) / 18**2 * (0.7 + 0.3 * 4 / 9) * N_B
EDGE_OF_ROW = 0.7 * (18 * 6) / (4.5 * 4**2) * 7 * 8**0.2 * sqrt(0.625) * sqrt(4000) * 4**1.5


def test_four_anchors_far_from_any_side():
    calc = design(FOUR, [AnchorLoad("Uplift", N=Force(20_000))])
    assert results(calc) == approx(
        {
            "anchor_steel_tension": 0.75 * 4 * A_SE * 60_000,
            "anchor_breakout_tension": CONE_OF_FOUR,
            "anchor_pullout": 0.7 * 4 * 8 * 0.454 * 4000,
            "anchor_steel_shear": 0.65 * 4 * 0.6 * A_SE * 60_000,
            "anchor_pryout": 2 * CONE_OF_FOUR,
        }
    )
    assert (calc.status, calc.governing.id) == (Status.PASS, "anchor_breakout_tension")
    assert calc.utilization == approx(20_000 / CONE_OF_FOUR)
    assert {"h_ef", "f_c", "s"} <= set(calc.governing.keys)


def test_the_interaction_can_make_a_case_of_smaller_forces_govern():
    loads = [
        AnchorLoad("Tension", N=Force(9000)),
        AnchorLoad("Both", Force(3000), Force(8000)),
        AnchorLoad("Shear", Force(3500)),
        AnchorLoad("Gravity", N=Force(-50_000)),
    ]
    calc = design(ROW, loads)
    assert (calc.status, calc.governing.id, calc.governing.case) == (Status.FAIL, "anchor_interaction", "Both")
    assert calc.utilization == approx((8000 / CONE_OF_ROW + 3000 / EDGE_OF_ROW) / 1.2)
    (table,) = [item for item in calc.items if isinstance(item, Grid)]
    assert [row[0] for row in table.rows] == ["Tension", "Both", "Shear"]
    assert [row[4].ratio for row in table.rows] == approx([9000 / CONE_OF_ROW, calc.utilization, 3500 / EDGE_OF_ROW])


def test_shear_away_from_the_only_edge_cannot_break_it_out():
    calc = design(ROW, [AnchorLoad("Away", Force(-5000))])
    assert calc.governing.id == "anchor_steel_shear"
    assert calc.utilization == approx(5000 / (0.65 * 2 * 0.6 * A_SE * 60_000))


UPLIFT = [AnchorLoad("0.9D + E", N=Force(-900 + 1.3 * 3000, 1.3 * 3000, redundancy=1.3), is_seismic=True)]


def test_an_earthquake_takes_overstrength_in_place_of_redundancy_and_cracks_the_concrete():
    seismic = SeismicDesign("D", value("Omega_0", 2.5, NUMBER))
    check = design(replace(ROW, is_cracked=False), UPLIFT, seismic=seismic).governing
    assert (check.demand.magnitude, check.capacity.magnitude) == approx((-900 + 2.5 * 3000, 0.75 * CONE_OF_ROW))


def test_missing_seismic_data_is_never_a_plain_pass():
    assert [condition.id for condition in design(ROW, UPLIFT).conditions] == ["anchor_seismic_category"]
    remedies = {"anchor_overstrength": Remedy("Give omega.", ("omega",))}
    calc = design(ROW, UPLIFT * 2, seismic=SeismicDesign("D"), remedies=remedies)
    incomplete = [(check.id, check.keys, check.advice) for check in calc.checks if check.status is Status.INCOMPLETE]
    assert incomplete == [("anchor_overstrength", ("omega",), "Give omega.")]


def test_minimum_distances_and_hook_length():
    bolt = AnchorBolt(head="hook", e_h=value("e_h", 1.5), is_torqued=True)
    found = checks(design(replace(ROW, along=pair(3.5), bolt=bolt), [AnchorLoad("Uplift", N=Force(100))]))
    limits = {id: (check.demand.magnitude, check.status) for id, check in found.items() if check.is_limit}
    assert limits == {
        "anchor_spacing": (6 * 0.625, Status.FAIL),
        "anchor_edge_distance": (6 * 0.625, Status.PASS),
        "anchor_hook_length": (3 * 0.625, Status.FAIL),
    }


def test_an_anchor_outside_the_concrete_has_no_strength():
    calc = design(replace(ROW, across=Line(value("c", 0.25))), None)
    assert (calc.status, list(checks(calc)), calc.results) == (Status.FAIL, ["anchor_within_concrete"], {})
