"""The group action factor of fasteners in a row: NDS 11.3.6, Eq. 11.3-1 and Table 11.3.6C."""

from functools import partial
from itertools import product
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import NDS
from calcreport.units import INCH, POUND_PER_INCH, STRESS

EQUATION, _AREAS = NDS.at("Eq. 11.3-1"), NDS.at("11.3.6.3")
_SLIP, _PAIR = {"gamma": POUND_PER_INCH, "D": INCH}, {"n_s": 1}
_NO_CONCRETE = EQUATION.inferred(
    Rule(
        "R10",
        "In group action, no load/slip modulus was found for concrete. That for metal is used, which is conservative.",
    )
)
_NO_ANGLE = _AREAS.inferred(
    Rule(
        "R11",
        "In group action, the NDS has no area for a member loaded at an angle. The worse of along and across "
        "the grain is used.",
    )
)
_TO_WOOD = Formula("gamma = 180000*D**1.5", "Load/slip, wood to wood", EQUATION, _SLIP)
LOAD_SLIP = {  # by the material that the wood is fastened to
    "wood": _TO_WOOD,
    "panel": _TO_WOOD,
    "steel": Formula("gamma = 270000*D**1.5", "Load/slip, wood to metal", EQUATION, _SLIP),
    "concrete": Formula("gamma = 270000*D**1.5", "Load/slip, to concrete", _NO_CONCRETE, _SLIP),
}
STEEL_MODULUS = Constant("E", "30000000", "Modulus of the steel", NDS.at("Table 11.3.6C"), STRESS)
ALONG = Formula("EA = E*n_s*t*d", "Axial stiffness", EQUATION, optional=_PAIR)
ACROSS_ROWS = Formula("EA = E*n_s*t*(n_r - 1)*s_r", ALONG.label, _AREAS, optional=_PAIR)
ACROSS_ONE_ROW = Formula("EA = E*n_s*t*3*D", ALONG.label, _AREAS, optional=_PAIR)
MERGED_COUNT = Formula("n_g = 2*n", "Fasteners in a pair of rows", NDS.at("11.3.6.2"))
MERGED_SPACING = Formula(
    "s_g = s/2",
    "Their spacing",
    MERGED_COUNT.source.inferred(
        Rule("R12", "In group action, staggered rows that count as one row are assumed to be evenly spaced.")
    ),
)
STIFFNESS_RATIO = Formula("R_EA = lesser/greater", "Ratio of stiffnesses", EQUATION)
U = Formula("u = 1 + gamma*(s/2)*(1/EA_m + 1/EA_s)", "For group action", EQUATION)
M = Formula("m = u - sqrt(u**2 - 1)", "For group action", EQUATION)
GROUP_ACTION = Formula(
    "C_g = m*(1 - m**(2*n))/(n*((1 + R_EA*m**n)*(1 + m) - 1 + m**(2*n)))*((1 + R_EA)/(1 - m))",
    "Group action factor",
    EQUATION,
)
NO_REDUCTION = Constant("C_g", "1.0", GROUP_ACTION.label, EQUATION)


class Rows(NamedTuple):
    """`n_r` rows in line with the load, each of `n` fasteners of diameter `D`."""

    D: Value
    n: Value
    s: Value
    n_r: Value
    s_r: Value | None = None  # None for one row
    offset: float = 0  # along the rows, from a fastener to the nearest one in the next row


class Member(NamedTuple):
    """A main member, or the side members together. One at an angle to the load has both `d` and `is_loaded_across`."""

    tag: str
    name: str
    E: Value
    t: Value
    d: Value | None  # its width, if it is loaded along its grain or is not wood
    is_loaded_across: bool = False
    n_s: Value | None = None  # 2 for a pair of side members


class _Stiffness(NamedTuple):
    formula: Formula
    reason: str
    values: dict[str, Value | None]


def names(step: Formula | Constant, tag: str) -> tuple[str, str]:
    """Return a step's symbol and label. A `tag` marks those of a second set of rows, along a transverse load."""
    return (f"{step.symbol}_{tag}", f"{step.label}, transverse") if tag else (step.symbol, step.label)


def group_action_factor(work: Worksheet, rows: Rows, main: Member, side: Member, gamma: Value, tag: str = "") -> Value:
    """Calculate Cg, for a load/slip modulus `gamma`."""

    def solve(formula: Formula, reason: str = "", /, **arguments: Value | None) -> Value:
        return work.solve(formula.named(*names(formula, tag)) if tag else formula, reason, **arguments)

    pairs = list(product(_stiffnesses(rows, main), _stiffnesses(rows, side)))
    s, n = rows.s, rows.n
    if rows.s_r and rows.s_r.magnitude < rows.offset / 4:
        merged = min(_factor(gamma, MERGED_SPACING(s=s), MERGED_COUNT(n=n), pair) for pair in pairs)
        if rows.n_r.magnitude % 2 == 0 or merged < min(_factor(gamma, s, n, pair) for pair in pairs):
            reason = "Staggered rows closer than a quarter of their offset count as one."
            s, n = solve(MERGED_SPACING, s=s), solve(MERGED_COUNT, reason, n=n)
    # A narrower member can even out the two stiffnesses, so the smaller area is not always conservative.
    pair = min(pairs, key=partial(_factor, gamma, s, n)) if len(pairs) > 1 else pairs[0]
    EA_m, EA_s = (solve(formula, reason, **values) for formula, reason, values in pair)
    lesser, greater = sorted((EA_s, EA_m), key=lambda stiffness: stiffness.magnitude)
    R_EA = solve(STIFFNESS_RATIO, "The lesser ratio.", lesser=lesser, greater=greater)
    m = solve(M, u=solve(U, gamma=gamma, s=s, EA_m=EA_m, EA_s=EA_s))
    return solve(GROUP_ACTION, m=m, n=n, R_EA=R_EA)


def _stiffnesses(rows: Rows, member: Member) -> list[_Stiffness]:
    """Return E times the gross area along the grain, or times an equivalent area across it; at an angle, both."""
    widths = [_Stiffness(ALONG, "", {"d": member.d})] if member.d else []
    if member.is_loaded_across and rows.s_r:
        reason = "Across the grain, the width is that of the group."
        widths.append(_Stiffness(ACROSS_ROWS, reason, {"n_r": rows.n_r, "s_r": rows.s_r}))
    elif member.is_loaded_across:
        reason = "Across the grain, one row's width is the minimum spacing along it."
        widths.append(_Stiffness(ACROSS_ONE_ROW, reason, {"D": rows.D}))
    is_oblique, section = len(widths) > 1, {"E": member.E, "n_s": member.n_s, "t": member.t}
    either = "The width for along or across the grain, whichever gives the lower factor."
    return [
        _Stiffness(
            formula.named(f"EA_{member.tag}", f"Axial stiffness, {member.name}", _NO_ANGLE if is_oblique else None),
            either if is_oblique else reason,
            section | values,
        )
        for formula, reason, values in widths
    ]


def _factor(gamma: Value, s: Value | float, n: Value | float, pair: tuple[_Stiffness, ...]) -> float:
    EA_m, EA_s = (stiffness.formula(**stiffness.values) for stiffness in pair)
    m = M(u=U(gamma=gamma, s=s, EA_m=EA_m, EA_s=EA_s))
    if m == 1:
        return 1  # the limit for rigid members, where the equation divides by zero
    return GROUP_ACTION(m=m, n=n, R_EA=min(EA_m, EA_s) / max(EA_m, EA_s))
