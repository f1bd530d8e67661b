"""Places the pivot of an overturning moment within the members, for each sense of the moment."""

import math
from dataclasses import replace
from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.prose import ask_for, in_words
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.joint import Pivot
from calcreport.geometry.vectors import Vector, X
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards import subjects
from calcreport.statics.fastener_group import pulled_arms
from calcreport.units import LENGTH, at_least, same

KEY = "layout.lever_arm"


class _Option(NamedTuple):
    """One way in which the pivot may lie, with the longest arm that the members allow there and in reverse."""

    is_side_turned: bool
    direction: Vector
    longest: float
    longest_reversed: float


def typed_arm(joint: Joint) -> Value | None:
    return joint.keys.layout.lever_arm if joint.has_overturning or ends_at_pivot(joint) else None


def ends_at_pivot(joint: Joint) -> bool:
    return any(part.ends_at_pivot for part in joint.keys.parts.values())


def distance_to_pivot(placing: Placing, direction: Vector) -> float:
    """Return how far beyond the holes a member must reach in this direction, if the pivot may lie that way."""
    z = typed_arm(placing.joint)
    return z.magnitude - placing.pattern.extent(X) if z and direction.axis == X else 0


def place_pivots(work: Worksheet, placing: Placing) -> Placing:
    """Check the lever arm against the members, and return the layout with a pivot for each sense."""
    joint = placing.joint
    if not (z := typed_arm(joint)):
        return placing
    # Only a lateral load tells which side of the holes the side member's end is on.
    turns = (False,) if any(case.lateral for case in joint.cases.stated) else (False, True)
    is_positive = any(case.overturning and case.overturning.magnitude > 0 for case in joint.cases.stated)
    is_positive = is_positive or not joint.has_overturning
    ways: tuple[Vector, ...] = (X, -X)
    if ends_at_pivot(joint) and (to_end := joint.axes(joint.side).to_end) in ways:
        turns, ways = (False,), (to_end if is_positive else -to_end,)
    options = [_option(placing, is_turned, way, z.magnitude) for is_turned in turns for way in ways]
    fitting = [option for option in options if at_least(option.longest, z.magnitude)]
    if fitting:
        chosen = min(fitting, key=lambda option: min(option.longest_reversed, z.magnitude))
    else:
        chosen = max(options, key=lambda option: option.longest)
    _check_arm(work, placing, z, chosen.longest)
    if fitting and len({option.is_side_turned for option in fitting}) < len(turns):
        _question_the_ends(work, placing, max(each.longest for each in options if each not in fitting))
    _question_the_widths(work, placing, z)
    if chosen.longest <= 0:
        return placing  # a hole lies outside a member, which is reported with its distances
    own = Pivot(chosen.direction, min(z.magnitude, chosen.longest))
    other = Pivot(-chosen.direction, min(z.magnitude, max(chosen.longest_reversed, joint.D.magnitude / 2)))
    return replace(placing, pivots=(own, other) if is_positive else (other, own), is_side_turned=chosen.is_side_turned)


def _option(placing: Placing, is_side_turned: bool, direction: Vector, arm: float) -> _Option:
    geometry = replace(placing, is_side_turned=is_side_turned).geometry
    # Where the holes' place in a width or a length is not known, the two arms still have to share it.
    outlines = (geometry.main.outline, geometry.side.outline)
    sizes = [each.free_size("edge" if each.to_edge.axis == X else "end") for each in outlines if not each.is_oblique]
    left = min(filter(None, sizes), default=math.inf) + placing.pattern.extent(X) - arm
    return _Option(is_side_turned, direction, geometry.lever(direction), min(geometry.lever(-direction), left))


def _check_arm(work: Worksheet, placing: Placing, z: Value, longest: float) -> None:
    joint = placing.joint
    if math.isfinite(longest) and longest > 0:
        work.maximum(
            "Lever arm within the members",
            z,
            work.cell("z_max", longest, LENGTH, GEOMETRY, _keys(placing)),
            GEOMETRY,
            "The pivot lies beyond where the members touch.",
            id="lever_arm",
            advice=f"Measure {KEY} from the pivot to the last fastener, not to the load.",
            in_working=False,
        )
    if at_least(longest, z.magnitude):
        where = f"{work.callout(z)} from the last {joint.fastener.SHORT_NOUN}"
        work.specify(subjects.ASSEMBLY, f"The members bear on each other at the pivot, {where}.")


def _question_the_ends(work: Worksheet, placing: Placing, longest: float) -> None:
    side, arm = placing.joint.side, work.length(longest, "max")
    finding = f"The lever arm fits only if the {side.name} runs on past the pivot. If it ends there, the arm is {arm}."
    key = f"{side.table}.end_distance"
    work.condition(finding, KEY, key, id="pivot_at_end", advice=f"Shorten {KEY}, or increase {key}.")


def _question_the_widths(work: Worksheet, placing: Placing, z: Value) -> None:
    """State a condition for each member that the lever arm crosses, if its width is not known."""
    joint = placing.joint
    for wood in (wood for wood in joint.woods if not wood.d and joint.runs_across(wood, X)):
        key = f"{wood.table}.width"
        finding = f"The lever arm of {in_words(z)} is not checked against the width of the {wood.name}."
        work.condition(finding, key, id=f"lever_arm_not_checked.{wood.table}", advice=ask_for([key]))


def _keys(placing: Placing) -> frozenset[str]:
    joint = placing.joint
    return keys_of([*placing.ends.values(), *placing.edges.values(), placing.s, joint.main.d, joint.side.d])


def pivot_of(placing: Placing, case: Case) -> Pivot | None:
    return placing.pivots[case.overturning.magnitude < 0] if case.overturning else None


def lever_arm(work: Worksheet, placing: Placing, case: Case) -> Value | None:
    """Return the lever arm of a case's overturning moment, with a step if it is not the one that was typed."""
    z, pivot, joint = typed_arm(placing.joint), pivot_of(placing, case), placing.joint
    if not (z and pivot):
        return None
    if not same(pivot.arm, z.magnitude):
        reason = "In this sense, the members touch no farther than this from the last fastener."
        z = work.adopt("z_max", pivot.arm, LENGTH, "Lever arm available", GEOMETRY, reason, z.keys | _keys(placing))
    if joint.stagger:
        effective = (
            sum(arm**2 for arm in pulled_arms(placing.pattern, pivot).values()) / joint.rows.magnitude / pivot.arm
        )
        reason = "The staggered rows have shorter arms: the mean of the arms' squares, over the longest."
        z = work.adopt("z_e", effective, LENGTH, "Effective lever arm", STATICS, reason, z.keys | joint.stagger.keys)
    return z
