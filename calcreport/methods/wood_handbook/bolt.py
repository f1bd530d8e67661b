"""The whole calculation: a three-member joint, one bolt's allowable load, then the joint against its loads."""

from dataclasses import dataclass

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.look_up import look_up
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.figures import joint as figures
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common import keys as common
from calcreport.methods.common.historic_joints import (
    drawn_member,
    drawn_pattern,
    refuse_other_joints,
    refuse_overlapping_holes,
)
from calcreport.methods.common.joint_capacity import Bound, publish_joint_capacity
from calcreport.methods.common.keys import JointLoad
from calcreport.methods.common.lumber.species_names import spelling
from calcreport.methods.common.situation import (
    leave_the_steel_unchecked,
    list_for_the_drawings,
    presume_along_the_grain,
    state_the_joint,
)
from calcreport.methods.wood_handbook.keys import BoltedJoint, Timber
from calcreport.methods.wood_handbook.stress import Factors, allowable_stress
from calcreport.methods.wood_handbook.tables import ALONG, DIAMETER_FACTOR, PROCEDURE, TABLE_8_13
from calcreport.units import FORCE

_SIDE_PLATES = PROCEDURE.inferred("The Handbook prints the 0.80; that it is for wood side members only is inferred.")
WOOD_SIDES = Constant("C_p", "0.80", "Side-member factor", _SIDE_PLATES)
STEEL_SIDES = Constant("C_p", "1.00", WOOD_SIDES.label, _SIDE_PLATES)
RATIO = Formula("x = L/D", "Bearing length in diameters", TABLE_8_13)
HALF = Formula("t_min = L/2", "Thickness that each wood side member needs", PROCEDURE)
WEAKER = Formula(
    "N_min = min(N_m, N_s)",
    "Allowable stress of the weaker member",
    PROCEDURE.inferred(
        "The table is for the main member. The two side members are worked as one more, of the same thickness."
    ),
)
LOAD = Formula("Z = N*L*D", "Allowable load, one bolt", PROCEDURE)
TOTAL = Formula("Z_total = n_r*n*Z", "Allowable load, all bolts", STATICS)
_THREE_MEMBERS = "Three members in contact"


@dataclass(frozen=True)
class Joint:
    D: Value
    L: Value
    theta: Value
    side_theta: Value | None  # None for steel side members
    rows: Value
    per_row: Value

    @property
    def bears_across_grain(self) -> bool:
        return any(angle and angle.magnitude > 0 for angle in (self.theta, self.side_theta))

    @property
    def has_several_bolts(self) -> bool:
        return self.rows.magnitude * self.per_row.magnitude > 1


def bolt(calc: BoltedJoint, work: Worksheet) -> None:
    joint = _read_joint(calc, work)
    _list_notes(work, joint)
    work.heading("The joint")
    loads = [(load.title, _lateral_load(load)) for load in calc.load]
    ratio = work.solve(RATIO, L=joint.L, D=joint.D)
    if not _is_in_range(calc, work, joint, ratio):
        return
    N = _governing_stress(calc, work, joint, ratio)

    work.heading("Allowable load")
    total = work.result("lateral", work.solve(LOAD, N=N, L=joint.L, D=joint.D), LOAD.label)
    if joint.has_several_bolts:
        total = work.solve(TOTAL, "The bolts share the load equally.", n_r=joint.rows, n=joint.per_row, Z=total)
    work.result("lateral_total", total)
    publish_joint_capacity(work, [Bound("lateral", "Lateral load", total.magnitude, total)], joint.has_several_bolts)
    work.result("bearing_stress", N)
    for name, load in loads:
        work.check("Lateral load", load, total, PROCEDURE, name)


def _lateral_load(load: JointLoad) -> Value:
    if load.pull:
        message = "this method has no rule for a load along the bolt. Use another method."
        raise load.refusal(JointLoad.withdrawal, message)
    return load.size_of(load.read(JointLoad.lateral.required(FORCE)))


def _read_joint(calc: BoltedJoint, work: Worksheet) -> Joint:
    built, main, side = calc.on(work.draft(), common.Joint), calc.main, calc.side
    refuse_other_joints(built)
    if main.material:
        raise refusal("main.material", "the table is for a wood main member. Give main.basic_parallel instead.")
    D = calc.fastener.diameter
    main.show(Timber.species)
    L, theta = main.read(Timber.thickness.named("L").required()), main.read(Timber.angle.named("theta"))
    if not side.material:
        side.show(Timber.species)
    side_theta = None if side.material else side.angle
    rows, per_row = calc.layout.rows, calc.layout.per_row
    refuse_overlapping_holes(built, D.magnitude, per_row.magnitude)
    work.figure = figures.Joint(
        figures.Bolt(D.magnitude),
        drawn_member(built.main, is_wood=True),
        drawn_member(built.side, is_wood=side_theta is not None),
        side_count=int(magnitude_of(built.side.count) or 2),
        gap=magnitude_of(built.gap) or 0,
        pattern=drawn_pattern(built.layout, per_row.magnitude),
    )
    woods = [built.main, built.side] if side_theta else [built.main]
    state_the_joint(work, built, woods, int(magnitude_of(built.side.count) or 2), is_sheared=True)
    presume_along_the_grain(work, woods)
    list_for_the_drawings(work, built, f"Bolts of {in_words(D)}")
    if side.material:
        leave_the_steel_unchecked(work, "steel plate")
    return Joint(D, L, theta, side_theta, rows, per_row)


