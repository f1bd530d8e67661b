"""A joint is drawn as it is built, with the distances that its checks used."""

import random
import re

import pytest

from calcreport.engine.lengths import length_text
from calcreport.pipeline import calculate_spec
from calcreport.sheet.drawings.joint.dimensions import dimensions_of
from calcreport.sheet.drawings.joint.layout import Layout
from calcreport.spec.source import SpecSource
from tests.support.drawings import SVG, drawing_faults, figures_of, views
from tests.support.specs import SAMPLE_FILES, changed, worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")
BOLT = {"type": "bolt", "method": "nds-2024", "fastener": {"size": '1/2"'}, "load": [{"lateral": "300 lb"}]}
PLATES = {"material": "A36", "thickness": "1/4 in", "width": "7 in"}
CONCRETE = {"material": "concrete", "compressive_strength": "2500 psi", "thickness": "7 in", "depth": "18 in"}
LEDGER = BOLT | {
    "joint": "ledger",
    "side": {"size": "2x12 DF #2"},
    "main": {"size": "4x12 DF #2"},
    "layout": {"per_row": 2, "spacing": "3 in", "every": "16 in"},
}
ON_STUDS = changed(LEDGER, main={"size": "4x6 DF #2", "face": "narrow", "angle": "0 deg"})
ON_A_POST = changed(LEDGER, joint="beam-to-post", main__size="8x8 DF #1", layout__every=None)
SPLICE = changed(ON_A_POST, joint="splice", main__size="4x12 DF #1", side__count=2)
BRACKET = changed(ON_A_POST, joint="bracket", main__size="6x12 DF #1", side=PLATES)
SILL = BOLT | {
    "joint": "sill",
    "side": {"size": "2x6 DF #2", "edge_distance": "2 in"},
    "main": CONCRETE | {"width": "8 in", "edge_distance": "2.5 in", "end_distance": "9 in"},
    "fastener": {"size": '1/2"', "anchor": "hook", "hook_length": "2 in", "effective_embedment": "6.5 in"},
    "load": [{"kind": "W", "lateral": "300 lb"}],
}


def words(figure):
    return [text.text for view in views(figure) for text in view.iter(f"{SVG}text")]


def sample(name):
    source = SpecSource.from_memory("spec.toml", SAMPLE_FILES[f"{name}.toml"], SAMPLE_FILES)
    return Layout(calculate_spec(source).calculations[0].figure)


def strips(calc):
    return Layout(worked(calc).figure).strips


@pytest.mark.parametrize(
    ("calc", "caption"),
    [
        (LEDGER, "Elevation: ledger on rim joist"),
        (SPLICE, "Elevation: splice plates on spliced member"),
        (SILL, "Plan: sill on foundation"),
        (changed(SPLICE, joint=None), "Face view: side members on main member"),
    ],
)
def test_a_view_is_captioned_by_its_members(calc, caption):
    assert sum(text.startswith(caption) for text in words(worked(calc).figure)) == 1


@pytest.mark.parametrize("calc", [LEDGER, ON_STUDS, ON_A_POST])
def test_a_beam_is_level_with_its_load_down_and_its_loaded_edge_on_top(calc):
    layout = Layout(worked(calc).figure)
    assert [layout.on_page(force) for force in layout.joint.forces] == [1j]
    assert layout.strips["side"].borders["edge"].outward == -1j


def test_a_ledger_repeats_along_itself_with_a_stud_at_each_pattern():
    assert [abs(copy.real) for copy in strips(ON_STUDS)["main"].copies] == [0, 16]
    assert strips(LEDGER)["main"].copies == [0]


def test_a_guard_post_stands_on_its_end_and_pries_out_the_upper_bolt():
    layout = sample("guard-post")
    ((pulled, pivot),) = layout.pivots
    assert (layout.strips["side"].grain, pulled, pivot) == (1j, -2.5j, 4j)
    assert {"pivot", "lever arm", "6 1/2 in"} < set(words(layout.joint))


def test_a_knee_brace_rises_from_a_plumb_post():
    post, brace = sample("knee-brace").strips.values()
    assert abs(post.grain.imag) == pytest.approx(1)
    assert brace.grain.imag == pytest.approx(0.5**0.5)  # its end is its foot


@pytest.mark.parametrize("calc", [SILL, changed(SILL, joint=None)])
def test_a_sills_bolt_is_at_its_edge_distance_from_the_same_side_of_both_members(calc):
    figure = worked(calc).figure
    concrete, sill = (strip.borders["edge"] for strip in Layout(figure).strips.values())
    assert (figure.geometry.down, sill.outward, sill.at, concrete.at) == (None, concrete.outward, 2, 2.5)


