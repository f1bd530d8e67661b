"""Draws cast-in anchors in section and in plan. A distance too long to show to scale is drawn broken."""

import cmath
import math
from typing import NamedTuple

from calcreport.figures.anchor import Anchor
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import LEVEL, arrow, dimension, length_text, spacing_text
from calcreport.sheet.drawings.tools.canvas import NO_PEN, OUTLINE, PAGE_WIDTH, Canvas, rectangle
from calcreport.units import System

_WIDTH, _HEIGHT = PAGE_WIDTH / 2, 132


class _Span(NamedTuple):
    start: float  # as drawn, in inches
    end: float
    text: str  # empty where the side is far
    is_broken: bool


def draw(anchor: Anchor, system: System) -> str:
    count, spacing = anchor.across
    far_edge = anchor.width - anchor.edge_distance - (count - 1) * spacing
    across = _spans(anchor, (anchor.edge_distance, far_edge), anchor.across, system)
    along = _spans(anchor, anchor.ends, anchor.along, system)
    return _section(anchor, across, system) + _plan(anchor, along, across)


def _spans(
    anchor: Anchor, sides: tuple[float | None, float | None], line: tuple[int, float], system: System
) -> list[_Span]:
    """A chain of dimensions: from one side of the concrete to the anchors, across them, and to the other side."""
    longest, (count, spacing) = 1.5 * anchor.embedment, line
    first, second = ((side or longest, length_text(side, system) if side else "", longest) for side in sides)
    between = (count - 1) * spacing, spacing_text(count, spacing, system) * (count > 1), (count - 1) * longest
    spans, start = [], 0.0
    for length, text, most in (first, between, second):
        spans.append(_Span(start, start := start + min(length, most), text, length > most))
    return spans


def _places(between: _Span, count: int) -> list[float]:
    return [between.start + (between.end - between.start) * number / max(count - 1, 1) for number in range(count)]


def _section(anchor: Anchor, across: list[_Span], system: System) -> str:
    canvas = Canvas(_WIDTH, _HEIGHT, "Section through the anchor")
    width, depth = across[-1].end, min(anchor.depth, 1.4 * anchor.embedment)
    attached = min(anchor.attached, anchor.embedment / 2)
    scale = min((_WIDTH - 140) / width, (_HEIGHT - 54) / (depth + attached))
    top = complex((_WIDTH - width * scale) / 2 - 14, 22 + attached * scale)
    outline = _, top_right, bottom_right, bottom_left = rectangle(top, top + complex(width, depth) * scale)
    parts.material(canvas, outline, "concrete", None)
    canvas.line(bottom_left, top, top_right, bottom_right, pen=OUTLINE)
    is_deeper = anchor.depth > depth
    parts.break_line(canvas, bottom_left, bottom_right) if is_deeper else canvas.line(*outline[2:], pen=OUTLINE)

    places = [top + place * scale for place in _places(across[1], anchor.across[0])]
    margin = min(across[0].end, width - across[2].start, 4 * anchor.diameter) * scale
    wood = rectangle(places[0] - margin - 1j * attached * scale, places[-1] + margin)
    parts.material(canvas, wood, "wood", None)
    canvas.polygon(wood)
    for place in places:
        _anchor_bolt(canvas, anchor, place, attached, scale)
    if anchor.is_pulled:
        arrow(canvas, wood[0] - 6, wood[0] - 6 - 18j)

    _dimension_line(canvas, across[::2], bottom_left, scale, 1j)
    for distance, name, inches in ((9, "hef ", anchor.effective_embedment), (9, "", anchor.embedment)):
        start, way = (top, -1) if name else (top_right, 1)
        dimension(canvas, start, start + 1j * inches * scale, way, distance, name + length_text(inches, system))
    dimension(canvas, top_right, bottom_right, 1, 50, length_text(anchor.depth, system), broken=is_deeper)
    end = "headed" if anchor.hook is None else f"{length_text(anchor.hook, system)} hook" if anchor.hook else "hooked"
    canvas.label(
        f"Section: {length_text(anchor.diameter, system)} anchor, {end}", complex(_WIDTH / 2, _HEIGHT), bold=True
    )
    return canvas.svg()


def _anchor_bolt(canvas: Canvas, anchor: Anchor, surface: complex, attached: float, scale: float) -> None:
    diameter = min(anchor.diameter * scale, 9)
    bearing, end = anchor.effective_embedment * scale, anchor.embedment * scale
    with canvas.turned(surface, 1j):
        parts.bolt(canvas, complex(-attached * scale), attached * scale + bearing, diameter, (True, False), nut=False)
        reach = 0.85 * diameter if anchor.hook is None else diameter / 2
        hook = min(anchor.hook or 0, 5 * anchor.diameter) * scale
        foot = rectangle(complex(bearing, reach), complex(min(end, bearing + diameter), -reach - hook))
        canvas.polygon(foot, OUTLINE, parts.METAL)


def _plan(anchor: Anchor, along: list[_Span], across: list[_Span]) -> str:
    canvas = Canvas(_WIDTH, _HEIGHT, "Plan of the anchors")
    size = complex(along[-1].end, across[-1].end)
    scale = min((_WIDTH - 100) / size.real, (_HEIGHT - 66) / size.imag)
    corner = complex(_WIDTH / 2 - 18, _HEIGHT / 2) - size * scale / 2
    outline = top_left, top_right, bottom_right, bottom_left = rectangle(corner, corner + size * scale)
    canvas.polygon(outline, NO_PEN, parts.FILLS["concrete"])
    canvas.lines([(top_left, top_right), (bottom_left, bottom_right)], OUTLINE)
    for end, is_near in zip(((top_left, bottom_left), (top_right, bottom_right)), anchor.ends, strict=True):
        canvas.line(*end, pen=OUTLINE) if is_near else parts.break_line(canvas, *end)
    for x in _places(along[1], anchor.along[0]):
        for y in _places(across[1], anchor.across[0]):
            canvas.circle(corner + complex(x, y) * scale, min(max(anchor.diameter * scale / 2, 1.5), 5), NO_PEN, "#000")
    _dimension_line(canvas, along, top_left, scale, -1j)
    _dimension_line(canvas, across, top_right, scale, 1)
    if anchor.shear_angle is not None:
        middle, way = complex(_WIDTH / 2 - 18, bottom_left.imag + 12), cmath.rect(9, math.radians(anchor.shear_angle))
        # Along the edges, the nearer end is checked whichever way the shear acts.
        for is_reversed in anchor.senses if anchor.shear_angle else (False, True):
            tip = way if is_reversed else -way
            arrow(canvas, middle - tip, middle + tip, size=4)
        canvas.label("shear", middle + 13, anchor="start")
    canvas.label("Plan of the concrete", complex(_WIDTH / 2, _HEIGHT), bold=True)
    return canvas.svg()


def _dimension_line(canvas: Canvas, spans: list[_Span], origin: complex, scale: float, outward: complex) -> None:
    way = scale * (1 if outward.imag else 1j)
    for span in spans:
        if span.text:
            ends = origin + span.start * way, origin + span.end * way
            dimension(canvas, *ends, outward, LEVEL / 2, span.text, broken=span.is_broken)
