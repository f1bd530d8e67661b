"""What the sheet says of a joint besides its working: on page 1, for the drawings, and as not checked."""

from calcreport.engine.calculation import Topic
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common import keys as common
from calcreport.methods.common.situation import list_for_the_drawings, presume_along_the_grain, state_the_joint
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.spec.stock import lumber
from calcreport.standards.nds.editions import NDS
from calcreport.units import TEMPERATURE, at_least

_SHEAR = NDS.at("3.4.3.3")


def describe(work: Worksheet, joint: Joint) -> None:
    built, fastener = joint.keys.on(work.draft(), common.Joint), joint.fastener
    woods = [getattr(built, wood.table) for wood in joint.woods]
    state_the_joint(work, built, woods, joint.side.count, joint.takes_lateral)
    if joint.takes_lateral and not joint.is_small:
        presume_along_the_grain(work, woods)
    list_for_the_drawings(work, built, fastener.specification(work))
    _describe_the_members(work, joint)
    service = joint.keys.on(work.draft(), Connection).service
    built_wet, is_wet = service.fabricated == "wet", service.moisture != "dry"
    when_built, in_service = ("may be over" if is_over else "at most" for is_over in (built_wet, is_wet))
    kinds = {wood.is_glulam for wood in joint.woods}
    most = "16 %" if kinds == {True} else "19 % (glulam 16 %)" if True in kinds else "19 %"
    moisture = f"Wood {when_built} {most} moisture when built, and {in_service} {most} in service"
    heat = in_words(service.temperature) if service.temperature else work.words(100, TEMPERATURE)
    work.note(Topic.REQUIREMENT, f"{moisture}; sustained temperature at most {heat}.")


def _describe_the_members(work: Worksheet, joint: Joint) -> None:
    for wood in joint.woods:
        if wood.lumber and wood.is_glulam:
            work.situation += f" The fasteners enter the glulam's {wood.lumber.face}." * (
                "glulam" not in work.situation
            )
        _state_the_plies(work, wood)
        is_edgewise = wood.keys.as_given(common.Member.face) == "narrow" and not wood.is_glulam
        if is_edgewise and wood.role and wood is joint.main and wood.angle == 90 and joint.takes_lateral:
            text = f"The load is taken across the narrow face of the {wood.name}"
            work.note(Topic.WARNING, f'{text}. For a stud, or any member along the load, give main.angle = "0 deg".')
    if joint.side.is_absent and joint.is_loaded and not joint.keys.gives(Connection.rating):
        work.condition(
            "The bracket itself is not checked. Give its maker's rating, or describe it in side.", "rating", "side"
        )


def _state_the_plies(work: Worksheet, wood: Member) -> None:
    size = wood.keys.as_given(common.Member.size)
    if not size or (plies := lumber(size).plies) == 1:
        return
    if not (wood.t and at_least(wood.t.magnitude, plies * min(lumber(size).sides)) and wood.keys.face != "narrow"):
        work.note(Topic.ASSUMPTION, f"The fasteners have hold of one ply of the {wood.name}, and its edges count.")
        return
    work.note(Topic.REQUIREMENT, f"The plies of the {wood.name} in contact, and fastened to act as one.")
    if plies == wood.count == 2 and wood.keys.is_from_its_size(common.Member.thickness):
        work.condition(
            f'With side.count = 2, "{size}" is taken as two plies on each side, four in all. '
            "If there is one on each side, give its size alone; if two, confirm it with side.thickness.",
            "side.size",
            "side.thickness",
        )


def list_what_is_not_checked(work: Worksheet, joint: Joint) -> None:
    materials, lateral, has_nut = joint.materials, joint.takes_lateral, not joint.fastener.HAS_POINT
    if (
        lateral
        and joint.main.end_grain
        and not joint.is_small
        and not joint.excludes(work, Exclusions.shear, "Shear at the end grain", _SHEAR, joint.main)
    ):
        text = "Shear and splitting of the main member at its end grain are not checked."
        work.condition(f"{text} Say in main.exclude.shear how they are provided for.", "main.exclude.shear")
    oblique = any(case.lateral and case.withdrawal for case in joint.cases.stated)
    pushed = [wood for wood in joint.woods if lateral and wood.loaded_along and not wood.in_tension]
    omissions = (
        (oblique, "The shear area of a fastener that is loaded at an angle to its axis.", "12.5.1"),
        (joint.is_pulled and has_nut and "steel" in materials, "Bearing of the plates on the wood.", None),
        (pushed, "The net section of a member in compression.", None),
        (True, "The members away from the joint.", None),
    )
    for applies, text, clause in omissions:
        if applies:
            work.note(Topic.NOT_CHECKED, text, NDS.at(clause) if clause else None)
