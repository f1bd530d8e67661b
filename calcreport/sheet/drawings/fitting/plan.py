"""Draws a fitting in plan, to scale. The grain runs across the page, and the strap is pulled at its angle to it."""

import cmath
import math
from collections.abc import Callable
from itertools import pairwise

from calcreport.figures.fitting import Fitting, Shank
from calcreport.figures.joint import Member
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import arrow, dimension, grain_arrow, length_text, spacing_text
from calcreport.sheet.drawings.tools.canvas import HIDDEN, OUTLINE, THIN, Area, Canvas, rectangle
from calcreport.units import System

_Place = Callable[[complex], complex]


def draw_plan(fitting: Fitting, system: System, width: float, height: float) -> str:
    joint, pattern, D = fitting.joint, fitting.joint.pattern, fitting.joint.fastener.diameter
    wood, steel = (joint.main, joint.side) if joint.main.material == "wood" else (joint.side, joint.main)
    pull = cmath.rect(1, -math.radians(wood.angle))
    along, across = pattern.spacing or 5 * D, pattern.row_spacing or 4 * D
    length, breadth = (pattern.per_row - 1) * along, (pattern.rows - 1) * across
    row = [shank for shank in fitting.shanks for _ in range(shank.count)]
    bolts = [
        (complex(n * along - length / 2, r * across - breadth / 2) * pull, shank)
        for r in range(pattern.rows)
        for n, shank in enumerate(row)
    ]
    extent = complex(max(abs(at.real) for at, _ in bolts), max(abs(at.imag) for at, _ in bolts))
    half = wood.width / 2 if wood.width else extent.imag + 2.5 * D
    overhang = max(5 * D, 0.8 * half)
    strap_half = steel.width / 2 if steel.width else breadth / 2 + 0.9 * D
    strap_end = length / 2 + max(overhang, wood.end_distance or 0) + 2 * D
    strap = [p * pull for p in rectangle(complex(-length / 2 - 1.5 * D, -strap_half), complex(strap_end, strap_half))]
    has_end = bool(wood.end_distance) and wood.in_tension
    right = extent.real + (wood.end_distance if wood.end_distance and has_end else overhang)
    member = rectangle(complex(-extent.real - overhang, -half), complex(right, half))

    points = [*strap, *member, complex(0, half + D), complex(0, -half - D)]
    low = complex(min(p.real for p in points), min(p.imag for p in points))
    high = complex(max(p.real for p in points), max(p.imag for p in points))
    headroom = 16 + 22 * abs(pull.imag)
    scale = min((width - 110) / (high - low).real, (height - 40 - headroom) / (high - low).imag)
    center = complex(width / 2 + 4, (height - 40 + headroom) / 2)

    def place(point: complex) -> complex:
        return center + (point - (low + high) / 2) * scale

    canvas = Canvas(width, height, "Plan of the fitting")
    _member(canvas, wood, [place(corner) for corner in member], has_end)
    outline = [place(corner) for corner in strap]
    canvas.polygon(outline, THIN if steel is joint.side else HIDDEN, parts.METAL if steel is joint.side else "none")
    if fitting.cross_bolts:
        _cross_bolts(canvas, place, sorted({round(at.real, 6) for at, _ in bolts}), D, half, right)
    for at, shank in bolts:
        _bolt(canvas, place(at), shank, scale)
    if joint.lateral:
        arrow(canvas, place(strap_end * pull) + 3 * pull, place(strap_end * pull) + 24 * pull)
        canvas.label("load", place(strap_end * pull) + 13 * pull + (14 if wood.angle > 45 else 10) * 1j * pull)

    def measure(first: complex, second: complex, outward: complex, distance: float, count: int, size: float) -> None:
        text = spacing_text(count, size, system)
        dimension(canvas, place(first), place(second), outward, distance, text)

    first, last = bolts[-len(row)][0], bolts[-1][0]
    if wood.width:
        measure(member[0], member[3], -1, 9, 2, wood.width)
    if pattern.spacing and len(row) > 1:
        clear = half + D - breadth / 2 if wood.angle == 0 else strap_half - breadth / 2
        measure(first, last, 1j * pull, clear * scale + 7, len(row), pattern.spacing)
    if pattern.row_spacing and pattern.rows > 1:
        measure(bolts[0][0], first, -pull, 1.5 * D * scale + 6, pattern.rows, pattern.row_spacing)
    if wood.end_distance and has_end:
        nearest = max((at for at, _ in bolts), key=lambda at: (round(at.real, 6), -at.imag))
        measure(nearest, member[1], -1j, D * scale + 6, 2, wood.end_distance)
    canvas.label(_legend(fitting, wood, system), complex(width / 2, height - 13.5))
    unknown = (len(row) > 1 and not pattern.spacing) or (pattern.rows > 1 and not pattern.row_spacing)
    caption = "Plan, not to scale: no spacing is given" if unknown else "Plan, to scale where dimensioned"
    if fitting.cross_bolts:
        caption += "; cross bolts are schematic"
    canvas.label(caption, complex(width / 2, height), bold=True)
    return canvas.svg()


def _member(canvas: Canvas, wood: Member, outline: list[complex], has_end: bool) -> None:
    top_left, top_right, bottom_right, bottom_left = outline
    parts.material(canvas, outline, "wood", 1)
    canvas.lines([(top_left, top_right), (bottom_left, bottom_right)], OUTLINE if wood.width else THIN)
    parts.break_line(canvas, top_left, bottom_left)
    if has_end:
        canvas.line(top_right, bottom_right, pen=OUTLINE)
    else:
        # In two halves, since the strap would hide a kink in the middle.
        for corner in (top_right, bottom_right):
            parts.break_line(canvas, corner, (top_right + bottom_right) / 2)
    grain_arrow(canvas, top_left + complex(12, min(6, abs(bottom_left - top_left) / 2)), 1, 14)


def _bolt(canvas: Canvas, at: complex, shank: Shank, scale: float) -> None:
    radius = max(1.1, shank.diameter * scale / 2)
    canvas.circle(at, radius, THIN, "#000")
    if shank.wall:
        canvas.circle(at, radius * (1 - 2 * shank.wall / shank.diameter), THIN, "#fff")
    canvas.taken.append(Area(at.real - radius, at.imag - radius, at.real + radius, at.imag + radius))


def _cross_bolts(canvas: Canvas, place: _Place, columns: list[float], D: float, half: float, end: float) -> None:
    """Draw cross bolts wherever there is room between the bolts. NACA TN 296 gives no size or position for them."""
    gaps = [(left + right) / 2 for left, right in pairwise(columns) if right - left > 2 * D]
    for x in [*gaps, min(columns[-1] + 2 * D, (columns[-1] + end) / 2)]:
        shank = rectangle(complex(x - D / 5, -half), complex(x + D / 5, half))
        canvas.polygon([place(corner) for corner in shank], HIDDEN)
        for direction in (1j, -1j):
            head = rectangle(x - D / 2 + direction * half, x + D / 2 + direction * (half + D / 3))
            canvas.polygon([place(corner) for corner in head], OUTLINE, parts.METAL)


def _legend(fitting: Fitting, wood: Member, system: System) -> str:
    rows = fitting.joint.pattern.rows
    sizes = []
    for shank in fitting.shanks:
        size = f"{rows * shank.count} of {length_text(shank.diameter, system)}"
        sizes.append(f"{size} hollow" if shank.wall else size)
    listed = ", ".join(sizes) if len(sizes) < 4 else f"{len(sizes)} sizes"
    return f"Bolts: {listed}. Load at {wood.angle:.4g}° to the grain."
