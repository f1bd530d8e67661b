"""What the NDS asks of a dowel-type fastener. Each kind answers for itself."""

from typing import TYPE_CHECKING, Annotated, ClassVar, NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet, in_words
from calcreport.figures import joint as figures
from calcreport.keys.declaring import number
from calcreport.methods.common import fasteners, ranges
from calcreport.methods.common.fasteners import (
    LENGTH_UNDER_HEAD,
    WASHER_DIAMETER,
    WASHER_LENGTH,
    WASHER_THICKNESS,
    WASHER_WIDTH,
    YIELD_STRENGTH,
)
from calcreport.methods.common.hardware import Size, standard_size
from calcreport.methods.nds.editions import NDS
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Length, Measured, Range, Stress
from calcreport.units import LENGTH, LINE_LOAD, STRESS, at_most

if TYPE_CHECKING:
    from calcreport.methods.nds.joint import Joint
    from calcreport.methods.nds.members import Member

PerLength = Annotated[Quantity, Measured(LINE_LOAD)]

BENDING_YIELD = Constant("F_yb", "45000", "Bending yield strength", NDS.at("Table I1"), STRESS)


class DowelBearing(NamedTuple):
    """A fastener as the yield equations see it."""

    D: Value  # the root, where threads bear
    l_m: Value
    l_s: Value  # in one side member


class Withdrawal(NamedTuple):
    """The reference value per length, and the length that holds."""

    W: Value
    l_t: Value


class Dowel(fasteners.Fastener):
    SHORT_NOUN: ClassVar[str]
    MOST_SIDES: ClassVar[int]
    SMALLEST: ClassVar[float] = 0.25
    LARGEST_PULLED: ClassVar[float] = 1
    INAPPLICABLE: ClassVar[tuple[str, ...]]  # keys of the joint's other tables
    DIMENSIONS: ClassVar[Source]
    ROOT_TENSION: ClassVar[Source]

    washer_thickness = WASHER_THICKNESS
    washer_diameter = WASHER_DIAMETER
    washer_width = WASHER_WIDTH
    washer_length = WASHER_LENGTH
    root_diameter = number(
        Length,
        "D_r",
        "Root diameter",
        "at the root of the thread",
        usual=ranges.DIAMETER,
        belongs_to="diameter",
        if_omitted="standard",
    ).overriding()
    yield_strength = YIELD_STRENGTH.overriding()
    allowable_tension = number(
        Stress,
        "F_a",
        "Design tension of the steel",
        "Design stress of the fastener's steel in tension",
        usual=(Range(STRESS, (5_000, 150_000), (500, 2e6)),),
        if_omitted="20,000 psi",
    ).overriding()
    slip_modulus = number(
        PerLength,
        "gamma",
        "Load/slip modulus",
        "for group action, in place of the NDS's",
        depends_on="fastener.diameter side.material",
        harmless=True,
    ).overriding()

    _root: Value | None = None

    def install(self, work: Worksheet, joint: "Joint") -> bool:
        """Work its lengths and holes. False, with a failed check, if it cannot hold the members together."""
        raise NotImplementedError

    def bearing(self, work: Worksheet, joint: "Joint") -> DowelBearing:
        raise NotImplementedError

    def usual_yield_strength(self) -> tuple[Constant, str]:
        """With the reason for it."""
        raise NotImplementedError

    def specification(self, work: Worksheet) -> str:
        """For the drawings."""
        length, F_yb = self.as_given(LENGTH_UNDER_HEAD), self.as_given(YIELD_STRENGTH) or self.usual_yield_strength()[0]
        long = f" by {work.words(length.magnitude, LENGTH)}" if length else ""
        steel = f"bending yield strength {work.words(F_yb.magnitude, STRESS)} or more"
        return f"{self.NOUN.capitalize()}s of {in_words(self.diameter)}{long}, {steel}"

    def require_washers(self, work: Worksheet, joint: "Joint", where: str, clause: Source | None) -> None:
        thickness = self.as_given(WASHER_THICKNESS)
        if any(member.is_wood for member in self.under_washers(joint)) and not (thickness and not thickness.magnitude):
            work.note(Topic.REQUIREMENT, f"A standard cut washer or a plate between the wood and {where}.", clause)

    def withdrawal(self, work: Worksheet, joint: "Joint") -> Withdrawal | None:
        """None if it has no hold of its own in the main member."""
        return None

    def hole(self, work: Worksheet) -> Value:
        """What it takes from a member's section."""
        return self.diameter

    def washer_hole(self) -> Value | None:
        """A hole under the washer that may be larger than the washer's own."""
        return None

    def under_washers(self, joint: "Joint") -> "list[Member]":
        return [joint.side]

    def figure(self) -> figures.Bolt | figures.LagScrew:
        raise NotImplementedError

    def listed_root(self, size: Size) -> str | None:
        raise NotImplementedError

    def root(self, work: Worksheet) -> Value | None:
        """None for a size that is not listed, unless the engineer gives it."""
        if self._root:
            return self._root
        D, given = self.diameter, self.root_diameter
        if given and not at_most(given.magnitude, D.magnitude):
            message = f"{in_words(given)} is more than the diameter. Give at most {in_words(D)}."
            raise self.refusal(Dowel.root_diameter, message)
        if (size := standard_size(D.magnitude)) and (listed := self.listed_root(size)):
            root = Constant("D_r", listed, "Root diameter", self.DIMENSIONS, LENGTH)
            given = work.tabulated(root, given, f"For a {size.name} in {self.SHORT_NOUN}.")
        self._root = given
        return given

    def required_root(self, work: Worksheet) -> Value:
        if (root := self.root(work)) is None:
            message = f"is missing, and none is listed for a {self.SHORT_NOUN} of {in_words(self.diameter)}. Give it."
            raise self.omission(Dowel.root_diameter, message)
        return root

    @property
    def has_own_washer(self) -> bool:
        return self.gives(WASHER_DIAMETER, WASHER_WIDTH, WASHER_LENGTH)
