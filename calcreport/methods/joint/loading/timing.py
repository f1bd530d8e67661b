"""The load duration or time effect factor of a combination."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.loads import Load
from calcreport.methods.joint.loading.actions import Action
from calcreport.methods.joint.loading.duration import DURATIONS, TIME_EFFECTS
from calcreport.standards.asce_7.combinations import Combination
from calcreport.standards.asce_7.editions import KINDS
from calcreport.standards.asce_7.seismic import STRESS_INCREASE

DURATION_OF = {
    "D": "permanent",
    "L": "normal",
    "S": "snow",
    "R": "snow",
    "Lr": "construction",
    "W": "wind",
    "E": "seismic",
}
_RAIN = DURATIONS["snow"][0].source.inferred("The table has no rain. It is given the factor of snow.")
_NEW_SNOW = TIME_EFFECTS["snow"][0].source.inferred(
    "The factor of the 2018 table is kept for snow at strength level. The 2024 table was not available."
)
_LEADING = {1: "D", 2: "L", 3: "S", 4: "W", 5: "W", 6: "E", 7: "E"}


class Timing(NamedTuple):
    constant: Constant
    reason: str
    override: Value | None = None
    is_increased: bool = False  # for overstrength

    @property
    def factor(self) -> float:
        """Without that increase."""
        return (self.override or self.constant).magnitude

    def worked(self, work: Worksheet) -> Value:
        value = work.tabulated(self.constant, self.override, self.reason)
        return work.solve(STRESS_INCREASE, C_D=value) if self.is_increased else value


def of_a_load(work: Worksheet, action: Action, is_lrfd: bool) -> Timing:
    """Its kind's, unless an entry says otherwise. Entries that add take the longest of their durations."""
    return min((_of_an_entry(work, load, action.kind, is_lrfd) for load in action.entries), key=lambda t: t.factor)


def _of_an_entry(work: Worksheet, load: Load, kind: str, is_lrfd: bool) -> Timing:
    factors, usual = TIME_EFFECTS if is_lrfd else DURATIONS, DURATION_OF[kind]
    duration = load.duration if load.gives(Load.duration) else usual
    if is_lrfd and kind == "L" and duration == "normal" and load.storage:
        duration = "storage"
    constant, reason = factors[duration]
    if constant.magnitude > factors[usual][0].magnitude and not (kind == "L" and duration == "impact"):
        key = load.dotted(Load.duration)
        text = f"The {KINDS[kind]} load {load.path} is taken at {duration} duration, which is shorter than its kind's."
        work.condition(f"{text} Remove {key}, or correct the kind.", key, load.dotted(Load.kind))
    if not is_lrfd:
        reason = (
            f"The shortest load that acts is {KINDS[kind]}{'' if duration == usual else f', at {duration} duration'}."
        )
        constant = constant.named(source=_RAIN) if kind == "R" and duration == usual else constant
    return Timing(constant, reason, load.time_effect if is_lrfd else load.duration_factor)


def of_a_combination(combination: Combination, acting: dict[str, Timing], edition: str) -> Timing:
    """In ASD it goes by the shortest load. In LRFD it goes by the combination, and so by the load that leads it."""
    if not combination.is_lrfd:
        return max(acting.values(), key=lambda timing: timing.factor)
    leaders: Sequence[str] = ("Lr", "S", "R") if combination.number == 3 else (_LEADING[combination.number],)
    timing = next(acting[kind] for kind in leaders if kind in acting)
    if "R" in acting and combination.number == 3:
        timing = timing._replace(reason="Rain load.")
    if edition == "7-22" and "S" in acting and combination.number == 3:
        timing = timing._replace(constant=timing.constant.named(source=_NEW_SNOW))
    return timing._replace(reason=f"For combination {combination.mark}. {timing.reason}")
