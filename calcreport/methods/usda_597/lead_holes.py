"""The holes to bore before the screw is driven."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Basis, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.lumber.species_names import spelling
from calcreport.methods.usda_597.sources import TB_597
from calcreport.methods.usda_597.woods import Wood
from calcreport.standards.nds.editions import NDS_2018
from calcreport.standards.nds.lead_holes import DENSE, MEDIUM, SOFT, LeadHole, lead_hole_for

_NAMED = TB_597.at("Diameter of Lead Hole")
_BY_GRAVITY = NDS_2018.at(
    "12.1.4.2",
    Basis.STAND_IN,
    "The bulletin gives lead holes for five woods; the NDS gives the same ranges by density.",
)
_TESTED = {"White Oak": DENSE, "Southern Pine": MEDIUM, "Redwood": SOFT, "Eastern White Pine": SOFT}


def _shares(wood: Wood, G: Value | None) -> tuple[LeadHole, Source, str] | None:
    named = MEDIUM if "douglasfir" in spelling(wood.name or "") else None
    if wood.species:
        named = MEDIUM if wood.species.name.startswith("Douglas Fir") else _TESTED.get(wood.species.name)
    if named:
        return named, _NAMED, f"For {wood.name}."
    if G is None:
        return None
    shares, reason = lead_hole_for(G.magnitude)
    return shares, _BY_GRAVITY, reason


def is_soft(wood: Wood, G: Value) -> bool:
    """Whether the wood goes with the bulletin's softer species, redwood and white pine."""
    found = _shares(wood, G)
    return found is not None and found[0] == SOFT


def lead_holes(work: Worksheet, wood: Wood, G: Value | None, D: Value) -> None:
    found = _shares(wood, G)
    if found is None:
        work.note(Topic.NOT_CHECKED, "Lead holes. Give main.specific_gravity to have them sized.")
        return
    shares, source, reason = found
    work.heading("Lead holes")
    least = work.solve(shares.least.named("", "For the thread, small screws", source), reason, D=D)
    most = work.solve(shares.most.named("", "For the thread, screws near 1 in", source), D=D)
    work.result("lead_hole_min", least)
    work.result("lead_hole_max", most)
    work.note(
        Topic.REQUIREMENT,
        f"Bore {in_words(D)} for the whole shank and {least.text} to {in_words(most)} for the thread: the low end "
        "for a small screw, the high end for one near 1 in, slightly more for a very long one. Lubricate the thread, "
        "above all in dense wood.",
        TB_597.at("Conclusions"),
    )
