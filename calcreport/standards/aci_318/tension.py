"""Design strengths in tension, of all the anchors together.

ACI 318 17.6.1 (steel), 17.6.2 (concrete breakout), 17.6.3 (pullout) and 17.6.4 (side-face blowout). Each strength is
that of the anchors that fail first, times the whole load over their share of it.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.outline import Side
from calcreport.standards.aci_318 import ACI, splitting
from calcreport.standards.aci_318.anchorage import PHI_BRITTLE_TENSION, PHI_CONCRETE, PHI_STEEL_TENSION, Anchorage
from calcreport.standards.aci_318.layout import EDGES, ENDS, AnchorLayout, Group, Line
from calcreport.standards.aci_318.products import Product, for_cracking
from calcreport.standards.aci_318.projection import FOR_BREAKOUT, projected_area
from calcreport.standards.limit_states import LimitState, Strength
from calcreport.units import INCH, LENGTH, POUND, PSI, SQUARE_INCH, at_least, at_most, same

_COUNTS = {"n": 1, "n_r": 1}
STEEL = Formula("phiN_sa = phi*n_r*n*A_se*f_uta", "Anchor steel in tension", ACI.at("17.6.1.2"), optional=_COUNTS)
REPORTED_STEEL = Formula("phiN_sa = phi*n_r*n*N_sa", STEEL.label, STEEL.source, optional=_COUNTS)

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
ECCENTRICITY = (
    Formula("psi_ec_N = 1/(1 + e_1/(1.5*h))", "Eccentricity effect", ACI.at("17.6.2.3")),
    Formula("psi_ec_N = 1/((1 + e_1/(1.5*h))*(1 + e_2/(1.5*h)))", "Eccentricity effect", ACI.at("17.6.2.3")),
)
CONE_TERMS = _COUNTS | {"psi_ec": 1, "psi_ed": 1, "psi_c": 1, "psi_cp": 1}
BREAKOUT = Formula(
    "phiN_cb = phi*n_r*n*(A_Nc/A_Nco)*psi_ec*psi_ed*psi_c*psi_cp*N_b",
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
REPORTED_PULLOUT = Formula("phiN_pn = phi*n_r*n*N_p", HEADED.label, ACI.at("17.6.3"), optional=_COUNTS)
SCALED_PULLOUT = Formula(
    "phiN_pn = phi*n_r*n*N_p*(f_c/2500)**m",
    HEADED.label,
    REPORTED_PULLOUT.source,
    {"phiN_pn": POUND, "N_p": POUND, "f_c": PSI},
    optional=_COUNTS,
)
MINIMUM_HOOK = Formula("e_h_min = 3*D", "Minimum hook length", HOOKED.source)

_BLOWOUT = ACI.at("17.6.4")
CORNER = Formula("psi_sb = (1 + max(c_2/c_1, 1))/4", "Corner effect on blowout", _BLOWOUT)
ROW = Formula("n_sb = 1 + (n - 1)*s/(6*c_1)", "Row effect on blowout", _BLOWOUT)
REPEATED_ROW = Formula("n_sb = (s_g + (n - 1)*min(s, 6*c_1))/(6*c_1)", ROW.label, _BLOWOUT, optional={"n": 1})
REPEATED_SINGLES = Formula("n_sb = s_g/(6*c_1)", ROW.label, _BLOWOUT)
BLOWOUT = Formula(
    "phiN_sb = phi*n_r*n*n_sb*psi*160*c_1*sqrt(A_brg*f_c)",
    "Side-face blowout",
    _BLOWOUT,
    {"phiN_sb": POUND, "c_1": INCH, "A_brg": SQUARE_INCH, "f_c": PSI},
    optional=_COUNTS | {"n_sb": 1, "psi": 1},
)


Shares = Sequence[float]  # the part of the whole tension that each anchor takes


class Cone(NamedTuple):
    """The breakout of one group under a concentric load."""

    h_ef: Value  # reduced, if three or more sides are near
    terms: dict[str, Value | None]


def equal_shares(anchors: Anchorage) -> tuple[float, ...]:
    count = anchors.layout.pattern.count
    return (1 / count,) * count


def steel(anchors: Anchorage, shares: Shares, A_se: Value, f_uta: Value, work: Worksheet) -> Strength:
    terms = {"phi": work.inline(PHI_STEEL_TENSION), "A_se": A_se, "f_uta": f_uta}
    return Strength(STEEL, anchors.layout.multiples(work, max(shares), "n_sa") | terms)


def reported_steel(anchors: Anchorage, shares: Shares, product: Product, work: Worksheet) -> Strength:
    phi = work.inline(PHI_STEEL_TENSION if product.is_ductile else PHI_BRITTLE_TENSION)
    terms = {"phi": phi, "N_sa": product["nominal_tension"]}
    reason = "" if product.is_ductile else "The steel is taken as brittle."
    return Strength(REPORTED_STEEL, anchors.layout.multiples(work, max(shares), "n_sa") | terms, reason)


def pulled_groups(anchors: Anchorage, shares: Shares, spacing: float) -> Iterator[tuple[AnchorLayout, Group]]:
    """Yield each group of pulled anchors under `spacing` apart, and those that overturning pulls harder, alone."""
    for layout in anchors.layout.mirror_images(shares):
        pulled = tuple(at for at in layout.whole if shares[at] > 0)
        hardest = tuple(at for at in layout.whole if not same(shares[at], min(shares)))
        groups = (group for each in (pulled, hardest) for group in layout.split(each, spacing))
        yield from ((layout, group) for group in dict.fromkeys(groups))


def breakout(anchors: Anchorage, shares: Shares, k_c: Constant = CAST_IN) -> Iterator[LimitState]:
    """Yield a limit state for each group of pulled anchors."""
    for layout, group in pulled_groups(anchors, shares, 3 * anchors.h_ef.magnitude):
        yield partial(_breakout, anchors, layout, group, shares, k_c)


def _breakout(
    anchors: Anchorage, layout: AnchorLayout, group: Group, shares: Shares, k_c: Constant, work: Worksheet
) -> Strength:
    h_ef, terms = cone(work, anchors, layout, group, k_c)
    psi_ec = eccentricity(work, layout, group, shares, ECCENTRICITY, h_ef, "N")
    multiples = layout.multiples(work, sum(shares[at] for at in group), "n_cb")
    factors = {"phi": work.inline(anchors.phi_breakout), "psi_ec": psi_ec}
    basics = partial(basic_terms, anchors, layout, group, k_c)
    return Strength(BREAKOUT, terms | multiples | factors, describe_group(layout, group), basics)


def eccentricity(
    work: Worksheet, layout: AnchorLayout, group: Group, shares: Shares, formulas: Sequence[Formula], h: Value, tag: str
) -> Value | None:
    """Calculate the factor for pulls that are off a group's centroid. `formulas` are for one axis and for two."""
    share = sum(shares[at] for at in group)
    offsets: dict[str, Value] = {}
    for setbacks in (layout.setbacks["end"], layout.setbacks["edge"]):
        offset = abs(sum(setbacks[at] * (shares[at] / share - 1 / len(group)) for at in group))
        if round(offset, 9):
            label, reason = "Eccentricity of the tension", "From these anchors' centroid to that of their pulls."
            axis = len(offsets) + 1
            symbol = f"e_{tag}{axis}_prime"
            offsets[f"e_{axis}"] = work.adopt(symbol, offset, LENGTH, label, STATICS, reason, layout.keys)
    return work.solve(formulas[len(offsets) - 1], h=h, **offsets) if offsets else None


