"""Keys, input checks and geometry that the historic methods for bolts and lag screws share."""

import math
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from calcreport.engine.calculation import Value
from calcreport.engine.prose import in_words
from calcreport.geometry.joint import JointGeometry, Layer
from calcreport.geometry.outline import Outline
from calcreport.geometry.pattern import Pattern
from calcreport.geometry.vectors import Vector, X
from calcreport.keys.declaring import Inputs, Key, magnitude_of
from calcreport.methods.common.keys import Joint, Layout, Member, made_of
from calcreport.methods.common.named_joints import arrangement_of
from calcreport.methods.common.named_joints.knife_plate import KNIFE_PLATE
from calcreport.units import at_most

# The keys that every historic method takes for a wood member, and the two that make a side member steel or a pair.
WOOD_MEMBER = (Member.species, Member.grade, Member.incised, Member.size, Member.face, Member.thickness, Member.angle)
SIDE_MEMBER = (Member.material, Member.count)


def refuse_own_statics(joint: Joint) -> None:
    """Refuse a named joint whose loads only an NDS method turns into the forces on its fasteners."""
    if arrangement_of(joint.joint).has_own_statics:
        finding, advice = f'"{joint.joint}" needs an NDS method.', "Use one, or leave out joint."
        raise joint.refusal(Joint.joint, finding, advice, keys=["method"], id="unsupported")


def refuse_unsupported_members(joint: Joint) -> None:
    """Refuse a bolted joint unless its members are wood or steel and the bolts enter side grain."""
    refuse_own_statics(joint)
    if joint.joint == KNIFE_PLATE:
        finding = "This method has no rule for a slotted timber."
        raise joint.refusal(Joint.joint, finding, "Use an NDS method.", keys=["method"], id="unsupported")
    for member, most in ((joint.main, 1), (joint.side, 2)):
        if (member.as_given(Member.count) or 1) > most:
            finding = "This method has no rule for four or more members."
            raise member.refusal(Member.count, finding, "Use an NDS method.", keys=["method"], id="unsupported")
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


def joint_geometry(joint: Joint, per_row: float, woods: Collection[str], side_count: int = 1) -> JointGeometry:
    """Return a joint as its keys give it, with its first wood member level. A table that is not in `woods` is steel."""
    layout = joint.layout
    spacings = magnitude_of(layout.spacing), magnitude_of(layout.row_spacing)
    pattern = Pattern(int(layout.rows.magnitude), int(per_row), *spacings)
    main = _layer(joint.main, X, "main" in woods, pattern)
    side = _layer(joint.side, -X, "side" in woods, pattern)._replace(members=side_count)
    down = (main if "main" in woods else side).outline.to_edge
    return JointGeometry(pattern, main, side, magnitude_of(joint.gap) or 0, down=down)


def _layer(member: Member, force: Vector, is_wood: bool, pattern: Pattern) -> Layer:
    end_grain, width, edge = member.grain == "end", magnitude_of(member.width), magnitude_of(member.edge_distance)
    angle = member.angle.magnitude if is_wood else 0
    axes = Outline.under(force, 90 if end_grain else angle, member.stress == "tension")
    other_edge = width - edge - pattern.extent(axes.to_edge) if width and edge else None
    outline = replace(axes, end=magnitude_of(member.end_distance), edge=edge, other_edge=other_edge, width=width)
    return Layer("wood" if is_wood else "steel", outline, magnitude_of(member.thickness), end_grain=end_grain)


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
