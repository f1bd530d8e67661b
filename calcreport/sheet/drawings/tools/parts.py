"""Draws materials and fasteners."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from calcreport.figures.joint import Bolt, LagScrew, Nail, WoodScrew
from calcreport.geometry.joint import Material
from calcreport.sheet.drawings.tools.annotations import zigzag
from calcreport.sheet.drawings.tools.canvas import CENTER, NO_PEN, OUTLINE, TEXTURE, THIN, Canvas, rectangle

FILLS: dict[Material, str] = {"wood": "#faf6ee", "steel": "#9a9a9a", "concrete": "#ececec", "panel": "#f1ebdd"}
METAL = "#d6d6d6"


def hatch(canvas: Canvas, outline: Sequence[complex], direction: complex, pitch: float = 7) -> None:
    """Fill an outline with parallel lines. They are clipped here, because SVG clip paths are slow to print."""
    rotated = [point / direction for point in outline]
    low, high = min(p.imag for p in rotated), max(p.imag for p in rotated)
    count = max(2, round((high - low) / pitch))
    runs = []
    for step in range(1, count):
        y = low + (high - low) * step / count
        crossings = sorted(
            a.real + (b.real - a.real) * (y - a.imag) / (b.imag - a.imag)
            for a, b in pairwise([*rotated, rotated[0]])
            if (a.imag <= y) != (b.imag <= y)
        )
        pairs = zip(crossings[::2], crossings[1::2], strict=True)
        runs += [(complex(start, y) * direction, complex(end, y) * direction) for start, end in pairs]
    canvas.lines(runs, TEXTURE)


def material(canvas: Canvas, outline: Sequence[complex], kind: Material, grain: complex | None) -> None:
    """Fill an outline. Wood is lined along its grain, or cross-hatched where the cut crosses the grain."""
    canvas.polygon(outline, NO_PEN, FILLS[kind])
    if kind == "wood":
        for direction in [grain] if grain else [(1 + 1j) / math.sqrt(2), (1 - 1j) / math.sqrt(2)]:
            hatch(canvas, outline, direction, 7 if grain else 10)
    elif kind == "concrete":
        hatch(canvas, outline, (1 + 1j) / math.sqrt(2), 4)


def sheathing(canvas: Canvas, corner: complex, opposite: complex, kind: str) -> None:
    """Draw a sheet in section, running on beyond both ends. Wood shows its plies, and other boards are hatched."""
    outline = top_left, top_right, bottom_right, bottom_left = rectangle(corner, opposite)
    is_wood = kind not in ("gypsum", "fiberboard", "foam")
    canvas.polygon(outline, NO_PEN, FILLS["panel"] if is_wood else "#fff")
    hatch(canvas, outline, 1j if is_wood else (1 - 1j) / math.sqrt(2), 2 if is_wood else 3)
    canvas.lines([(top_left, bottom_left), (top_right, bottom_right)], OUTLINE)
    break_line(canvas, top_left, top_right)
    break_line(canvas, bottom_left, bottom_right)


def break_line(canvas: Canvas, start: complex, end: complex) -> None:
    """Draw the break line where a member is cut short."""
    canvas.line(*zigzag(start, end))


def _cylinder(canvas: Canvas, start: complex, length: float, diameter: float) -> None:
    canvas.polygon(rectangle(start - 0.5j * diameter, start + length + 0.5j * diameter), OUTLINE, METAL)


def hexagon(canvas: Canvas, start: complex, length: float, diameter: float) -> None:
    """Draw the side view of a hex head or nut for a fastener of this diameter."""
    _cylinder(canvas, start, length, 1.7 * diameter)
    canvas.lines([(start + y * diameter, start + length + y * diameter) for y in (0.42j, -0.42j)], THIN)


def _threaded(canvas: Canvas, start: complex, length: float, diameter: float, thread: float, tip: float) -> None:
    teeth = max(2, min(120, round((thread - tip) / max(0.3 * diameter, 2.4)))) * 2 if thread > tip else 0
    upper = [complex(0, -diameter / 2)]
    upper += [
        complex(length - thread + (thread - tip) * n / teeth, -diameter * (0.36 if n % 2 else 0.5))
        for n in range(teeth)
    ]
    upper.append(complex(length - tip, -diameter / 2))
    outline = [*upper, complex(length, 0), *(point.conjugate() for point in reversed(upper))]
    canvas.polygon([start + point for point in outline], OUTLINE._replace(width=0.6), METAL)
    canvas.lines([(start + point, start + point.conjugate()) for point in upper[1::2]], THIN._replace(width=0.25))


def lag_screw(canvas: Canvas, face: complex, screw: LagScrew, scale: float) -> None:
    """Draw a lag screw pointing right, with its washer against `face`."""
    diameter, start, length = screw.diameter * scale, face - screw.washer_thickness * scale, screw.length * scale
    _threaded(canvas, start, length, diameter, screw.thread_length * scale, screw.tip_length * scale)
    if screw.washer_thickness:
        _cylinder(canvas, start, screw.washer_thickness * scale, 2.6 * diameter)
    hexagon(canvas, start - 0.65 * diameter, 0.65 * diameter, diameter)
    canvas.line(start - 0.65 * diameter - 4, start + length + 6, pen=CENTER)


def nail_or_screw(canvas: Canvas, face: complex, fastener: Nail | WoodScrew, scale: float) -> None:
    """Draw a nail or screw pointing right. A screw's head shape is unknown, so it is drawn flat and slotted."""
    diameter, is_screw = max(fastener.diameter * scale, 1.6), isinstance(fastener, WoodScrew)
    length = fastener.length * scale
    _threaded(canvas, face, length, diameter, fastener.thread_length * scale, min(2 * diameter, length / 3))
    thickness = max((0.6 if is_screw else 0.25) * diameter, 1)
    _cylinder(canvas, face - thickness, thickness, max(fastener.head_diameter * scale, 1.8 * diameter))
    if is_screw:
        canvas.line(face - thickness, face - thickness / 3, pen=OUTLINE)


