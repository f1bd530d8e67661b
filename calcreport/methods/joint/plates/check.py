"""Hands a joint's steel plates and fasteners, with their loads, to `standards.steel`."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from calcreport.engine.calculation import Sketch, Value, keys_of
from calcreport.engine.sources import GEOMETRY, STATICS, Document
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.plate import Plate
from calcreport.geometry.outline import FAR
from calcreport.geometry.vectors import Vector, Y
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.fasteners.steel import grip_of
from calcreport.methods.joint.figure import joint_figure
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.forces import max_pull, most_loaded
from calcreport.methods.joint.layout.leverage import leverage
from calcreport.methods.joint.layout.placing import OUTSIDE, OUTSIDE_ADVICE, Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.plates.bending import check_pulled_plate
from calcreport.methods.joint.plates.plate import (
    lay_out,
    list_what_is_not_checked,
    read_action,
    read_arm,
    read_buckling,
)
from calcreport.spec.quantities import Quantity
from calcreport.standards.aisc_360 import AISC, EDITIONS
from calcreport.standards.aisc_360.flexure import MANUAL
from calcreport.standards.aisi_s100 import AISI
from calcreport.standards.steel.bolts import BoltGroup
from calcreport.standards.steel.demands import SteelLoad
from calcreport.standards.steel.design import design_steel
from calcreport.standards.steel.layout import rounded_up_end
from calcreport.standards.steel.materials import ASTM
from calcreport.standards.steel.pattern import DesignBasis, Pattern
from calcreport.standards.steel.plates import LoadedPlate
from calcreport.units import FORCE, LENGTH

_AISC_EDITIONS = {2018: 2016, 2024: 2022}  # by the year of the NDS


def steel_documents(year: int) -> tuple[Document, ...]:
    return EDITIONS[_AISC_EDITIONS[year]].document, MANUAL, AISI, ASTM


def settle_plate(work: Worksheet, placing: Placing) -> Placing:
    """Return the layout with the plate's end distance, if that is left to the program and a check will use it."""
    joint, member = placing.joint, _steel_member(placing.joint)
    if not (member and joint.takes_lateral) or "concrete" in joint.materials or joint.exclusion(Exclusions.plate):
        return placing
    if isinstance(member.keys.as_given(MemberKeys.end_distance), Quantity):
        return placing
    layout = lay_out(work.draft(), placing, member, _pattern(placing), _basis(joint), is_sheared=True)
    if not (layout and (e := layout.strengths.plate.e)):
        return placing
    to_end = placing.outline(member).to_end
    arms = [
        pivot.arm - placing.pattern.extent(to_end) for pivot in placing.pivots if pivot and pivot.direction == to_end
    ]
    end = work.cell(e.symbol, max([e.magnitude, *map(rounded_up_end, arms)]), LENGTH, GEOMETRY, e.keys)
    minimums = set() if layout.specified.length else {member.keys.dotted(MemberKeys.end_distance)}
    return replace(placing, ends=placing.ends | {member.table: end}, minimums=placing.minimums | minimums)


def check_steel(work: Worksheet, placing: Placing, cases: Sequence[Case]) -> list[Bound]:
    """Check the joint's plates and the steel of its fasteners. `cases` is empty for a joint with no load."""
    joint, fastener = placing.joint, placing.joint.fastener.steel_rules
    member = _steel_member(joint)
    if "concrete" in joint.materials or not (fastener.is_checked_in_shear or member):
        return []  # ACI 318 covers an anchor's steel
    if member and joint.excludes(work, Exclusions.plate, "Steel plate", AISC.at("J4")):
        _require_holes_within(work, placing, member)
        member = None
    basis = _basis(joint)
    work.follow(EDITIONS[basis.edition])
    if member:
        list_what_is_not_checked(work, joint, member, cases)
    is_sheared = any(case.lateral or case.transverse or case.moment for case in cases) if cases else joint.takes_lateral
    is_pulled = fastener.is_checked_in_tension and any(case.withdrawal or case.overturning for case in cases)
    if is_sheared or is_pulled:
        work.heading(f"Steel: the {'plate' + 's' * (member.count > 1) if member else joint.fastener.NOUN}")

    pattern = _pattern(placing)
    loads = {_steel_load(work, placing, case, number): case for number, case in enumerate(cases, 1)}
    plate = None
    if member and (layout := lay_out(work, placing, member, pattern, basis, is_sheared)):
        figure, specified = joint_figure(work, joint, placing), layout.specified
        if not figure.bend:  # the joint's own drawing shows all of a tee or an angle
            work.show(Sketch(Plate(figure, member.table, specified.steel.name, specified.D_h.magnitude)))
        action = read_action(joint, member)
        buckling = read_buckling(work, placing, member, layout, action, loads)
        arm = None if joint.exclusion(Exclusions.plate_bending) else read_arm(joint, member)
        if arm and joint.side.is_slotted:
            _require_support_outside(work, placing, arm)
        plate = LoadedPlate(layout, action, buckling, arm)
    if joint.load_axis == Y:
        pattern = Pattern(pattern.n, pattern.n_r, pattern.g, pattern.s)
    bolts = _bolts(work, joint, pattern) if fastener.is_checked_in_shear and (is_sheared or is_pulled) else None
    capacities = design_steel(work, basis, list(loads), plate, bolts)
    capacities = [
        each._replace(load=each.load / leverage(placing)) if each.action == "tension" else each for each in capacities
    ]
    if member:
        capacities += check_pulled_plate(work, placing, member, _pattern(placing), basis, cases)
    return [Bound("lateral" if each.action == "shear" else "withdrawal", each.name, each.load) for each in capacities]


