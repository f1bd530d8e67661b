"""Fittings and washers at ordinary and extreme proportions keep their labels readable and their sizes true."""

import pytest

from calcreport.figures.fitting import Fitting, Shank
from calcreport.figures.joint import Bolt
from calcreport.figures.washer import Washer
from calcreport.geometry.pattern import Pattern
from tests.support.drawings import SVG, Member, drawing_faults, joint_of, views

STRAP, SPAR = Member("steel", 0.125), Member("wood", 2.75, 3, end=3)
UNEQUAL = (Shank(0.5), Shank(0.25, 2))
FIGURES = {
    "unequal": Fitting(joint_of(Bolt(0.5), SPAR, STRAP, 2, pattern=Pattern(1, 3, 2)), UNEQUAL, True, 0.5),
    "plywood": Fitting(joint_of(Bolt(0.25), Member("wood", 3), STRAP, axial=True), (Shank(0.25),), False, 0.125, 0.125),
    "hollow, at an angle": Fitting(
        joint_of(Bolt(0.75), Member("wood", 4, 9, 45), STRAP, 2, pattern=Pattern(2, 2, 3, 2.5)),
        (Shank(0.75, 2, 0.125),),
    ),
    "across the grain": Fitting(
        joint_of(Bolt(0.5), SPAR._replace(width=8, angle=90), STRAP, 2, pattern=Pattern(1, 3, 2)), UNEQUAL, True
    ),
    "thin bolt": Fitting(joint_of(Bolt(0.25), Member("wood", 12, 12), STRAP, 2), (Shank(0.25),), True),
    "twelve in a row": Fitting(joint_of(Bolt(0.5), SPAR, STRAP, 2, pattern=Pattern(1, 12, 3)), (Shank(0.5, 12),), True),
    "twelve across the grain": Fitting(
        joint_of(Bolt(0.5), Member("wood", 3, 26, 90), STRAP, 2, pattern=Pattern(1, 12, 2)), (Shank(0.5, 12),), True
    ),
    "mid-length": Fitting(joint_of(Bolt(0.5), STRAP, SPAR, 2, pattern=Pattern(1, 3, 2)), UNEQUAL),
    "round washer": Washer(True, 1.5, 1.5, 0.4, 0.375, 0.1, 3),
    "small washer on a timber": Washer(True, 0.5, 0.5, 0.25, member_width=12),
    "long plate": Washer(False, 12, 1, 0.25, member_width=1.5),
    "plate off its member": Washer(False, 4, 4, 1, 1, 0.75, 2),
}


@pytest.mark.parametrize("system", ["us", "si"])
@pytest.mark.parametrize("name", FIGURES)
def test_labels_are_apart_and_everything_is_in_the_frame(name, system):
    assert drawing_faults(FIGURES[name], system) == []


def test_unequal_bolts_are_drawn_to_the_scale_of_their_spacing():
    large, small, _ = views(FIGURES["unequal"])[0].iter(f"{SVG}circle")
    pitch = float(small.get("cx")) - float(large.get("cx"))
    assert [pitch / float(bolt.get("r")) for bolt in (large, small)] == pytest.approx([8, 16], rel=0.01)


@pytest.mark.parametrize("name", ["twelve in a row", "twelve across the grain"])
def test_twelve_bolts_stand_clear_of_one_another(name):
    first, second, *_ = views(FIGURES[name])[0].iter(f"{SVG}circle")
    pitch = max(abs(float(second.get(axis)) - float(first.get(axis))) for axis in ("cx", "cy"))
    assert pitch > 2 * float(first.get("r")) + 4


def test_a_washer_is_drawn_to_the_scale_of_its_hole():
    outside, hole = views(FIGURES["round washer"])[0].iter(f"{SVG}circle")
    assert float(outside.get("r")) / float(hole.get("r")) == pytest.approx(1.5 / 0.4, rel=0.01)
