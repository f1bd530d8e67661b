"""Dimensions, and the two coherent systems that a sheet is worked in.

Every magnitude in the program is in pounds, inches, degrees and degrees Fahrenheit, the units of the sources.
"""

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

_NAMED = {STRESS: ("psi", "MPa"), ANGLE: ("deg", "deg"), TEMPERATURE: ("°F", "°C")}
_POWERS: dict[float, str] = {1: "", 2: "²", 3: "³", 4: "⁴"}


@cache
def unit_name(dimension: Dimension, system: System) -> str:
    """The unit that a system uses for a dimension; empty for a pure number."""
    if dimension in _NAMED:
        return _NAMED[dimension][system == "si"]
    bases = ("lb", "in", "deg", "°F", "s") if system == "us" else ("N", "mm", "deg", "°C", "s")
    powers = list(zip(bases, dimension, strict=True))
    above = "·".join(base + _POWERS.get(power, f"^{power:g}") for base, power in powers if power > 0)
    below = "·".join(base + _POWERS.get(-power, f"^{-power:g}") for base, power in powers if power < 0)
    return f"{above or 1}/{below}" if below else above


def in_system(magnitude: float, dimension: Dimension, system: System) -> float:
    """A magnitude as a number of `unit_name(dimension, system)`."""
    if system == "us":
        return magnitude
    if dimension == TEMPERATURE:
        return (magnitude - 32) / 1.8
    return float(magnitude * NEWTONS_PER_POUND**dimension.force * MM_PER_INCH**dimension.length)


def at_least(value: float, limit: float) -> bool:
    """`value >= limit`, such that a size exactly at its limit meets it whatever units it was typed in."""
    return value >= limit - _TOLERANCE * abs(limit)


def at_most(value: float, limit: float) -> bool:
    return at_least(limit, value)


def same(first: float, second: float) -> bool:
    return at_least(first, second) and at_least(second, first)
