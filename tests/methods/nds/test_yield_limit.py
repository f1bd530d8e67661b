"""Reference values: those published, and what must hold between them."""

import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport.errors import SpecError
from calcreport.standards.nds import yield_modes
from tests.support.nds import BOLT_Z, STEEL, bolt, checks, lag
from tests.support.specs import ROOT, notes, result, step, worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")
PUBLISHED = tomllib.loads((ROOT / "calcreport/methods/joint/published.toml").read_text("utf-8"))["example"]
QUICK = settings(max_examples=60, derandomize=True, deadline=None, database=None)
GRAVITIES, THICKNESSES = st.floats(0.31, 0.73), st.floats(0.5, 12)
WOODS = st.fixed_dictionaries({"G": GRAVITIES, "t": THICKNESSES, "angle": st.integers(0, 90)})
DIAMETERS = st.sampled_from([0.25, 0.375, 0.5, 0.75, 1])


def bare_bolt(D, main, side, count, **more):
    def member(wood):
        return {"specific_gravity": wood["G"], "thickness": f"{wood['t']:.6f} in", "angle": f"{wood['angle']} deg"}

    members = {"main": member(main), "side": member(side) | {"count": count}}
    return worked({"type": "bolt", "method": "nds-2024", "fastener": {"diameter": f"{D} in"}, **members, **more})


@pytest.mark.parametrize("example", PUBLISHED, ids=lambda example: example["source"])
def test_published_values(example):
    done = worked(example["calc"])
    for name, (value, tolerance) in example["expect"].items():
        assert result(done, name) == pytest.approx(value, abs=tolerance)


@QUICK
@given(DIAMETERS, st.floats(1000, 87000), st.floats(1000, 87000), THICKNESSES, THICKNESSES, st.booleans())
def test_the_gap_equations_equal_the_table_at_zero_gap(D, F_em, F_es, l_m, l_s, double):
    def last_of(*rules):
        known = {"D": D, "F_em": F_em, "F_es": F_es, "F_yb": 45000, "l_m": l_m, "l_s": l_s, "g": 0, "R_d": 3.2}
        known["n_s"] = 2 if double else None
        for rule in rules:
            value = known[rule.written_symbol] = rule(**{name: known[name] for name in rule.expression.parameters})
        return value

    table = yield_modes.DOUBLE_SHEAR if double else yield_modes.SINGLE_SHEAR
    for mode in table.keys() & yield_modes.QUADRATICS:
        closed = last_of(yield_modes.STRENGTH_RATIO, *yield_modes.COEFFICIENTS.get(mode, ()), table[mode])
        assert last_of(
            *yield_modes.GAP_TERMS, *yield_modes.QUADRATICS[mode], yield_modes.ACROSS_A_GAP
        ) == pytest.approx(closed)


@QUICK
@given(DIAMETERS, WOODS, WOODS, st.sampled_from([1, 2]))
def test_a_vanishing_gap_changes_no_mode_and_a_real_one_raises_none(D, main, side, count):
    closed, hair, wide = (bare_bolt(D, main, side, count, gap=f"{gap} in") for gap in (0, 0.000001, 0.5))
    for name in (name for name in closed.results if name.startswith("Z")):
        assert result(hair, name) == pytest.approx(result(closed, name), rel=1e-4)
        assert result(wide, name) <= result(closed, name)


@QUICK
@given(DIAMETERS, WOODS, WOODS, st.sampled_from([1, 2]), st.floats(0.2, 1), st.sampled_from(["0 in", "0.5 in"]))
def test_z_never_rises_as_a_member_gets_thinner_or_weaker(D, main, side, count, share, gap):
    def lessened(wood):
        return [wood | {"t": wood["t"] * share}, wood | {"G": max(0.31, wood["G"] * share)}]

    Z = result(bare_bolt(D, main, side, count, gap=gap), "Z")
    for pair in [(wood, side) for wood in lessened(main)] + [(main, wood) for wood in lessened(side)]:
        assert result(bare_bolt(D, *pair, count, gap=gap), "Z") <= Z * (1 + 1e-9)


def test_double_shear_has_four_modes_and_marks_the_least():
    done = bolt()
    assert {name for name in done.results if name.startswith("Z_")} == {"Z_Im", "Z_Is", "Z_IIIs", "Z_IV"}
    assert result(done, "Z") == pytest.approx(BOLT_Z)
    assert step(done, "Z").reason == "Mode IIIs governs."
    assert [item.figure.governing for item in done.items if hasattr(item, "figure")] == ["IIIs"]


def test_bearing_at_an_angle_is_hankinson_on_the_rounded_values():
    done = bolt(main__angle="30 deg")
    F_em = 5600 * 2600 / (5600 / 4 + 2600 * 3 / 4)
    assert result(done, "Z_Im") == pytest.approx(0.75 * 3.5 * F_em / (4 * (1 + 0.25 / 3)))


