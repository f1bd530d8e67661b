"""Where the holes lie across the grain, in members whose edge distance is left "as required".

They are centered, or at the place that is strongest in shear. Members that run side by side share one position.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from calcreport.engine.calculation import Topic
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Vector
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.named_joints.ledgers import LEDGERS
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.distance_rules import DistanceRules
from calcreport.methods.joint.layout.leverage import distance_to_toe
from calcreport.methods.joint.layout.marks import MARK, marks_between
from calcreport.methods.joint.layout.pivots import distance_to_pivot
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.standards.nds import shear
from calcreport.standards.nds.duration import adjusted_strength
from calcreport.units import at_least, at_most

_NOMINAL = 1e-6  # stands for a load that cannot be compared with a strength, so that only its direction counts
Pair = tuple[float, float]  # for the edge that a position is measured from, and for the opposite one


class Position(NamedTuple):
    edge_distance: float
    reason: str


@dataclass(frozen=True)
class _Band:
    """A member's width, with a position measured from one edge of the side member, or else from its own."""

    wood: Member
    width: float
    spread: float
    clear: Pair  # the minimum edge distances
    unhung: Pair  # the edge distances at which no load hangs
    shear: Pair  # the load toward each edge, over the adjusted strength in shear
    is_away_from_end: bool
    typed: float | None
    is_opposite: bool = False  # its `edge_distance` is to the opposite edge
    shift: float = 0  # how far its own edge lies beyond the one that positions are measured from

    def distances(self, position: float) -> Pair:
        return position + self.shift, self.width - self.spread - position - self.shift

    def limits(self, distances: Pair) -> Pair:
        """Return the range of positions that leaves these edge distances. A typed distance allows only its own."""
        if self.typed is not None:
            at = (self.width - self.spread - self.typed if self.is_opposite else self.typed) - self.shift
            return at, at
        return distances[0] - self.shift, self.width - self.spread - distances[1] - self.shift

    def utilization(self, position: float, edge: int) -> float:
        d_e = self.distances(position)[edge] + self.spread
        if not self.shear[edge] or d_e <= 0:
            return 0
        terms = {"F_v": 1, "t": 1, "d_e": d_e, "n_s": None}
        strength = shear.AWAY_FROM_END(**terms) if self.is_away_from_end else shear.NEAR_END(d=self.width, **terms)
        return self.shear[edge] / strength

    def opposite(self) -> "_Band":
        return replace(self, clear=self.clear[::-1], unhung=self.unhung[::-1], shear=self.shear[::-1], is_opposite=True)


class _Found(NamedTuple):
    hangs: bool
    utilization: float
    position: float


def min_edges(placing: Placing, wood: Member, rules: Sequence[DistanceRules]) -> Pair:
    """Return the minimum distance to the edge that `edge_distance` names, and to the other."""
    edges, washer = [each.edges(wood, placing) for each in rules], placing.joint.washer_size(wood) / 2
    return max(washer, *(near.rule.minimum.size for near, _ in edges)), max(
        washer, *(far.rule.minimum.size for _, far in edges)
    )


def find_positions(
    work: Worksheet, placing: Placing, rules: Sequence[DistanceRules], stated: Sequence[DistanceRules]
) -> dict[str, Position]:
    """Return the open edge distances that have room, by table name. `stated` leaves out the presumed reversals."""
    joint = placing.joint
    woods = [
        wood
        for wood in reversed(joint.woods)
        if wood.d and not placing.unknown_spacings(wood) and wood.keys.as_given(MemberKeys.edge_distance) is not None
    ]
    is_open = any(wood.table not in placing.edges for wood in woods)
    across = [joint.axes(wood).to_edge for wood in woods if not wood.is_oblique]
    are_parallel = len(across) == 2 and across[0].axis == across[1].axis
    if are_parallel and is_open and (shared := _place(work, placing, woods, rules, stated)):
        return shared
    positions: dict[str, Position] = {}
    for wood in (wood for wood in woods if wood.table not in placing.edges):
        positions |= _place(work, placing, [wood], rules, stated)
    if are_parallel and _is_flush(placing):
        _state_the_offset(work, placing, positions, across[0], is_open)
    return positions


def _is_flush(placing: Placing) -> bool:
    """Return whether two parallel members are usually flush along an edge, rather than centered on each other."""
    joint = placing.joint
    is_across = joint.takes_lateral and joint.runs_across(joint.side, joint.load_axis)
    return is_across or joint.keys.joint in LEDGERS


