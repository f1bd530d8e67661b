"""The load cases of a beam: the combinations for strength, those for deflection, and each load alone."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import listed
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.loads import Combination, Load, LoadCollector, LoadEffect, LoadEffects, combine, has_net_load
from calcreport.loads.patterns import share
from calcreport.methods.beam.keys import BeamKeys, BeamLoadKeys
from calcreport.methods.beam.loading.entries import SelfWeightEntry, TypedLoad, sense_of
from calcreport.methods.beam.loading.shapes import Shapes
from calcreport.methods.common.load_names import parse_load_name
from calcreport.methods.common.loading import conditions
from calcreport.methods.common.loading.duration import combined_time_factor, compare_name_and_duration
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.common.loading.unfactored import as_load, live_load_factor, read_durations, read_seismic
from calcreport.standards.asce_7.editions import ASCE, KINDS, WIND_AND_EARTHQUAKE
from calcreport.standards.ibc.deflection import SERVICE_LOADS, service_loads
from calcreport.standards.nds.duration import DurationFactor
from calcreport.units import STRESS


class Term(NamedTuple):
    """One load in a case."""

    symbol: str  # in the case's formula
    kind: str  # empty for a load that is already combined
    factor: float
    values: Mapping[str, Value]  # unfactored, by component


class State(NamedTuple):
    """How a pattern loads one segment."""

    is_loaded: bool = True
    sense: int = 0  # the direction of the independent loads that act


@dataclass(frozen=True, eq=False)
class Case:
    """Loads that act together, before any pattern."""

    name: str
    terms: tuple[Term, ...]
    formula: Formula  # combines one component
    constants: Mapping[str, Value | None] = field(default_factory=dict)  # the formula's other arguments
    combination: Combination | None = None
    duration: DurationFactor | None = None
    entry: BeamLoadKeys | None = None  # of a case that is already combined

    def sizes(self, state: State, shapes: Shapes) -> dict[str, float]:
        """Return the factored size of each component on a segment."""
        sizes: dict[str, float] = {}
        for _, kind, factor, values in self.terms:
            if factor := factor * share(kind, state.is_loaded):
                for name, value in values.items():
                    if shapes.senses[name] in (0, state.sense):
                        sizes[name] = sizes.get(name, 0) + factor * value.magnitude
        return sizes

    def only(self, kind: str) -> "Case":
        return replace(self, terms=tuple(term for term in self.terms if term.kind == kind))

    def time_factor(self, work: Worksheet, calc: BeamKeys, tag: str = "") -> Value:
        """Write the case's C_D or λ as the next step, and return it."""
        if self.entry:
            return combined_time_factor(work, calc, self.entry, tag)
        assert self.duration
        return self.duration.solve(work, tag)


