"""Draws a toe-nail in section: at 30° to the side member, and started a third of its length from that member's end."""

import cmath
import math

from calcreport.engine.lengths import length_text
from calcreport.figures.joint import Joint, Nail
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import arrow, dimension, load_arrow
from calcreport.sheet.drawings.tools.canvas import OUTLINE, PAGE_WIDTH, Canvas, rectangle
from calcreport.units import System

_HEIGHT, _FACE = 150, 66  # the members meet this far down


def draw_toe_nail(joint: Joint, nail: Nail, system: System) -> str:
    canvas, L = Canvas(PAGE_WIDTH, _HEIGHT, "Section through a toe-nail"), nail.length
    scale = min(40 / (L / 3), 60 / (0.6 * L))
    geometry = joint.geometry
    across, depth = (geometry.side.thickness or L / 2) * scale, (geometry.main.thickness or math.inf) * scale
    corner = complex((PAGE_WIDTH - min(across, 110)) / 2, _FACE)
    far, under = corner + min(across, 110), 1j * min(depth, 64)

    main = rectangle(corner - 50, far + 50 + under)
    side = rectangle(corner - 58j, far)
    parts.material(canvas, main, "wood", 1)
    parts.material(canvas, side, "wood", 1j)
    edges = [(main[0], main[1], True), (main[3], main[2], depth <= 64), (main[0], main[3], False)]
    edges += [(main[1], main[2], False), (side[0], side[3], True), (side[1], side[2], across <= 110)]
    for first, second, is_true in (*edges, (side[0], side[1], False)):
        if is_true:
            canvas.line(first, second, pen=OUTLINE)
        else:
            parts.break_line(canvas, first, second)
    head = corner - 1j * L / 3 * scale
    with canvas.turned(head, cmath.rect(1, math.radians(60))):
        parts.nail_or_screw(canvas, 0j, nail, scale)

    dimension(canvas, head, corner, -1, 16, f"start {length_text(round(L / 3 * 16) / 16, system)} from the end")
    for table, at in (("side", far + 24 - 46j), ("main", far + 56 + under / 2)):
        member = geometry.layers[table]
        size = f" {length_text(member.thickness, system)}" if member.thickness else ""
        canvas.label(f"{joint.name_of(table)}{size}", at, anchor="start")
    if joint.forces:
        load_arrow(canvas, far + 4 - 14j, far + 28 - 14j, -joint.forces[0] in joint.forces)
    if joint.axial:
        arrow(canvas, far + 10 - 30j, far + 10 - 54j)
    pattern = geometry.pattern
    caption = f"Section: {length_text(nail.diameter, system)} × {length_text(L, system)} toe-nail, at 30°"
    caption += f", one of {pattern.count}" * (pattern.count > 1)
    if pattern.spacing and pattern.per_row > 1:
        caption += f", {length_text(pattern.spacing, system)} apart"
    if pattern.row_spacing and pattern.rows > 1:
        caption += f", in rows {length_text(pattern.row_spacing, system)} apart"
    caption += f", repeated at {length_text(pattern.repeat.length, system)} on center" if pattern.repeat else ""
    canvas.label(caption, complex(PAGE_WIDTH / 2, _HEIGHT), bold=True)
    return canvas.svg()
