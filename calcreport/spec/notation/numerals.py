"""Parsing numbers as people type them."""

import re
import unicodedata
from decimal import Decimal

from calcreport.errors import InvalidValueError
from calcreport.spec.notation.dates import date_hint


class Exact(str):
    """Text made from a value that its file stores as a number, so that its point is certainly a decimal point."""


_FRACTIONS = {sign: " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in "¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"}
_LOOK_ALIKES = {'"': "″”“„ʺ〃", "'": "′’‘´`ʹ", "-": "−–—‐‑‒", "/": "⁄∕", "°": "º˚", "x": "×"}
_PLAIN = str.maketrans(
    {sign: plain for plain, signs in _LOOK_ALIKES.items() for sign in signs} | _FRACTIONS | {"℉": "°f", "℃": "°c"}
)
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹]+(?=/)|(?<=/)[₀-₉]+|(?<=10)[⁰¹²³⁴⁵⁶⁷⁸⁹]+")

_RULER_PARTS = ("2", "4", "8", "16", "32", "64")
_FRACTION = r"(?:(\d{1,9})(?: ?- ?| ))?(\d{1,9}) ?/ ?([1-9]\d{0,8})"
_DECIMAL = (
    r"([1-9]\d{0,2}(?:[ ']\d{3})+(?:[.,]\d+)?(?!\d)|[.,]?\d+(?:[.,]\d+)*\.?)(?:(?:e| ?[x*] ?10\^)([-+]?\d{1,2}))?"
)
_NUMBER = re.compile(f"{_FRACTION}|{_DECIMAL}", re.ASCII)
GROUPED = re.compile(r"([1-9]\d{0,2}([., '])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?", re.ASCII)
UNGROUPED = re.compile(r"\d*([.,]?)\d*", re.ASCII)
# One mark and then three digits: a decimal mark in some countries, and a thousands mark in the rest.
TWO_WAYS = re.compile(r"(?<![\d.,])(?<!\d[ '])([1-9]\d{0,2})([.,])(\d{3})(?![\d.,])", re.ASCII)


def plain(text: str) -> str:
    """Return text in lower case with single spaces, and with typographic signs replaced by their keyboard forms."""
    if not text.isascii():
        text = _RAISED.sub(_lowered, text.translate(_PLAIN))
    return " ".join(text.lower().replace("''", '"').split())


def _lowered(digits: re.Match[str]) -> str:
    after = digits.string[digits.end() : digits.end() + 1]
    lead = " " if after == "/" else "" if digits.string[digits.start() - 1] == "/" else "^"
    return lead + unicodedata.normalize("NFKC", digits[0])


def split_number(text: str) -> tuple[float, str] | None:
    """Split plain text into its leading unsigned number and the rest. `1,250` is 1250: test `TWO_WAYS` first."""
    match = _NUMBER.match(text)
    if not match:
        return None
    whole, above, below, digits, power = match.groups()
    number = _decimal(digits, power) if digits else _fraction(whole, above, below)
    return None if number is None else (number, text[match.end() :].lstrip())


def _fraction(whole: str | None, above: str, below: str) -> float | None:
    if whole and int(above) >= int(below):
        return None
    if below in _RULER_PARTS and int(above) > int(below):  # 11/2 may be 1 1/2 with its space lost
        tails = [n for n in (2, 1) if len(above) > n and above[-n] != "0" and int(above[-n:]) < int(below)]
        if tails and int(above) % 2:
            readings = f"{above[: -tails[0]]} {above[-tails[0] :]}/{below} or {int(above) / int(below):g}"
            raise InvalidValueError(
                f'"{above}/{below}" could be {readings}.', "Write the one that you mean.", id="ambiguous"
            )
    return int(whole or 0) + int(above) / int(below)


def _decimal(digits: str, power: str | None) -> float | None:
    grouped = GROUPED.fullmatch(digits.rstrip("."))
    if grouped and (grouped[2] != "." or grouped[3] or grouped[1].count(".") > 1):
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or ''}"
    elif not UNGROUPED.fullmatch(digits):
        return None
    return float(f"{digits.replace(',', '.')}e{power or 0}")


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
