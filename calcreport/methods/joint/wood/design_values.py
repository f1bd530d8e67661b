"""The adjusted design values of the fasteners, and each load case checked against them and the members."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY, NEITHER
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.loads.load import direction_word
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.loading.governing_case import check_cases
from calcreport.methods.joint.fasteners.dowel import DowelBearing, FastenerLimit
from calcreport.methods.joint.layout.forces import missing_for_a_moment, most_loaded, pull_on_one
from calcreport.methods.joint.layout.leverage import leverage, levered
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.assembly import Sense
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.wood import service
from calcreport.methods.joint.wood.axial import AxialValues
from calcreport.methods.joint.wood.eccentric import governing_fastener
from calcreport.methods.joint.wood.fastener_demands import CaseDemands, publish_fastener_demands
from calcreport.methods.joint.wood.member_loads import MemberStrength, check_members
from calcreport.standards.nds import withdrawal
from calcreport.standards.nds.connection_factors import ADJUSTMENT, HEAD, LATERAL, WITHDRAWAL, lrfd_conversion
from calcreport.units import FORCE

_PULL_THROUGH = "pull_through"
_PARTS = ("lateral", "transverse", "moment", "withdrawal", "overturning")
ANGLE_OF_PULL = Formula("alpha = atan(U/V)", "Angle to the wood's surface", STATICS)
RESULTANT = Formula("R = sqrt(V**2 + U**2)", "Resultant load", STATICS)
TOTAL = Formula("Z_total = n_r*n*Z", "All fasteners", STATICS)
SHEAR_ON_ONE = Formula("v = V/(n_r*n)", "Load on one fastener", STATICS)


class SenseValues(NamedTuple):
    """What depends on the sense of a lateral load. A factor is None if it does not apply, or if the NDS has none."""

    C_delta: Value | None
    members: list[MemberStrength]
    C_g: Value | None = None


class LateralValues(NamedTuple):
    """The lateral values of one fastener."""

    dowel: DowelBearing
    factors: dict[str, Value]  # Z and its factors, by symbol; in an eccentric group each fastener has its own Z
    steel: FastenerLimit | None


class DesignValues(NamedTuple):
    """All that the wood is checked against, before the load's duration is applied."""

    placing: Placing
    senses: dict[Sense, SenseValues]
    lateral: LateralValues | None
    axial: AxialValues | None
    is_permitted: bool  # the sizes and distances meet their limits

    @property
    def has_adjusted_values(self) -> bool:
        """Whether any value takes the NDS's adjustment factors. A bolt that is only pulled has none."""
        return bool(self.lateral or (self.axial and (self.axial.withdrawal or self.axial.pull_through)))


class _Adjusted(NamedTuple):
    each: Value
    total: Value


def lateral_values(
    work: Worksheet, placing: Placing, dowel: DowelBearing, Z: Value | None, C_t: Value
) -> LateralValues:
    """Look up the remaining factors on Z, and any rating of the fastener's steel."""
    joint = placing.joint
    C_M, C_eg = service.wet_service_lateral(work, placing), service.end_grain_lateral(work, joint)
    factors = {"Z": Z, "C_M": C_M, "C_t": C_t, "C_eg": C_eg} | joint.fastener.lateral_factors(work, joint)
    known = {symbol: value for symbol, value in factors.items() if value}
    return LateralValues(dowel, known, joint.fastener.steel_in_shear(work, joint))


def check_wood(work: Worksheet, joint: Joint, values: DesignValues, cases: Sequence[Case]) -> list[Bound]:
    """Check every case, and return the bounds on the joint's capacity.

    Each kind of load has the bounds of the governing case, or else of the worst case that has that kind.
    """
    if not cases:
        work.heading("Adjusted values")
        with work.printing_if_used(not values.has_adjusted_values):
            time = time_factor(work, joint.keys, None)
        return _OneCase(work, joint, values, None, time).check()
    parts = {
        part: direction_word(joint.keys.components[part].label).capitalize()
        for part in _PARTS
        if any(getattr(case, part) for case in cases)
    }

    def check(sheet: Worksheet, case: Case, time: Value) -> tuple[list[Bound], CaseDemands]:
        one = _OneCase(sheet, joint, values, case, time)
        return one.check(), CaseDemands(case, time.magnitude, one.shear, one.pull, sheet is work)

    outcome = check_cases(work, joint.keys, cases, parts, check, values.has_adjusted_values)
    publish_fastener_demands(work, values.placing, [trial.result[1][1] for trial in outcome.trials])
    bounds = list(outcome.governing.result[1][0])
    for trial in sorted(outcome.trials, key=lambda trial: -trial.utilization):
        kinds = {bound.kind for bound in bounds}
        bounds += [
            bound._replace(check=f"{bound.check}, under {trial.candidate.name},", step=None)
            for bound in trial.result[1][0]
            if bound.kind not in kinds
        ]
    return bounds


