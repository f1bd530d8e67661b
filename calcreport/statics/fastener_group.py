"""Shares the loads on a pattern among its fasteners."""

from typing import NamedTuple

from calcreport.geometry.joint import Pivot
from calcreport.geometry.pattern import Pattern
from calcreport.geometry.vectors import Vector


class Share(NamedTuple):
    hole: Vector
    force: Vector


def polar_moment(pattern: Pattern) -> float:
    return sum(hole.dot(hole) for hole in pattern.holes)


def share_shear(pattern: Pattern, force: Vector, moment: float = 0) -> list[Share]:
    """Share a force and a moment about the centroid by the elastic method. A single point takes no moment."""
    J, direct = polar_moment(pattern), force.times(1 / pattern.count)
    return [Share(hole, direct.plus(hole.turned(90).times(moment / J if J else 0))) for hole in pattern.holes]


def pulled_arms(pattern: Pattern, pivot: Pivot) -> dict[int, float]:
    """Return the lever arm of the last fastener of each row, by its index. One beyond the pivot is not pulled."""
    last = 0 if pivot.direction.x > 0 else pattern.per_row - 1
    arms = {at: pivot.arm_of(pattern, pattern.holes[at]) for at in range(last, pattern.count, pattern.per_row)}
    return {at: arm for at, arm in arms.items() if arm > 0}


def share_pull(pattern: Pattern, pull: float, moment: float = 0, pivot: Pivot | None = None) -> list[float]:
    """Return the pull on each fastener. The last one of each row takes the moment, in proportion to its arm."""
    arms = pulled_arms(pattern, pivot) if pivot and moment else {}
    squares = sum(arm**2 for arm in arms.values()) or 1
    return [pull / pattern.count + abs(moment) * arms.get(at, 0) / squares for at in range(pattern.count)]
