"""Design strengths in shear, of all the anchors together.

ACI 318 17.7.1 (steel), 17.7.2 (concrete breakout) and 17.7.3 (pryout).
"""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.anchorage import PHI_CONCRETE, PHI_STEEL_SHEAR, Anchorage, Line
from calcreport.standards.aci_318.projection import projected
from calcreport.standards.aci_318.tension import CONE_TERMS
from calcreport.standards.limit_states import Strength
from calcreport.units import INCH, POUND, PSI, at_least

STEEL = Formula(
    "phiV_sa = phi*n_r*n*0.6*A_se*f_uta", "Anchor steel in shear", ACI.at("17.7.1.2b"), optional={"n": 1, "n_r": 1}
)
_BREAKOUT = ACI.at("17.7.2.1")
NARROW = Formula("c_a1_prime = min(max(c_2/1.5, h_a/1.5, s/3), c_1)", "Reduced edge distance", ACI.at("17.7.2.1.2"))
NARROW_FOR_ONE = Formula("c_a1_prime = max(c_2, h_a)/1.5", NARROW.label, NARROW.source)
BASIC = Formula(
    "V_b = min(7*(min(h_ef, 8*D)/D)**0.2*sqrt(D), 9)*sqrt(f_c)*c_1**1.5",
    "Basic breakout strength in shear",
    ACI.at("17.7.2.2.1"),
    {"V_b": POUND, "h_ef": INCH, "D": INCH, "f_c": PSI, "c_1": INCH},
)
PROJECTED_AREA = Formula("A_Vc = b*min(h_a, 1.5*c_1)", "Projected area on the side", _BREAKOUT, optional={"h_a": 0})
FULL_AREA = Formula("A_Vco = 4.5*c_1**2", "Area of a full half cone", _BREAKOUT)
EDGE_EFFECT = Formula("psi_ed_V = 0.7 + 0.3*c_2/(1.5*c_1)", "Edge effect in shear", ACI.at("17.7.2.4.1"))
THICKNESS = Formula("psi_h_V = sqrt(1.5*c_1/h_a)", "Thickness effect", ACI.at("17.7.2.6.1"))
_FACTORS = dict.fromkeys(("n", "n_r", "psi_c", "psi_h"), 1)
TOWARD = Formula(
    "phiV_cb = phi*n_r*n*(A_Vc/A_Vco)*psi_ed*psi_c*psi_h*V_b",
    "Concrete breakout in shear",
    _BREAKOUT,
    optional=_FACTORS | {"psi_ed": 1},
)
PARALLEL = Formula(
    "phiV_cb = phi*n_r*n*2*(A_Vc/A_Vco)*psi_c*psi_h*V_b", TOWARD.label, ACI.at("17.7.2.1(c)"), optional=_FACTORS
)
PRYOUT = Formula(
    "phiV_cp = phi*k_cp*n_r*n*(A_Nc/A_Nco)*psi_ed*psi_c*N_b", "Concrete pryout", ACI.at("17.7.3"), optional=CONE_TERMS
)


class Side(NamedTuple):
    """A side of the concrete that may break out."""

    name: str  # "the nearer edge"
    c_1: Value
    toward: Line  # the anchors in the direction square to this side
    beside: Line  # the anchors along it
    is_parallel: bool  # to the shear


def steel(anchors: Anchorage, A_se: Value, f_uta: Value, work: Worksheet) -> Strength:
    return Strength(STEEL, anchors.counts | {"phi": work.inline(PHI_STEEL_SHEAR), "A_se": A_se, "f_uta": f_uta})


def breakout(anchors: Anchorage, side: Side, work: Worksheet) -> Strength:
    beside, n = side.beside.grouped_within(3 * side.c_1.magnitude)
    c_1, h_a = _reduced_edge_distance(work, side.c_1, beside, anchors.h_a), anchors.h_a
    reach, c_2 = 1.5 * c_1.magnitude, beside.nearer
    b = projected(work, beside, c_1, "b_V", "Breakout, along the side")
    terms: dict[str, Value | None] = {"A_Vc": work.solve(PROJECTED_AREA, b=b, h_a=h_a, c_1=c_1)}
    terms["A_Vco"] = work.solve(FULL_AREA, c_1=c_1)
    if not side.is_parallel:
        terms["psi_ed"] = work.solve(EDGE_EFFECT, c_2=c_2, c_1=c_1) if c_2 and c_2.magnitude < reach else None
    terms["psi_h"] = work.solve(THICKNESS, c_1=c_1, h_a=h_a) if h_a and not at_least(h_a.magnitude, reach) else None
    terms["V_b"] = work.solve(BASIC, h_ef=anchors.h_ef, D=anchors.D, f_c=anchors.f_c, c_1=c_1)
    reasons = [f"{'Parallel to' if side.is_parallel else 'Toward'} {side.name}, the weakest side."]
    n_r = side.toward.n if side.toward.s and at_least(side.toward.s.magnitude, side.c_1.magnitude) else None
    if side.toward.n:
        reasons.append(f"The nearest anchor takes {'its share' if n_r else 'the whole load'}.")
    factors = {"phi": work.inline(anchors.phi), "psi_c": _cracking(work, anchors), "n": n, "n_r": n_r}
    return Strength(PARALLEL if side.is_parallel else TOWARD, terms | factors, " ".join(reasons))


def _reduced_edge_distance(work: Worksheet, c_1: Value, beside: Line, h_a: Value | None) -> Value:
    limits = [*beside.sides, *filter(None, [h_a])]
    if len(limits) < 3 or beside.gap or any(at_least(limit.magnitude, 1.5 * c_1.magnitude) for limit in limits):
        return c_1
    c_2, reason = max(beside.sides, key=lambda side: side.magnitude), "The concrete is narrow and thin."
    if beside.s:
        return work.solve(NARROW, reason, c_2=c_2, h_a=h_a, s=beside.s, c_1=c_1)
    return work.solve(NARROW_FOR_ONE, reason, c_2=c_2, h_a=h_a)


def _cracking(work: Worksheet, anchors: Anchorage) -> Value | None:
    text = {"bar": "1.2", "stirrups": "1.4"}.get(anchors.edge_bar) if anchors.is_cracked else "1.4"
    return work.inline(Constant("psi_c_V", text, "", ACI.at("17.7.2"))) if text else None


def pryout(anchors: Anchorage, cone: Strength, work: Worksheet) -> Strength:
    """Return the pryout strength, which is a multiple of `cone`, the breakout strength in tension."""
    k_cp = Constant("k_cp", "2" if at_least(anchors.h_ef.magnitude, 2.5) else "1", "", PRYOUT.source)
    return Strength(PRYOUT, {**cone.arguments, "phi": work.inline(PHI_CONCRETE), "k_cp": work.inline(k_cp)})
