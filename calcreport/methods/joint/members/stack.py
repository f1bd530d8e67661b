"""The members along a fastener: the leaves of a slotted timber, and each member's thickness and share of the load.

Side and main members alternate, starting with a side member. The two at the faces are outer, and the rest are inner.
"""

from collections.abc import Callable
from dataclasses import replace

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.meaning import NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.named_joints.knife_plate import KNIFE_PLATE
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.keys.slots import SlotKeys
from calcreport.methods.joint.members.member import Member
from calcreport.standards import subjects
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.yield_modes import MODES
from calcreport.units import INCH, at_least, at_most

# Takes a way to calculate the thickness of the whole stack, and returns the depth at each face that does not bear.
Recess = Callable[[Worksheet, Callable[[], Value]], Value | None]

_LEAVES = MODES.inferred(
    Rule(
        "R242",
        "The NDS has no rule for a slotted timber. Its leaves are taken as side members, less any countersink or "
        "shortfall of a pin, and half of the slot's clearance as a gap on each side of the plate.",
    )
)
_EQUAL_PLANES = NDS.at("12.3.9").inferred(
    Rule(
        "R243",
        "With four or more members, the shear planes share the load equally, so an inner member takes twice as much "
        "as an outer one. Group action uses the sum of the members' areas.",
    )
)
SLOT = Formula("w_sl = t + 1/8", "Width of a slot", GEOMETRY, {"w_sl": INCH, "t": INCH})
CLEARANCE = Formula("g = (w - t)/2", "Gap on each side of a plate", _LEAVES)
SLOT_SPACING = Formula("s_sl = t/2", "Slot spacing", GEOMETRY)
LEAF = Formula("t_l = (t - s - w)/2 - c", "Outer leaf", _LEAVES, optional={"s": 0, "c": 0})
MIDDLE_LEAF = Formula("t_li = s - w", "Middle leaf", _LEAVES)
OUTER_MEMBER = Formula("t_o = t - c", "Thickness that bears", GEOMETRY)
PLANES = Formula("n_v = n_m + n_s - 1", "Shear planes", GEOMETRY)
INNER_SHARE = Formula("n_i = n_v/2", "Load over an inner member's share", _EQUAL_PLANES)
TOTAL = Formula("t_all = n_o*t_o + n_i*t_i", "Total thickness", GEOMETRY, optional={"n_o": 1, "n_i": 1})
THROUGH = Formula(
    "t_j = n_s*t_s + n_m*t_m + n_v*g + t_sh",
    "Thickness of the joint",
    GEOMETRY,
    optional={"n_s": 1, "n_m": 1, "n_v": 1, "g": 0, "t_sh": 0},
)
_TIMBER = 4.5  # in; a member this thick is more often slotted than paired


def stack_up(work: Worksheet, calc: Connection, main: Member, side: Member, recess: Recess) -> tuple[Member, Member]:
    """Return the members, which are as typed, with the thicknesses that bear and their shares of the load."""
    if side.is_slotted:
        side = _cut_slots(work, calc, main, side, recess)
    planes = side.n
    if main.n:
        planes = work.solve(PLANES, n_m=main.n, n_s=side.n)
    is_odd = side.count > main.count
    main, side = replace(main, outer=int(not is_odd), n_v=planes), replace(side, outer=1 + is_odd, n_v=planes)
    if not side.is_slotted:
        _question_a_pair(work, main, side)
        terms = {"n_s": side.n, "t_s": side.t, "n_m": main.n, "t_m": main.t, "n_v": planes}
        terms["t_sh"] = calc.sheathing.thickness if calc.sheathing.is_given else None
        if c := recess(work, lambda: work.solve(THROUGH, g=calc.gap, **terms)):
            main, side = (_recessed(work, calc, each, c) for each in (main, side))
    return _with_share(work, main), _with_share(work, side)


def _cut_slots(work: Worksheet, calc: Connection, plate: Member, timber: Member, recess: Recess) -> Member:
    t, t_p = timber.t, plate.t
    assert t and t_p
    w = calc.read(SlotKeys.slot) or work.solve(SLOT, t=t_p)
    if not at_least(w.magnitude, t_p.magnitude):
        finding, advice = f"{in_words(w)} is narrower than the plate.", f"Give at least {in_words(t_p)}."
        raise calc.refusal(SlotKeys.slot, finding, advice, keys=["main.thickness"], id="conflict")
    s = t_inner = None
    if plate.n:
        s = calc.read(SlotKeys.slot_spacing) or work.solve(SLOT_SPACING, "The middle leaf is twice an outer one.", t=t)
        if at_most(s.magnitude, w.magnitude):
            finding, advice = "leaves no wood between the slots.", "Space them farther apart, in a thicker timber."
            raise calc.refusal(SlotKeys.slot_spacing, finding, advice, keys=["slot", "side.thickness"], id="conflict")
        t_inner = work.solve(MIDDLE_LEAF, s=s, w=w)
    c = recess(work, lambda: t)
    leaf = work.result("leaf", work.solve(LEAF, t=t, s=s, w=w, c=c), NEITHER)
    if at_most(leaf.magnitude, 0):
        raise _no_wood_error(timber, leaf)
    g = None if at_most(w.magnitude, t_p.magnitude) else work.solve(CLEARANCE, w=w, t=t_p)
    _question_the_grain(work, timber)
    n = work.inline(Constant("n_s", str(plate.count + 1), "Leaves", GEOMETRY))
    return replace(timber, t=leaf, n=n, t_inner=t_inner, recess=c, clearance=g)


