"""The table of units, under every name that engineers give them, and the grammar that joins them: lb-ft, kN/m³."""

import math
import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from calcreport.errors import InvalidValueError
from calcreport.spec.notation.numerals import keyboard
from calcreport.units import (
    ANGLE,
    AREA,
    FORCE,
    LENGTH,
    LINE_LOAD,
    MM_PER_INCH,
    MOMENT,
    NEWTONS_PER_POUND,
    NUMBER,
    STRESS,
    TEMPERATURE,
    UNIT_WEIGHT,
    UNITLESS,
    Dimension,
    Unit,
    product_of,
    same,
    to_power,
)

MAX_POWER = 12

_VOLUME = Dimension(length=3)
_MM, _N = 1 / MM_PER_INCH, 1 / NEWTONS_PER_POUND
_MPA = _N / _MM**2


def _named(dimension: Dimension, sizes: dict[str, float]) -> dict[str, Unit]:
    return {name: Unit(name, dimension, size) for names, size in sizes.items() for name in names.split()}


def _squares_and_cubes(lengths: dict[str, Unit]) -> dict[str, Unit]:
    return {
        prefix + name: Unit(prefix + name, Dimension(length=power), unit.size**power)
        for prefix, power in (("sq", 2), ("square", 2), ("cu", 3), ("cubic", 3))
        for name, unit in lengths.items()
    }


_US_LENGTHS = _named(LENGTH, {'in ins inch inches "': 1, "ft foot feet '": 12, "yd yds yard yards": 36})
_US_FORCES = _named(FORCE, {"lb lbs lbf pound pounds #": 1, "kip kips k": 1000, "ton tons": 2000})
_SI_LENGTHS = _named(
    LENGTH,
    {
        f"{prefix[:1]}m {prefix}metre {prefix}metres {prefix}meter {prefix}meters": size
        for prefix, size in (("", 1000 * _MM), ("centi", 10 * _MM), ("milli", _MM))
    },
)
_SI_FORCES = _named(FORCE, {"n newton newtons": _N, "kn kilonewton kilonewtons": 1000 * _N, "MN": 1e6 * _N})
_METRIC = {
    **_SI_LENGTHS,
    **_squares_and_cubes(_SI_LENGTHS),
    **_SI_FORCES,
    **_named(STRESS, {"pa": _MPA / 1e6, "kpa": _MPA / 1000, "mpa": _MPA, "gpa": 1000 * _MPA}),
}
_DEGREES = ("deg", "degs", "degree", "degrees", "°")
# A name in lower case matches in any case.
UNITS = {
    **_METRIC,
    **_US_LENGTHS,
    **_squares_and_cubes(_US_LENGTHS),
    **_US_FORCES,
    **_named(LENGTH, {"lf": 12}),
    **_named(LENGTH, {f"{word}ft {word}foot {word}feet": 12 for word in ("lin", "lineal", "linear")}),
    **_named(AREA, {"sf": 12**2, "sy": 36**2}),
    **_named(_VOLUME, {"cf": 12**3, "cy": 36**3}),
    **_named(STRESS, {"psi": 1, "ksi": 1000, "psf": 1 / 144, "ksf": 1000 / 144, "tsf": 2000 / 144}),
    **_named(LINE_LOAD, {"pli": 1, "kli": 1000, "plf": 1 / 12, "klf": 1000 / 12}),
    **_named(UNIT_WEIGHT, {"pci": 1, "pcf": 1 / 1728, "kcf": 1000 / 1728}),
    **_named(ANGLE, {" ".join(_DEGREES): 1, "rad rads radian radians": 180 / math.pi}),
    **_named(Dimension(time=1), {"s sec second seconds": 1}),
    **_named(Dimension(length=1, time=-1), {"mph": 17.6}),
    **_named(NUMBER, {"% percent": 0.01}),
    **{
        degree + name: Unit(degree + name, TEMPERATURE, size, offset)
        for degree in ("", *_DEGREES)
        for name, size, offset in (("f", 1, 0), ("fahrenheit", 1, 0), ("c", 1.8, 32), ("celsius", 1.8, 32))
    },
}
# Moments that are written as one word, each with its first unit. ftlb is usual, but mN would be MN.
_MOMENTS = {
    first + second: first
    for firsts, seconds in ((_US_FORCES, _US_LENGTHS), (_US_LENGTHS, _US_FORCES), (_SI_FORCES, _SI_LENGTHS))
    for first in firsts
    for second in seconds
    if (first + second).isalpha()
}
_KEY_DIMENSIONS = (LENGTH, AREA, FORCE, STRESS, LINE_LOAD, MOMENT, UNIT_WEIGHT, ANGLE, TEMPERATURE)
_COMMON_SYMBOLS = ("cf", "cy", "lf", "sy")  # as in the size factor CF and the section modulus Sy
_MARKS = {'"': "in", "''": "in", "'": "ft", "#": "lb", "°": "deg"}