def test_a_hook_reaches_its_length_beyond_the_shank():
    def metal_width(calc):
        paths = [path for path in views(worked(calc).figure)[1].iter(f"{SVG}path") if path.get("fill") == "#d6d6d6"]
        return [max(xs) - min(xs) for xs in ([float(x) for x in re.findall(r"[ML](\S+)", p.get("d"))] for p in paths)]

    shank, *_, hook = metal_width(SILL)
    assert hook / shank == pytest.approx((0.5 + 2) / 0.5, rel=0.01)


def test_straps_are_separate_and_their_open_end_is_a_minimum():
    calc = changed(SPLICE, side=PLATES, layout__rows=2, layout__row_spacing="6 in", layout__plate_per_row=True)
    straps = strips(calc)["side"]
    assert (len(straps.outlines), straps.covers(0j), straps.borders["edge"].distance) == (2, False, 1.75)
    assert any(re.fullmatch(r"splice plate end .* in min\.", text) for text in words(worked(calc).figure))


def random_calc(rng):
    calc = rng.choice([LEDGER, ON_STUDS, ON_A_POST, changed(ON_A_POST, side=PLATES), SPLICE, BRACKET, SILL])
    if calc is SILL:
        layout = rng.choice([{}, {"every": "48 in"}, {"per_row": 2, "spacing": "8 in"}])
        return changed(calc, layout=layout, main__edge_distance=f"{rng.choice([2, 3, 4])} in")
    options = [
        {"layout__spacing": f"{rng.choice([2, 2.5, 4])} in"},
        {"layout__rows": 2, "layout__row_spacing": "2.5 in", "layout__stagger": rng.choice([None, "1 in"])},
        {"main__end_distance": f"{rng.choice([4, 6.5, 40])} in"},
        {"side__edge_distance": f"{rng.choice([2, 2.25])} in"},
        {"gap": "1/4 in"},
        {"type": "lag-screw", "fastener": {"size": '1/2" x 5"'}, "side__count": None},
        {"load": [{"lateral": "300 lb", "reverses": True, "duration": "wind"}]},
        {"load": [{"lateral": "200 lb", "transverse": "50 lb", "moment": "300 lb-in"}]},
        {"load": [{"overturning": "900 lb-in", "reverses": True, "duration": "wind"}], "layout__lever_arm": "5 in"},
    ]
    for option in options:
        calc = changed(calc, **option) if rng.random() < 0.25 else calc
    return calc


def limited_sizes(calculation, prefixes):
    """The provided size in each check of a distance."""
    checks = [check for check in calculation.checks if check.id.startswith(prefixes) and check.capacity]
    return [(check.id, (check.demand if check.is_maximum else check.capacity).magnitude) for check in checks]


@pytest.fixture(scope="module")
def calculations():
    rng = random.Random(21)
    return [(calc, worked(calc)) for calc in (random_calc(rng) for _ in range(60))]


def test_every_distance_that_is_checked_is_dimensioned(calculations):
    compared = 0
    for calc, done in calculations:
        layout = Layout(done.figure)
        written = [(each.name, re.sub(r"^\d+ at | min\.$", "", each.text)) for each in dimensions_of(layout, "us")]
        for id, size in limited_sizes(done, ("end_distance", "edge_distance", "other_edge")):
            name = f"{done.figure.name_of(id.split('.')[1])} {'end' if id.startswith('end') else 'edge'}"
            assert (name, length_text(size, "us")) in written, (id, calc)
            compared += 1
        others = ("spacing", "plate_end", "plate_side", "plate_spacing", "anchor_edge", "penetration")
        for id, size in limited_sizes(done, others):
            bound = "max" if id == "penetration" else ""
            assert length_text(size, "us", bound) in " ".join(words(done.figure)), (id, calc)
            compared += 1
    assert compared > 4 * len(calculations)


def test_every_dimension_is_drawn_to_its_number_unless_it_is_broken_or_a_minimum(calculations):
    for calc, done in calculations:
        for each in dimensions_of(Layout(done.figure), "us"):
            count, text = re.fullmatch(r"(?:(\d+) at )?(.* in)(?: min\.| on center)?", each.text).groups()
            if not (each.is_broken or each.text.endswith("min.")):
                assert length_text((each.span[1] - each.span[0]) / int(count or 1), "us") == text, (each, calc)


def test_every_hole_and_pivot_is_drawn_inside_its_members(calculations):
    permitted = [(calc, Layout(done.figure)) for calc, done in calculations if done.status == "pass"]
    assert len(permitted) > 20
    assert any(layout.pivots for _, layout in permitted)
    for calc, layout in permitted:
        points = [*layout.all_holes, *(pivot for _, pivot in layout.pivots)]
        assert all(strip.covers(point) for strip in layout.strips.values() for point in points), calc


def test_no_label_collides_or_is_clipped(calculations):
    for number, (calc, done) in enumerate(calculations):
        for figure in (done.figure, *figures_of(done, "Plate"), *figures_of(done, "Anchor")):
            assert drawing_faults(figure, ("us", "si")[number % 2]) == [], calc
