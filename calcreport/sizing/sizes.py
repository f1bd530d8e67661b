"""Fastener sizes, patterns and dimensions, rounded and written as a spec gives them."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from calcreport.spec.notation.remarks import without_remarks
from calcreport.spec.quantities import Quantity
from calcreport.standards.nds.fastener_sizes import standard_size
from calcreport.units import LENGTH, MM_PER_INCH, System, at_least, at_most, same

_LAYOUT_STEP = {"us": 1 / 4, "si": 5 / MM_PER_INCH}
_FINE_STEP = {"us": 1 / 16, "si": 1 / MM_PER_INCH}
_BOLT_LENGTH_STEP = {"us": 1 / 2, "si": 10 / MM_PER_INCH}
_MIN_WASHER_WIDTH = 2.5  # in diameters, as the largest standard washers are
_TOLERANCE = 1e-6


class FastenerSize(NamedTuple):
    diameter: Quantity
    length: Quantity | None = None  # of a lag screw, or of a bolt whose spec gives one

    @property
    def is_small(self) -> bool:
        """Whether it is under 1/4 in, and so is driven like a nail, with no washer."""
        return not at_least(self.diameter.magnitude, 1 / 4)


class Pattern(NamedTuple):
    rows: int
    per_row: int

    @property
    def total(self) -> int:
        return self.rows * self.per_row


def inches(size: float) -> Quantity:
    whole, part = divmod(Fraction(round(size * 16), 16), 1)
    return Quantity(size, LENGTH, " ".join([*(str(number) for number in (whole, part) if number), "in"]))


def decimal_inches(size: float) -> Quantity:
    return Quantity(size, LENGTH, f"{size:g} in")


def millimeters(size: int) -> Quantity:
    return Quantity(size / MM_PER_INCH, LENGTH, f"{size} mm")


def without_on_center(typed: str) -> str:
    return re.sub(r"(?i) ?(?:o\.? ?/?c\.?|on cent(?:er|re)s?)$", "", without_remarks(typed))


def rounded_up(size: float, system: System) -> Quantity:
    """Round up to a layout increment: 1/4 in or 5 mm."""
    step = _LAYOUT_STEP[system]
    return _as_quantity(math.ceil(size / step - _TOLERANCE) * step, system)


def rounded_down(size: float, system: System) -> Quantity:
    """Round down to the finest mark on a tape: 1/16 in or 1 mm."""
    step = _FINE_STEP[system]
    return _as_quantity(math.floor(size / step + _TOLERANCE) * step, system)


def marks_beside(size: float, system: System) -> list[Quantity]:
    """Return the finest marks on a tape on each side of a distance, the larger first, or the one that it lies on."""
    step = _FINE_STEP[system]
    return list(
        dict.fromkeys([_as_quantity(math.ceil(size / step - _TOLERANCE) * step, system), rounded_down(size, system)])
    )


@lru_cache(maxsize=256)
def increments_between(minimum: float, maximum: float, system: System) -> tuple[Quantity, ...]:
    """Return every layout increment from `minimum` to `maximum`, both rounded up."""
    step = _LAYOUT_STEP[system]
    first, last = (math.ceil(size / step - _TOLERANCE) for size in (minimum, maximum))
    return tuple(_as_quantity(mark * step, system) for mark in range(first, last + 1))


def increment_count(size: float, system: System) -> int:
    """Return the number of layout increments in a distance, and at least one."""
    return max(1, round(size / _LAYOUT_STEP[system]))


def bolt_length(given: Quantity, diameter_increase: float, system: System) -> Quantity:
    """Return the length that leaves a larger bolt the same room for its nut, which is about one diameter deep."""
    if at_most(diameter_increase, 0):
        return given
    step = _BOLT_LENGTH_STEP[system]
    return _as_quantity(math.ceil((given.magnitude + diameter_increase) / step - _TOLERANCE) * step, system)


def min_washer_width(diameter: float) -> float:
    return _MIN_WASHER_WIDTH * diameter


@lru_cache(maxsize=4096)
def _as_quantity(size: float, system: System) -> Quantity:
    return inches(size) if system == "us" else millimeters(round(size * MM_PER_INCH))


def inch_diameters(stock: Sequence[float], given: Quantity | None) -> list[Quantity]:
    """Return the standard diameters, with the given one in place of the standard size that it matches."""
    named = standard_size(given.magnitude) if given else None
    return including([inches(size) for size in stock if not (named and size == named.diameter)], given)


def including(sizes: Sequence[Quantity], given: Quantity | None) -> list[Quantity]:
    """Return the sizes in increasing order without repeats, including the given size as it was typed."""
    if given:
        sizes = [given, *(size for size in sizes if not same(size.magnitude, given.magnitude))]
    return sorted(set(sizes))
