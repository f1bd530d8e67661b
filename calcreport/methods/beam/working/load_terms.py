"""The closed forms for each kind of load on a span or an overhang, as terms of a sum.

Distances are from a span's left support, or outward from an overhang's. Deflections are multiplied by EI.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from calcreport.engine.calculation import Value
from calcreport.methods.beam.working.sums import Part, part
from calcreport.units import at_least, at_most


@dataclass(frozen=True)
class LoadTerms(ABC):
    """One load on a segment of length `L`."""

    size: Value
    L: Value
    a: Value | None = None  # where it stands or starts; None is at the support
    b: Value | None = None  # where it ends

    def _part(self, text: str, **others: Value | None) -> list[Part]:
        return [part(text, **{"w": self.size, "L": self.L, "a": self.a, "b": self.b} | others)]

    @property
    def start(self) -> float:
        return self.a.magnitude if self.a else 0.0

    @abstractmethod
    def force(self, start: Value | None = None, end: Value | None = None) -> list[Part]:
        """Return the resultant of the part that lies between two places, or of all of it."""

    @abstractmethod
    def moment_about(self, x: Value) -> list[Part]:
        """Return the moment about `x` of the part that lies before it."""

    @abstractmethod
    def fixing_moment(self) -> list[Part]:
        """Return the moment about the support that distances are measured from."""

    @abstractmethod
    def end_reaction(self, is_left: bool) -> list[Part]:
        """Return a simple span's reaction."""

    @abstractmethod
    def end_rotation(self, is_left: bool) -> list[Part]:
        """Return 6 EI times a simple span's end rotation, which is the load term of the three-moment equation."""

    @abstractmethod
    def span_deflection(self, x: Value) -> list[Part]: ...

    @abstractmethod
    def cantilever_deflection(self, x: Value) -> list[Part]: ...


class Point(LoadTerms):
    def force(self, start: Value | None = None, end: Value | None = None) -> list[Part]:
        return self._part("{w}")

    def moment_about(self, x: Value) -> list[Part]:
        return [] if at_least(self.start, x.magnitude) else self._part("{w}*({x} - {a})", x=x)

    def fixing_moment(self) -> list[Part]:
        return self._part("{w}*{a}")

    def end_reaction(self, is_left: bool) -> list[Part]:
        if not self.a or self.a is self.L:
            return self.force() if is_left != bool(self.a) else []
        return self._part("{w}*({L} - {a})/{L}" if is_left else "{w}*{a}/{L}")

    def end_rotation(self, is_left: bool) -> list[Part]:
        if not self.a or self.a is self.L:
            return []
        return self._part("{w}*{a}*({L} - {a})*(2*{L} - {a})/{L}" if is_left else "{w}*{a}*({L}**2 - {a}**2)/{L}")

    def span_deflection(self, x: Value) -> list[Part]:
        if not self.a or self.a is self.L:
            return []
        if at_most(x.magnitude, self.start):
            return self._part("{w}*({L} - {a})*{x}*(2*{L}*{a} - {a}**2 - {x}**2)/(6*{L})", x=x)
        return self._part("{w}*{a}*({L} - {x})*(2*{L}*{x} - {x}**2 - {a}**2)/(6*{L})", x=x)

    def cantilever_deflection(self, x: Value) -> list[Part]:
        if x is self.a:
            return self._part("{w}*{a}**3/3")
        is_beyond = at_least(x.magnitude, self.start)
        return self._part("{w}*{a}**2*(3*{x} - {a})/6" if is_beyond else "{w}*{x}**2*(3*{a} - {x})/6", x=x)


