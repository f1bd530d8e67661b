"""Draws a section through a joint's fasteners, to scale. They point to the right, or down through a sill.

In the section's own axes, the real part runs along the fasteners from the face, and the imaginary part across them.
"""

from calcreport.engine.lengths import fastener_size, length_text
from calcreport.figures.joint import Bolt, Joint, LagScrew, Nail, Pin
from calcreport.sheet.drawings.joint import details
from calcreport.sheet.drawings.joint.cut import Cut, Slice, cut_through, point_of
from calcreport.sheet.drawings.joint.layout import Layout, along
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import arrow, load_arrow, moment_arrow
from calcreport.sheet.drawings.tools.canvas import HIDDEN, OUTLINE, Area, Canvas, label_width, rectangle
from calcreport.sheet.drawings.tools.chains import Dimension, draw_chains
from calcreport.sheet.drawings.tools.scaling import View, draw_to_fit
from calcreport.units import System


def draw_section(layout: Layout, system: System, width: float, height: float) -> str:
    joint, cut, canvas = layout.joint, cut_through(layout), Canvas(width, height, "Section through the joint")
    dimensions = [*_thicknesses(joint, cut, system), *_lengths(joint, cut, system), *lever_arms(layout, cut, system)]
    dimensions += details.bend_dimensions(layout, cut, system)
    return draw_cut(canvas, layout, cut, dimensions, _caption(joint, system, width))


def draw_cut(canvas: Canvas, layout: Layout, cut: Cut, dimensions: list[Dimension], caption: str) -> str:
    """Draw a section with these dimensions, which are in its own axes."""
    joint = layout.joint
    turn, D = 1j if joint.geometry.down is None else 1, joint.fastener.diameter
    low, high = min(each.low for each in cut.slices), max(each.high for each in cut.slices)
    back = max(cut.slices[-1].end, point_of(joint) or 0) + (cut.cover or 1.4 * D)
    box = [
        corner * turn
        for corner in rectangle(complex(-max(1.4 * D, details.stem_length(joint)), low), complex(back, high))
    ]
    dimensions = [
        each._replace(first=each.first * turn, second=each.second * turn, outward=each.outward * turn)
        for each in dimensions
    ]

    def paint(canvas: Canvas, view: View) -> None:
        with canvas.turned(view.origin, turn):
            for each in cut.slices:
                _member(canvas, cut, each, view.scale)
            _sheathing(canvas, joint, cut, view.scale)
            details.close_slots(canvas, cut, view.scale)
            details.draw_stem(canvas, layout, cut, view.scale)
            for across in cut.fasteners:
                _fastener(canvas, joint, cut, complex(0, across * view.scale), view.scale)
            _loads(canvas, layout, cut, view.scale)
        _overturning(canvas, layout, cut, view, turn)
        draw_chains(canvas, view, dimensions, [box])

    first, last = Area.around(box).corners
    draw_to_fit(canvas, canvas.height - 11, last - first, paint)
    canvas.label(caption, complex(canvas.width / 2, canvas.height), bold=True)
    return canvas.svg()


def _member(canvas: Canvas, cut: Cut, piece: Slice, scale: float) -> None:
    cover = cut.cover if piece is cut.slices[-1] else 0
    layer, end = piece.layer, piece.end + cover
    outline = rectangle(complex(piece.start, piece.low) * scale, complex(end, piece.high) * scale)
    top_left, top_right, bottom_right, bottom_left = outline
    if layer.material == "none":
        canvas.line(top_left - 3, bottom_left - 3, pen=HIDDEN)
        return
    parts.material(canvas, outline, layer.material, 1 if layer.end_grain else None if piece.is_crosscut else 1j)
    if layer.material == "panel":
        parts.hatch(canvas, outline, 1j, 2.5)
    for first, second, is_real in (
        (top_left, top_right, piece.is_real[0]),
        (bottom_left, bottom_right, piece.is_real[1]),
        (top_left, bottom_left, True),
        (top_right, bottom_right, cut.is_whole if cover else layer.thickness and not layer.end_grain),
    ):
        if is_real:
            canvas.line(first, second, pen=OUTLINE)
        else:
            parts.break_line(canvas, first, second)


