"""Notes for the sheet, from NACA TN 296: "Making the Bolt Hole", "Tightness of Nut", "Bushings", "Test Material"."""

from calcreport.engine.calculation import Topic
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.keys import Service
from calcreport.methods.naca_296.joint import Joint
from calcreport.methods.naca_296.sources import DESIGN_ALONG, TN_296
from calcreport.standards import subjects
from calcreport.units import at_least, at_most

_HOLES = (
    "Match the holes to the fitting, and size them so that light taps drive the bolts: a forced fit weakens the joint. "
    "Bore with a freely clearing bit that has side cutter lips."
)
_NUTS = "Do not draw the nuts up so as to crush the wood, which would leave them loose after it swells and shrinks."


def add_general_notes(work: Worksheet, service: Service) -> None:
    """Add the notes on nuts, loads and moisture, which apply to both bolts and washers."""
    work.specify(subjects.FASTENERS, _NUTS, TN_296.at("Tightness of Nut"))
    if work.loaded:
        work.note(Topic.ASSUMPTION, "Each load given is a design load: twice the maximum probable one.", DESIGN_ALONG)
    text = "The strengths are on the basis of the note's Table A-4: brief loading, at 15 % moisture."
    work.note(Topic.ASSUMPTION, text)
    if service.read(Service.moisture.by_default("dry", shown=False)) != "dry":
        work.condition(
            "The note has no rule for wet wood, so no reduction is made for moisture.",
            "service.moisture",
            id="wet_service",
        )


def add_bolt_notes(work: Worksheet, joint: Joint) -> None:
    work.specify(subjects.HOLES, _HOLES, TN_296.at("Making the Bolt Hole"))
    add_general_notes(work, joint.keys.service)
    work.note(Topic.ASSUMPTION, "The bolts are of aircraft steel, and the load is concentric on them.")
    text = "Friction under the nuts adds nothing, nor do bushings, which the note suggests but did not test."
    work.note(Topic.ASSUMPTION, text, TN_296.at("Bushings; Tightness of Nut"))
    for bolt in joint.bolts:
        kind, low, high, sizes = (
            ("hollow", 5 / 8, 1, "5/8 to 1") if bolt.wall else ("solid", 0.16, 1 / 2, "0.16 to 1/2")
        )
        if not (at_least(bolt.D.magnitude, low) and at_most(bolt.D.magnitude, high)):
            text = f"The note states its curves for any diameter, but tested {kind} bolts of {sizes} in only"
            work.note(Topic.WARNING, f"{text}; this one is {in_words(bolt.D)}.", TN_296.at("Test Material"))
    rows = ", and the distance between rows" if joint.rows.magnitude > 1 else ""
    work.note(Topic.NOT_CHECKED, f"End and edge distances{rows}: the note has no rules for them.")
    work.note(Topic.NOT_CHECKED, "The strength of the member itself, and of the bolts in shear.")
