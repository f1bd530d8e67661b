"""The projected area of a breakout: ACI 318 17.6.2.1 in tension, and 17.7.2.1 in shear."""

import math
from itertools import pairwise

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318.layout import EDGES, ENDS, AnchorLayout, Axis, Group, Line

_LABEL, _ABSENT = "Projected length", {"c_1": 0, "c_2": 0, "s": 0}
# `h` is hef in tension, and ca1 in shear.
PROJECTED = Formula("b = min(c_1, 1.5*h) + (n - 1)*s + min(c_2, 1.5*h)", _LABEL, GEOMETRY, optional=_ABSENT | {"n": 1})
REPEATED = Formula(
    "b = min(c_1, 1.5*h, s_g/2) + (n - 1)*s + min(c_2, 1.5*h, s_g/2)", _LABEL, GEOMETRY, optional=_ABSENT | {"n": 1}
)


def projected(work: Worksheet, line: Line, h: Value, symbol: str, label: str) -> Value:
    arguments = {"c_1": line.first, "c_2": line.second, "n": line.n, "s": line.s, "h": h}
    if line.gap:
        reason = "The concrete is shared with the next anchors."
        return work.solve(REPEATED.named(symbol, label), reason, s_g=line.gap, **arguments)
    return work.solve(PROJECTED.named(symbol, label), **arguments)


def covered_area(layout: AnchorLayout, group: Group, h_ef: float) -> float:
    """Return the area of concrete that a square of side 3 hef on each anchor covers, counting overlaps once."""
    squares = list(zip(*(_spans(layout, axis, group, 1.5 * h_ef) for axis in (ENDS, EDGES)), strict=True))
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
