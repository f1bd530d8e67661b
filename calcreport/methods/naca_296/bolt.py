"""NACA TN 296, "One-End Loading" and "Conclusions": the checks of a bolted fitting for lateral and axial loads."""

from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Sketch, Value, keys_of
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.governing import find_governing
from calcreport.engine.sources import STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission
from calcreport.methods.common import keys as common
from calcreport.methods.common.joint_capacity import Bound, publish_joint_capacity
from calcreport.methods.common.situation import (
    assume_along_the_grain,
    fastener_callout,
    flag_unchecked_steel,
    list_for_the_drawings,
    state_the_joint,
)
from calcreport.methods.naca_296 import notes, washer
from calcreport.methods.naca_296.curves import Curves, Subject
from calcreport.methods.naca_296.figure import joint_figure
from calcreport.methods.naca_296.joint import Joint, Loading, read_joint
from calcreport.methods.naca_296.keys import BoltedFitting, LoadKeys, MemberKeys
from calcreport.methods.naca_296.lateral import LoadingFactor, lateral
from calcreport.methods.naca_296.sources import ALONG_GRAIN, CONCLUSIONS, IN_LINE, ONE_END, TN_296, WASHERS
from calcreport.methods.naca_296.splitting import PLUG_CHECK, cross_bolts, shear_between_bolts
from calcreport.standards import subjects

LATERAL_PART = Formula("V = R*sin(phi)", "Load component perpendicular to the bolts", STATICS)
AXIAL_PART = Formula("U = R*cos(phi)", "Load component along the bolts", STATICS)
SYMMETRICAL = Constant("K_L", "1.00", "Loading factor", ALONG_GRAIN)
ONE_ENDED = Constant("K_L", "0.50", SYMMETRICAL.label, ONE_END)
FOR_OBLIQUE = Formula("other = worked/2", "The same, for an oblique load", ONE_END)
FOR_LATERAL = Formula("other = 2*worked", "The same, for a purely lateral load", ONE_END)
_OBLIQUE = "An oblique load's lateral component is limited to the one-end load."
_TESTS = TN_296.at("Method of Test")


class Load(NamedTuple):
    """A load case. A component that is absent or zero is None."""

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
    loading = _loading_factor(joint, _governing_lateral_load(work, joint, loads))
    if strength := lateral(work, curves, joint, loading):
        _check_loads(work, joint, loads, strength.K_L, "lateral", "Lateral load", strength.total, CONCLUSIONS)
        if plugs := shear_between_bolts(work, joint, strength):
            _check_loads(work, joint, loads, strength.K_L, "shear_total", PLUG_CHECK, plugs, IN_LINE)
        bounds = [
            Bound("lateral", name, each.magnitude, each)
            for name, each in (("Lateral load", strength.total), (PLUG_CHECK, plugs))
            if each
        ]
        publish_joint_capacity(work, bounds, joint.has_several_bolts)
    if is_sheared:
        cross_bolts(work, joint)
    _check_axial(work, curves, joint, loads)
    notes.add_bolt_notes(work, joint)


def _read_load(work: Worksheet, load: LoadKeys) -> Load:
    V, U = load.shear, load.pull
    if load.gives(LoadKeys.oblique, LoadKeys.angle_to_bolt):
        for part in (LoadKeys.lateral, LoadKeys.withdrawal):
            if load.gives(part):
                raise load.refusal(
                    part,
                    "is given with an oblique load.",
                    "Give either the whole load or its components.",
                    keys=load.paths(LoadKeys.oblique, LoadKeys.angle_to_bolt),
                    id="conflict",
                )
        R, phi = load.read(LoadKeys.oblique.required()), load.read(LoadKeys.angle_to_bolt.required())
        parts = [
            work.solve(f.named(f"{f.symbol}_{load.tag}".rstrip("_")), R=R, phi=phi) for f in (LATERAL_PART, AXIAL_PART)
        ]
        V, U = (part if part.magnitude else None for part in parts)
    if not (V or U or load.withdrawal):
        raise omission(
            load.path,
            'Give lateral, withdrawal or oblique, such as "800 lb", or leave it out.',
            keys=load.paths(LoadKeys.lateral, LoadKeys.withdrawal, LoadKeys.oblique),
            finding="has no force.",
        )
    return Load(load.title, V, U)


def _describe(work: Worksheet, joint: Joint, is_sheared: bool) -> None:
    built = joint.keys.on(work.draft(), common.Joint)
    woods = [built.main if joint.wood is joint.keys.main else built.side]
    state_the_joint(work, built, woods, 1 if joint.loading is Loading.ONE_END else 2, is_sheared)
    if is_sheared:
        assume_along_the_grain(work, woods)
    list_for_the_drawings(work, built, fastener_callout(work, "aircraft steel bolt", joint.bolts[0].D.magnitude))
    for other in joint.bolts[1:]:
        work.specify(subjects.FASTENERS, f"Also ({other.per_row.text}) {work.callout(other.D)}Ø in each row.")
    flag_unchecked_steel(work, "steel fitting")


