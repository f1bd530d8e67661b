"""Reading a load's duration from its keys, for the load duration factor C_D or the time effect factor λ."""

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.load_names import parse_load_name
from calcreport.methods.common.loading.design_case import DesignCase
from calcreport.methods.common.loading.keys import DesignKeys, LoadKeys
from calcreport.standards.asce_7.editions import KINDS
from calcreport.standards.nds.duration import (
    DURATION_OF_KIND,
    DURATIONS,
    DurationFactor,
    factor_for_duration,
    factor_for_load,
)


def time_factor(work: Worksheet, calc: DesignKeys, case: DesignCase | None) -> Value:
    """Write a case's C_D or λ as the next step, and return it. With no case, the duration is normal."""
    if case is None:
        return factor_for_duration("normal", calc.is_lrfd).solve(work)
    if case.duration:
        return case.duration.solve(work)
    return combined_time_factor(work, calc, case.load)


def combined_time_factor(work: Worksheet, calc: DesignKeys, load: LoadKeys, tag: str = "") -> Value:
    """Write the C_D or λ of a load that is already combined, and return it. `tag` is a subscript."""
    override = _override(calc, load)
    if override and not load.gives(LoadKeys.duration, LoadKeys.storage):
        return override
    duration = "storage" if calc.is_lrfd and load.duration == "normal" and load.storage else load.duration
    factor = factor_for_duration(duration, calc.is_lrfd, calc.IMPACT)
    return factor._replace(override=override, keys=_duration_keys(load, duration)).solve(work, tag)


def read_duration(work: Worksheet, calc: DesignKeys, load: LoadKeys, kind: str) -> DurationFactor:
    """Return the factor for a load with a kind. A duration shorter than is usual for the kind raises a condition."""
    duration = load.duration if load.gives(LoadKeys.duration) else DURATION_OF_KIND[kind]
    if calc.is_lrfd and kind == "L" and duration == "normal" and load.storage:
        duration = "storage"
    factor = factor_for_load(kind, calc.is_lrfd, duration, calc.IMPACT)
    is_live_impact = kind == "L" and duration == "impact"
    if factor.magnitude > factor_for_load(kind, calc.is_lrfd).magnitude and not is_live_impact:
        key = load.dotted(LoadKeys.duration)
        work.condition(
            f"{load.title} is taken at {duration} duration, which is shorter than is usual for {KINDS[kind]} load.",
            key,
            load.dotted(LoadKeys.kind),
            id="duration_shorter_than_kind",
            advice=f"Remove {key}, or correct the kind.",
        )
    return factor._replace(override=_override(calc, load), keys=_duration_keys(load, duration))


def compare_name_and_duration(work: Worksheet, calc: DesignKeys, load: LoadKeys) -> None:
    """Raise a condition if a combined case has a shorter duration than the loads in its name."""
    named = parse_load_name(load.title)
    if not named.is_only_loads or load.gives(LoadKeys.duration_factor, LoadKeys.time_effect):
        return
    usual = max((DURATION_OF_KIND[kind] for kind in named.kinds), key=DURATIONS.index)
    given, expected = (factor_for_duration(each, False, calc.IMPACT) for each in (load.duration, usual))
    if given.magnitude > expected.magnitude:
        key = load.dotted(LoadKeys.duration)
        work.condition(
            f'The case "{load.title}" is taken at {load.duration} duration, but its name says {usual}.',
            key,
            load.dotted(LoadKeys.name),
            id="duration_shorter_than_name",
            advice=f"Correct {key} or the name, or give each load by its kind.",
        )


def _override(calc: DesignKeys, load: LoadKeys) -> Value | None:
    return load.time_effect if calc.is_lrfd else load.duration_factor


def _duration_keys(load: LoadKeys, duration: str) -> tuple[str, ...]:
    """Return the keys that selected a load's duration."""
    if duration == "storage":
        return (load.dotted(LoadKeys.storage),)
    is_by_kind = load.gives(LoadKeys.kind) and not load.gives(LoadKeys.duration)
    return (load.dotted(LoadKeys.kind if is_by_kind else LoadKeys.duration),)
