"""The load cases that a joint is checked for, in each sense that they act."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.load_names import loads_named
from calcreport.methods.nds.duration import DURATIONS
from calcreport.methods.nds.keys import Load

# The load duration factor of the shortest load that a case's name holds.
_NAMED_DURATIONS = {
    "D": "permanent",
    "L": "normal",
    "S": "snow",
    "R": "snow",
    "Lr": "construction",
    "W": "wind",
    "E": "seismic",
}
_SHORTEST_LAST = ("permanent", "normal", "snow", "construction", "wind", "seismic", "impact")


@dataclass(frozen=True)
class Case:
    name: str
    load: Load  # which says how long it acts
    lateral: Value | None  # its size; a part that is absent, zero or a push is None
    withdrawal: Value | None = None
    is_reversed: bool = False  # the lateral load bears toward the other end and the other edge


class Cases(NamedTuple):
    stated: list[Case]  # which the verdict is for
    presumed: list[Case]  # wind and earthquake in reverse, where the spec does not say whether they reverse


def read_cases(work: Worksheet, loads: Sequence[Load]) -> Cases:
    cases = Cases([], [])
    for load in loads:
        load.require_a_force()
        if case := _case(load, load.title, 1):
            cases.stated.append(case)
        is_presumed = load.reverses is None and load.is_wind_or_earthquake
        if (load.reverses or is_presumed) and (case := _case(load, f"{load.title}, reversed", -1)):
            (cases.presumed if is_presumed else cases.stated).append(case)
        compare_name_and_duration(work, load)
    if loads and not cases.stated:
        text = "Every load pushes the members together, which no fastener resists. Check that as a bearing calc."
        work.incomplete("Load on the fasteners", text, STATICS)
    return cases


def _case(load: Load, name: str, sense: int) -> Case | None:
    V, U = load.lateral, load.withdrawal
    pull = load.size_of(U) if U and sense * U.magnitude > 0 else None
    return Case(name, load, V and load.size_of(V), pull, bool(V and sense * V.magnitude < 0)) if V or pull else None


def compare_name_and_duration(work: Worksheet, load: Load) -> None:
    named = loads_named(load.title)
    if not named.is_whole or load.gives(Load.duration_factor, Load.time_effect):
        return
    usual = max((_NAMED_DURATIONS[kind] for kind in named.kinds), key=_SHORTEST_LAST.index)
    if DURATIONS[load.duration][0].magnitude > DURATIONS[usual][0].magnitude:
        key = load.dotted(Load.duration)
        text = f'The case "{load.title}" is taken at {load.duration} duration, but its name says {usual}.'
        work.condition(f"{text} Correct {key} or the name.", key, load.dotted(Load.name))
