"""An edge distance "as required", across the grain: the places in the member's depth at which the joint works."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.formula import Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.distance_rules import DistanceRule
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.members import Member
from calcreport.methods.joint.wood.member_checks import is_far_from_the_end
from calcreport.standards.nds.duration import adjusted_strength
from calcreport.standards.nds.editions import NDS
from calcreport.units import at_most

DEPTH_NEAR_END = Formula("d_e = (V*sin(theta)*d**2/(2/3*F_v*n_s*t))**(1/3)", "Depth for shear", NDS.at("Eq. 3.4-6"))
DEPTH = Formula("d_e = V*sin(theta)/(2/3*F_v*n_s*t)", DEPTH_NEAR_END.label, NDS.at("Eq. 3.4-7"))
_MARK = 1 / 16  # of an inch


class EdgeRange(NamedTuple):
    """Of the distance to the edge that `edge_distance` names."""

    least: float
    most: float
    adopted: float  # the end of the range at which the joint is weakest


def edge_range(
    work: Worksheet, placing: Placing, wood: Member, rules: tuple[DistanceRule, DistanceRule]
) -> EdgeRange | None:
    """`rules` are for the loaded edge and the other. None where the width or the group's extent is not known."""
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
        least, most = span(cases, with_shear=True)
        if at_most(least, most):
            return EdgeRange(least, most, most if wood.is_reversed else least)
    least, most = span(stated, with_shear=False)
    if not at_most(least, most):
        return None
    # No place holds the shear, so the best is shown.
    best = room / 2 if len({case.is_reversed for case in stated}) > 1 else least if wood.is_reversed else most
    return EdgeRange(best, best, best)


def _depth_for_shear(work: Worksheet, placing: Placing, wood: Member, case: Case) -> float:
    joint, end = placing.joint, placing.ends.get(wood.table)
    kept, scratch = _depth_kept(placing, wood), work.draft()
    if not (_is_checked_in_shear(placing, wood) and wood.t and (F := wood.strength(scratch, "shear"))):
        return kept
    F_v = adjusted_strength(scratch, joint.keys.is_lrfd, "shear", F, time_factor(scratch, joint.keys, case), "F_v", "")
    sizes = {"V": case.lateral, "theta": wood.angle, "F_v": F_v, "n_s": wood.count, "t": wood.t}
    return max(kept, DEPTH(**sizes) if is_far_from_the_end(wood, end) else DEPTH_NEAR_END(d=wood.d, **sizes))


def _depth_kept(placing: Placing, wood: Member) -> float:
    """Half, so that the load does not hang below the neutral axis. A joint's own default keeps clear of the limit."""
    joint = placing.joint
    if not (wood.d and _is_checked_in_shear(placing, wood)) or joint.exclusion(Exclusions.hung_load, wood):
        return 0
    return (3 / 4 if wood.is_edge_left_open and not joint.may_reverse else 1 / 2) * wood.d.magnitude


def _is_checked_in_shear(placing: Placing, wood: Member) -> bool:
    joint, shear = placing.joint, Exclusions.shear
    return not (wood.end_grain or joint.is_small or joint.exclusion(shear, wood) or joint.is_waived(shear, wood))


def _marked(distance: float) -> float:
    return math.ceil(distance / _MARK - 1e-6) * _MARK
