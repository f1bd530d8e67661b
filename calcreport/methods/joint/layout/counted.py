"""Small fasteners that are given by their number alone, with no pattern."""

import math

from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds import nail_spacing

_PATTERN = (LayoutKeys.rows, LayoutKeys.per_row, LayoutKeys.spacing, LayoutKeys.row_spacing, LayoutKeys.stagger)
_GIVE_A_PATTERN = "Give layout.rows and layout.per_row instead."


def check_count(work: Worksheet, joint: Joint) -> None:
    """Refuse a count where the checks need a pattern, and question one that the members' overlap cannot hold."""
    layout = joint.keys.layout
    if not layout.gives(LayoutKeys.count):
        return
    if typed := [layout.dotted(key) for key in _PATTERN if layout.gives(key)]:
        finding = f"is for fasteners with no pattern, but {typed[0]} is given."
        raise layout.refusal(LayoutKeys.count, finding, "Keep one of the two.", keys=typed, id="conflict")
    keys = layout.paths(LayoutKeys.rows, LayoutKeys.per_row)
    if joint.fastener.has_binding_distances or not joint.is_small:
        finding = f"gives no pattern, but this {joint.fastener.NOUN} has distances that must be checked."
        raise layout.refusal(LayoutKeys.count, finding, _GIVE_A_PATTERN, keys=keys, id="unsupported")
    if joint.is_eccentric or joint.has_overturning:
        finding = "gives no pattern, but a moment or a transverse load needs one."
        raise layout.refusal(LayoutKeys.count, finding, _GIVE_A_PATTERN, keys=keys, id="unsupported")
    if joint.per_row.magnitude > (room := _room(joint)):
        finding = (
            f"The members' overlap has room for about {room:.0f} {joint.fastener.SHORT_NOUN}s at the advised spacings."
        )
        work.condition(finding, *layout.paths(LayoutKeys.count), *keys, id="count_may_not_fit", advice=_GIVE_A_PATTERN)


def _room(joint: Joint) -> float:
    """Return how many fasteners fit at the advised distances, where the members or the spacing on center limit it."""
    D, every = joint.D.magnitude, joint.keys.layout.every
    along, across, edge = (
        nail_spacing.advised(name, D, joint.side.material == "steel", joint.fastener.has_bored_holes).minimum.size
        for name in ("along", "rows", "edge")
    )
    # Each fastener takes a cell of the two spacings, and half a cell may lie outside the outer lines.
    margin = 2 * edge - across
    bands = [max(member.d.magnitude - margin, 0) for member in (joint.main, joint.side) if member.d]
    sine = abs(joint.axes(joint.main).to_end.dot(joint.axes(joint.side).to_edge))
    areas = [min(bands) * every.magnitude] if bands and every else []
    if len(bands) == 2 and sine > 0:
        areas.append(bands[0] * bands[1] / sine)
    if joint.main.d and joint.main.breadth:
        areas.append(bands[0] * max(joint.main.breadth.magnitude - margin, 0))  # the end face
    return max(1, math.floor(min(areas) / (along * across))) if areas else math.inf
