"""Number a report's pages, either straight through or by calc."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

_ROMAN = {"m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90, "l": 50, "xl": 40}
_ROMAN |= {"x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1}


class PageNumber(NamedTuple):
    label: str  # "7", "iii" or "L1-2"
    last: str  # the number of the last page in its series: "27", "iv" or "3"

    def __str__(self) -> str:
        return f"{self.label} of {self.last}"


def page_numbers(prefixes: Iterable[str | None]) -> Iterator[PageNumber]:
    """Number pages, given the prefix of each. Numbers restart at each new prefix, and are Roman where it is None."""
    for prefix, pages in groupby(prefixes):
        count, numeral = len(list(pages)), _roman if prefix is None else str
        yield from (PageNumber((prefix or "") + numeral(number), numeral(count)) for number in range(1, count + 1))


def _roman(number: int) -> str:
    text = ""
    for letters, value in _ROMAN.items():
        times, number = divmod(number, value)
        text += letters * times
    return text
