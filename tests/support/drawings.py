"""Building a joint's figure, and reading a drawing back from its SVG."""

import re
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple
from xml.etree import ElementTree

from calcreport.figures.joint import Joint
from calcreport.geometry.joint import JointGeometry, Layer
from calcreport.geometry.outline import Outline
from calcreport.geometry.pattern import Pattern
from calcreport.geometry.vectors import X
from calcreport.sheet.drawings import draw
from calcreport.sheet.drawings.tools.canvas import TEXT_SIZE, Area, label_width

SVG = "{http://www.w3.org/2000/svg}"


class Member(NamedTuple):
    material: str
    thickness: float | None
    width: float | None = None
    angle: float = 0
    end: float | None = None
    edge: float | None = None
    end_grain: bool = False

    def layer(self, force, count=1):
        outline = replace(Outline.under(force, self.angle), end=self.end, edge=self.edge, width=self.width)
        return Layer(self.material, outline, self.thickness, count, self.end_grain)


def joint_of(fastener, main, side, side_count=1, gap=0, pattern=None, **marks):
    geometry = JointGeometry(pattern or Pattern(), main.layer(X), side.layer(-X, side_count), gap)
    return Joint(fastener, geometry, **marks)


def views(figure, system="us"):
    return list(ElementTree.fromstring(f"<p>{draw(figure, system)}</p>"))


def drawing_faults(figure, system="us"):
    """Labels that overlap, and anything outside its frame."""
    faults = []
    for view in views(figure, system):
        _, _, width, height = map(float, view.get("viewBox").split())
        labels = []
        for text in view.iterfind(f"{SVG}text[@x]"):
            x, y, length = (
                float(text.get("x")),
                float(text.get("y")),
                label_width(text.text, "font-weight" in text.attrib),
            )
            labels.append((text.text, Area(x, y - TEXT_SIZE + 2, x + length, y)))
        faults += [f"{a} overlaps {b}" for (a, one), (b, other) in combinations(labels, 2) if one.overlaps(other)]
        points = [(area.right, area.bottom) for _, area in labels]
        for path in view.iter(f"{SVG}path"):
            points += [(float(x), float(y)) for x, y in re.findall(r"[ML](\S+) ([-\d.]+)", path.get("d"))]
        faults += [f"({x}, {y}) is outside the frame" for x, y in points if not (0 <= x <= width and 0 <= y <= height)]
    return faults


def figures_of(calculation, kind):
    """Those in the working, by the name of their class."""
    figures = (getattr(item, "figure", None) for item in calculation.items)
    return [figure for figure in figures if type(figure).__name__ == kind]
