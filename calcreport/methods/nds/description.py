"""What the sheet says of a joint besides its working: on page 1, for the drawings, and as not checked."""

from calcreport.engine.calculation import Topic
from calcreport.engine.worksheet import Worksheet, in_words
from calcreport.methods.common import keys as common
from calcreport.methods.common.situation import list_for_the_drawings, presume_along_the_grain, state_the_joint
from calcreport.methods.nds.editions import NDS
from calcreport.methods.nds.exclusions import Exclusions
from calcreport.methods.nds.joint import Joint
from calcreport.methods.nds.keys import Connection
from calcreport.units import TEMPERATURE

_SHEAR = NDS.at("3.4.3.3")


def describe(work: Worksheet, joint: Joint) -> None:
    built, fastener = joint.keys.off_sheet(common.Joint), joint.fastener
    woods = [getattr(built, wood.table) for wood in joint.woods]
    state_the_joint(work, built, woods, joint.side.count, joint.takes_lateral)
    if joint.takes_lateral and not joint.is_small:
        presume_along_the_grain(work, woods)
    list_for_the_drawings(work, built, fastener.specification(work))
    service = joint.keys.off_sheet(Connection).service
    built_wet, is_wet = service.fabricated == "wet", service.moisture != "dry"
    when_built, in_service = ("may be over" if is_over else "at most" for is_over in (built_wet, is_wet))
    moisture = f"Wood {when_built} 19 % moisture when built, and {in_service} 19 % in service"
    heat = in_words(service.temperature) if service.temperature else work.words(100, TEMPERATURE)
    work.note(Topic.REQUIREMENT, f"{moisture}; sustained temperature at most {heat}.")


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
        (oblique and has_nut, "Shear and tension together in the bolt: each is checked alone.", "12.3.10"),
        (joint.is_pulled and has_nut and "steel" in materials, "Bearing of the plates on the wood.", None),
        (pushed, "The net section of a member in compression.", None),
        (True, "The members away from the joint.", None),
    )
    for applies, text, clause in omissions:
        if applies:
            work.note(Topic.NOT_CHECKED, text, NDS.at(clause) if clause else None)
