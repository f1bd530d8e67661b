"""The share of their full value that fasteners in a row can reach together."""

from functools import partial
from itertools import product
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import ask_for
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.standards.nds.editions import NDS
from calcreport.units import INCH, LINE_LOAD, POUND_PER_INCH, STRESS

_EQUATION, _AREAS = NDS.at("Eq. 11.3-1"), NDS.at("11.3.6.3")
_SLIP, _PAIR = {"gamma": POUND_PER_INCH, "D": INCH}, {"n_s": 1}
_NO_CONCRETE = _EQUATION.inferred("No load/slip modulus was found for concrete. That for metal is the safer.")
_NO_ANGLE = _AREAS.inferred("The NDS has no area for a member at an angle. The safer of along and across is taken.")
LOAD_SLIP = {
    "wood": Formula("gamma = 180000*D**1.5", "Load/slip, wood to wood", _EQUATION, _SLIP),
    "steel": Formula("gamma = 270000*D**1.5", "Load/slip, wood to metal", _EQUATION, _SLIP),
    "panel": Formula("gamma = 180000*D**1.5", "Load/slip, wood to wood", _EQUATION, _SLIP),
    "concrete": Formula("gamma = 270000*D**1.5", "Load/slip, to concrete", _NO_CONCRETE, _SLIP),
}
STEEL_MODULUS = Constant("E", "30000000", "Modulus of the steel", NDS.at("Table 11.3.6C"), STRESS)
ALONG = Formula("EA = E*n_s*t*d", "Axial stiffness", _EQUATION, optional=_PAIR)
ACROSS_ROWS = Formula("EA = E*n_s*t*(n_r - 1)*s_r", ALONG.label, _AREAS, optional=_PAIR)
ACROSS_ONE_ROW = Formula("EA = E*n_s*t*3*D", ALONG.label, _AREAS, optional=_PAIR)
MERGED_COUNT = Formula("n_g = 2*n", "Fasteners in a pair of rows", NDS.at("11.3.6.2"))
MERGED_SPACING = Formula(
    "s_g = s/2", "Their spacing", MERGED_COUNT.source.inferred("The merged row is taken as evenly spaced.")
)
STIFFNESS_RATIO = Formula("R_EA = lesser/greater", "Ratio of stiffnesses", _EQUATION)
U = Formula("u = 1 + gamma*(s/2)*(1/EA_m + 1/EA_s)", "For group action", _EQUATION)
M = Formula("m = u - sqrt(u**2 - 1)", "For group action", _EQUATION)
GROUP_ACTION = Formula(
    "C_g = m*(1 - m**(2*n))/(n*((1 + R_EA*m**n)*(1 + m) - 1 + m**(2*n)))*((1 + R_EA)/(1 - m))",
    "Group action factor",
    _EQUATION,
)
NO_REDUCTION = Constant("C_g", "1.0", GROUP_ACTION.label, _EQUATION)
_AT_AN_ANGLE = "Of the widths for along and across the grain, that which gives the lower factor."


class _Stiffness(NamedTuple):
    formula: Formula
    reason: str
    values: dict[str, Value | None]


