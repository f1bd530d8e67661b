"""Reading a spec's unfactored loads by kind, and combining them for wood design."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.loads import (
    Combination,
    Component,
    Load,
    LoadCollector,
    LoadEffects,
    Seismic,
    combine,
    drop_dominated,
    has_net_load,
    load_tag,
)
from calcreport.loads.load import direction_word
from calcreport.methods.common.loading import conditions
from calcreport.methods.common.loading.conditions import ComponentKeys
from calcreport.methods.common.loading.design_basis import follow_asce
from calcreport.methods.common.loading.duration import read_duration
from calcreport.methods.common.loading.keys import CombinationKeys, DesignKeys, LoadKeys, SeismicKeys
from calcreport.standards.asce_7.combinations import HALF_LIVE, HALF_LIVE_LIMIT
from calcreport.standards.asce_7.editions import ASCE, KINDS, SNOW_LEVEL, WIND_AND_EARTHQUAKE
from calcreport.standards.asce_7.seismic import NO_VERTICAL_EFFECT
from calcreport.standards.nds.duration import DurationFactor, factor_for_combination
from calcreport.units import STRESS, at_most

# Takes an entry, one of its component keys, a subscript and the load's name, such as "Dead load".
ReadComponent = Callable[[LoadKeys, Key[Value | None], str, str], Value | None]


@dataclass(frozen=True)
class UnfactoredLoads:
    """A calc's loads by kind, ready to be combined for any material."""

    effects: LoadEffects
    entries: Mapping[Load, LoadKeys]  # the spec's entry for each load
    statement: str  # the loads and their levels, for page 1


@dataclass(frozen=True)
class CombinedLoads(UnfactoredLoads):
    """The combinations of a calc's loads by kind, for wood."""

    edition: str  # of ASCE 7
    durations: Mapping[Combination, DurationFactor]  # every combination that can govern the wood, in order
    strength_combinations: Sequence[Combination]  # every LRFD combination, if they were requested


def collect_unfactored(
    work: Worksheet,
    loads: Sequence[LoadKeys],
    seismic_keys: SeismicKeys,
    edition: str,
    components: ComponentKeys,
    read: ReadComponent,
    overstrength: Value | None = None,
    own_weight: Mapping[Component, Value] | None = None,
) -> UnfactoredLoads:
    """Read and sum the loads that have a kind, and flag any that may not mean what the engineer intended.

    `own_weight` is a permanent dead load that the method has calculated, in components of its own.
    """
    entries = _read_loads(work, loads, components, read)
    every_load, every_component = list(entries), [Component(key.name, key.symbol, key.label) for key in components]
    if own_weight:
        every_load.append(Load("D", {component.name: value for component, value in own_weight.items()}))
        every_component += own_weight
    seismic = read_seismic(work, seismic_keys, every_load, overstrength)
    effects = LoadCollector(work, every_component).collect(every_load, seismic)
    conditions.flag_missing_kinds(work, loads)
    conditions.flag_contradictory_names(work, loads)
    return UnfactoredLoads(effects, entries, _statement(entries, components, edition, effects, seismic))


