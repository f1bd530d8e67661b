"""Design strengths in shear, of all the anchors together.

ACI 318 17.7.1 (steel), 17.7.2 (concrete breakout) and 17.7.3 (pryout). Each strength is that of the anchors that fail
first, times the whole load over their share of it.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.outline import Side
from calcreport.geometry.vectors import Vector, X
from calcreport.standards.aci_318 import ACI, bond, tension
from calcreport.standards.aci_318.anchorage import PHI_BRITTLE_SHEAR, PHI_CONCRETE, PHI_STEEL_SHEAR, Anchorage
from calcreport.standards.aci_318.layout import EDGES, ENDS, AnchorLayout, Group, Line, outermost
from calcreport.standards.aci_318.products import Product
from calcreport.standards.aci_318.projection import projected
from calcreport.standards.limit_states import LimitState, Strength
from calcreport.statics.fastener_group import share_shear
from calcreport.units import INCH, LENGTH, NUMBER, POUND, PSI, at_least

STEEL = Formula(
    "phiV_sa = phi*n_r*n*0.6*A_se*f_uta", "Anchor steel in shear", ACI.at("17.7.1.2b"), optional={"n": 1, "n_r": 1}
)
REPORTED_STEEL = Formula("phiV_sa = phi*n_r*n*V_sa", STEEL.label, ACI.at("17.7.1"), optional={"n": 1, "n_r": 1})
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
ECCENTRICITY = Formula("psi_ec_V = 1/(1 + e_V/(1.5*c_1))", "Eccentricity effect in shear", ACI.at("17.7.2.3.1"))
_FACTORS = dict.fromkeys(("n", "n_r", "psi_ec", "psi_c", "psi_h"), 1)
TOWARD = Formula(
    "phiV_cb = phi*n_r*n*(A_Vc/A_Vco)*psi_ec*psi_ed*psi_c*psi_h*V_b",
    "Concrete breakout in shear",
    _BREAKOUT,
    optional=_FACTORS | {"psi_ed": 1},
)
PARALLEL = Formula(
    "phiV_cb = phi*n_r*n*2*(A_Vc/A_Vco)*psi_ec*psi_c*psi_h*V_b", TOWARD.label, ACI.at("17.7.2.1(c)"), optional=_FACTORS
)
OBLIQUE = Formula(
    "phiV_cb = phi*n_r*n*(A_Vc/A_Vco)*psi_ec*psi_c*psi_h*V_b/(k_t/psi_ed + k_p/2)",
    TOWARD.label,
    _BREAKOUT.inferred(
        Rule(
            "R42",
            "ACI 318 has no rule for shear at an angle to a side. The ratios of its parts toward the side and "
            "parallel to it are added.",
        )
    ),
    optional=_FACTORS | {"psi_ed": 1, "k_t": 0},
)
PRYOUT = Formula(
    "phiV_cp = phi*k_cp*n_r*n*(A_Nc/A_Nco)*psi_ec*psi_ed*psi_c*psi_cp*N_b",
    "Concrete pryout",
    ACI.at("17.7.3"),
    optional=tension.CONE_TERMS,
)
PRYOUT_BY_BOND = Formula(
    "phiV_cp = phi*k_cp*n_r*n*(A_Na/A_Nao)*psi_ec*psi_ed*psi_cp*alpha*N_ba",
    PRYOUT.label,
    PRYOUT.source,
    optional=bond.TERMS,
)
_SIDE_NAMES = {"edge": "the given edge", "other_edge": "the other edge", "end": "the end", "other_end": "the other end"}


class Shear(NamedTuple):
    """Where a shear acts, whatever its size. Its part along y and its eccentricity may have either sign."""

    direction: Vector = X
    eccentricity: float = 0  # from the anchors' centroid

    def largest_share(self, layout: AnchorLayout) -> float:
        """Return the largest part of the shear that one anchor takes."""
        directions, moments = (self.direction, self.direction.mirrored), {self.eccentricity, -self.eccentricity}
        return max(each.force.length for V in directions for M in moments for each in share_shear(layout.pattern, V, M))

    def parts(self, layout: AnchorLayout, side: Side) -> list[tuple[float, float]]:
        """Return the fractions of the shear that act toward a side and parallel to it, for each sign that it may have.

        Unless the layout says which end is which, shear along the edges is taken toward both.
        """
        outward, found = layout.outward(side), []
        for direction in (self.direction, self.direction.mirrored):
            toward, parallel = (round(direction.dot(axis), 10) for axis in (outward, outward.turned(90)))
            found.append((abs(toward) if side in ENDS and not layout.has_known_ends else max(toward, 0), abs(parallel)))
        return [each for each in dict.fromkeys(found) if any(each)]


class Wedge(NamedTuple):
    """A breakout of one side, from some of the anchors."""

    layout: AnchorLayout
    side: Side
    group: Group
    line: Group  # the line that the group is part of
    share: float  # of the shear
    reason: str


def steel(anchors: Anchorage, shear: Shear, A_se: Value, f_uta: Value, work: Worksheet) -> Strength:
    terms = {"phi": work.inline(PHI_STEEL_SHEAR), "A_se": A_se, "f_uta": f_uta}
    return Strength(STEEL, anchors.layout.multiples(work, shear.largest_share(anchors.layout), "n_sv") | terms)


def reported_steel(anchors: Anchorage, shear: Shear, product: Product, V_sa: Value, work: Worksheet) -> Strength:
    terms = {"phi": work.inline(PHI_STEEL_SHEAR if product.is_ductile else PHI_BRITTLE_SHEAR), "V_sa": V_sa}
    multiples = anchors.layout.multiples(work, shear.largest_share(anchors.layout), "n_sv")
    return Strength(REPORTED_STEEL, multiples | terms, "" if product.is_ductile else "The steel is taken as brittle.")


def breakout(anchors: Anchorage, shear: Shear, sides: tuple[Side, ...] = (*EDGES, *ENDS)) -> Iterator[LimitState]:
    """Yield a limit state for each side that the shear is toward or parallel to, from each line that must hold."""
    for layout in anchors.layout.mirror_images():
        for side in (side for side in sides if side in layout.sides):
            for toward, parallel in shear.parts(layout, side):
                for wedge in _wedges(layout, side):
                    yield partial(_breakout, anchors, wedge, toward, parallel, shear.eccentricity)


def _wedges(layout: AnchorLayout, side: Side) -> Iterator[Wedge]:
    """Yield the breakouts of Fig. R17.7.2.1b: each line under its own shear and that of the lines in front of it."""
    lines, spacings, carried = layout.lines(side, layout.whole), layout.spacings(side, layout.whole), 0
    is_close = bool(spacings) and not at_least(spacings[0], _distance(layout, side, lines[0]))
    for number, line in enumerate(lines[:1] if is_close else lines, 1):
        carried += len(line)
        if len(lines) == 1:
            reason = ""
        elif is_close:
            carried, reason = len(layout.whole), "The nearest line of anchors takes the whole load (Case 3)."
        elif number == len(lines):
            reason = "The farthest line of anchors takes the whole load (Case 2)."
        elif number == 1:
            reason = "The nearest line of anchors takes its share (Case 1)."
        else:
            reason = f"Line {number} of {len(lines)} takes its share and that of the nearer lines."
        for group in outermost(layout.split(line, 3 * _distance(layout, side, line))):
            yield Wedge(layout, side, group, line, carried / len(layout.whole) * len(group) / len(line), reason)


def _distance(layout: AnchorLayout, side: Side, group: Group) -> float:
    """Return the distance from which a group breaks out a side."""
    distance = layout.distance(side, group)
    if side in ENDS and layout.gap:
        # A breakout from farther away would be shared with the next pattern. At the gap the end one acts alone.
        return distance - max(layout.sides[side].magnitude - layout.gap.magnitude, 0)
    return distance


def _breakout(
    anchors: Anchorage, wedge: Wedge, toward: float, parallel: float, eccentricity: float, work: Worksheet
) -> Strength:
    layout, side, group = wedge.layout, wedge.side, wedge.group
    name, distance, h_a = _SIDE_NAMES[side], _distance(layout, side, group), anchors.h_a
    known = layout.sides[side], layout.gap if side in ENDS else None
    c_1 = layout.length(work, "c_V", f"From these anchors to {name}", distance, *known)
    beside = layout.line(work, EDGES if side in ENDS else ENDS, group, 3 * distance, "V", among=wedge.line)
    c_1 = _reduced_edge_distance(work, c_1, beside, h_a)
    reach, c_2 = 1.5 * c_1.magnitude, beside.nearer
    b = projected(work, beside, c_1, "b_V", "Breakout, along the side")
    terms: dict[str, Value | None] = {"A_Vc": work.solve(PROJECTED_AREA, b=b, h_a=h_a, c_1=c_1)}
    terms["A_Vco"] = work.solve(FULL_AREA, c_1=c_1)
    e_V = _eccentricity(work, layout, eccentricity)
    terms["psi_ec"] = e_V and work.solve(ECCENTRICITY, e_V=e_V, c_1=c_1)
    formula, how = {(1.0, 0.0): (TOWARD, "Toward"), (0.0, 1.0): (PARALLEL, "Parallel to")}.get(
        (toward, parallel), (OBLIQUE, "At an angle to")
    )
    if formula is not PARALLEL:
        is_near = toward and c_2 and c_2.magnitude < reach
        terms["psi_ed"] = work.solve(EDGE_EFFECT, c_2=c_2, c_1=c_1) if is_near else None
    if formula is OBLIQUE:
        for symbol, part, label in (("k_t", toward, "toward"), ("k_p", parallel, "parallel to")):
            label, reason = f"Part of the shear {label} the side", "From its direction."
            terms[symbol] = (
                work.adopt(symbol, part, NUMBER, label, STATICS, reason) if part or symbol == "k_p" else None
            )
    terms["psi_h"] = work.solve(THICKNESS, c_1=c_1, h_a=h_a) if h_a and not at_least(h_a.magnitude, reach) else None
    terms["V_b"] = work.solve(BASIC, h_ef=anchors.h_ef, D=anchors.D, f_c=anchors.f_c, c_1=c_1)
    terms |= layout.multiples(work, wedge.share, "n_V")
    split = "Its anchors are too far apart to be one group." if group != wedge.line else ""
    reason = " ".join(filter(None, (f"{how} {name}, the weakest side.", wedge.reason, split)))
    return Strength(formula, terms | {"phi": work.inline(anchors.phi), "psi_c": _cracking(work, anchors)}, reason)


def _eccentricity(work: Worksheet, layout: AnchorLayout, size: float) -> Value | None:
    if not size:
        return None
    label, reason = "Eccentricity of the shear", "The factored moment over the factored shear."
    return work.adopt("e_V_prime", size, LENGTH, label, STATICS, reason, layout.keys)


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


def pryout(anchors: Anchorage, shear: Shear, k_c: Constant = tension.CAST_IN) -> Iterator[LimitState]:
    """Yield a limit state for each group. Its strength is a multiple of the group's breakout in tension."""
    for layout in anchors.layout.mirror_images():
        for group in layout.split(layout.whole, 3 * anchors.h_ef.magnitude):
            yield partial(_pryout, anchors, layout, group, shear.eccentricity, k_c)


