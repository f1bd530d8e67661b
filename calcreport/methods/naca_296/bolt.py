"""The whole calculation of a bolted fitting: its loads square to the bolts, then along them."""

from typing import NamedTuple

from calcreport.engine.calculation import Sketch, Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission
from calcreport.methods.common import keys as common
from calcreport.methods.common.joint_capacity import Bound, publish_joint_capacity
from calcreport.methods.common.situation import (
    leave_the_steel_unchecked,
    list_for_the_drawings,
    presume_along_the_grain,
    state_the_joint,
)
from calcreport.methods.naca_296 import notes, washer
from calcreport.methods.naca_296.curves import Curves, Use
from calcreport.methods.naca_296.figure import joint_figure
from calcreport.methods.naca_296.joint import Joint, Loading, read_joint
from calcreport.methods.naca_296.keys import BoltedFitting, LoadKeys, MemberKeys
from calcreport.methods.naca_296.lateral import lateral
from calcreport.methods.naca_296.sources import ALONG_GRAIN, CONCLUSIONS, IN_LINE, ONE_END, TN_296, WASHERS
from calcreport.methods.naca_296.splitting import PLUG_CHECK, cross_bolts, shear_between_bolts

SQUARE_PART = Formula("V = R*sin(phi)", "Part of the load square to the bolts", STATICS)
AXIAL_PART = Formula("U = R*cos(phi)", "Part of the load along the bolts", STATICS)
SYMMETRICAL = Constant("K_L", "1.00", "Loading factor", ALONG_GRAIN)
ONE_ENDED = Constant("K_L", "0.50", SYMMETRICAL.label, ONE_END)
FOR_OBLIQUE = Formula("other = worked/2", "The same, for an oblique load", ONE_END)
FOR_SQUARE = Formula("other = 2*worked", "The same, for a load square to the bolts", ONE_END)
_OBLIQUE = "An oblique load's part square to the bolts is held to the one-end load."
_TESTS = TN_296.at("Method of Test")


class Load(NamedTuple):
    """A part that is absent or zero is None."""

    name: str
    lateral: Value | None
    axial: Value | None


def bolt(calc: BoltedFitting, work: Worksheet) -> None:
    work.heading("The loading and the wood")
    loads = [_read_load(work, load) for load in calc.load]
    is_sheared = not loads or any(load.lateral for load in loads)
    joint = read_joint(calc, work, is_sheared)
    work.figure = joint_figure(work, joint, is_sheared, any(load.axial for load in loads))
    _describe(work, joint, is_sheared)
    curves = Curves(calc.readings, work)
    _check_the_fitting(work, joint)
    if strength := lateral(work, curves, joint, _loading_factor(joint, loads)):
        _check_each(work, joint, loads, strength.K_L, "Lateral load", strength.total, CONCLUSIONS)
        if plugs := shear_between_bolts(work, joint, strength):
            _check_each(work, joint, loads, strength.K_L, PLUG_CHECK, plugs, IN_LINE)
        bounds = [
            Bound("lateral", name, each.magnitude, each)
            for name, each in (("Lateral load", strength.total), (PLUG_CHECK, plugs))
            if each
        ]
        publish_joint_capacity(work, bounds, joint.has_several_bolts)
    if is_sheared:
        cross_bolts(work, joint)
    _check_axial(work, curves, joint, loads)
    notes.on_bolts(work, joint)


def _read_load(work: Worksheet, load: LoadKeys) -> Load:
    V, U = load.shear, load.pull
    if load.gives(LoadKeys.oblique, LoadKeys.angle_to_bolt):
        for part in (LoadKeys.lateral, LoadKeys.withdrawal):
            if load.gives(part):
                raise load.refusal(part, "is given with an oblique load. Give the load whole, or as its parts.")
        R, phi = load.read(LoadKeys.oblique.required()), load.read(LoadKeys.angle_to_bolt.required())
        parts = [
            work.solve(f.named(f"{f.symbol}_{load.tag}".rstrip("_")), R=R, phi=phi) for f in (SQUARE_PART, AXIAL_PART)
        ]
        V, U = (part if part.magnitude else None for part in parts)
    if not (V or U or load.withdrawal):
        raise omission(
            load.path, 'has no force. Give lateral, withdrawal or oblique, such as "800 lb", or leave it out.'
        )
    return Load(load.title, V, U)


