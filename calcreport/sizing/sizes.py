"""The fasteners that are tried, and how a size is written."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from calcreport.spec.quantities import Quantity
from calcreport.standards.nds.fastener_sizes import standard_size
from calcreport.units import LENGTH, MM_PER_INCH, System, at_least, at_most, same

_LAYOUT_STEP = {"us": 1 / 4, "si": 5 / MM_PER_INCH}
_FINE_STEP = {"us": 1 / 16, "si": 1 / MM_PER_INCH}
_BOLT_LENGTH_STEP = {"us": 1 / 2, "si": 10 / MM_PER_INCH}
_LEAST_WASHER = 2.5  # in diameters, as the largest standard washers are
_NOISE = 1e-6


class Fastener(NamedTuple):
    diameter: Quantity
    length: Quantity | None = None  # of a lag screw, or of a bolt whose spec gives one

    @property
    def is_small(self) -> bool:
        """Driven as a nail is, with no washer."""
        return not at_least(self.diameter.magnitude, 1 / 4)


def inches(size: float) -> Quantity:
    whole, part = divmod(Fraction(round(size * 16), 16), 1)
    return Quantity(size, LENGTH, " ".join([*(str(number) for number in (whole, part) if number), "in"]))


def decimal_inches(size: float) -> Quantity:
    return Quantity(size, LENGTH, f"{size:g} in")


def millimeters(size: int) -> Quantity:
    return Quantity(size / MM_PER_INCH, LENGTH, f"{size} mm")


def rounded_up(size: float, system: System) -> Quantity:
    """To a distance that a carpenter would mark."""
    step = _LAYOUT_STEP[system]
    return _written(math.ceil(size / step - _NOISE) * step, system)


def rounded_down(size: float, system: System) -> Quantity:
    """To the finest mark on a tape."""
    step = _FINE_STEP[system]
    return _written(math.floor(size / step + _NOISE) * step, system)


@lru_cache(maxsize=256)
def marks_between(least: float, most: float, system: System) -> tuple[Quantity, ...]:
    """Each distance that a carpenter would mark, from `least` to `most`, both rounded up."""
    step = _LAYOUT_STEP[system]
    first, last = (math.ceil(size / step - _NOISE) for size in (least, most))
    return tuple(_written(mark * step, system) for mark in range(first, last + 1))


def marks_in(size: float, system: System) -> int:
    return max(1, round(size / _LAYOUT_STEP[system]))


def bolt_length(given: Quantity, thicker_by: float, system: System) -> Quantity:
    """The length that leaves a thicker bolt as much room for its nut, which is about a diameter deep."""
    if at_most(thicker_by, 0):
        return given
    step = _BOLT_LENGTH_STEP[system]
    return _written(math.ceil((given.magnitude + thicker_by) / step - _NOISE) * step, system)


def least_washer(diameter: float) -> float:
    return _LEAST_WASHER * diameter


@lru_cache(maxsize=4096)
def _written(size: float, system: System) -> Quantity:
    return inches(size) if system == "us" else millimeters(round(size * MM_PER_INCH))


def inch_diameters(stock: Sequence[float], given: Quantity | None) -> list[Quantity]:
    """The standard sizes, with the engineer's own in place of the one that it names."""
    named = standard_size(given.magnitude) if given else None
    return with_given([inches(size) for size in stock if not (named and size == named.diameter)], given)


def with_given(sizes: Sequence[Quantity], given: Quantity | None) -> list[Quantity]:
    """In rising order, without repeats, and with the engineer's own size as they typed it."""
    if given:
        sizes = [given, *(size for size in sizes if not same(size.magnitude, given.magnitude))]
    return sorted(set(sizes))
