"""Hands a joint's steel plates and fasteners, with their loads, to `standards.steel`."""

from collections.abc import Sequence

from calcreport.engine.calculation import keys_of
from calcreport.engine.sources import STATICS, Document
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Y
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.forces import max_pull, most_loaded
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.plates.plate import lay_out, list_what_is_not_checked, read_action, read_buckling
from calcreport.standards.aisc_360 import AISC, EDITIONS
from calcreport.standards.aisi_s100 import AISI
from calcreport.standards.steel.bolts import BoltGroup
from calcreport.standards.steel.demands import SteelLoad
from calcreport.standards.steel.design import design_steel
from calcreport.standards.steel.materials import ASTM
from calcreport.standards.steel.pattern import DesignBasis, Pattern
from calcreport.standards.steel.plates import LoadedPlate
from calcreport.standards.steel.shank import Grip
from calcreport.units import FORCE

_AISC_EDITIONS = {2018: 2016, 2024: 2022}  # by the year of the NDS


def steel_documents(year: int) -> tuple[Document, ...]:
    return EDITIONS[_AISC_EDITIONS[year]].document, AISI, ASTM


def check_steel(work: Worksheet, placing: Placing, cases: Sequence[Case]) -> list[Bound]:
    """Check the joint's plates and the steel of its fasteners. `cases` is empty for a joint with no load."""
    joint, fastener = placing.joint, placing.joint.fastener.steel_rules
    member = next((each for each in (joint.main, joint.side) if each.material == "steel"), None)
    if "concrete" in joint.materials or not (fastener.is_checked_in_shear or member):
        return []  # ACI 318 covers an anchor's steel
    if member and joint.excludes(work, Exclusions.plate, "Steel plate", AISC.at("J4")):
        member = None
    basis = DesignBasis(joint.keys.design, _AISC_EDITIONS[joint.year], keys=("design",))
    work.follow(EDITIONS[basis.edition])
    if member:
        list_what_is_not_checked(work, joint, member, cases)
    is_sheared = any(case.lateral or case.transverse or case.moment for case in cases) if cases else joint.takes_lateral
    is_pulled = fastener.is_checked_in_tension and any(case.withdrawal or case.overturning for case in cases)
    if is_sheared or is_pulled:
        work.heading(f"Steel: the {'plate' + 's' * (member.count > 1) if member else joint.fastener.NOUN}")

    pattern = Pattern(joint.rows, joint.per_row, placing.s, placing.s_r)
    loads = {_steel_load(work, placing, case): case for case in cases}
    plate = None
    if member and (layout := lay_out(work, placing, member, pattern, basis, is_sheared)):
        action = read_action(joint, member)
        plate = LoadedPlate(layout, action, read_buckling(work, joint, member, layout, action, loads))
    if joint.load_axis == Y:
        pattern = Pattern(pattern.n, pattern.n_r, pattern.g, pattern.s)
    bolts = _bolts(work, joint, pattern) if fastener.is_checked_in_shear and (is_sheared or is_pulled) else None
    capacities = design_steel(work, basis, list(loads), plate, bolts)
    return [Bound("lateral" if each.action == "shear" else "withdrawal", each.name, each.load) for each in capacities]


def _steel_load(work: Worksheet, placing: Placing, case: Case) -> SteelLoad:
    joint, peak_shear, peak_tension = placing.joint, None, None
    if case.moment:
        keys = keys_of([case.lateral, case.transverse, case.moment, placing.s, placing.s_r, joint.stagger])
        peak_shear = work.cell("v", most_loaded(placing, case), FORCE, STATICS, keys)
    if case.overturning:
        keys = keys_of([case.withdrawal, case.overturning]) | {"layout.lever_arm"}
        peak_tension = work.cell("u", max_pull(placing, case), FORCE, STATICS, keys)
    forces = case.lateral, case.is_reversed, case.transverse, case.withdrawal
    return SteelLoad(case.name, *forces, peak_shear, peak_tension)


def _bolts(work: Worksheet, joint: Joint, pattern: Pattern) -> BoltGroup:
    fastener, main, side = joint.fastener.steel_rules, joint.main, joint.side
    t_m, t_s = (member.t if member.material == "steel" else None for member in (main, side))
    shank = fastener.shank(work, Grip(main.t, side.t, side.n_s, joint.gap), Grip(t_m, t_s, side.n_s))
    in_tension = fastener.is_checked_in_tension and not joint.exclusion(Exclusions.steel_tension)
    return BoltGroup(shank, pattern, side.n_s, in_tension)
