"""Reads the loads on anchors with no wood as factored cases."""

from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.loads import combine
from calcreport.loads.load import direction_word
from calcreport.methods.anchor.keys import COMPONENTS, FACTORED, AnchorCalc
from calcreport.methods.common.anchors.loads import LoadReader
from calcreport.methods.common.loading.design_basis import follow_asce
from calcreport.methods.common.loading.factored import FactoredCase, factored_cases
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.common.loading.unfactored import collect_unfactored, live_load_factor
from calcreport.standards.aci_318.loads import AnchorLoad
from calcreport.standards.asce_7.editions import ASCE, WIND_AND_EARTHQUAKE

_OWN_KEYS = {key.name: key for key in (*COMPONENTS, *FACTORED)}


class Loads(NamedTuple):
    stated: list[AnchorLoad]
    presumed: list[AnchorLoad]  # wind and earthquake in reverse, where the spec does not say whether they reverse
    reversing_keys: list[str]


def read_loads(work: Worksheet, calc: AnchorCalc) -> Loads:
    for entry in calc.load:
        forces = [force for key in _OWN_KEYS.values() if (force := entry.as_given(key))]
        if not any(force.magnitude or entry.gives(LoadKeys.kind) for force in forces):
            raise entry.no_force_error()
        entry.show(LoadKeys.storage)
        if entry.gives(LoadKeys.duration) and entry.duration == "impact":
            key = entry.dotted(LoadKeys.duration)
            finding, advice = "The anchors are not checked for impact.", "ACI 318 does not cover it."
            work.condition(finding, key, id="anchorage_impact", advice=advice)
    combinations = _combinations(work, calc) if any(entry.kind for entry in calc.load) else []
    if not all(entry.kind for entry in calc.load):
        work.premise("Loads", "A case that is already combined is checked alone, at its factored loads.")
    reader = LoadReader(calc, calc.load, _read, has_wood=False)
    keys = [entry.dotted(LoadKeys.reverses) for entry in reader.may_reverse]
    return Loads(reader.stated(work, combinations), reader.presumed(work.draft()), keys)


def _read(work: Worksheet, entry: LoadKeys, key: Key[Value | None]) -> Value | None:
    return entry.read(_OWN_KEYS[key.name])


def _combinations(work: Worksheet, calc: AnchorCalc) -> list[FactoredCase]:
    def read(entry: LoadKeys, key: Key[Value | None], tag: str, label: str) -> Value | None:
        return entry.read(key.named(key.symbol.format(tag), f"{label}, {direction_word(key.label)}"))

    edition = follow_asce(work, calc)
    loads = collect_unfactored(work, calc.load, calc.seismic, edition, COMPONENTS, read)
    work.premise("Loads", loads.statement)
    if loads.effects.resisting_dead and loads.effects.by_kind.keys() & WIND_AND_EARTHQUAKE:
        work.note(Topic.ASSUMPTION, "The resisting dead load is assumed to be permanent.", ASCE.at("2.3.1"))
    combinations = combine(loads.effects, edition, True, live_load_factor(work, calc, loads.effects))
    return factored_cases(calc, loads, combinations, [key.name for key in COMPONENTS])
