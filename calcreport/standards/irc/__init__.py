"""The International Residential Code's deck ledger. A rule is written once, and cited to the calc's edition."""

from calcreport.engine.sources import Basis, Document, Edition

IRC = Document("IRC", "", Basis.SECONDARY)
EDITIONS = {
    year: Edition(IRC, Document(f"IRC {year}", "ICC, International Residential Code.", Basis.SECONDARY))
    for year in (2018, 2021, 2024)
}
