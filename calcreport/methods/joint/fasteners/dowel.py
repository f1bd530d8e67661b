"""The questions that the checks ask of a dowel-type fastener. Each kind of fastener answers them for itself."""

from collections.abc import Callable
from typing import Annotated, ClassVar, NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.lengths import fastener_size
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import number
from calcreport.methods.common import fasteners
from calcreport.methods.common.fastener_sizes import called_size
from calcreport.methods.common.fasteners import LENGTH_UNDER_HEAD, SIZE, YIELD_STRENGTH
from calcreport.methods.common.situation import fastener_callout
from calcreport.methods.joint.fasteners.steel import FastenerSteel
from calcreport.methods.joint.fasteners.washers import Washers
from calcreport.methods.joint.keys.connection import Connection, FastenerTables
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.methods.joint.members.member import Member
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Measured
from calcreport.standards.nds import connection_factors, spacing
from calcreport.standards.nds.connection_factors import Factor
from calcreport.standards.nds.spacing import DistanceRule
from calcreport.standards.nds.yield_modes import is_small
from calcreport.units import KSI, LINE_LOAD, STRESS

PerLength = Annotated[Quantity, Measured(LINE_LOAD)]


class FastenerLimit(NamedTuple):
    """A strength of one fastener that does not depend on the load's duration."""

    id: str
    name: str
    capacity: Value
    source: Source
    part: str = "steel"  # the material that it counts under on page 1


class DowelBearing(NamedTuple):
    """The diameter and the lengths that bear on the members."""

    D: Value  # the root, where threads bear
    l_m: Value
    l_s: Value  # in one side member


class Withdrawal(NamedTuple):
    """The reference withdrawal value per length, and the length that holds."""

    W: Value
    l_t: Value


