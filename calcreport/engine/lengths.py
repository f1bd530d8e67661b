"""Lengths as a builder reads them: in fractions of an inch, or in millimeters."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from calcreport.engine.digits import fixed, rounded
from calcreport.units import MM_PER_INCH, System

Bound = Literal["", "min", "max"]

_TOLERANCE = 1e-6
_SMALLEST_ROUNDED = 1 / 4  # in inches. Anything smaller is a wire size or a gauge, which is decimal.


@lru_cache(maxsize=1 << 10)
def as_fraction(inches: float) -> str | None:
    """Return a number such as "3 7/16", or None if it is not a whole number of 32nds."""
    if not math.isfinite(inches) or abs(inches * 32 - round(inches * 32)) > _TOLERANCE:
        return None
    whole, part = divmod(Fraction(round(abs(inches) * 32), 32), 1)
    text = " ".join(str(piece) for piece in (whole, part) if piece)
    return f"{'-' * (inches < 0)}{text}" if text else "0"


def on_the_safe_side(inches: float, bound: Bound, divisions: int = 16) -> float:
    """Round a minimum up, or a maximum down, to a fraction of an inch."""
    marks = inches * divisions
    return (math.ceil(marks - _TOLERANCE) if bound == "min" else math.floor(marks + _TOLERANCE)) / divisions


@lru_cache(maxsize=1 << 10)
def length_text(inches: float, system: System, bound: Bound = "", inch: str = " in") -> str:
    """Write a length. A bound is rounded to 1/16 in; any other length that is no fraction stays decimal."""
    if system == "si":
        return f"{_decimal(inches * MM_PER_INCH)} mm"
    if bound and inches >= _SMALLEST_ROUNDED and not as_fraction(inches):
        inches = on_the_safe_side(inches, bound)
    return f"{as_fraction(inches) or _decimal(inches)}{inch}"


def dimension_text(inches: float, system: System) -> str:
    """Write a distance on a drawing. One that is no fraction is given to the nearest 1/16 in, and marked ±."""
    if system == "si" or inches < _SMALLEST_ROUNDED or as_fraction(inches):
        return length_text(inches, system)
    return f"{length_text(math.floor(inches * 16 + 0.5) / 16, system)} ±"


def span_text(inches: float, system: System) -> str:
    """Write a distance along a member in feet and inches, as in 16'-0" or 4'-6 1/2", if it is a foot or more."""
    if system == "si" or inches < 12 or not as_fraction(inches):
        return length_text(inches, system)
    feet, rest = divmod(round(inches * 32) / 32, 12)
    return f"{feet:.0f}'-{'0 ' * (0 < rest < 1)}{callout(rest, system)}"


def callout(inches: float, system: System, bound: Bound = "") -> str:
    """Write a length as on a drawing, such as 3 7/16" min."""
    return length_text(inches, system, bound, '"') + (f" {bound}." if bound else "")


def fastener_size(diameter: float, length: float | None, system: System) -> str:
    """Write a size such as 1/2"Ø x 4 1/2". The diameter of a nail or a small screw is decimal."""
    if system == "si":
        across = f"Ø{callout(diameter, system)}"
    else:
        across = f'{fixed(diameter, 3)}"Ø' if diameter < _SMALLEST_ROUNDED else f"{callout(diameter, system)}Ø"
    return f"{across} x {callout(length, system)}" if length else across


def range_callout(smallest: float, largest: float, system: System) -> str:
    """Write a range of drill sizes, narrowed to the coarsest fractions that lie within it."""
    for divisions in (16, 32) if system == "us" else ():
        low, high = on_the_safe_side(smallest, "min", divisions), on_the_safe_side(largest, "max", divisions)
        if low <= high:
            smallest, largest = low, high
            break
    return " to ".join(dict.fromkeys(callout(size, system) for size in (smallest, largest)))


def _decimal(number: float) -> str:
    return f"{float(rounded(number)):g}"
