"""Factored loads on a group of anchors, with overstrength where it applies: ACI 318 17.10.5.3(d) and 17.10.6.3(c)."""

import math
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from calcreport.engine.calculation import NO_KEYS, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Vector
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.layout import AnchorLayout
from calcreport.standards.aci_318.shear import Shear
from calcreport.standards.remedies import NO_REMEDY, Remedy
from calcreport.units import FORCE, LENGTH, MOMENT, Dimension

OVERSTRENGTH_IN_TENSION = ACI.at("17.10.5.3(d)")
OVERSTRENGTH_IN_SHEAR = ACI.at("17.10.6.3(c)")
_WITH_OVERSTRENGTH = Formula("P = P_0 + Omega_0*Q_E", "", OVERSTRENGTH_IN_TENSION, optional={"P_0": 0})
TENSION = _WITH_OVERSTRENGTH.named("N_ua", "Factored tension")
SHEAR = _WITH_OVERSTRENGTH.named("V_ua", "Factored shear", OVERSTRENGTH_IN_SHEAR)
RESULTANT = Formula("V_ua = sqrt(V**2 + V_t**2)", "Factored shear, resultant", STATICS)
WITH_OVERTURNING = Formula("N_ua = N + M_o/z", "Factored tension, with overturning", STATICS, optional={"N": 0})
WITH_LEVERAGE = Formula("N_ua = k_q*N", "Factored tension, with leverage", STATICS)
_SIZE = Formula("P = abs(P)", "", STATICS)


class Force(NamedTuple):
    """One component of a factored load case: a signed force or moment on the whole group, in pounds and inches."""

    factored: float = 0  # without overstrength
    seismic: float = 0  # the part of it that is the horizontal earthquake effect
    redundancy: float = 1  # the ρ in that part, which overstrength replaces
    given: Value | None = None  # the same force, if the sheet shows it already
    keys: frozenset[str] = NO_KEYS  # the caller's keys that it comes from
    sustained: float = 0  # the part of `factored` that an adhesive holds for a long time
    derive: Callable[[Worksheet, str], Value] | None = None  # prints the step behind `factored`, with this subscript
    Omega_0: Value | None = None  # set by the seismic rules
    overstrength_source: Source | None = None  # where it is not ACI 318 that calls for it

    @property
    def Q_E(self) -> float:
        return self.seismic / self.redundancy

    @property
    def total(self) -> float:
        return self.factored - self.seismic + self.Omega_0.magnitude * self.Q_E if self.Omega_0 else self.factored

    def write(
        self, work: Worksheet, formula: Formula, case: str, source: Source, dimension: Dimension = FORCE
    ) -> Value:
        """Return the force's size for a check, after printing it under the symbol and label of `formula`."""
        given = self.given if self.given and self.given.magnitude > 0 else None
        if self.derive and not self.Omega_0:
            subscript = formula.symbol.partition("_")[2]
            if self.factored > 0:
                return self.derive(work, subscript)
            size_of = _SIZE.named(formula.symbol, formula.label)
            return work.solve(size_of, "It acts in the opposite direction.", P=self.derive(work, f"{subscript}_rev"))
        if not self.Omega_0:
            size = abs(self.total)
            return given or work.adopt(formula.symbol, size, dimension, formula.label, source, f"{case}.", self.keys)
        sign, rest = 1 if self.total > 0 else -1, self.factored - self.seismic
        P_0 = work.cell("P_0", sign * rest, dimension, STATICS) if abs(rest) > 1e-6 else None
        Q_E = given or work.cell("Q_E", sign * self.Q_E, dimension, STATICS, self.keys)
        return work.solve(
            formula.named(source=self.overstrength_source), f"{case}.", P_0=P_0, Omega_0=self.Omega_0, Q_E=Q_E
        )


