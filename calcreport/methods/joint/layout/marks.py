"""Rounds a distance to a mark that a builder can measure."""

import math

MARK = 1 / 8  # of an inch
_TOLERANCE = 1e-6


def marked_up(distance: float) -> float:
    return math.ceil(distance / MARK - _TOLERANCE) * MARK


def marks_between(low: float, high: float) -> list[float]:
    """Return the marks in a range. One that is too narrow to hold a mark has its middle, and an empty one has none."""
    marks = range(math.ceil(low / MARK - _TOLERANCE), math.floor(high / MARK + _TOLERANCE) + 1)
    return [mark * MARK for mark in marks] or [(low + high) / 2] * (low <= high + _TOLERANCE)
