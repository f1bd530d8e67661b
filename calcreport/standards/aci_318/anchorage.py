"""A group of anchors and the concrete around it, with the strength reduction factors of ACI 318 Table 17.5.3."""

from dataclasses import dataclass

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.engine.sources import Rule
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.bolts import AnchorBolt
from calcreport.standards.aci_318.layout import AnchorLayout
from calcreport.standards.aci_318.products import Product

_PHI = ACI.at("Table 17.5.3")
PHI_STEEL_TENSION, PHI_STEEL_SHEAR = Constant("phi_st", "0.75", "", _PHI), Constant("phi_sv", "0.65", "", _PHI)
PHI_CONCRETE, PHI_REINFORCED = Constant("phi_c", "0.70", "", _PHI), Constant("phi_cr", "0.75", "", _PHI)
PHI_BRITTLE_TENSION, PHI_BRITTLE_SHEAR = Constant("phi_st", "0.65", "", _PHI), Constant("phi_sv", "0.60", "", _PHI)
# In tension, by a post-installed anchor's category.
_PHI_BY_CATEGORY = {1: "0.65", 2: "0.55", 3: "0.45"}
_PHI_REINFORCED_BY_CATEGORY = {1: "0.75", 2: "0.65", 3: "0.55"}
BOND_NOT_RAISED = _PHI.inferred(Rule("R215", "Supplementary reinforcement is not taken to raise the factor on bond."))


@dataclass(frozen=True, eq=False)
class Anchorage:
    """A pattern of identical anchors in normal-weight concrete."""

    D: Value
    h_ef: Value
    f_c: Value
    layout: AnchorLayout = AnchorLayout()  # noqa: RUF009
    h_a: Value | None = None  # the concrete's depth
    bolt: AnchorBolt = AnchorBolt()  # noqa: RUF009
    is_cracked: bool = True
    is_reinforced: bool = False  # supplementary reinforcement crosses the breakout
    edge_bar: str = "none"  # or "bar", or "stirrups"
    exposure: str = "weather"  # or "earth", or "sheltered"
    keys: tuple[str, ...] = ()  # the caller's keys for the choices that affect a strength
    placement_keys: tuple[str, ...] = ()  # and for those that affect a minimum distance
    product: Product | None = None  # of a post-installed anchor, in place of `bolt`
    embedment: Value | None = None  # the whole length in the concrete

    @property
    def phi(self) -> Constant:
        """The strength reduction factor for breakout in shear, and for blowout."""
        return PHI_REINFORCED if self.is_reinforced else PHI_CONCRETE

    @property
    def phi_breakout(self) -> Constant:
        """The strength reduction factor for breakout in tension."""
        if self.product and self.is_reinforced:
            return _by_category(self.product, "phi_tr", _PHI_REINFORCED_BY_CATEGORY)
        return self.phi_pullout if self.product else self.phi

    @property
    def phi_pullout(self) -> Constant:
        """The strength reduction factor for pullout and bond."""
        return _by_category(self.product, "phi_t", _PHI_BY_CATEGORY) if self.product else PHI_CONCRETE


def _by_category(product: Product, symbol: str, factors: dict[int, str]) -> Constant:
    return Constant(symbol, factors[int(product["anchor_category"].magnitude)], "", _PHI)
