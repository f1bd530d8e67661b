"""Every check of a beam in plain numbers, and the longest simple span that passes them."""

import math
from typing import NamedTuple

from calcreport.methods.beam.checks import bearing, bending, deflection, shear
from calcreport.methods.beam.design import BeamDesign, Rated
from calcreport.standards.nds.bending import MAX_SLENDERNESS


class Rating(NamedTuple):
    """What could govern each check, over every case and pattern."""

    bends: list[bending.Bend]
    shears: list[shear.Shear]
    notches: list[shear.Shear]
    bearings: list[bearing.Bearing]
    live: list[deflection.Deflection]
    total: list[deflection.Deflection]

    @property
    def severity(self) -> float:
        """The highest ratio of any check. Slenderness is squared, so that it too grows with the span."""
        slenderness = max((bend.slenderness for bend in self.bends), default=0) / MAX_SLENDERNESS.magnitude
        rated: tuple[Rated, ...] = (*self.bends, *self.shears, *self.notches, *self.bearings, *self.live, *self.total)
        return max(slenderness**2, *(each.ratio for each in rated))


def rate(design: BeamDesign) -> Rating:
    live, total = (deflection.rate(design, is_live) for is_live in (True, False))
    return Rating(
        bending.rate(design), shear.rate(design), shear.rate_notches(design), bearing.rate(design), live, total
    )


def max_span(design: BeamDesign, rating: Rating) -> float | None:
    """Return the longest horizontal span that passes, for a simple span under uniform loads alone.

    Each ratio is close to a power of the span, so the secant method on their logarithms needs few trials.
    """
    if not (design.is_uniform_simple_span and rating.bends):
        return None
    x, y = math.log(design.framing.horizontal[0].magnitude), math.log(rating.severity)
    passing, failing, power = -math.inf, math.inf, 2.0
    for _ in range(40):
        if abs(y) < 1e-5 or failing - passing < 1e-5:
            break
        passing, failing = (x, failing) if y < 0 else (passing, x)
        trial = x - y / power
        trial = trial if passing < trial < failing else (passing + failing) / 2
        found = math.log(rate(design.with_span(math.exp(trial))).severity or 1e-9)
        x, y, power = trial, found, min(max((found - y) / (trial - x), 0.5), 6)
    span = math.exp(min(x, x - 2 * y) if abs(y) < 1e-5 else passing)
    return span if span > design.framing.bearing.magnitude else None
