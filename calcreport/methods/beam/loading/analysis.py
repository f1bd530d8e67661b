"""A load case on the beam, in every pattern."""

from collections.abc import Sequence
from functools import cached_property

from calcreport.engine.prose import listed
from calcreport.methods.beam.framing import Framing
from calcreport.methods.beam.loading.cases import Case, State
from calcreport.methods.beam.loading.shapes import Shapes, segment_loads
from calcreport.statics.beam.continuous import Solution
from calcreport.statics.beam.patterns import Pattern, PatternedBeam
from calcreport.statics.beam.segment import LoadedSegment, Loads


class Analyzer:
    """Analyzes the cases of one beam. Cases that put the same loads on a segment share its integration."""

    def __init__(self, framing: Framing, shapes: Shapes, shear_flexibility: float = 0) -> None:
        self.framing, self.shapes, self.shear_flexibility = framing, shapes, shear_flexibility
        self.placed = shapes.on(framing.beam)
        senses = (1, -1) if any(shapes.senses.values()) else (0,)
        # A simple span's lighter patterns are other cases, or lie between them.
        loadings = (True,) if framing.is_simple else (True, False)
        self.states = [State(is_loaded, sense) for is_loaded in loadings for sense in senses]
        self._segments: dict[tuple[float, Loads], LoadedSegment] = {}
        self._analyses: dict[Case, Analysis] = {}

    def __call__(self, case: Case) -> "Analysis":
        if case not in self._analyses:
            self._analyses[case] = Analysis(self, case)
        return self._analyses[case]

    def loaded(self, index: int, loads: Loads) -> LoadedSegment:
        key = self.framing.beam.segments[index].length, loads
        if key not in self._segments:
            self._segments[key] = LoadedSegment(*key)
        return self._segments[key]


class Analysis(PatternedBeam):
    """One case. A pattern gives each segment's place among the analyzer's states."""

    def __init__(self, analyzer: Analyzer, case: Case) -> None:
        self.analyzer, self.case, beam = analyzer, case, analyzer.framing.beam
        sizes = [case.sizes(state, analyzer.shapes) for state in analyzer.states]
        self.options = [
            [analyzer.loaded(index, segment_loads(beam, index, placed, each)) for each in sizes]
            for index, placed in enumerate(analyzer.placed)
        ]
        super().__init__(beam, self.options, analyzer.shear_flexibility)

    def vertical_reaction(self, pattern: Pattern, support: int) -> float:
        """Return a support's upward force. On a slope, wind is square to the member and other loads are vertical."""
        square, cosine = self.solve(pattern).reaction(support), self.analyzer.framing.cosine
        wind = self.wind.reaction(support) if self.wind else 0.0
        return (square - wind) / cosine + wind * cosine

    @cached_property
    def wind(self) -> Solution | None:
        """The case's wind alone, on a sloped member."""
        if not self.analyzer.framing.slope or not any(term.kind == "W" for term in self.case.terms):
            return None
        return Analysis(self.analyzer, self.case.only("W")).solve((0,) * len(self.options))

    def reaction_range(self, support: int) -> tuple[tuple[float, Pattern], tuple[float, Pattern]]:
        """Return the minimum and the maximum vertical reaction, each with its pattern."""
        found = [(self.vertical_reaction(pattern, support), pattern) for pattern in self.at_support(support)]
        return min(found, key=lambda each: each[0]), max(found, key=lambda each: each[0])

    def name(self, pattern: Pattern) -> str:
        """Return the case's name with its pattern, such as "D + L, spans 1 and 3 loaded"."""
        states, framing = [self.analyzer.states[choice] for choice in pattern], self.analyzer.framing
        parts, half = [self.case.name], len(self.analyzer.states) // 2
        varies = [at for at, each in enumerate(self.options) if not framing.is_simple and each[:half] != each[half:]]
        if varies:
            loaded = [at for at in varies if states[at].is_loaded]
            idle = [at for at in varies if at not in loaded]
            if loaded and 0 < len(idle) < len(loaded):
                parts.append(f"{_segments(framing, idle)} unloaded")
            else:
                parts.append(f"{(_segments(framing, loaded) or 'none') if idle else 'all'} loaded")
        if lifted := [at for at, state in enumerate(states) if state.sense < 0]:
            parts.append("lifting" if framing.is_simple else f"lifting on {_segments(framing, lifted)}")
        return ", ".join(parts)


def _segments(framing: Framing, indexes: Sequence[int]) -> str:
    names = [framing.name_of(index) for index in indexes]
    numbers = [name.removeprefix("span ") for name in names if name.startswith("span ")]
    spans = [f"span{'s' * (len(numbers) > 1)} {', '.join(numbers)}"] if numbers else []
    overhangs = [name for name in names if not name.startswith("span ")]
    return listed([*spans, *(["overhangs"] if len(overhangs) > 1 else overhangs)]) if names else ""
