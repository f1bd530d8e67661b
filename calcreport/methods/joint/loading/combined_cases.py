"""A joint's cases from the combinations of its loads by kind."""

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.loads import Combination
from calcreport.loads.load import direction_word
from calcreport.methods.common.loading.factored import factored_cases
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.common.loading.unfactored import combine_unfactored
from calcreport.methods.joint.keys.loads import COMPONENTS, LoadingKeys
from calcreport.methods.joint.loading.case import Case, Cases
from calcreport.methods.joint.loading.spread_loads import live_per_area
from calcreport.methods.joint.loading.transfer import LoadTransfer


def combined_cases(
    work: Worksheet, calc: LoadingKeys, transfer: LoadTransfer, year: int, Omega_0: Value | None, has_concrete: bool
) -> Cases:
    """Return a case for each combination that loads the fasteners. `Omega_0` is any overstrength factor."""

    def read(load: LoadKeys, key: Key[Value | None], tag: str, label: str) -> Value | None:
        return transfer.force(load, key, tag, f"{label}, {direction_word(key.label)}")

    loads = combine_unfactored(
        work, calc, year, list(transfer.components.values()), read, Omega_0, has_concrete, live_per_area(calc)
    )
    stated = [
        Case(
            combination.name,
            loads.entries[combination.leading_load],
            **forces,
            is_reversed=combination.totals.get("lateral", 0) < 0,
            combination=combination,
            duration=duration,
        )
        for number, (combination, duration) in enumerate(loads.durations.items(), 1)
        if (forces := _forces(work, combination, f"c{number}"))
    ]
    factored = factored_cases(calc, loads, loads.strength_combinations, COMPONENTS)
    return Cases(stated, [], factored, loads.statement)


def _forces(work: Worksheet, combination: Combination, tag: str) -> dict[str, Value]:
    """Return a combination's components, with the lateral load as a magnitude and any push left out."""
    return {
        name: combination.total(work, name, tag, sign=-1 if name == "lateral" and total < 0 else 1)
        for name, total in combination.totals.items()
        if name != "withdrawal" or total > 0
    }
