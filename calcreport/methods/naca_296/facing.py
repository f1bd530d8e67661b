"""NACA TN 296, "Laminated Members": the gain in load from birch glued to the faces of spruce.

The note's table reports a few tests, so it applies only to the arrangements that were tested.
"""

from collections.abc import Iterable
from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule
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
_PLYWOOD = LAMINATED.inferred(
    Rule("R65", "The table compares every facing with plain spruce of 2 3/4 in, so that length is used.")
)
PLYWOOD = Constant("t_p", "0.125", "Plywood on each face", LAMINATED, LENGTH)
WITHIN_PLYWOOD = Formula("L_b = L - 2*t_p", "Bearing length within the plywood", _PLYWOOD)
LIMITED_GAIN = Formula("K_F = min(K_T, F_b/F_c)", "The same, limited to the ratio of crushing strengths", LAMINATED)
# A tolerance, in inches, for a size rounded to a tenth of a millimeter.
_ROUNDING = 0.0021


def tested_arrangement(work: Worksheet, joint: Joint) -> Arrangement | None:
    """Return the tested arrangement that the facing matches, if any. An untested facing fails a check."""
    if joint.keys.side.facing:
        raise refusal("side.facing", "The note tested faces on a main member only.", "Leave it out.", id="unsupported")
    main = joint.keys.main
    kind = main.facing
    if kind is None:
        return None
    tested = TESTED[kind]
    birch = main.read(MemberKeys.facing_thickness.required())
    if birch.magnitude + tested.plywood >= joint.L.magnitude / 2:
        raise refusal(
            "main.facing_thickness",
            "leaves no spruce between the faces.",
            "The member's thickness must include them.",
            keys=["main.thickness"],
            id="out_of_range",
        )
    sizes = " or ".join(work.words(size, LENGTH) for size in tested.gains)
    # Each feature of the tests, whether this joint has it, and the keys that decide that.
    features: list[tuple[str, bool, Iterable[str]]] = [
        (f"birch {work.words(tested.birch, LENGTH)} thick", _matches(birch.magnitude, tested.birch), birch.keys),
        (
            f"a member {work.words(tested.member, LENGTH)} thick in all",
            _matches(joint.L.magnitude, tested.member),
            joint.L.keys,
        ),
        ("a main member of spruce", joint.wood is main and _is_spruce(main.species or ""), ["main.species"]),
        ("load along the grain", joint.theta.magnitude == 0, joint.theta.keys),
        ("load at the bolt's ends", joint.loading is not Loading.MID_LENGTH, ["main.material"]),
        (
            f"solid bolts of {sizes}",
            all(not bolt.wall and _gain(tested, bolt.D) for bolt in joint.bolts),
            keys_of(size for bolt in joint.bolts for size in (bolt.D, bolt.wall)),
        ),
    ]
    if unmet := {feature: keys for feature, is_met, keys in features if not is_met}:
        work.fail(
            "Facing as tested",
            f"The tests had {'; '.join(unmet)}. No gain is taken.",
            LAMINATED,
            id="facing",
            keys={"main.facing"}.union(*unmet.values()),
            advice="Leave main.facing out to rely on the plain wood.",
        )
        return None
    return tested


def bearing_length(work: Worksheet, joint: Joint, tested: Arrangement | None) -> Value:
    if tested and tested.plywood:
        return work.solve(WITHIN_PLYWOOD, L=joint.L, t_p=work.constant(PLYWOOD, "Two-ply spruce, as tested."))
    return joint.L


def facing_factor(work: Worksheet, main: MemberKeys, tested: Arrangement, D: Value, F_c: Value, tag: str) -> Value:
    gain = Constant(f"K_T{tag}", _gain(tested, D), "Load with the faces over that without", LAMINATED)
    K_T = work.constant(gain, f"As tested, for {tested.name}.", {"main.facing", *D.keys})
    F_b = main.facing_crushing_strength
    if F_b is None:
        work.not_checked(
            "Limit on the gain from facing",
            "The gain may not exceed the ratio of the crushing strengths.",
            LAMINATED,
            needed=True,
            id="facing_gain_limit",
            keys=["main.facing_crushing_strength"],
        )
        return K_T
    return work.solve(LIMITED_GAIN.named(f"K_F{tag}"), K_T=K_T, F_b=F_b, F_c=F_c)


def _matches(size: float, tested: float) -> bool:
    return abs(size - tested) <= _ROUNDING


def _is_spruce(name: str) -> bool:
    return "spruce" in name.lower() and "pine" not in name.lower()


def _gain(tested: Arrangement, D: Value) -> str:
    return next((gain for size, gain in tested.gains.items() if _matches(D.magnitude, size)), "")
