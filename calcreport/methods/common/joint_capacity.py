"""The load that the whole joint carries: the minimum over every strength that was calculated."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.meaning import CAPACITY, Meaning
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.loads.load import direction_word
from calcreport.units import FORCE

_SYMBOLS = {"lateral": "V_joint", "withdrawal": "U_joint"}


class Bound(NamedTuple):
    """The load on the joint at which one check reaches its strength."""

    kind: str  # "lateral" or "withdrawal"
    check: str
    load: float
    step: Value | None = None  # set if a step already shows that load
    duration: float | None = None  # the C_D or λ that the load is proportional to, if any
    is_rated: bool = False  # it is a maker's part, rather than all the fasteners together


def publish_joint_capacity(
    work: Worksheet, bounds: Sequence[Bound], is_headline: bool = True, labels: Mapping[str, str] | None = None
) -> None:
    """Publish the lowest bound on each kind of load as `joint_lateral` or `joint_withdrawal`.

    `labels` names each kind by its direction, where the joint tells it.
    """
    for kind in dict.fromkeys(bound.kind for bound in bounds):
        of_kind = [bound for bound in bounds if bound.kind == kind]
        lowest = min(of_kind, key=lambda bound: bound.load)
        label, reason = (
            f"{direction_word((labels or {}).get(kind, kind)).capitalize()} capacity of the joint",
            f"{lowest.check} is the lowest strength.",
        )
        value = lowest.step or work.adopt(_SYMBOLS[kind], lowest.load, FORCE, label, STATICS, reason)
        # Another material's strength may come from another load case than the check that governs page 1.
        is_other_material = lowest.duration is None and any(bound.duration for bound in of_kind)
        limit_state = lowest.check.partition(",")[0].lower()  # the step's reason adds the member and the load case
        headline = label.replace("of the joint", f"({limit_state})") if is_other_material else label
        work.result(f"joint_{kind}", value, _meaning(lowest, of_kind), headline if is_headline else "", leads=True)


def _meaning(lowest: Bound, bounds: Sequence[Bound]) -> Meaning:
    """Return the meaning of the lowest bound. Under a longer load, one that depends on duration may fall below it."""
    timed = [
        (bound.duration * lowest.load / bound.load, bound.duration) for bound in bounds if bound.duration and bound.load
    ]
    if not timed:
        return CAPACITY
    limit, duration = max(timed)
    return CAPACITY.at_duration(duration)._replace(duration_limit=limit)
