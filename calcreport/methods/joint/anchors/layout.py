"""Reads a joint's bolts and concrete member as an ACI 318 anchorage, if the program's rules cover them."""

from dataclasses import replace

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import ask_for, in_words, listed
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.outline import Outline, Side
from calcreport.geometry.vectors import Vector
from calcreport.methods.joint.fasteners.steel import BoltKeys
from calcreport.methods.joint.keys.concrete import POST_INSTALLED, AnchorKeys, ConcreteKeys
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.member import Member
from calcreport.spec.tables.fields import FAR
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.bolts import AnchorBolt, is_large_enough
from calcreport.standards.aci_318.detailing import check_fit
from calcreport.standards.aci_318.layout import AnchorLayout
from calcreport.standards.limit_states import unless_one
from calcreport.standards.remedies import Remedy
from calcreport.units import at_least

OTHER_SIDE = Formula("c = w - c_1 - (n - 1)*s", "", GEOMETRY, optional={"n": 1, "s": 0})
OTHER_SIDE_OF_SPREAD = Formula("c = w - c_1 - w_a", "", GEOMETRY)
GAP = Formula("s_g = s_oc - (n - 1)*s", "To the next pattern", GEOMETRY)
EXCLUDE_ANCHORAGE = Remedy("Say in exclude.anchorage how it is provided for.", ("exclude.anchorage",))
_OVERLAP = {"anchor_spacing": Remedy("Increase layout.every.", ("layout.every",))}


def read_anchorage(work: Worksheet, placing: Placing, member: Member) -> Anchorage | None:
    """Return the anchorage. If it cannot be checked, state a condition or fail a check, and return None."""
    joint, keys, bolt = placing.joint, member.keys, placing.joint.fastener.steel_rules.anchor
    unsupported = _unsupported_features(placing, member, bolt) if bolt else [f"a {joint.fastener.NOUN}"]
    if unsupported or not bolt:
        finding = f"The concrete is not checked, as its rules here do not cover {listed(unsupported)}."
        EXCLUDE_ANCHORAGE.condition(work, "anchorage_unsupported", finding)
        _list_as_inputs(member, bolt)
        return None
    if missing := _missing_keys(placing, member, bolt):
        finding = "The concrete, with the anchorage in it, is not checked."
        work.condition(finding, *missing, id="anchorage_not_checked", advice=ask_for(missing))
        _list_as_inputs(member, bolt)
        return None
    work.heading("Concrete: the anchors")
    h_ef, h_a, f_c = bolt.effective_embedment, keys.depth, keys.compressive_strength or keys.crushing_strength
    assert h_ef and h_a and f_c and bolt.anchor
    _require_consistent_depths(member, bolt, h_ef, h_a)
    layout = _layout(work, placing, member)
    if not check_fit(work, joint.D, layout, _OVERLAP):
        return None
    choices = ConcreteKeys.cracked, ConcreteKeys.supplementary_reinforcement, ConcreteKeys.edge_bar, MemberKeys.angle
    counts = sorted(joint.rows.keys | joint.per_row.keys)
    return Anchorage(
        joint.D,
        h_ef,
        f_c,
        layout,
        h_a,
        AnchorBolt(bolt.grade, bolt.anchor, bolt.hook_length if bolt.anchor == "hook" else None, bool(bolt.torqued)),
        is_cracked=keys.cracked is not False,
        is_reinforced=bool(keys.supplementary_reinforcement),
        edge_bar=keys.edge_bar or "none",
        exposure=keys.exposure or "weather",
        keys=(*keys.paths(*choices), *bolt.paths(BoltKeys.grade, BoltKeys.anchor), *counts),
        placement_keys=(bolt.dotted(BoltKeys.torqued),),
    )


def outline_of_concrete(placing: Placing, member: Member) -> Outline:
    """Return the concrete's outline, turned so that a positive load on the anchors acts toward +x or +y."""
    geometry = placing.geometry
    if member.table == "main":
        return geometry.main.outline
    outline = geometry.side.outline
    return replace(outline, to_end=-outline.to_end, to_edge=-outline.to_edge)


def _unsupported_features(placing: Placing, member: Member, bolt: BoltKeys) -> list[str]:
    joint, is_oblique = placing.joint, outline_of_concrete(placing, member).is_oblique
    features = {
        "post-installed anchors": bolt.anchor in POST_INSTALLED,
        "lightweight concrete": member.keys.lightweight,
        "a bolt that passes through it": joint.side.n_s,
        "a staggered or repeated group at an angle to the edges": (
            is_oblique and joint.is_group and (joint.stagger or placing.every)
        ),
        "a stand-off or grout": joint.gap,
        "bolts under 1/2 in": not is_large_enough(joint.D),
    }
    return [feature for feature, is_present in features.items() if is_present]