def _place(
    work: Worksheet,
    placing: Placing,
    woods: list[Member],
    rules: Sequence[DistanceRules],
    stated: Sequence[DistanceRules],
) -> dict[str, Position]:
    """Place one set of holes in these members. A presumed reversal is given up only if the stated loads need that."""
    cases = placing.joint.cases
    for_stated = _arrangements(work, placing, woods, stated, cases.stated)
    found = {bands: _strongest(bands) for bands in for_stated}
    if len(rules) > len(stated):
        for_all = _arrangements(work, placing, woods, rules, [*cases.stated, *cases.presumed])
        both = {own: (each, _strongest(each)) for own, each in zip(for_stated, for_all, strict=True)}
        holding = {
            each: best
            for own, (each, best) in both.items()
            if best and (alone := found[own]) and (not _is_short(own, best.position) or _is_short(own, alone.position))
        }
        found = dict(holding) or found
    options = [(best, bands) for bands, best in found.items() if best]
    if not options:
        return {}
    best, bands = min(options, key=lambda option: (option[0].hangs, round(option[0].utilization, 9)))
    if best.hangs and len(woods) > 1 and any(band.typed is not None for band in bands):
        return {}  # the typed distance would make the other member's load hang
    if len(woods) > 1 and not any(_holds(bands) for bands in for_stated):
        apart = [_arrangements(work, placing, [wood], stated, cases.stated)[0] for wood in woods]
        if all(map(_holds, apart)):
            text = "The members are taken as flush, which limits their depth in shear. Offset, they would have enough."
            work.note(Topic.WARNING, text)
    place = "strongest in shear" if best.utilization else "as near the middle as the edges allow"
    reason = f"As required: {place}{', with the same holes in both members' * (len(woods) > 1)}."
    if len(woods) > 1 and _is_flush(placing) and placing.joint.keys.joint in LEDGERS:
        work.specify(placing.joint.side.name, f"Top flush with the {placing.joint.main.name}.")
    return {
        band.wood.table: Position(round(band.distances(best.position)[band.is_opposite], 9), reason)
        for band in bands
        if band.typed is None
    }


def _holds(bands: Sequence[_Band]) -> bool:
    best = _strongest(bands)
    return bool(best and not best.hangs and not _is_short(bands, best.position))


def _is_short(bands: Sequence[_Band], position: float) -> bool:
    return not all(at_most(band.utilization(position, edge), 1) for band in bands for edge in (0, 1))


def _arrangements(
    work: Worksheet, placing: Placing, woods: list[Member], rules: Sequence[DistanceRules], cases: Sequence[Case]
) -> list[tuple[_Band, ...]]:
    """Return the ways in which these members can lie on each other."""
    first, *others = (_band(work, placing, wood, rules, cases) for wood in woods)
    if not others:
        return [(first,)]
    joint = placing.joint
    second = others[0] if joint.axes(woods[1]).to_edge == joint.axes(woods[0]).to_edge else others[0].opposite()
    extra = second.width - first.width
    shifts = [0] if joint.keys.joint in LEDGERS else [0, extra / 2, extra] if _is_flush(placing) else [extra / 2]
    return [(first, replace(second, shift=shift)) for shift in dict.fromkeys(shifts)]


def _band(
    work: Worksheet, placing: Placing, wood: Member, rules: Sequence[DistanceRules], cases: Sequence[Case]
) -> _Band:
    assert wood.d
    joint, outline, width = placing.joint, placing.outline(wood), wood.d.magnitude
    spread, (near, far) = placing.pattern.extent(outline.to_edge), min_edges(placing, wood, rules)
    if at_most((to_pivot := distance_to_pivot(placing, outline.to_edge)) + spread + far, width):
        near = max(near, to_pivot)
    near, far = _over_the_concrete(placing, wood, width - spread, (near, far))
    loads = _shear(work.draft(), placing, wood, cases) if rules[0].lateral else (0, 0)
    half = 0 if joint.exclusion(Exclusions.hung_load, wood) else shear.MIN_UNHUNG_DEPTH * width - spread
    unhung = max(near, half * bool(loads[0])), max(far, half * bool(loads[1]))
    clear, unhung = (_under_the_toe(placing, outline.to_edge, width - spread, each) for each in ((near, far), unhung))
    is_away = shear.is_away_from_end(wood.d, placing.ends.get(wood.table))
    return _Band(wood, width, spread, clear, unhung, loads, is_away, outline.edge)


def _under_the_toe(placing: Placing, to_edge: Vector, room: float, clear: Pair) -> Pair:
    """Raise a member's minimum edge distances so that an angle's toe overhangs it as little as they allow."""
    near, far = distance_to_toe(placing, to_edge), distance_to_toe(placing, -to_edge)
    spare = room - MARK  # so that a position on a mark remains
    if near and far:
        near = far = min(near, spare / 2)
    return max(clear[0], min(near, spare - clear[1])), max(clear[1], min(far, spare - clear[0]))