def group_action(work: Worksheet, joint: Joint, placing: Placing) -> Value:
    given, members = joint.keys.factors.group_action, (joint.main, joint.side)
    if not joint.has_several_in_a_row:
        return given or work.constant(NO_REDUCTION, f"One {joint.fastener.SHORT_NOUN} in a row.")
    missing = [] if placing.s else ["layout.spacing"]
    missing += [key for member in members for key in _missing_keys(work, joint, placing, member)]
    if missing or placing.s is None:
        if given:
            return given
        work.incomplete("Group action", ask_for(missing), _EQUATION)
        return work.constant(NO_REDUCTION, "Provisional, and too high: an input is missing.")

    gamma = _load_slip(work, joint)
    pairs = list(product(*(_stiffnesses(work, joint, placing, member) for member in members)))
    s, n = placing.s, joint.per_row
    if placing.s_r and placing.s_r.magnitude < placing.offset / 4:
        as_one = min(_bare_factor(gamma, MERGED_SPACING(s=s), MERGED_COUNT(n=n), pair) for pair in pairs)
        if joint.rows.magnitude % 2 == 0 or as_one < min(_bare_factor(gamma, s, n, pair) for pair in pairs):
            reason = "Staggered rows closer than a quarter of their offset count as one."
            s, n = work.solve(MERGED_SPACING, s=s), work.solve(MERGED_COUNT, reason, n=n)
    bare_factor = partial(_bare_factor, gamma, s, n)
    if given:
        work.warn_if_above(given, min(map(bare_factor, pairs)), _EQUATION)
        return given
    if len(pairs) > 1:
        # A narrower member can even out the two stiffnesses, so the lesser area is not always the safer.
        pairs.sort(key=bare_factor)
    EA_m, EA_s = (work.solve(formula, reason, **values) for formula, reason, values in pairs[0])
    lesser, greater = sorted((EA_s, EA_m), key=lambda stiffness: stiffness.magnitude)
    R_EA = work.solve(STIFFNESS_RATIO, "The lesser ratio.", lesser=lesser, greater=greater)
    m = work.solve(M, u=work.solve(U, gamma=gamma, s=s, EA_m=EA_m, EA_s=EA_s))
    return work.solve(GROUP_ACTION, m=m, n=n, R_EA=R_EA)


def _load_slip(work: Worksheet, joint: Joint) -> Value:
    formula = LOAD_SLIP[joint.side.material if joint.main.is_wood else joint.main.material]
    if (given := joint.fastener.slip_modulus) is None:
        return work.solve(formula, D=joint.D)
    # Softer fasteners share a load more evenly, so here it is the lower value that claims more.
    if given.magnitude < 0.99 * (usual := formula(D=joint.D)):
        work.warn_of_override(given, f"is below the {work.rounded(usual, LINE_LOAD)} of the NDS", _EQUATION)
    return given


def _given_modulus(work: Worksheet, member: Member) -> Value | None:
    if member.material == "steel":
        return member.keys.read(MemberKeys.elastic_modulus.overriding())
    return member.strength(work, "modulus")


def _missing_keys(work: Worksheet, joint: Joint, placing: Placing, member: Member) -> list[str]:
    keys = {
        member.keys_for("modulus")[0]: not _given_modulus(work, member) and member.material != "steel",
        f"{member.table}.thickness": not member.t,
        f"{member.table}.width": member.loaded_along and not member.d,
        "layout.row_spacing": member.loaded_across and joint.has_rows and not placing.s_r,
    }
    return [key for key, is_missing in keys.items() if is_missing]


def _stiffnesses(work: Worksheet, joint: Joint, placing: Placing, member: Member) -> list[_Stiffness]:
    """E times the gross area along the grain, and times an equivalent area across it; at an angle, both."""
    E = _given_modulus(work, member) or work.constant(
        STEEL_MODULUS.named(f"E_{member.letter}"), "As the table takes it."
    )
    widths = [_Stiffness(ALONG, "", {"d": member.d})] if member.loaded_along else []
    if member.loaded_across and placing.s_r:
        reason = "Across the grain, the width is that of the group."
        widths.append(_Stiffness(ACROSS_ROWS, reason, {"n_r": joint.rows, "s_r": placing.s_r}))
    elif member.loaded_across:
        reason = "Across the grain, one row's width is the least spacing along it."
        widths.append(_Stiffness(ACROSS_ONE_ROW, reason, {"D": joint.D}))
    return [
        _Stiffness(
            formula.named(
                f"EA_{member.letter}", f"Axial stiffness, {member.table}", _NO_ANGLE if len(widths) > 1 else None
            ),
            _AT_AN_ANGLE if len(widths) > 1 else reason,
            {"E": E, "n_s": member.n_s, "t": member.t, **values},
        )
        for formula, reason, values in widths
    ]


def _bare_factor(gamma: Value, s: Value | float, n: Value | float, pair: tuple[_Stiffness, ...]) -> float:
    EA_m, EA_s = (stiffness.formula(**stiffness.values) for stiffness in pair)
    m = M(u=U(gamma=gamma, s=s, EA_m=EA_m, EA_s=EA_s))
    if m == 1:
        return 1  # the limit for rigid members, where the equation divides by zero
    return GROUP_ACTION(m=m, n=n, R_EA=min(EA_m, EA_s) / max(EA_m, EA_s))
