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
    """One of the values that a strength is worked from. A factor that it leaves out is 1."""
    return strength.arguments.get(name) or value(1)


class Given:
    def __init__(self, typed: Mapping[str, Any]) -> None:
        self.typed = typed

    def __getitem__(self, name: str) -> Value:
        return read(self.typed[name])

    def get(self, name: str) -> Value | None:
        return self[name] if name in self.typed else None

    def needless(self, name: str, stand_in: str | float) -> Value:
        """An input that an example leaves out where it cannot affect the results."""
        return self.get(name) or read(stand_in)


Rule = Callable[[Given], Results]
