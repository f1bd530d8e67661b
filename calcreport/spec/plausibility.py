"""Finding values far outside practice, which usually come from a wrong unit. These ranges affect no result."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from calcreport.errors import Problem
from calcreport.spec.document import KeyPath
from calcreport.spec.notation.dates import DATE_REMEDY
from calcreport.spec.notation.numerals import plain, split_number
from calcreport.spec.quantities import Quantity, parse_quantity
from calcreport.spec.shapes import Shape
from calcreport.spec.tables.fields import Range, parse_callout
from calcreport.units import FORCE, LENGTH, LINE_LOAD, STRESS, UNIT_WEIGHT

_LIKELY_UNITS = {
    LENGTH: ("in", "mm", "ft", "m"),
    STRESS: ("psi", "ksi", "MPa", "GPa"),
    FORCE: ("lb", "kip", "kN"),
    LINE_LOAD: ("lb/ft", "kip/ft", "kN/m"),
    UNIT_WEIGHT: ("pcf", "kN/m3"),
}
_DATE_SERIALS = range(36_526, 73_051)  # how Excel counts the days of this century


class Outlier(NamedTuple):
    typed: str
    problem: Problem
    is_possible: bool  # if so, the value is used with a warning; if not, it is an error


def outliers_in(table: dict[str, Any], shape: Shape, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Outlier]]:
    """Yield the path and description of each value in an expanded calc that is outside its usual range."""
    made_of = _made_of(table)
    for name, value in table.items():
        inner = shape.keys[name]
        if isinstance(value, str):
            if inner.traits.usual and (outlier := _outlier(inner, made_of, value)):
                yield (*path, name), outlier
        elif isinstance(value, dict):
            yield from outliers_in(value, inner, (*path, name))
        elif isinstance(value, list) and inner.items:
            for index, entry in enumerate(value):
                if isinstance(entry, dict):
                    yield from outliers_in(entry, inner.items, (*path, name, index))


def _made_of(member: dict[str, Any]) -> str:
    material = member.get("material")
    if material is None:
        return "wood" if "species" in member or "specific_gravity" in member else ""
    return "concrete" if material == "concrete" else "steel"


@lru_cache(maxsize=4096)
def _outlier(shape: Shape, made_of: str, text: str) -> Outlier | None:
    bounds = [each for each in shape.traits.usual if each.of in ("", made_of)][-1]
    try:
        quantity = parse_callout(text, (bounds.dimension,))
    except ValueError:
        return None  # validation says why
    if not quantity.magnitude or _within(quantity, bounds.usual):
        return None
    problem = Problem(f'"{quantity.typed}" is far outside practice.', id="implausible", advice=_guess(quantity, bounds))
    return Outlier(quantity.typed, problem, _within(quantity, bounds.possible))


def _within(quantity: Quantity, span: tuple[float, float]) -> bool:
    return span[0] <= abs(quantity.magnitude) <= span[1]


def _guess(quantity: Quantity, bounds: Range) -> str:
    number, _ = split_number(plain(quantity.typed).lstrip("+-− ")) or (0.0, "")
    if bounds.dimension == LENGTH and number.is_integer() and int(number) in _DATE_SERIALS:
        return f"Was it a date? {DATE_REMEDY}"
    guesses = [f"{number:.10g} {unit}" for unit in _LIKELY_UNITS[bounds.dimension]] if 1e-4 < number < 1e8 else []
    likely = [f'"{guess}"' for guess in guesses if _within(parse_quantity(guess, (bounds.dimension,)), bounds.usual)]
    return f"Did you mean {' or '.join(likely[:2])}?" if likely else "Are the number and its unit right?"
