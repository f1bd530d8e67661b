"""One load case: what acts on one pattern of fasteners at one time."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.sources import STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.keys import SIZE_OF_A_LOAD
from calcreport.methods.joint.keys.loads import PARTS, Load
from calcreport.methods.joint.loading.combining import Combined


@dataclass(frozen=True)
class Case:
    name: str
    load: Load  # which says how long it acts; of a combination, its leading entry
    lateral: Value | None  # its size; a part that is absent, zero or a push is None
    withdrawal: Value | None = None
    is_reversed: bool = False  # the lateral load bears toward the other end and the other edge
    # These three keep their signs, relative to a positive lateral load.
    transverse: Value | None = None
    moment: Value | None = None
    overturning: Value | None = None
    combination: Combined | None = None  # None for a case that is typed already combined

    @property
    def reverses_key(self) -> str:
        return self.load.dotted(Load.reverses)

    def worked(self, work: Worksheet, tag: str = "") -> "Case":
        """The same case, with its combination written out as steps. `tag` keeps one part's symbols from another's."""
        if not self.combination:
            return self
        parts: dict[str, Any] = {}
        for name, key in PARTS.items():
            if getattr(self, name):
                value = self.combination.mix.solve(work, name, key.symbol.format(f"c_{tag}".rstrip("_")))
                if name == "lateral" and self.is_reversed:
                    reason = "It acts in the opposite sense."
                    value = work.solve(SIZE_OF_A_LOAD.named(f"{value.symbol}_abs"), reason, V=value)
                parts[name] = value
        return replace(self, **parts)


class FactoredCase(NamedTuple):
    """One LRFD combination, for concrete. In pounds and signed, with no overstrength."""

    name: str
    lateral: float
    withdrawal: float
    earthquake_lateral: float  # the share of each that is Eh
    earthquake_withdrawal: float
    source: Source = STATICS
    redundancy: float = 1  # the ρ in those shares, which overstrength takes the place of


class Cases(NamedTuple):
    stated: list[Case]  # which the verdict is for
    presumed: list[Case]  # wind and earthquake in reverse, where the spec does not say whether they reverse
    factored: Sequence[FactoredCase] = ()  # where the loads are given by kind
    statement: str = ""  # of the loads and their levels, for the first page
    has_overstrength: bool = False  # in the stated and presumed cases
