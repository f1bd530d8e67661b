"""Design strengths in tension, of all the anchors together.

ACI 318 17.6.1 (steel), 17.6.2 (concrete breakout), 17.6.3 (pullout) and 17.6.4 (side-face blowout).
"""

from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.anchorage import PHI_CONCRETE, PHI_STEEL_TENSION, Anchorage, Line
from calcreport.standards.aci_318.projection import projected
from calcreport.standards.limit_states import LimitState, Strength
from calcreport.units import INCH, POUND, PSI, SQUARE_INCH, at_least, at_most

_COUNTS = {"n": 1, "n_r": 1}
STEEL = Formula("phiN_sa = phi*n_r*n*A_se*f_uta", "Anchor steel in tension", ACI.at("17.6.1.2"), optional=_COUNTS)

_BASIC = {"N_b": POUND, "f_c": PSI, "h_ef": INCH}
CAST_IN = Constant("k_c", "24", "", ACI.at("17.6.2.2.1"))
BASIC = Formula("N_b = k_c*sqrt(f_c)*h_ef**1.5", "Basic breakout strength", ACI.at("17.6.2.2.1"), _BASIC)
DEEP_BASIC = Formula("N_b = 16*sqrt(f_c)*h_ef**(5/3)", BASIC.label, ACI.at("17.6.2.2.3"), _BASIC)
NARROW = Formula("h_ef_prime = max(c/1.5, s/3)", "Reduced embedment", ACI.at("17.6.2.1.2"))
NARROW_FOR_ONE = Formula("h_ef_prime = c/1.5", NARROW.label, NARROW.source)
PROJECTED_AREA = Formula("A_Nc = b_1*b_2", "Projected area", ACI.at("17.6.2.1"))
FULL_AREA = Formula("A_Nco = 9*h_ef**2", "Area of a full cone", ACI.at("17.6.2.1"))
EDGE_EFFECT = Formula("psi_ed_N = 0.7 + 0.3*c/(1.5*h_ef)", "Edge effect", ACI.at("17.6.2.4.1"))
UNCRACKED = Constant("psi_c_N", "1.25", "", ACI.at("17.6.2"))
CONE_TERMS = _COUNTS | {"psi_ed": 1, "psi_c": 1}
BREAKOUT = Formula(
    "phiN_cb = phi*n_r*n*(A_Nc/A_Nco)*psi_ed*psi_c*N_b",
    "Concrete breakout in tension",
    ACI.at("17.6.2.1"),
    optional=CONE_TERMS,
)

_PULLOUT = _COUNTS | {"psi_c": 1}
UNCRACKED_PULLOUT = Constant("psi_c_P", "1.4", "", ACI.at("17.6.3"))
HEADED = Formula("phiN_pn = phi*n_r*n*psi_c*8*A_brg*f_c", "Anchor pullout", ACI.at("17.6.3.2.2a"), optional=_PULLOUT)
HOOKED = Formula(
    "phiN_pn = phi*n_r*n*psi_c*0.9*f_c*min(e_h, 4.5*D)*D", HEADED.label, ACI.at("17.6.3.2.2b"), optional=_PULLOUT
)
MINIMUM_HOOK = Formula("e_h_min = 3*D", "Minimum hook length", HOOKED.source)

_BLOWOUT = ACI.at("17.6.4")
CORNER = Formula("psi_sb = (1 + max(c_2/c_1, 1))/4", "Corner effect on blowout", _BLOWOUT)
ROW = Formula("n_sb = 1 + (n - 1)*s/(6*c_1)", "Row effect on blowout", _BLOWOUT)
REPEATED_ROW = Formula("n_sb = (s_g + (n - 1)*min(s, 6*c_1))/(6*c_1)", ROW.label, _BLOWOUT, optional={"n": 1})
REPEATED_SINGLES = Formula("n_sb = s_g/(6*c_1)", ROW.label, _BLOWOUT)
BLOWOUT = Formula(
    "phiN_sb = phi*n_r*n*psi*160*c_1*sqrt(A_brg*f_c)",
    "Side-face blowout",
    _BLOWOUT,
    {"phiN_sb": POUND, "c_1": INCH, "A_brg": SQUARE_INCH, "f_c": PSI},
    optional=_COUNTS | {"psi": 1},
)


def steel(anchors: Anchorage, A_se: Value, f_uta: Value, work: Worksheet) -> Strength:
    return Strength(STEEL, anchors.counts | {"phi": work.inline(PHI_STEEL_TENSION), "A_se": A_se, "f_uta": f_uta})


