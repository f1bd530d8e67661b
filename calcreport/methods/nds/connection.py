"""The whole calculation of a joint with dowel-type fasteners, in the order of the sheet."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.sources import Edition
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.methods.common.bolted import size
from calcreport.methods.nds import service
from calcreport.methods.nds.axial import axial_limits, has_washer_strength
from calcreport.methods.nds.design_values import Capacities, check_loads
from calcreport.methods.nds.duration import begin, connection_conversion
from calcreport.methods.nds.editions import NDS
from calcreport.methods.nds.geometry import place_fasteners
from calcreport.methods.nds.group_action import group_action
from calcreport.methods.nds.joint import Joint, is_in_range, read_joint
from calcreport.methods.nds.keys import Connection, Load, MemberKeys
from calcreport.methods.nds.member_checks import member_strengths
from calcreport.methods.nds.members import Member
from calcreport.methods.nds.placing import Placing
from calcreport.methods.nds.yield_limit import reference_lateral
from calcreport.spec.tables.fields import AsRequired


def connection(edition: Edition, calc: Connection, work: Worksheet) -> None:
    begin(work, calc, edition)
    work.heading("The fastener and the members")
    joint = read_joint(work, calc)
    fastener = joint.fastener
    if not (is_in_range(work, joint) and fastener.install(work, joint)):
        return
    dowel = fastener.bearing(work, joint) if joint.takes_lateral else None
    Z = reference_lateral(work, joint, dowel) if dowel else None
    placing = place_fasteners(work, joint, dowel)
    if broken := work.broken_limits:
        work.note(Topic.WARNING, f"The joint is not permitted as described. See: {'; '.join(broken)}.")
    members = member_strengths(work, joint, dowel, placing) if dowel else []
    work.figure = _figure(joint, placing)
    _list_what_is_not_checked(work, joint)

    work.heading("Adjustment factors")
    C_g = work.result("C_g", group_action(work, joint, placing)) if Z else None
    C_t = service.temperature_factor(work, joint)
    if C_t is None:
        return
    lateral: dict[str, Value] = {}
    if Z and C_g:
        C_M, C_eg = service.wet_service_lateral(work, joint), service.end_grain_lateral(work, joint)
        if placing.C_delta:
            lateral = {"Z": Z, "C_M": C_M, "C_t": C_t, "C_g": C_g, "C_Delta": placing.C_delta, "C_eg": C_eg}
    conversion = connection_conversion(work, calc) if lateral or fastener.HAS_POINT else {}
    withdrawal = _withdrawal(work, joint, C_t) if fastener.HAS_POINT else {}
    axial = []
    if joint.is_pulled or (not joint.loads and (fastener.HAS_POINT or has_washer_strength(joint))):
        if not fastener.HAS_POINT:
            work.heading("Axial load")
        axial = axial_limits(work, joint, placing)
    check_loads(work, joint, Capacities(lateral, withdrawal, conversion, axial, members, permitted=not broken))


def _withdrawal(work: Worksheet, joint: Joint, C_t: Value) -> dict[str, Value]:
    work.heading("Withdrawal")
    thread = joint.fastener.withdrawal(work, joint)
    if thread is None:
        return {}
    C_M, C_eg = service.wet_service_withdrawal(work, joint), service.end_grain_withdrawal(work, joint)
    return {"W": thread.W, "l_t": thread.l_t, "C_M": C_M, "C_t": C_t, "C_eg": C_eg}


def _list_what_is_not_checked(work: Worksheet, joint: Joint) -> None:
    materials, lateral, has_nut = joint.materials, joint.takes_lateral, not joint.fastener.HAS_POINT
    oblique = any(load.lateral and load.withdrawal for load in joint.loads)
    across = [wood for wood in joint.woods if lateral and wood.loaded_across]
    pushed = [wood for wood in joint.woods if lateral and wood.loaded_along and not wood.in_tension]
    durations = {load.as_given(Load.duration) for load in joint.loads if load.lateral}
    reverses = durations & {"wind", "seismic"} and (across or pushed)
    omissions = (
        ("steel" in materials, "The steel plates, which are designed to their own code.", "11.2.3"),
        ("concrete" in materials, "The concrete and the anchorage, which are designed to their own code.", "11.2.4"),
        (oblique, "The shear area of a fastener that is loaded at an angle to its axis.", "12.5.1"),
        (oblique and has_nut, "Shear and tension together in the bolt: each is checked alone.", "12.3.10"),
        (joint.is_pulled and has_nut and "steel" in materials, "Bearing of the plates on the wood.", None),
        (across, "Tension across the grain from a heavy load hung below a beam's neutral axis.", None),
        (lateral and joint.main.end_grain, "Shear and splitting of the main member at its end grain.", None),
        (reverses, "Wind or seismic load in reverse, which bears toward the other edge or the end.", None),
        (pushed, "The net section of a member in compression.", None),
        (True, "The members away from the joint.", None),
    )
    for applies, text, clause in omissions:
        if applies:
            work.note(Topic.NOT_CHECKED, text, NDS.at(clause) if clause else None)
    shared = "The rows lie along the load and are not staggered, and the load is concentric with the group."
    work.note(Topic.ASSUMPTION, shared if joint.is_group else "The load is concentric with the fastener.")


def _figure(joint: Joint, placing: Placing) -> figures.Joint:
    def drawn(member: Member) -> figures.Member:
        return figures.Member(
            member.material,
            size(member.t),
            size(member.d),
            member.angle,
            member.end_grain,
            member.keys.as_given(MemberKeys.stress) != "compression",
            size(placing.ends.get(member)),
            size(placing.edges.get(member)),
            least_end=member in placing.ends and isinstance(member.keys.end_distance, AsRequired),
            least_edge=member in placing.edges and isinstance(member.keys.edge_distance, AsRequired),
        )

    rows, per_row = int(joint.rows.magnitude), int(joint.per_row.magnitude)
    return figures.Joint(
        fastener=joint.fastener.figure(),
        main=drawn(joint.main),
        side=drawn(joint.side),
        side_count=joint.side.count,
        gap=size(joint.gap) or 0,
        pattern=figures.Pattern(rows, per_row, size(placing.s), size(placing.s_r)),
        lateral=joint.takes_lateral,
        axial=joint.is_pulled or (joint.fastener.HAS_POINT and not joint.loads),
    )
