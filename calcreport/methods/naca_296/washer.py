"""NACA TN 296, "Stress for Washers": a washer or plate bearing across the grain, alone or on an axially loaded bolt."""

from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY, NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission, refusal
from calcreport.figures import washer as figures
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.fasteners import WASHER_THICKNESS
from calcreport.methods.common.joint_capacity import Bound, publish_joint_capacity
from calcreport.methods.common.keys import JointLoad
from calcreport.methods.naca_296 import notes
from calcreport.methods.naca_296.curves import CURVE_D, Curves, Subject
from calcreport.methods.naca_296.keys import MemberKeys, WasherKeys, WasherOnWood
from calcreport.methods.naca_296.sources import DESIGN_ACROSS, WASHERS
from calcreport.units import at_least, at_most

CHECK = "Bearing under the washer"
SIZE_KEYS = (WasherKeys.washer_diameter, WasherKeys.washer_width, WasherKeys.washer_length)
ASK_FOR_SIZE = "Give fastener.washer_diameter, or fastener.washer_width for a square washer or a plate"
ASKED_KEYS = ("fastener.washer_diameter", "fastener.washer_width")

_NET = WASHERS.inferred(
    Rule("R69", "The note gives only the stress under a washer. It is applied to the area in contact, less the hole.")
)
ROUND_AREA = Formula("A_n = pi*(d**2 - d_h**2)/4", "Net bearing area", _NET)
SQUARE_AREA = Formula("A_n = a**2 - pi*d_h**2/4", ROUND_AREA.label, _NET)
PLATE_AREA = Formula("A_n = a*l - pi*d_h**2/4", ROUND_AREA.label, _NET)
STRESS = Formula("Q_w = F_p*K_D", "Design stress under the washer", WASHERS)
LOAD = Formula("W = Q_w*A_n", "Design load, one washer", WASHERS)
ELASTIC = Formula("W_e = 3/4*W", "Elastic-limit load, one washer", DESIGN_ACROSS)
TOTAL = Formula("W_total = n_r*n*W", "Design load, all washers", STATICS)


class Plate(NamedTuple):
    """A washer of any shape."""

    sides: tuple[Value, ...]  # a diameter, a square's side, or a rectangle's two
    is_round: bool
    hole: Value
    bolt: Value | None
    keys: WasherKeys


def washer(calc: WasherOnWood, work: Worksheet) -> None:
    main = calc.main
    if main.material or main.as_given(MemberKeys.grain) == "end":
        key = MemberKeys.material if main.material else MemberKeys.grain
        raise main.refusal(key, "The note's rule is for a washer on the side grain of wood.", id="unsupported")
    if not calc.fastener.gives(*SIZE_KEYS):
        raise calc.fastener.omission(SIZE_KEYS[0], f'{ASK_FOR_SIZE}, such as "1 1/2 in".', keys=ASKED_KEYS)
    plate = read_plate(calc.fastener, calc.fastener.diameter)
    main.show(MemberKeys.species)
    for load in calc.load:
        load.show(JointLoad.withdrawal.required())
    loads = [(load.title, pull) for load in calc.load if (pull := load.pull)]
    counts, subject = (
        (calc.layout.rows, calc.layout.per_row),
        Subject(calc.readings, check_name=CHECK, check_id="withdrawal"),
    )
    work.figure = drawn_washer(work, plate, main)
    work.heading("Bearing under the washer")
    if total := washer_strength(work, Curves(calc.readings, work), plate, main, subject, counts):
        for name, pull in loads:
            work.check(CHECK, pull, total, WASHERS, name, id="withdrawal")
    notes.add_general_notes(work, calc.service)


