"""The load cases of a bearing calc."""

from dataclasses import dataclass, replace
from typing import Self

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.bearing.keys import BearingKeys, BearingLoadKeys
from calcreport.methods.common.loading.design_case import DesignCase
from calcreport.methods.common.loading.duration import compare_name_and_duration
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.common.loading.unfactored import combine_unfactored
from calcreport.units import Dimension

COMPONENT = BearingLoadKeys.lateral.name


@dataclass(frozen=True)
class BearingCase(DesignCase):
    demand: Value  # a force or a stress

    def with_steps(self, work: Worksheet) -> Self:
        return replace(self, demand=self.combination.solve(work, COMPONENT, "c")) if self.combination else self

    def table_value(self, work: Worksheet, component: str) -> Value:
        return self.demand


def read_cases(work: Worksheet, calc: BearingKeys, year: int, dimension: Dimension) -> list[BearingCase]:
    """Return the combinations that bear, followed by the cases that the engineer has already combined."""
    cases = _combined_cases(work, calc, year, dimension) if any(load.kind for load in calc.load) else []
    for load in calc.load:
        if not load.kind:
            cases.append(BearingCase(load.title, load, calc.demand(load, "f_{}", dimension)))
            compare_name_and_duration(work, calc, load)
    return cases


def _combined_cases(work: Worksheet, calc: BearingKeys, year: int, dimension: Dimension) -> list[BearingCase]:
    """Combine the loads by kind. A negative combination lifts off, so it is not a bearing case."""

    def read(load: LoadKeys, key: Key[Value | None], tag: str, label: str) -> Value:
        return load.read(key.named(key.symbol.format(tag), f"{label}, in bearing").required(dimension))

    work.heading("Loads")
    Omega_0 = calc.seismic.overstrength if any(load.kind == "E" for load in calc.load) else None
    loads = combine_unfactored(work, calc, year, [BearingLoadKeys.lateral], read, Omega_0)
    work.premise("Loads", loads.statement)
    cases = [
        BearingCase(
            combination.name,
            loads.entries[combination.leading_load],
            combination.total(work, COMPONENT, f"c{number}"),
            combination=combination,
            duration=duration,
        )
        for number, (combination, duration) in enumerate(loads.durations.items(), 1)
        if combination.totals[COMPONENT] > 0
    ]
    if len(cases) < len(loads.durations):
        work.note(Topic.WARNING, "In some combinations the members lift apart. That needs a separate connection.")
    return cases