def _between(joint: Joint, cut: Cut) -> tuple[tuple[float, float], tuple[float, float]]:
    """Return the extents of the sheathing, which lies against the main member, and of the open gap."""
    first, second, *_ = cut.slices
    thickness = joint.geometry.sheathing.thickness if joint.geometry.sheathing else 0
    if first.table == "main":
        return (first.end, first.end + thickness), (first.end + thickness, second.start)
    return (second.start - thickness, second.start), (first.end, second.start - thickness)


def _sheathing(canvas: Canvas, joint: Joint, cut: Cut, scale: float) -> None:
    if layer := joint.geometry.sheathing:
        start, end = _between(joint, cut)[0]
        low, high = min(each.low for each in cut.slices), max(each.high for each in cut.slices)
        parts.sheathing(canvas, complex(start, low) * scale, complex(end, high) * scale, layer.material)


def _fastener(canvas: Canvas, joint: Joint, cut: Cut, face: complex, scale: float) -> None:
    fastener, last = joint.fastener, cut.slices[-1]
    if isinstance(fastener, LagScrew):
        parts.lag_screw(canvas, face, fastener, scale)
    elif not isinstance(fastener, Bolt):
        parts.nail_or_screw(canvas, face, fastener, scale)
    elif cut.cover:
        # A hook points toward the side with more concrete.
        side = 1 if last.high * scale - face.imag >= face.imag - last.low * scale else -1
        parts.anchor_bolt(canvas, face, last.end * scale, fastener, scale, side)
    else:
        (front, back), is_pin = details.recesses(cut), isinstance(fastener, Pin)
        details.draw_recesses(canvas, cut, face, fastener.diameter, not is_pin, scale)
        start, grip = face + front * scale, (last.end - front - back) * scale
        if isinstance(fastener, Pin):
            beyond = max((fastener.length or 0) * scale - grip, 0)
            parts.pin(canvas, start - beyond / 2, grip + beyond, fastener.diameter * scale)
        else:
            near, far = (each.layer.material in ("wood", "panel") for each in (cut.slices[0], last))
            parts.bolt(canvas, start, grip, fastener.diameter * scale, (near, far), nut=True)


def _loads(canvas: Canvas, layout: Layout, cut: Cut, scale: float) -> None:
    """Draw the loads on the members that act in the plane of the section."""
    joint, clear = layout.joint, 1.4 * layout.joint.fastener.diameter * scale + 2
    senses = [sense for force in joint.forces if (sense := round(along(layout.on_page(force), cut.way)))]
    for index, each in enumerate(cut.slices if senses else ()):
        if each.table == "main" and joint.geometry.side.is_slotted:
            continue  # its arrow would hide the slot
        # An arrow stands beside a member that is too thin to hold it.
        at = (each.start + each.end) / 2 * scale
        if (each.end - each.start) * scale < 9 and each.table == "side":
            at = each.start * scale - 6 if index == 0 else each.end * scale + 6
        way = senses[0] * (-1 if each.table == "main" else 1)
        first, last = cut.fasteners[0] * scale - clear, cut.fasteners[-1] * scale + clear
        rooms = [(each.low * scale + 3, first), (last, each.high * scale - 3)]
        if len(cut.fasteners) > 1:
            rooms.append((first + 2 * clear, cut.fasteners[1] * scale - clear))
        ahead = rooms[way > 0]
        start, end = ahead if ahead[1] - ahead[0] >= 14 else max(rooms, key=lambda room: room[1] - room[0])
        half, middle = way * 1j * min(max(end - start, 12), 24) / 2, complex(at, (start + end) / 2)
        load_arrow(canvas, middle - half, middle + half, len(senses) > 1)
    if joint.axial:
        head = complex(-clear - 2, (cut.fasteners[0] + cut.fasteners[-1]) / 2 * scale)
        if faces := details.stem(layout, cut):
            head = complex(-details.stem_length(joint), sum(faces) / 2) * scale - 3
        arrow(canvas, head, head - 18)


