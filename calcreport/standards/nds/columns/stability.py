"""Column stability of a rectangular member, by NDS 3.7.1, and by 15.3 for plies that are nailed or bolted together."""

from typing import Literal, NamedTuple

from calcreport.engine.calculation import Check, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.lumber.member import WoodMember, tagged
from calcreport.units import at_least, at_most

Joining = Literal["nailed", "bolted", "separate"]

STABILITY, LIMIT, BUILT_UP = NDS.at("3.7.1"), NDS.at("3.7.1.4"), NDS.at("15.3.2")
_ENGINEERED = Rule("R136", "The column coefficient c is 0.9 for glulam and composite lumber. It was not verified.")
_APART = Rule("R137", "A built-up column is assumed to carry no less than its plies do apart.")
_SCOPE = Rule("R138", "A built-up column is assumed to need two to five plies, each at least 1 1/2 in thick.")

SLENDERNESS = Formula("R_c = K_e*l/d", "Slenderness", STABILITY, optional={"K_e": 1})
MAX_SLENDERNESS = Constant("R_c_max", "50", "Maximum slenderness", LIMIT)
CRITICAL_VALUE = Formula("F_cE = 0.822*E_min/R_c**2", "Critical buckling value", STABILITY)
_RATIO = Formula("alpha_c = F_cE/F_c_star", "Buckling ratio", STABILITY)
_FACTOR = "(1 + a)/(2*c) - sqrt(((1 + a)/(2*c))**2 - a/c)"
STABILITY_FACTOR = Formula(f"C_P = {_FACTOR}", "Column stability factor", STABILITY)
BUILT_UP_FACTOR = Formula(f"C_P = K_f*({_FACTOR})", "Column stability factor", BUILT_UP)
_LESSER = Formula("C_P = min(C_P_1, C_P_2)", "Column stability factor", BUILT_UP)
_LESSER_OR_APART = Formula("C_P = min(C_P_1, max(C_P_2, C_P_3))", _LESSER.label, BUILT_UP.inferred(_APART))
ADJUSTED = Formula("F_c_prime = F_c_star*C_P", "Adjusted compression", STABILITY)
_K_F = {"nailed": "0.6", "bolted": "0.75"}


class Axis(NamedTuple):
    """The buckling values in one direction."""

    direction: str  # such as "across the breadth"
    tag: str
    slenderness: Value  # le/d
    F_cE: Value
    K_f: Value | None = None  # for plies that are joined


class Buckling(NamedTuple):
    """A column's buckling values, which depend on no load."""

    in_plane: Axis  # of the depth
    lateral: Axis | None  # None if it is braced throughout
    one_ply: Axis | None = None  # for joined plies that could also stand apart

    @property
    def most_slender(self) -> Axis:
        return max(filter(None, (self.in_plane, self.lateral)), key=lambda axis: axis.slenderness.magnitude)


def acts_as_built_up(work: Worksheet, member: WoodMember) -> bool:
    """Return whether the plies are of a number and a size that 15.3 covers, and say so if they are not."""
    thickness = member.b_ply.magnitude
    is_covered = member.plies <= 5 and at_least(thickness, 1.49) and at_most(thickness, member.d.magnitude)
    if not is_covered:
        work.remark(
            "These plies are outside the rules for built-up columns, so each buckles alone.", BUILT_UP.inferred(_SCOPE)
        )
    return is_covered