def breakout(anchors: Anchorage, work: Worksheet, k_c: Constant = CAST_IN) -> Strength:
    (along, n), (across, n_r) = (
        line.grouped_within(3 * anchors.h_ef.magnitude) for line in (anchors.along, anchors.across)
    )
    h_ef = _reduced_embedment(work, anchors.h_ef, along, across)
    b_1 = projected(work, across, h_ef, "b_N1", "Cone, across the edges")
    b_2 = projected(work, along, h_ef, "b_N2", "Cone, along the edges")
    cone: dict[str, Value | None] = {"A_Nc": work.solve(PROJECTED_AREA, b_1=b_1, b_2=b_2)}
    cone["A_Nco"] = work.solve(FULL_AREA, h_ef=h_ef)
    c = min(_near_sides(h_ef, along, across), key=lambda side: side.magnitude, default=None)
    cone["psi_ed"] = c and work.solve(EDGE_EFFECT, c=c, h_ef=h_ef)
    if anchors.bolt.is_headed and at_least(h_ef.magnitude, 11) and at_most(h_ef.magnitude, 25):
        cone["N_b"] = work.solve(DEEP_BASIC, f_c=anchors.f_c, h_ef=h_ef)
    else:
        cone["N_b"] = work.solve(BASIC, k_c=work.inline(k_c), f_c=anchors.f_c, h_ef=h_ef)
    factors = {"phi": work.inline(anchors.phi), "psi_c": None if anchors.is_cracked else work.inline(UNCRACKED)}
    reason = "Too far apart to be a group: each is taken as the end anchor." if n or n_r else ""
    return Strength(BREAKOUT, cone | factors | {"n": n, "n_r": n_r}, reason)


def _near_sides(h_ef: Value, along: Line, across: Line) -> list[Value]:
    return [side for side in (*along.sides, *across.sides) if not at_least(side.magnitude, 1.5 * h_ef.magnitude)]


def _reduced_embedment(work: Worksheet, h_ef: Value, along: Line, across: Line) -> Value:
    near = _near_sides(h_ef, along, across)
    # A repeated pattern's inner anchors have no third side, and are the weaker for it.
    if len(near) < 3 or along.gap:
        return h_ef
    c, reason = max(near, key=lambda side: side.magnitude), "Three or more sides are near."
    s = max(filter(None, (along.s, across.s)), key=lambda spacing: spacing.magnitude, default=None)
    return work.solve(NARROW, reason, c=c, s=s) if s else work.solve(NARROW_FOR_ONE, reason, c=c)


def headed_pullout(anchors: Anchorage, A_brg: Value, work: Worksheet) -> Strength:
    return Strength(HEADED, _pullout(anchors, work) | {"A_brg": A_brg})


def hooked_pullout(anchors: Anchorage, e_h: Value, work: Worksheet) -> Strength:
    return Strength(HOOKED, _pullout(anchors, work) | {"e_h": e_h, "D": anchors.D})


def _pullout(anchors: Anchorage, work: Worksheet) -> dict[str, Value | None]:
    psi_c = None if anchors.is_cracked else work.inline(UNCRACKED_PULLOUT)
    return anchors.counts | {"phi": work.inline(PHI_CONCRETE), "psi_c": psi_c, "f_c": anchors.f_c}


def blowout(anchors: Anchorage, A_brg: Value) -> list[LimitState]:
    """Return a limit state for the nearer edge and for the nearer end, where the head is deep enough for blowout."""
    return [
        partial(_blowout, anchors, A_brg, toward, beside)
        for toward, beside in ((anchors.across, anchors.along), (anchors.along, anchors.across))
        if toward.nearer and not at_most(anchors.h_ef.magnitude, 2.5 * toward.nearer.magnitude)
    ]


def _blowout(anchors: Anchorage, A_brg: Value, toward: Line, beside: Line, work: Worksheet) -> Strength:
    c_1, c_2 = toward.nearer, beside.nearer
    assert c_1
    reach, n = 6 * c_1.magnitude, beside.n
    psi = work.solve(CORNER, c_1=c_1, c_2=c_2) if c_2 and c_2.magnitude < 3 * c_1.magnitude else None
    if beside.gap and beside.gap.magnitude < reach:
        row = {"n": n, "s": beside.s} if n else {}
        n = work.solve(REPEATED_ROW if n else REPEATED_SINGLES, s_g=beside.gap, c_1=c_1, **row)
    elif beside.s and beside.s.magnitude < reach:
        n = work.solve(ROW, n=n, s=beside.s, c_1=c_1)
    head = {"c_1": c_1, "A_brg": A_brg, "f_c": anchors.f_c}
    return Strength(BLOWOUT, head | {"phi": work.inline(anchors.phi), "n": n, "n_r": toward.n, "psi": psi})
