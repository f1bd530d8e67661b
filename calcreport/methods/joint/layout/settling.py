"""Reads a joint's distances, and settles those left "as required" as one set of holes through all the members.

An end distance or a spacing is the least that gives the full value, rounded up to a mark. None depends on the size of
the load.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.distance_rules import DistanceRules, distance_rules, strictest
from calcreport.methods.joint.layout.leverage import distance_to_toe
from calcreport.methods.joint.layout.marks import MARK, marked_up, marks_between
from calcreport.methods.joint.layout.pivots import distance_to_pivot, place_pivots
from calcreport.methods.joint.layout.placing import SPACING_KEYS, Placing
from calcreport.methods.joint.layout.position import find_positions, min_edges
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.spec.tables.fields import AsRequired
from calcreport.standards import subjects
from calcreport.standards.nds import nail_spacing, spacing, tear_out
from calcreport.standards.nds.spacing import DistanceRule, Required
from calcreport.units import LENGTH, at_least, at_most, same


class _Choice(NamedTuple):
    size: float
    reason: str
    source: Source


def settle_layout(work: Worksheet, joint: Joint, dowel: DowelBearing | None) -> Placing:
    """Return the joint's layout, for the stated loads and for any that are presumed to reverse."""
    stated = joint.senses(joint.cases.stated)
    senses = dict.fromkeys(stated + joint.senses([*joint.cases.stated, *joint.cases.presumed]))
    rules = [distance_rules(joint, dowel, sense) for sense in senses]
    placing = _settle_spacings(work, joint, rules, rules[: len(stated)])
    placing = _settle_ends(work, placing, rules)
    placing = _settle_edges(work, placing, rules, rules[: len(stated)])
    return place_pivots(work, placing)


def has_end(joint: Joint, wood: Member) -> bool:
    return not (wood.end_grain or joint.is_waived(Exclusions.end_distance, wood))


def _settle_spacings(
    work: Worksheet, joint: Joint, rules: Sequence[DistanceRules], stated: Sequence[DistanceRules]
) -> Placing:
    layout, empty = joint.keys.layout, Placing(joint)
    given = {axis: layout.read(key) for axis, key in SPACING_KEYS.items() if empty.count(axis).magnitude > 1}
    typed = {axis: value for axis, value in given.items() if isinstance(value, Value)}
    needed = {axis: _spacing_needed(joint, rules, axis) for axis in given if isinstance(given[axis], AsRequired)}

    def placed(choices: dict[Vector, _Choice]) -> Placing:
        values = typed | {axis: work.cell("s", each.size, LENGTH, GEOMETRY) for axis, each in choices.items()}
        return Placing(joint, values.get(X), values.get(Y))

    chosen = {axis: _marked(joint, *each) for axis, each in needed.items()}
    exact = {axis: _marked(joint, *each, is_exact=True) for axis, each in needed.items()}
    if chosen != exact and not _fits(placed(chosen), stated) and _fits(placed(exact), stated):
        chosen = exact
    if not (joint.fastener.has_binding_distances or _fits(placed(chosen), stated)):
        chosen = next((each for each in _closed_up(joint, chosen) if _fits(placed(each), stated)), chosen)
    across = joint.load_axis.turned(90).axis
    if across in chosen and (wider := _widened(work, placed(chosen), rules, across)):
        for size in (wider - step * MARK for step in range(round((wider - chosen[across].size) / MARK))):
            trial = chosen | {across: _Choice(size, "As required, and widened against group tear-out.", GEOMETRY)}
            if _fits(placed(trial), rules):
                chosen = trial
                break
    values = typed | {axis: _adopt(work, layout, SPACING_KEYS[axis], None, each) for axis, each in chosen.items()}
    placing = Placing(joint, values.get(X), values.get(Y))
    if joint.stagger and placing.s and at_least(joint.stagger.magnitude, placing.s.magnitude):
        finding = f"{in_words(joint.stagger)} is not less than the spacing in a row, {in_words(placing.s)}."
        raise refusal("layout.stagger", finding, "Half of that is usual.", keys=["layout.spacing"], id="conflict")
    return placing


