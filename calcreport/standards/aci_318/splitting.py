"""Splitting of uncracked concrete by a post-installed anchor: ACI 318 17.6.2.6, 17.6.5.5.1 and Table 17.9.5."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.layout import AnchorLayout, Group
from calcreport.standards.aci_318.products import Product
from calcreport.units import INCH, PSI, at_least

_NEVER_WAIVED = Rule("R210", "The splitting factor is applied even where reinforcement controls splitting.")
_FROM_REPORTS = Rule(
    "R211",
    "Where an adhesive anchor's critical edge distance is not given, the equation that evaluation reports "
    "print for it is used, since the table's two embedments can be less.",
)
_TABLE, _LABEL = ACI.at("Table 17.9.5"), "Critical edge distance"
CRITICAL = {
    "expansion": Formula("c_ac = 4*h_ef", _LABEL, _TABLE),
    "screw": Formula("c_ac = 4*h_ef", _LABEL, _TABLE),
    "undercut": Formula("c_ac = 2.5*h_ef", _LABEL, _TABLE),
}
USABLE_BOND = Formula(
    "tau_ac = min(tau, k*sqrt(h_ef*f_c)/(pi*D))",
    "Bond stress, for the critical edge distance",
    _TABLE.inferred(_FROM_REPORTS),
    {"tau_ac": PSI, "tau": PSI, "h_ef": INCH, "f_c": PSI, "D": INCH},
)
CRITICAL_FOR_ADHESIVE = Formula(
    "c_ac = h_ef*(tau/1160)**0.4*(3.1 - 0.7*min(h_a/h_ef, 2.4))",
    _LABEL,
    USABLE_BOND.source,
    {"c_ac": INCH, "h_ef": INCH, "tau": PSI, "h_a": INCH},
)
ON_BREAKOUT = Formula("psi_cp_N = max(c, 1.5*h)/c_ac", "Splitting effect", ACI.at("17.6.2.6").inferred(_NEVER_WAIVED))
ON_BOND = Formula(
    "psi_cp_Na = max(c, h)/c_ac", "Splitting effect on bond", ACI.at("17.6.5.5.1").inferred(_NEVER_WAIVED)
)


def splitting(
    work: Worksheet, anchors: Anchorage, layout: AnchorLayout, group: Group, formula: Formula, h: Value
) -> Value | None:
    """Calculate the splitting factor, or return None if it is 1. `h` is hef for breakout, and cNa for bond."""
    if not (product := anchors.product) or anchors.is_cracked or not layout.sides:
        return None
    side = min(layout.sides, key=lambda side: layout.distance(side, group))

    def arguments(sheet: Worksheet) -> dict[str, Value]:
        c_ac = sheet.once((anchors, "c_ac"), lambda: _critical_distance(sheet, anchors, product))
        c = sheet.once((layout, group, "c_cp"), lambda: layout.side_of(sheet, side, group, "c_cp"))
        return {"c": c, "h": h, "c_ac": c_ac}

    return None if at_least(formula(**arguments(work.draft())), 1) else work.solve(formula, **arguments(work))


def _critical_distance(work: Worksheet, anchors: Anchorage, product: Product) -> Value:
    if given := product.values.get("critical_edge_distance"):
        return given
    if not product.is_adhesive:
        return work.solve(CRITICAL[product.kind], h_ef=anchors.h_ef)
    tau, k = product.bond_stress(work, "bond_uncracked", anchors.f_c), product["k_uncracked"]
    tau = work.solve(USABLE_BOND, tau=tau, k=k, h_ef=anchors.h_ef, f_c=anchors.f_c, D=anchors.D)
    return work.solve(CRITICAL_FOR_ADHESIVE, h_ef=anchors.h_ef, tau=tau, h_a=anchors.h_a)