def _thicknesses(joint: Joint, cut: Cut, system: System) -> list[Dimension]:
    """Return the dimensions of the members and the gap. The second of a pair is the same as the first."""
    first, second, *_ = cut.slices
    if first.layer.is_slotted:
        return details.leaf_dimensions(joint, cut, system)
    name = {each.table: joint.name_of(each.table) for each in cut.slices}
    if cut.cover:
        name[second.table] = "embedment"
    members = [
        Dimension(complex(each.start, each.low), complex(each.end, each.low), -1j, text, name[each.table])
        for each in (first, second)
        if each.layer.thickness and (text := details.thickness_text(joint, each, system))
    ]
    spans = [(0.0, first.layer.recess, first.low, "recess")] if first.layer.recess else []
    low, (sheathing, gap) = max(first.low, second.low), _between(joint, cut)
    if layer := joint.geometry.sheathing:
        spans.append((*sheathing, low, layer.name))
    if gap[1] - gap[0] > 1e-6:
        spans.append((*gap, low, "gap"))
    return members + [
        Dimension(complex(start, low), complex(end, low), -1j, length_text(end - start, system), name)
        for start, end, low, name in spans
    ]


def _lengths(joint: Joint, cut: Cut, system: System) -> list[Dimension]:
    """Return the dimensions that are measured back from the point of a screw or nail."""
    fastener, point, last = joint.fastener, point_of(joint), cut.slices[-1]
    if isinstance(fastener, Bolt) or point is None:
        return []
    tip = fastener.tip_length if isinstance(fastener, LagScrew) else 0  # a lag screw's penetration leaves it out
    held = min(point - tip, last.end)
    spans = {"penetration": (last.start, held), "through" if held == last.end else "tip": (held, point)}
    if joint.axial or joint.pivots or isinstance(fastener, LagScrew):
        spans["thread"] = (max(point - fastener.thread_length, 0), point)
    under = cut.fasteners[-1] + fastener.diameter
    return [
        Dimension(complex(start, under), complex(end, under), 1j, length_text(end - start, system, "max"), name)
        for name, (start, end) in spans.items()
        if end - start > 1e-6
    ]


def lever_arms(layout: Layout, cut: Cut, system: System) -> list[Dimension]:
    face, names = cut.slices[1].start, ("lever arm", "reversed")
    return [
        Dimension(
            complex(face, along(hole, cut.way)),
            complex(face, along(at, cut.way)),
            1,
            length_text(pivot.arm, system),
            name,
        )
        for (hole, at), pivot, name in zip(layout.pivots, layout.joint.pivots, names, strict=False)
    ]


def _overturning(canvas: Canvas, layout: Layout, cut: Cut, view: View, turn: complex) -> None:
    """Draw each pivot, where the members bear on each other, and the moment that turns about it."""
    if not layout.pivots:
        return
    for _, pivot in layout.pivots:
        tip = view(complex(cut.slices[1].start, along(pivot, cut.way)) * turn)
        canvas.polygon([tip, tip + (6 - 3.5j) * turn, tip + (6 + 3.5j) * turn], OUTLINE, "#000")
        spots = (tip + (18 + step) * turn for step in (0, 6j, -6j, 12j, -12j))
        canvas.label("pivot", *spots, backed=True)
    hole, pivot = layout.pivots[0]
    middle, sense = (cut.fasteners[0] + cut.fasteners[-1]) / 2, 1 if along(pivot - hole, cut.way) > 0 else -1
    out = max(1.4 * layout.joint.fastener.diameter, details.stem_length(layout.joint))
    center = complex(-out, middle) * view.scale - (12 if layout.joint.axial else -8)
    with canvas.turned(view.origin, turn):
        moment_arrow(canvas, center, 16, 180 + 55 * sense, 180 - 55 * sense, both_ways=len(layout.pivots) > 1)
    canvas.label("M", view.origin + (center - 23) * turn, bold=True)


def _caption(joint: Joint, system: System, width: float) -> str:
    fastener, main, side = joint.fastener, joint.geometry.main, joint.geometry.side
    noun = {Bolt: "bolt", Pin: "pin", LagScrew: "lag screw", Nail: "nail"}.get(type(fastener), "screw")
    length = None if isinstance(fastener, Bolt) or side.material == "none" else fastener.length
    caption = f"Section: {fastener_size(fastener.diameter, length, system)} {noun}" + " in end grain" * main.end_grain
    scale = ", to scale" if main.thickness and side.thickness else ", to scale where dimensioned"
    return caption + scale if label_width(caption + scale, bold=True) < width - 2 else caption