class Dowel(fasteners.Fastener):
    """A bolt, screw or nail. A subclass declares its own keys, and overrides the answers that differ for it."""

    SHORT_NOUN: ClassVar[str]
    TABLES: ClassVar[FastenerTables]  # the keys that it adds to the joint's other tables
    MAX_SIDES: ClassVar[int]
    MIN_DIAMETER: ClassVar[float] = 0.25
    MAX_DIAMETER: ClassVar[float] = 1
    MAX_DIAMETER_IN_WITHDRAWAL: ClassVar[float] = 1
    NEEDS_MAIN_THICKNESS: ClassVar[bool]
    AXIAL_HEADING: ClassVar[str]
    ALWAYS_SHOWS_WITHDRAWAL: ClassVar[bool] = False  # even if no load pulls on it
    COMBINED: ClassVar[Formula] = connection_factors.COMBINED_ON_A_SCREW

    yield_strength = YIELD_STRENGTH.overriding()
    slip_modulus = number(
        PerLength,
        "gamma",
        "Load/slip modulus",
        "for group action, in place of the NDS's",
        depends_on="fastener.diameter side.material",
        harmless=True,
    ).overriding()

    # Its size and installation

    def read_size(self, work: Worksheet) -> Value:
        """Return the diameter, which may come from a size given by name, such as 16d common."""
        if (size := self.read(SIZE)) and (name := called_size(size).name):
            self.diameter = self.diameter_by_name(work, name)
        return self.diameter

    def diameter_by_name(self, work: Worksheet, name: str) -> Value:
        finding = f'"{name}" is not a size of {self.NOUN}.'
        raise self.refusal(SIZE, finding, 'Give one such as 1/2" x 6".', id="unknown_name")

    def refuse_members(self, calc: Connection) -> None:
        """Raise SpecError if this kind of fastener cannot join the members as they are described."""

    @property
    def is_described_for_shear(self) -> bool:
        return True

    def recess(self, work: Worksheet, thickness: Callable[[], Value]) -> Value | None:
        """Return the depth at each face of the joint in which it does not bear. `thickness` calculates the joint's."""
        return None

    def install(self, work: Worksheet, joint: Assembly) -> bool:
        """Calculate its lengths and holes. Return False, with a failed check, if it cannot join the members."""
        raise NotImplementedError

    def listed_length(self, work: Worksheet) -> Value | None:
        """Return the length of a size that is given by name, if it has one."""
        return None

    def callout(self, work: Worksheet) -> str:
        """Name one fastener as a drawing does."""
        size = self.as_given(SIZE)
        name = called_size(size).name if size else ""
        length = self.as_given(LENGTH_UNDER_HEAD) or self.listed_length(work.draft())
        sizes = self.diameter.magnitude, length.magnitude if length else None
        if not name:
            return fastener_callout(work, self.NOUN, *sizes)
        return f"{name} ({fastener_size(*sizes, work.system)}) {self.NOUN}"

    def specification(self, work: Worksheet) -> str:
        """State what else the drawings must say of the fastener."""
        F_yb = self.as_given(Dowel.yield_strength) or self.bending_yield()[0]
        return f"Bending yield strength {work.words(F_yb.magnitude, STRESS, KSI)} min."

    def figure(self, work: Worksheet) -> figures.Bolt | figures.LagScrew | figures.Nail | figures.WoodScrew:
        raise NotImplementedError

    # Lateral load

    def bearing(self, work: Worksheet, joint: Assembly) -> DowelBearing:
        """Calculate the diameter and lengths that bear, and check the penetration."""
        raise NotImplementedError

    def bending_yield(self) -> tuple[Constant, str]:
        """Return the tabulated bending yield strength, and the reason for it."""
        raise NotImplementedError

    def reported_lateral(self, work: Worksheet, joint: Assembly) -> Value | None:
        """Return a maker's reference lateral value, if one replaces the yield equations."""
        return None

    def lateral_factors(self, work: Worksheet, joint: Assembly) -> dict[str, Value]:
        """Return the adjustment factors that only this kind has, by their symbols."""
        return {}

    def steel_in_shear(self, work: Worksheet, joint: Assembly) -> FastenerLimit | None:
        """Return a maker's rating of its steel in shear, if it takes one."""
        return None

    def hole(self, work: Worksheet) -> Value:
        """Return the width that it removes from a member's section."""
        return self.diameter

    def tear_out_thickness(self, joint: Assembly, wood: Member, dowel: DowelBearing) -> Value | None:
        """Return the thickness of a member that would tear out ahead of it."""
        return wood.t_checked

    # Axial load

    def has_axial_value(self, work: Worksheet, joint: Assembly) -> bool:
        """Return whether a joint with no load has the inputs for an axial capacity."""
        raise NotImplementedError

    def withdrawal(self, work: Worksheet, joint: Assembly) -> Withdrawal | None:
        """Calculate its hold in the main member. Return None if it has none."""
        return None

    def is_anchored_by(self, withdrawal: Withdrawal | None) -> bool:
        """Return whether it is held in the main member, given what `withdrawal` returned."""
        raise NotImplementedError

    def withdrawal_factors(self, work: Worksheet, joint: Assembly) -> dict[str, Value]:
        return {}

    def pull_through(self, work: Worksheet, joint: Assembly) -> Value | None:
        """Calculate the reference pull-through value of a head that has no washer."""
        return None

    def steel_in_tension(self, work: Worksheet, joint: Assembly) -> FastenerLimit | None:
        return None

    def washers(self, joint: Assembly) -> Washers | None:
        """Return the washers through which a pull bears on the members, if it has any."""
        return None

    def publish_washer_bearing(self, work: Worksheet, capacity: Value) -> None:
        work.result("washer_bearing", capacity, CAPACITY)

    def not_checked(self, joint: Assembly) -> list[str]:
        """List what is not checked for this kind in particular."""
        return []

    # Service conditions and distances

    def reported_wet_service(self, joint: Assembly) -> Value | None:
        """Return a maker's wet service factor, if one replaces the NDS's."""
        return None

    def wet_withdrawal(self, joint: Assembly) -> Factor:
        return connection_factors.wet_service_axial(joint.keys.service.moisture)

    @property
    def has_binding_distances(self) -> bool:
        """Whether its distances are required, rather than advised."""
        return not is_small(self.diameter)

    @property
    def has_bored_holes(self) -> bool:
        return True

    def reported_distance(self, name: str) -> DistanceRule | None:
        """Return a maker's minimum for the distance with this key, if one replaces the NDS's tables."""
        return None

    def unreported_key(self, name: str) -> str:
        """Return the key of a maker's minimum for this distance, if it takes one that is not given."""
        return ""

    def withdrawal_distances(self) -> Source:
        """Return the source of its distances when it is only pulled."""
        return spacing.WITHDRAWAL

    def needs_withdrawal_distances(self, joint: Assembly) -> bool:
        """Return whether the distances for withdrawal apply as well as those for a lateral load."""
        return False

    @property
    def steel_rules(self) -> FastenerSteel:
        return FastenerSteel(self.diameter)
