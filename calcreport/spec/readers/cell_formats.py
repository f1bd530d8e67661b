"""A workbook's cell as text, with the unit and the scale that its number format shows."""

import operator
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from calcreport.spec.notation.numerals import Exact
from calcreport.spec.readers.decoding import plain_spaces
from calcreport.spec.readers.grid import BadCell, Cell

# A format's pieces: text that is quoted, escaped or given as a currency; a condition, a color or padding; and the
# signs that stand for themselves.
_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[\$([^-\]]*)[^\]]*\]|(\[[^\]]*\])|[_*].|((?i:General)|E[-+]|.)', re.DOTALL)
_CONDITION = re.compile(r"\[\s*(<=|>=|<>|<|>|=)\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?)\s*\]")
_TESTS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne,
}  # fmt: skip
_DIGITS = ("0", "#", "?", "general")
_LONGEST = 255  # as in Excel
_CONTROL_CODE = re.compile(r"_x(00[01][0-9A-Fa-f])_")  # how a workbook writes one; openpyxl leaves it so

UNCLEAR_UNIT = BadCell("has a number format that leaves its unit in doubt.", "Type the number with its unit, as text.")


class _Section(NamedTuple):
    """One of a format's parts between semicolons."""

    condition: tuple[str, float] | None = None
    has_digits: bool = False
    prefix: str = ""
    suffix: str = ""
    scale: float = 1
    width: int = 0  # to which a whole number is filled with zeros

    @property
    def has_unit(self) -> bool:
        return bool(self.suffix) or self.scale != 1


def cell_value(cell: Any) -> Cell:
    value = cell.value
    if value is None or isinstance(value, str):
        return plain_spaces(_unescaped(value or "")).strip()
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, int | float):
        return value
    shown = _section_for(value, cell.number_format)
    if shown is None:
        return UNCLEAR_UNIT
    number = f"{value * shown.scale:.15g}"
    return Exact(f"{shown.prefix}{number.zfill(shown.width) if number.isdigit() else number} {shown.suffix}".rstrip())


def units_of(pattern: str) -> set[tuple[str, float]]:
    """Return each unit and scale in which a number format can show a value."""
    return {(each.suffix, each.scale) for each in _sections(pattern) if each.has_digits} or {("", 1)}


def _unescaped(text: str) -> str:
    if "_x" in text:
        text = _CONTROL_CODE.sub(lambda found: chr(int(found[1], 16)), text)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _section_for(value: float, pattern: str) -> _Section | None:
    """Return the section that Excel shows a value in, or None if it hides a unit that other sections show."""
    if len(pattern) > _LONGEST:
        return None
    sections = _sections(pattern)
    if len(sections) == 1 and not sections[0].condition:
        return sections[0]
    is_by_sign = not any(each.condition for each in sections)
    implied = [(">=" if is_by_sign and len(sections) == 2 else ">", 0.0), ("<", 0.0)][: len(sections) - 1]
    chosen = _Section()
    for index, section in enumerate(sections):
        condition = section.condition or (implied[index] if index < len(implied) else None)
        if condition is None or _TESTS[condition[0]](value, condition[1]):
            chosen = section
            break
    if chosen.has_unit or not any(each.has_unit for each in sections):
        return chosen
    if value == 0:  # often shown as a dash
        return next(each for each in sections if each.has_unit)
    return None


@lru_cache(maxsize=256)
def _sections(pattern: str) -> tuple[_Section, ...]:
    """Split a format into its sections for numbers. A fourth section, or a last one with @, is for text."""
    parts: list[list[tuple[str, str]]] = [[]]
    for quoted, escaped, currency, bracket, code in _PIECE.findall(pattern[:_LONGEST]):
        if code == ";":
            parts.append([])
        else:
            parts[-1].append((quoted or escaped or currency, bracket or code))
    if len(parts) > 1 and ("", "@") in parts[-1]:
        parts.pop()
    return tuple(map(_section, parts[:3]))


def _section(pieces: list[tuple[str, str]]) -> _Section:
    """Parse one section as a reader would see it: 0.0 "kN" is kilonewtons, and 0.0,"k" is thousands."""
    found = next(filter(None, (_CONDITION.fullmatch(code) for _, code in pieces)), None)
    condition = (found[1], float(found[2])) if found else None
    pieces = [(text, code) for text, code in pieces if not code.startswith("[")]
    codes = [code for _, code in pieces]
    digits = [index for index, code in enumerate(codes) if code.lower() in _DIGITS]
    if not digits:
        return _Section(condition)
    first, last = digits[0], digits[-1] + 1
    prefix = "".join(text or code for text, code in pieces[:first] if text or code == "(")
    suffix = "".join(text or code.strip(",./0123456789") for text, code in pieces[last:]).strip()
    if "(" in prefix:  # as accountants show a negative number
        suffix = suffix.replace(")", "", 1).strip()
    scale = 100 ** codes.count("%") / 1000 ** codes[last:].count(",")
    # A prefix of letters is part of a mark, such as J1. One such as Ø only adorns the number.
    prefix = prefix if prefix.isascii() and prefix[:1].isalpha() else ""
    width = len(digits) if set(codes[first:last]) == {"0"} else 0
    return _Section(condition, True, prefix, suffix.removesuffix("-").strip(), scale, width)