def _no_wood_error(wood: Member, t: Value) -> Exception:
    finding, advice = "leaves no wood at the faces for the fasteners to bear on.", "Check the sizes along the fastener."
    return wood.keys.refusal(MemberKeys.thickness, finding, advice, keys=sorted(t.keys), id="conflict")


def _question_the_grain(work: Worksheet, timber: Member) -> None:
    """State a condition if nothing says whether the timber is a tie, a post or a beam."""
    if timber.keys.as_given(MemberKeys.angle).is_default and not timber.keys.gives(MemberKeys.stress):
        finding = "The load is assumed along the grain of the timber, where wood is strongest."
        advice = 'Give side.angle = "90 deg" for a beam, or side.stress for a post or a tie.'
        work.condition(finding, "side.angle", "side.stress", id="angle_assumed", advice=advice)


def _question_a_pair(work: Worksheet, main: Member, side: Member) -> None:
    """Point to the named joint, where two side members on a steel plate are likely to be one slotted timber."""
    if not (main.material == "steel" and side.material == "wood" and side.n and side.t):
        return
    is_confirmed = side.keys.gives(MemberKeys.size) and not side.keys.is_from_its_size(MemberKeys.thickness)
    if is_confirmed or not at_least(side.t.magnitude, 3):
        return
    finding = f"The side members are taken as {side.count} separate pieces, each {work.length(side.t.magnitude)} thick."
    advice = (
        f'For one timber with a slot, give joint = "{KNIFE_PLATE}" and remove side.count. '
        "If they are separate, confirm it by giving both side.size and side.thickness."
    )
    if side.is_glulam or at_least(side.t.magnitude, _TIMBER):
        work.condition(finding, "joint", "side.size", "side.thickness", id="separate_timbers", advice=advice)
    else:
        work.note(Topic.WARNING, finding, advice=advice)


def _recessed(work: Worksheet, calc: Connection, member: Member, c: Value) -> Member:
    if not member.outer:
        return member
    if member.material not in ("wood", "panel"):
        finding = f"is at a face of the joint, where the {calc.fastener.NOUN} must bear on all of it."
        advice = "Remove the countersink, or run the fastener through."
        raise member.keys.refusal(MemberKeys.material, finding, advice, keys=sorted(c.keys), id="conflict")
    formula = OUTER_MEMBER.named(f"t_{member.letter}o", f"{OUTER_MEMBER.label}, outer {member.table}")
    t = work.solve(formula, t=member.t, c=c)
    if at_most(t.magnitude, 0):
        raise _no_wood_error(member, t)
    return replace(member, t=t, t_inner=member.t if member.count > member.outer else None, recess=c)


def _with_share(work: Worksheet, member: Member) -> Member:
    """Return the member with the piece that is thinnest for its share, and with the thickness of all its pieces."""
    t, n_v, inner = member.t, member.n_v, member.count - member.outer
    if not (t and n_v and n_v.magnitude > 2):
        return replace(member, n_s=member.n)
    t_inner = member.t_inner or t
    if member.t_inner:
        n_o, n_i = (work.inline(Constant(*each, "", GEOMETRY)) for each in (("n_o", "2"), ("n_in", str(inner))))
        terms = {"n_o": n_o if member.outer > 1 else None, "n_i": n_i if inner > 1 else None}
        with work.printing_if_used():
            t_all = work.solve(TOTAL.named(f"t_{member.letter}_all"), t_o=t, t_i=t_inner, **terms)
        member = replace(member, t_all=t_all)
    if member.outer and at_most(2 * t.magnitude, t_inner.magnitude):
        work.rely_on(_EQUAL_PLANES)
        return replace(member, n_s=n_v)
    reason = "An inner member takes the load of two planes, and governs its kind."
    n_s = work.once((n_v, INNER_SHARE), lambda: work.solve(INNER_SHARE, reason, n_v=n_v))
    return replace(member, n_s=n_s, t_governing=t_inner)


def describe_slots(work: Worksheet, plate: Member, timber: Member) -> None:
    """State a slotted timber on page 1, and list its slots for the drawings."""
    if not (timber.is_slotted and plate.t):
        return
    w = plate.t.magnitude + 2 * (timber.clearance.magnitude if timber.clearance else 0)
    if timber.t_inner:
        slots = f"Two slots {work.callout(w)} wide at {work.callout(timber.t_inner.magnitude + w)} o.c."
    else:
        slots = f"One slot {work.callout(w)} wide"
    work.specify(timber.name, f"{slots}, centered")
    work.premise("Joint", f"The {timber.name} is one piece, slotted into {'three' if plate.n else 'two'} leaves.")


def specify_countersink(work: Worksheet, c: Value | None) -> None:
    if c:
        work.specify(subjects.HOLES, f"Countersunk {work.callout(c, 'max')} in each face")
