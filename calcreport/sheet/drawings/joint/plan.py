"""Draws the face of a joint, to scale and dimensioned: an elevation, or the plan of a sill."""

from collections.abc import Callable

from calcreport.engine.lengths import length_text
from calcreport.figures.joint import Joint
from calcreport.geometry.vectors import X, Y
from calcreport.sheet.drawings.joint.dimensions import dimensions_of
from calcreport.sheet.drawings.joint.layout import Layout, Strip, along
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import grain_arrow, load_arrow, moment_arrow
from calcreport.sheet.drawings.tools.canvas import (
    CENTER,
    HIDDEN,
    NO_PEN,
    OUTLINE,
    THIN,
    Area,
    Canvas,
    label_size,
    label_width,
)
from calcreport.sheet.drawings.tools.chains import draw_chains, is_square
from calcreport.sheet.drawings.tools.scaling import View, draw_to_fit
from calcreport.units import System

_GRAIN_ARROW, _LOAD_ARROW = 14, 20  # points long

Painter = Callable[[Canvas, Layout, View], None]


def draw_holes(canvas: Canvas, layout: Layout, view: View) -> None:
    radius = max(1.1, layout.joint.fastener.diameter * view.scale / 2)
    for hole in layout.all_holes:
        canvas.circle(view(hole), radius, THIN, "#000")
        canvas.taken.append(Area.centered(view(hole), 2 * radius * (1 + 1j)))


def draw_plan(
    layout: Layout,
    system: System,
    width: float,
    height: float,
    holes: Painter = draw_holes,
    legend: str = "",
    caption: str = "",
) -> str:
    joint, strips = layout.joint, list(layout.strips.values())
    title = "Plan" if joint.geometry.down is None else "Elevation" if joint.is_way_up_known else "Face view"
    canvas, dimensions = Canvas(width, height, f"{title} of the joint"), dimensions_of(layout, system)

    def paint(canvas: Canvas, view: View) -> None:
        for strip in strips:
            draw_member(canvas, strip, view)
        if len(strips) > 1:
            _draw_hidden(canvas, strips[0], view)
        holes(canvas, layout, view)
        mark_moments(canvas, layout, view)
        draw_chains(canvas, view, dimensions, layout.outlines)
        square = [each for each in dimensions if is_square(each.outward)]
        lines = [Area.around([view(at), view(at) + each.outward * width]) for each in square for at in each[:2]]
        for strip in reversed(strips):
            _mark_member(canvas, layout, strip, lines, view)

    members = [_describe(joint, table, system) for table in layout.strips]
    lines = [" ".join(members)] if label_width(" ".join(members)) < width - 4 else members
    lines = [line for line in (*lines, legend) if line.strip()]
    draw_to_fit(canvas, height - 11 - 9 * len(lines), layout.size, paint)
    for number, line in enumerate(reversed(lines)):
        canvas.label(line.strip(), complex(width / 2, height - 13.5 - 9 * number))
    canvas.label(caption or _caption(layout, title, width), complex(width / 2, height), bold=True)
    return canvas.svg()


def draw_member(canvas: Canvas, strip: Strip, view: View) -> None:
    layer = strip.layer
    for copy, outline in zip(strip.copies, strip.outlines, strict=True):
        corners = [view(corner) for corner in outline]
        if layer.material == "steel":
            canvas.polygon(corners, NO_PEN, parts.METAL)
        else:
            parts.material(canvas, corners, layer.material, None if layer.end_grain else strip.grain)
        for side, border in strip.borders.items():
            start, end = (view(corner + copy) for corner in strip.ends_of(side))
            if border.is_real and (border.distance or not border.is_shortened):
                canvas.line(start, end, pen=OUTLINE)
            elif "edge" in side and not border.is_real and layer.material in ("wood", "steel"):
                canvas.line(start, end, pen=THIN)
            else:
                parts.break_line(canvas, start, end)


def _draw_hidden(canvas: Canvas, strip: Strip, view: View) -> None:
    sides = [strip.ends_of(side) for side, border in strip.borders.items() if border.is_real]
    canvas.lines([[view(corner + copy) for corner in side] for side in sides for copy in strip.copies], HIDDEN)


def mark_moments(canvas: Canvas, layout: Layout, view: View) -> None:
    """Draw each pivot's line. A moment in the plane has no sense here, since it is shown with the fastener forces."""
    for hole, pivot in layout.pivots:
        way = (pivot - hole) / abs(pivot - hole) * 1j
        across = [along(corner - pivot, way) for corner in layout.outlines[-1]]
        reach = max(along(each - pivot, way) for each in layout.holes) + 0.2 * abs(layout.size)
        ends = max(min(across), min(along(each - pivot, way) for each in layout.holes) - reach), min(max(across), reach)
        canvas.line(*(view(pivot + way * end) for end in ends), pen=CENTER._replace(width=0.6))
    if layout.joint.moment:
        moment_arrow(canvas, view(0), 10, 130, 410, both_ways=True)
        canvas.taken.append(Area.centered(view(0), 22 + 22j))
        canvas.label(
            "M", *(view(0) + far * way for far in (17, 26) for way in (-1j, -1, 1, 1j)), bold=True, backed=True
        )


