"""A cited table of one variable, read by linear interpolation and never beyond its ends."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from calcreport.engine.sources import Source, require_source
from calcreport.units import NUMBER, Dimension, at_least, at_most, same


class Row(NamedTuple):
    x: float
    y: float
    y_text: str


@dataclass(frozen=True)
class Table:
    """`rows` maps the argument, ascending, to the value as the source prints it."""

    symbol: str
    label: str
    source: Source
    rows: Mapping[float, str]
    argument: Dimension = NUMBER
    dimension: Dimension = NUMBER
    # True only where the source says that its first or last value holds beyond the table.
    holds_below: bool = False
    holds_above: bool = False
    # Rows that have a better source than the rest.
    row_sources: Mapping[float, Source] = field(default_factory=dict)

    def __post_init__(self) -> None:
        require_source(self.source)
        if len(self.rows) < 2 or list(self.rows) != sorted(self.rows):
            raise ValueError(f"{self.label}: a table needs two or more rows, in ascending order")
        # A step that interpolates shows only two rows, so a rule on the table must carry them all.
        rows = " ".join(f"{x:g}:{y}" for x, y in self.rows.items())
        rules = tuple(rule.with_terms(rows) for rule in self.source.rules)
        object.__setattr__(self, "source", replace(self.source, rules=rules))

    @cached_property
    def points(self) -> tuple[Row, ...]:
        return tuple(Row(x, float(text), text) for x, text in self.rows.items())

    def covers(self, x: float) -> bool:
        first, last = self.points[0], self.points[-1]
        return (self.holds_below or at_least(x, first.x)) and (self.holds_above or at_most(x, last.x))

    def rows_for(self, x: float) -> tuple[Row, ...]:
        """The row that `x` falls on or beyond, or the two that it falls between. `x` must be covered."""
        for index, row in enumerate(self.points):
            if same(x, row.x) or (index == 0 and x < row.x):
                return (row,)
            if x < row.x:
                return (self.points[index - 1], row)
        return (self.points[-1],)
