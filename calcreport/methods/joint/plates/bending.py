"""Hands a pulled tee or angle to `standards.steel.bending`, or says why its bending is not checked."""

from collections.abc import Sequence
from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.prose import ask_for
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import X, Y
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.pivots import lever_arm
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.standards.limit_states import Capacity
from calcreport.standards.steel import bending
from calcreport.standards.steel.materials import STEELS, is_sheet
from calcreport.standards.steel.pattern import DesignBasis, Pattern

_EXCLUDE = "in exclude.plate_bending how it is provided for."


def check_pulled_plate(
    work: Worksheet, placing: Placing, member: Member, pattern: Pattern, basis: DesignBasis, cases: Sequence[Case]
) -> list[Capacity]:
    """Check the plate's bending under every case that pulls it. With no load, give the pull that it carries."""
    joint, keys = placing.joint, member.keys
    pulling = [case for case in cases if case.withdrawal or case.overturning]
    if joint.exclusion(Exclusions.plate_bending) or (cases and not pulling):
        return []
    if obstacle := _obstacle(placing, member):
        if pulling:
            finding = "Bending, prying and pull-over of the plate under withdrawal are not checked."
            advice, remedies = obstacle
            work.condition(finding, *remedies, "exclude.plate_bending", id="plate_bending_out_of_plane", advice=advice)
        return []
    assert member.bend and member.t and member.d
    work.heading(f"Steel: bending of the {member.bend.shape}")
    c = keys.edge_distance
    plate = bending.BentPlate(
        member.bend.shape,
        STEELS[keys.material or ""],
        member.t,
        member.bend.b,
        member.d,
        pattern,
        joint.D,
        joint.fastener.steel_rules.plate_hole(work, False, member.bend.shape == "angle"),
        c if isinstance(c, Value) else None,
        placing.has_plate_per_row,
        tuple(keys.paths(MemberKeys.material, MemberKeys.shape)),
    )
    pulls = [_pull(work, placing, case) for case in pulling]
    return bending.check_bending(work, basis, plate, [pull for pull in pulls if pull.U or pull.M_o])


def _pull(work: Worksheet, placing: Placing, case: Case) -> bending.PlatePull:
    z = lever_arm(work.draft(), placing, case)  # with none, the overturning is reported as incomplete
    return bending.PlatePull(case.name, case.withdrawal, z and case.overturning, z, partial(case.write, subscript="b"))


def _obstacle(placing: Placing, member: Member) -> tuple[str, list[str]] | None:
    """Return advice and its keys, if the plate's bending cannot be calculated."""
    joint, bend = placing.joint, member.bend
    assert member.t
    if member is joint.main or is_sheet(member.t) or joint.stagger:
        return f"Say {_EXCLUDE}", []
    if not bend:
        keys = member.keys.paths(MemberKeys.shape, MemberKeys.bending_arm)
        return f"For a tee or an angle, give {keys[0]} and {keys[1]}; or say {_EXCLUDE}", keys
    if not bending.is_covered(bend.shape, member.t, joint.per_row):
        return f"A tee has two fasteners in each row, and an angle one. Otherwise say {_EXCLUDE}", ["layout.per_row"]
    missing = member.keys.paths(MemberKeys.width) * (not member.d)
    missing += placing.missing_spacings(X if placing.has_plate_per_row else X.plus(Y))
    return (ask_for(missing), missing) if missing else None
