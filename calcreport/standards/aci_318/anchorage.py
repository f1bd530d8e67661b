"""Anchors and the concrete around them."""

from dataclasses import dataclass
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.standards.aci_318 import ACI, RECALLED
from calcreport.units import STRESS

_PHI = ACI.at("Table 17.5.3")
PHI_STEEL_TENSION, PHI_STEEL_SHEAR = Constant("phi_st", "0.75", "", _PHI), Constant("phi_sv", "0.65", "", _PHI)
PHI_CONCRETE, PHI_REINFORCED = Constant("phi_c", "0.70", "", _PHI), Constant("phi_cr", "0.75", "", _PHI)
STRONGEST = Constant("f_c_used_prime", "10000", "Strength that may be used", ACI.at("17.3.1"), STRESS)
WEAKEST = 2500

_STEEL = ACI.at("17.6.1.2")
TENSILE_STRENGTHS = {  # each is under the cap of 1.9 times its yield strength
    grade: Constant("f_uta", text, "Tensile strength of the anchor", source, STRESS)
    for grade, text, source in (
        ("F1554-36", "58000", _STEEL),
        ("A307", "60000", _STEEL.inferred(f"A307's strength, and that it is ductile. {RECALLED}")),
        ("A325", "60000", _STEEL.inferred("No value is held for A325 as an anchor. A307's is the safer.")),
    )
}


class Size(NamedTuple):
    diameter: float
    threads: str  # to the inch
    hex: str  # the head's net bearing area
    heavy_hex: str


SIZES = (
    Size(1 / 2, "13", "0.291", "0.467"),
    Size(5 / 8, "11", "0.454", "0.671"),
    Size(3 / 4, "10", "0.654", "0.911"),
    Size(7 / 8, "9", "0.891", "1.188"),
    Size(1, "8", "1.163", "1.501"),
)


class Line(NamedTuple):
    """The anchors in one direction: along the concrete's edges, or across them. A side that is far is None."""

    first: Value | None = None  # from the outer anchor to the side
    second: Value | None = None
    n: Value | None = None  # None for one
    s: Value | None = None
    gap: Value | None = None  # to the next pattern, where it repeats on center

    @property
    def sides(self) -> list[Value]:
        return [side for side in (self.first, self.second) if side]

    @property
    def nearer(self) -> Value | None:
        return min(self.sides, key=lambda side: side.magnitude, default=None)

    def grouped_within(self, reach: float) -> tuple["Line", Value | None]:
        """Anchors this far apart are no group: the end one is taken alone, and is multiplied by their number."""
        if self.s and self.s.magnitude >= reach * (1 - 1e-9):
            return Line(self.nearer, gap=self.gap if self.gap and self.gap.magnitude < reach else None), self.n
        return (self._replace(gap=None) if self.gap and self.gap.magnitude >= reach else self), None


@dataclass(frozen=True)
class Anchorage:
    D: Value
    h_ef: Value
    f_c: Value
    along: Line = Line()  # noqa: RUF009
    across: Line = Line()  # noqa: RUF009
    h_a: Value | None = None  # the concrete's depth
    is_headed: bool = True
    is_cracked: bool = True
    is_reinforced: bool = False  # supplementary reinforcement crosses the breakout
    edge_bar: str = "none"  # or "bar", or "stirrups"

    @property
    def phi(self) -> Constant:
        """For breakout and blowout."""
        return PHI_REINFORCED if self.is_reinforced else PHI_CONCRETE

    @property
    def counts(self) -> dict[str, Value | None]:
        return {"n": self.along.n, "n_r": self.across.n}