def _mark_member(canvas: Canvas, layout: Layout, strip: Strip, lines: list[Area], view: View) -> None:
    """Put a member's load arrows, name and grain arrow where it is in view, and clear of the `lines` if possible."""
    spots = [view(spot) for spot in _spots(strip)]
    over_it = [other for other in layout.strips.values() if other.table == "side" != strip.table]

    def find(size: complex, overhang: float) -> complex | None:
        """Return a free spot for a mark, which may stand `overhang` points out from the member."""
        half = complex(max(size.real / 2 - overhang, 0), max(size.imag / 2 - overhang, 0))
        offsets = (half, -half, half.conjugate(), -half.conjugate())
        crossed = None
        for spot in spots:
            corners = ((spot + offset - view.origin) / view.scale for offset in offsets)
            is_in_view = all(strip.covers(at) and not any(other.covers(at) for other in over_it) for at in corners)
            if is_in_view and canvas.is_free(area := Area.centered(spot, size)):
                if not any(area.overlaps(line) for line in lines):
                    return spot
                crossed = crossed or spot
        return crossed

    name, forces = layout.joint.name_of(strip.table), layout.joint.forces
    # The load on a member is opposite to the fasteners' push on it.
    loads = [layout.on_page(-force if strip.table == "main" else force) for force in forces]
    if loads:
        size = _extent([way * _LOAD_ARROW for way in loads]) + 4 + 4j
        if not (spot := find(size, 0) or find(size, 7)):
            spot = _beside(canvas, layout, strip, view, size + 9j + label_width(f"load on {name}")) - 4j
            canvas.label(f"load on {name}", spot + 1j * (size.imag / 2 + 4))
        for way in loads:
            load_arrow(canvas, spot - way * _LOAD_ARROW / 2, spot + way * _LOAD_ARROW / 2, -way in loads)
        canvas.taken.append(Area.centered(spot, size))
    size = label_size(name, bold=True) + 3 + 1j
    if spot := find(size, 0) or find(size, 6):
        canvas.label(name, spot, bold=True, backed=True)
    size = _extent([strip.grain * _GRAIN_ARROW]) + 4 + 4j
    if strip.layer.material == "wood" and not strip.layer.end_grain and (spot := find(size, 1)):
        grain_arrow(canvas, spot, strip.grain, _GRAIN_ARROW)
        canvas.taken.append(Area.centered(spot, size))


def _extent(vectors: list[complex]) -> complex:
    return complex(max(abs(each.real) for each in vectors), max(abs(each.imag) for each in vectors))


def _spots(strip: Strip) -> list[complex]:
    """List points on a member from its broken end onward, those clear of its center line first."""
    origin = strip.corner("other_end", "edge")
    to_end, across = strip.corner("end", "edge") - origin, strip.corner("other_end", "other_edge") - origin
    steps = [
        to_end * step / 20 + across * lane
        for lanes in ((0.25, 0.75), (0.5,))
        for step in range(1, 20)
        for lane in lanes
    ]
    return [origin + copy + step for copy in strip.copies[:2] for step in steps]


def _beside(canvas: Canvas, layout: Layout, strip: Strip, view: View, size: complex) -> complex:
    """Return a free spot outside the members, near this one's broken end."""
    drawn = Area.around([view(corner) for outline in layout.outlines for corner in outline])
    start = view(sum(strip.ends_of("other_end")) / 2)
    spots = (start - strip.grain * way * far for far in range(12, 400, 6) for way in (1, 1j, -1j))
    areas = ((spot, Area.centered(spot, size)) for spot in spots)
    return next((spot for spot, area in areas if canvas.is_free(area) and not area.overlaps(drawn)), start)


def _describe(joint: Joint, table: str, system: System) -> str:
    layer, name = joint.geometry.layers[table], joint.name_of(table)
    outline = layer.outline.strap(joint.geometry.pattern.rows) if table == joint.straps else layer.outline
    facts = ["one for each row"] * (table == joint.straps)
    facts += [f"{length_text(outline.width, system)} wide"] if outline.width else []
    if layer.material == "steel" and joint.geometry.side.is_slotted and layer.thickness:
        facts.append(f"{joint.gauges.get(table) or length_text(layer.thickness, system)} thick")
    elif layer.material not in ("wood", name):
        facts.append(layer.material)
    elif layer.end_grain:
        facts.append("end grain")
    elif joint.forces:
        facts.append(f"grain at {outline.to_end.angle_to_line(joint.forces[0]):.4g}°")
    plural = "s" * (layer.members > 1 and not layer.is_slotted and table in joint.roles)
    return f"{name.capitalize()}{plural}: {', '.join(facts)}." if facts else ""


def _caption(layout: Layout, title: str, width: float) -> str:
    joint = layout.joint
    side, main = (joint.roles.get(table, f"{table} member") for table in ("side", "main"))
    sides, mains = (
        "s" * (each.members > 1 and not each.is_slotted) for each in (joint.geometry.side, joint.geometry.main)
    )
    caption = f"{title}: {side}{sides} on {main}{mains}"
    if not (layout.is_extent_known(X) and layout.is_extent_known(Y)):
        return f"{caption}, not to scale"
    scaled = f"{caption}, to scale except at breaks"
    return scaled if label_width(scaled, bold=True) < width - 2 else caption
