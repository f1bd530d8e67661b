"""ACI 318-19, Chapter 17: cast-in and post-installed anchors, alone or in a group, in normal-weight concrete."""

from calcreport.engine.sources import Basis, Document

ACI = Document(
    "ACI 318-19",
    "Building Code Requirements for Structural Concrete. Its table of cover was read in the original. "
    "Published examples confirm Chapter 17 for cracked concrete; none is of a wood sill.",
    Basis.SECONDARY,
)