def combine_unfactored(
    work: Worksheet,
    calc: DesignKeys,
    year: int,
    components: ComponentKeys,
    read: ReadComponent,
    overstrength: Value | None,
    with_strength_combinations: bool = False,
    live_per_area: float = 0,
) -> CombinedLoads:
    """Combine the loads that have a kind, in the calc's design format. `year` is the edition of the NDS.

    `overstrength` is the factor, if it applies. Concrete needs the strength combinations even in an ASD calc.
    `live_per_area` is the live load in psi, where the keys tell it.
    """
    edition = follow_asce(work, calc, year)
    loads = collect_unfactored(work, calc.load, calc.seismic, edition, components, read, overstrength)
    effects, entries = loads.effects, loads.entries
    f_L = live_load_factor(work, calc, effects, live_per_area) if calc.is_lrfd or with_strength_combinations else None
    combinations = combine(effects, edition, calc.is_lrfd, f_L if calc.is_lrfd else None)
    has_overstrength = bool(overstrength) and has_net_load(entries, "E")
    is_increased = bool(has_overstrength and not calc.is_lrfd and calc.seismic.stress_increase)
    durations = read_durations(work, calc, entries, effects, combinations, is_increased)
    kept = drop_dominated(combinations, lambda first, second: durations[first].is_at_most(durations[second]))
    if effects.resisting_dead and effects.by_kind.keys() & WIND_AND_EARTHQUAKE:
        source = ASCE.at("2.3.1") if calc.is_lrfd else ASCE.at("2.4.1")
        work.note(Topic.ASSUMPTION, "The resisting dead load is assumed to be permanent.", source)
    strength = combine(effects, edition, True, f_L) if with_strength_combinations else ()
    return CombinedLoads(effects, entries, loads.statement, edition, {each: durations[each] for each in kept}, strength)


def _read_loads(
    work: Worksheet, entries: Sequence[LoadKeys], components: ComponentKeys, read: ReadComponent
) -> dict[Load, LoadKeys]:
    """Return each load that has a kind, with its entry, in the order of the kinds."""
    found: dict[Load, LoadKeys] = {}
    for kind in KINDS:
        matching, loads = [entry for entry in entries if entry.kind == kind], {}
        for entry in matching:
            tag, label = load_tag(kind, entry.ordinal, len(matching)), f"{KINDS[kind].capitalize()} load"
            values = {key.name: value for key in components if (value := read(entry, key, tag, label))}
            loads[as_load(entry, kind, values)] = entry
        if kind in WIND_AND_EARTHQUAKE:
            conditions.flag_split_load(work, kind, [loads[load] for load in loads if not load.joins_case], components)
            conditions.flag_opposing_in_a_case(work, kind, loads, components)
        elif kind != "D":
            conditions.flag_opposing_loads(work, kind, loads, components)
        elif _has_dead_load(list(loads)):
            for entry in matching:
                entry.show(LoadKeys.resists_uplift)
        found |= loads
    return found


def as_load(entry: LoadKeys, kind: str, values: Mapping[str, Value]) -> Load:
    """Return the load of an entry that has a kind, with these components."""
    if kind == "D" and entry.reverses:
        raise entry.refusal(
            LoadKeys.reverses, "is set for a dead load, which acts one way.", "Remove it.", id="conflict"
        )
    is_permanent = kind != "D" or entry.as_given(LoadKeys.resists_uplift) is not False
    is_independent = kind not in ("D", *WIND_AND_EARTHQUAKE) and bool(entry.independent)
    joins_case = entry.ADDS_CASES or entry.is_reaction
    name, number = entry.name or "", entry.ordinal
    return Load(kind, values, name, number, entry.reverses, is_permanent, is_independent, joins_case)


def _has_dead_load(loads: Sequence[Load]) -> bool:
    return has_net_load(loads, "D") or any(load.nonzero and not load.is_permanent for load in loads)


def read_seismic(
    work: Worksheet, keys: SeismicKeys, loads: Sequence[Load], overstrength: Value | None
) -> Seismic | None:
    if not has_net_load(loads, "E"):
        return None
    redundancy = keys.redundancy
    return Seismic(_read_sds(work, keys) if _has_dead_load(loads) else None, redundancy, overstrength)


def _read_sds(work: Worksheet, keys: SeismicKeys) -> Value | None:
    """Return S_DS, or None if the vertical earthquake effect is zero."""
    if keys.sds:
        return keys.sds if keys.sds.magnitude else None
    if keys.category in ("A", "B"):
        text = f"The vertical earthquake effect is taken as zero, in design category {keys.category}."
        work.note(Topic.ASSUMPTION, text, NO_VERTICAL_EFFECT)
        return None
    raise keys.omission(SeismicKeys.sds, "Give SDS, such as 1.0, for the earthquake's vertical effect on dead load.")


