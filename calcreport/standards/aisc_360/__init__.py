"""AISC 360, Specification for Structural Steel Buildings: its editions, and the φ and Ω of J4.1 and J4.2.

A rule is cited by its number in the edition of 2022.
"""

from calcreport.engine.sources import Basis, Document, Edition
from calcreport.standards.steel_plate import Factors

AISC = Document("AISC 360", "", Basis.SECONDARY)


def _edition(year: int, verified: str, moved: dict[str, str]) -> Edition:
    reference = f"Specification for Structural Steel Buildings. {verified}"
    return Edition(AISC, Document(f"AISC 360-{year}", reference, Basis.SECONDARY), moved)


EDITIONS = {
    2016: _edition(16, "AISC's examples confirm it.", {"J3.4": "J3.3"}),
    2022: _edition(22, "AISC's examples confirm it; bolt rules were read in the original.", {}),
}

YIELDING = Factors("y", "0.90", "1.67", AISC.at("J4.1"))
RUPTURE = Factors("u", "0.75", "2.00", AISC.at("J4.1"))
SHEAR_YIELDING = Factors("v", "1.00", "1.50", AISC.at("J4.2"))