class Loading:
    """A beam's loads, and the cases that they make."""

    def __init__(self, work: Worksheet, calc: BeamKeys, typed: Sequence[TypedLoad], edition: str) -> None:
        self.typed, self.edition, self.shapes = typed, edition, Shapes([load.shape for load in typed])
        self._work, self._calc = work, calc
        by_entry: dict[BeamLoadKeys, dict[str, Value]] = {}
        for load in typed:
            names = (each.name for each in self.shapes.components[load.shape])
            by_entry.setdefault(load.entry, {}).update(zip(names, load.square, strict=True))
        # An independent load has a component of its own, which the patterns turn on and off.
        self.entries: dict[Load, LoadKeys] = {
            replace(as_load(entry, kind, values), is_independent=False): entry
            for entry, values in by_entry.items()
            if (kind := kind_of(entry))
        }
        self._combined = {entry: values for entry, values in by_entry.items() if not kind_of(entry)}
        self._weight = next((values for entry, values in by_entry.items() if isinstance(entry, SelfWeightEntry)), {})
        self.effects, self._overstrength = self._collect()
        typed_cases = list(self._typed_cases(calc.is_lrfd, None))
        self.strength = [*self._combinations(calc.is_lrfd), *typed_cases]
        self.allowable = [*self._combinations(False, False), *typed_cases] if calc.is_lrfd else self.strength
        self._flag_doubts(len({case.entry for case in typed_cases}))

    @property
    def combined_names(self) -> list[str]:
        """The names of the cases that were given already combined."""
        return list(dict.fromkeys(entry.title for entry in self._combined))

    def service(self, creep: Value) -> tuple[list[Case], list[Case]]:
        """Return the cases for the live deflection, and those for the total."""
        by_kind, live, total = self.effects.by_kind, [], []
        K_cr = creep if creep.magnitude != 1 else None
        permanent = [(kind, by_kind[kind][0]) for kind in ("D", "H") if kind in by_kind]
        dead = tuple(Term(kind, kind, creep.magnitude, effect.components) for kind, effect in permanent)
        if dead:
            total.append(_service_case(dead, (), "", K_cr))
        for text, factors in service_loads(self.edition):
            for effects in product(*(by_kind.get(kind, ()) for kind in factors)):
                terms = tuple(Term(each.kind, each.kind, factors[each.kind], each.components) for each in effects)
                live.append(_service_case(terms, effects, text, None))
                if "W" not in factors:
                    total.append(_service_case(dead + terms, effects, text, K_cr if dead else None))
        if not self._calc.is_lrfd:
            total += self._typed_cases(False, creep if creep.magnitude > 1 else None)
        return live, total

    def _collect(self) -> tuple[LoadEffects, Value | None]:
        loads, calc = list(self.entries), self._calc
        overstrength = calc.seismic.overstrength if has_net_load(loads, "E") else None
        seismic = read_seismic(self._work, calc.seismic, loads, overstrength)
        return LoadCollector(self._work, list(self.shapes.by_name.values())).collect(loads, seismic), overstrength

    def _combinations(self, is_lrfd: bool, needs_durations: bool = True) -> list[Case]:
        work, calc, effects = self._work, self._calc, self.effects
        f_L = live_load_factor(work, calc, effects, self._live_per_area()) if is_lrfd else None
        combinations = combine(effects, self.edition, is_lrfd, f_L)
        durations = {}
        if needs_durations:
            is_increased = bool(self._overstrength and not is_lrfd and calc.seismic.stress_increase)
            durations = read_durations(work, calc, self.entries, effects, combinations, is_increased)
        return [_combination_case(each, durations.get(each)) for each in combinations]

    def _live_per_area(self) -> float:
        live = (load.typed for load in self.typed if load.entry.kind == "L")
        return sum(max(abs(each.magnitude) for each in typed) for typed in live if typed[0].dimension == STRESS)

    def _typed_cases(self, is_lrfd: bool, creep: Value | None) -> Iterator[Case]:
        """Yield the cases that are already combined, with the self weight. Entries of one name act together."""
        groups: dict[str, list[BeamLoadKeys]] = {}
        for entry in self._combined:
            groups.setdefault(entry.title.casefold(), []).append(entry)
        K_cr = creep.magnitude if creep else 1.0
        for first, *others in groups.values():
            _require_one_duration(first, others)
            on_weight = 1.0 if not is_lrfd else 1.4 if first.as_given(LoadKeys.duration) == "permanent" else 1.2
            entries = [first, *others]
            reverses = [acts_both_ways(entry) for entry in entries]
            for is_reversed in (False, True)[: 1 + any(reverses)]:
                signs = [-1 if is_reversed and each else 1 for each in reverses]
                terms = [
                    Term(f"U{at}", "", sign * K_cr, self._combined[entry])
                    for at, (entry, sign) in enumerate(zip(entries, signs, strict=True))
                ]
                terms += [Term("D", "", on_weight * K_cr, self._weight)] if self._weight else []
                text = " ".join(f"{'-' if sign < 0 else '+'} U{at}" for at, sign in enumerate(signs)).lstrip("+ ")
                formula = _formula(f"K_cr*({text} + {f'{on_weight}*' * is_lrfd}D)", False)
                name = first.title + ", reversed" * is_reversed
                yield Case(name, tuple(terms), formula, {"K_cr": creep}, entry=first)

    def _flag_doubts(self, combined_cases: int) -> None:
        work, calc = self._work, self._calc
        typed = [entry for entry in self.entries.values() if not isinstance(entry, SelfWeightEntry)]
        if typed or (combined_cases > 1 and not all(entry.name for entry in self._combined)):
            conditions.flag_missing_kinds(work, calc.load)
        conditions.flag_contradictory_names(work, calc.load)
        for entry in self._combined:
            compare_name_and_duration(work, calc, entry)
        for kind in dict.fromkeys(load.kind for load in self.entries):
            if kind != "D":
                _flag_opposing(work, kind, [load for load in self.typed if load.entry.kind == kind])
        if self.effects.resisting_dead and self.effects.by_kind.keys() & WIND_AND_EARTHQUAKE:
            source = ASCE.at("2.3.1") if calc.is_lrfd else ASCE.at("2.4.1")
            work.note(Topic.ASSUMPTION, "The resisting dead load is assumed to be permanent.", source)
        for each in typed:
            if each.kind == "D":
                each.show(LoadKeys.resists_uplift)