_WORD = re.compile(r"""''|["'%#]|°[A-Za-z]*|[A-Za-z]+""")
_NEXT_WORD = re.compile(r"\.?[ -]?([A-Za-z]+)")
_EXPONENT = r"(-?\d{1,2}(?:\.\d{1,9})?)"
_POWER = re.compile(
    rf" ?(?:\^|\*\*) ?(?:{_EXPONENT}(?:⁄([1-9]\d?))?(?![\d.⁄])|\({_EXPONENT}(?:[/⁄]([1-9]\d?))?\))|([2-6])(?![\w.⁄])",
    re.ASCII,
)
_JOINER = re.compile(r" per | ?[-/*×·] ?| ?", re.IGNORECASE)
_SUPERSCRIPTS = {"2": "²", "3": "³", "4": "⁴"}
# What a drawing adds to a length: 3/4"Ø, 3/4" dia., 3" o.c.
_DRAWING_NOTE = re.compile(r"(?:[ø⌀]|dia(?:m|meter)?|o[./ ]{0,2}c|c/c|on[ -]?cent(?:er|re)s?)\.?(?!\w)", re.IGNORECASE)

SymbolFinder = Callable[[str, int], str]  # returns the defined symbol that starts at a place in a formula, or ""


class _Factor(NamedTuple):
    unit: Unit
    end: int


def _look_up(name: str) -> Unit | None:
    return None if name == "S" else UNITS.get(name) or UNITS.get(name.lower().replace("''", '"'))


def _names(text: str, at: int, symbol_at: SymbolFinder | None) -> list[str]:
    """Return the text of each name that could start here, longest first. A name such as sq. ft has several words."""
    word = _WORD.match(text, at)
    names = [word[0]] if word else []
    while names and len(names) < 4 and (word := _NEXT_WORD.match(text, at + len(names[0]))):
        if symbol_at and ("-" in word[0] or symbol_at(text, word.start(1))):
            break
        names.insert(0, names[0] + word[0])
    return [name for name in names if not name.endswith((" s", "-s", ".s"))]  # lb-s is not lbs


def _named_unit(text: str, at: int, symbol_at: SymbolFinder | None) -> _Factor | None:
    names = _names(text, at, symbol_at)
    for name in names:
        if unit := _look_up(re.sub("[ .-]", "", name)):
            return _Factor(unit._replace(name=_MARKS.get(name, name)), at + len(name))
    return None


def _factors(text: str, at: int, symbol_at: SymbolFinder | None) -> list[_Factor]:
    """Return the unit that is named here, with its power. A moment that is one word, such as ftlb, gives two."""
    factors = []
    if named := _named_unit(text, at, symbol_at):
        unit, end = named
    elif (word := _WORD.match(text, at)) and (first := _MOMENTS.get(word[0].lower())):
        names, end = (word[0][: len(first)], word[0][len(first) :]), word.end()
        leading, unit = (UNITS[name.lower()]._replace(name=name) for name in names)
        factors.append(_Factor(leading, end))
    else:
        return []
    is_word = text[end - 1].isalpha()
    end += is_word and text.startswith(".", end)
    power = _POWER.match(text, end)
    if power and not (
        power[5] and unit.name == "ft" and not is_word and text[at - 1] != "/"
    ):  # 12'6 lacks its inch mark
        unit, end = _raised(unit, power[1] or power[3] or power[5], power[2] or power[4]), power.end()
    elif not symbol_at and text[end:] == " 2" and is_word:
        unit, end = _raised(unit, "2", None), len(text)
    elif is_word and text[end - 1] != "." and re.match(r"\w" if unit.dimension == FORCE else r"[\w']", text[end:]):
        return [] if text[end] not in "Øø" else [*factors, _Factor(unit, end)]
    return [*factors, _Factor(unit, end)]


def _raised(unit: Unit, above: str, below: str | None) -> Unit:
    power = float(above) / int(below or 1)
    if abs(power) > MAX_POWER:
        raise InvalidValueError(f'"{unit.name}^{above}" has a power above {MAX_POWER}, the limit for a unit.')
    mark = f"^({above}/{below})" if below else _SUPERSCRIPTS.get(above, f"^{above}")
    return Unit(unit.name + mark, to_power(unit.dimension, power), unit.size**power)


def _joined(first: Unit, joiner: str, second: Unit) -> Unit:
    """Multiply or divide two units. Hyphens after a slash stay in the denominator, as in lb/in-ft."""
    if joiner == "*" and "/" in first.name:
        raise InvalidValueError(
            f'"{first.name}*{second.name}" can be read two ways.', "Put the unit that divides last.", id="ambiguous"
        )
    power = -1 if joiner == "/" or "/" in first.name else 1
    dimension = product_of([first.dimension, to_power(second.dimension, power)])
    unit = Unit(f"{first.name}{'/' if joiner == '/' else '·'}{second.name}", dimension, first.size * second.size**power)
    if not 1e-100 < unit.size < 1e100:
        raise InvalidValueError(f'"{unit.name[:40]}" is too large or too small a unit.')
    if re.search(r"\btons?\b", unit.name, re.IGNORECASE) and is_metric(unit):
        raise InvalidValueError(f'"{unit.name}" could be in short or metric tons.', "Use kN or kips.", id="ambiguous")
    return unit


