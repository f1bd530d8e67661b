"""An unfactored load of one kind, and the seismic factors that apply to earthquake loads."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.standards.asce_7.editions import KINDS, WIND_AND_EARTHQUAKE


class Component(NamedTuple):
    """One force or moment that a load may have. Each component is combined separately."""

    name: str  # such as "shear"
    symbol: str  # such as "V_{}", where `{}` stands for a subscript
    label: str  # such as "Shear"


@dataclass(frozen=True, eq=False)
class Load:
    """An unfactored load. Loads of one kind add, except that wind and earthquake loads form separate cases."""

    kind: str  # ASCE 7's symbol, such as "D"
    components: Mapping[str, Value]  # signed, by component name
    name: str = ""
    number: int | None = None  # tells loads of one kind apart on the sheet; by default, the position in the list
    reverses: bool | None = None  # by default, only wind and earthquake do
    is_permanent: bool = True  # a dead load that is not permanent may be absent from any combination
    is_independent: bool = False  # a variable load that may be absent while others of its kind act
    joins_case: bool = False  # a wind or earthquake load that acts with each other one of its name

    def __post_init__(self) -> None:
        if self.kind not in KINDS:
            raise ValueError(f"{self.kind!r} is not a kind of load")
        if self.kind == "D" and self.reverses:
            raise ValueError("a dead load cannot reverse")

    @cached_property
    def nonzero(self) -> dict[str, Value]:
        """The components that are not zero."""
        return {name: value for name, value in self.components.items() if value.magnitude}

    @property
    def acts_both_ways(self) -> bool:
        return self.kind in WIND_AND_EARTHQUAKE if self.reverses is None else self.reverses


class Seismic(NamedTuple):
    """The factors of ASCE 7 section 12.4."""

    sds: Value | None  # None where the vertical effect may be taken as zero
    redundancy: Value | None = None  # None if the loads already include it
    overstrength: Value | None = None  # replaces the redundancy factor


def load_tag(kind: str, number: int, count: int) -> str:
    """Return a load's subscript: "W" if it is the only one of its kind, or "W2" if there are `count` of them."""
    return f"{kind}{number}" if count > 1 else kind


def cancels(terms: Sequence[float]) -> bool:
    """Return whether the terms add to zero, within rounding error."""
    return abs(sum(terms)) <= 1e-7 * sum(map(abs, terms))


def has_net_load(loads: Iterable[Load], kind: str) -> bool:
    """Return whether the loads of one kind have any effect, as they do not if they are zero or cancel each other."""
    matching = [load.nonzero for load in loads if load.kind == kind]
    names = {name for components in matching for name in components}
    if kind in WIND_AND_EARTHQUAKE:
        return bool(names)
    return any(not cancels([each[name].magnitude for each in matching if name in each]) for name in names)


def direction_word(label: str) -> str:
    """Return a component's label as a qualifier: "Vertical load" is "vertical"."""
    return label.lower().removesuffix(" load")
