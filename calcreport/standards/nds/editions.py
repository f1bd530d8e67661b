"""The 2018 and 2024 editions. A rule is written once, and cited to `NDS` by its 2018 clause number.

Clauses that moved in 2024, such as the washer table of Appendix L, are renumbered here.
"""

from calcreport.engine.sources import Basis, Document, Edition


def _nds(year: int) -> Document:
    return Document(
        f"NDS {year}",
        "AWC, National Design Specification for Wood Construction. Published values confirm only its yield "
        "equations, bearing and bending strengths, lag roots, withdrawal, group action and Appendix E.",
        Basis.SECONDARY,
    )


NDS_2018 = _nds(2018)
NDS_2024 = _nds(2024)

NDS = Document("NDS", "", Basis.SECONDARY)
TR_12 = Document(
    "AWC TR12",
    "General Dowel Equations for Calculating Lateral Connection Values. Its Example 3.1 confirms the equations.",
    Basis.SECONDARY,
)

WASHERS = NDS.at("Appendix L")  # the table's number of 2018 is uncertain

_SHEAR_OF_2024 = dict.fromkeys(("3.4.3.3", "Eq. 3.4-6", "Eq. 3.4-7"), "3.4.4.1")
_SHEAR_OF_2024 |= dict.fromkeys(("3.4.3.1", "3.4.3.2"), "3.4")  # their new numbers are uncertain
# The clauses for nails were renumbered, and their new numbers are uncertain.
_NAILS_OF_2024 = {"12.1.6.2": "12.1", "12.1.6.3": "12.1", "12.1.6.4": "12.1", "12.2.3": "12.2", "12.3.10.2": "12.3"}
EDITIONS = {
    2018: Edition(NDS, NDS_2018),
    2024: Edition(
        NDS,
        NDS_2024,
        {WASHERS.locator: "Table L8", "12.3.5": "12.3.5.4", "12.3.10": "12.3.9"} | _SHEAR_OF_2024 | _NAILS_OF_2024,
    ),
}
