"""The lead hole for a lag screw's thread. Bulletin 597 and the NDS give the same three ranges."""

from typing import NamedTuple

from calcreport.engine.formula import Formula
from calcreport.standards.nds.editions import NDS_2018
from calcreport.units import at_most

_CLAUSE = NDS_2018.at("12.1.4.2")
_LEAST, _MOST = "Lead hole, least", "Lead hole, greatest"


class LeadHole(NamedTuple):
    least: Formula
    most: Formula


DENSE = LeadHole(Formula("d_min = 0.65*D", _LEAST, _CLAUSE), Formula("d_max = 0.85*D", _MOST, _CLAUSE))
MEDIUM = LeadHole(Formula("d_min = 0.60*D", _LEAST, _CLAUSE), Formula("d_max = 0.75*D", _MOST, _CLAUSE))
SOFT = LeadHole(Formula("d_min = 0.40*D", _LEAST, _CLAUSE), Formula("d_max = 0.70*D", _MOST, _CLAUSE))


def lead_hole_for(G: float) -> tuple[LeadHole, str]:
    """With the reason for it."""
    if not at_most(G, 0.6):
        return DENSE, "G is above 0.6."
    return (SOFT, "G is 0.5 or less.") if at_most(G, 0.5) else (MEDIUM, "G is above 0.5, to 0.6.")
