"""Reads a joint's steel member as a bolted plate, and words the advice that names its keys.

A positive load pushes the plate of a beam-to-post joint, unless the post or the plate is in tension. It stresses a
splice plate as it does the wood, or both ways if their keys disagree. It pulls a steel bracket, ledger or sill, or acts
both ways if that has a buckling length or the wood is in compression. It pulls any other plate on wood in tension along
it, and otherwise acts both ways, since the plate may hang or stand.
"""

from collections.abc import Sequence
from dataclasses import replace

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.prose import ask_for
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.outline import FAR
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.common.named_joints.ledgers import LEDGERS
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.loads import JointLoadKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.aisc_360 import AISC
from calcreport.standards.remedies import Remedy
from calcreport.standards.steel.demands import SteelLoad
from calcreport.standards.steel.layout import BoltedPlate, PlateLayout, lay_out_plate
from calcreport.standards.steel.materials import STEELS, is_sheet, select_codes
from calcreport.standards.steel.pattern import DesignBasis, Pattern
from calcreport.standards.steel.plates import Buckling, PlateAction, plate_forces
from calcreport.units import LENGTH

_EXCLUDE_BENDING = "Say in exclude.plate_bending how it is provided for"
_FROM_THE_SLOT = AISC.at("J4.4").inferred(
    Rule(
        "R250",
        "Unless it is given, a knife plate's buckling length is twice the distance from its last fastener out of the "
        "timber, and at least the spacing. Its support must then be no farther than that distance from the timber.",
    )
)
_FROM_THE_STEM = Formula(
    "L_b = 2*b",
    "Buckling length",
    AISC.at("J4.4").inferred(
        Rule("R251", "A tee or an angle is loaded at its stem, so its buckling length is twice the bending arm.")
    ),
)
_LOADED_AT_THE_FASTENERS = ("bracket", *LEDGERS, "sill")  # these have no free length, unless one is given


def lay_out(
    work: Worksheet, placing: Placing, member: Member, pattern: Pattern, basis: DesignBasis, is_sheared: bool
) -> PlateLayout | None:
    """Check the plate's distances. Return None if it has no strength in its plane to check."""
    joint, action = placing.joint, read_action(placing.joint, member)
    keys, steel, fastener = member.keys, STEELS[member.keys.material or ""], joint.fastener.steel_rules
    assert member.t
    remedies = {"plate_too_thin": Remedy("Say in exclude.plate how it is provided for.", ("exclude.plate",))}
    if not (codes := select_codes(work, steel, member.t, remedies)):
        return None
    is_one_per_row = placing.has_plate_per_row
    axis = _axis(joint, member)
    signs = [case.force.dot(axis) for case in (*joint.cases.stated, *joint.cases.presumed)]
    is_pushed = any(action.pushes(sign < 0) for sign in signs if sign) if signs else action.pushes(False)
    e, c = (each if isinstance(each, Value) else None for each in (keys.end_distance, keys.edge_distance))
    plate = BoltedPlate(
        steel,
        member.t,
        pattern._replace(stagger=joint.stagger if pattern.g and not is_one_per_row else None),
        joint.D,
        fastener.plate_hole(work, codes.is_sheet, is_sheared),
        member.n_s,
        is_one_per_row,
        member.d,
        e=e,
        c=c,
        is_turned=axis == Y,
        settled_e=magnitude_of(placing.ends.get(member.table)),
        bears_both_ways=is_pushed or action.is_crosswise or joint.has_moment,
        is_axially_loaded=not _skew(joint, member),
        end_symbol=f"a_{member.letter}",
        end_keys=(keys.dotted(MemberKeys.end_distance),),
        keys=(keys.dotted(MemberKeys.material), *["layout.plate_per_row"] * joint.has_rows),
    )
    # The length is used only with an end distance, and one is calculated only for holes that fit.
    if keys.gives(MemberKeys.length) and (e or (is_sheared and lay_out_plate(work.draft(), plate, basis))):
        plate = replace(plate, length=keys.length)
    lacks = {
        keys.dotted(MemberKeys.width): not member.d,
        "layout.spacing": pattern.lacks_spacing,
        "layout.row_spacing": pattern.lacks_row_spacing and not is_one_per_row,
    }
    if missing := tuple(key for key, is_missing in lacks.items() if is_missing):
        remedies["plate_not_fully_checked"] = Remedy(ask_for(missing), missing)
    width = keys.dotted(MemberKeys.width)
    remedies["straps_overlap"] = Remedy(f"Correct {width}, which is their total.", (width, "layout.row_spacing"))
    heading = "" if is_sheared or fastener.is_checked_in_tension else "Steel: the plate"
    return lay_out_plate(work, plate, basis, is_sheared, remedies, heading)


