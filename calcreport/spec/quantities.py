"""Parsing a number and its unit, as an engineer types them."""

import re
from functools import lru_cache
from typing import NamedTuple, NoReturn

from calcreport.errors import InvalidValueError, sentences
from calcreport.spec.notation.dates import date_hint
from calcreport.spec.notation.numerals import TWO_WAYS, plain, split_number, two_ways
from calcreport.spec.notation.tokens import read_quantity
from calcreport.spec.notation.unit_names import counts_in_thousands
from calcreport.units import ANGLE, AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, TEMPERATURE, UNIT_WEIGHT, Dimension


class Quantity(NamedTuple):
    magnitude: float  # in pounds, inches, degrees and degrees Fahrenheit
    dimension: Dimension
    typed: str
    is_default: bool = False  # filled in by the program, as a named joint's angles are
    is_dressed: bool = False  # the dressed dimension of a nominal lumber size


KINDS = {
    LENGTH: ("a length", '"3 1/2 in" or "89 mm"'),
    AREA: ("an area", '"12 in2" or "7740 mm2"'),
    FORCE: ("a force", '"4200 lb" or "18.7 kN"'),
    STRESS: ("a stress", '"825 psi" or "5.7 MPa"'),
    LINE_LOAD: ("a load per length", '"200 lb/ft" or "2.9 kN/m"'),
    MOMENT: ("a moment", '"5000 lb-ft" or "6.8 kN-m"'),
    UNIT_WEIGHT: ("a unit weight", '"120 pcf" or "19 kN/m3"'),
    ANGLE: ("an angle", '"45 deg"'),
    TEMPERATURE: ("a temperature", '"130 degF" or "55 °C"'),
}
GAUGE = re.compile(r"(?:no\.? ?|#)?(\d{1,2})[ -]?(?:ga|gage|gauge)\.?", re.ASCII)
NOMINAL = re.compile(r"(\d{1,2}) ?(?:x|by) ?(\d{1,2})", re.ASCII)
# An apostrophe straight before three digits marks thousands.
_FEET_AND_A_NUMBER = re.compile(r"\d+ ?(?:'(?!\d{3})|ft\.?) ?-? ?\d[\d ./-]*", re.ASCII)
_LONGEST = 80
_SMALLEST, _LARGEST = 1e-9, 1e12  # no formula overflows between these


class _Unreadable(Exception):
    """Text that is not a quantity. The finding completes a sentence that starts with the quoted text."""

    def __init__(self, finding: str, advice: str = "") -> None:
        self.finding, self.advice = finding, advice


def parse_quantity(typed: object, dimensions: tuple[Dimension, ...]) -> Quantity:
    """Parse a quantity of one of these dimensions. Raises InvalidValueError."""
    text = " ".join(str(typed).split())
    try:
        if len(text) > _LONGEST:
            raise _Unreadable("is not a number and a unit.")
        quantity = _read(text)
        if quantity.dimension not in dimensions:
            kind = KINDS[quantity.dimension][0] if quantity.dimension in KINDS else "another kind of quantity"
            raise _Unreadable(f"is {kind}.")
    except _Unreadable as fault:
        wanted = " or ".join(KINDS[dimension][0] for dimension in dimensions)
        advice = sentences(fault.advice, f"Give {wanted}, such as {KINDS[dimensions[0]][1]}.")
        raise InvalidValueError(f'"{text[:60]}" {fault.finding}', advice) from None
    return quantity


@lru_cache(maxsize=4096)
def _read(text: str) -> Quantity:
    token = read_quantity(text)
    if not token or not any(token.unit.dimension):
        _refuse(plain(text))
    if (doubt := TWO_WAYS.search(text)) and doubt[2] == "," and not counts_in_thousands(token.unit):
        raise two_ways(text, doubt)
    if abs(token.magnitude) > _LARGEST or 0 < abs(token.number * token.unit.size) < _SMALLEST:
        raise _Unreadable("is beyond anything that can be built.", "Is the number right?")
    return Quantity(token.magnitude, token.unit.dimension, text)


def _refuse(text: str) -> NoReturn:
    """Say why plain text is not a quantity."""
    rest = text[1:].lstrip() if text.startswith(("-", "+", "ø", "@")) else text
    number, name = split_number(rest) or (None, "")
    if hint := date_hint(text):
        raise _Unreadable("is not a number and a unit.", hint)
    if GAUGE.fullmatch(text):
        raise _Unreadable('is a gauge, which only the thickness of a steel member can be (material = "A653-33").')
    if NOMINAL.fullmatch(text):
        raise _Unreadable("is a lumber size, which goes under the key size.")
    if _FEET_AND_A_NUMBER.fullmatch(rest):
        raise _Unreadable("has no unit after its inches.")
    if number is None or re.search(r"\d", name):
        raise _Unreadable("is not a number and a unit.")
    raise _Unreadable(f'has "{name[:20]}", which is not a known unit.' if name else "has no unit.")
