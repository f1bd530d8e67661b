"""Collecting loads by kind into the load effects that the combinations take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.loads.load import Component, Load, Seismic, cancels, direction_word, has_net_load, load_tag
from calcreport.standards.asce_7 import seismic as section_12_4
from calcreport.standards.asce_7.editions import KINDS, WIND_AND_EARTHQUAKE

SUM = Formula("P = sum(P)", "Sum of the loads", STATICS)
REVERSED = Formula("P = -P", "Reversed", STATICS)
Values = Mapping[str, Value]


@dataclass(frozen=True, eq=False)
class LoadEffect:
    """One way that a kind of load can act, such as the total dead load, or one wind load reversed."""

    kind: str
    loads: tuple[Load, ...]
    components: Values  # signed, and never zero
    name: str = ""  # set where a kind has several effects to tell apart
    is_reversed: bool = False
    vertical_seismic: "LoadEffect | None" = None  # on dead load: Ev
    amplification: float = 1  # on an earthquake with overstrength: the ratio of Emh to Eh


@dataclass(frozen=True)
class LoadEffects:
    """All the effects of a set of loads."""

    components: Mapping[str, Component]
    by_kind: Mapping[str, Sequence[LoadEffect]]  # one effect of each kind acts at a time
    resisting_dead: LoadEffect | None  # the permanent dead load, for the 0.6D and 0.9D combinations
    # The dead load with some that is not permanent left out. The first is the permanent load, or None if it is zero.
    partial_dead: Sequence[LoadEffect | None] = ()


class LoadCollector:
    """Sums, reverses and applies seismic factors to loads, and writes each step on the worksheet."""

    def __init__(self, work: Worksheet, components: Sequence[Component]) -> None:
        self._work = work
        self._components = {component.name: component for component in components}

    def collect(self, loads: Sequence[Load], seismic: Seismic | None = None) -> LoadEffects:
        """Return the effects of the loads. `seismic` is required if there is an earthquake load."""
        if unknown := {name for load in loads for name in load.components} - self._components.keys():
            raise ValueError(f"unknown load components: {', '.join(sorted(unknown))}")
        if seismic is None and has_net_load(loads, "E"):
            raise ValueError("an earthquake load needs its seismic factors")
        numbers = {load: load.number or position for position, load in enumerate(loads, 1)}
        by_kind: dict[str, list[LoadEffect]] = {}
        for kind in KINDS:
            matching = [load for load in loads if load.kind == kind]
            tags = {load: load_tag(kind, numbers[load], len(matching)) for load in matching}
            effects: list[LoadEffect] = []
            if kind in WIND_AND_EARTHQUAKE:
                for load in matching:
                    name = (load.name or f"load {numbers[load]}") if len(matching) > 1 else ""
                    effects += self._separate_effects(load, name, tags[load], seismic)
            elif matching:
                effects = self._summed_effects(kind, tags)
            if effects:
                by_kind[kind] = effects
        dead = {load: numbers[load] for load in loads if load.kind == "D" and load.nonzero}
        total, partial = by_kind.get("D", [None])[0], self._partial_dead(dead)
        if "E" in by_kind and seismic and (S_DS := seismic.sds):
            if total:
                by_kind["D"] = [total := self._with_vertical_seismic(total, S_DS, "Ev")]
            partial = {
                tag: each and self._with_vertical_seismic(each, S_DS, f"Ev_{tag}") for tag, each in partial.items()
            }
        permanent = partial.get("min", total)
        resisting = replace(permanent, name="") if permanent and partial else permanent
        return LoadEffects(self._components, by_kind, resisting, tuple(partial.values()))

    def _separate_effects(self, load: Load, name: str, tag: str, seismic: Seismic | None) -> list[LoadEffect]:
        """Return the effect of one wind or earthquake load in each direction that it acts."""
        values, amplification = load.nonzero, 1.0
        if not values:
            return []
        if load.kind == "E" and seismic:
            rho, Omega_0 = seismic.redundancy, seismic.overstrength
            if Omega_0:
                tag, amplification = tag.replace("E", "Emh"), Omega_0.magnitude / (rho.magnitude if rho else 1)
                values = self._solve_each(section_12_4.WITH_OVERSTRENGTH, values, tag, "Q_E", Omega_0=Omega_0)
            elif rho:
                tag = tag.replace("E", "Eh")
                values = self._solve_each(section_12_4.HORIZONTAL, values, tag, "Q_E", rho=rho)
        effect = LoadEffect(load.kind, (load,), values, name, amplification=amplification)
        if not load.acts_both_ways:
            return [effect]
        return [effect, replace(effect, components=self._reversed(load.kind, values, tag), is_reversed=True)]

    def _summed_effects(self, kind: str, tags: Mapping[Load, str]) -> list[LoadEffect]:
        """Return the sum of the loads of one kind and, if any of them reverse, the sum with those reversed."""
        values: dict[Load, Values] = {load: load.nonzero for load in tags}
        effects = [self._sum(kind, values, kind, "total")]
        if reversing := [load for load in tags if load.acts_both_ways]:
            values |= {load: self._reversed(kind, load.nonzero, tags[load]) for load in reversing}
            if effect := self._sum(kind, values, f"{kind}_rev", "reversed"):
                all_reverse = len(reversing) == len(tags)
                effects.append(replace(effect, is_reversed=all_reverse, name="" if all_reverse else "reversed"))
        return [effect for effect in effects if effect]

    def _partial_dead(self, numbers: Mapping[Load, int]) -> dict[str, LoadEffect | None]:
        """Return the sums of dead load that could be worse than its total, by subscript.

        They are the permanent load alone ("min"), and with the other loads that act one way in any one component.
        """
        absent = [load for load in numbers if not load.is_permanent]
        if not absent:
            return {}
        omissions = {tuple(absent): None}
        for name, sign in product(self._components, (1, -1)):
            opposing = (load for load in absent if name in load.nonzero and sign * load.nonzero[name].magnitude < 0)
            omissions[tuple(opposing)] = None
        sums = {}
        for at, omitted in enumerate(filter(None, omissions), 1):
            tag = f"min{at}" if at > 1 else "min"
            name = f"without load {', '.join(str(numbers[load]) for load in omitted)}" if at > 1 else "permanent"
            effect = self._sum("D", {load: load.nonzero for load in numbers if load not in omitted}, f"D_{tag}", name)
            sums[tag] = effect and replace(effect, name=name)
        return sums

    def _sum(self, kind: str, values: Mapping[Load, Values], tag: str, qualifier: str) -> LoadEffect | None:
        totals = {}
        for name, component in self._components.items():
            terms = [each[name] for each in values.values() if name in each]
            if len(terms) == 1:
                totals[name] = terms[0]
            elif not cancels([term.magnitude for term in terms]):
                label = self._label(f"{KINDS[kind].capitalize()} load", name)
                totals[name] = self._work.solve(
                    SUM.named(component.symbol.format(tag), f"{label}, {qualifier}"), P=terms
                )
        return LoadEffect(kind, tuple(load for load in values if values[load]), totals) if totals else None

    def _reversed(self, kind: str, values: Values, tag: str) -> dict[str, Value]:
        return self._solve_each(REVERSED.named(label=f"{KINDS[kind].capitalize()} reversed"), values, f"{tag}_rev", "P")

    def _with_vertical_seismic(self, dead: LoadEffect, S_DS: Value, tag: str) -> LoadEffect:
        vertical = self._solve_each(section_12_4.VERTICAL, dead.components, tag, "D", S_DS=S_DS)
        return replace(dead, vertical_seismic=LoadEffect("Ev", (), vertical))

    def _solve_each(
        self, formula: Formula, values: Values, tag: str, argument: str, **others: Value
    ) -> dict[str, Value]:
        """Solve a formula once for each component, which it takes as `argument`."""
        solved = {}
        for name, value in values.items():
            named = formula.named(self._components[name].symbol.format(tag), self._label(formula.label, name))
            solved[name] = self._work.solve(named, **others, **{argument: value})
        return solved

    def _label(self, subject: str, component: str) -> str:
        word = direction_word(self._components[component].label)
        return f"{subject}, {word}" if len(self._components) > 1 else subject
