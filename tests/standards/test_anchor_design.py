"""Anchors with no wood, against hand calculations from ACI 318-19, Chapter 17."""

from dataclasses import replace
from math import pi, sqrt

from pytest import approx

from calcreport.engine.calculation import Grid, Identity, Status
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.joint import Pivot
from calcreport.geometry.outline import Outline
from calcreport.geometry.vectors import X
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.bolts import AnchorBolt
from calcreport.standards.aci_318.design import design_anchors
from calcreport.standards.aci_318.layout import AnchorLayout
from calcreport.standards.aci_318.loads import AnchorLoad, Force
from calcreport.standards.aci_318.seismic import SeismicDesign
from calcreport.standards.remedies import Remedy
from calcreport.units import LENGTH, NUMBER, STRESS


def value(symbol, magnitude, dimension=LENGTH):
    return Worksheet().cell(symbol, magnitude, dimension, GEOMETRY, [symbol])


def layout(n=1, s=None, n_r=1, s_r=None, stagger=None, gap=None, angle=90, arm=None, **sides):
    """Return rows along x, which is toward the edge at 90 degrees and toward the end at 0."""
    counts = (value(name, count, NUMBER) if count > 1 else None for name, count in (("n", n), ("n_r", n_r)))
    lengths = {"s": s, "s_r": s_r, "stagger": stagger, "gap": gap}
    return AnchorLayout(
        {side: value(f"c_{side}", distance) for side, distance in sides.items()},
        **dict(zip(("n", "n_r"), counts, strict=True)),
        **{name: size and value(name, size) for name, size in lengths.items()},
        axes=Outline.under(X, angle),
        pivot=arm and Pivot(X, arm),
        reversed_pivot=arm and Pivot(-X, arm),
    )


def group(D, h_ef, f_c, h_a, placed, head="hex", **options):
    sizes = value("D", D), value("h_ef", h_ef), value("f_c", f_c, STRESS)
    return Anchorage(*sizes, placed, value("h_a", h_a), AnchorBolt("F1554-36", head), **options)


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
FOUR = Anchorage(value("D", 0.625), value("h_ef", 6), value("f_c", 4000, STRESS), layout(2, 8, 2, 8))
# Two of them at 6 in, 4 in from an edge, and sheared toward it.
ROW = replace(FOUR, layout=layout(n_r=2, s_r=6, edge=4), h_a=value("h_a", 24))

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
    assert [row[-2].ratio for row in table.rows] == approx([9000 / CONE_OF_ROW, calc.utilization, 3500 / EDGE_OF_ROW])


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
    found = checks(
        design(replace(ROW, layout=layout(n_r=2, s_r=3.5, edge=4), bolt=bolt), [AnchorLoad("Uplift", N=Force(100))])
    )
    limits = {id: (check.demand.magnitude, check.status) for id, check in found.items() if check.is_limit}
    assert limits == {
        "anchor_spacing": (6 * 0.625, Status.FAIL),
        "anchor_edge_distance": (6 * 0.625, Status.PASS),
        "anchor_hook_length": (3 * 0.625, Status.FAIL),
    }


def test_an_anchor_outside_the_concrete_has_no_strength():
    calc = design(replace(ROW, layout=layout(edge=0.25)), None)
    assert (calc.status, list(checks(calc)), calc.results) == (Status.FAIL, ["anchor_within_concrete"], {})


def test_close_lines_put_all_the_shear_on_the_front_one():
    """AISC Design Guide 1, 3rd edition, Example 4.7-4."""
    anchors = group(0.75, 6, 4000, 24, layout(2, 4, 2, 4, edge=12), "heavy-hex")
    found = results(design(anchors, [AnchorLoad("Wind", Force(12_000))]))
    assert found["anchor_breakout_shear"] == approx(18_400, rel=0.005)


def test_a_pier_with_four_near_sides():
    """AISC Design Guide 1, 3rd edition, Example 4.7-15."""
    pier = layout(2, 4, 2, 4, edge=8, other_edge=8, end=8, other_end=8)
    found = results(design(group(0.875, 14, 4000, 36, pier, "heavy-hex"), None))
    assert found["anchor_breakout_tension"] == approx(20_400, rel=0.005)


