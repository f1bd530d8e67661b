"""The load cases of a column, and the reaction at its base."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import listed
from calcreport.engine.reactions import Reaction, ReactionPart
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission
from calcreport.keys.declaring import Key
from calcreport.loads import Load, combine
from calcreport.loads.collector import REVERSED
from calcreport.loads.load import cancels
from calcreport.methods.column.keys import ColumnKeys, ColumnLoadKeys
from calcreport.methods.common.loading.design_case import DesignCase
from calcreport.methods.common.loading.duration import compare_name_and_duration
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.common.loading.unfactored import combine_unfactored
from calcreport.standards.asce_7.editions import KINDS, WIND_AND_EARTHQUAKE
from calcreport.units import FOOT, LENGTH, PLF, STRESS

COMPONENTS = AXIAL, SIDE, MOMENT = ColumnLoadKeys.axial, ColumnLoadKeys.uniform, ColumnLoadKeys.moment
_PLACES = {AXIAL.name: "axial", SIDE.name: "on the side", MOMENT.name: "moment"}
ON_THE_WIDTH = Formula("w = q*s", "Side load", STATICS, shown_in=PLF)


@dataclass(frozen=True)
class ColumnCase(DesignCase):
    P: Value | None  # positive in compression; this and the next two are None if they are zero
    w: Value | None
    M: Value | None  # as entered, apart from the side load's

    @property
    def is_bent(self) -> bool:
        """Whether it bends even with no eccentricity."""
        return bool(self.w or self.M)

    @property
    def is_compression(self) -> bool:
        return bool(self.P and self.P.magnitude > 0)

    @property
    def is_tension(self) -> bool:
        return bool(self.P and self.P.magnitude < 0)

    def with_steps(self, work: Worksheet) -> Self:
        if not (combination := self.combination):
            return self
        P = self.P and combination.solve(work, AXIAL.name, "c")
        w = self.w and combination.solve(work, SIDE.name, "c")
        return replace(self, P=P, w=w, M=self.M and combination.solve(work, MOMENT.name, "c"))

    def table_value(self, work: Worksheet, component: str) -> Value | None:
        return {AXIAL.name: self.P, SIDE.name: self.w, MOMENT.name: self.M}[component]


class ColumnLoads(NamedTuple):
    cases: list[ColumnCase]
    reaction: Reaction | None  # None if there is no load


def read_loads(work: Worksheet, calc: ColumnKeys, year: int) -> ColumnLoads:
    """Return the combinations, followed by the cases that the engineer has already combined, and the reaction."""
    for load in calc.load:
        if not load.gives(*COMPONENTS):
            advice = 'Give axial, such as "4000 lb", or uniform for a side load.'
            raise omission(load.path, advice, keys=load.paths(AXIAL, SIDE), finding="has no force.")
    typed = [load for load in calc.load if not load.kind]
    work.heading("Loads")
    cases, reaction = _combined(work, calc, year) if len(typed) < len(calc.load) else ([], None)
    for load in typed:
        cases += _typed_cases(work, calc, load)
        compare_name_and_duration(work, calc, load)
    if typed:
        _flag_unlabeled(work, typed)
        uplift = max([0, *(-case.P.magnitude for case in cases if case.P and not case.combination)])
        reaction = reaction or Reaction(1, (), "")
        reaction = reaction._replace(uplift=max(reaction.uplift, uplift), combined_case=typed[0].title)
    return ColumnLoads(cases, reaction and reaction._replace(spacing=calc.spacing.magnitude if calc.spacing else None))


def _read(
    work: Worksheet, calc: ColumnKeys, load: LoadKeys, key: Key[Value | None], tag: str, name: str
) -> Value | None:
    """Return a load's axial force, its moment, or its side load per length. `name` is such as "Wind load"."""
    typed, symbol = load.as_given(key), key.symbol.format(tag).rstrip("_")
    label = f"{name}, {_PLACES[key.name]}" if name else key.label
    if typed is None or typed.dimension != STRESS or not typed.magnitude:
        return load.read(key.named(symbol, label))
    q = load.read(key.named(f"q_{tag}".rstrip("_"), label))
    return work.solve(ON_THE_WIDTH.named(symbol, f"{label}, per length"), q=q, s=_width(calc, load))


def _width(calc: ColumnKeys, load: LoadKeys) -> Value:
    """Return the width that a load per area acts on."""
    spacing, path = ColumnKeys.spacing, load.dotted(SIDE)
    if calc.gives(ColumnKeys.tributary):
        if calc.spacing:
            finding, advice = "is given with a spacing, and each is a width for the side load.", "Keep one of the two."
            raise calc.refusal(ColumnKeys.tributary, finding, advice, keys=calc.paths(spacing), id="conflict")
        return calc.read(ColumnKeys.tributary.named(label="Tributary width").shown_in(FOOT).required(LENGTH))
    if not calc.spacing:
        advice = f"{path} is \"{load.typed(SIDE)}\", a load per area, so give a stud's spacing or a post's tributary."
        raise calc.omission(spacing, advice, keys=[path, calc.dotted(ColumnKeys.tributary)])
    return calc.spacing


