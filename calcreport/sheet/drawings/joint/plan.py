"""Draws a joint in plan, to scale and dimensioned."""

from calcreport.figures.joint import Joint, Member
from calcreport.sheet.drawings.joint.dimensions import dimension_member, dimension_pattern, edge_text, lines_below
from calcreport.sheet.drawings.joint.layout import (
    Strip,
    View,
    all_points,
    fastener_points,
    left_to_right,
    main_offsets,
    member_strips,
    view_of,
)
from calcreport.sheet.drawings.joint.shortening import as_drawn, is_shortened
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import LEVEL, grain_arrow, length_text, load_arrow, moment_arrow
from calcreport.sheet.drawings.tools.canvas import HIDDEN, NO_PEN, OUTLINE, TEXTURE, THIN, Area, Canvas, label_width
from calcreport.units import System

_GRAIN_ARROW = 14  # points long
# A joint that is not named may stand any way up, so it has neither a plan nor an elevation.
_VIEWS = {"ledger": "Elevation", "beam-to-post": "Elevation", "splice": "Elevation", "sill": "Plan"}


def draw_plan(joint: Joint, system: System, width: float, height: float) -> str:
    drawn = as_drawn(joint)
    strips = main, side = member_strips(drawn)
    members = {id(main): joint.main, id(side): joint.side}
    view = view_of(drawn, strips)
    # An edge distance is written beyond the end at which its member is broken off.
    left, right = (14 + label_width(edge_text(members[id(each)], system)) for each in left_to_right(strips, view))
    stacked = LEVEL * max(lines_below(drawn, view.turn) - 1, 0)
    scale = min((width - left - right) / view.size.real, (height - 64 - stacked) / view.size.imag)
    place = view._replace(center=complex((width + left - right) / 2, (height - 22 - stacked) / 2), scale=scale)
    title = _VIEWS.get(joint.built, "Face view")
    canvas = Canvas(width, height, f"{title} of the joint")

    for offset in main_offsets(drawn):
        _draw_member(canvas, joint.main, main, place, offset)
    if joint.side.material != "none":
        _draw_member(canvas, joint.side, side, place, 0)
        hidden = [[place(corner + offset) for corner in main.corners] for offset in main_offsets(drawn)]
        if not joint.main.end_distance:
            hidden = [edge for corners in hidden for edge in (corners[:2], corners[2:])]
        canvas.lines(hidden, HIDDEN if main.member.width else TEXTURE)
    radius = max(1.1, joint.fastener.diameter * scale / 2)
    for point in (place(fastener) for fastener in all_points(drawn)):
        canvas.circle(point, radius, THIN, "#000")
        canvas.taken.append(Area(point.real - radius, point.imag - radius, point.real + radius, point.imag + radius))

    _write_members(canvas, joint, drawn, system)
    canvas.label(f"{title}, {_scale_text(joint, drawn)}", complex(width / 2, height), bold=True)
    if joint.lateral:
        _mark_loads(canvas, joint, strips, place)
    if joint.moment:
        _mark_moment(canvas, [place(point) for point in fastener_points(drawn)])
    dimension_pattern(canvas, joint, drawn, strips, place, system)
    dimension_member(canvas, joint, joint.main, main, side, place, system)
    dimension_member(canvas, joint, joint.side, side, main, place, system)
    for strip, over_it in ((main, None if joint.side.material == "none" else side), (side, None)):
        _name_member(canvas, strip, over_it, place)
        _mark_grain(canvas, strip, over_it, place)
    return canvas.svg()


def _mark_loads(canvas: Canvas, joint: Joint, strips: tuple[Strip, Strip], place: View) -> None:
    """Draw a load arrow for each member: under its broken end if there is room, and otherwise beside the joint."""
    reach, lowest = place.size * place.scale / 2, canvas.height - (46 if place.turn.real else 52)
    below = place.center.imag + reach.imag + 18
    for strip, outward in zip(left_to_right(strips, place), (-1, 1), strict=True):
        member, way = (joint.main, -place.turn) if strip is strips[0] else (joint.side, place.turn)
        x = place.center.real + outward * (reach.real + (-12 if below <= lowest else 34))
        middle = complex(min(max(x, 24), canvas.width - 24), min(below, lowest))
        load_arrow(canvas, middle - 11 * way, middle + 11 * way, joint.reverses)
        if joint.transverse:
            load_arrow(canvas, middle - 11j * way, middle + 11j * way, reverses=True)
        canvas.taken.append(Area(middle.real - 12, middle.imag - 12, middle.real + 12, middle.imag + 12))
        is_flat = way.real and not joint.transverse
        canvas.label(f"load on {joint.name_of(member)}", middle + (9j if is_flat else 18j))


def _mark_moment(canvas: Canvas, points: list[complex]) -> None:
    """Draw the moment without a sense, which varies by load case and is shown with the fastener forces."""
    center = sum(points) / len(points)
    moment_arrow(canvas, center, 10, 130, 410, both_ways=True)
    canvas.taken.append(Area(center.real - 11, center.imag - 11, center.real + 11, center.imag + 11))
    canvas.label("M", *(center + 17 * way for way in (-1j, -1, 1, 1j)), bold=True, backed=True)


