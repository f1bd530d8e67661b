"""The adjusted design values of the fasteners, and one load case held against them and the members."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.loading.governing_case import check_cases
from calcreport.methods.joint.fasteners.dowel import DowelBearing, OwnLimit
from calcreport.methods.joint.layout.eccentric import governing_fastener, missing_for_a_moment, most_loaded, pull_on_one
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.wood.member_checks import MemberStrength
from calcreport.methods.joint.wood.member_loads import check_members
from calcreport.standards.nds.editions import NDS
from calcreport.units import FORCE

_ADJUSTMENT = NDS.at("Table 11.3.1")
_PARTS = ("lateral", "transverse", "moment", "withdrawal", "overturning")
_BY_FORMAT = dict.fromkeys(("C_D", "K_F", "phi", "lamda"), 1)
LATERAL = Formula(
    "Z_prime = Z*C_D*C_M*C_t*C_g*C_Delta*C_eg*C_di*C_tn*K_F*phi*lamda",
    "Lateral value",
    _ADJUSTMENT,
    optional=_BY_FORMAT | dict.fromkeys(("C_g", "C_Delta", "C_di", "C_tn"), 1),
)
WITHDRAWAL = Formula(
    "W_prime = W*l_t*C_D*C_M*C_t*C_eg*C_tn*K_F*phi*lamda",
    "Withdrawal value",
    _ADJUSTMENT,
    optional=_BY_FORMAT | {"C_eg": 1, "C_tn": 1},
)
HEAD = Formula("W_H_prime = W_H*C_D*C_M*C_t*K_F*phi*lamda", "Head pull-through", _ADJUSTMENT, optional=_BY_FORMAT)
ANGLE_OF_PULL = Formula("alpha = atan(U/V)", "Angle to the wood's surface", STATICS)
RESULTANT = Formula("R = sqrt(V**2 + U**2)", "Resultant load", STATICS)
TOTAL = Formula("Z_total = n_r*n*Z", "All fasteners", STATICS)
SHEAR_ON_ONE = Formula("v = V/(n_r*n)", "Load on one fastener", STATICS)


class Sense(NamedTuple):
    """What depends on the way that a lateral load acts."""

    placing: Placing
    members: list[MemberStrength]


class Capacities(NamedTuple):
    """All that does not depend on the load. The first three are a reference value and its factors, or empty."""

    lateral: dict[str, Value]  # in an eccentric group, each fastener has its own reference value
    withdrawal: dict[str, Value]
    pull_through: dict[str, Value]
    conversion: dict[str, Value]
    axial: list[OwnLimit]
    shear: OwnLimit | None  # of the fastener's steel, where its maker rates that
    dowel: DowelBearing | None
    senses: dict[bool, Sense]  # by whether it is the reversed one
    permitted: bool  # whether the sizes and distances meet their limits


class _Adjusted(NamedTuple):
    each: Value
    total: Value


def check_loads(work: Worksheet, joint: Joint, capacities: Capacities, cases: Sequence[Case]) -> list[Bound]:
    """Gives what bounds the joint's capacity in the case that governs."""
    if not cases:
        work.heading("Adjusted values")
        return _OneCase(work, joint, capacities, None, time_factor(work, joint.keys, None)).check()
    parts = {part: part.capitalize() for part in _PARTS if any(getattr(case, part) for case in cases)}
    return check_cases(
        work, joint.keys, cases, parts, lambda page, case, time: _OneCase(page, joint, capacities, case, time).check()
    )


