"""Parsing numbers as people type them."""

import re
import unicodedata
from decimal import Decimal

from calcreport.errors import InvalidValueError
from calcreport.spec.notation.dates import date_hint


class Exact(str):
    """Text made from a value that its file stores as a number, so that its point is certainly a decimal point."""


_GLYPHS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
_LOOK_ALIKES = {'"': "″”“„ʺ〃", "'": "′’‘´`ʹ", "-": "−–—‐‑‒", "/": "∕÷", "°": "º˚", "·": "⋅•", "*": "∗"}
_KEYBOARD = str.maketrans(
    {sign: key for key, signs in _LOOK_ALIKES.items() for sign in signs}
    | {"℉": "°F", "℃": "°C", "≤": "<=", "≥": ">=", "≠": "!="}
)
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
# ¾, ³/₄, or ³/4 before a unit. In L²/8, the raised digit is a power.
_SET_FRACTION = re.compile(
    rf"""[{_GLYPHS}]|(?<![^\W\d])(?<!\))(?:[{_RAISED}]+(?:[/⁄][₀-₉]+|⁄\d+)|¹?[¹³⁵⁷⁹]/\d+(?= ?[A-Za-z"']))"""
    r"|(?<![\d.])\d+[/⁄][₀-₉]+"
)
_SUPERSCRIPT = re.compile(f"[{_RAISED}⁻]+")

RULER_PARTS = ("2", "4", "8", "16", "32", "64")
FRACTION = re.compile(
    r"(?:(?P<whole>\d{1,9})(?P<gap> ?- ?| ))?(?P<above>\d{1,9})(?P<bar> ?/ ?|⁄)(?P<below>[1-9]\d{0,8})(?![\d.⁄])",
    re.ASCII,
)
DECIMAL = re.compile(
    r"(?P<digits>[1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?(?!\d)|[.,]?\d+(?:[.,]\d+)*\.?)"
    r"(?:(?:[eE]| ?(?P<times>[xX×*·]) ?10 ?(?:\^|\*\*) ?(?P<open>\()?)"
    r"(?P<power>[-+]?\d{1,2})(?(open)\))(?![\d.⁄])(?(times)(?! ?(?:\^|\*\*))))?",
    re.ASCII,
)
GROUPED = re.compile(r"([1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?", re.ASCII)
UNGROUPED = re.compile(r"\d*([.,]?)\d*", re.ASCII)
# One mark and then three digits: a decimal mark in some countries, and a thousands mark in the rest.
TWO_WAYS = re.compile(r"(?<![\d.,])(?<!\d[ '])([1-9]\d{0,2})([.,])(\d{3})(?![\d.,])", re.ASCII)


def keyboard(text: str) -> str:
    """Return text with single spaces, and with typographic signs replaced by their keyboard forms.

    A fraction that is set as one, such as ¾, keeps a fraction slash (3⁄4), so that it cannot be taken for a division.
    """
    if not text.isascii():
        text = _SUPERSCRIPT.sub(_as_power, _SET_FRACTION.sub(_as_fraction, text.translate(_KEYBOARD)))
    return " ".join(text.split())


def _as_fraction(found: re.Match[str]) -> str:
    before, after = found.string[found.start() - 1 : found.start()], found.string[found.end() : found.end() + 1]
    return (
        " " * before.isnumeric() + unicodedata.normalize("NFKC", found[0]).replace("/", "⁄") + " " * after.isdecimal()
    )


def _as_power(found: re.Match[str]) -> str:
    power = unicodedata.normalize("NFKC", found[0]).replace("−", "-")
    return f"^({power})" if re.match(r"\s*\.?\d", found.string[found.end() :]) else f"^{power}"


def plain(text: str) -> str:
    """Return keyboard text in lower case, with one form each of the inch mark, the slash and the x of a size."""
    return keyboard(text).lower().replace("''", '"').replace("⁄", "/").replace("×", "x")


def split_number(text: str) -> tuple[float, str] | None:
    """Split plain text into its leading unsigned number and the rest. `1,250` is 1250: test `TWO_WAYS` first."""
    if found := FRACTION.match(text):
        number = fraction_value(found)
    elif (found := DECIMAL.match(text)) and (digits := decimal_digits(found["digits"], found["power"])):
        number = float(digits)
    else:
        return None
    return None if number is None else (number, text[found.end() :].lstrip())


def fraction_value(fraction: re.Match[str]) -> float | None:
    """Return the value of a match of `FRACTION`, or None if a whole number is followed by an improper fraction."""
    whole, above, below = fraction.group("whole", "above", "below")
    if whole and int(above) >= int(below):
        return None
    if below in RULER_PARTS and int(above) > int(below):  # 11/2 may be 1 1/2 with its space lost
        tails = [n for n in (2, 1) if len(above) > n and above[-n] != "0" and int(above[-n:]) < int(below)]
        if tails and int(above) % 2:
            readings = f"{above[: -tails[0]]} {above[-tails[0] :]}/{below} or {int(above) / int(below):g}"
            raise InvalidValueError(
                f'"{above}/{below}" could be {readings}.', "Write the one that you mean.", id="ambiguous"
            )
    return int(whole or 0) + int(above) / int(below)


def decimal_digits(digits: str, power: str | None) -> str | None:
    """Return a number in plain decimal digits, or None if its marks are misplaced."""
    grouped = GROUPED.fullmatch(digits.rstrip("."))
    if grouped and (grouped[2] != "." or grouped[3] or grouped[1].count(".") > 1):
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or ''}"
    elif not UNGROUPED.fullmatch(digits):
        return None
    return format(Decimal(f"{digits.replace(',', '.')}e{power or 0}"), "f")


def readings(text: str, doubt: re.Match[str]) -> tuple[str, str]:
    """Return the text rewritten with its ambiguous mark read as a thousands mark, and as a decimal mark."""
    before, after = text[: doubt.start()], text[doubt.end() :]
    decimal = f"{doubt[1]}.{doubt[3]}".rstrip("0").rstrip(".")
    return f"{before}{doubt[1]}{doubt[3]}{after}", f"{before}{decimal}{after}"


def two_ways(text: str, doubt: re.Match[str]) -> ValueError:
    """Return the error for a number whose mark may be a thousands mark or a decimal mark."""
    thousands, decimal = readings(text, doubt)
    mark = "comma" if doubt[2] == "," else "point"
    remedy = f'Write "{thousands}" or "{decimal if decimal != text else decimal.replace(doubt[0], doubt[0] + "0")}".'
    finding = f'"{text}" can be read two ways, as its {mark} may mark thousands or decimals.'
    return InvalidValueError(finding, remedy, id="ambiguous")


def parse_number(typed: str) -> int | float:
    """Parse a number without a unit, which may be a fraction or a percentage. Raises ValueError."""
    text = plain(typed[:200])
    if (doubt := TWO_WAYS.search(typed)) and doubt[2] == ",":
        raise two_ways(typed, doubt)
    number, rest = split_number(text[1:] if text.startswith(("+", "-")) else text) or (None, "")
    if number is None or rest not in ("", "%", "percent"):
        raise InvalidValueError(f'"{typed[:60]}" is not a plain number.', date_hint(text) or "Give one, with no unit.")
    if rest:
        number = float(Decimal(repr(number)) / 100)  # so that 57 % is the very same float as 0.57
    if text.startswith("-"):
        number = -number
    return int(number) if number.is_integer() and abs(number) < 1e15 else number
