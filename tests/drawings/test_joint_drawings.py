"""Joints at ordinary and extreme proportions keep their labels readable and their sizes true."""

import random
from dataclasses import replace

import pytest

from calcreport.engine.lengths import length_text
from calcreport.figures.forces import FastenerForces
from calcreport.figures.joint import Bolt, LagScrew, Nail, WoodScrew
from calcreport.geometry.pattern import Pattern
from tests.support.drawings import SVG, Member, drawing_faults, joint_of, views
from tests.support.references.random_joints import calc_table, random_joint
from tests.support.specs import worked

pytestmark = pytest.mark.filterwarnings("ignore::calcreport.errors.SpecWarning")
SPLICED = Member("wood", 3.5, 7.25, end=7, edge=2)
LEDGER = Member("wood", 1.5, 9.25, 90, edge=2)
NAIL = Nail(0.162, 3.5, 0.344)
EXTREMES = {
    "splice": joint_of(Bolt(0.75), SPLICED, Member("steel", 0.25, 3), 2, pattern=Pattern(1, 3, 3)),
    "brace": joint_of(Bolt(0.625), Member("wood", 5.5, 5.5, 45, edge=2), SPLICED, 2, pattern=Pattern(1, 2, 2.5)),
    "thin bolt": joint_of(Bolt(0.25), Member("wood", 12, 12, end=2), Member("wood", 6), 2),
    "twelve in a row": joint_of(Bolt(1), SPLICED, Member("wood", 1.5, 7.25), 1, 0.25, Pattern(2, 12, 4, 3.25)),
    "ledger": joint_of(
        LagScrew(0.5, 4, 2.5, 0.3, 0.1), Member("wood", 3, 9.25, 90), LEDGER, 1, 0.5, Pattern(2, 2, 4, 16)
    ),
    "stubby": joint_of(Bolt(0.7), Member("wood", 0.7), Member("wood", 0.35), 2),
    "slab": joint_of(Bolt(0.625, "hook", 2.5), Member("concrete", 6, 600, end=90, edge=2.75), SPLICED),
    "long screw": joint_of(
        LagScrew(0.25, 10, 5.5, 0.15, 0), Member("wood", None, end_grain=True), Member("steel", 0.06)
    ),
    "staggered": joint_of(Bolt(0.75), SPLICED._replace(end=60), SPLICED, 2, 0, Pattern(2, 3, 8, 3.25, 4)),
    "sheathing": joint_of(WoodScrew(0.19, 3, 0.363, 2), Member("wood", 3.5), Member("panel", 15 / 32), axial=True),
    "double shear": joint_of(NAIL, Member("wood", 1.5, 3.5), Member("panel", 0.75), 2, 0, Pattern(2, 4, 2, 1.5)),
    "toe-nail": joint_of(replace(NAIL, toe_nailed=True), Member("wood", 1.5), Member("wood", 1.5), axial=True),
    "bare bracket": joint_of(LagScrew(0.3125, 2.2, 2.2, 0.2, 0), LEDGER, Member("none", None), forces=(), axial=True),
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
@pytest.mark.parametrize("name", EXTREMES)
def test_labels_are_apart_and_everything_is_in_the_frame(name, system):
    assert drawing_faults(EXTREMES[name], system) == []


def test_seeded_joints_are_drawn_without_a_fault():
    rng = random.Random(1)
    for _ in range(100):
        calc = calc_table(random_joint(rng)) | {"load": []}
        assert drawing_faults(worked(calc).figure, rng.choice(["us", "si"])) == [], calc


def test_bolts_are_drawn_to_the_scale_of_their_spacing():
    first, second, _ = views(EXTREMES["splice"])[0].iter(f"{SVG}circle")
    assert (float(second.get("cx")) - float(first.get("cx"))) / float(first.get("r")) == pytest.approx(8, rel=0.01)


def test_lengths_read_as_on_a_drawing():
    assert [length_text(x, "us") for x in (5.5, 0.3125, 6, 1.891)] == ["5 1/2 in", "5/16 in", "6 in", "1.891 in"]
    assert length_text(0.75, "si") == "19.05 mm"


def test_every_second_row_is_offset_by_the_stagger():
    first, second, _, offset, *_ = centers(EXTREMES["staggered"])
    assert (offset - first) / (second - first) == pytest.approx(complex(4, -3.25) / 8, abs=0.01)


def test_a_long_distance_is_broken_and_keeps_its_figure():
    long, longer = (joint_of(Bolt(0.75), SPLICED._replace(end=end), SPLICED) for end in (60, 61))
    assert centers(long) == centers(longer)
    assert "main end 61 in" in words(longer)


def test_each_force_is_written_and_the_governing_one_is_marked():
    assert drawing_faults(FORCES) == []
    assert sorted(words(FORCES)[2:]) == ["253 lb", "253 lb", "320 lb", "400 lb", "400 lb governs", "80 lb"]
