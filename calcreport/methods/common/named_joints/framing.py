"""The parts of a beam to a post, a splice, a sill and a bracket."""

from typing import Any

from calcreport.methods.common.named_joints.part import Part, PartsRule, angle_of, is_stressed, is_wood


def _beam_to_post(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    """Return the main and side parts. The post is the main member, unless an angle or a plate says otherwise."""
    post = Part("post", 0, is_compressed=True, premise="The post is in compression.")
    beam = Part("beam", 90, premise="Downward load bears toward the beam's top edge.")
    if not is_wood(main):
        return Part("post", 90, is_compressed=True), beam
    if not is_wood(side):
        held, other = (post, beam) if angle_of(main, 90) == 0 else (beam, post)
        is_pushed = held is beam or not is_stressed(main, "tension")
        premise = f"The fasteners in the {other.role} are not part of this calc."
        if is_pushed and not is_stressed(side, "tension"):
            premise = f"A positive load pushes the plate between the beam and the post. {premise}"
        return held, Part("plate", 0, is_compressed=is_pushed, premise=premise)
    if (angle_of(main, 0) == 90 and angle_of(side, 0) == 0) or (angle_of(side, 90) == 0 and angle_of(main, 90) > 0):
        return beam, post
    return post, beam


def _splice(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    premise = "The fasteners are those on one side of the splice, and they carry the whole load."
    is_pushed = any(is_wood(each) and is_stressed(each, "compression") for each in (main, side))
    spliced = Part("spliced member", 0, is_compressed=is_pushed and not is_wood(main))
    return spliced, Part("splice plate", 0, is_compressed=is_pushed and not is_wood(side), premise=premise)


def _sill(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    sill = Part("sill", angle_of(side, 0))
    if sill.angle < 90 and is_wood(side):
        premise = "The wall loads the sill along its length, so net section and tear-out do not apply to it."
        sill = sill._replace(waived=("net_section", "row_tear_out", "group_tear_out"), premise=premise)
    is_concrete = getattr(main, "material", None) == "concrete" or _is_unnamed_footing(main, fastener)
    return Part("foundation" if is_concrete else "support", sill.angle), sill


def _is_unnamed_footing(main: Any, fastener: str) -> bool:
    described = ("material", "species", "specific_gravity", "size", "grade")
    return fastener == "bolt" and not any(getattr(main, key, None) for key in described)


def _bracket(main: Any, side: Any, fastener: str) -> tuple[Part, Part]:
    return Part("support", 90), Part("bracket", 90 if is_wood(side) else 0)


JOINTS: dict[str, PartsRule] = {"beam-to-post": _beam_to_post, "splice": _splice, "sill": _sill, "bracket": _bracket}
