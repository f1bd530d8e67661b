"""The projected area of a breakout in tension (ACI 318 17.6.2.1) or shear (17.7.2.1), and of bond (17.6.5.1)."""

import math
from itertools import pairwise
from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318.layout import EDGES, ENDS, AnchorLayout, Axis, Group, Line
from calcreport.units import AREA

_ABSENT = {"c_1": 0, "c_2": 0, "s": 0, "n": 1}


class Projection(NamedTuple):
    """How far from each anchor a failure reaches on the surface, as a multiple of a length `h`."""

    multiple: float
    alone: Formula
    repeated: Formula  # for a pattern on center
    tag: str  # in the symbols of its lengths
    noun: str
    square: str  # the side of each anchor's square, in words


def _length(text: str) -> Formula:
    return Formula(text, "Projected length", GEOMETRY, optional=_ABSENT)


# `h` is hef in tension, and ca1 in shear.
FOR_BREAKOUT = Projection(
    1.5,
    _length("b = min(c_1, 1.5*h) + (n - 1)*s + min(c_2, 1.5*h)"),
    _length("b = min(c_1, 1.5*h, s_g/2) + (n - 1)*s + min(c_2, 1.5*h, s_g/2)"),
    "N",
    "Cone",
    "three embedments",
)
# `h` is cNa.
FOR_BOND = Projection(
    1,
    _length("b = min(c_1, h) + (n - 1)*s + min(c_2, h)"),
    _length("b = min(c_1, h, s_g/2) + (n - 1)*s + min(c_2, h, s_g/2)"),
    "Na",
    "Bond",
    "twice the reach",
)


def projected(work: Worksheet, line: Line, h: Value, symbol: str, label: str, kind: Projection = FOR_BREAKOUT) -> Value:
    arguments = {"c_1": line.first, "c_2": line.second, "n": line.n, "s": line.s, "h": h}
    if line.gap:
        reason = "The concrete is shared with the next anchors."
        return work.solve(kind.repeated.named(symbol, label), reason, s_g=line.gap, **arguments)
    return work.solve(kind.alone.named(symbol, label), **arguments)


def projected_area(
    work: Worksheet,
    layout: AnchorLayout,
    group: Group,
    lines: tuple[Line, Line],
    h: Value,
    kind: Projection,
    product: Formula,
) -> Value:
    """Calculate a group's area in tension. `lines` are along the edges and across them, and `product` is b1 b2."""
    if layout.is_grid(group):
        b_1 = projected(work, lines[1], h, f"b_{kind.tag}1", f"{kind.noun}, across the edges", kind)
        b_2 = projected(work, lines[0], h, f"b_{kind.tag}2", f"{kind.noun}, along the edges", kind)
        return work.solve(product, b_1=b_1, b_2=b_2)
    area = covered_area(layout, group, kind.multiple * h.magnitude)
    keys = keys_of([h, layout.gap, *layout.sides.values()]) | layout.keys
    reason = f"A square of {kind.square} on each anchor, cut off at the sides; overlaps count once."
    return work.adopt(product.symbol, area, AREA, product.label, product.source, reason, keys)


def covered_area(layout: AnchorLayout, group: Group, reach: float) -> float:
    """Return the area of concrete that a square of side twice `reach` on each anchor covers, counting overlaps once."""
    squares = list(zip(*(_spans(layout, axis, group, reach) for axis in (ENDS, EDGES)), strict=True))
    area = 0.0
    for start, stop in pairwise(sorted({limit for along, _ in squares for limit in along})):
        reached = -math.inf
        for low, high in sorted(across for along, across in squares if along[0] <= start and stop <= along[1]):
            area += (stop - start) * max(high - max(low, reached), 0)
            reached = max(reached, high)
    return area


def _spans(layout: AnchorLayout, axis: Axis, group: Group, reach: float) -> list[tuple[float, float]]:
    """Return where each anchor's square starts and stops along an axis, within the sides and its own pattern."""
    setbacks = layout.setbacks[axis[0]]
    extent = max(setbacks)
    before, after = (layout.sides[side].magnitude if side in layout.sides else math.inf for side in axis)
    if axis == ENDS and layout.period:
        half_gap = (layout.period - extent) / 2
        before, after = min(before, half_gap), min(after, half_gap)
    spans = [(max(setbacks[at] - reach, -before), min(setbacks[at] + reach, extent + after)) for at in group]
    return [(low, max(low, high)) for low, high in spans]
