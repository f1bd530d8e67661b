"""Units of any dimension, built from those that have names: lb-ft, in^4, kN/m³."""

import math
import re

from calcreport.engine.dimensions import product_of, to_power
from calcreport.methods.custom.errors import StepError
from calcreport.spec.notation.unit_names import find_unit
from calcreport.units import ANGLE, FORCE, NEWTONS_PER_POUND, NUMBER, TEMPERATURE, UNITLESS, Dimension, Unit

MAX_POWER = 12
_TIME, _WEIGHT, _SPEED = Dimension(time=1), Dimension(force=1, length=-3), Dimension(length=1, time=-1)
_EXTRA_UNITS = {
    "pcf": (_WEIGHT, 1 / 1728),
    "pci": (_WEIGHT, 1),
    "kcf": (_WEIGHT, 1000 / 1728),
    "mph": (_SPEED, 17.6),
    "s": (_TIME, 1),
    "sec": (_TIME, 1),
    "rad": (ANGLE, 180 / math.pi),
    "sf": (Dimension(length=2), 144),
    "%": (NUMBER, 0.01),
}
_NAME = r"""[A-Za-z]+|°[FC]?|["'%#]"""
_EXPONENT = r"(-?\d{1,2}(?:\.\d{1,9})?)"
_POWER = rf"(?: ?(?:\^|\*\*) ?(?:{_EXPONENT}(?![\d.])|\({_EXPONENT}(?:/([1-9]\d?))?\))|([2-6])(?![\d.]))?"
FACTOR = re.compile(rf"({_NAME}){_POWER}(?![\w'])")
JOINER = re.compile(r" ?([/*]) ?|(-)| ")
_SUPERSCRIPT_POWERS = {"2": "²", "3": "³", "4": "⁴"}
_KEYBOARD = str.maketrans(dict(zip("×·⋅÷−–’′″”“[]", '***/--\'\'"""()', strict=True)) | {"≤": "<=", "≥": ">="})
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}


def to_ascii(text: str) -> str:
    """Replace typographic operators, superscripts and fractions with their keyboard forms, and collapse spaces."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda found: "^" + found[0].translate(_SUPERSCRIPTS), text)
    text = re.sub("[½¼¾⅛⅜⅝⅞]", lambda found: " " + _FRACTIONS[found[0]], text)
    return " ".join(text.translate(_KEYBOARD).split())


def check_power(power: float) -> None:
    if abs(power) > MAX_POWER:
        raise StepError(f"the power of a unit is at most {MAX_POWER}")


def named_unit(name: str) -> Unit | None:
    """Return the unit that has this name, or None if there is none."""
    if len(name) == 1 and name not in "mNks°\"'%#":  # any other letter is a symbol
        return None
    if name == "MN":
        return Unit(name, FORCE, 1e6 / NEWTONS_PER_POUND)
    if name.lower() in _EXTRA_UNITS:
        return Unit(name, *_EXTRA_UNITS[name.lower()])
    found = None if name in ("Mm", "mPa") else find_unit(name.lower())
    if found and found.dimension == TEMPERATURE:
        raise StepError(f"a temperature in {name} could also be a change in temperature", "Give it as a plain number.")
    return Unit({'"': "in", "'": "ft", "#": "lb", "°": "deg"}.get(name, name), *found[:2]) if found else None


def unit_with_power(found: re.Match[str]) -> Unit | None:
    """Return the unit that a match of `FACTOR` stands for, such as in^4, or None if its name is unknown."""
    if (unit := named_unit(found[1])) is None:
        return None
    written = found[2] or found[3] or found[5]
    if not written:
        return unit
    power = float(written) / int(found[4] or 1)
    check_power(power)
    mark = f"^({written}/{found[4]})" if found[4] else _SUPERSCRIPT_POWERS.get(written, f"^{written}")
    return Unit(unit.name + mark, to_power(unit.dimension, power), unit.size**power)


def compound_unit(first: Unit, joiner: str, second: Unit) -> Unit:
    """Multiply or divide two units. Hyphens after a slash stay in the denominator, as in lb/in-ft."""
    is_below = joiner == "/" or (joiner != "*" and "/" in first.name)
    if joiner == "*" and "/" in first.name:
        raise StepError(f"{first.name}*{second.name} can be read two ways", "Put the unit that divides last.")
    power = -1 if is_below else 1
    dimension = product_of([first.dimension, to_power(second.dimension, power)])
    return Unit(f"{first.name}{'/' if joiner == '/' else '·'}{second.name}", dimension, first.size * second.size**power)


def read_unit(typed: str) -> Unit:
    """Parse text that is only a unit, such as kip-ft."""
    text = to_ascii(typed).replace(" per ", "/").replace(".", "", typed.rstrip().endswith("."))
    if text in ("", "1"):
        return UNITLESS
    if "/" in text:  # as the program writes 1/lb·in
        above, _, below = text.partition("/")
        text = f"{above}/{below.replace('*', '-')}" if "·" in typed else text
    unit, at, joiner = (Unit("1", NUMBER, 1), 2, "/") if text.startswith("1/") else (None, 0, "")
    while (found := FACTOR.match(text, at)) and (part := unit_with_power(found)):
        unit = compound_unit(unit, joiner, part) if unit else part
        if found.end() == len(text):
            return unit
        if not (link := JOINER.match(text, found.end())):
            break
        at, joiner = link.end(), link[1] or "-"
    raise StepError(f'"{typed[:40]}" is not a known unit', "Give one such as ft, lb, psf, plf, kip-ft or in^4.")