def _describe(work: Worksheet, joint: Joint, is_sheared: bool) -> None:
    built = joint.keys.on(work.draft(), common.Joint)
    woods = [built.main if joint.wood is joint.keys.main else built.side]
    state_the_joint(work, built, woods, 1 if joint.loading is Loading.ONE_END else 2, is_sheared)
    if is_sheared:
        presume_along_the_grain(work, woods)
    list_for_the_drawings(work, built, f"Aircraft steel bolts of {in_words(joint.bolts[0].D)}")
    for other in joint.bolts[1:]:
        work.note(Topic.REQUIREMENT, f"Bolts of {in_words(other.D)}: {other.per_row.text} more in each row.")
    leave_the_steel_unchecked(work, "steel fitting")


def _check_the_fitting(work: Worksheet, joint: Joint) -> None:
    calc = joint.keys
    if not joint.has_steel_fitting:
        calc.side.show(MemberKeys.species)
        text = (
            "The note loaded its bolts through steel straps only. For wood side members, use wood-handbook or the NDS."
        )
        work.fail("Steel fitting", text, _TESTS)
    elif joint.wood is calc.main and not calc.side.material:
        work.not_checked("Steel fitting", "The side members are taken to be steel: give side.material.", _TESTS, True)
    if calc.gap:
        work.fail("Fitting against the wood", "The note has no load across a gap. Close it, or use the NDS.", _TESTS)


def _is_held_to_one_end(joint: Joint, load: Load) -> bool:
    return load.axial is not None or joint.loading is Loading.ONE_END


def _loading_factor(joint: Joint, loads: list[Load]) -> tuple[Constant, str]:
    """That of the load which takes the most of its strength, since the results are that load's."""
    usage = [
        (load.lateral.magnitude * (2 if _is_held_to_one_end(joint, load) else 1), load.axial is not None)
        for load in loads
        if load.lateral
    ]
    if joint.loading is Loading.ONE_END:
        return ONE_ENDED, joint.loading.value
    return (ONE_ENDED, _OBLIQUE) if usage and max(usage)[1] else (SYMMETRICAL, joint.loading.value)


def _check_each(
    work: Worksheet, joint: Joint, loads: list[Load], K_L: Value, name: str, capacity: Value, source: Source
) -> None:
    """`capacity` holds the factor K_L, and a load of the other kind needs it converted."""
    is_one_end = K_L.magnitude < 1
    capacities = {is_one_end: capacity}
    for load in loads:
        if load.lateral:
            kind = _is_held_to_one_end(joint, load)
            if kind not in capacities:
                formula = (FOR_OBLIQUE if kind else FOR_SQUARE).named(f"{capacity.symbol}_prime")
                capacities[kind] = work.solve(formula, _OBLIQUE if kind else "", worked=capacity)
            work.check(name, load.lateral, capacities[kind], source, load.name)


def _check_axial(work: Worksheet, curves: Curves, joint: Joint, loads: list[Load]) -> None:
    pulls = [(load.name, load.axial) for load in loads if load.axial]
    has_washer = joint.keys.fastener.gives(*washer.SIZE_KEYS)
    if not (pulls or (has_washer and not loads)):
        return
    work.heading("Load along the bolts")
    if joint.loading is Loading.MID_LENGTH:
        text = "A strap inside the wood does not bear on the washers, and the note has no rule for it along the bolts."
        if pulls:
            work.fail(washer.CHECK, text, WASHERS)
        else:
            work.remark(text, WASHERS)
    elif not has_washer:
        work.not_checked(
            washer.CHECK, f"{washer.ASK_FOR_SIZE}: whichever bears on the back of the member.", WASHERS, needed=True
        )
    elif not joint.wood.gives(MemberKeys.perpendicular_strength):
        work.not_checked(washer.CHECK, f"Give {joint.wood.path}.perpendicular_strength.", WASHERS, needed=bool(pulls))
    else:
        plate = washer.read_plate(joint.keys.fastener, joint.bolts[0].D)
        work.show(Sketch(washer.drawn_washer(work, plate, joint.wood)))
        if len(joint.bolts) > 1:
            work.remark("Only the washers of the first size of bolt are counted.")
        use = Use(joint.keys.readings, "_w", bool(pulls), washer.CHECK, "_washer")
        counts = joint.rows, joint.bolts[0].per_row
        if total := washer.washer_strength(work, curves, plate, joint.wood, use, counts):
            for name, pull in pulls:
                work.check(washer.CHECK, pull, total, WASHERS, name)