def _is_symbol(text: str, at: int, link: str | None, symbol_at: SymbolFinder) -> bool:
    """Return whether a name in a formula is a symbol. `link` joins it to the unit before it, if there is one."""
    word = _WORD.match(text, at)
    name, symbol = word[0] if word else "", symbol_at(text, at)
    if len(name) == 1 and name.isalpha() and name not in "mNks" and not text.startswith(".", at + 1):
        return bool(symbol) or name != "K" or bool(link)
    if link and name.lower() in _COMMON_SYMBOLS:
        return bool(symbol) or link.strip().lower() not in ("/", "per")
    # Inside a compound unit, a known s is a spacing rather than seconds, and a spaced sign is arithmetic.
    if (
        symbol
        and (_look_up(symbol) or symbol.lower() in _MOMENTS)
        and (link is None or (" " not in link and name != "s"))
    ):
        raise InvalidValueError(
            f'"{symbol}" is both a unit and a symbol here.', "Rename the symbol, or spell the unit out.", id="ambiguous"
        )
    return bool(symbol)


def scan_unit(text: str, start: int, symbol_at: SymbolFinder | None = None) -> tuple[Unit, int] | None:
    """Return the longest unit that follows a number in keyboard text, and where it ends.

    `symbol_at` is given for a formula, where a name may be a symbol and a hyphen may be a minus sign.
    """
    at = start + text.startswith(" ", start)
    if not symbol_at and (lead := re.match("(?:-|[*·] ?)(?=[A-Za-z])", text[at:])):  # as in 3/4-in. and 3*ft
        at += lead.end()
    unit, end = None, start
    link: str | None = None
    if text.startswith("1/", at):
        unit, link, at = Unit("1", NUMBER), "/", at + 2
    while not (symbol_at and _is_symbol(text, at, link, symbol_at)) and (factors := _factors(text, at, symbol_at)):
        part = factors[0].unit
        if unit and (TEMPERATURE in (unit.dimension, part.dimension) or part.dimension == NUMBER):
            break
        if unit and not link and text[at] in "'\"" and unit.dimension != FORCE:  # a prime, unless as in 3 k'
            break
        joiner = (link or "").strip().lower().replace("per", "/").replace("×", "*")
        for part, _ in factors:
            unit, joiner = _joined(unit, joiner, part) if unit else part, ""
        end = factors[-1].end
        link = found[0] if (found := _JOINER.match(text, end)) else ""
        at = end + len(link)
    if unit is None or end == start:
        return None
    gap = re.match(" ?" if symbol_at else "[ .-]*", text[end:])
    note = gap and unit.dimension == LENGTH and _DRAWING_NOTE.match(text, end + gap.end())
    return unit, note.end() if note else end


@lru_cache(maxsize=1024)
def read_unit(typed: str) -> Unit:
    """Parse text that is only a unit, such as kip-ft. Raises InvalidValueError."""
    text = keyboard(typed)
    if text in ("", "1"):
        return UNITLESS
    found = scan_unit(text, 0) if len(text) <= 200 else None
    if not found or text[found[1] :] not in ("", "."):
        raise InvalidValueError(
            f'"{typed[:40]}" is not a known unit.', "Give one such as ft, lb, psf, plf, kip-ft or in^4."
        )
    return found[0]


def find_unit(name: str) -> Unit | None:
    """Return the unit that text names, if a key could take it. It is nameless, so that two spellings are equal."""
    try:
        unit = read_unit(name)
    except InvalidValueError:
        return None
    return unit._replace(name="", size=float(f"{unit.size:.12g}")) if unit.dimension in _KEY_DIMENSIONS else None


def is_metric(unit: Unit) -> bool:
    return any(word in _METRIC or word.lower() in _METRIC for word in re.findall("[A-Za-z]+", unit.name))


def is_one_of(unit: Unit, *names: str) -> bool:
    """Return whether a unit equals any of those named, however it is spelled."""
    return any(unit.dimension == other.dimension and same(unit.size, other.size) for other in map(read_unit, names))


def is_feet_or_inches(unit: Unit) -> bool:
    return is_one_of(unit, "in", "ft")


def counts_in_thousands(unit: Unit) -> bool:
    """Return whether this is a US unit whose values run to thousands, so that a comma marks thousands."""
    return is_one_of(unit, "lb", "psi", "ksi", "psf", "plf", "pli", "lb-in", "lb-ft")


def is_too_small_for_decimals(unit: Unit) -> bool:
    """Return whether three decimals of this unit are less likely than a point that marks thousands."""
    return is_one_of(unit, "lb", "N", "psi")
