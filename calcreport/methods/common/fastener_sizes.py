"""Parse a fastener's size as a drawing calls it out: `1/2" x 6"`, `#10 x 3"`, `16d common`."""

import re
from functools import lru_cache
from typing import NamedTuple

from calcreport.errors import InvalidValueError
from calcreport.spec.quantities import Quantity, parse_quantity
from calcreport.spec.tables.fields import Measured
from calcreport.units import LENGTH, same

_SEPARATOR = re.compile(r"\s*[x×]\s*(?=[\d.½¼¾⅛⅜⅝⅞])", re.IGNORECASE)
_TRAILING_NOUN = re.compile(
    r"\s*(?:long\b|lg\b\.?)?\s*(?:(?:lag|wood|machine|thru|through)[ -]?)?(?:screw|bolt|lag|nail|spike)?s?\.?\s*$",
    re.IGNORECASE,
)
_NAMED_SIZE = re.compile(r"#|no\b|\d+ ?d\b|rsrs", re.IGNORECASE)
_METRIC = re.compile(r"M(\d{1,2})")


class CalledSize(NamedTuple):
    name: str = ""  # of a nail or a wood screw, such as 16d common
    diameter: Quantity | None = None
    length: Quantity | None = None


@lru_cache(maxsize=256)
def called_size(typed: str) -> CalledSize:
    """Parse a size callout, or raise InvalidValueError. A bare number is in inches, unless the callout is metric."""
    first, *rest = _SEPARATOR.split(_TRAILING_NOUN.sub("", typed[:80].strip()), maxsplit=1)
    metric = _METRIC.fullmatch(first)
    unit = "mm" if metric or "mm" in typed else "in"
    try:
        length = _length(rest[0], unit) if rest else None
        if _NAMED_SIZE.match(first):
            return CalledSize(first, None, length)
        return CalledSize("", _length(metric[1] if metric else first, unit), length)
    except ValueError:
        raise InvalidValueError(
            f'"{typed[:60]}" is not a fastener size.', 'Give one such as 1/2" x 6", #10 x 3" or 16d common.'
        ) from None


def checked_size(typed: str) -> str:
    """Validate a size callout, and return it unchanged."""
    called_size(typed)
    return typed


def with_called_sizes(table: object) -> object:
    """Fill in a fastener table's diameter and length from its `size`.

    Raises InvalidValueError if the table also gives a different diameter or length.
    """
    if not (isinstance(table, dict) and isinstance(table.get("size"), str)):
        return table
    try:
        called = called_size(table["size"])
    except ValueError:
        return table  # the key's own validator reports the error
    sizes = {key: size for key, size in (("diameter", called.diameter), ("length", called.length)) if size}
    for key in sizes.keys() & table.keys():
        given = table[key] if isinstance(table[key], Quantity) else parse_quantity(table[key], (LENGTH,))
        if not same(given.magnitude, sizes[key].magnitude):
            raise InvalidValueError(
                f'size is "{table["size"]}", but {key} is "{given.typed}".',
                "Keep one of the two.",
                keys=["fastener.size", f"fastener.{key}"],
                id="conflict",
            )
    return sizes | table


def _length(text: str, unit: str) -> Quantity:
    has_unit = re.search(r"[\"″”']|in|mm|cm|ft", text, re.IGNORECASE)
    number = re.sub(r"(?i)\s*(?:[øØ⌀φ]|dia\b\.?)\s*", "", text)
    return Measured(LENGTH).read(number if has_unit else f"{number} {unit}")
