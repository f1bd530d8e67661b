"""The whole calculation of a joint with dowel-type fasteners, in the order of the sheet."""

from collections.abc import Sequence

from calcreport.engine.calculation import Status, Topic, Value, highest_utilization
from calcreport.engine.digits import utilization_text
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet, ask_for, keys_in, listed
from calcreport.methods.common.joint_capacity import Bound, publish_joint_capacity
from calcreport.methods.nds import service
from calcreport.methods.nds.anchors import check_concrete
from calcreport.methods.nds.axial import axial_limits, has_washer_strength
from calcreport.methods.nds.cases import Case
from calcreport.methods.nds.description import describe, list_what_is_not_checked
from calcreport.methods.nds.design_values import Capacities, Sense, check_loads
from calcreport.methods.nds.dowel import DowelBearing
from calcreport.methods.nds.duration import begin, connection_conversion
from calcreport.methods.nds.editions import EDITIONS
from calcreport.methods.nds.figure import joint_figure
from calcreport.methods.nds.geometry import place_fasteners, turn_about
from calcreport.methods.nds.group_action import group_action
from calcreport.methods.nds.joint import Joint, is_in_range, read_joint
from calcreport.methods.nds.keys import Connection
from calcreport.methods.nds.member_checks import member_strengths
from calcreport.methods.nds.on_center import report_spacing
from calcreport.methods.nds.placing import Placing
from calcreport.methods.nds.plates import check_steel
from calcreport.methods.nds.rating import check_ratings
from calcreport.methods.nds.yield_limit import reference_lateral


def connection(year: int, calc: Connection, work: Worksheet) -> None:
    begin(work, calc, EDITIONS[year])
    work.heading("The fastener and the members")
    joint = read_joint(work, calc, year)
    fastener = joint.fastener
    describe(work, joint)
    if not (is_in_range(work, joint) and fastener.install(work, joint)):
        return
    dowel = fastener.bearing(work, joint) if joint.takes_lateral else None
    Z = reference_lateral(work, joint, dowel) if dowel else None
    first, *others = joint.senses(joint.cases.stated)
    placing = place_fasteners(work, joint.in_sense(first), dowel)
    senses = {first: _sense(work, placing, dowel)}
    for other in others:
        senses[other] = _sense(work, turn_about(work, placing, dowel), dowel)
    if placing.C_delta:
        work.result("C_delta", placing.C_delta)
    if broken := work.broken_limits:
        work.note(Topic.WARNING, f"The joint is not permitted as described. See: {'; '.join(broken)}.")
    work.figure = joint_figure(joint, placing)
    list_what_is_not_checked(work, joint)
    if not any(case.moment for case in joint.cases.stated):
        work.note(Topic.ASSUMPTION, "The rows lie along the load, which is concentric with the fasteners.")

    work.heading("Adjustment factors")
    C_g = work.result("C_g", group_action(work, joint, placing)) if Z else None
    C_t = service.temperature_factor(work, joint)
    if C_t is None:
        return
    lateral: dict[str, Value] = {}
    if Z and C_g:
        C_M, C_eg = service.wet_service_lateral(work, joint), service.end_grain_lateral(work, joint)
        lateral = {"Z": Z, "C_M": C_M, "C_t": C_t, "C_g": C_g, "C_eg": C_eg}
    conversion = (
        connection_conversion(work, calc)
        if any(sense.placing.C_delta for sense in senses.values()) or fastener.HAS_POINT
        else {}
    )
    withdrawal = _withdrawal(work, joint, C_t) if fastener.HAS_POINT else {}
    axial = []
    if joint.is_pulled or (not joint.is_loaded and (fastener.HAS_POINT or has_washer_strength(work, joint))):
        if not fastener.HAS_POINT:
            work.heading("Axial load")
        axial = axial_limits(work, joint, placing)
    capacities = Capacities(lateral, withdrawal, conversion, axial, senses, permitted=not broken)
    bounds = _check_every_part(work, joint, capacities, placing, joint.cases.stated)
    if not work.broken_limits:
        publish_joint_capacity(work, bounds)
    report_spacing(work, joint)
    if joint.cases.presumed:
        _try_in_reverse(work, joint, capacities, placing, dowel)


def _check_every_part(
    work: Worksheet, joint: Joint, capacities: Capacities, placing: Placing, cases: Sequence[Case]
) -> list[Bound]:
    """Each material has its own governing case. Gives the bounds on each kind of load that the wood has a value for."""
    wood = check_loads(work, joint, capacities, cases)
    others: list[Bound] = []
    for part, check in (("steel", check_steel), ("concrete", check_concrete)):
        work.part = part
        others += check(work, placing, cases)
    work.part = "rated part"
    others += check_ratings(work, joint, cases)
    work.part = "wood"
    return wood + [bound for bound in others if any(bound.kind == each.kind for each in wood)]


def _sense(work: Worksheet, placing: Placing, dowel: DowelBearing | None) -> Sense:
    return Sense(placing, member_strengths(work, placing.joint, dowel, placing) if dowel else [])


def _withdrawal(work: Worksheet, joint: Joint, C_t: Value) -> dict[str, Value]:
    work.heading("Withdrawal")
    thread = joint.fastener.withdrawal(work, joint)
    if thread is None:
        return {}
    C_M, C_eg = service.wet_service_withdrawal(work, joint), service.end_grain_withdrawal(work, joint)
    return {"W": thread.W, "l_t": thread.l_t, "C_M": C_M, "C_t": C_t, "C_eg": C_eg}


def _try_in_reverse(
    work: Worksheet, joint: Joint, capacities: Capacities, placing: Placing, dowel: DowelBearing | None
) -> None:
    """Wind and earthquake are presumed to reverse. That has no say in the status, but may be a condition."""
    trial, cases = work.scratch(), joint.cases.presumed
    senses = dict(capacities.senses)
    for sense in set(joint.senses(cases)) - senses.keys():
        senses[sense] = _sense(trial, turn_about(trial, placing, dowel), dowel)
    axial = capacities.axial
    if not joint.is_pulled and any(case.withdrawal for case in cases):
        axial = axial_limits(trial, joint, placing)
        if joint.fastener.HAS_POINT and not capacities.withdrawal:
            trial.fail("Thread in the main member", "", STATICS)
    _check_every_part(trial, joint, capacities._replace(senses=senses, axial=axial), placing, cases)
    keys = [case.reverses_key for case in cases]
    settle = f"{ask_for(keys)[:-1]}: true to check it, or false if it cannot."
    failed = [check for check in trial.checks if check.status is Status.FAIL]
    missing = [key for check in trial.checks if check.status is Status.INCOMPLETE for key in keys_in(check.message)]
    if failed:
        worst = max(failed, key=lambda check: (not check.is_limit, check.utilization or 0))
        ratio = f", at {utilization_text(worst.utilization, False)}" if worst.utilization and not worst.is_limit else ""
        work.condition(
            f"If the wind or earthquake reverses, the joint fails: {worst.name.lower()}{ratio}. {settle}", *keys
        )
    elif trial.is_incomplete:
        text = "The wind or earthquake may reverse, and the joint cannot be checked that way."
        work.condition(
            f"{text} {ask_for(missing)[:-1]}; or set {listed(keys)} to false." if missing else f"{text} {settle}",
            *missing,
            *keys,
        )
    elif (utilization := highest_utilization(trial.checks)) is not None:
        work.remark(
            f"Wind and earthquake were also worked in reverse, and hold, at {utilization_text(utilization, True)}."
        )
        work.keep_notes(trial)