def show_buckling_in_reverse(work: Worksheet, placing: Placing, trial: Worksheet, cases: Sequence[Case]) -> None:
    """Print the buckling of a plate that only the reversed `cases` push. Their checks are on the draft `trial`."""
    check = next((each for each in trial.checks if each.id == "plate_compression"), None)
    member, draft, joint = _steel_member(placing.joint), work.draft(), placing.joint
    if not (check and member) or any(each.id == check.id for each in work.checks):
        return
    layout = lay_out(draft, placing, member, _pattern(placing), _basis(joint), is_sheared=True)
    assert layout
    loads = {_steel_load(draft, placing, case, 0): case for case in cases}
    work.heading("Steel: the plate in reverse")
    L, K, *_ = read_buckling(work, placing, member, layout, read_action(joint, member), loads)
    assert L
    (state,) = layout.strengths.compression(work, K, L)
    work.show(check._replace(capacity=state(work).solve(work)))


def _require_support_outside(work: Worksheet, placing: Placing, arm: Value) -> None:
    """Check that the arm of a knife plate at 90° to its load reaches out of the timber."""
    timber = placing.outline(placing.joint.side)
    inside = min(timber.reach(placing.pattern, Vector(0, 0), way) for way in (Y, -Y))
    if inside < FAR:
        least = work.cell("b_min", inside, LENGTH, GEOMETRY, keys_of([*placing.ends.values(), placing.s_r]))
        finding = "The plate's support would lie inside the timber."
        work.limit("Bending arm", least, arm, GEOMETRY, finding, id="bending_arm", in_working=False)


def _require_holes_within(work: Worksheet, placing: Placing, plate: Member) -> None:
    """Fail an excluded plate whose own dimensions leave a fastener outside it."""
    outline, pattern, D = placing.outline(plate), placing.pattern, placing.joint.D
    # Straps span more than their total width, and always have an edge.
    is_too_narrow = outline.edge is None and (outline.width or FAR) <= pattern.extent(outline.to_edge)
    if is_too_narrow or not all(outline.contains(pattern, hole, D.magnitude / 2) for hole in pattern.holes):
        sizes = (MemberKeys.width, MemberKeys.length, MemberKeys.edge_distance, MemberKeys.end_distance)
        keys = keys_of([D, placing.s, placing.s_r]) | {plate.keys.dotted(key) for key in sizes}
        name, id = f"Fasteners within the {plate.name}", f"within_member.{plate.table}"
        work.fail(name, OUTSIDE, GEOMETRY, id=id, keys=keys, advice=OUTSIDE_ADVICE)


def _steel_member(joint: Joint) -> Member | None:
    return next((each for each in (joint.main, joint.side) if each.material == "steel"), None)


def _basis(joint: Joint) -> DesignBasis:
    return DesignBasis(joint.keys.design, _AISC_EDITIONS[joint.year], keys=("design",))


def _pattern(placing: Placing) -> Pattern:
    return Pattern(placing.joint.rows, placing.joint.per_row, placing.s, placing.s_r)


def _steel_load(work: Worksheet, placing: Placing, case: Case, number: int) -> SteelLoad:
    joint, peak_shear, peak_tension = placing.joint, None, None
    if case.moment:
        keys = keys_of([case.lateral, case.transverse, case.moment, placing.s, placing.s_r, joint.stagger])
        peak_shear = work.cell("v", most_loaded(placing, case), FORCE, STATICS, keys)
    if case.overturning or (case.withdrawal and joint.toe):
        keys = keys_of([case.withdrawal, case.overturning, *(joint.toe or ())[1:]])
        keys |= {"layout.lever_arm"} if case.overturning else set()
        peak_tension = work.cell("u", max_pull(placing, case), FORCE, STATICS, keys)
    forces = case.lateral, case.is_reversed, case.transverse, case.withdrawal
    return SteelLoad(case.name, *forces, peak_shear, peak_tension, partial(case.write, subscript=f"c{number}"))


def _bolts(work: Worksheet, joint: Joint, pattern: Pattern) -> BoltGroup:
    fastener = joint.fastener.steel_rules
    shank = fastener.shank(work, grip_of(joint), grip_of(joint, steel_only=True))
    in_tension = fastener.is_checked_in_tension and not joint.exclusion(Exclusions.steel_tension)
    return BoltGroup(shank, pattern, joint.side.n_v, in_tension)