def buckling(
    work: Worksheet, member: WoodMember, height: Value, unbraced: Value | None, K_e: Value | None, joining: Joining
) -> Buckling:
    """Return the buckling values about both axes.

    `unbraced` is the length across the breadth, or None if the member is braced throughout. `K_e` is None for pinned
    ends, and one under 1 does not apply between braces. `joining` matters only if there are plies.
    """

    def axis(direction: str, tag: str, l: Value, d: Value, K: Value | None, reason: str = "") -> Axis:
        E_min = member.stability_modulus(work, is_lateral=tag != "1")
        formula = SLENDERNESS.named(f"R_c{tag}", f"Slenderness le/d, {direction}")
        ratio = work.solve(formula, reason, K_e=K, l=l, d=d)
        F_cE = work.solve(CRITICAL_VALUE.named(f"F_cE{tag}"), E_min=E_min, R_c=ratio)
        return Axis(direction, tag, ratio, F_cE)

    in_plane = axis("in the plane of the depth", "1", height, member.d, K_e)
    if unbraced is None:
        return Buckling(in_plane, None)
    is_between_braces = K_e and K_e.magnitude < 1 and not at_least(unbraced.magnitude, height.magnitude)
    K, reason = (None, "Pinned at the braces.") if is_between_braces else (K_e, "")
    if not member.n:
        return Buckling(in_plane, axis("across the breadth", "2", unbraced, member.b_ply, K, reason))
    if joining == "separate" or not acts_as_built_up(work, member):
        return Buckling(in_plane, axis("across one ply", "2", unbraced, member.b_ply, K, reason))
    lateral = axis("across the plies", "2", unbraced, member.breadth(work), K, reason)
    K_f = work.constant(
        Constant("K_f", _K_F[joining], "Built-up column coefficient", BUILT_UP), f"{joining.capitalize()}."
    )
    can_stand_apart = at_most(lateral.slenderness.magnitude * member.plies, MAX_SLENDERNESS.magnitude)
    with work.printing_if_used():
        one_ply = axis("across one ply", "3", unbraced, member.b_ply, K, reason) if can_stand_apart else None
    return Buckling(in_plane, lateral._replace(K_f=K_f), one_ply)


def check_slenderness(work: Worksheet, axes: Buckling, *, advice: str, keys: list[str]) -> Check:
    """Check the greater le/d against its limit of 50."""
    axis, limit = axes.most_slender, work.inline(MAX_SLENDERNESS)
    finding = f"The member is too slender {axis.direction} to be a column."
    return work.maximum(
        "Slenderness", axis.slenderness, limit, LIMIT, finding, id="slenderness", advice=advice, keys=keys
    )


def adjusted_compression(
    work: Worksheet, member: WoodMember, axes: Buckling, time: Value
) -> tuple[Value, Value, Value]:
    """Return Fc*, C_P and F′c for one load case. `time` is C_D or λ."""
    F_c_star = member.strength(work, "compression", time)
    in_plane, lateral, one_ply = axes
    if lateral and lateral.K_f:
        C_P_1, C_P_2 = (_stability_factor(work, member, axis, F_c_star, axis.tag) for axis in (in_plane, lateral))
        if one_ply and _stability_factor(work.draft(), member, one_ply, F_c_star, "").magnitude > C_P_2.magnitude:
            C_P_3 = _stability_factor(work, member, one_ply, F_c_star, one_ply.tag)
            C_P = work.solve(_LESSER_OR_APART, C_P_1=C_P_1, C_P_2=C_P_2, C_P_3=C_P_3)
        else:
            C_P = work.solve(_LESSER, C_P_1=C_P_1, C_P_2=C_P_2)
    else:
        weaker = min(filter(None, (in_plane, lateral)), key=lambda axis: axis.F_cE.magnitude)
        C_P = _stability_factor(work, member, weaker, F_c_star, "")
        C_P = C_P.depending_on(*in_plane.F_cE.keys, *(lateral.F_cE.keys if lateral else ()))
    return F_c_star, C_P, work.solve(ADJUSTED, F_c_star=F_c_star, C_P=C_P)


def _stability_factor(work: Worksheet, member: WoodMember, axis: Axis, F_c_star: Value, tag: str) -> Value:
    label = f"Buckling ratio, {axis.direction}"
    a = work.solve(_RATIO.named(tagged("alpha_c", tag), label), F_cE=axis.F_cE, F_c_star=F_c_star)
    formula = BUILT_UP_FACTOR if axis.K_f else STABILITY_FACTOR
    source = formula.source if member.is_sawn else formula.source.inferred(_ENGINEERED)
    c = work.inline(Constant("c", "0.8" if member.is_sawn else "0.9", "Column coefficient", STABILITY))
    material = "sawn lumber" if member.is_sawn else "glulam" if member.is_glulam else "composite lumber"
    terms = {"a": a, "c": c} | ({"K_f": axis.K_f} if axis.K_f else {})
    return work.solve(formula.named(tagged("C_P", tag), source=source), f"c is {c.text} for {material}.", **terms)