def _spacing_needed(joint: Joint, rules: Sequence[DistanceRules], axis: Vector) -> tuple[DistanceRule, Required]:
    rule, D = strictest(each.spacing(axis) for each in rules), joint.D.magnitude
    needs = [rule.for_full_value, Required("room for the washer", joint.washer_size(None))]
    if "concrete" in joint.materials:
        needs.append(Required("4D, for the concrete", spacing.DIAMETERS(k=4, D=D)))
    elif "steel" in joint.materials and (axis == X or not Placing(joint).has_plate_per_row):
        needs.append(Required("3D, for the plate", spacing.DIAMETERS(k=3, D=D)))
    if axis == X and (bend := joint.side.bend) and bend.shape == "tee" and joint.per_row.magnitude == 2:
        between = 2 * bend.b.magnitude + joint.t_s.magnitude
        needs.append(Required("two bending arms, and a stem as thick as the plate", between))
    required = max(needs, key=lambda each: each.size)
    if axis == X and joint.stagger and at_least(joint.stagger.magnitude, required.size):
        required = Required("twice the stagger", 2 * joint.stagger.magnitude)
    return rule, required


def _marked(joint: Joint, rule: DistanceRule, required: Required, is_exact: bool = False) -> _Choice:
    size = required.size if is_exact else marked_up(required.size)
    verb = "required" if joint.fastener.has_binding_distances else "advised"
    return _Choice(
        size, f"As {verb}: {required.text}{'' if same(size, required.size) else ', rounded up'}.", rule.source
    )


def _closed_up(joint: Joint, advised: dict[Vector, _Choice]) -> Iterator[dict[Vector, _Choice]]:
    """Yield ever closer spacings across the grain, down to the one that is advised between rows."""
    closest = marked_up(nail_spacing.advised("rows", joint.D.magnitude, False, False).minimum.size)
    axes = [axis for axis in advised if any(joint.runs_across(wood, axis) for wood in joint.woods)]
    widest = max((advised[axis].size for axis in axes), default=0)
    for size in reversed(marks_between(closest, widest)):
        closer = _Choice(size, "The advised spacing does not fit. This is the largest that does.", GEOMETRY)
        yield advised | {axis: closer for axis in axes if advised[axis].size > size > _stagger_along(joint, axis)}


def _stagger_along(joint: Joint, axis: Vector) -> float:
    return joint.stagger.magnitude if joint.stagger and axis == X else 0


def _fits(placing: Placing, rules: Sequence[DistanceRules]) -> bool:
    """Return whether the pattern leaves its edge distances in every member, and is within the maximum spread."""
    joint = placing.joint
    for wood in joint.woods:
        spread = placing.pattern.extent(placing.outline(wood).to_edge)
        near, far = min_edges(placing, wood, rules)
        near = getattr(wood.keys.as_given(MemberKeys.edge_distance), "magnitude", near)
        if wood.d and not at_most(near + spread + far, wood.d.magnitude):
            return False
        is_free = joint.is_small or joint.is_waived(Exclusions.spread, wood)
        if not (is_free or at_most(spread, spacing.max_spread(joint.fastener.TYPE, False, False)[0])):
            return False
    return True


def _widened(work: Worksheet, placing: Placing, rules: Sequence[DistanceRules], across: Vector) -> float | None:
    """Return the row spacing at which the rows of a joint in line no longer tear out as a group, if it is free."""
    joint, draft, along = placing.joint, work.draft(), placing.joint.load_axis
    is_free = all(
        wood.d and wood.leaves_open(MemberKeys.edge_distance) and not joint.runs_across(wood, along)
        for wood in joint.woods
    )
    if not is_free or joint.materials != {"wood"} or joint.is_small or not rules[0].lateral or len(rules[-1].sense) > 1:
        return None
    sizes, s = [0.0], placing.spacing(along)
    for wood in (wood for wood in joint.woods if any(joint.bearing(wood, each.sense).end for each in rules)):
        F_v, F_t, end = (
            wood.strength(draft, "shear"),
            wood.strength(draft, "tension"),
            _end(draft, placing, wood, rules),
        )
        a = getattr(wood.keys.as_given(MemberKeys.end_distance), "magnitude", end.size)
        if F_v and F_t and not joint.is_waived(Exclusions.group_tear_out, wood):
            terms = {"D_h": joint.fastener.hole(draft), "n": placing.count(along), "a": a, "s": s or a}
            sizes.append(tear_out.BALANCED_ROW_SPACING(F_v=F_v, F_t=F_t, **terms))
    return marked_up(min(max(sizes), spacing.max_spread(joint.fastener.TYPE, False, False)[0]))


