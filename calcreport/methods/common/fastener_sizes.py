"""Parse a fastener's size as a drawing calls it out: `1/2" x 6"`, `#10 x 3"`, `16d common (3 1/2" x 0.162")`."""

import re
from functools import lru_cache
from typing import NamedTuple

from calcreport.errors import InvalidValueError
from calcreport.methods.common.callouts.species_names import spelling
from calcreport.spec.notation.remarks import split_remarks
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Measured
from calcreport.standards.nds.nail_sizes import NAILS, WOOD_SCREWS, Listed
from calcreport.units import LENGTH, same

_SEPARATOR = re.compile(r"\s*[x×]\s*(?=[#øØ⌀\d.½¼¾⅛⅜⅝⅞])", re.IGNORECASE)
_TRAILING_NOUN = re.compile(
    r"\s*(?:long\b|lg\b\.?)?\s*(?:(?:lag|wood|machine|thru|through)[ -]?)?"
    r"(?:screw|(?:anchor )?bolt|lag|nail|spike|\b[am]\.?b)?s?\.?\s*$",
    re.IGNORECASE,
)
_NAMED_SIZE = re.compile(r"#|no\b|\d+ ?d\b|rsrs", re.IGNORECASE)
_METRIC = re.compile(r"M(\d{1,2})")
_NAIL = r"(?P<name>\d+ ?d(?:[ -](?:common|box|sinker))?|rsrs[ -]?\d+)(?: nails?| spikes?)?"
_NAIL_WITH_SIZES = (
    re.compile(rf"{_NAIL} ?\((?P<sizes>[^()]*\d[^()]*)\)", re.IGNORECASE),
    re.compile(rf"{_NAIL},? (?P<sizes>[\d.][^()]*)", re.IGNORECASE),
    re.compile(rf"(?P<sizes>[^()]+?) ?\({_NAIL}\)", re.IGNORECASE),
)
_DIAMETER_TOLERANCE, _LENGTH_TOLERANCE = 0.002, 0.04  # inches; enough for a size that is rounded to millimeters
# Connector nails, by pennyweight and length. Each has a common nail's shank and is cut short.
_CONNECTOR_NAILS = (("8d", 1.5), ("10d", 1.5), ("10d", 2.5), ("16d", 2.5))
_SHORTEST_SCREW = 0.5
_LONGEST_TEXT = 120


class CalledSize(NamedTuple):
    name: str = ""  # of a nail or a wood screw, such as 16d common
    diameter: Quantity | None = None
    length: Quantity | None = None


@lru_cache(maxsize=256)
def called_size(typed: str) -> CalledSize:
    """Parse a size callout, or raise InvalidValueError. A bare number is in inches, unless the callout is metric."""
    if len(typed) > _LONGEST_TEXT:
        raise _not_a_size(typed)
    text = _TRAILING_NOUN.sub("", split_remarks(typed.strip()).text)
    for pattern in _NAIL_WITH_SIZES:
        if found := pattern.fullmatch(text):
            name, sizes = found["name"], found["sizes"].strip()
            return _connector_nail(_parts(sizes)._replace(name=name)) or CalledSize(_named_nail(name, sizes).name)
    called = _parts(text[1:-1] if text.startswith("(") and text.endswith(")") else text)
    return _connector_nail(called) or called


def _connector_nail(called: CalledSize) -> CalledSize | None:
    """Return the diameter and length of a short nail such as 10d x 1-1/2", or None for any other callout."""
    name, diameter, length = called
    for penny, inches in _CONNECTOR_NAILS:
        if name.lower().replace(" ", "") == penny and length and abs(length.magnitude - inches) < _LENGTH_TOLERANCE:
            shank = next(nail.diameter for nail in NAILS if nail.name == f"{penny} common")
            if not diameter or abs(diameter.magnitude - float(shank)) < _DIAMETER_TOLERANCE:
                return CalledSize("", Quantity(float(shank), LENGTH, f"{shank} in"), length)
    return None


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
        given = Measured(LENGTH).read(table[key])
        if not same(given.magnitude, sizes[key].magnitude):
            raise InvalidValueError(
                f'size is "{table["size"]}", but {key} is "{given.typed}".',
                "Keep one of the two.",
                keys=["fastener.size", f"fastener.{key}"],
                id="conflict",
            )
    bounds = sorted(split_remarks(table["size"]).bounds)
    return {key: size._replace(typed=" ".join((size.typed, *bounds))) for key, size in sizes.items()} | table


def _named_nail(name: str, text: str) -> Listed:
    """Return the listed nail that has both this name and these dimensions. Raises InvalidValueError."""
    named = [nail for nail in NAILS if spelling(name) in (spelling(nail.name), nail.name.split()[0])]
    _, diameter, length = _parts(text)
    if diameter and not length and diameter.magnitude >= 1:
        diameter, length = None, diameter
    matching = [
        nail
        for nail in named
        if (not diameter or abs(diameter.magnitude - float(nail.diameter)) < _DIAMETER_TOLERANCE)
        and (not length or abs(length.magnitude - float(nail.length)) < _LENGTH_TOLERANCE)
    ]
    if len(matching) == 1 and (diameter or length):
        return matching[0]
    listed = "; ".join(f'{nail.name} is {nail.diameter}" x {nail.length}"' for nail in named)
    advice = "Give the full name alone, or the diameter and length alone."
    if not named:
        raise InvalidValueError(f'"{name}" is not a listed nail.', advice, id="unknown_name")
    finding = "fits more than one" if matching else "is not the size of a"
    raise InvalidValueError(f'"{text}" {finding} {name} nail: {listed}.', advice, id="conflict")


def _parts(text: str) -> CalledSize:
    """Parse a name or a diameter, and any length. The length may come first, as the IRC writes it."""
    first, *rest = _SEPARATOR.split(text, maxsplit=1)
    if rest and _NAMED_SIZE.match(rest[0]):
        first, rest = rest[0], [first]
    metric = _METRIC.fullmatch(first)
    unit = "mm" if metric or re.search(r"(?i)(?<![a-z])mm", text) else "in"
    try:
        length = _length(rest[0], unit) if rest else None
        if _NAMED_SIZE.match(first):
            return CalledSize(first, None, length)
        diameter = _length(metric[1] if metric else first, unit)
    except ValueError:
        raise _not_a_size(text) from None
    if not length or length.magnitude >= diameter.magnitude or metric:
        return CalledSize("", diameter, length)
    if unit == "in" and first in map(str, WOOD_SCREWS) and length.magnitude >= _SHORTEST_SCREW:
        advice = f'Write #{first} x {rest[0]} for a wood screw, or {rest[0]} x {first}" for a length of {first} in.'
        raise InvalidValueError(f'"{text}" may start with a gauge or a length.', advice, id="ambiguous")
    return CalledSize("", length, diameter)


def _not_a_size(text: str) -> InvalidValueError:
    advice = 'Give one such as 1/2" x 6", #10 x 3" or 16d common. A count, a spacing or a steel has a key of its own.'
    return InvalidValueError(f'"{text[:60]}" is not a fastener size.', advice)


def _length(text: str, unit: str) -> Quantity:
    has_unit = re.search(r"[\"″”']|in|mm|cm|ft", text, re.IGNORECASE)
    number = re.sub(r"(?i)\s*(?:[øØ⌀φ]|dia\b\.?)\s*", "", text)
    return Measured(LENGTH).read(number if has_unit else f"{number} {unit}")
