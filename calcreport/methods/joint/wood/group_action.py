"""The joint's group action factor, for the rows that lie along each load."""

from collections.abc import Sequence
from functools import partial
from itertools import chain

from calcreport.engine.calculation import Value
from calcreport.engine.prose import ask_for
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Vector, X
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.assembly import Sense, axes_of
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds import group_action as nds
from calcreport.units import LINE_LOAD

_BETWEEN_PLIES = nds.NO_REDUCTION.named(
    source=nds.EQUATION.inferred(Rule("R266", "No group action applies between like plies, as in makers' tables."))
)


def group_action(work: Worksheet, placing: Placing, sense: Sense) -> Value:
    """Calculate Cg, unless the engineer overrides it. A load with parts along both axes takes the lower factor."""
    if placing.joint.is_between_plies:
        reason, given = "Like plies, loaded across the grain.", placing.joint.keys.factors.group_action
        return given or work.once((placing, "C_g"), lambda: work.constant(_BETWEEN_PLIES, reason))
    axes = axes_of(sense)
    for axis in axes:
        work.once((placing, "inputs for C_g", axis), partial(_ask_for_inputs, work, placing, axis))
    axis = min(axes, key=lambda axis: _along(work.draft(), placing, axis).magnitude) if len(axes) > 1 else axes[0]
    return work.once((placing, "C_g", axis), lambda: _along(work, placing, axis))


def _ask_for_inputs(work: Worksheet, placing: Placing, axis: Vector) -> None:
    missing = _missing(work.draft(), placing, axis)
    if not missing or placing.joint.keys.factors.group_action:
        return
    if axis == X:
        work.incomplete("Group action", "", nds.EQUATION, id="group_action", keys=missing)
    else:  # release 1.1.0 passed such a joint, so it stays a pass
        finding = "Group action across the rows is not calculated, and may lower the fasteners' value."
        work.condition(finding, *chain.from_iterable(missing), id="group_action_transverse", advice=ask_for(missing))


def _along(work: Worksheet, placing: Placing, axis: Vector) -> Value:
    """Calculate Cg for the rows along an axis. With an input missing it is provisionally 1."""
    joint, rows = placing.joint, placing.rows_along(work, axis)
    given, tag = joint.keys.factors.group_action, "" if axis == joint.load_axis else "t"
    none = nds.NO_REDUCTION.named(*nds.names(nds.NO_REDUCTION, tag))
    if rows.n.magnitude == 1:
        return given or work.constant(none, f"One {joint.fastener.SHORT_NOUN} in a row.")
    if _missing(work, placing, axis) or rows.s is None:
        return given or work.constant(none, "Provisional, and too high: an input is missing.")
    gamma, sheet = work.once((placing, "gamma"), lambda: _load_slip(work, joint)), work.draft() if given else work
    main, side = (_section(sheet, joint, member, axis) for member in (joint.main, joint.side))
    in_line = nds.Rows(joint.D, rows.n, rows.s, rows.n_r, rows.s_r, rows.offset)
    C_g = nds.group_action_factor(sheet, in_line, main, side, gamma, tag)
    if given:
        work.warn_if_above(given, C_g.magnitude, nds.EQUATION)
    return given or C_g


def _load_slip(work: Worksheet, joint: Joint) -> Value:
    formula = nds.LOAD_SLIP[joint.side.material if joint.main.is_wood else joint.main.material]
    if (given := joint.fastener.slip_modulus) is None:
        return work.solve(formula, D=joint.D)
    # Softer fasteners share a load more evenly, so here it is the lower value that claims more.
    if given.magnitude < 0.99 * (usual := formula(D=joint.D)):
        work.warn_of_override(given, f"is below the {work.rounded(usual, LINE_LOAD)} of the NDS", nds.EQUATION)
    return given


def _modulus(work: Worksheet, member: Member) -> Value | None:
    if member.material == "steel":
        return member.keys.read(MemberKeys.elastic_modulus.overriding())
    return member.strength(work, "modulus")


def _missing(work: Worksheet, placing: Placing, axis: Vector) -> Sequence[tuple[str, ...]]:
    joint = placing.joint
    if placing.rows_along(work, axis).n.magnitude == 1:
        return []
    missing: list[tuple[str, ...]] = [(key,) for key in placing.missing_spacings(axis)]
    for member in (joint.main, joint.side):
        is_along, is_across = _directions(joint, member, axis)
        missing += [member.keys_for("modulus")] * (not _modulus(work, member) and member.material != "steel")
        missing += [(f"{member.table}.thickness",)] * (not member.t)
        missing += [(f"{member.table}.width",)] * (is_along and not member.d)
        missing += [(key,) for key in placing.missing_spacings(axis.turned(90)) if is_across]
    return missing


def _directions(joint: Joint, member: Member, axis: Vector) -> tuple[bool, bool]:
    """Return whether a load along an axis is along a member's grain, and whether it is across it."""
    return (joint.runs_along(member, axis), joint.runs_across(member, axis)) if member.is_wood else (True, False)


def _section(work: Worksheet, joint: Joint, member: Member, axis: Vector) -> nds.Member:
    n, t = member.in_all
    assert t
    steel = nds.STEEL_MODULUS.named(f"E_{member.letter}")
    E = _modulus(work, member) or work.once(steel, lambda: work.constant(steel, "As in the table."))
    is_along, is_across = _directions(joint, member, axis)
    return nds.Member(member.letter, member.table, E, t, member.d if is_along else None, is_across, n)
