"""Partial loading of a continuous member: ASCE 7 4.3.3 for live load, and 7.5 for snow."""

from calcreport.engine.formula import Formula
from calcreport.engine.sources import Rule
from calcreport.standards.asce_7.editions import ASCE

PATTERNS = ASCE.at("4.3.3").inferred(
    Rule(
        "R100",
        "Each span and overhang is tried fully loaded and not. Where it is not, live and roof live load are absent "
        "and snow is halved. Other loads are never patterned.",
    )
)
HALF_SNOW = Formula("S = S/2", "Half the snow", ASCE.at("7.5").inferred(PATTERNS.rules[0]))
_UNLOADED_SHARE = {"L": 0.0, "Lr": 0.0, "S": 0.5}


def share(kind: str, is_loaded: bool) -> float:
    """Return the part of a kind of load that acts on a span that a pattern loads, or leaves unloaded."""
    return 1.0 if is_loaded else _UNLOADED_SHARE.get(kind, 1.0)