def kind_of(entry: LoadKeys) -> str | None:
    return "D" if isinstance(entry, SelfWeightEntry) else entry.kind


def acts_both_ways(entry: LoadKeys) -> bool:
    """Return whether a load reverses. By default, wind or earthquake does, unless it is combined with other loads."""
    if entry.reverses is not None:
        return entry.reverses
    kinds = {entry.kind} if entry.kind else parse_load_name(entry.title).kinds
    return kinds <= set(WIND_AND_EARTHQUAKE) if kinds else entry.is_wind_or_earthquake


def unfactored(name: str, kind: str, loads: Sequence[Mapping[str, Value]]) -> Case:
    """Return the case of these loads of one kind alone. It is never printed."""
    return Case(name, tuple(Term(kind, kind, 1.0, values) for values in loads), _formula(kind, False))


def _combination_case(combination: Combination, duration: DurationFactor | None) -> Case:
    equation = combination.equation
    effects = combination.effects.items()
    terms = tuple(Term(name, effect.kind, equation.factors[name], effect.components) for name, effect in effects)
    return Case(combination.name, terms, equation.formula, {"f_L": combination.f_L}, combination, duration)


def _service_case(terms: tuple[Term, ...], effects: Sequence[LoadEffect], text: str, K_cr: Value | None) -> Case:
    by_kind, name = {effect.kind: effect for effect in effects}, ""
    for _, kind, factor, _ in terms:
        effect = by_kind.get(kind)
        name += " - " if effect and effect.is_reversed else " + "
        name += f"{factor:g}" * (factor != 1) + kind + (f" ({effect.name})" if effect and effect.name else "")
    name = name[3:] if name[1] == "+" else f"-{name[3:]}"
    return Case(name, terms, _formula(f"K_cr*D + K_cr*H + {text}".removesuffix(" + "), True), {"K_cr": K_cr})


@cache
def _formula(text: str, is_service: bool) -> Formula:
    formula = Formula(f"P = {text}", "Combined load", SERVICE_LOADS if is_service else STATICS)
    return replace(formula, optional={name: int(name == "K_cr") for name in formula.expression.parameters})


def _require_one_duration(first: BeamLoadKeys, others: Sequence[BeamLoadKeys]) -> None:
    keys = (LoadKeys.duration, LoadKeys.duration_factor, LoadKeys.time_effect, LoadKeys.storage)
    for entry, key in product(others, keys):
        if entry.gives(key) and entry.as_given(key) != first.as_given(key):
            finding = f'differs from that of load {first.number}, which is in the same case, "{first.title}".'
            raise entry.refusal(key, finding, "Give them one duration, or two names.", id="conflict")


def _flag_opposing(work: Worksheet, kind: str, loads: Sequence[TypedLoad]) -> None:
    """Flag loads of one kind that oppose each other and always act together, since either alone may be worse."""
    is_wind = kind in WIND_AND_EARTHQUAKE
    if is_wind:
        loads = [load for load in loads if not (load.entry.name or load.entry.is_reaction)]
    for first, second in product(loads, loads):
        if sense_of(first) <= 0 or sense_of(second) >= 0 or first.entry is second.entry:
            continue
        # Wind may well push on one part of a member and lift another.
        is_apart = first.shape.end <= second.shape.start or second.shape.end <= first.shape.start
        if (is_apart and first.shape != second.shape) if is_wind else (first.shape.sense and second.shape.sense):
            continue
        entries = sorted((first.entry, second.entry), key=lambda entry: entry.number)
        keys = [entry.dotted(LoadKeys.name if is_wind else LoadKeys.independent) for entry in entries]
        numbers = listed(str(entry.number) for entry in entries)
        advice = "If one can act alone, mark each independent; if not, give the net load on each part of the member."
        if is_wind:
            advice = f"Give {listed(keys)}: one name if they act together, and two if they are separate cases."
        finding = f"{KINDS[kind].capitalize()} loads {numbers} oppose each other, and only their sum is checked."
        work.condition(finding, *keys, id="opposing_loads", advice=advice)
        return
