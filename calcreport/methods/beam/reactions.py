"""A beam's reactions: by kind for the calcs that take them, and their extremes in the ASD combinations."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Cell, Grid, Value, keys_of
from calcreport.engine.meaning import DEMAND, Meaning, Role
from calcreport.engine.reactions import Reaction, ReactionPart
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.loads import Load
from calcreport.methods.beam.design import BeamDesign
from calcreport.methods.beam.keys import BeamKeys
from calcreport.methods.beam.loading.analysis import Analysis
from calcreport.methods.beam.loading.cases import unfactored
from calcreport.standards.asce_7.editions import KINDS, WIND_AND_EARTHQUAKE
from calcreport.standards.nds.duration import factor_for_duration
from calcreport.units import FORCE

_TINY = 1e-6  # lb


class SupportReaction(NamedTuple):
    reaction: Reaction
    maximum: Value
    minimum: Value


def give_reactions(work: Worksheet, design: BeamDesign) -> list[SupportReaction]:
    """Publish each support's reactions, tabulate them, and raise a condition for net uplift."""
    loading, spacing = design.loading, design.calc.spacing
    groups, analyses = _groups(design), [design.analyzer(case) for case in loading.allowable]
    kinds = {kind: _as_entered(design, kind) for kind in KINDS if any(load.kind == kind for load in loading.entries)}
    keys = keys_of([*design.framing.lengths, *(value for load in loading.typed for value in load.square)])
    found, rows = [], []

    def publish(name: str, force: float, meaning: Meaning) -> Value:
        value = work.cell(f"R_{name}", force if abs(force) > _TINY else 0.0, FORCE, STATICS, keys)
        return work.result(f"reaction_{name}", value, meaning)

    for support in design.framing.supports:
        ranges = {analysis: analysis.reaction_range(support) for analysis in analyses}
        lows, highs = ([(analysis, each[at][0]) for analysis, each in ranges.items()] for at in (0, 1))
        maximum = publish(f"{support + 1}", max(force for _, force in highs), combined(design, highs, 1, "ASD"))
        minimum = publish(f"{support + 1}_min", min(force for _, force in lows), combined(design, lows, -1, "ASD"))
        by_kind = [
            publish(f"{support + 1}_{kind}", _maximum(each, support), Meaning(Role.DEMAND, kind=kind))
            for kind, each in kinds.items()
        ]
        parts = tuple(part for group, analysis in groups for part in _parts(group, analysis, support))
        name = next(iter(loading.combined_names), "")
        uplift = max(-minimum.magnitude, 0.0)
        reaction = Reaction(support + 1, parts, loading.edition, spacing and spacing.magnitude, uplift, name)
        work.reactions.append(reaction)
        found.append(SupportReaction(reaction, maximum, minimum))
        cells = [_range(work, kind, value, parts) for kind, value in zip(kinds, by_kind, strict=True)]
        rows.append((str(support + 1), *cells, maximum, minimum))
        if uplift:
            _hold_down(work, design.calc, reaction, "factored" if name and design.calc.is_lrfd else "ASD")
    title = "Vertical reactions: unfactored by kind, and their extremes in the ASD combinations"
    work.show(Grid(title, ("Support", *kinds, "Maximum", "Minimum"), tuple(rows), None, STATICS))
    return found


def combined(design: BeamDesign, forces: Sequence[tuple[Analysis, float]], sign: int, format: str = "") -> Meaning:
    """Return the meaning of the extreme of a force over the cases, with the duration at which it covers them all."""
    meaning, largest = DEMAND._replace(design=format), max(sign * force for _, force in forces)
    if largest <= _TINY:
        return meaning
    if format == "ASD" and design.calc.is_lrfd:
        return meaning._replace(duration_limit=factor_for_duration("permanent", False).magnitude)
    timed = [(sign * force, design.time(analysis.case).magnitude) for analysis, force in forces]
    duration = min(time for force, time in timed if force == largest)
    return meaning._replace(duration=duration, duration_limit=largest / max(force / time for force, time in timed))


