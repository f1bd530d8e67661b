"""Draws a washer on its member, in plan and in section, to scale."""

from calcreport.engine.lengths import length_text
from calcreport.figures.washer import Washer
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import arrow, dimension, grain_arrow
from calcreport.sheet.drawings.tools.canvas import CENTER, OUTLINE, PAGE_WIDTH, Canvas, rectangle
from calcreport.units import System

_WIDTH, _HEIGHT = PAGE_WIDTH / 2, 110


def draw(washer: Washer, system: System) -> str:
    return _plan(washer, system) + _section(washer, system)


def _plan(washer: Washer, system: System) -> str:
    canvas = Canvas(_WIDTH, _HEIGHT, "Plan of the washer")
    across = washer.member_width or 1.5 * washer.width
    along = max(2 * washer.length, 1.2 * across)
    scale = min((_WIDTH - 110) / along, (_HEIGHT - 42) / max(across, washer.width))
    center = complex(_WIDTH / 2, _HEIGHT / 2 + 1)
    member, plate = (complex(*size) * scale / 2 for size in ((along, across), (washer.length, washer.width)))

    outline = top_left, top_right, bottom_right, bottom_left = rectangle(center - member, center + member)
    parts.material(canvas, outline, "wood", 1)
    parts.break_line(canvas, top_left, bottom_left)
    parts.break_line(canvas, top_right, bottom_right)
    for edge in ((top_left, top_right), (bottom_left, bottom_right)):
        if washer.member_width:
            canvas.line(*edge, pen=OUTLINE)
        else:
            parts.break_line(canvas, *edge)
    if washer.is_round:
        canvas.circle(center, plate.real, OUTLINE, parts.METAL)
    else:
        canvas.polygon(rectangle(center - plate, center + plate), OUTLINE, parts.METAL)
    canvas.circle(center, washer.hole * scale / 2, OUTLINE, "#fff")
    grain_arrow(canvas, bottom_left + complex(member.real / 4, -min(7, member.imag)), 1, min(14, member.real / 3))

    rise = 0 if washer.is_round else plate.imag
    ends = [center + complex(x, -rise) for x in (-plate.real, plate.real)]
    dimension(
        canvas, ends[0], ends[1], -1j, max(member.imag, plate.imag) - rise + 6, length_text(washer.length, system)
    )
    if not washer.is_round:
        corners = center - plate, center - plate.conjugate()
        dimension(canvas, *corners, -1, member.real - plate.real + 9, length_text(washer.width, system))
    if washer.member_width:
        dimension(canvas, top_right, bottom_right, 1, 9, length_text(washer.member_width, system))
    shape = "round washer" if washer.is_round else "square washer" if washer.length == washer.width else "plate"
    canvas.label(f"Plan: {shape}, to scale", complex(_WIDTH / 2, _HEIGHT), bold=True)
    return canvas.svg()


def _section(washer: Washer, system: System) -> str:
    """Draw the section with the bolt pulled to the right, which presses the washer into the wood."""
    canvas = Canvas(_WIDTH, _HEIGHT, "Section through the washer")
    reach = (_HEIGHT - 30) / 2
    scale = min(1.5 * reach / washer.length, 26 / washer.hole, 24 / (washer.thickness or washer.length / 10))
    face, depth = complex(_WIDTH / 2 - 10, reach + 8), 55
    half, hole, bolt = washer.length * scale / 2, washer.hole * scale, (washer.bolt or washer.hole) * scale
    thickness = max(1, (washer.thickness or washer.length / 12) * scale)

    outline = top_left, top_right, bottom_right, bottom_left = rectangle(face - reach * 1j, face + depth + reach * 1j)
    parts.material(canvas, outline, "wood", 1j)
    canvas.line(top_left, bottom_left, pen=OUTLINE)
    for edge in ((top_left, top_right), (top_right, face + depth - 0.5j * bolt), (bottom_left, bottom_right)):
        parts.break_line(canvas, *edge)
    parts.break_line(canvas, face + depth + 0.5j * bolt, bottom_right)
    for direction in (1j, -1j):
        canvas.polygon(
            rectangle(face + direction * hole / 2, face - thickness + direction * half), OUTLINE, parts.FILLS["steel"]
        )
    canvas.polygon(rectangle(face - thickness - 0.5j * bolt, face + depth + 6 + 0.5j * bolt), OUTLINE, parts.METAL)
    head = face - thickness - 0.65 * bolt
    parts.hexagon(canvas, head, 0.65 * bolt, bolt)
    canvas.line(head - 4, face + depth + 9, pen=CENTER)
    arrow(canvas, face + depth + 12, face + depth + 36)
    canvas.label("load", face + depth + 24 + 9j)
    edges = face - thickness - 1j * half, face - thickness + 1j * half
    dimension(canvas, *edges, -1, 0.65 * bolt + 10, length_text(washer.length, system))
    caption = f"Section along the grain: {length_text(washer.hole, system)} hole"
    canvas.label(caption, complex(_WIDTH / 2, _HEIGHT), bold=True)
    return canvas.svg()
