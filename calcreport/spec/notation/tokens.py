"""The tokenizer of quantities, which specs, givens and formulas share."""

import re
from typing import NamedTuple

from calcreport.errors import InvalidValueError
from calcreport.spec.notation.numerals import (
    DECIMAL,
    FRACTION,
    RULER_PARTS,
    decimal_digits,
    fraction_value,
    keyboard,
)
from calcreport.spec.notation.unit_names import SymbolFinder, is_one_of, scan_unit
from calcreport.units import FOOT, UNITLESS, Unit

_FEET = re.compile(r"(\d{1,6}) ?('(?!\d{3}|')|ft\.?|feet|foot)( ?[-,]? ?)(?=[\d.])", re.ASCII | re.IGNORECASE)
_POWER_OF_INCHES = re.compile(r'(?<=") ?(?:\^|\*\*)')
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?!\d)", re.ASCII)


class Token(NamedTuple):
    """A number and its unit, which is `UNITLESS` if it has none."""

    number: float
    unit: Unit
    digits: str  # the number as a plain decimal or fraction; for feet and inches, the whole quantity
    end: int
    warning: str = ""  # how it was read, if it could be meant another way

    @property
    def typed(self) -> str:
        """The quantity as it is printed in a formula."""
        if self.unit is FOOT:
            return self.digits
        return f"{self.digits}°" if self.unit.name == "deg" else f"{self.digits} {self.unit.name}"

    @property
    def magnitude(self) -> float:
        # Dropping the last bits makes 19.05 mm the very same float as 3/4 in.
        return float(f"{self.number * self.unit.size + self.unit.offset:.14g}")


class Place(NamedTuple):
    """The surroundings of a quantity in a formula, where a hyphen, slash or comma may be an operator."""

    symbol_at: SymbolFinder
    previous: str  # the operator before it
    in_list: bool  # among the values of a function that takes several


def read_quantity(typed: str) -> Token | None:
    """Return the quantity that is the whole of the text, with its sign, or None if there is none."""
    text = keyboard(typed)
    start = len(text) - len(text[1:].lstrip()) if text.startswith(("-", "+", "ø", "Ø", "⌀", "@")) else 0
    token = scan_quantity(text, start)
    if not token or text[token.end :] not in ("", "." if token.unit.name else ""):
        return None
    return token._replace(number=0 - token.number) if text.startswith("-") else token


def scan_quantity(text: str, at: int, place: Place | None = None) -> Token | None:
    """Return the unsigned quantity that starts here in keyboard text. Raises InvalidValueError if it is ambiguous."""
    token = _fraction(text, at, place) or _decimal(text, at, place)
    feet = _FEET.match(text, at)
    if not feet or (place and "," in feet[3]):
        return token
    # After feet, a hyphen inside the inches cannot be a minus sign.
    inner = place and place._replace(previous="")
    # A power after 10'-6" is of the whole length, not of the inch.
    power = _POWER_OF_INCHES.search(text, feet.end()) if place and feet[2] == "'" else None
    head = text[: power.start()] if power else text
    inches = _fraction(head, feet.end(), inner) or _decimal(head, feet.end(), inner)
    if not inches or not is_one_of(inches.unit, "in"):
        return token
    typed, is_spelled = text[at : inches.end].replace("⁄", "/"), feet[2] != "'"
    is_spaced, warning = "-" in feet[3] and feet[3] != "-", ""
    closed = f"{feet[1]} ft-{inches.digits} in"
    if place and is_spaced and is_spelled and token:
        return token._replace(warning=f'"{typed}" is read as a subtraction. For feet and inches, write {closed}.')
    if place and "-" in feet[3] and (is_spaced or (is_spelled and inches.number >= 12)):
        remedy = "close it up" if is_spaced else "keep the inches under 12"
        raise _two_ways(typed, f"For feet and inches, {remedy}. To subtract, write ft and in, and space the minus.")
    if is_spaced and is_spelled:
        warning = f'"{typed}" is read as feet and inches, though a formula would subtract. Write {closed}.'
    elif place and is_spelled and feet[3] == "-" and _is_factor(text, inches.end, place):
        warning = f'"{typed}" is read as one length, in feet and inches. To subtract, put spaces around the minus.'
    return Token(int(feet[1]) + inches.number / 12, FOOT, typed, inches.end, warning)


