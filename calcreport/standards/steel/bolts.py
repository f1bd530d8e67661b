"""The steel of a group of bolts or screws under its loads.

AISC 360 Table J3.2 (nominal stresses, long grips and long rows), Eq. J3-1 (shear or tension) and Eq. J3-2 (both).
"""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value, highest_utilization, keys_of
from calcreport.engine.governing import find_governing
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisc_360 import bolts as aisc
from calcreport.standards.limit_states import Capacity, Strength, evaluate, unless_one
from calcreport.standards.steel.demands import (
    Demand,
    FailureMode,
    SteelLoad,
    fastener_shear,
    fastener_tension,
    largest,
)
from calcreport.standards.steel.pattern import DesignBasis, Pattern
from calcreport.standards.steel.shank import Shank
from calcreport.units import at_least

_IN_TENSION_TOO = Rule(
    "R49",
    "An A307 bolt's reduction for a long grip is applied in tension too. This was not verified for the 2016 edition.",
)


class BoltGroup(NamedTuple):
    shank: Shank
    pattern: Pattern
    shear_planes: Value | None = None  # None for one
    is_checked_in_tension: bool = True


class BoltChecks:
    """The checks of one group. Creating it prints the factors and the stress that its shear strength needs."""

    def __init__(
        self, work: Worksheet, group: BoltGroup, basis: DesignBasis, loads: Sequence[SteelLoad], is_sheared: bool
    ) -> None:
        shank, pattern = group.shank, group.pattern
        self._group, self._loads = group, loads
        self._keys = (*shank.keys, *basis.keys, *keys_of([pattern.n_r, pattern.n]))
        k_g_in_tension = shank.k_g if basis.edition == 2016 else None
        if k_g_in_tension and any(load.tension or load.peak_tension for load in loads):
            work.rely_on(aisc.STRESSES.inferred(_IN_TENSION_TOO))
        k_l = _long_row_factor(work, pattern) if is_sheared else None
        counts = unless_one(pattern.n_r), unless_one(pattern.n), group.shear_planes
        self._bolts = aisc.Bolts(basis.design, shank.D, *counts, shank.k_g, k_l, k_g_in_tension)
        self._F_nv = _nominal_shear_stress(work, shank, self._keys) if is_sheared else None

    def shear_modes(self, work: Worksheet) -> list[FailureMode]:
        if not self._F_nv:
            return []
        demand = largest(work, [fastener_shear(work, load, self._group.pattern) for load in self._loads])
        return [FailureMode("bolt_shear", [self._shear_strength], demand)]

    def check_tension(self, work: Worksheet) -> list[Capacity]:
        """Check the governing case in tension, with the strength reduced for that case's shear.

        If it passes and an earlier check of the steel is higher, it is only a row in the table of checks.
        """
        demands = [fastener_tension(work, load, self._group.pattern) for load in self._loads]
        if not (self._group.is_checked_in_tension and any(demands)):
            return []
        grade = self._group.shank.grade
        with work.printing_if_used(any(pull and pull.force for pull in demands)):
            F_nt = work.constant(grade.tension, f"{grade.name}.", self._keys)
            strength = self._bolts.tension(F_nt, work)
            available = work.result("bolt_tension", strength.solve(work), CAPACITY)
        if not (pulls := [pull for pull in demands if pull and pull.force]):
            return []
        capacity, id = Capacity("tension", strength.formula.label, available.magnitude), "bolt_tension"

        def reduced(draft: Worksheet, pull: Demand) -> float:
            with_shear = self._tension_with_shear(draft, F_nt, pull.load)
            return with_shear.magnitude if with_shear else capacity.load

        found = find_governing(work, pulls, reduced, lambda trial: trial.candidate.force / max(trial.result, 1e-9))
        pull = found.governing.candidate
        highest = highest_utilization([check for check in work.checks if check.part == "steel"]) or 0
        is_row = pull.force < min(highest, 1) * found.governing.result
        with work.printing_if_used(is_row):
            if not at_least(found.governing.result, capacity.load):
                strength = self._tension_with_shear(work, F_nt, pull.load) or strength
                available, id = strength.solve(work), "bolt_tension_with_shear"
            formula, demand = strength.formula, pull.write(work, 0)
        if is_row:
            demand, available = demand._replace(origin=""), available._replace(origin="")
        work.check(formula.label, demand, available, formula.source, pull.load.name, id=id, in_working=not is_row)
        return [capacity]

    def _shear_strength(self, work: Worksheet) -> Strength:
        assert self._F_nv
        return self._bolts.shear(self._F_nv, work)._replace(formula=self._group.shank.shear_formula)

    def _tension_with_shear(self, work: Worksheet, F_nt: Value, load: SteelLoad) -> Strength | None:
        """Return the reduced tensile strength. Return None if there is no shear, or if the shear alone fails."""
        V = fastener_shear(work, load, self._group.pattern)
        if not (self._F_nv and V and 0 < V.force <= evaluate(work, self._shear_strength).magnitude):
            return None
        return self._bolts.tension_with_shear(F_nt, self._F_nv, V.write(work, 0), work)


def _long_row_factor(work: Worksheet, pattern: Pattern) -> Value | None:
    if not pattern.s or (pattern.n.magnitude - 1) * pattern.s.magnitude <= aisc.LONG_ROW_LENGTH:
        return None
    reason = f"Over {work.quoted('38 in', aisc.LONG_ROW_LENGTH)} long."
    return work.constant(aisc.LONG_ROW, reason, keys_of([pattern.n, pattern.s]))


def _nominal_shear_stress(work: Worksheet, shank: Shank, keys: Sequence[str]) -> Value:
    grade, threads = shank.grade, "excluded" if shank.threads_excluded else "included"
    reason = f"{grade.name}." if grade.threads_in == grade.threads_out else f"{grade.name}, threads {threads}."
    return work.constant(grade.shear(shank.threads_excluded), reason, keys)