def describe_group(layout: AnchorLayout, group: Group) -> str:
    """Return the reason for a strength that is calculated from only some of the anchors."""
    if group == layout.whole:
        return ""
    return f"The weakest group is {len(group)} of the {len(layout.whole)} anchors, under its share."


def cone(work: Worksheet, anchors: Anchorage, layout: AnchorLayout, group: Group, k_c: Constant = CAST_IN) -> Cone:
    """Calculate a group's cone. Breakout and pryout share its steps."""
    return work.once((anchors, layout, group, k_c), lambda: _cone(work, anchors, layout, group, k_c))


def basic_terms(
    anchors: Anchorage, layout: AnchorLayout, group: Group, k_c: Constant, work: Worksheet
) -> dict[str, Value]:
    """Calculate a group's basic breakout strength, with the reduced embedment that it may rest on."""
    is_reduced = not same(_extent(work.draft(), anchors, layout, group)[2].magnitude, anchors.h_ef.magnitude)
    h_ef = _extent(work, anchors, layout, group)[2] if is_reduced else anchors.h_ef
    return {"N_b": basic_strength(work, anchors, h_ef, k_c)}


def _extent(work: Worksheet, anchors: Anchorage, layout: AnchorLayout, group: Group) -> tuple[Line, Line, Value]:
    """Return a group's distances along and across the edges, and the embedment that its cone takes."""

    def solve() -> tuple[Line, Line, Value]:
        reach, is_grid = 3 * anchors.h_ef.magnitude, layout.is_grid(group)
        along, across = (
            layout.line(work, axis, group, reach, "N", among=layout.whole, with_spacing=is_grid)
            for axis in (ENDS, EDGES)
        )
        return along, across, _reduced_embedment(work, anchors.h_ef, layout, group, along, across)

    return work.once((anchors, layout, group, "extent"), solve)


