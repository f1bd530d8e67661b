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
    is_reversed: bool = False  # all of its loads are
    reversed_loads: frozenset[Load] = frozenset()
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


def _cases(loads: Sequence[Load]) -> list[list[Load]]:
    """Return the wind or earthquake loads that act together in each case."""
    joining: dict[str, list[Load]] = {}
    for load in loads:
        if load.joins_case:
            joining.setdefault(load.name.casefold(), []).append(load)
    named = {load.name.casefold() for load in loads if not load.joins_case}
    cases = [[load, *joining.get(load.name.casefold(), ())] for load in loads if not load.joins_case]
    return cases + [case for name, case in joining.items() if name not in named]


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
                cases = _cases(matching)
                for case in cases:
                    name = (case[0].name or f"load {numbers[case[0]]}") if len(cases) > 1 else ""
                    tag = tags[case[0]] + "t" * (len(case) > 1) if len(cases) > 1 else kind
                    effects += self._case_effects({load: tags[load] for load in case}, name, tag, seismic)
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

    def _case_effects(self, tags: Mapping[Load, str], name: str, tag: str, seismic: Seismic | None) -> list[LoadEffect]:
        """Return the effect of one wind or earthquake case in each direction that it acts."""
        kind = next(iter(tags)).kind
        reversing = frozenset(load for load in tags if load.acts_both_ways)
        effects = []
        if total := self._sum(kind, {load: load.nonzero for load in tags}, tag, "total"):
            total, factored_tag = self._with_seismic_factor(replace(total, name=name), tag, seismic)
            effects.append(total)
            if len(reversing) == len(tags):
                components = self._reversed(kind, total.components, factored_tag)
                self._work.print_if_used(*components.values())
                effects.append(replace(total, components=components, is_reversed=True, reversed_loads=reversing))
        if 0 < len(reversing) < len(tags) and (other := self._sum_reversed(tags, tag)):
            other = replace(other, name=f"{name} reversed".strip())
            effects.append(self._with_seismic_factor(other, f"{tag}_rev", seismic)[0])
        return effects

    def _with_seismic_factor(self, effect: LoadEffect, tag: str, seismic: Seismic | None) -> tuple[LoadEffect, str]:
        """Return an earthquake's effect with its overstrength or redundancy, and the subscript that it then has."""
        if effect.kind != "E" or not seismic:
            return effect, tag
        rho, Omega_0 = seismic.redundancy, seismic.overstrength
        if Omega_0:
            tag, amplification = tag.replace("E", "Emh"), Omega_0.magnitude / (rho.magnitude if rho else 1)
            values = self._solve_each(section_12_4.WITH_OVERSTRENGTH, effect.components, tag, "Q_E", Omega_0=Omega_0)
            return replace(effect, components=values, amplification=amplification), tag
        if rho:
            tag = tag.replace("E", "Eh")
            values = self._solve_each(section_12_4.HORIZONTAL, effect.components, tag, "Q_E", rho=rho)
            return replace(effect, components=values), tag
        return effect, tag

    def _summed_effects(self, kind: str, tags: Mapping[Load, str]) -> list[LoadEffect]:
        """Return each sum of the loads of one kind that could be the worst, and again with any reversed."""
        effects: list[LoadEffect] = []
        omissions = self._opposing([load for load in tags if load.is_independent], list(tags))
        for at, omitted in enumerate(omissions or [()], 1):
            acting = {load: tag for load, tag in tags.items() if load not in omitted}
            tag, name = (f"{kind}_{at}", f"case {at}") if len(omissions) > 1 else (kind, "")
            if total := self._sum(kind, {load: load.nonzero for load in acting}, tag, "total"):
                effects.append(replace(total, name=name))
            if any(load.acts_both_ways for load in acting) and (other := self._sum_reversed(acting, tag)):
                effects.append(replace(other, name=name if other.is_reversed else f"{name} reversed".strip()))
        return effects

    def _opposing(self, optional: Sequence[Load], loads: Sequence[Load]) -> list[tuple[Load, ...]]:
        """Return the optional loads that act against each sense of each component in which `loads` oppose."""
        omissions: dict[tuple[Load, ...], None] = {}
        for name in self._components if optional else ():
            senses = {load: load.nonzero[name].magnitude > 0 for load in loads if name in load.nonzero}
            if len(set(senses.values())) > 1:
                omissions |= {tuple(load for load in optional if senses.get(load) is up): None for up in (False, True)}
        return list(omissions)

    def _sum_reversed(self, tags: Mapping[Load, str], tag: str) -> LoadEffect | None:
        """Return the sum of the loads, with those that act both ways reversed."""
        kind, reversing = next(iter(tags)).kind, frozenset(load for load in tags if load.acts_both_ways)

        def reverse(load: Load) -> Values:
            return self._work.once((REVERSED, load), lambda: self._reversed(kind, load.nonzero, tags[load]))

        values = {load: reverse(load) if load in reversing else load.nonzero for load in tags}
        effect = self._sum(kind, values, f"{tag}_rev", "reversed")
        return effect and replace(effect, is_reversed=len(reversing) == len(tags), reversed_loads=reversing)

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
