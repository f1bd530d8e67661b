"""Draws a steel plate with its holes, in plan and to scale. Its fasteners bear toward the left end."""

from calcreport.figures.plate import Plate
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import LEVEL, dimension, dimension_stack, length_text, spacing_text
from calcreport.sheet.drawings.tools.canvas import NO_PEN, OUTLINE, PAGE_WIDTH, Canvas, rectangle
from calcreport.units import System

_TALLEST, _LONGEST = 62, PAGE_WIDTH - 250
_ABOVE, _BELOW = 8 + 3 * LEVEL, 18


def draw(plate: Plate, system: System) -> str:
    pitch, gage = plate.spacing or 4 * plate.hole, plate.row_spacing or 3 * plate.hole
    side = plate.side_distance or 2 * plate.hole
    row, rows = (plate.per_row - 1) * pitch, (plate.rows - 1) * gage
    length = plate.end_distance + row + plate.stagger + (plate.other_end or 3 * plate.hole)
    width = max(plate.width or 2 * side + rows, side + rows)
    scale = min(_LONGEST / length, _TALLEST / width)
    canvas = Canvas(PAGE_WIDTH, _ABOVE + width * scale + _BELOW, "Plan of the steel plate")
    corner = complex((PAGE_WIDTH - length * scale) / 2, _ABOVE)

    def at(along: float, across: float = 0) -> complex:
        return corner + complex(along, across) * scale

    outline = top_left, top_right, bottom_right, bottom_left = rectangle(at(0), at(length, width))
    canvas.polygon(outline, NO_PEN, parts.METAL)
    canvas.line(top_left, bottom_left, pen=OUTLINE)
    for edge, is_known in (
        ((top_left, top_right), plate.side_distance),
        ((bottom_left, bottom_right), plate.width),
        ((top_right, bottom_right), plate.other_end),
    ):
        canvas.line(*edge, pen=OUTLINE) if is_known else parts.break_line(canvas, *edge)
    for number in range(plate.rows):
        first = plate.end_distance + plate.stagger * (number % 2)
        for place in range(plate.per_row):
            canvas.circle(at(first + place * pitch, side + number * gage), plate.hole * scale / 2, OUTLINE, "#fff")

    end, last = plate.end_distance, plate.end_distance + row
    spans = [(0.0, end, length_text(end, system) + " min" * plate.least_end)]
    if plate.spacing and row:
        spans.append((end, last, spacing_text(plate.per_row, plate.spacing, system)))
    if plate.stagger:
        spans.append((last, last + plate.stagger, length_text(plate.stagger, system)))
    if plate.other_end:
        spans.append((length - plate.other_end, length, length_text(plate.other_end, system)))
    dimension_stack(canvas, [(at(a).real, at(b).real, text) for a, b, text in spans], corner.imag, -1j)
    if plate.side_distance:
        dimension(canvas, at(0), at(0, side), -1, 9, length_text(side, system))
    if plate.row_spacing and rows:
        dimension(canvas, at(0, side), at(0, side + rows), -1, 9, spacing_text(plate.rows, plate.row_spacing, system))
    if plate.width:
        dimension(canvas, top_right, bottom_right, 1, 9, length_text(plate.width, system))
    canvas.label(_caption(plate, system), complex(PAGE_WIDTH / 2, canvas.height), bold=True)
    return canvas.svg()


def _caption(plate: Plate, system: System) -> str:
    plates = f"{plate.count} plates" if plate.count > 1 else "Plate"
    thickness, hole = (length_text(size, system) for size in (plate.thickness, plate.hole))
    return f"{plates}: {thickness}, {plate.steel}, with {hole} holes"
