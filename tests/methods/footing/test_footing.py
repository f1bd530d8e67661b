"""A footing's rules, its defaults, its refusals and its sheet."""

import json

import pytest

from calcreport.errors import SpecError
from calcreport.pipeline import calculate_spec
from calcreport.spec.source import SpecSource
from tests.support.pages import layout_faults, page_texts
from tests.support.reactions import worked_below
from tests.support.specs import changed, result, run, worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")


def loads(**forces):
    return [{"kind": kind, "axial": f"{force} lb"} for kind, force in forces.items()]


# It weighs 4 ft² × 150 psf = 600 lb.
PAD = {
    "type": "footing",
    "post": {"width": "5.5 in"},
    "footing": {"width": "24 in", "thickness": "12 in", "compressive_strength": "2500 psi"},
    "soil": {"bearing": "1500 psf"},
    "load": loads(D=1000, L=3000),
}
MAT = changed(PAD, footing__width="60 in", footing__thickness="16 in", footing__bars="6 #5", soil__bearing="6000 psf")


def with_defaults(defaults, *calcs):
    spec = {"defaults": defaults, "calc": [{"id": f"C{at}", **calc} for at, calc in enumerate(calcs, 1)]}
    return calculate_spec(SpecSource.from_memory("spec.json", json.dumps(spec).encode())).calculations[-1]


def condition_ids(calc):
    return [condition.id for condition in worked(calc).conditions]


def test_an_ordinary_pad_is_a_plain_pass():
    done = worked(PAD)
    assert (done.verdict, done.identity.method) == ("pass", "aci-318-19")
    assert done.utilization == pytest.approx(4600 / 4 / 1500)
    assert "No soil lies on the footing" in done.situation


def test_with_no_load_it_gives_the_load_that_the_soil_allows():
    done = worked(changed(PAD, load=None))
    assert (done.status, result(done, "allowable_load")) == ("capacity", pytest.approx(5400))


@pytest.mark.parametrize(
    ("defaults", "own", "factor"),
    [
        ({"method": "nds-2024"}, {}, 0.7),
        ({"method": "nds-2024"}, {"method": "aci-318-19"}, 0.7),
        ({"method": "nds-2024"}, {"asce": "7-16"}, 1),
        ({"method": "nds-2024", "asce": "7-16"}, {}, 1),
        ({"method": "nds-2018"}, {}, 1),
        ({}, {}, 1),
    ],
)
def test_snow_is_at_the_level_that_goes_with_the_default_method(defaults, own, factor):
    wood = {"design": "LRFD", "service": {"moisture": "wet"}, "main": {"species": "Hem-Fir"}}
    done = with_defaults(defaults | wood, changed(PAD, load=loads(S=2000)) | own)
    assert done.verdict == "pass"
    assert result(done, "soil_pressure") == pytest.approx((600 + factor * 2000) / 576)


@pytest.mark.parametrize(
    ("entry", "typed"),
    [
        ({"reaction": "ABOVE", "support": 1, "times": 4}, loads(D=320, L=960, W=-1600)),
        ({"reaction": "BESIDE"}, loads(D=50, S=200)),
    ],
)
def test_a_reaction_gives_the_answer_of_its_loads_typed(entry, typed):
    linked = worked_below(changed(PAD, load=[entry]))
    by_hand = worked(changed(PAD, load=[each | {"reverses": False} for each in typed], asce="7-22"))
    assert linked.verdict == by_hand.verdict
    assert {name: result(linked, name) for name in linked.results} == pytest.approx(
        {name: result(by_hand, name) for name in by_hand.results}
    )


def test_a_footings_tables_in_the_defaults_are_harmless_to_other_types():
    defaults = {name: PAD[name] for name in ("post", "footing", "soil")} | {"method": "nds-2024"}
    bearing = {"type": "bearing", "parallel": "1350 psi", "perpendicular": "625 psi", "angle": "30 deg"}
    assert with_defaults(defaults, bearing | {"load": [{"lateral": "300 psi"}]}).verdict == "pass"


def test_a_method_typed_on_the_calc_is_not_replaced_and_a_historic_one_is_never_implied():
    for calc in (PAD | {"method": "nds-2024"}, {"type": "washer"}):
        with pytest.raises(SpecError) as raised:
            worked(calc)
        assert raised.value.problems[0].key == "method"


@pytest.mark.parametrize(
    "key", ["footing.width", "footing.thickness", "footing.compressive_strength", "post.width", "soil.bearing"]
)
def test_a_missing_input_leaves_it_incomplete(key):
    done = worked(changed(PAD, **{key.replace(".", "__"): None}))
    assert done.status == "incomplete"
    assert key in {each for check in done.checks if check.status == "incomplete" for each in check.keys}


