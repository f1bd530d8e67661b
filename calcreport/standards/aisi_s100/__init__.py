"""AISI S100-16, for bolted steel sheet under 3/16 in."""

from calcreport.engine.sources import Basis, Document

AISI = Document(
    "AISI S100-16",
    "North American Specification for the Design of Cold-Formed Steel Structural Members. No published example "
    "confirms it.",
    Basis.SECONDARY,
)
