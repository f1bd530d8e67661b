"""Shear, with the loads near a support reduced, and shear at a notch."""

from collections.abc import Iterator
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam.design import BeamDesign, PrintedCases, governing
from calcreport.methods.beam.keys import BeamKeys, NotchKeys
from calcreport.methods.beam.loading.analysis import Analysis
from calcreport.methods.beam.working.forces import Relief, half_bearing
from calcreport.methods.beam.working.sums import each_of, part, solve_sum
from calcreport.standards.nds import notches
from calcreport.standards.nds.shear import NEAR_A_SUPPORT, POINT_LOAD_NEAR_A_SUPPORT, SHEAR_STRESS
from calcreport.statics.beam.continuous import Solution
from calcreport.statics.beam.patterns import Pattern
from calcreport.statics.beam.segment import PointLoad
from calcreport.units import FOOT, same


class Shear(NamedTuple):
    """The design shear at one place, in one case and pattern."""

    ratio: float
    analysis: Analysis
    pattern: Pattern
    segment: int
    at: float
    is_before: bool
    force: float
    section: float  # where the spread loads are read, which differs from `at` near a support
    relief: Relief | None = None


def rate(design: BeamDesign) -> list[Shear]:
    """Return the worst shear of each case."""
    area = design.member.area(design.draft).magnitude
    found = []
    for analysis in design.analyses:
        capacity = 2 / 3 * area * _strength(design, analysis).magnitude
        found.append(governing(list(_shears(design, analysis, capacity))))
    return found


def rate_notches(design: BeamDesign) -> list[Shear]:
    """Return each case's unreduced shear on each side of the notches, if there are any."""
    notch, beam, found = design.calc.notch.depth, design.framing.beam, []
    for analysis in design.analyses if notch else ():
        assert notch
        capacity = notches.shear_strength(design.draft, design.member, notch, _strength(design, analysis)).magnitude
        for support in (0, len(beam.spans)):
            for index in beam.beside(support):
                segment = beam.segments[index]
                x = 0.0 if segment.support == support else segment.length
                for pattern in analysis.candidates(index):
                    V = analysis.solve(pattern).diagram(index).shear_at(x, is_before=bool(x))
                    found.append(Shear(abs(V) / capacity, analysis, pattern, index, x, bool(x), V, x))
    return found


def check(work: Worksheet, design: BeamDesign, printed: PrintedCases, worst: Shear) -> None:
    member, forces = design.member, printed.forces(worst.analysis, worst.pattern, worst.relief)
    printed.heading("Shear", forces)
    if worst.relief:
        work.rely_on(POINT_LOAD_NEAR_A_SUPPORT)
    section = _section(work, design, worst) if worst.section != worst.at and not work.is_draft else None
    V = forces.shear("V_d" if section else "V_des", worst.segment, worst.at, worst.is_before, section, worst.force)
    f_v = work.solve(SHEAR_STRESS, V=V, b=member.breadth(work), d=member.d)
    F_v, keys = (
        _printed_strength(work, design, printed.time(worst.analysis.case, forces.tag)),
        design.calc.paths(BeamKeys.hung),
    )
    work.check("Shear", f_v, F_v, SHEAR_STRESS.source, forces.name, id="shear", keys=keys)


def check_notch(work: Worksheet, design: BeamDesign, printed: PrintedCases, worst: Shear) -> None:
    forces, notch = printed.forces(worst.analysis, worst.pattern), design.calc.notch.depth
    assert notch
    printed.heading("Notch", forces)
    V = forces.shear("V_notch", worst.segment, worst.at, worst.is_before, None, worst.force)
    V_r = notches.shear_strength(
        work, design.member, notch, _printed_strength(work, design, printed.time(worst.analysis.case, forces.tag))
    )
    work.check("Shear at the notch", V, V_r, notches.NOTCHED, forces.name, id="notch_shear")
    notches.check_depth(work, design.member, notch)
    keys = [design.calc.notch.dotted(NotchKeys.depth)]
    if any(segment.is_overhang for segment in design.framing.beam.segments):
        if design.member.is_glulam:
            finding = "Glulam may be notched only at its ends, and this notch is under an overhang."
            work.fail("Place of notch", finding, notches.IN_GLULAM, id="notch_place", keys=keys, advice="Remove it.")
        elif design.member.is_composite:
            finding = "The notch is under an overhang, where composite lumber needs its maker's approval."
            work.condition(finding, *keys, id="notch_place", advice="Bear on a beveled plate, with no notch.")


