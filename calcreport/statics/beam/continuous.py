"""A beam over several supports: its support moments by the three-moment equation, and its reactions."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from calcreport.statics.beam.segment import Diagram, LoadedSegment


class Segment(NamedTuple):
    """A span or an overhang. Supports are counted from 0."""

    length: float
    support: int  # a span's left support, or the one that an overhang leaves
    origin: float  # that support's distance from the beam's left tip
    direction: int = 1  # -1 for the left overhang, whose distances run leftward
    is_overhang: bool = False

    def place(self, x: float) -> float:
        """Return the distance from the beam's left tip of a place in the segment."""
        return self.origin + self.direction * x


class Beam:
    """The spans and overhangs of a beam, from left to right."""

    def __init__(self, spans: Sequence[float], left: float = 0, right: float = 0) -> None:
        self.spans, self.supports = tuple(spans), tuple(accumulate(spans, initial=left))
        self.length = self.supports[-1] + right
        self.first_span = int(left > 0)  # its index among the segments
        self.segments = (
            *([Segment(left, 0, left, -1, True)] if left else []),
            *(Segment(span, at, self.supports[at]) for at, span in enumerate(spans)),
            *([Segment(right, len(spans), self.supports[-1], 1, True)] if right else []),
        )
        # The part of the moment at one end of a span that an unloaded beam carries over to its other end.
        self.carry_left, self.carry_right = _carry_overs(self.spans), _carry_overs(self.spans[::-1])[::-1]

    def beside(self, support: int) -> list[int]:
        """Return the indexes of the segments that meet at a support."""
        right = support + self.first_span
        return [index for index in (right - 1, right) if 0 <= index < len(self.segments)]


def _carry_overs(spans: Sequence[float]) -> list[float]:
    factors = [0.0]
    for before, span in pairwise(spans):
        factors.append(span / (2 * (before + span) - before * factors[-1]))
    return factors


class Solution:
    """A beam with one set of loads on each of its segments."""

    def __init__(self, beam: Beam, loaded: Sequence[LoadedSegment], shear_flexibility: float = 0) -> None:
        self.beam, self.loaded, self._flexibility = beam, loaded, shear_flexibility
        self._spans = loaded[beam.first_span : beam.first_span + len(beam.spans)]
        self.moments = self._support_moments()

    def diagram(self, index: int) -> Diagram:
        segment, loaded, M = self.beam.segments[index], self.loaded[index], self.moments
        if not segment.is_overhang:
            return Diagram.of_span(loaded, M[segment.support], M[segment.support + 1], self._flexibility)
        if segment.direction < 0:
            span, term, near, far = self._spans[0], self._spans[0].left_term, M[0], M[1]
        else:
            span, term, near, far = self._spans[-1], self._spans[-1].right_term, M[-1], M[-2]
        slope = (term + (2 * near + far) * span.length) / 6 - self._flexibility * (far - near) / span.length
        return Diagram.of_overhang(loaded, -slope, self._flexibility)

    def reaction(self, support: int) -> float:
        """Return the force with which a support pushes up."""
        total, M = 0.0, self.moments
        for index in self.beam.beside(support):
            segment, loaded = self.beam.segments[index], self.loaded[index]
            if segment.is_overhang:
                total += loaded.total
            else:
                left = (M[segment.support + 1] - M[segment.support] - loaded.end_moment) / segment.length
                total += left if segment.support == support else loaded.total - left
        return total

    def between_zeros(self, index: int, x: float) -> float:
        """Return the distance between the points of zero moment on each side of a place in a segment."""
        place = self.beam.segments[index].place(x)
        return self._next_zero(index, place, 1) - self._next_zero(index, place, -1)

    def _next_zero(self, index: int, place: float, step: int) -> float:
        while 0 <= index < len(self.loaded):
            segment, loaded, diagram = self.beam.segments[index], self.loaded[index], self.diagram(index)
            breaks = [(x, abs(diagram.moment_at(x))) for x in (*loaded.starts, segment.length)]
            tiny = 1e-9 * max(moment for _, moment in breaks)
            zeros = map(segment.place, (*diagram.moment_zeros(), *(x for x, moment in breaks if moment <= tiny)))
            if ahead := [zero for zero in zeros if (zero - place) * step > 0]:
                return min(ahead) if step > 0 else max(ahead)
            index += step
        return self.beam.length if step > 0 else 0.0

    def _support_moments(self) -> list[float]:
        """Solve the three-moment equations by elimination from the left, and substitution from the right."""
        beam, spans = self.beam, self._spans
        moments = [self.loaded[0].fixing_moment if beam.first_span else 0.0]
        for at in range(1, len(spans)):
            before, span = spans[at - 1], spans[at]
            terms = before.right_term + span.left_term + before.length * moments[-1]
            moments.append(-terms * beam.carry_left[at] / span.length)
        moments.append(self.loaded[-1].fixing_moment if beam.segments[-1].is_overhang else 0.0)
        for at in range(len(spans) - 1, 0, -1):
            moments[at] -= beam.carry_left[at] * moments[at + 1]
        return moments