def _is_factor(text: str, end: int, place: Place) -> bool:
    return place.previous in ("*", "/") or text[end:].lstrip().startswith(("*", "×", "·", "/"))


def _two_ways(typed: str, advice: str) -> InvalidValueError:
    return InvalidValueError(f'"{typed.replace("⁄", "/")}" can be read two ways.', advice, id="ambiguous")


def _fraction(text: str, at: int, place: Place | None) -> Token | None:
    found = FRACTION.match(text, at)
    if not found:
        return None
    unit, end = scan_unit(text, found.end(), place and place.symbol_at) or (UNITLESS, found.end())
    if place and not _is_one_number(found, unit, place):
        return None
    number = fraction_value(found)
    if number is None and place:
        raise _two_ways(found[0], "Write it as a decimal, or add spaces.")
    return None if number is None else Token(number, unit, found[0].replace("⁄", "/"), end)


def _is_one_number(fraction: re.Match[str], unit: Unit, place: Place) -> bool:
    """Return whether a fraction in a formula is a number, rather than a division or a subtraction."""
    gap, bar = fraction["gap"] or "", fraction["bar"]
    if "-" in gap and (gap != "-" or not unit.name or " " in bar):
        return False
    if gap == "-" and place.previous in ("*", "/", "**"):
        raise _two_ways(fraction[0], "Write it as a decimal, or add spaces.")
    if gap or bar == "⁄":
        return True
    if not unit.name or place.previous == "**":
        return False
    if bar == "/" and place.previous != "/":
        return True
    above, below = int(fraction["above"]), fraction["below"]
    if above % 2 and above < int(below) and below in RULER_PARTS and (place.previous != "/" or is_one_of(unit, "in")):
        raise _two_ways(f"{fraction[0]} {unit.name}", f"Write ({above}/{below} {unit.name}), or bracket the divisor.")
    return False


def _arithmetic_warning(text: str, at: int, place: Place) -> str:
    """Return a warning if a formula's arithmetic would be one number in a given."""
    found = FRACTION.match(text, at)
    if not found or place.previous == "**":
        return ""
    typed = found[0].replace("⁄", "/")
    if found["gap"] == "-" and found["below"] in RULER_PARTS:
        return f'"{typed}" is read as a subtraction. For a mixed number, write {typed.replace("-", " ")}.'
    if not found["gap"] and place.previous != "/" and (unit := scan_unit(text, found.end(), place.symbol_at)):
        divisor = f"{found['below']} {unit[0].name}"
        return f'"{typed} {unit[0].name}" is read as a division by {divisor}. For a fraction, close up the slash.'
    return ""


def _decimal(text: str, at: int, place: Place | None) -> Token | None:
    limit = len(text)
    if place and place.in_list:
        if grouped := _THOUSANDS.match(text, at):
            raise _two_ways(grouped[0], "Drop its comma, or put a space after it.")
        limit = at + len(text[at:].partition(",")[0])
    found = DECIMAL.match(text, at, limit)
    if not found:
        return None
    end, power, symbol_at = found.end(), found["power"], place and place.symbol_at
    unit = scan_unit(text, end, symbol_at)
    if place and found["times"]:
        if place.previous == "**" or (not unit and found["times"] in "*·"):  # ordinary arithmetic
            end, power, unit = found.end("digits"), None, None
        elif place.previous == "/":
            raise _two_ways(f"/{found[0]}", "Put the divisor in brackets.")
    digits = decimal_digits(found["digits"], power)
    if digits is None:
        return None
    warning = ""
    if place and not unit:
        if "," in found["digits"] and not re.fullmatch(rf"{_THOUSANDS.pattern}(?:\.\d*)?", found["digits"]):
            raise InvalidValueError(f'"{found["digits"]}" has a stray comma.', "Write decimals with a point.")
        warning = _arithmetic_warning(text, at, place)
    return Token(float(digits), unit[0] if unit else UNITLESS, digits, unit[1] if unit else end, warning)
