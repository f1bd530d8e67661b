"""The load cases that a joint is checked for, in each sense that they act."""

from collections.abc import Sequence
from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.prose import in_words, listed
from calcreport.engine.sources import STATICS, Document
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.load_names import loads_named
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.loads import PARTS, Load, SeismicKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.loading.actions import Gathering
from calcreport.methods.joint.loading.by_kind import cases_by_kind
from calcreport.methods.joint.loading.case import Case, Cases, FactoredCase
from calcreport.methods.joint.loading.duration import DURATIONS
from calcreport.methods.joint.loading.spread_loads import is_spread, on_the_pattern
from calcreport.methods.joint.loading.timing import DURATION_OF
from calcreport.standards.asce_7.editions import EDITIONS
from calcreport.standards.asce_7.seismic import WITH_OVERSTRENGTH

__all__ = ["Case", "Cases", "FactoredCase", "compare_name_and_duration", "load_documents", "read_cases"]

_SHORTEST_LAST = ("permanent", "normal", "snow", "construction", "wind", "seismic", "impact")


def load_documents(year: int) -> tuple[Document, ...]:
    return tuple(edition.document for edition in EDITIONS.values())


def read_cases(work: Worksheet, calc: Connection, year: int) -> Cases:
    every, loads = calc.layout.every, calc.load
    for load in loads:
        load.require_a_force()
    has_concrete = any(member.as_given(MemberKeys.material) == "concrete" for member in (calc.main, calc.side))
    Omega = overstrength_on_the_joint(calc, has_concrete) if any(map(_is_earthquake, loads)) else None
    has_steps = Omega or any(load.kind or any(is_spread(load, key) for key in PARTS.values()) for load in loads)
    if has_steps:
        work.heading("Loads")
    cases = Cases([], [])
    if any(load.kind for load in loads):
        gathering = Gathering(work, partial(on_the_pattern, work, calc), list(PARTS))
        cases = cases_by_kind(work, calc, loads, gathering, year, calc.is_lrfd, Omega, has_concrete)
    for load in loads:
        if not load.kind:
            _add_as_typed(work, calc, load, cases, Omega)
    if every:
        _if_they_may_be_meant_to_add(work, loads)
    if has_steps:
        work.heading("The fastener in the members")
    if loads and not cases.stated:
        text = "Every load pushes the members together, which no fastener resists. Check that as a bearing calc."
        if not any(part.magnitude for load in loads for key in PARTS.values() if (part := load.as_given(key))):
            text = "Every load is zero. Give one a force, or leave them out."
        work.incomplete("Load on the fasteners", text, STATICS)
    sentences = [cases.statement]
    if Omega:
        sentences.append(f"The whole joint takes the earthquake with an overstrength factor of {Omega.text}.")
    if every:
        is_area = calc.gives(Connection.tributary) and work.has_read("tributary")
        width = f", over a tributary width of {calc.typed(Connection.tributary)}" if is_area else ""
        sentences.append(f"The pattern repeats at {in_words(every)} on center{width}; forces are on one pattern.")
    return cases._replace(statement=" ".join(filter(None, sentences)), has_overstrength=bool(Omega))


def overstrength_on_the_joint(calc: Connection, has_concrete: bool) -> Value | None:
    """Where there is concrete it is for the anchors alone, unless the engineer says otherwise."""
    quake = calc.seismic
    if (quake.overstrength_on or ("anchors" if has_concrete else "joint")) == "anchors":
        return None
    return quake.read(SeismicKeys.overstrength.required()) if quake.overstrength_on else quake.overstrength


def _if_they_may_be_meant_to_add(work: Worksheet, loads: Sequence[Load]) -> None:
    """Such as a bare 15 psf beside a bare 40 psf."""
    bare = [
        load
        for load in loads
        if not load.gives(Load.kind, Load.name, Load.duration, Load.duration_factor, Load.time_effect)
    ]
    keys = [load.dotted(Load.kind) for load in bare if any(is_spread(load, key) for key in PARTS.values())]
    if len(keys) > 1:
        text = "Loads with no kind are each checked alone, and never added."
        work.condition(f"{text} Give {listed(keys)}; or name each for the combination that it is.", *keys)


def _is_earthquake(load: Load) -> bool:
    if load.kind:
        return load.kind == "E"
    return load.as_given(Load.duration) == "seismic" or "E" in loads_named(load.title).kinds


def _add_as_typed(work: Worksheet, calc: Connection, load: Load, cases: Cases, Omega: Value | None) -> None:
    parts = {name: part for name, key in PARTS.items() if (part := on_the_pattern(work, calc, load, key))}
    if Omega and _is_earthquake(load):
        parts = _amplified(work, load, parts, Omega)
    if case := _case(work, load, parts, load.title, 1):
        cases.stated.append(case)
    is_presumed = load.reverses is None and load.is_wind_or_earthquake
    if (load.reverses or is_presumed) and (case := _case(work, load, parts, f"{load.title}, reversed", -1)):
        (cases.presumed if is_presumed else cases.stated).append(case)
    compare_name_and_duration(work, load)


def _amplified(work: Worksheet, load: Load, parts: dict[str, Value], Omega: Value) -> dict[str, Value]:
    """The earthquake's share of a case is not known, so all of each part is multiplied."""
    if parts.keys() & {"withdrawal", "overturning"}:
        key = load.dotted(Load.kind)
        text = (
            f'The uplift of "{load.title}" may be more with overstrength, as the dead load cannot be taken out of it.'
        )
        work.condition(f"{text} Give each load by {key}.", key)
    reason = "The case is already combined, so all of it is taken as earthquake."
    return {
        name: part
        if name in ("withdrawal", "overturning")
        else work.solve(WITH_OVERSTRENGTH.named(f"{part.symbol}_Omega"), reason, Omega_0=Omega, Q_E=part)
        for name, part in parts.items()
    }


def _case(work: Worksheet, load: Load, parts: dict[str, Value], name: str, sense: int) -> Case | None:
    V, U, *others = map(parts.get, PARTS)
    pull = load.size_of(U) if U and sense * U.magnitude > 0 else None
    V_t, M, M_o = (part and _turned(work, part, sense) for part in others)
    if not (V or pull or V_t or M or M_o):
        return None
    return Case(name, load, V and load.size_of(V), pull, bool(V and sense * V.magnitude < 0), V_t, M, M_o)


def _turned(work: Worksheet, part: Value, sense: int) -> Value:
    return part if sense > 0 else work.cell(f"{part.symbol}_rev", -part.magnitude, part.dimension, STATICS)


def compare_name_and_duration(work: Worksheet, load: Load) -> None:
    named = loads_named(load.title)
    if not named.is_whole or load.gives(Load.duration_factor, Load.time_effect):
        return
    usual = max((DURATION_OF[kind] for kind in named.kinds), key=_SHORTEST_LAST.index)
    if DURATIONS[load.duration][0].magnitude > DURATIONS[usual][0].magnitude:
        key = load.dotted(Load.duration)
        text = f'The case "{load.title}" is taken at {load.duration} duration, but its name says {usual}.'
        work.condition(f"{text} Correct {key} or the name, or give each load by its kind.", key, load.dotted(Load.name))
