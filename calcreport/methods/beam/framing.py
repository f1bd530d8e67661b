"""A beam's spans, overhangs, slope and bearings."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam.keys import BeamKeys
from calcreport.statics.beam.continuous import Beam
from calcreport.units import FOOT, at_least

ALONG_THE_SLOPE = Formula("L = L/cos(theta)", "Length along the slope", GEOMETRY, shown_in=FOOT)
_SAME_PLACE = 1e-4  # in inches: the rounding error of a position typed in other units


@dataclass(frozen=True)
class Framing:
    """The member on its supports. The statics are in distances along the member, and the keys in horizontal ones."""

    beam: Beam
    horizontal: tuple[Value, ...]  # of each segment
    lengths: tuple[Value, ...]  # of each segment, along the member
    slope: Value | None
    bearing: Value
    is_hung: bool

    @cached_property
    def cosine(self) -> float:
        return math.cos(math.radians(self.slope.magnitude)) if self.slope else 1.0

    @property
    def is_simple(self) -> bool:
        return len(self.beam.segments) == 1

    @property
    def supports(self) -> range:
        return range(len(self.beam.supports))

    def along(self, horizontal: float) -> float:
        """Return a distance from the left tip along the member, exactly at a support or tip if it is at one."""
        place = horizontal / self.cosine
        marks = (0.0, *self.beam.supports, self.beam.length)
        return next((mark for mark in marks if abs(mark - place) <= _SAME_PLACE), place)

    def name_of(self, index: int) -> str:
        segment = self.beam.segments[index]
        if segment.is_overhang:
            return f"{'left' if segment.direction < 0 else 'right'} overhang"
        return f"span {segment.support + 1}"

    def tag_of(self, index: int) -> str:
        """Return a segment's subscript, which a simple span does not need."""
        return "" if self.is_simple else _TAGS.get(self.name_of(index), self.name_of(index).removeprefix("span "))

    def distance_to_end(self, support: int) -> float:
        """Return the horizontal distance from a support's center to the nearer end of the member."""
        place = self.beam.supports[support]
        return max(min(place, self.beam.length - place) * self.cosine, self.bearing.magnitude / 2)

    def with_span(self, horizontal: float) -> "Framing":
        """Return a simple span of another length, for rating only: its values keep the length that was typed."""
        return replace(self, beam=Beam([horizontal / self.cosine]))


_TAGS = {"left overhang": "ol", "right overhang": "or"}


def read_framing(work: Worksheet, calc: BeamKeys) -> Framing:
    spans, left, right = calc.span_lengths, calc.overhang_left, calc.overhang_right
    slope, bearing = calc.slope, calc.bearing_length
    if at_least(bearing.magnitude, shortest := min(span.magnitude for span in spans)):
        finding = f"is not shorter than the span of {work.length(shortest)}."
        keys = [key for span in spans for key in span.keys]
        raise calc.refusal(BeamKeys.bearing_length, finding, "Check both, and their units.", keys=keys, id="conflict")
    horizontal = tuple(length for length in (left, *spans, right) if length)
    cosine = math.cos(math.radians(slope.magnitude)) if slope else 1.0
    overhangs = (length.magnitude / cosine if length else 0.0 for length in (left, right))
    beam = Beam([span.magnitude / cosine for span in spans], *overhangs)
    lengths = horizontal
    if slope:
        lengths = tuple(work.solve(ALONG_THE_SLOPE.named(f"{L.symbol}_s"), L=L, theta=slope) for L in horizontal)
    return Framing(beam, horizontal, lengths, slope, bearing, calc.hung)
