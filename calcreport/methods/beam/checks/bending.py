"""Bending of each sign, with the stability of the edge that it compresses."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Check, Status, Value
from calcreport.engine.formula import Formula
from calcreport.engine.lengths import span_text
from calcreport.engine.meaning import NEITHER
from calcreport.engine.sources import GEOMETRY, STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam.design import BeamDesign, PrintedCases, governing
from calcreport.methods.beam.loading.analysis import Analysis
from calcreport.methods.beam.working.forces import Forces
from calcreport.methods.common.lumber.member_keys import CONTINUOUS, BracingKeys
from calcreport.standards.nds import bending, notches
from calcreport.standards.nds.editions import NDS
from calcreport.statics.beam.patterns import Pattern
from calcreport.statics.beam.segment import LoadedSegment, Peak
from calcreport.units import FOOT, LENGTH, MM_PER_INCH, at_most, same

STRESS = Formula("f_b = M/S", "Bending stress", NDS.at("3.3"))
_NEGATIVE_STRESS = Formula("f_b_neg = -M/S", STRESS.label, STRESS.source)
_OVER_SUPPORTS = bending.STABILITY.inferred(
    Rule(
        "R107",
        "A span or overhang is unbraced between its supports or braces. An inflection point is not a brace.",
    )
)


class Bend(NamedTuple):
    """The peak moment of one sign in one segment, in one case and pattern."""

    ratio: float
    analysis: Analysis
    pattern: Pattern
    segment: int
    peak: Peak
    is_at_notch: bool
    l_u: float | None  # None if the edge cannot buckle
    row: bending.Loading
    between_zeros: float  # only glulam needs it
    slenderness: float

    @property
    def is_negative(self) -> bool:
        return self.peak.value < 0

    @property
    def passes(self) -> bool:
        return at_most(self.ratio, 1) and at_most(self.slenderness, bending.MAX_SLENDERNESS.magnitude)


def rate(design: BeamDesign) -> list[Bend]:
    """Return each bend that could govern."""
    return [bend for analysis in design.analyses for bend in _bends(design, analysis)]


def unbraced_length(design: BeamDesign, index: int, is_negative: bool) -> float | None:
    """Return the unbraced length of the edge that a moment compresses, or None if it cannot buckle."""
    braced = design.remember(("braced", is_negative), lambda: design.calc.bracing(is_top=not is_negative))
    if braced is CONTINUOUS or not design.member.can_buckle_laterally:
        return None
    length = design.framing.beam.segments[index].length
    return min(braced.magnitude, length) if isinstance(braced, Value) else length


def check(work: Worksheet, design: BeamDesign, printed: PrintedCases, bends: Sequence[Bend]) -> bending.Bending:
    """Check the worst of these bends, which are all of one sign, and return its strength."""
    worst = governing(bends)
    member, is_negative = design.member, worst.is_negative
    forces, tag = printed.forces(worst.analysis, worst.pattern), "neg" * is_negative
    name = f"{'Negative bending' if is_negative else 'Bending'}{' at the notch' * worst.is_at_notch}"
    printed.heading(name, forces)
    M = forces.moment(worst.segment, worst.peak.at)
    notch = design.calc.notch.depth if worst.is_at_notch else None
    S = notches.net_section_modulus(work, member, notch) if notch else member.section_modulus(work)
    f_b = work.solve(_NEGATIVE_STRESS if is_negative else STRESS, M=M, S=S)
    time, edge = printed.time(worst.analysis.case, forces.tag), _edge(work, design, worst, tag)
    strength = bending.adjusted_bending(work, member, time, edge, _volume_length(work, design, worst), is_negative, tag)
    key = design.calc.braced.dotted(BracingKeys.bottom if is_negative else BracingKeys.top)
    checks = [_compared(work, name, f_b, strength.F_b_prime, forces, is_negative, key)]
    slenderest = max(bends, key=lambda bend: bend.slenderness)
    if not at_most(slenderest.slenderness, max(worst.slenderness, bending.MAX_SLENDERNESS.magnitude)):
        edge = _edge(work, design, slenderest, f"{tag}_max".lstrip("_"))
    if edge:
        id = f"slenderness.{'bottom' if is_negative else 'top'}"
        limit = bending.check_slenderness(work.draft(), edge, id=id, keys=(key,))
        checks.append(limit._replace(name=f"Slenderness, {id.partition('.')[2]} edge"))
    has_failed = any(each.status is Status.FAIL for each in checks)
    finding, advice = _bracing_that_passes(work, design, bends, key) if has_failed and edge else ("", "")
    for each in checks:
        if each.status is Status.FAIL:
            each = each._replace(finding=f"{each.finding} {finding}".strip(), advice=advice)
        work.record(each)
    return strength


def _compared(work: Worksheet, name: str, f_b: Value, F_b: Value, forces: Forces, is_negative: bool, key: str) -> Check:
    id = "bending.negative" if is_negative else "bending"
    return work.draft().check(name, f_b, F_b, STRESS.source, forces.name, id=id, keys=[key])


def _bends(design: BeamDesign, analysis: Analysis) -> Iterator[Bend]:
    member, beam, notch, draft = design.member, analysis.beam, design.calc.notch.depth, design.draft
    time, S = design.time(analysis.case), member.section_modulus(draft).magnitude
    outer = (0, len(beam.spans))
    for index, segment in enumerate(beam.segments):
        ends = [(0.0, segment.support)] + [(segment.length, segment.support + 1)] * (not segment.is_overhang)
        notched = [x for x, support in ends if notch and support in outer and len(beam.beside(support)) > 1]
        found: list[tuple[Pattern, Peak, bool]] = []
        for pattern in analysis.candidates(index):
            diagram = analysis.solve(pattern).diagram(index)
            low, high = diagram.moment_peaks()
            tiny = 1e-6 + 1e-9 * max(-low.value, high.value)
            found += [(pattern, peak, False) for peak, sign in ((high, 1), (low, -1)) if sign * peak.value > tiny]
            found += [(pattern, Peak(M, x), True) for x in notched if abs(M := diagram.moment_at(x)) > tiny]
        for pattern, peak, is_at_notch in found if member.is_glulam or design.framing.is_simple else _largest(found):
            solution, is_negative = analysis.solve(pattern), peak.value < 0
            l_u = unbraced_length(design, index, is_negative)
            row = _row(solution.loaded[0], l_u) if design.framing.is_simple else bending.ANY_LOADING
            L = solution.between_zeros(index, peak.at) if member.is_glulam else 0.0
            strength, edge = _strength(design, time, is_negative, l_u, row, L)
            modulus = notches.net_section_modulus(draft, member, notch).magnitude if notch and is_at_notch else S
            ratio, R_B = abs(peak.value) / modulus / strength.F_b_prime.magnitude, edge.R_B.magnitude if edge else 0
            yield Bend(ratio, analysis, pattern, index, peak, is_at_notch, l_u, row, L, R_B)


def _largest(found: Sequence[tuple[Pattern, Peak, bool]]) -> list[tuple[Pattern, Peak, bool]]:
    """Return the largest moment of each sign on each section, where the strength does not depend on the pattern."""
    largest: dict[tuple[bool, bool], tuple[Pattern, Peak, bool]] = {}
    for each in found:
        key = each[1].value < 0, each[2]
        if key not in largest or not at_most(abs(each[1].value), abs(largest[key][1].value)):
            largest[key] = each
    return list(largest.values())


def _row(span: LoadedSegment, l_u: float | None) -> bending.Loading:
    """Return the row of the table of effective lengths for a simple span."""
    points = [load.at for load in span.loads.points if load.force and 0 < load.at < span.length]
    first = span.pieces[0].w
    if not points and all(not piece.k and same(piece.w, first) for piece in span.pieces):
        return bending.UNIFORM
    is_central = len(points) == 1 and same(2 * points[0], span.length) and not span.loads.spreads
    return bending.CENTER_LOAD if is_central and l_u == span.length else bending.ANY_LOADING


def _strength(
    design: BeamDesign, time: Value, is_negative: bool, l_u: float | None, row: bending.Loading, L: float
) -> tuple[bending.Bending, bending.Slenderness | None]:
    draft, member = design.draft, design.member

    def edge() -> bending.Slenderness | None:
        return bending.slenderness(draft, member, draft.cell("l_u", l_u, LENGTH, GEOMETRY), row) if l_u else None

    def calculate() -> tuple[bending.Bending, bending.Slenderness | None]:
        slender, length = design.remember((l_u, row), edge), draft.cell("L", L, LENGTH, GEOMETRY)
        return bending.adjusted_bending(draft, member, time, slender, length, is_negative), slender

    return design.remember((time.magnitude, is_negative, l_u, l_u and row, round(L, 6)), calculate)


def _edge(work: Worksheet, design: BeamDesign, bend: Bend, tag: str) -> bending.Slenderness | None:
    if bend.l_u is None:
        return None
    framing, braced = design.framing, design.calc.bracing(is_top=not bend.is_negative)
    l_u = braced if isinstance(braced, Value) and bend.l_u == braced.magnitude else framing.lengths[bend.segment]
    if not framing.is_simple:
        work.rely_on(_OVER_SUPPORTS)
    return bending.slenderness(work, design.member, l_u, bend.row, tag)


def _volume_length(work: Worksheet, design: BeamDesign, bend: Bend) -> Value:
    L = design.framing.lengths[bend.segment]
    if not design.member.is_glulam or same(L.magnitude, bend.between_zeros):
        return L
    symbol, reason = "L_0_neg" if bend.is_negative else "L_0", "From this case's moment diagram."
    return work.adopt(symbol, bend.between_zeros, LENGTH, "Between zero moments", STATICS, reason, L.keys, FOOT)


def _bracing_that_passes(work: Worksheet, design: BeamDesign, bends: Sequence[Bend], key: str) -> tuple[str, str]:
    """Return a finding and advice on the brace spacing at which all these bends would pass."""
    member, is_negative = design.member, bends[0].is_negative
    edge, E_min = "bottom" if is_negative else "top", member.stability_modulus(design.draft, is_lateral=True)
    longest = math.inf
    for bend in sorted(bends, key=lambda bend: -bend.ratio):
        time, row = (
            design.time(bend.analysis.case),
            bending.UNIFORM if bend.row is bending.UNIFORM else bending.ANY_LOADING,
        )
        F_b = _strength(design, time, is_negative, bend.l_u, bend.row, bend.between_zeros)[0].F_b_prime
        held, f_b = _strength(design, time, is_negative, None, row, bend.between_zeros)[0], bend.ratio * F_b.magnitude
        if not at_most(f_b, held.F_b_prime.magnitude):
            return "", ""
        l_u = min(longest, bend.analysis.beam.segments[bend.segment].length)
        strength, slender = _strength(design, time, is_negative, l_u, row, bend.between_zeros)
        if l_u and (f_b > strength.F_b_prime.magnitude or not (slender and slender.is_permitted)):
            F_b_star = held.F_b_star.magnitude
            longest = bending.max_unbraced_length(member, E_min.magnitude, F_b_star, f_b / F_b_star, row)
    spacing: float = math.floor(longest) if longest < math.inf else 0
    if spacing < 6:
        return f"It would pass with its {edge} edge held throughout.", f'Set {key} to "continuous".'
    work.result(f"brace_spacing_{edge}", work.cell("l_u_max", spacing, LENGTH, bending.STABILITY), NEITHER)
    if work.system == "si":
        spacing = math.floor(spacing * MM_PER_INCH / 10) * 10 / MM_PER_INCH
    finding = f"It would pass with its {edge} edge braced every {span_text(spacing, work.system)} or less."
    return finding, f'Set {key} to "{work.length(spacing)}".'
