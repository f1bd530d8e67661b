"""The combined loads of a case on each segment, and their distances, as steps."""

from collections.abc import Hashable, Iterator, Mapping

from calcreport.engine.calculation import Value
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.loads.patterns import HALF_SNOW, share
from calcreport.methods.beam.loading.analysis import Analyzer
from calcreport.methods.beam.loading.cases import Case, State
from calcreport.methods.beam.loading.shapes import Placed
from calcreport.methods.beam.working.load_terms import LoadTerms, Partial, Point, Ramp, Triangle, Uniform
from calcreport.methods.beam.working.sums import Part, each_of, part, solve_sum, subscripted
from calcreport.units import FOOT, PLF, PSF


class SegmentLoads:
    """Writes each combined load and each distance once, however many cases use it."""

    def __init__(self, work: Worksheet, analyzer: Analyzer) -> None:
        self._work, self._analyzer, self._framing = work, analyzer, analyzer.framing
        self._tapers: dict[Hashable, int] = {}  # the subscript of each taper's line

    def on(self, index: int, case: Case, state: State, tag: str) -> Iterator[tuple[Placed, LoadTerms]]:
        """Yield each load that acts on a segment, with the shape that it comes from."""
        L = self._framing.lengths[index]
        for placed in self._analyzer.placed[index]:
            sizes = [self._size(case, state, name, tag) for name in placed.names]
            if not any(sizes):
                continue
            a, b = self._extent(index, placed)
            first, form, is_partial = sizes[0], placed.shape.form, a or b is not L
            if form == "taper":
                first, gradient = self._line(index, placed, sizes[0], sizes[1])
                if gradient:
                    yield placed, (Ramp if is_partial else Triangle)(gradient, L, a, b)
            if first:
                yield placed, (Point if form == "point" else Partial if is_partial else Uniform)(first, L, a, b)

    def _size(self, case: Case, state: State, name: str, tag: str) -> Value | None:
        """Return one component in a case, or None if it is zero."""
        work, shapes = self._work, self._analyzer.shapes
        if not case.sizes(state, shapes).get(name):
            return None
        terms = [term for term in case.terms if name in term.values and share(term.kind, state.is_loaded)]
        values = {term.symbol: self._share(term.kind, state, term.values[name]) for term in terms}
        if [term.factor for term in terms] == [1]:
            return values[terms[0].symbol]
        is_lighter = any(share(term.kind, state.is_loaded) < 1 for term in case.terms if name in term.values)

        def combine() -> Value:
            _, symbol, label = shapes.by_name[name]
            symbol = subscripted(symbol.removesuffix("_{}"), "off" * is_lighter, tag)
            formula = case.formula.named(symbol, f"{label}, {'where unloaded' if is_lighter else 'combined'}")
            given: Mapping[str, Value | None] = {**case.constants, **values}
            return work.solve(formula, **{each: given.get(each) for each in formula.expression.parameters})

        return work.once(("beam", *((term.factor, values[term.symbol].symbol) for term in terms)), combine)

    def _share(self, kind: str, state: State, value: Value) -> Value:
        if share(kind, state.is_loaded) == 1:
            return value
        half = HALF_SNOW.named(f"{value.symbol}_half")
        return self._work.once(half.symbol, lambda: self._work.solve(half, S=value))

    def _extent(self, index: int, placed: Placed) -> tuple[Value | None, Value | None]:
        """Return the distances to a load's near and far ends. None is zero."""
        shape, segment = placed.shape, self._framing.beam.segments[index]
        ends = [shape.typed_start, shape.typed_start if shape.form == "point" else shape.typed_end]
        near, far = (
            self._framing.lengths[index] if x == segment.length else self._distance(index, typed) if x else None
            for x, typed in zip((placed.start, placed.end), ends[:: segment.direction], strict=True)
        )
        return near, far

    def _distance(self, index: int, typed: Value | None) -> Value | None:
        """Return the distance along the member from a segment's support to a place. None is the left tip, or zero."""
        framing, segment = self._framing, self._framing.beam.segments[index]
        before = framing.horizontal[: segment.support + framing.beam.first_span]
        if not before and not (typed and framing.slope):
            return typed
        parts = [*each_of(typed), *(-each for each in each_of(*before))]
        parts = parts if segment.direction > 0 else [-each for each in parts]
        symbol = subscripted("a", typed.symbol.removeprefix("x_") if typed else "0", framing.tag_of(index))
        label = f"Load's distance from support {segment.support + 1}"
        return self._work.once(symbol, lambda: self._along(symbol, label, parts))

    def _along(self, symbol: str, label: str, parts: list[Part]) -> Value:
        slope = self._framing.slope
        within = part("({sum})/cos({theta})", theta=slope) if slope else None
        return solve_sum(self._work, symbol, label, parts, within, source=GEOMETRY, unit=FOOT)

    def _line(
        self, index: int, placed: Placed, first: Value | None, last: Value | None
    ) -> tuple[Value | None, Value | None]:
        """Return a taper as its intensity at the segment's support, and its gradient away from there."""
        work, framing, shape = self._work, self._framing, placed.shape
        segment = framing.beam.segments[index]
        if first and last and first.magnitude == last.magnitude:
            return first, None

        def length() -> Value:
            ends = each_of(shape.typed_end) or each_of(*framing.horizontal)
            parts = [*ends, *(-each for each in each_of(shape.typed_start))]
            if len(parts) == 1 and not framing.slope:
                return shape.typed_end or framing.horizontal[0]
            return self._along(f"c_{placed.names[0][1:-1]}", "Length of the taper", parts)

        def calculate() -> tuple[Value | None, Value | None]:
            rise = [*each_of(last), *(-each for each in each_of(first))]
            rise = rise if segment.direction > 0 else [-each for each in rise]
            c = work.once((shape, "length"), length)
            k = solve_sum(work, f"k_{name}", "Gradient of the taper", rise, part("({sum})/{c}", c=c), unit=PSF)
            if shape.start == segment.origin:
                return first, k
            parts = [*each_of(first), -part("{k}*{a}", k=k, a=self._distance(index, shape.typed_start))]
            label = f"Taper's line at support {segment.support + 1}"
            return solve_sum(work, f"u_{name}", label, parts, unit=PLF), k

        key = index, shape, *(each and each.symbol for each in (first, last))
        name = self._tapers.setdefault(key, len(self._tapers) + 1)
        return work.once(("taper", name), calculate)