def _draw_member(canvas: Canvas, member: Member, strip: Strip, place: View, offset: complex) -> None:
    outline = cut_near, end_near, end_far, cut_far = [place(corner + offset) for corner in strip.corners]
    if member.material == "steel":
        canvas.polygon(outline, NO_PEN, parts.METAL)
    else:
        parts.material(canvas, outline, member.material, None if member.end_grain else strip.axis * place.turn)
    canvas.lines([(cut_near, end_near)], OUTLINE if member.width or member.edge_distance else THIN)
    if is_shortened(member.width, strip.member.width):
        parts.break_line(canvas, cut_far, end_far)
    else:
        canvas.lines([(cut_far, end_far)], OUTLINE if member.width else THIN)
    parts.break_line(canvas, cut_near, cut_far)
    if member.end_distance:
        canvas.line(end_near, end_far, pen=OUTLINE)
    else:
        parts.break_line(canvas, end_near, end_far)
    if is_shortened(member.end_distance, strip.member.end_distance):
        way = strip.axis * place.turn
        for back in ((strip.end - strip.nearest_end.real) * place.scale / 2 + gap for gap in (-1.5, 1.5)):
            parts.break_line(canvas, end_near - back * way, end_far - back * way)


def _spots(strip: Strip, margin: float) -> list[complex]:
    """List positions from the broken end onward, clear of the center line that the edge dimension follows."""
    first, last = strip.cut + margin, strip.end - margin
    lanes = [(edge + strip.nearest_edge.imag) / 2 for edge in (strip.far_edge, strip.loaded_edge)]
    return [complex(first + (last - first) * n / 12, lane) * strip.axis for n in range(13) for lane in lanes]


def _name_member(canvas: Canvas, strip: Strip, over_it: Strip | None, place: View) -> None:
    """Place a member's name on it, or else beside its broken end."""
    name = strip.member.name
    if not name or strip.member.material == "none":
        return
    half = (label_width(name, bold=True) / 2 + 3) / place.scale
    is_level = abs((strip.axis * place.turn).real) > 0.5
    for spot in _spots(strip, half if is_level else 8 / place.scale):
        is_hidden = over_it and any(over_it.covers(spot + way * half / place.turn) for way in (-0.8, 0, 0.8))
        if not is_hidden and canvas.has_room(f" {name} ", place(spot)):
            canvas.label(name, place(spot), bold=True, backed=True)
            return
    top, bottom = sorted((place(strip.corners[n]) for n in (0, 3)), key=lambda point: point.imag)
    spots = [spot for spot in (top - 6j, bottom + 6j) if canvas.has_room(f" {name} ", spot)]
    if spots:
        canvas.label(name, *spots, bold=True)


def _mark_grain(canvas: Canvas, strip: Strip, over_it: Strip | None, place: View) -> None:
    """Place the grain arrow as near the broken end as it can be while clear of labels and any member on top."""
    if strip.member.material != "wood" or strip.member.end_grain:
        return
    half, way = _GRAIN_ARROW / 2 / place.scale, strip.axis * place.turn
    spots = _spots(strip, 1.7 * half)

    def area(spot: complex) -> Area:
        x, y, (wide, high) = place(spot).real, place(spot).imag, (2 + 5 * abs(part) for part in (way.real, way.imag))
        return Area(x - wide, y - high, x + wide, y + high)

    def is_clear(spot: complex) -> bool:
        hidden = over_it and any(over_it.covers(spot + half * strip.axis * step) for step in (1, -1, 0.3j, -0.3j))
        return not hidden and canvas.is_free(area(spot))

    spot = next(filter(is_clear, spots), spots[0])
    grain_arrow(canvas, place(spot), way, _GRAIN_ARROW)
    canvas.taken.append(area(spot))


def _write_members(canvas: Canvas, joint: Joint, drawn: Joint, system: System) -> None:
    def described(member: Member) -> str:
        facts = [f"{length_text(member.width, system)} wide"] if member.width else []
        if member.material not in ("wood", member.name):
            facts.append("not described" if member.material == "none" else member.material)
        elif member.material == "wood":
            facts.append("end grain" if member.end_grain else f"grain at {member.angle:.4g}°")
        name = joint.name_of(member)
        return f"{name[0].upper()}{name[1:]}: {', '.join(facts)}." if facts else ""

    canvas.label(f"{described(joint.main)} {described(joint.side)}", complex(canvas.width / 2, canvas.height - 13.5))
    if joint.every and not drawn.every:
        canvas.label(f"Repeats at {length_text(joint.every, system)} on center", 0j, anchor="start")


def _scale_text(joint: Joint, drawn: Joint) -> str:
    pattern = joint.pattern
    if (pattern.per_row > 1 and not pattern.spacing) or (pattern.rows > 1 and not pattern.row_spacing):
        return "not to scale: no spacing is given"
    sizes = zip(_sizes(joint), _sizes(drawn), strict=True)
    return "to scale but for the broken distances" if any(is_shortened(*pair) for pair in sizes) else _TO_SCALE


_TO_SCALE = "to scale where a size is given"


def _sizes(joint: Joint) -> list[float | None]:
    of_members = [size for m in (joint.main, joint.side) for size in (m.width, m.end_distance, m.edge_distance)]
    return [joint.every, joint.pattern.spacing, joint.pattern.row_spacing, joint.pattern.stagger, *of_members]
