"""The wood at the joint: net section, row and group tear-out, and shear."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import ask_for
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.standards.nds.editions import NDS
from calcreport.units import NUMBER, at_least, at_most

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
STAGGERED_ROWS = Formula(
    "Z_RT = n*F_v*n_s*t*(n_1*min(a, s) + n_2*min(a + s_t, s))",
    ROW_TEAR_OUT.label,
    ROW_TEAR_OUT.source,
    optional={"n_s": 1},
)
STAGGERED_GROUP = Formula(
    "Z_GT = n*F_v*n_s*t*(min(a, s) + min(a + s_t, s))/2 + F_t*n_s*t*(n_r - 1)*(s_r - D_h)",
    GROUP_TEAR_OUT.label,
    GROUP_TEAR_OUT.source,
    optional={"n_s": 1},
)
_SHEAR = NDS.at("3.4.3.3")
EFFECTIVE_DEPTH = Formula("d_e = e + w", "Effective depth", _SHEAR, optional={"w": 0})
SHEAR_NEAR_END = Formula(
    "V_r = 2/3*F_v*n_s*t*d_e*(d_e/d)**2", "Shear at the joint", NDS.at("Eq. 3.4-6"), optional={"n_s": 1}
)
SHEAR = Formula("V_r = 2/3*F_v*n_s*t*d_e", SHEAR_NEAR_END.label, NDS.at("Eq. 3.4-7"), optional={"n_s": 1})
STRENGTHS = {"F_t": "tension", "F_v": "shear"}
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
        if joint.pulls(wood):
            # A screw tears out only as deep as it goes.
            member.along_the_grain(dowel.l_m if joint.fastener.HAS_POINT and wood is joint.main else wood.t)
        if joint.loads_across(wood) and not wood.end_grain:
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
        self._add(
            Exclusions.net_section,
            NET_SECTION,
            t=self._t,
            d=self._d,
            n_r=self._holes_in_a_section,
            n=in_section,
            D_h=hole,
        )
        a: _Term = placing.ends.get(wood.table) or [f"{wood.table}.end_distance"]
        s: _Term = (placing.s or ["layout.spacing"]) if joint.has_several_in_a_row else None
        if joint.stagger and s and not wood.loaded_across:
            self._staggered_rows(depth, a, s)
            return
        self._add(Exclusions.row_tear_out, ROW_TEAR_OUT, n_r=n_r if joint.has_rows else None, n=n, t=depth, a=a, s=s)
        if joint.has_rows:
            s_r: _Term = placing.s_r or ["layout.row_spacing"]
            reason = "Half of each outer row, and the net area between them."
            self._add(
                Exclusions.group_tear_out, GROUP_TEAR_OUT, reason, n=n, t=depth, a=a, s=s, n_r=n_r, s_r=s_r, D_h=hole
            )

    def _holes_in_a_section(self) -> Value:
        joint, wood, placing = self._joint, self._wood, self._placing
        is_known = placing.s or not joint.has_several_in_a_row
        if wood.loaded_across or not (is_known and at_least(placing.offset, 4 * joint.D.magnitude)):
            return joint.rows
        reason = "The holes of adjacent rows are 4D or more apart along the grain, so every other row counts."
        count = math.ceil(joint.rows.magnitude / 2)
        return self._work.adopt(
            f"n_h{wood.letter}", count, NUMBER, f"Holes in a section, {wood.table}", NDS.at("3.1.2.2"), reason
        )

    def _staggered_rows(self, depth: Value | None, a: _Term, s: _Term) -> None:
        """The first row, and every other one, is taken as the nearer to the end."""
        work, joint, rows = self._work, self._joint, self._joint.rows.magnitude
        n_1, n_2 = (
            work.cell(name, count, NUMBER, GEOMETRY) for name, count in (("n_1", rows - rows // 2), ("n_2", rows // 2))
        )
        terms: dict[str, _Term] = {"n": joint.per_row, "t": depth, "a": a, "s": s}
        reason = "n₁ rows start at the end distance, and n₂ are offset."
        self._add(Exclusions.row_tear_out, STAGGERED_ROWS, reason, n_1=n_1, n_2=n_2, s_t=joint.stagger, **terms)
        terms |= {
            "n_r": joint.rows,
            "s_r": self._placing.s_r or ["layout.row_spacing"],
            "D_h": partial(joint.fastener.hole, work),
        }
        reason = "Half of each outer row, and the net area between them."
        if rows % 2:
            self._add(Exclusions.group_tear_out, GROUP_TEAR_OUT, reason, **terms)
        else:
            self._add(Exclusions.group_tear_out, STAGGERED_GROUP, reason, s_t=joint.stagger, **terms)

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
        is_hung = (
            work.loaded
            and not self._joint.is_eccentric
            and wood.d
            and not at_least(d_e.magnitude, wood.d.magnitude / 2)
        )
        # An edge that is left to the drawings may lie higher for the exclusion, which is then in use.
        is_open = not isinstance(wood.keys.edge_distance, Value) and self._joint.exclusion(Exclusions.hung_load, wood)
        name_of_check = f"Hung load, {wood.name}"
        if (is_hung or is_open) and not self._joint.excludes(work, Exclusions.hung_load, name_of_check, _HUNG, wood):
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
        for symbol, kind in STRENGTHS.items():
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