class _OneCase:
    """With no case, only the capacities are worked."""

    def __init__(self, work: Worksheet, joint: Joint, capacities: Capacities, case: Case | None, time: Value) -> None:
        self._work, self._joint, self._capacities, self._case, self._time = work, joint, capacities, case, time
        self._is_sheared = bool(not case or case.lateral or case.transverse or case.moment)
        self._is_pulled = bool(not case or case.withdrawal or case.overturning)
        # Where the fasteners do not share the load equally, one of them is checked rather than all together.
        self._is_uneven = bool(case and (case.overturning or joint.is_eccentric))
        first = next(iter(capacities.senses.values()))
        self._sense = capacities.senses.get(case.is_reversed, first) if case and case.lateral else first
        self._by_format = capacities.conversion | {"lamda" if joint.keys.is_lrfd else "C_D": time}

    def check(self) -> list[Bound]:
        work, joint, capacities, case = self._work, self._joint, self._capacities, self._case
        Z, v = self._lateral()
        W = self._adjusted(WITHDRAWAL, capacities.withdrawal) if capacities.withdrawal else None
        if W:
            self._publish("withdrawal", W, self._is_pulled)
        axial = list(capacities.axial)
        if capacities.pull_through and self._is_pulled:
            axial.append(OwnLimit(HEAD.label, self._each(HEAD, capacities.pull_through), NDS.at("12.2.5.1")))
        if case:
            self._check_fasteners(case, Z, W, v, axial)
        members = (
            check_members(work, self._sense.placing, self._sense.members, self._time, case) if self._is_sheared else []
        )
        count = joint.rows.magnitude * joint.per_row.magnitude
        bounds = []
        if Z and self._is_sheared and not joint.is_eccentric:
            bounds += [Bound("lateral", "Lateral load", Z.total.magnitude, Z.total), *members]
            bounds += [
                Bound("lateral", each.name, count * each.capacity.magnitude) for each in [capacities.shear] if each
            ]
        if self._is_pulled and (W or not joint.fastener.HAS_POINT) and not (case and case.overturning):
            bounds += [Bound("withdrawal", "Withdrawal load", W.total.magnitude, W.total)] if W else []
            bounds += [Bound("withdrawal", limit.name, count * limit.capacity.magnitude) for limit in axial]
        return bounds

    def _lateral(self) -> tuple[_Adjusted | None, Value | None]:
        """The value; and in an eccentric group, the load on the fastener that it is for."""
        work, joint, capacities, placing = self._work, self._joint, self._capacities, self._sense.placing
        factors, v = dict(capacities.lateral), None
        if not factors or not (placing.C_delta or joint.is_small):
            return None, None
        if joint.is_eccentric:
            if not (self._case and self._is_sheared and capacities.dowel) or missing_for_a_moment(placing):
                return None, None
            v, factors["Z"] = governing_fastener(work, placing, self._case, capacities.dowel)
        if placing.C_delta:
            factors["C_Delta"] = work.result("C_delta", placing.C_delta)
        Z = self._adjusted(LATERAL, factors)
        self._publish("lateral", Z, capacities.permitted and self._is_sheared)
        return Z, v

    def _each(self, formula: Formula, arguments: Mapping[str, Value]) -> Value:
        given = dict.fromkeys(formula.optional) | (self._by_format if formula.optional else {}) | dict(arguments)
        return self._work.solve(formula.named(label=f"{formula.label}, one {self._joint.fastener.SHORT_NOUN}"), **given)

    def _adjusted(self, formula: Formula, arguments: Mapping[str, Value]) -> _Adjusted:
        """For one fastener, and for all."""
        joint, each = self._joint, self._each(formula, arguments)
        if not joint.is_group or self._is_uneven:
            return _Adjusted(each, each)
        added = TOTAL.named(f"{each.symbol}_total", f"{formula.label}, all {joint.fastener.SHORT_NOUN}s")
        return _Adjusted(each, self._work.solve(added, n_r=joint.rows, n=joint.per_row, Z=each))

    def _publish(self, kind: str, value: _Adjusted, is_headline: bool) -> None:
        label = f"{kind.capitalize()} value, one {self._joint.fastener.SHORT_NOUN}"
        self._work.result(kind, value.each, label if is_headline else "")
        if not self._is_uneven:
            self._work.result(f"{kind}_total", value.total)

    def _check_fasteners(
        self, case: Case, Z: _Adjusted | None, W: _Adjusted | None, v: Value | None, axial: list[OwnLimit]
    ) -> None:
        work, joint, steel = self._work, self._joint, self._capacities.shear
        if case.lateral and not joint.is_eccentric and (self._is_uneven or steel):
            v = (
                work.solve(SHEAR_ON_ONE, V=case.lateral, n_r=joint.rows, n=joint.per_row)
                if joint.is_group
                else case.lateral
            )
            work.result("fastener_load", v)
        pull = pull_on_one(work, joint, case) if axial or self._is_uneven else None
        if pull:
            work.result("fastener_tension", pull)
        V, U = (v, pull) if self._is_uneven else (case.lateral, case.withdrawal)
        if V and U and Z and W and V.magnitude:
            formula, alpha = joint.fastener.COMBINED, work.solve(ANGLE_OF_PULL, U=U, V=V)
            each, total = self._adjusted(formula, {"W": W.each, "Z": Z.each, "alpha": alpha})
            work.result(
                "combined",
                each,
                f"{formula.label}, one {joint.fastener.SHORT_NOUN}" if self._capacities.permitted else "",
            )
            work.check(
                "Combined load", work.solve(RESULTANT, V=V, U=U), total, formula.source, case.name, id="combined"
            )
        else:
            if V and Z:
                work.check("Lateral load", V, Z.total, _ADJUSTMENT, case.name, id="lateral")
            if U and W:
                work.check("Withdrawal load", U, W.total, _ADJUSTMENT, case.name, id="withdrawal")
        for limit in axial if pull else ():
            assert pull
            work.check(limit.name, pull, limit.capacity, limit.source, case.name)
        if steel and v:
            most = (
                work.cell("v_max", most_loaded(self._sense.placing, case), FORCE, STATICS) if joint.is_eccentric else v
            )
            work.check(steel.name, most, steel.capacity, steel.source, case.name)