def test_a_steel_main_member_bears_at_its_own_strength():
    assert result(bolt(main=STEEL), "Z_Im") == pytest.approx(0.75 * 0.25 * 87000 / 4)


def test_threads_in_bearing_put_the_root_in_the_yield_equations_alone():
    done = bolt(fastener__threads_in_bearing=True, main__angle="90 deg")
    assert result(done, "Z_Im") == pytest.approx(0.627 * 3.5 * 2600 / 5)
    assert "quarter" in notes(bolt(), "requirements")


@pytest.mark.parametrize(("length", "diameter"), [("7.5 in", 0.627), ("8.5 in", 0.75)])
def test_a_bolts_length_tells_whether_its_threads_bear(length, diameter):
    # The grip is 6.648 in and the thread 2 in, of which 3/8 in may lie in the side member.
    assert result(bolt(fastener__length=length), "Z_Im") == pytest.approx(diameter * 3.5 * 5600 / 4)


def test_a_bolt_that_belies_its_description_fails():
    assert checks(bolt(fastener__length="7.5 in", fastener__threads_in_bearing=False), "fail")
    assert checks(bolt(fastener__length="6 in"), "fail") == ["Bolt length"]
    assert checks(bolt(fastener__hole_diameter="7/8 in"), "fail") == ["Hole diameter"]


@pytest.mark.parametrize(("size", "root", "F_yb"), [("1/4", 0.173, 70000), ("5/16", 0.227, 60000)])
def test_small_lag_screws_take_one_reduction_term_and_a_stronger_steel(size, root, F_yb):
    done = lag(fastener__diameter=f"{size} in", fastener__washer_thickness=None)
    assert result(done, "Z_IV") == pytest.approx(root**2 / (10 * root + 0.5) * (5600 * F_yb / 3) ** 0.5)
    assert [entry.value.symbol for entry in done.to_confirm if entry.value.symbol == "t_w"] == ["t_w"]


def test_an_override_is_cited_as_the_engineers():
    done = bolt(main__specific_gravity=0.55, side__bearing_strength="4000 psi", fastener__yield_strength="60 ksi")
    assert result(done, "Z_Im") == pytest.approx(0.75 * 3.5 * 6150 / 4)
    assert result(done, "Z_Is") == pytest.approx(2 * 0.75 * 1.5 * 4000 / 4)
    assert {e.key for e in done.to_confirm} == {
        "main.specific_gravity",
        "side.bearing_strength",
        "fastener.yield_strength",
    }


@pytest.mark.parametrize(("name", "G"), [("DF-L", 0.5), ("spf", 0.42), ("SYP", 0.55), ("HF", 0.43), ("Red Oak", 0.67)])
def test_species_go_by_name_or_abbreviation(name, G):
    assert step(bolt(main__species=name, side__species="Redwood"), "G_m").value.number == G


def test_hem_fir_north_is_marked_to_confirm():
    assert "April 2025" in bolt(main__species="Hem-Fir (North)").to_confirm[0].source.rules[0].text


@pytest.mark.parametrize("change", [{"fastener__diameter": "1 1/2 in"}, {"main__specific_gravity": 0.9}])
@pytest.mark.parametrize("joint", [bolt, lag])
def test_beyond_the_equations_a_check_fails_and_no_value_is_given(joint, change):
    done = joint(**change)
    assert done.status == "fail"
    assert not done.results


@pytest.mark.parametrize(
    ("joint", "change", "message"),
    [
        (bolt, {"main__species": "Douglas Fur-Larch"}, "Douglas Fir-Larch"),
        (bolt, {"main__species": "dougls fir"}, "Douglas Fir-Larch"),
        (bolt, {"main": STEEL, "side": STEEL}, "no wood"),
        (bolt, {"side__material": "A36"}, "described as wood"),
        (lag, {"main": STEEL}, "must be in wood"),
        (lag, {"side__count": 2}, "one side member"),
        (lag, {"fastener__diameter": "12 mm", "fastener__tip_length": "8 mm"}, "root_diameter"),
    ],
)
def test_what_is_no_joint_is_refused(joint, change, message):
    with pytest.raises(SpecError, match=message):
        joint(**change)


def test_the_sheet_names_the_format_in_use_under_its_title():
    assert "(ASD), with service loads" in bolt().identity.caveat
    assert "(LRFD), with factored loads" in bolt(design="LRFD").identity.caveat


def test_each_edition_cites_itself():
    for year, shear in ((2018, "Eq. 3.4-6"), (2024, "3.4.4.1")):
        done = bolt(method=f"nds-{year}", main__angle="90 deg")
        assert [document.name for document in done.documents] == [f"NDS {year}", f"AISC 360-{year - 2002}"]
        assert done.documents[0].basis == "secondary"
        assert step(done, "V_r_m_prime").source.locator == shear
