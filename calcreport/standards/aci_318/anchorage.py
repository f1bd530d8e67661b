"""A group of anchors and the concrete around it, with the strength reduction factors of ACI 318 Table 17.5.3."""

from dataclasses import dataclass

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.standards.aci_318 import ACI
from calcreport.standards.aci_318.bolts import AnchorBolt
from calcreport.standards.aci_318.layout import AnchorLayout

_PHI = ACI.at("Table 17.5.3")
PHI_STEEL_TENSION, PHI_STEEL_SHEAR = Constant("phi_st", "0.75", "", _PHI), Constant("phi_sv", "0.65", "", _PHI)
PHI_CONCRETE, PHI_REINFORCED = Constant("phi_c", "0.70", "", _PHI), Constant("phi_cr", "0.75", "", _PHI)


@dataclass(frozen=True, eq=False)
class Anchorage:
    """A pattern of identical cast-in anchors in normal-weight concrete."""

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

    @property
    def phi(self) -> Constant:
        """The strength reduction factor for breakout and blowout."""
        return PHI_REINFORCED if self.is_reinforced else PHI_CONCRETE
