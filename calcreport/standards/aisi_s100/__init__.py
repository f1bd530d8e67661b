"""AISI S100-16, for bolted steel sheet under 3/16 in."""

from calcreport.engine.sources import Basis, Document

AISI = Document(
    "AISI S100-16",
    "American Iron and Steel Institute. North American Specification for the Design of Cold-Formed Steel Structural "
    "Members, 2016. From secondary sources; no published example confirms it.",
    Basis.SECONDARY,
)
