"""One span or overhang under its own loads and its end moments: shear, moment and deflection in closed form."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple


class PointLoad(NamedTuple):
    at: float
    force: float


class SpreadLoad(NamedTuple):
    """A load of `intensity + gradient * x` per length, between `start` and `end`."""

    start: float
    end: float
    intensity: float
    gradient: float = 0


class Loads(NamedTuple):
    """The loads on one segment. Distances are from a span's left support, or outward from an overhang's support."""

    points: tuple[PointLoad, ...] = ()
    spreads: tuple[SpreadLoad, ...] = ()

    def spread_between(self, start: float, end: float) -> float:
        """Return the resultant of the spread loads between two places."""
        parts = ((max(start, a), min(end, b), w, k) for a, b, w, k in self.spreads)
        return sum((b - a) * (w + k * (a + b) / 2) for a, b, w, k in parts if b > a)


class Peak(NamedTuple):
    value: float
    at: float


class _Piece(NamedTuple):
    """A stretch with no break in its load, and the effects at its start of the loads before it."""

    start: float
    length: float
    w: float
    k: float
    shear: float
    moment: float
    slope: float
    deflection: float


class LoadedSegment:
    """A segment with its loads, integrated once so that any end moments can be added at little cost."""

    def __init__(self, length: float, loads: Loads) -> None:
        self.length, self.loads, self.pieces = length, loads, []
        forces: dict[float, float] = {}
        for at, force in loads.points:
            forces[at] = forces.get(at, 0) + force
        places = sorted({0.0, length, *forces, *(x for load in loads.spreads for x in load[:2])})
        V = M = slope = y = 0.0
        for start, end in pairwise(places):
            h, w, k = end - start, 0.0, 0.0
            for load in loads.spreads:
                if load.start <= start < load.end:
                    w, k = w + load.intensity + load.gradient * start, k + load.gradient
            V -= forces.get(start, 0)
            self.pieces.append(_Piece(start, h, w, k, V, M, slope, y))
            y += h * (slope - h * (M / 2 + h * (V / 6 - h * (w / 24 + h * k / 120))))
            slope -= h * (M + h * (V / 2 - h * (w / 6 + h * k / 24)))
            M += h * (V - h * (w / 2 + h * k / 6))
            V -= h * (w + h * k / 2)
        self.starts = places[:-1]
        self.total = forces.get(length, 0) - V  # the resultant of the loads
        self.end_moment, self.end_deflection = M, y  # with no support at the start
        self.fixing_moment = -M - self.total * length  # at the support, as an overhang
        # The load terms of the three-moment equation: 6 EI times a simple span's end rotations.
        self.left_term = -M * length - 6 * y / length
        self.right_term = -6 * slope - 3 * M * length - self.left_term


class Diagram:
    """The shear, moment and deflection along a segment, from their values at its start."""

    def __init__(self, segment: LoadedSegment, shear: float, moment: float, slope: float, shear_flexibility: float):
        self.segment, self.shear, self.moment, self.slope = segment, shear, moment, slope
        self._flexibility = shear_flexibility  # EI over the shear stiffness

    @classmethod
    def of_span(cls, segment: LoadedSegment, left: float, right: float, shear_flexibility: float = 0) -> "Diagram":
        """Return the diagram of a span with these moments over its supports."""
        L = segment.length
        slope = (segment.left_term + (2 * left + right) * L) / 6 - shear_flexibility * (right - left) / L
        return cls(segment, (right - left - segment.end_moment) / L, left, slope, shear_flexibility)

    @classmethod
    def of_overhang(cls, segment: LoadedSegment, slope: float, shear_flexibility: float = 0) -> "Diagram":
        """Return the diagram of an overhang that leaves its support at this slope."""
        return cls(segment, segment.total, segment.fixing_moment, slope, shear_flexibility)

    def shear_at(self, x: float, is_before: bool = False) -> float:
        """Return the shear just past `x`, or just before it."""
        at = bisect_right(self.segment.starts, x) - 1
        start, _, w, k, V, *_ = self.segment.pieces[at - (is_before and at > 0 and self.segment.starts[at] == x)]
        return self.shear + V - (x - start) * (w + (x - start) * k / 2)

    def moment_at(self, x: float) -> float:
        start, _, w, k, V, M, _, _ = self.segment.pieces[bisect_right(self.segment.starts, x) - 1]
        h = x - start
        return self.moment + self.shear * x + M + h * (V - h * (w / 2 + h * k / 6))

    def deflection_at(self, x: float) -> float:
        piece = self.segment.pieces[bisect_right(self.segment.starts, x) - 1]
        return _evaluate(self._deflection(piece), x - piece.start)

    def moment_peaks(self) -> tuple[Peak, Peak]:
        """Return the minimum and the maximum moment."""
        return _extremes([Peak(self.moment_at(x), x) for x in self._turning_points()])

    def deflection_peaks(self) -> tuple[Peak, Peak]:
        """Return the minimum and the maximum deflection."""
        peaks = [Peak(0.0, 0.0)]
        for piece in self.segment.pieces:
            curve = self._deflection(piece)
            places = (*_roots(_derivative(curve), piece.length), piece.length)
            peaks += [Peak(_evaluate(curve, h), piece.start + h) for h in places]
        return _extremes(peaks)

    def shear_stations(self) -> Iterator[tuple[float, bool]]:
        """Yield each place where the shear may peak, and whether it is read just before that place."""
        for start, length, w, k, *_ in self.segment.pieces:
            yield start, False
            if k and 0 < -w / k < length:
                yield start - w / k, False
        for end in (*self.segment.starts[1:], self.segment.length):
            yield end, True

    def moment_zeros(self) -> list[float]:
        """Return the places where the moment changes sign."""
        zeros = []
        for start, length, w, k, V, M, _, _ in self.segment.pieces:
            curve = (self.moment + self.shear * start + M, self.shear + V, -w / 2, -k / 6)
            zeros += [start + h for h in _roots(curve, length)]
        return zeros

    def _turning_points(self) -> Iterator[float]:
        for start, length, w, k, V, *_ in self.segment.pieces:
            yield start
            for h in _roots((self.shear + V, -w, -k / 2), length):
                yield start + h
        yield self.segment.length

    def _deflection(self, piece: _Piece) -> tuple[float, ...]:
        """Return the coefficients of the deflection along a piece, lowest power first."""
        x, _, w, k, V, M, slope, y = piece
        y += x * (self.slope - x * (self.moment / 2 + x * self.shear / 6))
        slope += self.slope - x * (self.moment + x * self.shear / 2)
        V, M, f = V + self.shear, M + self.moment + self.shear * x, self._flexibility
        return y + f * (M - self.moment), slope + f * V, -(M + f * w) / 2, -(V + f * k) / 6, w / 24, k / 120


def _extremes(peaks: Sequence[Peak]) -> tuple[Peak, Peak]:
    return min(peaks), max(peaks)


def _evaluate(coefficients: Sequence[float], x: float) -> float:
    total = 0.0
    for coefficient in reversed(coefficients):
        total = total * x + coefficient
    return total


def _derivative(coefficients: Sequence[float]) -> list[float]:
    return [power * coefficients[power] for power in range(1, len(coefficients))]


def _roots(coefficients: Sequence[float], end: float) -> list[float]:
    """Return the places from 0 to `end` where a polynomial changes sign, in order."""
    while coefficients and not coefficients[-1]:
        coefficients = coefficients[:-1]
    if len(coefficients) <= 3:
        return [x for x in _low_order_roots(*coefficients) if 0 <= x <= end]
    # The polynomial is monotonic between the roots of its derivative.
    slope = _derivative(coefficients)
    places = [(x, _evaluate(coefficients, x)) for x in (0.0, *_roots(slope, end), end)]
    return [_root(coefficients, slope, a, b, y_a) for (a, y_a), (b, y_b) in pairwise(places) if (y_a < 0) != (y_b < 0)]


def _low_order_roots(c: float = 0, b: float = 0, a: float = 0) -> list[float]:
    if not a:
        return [-c / b] if b else []
    if (discriminant := b * b - 4 * a * c) <= 0:
        return []
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2  # this form does not lose digits
    return sorted((q / a, c / q))


def _root(curve: Sequence[float], slope: Sequence[float], low: float, high: float, at_low: float) -> float:
    """Return the one root between two places, by Newton's method kept within them."""
    x, tolerance = (low + high) / 2, 1e-11 * high
    for _ in range(100):
        y, gradient = _evaluate(curve, x), _evaluate(slope, x)
        if gradient and abs(y / gradient) <= tolerance:
            break
        low, high = (x, high) if (y < 0) == (at_low < 0) else (low, x)
        x = x - y / gradient if gradient and low < x - y / gradient < high else (low + high) / 2
        if high - low <= tolerance:
            break
    return x
