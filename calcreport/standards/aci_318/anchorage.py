"""A group of anchors and the concrete around it, with the strength reduction factors of ACI 318 Table 17.5.3."""

from dataclasses import dataclass
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.bolts import AnchorBolt

_PHI = ACI.at("Table 17.5.3")
PHI_STEEL_TENSION, PHI_STEEL_SHEAR = Constant("phi_st", "0.75", "", _PHI), Constant("phi_sv", "0.65", "", _PHI)
PHI_CONCRETE, PHI_REINFORCED = Constant("phi_c", "0.70", "", _PHI), Constant("phi_cr", "0.75", "", _PHI)


class Line(NamedTuple):
    """The anchors in one direction: along the concrete's edges, or across them. A distant side is None."""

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
        """Return the line that acts as a group, and the number by which to multiply its strength, if any.

        Anchors that are `reach` or more apart are not a group. Each one is then given the end anchor's strength.
        """
        if self.s and self.s.magnitude >= reach * (1 - 1e-9):
            return Line(self.nearer, gap=self.gap if self.gap and self.gap.magnitude < reach else None), self.n
        return (self._replace(gap=None) if self.gap and self.gap.magnitude >= reach else self), None


@dataclass(frozen=True)
class Anchorage:
    """A rectangular pattern of identical cast-in anchors, loaded concentrically, in normal-weight concrete."""

    D: Value
    h_ef: Value
    f_c: Value
    along: Line = Line()  # noqa: RUF009
    across: Line = Line()  # noqa: RUF009
    h_a: Value | None = None  # the concrete's depth
    bolt: AnchorBolt = AnchorBolt()  # noqa: RUF009
    is_cracked: bool = True
    is_reinforced: bool = False  # supplementary reinforcement crosses the breakout
    edge_bar: str = "none"  # or "bar", or "stirrups"
    exposure: str = "weather"  # or "earth", or "sheltered"
    shear_angle: float = 0  # to the edges, in degrees; a positive shear at 90 acts toward `across.first`
    keys: tuple[str, ...] = ()  # the caller's keys for the choices that affect a strength
    placement_keys: tuple[str, ...] = ()  # and for those that affect a minimum distance

    @property
    def is_group(self) -> bool:
        return bool(self.along.n or self.across.n)

    @property
    def phi(self) -> Constant:
        """The strength reduction factor for breakout and blowout."""
        return PHI_REINFORCED if self.is_reinforced else PHI_CONCRETE

    @property
    def counts(self) -> dict[str, Value | None]:
        return {"n": self.along.n, "n_r": self.across.n}
