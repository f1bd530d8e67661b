"""The steel of a bolt or a lag screw: in shear, in tension and in both."""

from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.plates.demands import Demand, SteelDemands, SteelLimit
from calcreport.standards.aisc_360 import bolts as aisc
from calcreport.standards.aisc_360.bolts import Bolts, Grade
from calcreport.standards.limit_states import Strength, several, weigh
from calcreport.standards.steel.shank import Grip
from calcreport.units import at_least

_IN_TENSION_TOO = "That the reduction for a long grip holds in tension too, in this edition, is recalled."


class BoltSteel(NamedTuple):
    bolts: Bolts
    grade: Grade
    F_nv: Value | None
    limit: SteelLimit | None


def bolt_shear(work: Worksheet, placing: Placing, demands: SteelDemands) -> BoltSteel | None:
    joint = placing.joint
    steel = joint.fastener.steel_rules
    if not (demands.is_sheared or (demands.is_pulled and steel.is_checked_in_tension)):
        return None
    t_m, t_s = (each.t if each.material == "steel" else None for each in (joint.main, joint.side))
    grip = Grip(joint.main.t, joint.side.t, joint.side.n_s, joint.gap)
    D, grade, is_excluded, k_g, formula = steel.shank(work, grip, Grip(t_m, t_s, joint.side.n_s))
    if k_g and joint.year == 2018 and joint.is_pulled:
        work.note(Topic.CONFIRM, _IN_TENSION_TOO, aisc.STRESSES)
    counts = several(joint.rows), several(joint.per_row), joint.side.n_s
    bolts = Bolts(joint.keys.design, D, *counts, k_g, k_g_in_tension=k_g if joint.year == 2018 else None)
    if not demands.is_sheared:
        return BoltSteel(bolts, grade, None, None)
    if placing.s and (joint.per_row.magnitude - 1) * placing.s.magnitude > aisc.LONGEST_ROW:
        bolts = bolts._replace(k_l=work.constant(aisc.LONG_ROW, f"Over {work.quoted('38 in', aisc.LONGEST_ROW)} long."))
    threads = "" if grade.threads_in == grade.threads_out else f", threads {'excluded' if is_excluded else 'included'}"
    F_nv = work.constant(grade.shear(is_excluded), f"{grade.name}{threads}.")
    state = partial(_shear, bolts, F_nv, formula)
    return BoltSteel(bolts, grade, F_nv, SteelLimit("bolt_shear", [state], demands.on_the_fasteners()))


def _shear(bolts: Bolts, F_nv: Value, formula: Formula, work: Worksheet) -> Strength:
    return bolts.shear(F_nv, work)._replace(formula=formula)


def check_bolt_tension(work: Worksheet, placing: Placing, steel: BoltSteel, demands: SteelDemands) -> list[Bound]:
    joint, (bolts, grade, F_nv, limit) = placing.joint, steel
    if (
        not joint.fastener.steel_rules.is_checked_in_tension
        or not demands.is_pulled
        or joint.exclusion(Exclusions.steel_tension)
    ):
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
