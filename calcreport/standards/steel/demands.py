"""The loads on a plate and its fasteners, by statics. Steel takes no factor for duration, so the largest governs."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.governing import find_governing
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.limit_states import LimitState
from calcreport.standards.steel.pattern import Pattern
from calcreport.units import FORCE


class SteelLoad(NamedTuple):
    """One load case on the whole pattern, at the level of the design basis. A force that is absent is None."""

    name: str
    along: Value | None = None  # the size of the shear along the rows
    is_reversed: bool = False  # that shear acts in the negative sense
    across: Value | None = None  # the shear across the rows, with its sign
    tension: Value | None = None  # along the fasteners' axes
    # For a load that the fasteners do not share equally: the force on the most heavily loaded one.
    peak_shear: Value | None = None
    peak_tension: Value | None = None
    write: Callable[[Worksheet, Value], Value] | None = None  # prints the step behind one of its forces


class Demand(NamedTuple):
    """The force that one check compares with a strength of the whole pattern."""

    load: SteelLoad
    value: Value
    reason: str = ""  # how it was derived, unless it is one of the load's own forces

    @property
    def force(self) -> float:
        return self.value.magnitude

    def write(self, work: Worksheet, number: int) -> Value:
        """Return the force for a check. A derived force is first printed as a step, with `number` in its symbol."""
        if not self.reason:
            return self.load.write(work, self.value) if self.load.write else self.value
        symbol = f"{self.value.symbol}{number}"
        return work.adopt(symbol, self.force, FORCE, "Load on the steel", STATICS, self.reason, self.value.keys)


class FailureMode(NamedTuple):
    """One way in which the steel can fail in shear, with the largest load that bears on it."""

    id: str  # of its check and its result
    states: Sequence[LimitState]  # the weakest is its strength
    demand: Demand | None  # None with no load


def along_the_rows(load: SteelLoad) -> Demand | None:
    return Demand(load, load.along) if load.along else None


def across_the_rows(work: Worksheet, load: SteelLoad) -> Demand | None:
    if not load.across or load.across.magnitude >= 0:
        return Demand(load, load.across) if load.across else None
    value = work.cell("V_st", -load.across.magnitude, FORCE, STATICS, load.across.keys)
    return Demand(load, value, "The size of the transverse load.")


def resultant(work: Worksheet, load: SteelLoad) -> Demand | None:
    if not load.across:
        return along_the_rows(load)
    if not load.along:
        return across_the_rows(work, load)
    force = math.hypot(load.along.magnitude if load.along else 0, load.across.magnitude)
    value = work.cell("V_st", force, FORCE, STATICS, keys_of([load.along, load.across]))
    return Demand(load, value, "The resultant of the lateral and transverse loads.")


def fastener_shear(work: Worksheet, load: SteelLoad, pattern: Pattern) -> Demand | None:
    if not load.peak_shear:
        return resultant(work, load)
    value = work.cell("V_st", pattern.fasteners * load.peak_shear.magnitude, FORCE, STATICS, load.peak_shear.keys)
    return Demand(load, value, "As if every fastener took what the most loaded one does.")


def fastener_tension(work: Worksheet, load: SteelLoad, pattern: Pattern) -> Demand | None:
    if not load.peak_tension:
        return Demand(load, load.tension) if load.tension else None
    value = work.cell("U_st", pattern.fasteners * load.peak_tension.magnitude, FORCE, STATICS, load.peak_tension.keys)
    return Demand(load, value, "As if every bolt took the maximum tension in one.")


def largest(work: Worksheet, demands: Iterable[Demand | None]) -> Demand | None:
    """Return the governing demand, or None if all are absent or zero."""
    acting = [demand for demand in demands if demand and demand.force]
    if not acting:
        return None
    found = find_governing(work, acting, lambda _, demand: demand.force, lambda trial: trial.result)
    return found.governing.candidate
