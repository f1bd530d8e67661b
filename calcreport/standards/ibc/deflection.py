"""The loads under which deflection is limited: IBC 1604.3 and Table 1604.3."""

import math
from collections.abc import Mapping
from functools import cache

from calcreport.engine.formula import Formula
from calcreport.engine.sources import Basis, Document, Edition, Rule
from calcreport.standards.ibc import EDITIONS
from calcreport.units import INCH

IBC = Document("IBC", "", Basis.SECONDARY)
BY_YEAR = {year: Edition(IBC, document) for year, document in EDITIONS.items()}

LIMITS = IBC.at("Table 1604.3")
SERVICE_LOADS = LIMITS.inferred(
    Rule(
        "R102",
        "Deflection is under each of L, Lr, S, R, 0.75(L + Lr), 0.75(L + S), 0.75(L + R) and 0.42W, and under dead "
        "load with each but wind. Snow at strength level is multiplied by 0.7.",
    )
)
OVERHANGS = LIMITS.inferred(
    Rule(
        "R103",
        "An overhang's span is twice its length. Only its movement in the direction of its own load is limited.",
    )
)
SPAN_LIMIT = Formula("Delta = L/n", "Deflection limit", LIMITS, shown_in=INCH)
OVERHANG_LIMIT = Formula("Delta = 2*L/n", SPAN_LIMIT.label, OVERHANGS, shown_in=INCH)


@cache
def service_loads(asce: str) -> tuple[tuple[str, Mapping[str, float]], ...]:
    """Return each set of variable loads as the text of a formula, with the factor on each kind."""
    snow = "0.7*S" if asce == "7-22" else "S"
    texts = ["L", "Lr", snow, "R", *(f"0.75*L + 0.75*{roof}" for roof in ("Lr", snow, "R")), "0.42*W"]
    return tuple((text, dict(map(_term, text.split(" + ")))) for text in texts)


def _term(text: str) -> tuple[str, float]:
    *numbers, kind = text.split("*")
    return kind, math.prod(map(float, numbers))
