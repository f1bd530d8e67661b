"""Draws a named joint beside what it is part of: the whole guard post, the roof, or all the plies of a beam."""

import math
from dataclasses import replace

from calcreport.engine.lengths import fastener_size, length_text, span_text
from calcreport.figures.joint import Bolt, BuiltUp, Guard, LagScrew, Roof
from calcreport.sheet.drawings.joint.dimensions import dimensions_of
from calcreport.sheet.drawings.joint.layout import Layout
from calcreport.sheet.drawings.joint.plan import draw_plan
from calcreport.sheet.drawings.joint.section import draw_section
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import arrow, dimension, load_arrow
from calcreport.sheet.drawings.tools.canvas import HEAVY, OUTLINE, PAGE_WIDTH, THIN, Canvas, rectangle
from calcreport.sheet.drawings.tools.chains import Dimension, draw_chains
from calcreport.sheet.drawings.tools.scaling import View, draw_to_fit
from calcreport.units import System

_LOW, _HEIGHT = 100, 160  # points


def draw_in_setting(layout: Layout, system: System) -> str:
    setting = layout.joint.setting
    if isinstance(setting, BuiltUp):
        face = Layout(replace(layout.joint, roles={"side": "beam"}), only="side")
        plan = draw_plan(face, system, PAGE_WIDTH - 180, _HEIGHT, caption="Elevation of the loaded face")
        return plan + _draw_plies(layout, setting, system, 180)
    if isinstance(setting, Guard):
        height, width, section = _HEIGHT, 115, 175
        first = _draw_guard(layout, setting, system, width)
    else:
        assert setting
        height, width, section = _HEIGHT if dimensions_of(layout, system) else _LOW, 125, 165
        first = _draw_roof(setting, system, width, height)
    plan = draw_plan(layout, system, PAGE_WIDTH - width - section, height)
    return first + plan + draw_section(layout, system, section, height)


def _wood(canvas: Canvas, corners: list[complex], grain: complex | None) -> None:
    parts.material(canvas, corners, "wood", grain)
    canvas.polygon(corners, OUTLINE)


def _finish(canvas: Canvas, caption: str) -> str:
    canvas.label(caption, complex(canvas.width / 2, canvas.height), bold=True)
    return canvas.svg()


def _draw_guard(layout: Layout, guard: Guard, system: System, width: float) -> str:
    """Draw the post from the side, with outward to the left and zero at the top fastener."""
    canvas, geometry = Canvas(width, _HEIGHT, "The whole guard post"), layout.joint.geometry
    holes = sorted({round(hole.imag, 6) for hole in layout.holes})
    rim = [corner.imag - holes[0] for corner in layout.strips["main"].outlines[0]]
    top, bottom = min(rim), max(rim)
    post, back = geometry.side.thickness or 3.5, geometry.main.thickness or 1.5
    foot = max(corner.imag - holes[0] for corner in layout.strips["side"].outlines[0])
    lines = [hole - holes[0] for hole in holes]
    tied = [lines[0] if sense > 0 else lines[-1] for sense in guard.senses if guard.has_tie]
    height = Dimension(-post - 1j * guard.height, -post, -1, length_text(guard.height, system), "height")

    def paint(canvas: Canvas, view: View) -> None:
        def box(first: complex, second: complex) -> list[complex]:
            return rectangle(view(first), view(second))

        joist = box(complex(back, top), complex(back + 12, bottom))
        canvas.lines([joist[:2], joist[2:]], THIN)
        parts.break_line(canvas, joist[1], joist[2])
        _wood(canvas, box(1j * top, complex(back, bottom)), None)
        _wood(canvas, box(complex(-post, -guard.height - 1), 1j * foot), 1j)
        reach = back if isinstance(fastener := layout.joint.fastener, Bolt) else fastener.length - post
        canvas.lines([(view(complex(-post, line)) - 1.5, view(complex(reach, line))) for line in lines], HEAVY)
        for line in tied:
            canvas.polygon(box(complex(back, line - 0.75), complex(back + 8, line + 0.75)), OUTLINE, parts.METAL)
        canvas.label("tie" if tied else "joist", view(complex(back + 6, top)) - 6j)
        rail = view(-1j * guard.height)
        tail, tip = (rail + 24, rail + 2)[:: guard.senses[0]]
        load_arrow(canvas, tail, tip, len(guard.senses) > 1)
        canvas.label("rail load", rail + 19 + 9j, bold=True)
        draw_chains(canvas, view, [height], [rectangle(complex(-post, -guard.height), 1j * foot)])

    draw_to_fit(canvas, _HEIGHT - 11, complex(post + back + 12, guard.height + max(foot, bottom) + 1), paint)
    return _finish(canvas, "Guard, to scale")


