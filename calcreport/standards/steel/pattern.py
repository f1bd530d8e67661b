"""What a plate and its fasteners have in common: their pattern and their design basis. No clause is applied here."""

from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry import pattern as geometry
from calcreport.geometry.vectors import Y
from calcreport.units import LENGTH, NUMBER, Dimension


class DesignBasis(NamedTuple):
    design: str  # "ASD" or "LRFD"
    edition: int = 2022  # of AISC 360
    keys: tuple[str, ...] = ()  # the caller's keys that chose these


class Pattern(NamedTuple):
    """`n_r` rows of `n` fasteners. A spacing is None if it is unknown or does not apply."""

    n_r: Value
    n: Value
    s: Value | None = None  # along a row
    g: Value | None = None  # between rows
    stagger: Value | None = None  # of alternate rows

    @property
    def holes(self) -> geometry.Pattern:
        s, g, stagger = (each.magnitude if each else None for each in (self.s, self.g, self.stagger))
        return geometry.Pattern(int(self.n_r.magnitude), int(self.n.magnitude), s, g, stagger or 0)

    def turned(self, work: Worksheet, min_offset: float) -> "Pattern":
        """Return the same holes as rows at right angles to these. Unequal rows are all given the shortest's count.

        Staggered holes that are under `min_offset` out of line count as in line.
        """
        rows = self.holes.rows_along(Y, min_offset)
        if not rows.stagger:
            return Pattern(self.n, self.n_r, self.g, self.s)

        def cell(symbol: str, magnitude: float, dimension: Dimension) -> Value:
            return work.cell(symbol, magnitude, dimension, GEOMETRY, keys_of(self))

        counts = cell("n_rx", rows.rows, NUMBER), cell("n_x", self.holes.count // rows.rows, NUMBER)
        s = cell("s_x", rows.spacing, LENGTH) if rows.spacing else None
        g = cell("g_x", rows.row_spacing, LENGTH) if rows.row_spacing else None
        return Pattern(*counts, s, g, self.g)

    @property
    def fasteners(self) -> float:
        return self.n_r.magnitude * self.n.magnitude

    @property
    def lacks_spacing(self) -> bool:
        return self.n.magnitude > 1 and not self.s

    @property
    def lacks_row_spacing(self) -> bool:
        return self.n_r.magnitude > 1 and not self.g
