"""A beam's results, and the tables of its cases."""

import math
from collections.abc import Iterable, Mapping, Sequence

from calcreport.engine.calculation import Cell, Grid, Symbol, Utilization, Value, keys_of
from calcreport.engine.meaning import CAPACITY, DEMAND, NEITHER
from calcreport.engine.sources import STATICS
from calcreport.engine.substitution import in_office_unit
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam.design import BeamDesign, PrintedCases, Rated, governing
from calcreport.methods.beam.loading.analysis import Analysis
from calcreport.methods.beam.rating import Rating, max_span
from calcreport.methods.beam.reactions import combined
from calcreport.methods.common.loading.governing_case import most_critical
from calcreport.standards.nds.bending import STABILITY, Bending
from calcreport.statics.beam.continuous import Beam
from calcreport.units import FOOT, FORCE, LENGTH, MOMENT, NUMBER, Dimension, same

_MAX_COLUMNS = 6


def publish_results(work: Worksheet, design: BeamDesign, rating: Rating, strengths: Mapping[bool, Bending]) -> None:
    """Publish the extremes over every case. `strengths` has the governing F′b by whether the moment is negative."""
    keys = keys_of([*design.framing.lengths, *(value for load in design.loading.typed for value in load.square)])

    def cell(symbol: str, magnitude: float, dimension: Dimension) -> Value:
        return work.cell(symbol, magnitude, dimension, STATICS, keys)

    largest_moment = max((bend.peak.value for bend in rating.bends), key=abs, default=0.0)
    for name, sign in (("max", 1), ("min", -1)):
        moments = [(bend.analysis, bend.peak.value) for bend in rating.bends if sign * bend.peak.value > 0]
        M = cell(f"M_{name}", sign * max((abs(each) for _, each in moments), default=0.0), MOMENT)
        meaning = combined(design, moments, sign) if moments else DEMAND
        work.result(f"moment_{name}", M, meaning, "Maximum moment" * (sign * largest_moment > 0))
    shears = [(analysis, _max_shear(analysis)) for analysis in design.analyses]
    V = cell("V_max", max(force for _, force in shears), FORCE)
    work.result("shear_max", V, combined(design, shears, 1), "Maximum shear")
    for name, deflections in (("live", rating.live), ("total", rating.total)):
        largest = max((abs(each.peak.value) for each in deflections), default=0.0)
        headline = f"Maximum {name} deflection" * (bool(deflections) and (name == "live" or not rating.live))
        work.result(f"deflection_{name}", cell(f"Delta_{name}", largest, LENGTH), NEITHER, headline)
    ratios: dict[str, Iterable[Rated]] = {
        "bending": rating.bends,
        "shear": (*rating.shears, *rating.notches),
        "bearing": rating.bearings,
        "deflection": (*rating.live, *rating.total),
    }
    for name, rated in ratios.items():
        work.result(f"{name}_ratio", cell(f"r_{name}", _highest(rated), NUMBER), NEITHER)
    if rating.bends:
        worst = governing(rating.bends)
        strength, time = strengths[worst.is_negative], design.time(worst.analysis.case)
        work.result("F_b_prime", strength.F_b_prime, CAPACITY.at_duration(time.magnitude, scales=not strength.C_L))
        work.result("C_L", strength.C_L or work.cell("C_L_held", 1.0, NUMBER, STABILITY), NEITHER)
    is_buildable = all(name.startswith("Slenderness") for name in work.broken_limits)
    if not work.is_draft and is_buildable and (span := max_span(design, rating)):
        work.result("span_max", in_office_unit(cell("L_max", span, LENGTH), FOOT, work.system), NEITHER, "Longest span")


def show_cases(work: Worksheet, design: BeamDesign, rating: Rating) -> None:
    """Tabulate each case's worst pattern. An incomplete combination has a row only where it governs a check."""
    analyses = design.analyses
    if len(analyses) < 2:
        return
    columns: tuple[Sequence[Rated], ...] = (rating.bends, (*rating.shears, *rating.notches), rating.bearings)
    ratios = {each: [_highest(x for x in rated if x.analysis is each) for rated in columns] for each in analyses}
    leading = {max(analyses, key=lambda each: ratios[each][at]) for at in range(len(columns))}
    for is_negative in (False, True):
        if bends := [bend for bend in rating.bends if bend.is_negative == is_negative]:
            leading.add(governing(bends).analysis)
    every = [each for each in analyses if not (c := each.case.combination) or c.is_complete or each in leading]
    shown = most_critical(every, lambda each: max(ratios[each]), lambda each: each in leading or max(ratios[each]) > 1)
    shown.sort(key=lambda each: each.case.combination.equation.number if each.case.combination else math.inf)
    source = next((c.equation.section for each in shown if (c := each.case.combination)), None)
    rows: list[tuple[Cell, ...]] = []
    for each in shown:
        mark = [c.equation.mark if (c := each.case.combination) else None] if source else []
        rows.append((*mark, each.case.name, design.time(each.case), *map(Utilization, ratios[each])))
    time = Symbol("lamda" if design.calc.is_lrfd else "C_D")
    headings: tuple[Cell, ...] = (*(["No."] if source else []), "Load case", time, "Bending", "Shear", "Bearing")
    which = (
        "every load case" if len(shown) == len(every) else f"the {len(shown)} most critical of {len(every)} load cases"
    )
    title = f"Utilization in {which}" + ", in its worst pattern" * (not design.framing.is_simple)
    title += ". Leaving out a load is no worse" * (len(every) < len(analyses))
    highest = max(max(ratios[each]) for each in shown)
    marked = next(at for at, each in enumerate(shown) if same(max(ratios[each]), highest))
    work.show(Grid(title, headings, tuple(rows), marked, source))


def show_support_moments(work: Worksheet, printed: PrintedCases, beam: Beam) -> None:
    """Tabulate the moments over the supports in each case that governs a check."""
    supports, cases = [at for at in range(len(beam.supports)) if len(beam.beside(at)) > 1], printed.all
    if all(forces.derives_moments for forces in cases) and len(beam.spans) < 3:
        return
    cells = [[forces.tabulated_moment(at) for at in supports] for forces in cases]
    columns: tuple[Cell, ...] = ("Case", "Loads", *(Symbol(f"M_{at + 1}") for at in supports))
    rows: list[tuple[Cell, ...]] = [(each.tag, each.description, *row) for each, row in zip(cases, cells, strict=True)]
    marked = next((at for at, forces in enumerate(cases) if forces.derives_moments), None)
    if len(supports) > _MAX_COLUMNS:
        columns, marked = ("Support", *(f"Case {forces.tag}" for forces in cases)), None
        rows = [(str(at + 1), *row) for at, row in zip(supports, zip(*cells, strict=True), strict=True)]
    title = "Moments over the supports, by the three-moment equations; the governing case's are calculated below"
    work.show(Grid(title, columns, tuple(rows), marked, STATICS))


def _highest(rated: Iterable[Rated]) -> float:
    return max((each.ratio for each in rated), default=0.0)


def _max_shear(analysis: Analysis) -> float:
    segments = range(len(analysis.options))
    diagrams = (analysis.solve(pattern).diagram(index) for index in segments for pattern in analysis.candidates(index))
    return max(abs(diagram.shear_at(*station)) for diagram in diagrams for station in diagram.shear_stations())
