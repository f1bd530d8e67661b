"""Draws a section through a fitting's first bolt, to scale, with its bore and the member's faces."""

from itertools import accumulate, pairwise

from calcreport.engine.lengths import length_text
from calcreport.figures.fitting import Fitting
from calcreport.geometry.joint import Layer
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import LEVEL, arrow, dimension_stack, dimension_thickness
from calcreport.sheet.drawings.tools.canvas import HIDDEN, OUTLINE, THIN, Canvas, rectangle
from calcreport.units import System

_BIRCH, _PLYWOOD = "#cdb994", "#fff"


def draw_section(fitting: Fitting, system: System, width: float, height: float) -> str:
    joint, geometry, shank = fitting.joint, fitting.joint.geometry, fitting.shanks[0]
    D, members = shank.diameter, (geometry.side, geometry.main, geometry.side)[: 1 + geometry.side.members]
    thicknesses = [member.thickness or D / 3 for member in members]
    starts = [0, *accumulate(thickness + geometry.gap for thickness in thicknesses[:-1])]
    grip = starts[-1] + thicknesses[-1]
    top, bottom = 2 * LEVEL + 8, height - 18 - LEVEL * (bool(fitting.birch) + bool(fitting.plywood))
    scale = min((width - 60) / (grip + 2.4 * D), (bottom - top) / (4.6 * D))
    face = complex((width - (grip + 0.4 * D) * scale) / 2, (top + bottom) / 2)
    canvas = Canvas(width, height, "Section through the fitting")

    for index, (member, start, thickness) in enumerate(zip(members, starts, thicknesses, strict=True)):
        left, right = (face.real + inches * scale for inches in (start, start + thickness))
        _member(canvas, member, rectangle(complex(left, top), complex(right, bottom)))
        if member.thickness:
            text = f"{member.material} {length_text(member.thickness, system)}"
            dimension_thickness(canvas, complex(left, top - 2), complex(right, top - 2), text, index - 1)
        if member is geometry.main and fitting.birch:
            _faces(canvas, fitting, (complex(left, top), complex(right, bottom)), scale, system)
        if joint.forces:
            is_outer_and_thin = right - left < 9 and start != starts[1]
            x = (left + right) / 2 if not is_outer_and_thin else right + 6 if start else left - 6
            direction, reach = -1j if member is geometry.main else 1j, (bottom - top) / 2 - 4
            near = min(max(1.4 * D * scale + 2, reach - 24), reach - 9)
            arrow(canvas, complex(x, face.imag) + direction * near, complex(x, face.imag) + direction * reach)

    washers = members[0].material == "wood", members[-1].material == "wood"
    parts.bolt(canvas, face, grip * scale, D * scale, washers, nut=True)
    if shank.wall:
        bore = (D / 2 - shank.wall) * scale * 1j
        canvas.polygon(
            rectangle(face - 0.65 * D * scale - bore, face + (grip + 1.2 * D) * scale + bore), HIDDEN, "#fff"
        )
    if joint.axial:
        arrow(canvas, face - D * scale - 4, face - D * scale - 26)
    wall = f", {length_text(shank.wall, system)} wall" if shank.wall else ""
    canvas.label(f"Section: {length_text(D, system)} bolt{wall}, to scale", complex(width / 2, height), bold=True)
    return canvas.svg()


def _member(canvas: Canvas, member: Layer, outline: list[complex]) -> None:
    parts.material(canvas, outline, member.material, None if member.outline.to_end.y else 1j)
    canvas.lines([outline[::3], outline[1:3]], OUTLINE)
    parts.break_line(canvas, *outline[:2])
    parts.break_line(canvas, *outline[2:])


def _faces(canvas: Canvas, fitting: Fitting, corners: tuple[complex, complex], scale: float, system: System) -> None:
    near, far = corners
    layers = [("birch", fitting.birch, _BIRCH)]
    if fitting.plywood:
        layers.insert(0, ("plywood", fitting.plywood, _PLYWOOD))
    depths = pairwise([0, *accumulate(thickness * scale for _, thickness, _ in layers)])
    spans = []
    for (name, thickness, fill), (outer, inner) in zip(layers, depths, strict=True):
        for edge, direction in ((near.real, 1), (far.real, -1)):
            strip = rectangle(complex(edge + direction * outer, near.imag), complex(edge + direction * inner, far.imag))
            canvas.polygon(strip, THIN, fill)
        spans.append((near.real + outer, near.real + inner, f"{name} {length_text(thickness, system)}"))
    dimension_stack(canvas, spans, far.imag, 1j)