def _cone(work: Worksheet, anchors: Anchorage, layout: AnchorLayout, group: Group, k_c: Constant) -> Cone:
    along, across, h_ef = _extent(work, anchors, layout, group)
    A_Nc = projected_area(work, layout, group, (along, across), h_ef, FOR_BREAKOUT, PROJECTED_AREA)
    terms: dict[str, Value | None] = {"A_Nc": A_Nc, "A_Nco": work.solve(FULL_AREA, h_ef=h_ef)}
    c = min(_near_sides(h_ef, along, across), key=lambda side: side.magnitude, default=None)
    terms["psi_ed"] = c and work.solve(EDGE_EFFECT, c=c, h_ef=h_ef)
    terms["psi_cp"] = splitting.splitting(work, anchors, layout, group, splitting.ON_BREAKOUT, anchors.h_ef)
    terms["N_b"] = basic_strength(work, anchors, h_ef, k_c)
    # A report's effectiveness factor for uncracked concrete already has this increase.
    return Cone(h_ef, terms | {"psi_c": None if anchors.is_cracked or anchors.product else work.inline(UNCRACKED)})


def basic_strength(work: Worksheet, anchors: Anchorage, h_ef: Value, k_c: Constant = CAST_IN) -> Value:
    def solve() -> Value:
        if product := anchors.product:
            return work.solve(BASIC, k_c=product[for_cracking("k", anchors.is_cracked)], f_c=anchors.f_c, h_ef=h_ef)
        if anchors.bolt.is_headed and at_least(h_ef.magnitude, 11) and at_most(h_ef.magnitude, 25):
            return work.solve(DEEP_BASIC, f_c=anchors.f_c, h_ef=h_ef)
        return work.solve(BASIC, k_c=work.inline(k_c), f_c=anchors.f_c, h_ef=h_ef)

    return work.once((anchors, "N_b", h_ef.magnitude, k_c), solve)


def _near_sides(h_ef: Value, along: Line, across: Line) -> list[Value]:
    return [side for side in (*along.sides, *across.sides) if not at_least(side.magnitude, 1.5 * h_ef.magnitude)]


