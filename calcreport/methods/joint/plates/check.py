"""The steel of a joint: its plates, and its bolts. Steel takes no factor for duration, so the largest load governs."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, Document
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.members import Member
from calcreport.methods.joint.plates.bolts import bolt_shear, check_bolt_tension
from calcreport.methods.joint.plates.demands import Demand, SteelDemands, SteelLimit, is_eccentric
from calcreport.methods.joint.plates.layout import LaidOut, lay_out
from calcreport.methods.joint.plates.strengths import PlateRules
from calcreport.standards import aisc_360
from calcreport.standards.aisc_360 import AISC
from calcreport.standards.aisi_s100 import AISI
from calcreport.standards.limit_states import weakest
from calcreport.standards.steel_plate import ASTM

AISC_EDITIONS = {2018: aisc_360.EDITIONS[2016], 2024: aisc_360.EDITIONS[2022]}
SHEARED_LENGTH = Formula("l_v = 2*e + (n - 1)*s", "Length in shear", GEOMETRY, optional={"s": 0})


def steel_documents(year: int) -> tuple[Document, ...]:
    return AISC_EDITIONS[year].document, AISI, ASTM


def check_steel(work: Worksheet, placing: Placing, cases: Sequence[Case]) -> list[Bound]:
    """`cases` is empty for a joint with no load."""
    joint = placing.joint
    member = next((each for each in (joint.main, joint.side) if each.material == "steel"), None)
    is_bolt_like = joint.fastener.steel_rules.is_checked_in_shear
    if "concrete" in joint.materials or not (is_bolt_like or member):
        return []  # an anchor's steel is ACI's
    demands = SteelDemands(placing, cases)
    if member and joint.excludes(work, Exclusions.plate, "Steel plate", AISC.at("J4")):
        member = None
    work.follow(AISC_EDITIONS[joint.year])
    if member:
        _list_what_is_not_checked(work, placing, member, cases)
    limits: list[SteelLimit] = []
    if demands.is_sheared or (demands.is_pulled and joint.fastener.steel_rules.is_checked_in_tension):
        work.heading(f"Steel: the {'plate' + 's' * (member.count > 1) if member else joint.fastener.NOUN}")
    if member and (laid_out := lay_out(work, placing, member, demands.is_sheared)) and demands.is_sheared:
        limits += _plate_limits(work, placing, laid_out, demands)
    bolts = bolt_shear(work, placing, demands) if is_bolt_like else None
    bounds = _check(work, [*limits, *([bolts.limit] if bolts and bolts.limit else [])])
    return bounds + (check_bolt_tension(work, placing, bolts, demands) if bolts else [])


def _check(work: Worksheet, limits: list[SteelLimit]) -> list[Bound]:
    weighed = [weakest(work, limit.states) for limit in limits]
    ratios = [
        (limit.demand.force if limit.demand else 1) / max(each.magnitude, 1e-9)
        for limit, each in zip(limits, weighed, strict=True)
    ]
    bounds, checks = [], []
    demands: dict[Demand, Value] = {}
    for at, (limit, each) in enumerate(zip(limits, weighed, strict=True)):
        governs = at == ratios.index(max(ratios))
        strength = each.worked(work, in_full=governs)
        value, name = work.result(limit.result, strength.solve(work)), strength.formula.label
        checks.append((name, limit.demand, value, strength.formula.source, governs))
        share = limit.demand.share_of_lateral if limit.demand else 1
        bounds += [Bound("lateral", name, share * value.magnitude)] if share else []
    for name, demand, value, source, governs in checks:
        if demand:
            if demand not in demands:
                demands[demand] = demand.written(work, len(demands) + 1)
            work.check(name, demands[demand], value, source, demand.case.name, in_working=governs)
    return bounds


class _Senses(NamedTuple):
    """Whether the plate is in tension, and in compression, under a positive lateral load."""

    in_tension: bool
    in_compression: bool
    crosses: bool = False  # the load is square to its length, so it is pulled toward an end either way

    def pulls(self, case: Case | None) -> bool:
        return self.crosses or (self.in_compression if case and case.is_reversed else self.in_tension)

    def pushes(self, case: Case | None) -> bool:
        return not self.crosses and (self.in_tension if case and case.is_reversed else self.in_compression)


def _senses(placing: Placing, member: Member) -> _Senses:
    keys, wood = member.keys, placing.joint.woods[0]
    if keys.gives(MemberKeys.angle) and keys.angle.magnitude == 90:
        return _Senses(True, True, crosses=True)
    # A plate that bears on wood in compression may stand on it, or hang from it.
    if (
        not keys.gives(MemberKeys.stress)
        and wood.loaded_along
        and wood.keys.as_given(MemberKeys.stress) == "compression"
    ):
        return _Senses(True, True)
    return _Senses(keys.stress == "tension", keys.stress != "tension")


def _plate_limits(work: Worksheet, placing: Placing, laid_out: LaidOut, demands: SteelDemands) -> list[SteelLimit]:
    member, plate, rules = laid_out.member, laid_out.plate, PlateRules(laid_out.plate, laid_out.codes, laid_out.d_n)
    senses, limits = _senses(placing, member), []
    is_known = not laid_out.lacks_spacings
    if demands.any(senses.pulls):
        pull = demands.on_the_plate(senses.pulls)
        if plate.w:
            limits += [SteelLimit("plate_yield", rules.gross_yield(), pull)]
            limits += [SteelLimit("plate_rupture", rules.rupture(), pull)]
        if is_known and (paths := rules.block_shear()):
            limits.append(SteelLimit("plate_block_shear", paths, pull))
    if demands.any(senses.pushes):
        limits += _compression(work, laid_out, rules, demands.on_the_plate(senses.pushes), senses)
    at_a_hole = demands.on_the_fasteners()
    limits.append(SteelLimit("plate_bearing", rules.bearing(), at_a_hole))
    edges = [
        plate.e if demands.any(senses.pulls) else None,
        laid_out.other_end if demands.any(senses.pushes) or senses.crosses else None,
    ]
    spacings = [plate.s]
    if demands.is_eccentric:  # a fastener may then bear any way
        edges, spacings = [plate.e, plate.c, laid_out.other_end], [plate.s, plate.g]
    edge, spacing = (
        min(filter(None, each), key=lambda size: size.magnitude, default=None) for each in (edges, spacings)
    )
    if edge or spacing:
        limits.append(SteelLimit("plate_tear_out", rules.tear_out(edge, spacing), at_a_hole))
    return limits + _shear(work, placing, laid_out, rules, demands)


def _compression(
    work: Worksheet, laid_out: LaidOut, rules: PlateRules, push: Demand | None, senses: _Senses
) -> list[SteelLimit]:
    keys = laid_out.member.keys
    otherwise = []
    if push and push.case.is_reversed and not senses.in_compression:
        otherwise = [f"{push.case.reverses_key} = false if the load does not reverse"]
    elif senses.in_tension and senses.in_compression:
        otherwise = [f'{keys.dotted(MemberKeys.stress)} = "tension" if it is never pushed']
    settling = [each.partition(" ")[0] for each in otherwise]
    if laid_out.codes.is_sheet:
        advice = "; or give ".join(["Say in exclude.plate_bending how it is provided for", *otherwise])
        if not laid_out.excludes_bending:
            text = f"The steel sheet may be in compression, which is not checked. {advice}."
            work.condition(text, "exclude.plate_bending", *settling)
    elif not keys.buckling_length:
        key = keys.dotted(MemberKeys.buckling_length)
        text = (
            f"The plate may be in compression, and is not checked for buckling. Give {'; or '.join([key, *otherwise])}."
        )
        work.condition(text, key, *settling)
    if not (laid_out.plate.w and keys.buckling_length and laid_out.codes.is_hot_rolled):
        return []
    return [SteelLimit("plate_compression", rules.compression(work, keys.buckling_factor, keys.buckling_length), push)]


def _shear(
    work: Worksheet, placing: Placing, laid_out: LaidOut, rules: PlateRules, demands: SteelDemands
) -> list[SteelLimit]:
    """Only where the load crosses the plate: along the rows of a bracket, or square to them."""
    plate, keys, sections = laid_out.plate, laid_out.member.keys, []
    is_bracket = laid_out.member.role == "bracket" or (keys.gives(MemberKeys.angle) and keys.angle.magnitude > 0)
    if is_bracket and not laid_out.lacks_spacings:
        l = keys.length or work.solve(
            SHEARED_LENGTH, "With that end distance at both ends.", e=plate.e, n=plate.n, s=plate.s
        )
        sections.append((l, plate.n))
    if plate.w and any(case.transverse for case in demands.cases):
        sections.append((plate.w, plate.n_r))
    if not sections:
        return []
    demand = demands.in_any_direction()
    return [
        SteelLimit("plate_shear_yield", [state for l, _ in sections for state in rules.shear_yield(l)], demand),
        SteelLimit("plate_shear_rupture", [state for each in sections for state in rules.shear_rupture(*each)], demand),
    ]


def _list_what_is_not_checked(work: Worksheet, placing: Placing, member: Member, cases: Sequence[Case]) -> None:
    joint, keys = placing.joint, member.keys
    bends = {
        "Bending, prying and pull-over of the plate under withdrawal are": any(
            case.withdrawal or case.overturning for case in cases
        ),
        "Bending of the plate in its own plane is": any(map(is_eccentric, cases))
        or (any(case.lateral for case in cases) and keys.gives(MemberKeys.angle) and keys.angle.magnitude > 0),
    }
    if joint.keys.exclude.gives(Exclusions.plate_bending):
        joint.excludes(work, Exclusions.plate_bending, "Plate bending", AISC.at("J4"))
    else:
        for text in (text for text, applies in bends.items() if applies):
            work.condition(
                f"{text} not checked. Say in exclude.plate_bending how that is provided for.", "exclude.plate_bending"
            )
    work.note(
        Topic.NOT_CHECKED, "Whatever holds the plate's other end, and any weld; slip, fatigue, fire and corrosion."
    )
