"""A footing as it is built. What cannot be built is refused."""

import math
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.keys.declaring import Key
from calcreport.methods.footing.keys import FootingCalc, FootingKeys, PostKeys
from calcreport.standards.aci_318.footings.bars import Bars
from calcreport.units import at_most


class Shape(NamedTuple):
    B: Value  # the side, or the diameter
    is_round: bool
    t: Value
    c: Value | None  # the side of the post
    bars: Bars | None
    cover: Value | None  # to the bars, if there are any


def read_shape(calc: FootingCalc) -> Shape | None:
    """Return the footing's shape, or None if its size in plan or its thickness is missing."""
    footing = calc.footing
    if footing.width and footing.diameter:
        advice, keys = "Give width for a square footing, or diameter for a round one.", footing.width.keys
        raise footing.refusal(FootingKeys.diameter, "is given with a width.", advice, keys=keys, id="conflict")
    B, t, c = footing.width or footing.diameter, footing.thickness, calc.post.width
    if not (B and t):
        return None
    bars = Bars.parse(footing.bars or "")
    shape = Shape(B, bool(footing.diameter), t, c, bars, footing.cover if bars else None)
    if c and not at_most(c.magnitude * (math.sqrt(2) if shape.is_round else 1), B.magnitude):
        finding = f'"{calc.post.typed(PostKeys.width)}" is wider than the footing{" at its corners" * shape.is_round}.'
        raise calc.post.refusal(PostKeys.width, finding, "Correct one of the two.", keys=B.keys, id="conflict")
    if bars and shape.cover:
        cover = shape.cover.magnitude
        if not at_most(cover + 2 * bars.diameter, t.magnitude):
            raise _bars_do_not_fit(footing, FootingKeys.thickness)
        if not at_most(bars.diameter, bars.spacing(B.magnitude, cover)):
            raise _bars_do_not_fit(footing, FootingKeys.diameter if shape.is_round else FootingKeys.width)
    return shape


def _bars_do_not_fit(footing: FootingKeys, size: Key[Value | None]) -> Exception:
    finding = f'"{footing.typed(FootingKeys.bars)}" does not fit the footing\'s {size.name}, with its cover.'
    keys = footing.paths(size, FootingKeys.cover)
    return footing.refusal(FootingKeys.bars, finding, "Correct the bars or the size.", keys=keys, id="conflict")
