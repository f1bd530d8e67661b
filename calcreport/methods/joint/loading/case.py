"""A joint's load cases: the forces that act on one pattern of fasteners at one time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

from calcreport.engine.calculation import Value
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Vector
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.keys import LOAD_MAGNITUDE
from calcreport.methods.common.loading.design_case import DesignCase
from calcreport.methods.common.loading.factored import FactoredCase
from calcreport.methods.joint.keys.loads import COMPONENTS


@dataclass(frozen=True)
class Case(DesignCase):
    """One load case. It is reversed if the lateral load bears toward the other end and the other edge."""

    # These two are magnitudes. A component that is absent, zero or a push is None.
    lateral: Value | None = None
    withdrawal: Value | None = None
    # These three keep their signs, relative to a positive lateral load.
    transverse: Value | None = None
    moment: Value | None = None
    overturning: Value | None = None

    @property
    def force(self) -> Vector:
        """The force in the shear plane that the fasteners put on the main member."""
        lateral = magnitude_of(self.lateral) or 0
        return Vector(-lateral if self.is_reversed else lateral, magnitude_of(self.transverse) or 0)

    def with_steps(self, work: Worksheet, tag: str = "") -> Self:
        """Return the same case, with its combination written as steps. `tag` keeps each part's symbols distinct."""
        if not self.combination:
            return self
        components: dict[str, Any] = {
            name: self.write(work, value, f"c_{tag}" if tag else "c")
            for name in COMPONENTS
            if (value := getattr(self, name))
        }
        return replace(self, **components)

    def write(self, work: Worksheet, force: Value, subscript: str) -> Value:
        """Return one of this case's forces with a step behind it. Each combination is printed only once."""
        if not (combination := self.combination):
            return force
        name = next(each for each in COMPONENTS if getattr(self, each) == force)

        def solve() -> Value:
            value = combination.solve(work, name, subscript)
            if name == "lateral" and self.is_reversed:
                reason = "It acts in the opposite direction."
                return work.solve(LOAD_MAGNITUDE.named(f"{value.symbol}_abs"), reason, V=value)
            return value

        return work.once((combination, name), solve)

    def table_value(self, work: Worksheet, component: str) -> Value | None:
        value: Value | None = getattr(self, component)
        if value and self.combination and self.is_reversed and component == "lateral":
            # A combination's name does not show its direction, so the table shows the sign.
            return work.cell(value.symbol, -value.magnitude, value.dimension, STATICS, value.keys)
        return value


class Cases(NamedTuple):
    """All the load cases of a joint."""

    stated: list[Case]  # the cases that decide the verdict
    presumed: list[Case]  # wind and earthquake in reverse, where the spec does not say whether they reverse
    factored: Sequence[FactoredCase] = ()  # for concrete, where the loads are given by kind
    statement: str = ""  # the loads and their levels, for page 1
