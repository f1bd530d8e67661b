"""The anchors as they are described: whether ACI 318's rules cover them, and where they lie in the concrete."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Sketch, Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import ask_for, in_words, listed
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.anchors.description import SETTLE, anchor_bolt, anchor_figure, describe_anchors
from calcreport.methods.joint.keys.concrete import CAST_IN, POST_INSTALLED, AnchorKeys, ConcreteKeys
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.spec.tables.fields import FAR
from calcreport.standards.aci_318 import ACI, anchorage, limits, tension
from calcreport.standards.aci_318.anchorage import SIZES, Anchorage, Line
from calcreport.standards.aisc_360.bolts import GRADES
from calcreport.standards.limit_states import several
from calcreport.units import AREA, LENGTH, STRESS, at_least, at_most

OTHER_SIDE = Formula("c = w - c_1 - (n - 1)*s", "", GEOMETRY, optional={"n": 1, "s": 0})
GAP = Formula("s_g = s_oc - (n - 1)*s", "To the next pattern", GEOMETRY)
_ROUNDING = 0.0021
_SMALLER = "No values are held for this diameter. Those of the next smaller inch size are the safer."


class Embedded(NamedTuple):
    member: Member
    anchors: Anchorage
    angle: float  # of the shear to the edges
    A_se: Value
    f_uta: Value
    A_brg: Value | None  # None for a hook
    e_h: Value | None
    end_that_counts: Value | None  # for shear toward it, or beside it


def embed(work: Worksheet, placing: Placing, member: Member, cases: Sequence[Case]) -> Embedded | None:
    """None, with a condition or a failed check, if the anchors cannot be checked."""
    joint, keys = placing.joint, member.keys
    if beyond := _beyond_the_rules(joint, member):
        work.condition(
            f"The concrete is not checked, as its rules here do not cover {beyond}. {SETTLE}", "exclude.anchorage"
        )
        _acknowledge(joint, member)
        return None
    if missing := _missing(placing, member):
        work.condition(f"The concrete, with the anchorage in it, is not checked. {ask_for(missing)}", *missing)
        _acknowledge(joint, member)
        return None
    work.heading("Concrete: the anchors")
    bolt = anchor_bolt(joint)
    h_ef, h_a, f_c = bolt.effective_embedment, keys.depth, keys.compressive_strength or keys.crushing_strength
    assert member.t and h_ef and h_a and f_c
    if at_least(h_ef.magnitude, member.t.magnitude):
        message = (
            f"is to the bearing face of the head or hook, so it must be less than the embedment, {in_words(member.t)}."
        )
        raise bolt.refusal(AnchorKeys.effective_embedment, message)
    if at_least(member.t.magnitude, h_a.magnitude):
        raise keys.refusal(
            ConcreteKeys.depth, f"is along the bolt, so it must be more than the embedment, {in_words(member.t)}."
        )
    if not at_least(f_c.magnitude, anchorage.WEAKEST):
        work.limit(
            "Strength of the concrete",
            work.cell("f_c_min", anchorage.WEAKEST, STRESS, ACI.at("17.3.1")),
            f_c,
            ACI.at("17.3.1"),
        )
    angle = keys.angle.magnitude if keys.gives(MemberKeys.angle) else joint.woods[0].angle
    if not (lines := _lines(work, placing, member, angle)):
        return None
    is_capped = not at_most(f_c.magnitude, anchorage.STRONGEST.magnitude)
    anchors = Anchorage(
        joint.D,
        h_ef,
        work.constant(anchorage.STRONGEST) if is_capped else f_c,
        *lines,
        h_a,
        is_headed=bolt.anchor != "hook",
        is_cracked=keys.cracked is not False,
        is_reinforced=bool(keys.supplementary_reinforcement),
        edge_bar=keys.edge_bar or "none",
    )
    work.show(Sketch(anchor_figure(joint, member, anchors, angle, cases)))
    _least_distances(work, joint, member, anchors)
    describe_anchors(work, joint, member, anchors, f_c, angle, cases)
    end = anchors.along.nearer
    if end and anchors.along.gap and anchors.along.gap.magnitude < end.magnitude:
        # The next pattern would share a breakout from so far. Nearer, the end one is weaker, and stands alone.
        end = anchors.along.gap
    return Embedded(member, anchors, angle, *_hardware(work, joint), end)


def _beyond_the_rules(joint: Joint, member: Member) -> str:
    bolt, D = joint.fastener.steel_rules.anchor, joint.D.magnitude
    if bolt is None:
        return f"a {joint.fastener.NOUN}"
    given = member.keys.as_given(MemberKeys.angle)
    angle = given.magnitude if given else joint.woods[0].angle
    outside = {
        "post-installed anchors": bolt.anchor in POST_INSTALLED,
        "lightweight concrete": member.keys.lightweight,
        "a bolt that passes through it": joint.side.n_s,
        "anchors in several rows": joint.has_rows and joint.has_several_in_a_row,
        "a row at an angle to the edges": joint.is_group
        and (0 < angle < 90 or joint.keys.layout.gives(type(joint.keys.layout).stagger)),
        "a stand-off or grout": joint.gap,
        "bolts under 1/2 in": not at_least(D, SIZES[0].diameter - _ROUNDING),
    }
    reasons = [reason for reason, applies in outside.items() if applies]
    return listed(reasons) if reasons else ""


def _missing(placing: Placing, member: Member) -> list[str]:
    joint, keys = placing.joint, member.keys
    bolt = anchor_bolt(joint)
    known = {
        keys.dotted(MemberKeys.compressive_strength): keys.compressive_strength or keys.crushing_strength,
        keys.dotted(MemberKeys.depth): keys.depth,
        keys.dotted(MemberKeys.width): member.d,
        keys.dotted(MemberKeys.edge_distance): isinstance(keys.edge_distance, Value),
        keys.dotted(MemberKeys.end_distance): isinstance(keys.end_distance, Value),
        "fastener.anchor": bolt.anchor,
        "fastener.effective_embedment": bolt.effective_embedment,
        "layout.spacing": placing.s or not joint.has_several_in_a_row,
        "layout.row_spacing": placing.s_r or not joint.has_rows,
    }
    missing = [key for key, is_known in known.items() if not is_known]
    if missing and not joint.keys.is_lrfd:
        pairs = (
            (JointLoadKeys.lateral, JointLoadKeys.factored_lateral),
            (JointLoadKeys.withdrawal, JointLoadKeys.factored_withdrawal),
        )
        typed = [load for load in joint.keys.load if not load.gives(JointLoadKeys.kind)]
        missing += [
            load.dotted(key) for load in typed for part, key in pairs if load.gives(part) and not load.gives(key)
        ]
    return missing


def _acknowledge(joint: Joint, member: Member) -> None:
    """The one condition covers all that was typed of the anchorage."""
    member.keys.show(MemberKeys.depth)
    member.keys.show(MemberKeys.length)
    if bolt := joint.fastener.steel_rules.anchor:
        bolt.show(AnchorKeys.effective_embedment)


def _lines(work: Worksheet, placing: Placing, member: Member, angle: float) -> tuple[Line, Line] | None:
    """Along the edges, and across them. Rows lie along the shear."""
    joint, keys = placing.joint, member.keys
    in_a_row, of_rows = (several(joint.per_row), placing.s), (several(joint.rows), placing.s_r)
    (n, s), (n_x, s_x) = (in_a_row, of_rows) if angle < 90 else (of_rows, in_a_row)
    edge, end = keys.edge_distance, keys.end_distance
    assert isinstance(edge, Value) and isinstance(end, Value)
    other_edge = work.solve(OTHER_SIDE.named("c_e2", "Other edge of the concrete"), w=member.d, c_1=edge, n=n_x, s=s_x)
    is_far, other_end = keys.typed(MemberKeys.end_distance) == FAR.typed, None
    if keys.length and is_far:
        raise keys.refusal(
            MemberKeys.end_distance,
            f'"far" cannot be placed in a length of {in_words(keys.length)}. Give the distance.',
        )
    if keys.length:
        other_end = work.solve(OTHER_SIDE.named("c_a2", "Other end of the concrete"), w=keys.length, c_1=end, n=n, s=s)
    if any(side and at_most(side.magnitude, joint.D.magnitude / 2) for side in (edge, other_edge, end, other_end)):
        text = "The distances put an anchor outside the concrete. Correct them, or its width or length."
        work.fail("Anchors within the concrete", text, GEOMETRY)
        return None
    gap = joint.keys.layout.every
    if gap and n:
        gap = work.solve(GAP, s_oc=gap, n=n, s=s)
    if gap and gap.magnitude <= joint.D.magnitude:
        work.fail("Spacing of the anchors", "The patterns run into each other. Increase layout.every.", GEOMETRY)
        return None
    return Line(None if is_far else end, other_end, n, s, gap), Line(edge, other_edge, n_x, s_x)


def _least_distances(work: Worksheet, joint: Joint, member: Member, anchors: Anchorage) -> None:
    bolt = anchor_bolt(joint)
    D, remedy, lines = joint.D.magnitude, "The anchors are not permitted with less.", (anchors.along, anchors.across)
    if spacings := [each for line in lines for each in (line.s, line.gap) if each]:
        least = work.cell("s_a_min", (6 if bolt.torqued else 4) * D, LENGTH, limits.DISTANCES)
        provided = min(spacings, key=lambda each: each.magnitude)
        work.limit("Spacing of the anchors", least, provided, limits.DISTANCES, remedy, in_working=False)
    nearest = min((side for line in lines for side in line.sides), key=lambda side: side.magnitude)
    cover, exposure = limits.cover(member.keys.exposure or "weather", D), member.keys.dotted(MemberKeys.exposure)
    size, source = (max(6 * D, cover), limits.TORQUED) if bolt.torqued else (cover, limits.COVER)
    remedy += "" if bolt.torqued or member.keys.exposure else f" If the concrete is sheltered, say so in {exposure}."
    least = work.cell("c_min", size, LENGTH, source)
    work.limit("Edge distance in the concrete", least, nearest, source, remedy, in_working=False)
    work.note(Topic.CONFIRM, source.note, source)
    if at_least(nearest.magnitude, size) and not at_least(nearest.magnitude - D / 2, cover):
        clear = work.rounded(nearest.magnitude - D / 2, LENGTH)
        work.note(
            Topic.WARNING,
            f"The anchor has {clear} of clear cover, where a bar needs {work.words(cover, LENGTH)}.",
            limits.COVER,
        )


def _hardware(work: Worksheet, joint: Joint) -> tuple[Value, Value, Value | None, Value | None]:
    bolt = anchor_bolt(joint)
    assert bolt.anchor
    listed = [each for each in SIZES if each.diameter <= joint.D.magnitude + _ROUNDING][-1]
    is_listed = abs(listed.diameter - joint.D.magnitude) <= _ROUNDING
    thread, head = (
        ACI.at(place) if is_listed else ACI.at(place).inferred(_SMALLER) for place in ("17.6.1.2", "17.6.3")
    )
    D = joint.D if is_listed else work.inline(Constant("D_in", f"{listed.diameter:g}", "", thread, LENGTH))
    n_t = work.inline(Constant("n_t", listed.threads, "", thread))
    A_se = work.solve(
        tension.EFFECTIVE_AREA.named(source=thread), f"{listed.threads} threads to the inch.", D=D, n_t=n_t
    )
    f_uta = work.constant(anchorage.TENSILE_STRENGTHS[bolt.grade], f"{GRADES[bolt.grade].name}, which is ductile.")
    if bolt.anchor == "hook":
        return A_se, f_uta, None, bolt.hook_length
    area = Constant(
        "A_brg", listed.hex if bolt.anchor == "hex" else listed.heavy_hex, "Bearing area of the head", head, AREA
    )
    return A_se, f_uta, work.constant(area, f"{CAST_IN[bolt.anchor].capitalize()}."), None
