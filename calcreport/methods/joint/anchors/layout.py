"""Reads a joint's bolts and concrete member as an ACI 318 anchorage, if the program's rules cover them."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import ask_for, in_words, listed
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.fasteners.steel import BoltKeys
from calcreport.methods.joint.keys.concrete import POST_INSTALLED, AnchorKeys, ConcreteKeys
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.spec.tables.fields import FAR
from calcreport.standards.aci_318.anchorage import Anchorage, Line
from calcreport.standards.aci_318.bolts import AnchorBolt, is_large_enough
from calcreport.standards.aci_318.detailing import check_fit
from calcreport.standards.limit_states import unless_one
from calcreport.standards.remedies import Remedy
from calcreport.units import at_least

OTHER_SIDE = Formula("c = w - c_1 - (n - 1)*s", "", GEOMETRY, optional={"n": 1, "s": 0})
GAP = Formula("s_g = s_oc - (n - 1)*s", "To the next pattern", GEOMETRY)
EXCLUDE_ANCHORAGE = Remedy("Say in exclude.anchorage how it is provided for.", ("exclude.anchorage",))
_OVERLAP = {"anchor_spacing": Remedy("Increase layout.every.", ("layout.every",))}


def read_anchorage(work: Worksheet, placing: Placing, member: Member) -> Anchorage | None:
    """Return the anchorage. If it cannot be checked, state a condition or fail a check, and return None."""
    joint, keys, bolt = placing.joint, member.keys, placing.joint.fastener.steel_rules.anchor
    unsupported = _unsupported_features(joint, member, bolt) if bolt else [f"a {joint.fastener.NOUN}"]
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
    angle = keys.angle.magnitude if keys.gives(MemberKeys.angle) else joint.woods[0].angle
    along, across = _lines(work, placing, member, angle)
    if not check_fit(work, joint.D, along, across, _OVERLAP):
        return None
    choices = ConcreteKeys.cracked, ConcreteKeys.supplementary_reinforcement, ConcreteKeys.edge_bar, MemberKeys.angle
    counts = sorted(joint.rows.keys | joint.per_row.keys)
    return Anchorage(
        joint.D,
        h_ef,
        f_c,
        along,
        across,
        h_a,
        AnchorBolt(bolt.grade, bolt.anchor, bolt.hook_length if bolt.anchor == "hook" else None, bool(bolt.torqued)),
        is_cracked=keys.cracked is not False,
        is_reinforced=bool(keys.supplementary_reinforcement),
        edge_bar=keys.edge_bar or "none",
        exposure=keys.exposure or "weather",
        shear_angle=angle,
        keys=(*keys.paths(*choices), *bolt.paths(BoltKeys.grade, BoltKeys.anchor), *counts),
        placement_keys=(bolt.dotted(BoltKeys.torqued),),
    )


def _unsupported_features(joint: Joint, member: Member, bolt: BoltKeys) -> list[str]:
    given_angle, layout = member.keys.as_given(MemberKeys.angle), joint.keys.layout
    angle = given_angle.magnitude if given_angle else joint.woods[0].angle
    features = {
        "post-installed anchors": bolt.anchor in POST_INSTALLED,
        "lightweight concrete": member.keys.lightweight,
        "a bolt that passes through it": joint.side.n_s,
        "anchors in several rows": joint.has_rows and joint.has_several_in_a_row,
        "a row at an angle to the edges": joint.is_group and (0 < angle < 90 or layout.gives(type(layout).stagger)),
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


def _lines(work: Worksheet, placing: Placing, member: Member, angle: float) -> tuple[Line, Line]:
    """Return the anchors along the concrete's edges and across them. The joint's rows run along the shear."""
    joint, keys = placing.joint, member.keys
    in_a_row, rows = (unless_one(joint.per_row), placing.s), (unless_one(joint.rows), placing.s_r)
    (n, s), (n_x, s_x) = (in_a_row, rows) if angle < 90 else (rows, in_a_row)
    edge, end = keys.edge_distance, keys.end_distance
    assert isinstance(edge, Value) and isinstance(end, Value)
    other_edge = work.solve(OTHER_SIDE.named("c_e2", "Other edge of the concrete"), w=member.d, c_1=edge, n=n_x, s=s_x)
    is_far, other_end = keys.typed(MemberKeys.end_distance) == FAR.typed, None
    if keys.length and is_far:
        finding, other = (
            f'"far" cannot be placed in a length of {in_words(keys.length)}.',
            keys.paths(MemberKeys.length),
        )
        raise keys.refusal(MemberKeys.end_distance, finding, "Give the distance.", keys=other, id="conflict")
    if keys.length:
        other_end = work.solve(OTHER_SIDE.named("c_a2", "Other end of the concrete"), w=keys.length, c_1=end, n=n, s=s)
    gap = joint.keys.layout.every
    if gap and n:
        gap = work.solve(GAP, s_oc=gap, n=n, s=s)
    return Line(None if is_far else end, other_end, n, s, gap), Line(edge, other_edge, n_x, s_x)
