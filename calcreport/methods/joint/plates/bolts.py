"""The steel of a bolt or a lag screw: in shear, in tension and in both."""

from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.steel import BoltSteelKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.plates.demands import Demand, SteelDemands, SteelLimit
from calcreport.standards import aisi_s100 as aisi
from calcreport.standards.aisc_360 import bolts as aisc
from calcreport.standards.aisc_360.bolts import GRADES, Bolts, Grade
from calcreport.standards.limit_states import Strength, several, weigh
from calcreport.units import at_least, at_most

_SMALL_A307 = Grade(GRADES["A307"].name, "40000", "24000", "24000", aisi.BOLT_STRESSES)
_ON_THE_ROOT = aisc.SHEAR.source.inferred(
    "The steel codes have no rule for screws. An A307 bolt's is taken on the root."
)
_STEEL_ALONE = (
    "An A307 bolt's reduction for a long grip is taken on the steel alone, since the yield modes cover its bending in "
    "the wood. fastener.full_grip counts the wood too."
)
_IN_TENSION_TOO = "That the reduction for a long grip holds in tension too, in this edition, is recalled."
GRIP = Formula(
    "l_gs = n_s*t_s + n_s*g + t_m", "Grip that counts", GEOMETRY, optional={"n_s": 1, "t_s": 0, "g": 0, "t_m": 0}
)


class BoltSteel(NamedTuple):
    bolts: Bolts
    grade: Grade
    F_nv: Value | None
    limit: SteelLimit | None


def bolt_shear(work: Worksheet, placing: Placing, demands: SteelDemands) -> BoltSteel | None:
    joint = placing.joint
    fastener, is_small = joint.fastener, not at_least(joint.D.magnitude, 0.498)
    bolts = Bolts(joint.keys.design, joint.D, several(joint.rows), several(joint.per_row), joint.side.n_s)
    grade, is_excluded = _SMALL_A307 if is_small else GRADES["A307"], False
    if not (demands.is_sheared or demands.is_pulled):
        return None
    if isinstance(fastener, BoltSteelKeys):
        if fastener.grade == "A325" and is_small:
            raise fastener.refusal(
                BoltSteelKeys.grade, f"A325 bolts are not made as small as {in_words(joint.D)}. Use A307."
            )
        if fastener.grade == "A307":
            bolts = _with_a_long_grip(work, joint, fastener, bolts)
        else:
            grade = GRADES[fastener.grade]
        is_excluded = _are_threads_excluded(work, joint, fastener, grade)
        threads = ", with no thread in a shear plane" * is_excluded
        work.note(Topic.REQUIREMENT, f"Bolts of {grade.name}{threads}.")
    elif not demands.is_sheared:
        return None
    else:
        bolts = bolts._replace(D=fastener.required_root(work))
    if not demands.is_sheared:
        return BoltSteel(bolts, grade, None, None)
    if placing.s and (joint.per_row.magnitude - 1) * placing.s.magnitude > aisc.LONGEST_ROW:
        bolts = bolts._replace(k_l=work.constant(aisc.LONG_ROW, f"Over {work.quoted('38 in', aisc.LONGEST_ROW)} long."))
    threads = "" if grade.threads_in == grade.threads_out else f", threads {'excluded' if is_excluded else 'included'}"
    F_nv = work.constant(grade.shear(is_excluded), f"{grade.name}{threads}.")
    state = partial(_screw_shear if fastener.HAS_POINT else Bolts.shear, bolts, F_nv)
    return BoltSteel(bolts, grade, F_nv, SteelLimit("bolt_shear", [state], demands.on_the_fasteners()))


def _screw_shear(bolts: Bolts, F_nv: Value, work: Worksheet) -> Strength:
    return bolts.shear(F_nv, work)._replace(formula=aisc.SHEAR.named(label="Screw shear", source=_ON_THE_ROOT))


def _are_threads_excluded(work: Worksheet, joint: Joint, keys: BoltSteelKeys, grade: Grade) -> bool:
    if grade.threads_in == grade.threads_out or not keys.threads_excluded:
        return False
    given = {name: magnitude_of(getattr(keys, name, None)) for name in ("length", "thread_length")}
    shank = (given["length"] or 0) - (given["thread_length"] or 0)
    last_plane = (magnitude_of(joint.side.t) or 0) + (magnitude_of(joint.main.t) or 0) * (joint.side.count - 1)
    if all(given.values()) and not at_least(shank, last_plane):
        work.note(
            Topic.WARNING, "threads_excluded is true, but this bolt's thread crosses a shear plane. It is ignored."
        )
        return False
    return True


def _with_a_long_grip(work: Worksheet, joint: Joint, keys: BoltSteelKeys, bolts: Bolts) -> Bolts:
    """An A307 bolt loses strength in a grip of over five diameters."""
    whole = {"n_s": joint.side.n_s, "t_s": joint.side.t, "g": joint.gap, "t_m": joint.main.t}
    counted, most = whole, 5 * joint.D.magnitude
    if at_most(GRIP(**whole), most):
        return bolts
    if not keys.full_grip:
        work.note(Topic.CONFIRM, _STEEL_ALONE, aisc.STRESSES)
        if "steel" not in joint.materials:
            return bolts
        counted = whole | {"g": None, "t_m" if joint.side.material == "steel" else "t_s": None}
        if at_most(GRIP(**counted), most):
            return bolts
    k_g = work.solve(aisc.LONG_GRIP, l=work.solve(GRIP, **counted), D=joint.D)
    if joint.year == 2018 and joint.is_pulled:
        work.note(Topic.CONFIRM, _IN_TENSION_TOO, aisc.STRESSES)
    return bolts._replace(k_g=k_g, k_g_in_tension=k_g if joint.year == 2018 else None)


def check_bolt_tension(work: Worksheet, placing: Placing, steel: BoltSteel, demands: SteelDemands) -> list[Bound]:
    joint, (bolts, grade, F_nv, limit) = placing.joint, steel
    if joint.fastener.HAS_POINT or not demands.is_pulled or joint.exclusion(Exclusions.steel_tension):
        return []
    F_nt = work.constant(grade.tension, f"{grade.name}.")
    alone = bolts.tension(F_nt, work)
    capacity = work.result("bolt_tension", alone.solve(work))
    in_shear = weigh(work, limit.states[0]).magnitude if limit else 0

    def left(pull: Demand) -> float:
        """A shear that fails by itself has been told of."""
        V = demands.shear(pull.case).force
        if not (F_nv and 0 < V <= in_shear):
            return capacity.magnitude
        shear = work.cell("V", V, capacity.dimension, GEOMETRY)
        return weigh(work, partial(bolts.tension_with_shear, F_nt, F_nv, shear)).magnitude

    pulls = [pull for case in demands.cases if (pull := demands.pull(case)).force]
    if not pulls:
        return []
    worst, strength = max(pulls, key=lambda pull: pull.force / max(left(pull), 1e-9)), alone
    bound = Bound("withdrawal", alone.formula.label, capacity.magnitude)
    if F_nv and not at_least(left(worst), capacity.magnitude):
        strength = bolts.tension_with_shear(F_nt, F_nv, demands.shear(worst.case).written(work, 0), work)
        capacity = strength.solve(work)
    work.check(strength.formula.label, worst.written(work, 0), capacity, strength.formula.source, worst.case.name)
    return [bound]
