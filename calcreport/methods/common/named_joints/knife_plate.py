"""The parts of a knife plate: one timber, with a steel plate in each of its slots."""

from typing import Any

from calcreport.methods.common.named_joints.part import Part, PartsRule, angle_of, is_stressed

KNIFE_PLATE = "knife-plate"


def _knife_plate(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    """Return the plate and the timber. The plate stands under a beam or a post, unless its own keys say otherwise."""
    angle = angle_of(side, 0)
    if angle == 90:
        timber = Part("beam", 90, premise="Downward load bears toward the beam's top edge.")
    elif angle == 0 and is_stressed(side, "compression"):
        timber = Part("post", 0, premise="The fasteners carry the whole load, with no bearing on the post's end.")
    else:
        timber = Part("timber", 0)
    is_under = timber.role == "beam" or is_stressed(side, "compression")
    is_pushed = is_under and not is_stressed(main, "tension") and angle_of(main, 0) == 0
    plate = Part("knife plate", 0, is_compressed=is_pushed, premise="A positive load pushes the plate." * is_pushed)
    return plate, timber._replace(is_slotted=True)


JOINTS: dict[str, PartsRule] = {KNIFE_PLATE: _knife_plate}