def read_action(joint: Joint, member: Member) -> PlateAction:
    """Return how a positive load along the plate stresses it."""
    axis, skew = _axis(joint, member), _skew(joint, member)
    in_shear = member.role == "bracket" or skew > 0
    if skew == 90:
        return PlateAction(True, True, is_crosswise=True, in_shear=in_shear)
    if (axis == Y and joint.load_axis != Y) or _may_face_either_way(joint, member):
        return PlateAction(True, True, in_shear=in_shear)
    member.keys.read(MemberKeys.stress)
    is_pulled = joint.axes(member).bearing([axis if member.table == "main" else -axis]).end
    return PlateAction(is_pulled, not is_pulled, in_shear=in_shear)


def _may_face_either_way(joint: Joint, member: Member) -> bool:
    """Return whether the keys leave it open if the plate hangs from the fasteners or stands under them."""
    keys, wood = member.keys, joint.woods[0]
    stress = keys.as_given(MemberKeys.stress)
    is_wood_pushed = wood.keys.as_given(MemberKeys.stress) == "compression"
    if joint.keys.joint == "splice" and stress:
        return bool((stress == "compression") != is_wood_pushed)
    if stress:
        return False
    along = joint.axes(wood).to_end.dot(_axis(joint, member))
    if along and is_wood_pushed and not wood.end_grain:
        return True
    if member.role in _LOADED_AT_THE_FASTENERS:
        return keys.gives(MemberKeys.buckling_length)
    return wood.end_grain or abs(along) < 1  # only wood that is pulled along the plate shows which way it runs


def read_buckling(
    work: Worksheet,
    placing: Placing,
    member: Member,
    layout: PlateLayout,
    action: PlateAction,
    loads: dict[SteelLoad, Case],
) -> Buckling:
    """Read the keys for buckling. Each is read only if it is used, so that the sheet lists the others as unused."""
    pushes = [push for load in loads if (push := plate_forces(work, layout, action, load).push)]
    if not (pushes if loads else action.pushes(False)):
        return Buckling()
    joint, keys, codes, has_width = placing.joint, member.keys, layout.strengths.codes, bool(member.d)
    L = keys.buckling_length if has_width or not codes.is_sheet else None
    if not L and joint.side.is_slotted and not codes.is_sheet:
        L = _length_from_the_slot(work, placing)
    elif not L and member.bend and not codes.is_sheet:
        L = work.solve(_FROM_THE_STEM, b=member.bend.b).depending_on(keys.dotted(MemberKeys.buckling_length))
    K = keys.buckling_factor if L and has_width and codes.is_hot_rolled else None
    length_key = keys.dotted(MemberKeys.buckling_length)
    options = {"exclude.plate_bending": _EXCLUDE_BENDING} if codes.is_sheet else {length_key: f"Give {length_key}"}
    reversals = {_reversing_key(loads[push.load]) for push in pushes}
    if action.in_tension and not action.in_compression and len(reversals) == 1 and (key := reversals.pop()):
        options[key] = f"set {key} = false if the load does not reverse"
    elif _may_face_either_way(joint, member) and not keys.as_given(MemberKeys.stress):
        key = keys.dotted(MemberKeys.stress)
        options[key] = f'set {key} = "tension" if a positive load pulls the plate'
    remedy = Remedy(f"{'; or '.join(options.values())}.", tuple(options))
    return Buckling(L, K, remedy, joint.keys.exclude.gives(Exclusions.plate_bending))


