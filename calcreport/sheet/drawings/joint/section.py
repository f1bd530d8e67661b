"""Draws a section through a joint's fasteners, to scale. They point to the right, or down through a sill."""

from typing import NamedTuple

from calcreport.figures.joint import Bolt, Joint, LagScrew, Nail
from calcreport.sheet.drawings.joint.cut import Cut, Layer, cut_through, point_of
from calcreport.sheet.drawings.joint.layout import downward
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import (
    LEVEL,
    arrow,
    dimension,
    dimension_stack,
    dimension_thickness,
    length_text,
    load_arrow,
    moment_arrow,
)
from calcreport.sheet.drawings.tools.canvas import HIDDEN, OUTLINE, Canvas, label_width, rectangle
from calcreport.units import System

_MARGIN = 30
_ABOVE = 2 * LEVEL + 8


class _Frame(NamedTuple):
    """The section's position. Its local axes, in points, are along the fasteners from the face, and across them."""

    origin: complex
    way: complex
    scale: float
    low: float  # where the members are broken off
    high: float

    def on_page(self, inches: float, across: float) -> complex:
        return self.origin + complex(inches * self.scale, across) * self.way

    def span(self, layer: Layer) -> tuple[float, float]:
        low, high = layer.low, layer.high
        return self.low if low is None else low * self.scale, self.high if high is None else high * self.scale


def draw_section(joint: Joint, system: System, width: float, height: float) -> str:
    cut, canvas = cut_through(joint), Canvas(width, height, "Section through the joint")
    frame = _frame(joint, cut, width, height)
    with canvas.turned(frame.origin, frame.way):
        for layer in cut.layers:
            _member(canvas, layer, frame, joint.fastener.diameter)
        for across in cut.fasteners:
            _fastener(canvas, joint, cut, complex(0, across * frame.scale), frame.scale)
        _loads(canvas, joint, cut, frame)
    canvas.label(_caption(joint, system, width), complex(width / 2, height), bold=True)
    (_dimension_level if frame.way == 1 else _dimension_upright)(canvas, joint, cut, frame, system)
    if joint.lever_arm:
        _overturning(canvas, joint, cut, frame, f"lever arm {length_text(joint.lever_arm, system)}")
    return canvas.svg()


def _frame(joint: Joint, cut: Cut, width: float, height: float) -> _Frame:
    D, point, grip, (low, high) = joint.fastener.diameter, point_of(joint), cut.layers[-1].end, cut.reach
    left = (point or 0) - getattr(joint.fastener, "length", 0) - (D if point else 1.4 * D)
    right = max(grip, point) if point else grip + (3 if joint.main.material == "concrete" else 1.4) * D
    is_whole = all(layer.low is not None and layer.high is not None for layer in cut.layers)
    spread = max((high - low) * (1 if is_whole else 1.3), cut.fasteners[-1] - cut.fasteners[0] + 4.6 * D)
    is_upright = joint.built == "sill" and not joint.lever_arm
    if is_upright:
        along, across = (24.0, height - 18), (84.0, width - (52 if point else 10))
    else:
        margins = (_MARGIN + 12, _MARGIN + 52) if joint.lever_arm else (_MARGIN, _MARGIN)
        along, across = (margins[0], width - margins[1]), (_ABOVE, height - (3 * LEVEL + 19 if point else 22))
        if point and not isinstance(joint.fastener, LagScrew):
            across = (_ABOVE, across[1] + LEVEL)
    scale = min((along[1] - along[0]) / (right - left), (across[1] - across[0]) / spread)
    middle, half = (low + high) / 2 * scale, (across[1] - across[0]) / 2
    face, center = (sum(along) - (right + left) * scale) / 2, sum(across) / 2
    origin = complex(center + middle, face) if is_upright else complex(face, center - middle)
    return _Frame(origin, 1j if is_upright else 1, scale, middle - half, middle + half)


