"""Lead holes for lag screws, wood screws and nails: NDS 12.1.4.2, 12.1.5.2, 12.1.5.3 and 12.1.6.2.

USDA Technical Bulletin 597 gives the same three ranges for lag screws.
"""

from typing import NamedTuple

from calcreport.engine.formula import Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.standards import subjects
from calcreport.standards.nds.editions import NDS
from calcreport.units import at_most

LAG_SCREW_HOLES, NAIL_HOLES = NDS.at("12.1.4.2"), NDS.at("12.1.6.2")
_MIN, _MAX = "Lead hole, minimum", "Lead hole, maximum"


class LeadHole(NamedTuple):
    least: Formula
    most: Formula


DENSE = LeadHole(Formula("d_min = 0.65*D", _MIN, LAG_SCREW_HOLES), Formula("d_max = 0.85*D", _MAX, LAG_SCREW_HOLES))
MEDIUM = LeadHole(Formula("d_min = 0.60*D", _MIN, LAG_SCREW_HOLES), Formula("d_max = 0.75*D", _MAX, LAG_SCREW_HOLES))
SOFT = LeadHole(Formula("d_min = 0.40*D", _MIN, LAG_SCREW_HOLES), Formula("d_max = 0.70*D", _MAX, LAG_SCREW_HOLES))


def lead_hole_for(G: float) -> tuple[LeadHole, str]:
    """Return the formulas for the range of a lag screw's lead hole, and the reason for them."""
    if not at_most(G, 0.6):
        return DENSE, "G is above 0.6."
    return (SOFT, "G is 0.5 or less.") if at_most(G, 0.5) else (MEDIUM, "G is above 0.5, to 0.6.")


def max_nail_hole(D: float, G: float) -> float:
    return (0.75 if at_most(G, 0.6) else 0.9) * D


def require_for_wood_screws(work: Worksheet, G: float, is_loaded_laterally: bool) -> None:
    """List a wood screw's lead holes for the drawings, if it needs any."""
    if is_loaded_laterally:
        share, clause = "" if G > 0.6 else "7/8 of ", NDS.at("12.1.5.3")
        text = f"Lead holes of {share}the shank's diameter for the shank, and {share}the root's for the thread."
    elif G > 0.5:
        text, clause = f"Lead holes of {90 if G > 0.6 else 70} % of the root's diameter.", NDS.at("12.1.5.2")
    else:
        return
    work.specify(subjects.HOLES, text, clause)
