"""Factored loads on a group of anchors, with overstrength where it applies: ACI 318 17.10.5.3(d) and 17.10.6.3(c)."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

from calcreport.engine.calculation import NO_KEYS, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import ACI
from calcreport.standards.remedies import NO_REMEDY, Remedy
from calcreport.units import FORCE

OVERSTRENGTH_IN_TENSION = ACI.at("17.10.5.3(d)")
OVERSTRENGTH_IN_SHEAR = ACI.at("17.10.6.3(c)").inferred("The clause's letter is recalled, not seen in a source.")
_WITH_OVERSTRENGTH = Formula("P = P_0 + Omega_0*Q_E", "", OVERSTRENGTH_IN_TENSION, optional={"P_0": 0})
TENSION = _WITH_OVERSTRENGTH.named("N_ua", "Factored tension")
SHEAR = _WITH_OVERSTRENGTH.named("V_ua", "Factored shear", OVERSTRENGTH_IN_SHEAR)


class Force(NamedTuple):
    """The shear or the tension of one factored load case: signed, in pounds, on the whole group."""

    factored: float = 0  # without overstrength
    seismic: float = 0  # the part of it that is the horizontal earthquake effect
    redundancy: float = 1  # the ρ in that part, which overstrength replaces
    given: Value | None = None  # the same force, if the sheet shows it already
    keys: frozenset[str] = NO_KEYS  # the caller's keys that it comes from
    Omega_0: Value | None = None  # set by the seismic rules

    @property
    def Q_E(self) -> float:
        return self.seismic / self.redundancy

    @property
    def total(self) -> float:
        return self.factored - self.seismic + self.Omega_0.magnitude * self.Q_E if self.Omega_0 else self.factored

    def write(self, work: Worksheet, formula: Formula, case: str, source: Source) -> Value:
        """Return the force's size for a check, after printing it under the symbol and label of `formula`."""
        given = self.given if self.given and self.given.magnitude > 0 else None
        if not self.Omega_0:
            size = abs(self.total)
            return given or work.adopt(formula.symbol, size, FORCE, formula.label, source, f"{case}.", self.keys)
        sign, rest = 1 if self.total > 0 else -1, self.factored - self.seismic
        P_0 = work.cell("P_0", sign * rest, FORCE, STATICS) if abs(rest) > 1e-6 else None
        Q_E = given or work.cell("Q_E", sign * self.Q_E, FORCE, STATICS, self.keys)
        return work.solve(formula, f"{case}.", P_0=P_0, Omega_0=self.Omega_0, Q_E=Q_E)


class AnchorLoad(NamedTuple):
    """One factored load case. A negative `N` is compression, and a negative `V` acts in the opposite sense."""

    name: str
    V: Force = Force()
    N: Force = Force()
    source: Source = STATICS  # of the combination
    is_seismic: bool = False
    is_precombined: bool = False  # the earthquake's part of its tension is unknown
    remedy: Remedy = NO_REMEDY  # how to give a precombined case by its parts
    origin: Hashable = None  # the caller's tag; equal forces from different origins stay separate cases
    # These two are set by the seismic rules.
    has_seismic_tension: bool = False
    has_sill_exception: bool = False

    @property
    def shear(self) -> float:
        return abs(self.V.total)

    @property
    def tension(self) -> float:
        return max(self.N.total, 0)

    @property
    def is_reversed(self) -> bool:
        return self.V.total < 0

    @property
    def seismic_rule(self) -> str | None:
        if self.has_sill_exception:
            return "sill exception"
        return "with overstrength" if self.V.Omega_0 or self.N.Omega_0 else None


def distinct_loads(loads: Iterable[AnchorLoad]) -> list[AnchorLoad]:
    """Drop the cases that have no shear or tension, and all but the first of those that load the anchors alike."""

    def effect(load: AnchorLoad) -> Hashable:
        rules = load.is_seismic, load.has_seismic_tension, load.has_sill_exception
        return round(load.V.total, 6), round(load.tension, 6), load.origin, rules

    distinct = {effect(load): load for load in reversed(list(loads))}
    return [load for load in reversed(distinct.values()) if load.shear or load.tension]
