"""Draws a footing in section and in plan, with its post, its bars and the soil."""

import cmath
import math

from calcreport.engine.lengths import dimension_text
from calcreport.figures.footing import Footing, FootingBars
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import arrow, dimension
from calcreport.sheet.drawings.tools.canvas import HEAVY, HIDDEN, NO_PEN, OUTLINE, PAGE_WIDTH, THIN, Canvas, rectangle
from calcreport.units import System

_HEIGHT, _SECTION_WIDTH = 124, 330
_BOTTOM = _HEIGHT - 33  # of the footing, in the section
_STUB = 14  # of the post above grade
_PLAN_SIZE = 88
_EARTH = 20  # drawn to each side
_SOIL = "#f4f1ea"


def draw(footing: Footing, system: System) -> str:
    return _section(footing, system) + _plan(footing, system)


def _section(footing: Footing, system: System) -> str:
    canvas = Canvas(_SECTION_WIDTH, _HEIGHT, "Section through the footing")
    scale = min(150 / footing.width, (_BOTTOM - _STUB - 18) / (footing.thickness + footing.soil_depth))
    half, base = footing.width * scale / 2, complex(_SECTION_WIDTH / 2 - 14, _BOTTOM)
    top = base - 1j * footing.thickness * scale
    grade, reach = top - 1j * footing.soil_depth * scale, half + _EARTH

    earth = rectangle(grade - reach, base + reach + 5j)
    canvas.polygon(earth, NO_PEN, _SOIL)
    parts.hatch(canvas, earth, cmath.rect(1, -math.pi / 4), 9)
    canvas.line(grade - reach - 6, grade + reach + 6, pen=OUTLINE)
    canvas.label("Grade", grade - half - 2 - 5j, anchor="end")
    pad = rectangle(top - half, base + half)
    parts.material(canvas, pad, "concrete", None)
    canvas.polygon(pad, HEAVY)
    head = grade - 1j * _STUB
    if footing.post:
        side = footing.post * scale / 2
        parts.material(canvas, rectangle(head - side, top + side), "wood", 1j)
        canvas.line(head - side, top - side, top + side, head + side, pen=OUTLINE)
        parts.break_line(canvas, head - side - 3, head + side + 3)
        canvas.label(f"{dimension_text(footing.post, system)} post", head + side + 6 + 3j, anchor="start")
    arrow(canvas, head - 17j, head - 3j)

    dimension(canvas, base - half, base + half, 1j, 11, dimension_text(footing.width, system))
    dimension(canvas, top - half, base - half, -1, _EARTH + 10, dimension_text(footing.thickness, system))
    if footing.soil_depth:
        text = f"{dimension_text(footing.soil_depth, system)} soil"
        dimension(canvas, grade - half, top - half, -1, _EARTH + 10, text)
    if footing.bars:
        _bars_in_section(canvas, footing.width, footing.bars, base, scale, system)
    canvas.label("Section", complex(base.real, _HEIGHT), bold=True)
    return canvas.svg()


def _offsets(width: float, bars: FootingBars) -> list[float]:
    """Return each bar's distance from the center line."""
    outer = width / 2 - bars.cover - bars.diameter / 2
    return [outer * (2 * at / (bars.count - 1) - 1) for at in range(bars.count)]


def _bars_in_section(
    canvas: Canvas, width: float, bars: FootingBars, base: complex, scale: float, system: System
) -> None:
    radius, end = max(bars.diameter * scale / 2, 0.9), (width / 2 - bars.cover) * scale
    underside = base - 1j * bars.cover * scale
    lower, upper = underside - 1j * radius, underside - 3j * radius
    canvas.line(lower - end, lower + end, pen=HEAVY._replace(width=2 * radius))
    for offset in _offsets(width, bars):
        canvas.circle(upper + offset * scale, radius, THIN, "#000")
    edge = width * scale / 2
    dimension(canvas, underside + end, base + edge, 1, _EARTH + 6, f"{dimension_text(bars.cover, system)} clear")
    note = upper + edge + _EARTH + 6 - 13j
    canvas.line(upper + end, note - 5, note)
    canvas.label(f"{bars.callout} each way", note + 2, anchor="start")


def _plan(footing: Footing, system: System) -> str:
    canvas = Canvas(PAGE_WIDTH - _SECTION_WIDTH, _HEIGHT, "Plan of the footing")
    half, scale = _PLAN_SIZE / 2, _PLAN_SIZE / footing.width
    center = complex(canvas.width / 2 - 10, _BOTTOM + 2 - half)
    size = dimension_text(footing.width, system)
    if footing.is_round:
        canvas.circle(center, half, HEAVY, parts.FILLS["concrete"])
        dimension(canvas, center - half, center + half, 1j, half + 9, f"{size} diameter")
    else:
        corner = half * (1 + 1j)
        canvas.polygon(rectangle(center - corner, center + corner), HEAVY, parts.FILLS["concrete"])
        dimension(canvas, center - corner.conjugate(), center + corner, 1j, 9, size)
        dimension(canvas, center + corner.conjugate(), center + corner, 1, 9, size)
    if bars := footing.bars:
        inner = footing.width / 2 - bars.cover
        for offset in _offsets(footing.width, bars):
            end = math.sqrt(max(inner**2 - offset**2, 0)) if footing.is_round else inner
            ends = complex(-end, offset) * scale, complex(end, offset) * scale
            canvas.lines([[center + point * turn for point in ends] for turn in (1, 1j)], HIDDEN)
    if footing.post:
        corner = footing.post * scale / 2 * (1 + 1j)
        post = rectangle(center - corner, center + corner)
        canvas.polygon(post, OUTLINE, parts.FILLS["wood"])
        canvas.lines([post[::2], post[1::2]], THIN)
    canvas.label("Plan", complex(center.real, _HEIGHT), bold=True)
    return canvas.svg()
