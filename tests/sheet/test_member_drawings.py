"""Beams and columns stay legible at extreme proportions."""

from itertools import combinations

import pytest

from calcreport.sheet.drawings import draw
from calcreport.sheet.drawings.tools.canvas import Canvas
from tests.support.specs import worked

SECTIONS = [
    {"shape": "rectangle", "width": "1/4 in", "depth": "24 in"},
    {"shape": "rectangle", "width": "48 in", "depth": "3/4 in"},
    {"shape": "diamond", "width": "6 in"},
    {"shape": "circle", "diameter": "4 in", "butt_diameter": "30 in"},
    {"shape": "i", "width": "1 in", "depth": "30 in", "web": "1/16 in", "flange": "3 in", "tension_flange": "1/8 in"},
    {"shape": "box", "width": "36 in", "depth": "2 in", "web": "1/4 in", "flange": "1/4 in"},
]
CROWDED = {
    "name": "A load case with a name far too long to stand under any drawing at all",
    "uniform": "1250 lb/ft",
    "moving": "12 kip",
    "points": [{"force": f"{n}250 lb", "position": f"{n} in"} for n in range(1, 13)],
}
BEAMS = [
    {"type": "beam", "section": section, "span": span, "load": [CROWDED]}
    for section in SECTIONS
    for span in ("12 in", "100 ft")
]
COLUMNS = [
    {"type": "column", "section": section, "length": length, "load": [{"axial": "125 kip"}]}
    for section in (SECTIONS[3], {"diameter": "3 in"})
    for length in ("6 in", "100 ft")
]


@pytest.mark.parametrize("system", ["us", "si"])
@pytest.mark.parametrize("calc", BEAMS + COLUMNS)
def test_no_label_lies_on_another(calc, system, monkeypatch):
    placed, label = {}, Canvas.label

    def spy(canvas, text, *places, **options):
        label(canvas, text, *places, **options)
        placed.setdefault(canvas, []).append((text, canvas.taken[-1]))

    monkeypatch.setattr(Canvas, "label", spy)
    draw(worked({"method": "fpl-1184", **calc}, units=system).figure, system)
    assert len(placed) == 2
    for labels in placed.values():
        assert [(a, b) for (a, first), (b, second) in combinations(labels, 2) if first.overlaps(second)] == []


def test_a_drawing_that_is_not_to_scale_says_so():
    stocky, slender = (draw(worked({"method": "fpl-1184", **calc}).figure, "us") for calc in BEAMS[2:4])
    assert "enlarged" in slender
    assert "enlarged" not in stocky