def _draw_roof(roof: Roof, system: System, width: float, height: float) -> str:
    canvas, slope = Canvas(width, height, "The rafters and their tie"), math.tan(math.radians(roof.angle))
    half = min(width / 2 - 10, (height - 72) / slope)
    rise = half * slope
    middle = complex(width / 2, (height - 12 + rise) / 2)
    left, right, ridge = middle - half, middle + half, middle - 1j * rise
    raised = roof.tie_height / (roof.span / 2 * slope) if roof.span else 0
    heel, far_heel = (support + (ridge - support) * raised for support in (left, right))
    canvas.lines([(left, ridge, right), (heel, far_heel)], HEAVY)
    for support in (left, right):
        canvas.polygon([support, support - 3.5 + 6j, support + 3.5 + 6j], OUTLINE)
    canvas.circle(heel, 6, THIN)
    load_line = ridge.imag - 16
    canvas.line(complex(left.real, load_line), complex(right.real, load_line))
    for step in range(7):
        start = complex(left.real + step * half / 3, load_line)
        arrow(canvas, start, start + 11j, THIN, 4)
    canvas.label(f"pitch {roof.pitch}", complex(middle.real, load_line - 7))
    tie = f"tie, {length_text(roof.tie_height, system)} up" if raised else "tie"
    canvas.label(tie, (heel + far_heel) / 2 + 6j, bold=True)
    if roof.span:
        dimension(canvas, left + 6j, right + 6j, 1j, 12, span_text(roof.span, system))
    return _finish(canvas, "Roof, with the heel circled")


def _draw_plies(layout: Layout, beam: BuiltUp, system: System, width: float) -> str:
    """Draw a section through the whole beam, which is loaded on its left face."""
    canvas, joint = Canvas(width, _HEIGHT, "Section through the plies"), layout.joint
    fastener, ply = joint.fastener, joint.geometry.side
    t, n, depth = ply.thickness or 0, beam.plies, ply.outline.width or 0
    top = min(corner.imag for corner in layout.strips["side"].outlines[0])
    lines = sorted({round(hole.imag - top, 6) for hole in layout.holes})
    # Where one fastener does not join them all, the last ply is fastened from the far face.
    faces = [(0.0, 1)]
    if not beam.is_through and n > 2:
        faces = [*((t * number, 1) for number in range(n - 2)), (t * n, -1)]
    corner = complex(n * t, depth)
    dimensions = [
        Dimension(0j, complex(n * t), -1j, f"{n} plies of {length_text(t, system)}"),
        Dimension(complex(n * t), corner, 1, length_text(depth, system)),
    ]

    def paint(canvas: Canvas, view: View) -> None:
        for number in range(n):
            _wood(canvas, rectangle(view(t * number), view(complex(t * (number + 1), depth))), None)
        for number, (face, way) in enumerate(faces):
            for line in lines:
                with canvas.turned(view(complex(face, line)) + 3j * (number % 2), way):
                    if isinstance(fastener, Bolt):
                        D = fastener.diameter * view.scale
                        parts.bolt(canvas, 0j, n * t * view.scale, D, (True, True), nut=True)
                    elif isinstance(fastener, LagScrew):
                        parts.lag_screw(canvas, 0j, fastener, view.scale)
                    else:
                        parts.nail_or_screw(canvas, 0j, fastener, view.scale)
        middle = view(0.5j * depth) - 14
        if senses := {round(layout.on_page(force).imag) for force in joint.forces}:
            load_arrow(canvas, middle - 12j * max(senses), middle + 12j * max(senses), len(senses) > 1)
            canvas.label("load", middle - 13, bold=True)
        draw_chains(canvas, view, dimensions, [rectangle(0j, corner)])

    draw_to_fit(canvas, _HEIGHT - 11, corner, paint)
    size = fastener_size(fastener.diameter, None if isinstance(fastener, Bolt) else fastener.length, system)
    return _finish(canvas, f"Section: {size} fasteners, to scale")