def bolt(canvas: Canvas, face: complex, grip: float, diameter: float, washers: tuple[bool, bool], nut: bool) -> None:
    """Draw a bolt through `grip` from `face`, in points. Without a far `nut`, draw an anchor with its nut at `face`."""
    near, far = (0.2 * diameter if present else 0 for present in washers)
    _cylinder(canvas, face - near, near + grip + (far + 1.2 * diameter if nut else 0), diameter)
    for start, thickness in ((face - near, near), (face + grip, far)):
        if thickness:
            _cylinder(canvas, start, thickness, 2.6 * diameter)
    head = (0.65 if nut else 0.85) * diameter
    if not nut:
        _cylinder(canvas, face - near - 1.2 * diameter, 1.2 * diameter, diameter)
    hexagon(canvas, face - near - head, head, diameter)
    if nut:
        hexagon(canvas, face + grip + far, 0.85 * diameter, diameter)
    canvas.line(face - diameter - 4, face + grip + (1.4 * diameter if nut else 0) + 4, pen=CENTER)


def pin(canvas: Canvas, start: complex, length: float, diameter: float) -> None:
    """Draw a drift pin from `start`, in points, with its ends chamfered."""
    bevel = diameter / 6
    upper = [complex(0, bevel), complex(bevel, 0), complex(length - bevel, 0), complex(length, bevel)]
    upper = [point - 0.5j * diameter for point in upper]
    canvas.polygon(
        [start + point for point in (*upper, *(each.conjugate() for each in reversed(upper)))], OUTLINE, METAL
    )
    canvas.line(start - 6, start + length + 6, pen=CENTER)


def anchor_bolt(canvas: Canvas, face: complex, length: float, anchor: Bolt, scale: float, side: int = 1) -> None:
    """Draw an anchor of `length` points from its nut at `face`. A hook points to the `side`, which is 1 or -1."""
    D = anchor.diameter * scale
    end = face + length
    if anchor.anchor == "screw":
        lag_screw(canvas, face, LagScrew(D, length + 0.2 * D, 0.9 * length, 0.2 * D, 0.2 * D), 1)
        return
    if anchor.anchor == "adhesive":
        _threaded(canvas, face, length, D, length, 0.05 * D)
        bolt(canvas, face, 0, D, (True, False), nut=False)
        return
    if anchor.anchor != "hook":
        bolt(canvas, face, length, D, (True, False), nut=False)
        if anchor.anchor in ("expansion", "undercut"):
            cone = [complex(-1.4, 0.5), complex(0, 0.75), complex(0, -0.75), complex(-1.4, -0.5)]
            canvas.polygon([end + D * point for point in cone], OUTLINE, METAL)
        if "hex" in anchor.anchor:
            hexagon(canvas, end - 0.65 * D, 0.65 * D, D)
        return
    bolt(canvas, face, length - 1.5 * D, D, (True, False), nut=False)
    tip = D / 2 + max((anchor.hook_length or 3 * anchor.diameter) * scale, D)
    bend = [cmath.rect(1, math.radians(angle)) for angle in range(-90, 1, 15)]
    center = complex(-1.5 * D, D)
    outer, inner = ([center + radius * D * way for way in bend] for radius in (1.5, 0.5))
    hook = [outer[0] - 1, *outer, complex(0, tip), complex(-D, tip), *reversed(inner), inner[0] - 1]
    canvas.lines([[end + complex(point.real, side * point.imag) for point in hook]], OUTLINE, METAL)
