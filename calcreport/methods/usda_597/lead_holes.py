"""USDA Bulletin 597, "Diameter of Lead Hole", with NDS 12.1.4.2 for the woods that the bulletin did not test."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.lengths import range_callout
from calcreport.engine.meaning import NEITHER
from calcreport.engine.sources import Basis, Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.callouts.species_names import spelling
from calcreport.methods.usda_597.sources import TB_597
from calcreport.methods.usda_597.woods import Wood
from calcreport.standards import subjects
from calcreport.standards.nds.editions import NDS_2018
from calcreport.standards.nds.lead_holes import DENSE, MEDIUM, SOFT, LeadHole, lead_hole_for

_TESTED_WOODS = TB_597.at("Diameter of Lead Hole")
_BY_GRAVITY = NDS_2018.at(
    "12.1.4.2",
    Basis.STAND_IN,
    Rule("R80", "The bulletin gives lead holes for five woods; the NDS gives the same ranges by density."),
)
_TESTED = {"White Oak": DENSE, "Southern Pine": MEDIUM, "Redwood": SOFT, "Eastern White Pine": SOFT}


def _lead_hole_range(wood: Wood, G: Value | None) -> tuple[LeadHole, Source, str] | None:
    """Return the wood's range of lead holes, its source and the reason, or None if the wood is unknown."""
    named = MEDIUM if "douglasfir" in spelling(wood.name or "") else None
    if wood.species:
        named = MEDIUM if wood.species.name.startswith("Douglas Fir") else _TESTED.get(wood.species.name)
    if named:
        return named, _TESTED_WOODS, f"For {wood.name}."
    if G is None:
        return None
    hole, reason = lead_hole_for(G.magnitude)
    return hole, _BY_GRAVITY, reason


def is_soft(wood: Wood, G: Value) -> bool:
    """Return whether the wood belongs with the bulletin's softer species, redwood and white pine."""
    found = _lead_hole_range(wood, G)
    return found is not None and found[0] == SOFT


def lead_holes(work: Worksheet, wood: Wood, G: Value | None, D: Value) -> None:
    found = _lead_hole_range(wood, G)
    if found is None:
        work.note(Topic.NOT_CHECKED, "Lead holes.", advice="Give main.specific_gravity to have them sized.")
        return
    hole, source, reason = found
    work.heading("Lead holes")
    smallest = work.solve(hole.least.named("", "For the thread, small screws", source), reason, D=D)
    largest = work.solve(hole.most.named("", "For the thread, screws near 1 in", source), D=D)
    sizes = range_callout(smallest.magnitude, largest.magnitude, work.system)
    work.result("lead_hole_min", smallest, NEITHER)
    work.result("lead_hole_max", largest, NEITHER)
    work.specify(
        subjects.HOLES,
        f"Bore {work.callout(D)} for the whole shank and {sizes} for the thread: the low "
        "end for a small screw, the high end for one near 1 in, slightly more for a very long one. Lubricate the "
        "thread, especially in dense wood.",
        TB_597.at("Conclusions"),
    )
