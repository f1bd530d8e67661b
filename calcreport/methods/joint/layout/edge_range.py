"""An edge distance "as required", across the grain: the positions in the member's depth at which the joint works."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.standards.nds.duration import adjusted_strength
from calcreport.standards.nds.shear import DEPTH_AWAY_FROM_END, DEPTH_NEAR_END, is_away_from_end
from calcreport.standards.nds.spacing import DistanceRule
from calcreport.units import at_most

_MARK = 1 / 16  # of an inch


class EdgeRange(NamedTuple):
    """The range of the distance to the edge that `edge_distance` names."""

    low: float
    high: float
    adopted: float  # the end of the range at which the joint is weakest


def edge_range(
    work: Worksheet, placing: Placing, wood: Member, rules: tuple[DistanceRule, DistanceRule]
) -> EdgeRange | None:
    """Return the range in which the joint works, or None if the width or the group's extent is unknown.

    `rules` are for the loaded edge and the other.
    """
    if wood.d is None or placing.unknown_spacings(wood):
        return None
    joint, spread = placing.joint, magnitude_of(placing.spread(work, wood)) or 0
    room = wood.d.magnitude - spread
    loaded, unloaded = (max(rule.minimum.size, joint.washer_size(wood) / 2) for rule in rules)

    if joint.is_eccentric:
        return EdgeRange(room / 2, room / 2, room / 2) if at_most(2 * loaded, room) else None

    def span(cases: Sequence[Case], with_shear: bool) -> tuple[float, float]:
        clear = [unloaded, unloaded]  # of the named edge, and of the other
        for case in cases:
            needed = _depth_for_shear(work, placing, wood, case) - spread if with_shear else 0
            clear[case.is_reversed] = max(clear[case.is_reversed], loaded, _marked(needed))
        if cases:
            return clear[0], room - clear[1]
        kept = _depth_kept(placing, wood) - spread if with_shear and wood.is_edge_left_open else 0
        return max(loaded, _marked(kept)), room - unloaded

    stated = [case for case in joint.cases.stated if case.lateral]
    presumed = [case for case in joint.cases.presumed if case.lateral]
    for cases in (stated + presumed, stated):
        low, high = span(cases, with_shear=True)
        if at_most(low, high):
            return EdgeRange(low, high, high if wood.is_reversed else low)
    low, high = span(stated, with_shear=False)
    if not at_most(low, high):
        return None
    # No place holds the shear, so the best is shown.
    best = room / 2 if len({case.is_reversed for case in stated}) > 1 else low if wood.is_reversed else high
    return EdgeRange(best, best, best)


def _depth_for_shear(work: Worksheet, placing: Placing, wood: Member, case: Case) -> float:
    joint, end = placing.joint, placing.ends.get(wood.table)
    kept, draft = _depth_kept(placing, wood), work.draft()
    if not (_is_checked_in_shear(placing, wood) and wood.t and (F := wood.strength(draft, "shear"))):
        return kept
    F_v = adjusted_strength(draft, joint.keys.is_lrfd, "shear", F, time_factor(draft, joint.keys, case), "F_v", "")
    sizes = {"V": case.lateral, "theta": wood.angle, "F_v": F_v, "n_s": wood.count, "t": wood.t}
    return max(
        kept, DEPTH_AWAY_FROM_END(**sizes) if is_away_from_end(wood.d, end) else DEPTH_NEAR_END(d=wood.d, **sizes)
    )


def _depth_kept(placing: Placing, wood: Member) -> float:
    """Return the minimum effective depth: half, so that the load does not hang, or 3/4 by a named joint's default."""
    joint = placing.joint
    if not (wood.d and _is_checked_in_shear(placing, wood)) or joint.exclusion(Exclusions.hung_load, wood):
        return 0
    return (3 / 4 if wood.is_edge_left_open and not joint.may_reverse else 1 / 2) * wood.d.magnitude


def _is_checked_in_shear(placing: Placing, wood: Member) -> bool:
    joint, shear = placing.joint, Exclusions.shear
    return not (wood.end_grain or joint.is_small or joint.exclusion(shear, wood) or joint.is_waived(shear, wood))


def _marked(distance: float) -> float:
    return math.ceil(distance / _MARK - 1e-6) * _MARK