def _length_from_the_slot(work: Worksheet, placing: Placing) -> Value | None:
    """Return a knife plate's buckling length, from where it leaves the timber. Return None if that is not known."""
    joint, pattern = placing.joint, placing.pattern
    out, timber = -joint.axes(joint.main).to_end, placing.outline(joint.side)
    leading = [hole for hole in pattern.holes if hole.dot(out) >= pattern.reach(out) - pattern.stagger - 1e-9]
    inside = max(timber.reach(pattern, hole, out) for hole in leading)
    if inside == FAR or inside <= 0 or placing.missing_spacings(out):
        return None
    work.specify(joint.main.name, f"Held within {work.callout(inside)} of the {joint.side.name}")
    length = max(2 * inside, magnitude_of(placing.spacing(out.axis)) or 0)
    reason = (
        f"Twice the {work.length(inside)} from the last {joint.fastener.SHORT_NOUN} out of the slot, or the spacing."
    )
    keys = keys_of([*placing.ends.values(), *placing.edges.values()]) | {"main.buckling_length"}
    return work.adopt("L_b", length, LENGTH, "Buckling length", _FROM_THE_SLOT, reason, keys)


def read_arm(joint: Joint, member: Member) -> Value | None:
    """Return the arm over which a plate at 90° to its load carries it to a support, if that is given."""
    return None if member.bend or _skew(joint, member) != 90 else member.keys.bending_arm


def _reversing_key(case: Case) -> str:
    """Return the `reverses` key whose default gives rise to a case, or "" if the spec itself asks for the case."""
    entry = case.load
    if entry.gives(LoadKeys.reverses):
        return ""
    if case.combination:
        effects = [each for each in case.combination.effects.values() if each.is_reversed]
        return case.reverses_key if len(effects) == 1 and effects[0].loads[0] is case.combination.leading_load else ""
    typed = entry.as_given(JointLoadKeys.lateral) or entry.as_given(JointLoadKeys.transverse)
    return case.reverses_key if typed and typed.magnitude * (case.force.x or case.force.y) < 0 else ""


def list_what_is_not_checked(work: Worksheet, joint: Joint, member: Member, cases: Sequence[Case]) -> None:
    axis, is_skewed = _axis(joint, member), _skew(joint, member) > 0
    if member.keys.gives(MemberKeys.angle) and (joint.takes_lateral or not cases):
        member.keys.read(MemberKeys.angle)
    is_twisted = any(case.moment or case.force.dot(axis.turned(90)) for case in cases)
    is_cantilever = is_skewed and any(case.force.dot(axis) for case in cases)
    assert member.t
    is_covered = is_cantilever and not is_twisted and not is_sheet(member.t) and read_arm(joint, member)
    if not joint.excludes(work, Exclusions.plate_bending, "Plate bending", AISC.at("J4")):
        remedy = Remedy(f"{_EXCLUDE_BENDING}.", ("exclude.plate_bending",))
        if is_cantilever and not is_twisted and _skew(joint, member) == 90 and not member.bend:
            key = member.keys.dotted(MemberKeys.bending_arm)
            remedy = Remedy(
                f"Give {key}, from the fasteners to the plate's support. Or: {remedy.advice}", (key, *remedy.keys)
            )
        if (is_twisted or is_cantilever) and not is_covered:
            remedy.condition(work, "plate_bending_in_plane", "Bending of the plate in its own plane is not checked.")
    text = "Whatever holds the plate's other end, and any weld; slip, fatigue, fire and corrosion."
    work.note(Topic.NOT_CHECKED, text)


def _axis(joint: Joint, plate: Member) -> Vector:
    return joint.axes(plate).to_end.axis


def _skew(joint: Joint, plate: Member) -> float:
    """Return the angle between a load along the plate's axis and the direction in which the plate carries it away."""
    return plate.typed_angle if _axis(joint, plate) == X else 90 - plate.typed_angle
