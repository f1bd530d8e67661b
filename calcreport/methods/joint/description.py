"""What the sheet says of a joint besides its steps: on page 1, for the drawings, and as not checked."""

from calcreport.engine.calculation import Topic
from calcreport.engine.prose import in_words
from calcreport.engine.sources import OWN_WORKING, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Y
from calcreport.methods.common import keys as common
from calcreport.methods.common.situation import list_for_the_drawings, state_the_joint
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.members.composite import describe_composites
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.members.stack import describe_slots
from calcreport.methods.joint.model.between import describe_sheathing, describe_studs
from calcreport.methods.joint.model.joint import Joint
from calcreport.spec.stock import is_unverified_gauge, lumber
from calcreport.standards import subjects
from calcreport.standards.nds.spacing import GEOMETRY
from calcreport.units import TEMPERATURE, at_least

_SHEET_THICKNESS = OWN_WORKING.at("Sheet thickness").inferred(
    Rule(
        "R267",
        "22 gauge is taken as 0.030 in, and 33, 43, 54, 68 and 97 mil as 0.0346, 0.0451, 0.0566, 0.0713 and "
        "0.1017 in. These were not checked against a source.",
    )
)


def describe(work: Worksheet, joint: Joint) -> None:
    """State the joint's premises on page 1, and list what the drawings must show."""
    built, fastener = joint.keys.on(work.draft(), common.Joint), joint.fastener
    woods = [getattr(built, wood.table) for wood in joint.woods]
    state_the_joint(work, built, woods, joint.planes, joint.takes_lateral, joint.load_axis == Y)
    straps, every = int(joint.rows.magnitude) * joint.has_straps, joint.keys.on(work.draft(), Connection).layout.every
    list_for_the_drawings(work, built, fastener.callout(work), straps, every, joint.count_without_pattern)
    if joint.stagger:
        work.specify(subjects.FASTENERS, f"Rows staggered {work.callout(joint.stagger)}")
    work.specify(subjects.FASTENERS, fastener.specification(work))
    describe_slots(work, joint.main, joint.side)
    _describe_the_members(work, joint)
    describe_composites(work, joint, fastener.SHORT_NOUN)
    describe_sheathing(work, joint)
    describe_studs(work, joint)
    service = joint.keys.on(work.draft(), Connection).service
    built_wet, is_wet = service.fabricated == "wet", service.moisture != "dry"
    when_built, in_service = ("may be over" if is_over else "at most" for is_over in (built_wet, is_wet))
    kinds = {wood.is_glulam for wood in joint.woods}
    limit = "16 %" if kinds == {True} else "19 % (glulam 16 %)" if True in kinds else "19 %"
    later = "" if built_wet == is_wet else f"{in_service} {limit} "
    moisture = f"Moisture {when_built} {limit} when built and {later}in service"
    heat = in_words(service.temperature) if service.temperature else work.words(100, TEMPERATURE)
    work.specify(subjects.WOOD, f"{moisture}; sustained temperature at most {heat}.")
    work.premise("Loads", joint.cases.statement)


def _describe_the_members(work: Worksheet, joint: Joint) -> None:
    if glulam := next((wood.lumber for wood in joint.woods if wood.is_glulam), None):
        work.premise("Members", f"The fasteners enter the glulam's {glulam.face}.")
    for wood in joint.woods:
        if not joint.is_between_plies:
            _state_the_plies(work, wood)
        is_edgewise = wood.keys.as_given(common.Member.face) == "narrow" and not wood.is_glulam
        if is_edgewise and wood.role and wood is joint.main and wood.angle == 90 and joint.takes_lateral:
            text = f"The load is assumed to act across the narrow face of the {wood.name}"
            advice = 'For a stud, or any member along the load, give main.angle = "0 deg".'
            work.note(Topic.WARNING, f"{text}.", advice=advice)
    for plate in (member for member in (joint.main, joint.side) if member.material == "steel" and member.t):
        if is_unverified_gauge(plate.keys.as_given(common.Member.thickness).typed):
            work.rely_on(_SHEET_THICKNESS)
    if joint.side.is_absent and joint.is_loaded and not joint.keys.gives(Connection.rating):
        advice = "Give its maker's rating, or describe it in side."
        work.condition("The bracket itself is not checked.", "rating", "side", id="bracket", advice=advice)


def _state_the_plies(work: Worksheet, wood: Member) -> None:
    size = wood.keys.as_given(common.Member.size)
    if not size or (plies := lumber(size).plies) == 1:
        return
    t = wood.keys.as_given(common.Member.thickness) if wood.t else None
    if not (t and at_least(t.magnitude, plies * min(lumber(size).sides)) and wood.keys.face != "narrow"):
        work.note(Topic.ASSUMPTION, f"The fasteners engage one ply of the {wood.name}, and its edges count.")
        return
    work.specify(wood.name, "Plies in contact, and fastened to act as one.")
    if plies == wood.count == 2 and not wood.is_slotted and wood.keys.is_from_its_size(common.Member.thickness):
        work.condition(
            f'"{size}" on each of two sides is assumed to mean four plies in all.',
            "side.size",
            "side.thickness",
            id="plies_on_each_side",
            advice="If there is one on each side, give its size alone; if two, confirm it with side.thickness.",
        )


def list_what_is_not_checked(work: Worksheet, joint: Joint) -> None:
    if any(any(case.force) and case.withdrawal for case in joint.cases.stated):
        work.note(Topic.NOT_CHECKED, "The shear area of a fastener that is loaded at an angle to its axis.", GEOMETRY)
    omissions = joint.fastener.not_checked(joint)
    bearings = [
        joint.bearing(wood, sense)
        for wood in joint.woods
        if not wood.end_grain
        for sense in joint.senses(joint.cases.stated)
    ]
    if joint.takes_lateral and any(bearing.other_end for bearing in bearings):
        omissions.append("The net section of a member in compression.")
    for text in (*omissions, "The members away from the joint."):
        work.note(Topic.NOT_CHECKED, text)
