"""Turns each member's keys and settled distances into its outline around the holes."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calcreport.engine.calculation import Value
from calcreport.geometry import outline
from calcreport.geometry.joint import Layer
from calcreport.geometry.pattern import Pattern
from calcreport.geometry.vectors import Vector
from calcreport.keys.declaring import Key, magnitude_of
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.spec.tables.fields import FAR


def outline_of(
    joint: Joint, member: Member, pattern: Pattern, ends: Mapping[str, Value], edges: Mapping[str, Value]
) -> Layer:
    """Return a member's layer. A distance that is not among `ends` or `edges` is taken as typed.

    The holes are centered in a plate with no edge distance. Straps have one outline, to their outer edges.
    """
    axes, width = joint.axes(member), magnitude_of(member.d)
    end = magnitude_of(ends.get(member.table)) or _typed(member, MemberKeys.end_distance)
    edge = magnitude_of(edges.get(member.table)) or _typed(member, MemberKeys.edge_distance)
    spread = pattern.extent(axes.to_edge)
    if member.material == "steel" and width:
        if joint.has_rows and joint.keys.layout.as_given(LayoutKeys.plate_per_row):
            spread -= (pattern.rows - 1) * (
                (pattern.row_spacing or 0) - width / pattern.rows
            )  # the gaps between straps
            edge = edge or width / pattern.rows / 2
        elif not edge and spread < width and _is_spread_known(pattern, axes.to_edge):
            edge = (width - spread) / 2
    if member.is_oblique and pattern.extent(axes.to_edge.mirrored) > pattern.extent(axes.to_edge):
        axes = axes.mirrored  # the keys do not tell which way the grain leans, so it is the way that needs more room
        spread = pattern.extent(axes.to_edge)
    if member.end_grain:
        end = (member.breadth.magnitude - pattern.extent(axes.to_end)) / 2 if member.breadth else None
        axes = replace(axes, other_end=end)
    length = None if member.is_wood else _typed(member, MemberKeys.length)
    sides = replace(
        axes,
        end=end,
        other_end=length - end - pattern.extent(axes.to_end) if length and end else axes.other_end,
        edge=edge,
        other_edge=width - edge - spread if width and edge else None,
        width=width,
        length=length,
    )
    if outline.FAR in (edge, _typed(member, MemberKeys.width)):
        sides = replace(sides, other_edge=outline.FAR, width=None)
    if member is joint.side and joint.toe and member.t:
        sides = replace(sides, other_end=joint.toe.b.magnitude + member.t.magnitude / 2)  # the angle's heel
    in_stack = magnitude_of(member.t_inner), magnitude_of(member.recess) or 0, member.is_slotted
    return Layer(member.material, sides, magnitude_of(member.t), member.count, member.end_grain, *in_stack)


def _is_spread_known(pattern: Pattern, direction: Vector) -> bool:
    return bool(pattern.spacing or pattern.per_row == 1 if direction.x else pattern.row_spacing or pattern.rows == 1)


def _typed(member: Member, key: Key[Any]) -> float | None:
    """Return a distance as it was typed, without counting its key as used."""
    given = member.keys.as_given(key)
    return outline.FAR if given == FAR else getattr(given, "magnitude", None)