def _over_the_concrete(placing: Placing, wood: Member, room: float, clear: Pair) -> Pair:
    """Raise a member's minimum edge distances so that it overhangs the concrete as little as they allow."""
    joint, to_edge = placing.joint, placing.outline(wood).to_edge
    other = joint.side if wood.table == "main" else joint.main
    if other.material != "concrete":
        return clear
    sides = dict(placing.outline(other).sides.values())
    to_near, to_far = (sides.get(direction) or math.inf for direction in (to_edge, -to_edge))
    near, far = max(clear[0], min(room - to_far, room - clear[1])), max(clear[1], min(room - to_near, room - clear[0]))
    return (near, far) if at_most(near + far, room) else clear


def _shear(draft: Worksheet, placing: Placing, wood: Member, cases: Sequence[Case]) -> Pair:
    """Return the load toward each edge of a member, over its thickness and its adjusted strength in shear."""
    joint, to_edge = placing.joint, placing.joint.axes(wood).to_edge
    if wood.end_grain or joint.exclusion(Exclusions.shear, wood) or joint.is_waived(Exclusions.shear, wood):
        return 0, 0
    if joint.has_moment or not cases:
        bearing = joint.bearing(wood, joint.senses(cases)[0])
        return _NOMINAL * bearing.edge, _NOMINAL * bearing.other_edge
    near = far = 0.0
    F = wood.strength(draft, "shear") if wood.t else None
    for case in cases:
        across = [force.dot(to_edge) for force in joint.forces(case, wood)]
        if not any(across):
            continue
        scale = _NOMINAL
        if F and wood.t_checked:
            time = time_factor(draft, joint.keys, case)
            F_v = adjusted_strength(draft, joint.keys.is_lrfd, "shear", F, time, "F_v", "")
            scale = 1 / (F_v.magnitude * (wood.n_s.magnitude if wood.n_s else 1) * wood.t_checked.magnitude)
        near, far = max(near, max(across) * scale), max(far, -min(across) * scale)
    return near, far


def _strongest(bands: Sequence[_Band]) -> _Found | None:
    """Return the best position, at which no load hangs if there is such a one. Return None if there is no room."""
    for hangs in (False, True):
        limits = [band.limits(band.clear if hangs else band.unhung) for band in bands]
        low, high = max(low for low, _ in limits), min(high for _, high in limits)
        if positions := [low] if low == high else marks_between(low, high):
            break
    else:
        return None

    def toward(edge: int, position: float) -> float:
        return max(band.utilization(position, edge) for band in bands)

    if not any(any(band.shear) for band in bands):
        middle = (bands[0].width - bands[0].spread) / 2
        return _Found(hangs, 0, min(positions, key=lambda position: abs(position - middle)))
    # Moving away from an edge only helps the load toward it, so the best place is where the two edges balance.
    balance = bisect_left(positions, True, key=lambda position: toward(1, position) >= toward(0, position))
    nearest = positions[max(balance - 1, 0) : balance + 1]
    return min(_Found(hangs, max(toward(0, position), toward(1, position)), position) for position in nearest)


def _state_the_offset(
    work: Worksheet, placing: Placing, positions: dict[str, Position], to_edge: Vector, is_open: bool
) -> None:
    """Say how far two parallel members are out of line, for their edge distances to describe the same holes."""
    joint = placing.joint
    known = {table: edge.magnitude for table, edge in placing.edges.items()}
    known |= {table: position.edge_distance for table, position in positions.items()}
    if len(known) < 2:
        return
    assert joint.main.d
    room = joint.main.d.magnitude - placing.pattern.extent(to_edge)
    offset = known["side"] - (known["main"] if joint.axes(joint.main).to_edge == to_edge else room - known["main"])
    if not at_least(abs(offset), MARK):
        return
    side, main, size = joint.side.name, joint.main.name, work.callout(abs(offset))
    if joint.keys.joint in LEDGERS:
        where = f"the top of the {side} {size} {'above' if offset > 0 else 'below'} the top of the {main}"
    else:
        where = f"the loaded edge of the {side} {size} {'beyond' if offset > 0 else 'inside'} the edge of the {main}"
    if not is_open:
        work.specify(joint.side.name, f"The edge distances put {where}.")
        return
    keys = "side.edge_distance", "main.edge_distance"
    work.condition(
        f"No holes suit both members with their edges flush. The layout needs {where}.",
        *keys,
        id="members_offset",
        advice=f"Use fewer or smaller fasteners, or confirm the offset with {keys[0]} and {keys[1]}.",
    )
