"""Reads a joint's steel member as a bolted plate, and words the advice that names its keys."""

from collections.abc import Sequence
from dataclasses import replace

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import ask_for
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.aisc_360 import AISC
from calcreport.standards.remedies import Remedy
from calcreport.standards.steel.demands import SteelLoad
from calcreport.standards.steel.layout import BoltedPlate, PlateLayout, lay_out_plate
from calcreport.standards.steel.materials import STEELS, select_codes
from calcreport.standards.steel.pattern import DesignBasis, Pattern
from calcreport.standards.steel.plates import Buckling, PlateAction

_EXCLUDE_BENDING = "Say in exclude.plate_bending how it is provided for"


def lay_out(
    work: Worksheet, joint: Joint, member: Member, pattern: Pattern, basis: DesignBasis, is_sheared: bool
) -> PlateLayout | None:
    """Check the plate's distances. Return None if it has no strength in its plane to check."""
    keys, steel, fastener = member.keys, STEELS[member.keys.material or ""], joint.fastener.steel_rules
    assert member.t
    remedies = {"plate_too_thin": Remedy("Say in exclude.plate how it is provided for.", ("exclude.plate",))}
    if not (codes := select_codes(work, steel, member.t, remedies)):
        return None
    is_one_per_row = bool(joint.has_rows and joint.keys.layout.plate_per_row)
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
        is_axially_loaded=not keys.gives(MemberKeys.angle),
        end_symbol=f"a_{member.letter}",
        end_keys=(keys.dotted(MemberKeys.end_distance),),
        keys=(keys.dotted(MemberKeys.material), *["layout.plate_per_row"] * joint.has_rows),
    )
    # The length is used only with an end distance, and one is calculated only for holes that fit.
    if keys.gives(MemberKeys.length) and (e or (is_sheared and lay_out_plate(work.draft(), plate, basis, shear=0))):
        plate = replace(plate, length=keys.length)
    lacks = {
        keys.dotted(MemberKeys.width): not member.d,
        "layout.spacing": pattern.lacks_spacing,
        "layout.row_spacing": pattern.lacks_row_spacing and not is_one_per_row,
    }
    if missing := tuple(key for key, is_missing in lacks.items() if is_missing):
        remedies["plate_not_fully_checked"] = Remedy(ask_for(missing), missing)
    shear = max((magnitude_of(case.lateral) or 0 for case in (*joint.cases.stated, *joint.cases.presumed)), default=0)
    heading = "" if is_sheared or fastener.is_checked_in_tension else "Steel: the plate"
    return lay_out_plate(work, plate, basis, shear if is_sheared else None, remedies, heading)


def read_action(joint: Joint, member: Member) -> PlateAction:
    """Return how a positive lateral load stresses the plate."""
    keys, wood, angle = member.keys, joint.woods[0], _given_angle(member)
    in_shear = member.role == "bracket" or angle > 0
    if angle == 90:
        return PlateAction(True, True, is_crosswise=True, in_shear=in_shear)
    bears_on_wood = wood.loaded_along and wood.keys.as_given(MemberKeys.stress) == "compression"
    if bears_on_wood and not keys.gives(MemberKeys.stress):  # the plate may stand on the wood, or hang from it
        return PlateAction(True, True, in_shear=in_shear)
    return PlateAction(keys.stress == "tension", keys.stress != "tension", in_shear=in_shear)


def read_buckling(
    work: Worksheet,
    joint: Joint,
    member: Member,
    layout: PlateLayout,
    action: PlateAction,
    loads: dict[SteelLoad, Case],
) -> Buckling:
    """Read the keys for buckling. Each is read only if it is used, so that the sheet lists the others as unused."""
    if not action.is_ever_pushed(list(loads)):
        return Buckling()
    keys, codes, has_width = member.keys, layout.strengths.codes, bool(member.d)
    L = keys.buckling_length if has_width or not codes.is_sheet else None
    K = keys.buckling_factor if L and has_width and codes.is_hot_rolled else None
    length_key, push = keys.dotted(MemberKeys.buckling_length), action.largest_push(work, list(loads))
    options = {"exclude.plate_bending": _EXCLUDE_BENDING} if codes.is_sheet else {length_key: f"Give {length_key}"}
    if push and push.load.is_reversed and not action.in_compression:
        key = loads[push.load].reverses_key
        options[key] = f"set {key} = false if the load does not reverse"
    elif action.in_tension and action.in_compression:
        key = keys.dotted(MemberKeys.stress)
        options[key] = f'set {key} = "tension" if it is never pushed'
    remedy = Remedy(f"{'; or '.join(options.values())}.", tuple(options))
    return Buckling(L, K, remedy, joint.keys.exclude.gives(Exclusions.plate_bending))


def list_what_is_not_checked(work: Worksheet, joint: Joint, member: Member, cases: Sequence[Case]) -> None:
    is_eccentric = any(case.transverse or case.moment for case in cases)
    bends_in_plane = is_eccentric or (any(case.lateral for case in cases) and _given_angle(member) > 0)
    if not joint.excludes(work, Exclusions.plate_bending, "Plate bending", AISC.at("J4")):
        remedy = Remedy(f"{_EXCLUDE_BENDING}.", ("exclude.plate_bending",))
        if any(case.withdrawal or case.overturning for case in cases):
            finding = "Bending, prying and pull-over of the plate under withdrawal are not checked."
            remedy.condition(work, "plate_bending_out_of_plane", finding)
        if bends_in_plane:
            remedy.condition(work, "plate_bending_in_plane", "Bending of the plate in its own plane is not checked.")
    text = "Whatever holds the plate's other end, and any weld; slip, fatigue, fire and corrosion."
    work.note(Topic.NOT_CHECKED, text)


def _given_angle(member: Member) -> float:
    return member.keys.angle.magnitude if member.keys.gives(MemberKeys.angle) else 0
