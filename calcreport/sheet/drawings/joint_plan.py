"""The face of a joint, drawn to scale and dimensioned."""

from calcreport.figures.joint import Joint, Member
from calcreport.sheet.drawings import parts
from calcreport.sheet.drawings.annotations import arrow, dimension, grain_arrow, length_text, spacing_text
from calcreport.sheet.drawings.canvas import (
    HIDDEN,
    NO_PEN,
    OUTLINE,
    TEXTURE,
    THIN,
    Area,
    Canvas,
    label_width,
)
from calcreport.sheet.drawings.joint_layout import Strip, View, fastener_points, left_to_right, member_strips, view_of
from calcreport.units import System

_GRAIN_ARROW = 14  # points long


def plan(joint: Joint, system: System, width: float, height: float) -> str:
    strips = main, side = member_strips(joint)
    view = view_of(joint, strips)
    # An edge distance is written beyond the end at which its member is broken off.
    left, right = (_margin(strip, system) for strip in left_to_right(strips, view))
    scale = min((width - left - right) / view.size.real, (height - 64) / view.size.imag)
    place = view._replace(center=complex((width + left - right) / 2, (height - 22) / 2), scale=scale)
    canvas = Canvas(width, height, "Plan of the joint")

    for strip in strips:
        _draw_member(canvas, strip, place)
    canvas.line(*(place(corner) for corner in main.corners), pen=HIDDEN if main.member.width else TEXTURE)
    radius = max(1.1, joint.fastener.diameter * scale / 2)
    for point in (place(fastener) for fastener in fastener_points(joint)):
        canvas.circle(point, radius, THIN, "#000")
        canvas.taken.append(Area(point.real - radius, point.imag - radius, point.real + radius, point.imag + radius))

    canvas.label(_members_text(joint, system), complex(width / 2, height - 13.5))
    canvas.label(_caption(joint), complex(width / 2, height), bold=True)
    if joint.lateral:
        _mark_loads(canvas, strips, place)
    _dimension_pattern(canvas, joint, strips, place, system)
    _dimension_member(canvas, "main", main, side, place, system)
    _dimension_member(canvas, "side", side, main, place, system)
    _mark_grain(canvas, main, side, place)
    _mark_grain(canvas, side, None, place)
    return canvas.svg()


def _margin(strip: Strip, system: System) -> float:
    return 14 + label_width(_edge_text(strip.member, system))


def _edge_text(member: Member, system: System) -> str:
    if not member.edge_distance:
        return ""
    return _distance_text("edge", member.edge_distance, member.least_edge, system)


def _distance_text(name: str, distance: float, is_least: bool, system: System) -> str:
    text = f"{name} {length_text(distance, system)}"
    return f"{text} min" if is_least else text


def _mark_loads(canvas: Canvas, strips: tuple[Strip, Strip], place: View) -> None:
    """An arrow by each member: under its broken end where there is room, and otherwise beside the joint."""
    reach, lowest = place.size * place.scale / 2, canvas.height - 46
    below = place.center.imag + reach.imag + 18
    for strip, outward in zip(left_to_right(strips, place), (-1, 1), strict=True):
        name, way = ("main", -place.turn) if strip is strips[0] else ("side", place.turn)
        x = place.center.real + outward * (reach.real + (-12 if below <= lowest else 34))
        middle = complex(min(max(x, 24), canvas.width - 24), min(below, lowest))
        arrow(canvas, middle - 11 * way, middle + 11 * way)
        canvas.taken.append(Area(middle.real - 12, middle.imag - 12, middle.real + 12, middle.imag + 12))
        canvas.label(f"load on {name}", middle + (9j if way.real else 18j))


def _draw_member(canvas: Canvas, strip: Strip, place: View) -> None:
    member = strip.member
    outline = cut_near, end_near, end_far, cut_far = [place(corner) for corner in strip.corners]
    if member.material == "steel":
        canvas.polygon(outline, NO_PEN, parts.METAL)
    else:
        parts.material(canvas, outline, member.material, None if member.end_grain else strip.axis * place.turn)
    canvas.lines([(cut_near, end_near)], OUTLINE if member.width or member.edge_distance else THIN)
    canvas.lines([(cut_far, end_far)], OUTLINE if member.width else THIN)
    parts.break_line(canvas, cut_near, cut_far)
    if member.end_distance:
        canvas.line(end_near, end_far, pen=OUTLINE)
    else:
        parts.break_line(canvas, end_near, end_far)


