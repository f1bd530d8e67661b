"""Draws a post or a stud: its elevation on each face, with its loads and bracing, and its section."""

import math

from calcreport.engine.lengths import length_text, span_text
from calcreport.figures.post import Post
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import arrow, dimension, with_separators
from calcreport.sheet.drawings.tools.canvas import CENTER, HEAVY, OUTLINE, THIN, Canvas, rectangle
from calcreport.units import System

_WIDTH, _HEIGHT = 500, 132
_TOP, _FOOT = 27, 110
_DEPTH_VIEW, _BREADTH_VIEW, _SECTION_VIEW = 100, 270, 430  # their centers
_WIDEST, _MAX_BRACES = 16, 12


def draw(post: Post, system: System) -> str:
    canvas = Canvas(_WIDTH, _HEIGHT, "Elevations and section of the column, with its loads and bracing")
    scale = _WIDEST / max(post.depth, post.ply_breadth * post.plies, *(post.plate or ()), post.eccentricity)
    _depth_view(canvas, post, scale, system)
    _breadth_view(canvas, post, scale, system)
    _section(canvas, post, system)
    return canvas.svg()


def _wood(canvas: Canvas, corner: complex, opposite: complex, grain: complex | None) -> None:
    outline = rectangle(corner, opposite)
    parts.material(canvas, outline, "wood", grain)
    canvas.polygon(outline, OUTLINE)


def _brace(canvas: Canvas, tip: complex) -> None:
    """Draw a sideways support, which touches the member at `tip` from the right."""
    canvas.polygon([tip, tip + 6 - 3j, tip + 6 + 3j], OUTLINE, "#fff")


def _ends(canvas: Canvas, post: Post, center: float, half: float) -> None:
    if not post.plate:
        canvas.line(complex(center - half - 8, _FOOT), complex(center + half + 8, _FOOT), pen=HEAVY)
    if not post.ends:
        _brace(canvas, complex(center + half, _TOP + 3))
        _brace(canvas, complex(center + half, _FOOT - 4))


def _depth_view(canvas: Canvas, post: Post, scale: float, system: System) -> None:
    half, head, foot = post.depth * scale / 2, complex(_DEPTH_VIEW, _TOP), complex(_DEPTH_VIEW, _FOOT)
    _wood(canvas, head - half, foot + half, 1j)
    if post.plate:
        width, thickness = post.plate[0] * scale / 2, min(post.plate[1] * scale, 11)
        _wood(canvas, foot - width, foot + width + 1j * thickness, None)
    _ends(canvas, post, _DEPTH_VIEW, half)

    point = head + post.eccentricity * scale
    if post.eccentricity:
        canvas.line(head - 12j, head + 12j, pen=CENTER)
        canvas.label(f"e = {length_text(post.eccentricity, system)}", head - 4 - 8j, anchor="end")
    if post.compression or not post.tension:
        arrow(canvas, point - 23j, point - 1j)
    if post.tension:
        arrow(canvas, point - (12j if post.compression else 1j), point - 25j)
    lines = [f"{label} {way}" for label, way in ((post.compression, "down"), (post.tension, "up")) if label]
    if lines:
        canvas.label(with_separators("\n".join(lines)), point + 6 - 15j, anchor="start")

    if post.side_load:
        left = head - half - 14
        canvas.line(left, left + foot - head, pen=THIN)
        for step in range(7):
            tail = left + (foot - head) * step / 6
            arrow(canvas, tail, tail + 13.5, THIN, 3.5)
        canvas.label(with_separators(post.side_load), left + (foot - head) / 2 - 3, anchor="end")
    if post.moment:
        canvas.label(with_separators(f"M = {post.moment}"), head + (foot - head) / 4 - half - 18, anchor="end")
    dimension(canvas, head + half + 7, foot + half + 7, 1, 10, span_text(post.height, system))
    if post.ends:
        canvas.label(post.ends, foot - half - 6 - 8j, anchor="end")
    caption = "Face of the depth, with maximum loads" if lines or post.side_load or post.moment else "Face of the depth"
    canvas.label(caption, complex(_DEPTH_VIEW, _HEIGHT), bold=True)


def _breadth_view(canvas: Canvas, post: Post, scale: float, system: System) -> None:
    ply, head, foot = post.ply_breadth * scale, complex(_BREADTH_VIEW, _TOP), complex(_BREADTH_VIEW, _FOOT)
    half = ply * post.plies / 2
    for number in range(post.plies):
        _wood(canvas, head - half + ply * number, foot - half + ply * (number + 1), 1j)
    if post.plate:
        _wood(canvas, foot - half - 22, foot + half + 22 + 1j * min(post.plate[1] * scale, 11), 1)
    _ends(canvas, post, _BREADTH_VIEW, half)

    if post.unbraced is None:
        edge = head + half
        canvas.lines([(edge + y * 1j, edge + 5 + (y + 4) * 1j) for y in range(8, _FOOT - _TOP - 10, 4)], THIN)
        canvas.label("braced\ncontinuously", (head + foot) / 2 + half + 9, anchor="start")
    else:
        count = math.ceil(post.height / post.unbraced - 0.01)
        bay = (foot - head) * min(post.unbraced / post.height, 1)
        for number in range(1, count if count <= _MAX_BRACES else 2):
            _brace(canvas, foot + half - bay * number)
        text = f"{span_text(post.unbraced, system)} {'max between braces' if count > 1 else 'unbraced'}"
        dimension(canvas, foot + half + 7 - bay, foot + half + 7, 1, 10, text)
    canvas.label("Face of the breadth; widths enlarged", complex(_BREADTH_VIEW + 10, _HEIGHT), bold=True)


def _section(canvas: Canvas, post: Post, system: System) -> None:
    breadth = post.ply_breadth * post.plies
    size = complex(breadth, post.depth) * 56 / max(breadth, post.depth)
    corner = complex(_SECTION_VIEW, (_TOP + _FOOT) / 2 + 6) - size / 2
    for number in range(post.plies):
        left = corner + size.real * number / post.plies
        _wood(canvas, left, left + complex(size.real / post.plies, size.imag), None)
    dimension(canvas, corner, corner + size.real, -1j, 7, length_text(breadth, system))
    dimension(canvas, corner + size.real, corner + size, 1, 7, length_text(post.depth, system))
    canvas.label("Section", complex(_SECTION_VIEW, _HEIGHT), bold=True)
