"""Dimensions, units, and the two coherent systems that a sheet is printed in.

Every magnitude in the program is in pounds, inches, degrees and degrees Fahrenheit, the units of the sources.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from typing import Literal, NamedTuple

System = Literal["us", "si"]

MM_PER_INCH = 25.4
NEWTONS_PER_POUND = 4.4482216152605

# Far above the noise of a unit conversion, and far below anything that can be built.
_TOLERANCE = 1e-9


class Dimension(NamedTuple):
    """Powers of the base quantities."""

    force: float = 0
    length: float = 0
    angle: float = 0
    temperature: float = 0
    time: float = 0  # in seconds


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
AREA = Dimension(length=2)
STRESS = Dimension(force=1, length=-2)
LINE_LOAD = Dimension(force=1, length=-1)
MOMENT = Dimension(force=1, length=1)
ANGLE = Dimension(angle=1)
TEMPERATURE = Dimension(temperature=1)


def product_of(dimensions: Iterable[Dimension]) -> Dimension:
    return Dimension(*(_exact(sum(powers)) for powers in zip(*dimensions, strict=True)))


def to_power(dimension: Dimension, exponent: float) -> Dimension:
    return Dimension(*(_exact(power * exponent) for power in dimension))


def _exact(power: float) -> float:
    """Return the power as a simple ratio, so that three cube roots of a length are a length."""
    return int(power) if power == int(power) else float(Fraction(power).limit_denominator(10_000))


class Unit(NamedTuple):
    """A unit of measure. `spec.notation.unit_names` has the table of those that can be typed."""

    name: str
    dimension: Dimension
    size: float = 1  # in pounds, inches and degrees
    offset: float = 0  # of a temperature scale: its zero, in degrees Fahrenheit


UNITLESS = Unit("", NUMBER)
DEGREE = Unit("deg", ANGLE)
INCH, FOOT, MILLIMETER = Unit("in", LENGTH), Unit("ft", LENGTH, 12), Unit("mm", LENGTH, 1 / MM_PER_INCH)
SQUARE_INCH = Unit("in²", AREA)
POUND, NEWTON = Unit("lb", FORCE), Unit("N", FORCE, 1 / NEWTONS_PER_POUND)
POUND_PER_INCH, PLF = Unit("lb/in", LINE_LOAD), Unit("plf", LINE_LOAD, 1 / 12)
POUND_FOOT = Unit("lb-ft", MOMENT, 12)
PSI, KSI, PSF = Unit("psi", STRESS), Unit("ksi", STRESS, 1000), Unit("psf", STRESS, 1 / 144)
MPA = Unit("MPa", STRESS, MM_PER_INCH**2 / NEWTONS_PER_POUND)

_NAMED = {STRESS: ("psi", "MPa"), ANGLE: ("deg", "deg"), TEMPERATURE: ("°F", "°C")}
_POWERS: dict[float, str] = {1: "", 2: "²", 3: "³", 4: "⁴"}


@cache
def unit_name(dimension: Dimension, system: System) -> str:
    """Return the unit that a system uses for a dimension, which is empty for a pure number."""
    if dimension in _NAMED:
        return _NAMED[dimension][system == "si"]
    bases = ("lb", "in", "deg", "°F", "s") if system == "us" else ("N", "mm", "deg", "°C", "s")
    powers = list(zip(bases, dimension, strict=True))
    above = "·".join(base + _POWERS.get(power, f"^{power:g}") for base, power in powers if power > 0)
    below = "·".join(base + _POWERS.get(-power, f"^{-power:g}") for base, power in powers if power < 0)
    return f"{above or 1}/{below}" if below else above


def in_system(magnitude: float, dimension: Dimension, system: System) -> float:
    """Convert a magnitude to a number of `unit_name(dimension, system)`."""
    if system == "us":
        return magnitude
    if dimension == TEMPERATURE:
        return (magnitude - 32) / 1.8
    return float(magnitude * NEWTONS_PER_POUND**dimension.force * MM_PER_INCH**dimension.length)


def at_least(value: float, limit: float) -> bool:
    """Test `value >= limit` with a tolerance, so that a size exactly at its limit meets it in any units."""
    return value >= limit - _TOLERANCE * abs(limit)


def at_most(value: float, limit: float) -> bool:
    return at_least(limit, value)


def same(first: float, second: float) -> bool:
    return at_least(first, second) and at_least(second, first)
