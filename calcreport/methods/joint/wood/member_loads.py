"""A load case held against the strengths of the members."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.layout.eccentric import member_demand
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.members import Member
from calcreport.methods.joint.wood.member_checks import STRENGTHS, MemberStrength
from calcreport.standards.nds.duration import adjusted_strength

LOAD_ALONG = Formula("V_0 = V*cos(theta)", "Load along the grain", STATICS)
LOAD_ACROSS = Formula("V_90 = V*sin(theta)", "Load across the grain", STATICS)


def check_members(
    work: Worksheet, placing: Placing, strengths: list[MemberStrength], time: Value, case: Case | None
) -> list[Bound]:
    """Work each strength at this load's duration, and hold the load against it."""
    worked: dict[str, Value] = {}  # adjusted strengths and parts of the load, so that each is worked once
    least: dict[str, Value] = {}
    joint, checks, bounds = placing.joint, [], []
    for result, name, wood, formula, reason, values in strengths:
        adjusted = {}
        for strength, kind in STRENGTHS.items():
            if given := values.get(strength):
                symbol, label = f"{strength}_{wood.letter}_prime", f"Adjusted {kind}, {wood.table}"
                if symbol not in worked:
                    worked[symbol] = adjusted_strength(work, joint.keys.is_lrfd, kind, given, time, symbol, label)
                adjusted[strength] = worked[symbol]
        capacity = work.solve(formula, reason, **(values | adjusted))
        if result not in least or capacity.magnitude < least[result].magnitude:
            least[result] = work.result(result, capacity)
        part = LOAD_ACROSS if result == "shear" else LOAD_ALONG
        if case and joint.is_eccentric:
            key = f"{wood.table} {result if result in ('shear', 'row_tear_out') else ''}"
            worked[key] = worked.get(key) or member_demand(work, placing, case, wood, result)
            checks.append(work.check(name, worked[key], capacity, formula.source, case.name, in_working=False))
            continue
        bounds.append(Bound("lateral", name, capacity.magnitude / part(V=1, theta=wood.angle)))
        if case and case.lateral:
            demand = _component(work, wood, case.lateral, part, worked)
            checks.append(work.check(name, demand, capacity, formula.source, case.name, in_working=False))
    if checks:
        work.show(max(checks, key=lambda check: check.utilization or 0))
    return bounds


def _component(work: Worksheet, wood: Member, V: Value, formula: Formula, worked: dict[str, Value]) -> Value:
    if not wood.is_oblique:
        return V
    symbol = formula.symbol.replace("_", f"_{wood.letter}_")
    if symbol not in worked:
        worked[symbol] = work.solve(formula.named(symbol, f"{formula.label}, {wood.table}"), V=V, theta=wood.theta)
    return worked[symbol]
