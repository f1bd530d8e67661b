"""ACI 318-19, Chapter 17: cast-in headed and hooked bolts, alone or in a group, in normal-weight concrete."""

from calcreport.engine.sources import Basis, Document

ACI = Document(
    "ACI 318-19",
    "American Concrete Institute. Building Code Requirements for Structural Concrete, 2019, Chapter 17. From secondary "
    "sources. Published examples confirm it for cracked concrete; none of a wood sill was found.",
    Basis.SECONDARY,
)
RECALLED = "Recalled, not seen in a source."
