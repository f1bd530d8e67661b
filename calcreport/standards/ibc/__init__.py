"""The International Building Code, where it modifies the standards that it adopts."""

from calcreport.engine.sources import Basis, Document

EDITIONS = {
    year: Document(
        f"IBC {year}",
        "ICC, International Building Code.",
        Basis.SECONDARY,
    )
    for year in (2018, 2024)
}
