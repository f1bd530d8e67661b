"""The maximum lateral load and pull on one fastener, over every load case."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.meaning import DEMAND, Meaning
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.layout.forces import max_pull, most_loaded
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.units import FORCE, at_least

# The level of these depends on the calc's seismic factors, or on its edition of ASCE 7.
_KINDS_NOT_CONVERTED = ("E", "S")


class CaseDemands(NamedTuple):
    """The forces on one fastener in one case. A force is None if the case's checks did not need it."""

    case: Case
    duration: float
    shear: Value | None
    pull: Value | None
    is_printed: bool


def publish_fastener_demands(work: Worksheet, placing: Placing, demands: Sequence[CaseDemands]) -> None:
    """Publish `fastener_load` and `fastener_tension`, each if any case checks one fastener for that force."""
    for name, symbol, label, values, force in (
        ("fastener_load", "v_peak", "lateral load", [each.shear for each in demands], most_loaded),
        ("fastener_tension", "U_peak", "pull", [each.pull for each in demands], max_pull),
    ):
        if not any(values):
            continue
        forces = [magnitude_of(value) or force(placing, each.case) for each, value in zip(demands, values, strict=True)]
        maximum = max(forces)
        at = max(
            (at for at, each in enumerate(forces) if at_least(each, maximum)), key=lambda at: demands[at].is_printed
        )
        peak, value = demands[at], values[at]
        if not (value and peak.is_printed):
            label, reason = f"Maximum {label} on one fastener", f"Of all cases. It is under {peak.case.name}."
            demands_listed = {(each.demand.symbol, each.demand.magnitude) for each in work.checks if each.demand}
            with work.printing_if_used(value is not None and (value.symbol, maximum) in demands_listed):
                value = work.adopt(symbol, maximum, FORCE, label, STATICS, reason, value.keys if value else ())
        limits = [each.duration * maximum / force for each, force in zip(demands, forces, strict=True) if force > 0]
        meaning = _of_one_kind(peak.case, [each.case for each in demands])
        meaning = meaning._replace(duration=peak.duration, duration_limit=min(limits, default=peak.duration))
        if any(force(placing, case) > maximum * (1 + 1e-6) for case in placing.joint.cases.presumed):
            meaning = meaning._replace(caution="It is greater if the wind or earthquake reverses.")
        work.result(name, value, meaning)


def _of_one_kind(peak: Case, cases: Sequence[Case]) -> Meaning:
    """Return a demand's meaning, with its kind and load factor if the joint has only one kind of load."""
    kinds = {kind for case in cases for kind in (case.combination.effects if case.combination else ("",))}
    if not peak.combination or len(kinds) > 1 or (kind := kinds.pop()) in _KINDS_NOT_CONVERTED:
        return DEMAND
    return DEMAND._replace(kind=kind, load_factor=peak.combination.equation.factors[kind])
