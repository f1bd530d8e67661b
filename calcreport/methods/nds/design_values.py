"""The adjusted design values of the fasteners, and one load case held against them and the members."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.nds.axial import AxialLimit
from calcreport.methods.nds.duration import time_factor
from calcreport.methods.nds.editions import NDS
from calcreport.methods.nds.joint import Joint
from calcreport.methods.nds.keys import Load
from calcreport.methods.nds.load_cases import Case, work_cases
from calcreport.methods.nds.member_checks import MemberStrength, check_members

_ADJUSTMENT = NDS.at("Table 11.3.1")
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


class Capacities(NamedTuple):
    """All that does not depend on the load. The first two are a reference value and its factors, or empty."""

    lateral: dict[str, Value]
    withdrawal: dict[str, Value]
    conversion: dict[str, Value]
    axial: list[AxialLimit]
    members: list[MemberStrength]
    permitted: bool  # whether the sizes and distances meet their limits


class _Adjusted(NamedTuple):
    each: Value
    total: Value


def check_loads(work: Worksheet, joint: Joint, capacities: Capacities) -> None:
    if not joint.loads:
        work.heading("Adjusted values")
        _work_case(joint, capacities, work, None, time_factor(work, joint.keys, None))
        return
    parts = {"Lateral": joint.takes_lateral, "Withdrawal": joint.is_pulled}
    shown = tuple(name for name, present in parts.items() if present)
    cases = [Case(load, tuple(getattr(load, name.lower()) for name in shown)) for load in joint.loads]
    work_cases(work, joint.keys, cases, shown, partial(_work_case, joint, capacities))


def _work_case(joint: Joint, capacities: Capacities, work: Worksheet, case: Case | None, time: Value) -> None:
    load = case.load if case else None
    V, U = (load.lateral, load.withdrawal) if load else (None, None)
    by_format = dict.fromkeys(_BY_FORMAT) | capacities.conversion | {"lamda" if joint.keys.is_lrfd else "C_D": time}
    Z = W = None
    if capacities.lateral:
        Z = _adjusted(work, joint, LATERAL, by_format | capacities.lateral)
        _publish(work, joint, "lateral", Z, is_headline=capacities.permitted and bool(V or not load))
    if capacities.withdrawal:
        W = _adjusted(work, joint, WITHDRAWAL, by_format | capacities.withdrawal)
        _publish(work, joint, "withdrawal", W, is_headline=bool(U or not load))
    if load:
        _check_fasteners(work, joint, load, Z, W, capacities.permitted)
        _check_axial(work, joint, load, capacities.axial)
    if V or not load:
        check_members(work, joint, capacities.members, time, load)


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
    work.result(f"{kind}_total", value.total, f"{label}, all {noun}s" if is_headline and joint.is_group else "")


def _check_fasteners(
    work: Worksheet, joint: Joint, load: Load, Z: _Adjusted | None, W: _Adjusted | None, permitted: bool
) -> None:
    V, U = load.lateral, load.withdrawal
    if V and U and Z and W:
        alpha = work.solve(ANGLE_OF_PULL, U=U, V=V)
        each, total = _adjusted(work, joint, COMBINED, {"W": W.each, "Z": Z.each, "alpha": alpha})
        work.result("combined", each, f"{COMBINED.label}, one {joint.fastener.SHORT_NOUN}" if permitted else "")
        work.check("Combined load", work.solve(RESULTANT, V=V, U=U), total, COMBINED.source, load.title)
        return
    if V and Z:
        work.check("Lateral load", V, Z.total, _ADJUSTMENT, load.title)
    if U and W:
        work.check("Withdrawal load", U, W.total, _ADJUSTMENT, load.title)


def _check_axial(work: Worksheet, joint: Joint, load: Load, limits: list[AxialLimit]) -> None:
    pull = load.withdrawal
    if not (pull and limits):
        return
    if joint.is_group:
        on_one = PULL_ON_ONE.named(label=f"Pull on one {joint.fastener.SHORT_NOUN}")
        pull = work.solve(on_one, U=pull, n_r=joint.rows, n=joint.per_row)
    for limit in limits:
        work.check(limit.name, pull, limit.capacity, limit.source, load.title)