def _check_the_fitting(work: Worksheet, joint: Joint) -> None:
    calc = joint.keys
    if not joint.has_steel_fitting:
        calc.side.show(MemberKeys.species)
        work.fail(
            "Steel fitting",
            "The note loaded its bolts through steel straps only.",
            _TESTS,
            id="steel_fitting",
            keys=["side.material", "method"],
            advice="For wood side members, use wood-handbook or the NDS.",
        )
    elif joint.wood is calc.main and not calc.side.material:
        work.not_checked(
            "Steel fitting",
            "The side members are assumed to be steel.",
            _TESTS,
            needed=True,
            id="steel_fitting",
            keys=["side.material"],
        )
    if calc.gap:
        work.fail(
            "Fitting against the wood",
            "The note has no load across a gap.",
            _TESTS,
            id="members_in_contact",
            keys=["gap", "method"],
            advice="Close it, or use the NDS.",
        )


def _loading_factor(joint: Joint, load: Load | None) -> LoadingFactor:
    """Return the factor K_L for one load, or for a purely lateral load if none is given."""
    keys = frozenset(["side.count"])
    if joint.loading is Loading.ONE_END:
        return LoadingFactor(ONE_ENDED, joint.loading.value, keys)
    if load and load.axial:
        return LoadingFactor(ONE_ENDED, _OBLIQUE, keys)
    return LoadingFactor(SYMMETRICAL, joint.loading.value, keys)


def _governing_lateral_load(work: Worksheet, joint: Joint, loads: list[Load]) -> Load | None:
    """Return the load that is largest relative to its own K_L. The published results use that load's factor."""

    def relative_size(draft: Worksheet, load: Load) -> float:
        assert load.lateral
        return load.lateral.magnitude / _loading_factor(joint, load).constant.magnitude

    # Oblique loads come first, so that the lower factor wins a tie.
    candidates = sorted((load for load in loads if load.lateral), key=lambda load: load.axial is None)
    if not candidates:
        return None
    return find_governing(work, candidates, relative_size, lambda trial: trial.result).governing.candidate


def _check_loads(
    work: Worksheet, joint: Joint, loads: list[Load], K_L: Value, id: str, name: str, capacity: Value, source: Source
) -> None:
    """Check each lateral load against `capacity`, which includes K_L and is converted for a load with another K_L."""
    if K_L.magnitude < 1:
        conversion, reason = FOR_LATERAL, ""
    else:
        conversion, reason = FOR_OBLIQUE, _OBLIQUE
    convert = partial(work.solve, conversion.named(f"{capacity.symbol}_prime"), reason, worked=capacity)
    for load in loads:
        if load.lateral:
            has_same_factor = _loading_factor(joint, load).constant.magnitude == K_L.magnitude
            own = capacity if has_same_factor else work.once(("converted", id), convert)
            work.check(name, load.lateral, own, source, load.name, id=id, keys=keys_of([load.axial]))


def _check_axial(work: Worksheet, curves: Curves, joint: Joint, loads: list[Load]) -> None:
    pulls = [(load.name, load.axial) for load in loads if load.axial]
    has_washer = joint.keys.fastener.gives(*washer.SIZE_KEYS)
    if not (pulls or (has_washer and not loads)):
        return
    work.heading("Load along the bolts")
    if joint.loading is Loading.MID_LENGTH:
        text = "A strap inside the wood does not bear on the washers, and the note has no rule for it along the bolts."
        if pulls:
            work.fail(
                washer.CHECK,
                text,
                WASHERS,
                id="withdrawal",
                keys={"main.material", *keys_of(pull for _, pull in pulls)},
            )
        else:
            work.remark(text, WASHERS)
    elif not has_washer:
        work.not_checked(
            washer.CHECK,
            "",
            WASHERS,
            needed=True,
            id="withdrawal",
            keys=washer.ASKED_KEYS,
            advice=f"{washer.ASK_FOR_SIZE}: whichever bears on the back of the member.",
        )
    elif not joint.wood.gives(MemberKeys.perpendicular_strength):
        keys = joint.wood.paths(MemberKeys.perpendicular_strength)
        work.not_checked(washer.CHECK, "", WASHERS, needed=bool(pulls), id="withdrawal", keys=keys)
    else:
        plate = washer.read_plate(joint.keys.fastener, joint.bolts[0].D)
        work.show(Sketch(washer.drawn_washer(work, plate, joint.wood)))
        if len(joint.bolts) > 1:
            work.remark("Only the washers of the first size of bolt are counted.")
        subject = Subject(joint.keys.readings, "_w", bool(pulls), washer.CHECK, "withdrawal", "_washer")
        counts = joint.rows, joint.bolts[0].per_row
        if total := washer.washer_strength(work, curves, plate, joint.wood, subject, counts):
            for name, pull in pulls:
                work.check(washer.CHECK, pull, total, WASHERS, name, id="withdrawal")