def _member(canvas: Canvas, layer: Layer, frame: _Frame, D: float) -> None:
    member, (low, high) = layer.member, frame.span(layer)
    end = layer.end + (3 * D if member.material == "concrete" and layer.start else 0)
    outline = rectangle(complex(layer.start * frame.scale, low), complex(end * frame.scale, high))
    top_left, top_right, bottom_right, bottom_left = outline
    if member.material == "none":
        canvas.line(top_left - 3, bottom_left - 3, pen=HIDDEN)
        return
    parts.material(canvas, outline, member.material, 1 if member.end_grain else None if layer.is_crosscut else 1j)
    if member.material == "panel":
        parts.hatch(canvas, outline, 1j, 2.5)
    has_back = member.thickness and not member.end_grain and member.material != "concrete"
    for first, second, is_true in (
        (top_left, top_right, layer.low is not None),
        (bottom_left, bottom_right, layer.high is not None),
        (top_left, bottom_left, True),
        (top_right, bottom_right, has_back),
    ):
        if is_true:
            canvas.line(first, second, pen=OUTLINE)
        else:
            parts.break_line(canvas, first, second)


def _fastener(canvas: Canvas, joint: Joint, cut: Cut, face: complex, scale: float) -> None:
    fastener, first, last = joint.fastener, cut.layers[0], cut.layers[-1]
    if isinstance(fastener, LagScrew):
        parts.lag_screw(canvas, face, fastener, scale)
    elif isinstance(fastener, Bolt):
        washers = (first.member.material in ("wood", "panel"), last.member.material in ("wood", "panel"))
        parts.bolt(
            canvas, face, last.end * scale, fastener.diameter * scale, washers, last.member.material != "concrete"
        )
    else:
        parts.nail_or_screw(canvas, face, fastener, scale)


def _loads(canvas: Canvas, joint: Joint, cut: Cut, frame: _Frame) -> None:
    scale, clear = frame.scale, 1.4 * joint.fastener.diameter * frame.scale + 2
    # A load along a sill is square to its section.
    for index, layer in enumerate(cut.layers if joint.lateral and (frame.way == 1 or joint.side.angle) else ()):
        # An arrow stands beside a member that is too thin to hold it.
        at = (layer.start + layer.end) / 2 * scale
        if (layer.end - layer.start) * scale < 9 and layer.member is joint.side:
            at = layer.start * scale - 6 if index == 0 else layer.end * scale + 6
        (low, high), way = frame.span(layer), downward(joint) * (-1 if layer.member is joint.main else 1)
        rooms = [(low + 4, cut.fasteners[0] * scale - clear), (cut.fasteners[-1] * scale + clear, high - 4)]
        ahead = rooms[way > 0]
        start, end = ahead if ahead[1] - ahead[0] >= 12 else max(rooms, key=lambda room: room[1] - room[0])
        half = way * 1j * min(max(end - start, 12), 24) / 2
        middle = complex(at, (start + end) / 2)
        load_arrow(canvas, middle - half, middle + half, joint.reverses)
    if joint.axial:
        head = complex(-clear - 2, (cut.fasteners[0] + cut.fasteners[-1]) / 2 * scale)
        room = (frame.origin / frame.way).real + head.real - 1
        arrow(canvas, head, head - min(22, room))


def _thickness_text(joint: Joint, layer: Layer, system: System) -> str:
    name = "embedment" if layer.member.material == "concrete" else joint.name_of(layer.member)
    return f"{name} {length_text(layer.member.thickness or 0, system)}"


def _lengths(joint: Joint, cut: Cut) -> dict[str, float]:
    """Return the dimensions that are measured back from the point of a screw or nail."""
    fastener, point = joint.fastener, point_of(joint)
    if isinstance(fastener, Bolt) or point is None:
        return {}
    held = "far side" if joint.side_count > 1 else joint.name_of(joint.main)
    through = point - cut.layers[-1].end
    lengths = {"through": through} if through > 1e-6 else {f"in {held}": point - cut.layers[-1].start}
    if joint.side.material == "none":
        lengths["thread"] = min(fastener.thread_length, point)
    elif isinstance(fastener, LagScrew):
        lengths |= {"thread": fastener.thread_length, "length": fastener.length}
    else:
        lengths["thread"] = fastener.thread_length
    return {name: length for name, length in lengths.items() if length > 1e-6}


