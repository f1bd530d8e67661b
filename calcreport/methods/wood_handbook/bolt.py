"""Wood Handbook ch. 8, pre-1991 bolt loads, and Table 8-13: the allowable load on a three-member bolted joint."""

from dataclasses import dataclass

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.look_up import look_up
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.figures import joint as figures
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common import keys as common
from calcreport.methods.common.callouts.species_names import spelling
from calcreport.methods.common.historic_joints import (
    joint_geometry,
    refuse_overlapping_holes,
    refuse_unsupported_members,
)
from calcreport.methods.common.joint_capacity import Bound, publish_joint_capacity
from calcreport.methods.common.keys import JointLoad
from calcreport.methods.common.situation import (
    assume_along_the_grain,
    fastener_callout,
    flag_unchecked_steel,
    list_for_the_drawings,
    state_the_joint,
)
from calcreport.methods.wood_handbook.keys import BoltedJoint, Timber
from calcreport.methods.wood_handbook.stress import Factors, allowable_stress
from calcreport.methods.wood_handbook.tables import ALONG, DIAMETER_FACTOR, PROCEDURE, TABLE_8_13
from calcreport.units import FORCE

_SIDE_PLATES = PROCEDURE.inferred(
    Rule("R88", "The Handbook's factor of 0.80 is assumed to be for wood side members only.")
)
WOOD_SIDES = Constant("C_p", "0.80", "Side-member factor", _SIDE_PLATES)
STEEL_SIDES = Constant("C_p", "1.00", WOOD_SIDES.label, _SIDE_PLATES)
RATIO = Formula("x = L/D", "Bearing length in diameters", TABLE_8_13)
MIN_SIDE_THICKNESS = Formula("t_min = L/2", "Thickness that each wood side member needs", PROCEDURE)
WEAKER = Formula(
    "N_min = min(N_m, N_s)",
    "Allowable stress of the weaker member",
    PROCEDURE.inferred(
        Rule(
            "R89",
            "The table is for the main member. The two side members are treated as a second one of the same thickness.",
        )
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
    total = work.result("lateral", work.solve(LOAD, N=N, L=joint.L, D=joint.D), CAPACITY, LOAD.label)
    if joint.has_several_bolts:
        total = work.solve(TOTAL, "The bolts share the load equally.", n_r=joint.rows, n=joint.per_row, Z=total)
    work.result("lateral_total", total, CAPACITY)
    publish_joint_capacity(work, [Bound("lateral", "Lateral load", total.magnitude, total)], joint.has_several_bolts)
    work.result("bearing_stress", N, CAPACITY)
    for name, load in loads:
        work.check(
            "Lateral load", load, total, PROCEDURE, name, id="lateral", keys=keys_of([joint.rows, joint.per_row])
        )


def _lateral_load(load: JointLoad) -> Value:
    if load.pull:
        finding = "This method has no rule for a load along the bolt."
        raise load.refusal(JointLoad.withdrawal, finding, "Use another method.", keys=["method"], id="unsupported")
    return load.size_of(load.read(JointLoad.lateral.required(FORCE)))


def _read_joint(calc: BoltedJoint, work: Worksheet) -> Joint:
    built, main, side = calc.on(work.draft(), common.Joint), calc.main, calc.side
    refuse_unsupported_members(built)
    if main.material:
        finding, advice = "The table is for a wood main member.", "Give main.basic_parallel instead."
        raise refusal("main.material", finding, advice, keys=["main.basic_parallel"], id="unsupported")
    D = calc.fastener.diameter
    main.show(Timber.species)
    L, theta = main.read(Timber.thickness.named("L").required()), main.read(Timber.angle.named("theta"))
    if not side.material:
        side.show(Timber.species)
    side_theta = None if side.material else side.angle
    rows, per_row = calc.layout.rows, calc.layout.per_row
    refuse_overlapping_holes(built, D.magnitude, per_row.magnitude)
    side_count = int(magnitude_of(built.side.count) or 2)
    geometry = joint_geometry(built, per_row.magnitude, ["main", "side"] if side_theta else ["main"], side_count)
    work.figure = figures.Joint(figures.Bolt(D.magnitude), geometry)
    woods = [built.main, built.side] if side_theta else [built.main]
    state_the_joint(work, built, woods, side_count, is_sheared=True)
    assume_along_the_grain(work, woods)
    list_for_the_drawings(work, built, fastener_callout(work, "bolt", D.magnitude))
    if side.material:
        flag_unchecked_steel(work, "steel plate")
    return Joint(D, L, theta, side_theta, rows, per_row)


def _is_in_range(calc: BoltedJoint, work: Worksheet, joint: Joint, ratio: Value) -> bool:
    """Fail a check for each way in which the joint is outside the tables, and return whether it is within them."""
    count, gap = magnitude_of(calc.side.count), calc.gap
    is_in_range = True
    if count == 1 or gap:
        is_in_range = False
        finding = "The table is for a bolt loaded at both ends, with no gap."
        keys = ["side.count"] * (count == 1) + ["gap"] * bool(gap) + ["method"]
        work.fail(
            _THREE_MEMBERS,
            finding,
            PROCEDURE,
            id="three_members",
            keys=keys,
            advice="Use an NDS method for this joint.",
        )
    if not ALONG[1].covers(ratio.magnitude):
        is_in_range = False
        finding = f"The table runs from L/D = 1 to 13, and this bolt's is {ratio.text}."
        work.fail(
            "L/D within the table",
            finding,
            TABLE_8_13,
            id="slenderness_range",
            keys=ratio.keys,
            advice="Use another diameter.",
        )
    if joint.bears_across_grain and not DIAMETER_FACTOR.covers(joint.D.magnitude):
        is_in_range = False
        finding = f"The factors for load across the grain start at 1/4 in, and this bolt is {in_words(joint.D)}."
        work.fail(
            "Diameter within the table",
            finding,
            DIAMETER_FACTOR.source,
            id="diameter_range",
            keys=keys_of([joint.D, joint.theta, joint.side_theta]),
        )
    if not count:
        work.not_checked(
            _THREE_MEMBERS,
            "Two side members are assumed.",
            PROCEDURE,
            needed=True,
            id="side_count",
            keys=["side.count"],
        )
    if joint.side_theta:
        _check_side_thickness(calc, work, joint)
    return is_in_range


def _check_side_thickness(calc: BoltedJoint, work: Worksheet, joint: Joint) -> None:
    name, t_s = "Thickness of the side members", calc.side.thickness
    if t_s is None:
        work.not_checked(
            name,
            "Wood side members half as thick as the main member are assumed.",
            PROCEDURE,
            needed=True,
            id="side_thickness",
            keys=["side.thickness", "side.material"],
            advice="Give side.thickness, or side.material.",
        )
    else:
        if_failed = "The table's load does not apply to thinner side members."
        work.limit(name, work.solve(MIN_SIDE_THICKNESS, L=joint.L), t_s, PROCEDURE, if_failed, id="side_thickness")


def _governing_stress(calc: BoltedJoint, work: Worksheet, joint: Joint, ratio: Value) -> Value:
    sides = (WOOD_SIDES, "The side members are wood.") if joint.side_theta else (STEEL_SIDES, "Steel side plates.")
    C_p = work.constant(*sides, keys=["side.material"])
    factors = Factors(ratio, C_p, look_up(work, DIAMETER_FACTOR, joint.D) if joint.bears_across_grain else None)
    work.heading("Bearing stress in the main member")
    N = allowable_stress(work, factors, calc.main, joint.theta, "")
    if joint.side_theta is None:
        return N
    has_own_stresses = calc.side.gives(Timber.basic_parallel, Timber.basic_perpendicular)
    if not has_own_stresses:
        _assume_the_same_wood(calc, work)
        if joint.side_theta.magnitude <= joint.theta.magnitude:
            return N.depending_on(*joint.side_theta.keys)
    work.heading("Bearing stress in the side members")
    N_s = allowable_stress(work, factors, calc.side if has_own_stresses else calc.main, joint.side_theta, "_s")
    return work.solve(WEAKER, N_m=N, N_s=N_s)


def _assume_the_same_wood(calc: BoltedJoint, work: Worksheet) -> None:
    named = {spelling(name) for member in (calc.main, calc.side) if (name := member.species)}
    if len(named) > 1:
        work.not_checked(
            "Bearing in the side members",
            "The side members are of another species.",
            PROCEDURE,
            needed=True,
            id="bearing_stress.side",
            keys=["side.basic_parallel"],
            advice="Give side.basic_parallel, and its other values.",
        )
    work.note(Topic.ASSUMPTION, "The side members' wood is at least as strong as the main member's.")


def _list_notes(work: Worksheet, joint: Joint) -> None:
    work.note(Topic.ASSUMPTION, "The basic stresses already include every adjustment for moisture and load duration.")
    work.note(Topic.ASSUMPTION, "The bolts are ordinary steel, in well-fitted holes, with the load concentric on them.")
    work.note(Topic.NOT_CHECKED, "End and edge distances: the Handbook's rules for placing bolts are not applied.")
    if joint.has_several_bolts:
        work.note(Topic.NOT_CHECKED, "Spacing of the bolts, and group action: their loads are simply added.")
    work.note(Topic.NOT_CHECKED, "The strength of the members themselves.")
