"""A section through a joint, in inches: each member's extent along and across the fasteners."""

from typing import NamedTuple

from calcreport.figures.joint import Bolt, Joint, LagScrew
from calcreport.geometry.joint import Layer
from calcreport.geometry.outline import FAR
from calcreport.geometry.vectors import X
from calcreport.sheet.drawings.joint.layout import Layout, Strip, along
from calcreport.sheet.drawings.tools.chains import is_square

_COVER = 3  # diameters of concrete that are drawn beyond an anchor
_TALLEST = 20  # in; a taller section would leave its fasteners too small to read


class Slice(NamedTuple):
    """One member in the section."""

    table: str
    layer: Layer
    start: float
    end: float
    low: float
    high: float
    is_real: tuple[bool, bool] = (False, False)  # for `low` and `high`; False where the member is broken off
    is_crosscut: bool = False


class Cut(NamedTuple):
    slices: list[Slice]  # from the head onward
    fasteners: list[float]  # where each stands, across
    way: complex  # the direction on the face that is "across"
    cover: float = 0  # the concrete that is drawn beyond an anchor
    is_whole: bool = False  # that is all the concrete there is


def point_of(joint: Joint) -> float | None:
    """Return how far a screw or nail reaches from the face."""
    fastener = joint.fastener
    if isinstance(fastener, Bolt):
        return None
    return fastener.length - (fastener.washer_thickness if isinstance(fastener, LagScrew) else 0)


def cut_through(layout: Layout, concrete_depth: float = FAR, way: complex = 1j) -> Cut:
    """Return the section down the face of a joint, or one fastener's along the load where that shows more."""
    joint, strips = layout.joint, layout.strips
    is_along_the_rows = bool(joint.pivots or joint.bend or joint.geometry.side.is_slotted)
    if is_along_the_rows and abs(layout.on_page(X).imag) < 1 - 1e-9:
        way = layout.on_page(X)
    fasteners = sorted({round(along(hole, way), 6) for hole in layout.holes})
    ends = {table: _real_ends(strip, way) for table, strip in strips.items()}
    shown = [*fasteners, *(along(pivot, way) for _, pivot in layout.pivots)]
    shown += [end for pair in ends.values() for end in pair if end is not None]
    if not (is_along_the_rows or joint.geometry.down is None or _shows_the_members(layout, max(shown) - min(shown))):
        way, fasteners, shown, ends = layout.on_page(joint.forces[0].axis) if joint.forces else way, [0], [0], {}
    stack = _stack(joint)
    margin = max(3 * joint.fastener.diameter, 0.12 * (max(shown) - min(shown)))
    margin = max(margin, (0.6 * stack[-1][2] - (max(shown) - min(shown))) / 2)
    slices = []
    for table, start, end in stack:
        low, high = ends.get(table, (None, None))
        span = min(shown) - margin if low is None else low, max(shown) + margin if high is None else high
        if table in ends and strips[table].layer.material == "steel":
            # An open end of a plate stops where it does on the face.
            drawn = [along(corner, way) for outline in strips[table].outlines for corner in outline]
            span = max(span[0], min(drawn)), min(span[1], max(drawn))
        is_crosscut = table in strips and abs(along(strips[table].grain, way)) < 0.99
        is_real = low is not None, high is not None
        slices.append(Slice(table, joint.geometry.layers[table], start, end, *span, is_real, is_crosscut))
    if len(slices) > 2 or slices[-1].layer.material != "concrete":
        return Cut(slices, fasteners, way)
    cover, drawn_cover = concrete_depth - (slices[-1].end - slices[-1].start), _COVER * joint.fastener.diameter
    return Cut(slices, fasteners, way, min(cover, drawn_cover), cover <= drawn_cover)


def _shows_the_members(layout: Layout, height: float) -> bool:
    """Return whether a plumb section is worth its smaller scale: the load is plumb, and no member slants."""
    is_plumb = all(not layout.on_page(force).real for force in layout.joint.forces[:1])
    is_spaced = layout.is_extent_known(layout.joint.geometry.down or X)
    return is_plumb and is_spaced and height <= _TALLEST and all(is_square(s.grain) for s in layout.strips.values())


def _real_ends(strip: Strip, way: complex) -> tuple[float | None, float | None]:
    """Return where a member ends against `way` and along it. An end that is open or shortened is None."""
    if len({round(along(copy, way), 6) for copy in strip.copies}) > 1:
        return None, None
    real = [border for border in strip.borders.values() if border.is_real and not border.is_shortened]
    low, high = (next((sign * b.at for b in real if along(b.outward, way) * sign > 0.999), None) for sign in (-1, 1))
    return low, high


def _stack(joint: Joint) -> list[tuple[str, float, float]]:
    """Return each member's table, start and end along the fasteners. An anchor is drawn from its nut."""
    geometry, D, point = joint.geometry, joint.fastener.diameter, point_of(joint)
    tables = (("side", "main") * geometry.side.members)[: geometry.main.members + geometry.side.members]
    if geometry.side.material == "concrete" and geometry.side.members == 1:
        tables = ("main", "side")
    stack, start = [], 0.0
    for at, table in enumerate(tables):
        layer = geometry.layers[table]
        unknown = {"steel": D / 3, "none": 0}.get(layer.material, max(point - start, 0) + 3 * D if point else 4 * D)
        thickness, is_outer = layer.thickness or unknown, at in (0, len(tables) - 1)
        stack.append(
            (table, start, end := start + (thickness + layer.recess if is_outer else layer.inner or thickness))
        )
        start = end + geometry.gap
    return stack
