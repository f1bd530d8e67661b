"""Formulas that are put together from a term for each load."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from string import Formatter
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.units import Unit

_MAX_TERMS = 8  # a longer sum is taken in parts, so that its lines can be read


class Part(NamedTuple):
    """A term such as "{w}*{L}/2", with the value of each field. None is a zero, which is not printed."""

    text: str
    values: Mapping[str, Value | None]
    sign: int = 1

    def __neg__(self) -> "Part":
        return self._replace(sign=-self.sign)

    def times(self, factor: str, **values: Value) -> "Part":
        """Return the term with a factor or a divisor after it, such as "/{L}"."""
        return self._replace(text=self.text + factor, values={**self.values, **values})


def part(text: str, **values: Value | None) -> Part:
    return Part(text, values)


def subscripted(symbol: str, *subscripts: str | int) -> str:
    return "_".join(map(str, filter(None, (symbol, *subscripts))))


def each_of(*values: Value | None) -> list[Part]:
    """Return a term for each value that is not None."""
    return [part("{x}", x=value) for value in values if value]


def solve_sum(
    work: Worksheet,
    symbol: str,
    label: str,
    parts: Sequence[Part],
    within: Part | None = None,
    *,
    reason: str = "",
    source: Source = STATICS,
    unit: Unit | None = None,
) -> Value:
    """Calculate a sum as the next step. `within` is an expression around it, with the field `{sum}`."""
    parts, count = sorted(parts, key=lambda each: -each.sign), 0
    while len(parts) > _MAX_TERMS:
        count += 1
        subtotal = solve_sum(work, f"{symbol}_t{count}", f"{label}, subtotal {count}", parts[:_MAX_TERMS])
        parts = [*each_of(subtotal), *parts[_MAX_TERMS:]]
    names: dict[str | None, str] = {}
    arguments: dict[str, Value | None] = {}

    def written(term: Part, **others: str) -> str:
        for name in _fields(term.text):
            if name not in others:
                value = term.values[name]
                others[name] = names.setdefault(value.symbol, f"v{len(names)}") if value else "zero"
                arguments[others[name]] = value
        return term.text.format_map(others)

    text = "".join(f" {'-' if each.sign < 0 else '+'} {written(each)}" for each in parts).lstrip(" +")
    text = written(within, sum=text) if within else text
    return work.solve(_formula(text, source, unit).named(symbol, label), reason, **arguments)


@lru_cache(maxsize=256)
def _fields(text: str) -> tuple[str, ...]:
    return tuple(name for _, name, _, _ in Formatter().parse(text) if name)


@lru_cache(maxsize=1024)
def _formula(text: str, source: Source, unit: Unit | None) -> Formula:
    return Formula(f"X = {text}", "Sum", source, optional={"zero": 0} if "zero" in text else {}, shown_in=unit)
