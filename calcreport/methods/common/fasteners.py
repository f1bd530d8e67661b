"""The kinds of fastener, as hardware. A method adds its rules to one of these."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, NamedTuple

from pydantic import AfterValidator

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import Inputs, number, word
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common.fastener_sizes import called_size, checked_size
from calcreport.spec.tables.fields import Length, LengthOrZero, Line, Stress, Text
from calcreport.standards.nds.fastener_sizes import SIZES, standard_size
from calcreport.units import INCH, LENGTH, at_least, at_most, same

THREAD_LENGTH = Formula("T = min(6, L/2 + 0.5)", "Thread length, with the tip", GEOMETRY, {"T": INCH, "L": INCH})
LENGTH_IN_MAIN = Formula("p = L - t_s - t_w - g", "Length in the main member", GEOMETRY, optional={"t_w": 0, "g": 0})
THREAD_IN_MAIN = Formula("l_t = min(T, p) - E", "Thread in the main member, less the tip", GEOMETRY)
THREAD_THROUGH_MAIN = Formula("l_t = t_m - max(p - T, 0)", THREAD_IN_MAIN.label, GEOMETRY)
PENETRATION = Formula("p_e = min(p - E, t_m)", "Penetration, less the tip", GEOMETRY, optional={"t_m": 0})

# Keys that some kinds of fastener take.
SIZE = word(
    Annotated[Text, AfterValidator(checked_size)],
    "Size",
    'as a drawing calls it: 1/2" x 6", #10 x 3" or 16d common',
    belongs_to="diameter",
    harmless=lambda key: not called_size(key.value).name,
    examples=('1/2" x 6"', '5/8" x 8"', "16d common", '#10 x 3"'),
)
DIAMETER = number(Length, "D", "Diameter", "Nominal (shank) diameter", usual=ranges.DIAMETER)
LENGTH_UNDER_HEAD = number(
    Length, "L", "Length under the head", usual=ranges.FASTENER_LENGTH, harmless=harmless.long_enough
)
EMBEDMENT = number(
    Length,
    "p",
    "Embedment",
    "the length in the main member, with the tip, in place of length; or an anchor's whole length in the concrete",
    usual=ranges.lengths(0.5, 24),
    examples=("2 in", "3 in"),
    harmless=False,
    resizing="with_length",
)
THREAD = number(
    Length,
    "T",
    "Thread length",
    "Length of thread, with any tip",
    usual=ranges.FASTENER_LENGTH,
    depends_on="fastener.length",
    if_omitted="standard",
)
WASHER_THICKNESS = number(
    LengthOrZero,
    "t_w",
    "Washer thickness",
    "under the head",
    usual=ranges.THIN,
    if_omitted="standard on wood",
    harmless=True,
    resizing="with_washer",
)
WASHER_DIAMETER = number(
    Length,
    "d_o",
    "Washer diameter",
    "Outside diameter of a round washer",
    usual=ranges.WASHER,
    harmless=True,
    resizing="with_washer",
)
WASHER_WIDTH = number(
    Length,
    "b_w",
    "Washer width",
    "Side of a square washer, or of a plate",
    usual=ranges.WASHER,
    harmless=True,
    resizing="with_washer",
)
WASHER_LENGTH = number(
    Length,
    "l_w",
    "Washer length",
    "The other side of a rectangular plate",
    usual=ranges.WASHER,
    harmless=True,
    resizing="with_washer",
)
HOLE_DIAMETER = number(Length, "D_h", "Hole diameter", usual=ranges.DIAMETER, belongs_to="diameter")
YIELD_STRENGTH = number(
    Stress,
    "F_yb",
    "Bending yield strength",
    "of the fastener's steel",
    usual=ranges.STEEL_STRENGTH,
    harmless=harmless.at_or_above(45_000),
)

PRODUCT = word(Line, "Product", "Its name, under `products` in the firm's file or with its values here", harmless=True)
REPORT = word(Line, "Evaluation report", "Its number", harmless=True, resizing="fixes_diameter")
REPORT_DATE = word(Line, "Date of the report", harmless=True)
_BINDING: dict[str, Any] = {"meaning": "Binding, from the report", "harmless": harmless.with_a_report}
MIN_EDGE_DISTANCE = number(Length, "e_min", "Minimum edge distance", examples=("1 in", "1.5 in"), **_BINDING)
MIN_SPACING = number(Length, "s_min", "Minimum spacing in a row", examples=("3 in", "4 in"), **_BINDING)

_NEXT_WASHER = Rule(
    "R23", "Where no washer is listed for a size, that of the next size up is used, which is conservative."
)


class NamedSize(NamedTuple):
    name: str
    diameter: float
    length: float | None = None  # set if the name fixes it


class Fastener(Inputs):
    SCHEMA_NAME = "Fastener"
    TYPE: ClassVar[str]  # the `type` of its calcs
    NOUN: ClassVar[str]
    STOCK_DIAMETERS: ClassVar[tuple[float, ...]]
    METRIC_DIAMETERS: ClassVar[tuple[int, ...]] = ()  # in millimeters
    REQUIRED_FOR_SIZING: ClassVar[tuple[str, ...]] = ("main.thickness", "side.thickness")  # they limit its length

    diameter = DIAMETER.required()

    @classmethod
    def stock_sizes(cls, like: str = "") -> list[NamedSize]:
        """List the sizes that are sold by name, in the same family as `like`, smallest first."""
        return []

    @classmethod
    def stock_lengths(cls, diameter: float) -> list[float] | None:
        """Return the lengths to try when sizing, or None if the length follows from the members.

        An empty list means that only the calc's own length is tried.
        """
        return []

    @classmethod
    def members_with_washers(cls, side_count: int) -> tuple[str, ...]:
        """Return the members that have a head or a nut on their face."""
        return ("side",)

    def cut_washer(self, work: Worksheet, listed: Source) -> Value:
        """Take the thickness of a standard cut washer as the next step."""
        D, own = self.diameter, standard_size(self.diameter.magnitude)
        for size in SIZES:
            if size.washer and (size is own or size.diameter > D.magnitude):
                source = listed if size is own else listed.inferred(_NEXT_WASHER)
                thickness = Constant("t_w", size.washer.thickness, "Washer thickness", source, LENGTH)
                return work.constant(
                    thickness, f"Standard cut washer for {size.name} in.", self.paths(WASHER_THICKNESS)
                )
        message = f'No standard washer is listed for {in_words(D)}. Give it, or "0 in" for none.'
        raise self.omission(WASHER_THICKNESS, message)


class _SizeKey(Inputs):
    size = SIZE


class StandardFastener(Fastener, _SizeKey):
    """A fastener that is made in standard sizes, and so can be given by its size."""


class Bolt(StandardFastener):
    TYPE = NOUN = "bolt"
    STOCK_DIAMETERS = tuple(each.diameter for each in SIZES if each.bolt_root)
    METRIC_DIAMETERS = (8, 10, 12, 16, 20, 24)
    REQUIRED_FOR_SIZING = ()

    @classmethod
    def stock_lengths(cls, diameter: float) -> None:
        return None

    @classmethod
    def members_with_washers(cls, side_count: int) -> tuple[str, ...]:
        return ("side",) if side_count == 2 else ("main", "side")


@dataclass(frozen=True)
class Screw:
    """A lag screw's dimensions, as given or standard."""

    D: Value
    L: Value
    T: Value
    E: Value
    t_w: Value | None  # None where there is no washer

    @property
    def figure(self) -> figures.LagScrew:
        washer = self.t_w.magnitude if self.t_w else 0
        return figures.LagScrew(self.D.magnitude, self.L.magnitude, self.T.magnitude, self.E.magnitude, washer)

    def length_in_main(self, work: Worksheet, t_s: Value, gap: Value | None) -> Value:
        return work.solve(LENGTH_IN_MAIN, L=self.L, t_s=t_s, t_w=self.t_w, g=gap)

    def thread_in_main(self, work: Worksheet, p: Value, t_m: Value | None, source: Source) -> Value | None:
        """Calculate the full thread inside the main member. Return None if it all lies beyond."""
        if t_m is None or at_most(p.magnitude - self.E.magnitude, t_m.magnitude):
            return work.solve(THREAD_IN_MAIN.named(source=source), T=self.T, p=p, E=self.E)
        if at_least(p.magnitude - self.T.magnitude, t_m.magnitude):
            return None
        reason = "The screw comes out of the far face; only the thread inside counts."
        return work.solve(THREAD_THROUGH_MAIN.named(source=source), reason, t_m=t_m, p=p, T=self.T)


