"""The load cases that a joint is checked for, in each sense that they act."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.sources import STATICS, Document
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.load_names import loads_named
from calcreport.methods.nds.duration import DURATIONS
from calcreport.methods.nds.keys import Connection
from calcreport.methods.nds.load_keys import Load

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
    # These three keep their signs, relative to a positive lateral load.
    transverse: Value | None = None
    moment: Value | None = None
    overturning: Value | None = None

    @property
    def reverses_key(self) -> str:
        return self.load.dotted(Load.reverses)


class FactoredCase(NamedTuple):
    """One LRFD combination, for concrete. In pounds and signed, with no overstrength."""

    name: str
    lateral: float
    withdrawal: float
    earthquake_lateral: float  # the share of each that is Eh
    earthquake_withdrawal: float


def load_documents(year: int) -> tuple[Document, ...]:
    return ()


class Cases(NamedTuple):
    stated: list[Case]  # which the verdict is for
    presumed: list[Case]  # wind and earthquake in reverse, where the spec does not say whether they reverse
    factored: Sequence[FactoredCase] = ()  # where the loads are given by kind


def read_cases(work: Worksheet, calc: Connection, year: int) -> Cases:
    cases, loads = Cases([], []), calc.load
    for load in loads:
        load.require_a_force()
        if case := _case(work, load, load.title, 1):
            cases.stated.append(case)
        is_presumed = load.reverses is None and load.is_wind_or_earthquake
        if (load.reverses or is_presumed) and (case := _case(work, load, f"{load.title}, reversed", -1)):
            (cases.presumed if is_presumed else cases.stated).append(case)
        compare_name_and_duration(work, load)
    if loads and not cases.stated:
        text = "Every load pushes the members together, which no fastener resists. Check that as a bearing calc."
        work.incomplete("Load on the fasteners", text, STATICS)
    return cases


def _case(work: Worksheet, load: Load, name: str, sense: int) -> Case | None:
    V, U = load.lateral, load.withdrawal
    pull = load.size_of(U) if U and sense * U.magnitude > 0 else None
    eccentric = [part and _turned(work, part, sense) for part in (load.transverse, load.moment, load.overturning)]
    if not (V or pull or any(eccentric)):
        return None
    return Case(name, load, V and load.size_of(V), pull, bool(V and sense * V.magnitude < 0), *eccentric)


def _turned(work: Worksheet, part: Value, sense: int) -> Value:
    return part if sense > 0 else work.cell(f"{part.symbol}_rev", -part.magnitude, part.dimension, STATICS)


def compare_name_and_duration(work: Worksheet, load: Load) -> None:
    named = loads_named(load.title)
    if not named.is_whole or load.gives(Load.duration_factor, Load.time_effect):
        return
    usual = max((_NAMED_DURATIONS[kind] for kind in named.kinds), key=_SHORTEST_LAST.index)
    if DURATIONS[load.duration][0].magnitude > DURATIONS[usual][0].magnitude:
        key = load.dotted(Load.duration)
        text = f'The case "{load.title}" is taken at {load.duration} duration, but its name says {usual}.'
        work.condition(f"{text} Correct {key} or the name.", key, load.dotted(Load.name))