def test_an_eccentric_shear_at_a_corner():
    """The third line of anchors in Hilti's design guide, as cast in."""
    placed = layout(n_r=4, s_r=9, edge=18, end=12)
    anchors = group(0.75, 10, 5000, 12, placed, "heavy-hex", edge_bar="bar", is_reinforced=True)
    calc = design(anchors, [AnchorLoad("Wind", Force(20_000), M=Force(7220))])
    one = 0.65 * 0.6 * pi / 4 * (0.75 - 0.09743) ** 2 * 58_000
    cone = 0.7 * 30 * (12 + 27 + 15) / 900 * (0.7 + 0.3 * 12 / 15) * 24 * sqrt(5000) * 10**1.5
    found = results(calc)
    assert found["anchor_breakout_shear"] == approx(29_303, rel=0.001)
    assert found["anchor_steel_shear"] == approx(one * 20_000 / (5000 + 7220 * 13.5 / 405))
    assert found["anchor_pryout"] == approx(2 * cone / (1 + 0.361 / 15))
    assert not calc.conditions


def test_torsion_beyond_the_direct_shear_is_a_condition():
    for V in (0, 100):
        calc = design(ROW, [AnchorLoad("Twist", Force(V), M=Force(1000))])
        assert [condition.id for condition in calc.conditions] == ["anchor_torsion"]


def test_every_line_holds_its_own_shear_and_that_of_the_lines_in_front():
    def breakout(c, h_a=12):
        area = min(3 * c, 8) * min(1.5 * c, h_a) / (4.5 * c**2)
        factors = min(0.7 + 0.3 * 4 / (1.5 * c), 1) * max(sqrt(1.5 * c / h_a), 1)
        return 0.7 * area * factors * 7 * 8**0.2 * sqrt(0.625) * sqrt(3000) * c**1.5

    stem = group(0.625, 6, 3000, 12, layout(3, 6, edge=5, end=4, other_end=4))
    # The second and third lines, at 11 and 17 in, are narrow and thin, and count as 12/1.5 in.
    expected = min(3 * breakout(5), 3 / 2 * breakout(8), breakout(8))
    assert results(design(stem, [AnchorLoad("Wind", Force(1000))]))["anchor_breakout_shear"] == approx(expected)


def test_shear_toward_an_edge_and_along_it_add():
    for V_t in (2000, -2000):
        calc = design(ROW, [AnchorLoad("Both", Force(3000), V_t=Force(V_t))])
        assert calc.utilization == approx(3000 / EDGE_OF_ROW + 2000 / (2 * EDGE_OF_ROW))


def test_overturning_pulls_the_last_line_at_either_side():
    placed = layout(2, 8, 2, 6, arm=9.5, edge=3.5, other_edge=12.5, end=9, other_end=9)
    last_line, total = 1000 + 36_000 / 9.5, 2000 + 36_000 / 9.5
    h_ef = 9 / 1.5  # three sides are near
    alone = 0.7 * (3.5 + 9) * 24 / (9 * h_ef**2) * (0.7 + 0.3 * 3.5 / 9) * 24 * sqrt(3000) * h_ef**1.5
    for moment in (36_000, -36_000):
        calc = design(group(0.625, 8, 3000, 18, placed), [AnchorLoad("Wind", N=Force(2000), M_o=Force(moment))])
        assert results(calc)["anchor_pullout"] == approx(0.7 * 8 * 0.454 * 3000 * total / (last_line / 2))
        assert calc.utilization == approx(last_line / alone)


def test_an_eccentric_pull_reduces_the_whole_cone():
    calc = design(replace(FOUR, layout=layout(2, 8, 2, 8, arm=10)), [AnchorLoad("W", N=Force(9000), M_o=Force(10_000))])
    assert results(calc)["anchor_breakout_tension"] == approx(CONE_OF_FOUR / (1 + 4 * 1000 / 10_000 / 9))


def test_the_one_pulled_anchor_of_a_row_blows_out_alone():
    anchors = group(0.75, 14, 2500, 30, layout(2, 14, angle=0, arm=15, edge=2.25))
    calc = design(anchors, [AnchorLoad("Wind", M_o=Force(156_000))])
    assert results(calc)["anchor_blowout"] == approx(0.7 * 160 * 2.25 * sqrt(0.654 * 2500))


def test_overturning_with_no_pivot_is_a_condition():
    assert [each.id for each in design(FOUR, [AnchorLoad("W", M_o=Force(100))]).conditions] == ["anchor_overturning"]


def test_distant_lines_are_separate_groups():
    found = results(design(group(0.625, 4, 3000, 12, layout(2, 20, 2, 4)), None))
    assert found["anchor_breakout_tension"] == approx(2 * 0.7 * 16 * 12 / 144 * 24 * sqrt(3000) * 4**1.5)


def test_staggered_cones_count_their_overlap_once():
    calc = design(replace(FOUR, layout=layout(n_r=2, s_r=3, stagger=4)), None)
    assert results(calc)["anchor_breakout_tension"] == approx(0.7 * (2 * 18**2 - 14 * 15) / 18**2 * N_B)
    assert checks(calc)["anchor_spacing"].capacity.magnitude == approx(5)
