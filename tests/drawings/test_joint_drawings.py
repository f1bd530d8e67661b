"""Joints at ordinary and extreme proportions keep their labels readable and their sizes true."""

import random
from dataclasses import replace

import pytest

from calcreport.figures.forces import FastenerForces
from calcreport.figures.joint import Bolt, Joint, LagScrew, Member, Nail, Pattern, WoodScrew
from calcreport.sheet.drawings.tools.annotations import length_text
from tests.support.drawings import SVG, drawing_faults, views
from tests.support.nds import lag
from tests.support.random_joints import calc_table, random_joint
from tests.support.specs import worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")
SPLICED = Member("wood", 3.5, 7.25, end_distance=7, edge_distance=2)
LEDGER = Member("wood", 1.5, 9.25, 90, edge_distance=2)
JOINTS = {
    "splice": Joint(Bolt(0.75), SPLICED, Member("steel", 0.25, 3), 2, pattern=Pattern(1, 3, 3)),
    "brace": Joint(Bolt(0.625), Member("wood", 5.5, 5.5, 45, edge_distance=2), SPLICED, 2, pattern=Pattern(1, 2, 2.5)),
    "thin bolt": Joint(Bolt(0.25), Member("wood", 12, 12, end_distance=2), Member("wood", 6), 2),
    "twelve in a row": Joint(Bolt(1), SPLICED, Member("wood", 1.5, 7.25), 1, 0.25, Pattern(2, 12, 4, 3.25)),
    "ledger": Joint(LagScrew(0.5, 4, 2.5, 0.3, 0.1), Member("wood", 3, 9.25, 90), LEDGER, 1, 0.5, Pattern(2, 2, 4, 16)),
    "stubby": Joint(Bolt(0.7), Member("wood", 0.7), Member("wood", 0.35), 2),
    "sill": Joint(Bolt(0.625), Member("concrete", 6), SPLICED),
    "long screw": Joint(LagScrew(0.25, 10, 5.5, 0.15, 0), Member("wood", None, end_grain=True), Member("steel", 0.06)),
}
LAG, NAIL, SCREW = LagScrew(0.5, 5, 3, 0.3125, 0.109), Nail(0.162, 3.5, 0.344), WoodScrew(0.19, 3, 0.363, 2)
DECK_LEDGER = replace(LEDGER, name="ledger", least_edge=True)
RIM, STUD = replace(DECK_LEDGER, thickness=3.5, name="rim joist"), Member("wood", 5.5, 1.5, name="stud")
POST = Member("wood", 5.5, 5.5, in_tension=False, end_distance=3, edge_distance=2.75, name="post")
BEAM, SILL = replace(LEDGER, name="beam"), Member("wood", 1.5, 5.5, edge_distance=2.75, name="sill")
WALL = Member("concrete", 7, 8, edge_distance=2.75, name="concrete")
JOINTS |= {
    "ledger on a rim": Joint(LAG, RIM, DECK_LEDGER, pattern=Pattern(1, 2, 4), every=16, built="ledger"),
    "ledger on studs": Joint(SCREW, STUD, DECK_LEDGER, pattern=Pattern(1, 3, 2.5), every=16, built="ledger"),
    "beams on a post": Joint(Bolt(0.625), POST, BEAM, 2, pattern=Pattern(1, 2, 4), built="beam-to-post"),
    "posts on a beam": Joint(Bolt(0.625), BEAM, POST, 2, pattern=Pattern(2, 2, 4, 2), built="beam-to-post"),
    "sill on a wall": Joint(Bolt(0.625), WALL, SILL, every=48, axial=True, reverses=True, built="sill"),
    "sill on a slab": Joint(Bolt(0.5), replace(WALL, width=600, end_distance=90), SILL, built="sill"),
    "sole plate": Joint(NAIL, Member("wood", 9.25, 1.5, name="rim"), SILL, every=6, built="sill"),
    "staggered": Joint(Bolt(0.75), replace(SPLICED, end_distance=60), SPLICED, 2, 0, Pattern(2, 3, 8, 3.25, 4)),
    "sheathing": Joint(Nail(0.131, 2.5, 0.281, 1.5), Member("wood", 3.5), Member("panel", 15 / 32), axial=True),
    "nail in double shear": Joint(NAIL, Member("wood", 1.5, 3.5), Member("panel", 0.75), 2, 0, Pattern(2, 4, 2, 1.5)),
    "toe-nail": Joint(replace(NAIL, toe_nailed=True), Member("wood", 1.5), Member("wood", 1.5), axial=True),
    "moment": Joint(Bolt(0.75), POST, BEAM, pattern=Pattern(2, 2, 4, 2), moment=True, transverse=True),
    "guard post": Joint(LAG, RIM, Member("steel", 0.5, 5), pattern=Pattern(2, 2, 3, 3), lateral=False, lever_arm=3.5),
    "bare bracket": Joint(
        LagScrew(0.3125, 2.2, 2.2, 0.2, 0),
        replace(STUD, name="rafter", edge_distance=0.75),
        Member("none", None, name="bracket"),
        lateral=False,
        axial=True,
        every=48,
        built="bracket",
    ),
}
FORCES = FastenerForces(
    tuple(
        (x, y, 200 - 60 * y, 60 * x, f"{abs(complex(200 - 60 * y, 60 * x)):.0f} lb")
        for x in (-4, 0, 4)
        for y in (-2, 2)
    ),
    0,
    "Force on each bolt",
)


