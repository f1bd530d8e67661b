"""A post's or a stud's calculation, in the order of its sheet."""

from collections.abc import Sequence

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY, NEITHER
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.column import description
from calcreport.methods.column.cases import AXIAL, COMPONENTS, MOMENT, SIDE, ColumnCase, read_loads
from calcreport.methods.column.keys import ColumnKeys
from calcreport.methods.column.plate import Plate, check_plate, read_plate
from calcreport.methods.column.post import Post, read_post
from calcreport.methods.column.stresses import ColumnCheck, Findings
from calcreport.methods.common.loading.design_basis import follow_nds
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.loading.governing_case import check_cases
from calcreport.standards.nds.columns import stability
from calcreport.units import FORCE

CAPACITY_OF_COLUMN = Formula("P_prime = F_c*A", "Axial capacity", stability.STABILITY)
CAPACITY_OF_PLATE = Formula("P_p = F_cp*A", "Capacity of the plate", STATICS)


def check_column(year: int, calc: ColumnKeys, work: Worksheet) -> None:
    follow_nds(work, calc, year)
    post = read_post(work, calc)
    description.state_the_column(work, post)
    cases, reaction = read_loads(work, calc, year)
    if post.K_e and (bent := next((load for load in calc.load if getattr(load.as_given(SIDE), "magnitude", 0)), None)):
        finding = f"is {post.K_e.text}, but a side load is covered only between pinned ends."
        advice = f"Give 1, or give the side load's effect as {bent.dotted(MOMENT)}."
        raise calc.refusal(ColumnKeys.K_e, finding, advice, keys=bent.paths(SIDE), id="unsupported")
    if any(case.M for case in cases) and not calc.gives(ColumnKeys.K_e):
        key = calc.dotted(ColumnKeys.K_e)
        finding = "A post that takes a moment may sway, but it is taken as held at both ends."
        advice = f"Give {key}: 1 if it cannot sway, 2.1 for a cantilever, or 2.4 in a frame with pinned bases."
        work.condition(finding, key, id="may_sway", advice=advice)
    column = ColumnCheck(work, post, cases)
    plate = read_plate(work, post) if column.axes else None
    if plate and cases:
        check_plate(work, plate, column.A, cases)
    findings = _check_cases(work, post, column, plate, cases) if cases else _give_capacity(work, post, column, plate)
    if reaction:
        width = min(post.member.b_ply.magnitude * post.member.plies, post.member.d.magnitude)
        has_moment = bool(post.K_e and (post.e or any(case.M for case in cases)) and not calc.pinned_base)
        work.reactions.append(reaction._replace(has_moment=has_moment, post_width=width))
    description.finish(work, post, plate, cases, findings, reaction)


def _check_cases(
    work: Worksheet, post: Post, column: ColumnCheck, plate: Plate | None, cases: Sequence[ColumnCase]
) -> list[Findings]:
    def check(sheet: Worksheet, case: ColumnCase, time: Value) -> Findings:
        return column.check(sheet, case, time, plate)

    headings = {AXIAL.name: "Axial"} if any(case.P for case in cases) else {}
    headings |= {SIDE.name: "Side load"} if any(case.w for case in cases) else {}
    headings |= {MOMENT.name: "Moment"} if any(case.M for case in cases) else {}
    outcome = check_cases(work, post.keys, cases, headings, check, is_brief=True)
    findings = [trial.result[1] for trial in outcome.trials]

    def compression_ratio(found: Findings) -> float:
        return found.f_c.magnitude / found.F_c.magnitude if found.f_c and found.F_c else 0

    worst = max(outcome.trials, key=lambda trial: (compression_ratio(trial.result[1]), trial is outcome.governing))
    time, found = worst.result
    if found.C_P and found.F_c:
        P = work.cell(
            "P_prime", CAPACITY_OF_COLUMN(F_c=found.F_c, A=column.A), FORCE, stability.STABILITY, found.F_c.keys
        )
        _publish_capacity(work, found.C_P, found.F_c, P, time, "")
    ratios = [found.interaction for found in findings if found.interaction]
    if ratios and not any(found.has_buckled for found in findings):
        work.result("interaction", max(ratios, key=lambda ratio: ratio.magnitude), NEITHER)
    return findings


def _give_capacity(work: Worksheet, post: Post, column: ColumnCheck, plate: Plate | None) -> list[Findings]:
    """Calculate the capacity at normal duration, for a calc that has no load."""
    calc = post.keys
    if calc.load:
        keys = [load.dotted(key) for load in calc.load for key in COMPONENTS if load.gives(key)]
        advice = "Give one a force, or leave them out."
        work.incomplete("Compression", "The loads add up to zero.", STATICS, id="compression", keys=keys, advice=advice)
    assert column.axes
    work.heading("Capacity")
    time = time_factor(work, calc, None)
    _, C_P, F_c = stability.adjusted_compression(work, post.member, column.axes, time)
    P = work.solve(CAPACITY_OF_COLUMN, F_c=F_c, A=column.A)
    _publish_capacity(work, C_P, F_c, P, time, "Axial capacity, concentric" if post.e else CAPACITY_OF_COLUMN.label)
    if plate:
        P_p = work.solve(CAPACITY_OF_PLATE, F_cp=plate.F_cp, A=plate.A or column.A)
        work.result("plate_capacity", P_p, CAPACITY, CAPACITY_OF_PLATE.label)
    if post.e:
        key = calc.dotted(ColumnKeys.eccentricity)
        finding = "The capacity is for a concentric load. The eccentricity lowers it."
        work.condition(finding, key, "load", id="eccentric_capacity", advice="Give the loads, to check it.")
    return []


def _publish_capacity(work: Worksheet, C_P: Value, F_c: Value, P: Value, time: Value, headline: str) -> None:
    meaning = CAPACITY.at_duration(time.magnitude, scales=False)
    work.result("C_P", C_P, NEITHER)
    work.result("F_c_prime", F_c, meaning)
    work.result("axial_capacity", P, meaning, headline)
