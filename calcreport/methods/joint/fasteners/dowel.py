"""What the NDS asks of a dowel-type fastener. Each kind answers for itself."""

from typing import TYPE_CHECKING, Annotated, ClassVar, NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import number
from calcreport.methods.common import fasteners, ranges
from calcreport.methods.common.fastener_sizes import called_size
from calcreport.methods.common.fasteners import (
    LENGTH_UNDER_HEAD,
    WASHER_DIAMETER,
    WASHER_LENGTH,
    WASHER_THICKNESS,
    WASHER_WIDTH,
    YIELD_STRENGTH,
)
from calcreport.methods.joint.fasteners.steel import FastenerSteel
from calcreport.methods.joint.keys.concrete import FOR_BOLTS_ONLY
from calcreport.methods.joint.keys.steel import NOT_FOR_SCREWS
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Force, Length, Measured, Range, Stress
from calcreport.standards.nds.editions import NDS
from calcreport.units import LENGTH, LINE_LOAD, STRESS, at_most

if TYPE_CHECKING:
    from calcreport.methods.joint.model.joint import Joint
    from calcreport.methods.joint.model.members import Member

PerLength = Annotated[Quantity, Measured(LINE_LOAD)]

BENDING_YIELD = Constant("F_yb", "45000", "Bending yield strength", NDS.at("Table I1"), STRESS)
COMBINED = Formula("Z_alpha_prime = W*Z/(W*cos(alpha)**2 + Z*sin(alpha)**2)", "Combined value", NDS.at("Eq. 12.4-1"))
NO_THREAD = "All the thread lies beyond the main member, so there is no withdrawal value. Use a shorter fastener."

HEAD_DIAMETER = number(
    Length,
    "D_H",
    "Head diameter",
    usual=ranges.DIAMETER,
    belongs_to="diameter",
    harmless=True,
    examples=("0.25 in", "0.4 in"),
)
WITHDRAWAL_VALUE = number(
    PerLength,
    "W",
    "Withdrawal per length of thread",
    "Reference withdrawal per length of thread, in place of the equation's",
    depends_on="fastener.diameter main.species main.specific_gravity",
    resizing="fixes_diameter",
).overriding()
PULL_THROUGH_VALUE = number(
    Force,
    "W_H",
    "Head pull-through",
    "the reference value, in place of the equation's",
    depends_on="side.thickness side.species",
    examples=("50 lb",),
    resizing="fixes_diameter",
).overriding()
WITHOUT_WASHERS = (
    *(f"fastener.washer_{side}" for side in ("thickness", "diameter", "width", "length")),
    *("main.material", "main.perpendicular_strength", "side.perpendicular_strength", *FOR_BOLTS_ONLY, *NOT_FOR_SCREWS),
)


