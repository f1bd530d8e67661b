"""What the Forest Products Laboratory's methods for bolts and lag screws share."""

import math
from typing import Any

from calcreport.figures import joint as figures
from calcreport.keys.declaring import Inputs, Key, magnitude_of
from calcreport.methods.common.keys import TWO_MATERIALS, Joint, Layout, Member, made_of
from calcreport.units import at_most

# The keys that every historic method takes for a wood member, and the two that make a side member steel or a pair.
WOOD_MEMBER = (Member.species, Member.grade, Member.incised, Member.size, Member.face, Member.thickness, Member.angle)
SIDE_MEMBER = (Member.material, Member.count)


def refuse_other_joints(joint: Joint) -> None:
    """Both methods for bolts take them square to the grain, through wood and steel."""
    for member in (joint.main, joint.side):
        if made_of(member.material) in ("concrete", "panel"):
            raise member.refusal(Member.material, f"this method has no rule for {member.material}. Use an NDS method.")
        refuse_two_materials(member)
        if member.grain == "end":
            raise member.refusal(Member.grain, 'this method has no rule for a bolt along the grain. Give "side".')


def refuse_two_materials(member: Member) -> None:
    if member.material and member.is_described_as_wood:
        raise member.refusal(Member.material, TWO_MATERIALS)


def drawn_member(member: Member, is_wood: bool) -> figures.Member:
    return figures.Member(
        "wood" if is_wood else "steel",
        magnitude_of(member.thickness),
        magnitude_of(member.width),
        angle=member.angle.magnitude if is_wood else 0,
        end_grain=member.grain == "end",
        in_tension=member.stress == "tension",
        end_distance=magnitude_of(member.end_distance),
        edge_distance=magnitude_of(member.edge_distance),
    )


def drawn_pattern(layout: Layout, per_row: float) -> figures.Pattern:
    return figures.Pattern(
        int(layout.rows.magnitude), int(per_row), magnitude_of(layout.spacing), magnitude_of(layout.row_spacing)
    )


def refuse_overlapping_holes(joint: Joint, diameter: float, per_row: float) -> None:
    """A layout that cannot be built must not pass merely because no rule covers it."""
    layout, rows = joint.layout, joint.layout.rows.magnitude
    length = (per_row - 1) * (magnitude_of(layout.spacing) or diameter)
    breadth = (rows - 1) * (magnitude_of(layout.row_spacing) or diameter)
    rooms: list[tuple[Inputs, Key[Any], float]] = [
        (layout, key, diameter) for key, count in ((Layout.spacing, per_row), (Layout.row_spacing, rows)) if count > 1
    ]
    for member in (joint.main, joint.side):
        # The rows run with the load, so they cross a member that lies at an angle to it.
        angle = 0 if member.material else math.radians(member.angle.magnitude)
        rooms.append((member, Member.width, diameter + length * math.sin(angle) + breadth * math.cos(angle)))
        rooms += [(member, key, diameter / 2) for key in (Member.end_distance, Member.edge_distance)]
    for table, key, room in rooms:
        if (given := magnitude_of(table.read(key))) and at_most(given, room):
            raise table.refusal(key, f'"{table.typed(key)}" leaves no room for the bolt holes. Give a larger size.')
