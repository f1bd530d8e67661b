"""AISC 360, Specification for Structural Steel Buildings: its editions, and the φ and Ω of J4.1 and J4.2.

A rule is cited by its number in the edition of 2022.
"""

from calcreport.engine.sources import Basis, Document, Edition
from calcreport.standards.steel_plate import Factors

AISC = Document("AISC 360", "", Basis.SECONDARY)
_READ_IN_2022 = ("Table J3.2", "Table J3.4", "Eq. J3-6a", "Eq. J3-6c")


def _edition(year: int, verified: str, moved: dict[str, str], read: tuple[str, ...] = ()) -> Edition:
    reference = f"Specification for Structural Steel Buildings. {verified}"
    return Edition(AISC, Document(f"AISC 360-{year}", reference, Basis.SECONDARY), moved, frozenset(read))


EDITIONS = {
    2016: _edition(16, "AISC's examples confirm it.", {"J3.4": "J3.3"}),
    2022: _edition(
        22,
        "AISC's examples confirm it; Tables J3.2 and J3.4 and Eq. J3-6 were read in the original.",
        {},
        _READ_IN_2022,
    ),
}

YIELDING = Factors("y", "0.90", "1.67", AISC.at("J4.1"))
RUPTURE = Factors("u", "0.75", "2.00", AISC.at("J4.1"))
SHEAR_YIELDING = Factors("v", "1.00", "1.50", AISC.at("J4.2"))