def _groups(design: BeamDesign) -> list[tuple[ReactionPart, Analysis]]:
    """Return the loads that pass on together, each as a part with no force yet."""
    groups: dict[tuple[ReactionPart, Load | None], list[Load]] = {}
    names: dict[tuple[str, str], str] = {}
    for load in design.loading.entries:
        name = (
            names.setdefault((load.kind, load.name.casefold()), load.name) if load.kind in WIND_AND_EARTHQUAKE else ""
        )
        part = ReactionPart(load.kind, 0, name, load.acts_both_ways, load.is_permanent)
        # Dead loads that may be absent must not offset one another.
        groups.setdefault((part, None if load.is_permanent else load), []).append(load)
    return [(part, _alone(design, part.kind, loads)) for (part, _), loads in groups.items()]


def _alone(design: BeamDesign, kind: str, loads: Sequence[Load]) -> Analysis:
    case = design.remember(tuple(loads), lambda: unfactored(kind, kind, [load.components for load in loads]))
    return design.analyzer(case)


def _as_entered(design: BeamDesign, kind: str) -> list[Analysis]:
    """Return the analysis of all the loads of a kind, or of each of its wind or earthquake cases."""
    cases: dict[str, list[Load]] = {}
    for load in design.loading.entries:
        if load.kind == kind:
            cases.setdefault(load.name.casefold() * (kind in WIND_AND_EARTHQUAKE), []).append(load)
    return [_alone(design, kind, loads) for loads in cases.values()]


def _maximum(analyses: Sequence[Analysis], support: int) -> float:
    """Return a kind's highest reaction where it acts, or that of its wind or earthquake case of the largest size."""
    forces = []
    for analysis in analyses:
        (low, _), (high, _) = analysis.reaction_range(support)
        if abs(high) <= _TINY and low < -_TINY:  # it only lifts, so the maximum is that of one segment alone
            count, idle = len(analysis.options), len(analysis.analyzer.states) - 1
            alone = [
                tuple(state if at == index else idle for at in range(count))
                for index in range(count)
                for state in range(idle + 1)
            ]
            high = max(force for each in alone if (force := analysis.vertical_reaction(each, support)) < -_TINY / count)
        forces.append(high)
    return max(forces, key=abs)


def _parts(group: ReactionPart, analysis: Analysis, support: int) -> Iterator[ReactionPart]:
    """Yield the most that a group of loads presses on a support, and the most that it lifts."""
    (low, _), (high, _) = analysis.reaction_range(support)
    if group.reverses and high > _TINY and low < -_TINY:
        yield group._replace(force=max(high, -low))
        return
    if high > _TINY:
        yield group._replace(force=high)
    if low < -_TINY:
        yield group._replace(force=low)
    elif group.case and high <= _TINY:
        yield group  # a taker must still learn of the case


def _range(work: Worksheet, kind: str, value: Value, parts: Sequence[ReactionPart]) -> Cell:
    """Return a kind's cell: its one value, or each of its parts."""
    own = [part for part in parts if part.kind == kind]
    if len(own) <= 1 and not any(part.reverses for part in own):
        return work.cell(value.symbol, own[0].force, FORCE, STATICS) if own else value
    return "; ".join(
        ("±" if part.reverses else "−" * (part.force < 0))
        + work.rounded(abs(part.force), FORCE)
        + f" ({part.case})" * bool(part.case)
        for part in own
    )


def _hold_down(work: Worksheet, calc: BeamKeys, reaction: Reaction, level: str) -> None:
    force, place = work.rounded(reaction.uplift, FORCE), f"Support {reaction.support}"
    by = f", held by {calc.hold_down.removesuffix('.')}" if calc.hold_down else ""
    work.specify("Hold-downs", f"{place}: {force} of uplift ({level}){by}")
    if not calc.hold_down:
        key = calc.dotted(BeamKeys.hold_down)
        advice = f"Take this reaction in another calc, or say in {key} what holds it."
        finding = f"{place} needs a hold-down for {force} of uplift."
        work.condition(finding, key, id=reaction.uplift_id, advice=advice)
