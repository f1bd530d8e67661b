"""One bolt, and the curves behind it. The note has no example, so each value is worked here from its rules."""

import pytest
import sympy

from calcreport.engine.calculation import Grid
from calcreport.engine.charts import Chart
from tests.support.aircraft import BOLT, Z, along_grain, bolt, curve_b, failures, refused_keys, wants
from tests.support.specs import conditions, notes, result, step

LOAD = [{"lateral": "500 lb"}]
POINTS_A = [[1, 1.0], [4, 0.8], [8, 0.5], [13, 0.3]]


def test_along_the_grain():
    done = bolt(readings={"curve_a": 0.6}, main__perpendicular_strength=None, load=LOAD)
    assert done.status == "pass"
    assert result(done, "lateral") == pytest.approx(Z)
    assert result(done, "lateral_elastic") == pytest.approx(0.8 * 5000 * 0.6 * 2.75 * 0.5)
    assert result(done, "lateral_probable") == pytest.approx(Z / 2)
    assert step(done, "K_A").source.locator == "Fig. 7, curve A, read by the engineer"
    assert step(done, "K_A") in done.to_confirm


def test_across_the_grain_needs_nothing_along_it():
    main = {"perpendicular_strength": "900 psi", "thickness": "2 in", "angle": "90 deg"}
    done = bolt(main=main, readings__curve_a=None)
    assert result(done, "lateral") == pytest.approx(900 * 0.9 * 1.5)
    assert result(done, "lateral_elastic") * 4 / 3 == pytest.approx(900 * 0.9 * 1.5)


def test_at_an_angle_in_a_hardwood():
    done = bolt(main__species="white ash", main__wood="hardwood", main__angle="60 deg")
    P_e, Q = 0.75 * 5000 * 0.6, 900 * 0.9 * 1.5
    for name, (P, across) in {"lateral": (P_e * curve_b(5.5, 1.33), Q), "lateral_elastic": (P_e, 0.75 * Q)}.items():
        assert result(done, name) == pytest.approx(P * across / (0.75 * P + 0.25 * across) * 2.75 * 0.5)


def test_a_short_bolt_in_a_conifer_reaches_the_crushing_strength_with_no_reading():
    assert result(bolt(main__thickness="12.7 mm", readings=None), "bearing_stress") == pytest.approx(5000)
    assert "curve A (readings) is not used" in notes(bolt(main__thickness="1/4 in"), "warnings")


@pytest.mark.parametrize("thickness", ["6 in", "9 in"])
def test_a_long_bolts_probable_load_is_85_percent_of_its_elastic_limit(thickness):
    done = bolt(main__thickness=thickness)
    assert result(done, "lateral_probable") == pytest.approx(0.85 * result(done, "lateral_elastic"))


def test_curve_d_is_one_at_two_inches_and_an_untested_size_is_warned_of():
    done = bolt(fastener__diameter="2 in", main__angle="90 deg", main__width="8 in", readings={"curve_c": 0.9})
    assert result(done, "lateral") == pytest.approx(900 * 0.9 * 2.75 * 2)
    assert "0.16 to 1/2 in" in notes(done, "warnings")


def test_one_end_takes_half_and_mid_length_takes_all():
    assert result(bolt(side__count=1), "lateral") == pytest.approx(Z / 2)
    halves = {**BOLT["main"], "thickness": "1.375 in", "count": 2}
    assert result(bolt(main={"material": "A36", "thickness": "1/8 in"}, side=halves), "lateral") == pytest.approx(Z)


@pytest.mark.parametrize("ratio", [1.5, 5.5, 13, 20])
def test_the_exponent_gives_the_parabola_that_the_text_describes(ratio):
    # The efficiency curve is tangent to E = x at 1, and level from 13.
    x, top, k = sympy.symbols("x top k")
    parabola = top - k * (13 - x) ** 3
    fitted = parabola.subs(sympy.solve([parabola.subs(x, 1) - 1, parabola.diff(x).subs(x, 1) - 1]))
    factor = step(bolt(main__thickness=f"{ratio / 2} in", readings={"exponent": 3}), "K_A")
    assert factor.value.number == pytest.approx(float(fitted.subs(x, min(ratio, 13))) / ratio)
    assert factor.source.basis == "reconstructed"