class _OneCase:
    """The adjusted values at one case's duration, and its checks. With no case, only the values are calculated."""

    def __init__(self, work: Worksheet, joint: Joint, values: DesignValues, case: Case | None, time: Value) -> None:
        self._work, self._joint, self._values, self._case, self._time = work, joint, values, case, time
        self._is_sheared = bool(not case or case.lateral or case.transverse or case.moment)
        self._is_pulled = bool(not case or case.withdrawal or case.overturning)
        # Where the fasteners do not share the load equally, one of them is checked rather than all together.
        self._is_uneven = bool(case and (case.overturning or joint.is_eccentric))
        first = next(iter(values.senses.values()))
        self._sense = values.senses.get(joint.sense_of(case), first) if case else first
        self._steel = values.lateral.steel if values.lateral else None
        self._capacity = CAPACITY.at_duration(time.magnitude)
        # The maximum forces on one fastener, where a check needs them.
        self.shear: Value | None = None
        self.pull: Value | None = None

    def check(self) -> list[Bound]:
        work, case, placing = self._work, self._case, self._values.placing
        Z, v = self._lateral()
        W, limits = self._axial()
        if case:
            self._check_fasteners(case, Z, W, v, limits)
        members = check_members(work, placing, self._sense.members, self._time, case) if self._is_sheared else []
        return self._lateral_bounds(Z, members) + self._axial_bounds(W, limits)

    def _lateral(self) -> tuple[_Adjusted | None, Value | None]:
        """Return Z′ and, in an eccentric group, the load on the fastener that it was calculated for."""
        work, joint, lateral, placing = self._work, self._joint, self._values.lateral, self._values.placing
        C_delta, _, C_g = self._sense
        if not lateral or not (C_delta or joint.is_small):
            return None, None
        factors, v = dict(lateral.factors), None
        if joint.is_eccentric:
            if not (self._case and self._is_sheared) or missing_for_a_moment(placing):
                return None, None
            v, self.shear, factors["Z"] = governing_fastener(work, placing, self._case, lateral.dowel)
        if C_delta:
            factors["C_Delta"] = work.result("C_delta", C_delta, NEITHER)
        if C_g:
            factors["C_g"] = work.result("C_g", C_g, NEITHER)
        Z = self._adjusted(LATERAL, factors)
        self._publish("lateral", Z, self._values.is_permitted and self._is_sheared)
        return Z, v

    def _axial(self) -> tuple[_Adjusted | None, list[FastenerLimit]]:
        """Return W′, and the other limits on one fastener's pull."""
        if (axial := self._values.axial) is None:
            return None, []
        with self._work.printing_if_used(not self._is_pulled):
            W = self._adjusted(WITHDRAWAL, axial.withdrawal) if axial.withdrawal else None
        if W:
            self._publish("withdrawal", W, self._is_pulled)
        if not (axial.pull_through and self._is_pulled):
            return W, axial.limits
        head = FastenerLimit(_PULL_THROUGH, HEAD.label, self._each(HEAD, axial.pull_through), withdrawal.HEAD, "wood")
        return W, [*axial.limits, head]

    def _lateral_bounds(self, Z: _Adjusted | None, members: list[Bound]) -> list[Bound]:
        if not (Z and self._is_sheared) or self._joint.is_eccentric:
            return []
        bounds = [self._of_the_group("lateral", Z), *members]
        return [*bounds, self._for_all("lateral", self._steel)] if self._steel else bounds

    def _axial_bounds(self, W: _Adjusted | None, limits: list[FastenerLimit]) -> list[Bound]:
        axial, case = self._values.axial, self._case
        if not (self._is_pulled and axial and axial.is_anchored) or (case and case.overturning):
            return []
        bounds = [self._of_the_group("withdrawal", W)] if W else []
        bounds += [self._for_all("withdrawal", limit) for limit in limits]
        k_q = leverage(self._values.placing)
        return [bound._replace(load=bound.load / k_q, step=None) for bound in bounds] if k_q > 1 else bounds

    @property
    def _count(self) -> float:
        return self._joint.rows.magnitude * self._joint.per_row.magnitude

    def _of_the_group(self, kind: str, value: _Adjusted) -> Bound:
        """Return the bound on a load that all the fasteners share, even where this case checks only one of them."""
        step = None if self._is_uneven and self._joint.is_group else value.total
        return Bound(kind, self._label(kind), self._count * value.each.magnitude, step, self._time.magnitude)

    def _for_all(self, kind: str, limit: FastenerLimit) -> Bound:
        duration = self._time.magnitude if limit.id == _PULL_THROUGH else None
        return Bound(kind, limit.name, self._count * limit.capacity.magnitude, duration=duration)

    def _each(self, formula: Formula, arguments: Mapping[str, Value]) -> Value:
        """Calculate an adjusted value of one fastener."""
        work, calc, given = self._work, self._joint.keys, dict.fromkeys(formula.optional)
        if formula.optional and calc.is_lrfd:
            overrides = calc.factors.format_conversion, calc.factors.resistance
            given |= work.once((calc, "LRFD"), lambda: lrfd_conversion(work, *overrides)) | {"lamda": self._time}
        elif formula.optional:
            given["C_D"] = self._time
        label = f"{formula.label}, one {self._joint.fastener.SHORT_NOUN}"
        return work.solve(formula.named(label=label), **given | dict(arguments))

    def _adjusted(self, formula: Formula, arguments: Mapping[str, Value]) -> _Adjusted:
        """Calculate an adjusted value of one fastener, and of all."""
        joint, each = self._joint, self._each(formula, arguments)
        if not joint.is_group or self._is_uneven:
            return _Adjusted(each, each.depending_on(*joint.rows.keys, *joint.per_row.keys))
        added = TOTAL.named(f"{each.symbol}_total", f"{formula.label}, all {joint.fastener.SHORT_NOUN}s")
        return _Adjusted(each, self._work.solve(added, n_r=joint.rows, n=joint.per_row, Z=each))

    def _label(self, component: str) -> str:
        return self._joint.keys.components[component].label

    def _publish(self, kind: str, value: _Adjusted, is_headline: bool) -> None:
        label = f"{kind.capitalize()} value, one {self._joint.fastener.SHORT_NOUN}"
        self._work.result(kind, value.each, self._capacity, label if is_headline else "")
        if not self._is_uneven:
            self._work.result(f"{kind}_total", value.total if self._joint.is_group else value.each, self._capacity)

    def _check_fasteners(
        self, case: Case, Z: _Adjusted | None, W: _Adjusted | None, v: Value | None, limits: list[FastenerLimit]
    ) -> None:
        work, joint, steel = self._work, self._joint, self._steel
        if case.lateral and not joint.is_eccentric and (self._is_uneven or steel):
            pattern = {"n_r": joint.rows, "n": joint.per_row}
            v = work.solve(SHEAR_ON_ONE, V=case.lateral, **pattern) if joint.is_group else case.lateral
            self.shear = v
        pull = pull_on_one(work, self._values.placing, case) if limits or self._is_uneven or joint.side.bend else None
        V, U = (v, pull) if self._is_uneven else (case.lateral, case.withdrawal)
        if U and W and not self._is_uneven:
            U = levered(work, self._values.placing, U)
        if V and U and Z and W and V.magnitude:
            self._check_combined(case, V, U, Z, W)
        else:
            if V and Z:
                work.check(self._label("lateral"), V, Z.total, ADJUSTMENT, case.name, id="lateral")
            if U and W:
                work.check(self._label("withdrawal"), U, W.total, ADJUSTMENT, case.name, id="withdrawal")
        if pull:
            self.pull = pull
            for limit in limits:
                with work.part(limit.part):
                    work.check(limit.name, pull, limit.capacity, limit.source, case.name, id=limit.id)
        if steel and v:
            if joint.is_eccentric:
                v = work.cell("v_max", most_loaded(self._values.placing, case), FORCE, STATICS, v.keys)
            with work.part(steel.part):
                work.check(steel.name, v, steel.capacity, steel.source, case.name, id=steel.id)

    def _check_combined(self, case: Case, V: Value, U: Value, Z: _Adjusted, W: _Adjusted) -> None:
        work, fastener = self._work, self._joint.fastener
        formula, alpha = fastener.COMBINED, work.solve(ANGLE_OF_PULL, U=U, V=V)
        each, total = self._adjusted(formula, {"W": W.each, "Z": Z.each, "alpha": alpha})
        work.result(
            "combined",
            each,
            self._capacity,
            f"{formula.label}, one {fastener.SHORT_NOUN}" if self._values.is_permitted else "",
        )
        work.check("Combined load", work.solve(RESULTANT, V=V, U=U), total, formula.source, case.name, id="combined")
