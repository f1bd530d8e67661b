"""Deflection under service loads, without and with the dead load."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam.design import BeamDesign, PrintedCases
from calcreport.methods.beam.loading.analysis import Analysis
from calcreport.methods.beam.loading.cases import Case
from calcreport.methods.beam.working.forces import Stiffness
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.standards.ibc.deflection import LIMITS, OVERHANG_LIMIT, SERVICE_LOADS, SPAN_LIMIT
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.lumber.member import WoodMember
from calcreport.statics.beam.patterns import Pattern
from calcreport.statics.beam.segment import Peak
from calcreport.units import at_most

_UPWARD = Formula("Delta = -Delta", "Upward deflection", STATICS)
_SHEAR_DEFLECTION = NDS.at("3.5").inferred(
    Rule("R108", "With a true modulus, shear deflection is added for G = E/16. It is assumed not to change the forces.")
)


class Deflection(NamedTuple):
    """The largest movement one way of one segment, in one case."""

    ratio: float  # 0 where that movement is not limited
    analysis: Analysis
    pattern: Pattern
    segment: int
    peak: Peak  # in inches


def shear_flexibility(member: WoodMember) -> float:
    """Return EI over the shear stiffness GA/1.2, or 0 where the modulus already allows for shear."""
    return 1.2 * 16 * member.d.magnitude**2 / 12 if member.has_true_modulus() else 0


def cases(design: BeamDesign, is_live: bool) -> list[Case]:
    return design.remember("service", lambda: design.loading.service(design.calc.deflection.creep))[not is_live]


def stiffness(design: BeamDesign) -> float:
    return design.member.modulus(design.draft).magnitude * design.member.inertia(design.draft).magnitude


def rate(design: BeamDesign, is_live: bool) -> list[Deflection]:
    found: list[Deflection] = []
    if not cases(design, is_live):
        return found
    EI = stiffness(design)
    n = design.remember(("limit", is_live), lambda: design.calc.deflection_limit(is_live)).magnitude
    for analysis in map(design.analyzer, cases(design, is_live)):
        for index, segment in enumerate(analysis.beam.segments):
            limit = segment.length * (2 if segment.is_overhang else 1) / n
            for pattern in analysis.candidates(index):
                diagram = analysis.solve(pattern).diagram(index)
                for value, at in diagram.deflection_peaks():
                    if abs(value) > 1e-12 * EI:
                        is_limited = not segment.is_overhang or value * round(diagram.segment.total, 9) > 0
                        ratio = abs(value) / EI / limit * is_limited
                        found.append(Deflection(ratio, analysis, pattern, index, Peak(value / EI, at)))
    return found


def check(work: Worksheet, design: BeamDesign, printed: PrintedCases, worst: Deflection, is_live: bool) -> Value:
    """Check the live or the total deflection, and return it."""
    member, framing, forces = design.member, design.framing, printed.forces(worst.analysis, worst.pattern)
    name, tag = ("Live deflection", "L") if is_live else ("Total deflection", "T")
    printed.heading(name if framing.is_simple else f"{name} of {framing.name_of(worst.segment)}", forces)
    work.rely_on(SERVICE_LOADS)
    A = member.area(work) if design.analyzer.shear_flexibility else None
    if A:
        work.rely_on(_SHEAR_DEFLECTION)
    section = Stiffness(member.modulus(work), member.inertia(work), A)
    formula = OVERHANG_LIMIT if framing.beam.segments[worst.segment].is_overhang else SPAN_LIMIT
    if len(framing.beam.segments) > len(framing.beam.spans):
        work.rely_on(OVERHANG_LIMIT.source)
    n = design.calc.deflection_limit(is_live)
    limit = work.solve(formula.named(f"Delta_{tag}_max"), L=framing.lengths[worst.segment], n=n)
    Delta = forces.deflection(worst.segment, worst.peak.at, section, f"Delta_{tag}", name)
    if Delta.magnitude < 0:
        Delta = work.solve(_UPWARD.named(f"Delta_{tag}_up"), Delta=Delta)
    work.check(name, Delta, limit, LIMITS, forces.name, id=f"deflection.{'live' if is_live else 'total'}")
    return Delta


def flag_combined_cases(work: Worksheet, design: BeamDesign, total: Sequence[Deflection]) -> None:
    """Raise a condition where a load that is already combined hides a deflection that could govern."""
    calc, entries = design.calc, [case.entry for case in design.loading.strength if case.entry]
    if not entries:
        return
    keys, advice = [entry.dotted(LoadKeys.kind) for entry in entries], "Give each load unfactored, with its kind."
    if calc.is_lrfd:
        finding = "Deflection is not checked under the loads that are already factored."
        work.condition(finding, *keys, id="deflection_of_combined", advice=advice)
        return
    varying = [each for each in total if (entry := each.analysis.case.entry) and entry.duration != "permanent"]
    if not varying:
        return
    stricter = calc.deflection_limit(True).magnitude / calc.deflection_limit(False).magnitude
    if at_most(stricter * max(each.ratio for each in varying), 1):
        work.note(Topic.ASSUMPTION, "A load that is already combined meets the limit on live deflection as a whole.")
    else:
        finding = "Live deflection is not checked, since the loads are already combined. All of them exceed its limit."
        work.condition(finding, *keys, id="deflection_of_combined", advice=advice)