def _pryout(
    anchors: Anchorage, layout: AnchorLayout, group: Group, eccentricity: float, k_c: Constant, work: Worksheet
) -> Strength:
    h_ef, terms = tension.cone(work, anchors, layout, group, k_c)
    terms = terms | _pryout_terms(work, anchors, layout, group, eccentricity, tension.ECCENTRICITY[0], h_ef)
    basics = partial(tension.basic_terms, anchors, layout, group, k_c)
    return Strength(PRYOUT, terms, tension.describe_group(layout, group), basics)


def pryout_by_bond(anchors: Anchorage, shear: Shear, product: Product, is_seismic: bool) -> Iterator[LimitState]:
    """Yield a limit state for each group of adhesive anchors. Its strength is a multiple of the group's bond."""
    for layout in anchors.layout.mirror_images():
        for group in layout.split(layout.whole, bond.group_spacing(anchors, product)):
            yield partial(_pryout_by_bond, anchors, product, layout, group, shear.eccentricity, is_seismic)


def _pryout_by_bond(
    anchors: Anchorage,
    product: Product,
    layout: AnchorLayout,
    group: Group,
    eccentricity: float,
    is_seismic: bool,
    work: Worksheet,
) -> Strength:
    terms = bond.concentric_terms(work, anchors, product, layout, group, is_seismic)
    c_Na = bond.reach(work, anchors, product)
    terms |= _pryout_terms(work, anchors, layout, group, eccentricity, bond.ECCENTRICITY[0], c_Na)
    reason = f"Bond is weaker than breakout. {tension.describe_group(layout, group)}"
    return Strength(PRYOUT_BY_BOND, terms, reason.strip(), partial(bond.basic_terms, anchors, product))


def _pryout_terms(
    work: Worksheet, anchors: Anchorage, layout: AnchorLayout, group: Group, e: float, effect: Formula, h: Value
) -> dict[str, Value | None]:
    e_V = _eccentricity(work, layout, e)
    psi_ec = e_V and work.solve(effect.named("psi_ec_cp"), e_1=e_V, h=h)
    k_cp = Constant("k_cp", "2" if at_least(anchors.h_ef.magnitude, 2.5) else "1", "", PRYOUT.source)
    factors = {"phi": work.inline(PHI_CONCRETE), "k_cp": work.inline(k_cp), "psi_ec": psi_ec}
    return factors | layout.multiples(work, len(group) / len(layout.whole), "n_cp")
