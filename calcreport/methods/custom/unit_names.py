"""Units of any dimension, built from those that have names: lb-ft, in^4, kN/m³."""

import math
import re
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.digits import in_full, rounded
from calcreport.engine.dimensions import product_of, to_power
from calcreport.engine.parsing import FormulaError
from calcreport.spec.notation.unit_names import find_unit
from calcreport.units import ANGLE, FORCE, NEWTONS_PER_POUND, NUMBER, TEMPERATURE, Dimension


class Unit(NamedTuple):
    name: str  # as it is printed
    dimension: Dimension
    scale: float  # to pounds, inches, degrees and seconds

    def number(self, value: Value) -> float:
        return value.magnitude / self.scale

    def text(self, value: Value) -> str:
        return (in_full if value.exact else rounded)(self.number(value))


_NO_UNIT = Unit("", NUMBER, 1)
_TIME, _WEIGHT, _SPEED = Dimension(time=1), Dimension(force=1, length=-3), Dimension(length=1, time=-1)
_MORE = {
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
_RAISED = {"2": "²", "3": "³", "4": "⁴"}
_KEYBOARD = str.maketrans(dict(zip("×·⋅÷−–’′″”“[]", '***/--\'\'"""()', strict=True)) | {"≤": "<=", "≥": ">="})
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}


def keyboard(text: str) -> str:
    """With typographic signs as they are typed on a keyboard."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda found: "^" + found[0].translate(_SUPERSCRIPTS), text)
    text = re.sub("[½¼¾⅛⅜⅝⅞]", lambda found: " " + _FRACTIONS[found[0]], text)
    return " ".join(text.translate(_KEYBOARD).split())


def named(name: str) -> Unit | None:
    if len(name) == 1 and name not in "mNks°\"'%#":  # any other letter is a symbol
        return None
    if name == "MN":
        return Unit(name, FORCE, 1e6 / NEWTONS_PER_POUND)
    if name.lower() in _MORE:
        return Unit(name, *_MORE[name.lower()])
    found = None if name in ("Mm", "mPa") else find_unit(name.lower())
    if found and found.dimension == TEMPERATURE:
        raise FormulaError(f"a temperature in {name} cannot be told from a change in one. Give it as a plain number")
    return Unit({'"': "in", "'": "ft", "#": "lb", "°": "deg"}.get(name, name), *found[:2]) if found else None


def factor(found: re.Match[str]) -> Unit | None:
    """A named unit with its power."""
    if (unit := named(found[1])) is None:
        return None
    written = found[2] or found[3] or found[5]
    if not written:
        return unit
    power = float(written) / int(found[4] or 1)
    if abs(power) > 12:
        raise FormulaError("the power of a unit is at most 12")
    mark = f"^({written}/{found[4]})" if found[4] else _RAISED.get(written, f"^{written}")
    return Unit(unit.name + mark, to_power(unit.dimension, power), unit.scale**power)


def joined(first: Unit, joiner: str, second: Unit) -> Unit:
    """After a slash, all that is joined by hyphens is below it: lb/in-ft. A star is as in arithmetic."""
    is_below = joiner == "/" or (joiner != "*" and "/" in first.name)
    if joiner == "*" and "/" in first.name:
        raise FormulaError(f"{first.name}*{second.name} can be read two ways. Put the unit that divides last")
    power = -1 if is_below else 1
    dimension = product_of([first.dimension, to_power(second.dimension, power)])
    return Unit(
        f"{first.name}{'/' if joiner == '/' else '·'}{second.name}", dimension, first.scale * second.scale**power
    )


def read_unit(typed: str) -> Unit:
    """A unit that stands alone."""
    text = keyboard(typed).replace(" per ", "/").replace(".", "", typed.rstrip().endswith("."))
    if text in ("", "1"):
        return _NO_UNIT
    if "/" in text:  # as the program writes 1/lb·in
        above, _, below = text.partition("/")
        text = f"{above}/{below.replace('*', '-')}" if "·" in typed else text
    unit, at, joiner = (Unit("1", NUMBER, 1), 2, "/") if text.startswith("1/") else (None, 0, "")
    while (found := FACTOR.match(text, at)) and (part := factor(found)):
        unit = joined(unit, joiner, part) if unit else part
        if found.end() == len(text):
            return unit
        if not (link := JOINER.match(text, found.end())):
            break
        at, joiner = link.end(), link[1] or "-"
    raise FormulaError(f'"{typed[:40]}" is not a known unit. Give one such as ft, lb, psf, plf, kip-ft or in^4')