def _reduced_embedment(
    work: Worksheet, h_ef: Value, layout: AnchorLayout, group: Group, along: Line, across: Line
) -> Value:
    near = _near_sides(h_ef, along, across)
    # A repeated pattern's inner anchors have no third side, and are the weaker for it.
    if len(near) < 3 or along.gap:
        return h_ef
    c, reason = max(near, key=lambda side: side.magnitude), "Three or more sides are near."
    if len(group) == 1:
        return work.solve(NARROW_FOR_ONE, reason, c=c)
    s = max(filter(None, (along.s, across.s)), key=lambda spacing: spacing.magnitude, default=None)
    if not s:
        largest = max(*layout.spacings("end", group), *layout.spacings("edge", group))
        s = layout.length(work, "s_N", "Largest spacing between lines of anchors", largest)
    return work.solve(NARROW, reason, c=c, s=s)


def headed_pullout(anchors: Anchorage, shares: Shares, A_brg: Value, work: Worksheet) -> Strength:
    return Strength(HEADED, _pullout(anchors, shares, work) | {"A_brg": A_brg})


def hooked_pullout(anchors: Anchorage, shares: Shares, e_h: Value, work: Worksheet) -> Strength:
    return Strength(HOOKED, _pullout(anchors, shares, work) | {"e_h": e_h, "D": anchors.D})


def reported_pullout(anchors: Anchorage, shares: Shares, product: Product, N_p: Value, work: Worksheet) -> Strength:
    terms = anchors.layout.multiples(work, max(shares), "n_pn") | {"phi": work.inline(anchors.phi_pullout), "N_p": N_p}
    if m := product.exponent:
        return Strength(SCALED_PULLOUT, terms | {"f_c": anchors.f_c, "m": m})
    return Strength(REPORTED_PULLOUT, terms)


def _pullout(anchors: Anchorage, shares: Shares, work: Worksheet) -> dict[str, Value | None]:
    psi_c = None if anchors.is_cracked else work.inline(UNCRACKED_PULLOUT)
    terms = {"phi": work.inline(PHI_CONCRETE), "psi_c": psi_c, "f_c": anchors.f_c}
    return anchors.layout.multiples(work, max(shares), "n_pn") | terms


def blowout(anchors: Anchorage, shares: Shares, A_brg: Value) -> Iterator[LimitState]:
    """Yield a limit state for each line of pulled anchors whose heads are deep enough for blowout of a side.

    Where a line's pulls differ, its hardest-pulled anchor is also taken alone.
    """
    for layout in anchors.layout.mirror_images(shares):
        pulled = tuple(at for at in layout.whole if shares[at] > 0)
        for side in layout.sides:
            for line in layout.lines(side, pulled):
                if at_most(anchors.h_ef.magnitude, 2.5 * layout.distance(side, line)):
                    break
                hardest = max(line, key=lambda at: shares[at])
                is_even = all(same(shares[at], shares[hardest]) for at in line)
                for group in [line] if is_even else [line, (hardest,)]:
                    yield partial(_blowout, anchors, layout, side, group, sum(shares[at] for at in group), A_brg)


def _blowout(
    anchors: Anchorage, layout: AnchorLayout, side: Side, group: Group, share: float, A_brg: Value, work: Worksheet
) -> Strength:
    c_1 = layout.side_of(work, side, group, "c_sb")
    reach = 6 * c_1.magnitude
    beside = layout.line(work, EDGES if side in ENDS else ENDS, group, reach, "sb")
    c_2, n_sb = beside.nearer, beside.n
    psi = work.solve(CORNER, c_1=c_1, c_2=c_2) if c_2 and c_2.magnitude < 3 * c_1.magnitude else None
    if beside.gap:
        row = {"n": beside.n, "s": beside.s} if beside.n else {}
        n_sb = work.solve(REPEATED_ROW if row else REPEATED_SINGLES, s_g=beside.gap, c_1=c_1, **row)
    elif beside.s and beside.s.magnitude < reach:
        n_sb = work.solve(ROW, n=beside.n, s=beside.s, c_1=c_1)
    terms = {"c_1": c_1, "A_brg": A_brg, "f_c": anchors.f_c, "phi": work.inline(anchors.phi), "n_sb": n_sb, "psi": psi}
    return Strength(BLOWOUT, layout.multiples(work, share, "n_b") | terms)
