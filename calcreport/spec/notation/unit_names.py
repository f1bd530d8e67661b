"""The units that a spec may use, under every name that engineers give them."""

import re
from typing import NamedTuple

from calcreport.units import (
    ANGLE,
    AREA,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MM_PER_INCH,
    MOMENT,
    NEWTONS_PER_POUND,
    STRESS,
    TEMPERATURE,
    Dimension,
)


class Unit(NamedTuple):
    dimension: Dimension
    scale: float  # to pounds, inches, degrees and degrees Fahrenheit
    offset: float = 0


def _named(scales: dict[str, float]) -> dict[str, float]:
    return {name: scale for names, scale in scales.items() for name in names.split()}


_MM, _N = 1 / MM_PER_INCH, 1 / NEWTONS_PER_POUND
_MPA = _N / _MM**2
_US_LENGTHS = _named({'in ins inch inches "': 1, "ft foot feet '": 12})
_US_FORCES = _named({"lb lbs lbf pound pounds #": 1, "kip kips k": 1000})
_METERS = {"": 1000 * _MM, "centi": 10 * _MM, "milli": _MM}
_SI_LENGTHS = _named(
    {f"{prefix[:1]}m {prefix}metre {prefix}metres {prefix}meter {prefix}meters": n for prefix, n in _METERS.items()}
)
_SI_FORCES = _named({"n newton newtons": _N, "kn kilonewton kilonewtons": 1000 * _N})
_STRESSES = {"psi": 1, "ksi": 1000, "psf": 1 / 144, "ksf": 1000 / 144}
_PASCALS = {"pa": _MPA / 1e6, "kpa": _MPA / 1000, "mpa": _MPA, "gpa": 1000 * _MPA}


def _all_units() -> dict[str, Unit]:
    units = {name: Unit(STRESS, scale) for name, scale in (_STRESSES | _PASCALS).items()}
    units |= {"plf": Unit(LINE_LOAD, 1 / 12), "pli": Unit(LINE_LOAD, 1), "klf": Unit(LINE_LOAD, 1000 / 12)}
    units |= dict.fromkeys(("deg", "degs", "degree", "degrees", "°"), Unit(ANGLE, 1))
    for degree in ("", "deg", "degree", "degrees", "°"):
        units |= dict.fromkeys((f"{degree}f", f"{degree}fahrenheit"), Unit(TEMPERATURE, 1))
        units |= dict.fromkeys((f"{degree}c", f"{degree}celsius"), Unit(TEMPERATURE, 1.8, 32))
    for lengths, forces in ((_US_LENGTHS, _US_FORCES), (_SI_LENGTHS, _SI_FORCES)):
        units |= {force: Unit(FORCE, pounds) for force, pounds in forces.items()}
        for length, inches in lengths.items():
            units[length] = Unit(LENGTH, inches)
            units[f"{length}2"] = units[f"sq{length}"] = Unit(AREA, inches**2)
            for force, pounds in forces.items():
                units[f"{force}/{length}"] = Unit(LINE_LOAD, pounds / inches)
                units[f"{force}/{length}2"] = units[f"{force}/sq{length}"] = Unit(STRESS, pounds / inches**2)
                units[force + length] = Unit(MOMENT, pounds * inches)
                if forces is _US_FORCES:  # ft-lb is usual, but m-N would be MN
                    units[length + force] = units[force + length]
    return units


_UNITS = _all_units()
_SPACERS = re.compile(r"[ .·⋅•*^-]")
# What a drawing adds to a length, once its spacers are gone: 3/4"Ø, 3/4" dia., 3" o.c.
_DRAWING_NOTE = re.compile(r"(?:ø|dia|diam|diameter|o/?c|c/c|oncent(?:er|re)s?)$")


def find_unit(name: str) -> Unit | None:
    """Return the unit that plain text names, or None if it is unknown."""
    if name.startswith("-") and name[1:2].isalpha():  # as in "3/4-in."
        name = name[1:]
    if name in _UNITS or name.startswith(("-", ".")):
        return _UNITS.get(name)
    name = _SPACERS.sub("", name.replace(" per ", "/").replace("²", "2"))
    noted = _UNITS.get(_DRAWING_NOTE.sub("", name))
    return noted if noted and noted.dimension == LENGTH else _UNITS.get(name)


def is_feet_or_inches(unit: Unit) -> bool:
    return unit in (_UNITS["in"], _UNITS["ft"])


def counts_in_thousands(unit: Unit) -> bool:
    """Return whether this is a US unit whose values run to thousands, so that a comma marks thousands."""
    return unit in {_UNITS[name] for name in ("lb", "psi", "ksi", "psf", "plf", "pli", "lbin", "lbft")}


def is_too_small_for_decimals(unit: Unit) -> bool:
    """Return whether three decimals of this unit are less likely than a point that marks thousands."""
    return unit in {_UNITS[name] for name in ("lb", "n", "psi")}
