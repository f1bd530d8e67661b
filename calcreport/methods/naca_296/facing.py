"""Birch glued to the faces of spruce. The note's table is a few tests, so it holds for their arrangements only."""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.methods.naca_296.joint import Joint, Loading
from calcreport.methods.naca_296.keys import MemberKeys
from calcreport.methods.naca_296.sources import LAMINATED
from calcreport.units import LENGTH


class Arrangement(NamedTuple):
    name: str
    member: float  # the whole thickness
    birch: float
    plywood: float
    gains: dict[float, str]  # by the bolt's diameter


TESTED = {
    "birch": Arrangement("1/2 in birch", 2.75, 1 / 2, 0, {1 / 4: "1.55", 5 / 16: "1.56", 1 / 2: "1.47"}),
    "birch-under-plywood": Arrangement("1/8 in birch under plywood", 3, 1 / 8, 1 / 8, {1 / 4: "1.23", 1 / 2: "1.23"}),
}
_PLYWOOD = LAMINATED.inferred("The table compares every facing with plain spruce of 2 3/4 in, so that length is used.")
PLYWOOD = Constant("t_p", "0.125", "Plywood on each face", LAMINATED, LENGTH)
WITHIN_PLYWOOD = Formula("L_b = L - 2*t_p", "Bearing length within the plywood", _PLYWOOD)
CEILING = Formula("K_F = min(K_T, F_b/F_c)", "The same, held to the ratio of crushing strengths", LAMINATED)
# Enough for an inch size rounded to a tenth of a millimeter.
_ROUNDING = 0.0021


def tested_arrangement(work: Worksheet, joint: Joint) -> Arrangement | None:
    """None for a plain member. A facing that was not tested fails a check, and gains nothing."""
    if joint.keys.side.facing:
        raise refusal("side.facing", "the note tested faces on a main member only. Leave it out.")
    main = joint.keys.main
    kind = main.facing
    if kind is None:
        return None
    tested = TESTED[kind]
    birch = main.read(MemberKeys.facing_thickness.required())
    if birch.magnitude + tested.plywood >= joint.L.magnitude / 2:
        raise refusal("main.facing_thickness", "leaves no spruce between the faces. The thickness includes them.")
    sizes = " or ".join(work.words(size, LENGTH) for size in tested.gains)
    conditions = {
        f"birch {work.words(tested.birch, LENGTH)} thick": _is(birch.magnitude, tested.birch),
        f"a member {work.words(tested.member, LENGTH)} thick in all": _is(joint.L.magnitude, tested.member),
        "a main.species that is a spruce": joint.wood is main and _is_spruce(main.species or ""),
        "load along the grain": joint.theta.magnitude == 0,
        "load at the bolt's ends": joint.loading is not Loading.MID_LENGTH,
        f"solid bolts of {sizes}": all(not bolt.wall and _gain(tested, bolt.D) for bolt in joint.bolts),
    }
    unmet = [condition for condition, met in conditions.items() if not met]
    if unmet:
        text = f"The tests had {'; '.join(unmet)}. No gain is taken: leave main.facing out to rely on the plain wood."
        work.fail("Facing as tested", text, LAMINATED)
        return None
    return tested


def bearing_length(work: Worksheet, joint: Joint, tested: Arrangement | None) -> Value:
    if tested and tested.plywood:
        return work.solve(WITHIN_PLYWOOD, L=joint.L, t_p=work.constant(PLYWOOD, "Two-ply spruce, as tested."))
    return joint.L


def facing_factor(work: Worksheet, main: MemberKeys, tested: Arrangement, D: Value, F_c: Value, tag: str) -> Value:
    gain = Constant(f"K_T{tag}", _gain(tested, D), "Load with the faces over that without", LAMINATED)
    K_T = work.constant(gain, f"As tested, for {tested.name}.")
    F_b = main.facing_crushing_strength
    if F_b is None:
        text = "The gain may not pass the ratio of the crushing strengths: give main.facing_crushing_strength."
        work.not_checked("Limit on the gain from facing", text, LAMINATED, needed=True)
        return K_T
    return work.solve(CEILING.named(f"K_F{tag}"), K_T=K_T, F_b=F_b, F_c=F_c)


def _is(size: float, tested: float) -> bool:
    return abs(size - tested) <= _ROUNDING


def _is_spruce(name: str) -> bool:
    return "spruce" in name.lower() and "pine" not in name.lower()


def _gain(tested: Arrangement, D: Value) -> str:
    return next((gain for size, gain in tested.gains.items() if _is(D.magnitude, size)), "")
