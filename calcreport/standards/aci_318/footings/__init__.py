"""ACI 318-19: a plain or reinforced spread footing under a concentric post, in normal-weight concrete."""

from calcreport.engine.sources import Basis, Document

ACI = Document(
    "ACI 318-19",
    "Building Code Requirements for Structural Concrete. Published examples, to older editions, confirm "
    "it for large square footings.",
    Basis.SECONDARY,
)
