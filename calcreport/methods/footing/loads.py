"""The load combinations of a footing. The post's load and the footing's own weight are combined side by side."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.loads import Combination, Component, combine
from calcreport.methods.common.loading.design_basis import follow_asce
from calcreport.methods.common.loading.governing_case import most_critical
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.common.loading.unfactored import collect_unfactored, live_load_factor
from calcreport.methods.footing.keys import FootingCalc, FootingLoadKeys
from calcreport.units import FORCE

AXIAL = FootingLoadKeys.axial.name
WEIGHT = Component("weight", "G_{}", "Footing weight")


class Combinations(NamedTuple):
    service: Sequence[Combination] = ()
    strength: Sequence[Combination] = ()


def combine_loads(work: Worksheet, calc: FootingCalc, weight: Value | None) -> Combinations:
    """Return the ASD and the strength combinations. `weight` is that of the footing and the soil on it."""

    def read(load: LoadKeys, key: Key[Value | None], tag: str, label: str) -> Value:
        return load.read(key.named(key.symbol.format(tag), label).required())

    _require_kinds(work, calc)
    by_kind = [load for load in calc.load if load.kind]
    if not by_kind:
        return Combinations()
    edition = follow_asce(work, calc)
    own = {WEIGHT: weight} if weight else {}
    with work.printing_if_used():
        loads = collect_unfactored(work, by_kind, calc.seismic, edition, [FootingLoadKeys.axial], read, own_weight=own)
        f_L = live_load_factor(work, calc, loads.effects)
    work.premise("Loads", loads.statement, "Downward is positive.")
    return Combinations(combine(loads.effects, edition, False), combine(loads.effects, edition, True, f_L))


def _require_kinds(work: Worksheet, calc: FootingCalc) -> None:
    without = [load for load in calc.load if not load.kind]
    for load in without:
        load.show(FootingLoadKeys.axial.required())
    if without:
        finding = "Soil and concrete take different combinations, so each load must be unfactored and have a kind."
        keys = [load.dotted(LoadKeys.kind) for load in without]
        work.incomplete("Loads", finding, STATICS, id="load_without_kind", keys=keys)


def solve_part(
    work: Worksheet, combination: Combination, component: str, symbol: str, label: str, only: Collection[str] = ()
) -> Value | None:
    """Calculate one component of a combination, or of `only` some of its loads. Return None if none of them has it."""
    effects = {name: effect for name, effect in combination.effects.items() if not only or name in only}
    part = replace(combination, effects=effects, components={component: Component(component, symbol, label)})
    terms = part.terms(component)
    if len(terms) == 1 and part.totals[component] == terms[0].magnitude:
        return terms[0]
    return part.solve(work, component, "") if terms else None


def list_others(
    work: Worksheet,
    combinations: Sequence[Combination],
    governing: Combination,
    what: str,
    load: Callable[[Combination], float],
) -> None:
    """Name the governing combination, and list the other complete ones with their loads."""
    others = [each for each in combinations if each.is_complete and each is not governing]
    shown = most_critical(others, load, lambda _: False)
    listed = "; ".join(f"{each.name} = {work.rounded(load(each), FORCE)}" for each in shown)
    which = "the others" if len(shown) == len(others) else f"the {len(shown)} highest of {len(others)} others"
    text = f"{governing.name} governs." + (f" {what} in {which}: {listed}." if others else "")
    work.remark(text, governing.equation.section)