def words(figure):
    return [text.text for view in views(figure) for text in view.iter(f"{SVG}text")]


def centers(figure):
    return [complex(float(dot.get("cx")), float(dot.get("cy"))) for dot in views(figure)[0].iter(f"{SVG}circle")]


@pytest.mark.parametrize("system", ["us", "si"])
@pytest.mark.parametrize("name", JOINTS)
def test_labels_are_apart_and_everything_is_in_the_frame(name, system):
    assert drawing_faults(JOINTS[name], system) == []


def test_seeded_joints_are_drawn_without_a_fault():
    rng = random.Random(1)
    for _ in range(150):
        figure = worked(calc_table(random_joint(rng)) | {"load": []}).figure
        figure = replace(figure, main=replace(figure.main, angle=rng.choice([0, 30, 45, 60, 90])))
        assert drawing_faults(figure, rng.choice(["us", "si"])) == [], figure


def test_bolts_are_drawn_to_the_scale_of_their_spacing():
    first, second, _ = views(JOINTS["splice"])[0].iter(f"{SVG}circle")
    assert (float(second.get("cx")) - float(first.get("cx"))) / float(first.get("r")) == pytest.approx(8, rel=0.01)


def test_the_loaded_edge_of_an_end_face_is_drawn_across_the_load():
    assert lag(main__grain="end").figure.main.angle == 90


def test_lengths_read_as_on_a_drawing():
    assert [length_text(x, "us") for x in (5.5, 0.3125, 6, 1.891)] == ["5 1/2 in", "5/16 in", "6 in", "1.891 in"]
    assert length_text(0.75, "si") == "19.05 mm"


@pytest.mark.parametrize(
    ("name", "view"), [("ledger on a rim", "Elevation"), ("sill on a wall", "Plan"), ("staggered", "Face view")]
)
def test_a_view_is_called_what_it_is(name, view):
    assert sum(text.startswith(f"{view}, ") for text in words(JOINTS[name])) == 1


def test_a_ledger_lies_level_with_its_rows_upright_and_repeated():
    top, bottom, following, _ = centers(JOINTS["ledger on a rim"])
    assert (following - top) / (bottom - top) in (pytest.approx(4j, abs=0.01), pytest.approx(-4j, abs=0.01))
    assert following.imag == top.imag
    assert {"ledger", "rim joist", "16 in on center"} < set(words(JOINTS["ledger on a rim"]))


def test_every_second_row_is_offset_by_the_stagger():
    first, second, _, offset, *_ = centers(JOINTS["staggered"])
    assert (offset - first) / (second - first) == pytest.approx(complex(4, 3.25) / 8, abs=0.01)


def test_a_long_distance_is_broken_and_keeps_its_figure():
    long, longer = (replace(JOINTS["splice"], main=replace(SPLICED, end_distance=end)) for end in (60, 1200))
    assert centers(long) == centers(longer)
    assert {"main end 1200 in", "Face view, to scale but for the broken distances"} < set(words(longer))


def test_each_force_is_written_and_the_governing_one_is_marked():
    assert drawing_faults(FORCES) == []
    assert sorted(words(FORCES)[2:]) == ["253 lb", "253 lb", "320 lb", "400 lb", "400 lb governs", "80 lb"]
