"""One load case checked against the strengths of the members."""

from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.wood.eccentric import member_demand
from calcreport.standards.limit_states import Strength
from calcreport.standards.nds.duration import adjusted_strength

LOAD_ALONG = Formula("V_0 = V*cos(theta)", "Load along the grain", STATICS)
LOAD_ACROSS = Formula("V_90 = V*sin(theta)", "Load across the grain", STATICS)
STRENGTHS = {"F_t": "tension", "F_v": "shear"}


class MemberStrength(NamedTuple):
    """One check of one member. Its `strength` still has F_t and F_v at normal duration."""

    result: str
    name: str
    wood: Member
    strength: Strength


def check_members(
    work: Worksheet, placing: Placing, strengths: list[MemberStrength], time: Value, case: Case | None
) -> list[Bound]:
    """Calculate each strength at this case's duration, and check the case against it."""
    lowest: dict[str, Value] = {}
    checks, bounds = [], []
    for result, name, wood, (formula, values, reason, _) in strengths:
        adjusted = {}
        for strength, kind in STRENGTHS.items():
            if F := values.get(strength):
                symbol, label = f"{strength}_{wood.letter}_prime", f"Adjusted {kind}, {wood.table}"
                step = partial(adjusted_strength, work, placing.joint.keys.is_lrfd, kind, F, time, symbol, label)
                adjusted[strength] = work.once((symbol, F, time), step)
        capacity = work.solve(formula, reason, **{**values, **adjusted})
        if result not in lowest or capacity.magnitude < lowest[result].magnitude:
            lowest[result] = work.result(result, capacity, CAPACITY.at_duration(time.magnitude))
        if not placing.joint.is_eccentric:
            load = capacity.magnitude / _component_for(result)(V=1, theta=wood.angle)
            bounds.append(Bound("lateral", name, load, duration=time.magnitude))
        if case and (demand := demand_on(work, placing, case, wood, result)):
            id = f"{result}.{wood.table}"
            checks.append(work.check(name, demand, capacity, formula.source, case.name, id=id, in_working=False))
    for check in checks:
        work.show(check)
    return bounds


def _component_for(check: str) -> Formula:
    return LOAD_ACROSS if check == "shear" else LOAD_ALONG


def demand_on(work: Worksheet, placing: Placing, case: Case, wood: Member, check: str) -> Value | None:
    """Return the load that a case puts on a member, for the check with this name."""
    if placing.joint.is_eccentric:
        return member_demand(work, placing, case, wood, check)
    V, formula = case.lateral, _component_for(check)
    if not (V and wood.is_oblique):
        return V
    formula = formula.named(formula.symbol.replace("_", f"_{wood.letter}_"), f"{formula.label}, {wood.table}")
    return work.once((formula, V), lambda: work.solve(formula, V=V, theta=wood.theta))
