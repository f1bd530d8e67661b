"""Wood Handbook Table 8-13 (percentage of basic stress by L/D) and 34 Pa. Code § 15.18, Table II (diameter factor)."""

from calcreport.engine.sources import Document
from calcreport.engine.table import Table
from calcreport.methods.common.documents import WOOD_HANDBOOK
from calcreport.units import LENGTH

PA_CODE = Document("34 Pa. Code", "Pennsylvania Code, title 34, § 15.18, Table II: diameter factors for bolts in wood.")
TABLE_8_13 = WOOD_HANDBOOK.at("Table 8-13")
PROCEDURE = WOOD_HANDBOOK.at("ch. 8, pre-1991 bolt loads")


def _by_class(symbol: str, direction: str, *classes: str) -> dict[int, Table]:
    """Build one table for each class, from its percentages at L/D = 1 to 13."""
    return {
        number: Table(
            symbol, f"Class {number} percentage, {direction} the grain", TABLE_8_13, dict(enumerate(row.split(), 1))
        )
        for number, row in enumerate(classes, 1)
    }


ALONG = _by_class(
    "r_P",
    "along",
    "100 100 100 99.5 95.4 85.6 73.4 64.2 57.1 51.4 46.7 42.8 39.5",
    "100 100 100 97.4 88.3 75.8 65.0 56.9 50.6 45.5 41.4 37.9 35.0",
    "100 100 99.0 92.5 80.0 67.2 57.6 50.4 44.8 40.3 36.6 33.6 31.0",
)
ACROSS = _by_class(
    "r_Q",
    "across",
    "100 100 100 100 100 100 100 100 94.6 85.0 76.1 68.6 62.2",
    "100 100 100 100 100 100 100 96.1 86.3 76.2 67.6 61.0 55.3",
    "100 100 100 100 100 100 97.3 88.1 76.7 67.2 59.3 52.0 45.9",
    "100 100 100 100 100 96.3 86.9 75.0 64.6 55.4 48.4 42.5 37.5",
)
DIAMETER_FACTOR = Table(
    "C_d",
    "Diameter factor",
    PA_CODE.at("§ 15.18, Table II"),
    {
        1 / 4: "2.50",
        3 / 8: "1.95",
        1 / 2: "1.68",
        5 / 8: "1.52",
        3 / 4: "1.41",
        7 / 8: "1.33",
        1: "1.27",
        1.25: "1.19",
        1.5: "1.14",
        1.75: "1.10",
        2: "1.07",
        2.5: "1.03",
        3: "1.00",
    },
    argument=LENGTH,
    holds_above=True,
)
