"""The bond strength of adhesive anchors (ACI 318 17.6.5), and its limit under sustained tension (17.5.2.2)."""

from collections.abc import Iterator
from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import ACI, splitting, tension
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.layout import EDGES, ENDS, AnchorLayout, Group
from calcreport.standards.aci_318.products import Product, for_cracking
from calcreport.standards.aci_318.projection import FOR_BOND, projected_area
from calcreport.standards.limit_states import LimitState, Strength
from calcreport.units import INCH, PSI, at_least

_BOND = ACI.at("17.6.5.1")
BASIC = Formula("N_ba = tau*pi*D*h_ef", "Basic bond strength", ACI.at("17.6.5.2.1"))
REACH = Formula(
    "c_Na = 10*D*sqrt(tau/1100)", "Reach of the bond", ACI.at("17.6.5.1.2b"), {"c_Na": INCH, "D": INCH, "tau": PSI}
)
PROJECTED_AREA = Formula("A_Na = b_1*b_2", "Projected area for bond", _BOND)
FULL_AREA = Formula("A_Nao = (2*c_Na)**2", "Full area for bond", _BOND)
EDGE_EFFECT = Formula("psi_ed_Na = 0.7 + 0.3*c/c_Na", "Edge effect on bond", ACI.at("17.6.5.4"))
ECCENTRICITY = (
    Formula("psi_ec_Na = 1/(1 + e_1/h)", "Eccentricity effect on bond", ACI.at("17.6.5.3")),
    Formula("psi_ec_Na = 1/((1 + e_1/h)*(1 + e_2/h))", "Eccentricity effect on bond", ACI.at("17.6.5.3")),
)
TERMS = dict.fromkeys(("n", "n_r", "psi_ec", "psi_ed", "psi_cp", "alpha"), 1)
BOND = Formula(
    "phiN_a = phi*n_r*n*(A_Na/A_Nao)*psi_ec*psi_ed*psi_cp*alpha*N_ba", "Bond in tension", _BOND, optional=TERMS
)
SUSTAINED = Formula(
    "phiN_sus = 0.55*phi*n_r*n*N_ba", "Bond under sustained tension", ACI.at("17.5.2.2"), optional={"n": 1, "n_r": 1}
)


def basic_strength(work: Worksheet, anchors: Anchorage, product: Product) -> Value:
    def solve() -> Value:
        tau = product.bond_stress(work, for_cracking("bond", anchors.is_cracked), anchors.f_c)
        return work.solve(BASIC, tau=tau, D=anchors.D, h_ef=anchors.h_ef)

    return work.once((anchors, "N_ba"), solve)


def basic_terms(anchors: Anchorage, product: Product, work: Worksheet) -> dict[str, Value]:
    return {"N_ba": basic_strength(work, anchors, product)}


def reach(work: Worksheet, anchors: Anchorage, product: Product) -> Value:
    """Calculate cNa, which takes the uncracked bond stress even in cracked concrete."""

    def solve() -> Value:
        return work.solve(REACH, D=anchors.D, tau=product.bond_stress(work, "bond_uncracked", anchors.f_c))

    return work.once((anchors, "c_Na"), solve)


def group_spacing(anchors: Anchorage, product: Product) -> float:
    """Return the spacing from which anchors no longer share their bond."""
    return 2 * reach(Worksheet(), anchors, product).magnitude


def bond(anchors: Anchorage, product: Product, shares: tension.Shares, is_seismic: bool) -> Iterator[LimitState]:
    """Yield a limit state for each group of pulled anchors."""
    for layout, group in tension.pulled_groups(anchors, shares, group_spacing(anchors, product)):
        yield partial(_bond, anchors, product, layout, group, shares, is_seismic)


def _bond(
    anchors: Anchorage,
    product: Product,
    layout: AnchorLayout,
    group: Group,
    shares: tension.Shares,
    is_seismic: bool,
    work: Worksheet,
) -> Strength:
    terms = concentric_terms(work, anchors, product, layout, group, is_seismic)
    psi_ec = tension.eccentricity(work, layout, group, shares, ECCENTRICITY, reach(work, anchors, product), "Na")
    multiples = layout.multiples(work, sum(shares[at] for at in group), "n_a")
    factors = {"phi": work.inline(anchors.phi_pullout), "psi_ec": psi_ec}
    basics = partial(basic_terms, anchors, product)
    return Strength(BOND, terms | multiples | factors, tension.describe_group(layout, group), basics)


def concentric_terms(
    work: Worksheet, anchors: Anchorage, product: Product, layout: AnchorLayout, group: Group, is_seismic: bool
) -> dict[str, Value | None]:
    """Calculate the terms of a group's bond under a concentric load. Bond and pryout share these steps."""
    terms = work.once((anchors, layout, group, "bond"), lambda: _terms(work, anchors, product, layout, group))
    return terms | {"alpha": product["bond_seismic_factor"] if is_seismic else None}


def _terms(
    work: Worksheet, anchors: Anchorage, product: Product, layout: AnchorLayout, group: Group
) -> dict[str, Value | None]:
    N_ba, c_Na, is_grid = basic_strength(work, anchors, product), reach(work, anchors, product), layout.is_grid(group)
    along, across = (
        layout.line(work, axis, group, 2 * c_Na.magnitude, "Na", among=layout.whole, with_spacing=is_grid)
        for axis in (ENDS, EDGES)
    )
    A_Na = projected_area(work, layout, group, (along, across), c_Na, FOR_BOND, PROJECTED_AREA)
    near = [side for side in (*along.sides, *across.sides) if not at_least(side.magnitude, c_Na.magnitude)]
    c = min(near, key=lambda side: side.magnitude, default=None)
    return {
        "N_ba": N_ba,
        "A_Na": A_Na,
        "A_Nao": work.solve(FULL_AREA, c_Na=c_Na),
        "psi_ed": c and work.solve(EDGE_EFFECT, c=c, c_Na=c_Na),
        "psi_cp": splitting.splitting(work, anchors, layout, group, splitting.ON_BOND, c_Na),
    }


def sustained(anchors: Anchorage, product: Product, shares: tension.Shares, work: Worksheet) -> Strength:
    terms = {"phi": work.inline(anchors.phi_pullout), "N_ba": basic_strength(work, anchors, product)}
    return Strength(SUSTAINED, anchors.layout.multiples(work, max(shares), "n_sus") | terms)
