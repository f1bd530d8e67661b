"""Inferring a file's decimal mark, to resolve an ambiguous number such as 1,250.

The file's other numbers that are written as text show points, commas, both or neither. A workbook's numeric cell is
never in doubt.

- 1,250 mm is 1250 with points and 1.25 with commas, and is otherwise refused.
- 4,200 lb is 4200, and 1.250 mm is 1.25, with points or with neither. They are otherwise refused.
- 4.200 lb is 4.2 with points, and is otherwise refused. 1.125 in is always 1.125.

A number such as 1.250,5 shows that the file's points mark thousands. In a CSV file with semicolons that shows neither
mark, 1.250 mm is refused.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from calcreport.spec.notation.numerals import GROUPED, TWO_WAYS, UNGROUPED, plain, readings, two_ways
from calcreport.spec.notation.unit_names import (
    counts_in_thousands,
    find_unit,
    is_feet_or_inches,
    is_too_small_for_decimals,
)

_NUMERAL = re.compile(r"[\d.,]*\d", re.ASCII)


class Marks(NamedTuple):
    """The decimal and thousands marks that a file's unambiguous numbers use."""

    decimal: frozenset[str] = frozenset()
    thousands: frozenset[str] = frozenset()

    @classmethod
    def shown_by(cls, texts: Iterable[str]) -> "Marks":
        decimal, thousands = set(), set()
        for numeral in {numeral for text in texts for numeral in _NUMERAL.findall(text)}:
            if TWO_WAYS.fullmatch(numeral):
                continue
            if grouped := GROUPED.fullmatch(numeral):
                thousands.add(grouped[2])
                decimal.add("." if grouped[2] == "," else ",")
            elif (ungrouped := UNGROUPED.fullmatch(numeral)) and ungrouped[1]:
                decimal.add(ungrouped[1])
        return cls(frozenset(decimal), frozenset(thousands))


def disambiguate(text: str, marks: Marks, semicolons: bool = False) -> str:
    """Rewrite a number or quantity so that it is unambiguous. Raises ValueError if the file gives no way to tell.

    `semicolons` is true for a CSV file that is separated by them, as in countries where a point may mark thousands.
    """
    doubt = TWO_WAYS.search(text)
    if not doubt:
        return text
    unit = find_unit(plain(text[doubt.end() :]))
    thousands, decimal = readings(text, doubt)
    points, commas = "." in marks.decimal, "," in marks.decimal
    if doubt[2] == ",":
        if unit and counts_in_thousands(unit):
            if not commas:
                return text
        elif points != commas:
            return decimal if commas else thousands
    else:
        if commas and not points and "." in marks.thousands:
            return thousands
        unlikely = semicolons or (unit is not None and is_too_small_for_decimals(unit))
        if unit is None or is_feet_or_inches(unit) or not (commas or (unlikely and not points)):
            return text
    raise two_ways(text, doubt)
