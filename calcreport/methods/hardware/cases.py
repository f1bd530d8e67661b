"""The load cases of a piece of hardware."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Self

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission
from calcreport.keys.declaring import Key
from calcreport.loads.load import direction_word
from calcreport.methods.common.keys import LOAD_MAGNITUDE
from calcreport.methods.common.loading.design_case import DesignCase
from calcreport.methods.common.loading.duration import compare_name_and_duration
from calcreport.methods.common.loading.keys import LoadKeys, SeismicKeys
from calcreport.methods.common.loading.unfactored import combine_unfactored
from calcreport.methods.hardware.keys import HardwareKeys, HardwareLoadKeys

COMPONENTS = (HardwareLoadKeys.vertical, HardwareLoadKeys.lateral, HardwareLoadKeys.withdrawal)
AS_VERTICAL = Formula("P = -P", "Vertical load", STATICS)


@dataclass(frozen=True)
class HardwareCase(DesignCase):
    """Forces that act together. One that was typed keeps its sign when the case is reversed."""

    forces: Mapping[str, Value]  # by component, and never zero
    typed_as_uplift: bool = False

    def signed(self, component: str) -> float:
        """Return a component as it acts: positive if it is downward or pulls."""
        sign = -1 if self.is_reversed != (self.typed_as_uplift and component == "vertical") else 1
        return sign * self.forces[component].magnitude if component in self.forces else 0

    def with_steps(self, work: Worksheet) -> Self:
        if not (combination := self.combination):
            return self
        return replace(self, forces={name: combination.solve(work, name, "c") for name in self.forces})

    def size_of(self, work: Worksheet, component: str) -> Value:
        force = self.forces[component]
        if force.magnitude > 0:
            return force
        label = "Net uplift" if component == "vertical" and self.signed(component) < 0 else LOAD_MAGNITUDE.label
        return work.solve(LOAD_MAGNITUDE.named(f"{force.symbol}_abs", label), V=force)

    def table_value(self, work: Worksheet, component: str) -> Value | None:
        force, signed = self.forces.get(component), self.signed(component)
        if not force or force.magnitude == signed:
            return force
        return work.cell(f"{force.symbol}_rev", signed, force.dimension, STATICS, force.keys)


def read_cases(work: Worksheet, calc: HardwareKeys, year: int) -> list[HardwareCase]:
    """Return the combinations of the loads by kind, followed by the cases that the engineer has already combined."""
    for load in calc.load:
        _validate(load)
    cases = _combined_cases(work, calc, year) if any(load.kind for load in calc.load) else []
    for load in calc.load:
        if not load.kind:
            cases += _typed_cases(work, calc, load)
    _flag_possible_reversal(work, cases)
    return cases


def _validate(load: HardwareLoadKeys) -> None:
    vertical, uplift = HardwareLoadKeys.vertical, HardwareLoadKeys.uplift
    if load.gives(uplift) and load.as_typed_key(vertical) is vertical:
        advice = "Keep one of the two, or give each in an entry of its own."
        raise load.refusal(uplift, "cannot be given with vertical.", advice, keys=load.paths(vertical), id="conflict")
    if not any(load.gives(key) and (load.kind or load.as_given(key).magnitude) for key in COMPONENTS):
        advice = 'Give vertical, uplift, lateral or withdrawal, such as "800 lb", or a reaction.'
        raise omission(load.path, advice, keys=load.paths(*COMPONENTS), finding="has no force.")


def _combined_cases(work: Worksheet, calc: HardwareKeys, year: int) -> list[HardwareCase]:
    def read(load: LoadKeys, key: Key[Value | None], tag: str, label: str) -> Value | None:
        assert isinstance(load, HardwareLoadKeys)
        typed = load.as_typed_key(key)
        value: Value | None = load.read(
            typed.named(typed.symbol.format(tag), f"{label}, {direction_word(typed.label)}")
        )
        if value and typed is not key:
            return work.solve(AS_VERTICAL.named(key.symbol.format(tag), f"{label}, positive downward"), P=value)
        return value

    Omega_0 = calc.seismic.overstrength if any(load.kind == "E" for load in calc.load) else None
    loads = combine_unfactored(work, calc, year, COMPONENTS, read, Omega_0)
    work.premise("Loads", loads.statement)
    return [
        HardwareCase(
            combination.name,
            loads.entries[combination.leading_load],
            {name: combination.total(work, name, f"c{number}") for name in combination.totals},
            combination=combination,
            duration=duration,
        )
        for number, (combination, duration) in enumerate(loads.durations.items(), 1)
    ]


def _typed_cases(work: Worksheet, calc: HardwareKeys, load: HardwareLoadKeys) -> Iterator[HardwareCase]:
    forces = {key.name: force for key in COMPONENTS if (force := load.read(load.as_typed_key(key)))}
    case = HardwareCase(load.title, load, forces, load.gives(HardwareLoadKeys.uplift))
    yield case
    if load.reverses:
        yield replace(case, name=f"{load.title}, reversed", is_reversed=True)
    compare_name_and_duration(work, calc, load)
    if load.is_wind_or_earthquake and load.duration != "wind" and calc.seismic.gives(SeismicKeys.overstrength):
        key, finding = load.dotted(LoadKeys.kind), f'The case "{load.title}" is assumed to include the overstrength.'
        work.condition(finding, key, id=f"overstrength_not_applied.{load.ordinal}", advice=f"Give each load by {key}.")


def _flag_possible_reversal(work: Worksheet, cases: list[HardwareCase]) -> None:
    """Flag a combined case of wind or earthquake that presses, if no case lifts or pulls."""
    for component in ("vertical", "withdrawal"):
        pressing = 1 if component == "vertical" else -1
        if any(pressing * case.signed(component) < 0 for case in cases):
            continue
        for case in cases:
            load = case.load
            if not case.combination and case.signed(component) and load.is_wind_or_earthquake and load.reverses is None:
                finding = f'"{case.name}" could lift or pull the part in reverse, which is not checked.'
                advice = f"Give {case.reverses_key}, or add the case that lifts."
                work.condition(finding, case.reverses_key, id=f"push_may_reverse.{load.ordinal}", advice=advice)