class OwnLimit(NamedTuple):
    name: str
    capacity: Value  # of one fastener, whatever the load's duration
    source: Source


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
    LARGEST: ClassVar[float] = 1
    LARGEST_PULLED: ClassVar[float] = 1
    INAPPLICABLE: ClassVar[tuple[str, ...]]  # keys of the joint's other tables
    DIMENSIONS: ClassVar[Source]
    ROOT_TENSION: ClassVar[Source | None]  # None where it has no root to check
    COMBINED: ClassVar[Formula] = COMBINED
    ALWAYS_WITHDRAWAL: ClassVar[bool] = False  # whether its withdrawal value is worked even if no load pulls
    HAS_OWN_DISTANCES: ClassVar[bool] = False  # in place of the NDS's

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
        resizing="kept",
    ).overriding()

    _root: Value | None = None

    def take_size(self, work: Worksheet, name: str) -> None:
        """Set the diameter from a name such as 16d common."""
        raise self.refusal(Dowel.size, f'"{name}" is not a size of {self.NOUN}. Give one such as 1/2" x 6".')

    @property
    def has_listed_length(self) -> bool:
        return False

    @property
    def is_described_for_shear(self) -> bool:
        return True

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
        length = self.as_given(LENGTH_UNDER_HEAD)
        F_yb = self.as_given(Dowel.yield_strength) or self.usual_yield_strength()[0]
        long = f" by {work.words(length.magnitude, LENGTH)}" if length else ""
        named = f", {name}," if self.size and (name := called_size(self.size).name) else ""
        steel = f"bending yield strength {work.words(F_yb.magnitude, STRESS)} or more"
        return f"{self.NOUN.capitalize()}s{named} of {in_words(self.diameter)}{long}, {steel}"

    def require_washers(self, work: Worksheet, joint: "Joint", where: str, clause: Source | None) -> None:
        thickness = self.as_given(WASHER_THICKNESS)
        if any(member.is_wood for member in self.under_washers(joint)) and not (thickness and not thickness.magnitude):
            work.note(Topic.REQUIREMENT, f"A standard cut washer or a plate between the wood and {where}.", clause)

    def withdrawal(self, work: Worksheet, joint: "Joint") -> Withdrawal | None:
        """None if it has no hold of its own in the main member."""
        return None

    def holds_nothing(
        self, work: Worksheet, joint: "Joint", check: str, text: str, source: Source
    ) -> Withdrawal | None:
        if joint.is_pulled:
            work.fail(check, text, source)
        else:
            work.remark(text, source)
        return None

    def ask_for_the_thickness(self, work: Worksheet, joint: "Joint") -> None:
        if joint.main.t is None and not joint.main.breadth:
            text = f"Give main.thickness; the {self.SHORT_NOUN} is taken to end inside."
            work.incomplete(f"{self.SHORT_NOUN.capitalize()} within the main member", text, GEOMETRY)

    def pull_through(self, work: Worksheet, joint: "Joint") -> Value | None:
        """The reference value of a head that has no washer."""
        return None

    def lateral_factors(self, work: Worksheet, joint: "Joint") -> dict[str, Value]:
        """Those of this kind alone."""
        return {}

    def withdrawal_factors(self, work: Worksheet, joint: "Joint") -> dict[str, Value]:
        return {}

    def wet_withdrawal(self, joint: "Joint") -> tuple[Constant, str] | None:
        """None if it is as for a screw."""
        return None

    # What a maker's report gives in place of the NDS.

    def tabulated_lateral(self, work: Worksheet, joint: "Joint") -> Value | None:
        return None

    def rated_steel(self, work: Worksheet, kind: str, is_needed: bool) -> OwnLimit | None:
        return None

    def reported_distance(self, name: str) -> tuple[Value, Source]:
        raise NotImplementedError

    def reported_wet_service(self, joint: "Joint") -> Value | None:
        return None

    def hole(self, work: Worksheet) -> Value:
        """What it takes from a member's section."""
        return self.diameter

    def washer_hole(self) -> Value | None:
        """A hole under the washer that may be larger than the washer's own."""
        return None

    def under_washers(self, joint: "Joint") -> "list[Member]":
        return [joint.side]

    @property
    def steel_rules(self) -> FastenerSteel:
        return FastenerSteel(self.diameter)

    def figure(self) -> figures.Bolt | figures.LagScrew | figures.Nail | figures.WoodScrew:
        raise NotImplementedError

    def listed_root(self) -> tuple[str, str] | None:
        """With the name of its size."""
        return None

    def root(self, work: Worksheet) -> Value | None:
        """None for a size that is not listed, unless the engineer gives it."""
        if self._root:
            return self._root
        D, given = self.diameter, self.root_diameter
        if given and not at_most(given.magnitude, D.magnitude):
            message = f"{in_words(given)} is more than the diameter. Give at most {in_words(D)}."
            raise self.refusal(Dowel.root_diameter, message)
        if listed := self.listed_root():
            root = Constant("D_r", listed[0], "Root diameter", self.DIMENSIONS, LENGTH)
            given = work.tabulated(root, given, f"For a {listed[1]} {self.SHORT_NOUN}.")
        self._root = given
        return given

    def required_root(self, work: Worksheet) -> Value:
        if (root := self.root(work)) is None:
            message = f"None is listed for a {self.SHORT_NOUN} of {in_words(self.diameter)}. Give it."
            raise self.omission(Dowel.root_diameter, message)
        return root

    @property
    def has_own_washer(self) -> bool:
        return self.gives(WASHER_DIAMETER, WASHER_WIDTH, WASHER_LENGTH)
