"""Draws a round column's section with its equivalent square, and its elevation."""

from calcreport.engine.lengths import dimension_text, length_text, span_text
from calcreport.figures.member import Column
from calcreport.sheet.drawings.tools import parts, profile
from calcreport.sheet.drawings.tools.annotations import arrow, dimension, with_separators
from calcreport.sheet.drawings.tools.canvas import CENTER, HEAVY, OUTLINE, Canvas
from calcreport.units import System

_HEIGHT, _WIDTH = 130, 300
_TOP, _FOOT = 34, 114
_MAX_DIAMETER, _MIN_DIAMETER = 90, 2.5


def draw(column: Column, system: System) -> str:
    return profile.draw_profile(column.profile, system, _HEIGHT, column.side) + _elevation(column, system)


def _elevation(column: Column, system: System) -> str:
    canvas = Canvas(_WIDTH, _HEIGHT, "Elevation of the column, with its load")
    small, butt = column.profile.width, column.profile.butt or column.profile.width
    scale = min((_FOOT - _TOP) / column.length, _MAX_DIAMETER / butt)
    stretch = max(scale, _MIN_DIAMETER / butt)
    foot = complex(_WIDTH / 2, (_TOP + _FOOT + column.length * scale) / 2)
    head = foot - 1j * column.length * scale
    above, below = small * stretch / 2, butt * stretch / 2

    outline = [head - above, head + above, foot + below, foot - below]
    parts.material(canvas, outline, "wood", 1j)
    canvas.polygon(outline, OUTLINE)
    canvas.line(foot - below - 5, foot + below + 5, pen=HEAVY)
    arrow(canvas, head - 23j, head - 1j)
    if column.load:
        canvas.label(with_separators(column.load), head - 28j)
    dimension(canvas, head - above, foot - below, -1, 14, span_text(column.length, system))

    if column.profile.butt and column.profile.design_diameter:
        third = head + (foot - head) / 3
        canvas.line(third - below - 5, third + below + 8, pen=CENTER)
        notes = [
            (third, f"{dimension_text(column.profile.design_diameter, system)} at the third point"),
            (head, f"small end {length_text(small, system)}"),
            (foot, f"large end {length_text(butt, system)}"),
        ]
    else:
        notes = [((head + foot) / 2, f"diameter {length_text(small, system)}")]
    for at, text in notes:
        away = -1j if at == head else 1j
        canvas.label(text, *(at + below + 10 + away * shift for shift in (0, 5, 9)), anchor="start")
    caption = "Elevation, to scale" if stretch == scale else "Elevation, width enlarged"
    canvas.label(caption, complex(_WIDTH / 2, _HEIGHT), bold=True)
    return canvas.svg()
