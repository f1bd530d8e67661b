"""Tension with shear, earthquake, and the least distances."""

from calcreport.engine.formula import Constant, Formula
from calcreport.standards.aci_318 import ACI, RECALLED

INTERACTION = Formula("I_a = N/phiN + V/phiV", "Anchor tension with shear", ACI.at("17.8"))
INTERACTION_LIMIT = Constant("I_max", "1.2", "", INTERACTION.source)

SEISMIC_CATEGORIES = ("C", "D", "E", "F")
SEISMIC_SHARE = 0.2  # of the factored force, above which the earthquake rules hold
OVERSTRENGTH_IN_TENSION = ACI.at("17.10.5.3(d)")
OVERSTRENGTH_IN_SHEAR = ACI.at("17.10.6.3(c)").inferred("The clause's letter is recalled, not seen in a source.")
IN_AN_EARTHQUAKE = Formula("phiN_E = 0.75*phiN", "Strength in an earthquake", ACI.at("17.10.5.4"))

DISTANCES = ACI.at("Table 17.9.2(a)")
TORQUED = DISTANCES.inferred(f"Six diameters for an anchor that is torqued. {RECALLED}")
COVER = ACI.at("20.5.1.3").inferred(f"The cover is held against the anchor's center. Its values: {RECALLED.lower()}")


def utilization(tension: float, shear: float) -> float:
    """From the highest ratio of demand to strength in each."""
    return max(tension, shear, (tension + shear) / INTERACTION_LIMIT.magnitude if interact(tension, shear) else 0)


def interact(tension: float, shear: float) -> bool:
    return tension > 0.2 and shear > 0.2


def cover(exposure: str, D: float) -> float:
    """That of a reinforcing bar of the anchor's size, in inches."""
    return {"earth": 3, "weather": 1.5 if D <= 0.628 else 2, "sheltered": 0.75}[exposure]