@pytest.mark.parametrize(
    "changes",
    [
        {"soil__cover": "12 in"},
        {"load": [{"name": "D + L", "axial": "100 lb"}]},
        {"load": [*loads(D=100), {"axial": "100 lb"}]},
    ],
)
def test_soil_with_no_weight_or_a_load_with_no_kind_never_passes(changes):
    assert worked(changed(PAD, **changes)).status == "incomplete"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"footing__diameter": "24 in"}, "footing.diameter"),
        ({"post__width": "25 in"}, "post.width"),
        ({"footing__width": None, "footing__diameter": "7 in"}, "post.width"),
        *(({"footing__bars": bars}, "footing.bars") for bars in ("1 #4", "4 #9", "#4 at 12", "40 #8")),
        ({"footing__bars": "3 #4", "footing__cover": "12 in"}, "footing.bars"),
        ({"soil__bearing": "1500 psi"}, "soil.bearing"),
        ({"footing__unit_weight": "150 psf"}, "footing.unit_weight"),
        ({"load": [{"kind": "W", "axial": "100 lb", "lateral": "100 lb"}]}, "load[1].lateral"),
        ({"load": loads(E=500)}, "seismic.sds"),
    ],
)
def test_what_cannot_be_built_or_checked_is_refused(changes, key):
    with pytest.raises(SpecError) as raised:
        worked(changed(PAD, **changes))
    assert [problem.key for problem in raised.value.problems] == [key]


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"footing__thickness": "2 in"}, "thickness"),
        ({"footing__compressive_strength": "2000 psi"}, "concrete_strength"),
        ({"load": loads(D=-700)}, "uplift"),
        ({"load": loads(W=-700)}, "uplift"),
        ({"load": [{"kind": "D", "axial": "1000 lb", "resists_uplift": False}, *loads(W=-700)]}, "uplift"),
    ],
)
def test_it_fails_on(changes, check):
    done = worked(changed(PAD, **changes))
    assert (done.status, done.governing.id) == ("fail", check)


@pytest.mark.parametrize(
    ("category", "dwelling", "verdict"),
    [
        (None, None, "conditional pass"),
        ("D", None, "conditional pass"),
        (None, False, "conditional pass"),
        ("B", False, "pass"),
        ("D", True, "pass"),
        ("C", False, "fail"),
    ],
)
def test_a_plain_overhang_beyond_the_thickness(category, dwelling, verdict):
    calc = changed(PAD, footing__width="32 in", seismic__category=category, footing__dwelling=dwelling)
    assert worked(calc).verdict == verdict


def test_conditions():
    assert condition_ids(MAT) == []
    assert condition_ids(changed(PAD, footing__width="11 in")) == ["minimum_width"]
    assert condition_ids(changed(PAD, footing__unit_weight="110 pcf")) == ["lightweight_concrete"]
    # a = 12.64 × 60/(0.85 × 2.5 × 96) = 3.72 in, so c = 4.37 in, over 0.375 × 6.5 in.
    heavy = changed(MAT, footing__width="96 in", footing__thickness="11 in", footing__bars="16 #8")
    assert condition_ids(heavy) == ["not_tension_controlled"]
    # Vu = 146 kip over d = 12.375 in needs 1.97 in² across 60 in, and there is 1.86.
    assert condition_ids(changed(MAT, load=loads(L=100_000))) == ["punching_steel"]


def test_bars_with_too_little_cover_are_not_counted():
    done = worked(changed(MAT, footing__cover="2 in"))
    assert result(done, "moment_capacity") == pytest.approx(0.6 * 5 * 50 * 60 * 14**2 / 6)


def test_a_class_of_soil_gives_the_presumptive_pressure():
    done = worked(changed(PAD, soil={"classification": "sand"}))
    assert done.utilization == pytest.approx(4600 / 4 / 2000)


@pytest.mark.parametrize("units", ["us", "si"])
def test_the_sheet_is_two_pages(units, tmp_path):
    soil = {"soil__cover": "12 in", "soil__unit_weight": "110 pcf"}
    calcs = [
        changed(PAD, footing__width=None, footing__diameter="28 in", load=loads(D=800, L=2400, W=-1200), **soil),
        changed(MAT, load=loads(D=12000, L=20000, S=9000, E=11000), seismic={"sds": 1.0}, **soil),
    ]
    spec = {"project": {"units": units}, "calc": [{"id": f"F{at}", **calc} for at, calc in enumerate(calcs, 1)]}
    (tmp_path / "spec.json").write_text(json.dumps(spec))
    assert run("render", tmp_path / "spec.json", "-o", tmp_path / "out.pdf").exit_code == 0
    pdf = (tmp_path / "out.pdf").read_bytes()
    pages = page_texts(pdf)
    first = next(at for at, text in enumerate(pages) if "To be shown on the drawings" in text)
    assert len(pages) - first == 4
    assert not layout_faults(pdf)