def live_load_factor(work: Worksheet, calc: CombinationKeys, effects: LoadEffects, per_area: float = 0) -> Value | None:
    """Return the reduced factor on live load in the strength combinations, if it was requested and applies."""
    if "L" not in effects.by_kind or not calc.half_live_load:
        return None
    if not at_most(per_area, HALF_LIVE_LIMIT):
        key, limit = calc.dotted(CombinationKeys.half_live_load), work.quoted("100 psf", HALF_LIVE_LIMIT, STRESS)
        finding = f"The live load is over {limit}, so it is not halved as requested."
        work.condition(finding, key, id="live_load_not_halved", advice=f"Remove {key}.")
        return None
    reason = "The live load is at most 100 psf, and not in a garage or a place of assembly."
    return work.constant(HALF_LIVE, reason, [calc.dotted(CombinationKeys.half_live_load)])


def read_durations(
    work: Worksheet,
    calc: DesignKeys,
    entries: Mapping[Load, LoadKeys],
    effects: LoadEffects,
    combinations: Sequence[Combination],
    is_increased: bool,
) -> dict[Combination, DurationFactor]:
    """Return each combination's C_D or λ. Loads that are summed take the longest of their durations."""
    by_load = {
        load: read_duration(work, calc, entry, load.kind)
        for load, entry in entries.items()
        if load.nonzero and (load.kind in effects.by_kind or (load.kind == "D" and effects.partial_dead))
    }
    durations = {}
    for combination in combinations:
        factors = {
            effect.kind: min((by_load[load] for load in effect.loads), key=lambda factor: factor.magnitude)
            for effect in combination.effects.values()
            if effect.loads
        }
        factor = factor_for_combination(combination.equation, factors)
        durations[combination] = factor._replace(is_increased=True) if is_increased and "E" in factors else factor
    return durations


def _statement(
    entries: Mapping[Load, LoadKeys],
    components: ComponentKeys,
    edition: str,
    effects: LoadEffects,
    seismic: Seismic | None,
) -> str:
    """Describe the loads as they were typed, and the level that each is assumed to be at."""

    def word(entry: LoadKeys, key: Key[Value | None]) -> str:
        name = key.name if entry.is_reaction else entry.dotted(key).rpartition(".")[2]
        return direction_word(key.label) if name == key.name else name.replace("_", "-")

    words = {word(entry, key) for entry in entries.values() for key in components if entry.gives(key)}
    shared = f"{min(words)} " if len(words) == 1 < len(components) else ""
    described = []
    for load, entry in entries.items():
        typed = [
            f"{entry.typed(key)} {word(entry, key)}" if len(words) > 1 else entry.typed(key)
            for key in components
            if entry.gives(key)
        ]
        direction = ", either way" if load.acts_both_ways else ", one way" if load.kind in WIND_AND_EARTHQUAKE else ""
        case = f" ({load.name})" if load.name and load.kind in WIND_AND_EARTHQUAKE else ""
        described.append(f"{load.kind}{case} {listed(typed)}{direction}")
    sentences = [f"Unfactored {shared}loads, combined by ASCE {edition}: {'; '.join(described)}."]
    levels = {kind: SNOW_LEVEL[edition] if kind == "S" else "strength" for kind in "SWE" if kind in effects.by_kind}
    for level in dict.fromkeys(levels.values()):
        kinds = [kind for kind in levels if levels[kind] == level]
        sentences.append(f"{listed(kinds)} {'is' if len(kinds) == 1 else 'are'} at {level} level.")
    if "H" in effects.by_kind:
        sentences.append("H is permanent, and is left out where it resists.")
    if seismic and not (seismic.overstrength or seismic.redundancy):
        sentences.append("E includes the redundancy factor.")
    return " ".join(sentences)
