"""The 7-16 and 7-22 editions, and the kinds of load. A rule that both editions share is cited to `ASCE`."""

from calcreport.engine.sources import Basis, Document, Edition

ASCE = Document("ASCE 7", "", Basis.SECONDARY)


def _edition(name: str) -> Edition:
    reference = "Minimum Design Loads and Associated Criteria for Buildings and Other Structures."
    return Edition(ASCE, Document(f"ASCE {name}", reference, Basis.SECONDARY))


EDITIONS = {name: _edition(name) for name in ("7-16", "7-22")}
SNOW_LEVEL = {"7-16": "service", "7-22": "strength"}
KINDS = {
    "D": "dead",
    "L": "live",
    "Lr": "roof live",
    "S": "snow",
    "R": "rain",
    "W": "wind",
    "E": "earthquake",
    "H": "soil",
}
WIND_AND_EARTHQUAKE = ("W", "E")
DOCUMENTS = tuple(edition.document for edition in EDITIONS.values())
