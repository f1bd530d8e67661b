"""Keys, input checks and drawings that the historic methods for bolts and lag screws share."""

import math
from typing import Any

from calcreport.engine.calculation import Value
from calcreport.engine.prose import in_words
from calcreport.figures import joint as figures
from calcreport.keys.declaring import Inputs, Key, magnitude_of
from calcreport.methods.common.keys import Joint, Layout, Member, made_of
from calcreport.units import at_most

# The keys that every historic method takes for a wood member, and the two that make a side member steel or a pair.
WOOD_MEMBER = (Member.species, Member.grade, Member.incised, Member.size, Member.face, Member.thickness, Member.angle)
SIDE_MEMBER = (Member.material, Member.count)


def refuse_unsupported_members(joint: Joint) -> None:
    """Refuse a bolted joint unless its members are wood or steel and the bolts enter side grain."""
    for member in (joint.main, joint.side):
        if made_of(member.material) in ("concrete", "panel"):
            finding = f"This method has no rule for {member.material}."
            raise member.refusal(Member.material, finding, "Use an NDS method.", keys=["method"], id="unsupported")
        if member.material and member.is_described_as_wood:
            raise member.two_materials_error()
        if member.grain == "end":
            finding = "This method has no rule for a bolt along the grain."
            raise member.refusal(Member.grain, finding, 'Give "side".', id="unsupported")


def refuse_swapped_strengths(
    table: Inputs, along_key: Key[Any], along: Value, across_key: Key[Any], across: Value
) -> None:
    """Refuse a strength across the grain that exceeds the strength along it."""
    if not at_most(across.magnitude, along.magnitude):
        finding = (
            f"{in_words(across)} is above {along_key.name}, {in_words(along)}, but wood is strongest along the grain."
        )
        raise table.refusal(
            across_key, finding, "Swap the two, or correct one.", keys=table.paths(along_key), id="conflict"
        )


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
    """Refuse holes that overlap or do not fit a member. These methods have no spacing rules to catch them."""
    layout, rows = joint.layout, joint.layout.rows.magnitude
    length = (per_row - 1) * (magnitude_of(layout.spacing) or diameter)
    breadth = (rows - 1) * (magnitude_of(layout.row_spacing) or diameter)
    minimums: list[tuple[Inputs, Key[Any], float]] = [
        (layout, key, diameter) for key, count in ((Layout.spacing, per_row), (Layout.row_spacing, rows)) if count > 1
    ]
    for member in (joint.main, joint.side):
        # The rows run with the load, so they cross a member that lies at an angle to it.
        angle = 0 if member.material else math.radians(member.angle.magnitude)
        minimums.append((member, Member.width, diameter + length * math.sin(angle) + breadth * math.cos(angle)))
        minimums += [(member, key, diameter / 2) for key in (Member.end_distance, Member.edge_distance)]
    for table, key, minimum in minimums:
        if (given := magnitude_of(table.read(key))) and at_most(given, minimum):
            raise table.refusal(
                key,
                f'"{table.typed(key)}" leaves no room for the bolt holes.',
                "Give a larger size.",
                id="out_of_range",
            )
