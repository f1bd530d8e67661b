"""Dimensions, the two coherent systems of units, and the units that an office shows values in.

Every magnitude in the program is in pounds, inches, degrees and degrees Fahrenheit, the units of the sources.
"""

import math
import re
from collections.abc import Iterable, Sequence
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
UNIT_WEIGHT = Dimension(force=1, length=-3)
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
SQUARE_FOOT = Unit("ft²", AREA, 144)
PCF = Unit("pcf", UNIT_WEIGHT, 1 / 1728)
POUND_INCH = Unit("lb·in", MOMENT)

_KN, _M = 1000 * NEWTON.size, 1000 * MILLIMETER.size
_SPEED = Dimension(length=1, time=-1)
_KPA, _KN_PER_M, _KN_M = (
    Unit("kPa", STRESS, _KN / _M**2),
    Unit("kN/m", LINE_LOAD, _KN / _M),
    Unit("kN·m", MOMENT, _KN * _M),
)
_KIP, _KLF, _KIP_FOOT = Unit("kip", FORCE, 1000), Unit("klf", LINE_LOAD, 1000 / 12), Unit("kip-ft", MOMENT, 12000)
_KSF = Unit("ksf", STRESS, 1000 / 144)
# An office's units, other than those of the coherent systems: each US unit with its SI counterpart.
_OFFICE_UNITS = (
    (FOOT, Unit("m", LENGTH, _M)),
    (SQUARE_FOOT, Unit("m²", AREA, _M**2)),
    (Unit("ft³", Dimension(length=3), 1728), Unit("m³", Dimension(length=3), _M**3)),
    (PSF, _KPA),
    (PLF, _KN_PER_M),
    (POUND_FOOT, _KN_M),
    (PCF, Unit("kN/m³", UNIT_WEIGHT, _KN / _M**3)),
    (Unit("mph", _SPEED, 17.6), Unit("m/s", _SPEED, _M)),
    (_KIP, Unit("kN", FORCE, _KN)),
    (_KSF, _KPA),
    (_KLF, _KN_PER_M),
    (_KIP_FOOT, _KN_M),
)
# The candidates for a result whose arguments' units multiply to no unit in use. A tie goes to the first.
_USUAL = {
    "us": {FORCE: (POUND, _KIP), STRESS: (PSI, PSF, KSI), LINE_LOAD: (PLF, _KLF), MOMENT: (POUND_FOOT, _KIP_FOOT)},
    "si": {STRESS: (MPA, _KPA), LINE_LOAD: (_KN_PER_M,), MOMENT: (_KN_M,)},
}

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


@cache
def scale_of(unit: Unit | None, system: System) -> float:
    """Return how many of the system's coherent unit make one `unit`. None stands for the coherent unit."""
    return in_system(unit.size, unit.dimension, system) if unit else 1.0


@cache
def is_coherent(unit: Unit, system: System) -> bool:
    """Return whether a unit is the system's own for its dimension, under any name but kN/m."""
    if unit.dimension == TEMPERATURE:
        return bool(unit.offset) == (system == "si")
    return same(scale_of(unit, system), 1) and unit.name != _KN_PER_M.name


@cache
def line_unit(unit: Unit | None, system: System) -> Unit | None:
    """Return the unit that a value shown in `unit` has in a substituted line, or None for the coherent one.

    A unit of the other system gives way to its counterpart, as psf does to kPa. Angles are always in degrees.
    """
    if not unit or unit.dimension.angle or not (unit.dimension.force or unit.dimension.length):
        return None
    power = math.log10(scale_of(unit, "si"))
    is_si = math.isclose(power, round(power), abs_tol=1e-9)
    if is_si == (system == "si"):
        return unit
    pairs = (pair for pair in _OFFICE_UNITS if pair[0].dimension == unit.dimension)
    return next((pair[not is_si] for pair in pairs if same(pair[is_si].size, unit.size)), None)


def usual_unit(
    dimension: Dimension, scale: float, given: Sequence[Unit | None], system: System, allows_kips: bool
) -> Unit | None:
    """Return the unit that an engineer would give a result in, or None for the coherent one.

    `scale` is that of the product of the arguments' units, and `given` are the units of the arguments that have the
    result's dimension. A unit that needs no conversion is preferred, so psf times ft is plf.
    """

    def candidates(units: Iterable[Unit]) -> list[Unit | None]:
        return [
            u for u in units if u.dimension == dimension and (allows_kips or u not in (_KIP, _KLF, _KIP_FOOT, _KSF))
        ]

    def distance(unit: Unit | None) -> float:
        return round(abs(math.log(scale_of(unit, system) / scale)), 6)

    coherent = [] if dimension == MOMENT else [None]
    exact = [*given, *candidates(pair[system == "si"] for pair in _OFFICE_UNITS), *coherent]
    usual = candidates(_USUAL[system].get(dimension, ()))
    return min([unit for unit in exact if not distance(unit)] or usual or [None], key=distance)


@cache
def written_unit(name: str) -> str:
    """Return a unit's name as an office writes it: ft^2 is ft², 1/s is s^-1, and kip·ft is kip-ft."""
    name = re.sub(r"^(lbs?|kips?|k|ft|in)·(lbs?|kips?|k|ft|in)\b", r"\1-\2", name)
    if inverse := re.fullmatch(r"1/([A-Za-z]+)(?:\^([\d.]+)|([²³⁴]))?", name):
        name = f"{inverse[1]}^-{inverse[2] or ('²³⁴'.index(inverse[3]) + 2 if inverse[3] else 1)}"
    return re.sub(r"\^([234])(?![\d.])", lambda power: _POWERS[int(power[1])], name)


def at_least(value: float, limit: float) -> bool:
    """Test `value >= limit` with a tolerance, so that a size exactly at its limit meets it in any units."""
    return value >= limit - _TOLERANCE * abs(limit)


def at_most(value: float, limit: float) -> bool:
    return at_least(limit, value)


def same(first: float, second: float) -> bool:
    return at_least(first, second) and at_least(second, first)
