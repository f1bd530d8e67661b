"""The interaction of tension and shear: ACI 318 17.8."""

from calcreport.engine.formula import Constant, Formula
from calcreport.standards.aci_318 import ACI

INTERACTION = Formula("I_a = N/phiN + V/phiV", "Anchor tension with shear", ACI.at("17.8"))
LIMIT = Constant("I_max", "1.2", "", INTERACTION.source)


def applies(tension: float, shear: float) -> bool:
    """Return whether tension and shear interact, given the ratio of demand to strength in each."""
    return tension > 0.2 and shear > 0.2


def utilization(tension: float, shear: float) -> float:
    """Return the anchors' utilization, given the ratio of demand to strength in tension and in shear."""
    return max(tension, shear, (tension + shear) / LIMIT.magnitude if applies(tension, shear) else 0)