def _missing_keys(placing: Placing, member: Member, bolt: BoltKeys) -> list[str]:
    joint, keys = placing.joint, member.keys
    known = {
        keys.dotted(MemberKeys.compressive_strength): keys.compressive_strength or keys.crushing_strength,
        keys.dotted(MemberKeys.depth): keys.depth,
        keys.dotted(MemberKeys.width): member.d,
        keys.dotted(MemberKeys.edge_distance): isinstance(keys.edge_distance, Value),
        keys.dotted(MemberKeys.end_distance): isinstance(keys.end_distance, Value),
        bolt.dotted(AnchorKeys.anchor): bolt.anchor,
        bolt.dotted(AnchorKeys.effective_embedment): bolt.effective_embedment,
        "layout.spacing": placing.s or not joint.has_several_in_a_row,
        "layout.row_spacing": placing.s_r or not joint.has_rows,
    }
    missing = [key for key, is_known in known.items() if not is_known]
    if missing and not joint.keys.is_lrfd:
        pairs = (
            (JointLoadKeys.lateral, JointLoadKeys.factored_lateral),
            (JointLoadKeys.withdrawal, JointLoadKeys.factored_withdrawal),
        )
        combined = [load for load in joint.keys.load if not load.gives(JointLoadKeys.kind)]
        missing += [
            load.dotted(key) for load in combined for part, key in pairs if load.gives(part) and not load.gives(key)
        ]
    return missing


def _list_as_inputs(member: Member, bolt: BoltKeys | None) -> None:
    """List an unchecked anchorage's keys among the inputs, so that they raise no conditions of their own."""
    member.keys.show(MemberKeys.depth)
    member.keys.show(MemberKeys.length)
    if bolt:
        bolt.show(AnchorKeys.effective_embedment)


def _require_consistent_depths(member: Member, bolt: BoltKeys, h_ef: Value, h_a: Value) -> None:
    assert member.t
    embedment, other = f"the embedment, {in_words(member.t)}", member.keys.paths(MemberKeys.thickness)
    if at_least(h_ef.magnitude, member.t.magnitude):
        finding = f"is to the bearing face of the head or hook, so it must be less than {embedment}."
        raise bolt.refusal(AnchorKeys.effective_embedment, finding, keys=other, id="conflict")
    if at_least(member.t.magnitude, h_a.magnitude):
        finding = f"is along the bolt, so it must be more than {embedment}."
        raise member.keys.refusal(ConcreteKeys.depth, finding, keys=other, id="conflict")


def _layout(work: Worksheet, placing: Placing, member: Member) -> AnchorLayout:
    """Return the joint's holes within the concrete's sides. A pattern on center repeats along the edges."""
    joint, keys, geometry, axes = placing.joint, member.keys, placing.geometry, outline_of_concrete(placing, member)
    n, n_r = unless_one(joint.per_row), unless_one(joint.rows)
    layout = AnchorLayout({}, n, n and placing.s, n_r, n_r and placing.s_r, joint.stagger, axes=axes)
    if keys.as_given(MemberKeys.angle):
        keys.read(MemberKeys.angle)  # the outline is turned by it
    edge, end = keys.edge_distance, keys.end_distance
    assert isinstance(edge, Value) and isinstance(end, Value) and member.d
    sides: dict[Side, Value] = {"edge": edge}
    sides["other_edge"] = _other_side(work, layout, "edge", "c_e2", member.d, edge)
    if keys.typed(MemberKeys.end_distance) != FAR.typed:
        sides["end"] = end
    elif keys.length:
        finding, other = (
            f'"far" cannot be placed in a length of {in_words(keys.length)}.',
            keys.paths(MemberKeys.length),
        )
        raise keys.refusal(MemberKeys.end_distance, finding, "Give the distance.", keys=other, id="conflict")
    if keys.length:
        sides["other_end"] = _other_side(work, layout, "end", "c_a2", keys.length, end)
    gap, (count, spacing) = placing.every, _row(layout, axes.to_end)
    if gap and count:
        gap = work.solve(GAP, s_oc=gap, n=count, s=spacing)
    if (repeat := geometry.pattern.repeat) and not repeat.dot(axes.to_end):
        finding = "The anchors repeat across the concrete's edges, but are checked as if they repeat along them."
        angle = keys.dotted(MemberKeys.angle)
        work.condition(finding, angle, *EXCLUDE_ANCHORAGE.keys, id="anchorage_repeat", advice=f"Check {angle}.")
    return replace(layout, sides=sides, gap=gap, pivot=geometry.pivot, reversed_pivot=geometry.reversed_pivot)


def _row(layout: AnchorLayout, direction: Vector) -> tuple[Value | None, Value | None]:
    """Return the count and the spacing of the anchors along x or y."""
    return (layout.n, layout.s) if direction.x else (layout.n_r, layout.s_r)


def _other_side(work: Worksheet, layout: AnchorLayout, side: Side, symbol: str, size: Value, given: Value) -> Value:
    """Calculate the distance to the side that is opposite the given one, from the concrete's width or length."""
    direction, label = layout.outward(side), f"Other {side} of the concrete"
    if layout.pattern.count > 1 and direction.x and (direction.y or layout.stagger):
        w_a = layout.length(
            work, f"w_{side}", f"Spread of the anchors, {side} to {side}", layout.pattern.extent(direction)
        )
        return work.solve(OTHER_SIDE_OF_SPREAD.named(symbol, label), w=size, c_1=given, w_a=w_a)
    n, s = _row(layout, direction)
    return work.solve(OTHER_SIDE.named(symbol, label), w=size, c_1=given, n=n, s=s)
