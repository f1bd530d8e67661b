"""The drawing of a beam with its loads and reactions, and the envelopes of its forces and deflection."""

import math
from collections.abc import Callable, Iterator, Sequence

from calcreport.engine.calculation import Value
from calcreport.engine.digits import shortened
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.framing import Elevation, Envelope, Envelopes, Peak, SpreadLoad, Support
from calcreport.figures.member import PointLoad, Profile
from calcreport.methods.beam.checks import deflection
from calcreport.methods.beam.design import BeamDesign
from calcreport.methods.beam.framing import Framing
from calcreport.methods.beam.keys import BeamKeys
from calcreport.methods.beam.loading.analysis import Analysis
from calcreport.methods.beam.loading.cases import acts_both_ways
from calcreport.methods.beam.loading.entries import SelfWeightEntry, TypedLoad
from calcreport.methods.beam.reactions import SupportReaction
from calcreport.standards.nds.lumber.member import WoodMember
from calcreport.statics.beam.segment import Diagram
from calcreport.units import FORCE, LENGTH, MOMENT, Dimension

_DIVISIONS = 12
Station = tuple[float, bool]  # a distance in a segment, and whether it is read just before that


def elevation(
    calc: BeamKeys,
    member: WoodMember,
    framing: Framing,
    loads: Sequence[TypedLoad] = (),
    reactions: Sequence[SupportReaction] = (),
) -> Elevation:
    beam, cosine, notch = framing.beam, framing.cosine, calc.notch.depth
    supports = []
    for at, place in enumerate(beam.supports):
        maximum, minimum = reactions[at][1:] if reactions else (None, None)
        supports.append(
            Support(
                place * cosine,
                "hanger" if framing.is_hung and place in (0, beam.length) else "bearing",
                in_words(maximum) if maximum and maximum.magnitude > 0 else "",
                in_words(minimum).removeprefix("-") if minimum and minimum.magnitude < 0 else "",
                notch.magnitude if notch and at in (0, len(beam.spans)) else 0,
            )
        )
    spread, points = [], []
    for load in loads:
        shape, sizes = load.shape, [value.magnitude for value in load.square]
        if isinstance(load.entry, SelfWeightEntry) or not any(sizes):
            continue
        if shape.form == "point":
            points.append(PointLoad(shape.start * cosine, _label(load), is_upward=sizes[0] < 0))
        else:
            end = min(shape.end, beam.length)
            spread.append(SpreadLoad(shape.start * cosine, end * cosine, _label(load), sizes[0], sizes[-1]))
    profile = Profile("rectangle", member.plies * member.b_ply.magnitude, member.d.magnitude)
    slope = math.tan(math.radians(framing.slope.magnitude)) if framing.slope else 0
    return Elevation(
        beam.length * cosine,
        profile,
        tuple(supports),
        tuple(spread),
        tuple(points),
        member.callout,
        member.plies,
        slope,
    )


def envelopes(work: Worksheet, design: BeamDesign) -> Envelopes:
    framing = design.framing
    strength = _diagrams(design.analyses)
    found = [
        _envelope(work, framing, "Shear", FORCE, strength, Diagram.shear_at),
        _envelope(work, framing, "Moment", MOMENT, strength, lambda diagram, x, _: diagram.moment_at(x)),
    ]
    if cases := deflection.cases(design, is_live=False):
        EI, service = deflection.stiffness(design), _diagrams([design.analyzer(case) for case in cases])
        title = "Total deflection"
        found.append(_envelope(work, framing, title, LENGTH, service, lambda each, x, _: each.deflection_at(x) / EI))
    supports = tuple(place * framing.cosine for place in framing.beam.supports)
    return Envelopes(framing.beam.length * framing.cosine, supports, tuple(found))


def _label(load: TypedLoad) -> str:
    sizes = " to ".join(_short(value) for value in load.typed)
    reverses = acts_both_ways(load.entry)
    sizes = f"±{sizes.removeprefix('-')}" if reverses and len(load.typed) == 1 else sizes
    return f"{load.entry.kind or load.entry.title} {sizes.replace('-', '−')}"


def _short(value: Value) -> str:
    shown = value.shown
    return in_words(shown._replace(text=shortened(shown.text)))


def _diagrams(analyses: Sequence[Analysis]) -> list[list[Diagram]]:
    """Return each segment's distinct diagrams in every case and pattern that could bound it."""
    found = []
    for index in range(len(analyses[0].options)):
        diagrams = (each.solve(pattern).diagram(index) for each in analyses for pattern in each.candidates(index))
        found.append(list({(each.segment, each.shear, each.moment, each.slope): each for each in diagrams}.values()))
    return found


def _envelope(
    work: Worksheet,
    framing: Framing,
    title: str,
    dimension: Dimension,
    diagrams: Sequence[Sequence[Diagram]],
    read: Callable[[Diagram, float, bool], float],
) -> Envelope:
    stations: list[tuple[float, float, float]] = []
    peaks: dict[tuple[float, bool], tuple[float, float]] = {}
    for segment, own in zip(framing.beam.segments, diagrams, strict=True):
        sign, rows = segment.direction if dimension == FORCE else 1, []
        for x, is_before in sorted(set(_stations(own, dimension)), key=lambda each: (each[0], not each[1])):
            values = [sign * read(diagram, x, is_before) for diagram in own]
            rows.append((segment.place(x) * framing.cosine, min(values), max(values)))
        stations += rows[:: segment.direction]
        low, high = min(rows, key=lambda row: row[1]), max(rows, key=lambda row: row[2])
        for x, y in ((low[0], min(low[1], 0)), (high[0], max(high[2], 0))):
            # Two segments may peak over one support.
            if abs(y) > abs(peaks.get(place := (round(x, 3), y > 0), (x, 0))[1]):
                peaks[place] = x, y
    largest = max((abs(y) for _, y in peaks.values()), default=0)
    labeled = (
        Peak(x, y, in_words(work.cell("", y, dimension, STATICS)).replace("-", "−", y < 0))
        for x, y in peaks.values()
        if abs(y) > 1e-3 * largest
    )
    return Envelope(title, tuple(stations), tuple(labeled), is_positive_down=dimension == LENGTH)


def _stations(diagrams: Sequence[Diagram], dimension: Dimension) -> Iterator[Station]:
    """Yield evenly spaced places, each break in the loads, and the exact places of the peaks."""
    length = diagrams[0].segment.length
    yield from ((length * at / _DIVISIONS, False) for at in range(_DIVISIONS))
    yield length, True
    for segment in {diagram.segment for diagram in diagrams}:
        yield from ((x, is_before) for x in segment.starts[1:] for is_before in (False, dimension == FORCE))
    if dimension != FORCE:
        peaks = [each.moment_peaks() if dimension == MOMENT else each.deflection_peaks() for each in diagrams]
        yield from ((x, x == length) for _, x in (min(each[0] for each in peaks), max(each[1] for each in peaks)))
