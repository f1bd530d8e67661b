"""The forces and deflections of one case in one pattern: by statics, and by the three-moment equation."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple, TypeVar

from calcreport.engine.calculation import Value
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.beam.loading.analysis import Analysis
from calcreport.methods.beam.working.load_terms import LoadTerms, Point, Uniform
from calcreport.methods.beam.working.segment_loads import SegmentLoads
from calcreport.methods.beam.working.sums import Part, each_of, part, solve_sum, subscripted
from calcreport.standards.nds.shear import POINT_LOAD_NEAR_A_SUPPORT
from calcreport.statics.beam.continuous import Solution
from calcreport.statics.beam.patterns import Pattern
from calcreport.units import FOOT, FORCE, INCH, LENGTH, MOMENT, POUND, POUND_FOOT, same

T = TypeVar("T")


class Relief(NamedTuple):
    """The point loads that are reduced for shear, and the beam's solution with them so."""

    near: Mapping[tuple[int, float], bool]  # by segment and distance: whether it is near the segment's first support
    solution: Solution
    d: Value


class Stiffness(NamedTuple):
    E: Value
    I: Value
    A: Value | None  # only where shear deflection is added


class Forces:
    """Writes what a check needs of one case and pattern, and each step of it once."""

    def __init__(
        self,
        work: Worksheet,
        loads: SegmentLoads,
        analysis: Analysis,
        pattern: Pattern,
        tag: str,
        relief: Relief | None = None,
    ) -> None:
        self._work, self._loads, self._relief = work, loads, relief
        self.analysis, self.pattern, self.tag = analysis, pattern, tag
        self.derives_moments = False  # whether its support moments are steps, or are read from the table of them
        self.solution = relief.solution if relief else analysis.solve(pattern)
        self._framing, self._beam = analysis.analyzer.framing, analysis.beam

    @property
    def name(self) -> str:
        return self.analysis.name(self.pattern)

    @property
    def description(self) -> str:
        return self.name + "; loads near a support reduced" * bool(self._relief)

    def moment(self, index: int, x: float) -> Value:
        """Return the signed moment at a place in a segment, where it peaks."""
        work, segment, L = self._work, self._beam.segments[index], self._framing.lengths[index]
        if work.is_draft:
            return work.cell("M", self.solution.diagram(index).moment_at(x), MOMENT, STATICS)
        if x in (0, segment.length) and (M := self._support_moment(segment.support + bool(x))):
            return M
        sign = "neg" if self.solution.diagram(index).moment_at(x) < 0 else ""
        symbol, label = subscripted("M", sign or "pos" * (not self._framing.is_simple)), "Maximum moment"
        label += "" if self._framing.is_simple else f", {self._framing.name_of(index)}"
        loads = self.loads(index)
        if self._framing.is_simple and (closed := _at_midspan(loads, "{w}*{L}**2/8", "{w}*{L}/4")):
            return solve_sum(work, symbol, label, closed, unit=POUND_FOOT)
        M, V = self._support_moment(segment.support), self._end_shear(index, True)
        at = self._zero_shear(index, x, V, sign) if x != segment.length else L
        parts = [*each_of(M), *([part("{V}*{x}", V=V, x=at)] if V else [])]
        parts += [-each for load in loads for each in load.moment_about(at)]
        return solve_sum(work, symbol, label, parts, unit=POUND_FOOT)

    def shear(
        self, symbol: str, index: int, x: float, is_before: bool, section: Value | None, magnitude: float
    ) -> Value:
        """Return the size of the shear at a place. With a `section`, the spread loads are taken only as far as that."""
        work, segment = self._work, self._beam.segments[index]
        if work.is_draft:
            return work.cell("V", abs(magnitude), FORCE, STATICS)
        is_from_the_right = section is None and x == segment.length and not segment.is_overhang
        V, sign = self._end_shear(index, not is_from_the_right), -1 if is_from_the_right else 1
        if is_from_the_right:
            parts = each_of(V)
            parts += [-each for load in self._points(index) if load.a is load.L for each in load.force()]
        else:
            end = section or (self._place(index, x, "V") if x else None)
            passed = [load for load in self._points(index) if _is_before(load.start, x, is_before)]
            parts = [*each_of(V), *(-each for load in passed for each in load.force())]
            spreads = [load for load in self.loads(index) if end and not isinstance(load, Point)]
            parts += [-each for load in spreads for each in load.force(None, end)]
        if V and len(parts) == 1 and V.magnitude >= 0:
            return V
        if not parts:
            return work.cell("V", 0, FORCE, STATICS)
        within = part("abs({sum})") if sign * magnitude <= 0 else None
        place = ("design shear", index, x, is_before, bool(section))
        return self._once(place, lambda: solve_sum(work, symbol, "Design shear", parts, within, unit=POUND))

    def reaction(self, support: int) -> Value:
        """Return a support's vertical reaction."""
        work, theta, symbol = self._work, self._framing.slope, subscripted("R", support + 1, self.tag)
        if work.is_draft:
            return work.cell("R", self.analysis.vertical_reaction(self.pattern, support), FORCE, STATICS)
        shears, label = self._shears_at(support), f"Reaction {support + 1}"
        if not theta:
            return shears[0] if len(shears) == 1 else solve_sum(work, symbol, label, each_of(*shears), unit=POUND)
        if self.analysis.wind:
            alone = Analysis(self.analysis.analyzer, self.analysis.case.only("W"))
            wind = Forces(work, self._loads, alone, self.pattern, subscripted(self.tag, "wind"))
            wind.derives_moments = True
            winds = wind._shears_at(support)
            parts = [*each_of(*shears), *(-part("{V}*sin({theta})**2", V=V, theta=theta) for V in winds)]
        else:
            parts = each_of(*shears)
        within = part("({sum})/cos({theta})", theta=theta)
        return solve_sum(work, symbol, f"{label}, vertical", parts, within, unit=POUND)

    def deflection(self, index: int, x: float, stiffness: Stiffness, symbol: str, label: str) -> Value:
        """Return the signed deflection at a place in a segment."""
        work, (E, I, A) = self._work, stiffness
        if work.is_draft:
            magnitude = self.solution.diagram(index).deflection_at(x) / (E.magnitude * I.magnitude)
            return work.cell(symbol, magnitude, LENGTH, STATICS)
        loads = self.loads(index)
        forms = ("5*{w}*{L}**4/(384*{E}*{I})", "{w}*{L}**3/(48*{E}*{I})")
        if self._framing.is_simple and (closed := _at_midspan(loads, *forms, E=E, I=I)):
            if A:
                closed += _at_midspan(loads, "2.4*{w}*{L}**2/({E}*{A})", "4.8*{w}*{L}/({E}*{A})", E=E, A=A)
            return solve_sum(work, symbol, label, closed, reason=_WITH_SHEAR * bool(A), unit=INCH)
        at = self._place(index, x, symbol.removeprefix("Delta_"), "Where the deflection is largest.")
        is_overhang = self._beam.segments[index].is_overhang
        parts = self._overhang_bending(index, at) if is_overhang else self._span_bending(index, at)
        parts = [each.times("/({E}*{I})", E=E, I=I) for each in parts]
        if A:
            parts += [each.times("*19.2/({E}*{A})", E=E, A=A) for each in self._free_moment(index, at)]
        return solve_sum(work, symbol, label, parts, reason=_WITH_SHEAR * bool(A), unit=INCH)

    def loads(self, index: int) -> list[LoadTerms]:
        def write() -> list[LoadTerms]:
            state, found = self.analysis.analyzer.states[self.pattern[index]], []
            for placed, load in self._loads.on(index, self.analysis.case, state, self.tag):
                near = self._relief.near.get((index, placed.start)) if self._relief else None
                found.append(self._relieved(load, near) if near is not None and isinstance(load, Point) else load)
            return [load for load in found if load]

        return self._once(("loads", index), write)

    def tabulated_moment(self, support: int) -> Value:
        """Return a support's moment from the simultaneous equations, with no step."""
        symbol = subscripted("M", support + 1, self.tag)
        return self._work.cell(symbol, self.solution.moments[support], MOMENT, STATICS)

    def _relieved(self, load: LoadTerms, is_near_start: bool) -> LoadTerms | None:
        """Return a point load near a support with the share that counts in shear, or None if it is over the support."""
        assert self._relief
        l_b, theta = self._framing.bearing, self._framing.slope
        clear = load.start if is_near_start else load.L.magnitude - load.start
        if clear <= l_b.magnitude / 2 / self._framing.cosine:
            return None
        parts = each_of(load.a) if is_near_start else [*each_of(load.L), -each_of(load.a)[0]]
        parts.append(-half_bearing(l_b, theta))
        within = part("{P}*({sum})/{d}", P=load.size, d=self._relief.d)
        label, source = "Point load near a support", POINT_LOAD_NEAR_A_SUPPORT
        symbol = f"{load.size.symbol}_v"
        return replace(load, size=solve_sum(self._work, symbol, label, parts, within, source=source, unit=POUND))

    def _support_moment(self, support: int) -> Value | None:
        """Return the moment over a support, or None if it is zero."""

        def write() -> Value | None:
            if not self.derives_moments:
                return self.tabulated_moment(support) if self.solution.moments[support] else None
            beside, symbol = self._beam.beside(support), subscripted("M", support + 1, self.tag)
            label = f"Moment at support {support + 1}"
            if support in (0, len(self._beam.spans)):
                overhangs = [index for index in beside if self._beam.segments[index].is_overhang]
                parts = [-each for index in overhangs for load in self.loads(index) for each in load.fixing_moment()]
                return solve_sum(self._work, symbol, label, parts, unit=POUND_FOOT) if parts else None
            left, right = (self._framing.lengths[index] for index in beside)
            parts = [each for at, index in enumerate(beside) for each in self._rotation(index, is_left=bool(at))]
            for far, L in ((support - 1, left), (support + 1, right)):
                is_outer = far in (0, len(self._beam.spans))
                if M := self._support_moment(far) if is_outer else self.tabulated_moment(far):
                    parts.append(part("{M}*{L}", M=M, L=L))
            if not parts:
                return None
            within = part("-({sum})/(2*({left} + {right}))", left=left, right=right)
            reason = "By the three-moment equation."
            return solve_sum(self._work, symbol, label, parts, within, reason=reason, unit=POUND_FOOT)

        return self._once(("moment", support), write)

    def _rotation(self, index: int, is_left: bool) -> list[Part]:
        return [each for load in self.loads(index) for each in load.end_rotation(is_left)]

    def _end_shear(self, index: int, is_left: bool) -> Value | None:
        """Return the upward force on one end of a span, or on an overhang at its support. None is zero."""
        segment, L = self._beam.segments[index], self._framing.lengths[index]
        is_left = is_left or segment.is_overhang
        support = segment.support + (not is_left)

        def write() -> Value | None:
            if segment.is_overhang:
                parts = [each for load in self.loads(index) for each in load.force()]
            else:
                parts = [each for load in self.loads(index) for each in load.end_reaction(is_left)]
                near, far = map(self._support_moment, (support, support + (1 if is_left else -1)))
                if near and far:
                    parts.append(part("({far} - {near})/{L}", far=far, near=near, L=L))
                elif M := near or far:
                    parts.append(part("{M}/{L}", M=M, L=L)._replace(sign=-1 if near else 1))
            is_alone = len(self._beam.beside(support)) == 1
            side = "" if is_alone else "right" if is_left == (segment.direction > 0) else "left"
            is_reaction = is_alone and not self._framing.slope and not self._relief
            symbol = subscripted("R" if is_reaction else "V", support + 1, side[:1], self.tag)
            label = f"Shear {f'{side} of' if side else 'at'} support {support + 1}"
            label = f"Reaction {support + 1}" if is_reaction else label
            return solve_sum(self._work, symbol, label, parts, unit=POUND) if parts else None

        return self._once(("shear", index, is_left), write)

    def _shears_at(self, support: int) -> list[Value]:
        beside = self._beam.beside(support)
        return [V for index in beside if (V := self._end_shear(index, self._beam.segments[index].support == support))]

    def _points(self, index: int) -> list[LoadTerms]:
        return [load for load in self.loads(index) if isinstance(load, Point)]

    def _zero_shear(self, index: int, x: float, V: Value | None, tag: str) -> Value:
        """Return the place of a peak moment: in closed form where the only spread load is uniform."""
        spreads = [load for load in self.loads(index) if not isinstance(load, Point)]
        is_at_a_load = any(same(load.start, x) for load in self._points(index))
        if is_at_a_load or [type(load) for load in spreads] != [Uniform]:
            return self._place(index, x, tag or "M", "Where the shear changes sign.")
        passed = [-each for load in self._points(index) if load.start < x for each in load.force()]
        symbol, within = subscripted("x", tag or "M"), part("({sum})/{w}", w=spreads[0].size)
        return solve_sum(self._work, symbol, "Place of zero shear", [*each_of(V), *passed], within, unit=FOOT)

    def _place(self, index: int, x: float, tag: str, reason: str = "Where the shear is largest.") -> Value:
        """Return a distance in a segment: one that is already on the sheet, or else an adopted one."""
        segment = self._beam.segments[index]
        known = [self._framing.lengths[index], *(each for load in self.loads(index) for each in (load.a, load.b))]
        if found := next((each for each in known if each and same(each.magnitude, x)), None):
            return found
        symbol, label = subscripted("x", tag), f"Distance from support {segment.support + 1}"
        return self._work.adopt(symbol, x, LENGTH, label, STATICS, reason, shown_in=FOOT)

    def _span_bending(self, index: int, x: Value) -> list[Part]:
        support, L = self._beam.segments[index].support, self._framing.lengths[index]
        parts = [each for load in self.loads(index) for each in load.span_deflection(x)]
        forms = ("{M}*{x}*({L} - {x})*(2*{L} - {x})/(6*{L})", "{M}*{x}*({L}**2 - {x}**2)/(6*{L})")
        moments = map(self._support_moment, (support, support + 1))
        return parts + [part(form, M=M, x=x, L=L) for form, M in zip(forms, moments, strict=True) if M]

    def _overhang_bending(self, index: int, x: Value) -> list[Part]:
        """Return the terms of the overhang's own bending, and those of the span's rotation at its support."""
        segment = self._beam.segments[index]
        span = index - segment.direction
        L = self._framing.lengths[span]
        near, far = map(self._support_moment, (segment.support, segment.support - segment.direction))
        turning = [each.times("/6") for each in self._rotation(span, segment.direction < 0)]
        turning += [part(form, M=M, L=L) for form, M in (("{M}*{L}/3", near), ("{M}*{L}/6", far)) if M]
        tilted = [-each.times("*{y}", y=x) for each in turning]
        return [*(each for load in self.loads(index) for each in load.cantilever_deflection(x)), *tilted]

    def _free_moment(self, index: int, x: Value) -> list[Part]:
        """Return the terms of the moment that shear deflection is proportional to."""
        segment, loads = self._beam.segments[index], self.loads(index)
        before = [-each for load in loads for each in load.moment_about(x)]
        if not segment.is_overhang:
            ends = [each for load in loads for each in load.end_reaction(True)]
        else:
            ends, L = (
                [each for load in loads for each in load.force()],
                self._framing.lengths[index - segment.direction],
            )
            near, far = map(self._support_moment, (segment.support, segment.support - segment.direction))
            ends += [part("{M}/{L}", M=M, L=L)._replace(sign=sign) for M, sign in ((near, -1), (far, 1)) if M]
        return [*(each.times("*{y}", y=x) for each in ends), *before]

    def _once(self, name: object, write: Callable[[], T]) -> T:
        return self._work.once((self, name), write)


_WITH_SHEAR = "With shear deflection, for G = E/16."


def half_bearing(l_b: Value, theta: Value | None) -> Part:
    """Return the distance along the member from a support's center to its face."""
    return part("{l_b}/(2*cos({theta}))", l_b=l_b, theta=theta) if theta else part("{l_b}/2", l_b=l_b)


def _at_midspan(loads: list[LoadTerms], uniform: str, point: str, **others: Value) -> list[Part]:
    """Return the terms for a simple span whose loads are all uniform or at midspan and act one way, or else none."""
    is_central = all(
        isinstance(load, Uniform) or (isinstance(load, Point) and same(2 * load.start, load.L.magnitude))
        for load in loads
    )
    if not is_central or len({load.size.magnitude > 0 for load in loads}) > 1:
        return []
    return [part(point if isinstance(load, Point) else uniform, w=load.size, L=load.L, **others) for load in loads]


def _is_before(place: float, x: float, is_read_before: bool) -> bool:
    return not is_read_before if same(place, x) else place < x