class AnchorLoad(NamedTuple):
    """One factored load case. `V` acts toward +x, and a negative `N` is compression."""

    name: str
    V: Force = Force()
    N: Force = Force()
    V_t: Force = Force()  # along y, in either direction
    M: Force = Force()  # torsion, in either direction
    M_o: Force = Force()  # overturning, which needs the layout's pivot
    source: Source = STATICS  # of the combination
    is_seismic: bool = False
    is_precombined: bool = False  # the earthquake's part of its tension is unknown
    remedy: Remedy = NO_REMEDY  # how to give a precombined case by its parts
    origin: Hashable = None  # the caller's tag; equal forces from different origins stay separate cases
    if_sustained: Remedy | None = None  # how to tell its sustained part, where that is unknown
    # These three are set by the seismic rules.
    has_seismic_values: bool = False  # it takes a report's values for an earthquake
    has_seismic_tension: bool = False
    has_sill_exception: bool = False

    @property
    def shear(self) -> float:
        return math.hypot(self.V.total, self.V_t.total)

    @property
    def keys(self) -> frozenset[str]:
        return NO_KEYS.union(*(force.keys for force in (self.V, self.N, self.V_t, self.M, self.M_o)))

    @property
    def line_of_action(self) -> Shear:
        """The direction and eccentricity of the shear, which must not be zero."""
        V, V_t, M = (each / self.shear for each in (self.V.total, abs(self.V_t.total), abs(self.M.total)))
        return Shear(Vector(V, V_t), M)

    @property
    def is_pulled(self) -> bool:
        return self.N.total > 0 or bool(self.M_o.total)

    def pulls(self, layout: AnchorLayout) -> list[float]:
        """Return the tension on each anchor. Compression is not counted against overturning."""
        return layout.pulls(max(self.N.total, 0), self.M_o.total)

    def sustained_pulls(self, layout: AnchorLayout) -> list[float]:
        return layout.pulls(max(self.N.sustained, 0), self.M_o.sustained)

    def tension(self, layout: AnchorLayout) -> float:
        return sum(self.pulls(layout)) if self.M_o.total or layout.leverage else max(self.N.total, 0)

    @property
    def seismic_rule(self) -> str | None:
        if self.has_sill_exception:
            return "sill exception"
        forces = self.V, self.N, self.V_t, self.M, self.M_o
        return "with overstrength" if any(force.Omega_0 for force in forces) else None

    def write_shear(self, work: Worksheet) -> Value:
        """Print the factored shear, and return its size."""
        if self.M.total:
            self.M.write(work, SHEAR.named("M_ua", "Factored moment"), self.name, self.source, MOMENT)
        if not (self.V.total and self.V_t.total):
            return (self.V if self.V.total else self.V_t).write(work, SHEAR, self.name, self.source)
        V = self.V.write(work, SHEAR.named("V_ux", "Factored shear, along the rows"), self.name, self.source)
        V_t = self.V_t.write(work, SHEAR.named("V_uy", "Factored shear, across the rows"), self.name, self.source)
        return work.solve(RESULTANT, V=V, V_t=V_t)

    def write_tension(self, work: Worksheet, layout: AnchorLayout) -> Value:
        """Print the factored tension on all the anchors together, and return it."""
        if not layout.leverage:
            return self._write_pull(work, layout, TENSION.symbol)
        return work.solve(WITH_LEVERAGE, k_q=layout.leverage, N=self._write_pull(work, layout, "N_uq"))

    def _write_pull(self, work: Worksheet, layout: AnchorLayout, symbol: str) -> Value:
        if not self.M_o.total:
            return self.N.write(work, TENSION.named(symbol), self.name, self.source)
        N = self.N.write(work, TENSION.named("N_ud"), self.name, self.source) if self.N.total > 0 else None
        M_o = self.M_o.write(work, TENSION.named("M_uo", "Factored overturning"), self.name, self.source, MOMENT)
        arm = layout.lever_arm(self.M_o.total)
        z = work.adopt(
            "z_a", arm, LENGTH, "Lever arm", STATICS, "From the pivot to the anchors that it pulls.", layout.keys
        )
        return work.solve(WITH_OVERTURNING.named(symbol), N=N, M_o=M_o, z=z)


def distinct_loads(loads: Iterable[AnchorLoad]) -> list[AnchorLoad]:
    """Drop the cases that have no shear or tension, and all but the first of those that load the anchors alike."""

    def effect(load: AnchorLoad) -> Hashable:
        rules = load.is_seismic, load.has_seismic_tension, load.has_sill_exception
        forces = load.V.total, max(load.N.total, 0), abs(load.V_t.total), abs(load.M.total), load.M_o.total
        return tuple(round(force, 6) for force in forces), load.origin, rules

    distinct = {effect(load): load for load in reversed(list(loads))}
    return [load for load in reversed(distinct.values()) if load.shear or load.is_pulled]
