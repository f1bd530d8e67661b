"""The whole calculation of a joint with dowel-type fasteners, in the order of the sheet."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound, publish_joint_capacity
from calcreport.methods.common.loading.design_basis import follow_nds
from calcreport.methods.joint.anchors.check import check_concrete
from calcreport.methods.joint.description import describe, list_what_is_not_checked
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.figure import joint_figure
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.layout.advised_spacing import advise_on_spacing
from calcreport.methods.joint.layout.distances import place_fasteners, turn_about
from calcreport.methods.joint.layout.eccentric import note_how_the_load_is_shared
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.loading.conversion import connection_conversion
from calcreport.methods.joint.model.joint import Joint, is_in_range, read_joint
from calcreport.methods.joint.on_center import report_spacing
from calcreport.methods.joint.plates.check import check_steel
from calcreport.methods.joint.rating import check_ratings
from calcreport.methods.joint.reversal import report_the_reverse
from calcreport.methods.joint.wood import service
from calcreport.methods.joint.wood.axial import axial_limits, has_washer_strength
from calcreport.methods.joint.wood.design_values import Capacities, Sense, check_loads
from calcreport.methods.joint.wood.group_action import group_action
from calcreport.methods.joint.wood.member_checks import member_strengths
from calcreport.methods.joint.wood.yield_limit import reference_lateral


def connection(year: int, calc: Connection, work: Worksheet) -> None:
    with work.part("wood"):
        _connection(year, calc, work)


def _connection(year: int, calc: Connection, work: Worksheet) -> None:
    follow_nds(work, calc, year)
    work.heading("The fastener and the members")
    joint = read_joint(work, calc, year)
    fastener = joint.fastener
    describe(work, joint)
    work.situation = f"{work.situation} {joint.cases.statement}".strip()
    if not (is_in_range(work, joint) and fastener.install(work, joint)):
        return
    dowel = fastener.bearing(work, joint) if joint.takes_lateral else None
    Z = reference_lateral(work, joint, dowel) if dowel and not joint.is_eccentric else None
    first, *others = joint.senses(joint.cases.stated)
    placing = _place(work, joint.in_sense(first), dowel)
    senses = {first: _sense(work, placing, dowel)} | {other: _reversed(work, placing, dowel) for other in others}
    if placing.C_delta:
        work.result("C_delta", placing.C_delta)
    if broken := work.broken_limits:
        work.note(Topic.WARNING, f"The joint is not permitted as described. See: {'; '.join(broken)}.")
    work.figure = joint_figure(joint, placing)
    list_what_is_not_checked(work, joint)
    note_how_the_load_is_shared(work, placing)

    work.heading("Adjustment factors")
    C_g = work.result("C_g", group_action(work, joint, placing)) if dowel and not joint.is_small else None
    C_t = service.temperature_factor(work, joint)
    if C_t is None:
        return
    lateral: dict[str, Value] = {}
    if dowel:
        C_M, C_eg = service.wet_service_lateral(work, joint), service.end_grain_lateral(work, joint)
        factors = {"Z": Z, "C_M": C_M, "C_t": C_t, "C_g": C_g, "C_eg": C_eg} | fastener.lateral_factors(work, joint)
        lateral = {name: value for name, value in factors.items() if value}
    has_a_value = fastener.HAS_POINT or any(sense.placing.C_delta for sense in senses.values())
    conversion = connection_conversion(work, calc.is_lrfd, calc.factors) if has_a_value else {}
    shear = fastener.rated_steel(work, "lateral", work.loaded) if dowel else None
    capacities = Capacities(lateral, {}, {}, conversion, [], shear, dowel, senses, permitted=not broken)
    is_pulled = joint.is_pulled or (not joint.is_loaded and (fastener.HAS_POINT or has_washer_strength(work, joint)))
    if is_pulled or fastener.ALWAYS_WITHDRAWAL:
        capacities = _with_withdrawal(work, placing, capacities, C_t, is_pulled)
    bounds = _check_every_part(work, joint, capacities, placing, joint.cases.stated)
    if not work.broken_limits:
        publish_joint_capacity(work, bounds)
    report_spacing(work, joint, partial(connection, year))
    if joint.cases.presumed:
        _try_in_reverse(work, joint, capacities, placing, C_t)


def _place(work: Worksheet, joint: Joint, dowel: DowelBearing | None) -> Placing:
    return place_fasteners(work, joint, dowel) if joint.has_binding_distances else advise_on_spacing(work, joint)


def _sense(work: Worksheet, placing: Placing, dowel: DowelBearing | None) -> Sense:
    if dowel and placing.joint.is_small:
        work.note(Topic.NOT_CHECKED, "The members at the joint: no rule was found for tear-out at small fasteners.")
        return Sense(placing, [])
    return Sense(placing, member_strengths(work, placing.joint, dowel, placing) if dowel else [])


def _reversed(work: Worksheet, placing: Placing, dowel: DowelBearing | None) -> Sense:
    return _sense(work, turn_about(work, placing, dowel) if placing.joint.has_binding_distances else placing, dowel)


def _with_withdrawal(
    work: Worksheet, placing: Placing, capacities: Capacities, C_t: Value, is_pulled: bool
) -> Capacities:
    joint, fastener = placing.joint, placing.joint.fastener
    work.heading("Withdrawal" if fastener.HAS_POINT else "Axial load")
    if thread := fastener.withdrawal(work, joint):
        C_M, C_eg = service.wet_service_withdrawal(work, joint), service.end_grain_withdrawal(work, joint)
        factors = {"C_M": C_M, "C_t": C_t, "C_eg": C_eg} | fastener.withdrawal_factors(work, joint)
        capacities = capacities._replace(withdrawal=thread._asdict() | factors)
    if is_pulled and (W_H := fastener.pull_through(work, joint)):
        head = {"W_H": work.result("W_H", W_H), "C_M": service.wet_service_head(work, joint), "C_t": C_t}
        capacities = capacities._replace(pull_through=head)
    return capacities._replace(axial=axial_limits(work, joint, placing) if is_pulled else [])


def _check_every_part(
    work: Worksheet, joint: Joint, capacities: Capacities, placing: Placing, cases: Sequence[Case]
) -> list[Bound]:
    """Each material has its own governing case. Gives the bounds on each kind of load that the wood has a value for."""
    wood = check_loads(work, joint, capacities, cases)
    others: list[Bound] = []
    for part, check in (("steel", check_steel), ("concrete", check_concrete)):
        with work.part(part):
            others += check(work, placing, cases)
    with work.part("rated part"):
        others += check_ratings(work, joint, cases)
    return wood + [bound for bound in others if any(bound.kind == each.kind for each in wood)]


def _try_in_reverse(work: Worksheet, joint: Joint, capacities: Capacities, placing: Placing, C_t: Value) -> None:
    trial, cases = work.draft(), joint.cases.presumed
    senses = dict(capacities.senses)
    for sense in set(joint.senses(cases)) - senses.keys():
        senses[sense] = _reversed(trial, placing, capacities.dowel)
    if not joint.is_pulled and any(case.withdrawal for case in cases):
        pulled = replace(joint, cases=joint.cases._replace(stated=cases))
        capacities = _with_withdrawal(trial, replace(placing, joint=pulled), capacities, C_t, is_pulled=True)
    _check_every_part(trial, joint, capacities._replace(senses=senses), placing, cases)
    report_the_reverse(work, trial, cases)