class Partial(LoadTerms):
    """A uniform load from `a` to `b`."""

    FORCE = "{w}*({b} - {a})"
    MOMENT = "{w}*({b} - {a})*({x} - ({a} + {b})/2)"
    FIXING = "{w}*({b}**2 - {a}**2)/2"
    LEFT_ROTATION = "{w}*({b}**2*(2*{L} - {b})**2 - {a}**2*(2*{L} - {a})**2)/(4*{L})"
    RIGHT_ROTATION = "{w}*({b}**2*(2*{L}**2 - {b}**2) - {a}**2*(2*{L}**2 - {a}**2))/(4*{L})"
    MOMENT_TO_ITS_END = "{w}*({x} - {a})**2/2"
    MOMENT_FROM_THE_SUPPORT = "{w}*{x}**2/2"
    BENDING = "{w}*({x} - {a})**4/24"  # at x, of a load that starts at a and never ends

    def force(self, start: Value | None = None, end: Value | None = None) -> list[Part]:
        assert self.b
        a = start if start and start.magnitude > self.start else self.a
        b = end if end and end.magnitude < self.b.magnitude else self.b
        return self._part(self.FORCE, a=a, b=b) if not a or a.magnitude < b.magnitude else []

    def moment_about(self, x: Value) -> list[Part]:
        assert self.b
        if at_least(self.start, x.magnitude):
            return []
        if not self.a and at_most(x.magnitude, self.b.magnitude):
            return self._part(self.MOMENT_FROM_THE_SUPPORT, x=x)
        return self._part(self.MOMENT_TO_ITS_END if at_most(x.magnitude, self.b.magnitude) else self.MOMENT, x=x)

    def fixing_moment(self) -> list[Part]:
        return self._part(self.FIXING)

    def end_reaction(self, is_left: bool) -> list[Part]:
        moments = self.moment_about(self.L) if is_left else self.fixing_moment()
        return [each.times("/{L}") for each in moments]

    def end_rotation(self, is_left: bool) -> list[Part]:
        return self._part(self.LEFT_ROTATION if is_left else self.RIGHT_ROTATION)

    def span_deflection(self, x: Value) -> list[Part]:
        from_reaction = (each.times("*{y}*({L}**2 - {y}**2)/6", y=x) for each in self.end_reaction(True))
        closing = (-each.times("*{y}/{L}", y=x) for each in self._bending(self.L))
        return [*from_reaction, *self._bending(x), *closing]

    def cantilever_deflection(self, x: Value) -> list[Part]:
        from_moment = (each.times("*{y}**2/2", y=x) for each in self.fixing_moment())
        from_force = (-each.times("*{y}**3/6", y=x) for each in self.force())
        return [*from_moment, *from_force, *self._bending(x)]

    def _bending(self, x: Value) -> list[Part]:
        """Return Macaulay's terms: the load from its start onward, less the same from its end onward."""
        assert self.b
        starting = [] if at_least(self.start, x.magnitude) else self._part(self.BENDING, x=x)
        ending = [] if at_least(self.b.magnitude, x.magnitude) else self._part(self.BENDING, x=x, a=self.b)
        return [*starting, *(-each for each in ending)]


class Ramp(Partial):
    """A load from `a` to `b` whose intensity is its size times the distance from the support."""

    FORCE = "{w}*({b}**2 - {a}**2)/2"
    MOMENT = "{w}*({x}*({b}**2 - {a}**2)/2 - ({b}**3 - {a}**3)/3)"
    FIXING = "{w}*({b}**3 - {a}**3)/3"
    LEFT_ROTATION = "{w}*(2*{L}*({b}**3 - {a}**3)/3 - 3*({b}**4 - {a}**4)/4 + ({b}**5 - {a}**5)/(5*{L}))"
    RIGHT_ROTATION = "{w}*({L}*({b}**3 - {a}**3)/3 - ({b}**5 - {a}**5)/(5*{L}))"
    MOMENT_TO_ITS_END = "{w}*({x} - {a})**2*({x} + 2*{a})/6"
    MOMENT_FROM_THE_SUPPORT = "{w}*{x}**3/6"
    BENDING = "{w}*({x} - {a})**4*({x} + 4*{a})/120"


class Triangle(Ramp):
    """A ramp on the whole segment."""

    def end_reaction(self, is_left: bool) -> list[Part]:
        return self._part("{w}*{L}**2/6" if is_left else "{w}*{L}**2/3")

    def end_rotation(self, is_left: bool) -> list[Part]:
        return self._part("7*{w}*{L}**4/60" if is_left else "8*{w}*{L}**4/60")

    def span_deflection(self, x: Value) -> list[Part]:
        return self._part("{w}*{x}*(7*{L}**4 - 10*{L}**2*{x}**2 + 3*{x}**4)/360", x=x)


class Uniform(Partial):
    """A uniform load on the whole segment."""

    def end_reaction(self, is_left: bool) -> list[Part]:
        return self._part("{w}*{L}/2")

    def end_rotation(self, is_left: bool) -> list[Part]:
        return self._part("{w}*{L}**3/4")

    def span_deflection(self, x: Value) -> list[Part]:
        return self._part("{w}*{x}*({L}**3 - 2*{L}*{x}**2 + {x}**3)/24", x=x)

    def cantilever_deflection(self, x: Value) -> list[Part]:
        if x is self.L:
            return self._part("{w}*{L}**4/8")
        return self._part("{w}*{x}**2*(6*{L}**2 - 4*{L}*{x} + {x}**2)/24", x=x)
