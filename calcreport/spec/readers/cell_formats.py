"""A workbook's cell as text, with the sign, the unit and the scale that its number format shows.

Text before or among the digits applies too, so a format for feet and inches can show 106 as 1'-06". A format that hides
the number or its sign, or puts a positive number in parentheses, is an error.
"""

import operator
import re
from collections.abc import Callable
from functools import lru_cache
from itertools import takewhile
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
_DIGITS = ("0", "#", "?", "general", "@")
_LONGEST = 255  # as in Excel
_CONTROL_CODE = re.compile(r"_x(00[01][0-9A-Fa-f])_")  # how a workbook writes one; openpyxl leaves it so

_COLOR = re.compile(r"\[(?:red|blue|green|magenta|cyan|yellow|color ?\d+)\]", re.IGNORECASE)
_ADORNMENTS = " +$@Øø⌀∅φΦ"  # before a number, these leave its value as it is
_MINUS = re.compile("[-−–]")
_GROUPING = (",", "'", "’", " ")

UNCLEAR_NUMBER = BadCell(
    "has a number format that shows something other than its value.", "Type what you mean, as text."
)
UNCLEAR_UNIT = BadCell("has a number format that leaves its unit in doubt.", "Type the number with its unit, as text.")


class _Section(NamedTuple):
    """One of a format's parts between semicolons."""

    condition: tuple[str, float] | None = None
    has_digits: bool = False
    prefix: str = ""
    suffix: str = ""
    scale: float = 1
    width: int = 0  # to which a whole number is filled with zeros
    inserts: tuple[tuple[int, str], ...] = ()  # text among the digits, after so many from the right, as in 0'-00"
    minus_signs: int = 0
    has_parentheses: bool = False
    has_color: bool = False
    is_legible: bool = True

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
    if not shown.has_digits and value:
        return shown.prefix or UNCLEAR_NUMBER
    sign, number = _sign(value, shown, _sections(cell.number_format)), _digits(abs(value), shown)
    if sign is None or number is None:
        return UNCLEAR_NUMBER
    return Exact(f"{sign}{shown.prefix * shown.has_digits}{number} {shown.suffix}".rstrip())


def _sign(value: float, shown: _Section, sections: tuple[_Section, ...]) -> str | None:
    """Return the sign that a cell shows, "-" or "", or None if a reader could take it either way."""
    if value == 0:
        return ""
    if shown.minus_signs > 1:
        return None
    if value > 0:
        return "-" if shown.minus_signs else None if shown.has_parentheses else ""
    # Excel adds a minus sign of its own, except in a section that is only for negative numbers.
    if shown.condition:
        is_for_negatives = shown.condition[0] in ("<", "<=") and shown.condition[1] <= 0
    else:
        is_by_sign = len(sections) == 3 or sections[0].condition in (None, (">=", 0), (">", 0))
        is_for_negatives = is_by_sign and len(sections) > 1 and shown is sections[1]
    if is_for_negatives:
        return "-" if shown.minus_signs or shown.has_parentheses or shown.has_color else None
    return None if shown.minus_signs else "-"


def _digits(size: float, shown: _Section) -> str | None:
    """Return a number in full, with any text that its format puts among the digits, or None if that cannot be done."""
    number = f"{size * shown.scale:.15g}"
    if not shown.is_legible or (shown.inserts and "e" in number):
        return None
    whole, point, decimals = number.partition(".")
    if shown.inserts or number.isdigit():
        whole = whole.zfill(shown.width)
    for count, text in shown.inserts:  # from left to right, so that each count still holds
        whole = f"{whole[:-count]}{text}{whole[-count:]}" if len(whole) >= count else f"{text}{whole}"
    return f"{whole}{point}{decimals}"


