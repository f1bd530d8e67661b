"""The base class of a method's load cases."""

from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass
from typing import Self

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.loads import Combination
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.standards.nds.duration import DurationFactor


@dataclass(frozen=True)
class DesignCase(ABC):
    """Loads that act together: a combination of loads by kind, or a case that the engineer has already combined."""

    name: str
    load: LoadKeys  # the case as typed, or a combination's leading load
    _: KW_ONLY
    is_reversed: bool = False  # the main component acts in the negative direction
    combination: Combination | None = None  # this and `duration` are None for a case that is already combined
    duration: DurationFactor | None = None

    @property
    def reverses_key(self) -> str:
        return self.load.dotted(LoadKeys.reverses)

    @abstractmethod
    def with_steps(self, work: Worksheet) -> Self:
        """Return the same case, with its combination written on the worksheet."""

    @abstractmethod
    def table_value(self, work: Worksheet, component: str) -> Value | None:
        """Return one component as the table of load cases shows it."""
