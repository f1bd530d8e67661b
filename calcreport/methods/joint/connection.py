"""The whole calculation of a joint with dowel-type fasteners, in the order of the sheet."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.meaning import NEITHER
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound, publish_joint_capacity
from calcreport.methods.common.loading.design_basis import follow_nds
from calcreport.methods.common.loading.reversal import report_the_reverse
from calcreport.methods.joint.anchors.check import check_concrete
from calcreport.methods.joint.description import describe, list_what_is_not_checked
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.figure import joint_figure
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.layout.advised_spacing import advise_on_spacing
from calcreport.methods.joint.layout.counted import check_count
from calcreport.methods.joint.layout.distances import check_distances
from calcreport.methods.joint.layout.forces import note_how_the_load_is_shared
from calcreport.methods.joint.layout.loaded_layout import LoadedLayout
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.layout.settling import settle_layout
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.loading.reading import read_cases
from calcreport.methods.joint.members.assembly import Sense
from calcreport.methods.joint.members.composite import ask_for_gravities
from calcreport.methods.joint.model.joint import Joint, is_within_scope, read_joint
from calcreport.methods.joint.named import NamedJoint, named_joint
from calcreport.methods.joint.on_center import has_maximum_spacing, report_spacing
from calcreport.methods.joint.plates.check import check_steel, settle_plate, show_buckling_in_reverse
from calcreport.methods.joint.rating import check_ratings
from calcreport.methods.joint.wood.axial import axial_values
from calcreport.methods.joint.wood.design_values import DesignValues, SenseValues, check_wood, lateral_values
from calcreport.methods.joint.wood.group_action import group_action
from calcreport.methods.joint.wood.member_checks import member_strengths
from calcreport.methods.joint.wood.service import temperature_factor
from calcreport.methods.joint.wood.undescribed import question_the_grain
from calcreport.methods.joint.wood.yield_limit import reference_lateral

Senses = dict[Sense, SenseValues]


def connection(year: int, calc: Connection, work: Worksheet) -> None:
    """Check a joint by the NDS of this year."""
    follow_nds(work, calc, year)
    with work.part("wood"):
        work.heading("Members, loads and fastener" if calc.load else "Members and fastener")
        named = named_joint(work, calc)
        if ask_for_gravities(work, calc):
            read_cases(work, calc, year, has_concrete=False, transfer=named)
            return
        joint = read_joint(work, calc, year, named)
        check_count(work, joint)
        describe(work, joint)
        question_the_grain(work, joint)
        if not (is_within_scope(work, joint) and joint.fastener.install(work, joint)):
            return
        named.describe(joint)
        dowel = joint.fastener.bearing(work, joint) if joint.takes_lateral else None
        Z = reference_lateral(work, joint, dowel) if dowel and not joint.is_eccentric else None

        placing, senses = _check_layout(work, joint, dowel, named)
        is_permitted = not work.broken_limits

        work.heading("Adjustment factors")
        senses = _with_group_action(work, placing, senses, dowel)
        if (C_t := temperature_factor(work, joint)) is None:
            return
        lateral = lateral_values(work, placing, dowel, Z, C_t) if dowel else None
        values = DesignValues(placing, senses, lateral, axial_values(work, placing, C_t), is_permitted)
        if not values.has_adjusted_values:
            work.print_if_used(C_t, *(wood.G for wood in joint.woods))

        bounds = _check_each_material(work, placing, values, joint.cases.stated, named)
        work.heading("Capacity and maximum spacing" if has_maximum_spacing(placing) else "Capacity of the joint")
        if not work.broken_limits:
            labels = {name: key.label for name, key in calc.components.items()}
            publish_joint_capacity(work, named.capacity(joint, bounds), labels=labels)
        report_spacing(work, placing, dowel, partial(connection, year))
        if joint.cases.presumed:
            _try_in_reverse(work, placing, values, C_t, named)


def _check_layout(
    work: Worksheet, joint: Joint, dowel: DowelBearing | None, named: NamedJoint
) -> tuple[Placing, Senses]:
    """Settle the layout, check it in each sense that the loads act, and draw the joint."""
    work.heading("Geometry" if joint.fastener.has_binding_distances else "The members at the joint")
    placing = settle_plate(work, settle_layout(work, joint, dowel))
    if not joint.fastener.has_binding_distances:
        advise_on_spacing(work, placing, dowel)
    senses = _check_senses(work, placing, dowel, joint.senses(joint.cases.stated), {})
    if C_delta := next(iter(senses.values())).C_delta:
        work.result("C_delta", C_delta, NEITHER)
    if broken := work.broken_limits:
        work.note(Topic.WARNING, f"The joint is not permitted as described. See: {'; '.join(broken)}.")
    work.figure = named.drawn(joint_figure(work, joint, placing), placing)
    list_what_is_not_checked(work, joint)
    note_how_the_load_is_shared(work, placing)
    return placing, senses


def _check_senses(
    work: Worksheet, placing: Placing, dowel: DowelBearing | None, senses: Sequence[Sense], checked: Senses
) -> Senses:
    """Check the distances and find the members' strengths, in each sense that is not yet `checked`."""
    every = list(dict.fromkeys([*checked, *senses]))
    layouts = [LoadedLayout(placing, every[at], tuple(every[:at])) for at in range(len(checked), len(every))]
    factors: Sequence[Value | None] = [None] * len(layouts)
    if placing.joint.fastener.has_binding_distances:
        factors = check_distances(work, layouts, dowel)
    return checked | {
        layout.sense: SenseValues(C_delta, member_strengths(work, layout, dowel) if dowel else [])
        for layout, C_delta in zip(layouts, factors, strict=True)
    }