def _mark_grain(canvas: Canvas, strip: Strip, over_it: Strip | None, place: View) -> None:
    """As near the broken end as it can stand clear of the labels, and of a member that lies over this one."""
    if strip.member.material != "wood" or strip.member.end_grain:
        return
    half = _GRAIN_ARROW / 2 / place.scale
    first, last = strip.cut + 1.7 * half, strip.end - 1.7 * half
    # Off the fasteners' center line, which the edge dimension runs along.
    lanes = [(edge + strip.nearest_edge.imag) / 2 for edge in (strip.far_edge, strip.loaded_edge)]
    spots = [complex(first + (last - first) * n / 12, lane) * strip.axis for n in range(13) for lane in lanes]

    def is_clear(spot: complex) -> bool:
        x, y, reach = place(spot).real, place(spot).imag, _GRAIN_ARROW / 2
        hidden = over_it and any(over_it.covers(spot + half * way) for way in (1, -1, 1j, -1j))
        return not hidden and canvas.is_free(Area(x - reach, y - reach, x + reach, y + reach))

    grain_arrow(canvas, place(next(filter(is_clear, spots), spots[0])), strip.axis * place.turn, _GRAIN_ARROW)


def _dimension_member(canvas: Canvas, name: str, strip: Strip, other: Strip, place: View, system: System) -> None:
    member, axis = strip.member, strip.axis

    def measure(first: complex, second: complex, outward: complex, text: str, shift: float = 0) -> None:
        dimension(canvas, place(first * axis), place(second * axis), outward * axis * place.turn, 7, text, shift)

    if member.end_distance:
        # Away from the spacings, which stand below and to the right.
        outward = 1j if (1j * axis * place.turn / (-0.01 - 1j)).real > 0 else -1j
        if 0 < member.angle < 90 and name == "main":
            outward = -outward  # the side member runs on across the other edge
        edge = max(strip.loaded_edge, strip.far_edge, key=lambda edge: edge * outward.imag)
        if other.member.angle == member.angle:  # it lies alongside, and may be the wider
            edge = max(edge, *((corner / axis).imag for corner in other.corners), key=lambda y: y * outward.imag)
        text = _distance_text(f"{name} end", member.end_distance, member.least_end, system)
        # Text that is longer than its dimension runs on past the end, clear of the other member's.
        excess = max(label_width(text) + 4 - member.end_distance * place.scale, 0)
        measure(strip.nearest_end, complex(strip.end, edge), outward, text, excess / 2 * (axis * place.turn).real)
    if member.edge_distance:
        text = _edge_text(member, system)
        if 0 < member.angle < 90:
            text = f"{name} {text}"  # it stands clear of its dimension, where it could be either member's
        measure(strip.nearest_edge, complex(strip.cut, strip.loaded_edge), -1, text)


def _dimension_pattern(canvas: Canvas, joint: Joint, strips: tuple[Strip, Strip], place: View, system: System) -> None:
    pattern, points = joint.pattern, [place(point) for point in fastener_points(joint)]
    corner = max(points, key=lambda point: point.real + point.imag)
    runs = [(pattern.per_row, pattern.spacing), (pattern.rows, pattern.row_spacing)]
    for (count, spacing), along in zip(runs if place.turn == 1 else runs[::-1], (1, 1j), strict=True):
        if not spacing or count == 1:
            continue
        # A level run is measured below the members that lie along it; an upright one, just beside itself.
        lying = [place(c).imag for strip in strips if abs((strip.axis * place.turn).imag) < 0.1 for c in strip.corners]
        distance = max([corner.imag + 4, *lying]) - corner.imag + 7 if along == 1 else 10
        text = spacing_text(count, spacing, system)
        first = corner - along * (count - 1) * spacing * place.scale
        dimension(canvas, first, corner, 1j if along == 1 else 1, distance, text)


def _members_text(joint: Joint, system: System) -> str:
    def described(name: str, member: Member) -> str:
        facts = [f"{length_text(member.width, system)} wide"] if member.width else []
        if member.material != "wood":
            facts.append(member.material)
        else:
            facts.append("end grain" if member.end_grain else f"grain at {member.angle:.4g}°")
        return f"{name}: {', '.join(facts)}"

    return f"{described('Main', joint.main)}. {described('Side', joint.side)}."


def _caption(joint: Joint) -> str:
    pattern = joint.pattern
    unknown = (pattern.per_row > 1 and not pattern.spacing) or (pattern.rows > 1 and not pattern.row_spacing)
    return "Plan, not to scale: no spacing is given" if unknown else "Plan, to scale where a size is given"