def _settle_ends(work: Worksheet, placing: Placing, rules: Sequence[DistanceRules]) -> Placing:
    joint, key = placing.joint, MemberKeys.end_distance
    ends, minimums = {}, set()
    for wood in (wood for wood in joint.woods if has_end(joint, wood)):
        if joint.takes_lateral and any(joint.bearing(wood, each.sense).is_along for each in rules):
            wood.keys.read(MemberKeys.stress)  # it has set the member's axes, so it is listed as used
        if isinstance(given := wood.keys.read(key), AsRequired):
            ends[wood.table] = _adopt(work, wood.keys, key, wood, _end(work, placing, wood, rules), is_minimum=True)
            minimums.add(wood.keys.dotted(key))
        elif given:
            ends[wood.table] = given
    return replace(placing, ends=ends, minimums=frozenset(minimums))


def _end(work: Worksheet, placing: Placing, wood: Member, rules: Sequence[DistanceRules]) -> _Choice:
    joint, rule = placing.joint, strictest(each.end(work, wood) for each in rules)
    needs = (
        rule.for_full_value,
        Required("room for the washer", joint.washer_size(wood) / 2),
        Required("as far as the pivot", distance_to_pivot(placing, joint.axes(wood).to_end)),
        Required("as far as the toe", distance_to_toe(placing, joint.axes(wood).to_end)),
    )
    return _marked(joint, rule, max(needs, key=lambda each: each.size))


def _settle_edges(
    work: Worksheet, placing: Placing, rules: Sequence[DistanceRules], stated: Sequence[DistanceRules]
) -> Placing:
    joint, edges, minimums = placing.joint, {}, set(placing.minimums)
    nearest = {wood.table: rules[0].edges(wood, placing)[0] for wood in joint.woods}
    keys = {table: MemberKeys.edge_distance.named(label=edge.label) for table, edge in nearest.items()}
    given = {wood.table: wood.keys.read(keys[wood.table]) for wood in joint.woods}
    typed = {table: edge for table, edge in given.items() if isinstance(edge, Value)}
    positions = find_positions(work, replace(placing, edges=typed), rules, stated)
    for wood in joint.woods:
        key, rule = keys[wood.table], strictest(each.edges(wood, placing)[0].rule for each in rules)
        if position := positions.get(wood.table):
            edges[wood.table] = _adopt(work, wood.keys, key, wood, _Choice(*position, rule.source))
        elif isinstance(given[wood.table], AsRequired):
            washer = Required("room for the washer", joint.washer_size(wood) / 2)
            toe = Required("as far as the toe", distance_to_toe(placing, joint.axes(wood).to_edge))
            choice = _marked(joint, rule, max(rule.minimum, washer, toe, key=lambda each: each.size))
            edges[wood.table] = _adopt(work, wood.keys, key, wood, choice, is_minimum=True)
            minimums.add(wood.keys.dotted(key))
    return replace(placing, edges=typed | edges, minimums=frozenset(minimums))


def _adopt(
    work: Worksheet, keys: Inputs, key: Key[Any], wood: Member | None, choice: _Choice, is_minimum: bool = False
) -> Value:
    """Take a settled distance as a step, and list it for the drawings."""
    name = f"{key.label}, {wood.label}" if wood else key.label
    work.specify(
        wood.name if wood else subjects.FASTENERS,
        f"{key.label} {work.callout(choice.size, 'min' if is_minimum else '')}",
    )
    symbol = key.symbol.format(wood.letter if wood else "")
    with work.printing_if_used():
        return work.adopt(symbol, choice.size, LENGTH, name, choice.source, choice.reason, keys.paths(key))