class LagScrew(StandardFastener):
    TYPE, NOUN = "lag-screw", "lag screw"
    STOCK_DIAMETERS = tuple(size.diameter for size in SIZES)

    length = LENGTH_UNDER_HEAD
    thread_length = THREAD
    tip_length = number(
        LengthOrZero,
        "E",
        "Tip length",
        "of the taper",
        usual=ranges.THIN,
        belongs_to="diameter",
        if_omitted="standard",
        harmless=True,
    )
    washer_thickness = WASHER_THICKNESS

    @classmethod
    def stock_lengths(cls, diameter: float) -> list[float]:
        # Thick screws are not made short. The margin is for a size rounded to a tenth of a millimeter.
        shortest = 1 if diameter <= 0.503 else 2 if diameter <= 0.628 else 3
        return [*(halves / 2 for halves in range(2 * shortest, 13)), *range(7, 13)]

    def dimensions(
        self,
        work: Worksheet,
        standard: Source,
        washers: Source | None,
        length: Callable[[Value | None], Value | None] = lambda t_w: None,
    ) -> Screw:
        """Read the screw's dimensions, and take standard ones, cited to `standard` or `washers`, for any left out.

        `washers` is None under a head that bears on metal. `length` may calculate L from the washer's thickness.
        """
        D, T, E, t_w = self.diameter, self.thread_length, self.tip_length, self.washer_thickness
        if t_w is None and washers:
            t_w = self.cut_washer(work, washers)
        elif t_w is None:
            work.remark("No washer is assumed under the head, which bears on metal.")
        t_w = t_w if t_w and t_w.magnitude else None
        L = length(t_w) or self.read(LENGTH_UNDER_HEAD.required())
        if T is None and same(L.magnitude, 1):
            T = work.constant(Constant("T", "0.75", THREAD_LENGTH.label, standard, LENGTH), "For a screw 1 in long.")
        T = T or work.solve(THREAD_LENGTH.named(source=standard), L=L)
        if E is None:
            size = standard_size(D.magnitude)
            if size is None:
                raise self.omission(LagScrew.tip_length, f"{in_words(D)} is not a standard size. Give it.")
            E = work.constant(
                Constant("E", str(size.lag_tip), "Tip length", standard, LENGTH),
                f"For a {size.name} in screw.",
                self.paths(LagScrew.tip_length),
            )
        if not at_most(T.magnitude, L.magnitude):
            raise self.refusal(
                THREAD, f"{in_words(T)} is longer than the screw.", f"Give at most {in_words(L)}.", id="conflict"
            )
        if at_least(E.magnitude, T.magnitude):
            raise self.refusal(
                LagScrew.tip_length, f"{in_words(E)} leaves no thread.", f"Give less than {in_words(T)}.", id="conflict"
            )
        return Screw(D, L, T, E, t_w)
