"""The seismic load effects of ASCE 7: Eq. 12.4-3, Eq. 12.4-4a, 12.4.2.2 and 12.4.3, and the ASD increase of 2.4.5."""

from calcreport.engine.formula import Formula
from calcreport.standards.asce_7.editions import ASCE

HORIZONTAL = Formula("E_h = rho*Q_E", "Horizontal earthquake effect", ASCE.at("Eq. 12.4-3"))
VERTICAL = Formula("E_v = 0.2*S_DS*D", "Vertical earthquake effect", ASCE.at("Eq. 12.4-4a"))
WITH_OVERSTRENGTH = Formula("E_mh = Omega_0*Q_E", "Earthquake with overstrength", ASCE.at("12.4.3"))
NO_VERTICAL_EFFECT = ASCE.at("12.4.2.2")
STRESS_INCREASE = Formula(
    "C_D_Omega = 1.2*C_D",
    "With the increase for overstrength",
    ASCE.at("2.4.5"),
)
PRECOMBINED_UPLIFT = "precombined_uplift"  # a condition's id


def precombined_uplift(case: str) -> str:
    """Return the finding for a case that is already combined, whose uplift cannot be given overstrength."""
    return f'The uplift of "{case}" may be higher with overstrength, as its dead load cannot be separated.'