def read_plate(keys: WasherKeys, D: Value | None) -> Plate:
    diameter_key, width_key, length_key = SIZE_KEYS
    is_round, hole_key = keys.gives(diameter_key), "fastener.hole_diameter"
    if is_round and keys.gives(width_key, length_key):
        raise keys.refusal(
            diameter_key,
            "is given with the sides of a plate.",
            "Keep one of the two shapes.",
            keys=keys.paths(width_key, length_key),
            id="conflict",
        )
    sides = [keys.read((diameter_key if is_round else width_key).required()), *filter(None, [keys.washer_length])]
    hole = keys.hole_diameter or D
    if hole is None:
        raise omission(
            hole_key,
            "Give the diameter of the washer's hole, or the bolt's as fastener.diameter.",
            keys=["fastener.diameter"],
        )
    if D and not at_least(hole.magnitude, D.magnitude):
        raise refusal(
            hole_key,
            f"{in_words(hole)} is smaller than the bolt, {in_words(D)}.",
            "Correct one of the two.",
            keys=D.keys,
            id="conflict",
        )
    if any(at_most(side.magnitude, hole.magnitude) for side in sides):
        key = diameter_key if is_round else width_key
        raise keys.refusal(
            key,
            f"leaves nothing around a hole of {in_words(hole)}.",
            "Give the washer's outside size.",
            keys=hole.keys,
            id="out_of_range",
        )
    return Plate(tuple(sides), is_round, hole, D, keys)


def washer_strength(
    work: Worksheet, curves: Curves, plate: Plate, wood: MemberKeys, subject: Subject, counts: tuple[Value, Value]
) -> Value | None:
    """Return the design load of all the washers, or None if the reading of curve D is missing."""
    F_p = wood.read(MemberKeys.perpendicular_strength.required())
    area = work.result("bearing_area", _net_area(work, plate), NEITHER)
    narrower, wider = (pick(plate.sides, key=lambda side: side.magnitude) for pick in (min, max))
    if b := wood.width:
        work.maximum(
            "Washer within the member",
            narrower,
            b,
            GEOMETRY,
            "Part of it would bear on nothing.",
            id="washer_within_member",
        )
    if len(plate.sides) > 1:
        work.remark("Curve D decreases as a plate grows, so it is read at the longer side.", WASHERS)
    _list_notes(work, plate, has_width=b is not None)
    K_D = curves.read(CURVE_D, wider, subject)
    if K_D is None:
        return None
    stress = work.result("washer_stress", work.solve(STRESS, F_p=F_p, K_D=K_D), CAPACITY)
    total = W = work.result("withdrawal", work.solve(LOAD, Q_w=stress, A_n=area), CAPACITY, LOAD.label)
    work.result("withdrawal_elastic", work.solve(ELASTIC, W=W), CAPACITY)
    rows, per_row = counts
    if rows.magnitude * per_row.magnitude > 1:
        total = work.solve(TOTAL, "The washers share the load equally.", n_r=rows, n=per_row, W=W)
        work.note(Topic.ASSUMPTION, "Each bolt has its own washer, clear of the others.")
    curves.show()
    publish_joint_capacity(work, [Bound("withdrawal", CHECK, total.magnitude, total)], total is not W)
    return work.result("withdrawal_total", total, CAPACITY).depending_on(*rows.keys, *per_row.keys)


def _net_area(work: Worksheet, plate: Plate) -> Value:
    reason = "" if plate.keys.hole_diameter else "No hole is given, so it is assumed to fit the bolt."
    first, *second = plate.sides
    if plate.is_round:
        return work.solve(ROUND_AREA, reason, d=first, d_h=plate.hole)
    if second:
        return work.solve(PLATE_AREA, reason, a=first, l=second[0], d_h=plate.hole)
    return work.solve(SQUARE_AREA, reason, a=first, d_h=plate.hole)


def _list_notes(work: Worksheet, plate: Plate, has_width: bool) -> None:
    if len(plate.sides) > 1:
        work.specify("Washers", "Set the plate with its longer side along the grain.")
    whole = "" if has_width else " lies wholly on the wood, and"
    work.note(Topic.ASSUMPTION, f"The washer{whole} is stiff enough to bear evenly.")
    work.note(Topic.NOT_CHECKED, "Bending of the washer, and tension in the bolt.")


def drawn_washer(work: Worksheet, plate: Plate, wood: MemberKeys) -> figures.Washer:
    sizes = [side.magnitude for side in plate.sides]
    return figures.Washer(
        is_round=plate.is_round,
        length=max(sizes),
        width=min(sizes),
        hole=plate.hole.magnitude,
        bolt=magnitude_of(plate.bolt),
        thickness=magnitude_of(plate.keys.on(work.draft(), WasherKeys).read(WASHER_THICKNESS)) or None,
        member_width=magnitude_of(wood.on(work.draft(), MemberKeys).width),
    )
