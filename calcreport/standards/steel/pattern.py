"""What a plate and its fasteners have in common: their pattern and their design basis. No clause is applied here."""

from typing import NamedTuple

from calcreport.engine.calculation import Value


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
    def fasteners(self) -> float:
        return self.n_r.magnitude * self.n.magnitude

    @property
    def lacks_spacing(self) -> bool:
        return self.n.magnitude > 1 and not self.s

    @property
    def lacks_row_spacing(self) -> bool:
        return self.n_r.magnitude > 1 and not self.g