def _dimension_level(canvas: Canvas, joint: Joint, cut: Cut, frame: _Frame, system: System) -> None:
    top = min(frame.span(layer)[0] for layer in cut.layers) - 2
    bottom = max(frame.span(layer)[1] for layer in cut.layers) + 2
    for index, layer in enumerate(cut.layers):
        if layer.member.thickness:
            ends = frame.on_page(layer.start, top), frame.on_page(layer.end, top)
            dimension_thickness(canvas, *ends, _thickness_text(joint, layer, system), index - 1)
    point, lengths = point_of(joint) or 0, _lengths(joint, cut)
    spans = [
        (frame.on_page(point - length, 0).real, frame.on_page(point, 0).real, f"{name} {length_text(length, system)}")
        for name, length in lengths.items()
    ]
    dimension_stack(canvas, sorted(spans, reverse=True), frame.on_page(0, bottom).imag, 1j)
    under = (cut.fasteners[-1] + joint.fastener.diameter) * frame.scale
    marks = [point, point - lengths.get("thread", 0)] if lengths else []
    canvas.lines([(frame.on_page(mark, under), frame.on_page(mark, bottom)) for mark in marks])


def _dimension_upright(canvas: Canvas, joint: Joint, cut: Cut, frame: _Frame, system: System) -> None:
    left = max(frame.span(layer)[1] for layer in cut.layers)
    right = min(frame.span(layer)[0] for layer in cut.layers)
    for layer in cut.layers:
        if layer.member.thickness:
            ends = frame.on_page(layer.start, left), frame.on_page(layer.end, left)
            dimension(canvas, *ends, -1, 7, _thickness_text(joint, layer, system))
    point = point_of(joint) or 0
    for name, length in list(_lengths(joint, cut).items())[:1]:
        ends = frame.on_page(point - length, right), frame.on_page(point, cut.fasteners[0] * frame.scale)
        dimension(canvas, *ends, 1, 6, length_text(length, system) + " through" * (name == "through"))


def _overturning(canvas: Canvas, joint: Joint, cut: Cut, frame: _Frame, text: str) -> None:
    """Draw the prying forces: a pull on the first fastener, and bearing between the members at the pivot."""
    assert cut.pivot is not None
    face, back = cut.layers[1].start, max(cut.layers[-1].end, point_of(joint) or 0) + joint.fastener.diameter
    pulled, pivot = cut.fasteners[0] * frame.scale, cut.pivot * frame.scale
    tip = frame.on_page(face, pivot)
    canvas.polygon([tip, tip + 6 - 3.5j, tip + 6 + 3.5j], OUTLINE, "#000")
    canvas.label("pivot", tip + 8 + 6j, anchor="start", backed=True)
    dimension(canvas, frame.on_page(back, pulled), tip, 1, 6, text)
    center = frame.on_page(0, (pulled + pivot) / 2) - 14
    moment_arrow(canvas, center, 18, 240, 120, both_ways=False)
    canvas.label("M", center - 24 - 12j, bold=True)


def _caption(joint: Joint, system: System, width: float) -> str:
    fastener = joint.fastener
    noun = {Bolt: "bolt", LagScrew: "lag screw", Nail: "nail"}.get(type(fastener), "screw")
    size = length_text(fastener.diameter, system)
    if not isinstance(fastener, Bolt | LagScrew) and joint.side.material != "none":
        size += f" × {length_text(fastener.length, system)}"
    caption = f"Section: {size} {noun}" + " in end grain" * joint.main.end_grain
    if joint.gap:
        caption += f", {length_text(joint.gap, system)} gap"
    scale = ", to scale" if joint.main.thickness and joint.side.thickness else ", to scale where dimensioned"
    return caption + scale if label_width(caption + scale, bold=True) < width - 2 else caption
