"""The strength combinations of loads by kind as plain forces, for anchors in concrete."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from calcreport.loads import Combination
from calcreport.methods.common.loading.keys import CombinationKeys, LoadKeys
from calcreport.methods.common.loading.unfactored import UnfactoredLoads


class FactoredCase(NamedTuple):
    """One LRFD combination. Its forces are signed, in pounds and inches, and without overstrength."""

    name: str
    totals: Mapping[str, float]  # of every component, by its name
    earthquake: Mapping[str, float]  # the share of each total that is Eh
    sustained: Mapping[str, float]  # the share that lasts
    combination: Combination
    redundancy: float = 1  # the ρ in the earthquake's shares, which overstrength replaces


def is_sustained(entry: LoadKeys) -> bool:
    """Return whether a load is dead load, soil pressure or storage, or is given as permanent."""
    by_keys = entry.as_given(LoadKeys.storage) or entry.as_given(LoadKeys.duration) == "permanent"
    return entry.as_given(LoadKeys.kind) in ("D", "H") or bool(by_keys)


def factored_cases(
    calc: CombinationKeys, loads: UnfactoredLoads, combinations: Iterable[Combination], components: Iterable[str]
) -> list[FactoredCase]:
    cases = []
    for combination in combinations:
        parts = {name: combination.without_overstrength(name) for name in components}
        rho = calc.seismic.redundancy if "E" in combination.effects else None
        case = FactoredCase(
            combination.name_without_overstrength,
            {name: total for name, (total, _) in parts.items()},
            {name: share for name, (_, share) in parts.items()},
            {name: _sustained(loads, combination, name) for name in parts},
            combination,
            rho.magnitude if rho else 1,
        )
        cases.append(case)
    return cases


def _sustained(loads: UnfactoredLoads, combination: Combination, component: str) -> float:
    return sum(
        combination.equation.factors[symbol] * value.magnitude * (-1 if load in effect.reversed_loads else 1)
        for symbol, effect in combination.effects.items()
        for load in effect.loads
        if (value := load.nonzero.get(component)) and is_sustained(loads.entries[load])
    )
