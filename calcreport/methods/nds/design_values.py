"""The adjusted design values of the fasteners, and one load case held against them and the members."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.nds.axial import AxialLimit
from calcreport.methods.nds.cases import Case
from calcreport.methods.nds.duration import time_factor
from calcreport.methods.nds.editions import NDS
from calcreport.methods.nds.joint import Joint
from calcreport.methods.nds.load_cases import work_cases
from calcreport.methods.nds.member_checks import MemberStrength, check_members
from calcreport.methods.nds.placing import Placing

_ADJUSTMENT = NDS.at("Table 11.3.1")
_PARTS = ("lateral", "transverse", "moment", "withdrawal", "overturning")
_BY_FORMAT = dict.fromkeys(("C_D", "K_F", "phi", "lamda"), 1)
LATERAL = Formula(
    "Z_prime = Z*C_D*C_M*C_t*C_g*C_Delta*C_eg*K_F*phi*lamda", "Lateral value", _ADJUSTMENT, optional=_BY_FORMAT
)
WITHDRAWAL = Formula(
    "W_prime = W*l_t*C_D*C_M*C_t*C_eg*K_F*phi*lamda", "Withdrawal value", _ADJUSTMENT, optional=_BY_FORMAT
)
ANGLE_OF_PULL = Formula("alpha = atan(U/V)", "Angle to the wood's surface", STATICS)
RESULTANT = Formula("R = sqrt(V**2 + U**2)", "Resultant load", STATICS)
COMBINED = Formula("Z_alpha_prime = W*Z/(W*cos(alpha)**2 + Z*sin(alpha)**2)", "Combined value", NDS.at("Eq. 12.4-1"))
TOTAL = Formula("Z_total = n_r*n*Z", "All fasteners", STATICS)
PULL_ON_ONE = Formula("U_each = U/(n_r*n)", "Pull on one fastener", STATICS)


class Sense(NamedTuple):
    """What depends on the way that a lateral load acts."""

    placing: Placing
    members: list[MemberStrength]


class Capacities(NamedTuple):
    """All that does not depend on the load. The first two are a reference value and its factors, or empty."""

    lateral: dict[str, Value]
    withdrawal: dict[str, Value]
    conversion: dict[str, Value]
    axial: list[AxialLimit]
    senses: dict[bool, Sense]  # by whether it is the reversed one
    permitted: bool  # whether the sizes and distances meet their limits


class _Adjusted(NamedTuple):
    each: Value
    total: Value


def check_loads(work: Worksheet, joint: Joint, capacities: Capacities, cases: Sequence[Case]) -> list[Bound]:
    """Gives what bounds the joint's capacity in the case that governs."""
    if not cases:
        work.heading("Adjusted values")
        return _work_case(joint, capacities, work, None, time_factor(work, joint.keys, None))
    bounds: dict[int, list[Bound]] = {}

    def work_case(page: Worksheet, case: Case, time: Value) -> None:
        bounds[id(case)] = _work_case(joint, capacities, page, case, time)

    parts = {part: part.capitalize() for part in _PARTS if any(getattr(case, part) for case in cases)}
    return bounds[id(work_cases(work, joint.keys, cases, parts, work_case))]


def _work_case(joint: Joint, capacities: Capacities, work: Worksheet, case: Case | None, time: Value) -> list[Bound]:
    V, U = (case.lateral, case.withdrawal) if case else (None, None)
    sense = capacities.senses[case.is_reversed] if case and V else next(iter(capacities.senses.values()))
    by_format = dict.fromkeys(_BY_FORMAT) | capacities.conversion | {"lamda" if joint.keys.is_lrfd else "C_D": time}
    is_sheared, is_pulled = bool(V or not case), bool(U or not case)
    Z = W = None
    if capacities.lateral and (C_delta := sense.placing.C_delta):
        Z = _adjusted(
            work, joint, LATERAL, by_format | capacities.lateral | {"C_Delta": work.result("C_delta", C_delta)}
        )
        _publish(work, joint, "lateral", Z, is_headline=capacities.permitted and is_sheared)
    if capacities.withdrawal:
        W = _adjusted(work, joint, WITHDRAWAL, by_format | capacities.withdrawal)
        _publish(work, joint, "withdrawal", W, is_headline=is_pulled)
    if case:
        _check_fasteners(work, joint, case, Z, W, capacities.permitted)
        _check_axial(work, joint, case, capacities.axial)
    members = check_members(work, joint, sense.members, time, case) if is_sheared else []
    bounds = [Bound("lateral", "Lateral load", Z.total.magnitude, Z.total), *members] if Z and is_sheared else []
    if is_pulled and (W or not joint.fastener.HAS_POINT):
        count = joint.rows.magnitude * joint.per_row.magnitude
        bounds += [Bound("withdrawal", "Withdrawal load", W.total.magnitude, W.total)] if W else []
        bounds += [Bound("withdrawal", limit.name, count * limit.capacity.magnitude) for limit in capacities.axial]
    return bounds


def _adjusted(work: Worksheet, joint: Joint, formula: Formula, arguments: Mapping[str, Value | None]) -> _Adjusted:
    """For one fastener, and for all."""
    noun = joint.fastener.SHORT_NOUN
    each = total = work.solve(formula.named(label=f"{formula.label}, one {noun}"), **arguments)
    if joint.is_group:
        added = TOTAL.named(f"{each.symbol}_total", f"{formula.label}, all {noun}s")
        total = work.solve(added, n_r=joint.rows, n=joint.per_row, Z=each)
    return _Adjusted(each, total)


def _publish(work: Worksheet, joint: Joint, kind: str, value: _Adjusted, is_headline: bool) -> None:
    label, noun = f"{kind.capitalize()} value", joint.fastener.SHORT_NOUN
    work.result(kind, value.each, f"{label}, one {noun}" if is_headline else "")
    work.result(f"{kind}_total", value.total)


def _check_fasteners(
    work: Worksheet, joint: Joint, load: Case, Z: _Adjusted | None, W: _Adjusted | None, permitted: bool
) -> None:
    V, U = load.lateral, load.withdrawal
    if V and U and Z and W:
        alpha = work.solve(ANGLE_OF_PULL, U=U, V=V)
        each, total = _adjusted(work, joint, COMBINED, {"W": W.each, "Z": Z.each, "alpha": alpha})
        work.result("combined", each, f"{COMBINED.label}, one {joint.fastener.SHORT_NOUN}" if permitted else "")
        work.check("Combined load", work.solve(RESULTANT, V=V, U=U), total, COMBINED.source, load.name)
        return
    if V and Z:
        work.check("Lateral load", V, Z.total, _ADJUSTMENT, load.name)
    if U and W:
        work.check("Withdrawal load", U, W.total, _ADJUSTMENT, load.name)


def _check_axial(work: Worksheet, joint: Joint, load: Case, limits: list[AxialLimit]) -> None:
    pull = load.withdrawal
    if not (pull and limits):
        return
    if joint.is_group:
        on_one = PULL_ON_ONE.named(label=f"Pull on one {joint.fastener.SHORT_NOUN}")
        pull = work.solve(on_one, U=pull, n_r=joint.rows, n=joint.per_row)
    for limit in limits:
        work.check(limit.name, pull, limit.capacity, limit.source, load.name)
