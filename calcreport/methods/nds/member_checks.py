"""The wood at the joint: net section, row and group tear-out, and shear."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet, ask_for
from calcreport.keys.declaring import Key
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.nds.cases import Case
from calcreport.methods.nds.dowel import DowelBearing
from calcreport.methods.nds.duration import adjusted_strength
from calcreport.methods.nds.editions import NDS
from calcreport.methods.nds.exclusions import Exclusions
from calcreport.methods.nds.joint import Joint
from calcreport.methods.nds.members import Member
from calcreport.methods.nds.placing import Placing
from calcreport.units import at_least, at_most

NET_SECTION = Formula(
    "Z_NT = F_t*n_s*t*(d - max(n_r, n)*D_h)", "Net section", NDS.at("Eq. E.2-1"), optional={"n_s": 1, "n": 0}
)
ROW_TEAR_OUT = Formula(
    "Z_RT = n_r*n*F_v*n_s*t*min(a, s)",
    "Row tear-out",
    NDS.at("Eq. E.3-2, E.3-3"),
    optional={"n_r": 1, "n_s": 1, "s": 0},
)
GROUP_TEAR_OUT = Formula(
    "Z_GT = n*F_v*n_s*t*min(a, s) + F_t*n_s*t*(n_r - 1)*(s_r - D_h)",
    "Group tear-out",
    NDS.at("Eq. E.4-1"),
    optional={"n_s": 1, "s": 0},
)
_SHEAR = NDS.at("3.4.3.3")
EFFECTIVE_DEPTH = Formula("d_e = e + w", "Effective depth", _SHEAR, optional={"w": 0})
SHEAR_NEAR_END = Formula(
    "V_r = 2/3*F_v*n_s*t*d_e*(d_e/d)**2", "Shear at the joint", NDS.at("Eq. 3.4-6"), optional={"n_s": 1}
)
SHEAR = Formula("V_r = 2/3*F_v*n_s*t*d_e", SHEAR_NEAR_END.label, NDS.at("Eq. 3.4-7"), optional={"n_s": 1})
LOAD_ALONG = Formula("V_0 = V*cos(theta)", "Load along the grain", STATICS)
LOAD_ACROSS = Formula("V_90 = V*sin(theta)", "Load across the grain", STATICS)
_STRENGTHS = {"F_t": "tension", "F_v": "shear"}
_HUNG = NDS.at("3.8.2")
_OBLIQUE = "Appendix E is for load along the grain. That component is taken, as if the rows followed the grain."

# A value; None for a term that this joint does without; the keys that are missing; or a step yet to be worked.
_Term = Value | None | list[str] | Callable[[], Value]


class MemberStrength(NamedTuple):
    """One check of one member, with all that does not depend on the load."""

    result: str
    name: str
    wood: Member
    formula: Formula
    reason: str
    values: dict[str, Value | None]  # F_t and F_v are yet to be adjusted for duration


def member_strengths(work: Worksheet, joint: Joint, dowel: DowelBearing, placing: Placing) -> list[MemberStrength]:
    """The checks that apply and have their input. The rest are recorded as excluded or incomplete."""
    strengths = []
    for wood in joint.woods:
        member = _MemberAtJoint(work, joint, wood, placing)
        if wood.in_tension:
            # A screw tears out only as deep as it goes.
            member.along_the_grain(dowel.l_m if joint.fastener.HAS_POINT and wood is joint.main else wood.t)
        if wood.loaded_across and not wood.end_grain:
            member.across_the_grain()
        strengths += member.strengths
    return strengths


def is_far_from_the_end(wood: Member, end: Value | None) -> bool:
    return bool(end and wood.d and at_least(end.magnitude, 5 * wood.d.magnitude))


class _MemberAtJoint:
    def __init__(self, work: Worksheet, joint: Joint, wood: Member, placing: Placing) -> None:
        self._work, self._joint, self._wood, self._placing = work, joint, wood, placing
        self._t: _Term = wood.t or [f"{wood.table}.thickness"]
        self._d: _Term = wood.d or [f"{wood.table}.width"]
        self.strengths: list[MemberStrength] = []

    def along_the_grain(self, depth: Value | None) -> None:
        joint, wood, placing = self._joint, self._wood, self._placing
        hole, n, n_r = partial(joint.fastener.hole, self._work), joint.per_row, joint.rows
        in_section = n if wood.loaded_across and joint.has_several_in_a_row else None
        self._add(Exclusions.net_section, NET_SECTION, t=self._t, d=self._d, n_r=n_r, n=in_section, D_h=hole)
        a: _Term = placing.ends.get(wood.table) or [f"{wood.table}.end_distance"]
        s: _Term = (placing.s or ["layout.spacing"]) if joint.has_several_in_a_row else None
        self._add(Exclusions.row_tear_out, ROW_TEAR_OUT, n_r=n_r if joint.has_rows else None, n=n, t=depth, a=a, s=s)
        if joint.has_rows:
            s_r: _Term = placing.s_r or ["layout.row_spacing"]
            reason = "Half of each outer row, and the net area between them."
            self._add(
                Exclusions.group_tear_out, GROUP_TEAR_OUT, reason, n=n, t=depth, a=a, s=s, n_r=n_r, s_r=s_r, D_h=hole
            )

    def across_the_grain(self) -> None:
        wood, placing = self._wood, self._placing
        missing = (
            []
            if placing.loaded_edge(wood)
            else [f"{wood.table}.{'width' if wood.table in placing.edges else 'edge_distance'}"]
        )
        end, d_e = placing.ends.get(wood.table), missing + placing.unknown_spacings(wood) or self._effective_depth
        if is_far_from_the_end(wood, end):
            self._add(Exclusions.shear, SHEAR, "5 depths or more from the end.", t=self._t, d_e=d_e)
        else:
            reason = "Within 5 depths of the end." if end else "Taken as within 5 depths of the end."
            self._add(Exclusions.shear, SHEAR_NEAR_END, reason, t=self._t, d_e=d_e, d=self._d)

    def _effective_depth(self) -> Value:
        work, wood, placing = self._work, self._wood, self._placing
        work.note(Topic.ASSUMPTION, "All of the load across a member's grain is shear on one side of the joint.")
        symbol, label = f"d_e{wood.letter}", f"Effective depth, {wood.table}"
        name = (f"{symbol}_rev", f"{label}, reversed") if placing.is_turned_about else (symbol, label)
        d_e = work.solve(EFFECTIVE_DEPTH.named(*name), e=placing.loaded_edge(wood), w=placing.spread(work, wood))
        is_hung = work.loaded and wood.d and not at_least(d_e.magnitude, wood.d.magnitude / 2)
        if is_hung and not self._joint.excludes(work, Exclusions.hung_load, f"Hung load, {wood.name}", _HUNG, wood):
            keys = f"{wood.table}.edge_distance", f"{wood.table}.exclude.hung_load"
            text = f"The load hangs from the loaded half of the {wood.name}'s depth, and splitting is not checked."
            work.condition(f"{text} Move the fasteners with {keys[0]}, or give a reason in {keys[1]}.", *keys)
        return d_e

    def _add(self, check: Key[str | None], formula: Formula, reason: str = "", /, **terms: _Term) -> None:
        work, wood, parameters = self._work, self._wood, formula.expression.parameters
        name, source = f"{formula.label}, {wood.name}", _SHEAR if check is Exclusions.shear else formula.source
        if self._joint.excludes(work, check, name, source, wood):
            return
        terms["n_s"] = wood.n_s
        for symbol, kind in _STRENGTHS.items():
            if symbol in parameters:
                terms[symbol] = wood.strength(work, kind) or wood.keys_for(kind)
        if missing := [key for symbol in parameters if isinstance(term := terms[symbol], list) for key in term]:
            work.not_checked(name, ask_for(missing), source, work.loaded, in_working=False)
            return
        values = {symbol: t() if callable(t) else t for symbol, t in terms.items() if not isinstance(t, list)}
        if at_most(formula(**values), 0):
            work.fail(name, "The holes leave no wood. Widen the member, or the rows.", GEOMETRY)
            return
        ours = formula.source.inferred(_OBLIQUE) if wood.is_oblique and check is not Exclusions.shear else None
        formula = formula.named(f"{formula.symbol}_{wood.letter}_prime", f"{formula.label}, {wood.table}", ours)
        self.strengths.append(MemberStrength(check.name, name, wood, formula, reason, values))


def check_members(
    work: Worksheet, joint: Joint, strengths: list[MemberStrength], time: Value, case: Case | None
) -> list[Bound]:
    """Work each strength at this load's duration, and hold the load against it."""
    worked: dict[str, Value] = {}  # adjusted strengths and parts of the load, so that each is worked once
    least: dict[str, Value] = {}
    checks, bounds = [], []
    for result, name, wood, formula, reason, values in strengths:
        adjusted = {}
        for strength, kind in _STRENGTHS.items():
            if given := values.get(strength):
                symbol, label = f"{strength}_{wood.letter}_prime", f"Adjusted {kind}, {wood.table}"
                if symbol not in worked:
                    worked[symbol] = adjusted_strength(work, joint.keys, kind, given, time, symbol, label)
                adjusted[strength] = worked[symbol]
        capacity = work.solve(formula, reason, **(values | adjusted))
        if result not in least or capacity.magnitude < least[result].magnitude:
            least[result] = work.result(result, capacity)
        part = LOAD_ACROSS if result == "shear" else LOAD_ALONG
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