def _strength(design: BeamDesign, analysis: Analysis) -> Value:
    time = design.time(analysis.case)
    return design.remember(("shear", time.magnitude), lambda: design.member.strength(design.draft, "shear", time))


def _printed_strength(work: Worksheet, design: BeamDesign, time: Value) -> Value:
    written = work.once("shear strengths", dict[Value, Value])
    if time not in written:
        written[time] = design.member.strength(work, "shear", time, "n" * bool(written))
    return written[time]


def _reach(design: BeamDesign) -> tuple[float, float]:
    """Return the distances from a support's center to its face, and to one depth beyond that."""
    face = design.framing.bearing.magnitude / 2 / design.framing.cosine
    return face, face + design.member.d.magnitude


def _shears(design: BeamDesign, analysis: Analysis, capacity: float) -> Iterator[Shear]:
    beam, reach, reliefs = analysis.beam, _reach(design)[1], {}
    is_near = not design.framing.is_hung and any(
        load.force > 0 and min(load.at, loaded.length - load.at) < reach
        for options in analysis.options
        for loaded in options
        for load in loaded.loads.points
    )
    for index, segment in enumerate(beam.segments):
        for pattern in analysis.candidates(index):
            solution = analysis.solve(pattern)
            if is_near and pattern not in reliefs:
                reliefs[pattern] = _relief(design, solution)
            relief, L = reliefs.get(pattern), segment.length
            diagram = (relief.solution if relief else solution).diagram(index)
            first = min(reach, L) if _bears(design, solution, segment.support) else 0.0
            last = L if segment.is_overhang or not _bears(design, solution, segment.support + 1) else max(L - reach, 0)
            if first > last:
                first = last = L / 2
            spread = diagram.segment.loads.spread_between
            for x, is_before in diagram.shear_stations():
                section = min(max(x, first), last)
                V = diagram.shear_at(x, is_before)
                if section != x:
                    V += spread(section, x) - spread(x, section)
                yield Shear(abs(V) / capacity, analysis, pattern, index, x, is_before, V, section, relief)


def _bears(design: BeamDesign, solution: Solution, support: int) -> bool:
    """Return whether a support pushes up on the bottom face, so that nearby loads go straight to it."""
    return not design.framing.is_hung and solution.reaction(support) > 1e-9


def _relief(design: BeamDesign, solution: Solution) -> Relief | None:
    """Return the beam with each downward point load near a bearing reduced, or None if there is none."""
    (face, reach), d, near, loaded = _reach(design), design.member.d, {}, []
    for index, (segment, own) in enumerate(zip(solution.beam.segments, solution.loaded, strict=True)):
        points = []
        for at, force in own.loads.points:
            ends = [(at, 0)] + [(segment.length - at, 1)] * (not segment.is_overhang)
            ends = [(x, end) for x, end in ends if x < reach and _bears(design, solution, segment.support + end)]
            if ends and force > 0:
                x, end = min(ends)
                near[index, at], force = not end, force * max(x - face, 0) / d.magnitude
            points.append(PointLoad(at, force))
        loaded.append(design.analyzer.loaded(index, own.loads._replace(points=tuple(points))))
    return Relief(near, Solution(solution.beam, loaded), d) if near else None


def _section(work: Worksheet, design: BeamDesign, shear: Shear) -> Value:
    """Return the distance from the segment's support to where the spread loads' shear is read."""
    framing, reach = design.framing, _reach(design)[1]
    L, parts = framing.lengths[shear.segment], [*each_of(design.member.d), half_bearing(framing.bearing, framing.slope)]
    reason = "One depth from the support's face."
    if same(shear.section, L.magnitude):
        return L
    if not same(shear.section, reach):
        is_from_the_right = same(shear.section, L.magnitude - reach)
        parts = [*each_of(L), *(-each for each in parts)] if is_from_the_right else [part("{L}/2", L=L)]
        reason = reason if is_from_the_right else "The whole span is within one depth of a support."
    return solve_sum(work, "x_d", "Section for shear", parts, reason=reason, source=NEAR_A_SUPPORT, unit=FOOT)
