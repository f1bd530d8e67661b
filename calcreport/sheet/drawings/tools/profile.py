"""Draws and dimensions the cross section of a beam or column."""

import math

from calcreport.engine.lengths import dimension_text, length_text
from calcreport.figures.member import Profile
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import dimension, dimension_stack
from calcreport.sheet.drawings.tools.canvas import CENTER, HIDDEN, OUTLINE, THIN, Canvas, rectangle
from calcreport.units import System

WIDTH = 190
_ROOM = complex(84, 92)
_LABELS = 54  # the height of the dimensions above and below, and of the caption
_CAPTIONS = {"rectangle": "Section", "circle": "Section", "diamond": "Section", "i": "I section", "box": "Box section"}


def draw_profile(profile: Profile, system: System, height: float, square: float | None = None) -> str:
    """Draw a cross section. `square` is the side of an equivalent square to draw over a round one."""
    canvas = Canvas(WIDTH, height, "Cross section")
    depth = min(_ROOM.imag, height - _LABELS)
    scale = min(_ROOM.real / (profile.butt or profile.width), depth / (profile.butt or profile.depth))
    center = complex(WIDTH / 2, (height - 12) / 2)
    if profile.shape == "circle":
        _circle(canvas, profile, center, scale, system, square)
    elif profile.shape == "diamond":
        _diamond(canvas, profile, center, scale, system)
    else:
        _rectangular(canvas, profile, center, scale, system)
    canvas.label(f"{_CAPTIONS[profile.shape]}, to scale", complex(WIDTH / 2, height), bold=True)
    return canvas.svg()


def _wood(canvas: Canvas, outline: list[complex]) -> None:
    parts.material(canvas, outline, "wood", None)
    canvas.polygon(outline, OUTLINE)


def _rectangular(canvas: Canvas, profile: Profile, center: complex, scale: float, system: System) -> None:
    half = complex(profile.width, profile.depth) * scale / 2
    top_left, top_right, bottom_right, bottom_left = rectangle(center - half, center + half)

    def size(inches: float) -> str:
        return length_text(inches, system)

    dimension(canvas, top_left, top_right, -1j, 7, size(profile.width))
    dimension(canvas, top_left, bottom_left, -1, 7, size(profile.depth))
    if profile.shape == "rectangle":
        _wood(canvas, rectangle(top_left, bottom_right))
        return

    under, over = top_right + 1j * profile.flange * scale, bottom_right - 1j * profile.tension_flange * scale
    each = profile.web / (2 if profile.shape == "box" else 1)
    thickness = each * scale
    lefts = [top_left.real, top_right.real - thickness] if profile.shape == "box" else [center.real - thickness / 2]
    for left in lefts:
        _wood(canvas, rectangle(complex(left, under.imag), complex(left + thickness, over.imag)))
    _wood(canvas, rectangle(top_left, under))
    dimension(canvas, top_right, under, 1, 7, size(profile.flange))
    if profile.tension_flange:
        _wood(canvas, rectangle(bottom_left, over))
        dimension(canvas, over, bottom_right, 1, 7, size(profile.tension_flange))
    text = f"{'each web' if profile.shape == 'box' else 'web'} {size(each)}"
    dimension_stack(canvas, [(lefts[-1], lefts[-1] + thickness, text)], bottom_right.imag, 1j)


def _diamond(canvas: Canvas, profile: Profile, center: complex, scale: float, system: System) -> None:
    top, right, bottom, left = (center + way * profile.depth * scale / 2 for way in (-1j, 1, 1j, -1))
    _wood(canvas, [top, right, bottom, left])
    canvas.line(left - 5, right + 5, pen=CENTER)
    dimension(canvas, top, right, (1 - 1j) / math.sqrt(2), 7, dimension_text(profile.width / math.sqrt(2), system))


def _circle(
    canvas: Canvas, profile: Profile, center: complex, scale: float, system: System, square: float | None
) -> None:
    diameter = profile.design_diameter or profile.width
    radius = diameter * scale / 2
    _wood(canvas, [center + radius * 1j ** (step / 15) for step in range(60)])
    text = dimension_text(diameter, system)
    if profile.butt:
        text = f"design {text}"
        for end in (profile.width, profile.butt):
            canvas.circle(center, end * scale / 2, HIDDEN)
        canvas.label("dashed: the two ends", center + 1j * (profile.butt * scale / 2 + 8))
    reach = (profile.butt or diameter) * scale / 2
    dimension(canvas, center - radius, center + radius, -1j, reach + 7, text)
    if square:
        half = (1 + 1j) * square * scale / 2
        corners = rectangle(center - half, center + half)
        canvas.polygon(corners, THIN)
        dimension(canvas, corners[1], corners[2], 1, reach - half.real + 6, dimension_text(square, system))