def _is_in_range(calc: BoltedJoint, work: Worksheet, joint: Joint, ratio: Value) -> bool:
    """Fail a named check for each way in which the joint is outside the tables."""
    count, gap = magnitude_of(calc.side.count), calc.gap
    faults = []
    if count == 1 or gap:
        text = "The table is for a bolt loaded at both ends, with no gap. Use an NDS method for this joint."
        faults.append((_THREE_MEMBERS, text, PROCEDURE))
    if not ALONG[1].covers(ratio.magnitude):
        text = f"The table runs from L/D = 1 to 13, and this bolt's is {ratio.text}. Use another diameter."
        faults.append(("L/D within the table", text, TABLE_8_13))
    if joint.bears_across_grain and not DIAMETER_FACTOR.covers(joint.D.magnitude):
        text = f"The factors for load across the grain start at 1/4 in, and this bolt is {in_words(joint.D)}."
        faults.append(("Diameter within the table", text, DIAMETER_FACTOR.source))
    for fault in faults:
        work.fail(*fault)
    if not count:
        work.not_checked(_THREE_MEMBERS, "Two side members are assumed: give side.count.", PROCEDURE, needed=True)
    if joint.side_theta:
        _check_side_thickness(calc, work, joint)
    return not faults


def _check_side_thickness(calc: BoltedJoint, work: Worksheet, joint: Joint) -> None:
    name, t_s = "Thickness of the side members", calc.side.thickness
    if t_s is None:
        text = "Wood side members half as thick as the main one are assumed: give side.thickness, or side.material."
        work.not_checked(name, text, PROCEDURE, needed=True)
    else:
        remedy = "The table's load does not hold for thinner ones."
        work.limit(name, work.solve(HALF, L=joint.L), t_s, PROCEDURE, if_failed=remedy)


def _governing_stress(calc: BoltedJoint, work: Worksheet, joint: Joint, ratio: Value) -> Value:
    sides = (WOOD_SIDES, "The side members are wood.") if joint.side_theta else (STEEL_SIDES, "Steel side plates.")
    C_p = work.constant(*sides)
    factors = Factors(ratio, C_p, look_up(work, DIAMETER_FACTOR, joint.D) if joint.bears_across_grain else None)
    work.heading("Bearing stress in the main member")
    N = allowable_stress(work, factors, calc.main, joint.theta, "")
    if joint.side_theta is None:
        return N
    has_own_stresses = calc.side.gives(Timber.basic_parallel, Timber.basic_perpendicular)
    if not has_own_stresses:
        _assume_the_same_wood(calc, work)
        if joint.side_theta.magnitude <= joint.theta.magnitude:
            return N
    work.heading("Bearing stress in the side members")
    N_s = allowable_stress(work, factors, calc.side if has_own_stresses else calc.main, joint.side_theta, "_s")
    return work.solve(WEAKER, N_m=N, N_s=N_s)


def _assume_the_same_wood(calc: BoltedJoint, work: Worksheet) -> None:
    named = {spelling(name) for member in (calc.main, calc.side) if (name := member.species)}
    if len(named) > 1:
        text = "The side members are of another species: give side.basic_parallel, and its other values."
        work.not_checked("Bearing in the side members", text, PROCEDURE, needed=True)
    work.note(Topic.ASSUMPTION, "The side members' wood is at least as strong as the main member's.")


def _list_notes(work: Worksheet, joint: Joint) -> None:
    work.note(Topic.ASSUMPTION, "The basic stresses already hold every adjustment for moisture and load duration.")
    work.note(Topic.ASSUMPTION, "The bolts are ordinary steel, in well-fitted holes, with the load concentric on them.")
    work.note(Topic.NOT_CHECKED, "End and edge distances: the Handbook's rules for placing bolts are not applied.")
    if joint.has_several_bolts:
        work.note(Topic.NOT_CHECKED, "Spacing of the bolts, and group action: their loads simply add up.")
    work.note(Topic.NOT_CHECKED, "The strength of the members themselves.")