def _with_group_action(work: Worksheet, placing: Placing, senses: Senses, dowel: DowelBearing | None) -> Senses:
    if not dowel or placing.joint.is_small:
        return senses
    factors = {sense: group_action(work, placing, sense) for sense in senses}
    work.result("C_g", next(iter(factors.values())), NEITHER)
    return {sense: values._replace(C_g=factors[sense]) for sense, values in senses.items()}


def _check_each_material(
    work: Worksheet, placing: Placing, values: DesignValues, cases: Sequence[Case], named: NamedJoint
) -> list[Bound]:
    """Check the wood, steel, concrete and any rated part, each for its own governing case.

    Return the bounds on the joint's capacity, for each kind of load that the wood has a value for.
    """
    wood = check_wood(work, placing.joint, values, cases)
    named.publish(work, placing.joint)
    with work.part("steel"):
        steel = check_steel(work, placing, cases)
    with work.part("concrete"):
        concrete = check_concrete(work, placing, cases)
    with work.part("rated part"):
        rated = check_ratings(work, placing.joint, cases, partial(named.on_rated_part, placing))
    rated = [bound._replace(is_rated=True) for bound in rated]
    kinds = {bound.kind for bound in wood}
    return [bound for bound in (*wood, *steel, *concrete, *rated) if bound.kind in kinds]


def _try_in_reverse(work: Worksheet, placing: Placing, values: DesignValues, C_t: Value, named: NamedJoint) -> None:
    """Check on a draft the wind and earthquake cases that are presumed to reverse, and report the outcome."""
    joint, draft = placing.joint, work.draft()
    cases, dowel = joint.cases.presumed, values.lateral.dowel if values.lateral else None
    senses = _check_senses(draft, placing, dowel, joint.senses(cases), values.senses)
    values = values._replace(senses=_with_group_action(draft, placing, senses, dowel))
    if not joint.is_pulled and any(case.withdrawal for case in cases):
        pulled = replace(joint, cases=joint.cases._replace(stated=cases))
        values = values._replace(axial=axial_values(draft, replace(placing, joint=pulled), C_t))
    _check_each_material(draft, placing, values, cases, named)
    show_buckling_in_reverse(work, placing, draft, cases)
    report_the_reverse(work, draft, [case.reverses_key for case in cases])
