"""Sketches each yield mode in section: the fastener's bent shape, its hinges and the material that it crushes."""

from itertools import pairwise

from calcreport.figures.yield_mode import YieldMode
from calcreport.sheet.drawings.tools.canvas import HEAVY, NO_PEN, OUTLINE, PAGE_WIDTH, Canvas, Pen, rectangle
from calcreport.units import System

_FASTENER = Pen("#000", 2.2)
_CRUSHED = "#aaa"
_HEIGHT, _MIDDLE, _HALF_DEPTH, _SLIP = 54, 22, 15, 4.5

# The fastener's line from head to point, as (place, rise). Place runs 0 to 1 through the side member and 1 to 2
# through the main member; the side member's hole has risen by 1, and the main member's has fallen by 1.
_SHAPES = {
    "Im": ((0, 1), (2, 1)),
    "Is": ((0, -1), (2, -1)),
    "II": ((0, 1.7), (2, -1.7)),
    "IIIm": ((0, 1), (0.55, 1), (2, -1.8)),
    "IIIs": ((0, 1.8), (1.45, -1), (2, -1)),
    "IV": ((0, 1), (0.55, 1), (1.45, -1), (2, -1)),
}


def draw(figure: YieldMode, system: System) -> str:
    canvas = Canvas(PAGE_WIDTH, _HEIGHT, f"The yield modes, of which mode {figure.governing} governs")
    pitch = min(PAGE_WIDTH / len(figure.modes), 110)
    for index, (mode, value) in enumerate(figure.modes):
        center, governs = PAGE_WIDTH / 2 + pitch * (index - (len(figure.modes) - 1) / 2), mode == figure.governing
        _section(canvas, figure, mode, center)
        text = f"{mode}: {value} governs" if governs else f"{mode}: {value}"
        canvas.label(text, complex(center, 46.5), bold=governs)
        if governs:
            canvas.polygon(rectangle(complex(center - pitch / 2 + 1, 1), complex(center + pitch / 2 - 1, 53)), HEAVY)
    return canvas.svg()


def _section(canvas: Canvas, figure: YieldMode, mode: str, center: float) -> None:
    side, main = (8 if figure.side == "steel" else 22), (10 if figure.main == "steel" else 36)
    # Double shear is single shear and its mirror image, about the middle of the main member.
    reach = main / 2 if figure.double_shear else main
    left = center - (side + reach if figure.double_shear else (side + main) / 2)
    shape = _SHAPES[mode]

    def point(place: float, rise: float, mirrored: bool) -> complex:
        x = left + side * min(place, 1) + reach * max(place - 1, 0)
        return complex(2 * center - x if mirrored else x, _MIDDLE - _SLIP * rise)

    for mirrored in (False, True)[: 1 + figure.double_shear]:
        corners = [point(place, rise, mirrored) for place, rise in shape]
        for start, hole in ((0, 1), (1, -1)):
            near, far = point(start, hole, mirrored), point(start + 1, hole, mirrored)
            canvas.polygon([near, *_between(corners, near.real, far.real), far], NO_PEN, _CRUSHED)
        _block(canvas, point(0, 1, mirrored).real, point(1, 1, mirrored).real, -2)
        canvas.line(*corners, pen=_FASTENER)
        for hinge in corners[1:-1]:
            canvas.circle(hinge, 2.1, OUTLINE, "#fff")
    _block(canvas, left + side, left + side + main, 2)


def _block(canvas: Canvas, start: float, end: float, drop: float) -> None:
    top, bottom = _MIDDLE - _HALF_DEPTH + drop, _MIDDLE + _HALF_DEPTH + drop
    canvas.polygon(rectangle(complex(start, top), complex(end, bottom)))


def _between(corners: list[complex], start: float, end: float) -> list[complex]:
    """Return the part of a polyline between two x coordinates."""

    def at(x: float) -> complex:
        a, b = next((a, b) for a, b in pairwise(corners) if (a.real - x) * (b.real - x) <= 1e-9)
        return a + (b - a) * (x - a.real) / (b.real - a.real)

    return [at(start), *(corner for corner in corners if (corner.real - start) * (corner.real - end) < 0), at(end)]
