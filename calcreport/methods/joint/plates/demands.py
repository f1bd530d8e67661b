"""The largest load on each part of the steel."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.layout.eccentric import greatest_pull, most_loaded
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.standards.limit_states import LimitState
from calcreport.units import FORCE

Applies = Callable[[Case | None], bool]  # None stands for the stated sense of a joint with no load


def is_eccentric(case: Case) -> bool:
    return bool(case.transverse or case.moment)


@dataclass(frozen=True)
class Demand:
    """A force on the whole joint."""

    case: Case
    force: float
    part: str = "lateral"
    how: str = ""  # it was found, unless it is that part of the case itself

    @property
    def share_of_lateral(self) -> float:
        return (magnitude_of(self.case.lateral) or 0) / self.force

    def written(self, work: Worksheet, number: int) -> Value:
        if self.how:
            symbol = f"{'V' if self.part == 'lateral' else 'U'}_st{number}"
            return work.adopt(symbol, self.force, FORCE, "Load on the steel", STATICS, self.how)
        value: Value = getattr(self.case, self.part)
        return value


class SteelLimit(NamedTuple):
    result: str
    states: Sequence[LimitState]  # of which the weakest holds
    demand: Demand | None  # None with no load


class SteelDemands:
    def __init__(self, placing: Placing, cases: Sequence[Case]) -> None:
        self._placing, self.cases, joint = placing, cases, placing.joint
        self._count = joint.rows.magnitude * joint.per_row.magnitude
        self.is_eccentric = any(map(is_eccentric, cases))
        self.is_sheared = self.is_eccentric or any(case.lateral for case in cases) if cases else joint.takes_lateral
        self.is_pulled = any(case.withdrawal or case.overturning for case in cases)

    def any(self, applies: Applies) -> bool:
        return any(case.lateral and applies(case) for case in self.cases) if self.cases else applies(None)

    def on_the_plate(self, applies: Applies) -> Demand | None:
        """Along its rows."""
        return _largest([Demand(case, case.lateral.magnitude) for case in self.cases if case.lateral and applies(case)])

    def in_any_direction(self) -> Demand | None:
        return _largest(
            [
                Demand(
                    case,
                    math.hypot(magnitude_of(case.lateral) or 0, magnitude_of(case.transverse) or 0),
                    how="The resultant of the lateral and transverse loads." if case.transverse else "",
                )
                for case in self.cases
            ]
        )

    def on_the_fasteners(self) -> Demand | None:
        return _largest([self.shear(case) for case in self.cases])

    def shear(self, case: Case) -> Demand:
        if not is_eccentric(case):
            return Demand(case, magnitude_of(case.lateral) or 0)
        how = "As if every fastener took what the most loaded one does."
        return Demand(case, self._count * most_loaded(self._placing, case), how=how)

    def pull(self, case: Case) -> Demand:
        if not case.overturning:
            return Demand(case, magnitude_of(case.withdrawal) or 0, "withdrawal")
        how = "As if every bolt took the greatest pull on one."
        return Demand(case, self._count * greatest_pull(self._placing, case), "withdrawal", how)


def _largest(demands: list[Demand]) -> Demand | None:
    return max((demand for demand in demands if demand.force), key=lambda demand: demand.force, default=None)
