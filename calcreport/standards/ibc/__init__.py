"""The International Building Code, where it modifies the standards that it adopts."""

from calcreport.engine.sources import Basis, Document

EDITIONS = {
    year: Document(
        f"IBC {year}",
        f"International Code Council. International Building Code, {year}. From publications that quote it.",
        Basis.SECONDARY,
    )
    for year in (2018, 2024)
}
