"""NACA TN 296, "Conclusions" and "Different Diameters": the lateral load of each size of bolt, and their sum."""

from typing import NamedTuple

from calcreport.engine.calculation import Status, Topic, Value, keys_of
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.naca_296 import facing
from calcreport.methods.naca_296.bearing import Bearing, bearing, missing_strengths, read_wood
from calcreport.methods.naca_296.curves import Curves
from calcreport.methods.naca_296.efficiency import efficiency
from calcreport.methods.naca_296.joint import Bolt, Joint
from calcreport.methods.naca_296.sources import CONCLUSIONS, DESIGN_ALONG, UNEQUAL

LOAD = Formula("Z = N*L*D*K_L", "Design load, one bolt", CONCLUSIONS)
FACED_LOAD = Formula("Z = N*L*D*K_L*K_F", LOAD.label, CONCLUSIONS)
PROBABLE = Formula("Z_p = Z/2", "Maximum probable load, one bolt", DESIGN_ALONG)
TOTAL = Formula("Z_total = n_r*n*Z", "Design load, all bolts", STATICS)
UNEQUAL_TOTAL = Formula("Z_total = n_r*sum(n*Z)", TOTAL.label, UNEQUAL)
DIAMETER_LIMIT = Formula("D_limit = 2*D_min", "Maximum diameter beside the smallest bolt", UNEQUAL)


class Strength(NamedTuple):
    """The elastic-limit and design loads of one bolt."""

    bolt: Bolt
    bearing: Bearing
    elastic: Value
    design: Value


class Lateral(NamedTuple):
    """The lateral strength of each size of bolt, and of the joint."""

    strengths: list[Strength]
    L: Value
    K_L: Value
    total: Value


class LoadingFactor(NamedTuple):
    """The factor K_L, with the reason that it applies and the keys that chose it."""

    constant: Constant
    reason: str
    keys: frozenset[str]


def lateral(work: Worksheet, curves: Curves, joint: Joint, loading: LoadingFactor) -> Lateral | None:
    """Return the joint's lateral strength, or None if an input is missing or the bolts' loads may not be added."""
    first = joint.bolts[0]
    absent = missing_strengths(joint)
    if absent and not first.subject.needed:
        work.not_checked(
            first.subject.check_name,
            "No load is lateral.",
            CONCLUSIONS,
            needed=False,
            id="lateral",
            keys=absent[:1],
            advice=f"For that strength too, give {absent[0]}.",
        )
        return None
    wood = read_wood(work, joint)
    tested = facing.tested_arrangement(work, joint)
    L = facing.bearing_length(work, joint, tested)
    K_L = work.constant(*loading)
    may_add = _check_diameter_ratio(work, joint)

    strengths = []
    for number, bolt in enumerate(joint.bolts):
        tag = bolt.subject.tag
        work.heading(f"Bearing under a bolt of {in_words(bolt.D)}")
        if found := bearing(work, curves, wood, bolt, L, joint.theta):
            formula, others = LOAD, {"L": L, "D": bolt.D, "K_L": K_L}
            if tested and wood.F_c:
                formula, others["K_F"] = (
                    FACED_LOAD,
                    facing.facing_factor(work, joint.keys.main, tested, bolt.D, wood.F_c, tag),
                )
            with work.printing_if_used(bolt is not first):
                Z_e = work.solve(
                    formula.named(f"Z_e{tag}", "Elastic-limit load, one bolt"), N=found.stress.elastic, **others
                )
            Z = work.solve(formula.named(f"Z{tag}"), N=found.stress.design, **others)
            strengths.append(Strength(bolt, found, Z_e, Z))
            if bolt is first:
                _publish(work, joint, strengths[0])
            else:
                work.result(f"lateral_other_{number}", Z, CAPACITY, f"Design load, one bolt of {in_words(bolt.D)}")
    curves.show()
    if strengths and strengths[0].bolt is first:
        efficiency(work, joint.keys, curves, wood, first, strengths[0].bearing, L, strengths[0].design)
    if len(strengths) < len(joint.bolts) or not may_add:
        return None
    if joint.has_several_bolts or (work.loaded and first.subject.needed):
        work.heading("The joint")
    total = work.result("lateral_total", _total(work, joint, strengths), CAPACITY)
    return Lateral(strengths, L, K_L, total.depending_on(*keys_of([joint.theta, joint.rows, first.per_row])))


def _publish(work: Worksheet, joint: Joint, strength: Strength) -> None:
    size = f" of {in_words(strength.bolt.D)}" if len(joint.bolts) > 1 else ""
    work.result("lateral", strength.design, CAPACITY, LOAD.label + size)
    work.result("lateral_elastic", strength.elastic, CAPACITY)
    with work.printing_if_used(work.loaded):  # the loads given are design loads, so no check uses it
        work.result("lateral_probable", work.solve(PROBABLE, Z=strength.design), CAPACITY._replace(design="ASD"))
    work.result("bearing_stress", strength.bearing.stress.design, CAPACITY)


def _check_diameter_ratio(work: Worksheet, joint: Joint) -> bool:
    """Check that unequal bolts are within two to one in diameter, and return whether their loads may be added."""
    if len(joint.bolts) == 1:
        return True
    smallest = min((bolt.D for bolt in joint.bolts), key=lambda D: D.magnitude)
    limit = work.solve(DIAMETER_LIMIT, D_min=smallest)
    beyond = "Beyond two to one, the note has no rule for their combined load."
    work.note(Topic.ASSUMPTION, "The loads of unequal bolts are added. The note bases this on few tests.", UNEQUAL)
    check = work.maximum("Ratio of the diameters", joint.largest, limit, UNEQUAL, beyond, id="diameter_ratio")
    return check.status is Status.PASS


def _total(work: Worksheet, joint: Joint, strengths: list[Strength]) -> Value:
    if not joint.has_several_bolts:
        return strengths[0].design
    if len(strengths) == 1:
        (only,) = strengths
        return work.solve(
            TOTAL, "The bolts share the load equally.", n_r=joint.rows, n=only.bolt.per_row, Z=only.design
        )
    counts, loads = [each.bolt.per_row for each in strengths], [each.design for each in strengths]
    return work.solve(UNEQUAL_TOTAL, n_r=joint.rows, n=counts, Z=loads)
