"""What the checks of a beam share: the member, its loads, and the strengths and forces that each case needs."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol, TypeVar

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam.framing import Framing
from calcreport.methods.beam.keys import BeamKeys
from calcreport.methods.beam.loading.analysis import Analysis, Analyzer
from calcreport.methods.beam.loading.cases import Case, Loading
from calcreport.methods.beam.working.forces import Forces, Relief
from calcreport.methods.beam.working.segment_loads import SegmentLoads
from calcreport.standards.nds.lumber.member import WoodMember
from calcreport.statics.beam.patterns import Pattern
from calcreport.units import at_least

T = TypeVar("T")
_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII")


class Rated(Protocol):
    """One check in one case and pattern."""

    @property
    def ratio(self) -> float: ...
    @property
    def analysis(self) -> Analysis: ...
    @property
    def pattern(self) -> Pattern: ...


R = TypeVar("R", bound=Rated)


def governing(rated: Sequence[R]) -> R:
    """Return the one with the highest ratio, or the first of those that differ only by rounding."""
    highest = max(each.ratio for each in rated)
    return next(each for each in rated if at_least(each.ratio, highest))


@dataclass(frozen=True)
class BeamDesign:
    """A beam to be rated. Every case is rated in plain numbers, with strengths from `draft`."""

    calc: BeamKeys
    member: WoodMember
    loading: Loading
    analyzer: Analyzer
    draft: Worksheet
    _remembered: dict[Hashable, Any] = field(default_factory=dict)

    @property
    def framing(self) -> Framing:
        return self.analyzer.framing

    @property
    def is_uniform_simple_span(self) -> bool:
        return self.framing.is_simple and all(shape.is_full for shape in self.loading.shapes.components)

    @property
    def analyses(self) -> list[Analysis]:
        """The analysis of each case for strength."""
        return [self.analyzer(case) for case in self.loading.strength]

    def remember(self, name: Hashable, calculate: Callable[[], T]) -> T:
        """Calculate a strength once. `name` must hold every length that it depends on."""
        if name not in self._remembered:
            self._remembered[name] = calculate()
        value: T = self._remembered[name]
        return value

    def time(self, case: Case) -> Value:
        """Return a case's C_D or λ, with no step."""
        return self.remember(case, lambda: case.time_factor(self.draft, self.calc))

    def with_span(self, horizontal: float) -> "BeamDesign":
        """Return the same simple beam on another span."""
        framing = self.framing.with_span(horizontal)
        return replace(self, analyzer=Analyzer(framing, self.loading.shapes, self.analyzer.shear_flexibility))


class PrintedCases:
    """The cases and patterns that govern a check, numbered as the sheet comes to them."""

    def __init__(self, work: Worksheet, design: BeamDesign) -> None:
        self._work, self._design, self._loads = work, design, SegmentLoads(work, design.analyzer)
        self._times: dict[float, Value] = {}
        self._forces: dict[Hashable, Forces] = {}

    @property
    def all(self) -> list[Forces]:
        return list(self._forces.values())

    def forces(self, analysis: Analysis, pattern: Pattern, relief: Relief | None = None) -> Forces:
        """Return the steps of a case and pattern. Cases that put the same loads on the beam are one."""
        key = analysis.case.name, *analysis.solve(pattern).loaded, relief is not None
        if key not in self._forces:
            is_only = not self._forces and self._design.framing.is_simple
            tag = "" if is_only else _NUMERALS[len(self._forces)]
            self._forces[key] = Forces(self._work, self._loads, analysis, pattern, tag, relief)
        return self._forces[key]

    def heading(self, subject: str, forces: Forces) -> None:
        case = "" if self._design.framing.is_simple else f"case {forces.tag}, "
        self._work.heading(f"{subject}: {case}{forces.name}")

    def time(self, case: Case, tag: str) -> Value:
        """Return a case's C_D or λ, and write it unless an earlier case has the same."""
        magnitude = self._design.time(case).magnitude
        if magnitude not in self._times:
            self._times[magnitude] = case.time_factor(self._work, self._design.calc, tag * bool(self._times))
        return self._times[magnitude]