def units_of(pattern: str) -> set[tuple[str, float]]:
    """Return each way in which a number format can show a value: the text that it adds, and its scale."""
    sections = _sections(pattern)
    sign = "-" * sections[0].minus_signs
    return {
        (sign + each.prefix + "".join(text for _, text in each.inserts) + each.suffix, each.scale)
        for each in sections
        if each.has_digits
    } or {("", 1)}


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
    if chosen.has_unit or chosen.inserts or not any(each.has_unit for each in sections):
        return chosen
    if value == 0:  # often shown as a dash
        return next(each for each in sections if each.has_unit)
    return None


@lru_cache(maxsize=256)
def _sections(pattern: str) -> tuple[_Section, ...]:
    """Split a format into its sections for numbers. A fourth section, or a last one with @, is for text."""
    parts: list[list[tuple[str, str]]] = [[]]
    for quoted, escaped, currency, bracket, code in _PIECE.findall(pattern[:_LONGEST] or "General"):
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
    has_color = any(_COLOR.fullmatch(code) for _, code in pieces)
    pieces = [(text, code) for text, code in pieces if not code.startswith("[")]
    codes = [code for _, code in pieces]
    digits = [index for index, code in enumerate(codes) if code.lower() in _DIGITS]
    if not digits:
        return _Section(condition, prefix="".join(text or code for text, code in pieces).strip())
    first, last = digits[0], digits[-1] + 1
    if fraction := re.match(r"/[1-9]\d*", "".join(code or " " for code in codes[last:])):
        last += fraction.end()  # a fixed denominator, as in # ?/16
    prefix = "".join(text or code.strip(".,") for text, code in pieces[:first])
    suffix = "".join(text or code.strip(",.") for text, code in pieces[last:]).strip()
    if has_parentheses := "(" in prefix:  # as accountants show a negative number
        prefix, suffix = prefix.replace("(", "", 1), suffix.replace(")", "", 1).strip()
    minus_signs = len(_MINUS.findall(suffix[-1:]))
    suffix = suffix[: len(suffix) - minus_signs].strip()
    # Any other prefix is part of what the cell says, as in J-1, #10 and 1'-6".
    prefix = prefix.lstrip(_ADORNMENTS)
    if _MINUS.match(prefix):
        prefix, minus_signs = prefix[1:].lstrip(_ADORNMENTS), minus_signs + 1
    scale = 100 ** codes.count("%") / 1000 ** codes[last:].count(",")
    inserts = _inserts(pieces[first:last])
    whole = list(takewhile(lambda code: code != ".", codes[first:last]))
    width = whole.count("0") if inserts or set(codes[first:last]) == {"0"} else 0
    is_legible = inserts is not None and not (suffix[:1].isdigit() and "/" not in suffix)
    return _Section(
        condition,
        True,
        prefix,
        suffix,
        scale,
        width,
        inserts or (),
        minus_signs,
        has_parentheses,
        has_color,
        is_legible,
    )


def _inserts(pieces: list[tuple[str, str]]) -> tuple[tuple[int, str], ...] | None:
    """Return the text among a section's digits, by the number of digits to its right.

    Return None for text that cannot be placed, as in a fraction or among decimals. Thousands marks are left out.
    """
    codes = [code for _, code in pieces]
    end = next((at for at, code in enumerate(codes) if code in (".", "E+", "E-")), len(codes))
    texts: dict[int, str] = {}
    for at, (text, code) in enumerate(pieces):
        if code.lower() not in (*_DIGITS, ".", ",", "e+", "e-"):
            count = sum(each in _DIGITS for each in codes[at:end])
            texts[count] = texts.get(count, "") + plain_spaces(text or code)
    if "/" in codes:
        return () if re.fullmatch(r"[ -]*/\d*", "".join(texts.values())) else None
    inserts = {count: text for count, text in texts.items() if text and not (count % 3 == 0 and text in _GROUPING)}
    is_doubtful = 0 in inserts or any(text == "." and count % 3 == 0 for count, text in inserts.items())
    return None if is_doubtful else tuple(inserts.items())