def _combined(work: Worksheet, calc: ColumnKeys, year: int) -> tuple[list[ColumnCase], Reaction]:
    def read(load: LoadKeys, key: Key[Value | None], tag: str, name: str) -> Value | None:
        return _read(work, calc, load, key, tag, name)

    Omega_0 = calc.seismic.overstrength if any(load.kind == "E" for load in calc.load) else None
    loads = combine_unfactored(work, calc, year, COMPONENTS, read, Omega_0)
    for kind in WIND_AND_EARTHQUAKE:
        _flag_split_case(work, kind, [load for load in calc.load if load.kind == kind])
    work.premise("Loads", loads.statement)
    if Omega_0:
        work.premise("Loads", f"The earthquake load takes an overstrength factor of {Omega_0.text}.")
    for effects in loads.effects.by_kind.values():
        work.print_if_used(*(value for effect in effects if effect.is_reversed for value in effect.components.values()))
    cases: dict[tuple[object, ...], ColumnCase] = {}
    for number, (combination, duration) in enumerate(loads.durations.items(), 1):
        P, w, M = (
            combination.total(work, key.name, f"c{number}") if key.name in combination.totals else None
            for key in COMPONENTS
        )
        entry, is_tension = loads.entries[combination.leading_load], bool(P and P.magnitude < 0)
        w = w and w._replace(shown_unit=combination.terms(SIDE.name)[0].shown_unit)
        M = M and M._replace(shown_unit=combination.terms(MOMENT.name)[0].shown_unit)
        case = ColumnCase(
            combination.name, entry, P, w, M, is_reversed=is_tension, combination=combination, duration=duration
        )
        # The direction of bending makes no difference.
        bending = (value and abs(value.magnitude) for value in (w, M))
        cases.setdefault((P and P.magnitude, *bending, combination.equation, duration), case)
    allowable = combine(loads.effects, loads.edition, is_lrfd=False) if calc.is_lrfd else loads.durations
    uplift = max([0, *(-each.totals.get(AXIAL.name, 0) for each in allowable)])
    side_kinds = tuple(dict.fromkeys(load.kind for load in loads.entries if load.nonzero.keys() - {AXIAL.name}))
    parts = tuple(_parts(list(loads.entries)))
    return list(cases.values()), Reaction(1, parts, loads.edition, uplift=uplift, side_kinds=side_kinds)


def _parts(loads: Sequence[Load]) -> Iterator[ReactionPart]:
    """Yield the sum of each set of axial loads that act together."""
    forces: dict[tuple[ReactionPart, bool | None], list[float]] = {}
    for load in loads:
        if P := load.nonzero.get(AXIAL.name):
            case = load.name if load.kind in WIND_AND_EARTHQUAKE else ""
            part = ReactionPart(load.kind, 0, case, load.acts_both_ways, load.is_permanent)
            # Loads that may be absent do not offset those of the other sign.
            sign = P.magnitude > 0 if load.is_independent or not load.is_permanent else None
            forces.setdefault((part, sign), []).append(P.magnitude)
    yield from (part._replace(force=sum(terms)) for (part, _), terms in forces.items() if not cancels(terms))


def _typed_cases(work: Worksheet, calc: ColumnKeys, load: ColumnLoadKeys) -> Iterator[ColumnCase]:
    values = (_read(work, calc, load, key, load.tag, "") for key in COMPONENTS)
    P, w, M = (value if value and value.magnitude else None for value in values)
    if P or w or M:
        yield ColumnCase(load.title, load, P, w, M)
    if P and load.reverses:
        opposite = work.solve(REVERSED.named(f"{P.symbol}_rev", "Axial load, reversed"), P=P)
        yield ColumnCase(f"{load.title}, reversed", load, opposite, w, M, is_reversed=True)


def _flag_split_case(work: Worksheet, kind: str, loads: Sequence[ColumnLoadKeys]) -> None:
    """Flag an axial load and a side load of one kind whose names keep them from acting together."""
    if any(load.is_reaction for load in loads):
        return  # the load path compares their names
    cases: dict[str, set[str]] = {}
    for load in loads:
        cases.setdefault((load.name or "").casefold(), set()).update(
            AXIAL.name if key is AXIAL else SIDE.name for key in COMPONENTS if load.gives(key)
        )
    if {AXIAL.name} in cases.values() and {SIDE.name} in cases.values():
        finding = f"The axial and side {KINDS[kind]} loads have different names, so they are checked separately."
        advice = "If they act together, give them one name; if not, give each the other's part as zero."
        keys = [load.dotted(LoadKeys.name) for load in loads]
        work.condition(finding, *keys, id=f"loads_checked_separately.{kind}", advice=advice)


def _flag_unlabeled(work: Worksheet, loads: Sequence[ColumnLoadKeys]) -> None:
    """Flag loads with no kind, name or duration, which were probably meant to add."""
    labels = (LoadKeys.name, LoadKeys.duration, LoadKeys.duration_factor, LoadKeys.time_effect)
    # A case that has a side load and no axial one is likely to be the wind alone, whatever it is called.
    is_split = any(not load.gives(AXIAL) for load in loads) and any(not load.gives(SIDE, MOMENT) for load in loads)
    keys = [load.dotted(LoadKeys.kind) for load in loads if is_split or not load.gives(*labels)]
    if len(keys) > 1:
        advice = f"Give {listed(keys)}, or give each combination whole, with its name."
        work.condition(
            "Loads with no kind are each checked alone, and never added.", *keys, id="loads_never_added", advice=advice
        )
