"""An example's inputs, as the values that a code's rules take."""

from collections.abc import Callable, Mapping
from typing import Any

from calcreport.engine.calculation import Value
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.spec.quantities import KINDS, parse_quantity
from calcreport.standards.limit_states import Strength
from calcreport.units import NUMBER, Dimension

WORK = Worksheet().draft()
Results = dict[str, Value]


def value(magnitude: float, dimension: Dimension = NUMBER) -> Value:
    return WORK.cell("x", magnitude, dimension, GEOMETRY)


def read(typed: str | float) -> Value:
    return value(*parse_quantity(typed, tuple(KINDS))[:2]) if isinstance(typed, str) else value(typed)


def term(strength: Strength, name: str) -> Value:
    """Return one argument of a strength's formula. A factor that the formula leaves out is 1."""
    return strength.arguments.get(name) or value(1)


class Given:
    def __init__(self, typed: Mapping[str, Any]) -> None:
        self.typed = typed

    def __getitem__(self, name: str) -> Value:
        return read(self.typed[name])

    def get(self, name: str) -> Value | None:
        return self[name] if name in self.typed else None

    def get_or(self, name: str, default: str | float) -> Value:
        """Return an input, or a default for one that the example leaves out because it cannot affect the results."""
        return self.get(name) or read(default)


Rule = Callable[[Given], Results]