def test_a_digitised_curve_is_interpolated_and_plotted_with_its_working_point():
    curve_d = [["1/4 in", 2.0], ["19.05 mm", 1.4]]
    done = bolt(
        main__angle="45 deg", readings={"curve_a": POINTS_A, "curve_c": "[[1, 1], [10, 0.8]]", "curve_d": curve_d}
    )
    marks = {c.source.locator[:15]: c.marks[0].at for c in done.items if isinstance(c, Chart)}
    for letter, point in {"A": (5.5, 0.6875), "C": (5.5, 0.9), "D": (0.5, 1.7)}.items():
        assert step(done, f"K_{letter}").value.number == pytest.approx(point[1])
        assert marks[f"Fig. 7, curve {letter}"] == pytest.approx(point)


def test_only_curve_a_runs_on_and_only_from_thirteen():
    long = {"main__thickness": "10 in"}
    assert result(bolt(**long, readings={"curve_a": POINTS_A}), "lateral_elastic") == pytest.approx(
        4000 * 0.3 * 6.5 * 0.5
    )
    assert "do not reach L/D = 20" in wants(bolt(**long, readings={"curve_a": POINTS_A[:3]}))
    assert "do not reach L/D = 20" in wants(bolt(**long, main__angle="90 deg", readings__curve_c=POINTS_A))


def test_every_missing_reading_says_which_curve_and_where():
    done = bolt(main__angle="45 deg", readings=None, load=LOAD)
    assert done.status == "incomplete"
    assert "lateral" not in done.results
    for ask in ("curve A at L/D = 5.5", "curve C at L/D = 5.5", "curve D at a width of 1/2 in"):
        assert ask in wants(done)


def test_a_hollow_bolt_takes_fig_3_and_never_curve_a():
    hollow = {"fastener": {"diameter": "3/4 in", "wall_thickness": "1/8 in"}}
    assert "Fig. 3, for a shell of 1 : 3" in wants(bolt(**hollow, readings__exponent=4))
    assert "Fig. 3" in wants(bolt(**hollow, main__thickness="1/2 in"))
    done = bolt(**hollow, readings__curve_hollow=0.5)
    assert result(done, "lateral") == pytest.approx(along_grain(0.75, 2.75, 0.5))
    assert result(done, "efficiency") == pytest.approx(2000 * 2.75 * 0.75 / (0.75**2 - 0.5**2))
    assert "did not test" in notes(bolt(**hollow, main__angle="90 deg"), "assumptions")


def test_thinner_bolts_are_more_efficient_up_to_thirteen_diameters():
    done = bolt(readings={"exponent": 3}, fastener__weight="0.25 lb")
    (grid,) = [item for item in done.items if isinstance(item, Grid)]
    efficiencies = [row[4].number for row in grid.rows]
    assert efficiencies[:2] == pytest.approx([4000 * (1 + 12 / 3)] * 2)
    assert efficiencies[1:] == sorted(efficiencies[1:], reverse=True)
    assert efficiencies[grid.marked_row] == pytest.approx(result(done, "efficiency"))
    assert result(done, "efficiency_by_weight") == pytest.approx(4 * result(done, "lateral"))


def test_what_the_note_did_not_test_does_not_pass():
    assert failures(bolt(side={"species": "Sitka spruce", "count": 2})) == ["Steel fitting"]
    assert failures(bolt(gap="1/8 in")) == ["Fitting against the wood"]
    assert bolt(side__material=None, load=LOAD).status == "incomplete"
    assert "wet wood" in conditions(bolt(service__moisture="wet"))


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("readings.curve_a", 60),
        ("readings.curve_a", True),
        ("readings.curve_a", "[[1, 1], [2"),
        ("readings.curve_a", [[4, 0.8], [1, 1.0]]),
        ("readings.curve_c", [[1, 1.0]]),
        ("readings.curve_c", [[1, 1.0], ["far", 0.5]]),
        ("readings.curve_d", [[0.25, 2.0], [2, 1.0]]),
        ("readings.curve_d_washer", [["1 in", 1.2], ["2 in", 1.0]]),
        ("readings.exponent", 0.5),
        ("fastener.wall_thickness", "1/4 in"),
        ("main.crushing_strength", None),
        ("main.wood", "hardwood"),
        ("main.grain", "end"),
        ("main.width", "1/2 in"),
    ],
)
def test_refusals(key, value):
    assert refused_keys(BOLT, **{key.replace(".", "__"): value}) == [key]


@pytest.mark.parametrize(("reading", "doubted"), [(0.5, False), (0.51, True)])
def test_a_reading_that_would_add_load_beyond_13_diameters_is_doubted(reading, doubted):
    done = bolt(main__thickness="13 in", readings__curve_a=reading)
    assert ("misread" in notes(done, "warnings")) == doubted
