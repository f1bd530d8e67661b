"""Load effects in the combinations of ASCE 7, and dropping the combinations that cannot govern."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.worksheet import Worksheet
from calcreport.loads.collector import LoadEffect, LoadEffects
from calcreport.loads.load import Component, Load, cancels
from calcreport.standards.asce_7.combinations import Equation, variants
from calcreport.standards.asce_7.editions import WIND_AND_EARTHQUAKE
from calcreport.units import same


@dataclass(frozen=True, eq=False)
class Combination:
    """One of ASCE 7's equations, with the load effects that act in it."""

    equation: Equation
    effects: Mapping[str, LoadEffect]  # by the equation's symbols
    components: Mapping[str, Component]
    is_complete: bool  # false if a load that the equation could hold is left out
    f_L: Value | None = None  # the reduced factor on live load, where it applies

    @cached_property
    def totals(self) -> dict[str, float]:
        """The signed total of each component that is not zero."""
        terms: dict[str, list[float]] = {}
        for symbol, effect in self.effects.items():
            for name, value in effect.components.items():
                terms.setdefault(name, []).append(self.equation.factors[symbol] * value.magnitude)
        return {name: sum(terms[name]) for name in self.components if name in terms and not cancels(terms[name])}

    @cached_property
    def name(self) -> str:
        """The combination as it is written, such as "0.6D - 0.6W"."""
        earthquake = self.effects.get("E")
        return self._name("Emh" if earthquake and earthquake.amplification != 1 else "Eh")

    @property
    def name_without_overstrength(self) -> str:
        return self._name("Eh")

    @property
    def leading_load(self) -> Load:
        """The wind or earthquake load if one acts, and otherwise the first load."""
        effects = [effect for effect in self.effects.values() if effect.loads]
        return max(effects, key=lambda effect: effect.kind in WIND_AND_EARTHQUAKE).loads[0]

    def terms(self, component: str) -> list[Value]:
        """Return the unfactored values that are combined in one component."""
        return [effect.components[component] for effect in self.effects.values() if component in effect.components]

    def total(self, work: Worksheet, component: str, tag: str, sign: int = 1) -> Value:
        """Return one of `totals` as a value with no step, for a table. `tag` is its subscript."""
        terms, symbol = self.terms(component), self.components[component].symbol.format(tag)
        magnitude, source = sign * self.totals[component], self.equation.formula.source
        return work.cell(symbol, magnitude, terms[0].dimension, source, keys_of([*terms, self.f_L]))

    def solve(self, work: Worksheet, component: str, tag: str) -> Value:
        """Calculate one of `totals` as the next step. `tag` is its subscript."""
        formula, (_, symbol, label) = self.equation.formula, self.components[component]
        given = {name: effect.components.get(component) for name, effect in self.effects.items()} | {"f_L": self.f_L}
        arguments = {name: given.get(name) for name in formula.expression.parameters}
        return work.solve(formula.named(symbol.format(tag), f"{label}, combined"), **arguments)

    def without_overstrength(self, component: str) -> tuple[float, float]:
        """Return a component's total with Eh in place of Emh, and the share of that total that is Eh."""
        total, earthquake = self.totals.get(component, 0.0), self.effects.get("E")
        if not earthquake or component not in earthquake.components:
            return total, 0.0
        amplified = self.equation.factors["E"] * earthquake.components[component].magnitude
        share = amplified / earthquake.amplification
        return total - amplified + share, share

    def is_multiple_of(self, other: "Combination") -> bool:
        """Return whether every component is the other combination's times one factor of at least 1."""
        if self.totals.keys() != other.totals.keys():
            return False
        ratios = [self.totals[name] / other.totals[name] for name in self.totals]
        return all(ratios[0] >= 1 and same(ratios[0], ratio) for ratio in ratios)

    def _name(self, earthquake_symbol: str) -> str:
        text = ""
        for symbol, effect in self.effects.items():
            factor = self.equation.factors[symbol] * (-1 if effect.is_reversed else 1)
            if text:
                text += " - " if factor < 0 else " + "
            elif factor < 0:
                text += "-"
            text += "" if abs(factor) == 1 else f"{abs(factor):g}"
            text += earthquake_symbol if symbol == "E" else symbol
            text += f" ({effect.name})" if effect.name else ""
        return text


# Returns whether the material is no stronger under the first combination than under the second.
DurationRule = Callable[[Combination, Combination], bool]


def combine(effects: LoadEffects, edition: str, is_lrfd: bool, f_L: Value | None = None) -> list[Combination]:
    """Return every distinct combination: first the complete ones, then those with a load left out.

    Any load may be left out but permanent dead load.

    `edition` is "7-16" or "7-22". `f_L` is ASCE 7's `HALF_LIVE` as a value, where the live load qualifies for it.
    """
    combinations: dict[frozenset[tuple[float, LoadEffect]], Combination] = {}
    given = frozenset(effects.by_kind) | ({"D"} if any(effects.partial_dead) else set())
    found, total = variants(edition, is_lrfd, bool(f_L), given), effects.by_kind.get("D", [None])[0]
    trials = [(each, effects.resisting_dead if each.equation.dead_load_resists else total) for each in found]
    # Where the permanent load resists, the rest may act with the uplift.
    with_the_rest = [replace(total, name="all")] if total and effects.partial_dead and effects.resisting_dead else []
    for each in found:
        deads = [*effects.partial_dead[1:], *with_the_rest] if each.equation.dead_load_resists else effects.partial_dead
        trials += [(each._replace(is_complete=False), dead) for dead in deads]
    for (equation, kinds, is_complete), dead in trials:
        others = [kind for kind in kinds if kind != "D"]
        for chosen in product(*(effects.by_kind[kind] for kind in others)):
            available = {"D": dead, "Ev": dead and dead.vertical_seismic, **dict(zip(others, chosen, strict=True))}
            acting = {symbol: effect for symbol in equation.factors if (effect := available.get(symbol))}
            terms = frozenset((equation.factors[symbol], effect) for symbol, effect in acting.items())
            if acting and terms not in combinations:
                combinations[terms] = Combination(equation, acting, effects.components, is_complete, f_L)
    return list(combinations.values())


def drop_dominated(combinations: Iterable[Combination], lasts_as_long: DurationRule | None = None) -> list[Combination]:
    """Drop the combinations that are zero, and the incomplete ones that an earlier combination dominates.

    One combination dominates another if it is a multiple of it and lasts at least as long. Leave out `lasts_as_long`
    only for a material whose strength does not depend on load duration.
    """

    def dominates(first: Combination, second: Combination) -> bool:
        return (lasts_as_long is None or lasts_as_long(first, second)) and first.is_multiple_of(second)

    kept: list[Combination] = []
    # Only the undominated combinations in one direction are compared, which keeps the time linear.
    leaders: dict[tuple[tuple[str, float], ...], list[Combination]] = {}
    for combination in combinations:
        if not combination.totals:
            continue
        rivals = leaders.setdefault(_direction(combination), [])
        is_dominated = any(dominates(rival, combination) for rival in rivals)
        if not is_dominated:
            rivals[:] = [*(rival for rival in rivals if not dominates(combination, rival)), combination]
        if combination.is_complete or not is_dominated:
            kept.append(combination)
    return kept


def _direction(combination: Combination) -> tuple[tuple[str, float], ...]:
    """Return a combination's totals, scaled and rounded so that its multiples give the same result."""
    largest = max(map(abs, combination.totals.values()))
    return tuple((name, round(total / largest, 6)) for name, total in combination.totals.items())
