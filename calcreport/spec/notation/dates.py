"""Dates as people type them, and as a spreadsheet rewrites them in a CSV file."""

import datetime
import re
from contextlib import suppress

from calcreport.errors import InvalidValueError

_MONTHS = "january february march april may june july august september october november december".split()  # noqa: SIM905
_THREE_PARTS = re.compile(r"(\w+)[-/., ]+(\w+)[-/., ]+(\d+)", re.ASCII)
_US = re.compile(r"(\d\d?)([/-])(\d\d?)\2(\d\d|\d{4})", re.ASCII)
# A weekday, the ending of 21st, and the midnight that a spreadsheet adds.
_TRIMMINGS = re.compile(
    r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |(?<=\d)(?:st|nd|rd|th)\b|[ t](?:0?0:00(?::00)?|12:00(?::00)? am)$"
)
_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])[a-z]*"
_DATE = re.compile(rf"\d+\.?[- /]?{_MONTH}\b|{_MONTH}[- /]\d|\d+([-/])\d+\1\d+|\d\d?\.\d\d?\.\d{{2}}")
DATE_REMEDY = 'Excel turns a fraction such as 3/4 into a date. Type it with its unit, as "3/4 in", or as 0.75.'


def iso_date(text: str, is_us: bool = False) -> str:
    """Rewrite a date as year-month-day, or return text that is not a date. Raises ValueError if it is ambiguous.

    In a US project, numbers between slashes or dashes are month, day and year, and the year may have two digits.
    """
    bare = _TRIMMINGS.sub("", text.lower()) if len(text) < 60 else ""
    if is_us and (us := _US.fullmatch(bare)) and (date := _date(_in_full(us[4]), us[1], us[3])):
        return date.isoformat()
    match = _THREE_PARTS.fullmatch(bare)
    if not match:
        return text
    first, second, third = match.groups()
    if first.isalpha() or (is_us and second.isalpha() and len(first) < 3):
        third = _in_full(third)
    orders = [(first, second, third), (third, first, second), (third, second, first)]
    dates = sorted({date for order in orders if (date := _date(*order))})
    if len(dates) > 1:
        raise InvalidValueError(
            f'"{text}" can be read two ways.', f"Write {dates[0]} or {dates[1]}, as year-month-day.", id="ambiguous"
        )
    return dates[0].isoformat() if dates else text


def _in_full(year: str) -> str:
    return f"20{year}" if len(year) == 2 else year


def _date(year: str, month: str, day: str) -> datetime.date | None:
    named = [number for number, name in enumerate(_MONTHS, 1) if len(month) > 2 and name.startswith(month)]
    with suppress(ValueError, OverflowError):
        return datetime.date(int(year), named[0] if named else int(month), int(day)) if len(year) == 4 else None
    return None


def date_hint(text: str) -> str:
    """Return advice for text that looks like a date where a number was expected, or else an empty string."""
    return f"It looks like a date. {DATE_REMEDY}" if _DATE.match(text) else ""
