"""Reads a joint's bolts and concrete member as an ACI 318 anchorage, if the program's rules cover them."""

from dataclasses import replace

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import ask_for, listed
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.outline import Outline
from calcreport.methods.common.anchors.keys import AnchorKeys
from calcreport.methods.common.anchors.reading import count_and_spacing, read_anchors, read_sides, unsupported_features
from calcreport.methods.common.anchors.remedies import EXCLUDE_ANCHORAGE
from calcreport.methods.joint.fasteners.steel import BoltKeys
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.member import Member
from calcreport.spec.tables.fields import FAR
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.detailing import check_fit
from calcreport.standards.aci_318.layout import AnchorLayout
from calcreport.standards.limit_states import unless_one
from calcreport.standards.remedies import Remedy

GAP = Formula("s_g = s_oc - (n - 1)*s", "To the next pattern", GEOMETRY)
GIVE_A_REPORT = Remedy(
    "Give fastener.report and its values, or say in exclude.anchorage how it is provided for.",
    ("fastener.report", *EXCLUDE_ANCHORAGE.keys),
)
_OVERLAP = {"anchor_spacing": Remedy("Increase layout.every.", ("layout.every",))}


def read_anchorage(work: Worksheet, placing: Placing, member: Member) -> Anchorage | None:
    """Return the anchorage. If it cannot be checked, state a condition or fail a check, and return None."""
    joint, keys, bolt = placing.joint, member.keys, placing.joint.fastener.steel_rules.anchor
    unsupported = _unsupported_features(placing, member, bolt) if bolt else [f"a {joint.fastener.NOUN}"]
    if unsupported or not bolt:
        finding = f"The concrete is not checked, as its rules here do not cover {listed(unsupported)}."
        remedy = GIVE_A_REPORT if bolt and bolt.is_post_installed and not bolt.has_report else EXCLUDE_ANCHORAGE
        remedy.condition(work, "anchorage_unsupported", finding)
        _list_as_inputs(member, bolt)
        return None
    if missing := _missing_keys(placing, member, bolt):
        finding = "The concrete, with the anchorage in it, is not checked."
        work.condition(finding, *missing, id="anchorage_not_checked", advice=ask_for(missing))
        _list_as_inputs(member, bolt)
        return None
    work.heading("Concrete: the anchors")
    f_c = keys.compressive_strength or keys.crushing_strength
    assert f_c
    layout = _layout(work, placing, member)
    counts = sorted(joint.rows.keys | joint.per_row.keys)
    anchors = read_anchors(work, bolt, keys, f_c, member.t, layout, counts)
    return anchors if anchors and check_fit(work, joint.D, layout, _OVERLAP) else None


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
        "a bolt that passes through it": joint.side.n_s,
        "a staggered or repeated group at an angle to the edges": (
            is_oblique and joint.is_group and (joint.stagger or placing.every)
        ),
    }
    own = [feature for feature, is_present in features.items() if is_present]
    return unsupported_features(bolt, member.keys, joint.gap) + own


def _missing_keys(placing: Placing, member: Member, bolt: BoltKeys) -> list[str]:
    joint, keys = placing.joint, member.keys
    known = {
        keys.dotted(MemberKeys.compressive_strength): keys.compressive_strength or keys.crushing_strength,
        keys.dotted(MemberKeys.depth): keys.depth,
        keys.dotted(MemberKeys.width): member.d or keys.as_given(MemberKeys.edge_distance) == FAR,
        keys.dotted(MemberKeys.edge_distance): isinstance(keys.edge_distance, Value),
        keys.dotted(MemberKeys.end_distance): isinstance(keys.end_distance, Value),
        bolt.dotted(AnchorKeys.anchor): bolt.anchor,
        bolt.dotted(AnchorKeys.effective_embedment): bolt.effective_embedment or bolt.has_report,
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


def _layout(work: Worksheet, placing: Placing, member: Member) -> AnchorLayout:
    """Return the joint's holes within the concrete's sides. A pattern on center repeats along the edges."""
    joint, keys, geometry, axes = placing.joint, member.keys, placing.geometry, outline_of_concrete(placing, member)
    n, n_r = unless_one(joint.per_row), unless_one(joint.rows)
    layout = AnchorLayout({}, n, n and placing.s, n_r, n_r and placing.s_r, joint.stagger, axes=axes)
    if keys.as_given(MemberKeys.angle):
        keys.read(MemberKeys.angle)  # the outline is turned by it
    sides = read_sides(work, layout, keys)
    gap, (count, spacing) = placing.every, count_and_spacing(layout, axes.to_end)
    if gap and count:
        gap = work.solve(GAP, s_oc=gap, n=count, s=spacing)
    if (repeat := geometry.pattern.repeat) and not repeat.dot(axes.to_end):
        finding = "The anchors repeat across the concrete's edges, but are checked as if they repeat along them."
        angle = keys.dotted(MemberKeys.angle)
        work.condition(finding, angle, *EXCLUDE_ANCHORAGE.keys, id="anchorage_repeat", advice=f"Check {angle}.")
    return replace(layout, sides=sides, gap=gap, pivot=geometry.pivot, reversed_pivot=geometry.reversed_pivot)
