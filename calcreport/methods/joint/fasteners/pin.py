"""A drift pin: a plain steel dowel, with no head, thread or washer."""

from collections.abc import Callable

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common import fasteners
from calcreport.methods.joint.fasteners.dowel import Dowel, DowelBearing, Withdrawal
from calcreport.methods.joint.fasteners.steel import PinSteel
from calcreport.methods.joint.keys.connection import PIN_TABLES, Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.keys.slots import COUNTERSINK
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.methods.joint.members.stack import specify_countersink
from calcreport.spec import limits
from calcreport.standards import subjects
from calcreport.standards.nds import bending_yield
from calcreport.standards.nds.connection_factors import DRIFT_PIN
from calcreport.standards.nds.fastener_sizes import PIN_HOLES
from calcreport.units import at_least

SHORTFALL = Formula("c_pin = (t - L)/2", "Pin's shortfall at each face", GEOMETRY)
_NO_HOLD = DRIFT_PIN.source.inferred(
    Rule("R246", "A drift pin is given no withdrawal value, and bolts must hold the members together.")
)


class Pin(Dowel, fasteners.Bolt):
    TYPE, NOUN, SHORT_NOUN = "pin", "drift pin", "pin"
    TABLES = PIN_TABLES
    MAX_SIDES = limits.MEMBERS
    NEEDS_MAIN_THICKNESS = True
    AXIAL_HEADING = "Axial load"

    length = fasteners.LENGTH_UNDER_HEAD.named(label="Length")
    countersink = COUNTERSINK

    @classmethod
    def members_with_washers(cls, side_count: int) -> tuple[str, ...]:
        return ()

    def refuse_members(self, calc: Connection) -> None:
        for member in (calc.main, calc.side):
            if member.as_given(MemberKeys.material) == "concrete":
                finding, advice = "A drift pin is not an anchor.", 'Give type = "bolt".'
                raise member.refusal(MemberKeys.material, finding, advice, keys=["type"], id="unsupported")

    def recess(self, work: Worksheet, thickness: Callable[[], Value]) -> Value | None:
        c, L = self.countersink, self.length
        if not L:
            return c
        t = thickness()
        if at_least(L.magnitude, t.magnitude - 2 * (magnitude_of(c) or 0)):
            return c
        return work.solve(SHORTFALL, t=t, L=L)

    def install(self, work: Worksheet, joint: Assembly) -> bool:
        D = self.diameter.magnitude
        work.specify(subjects.HOLES, f"{work.callout(D - 1 / 32)} to {work.callout(D)} in diameter in wood", PIN_HOLES)
        if "steel" in joint.materials:
            work.specify(subjects.HOLES, f"{work.callout(D + 1 / 16, 'max')} in steel")
        specify_countersink(work, self.countersink)
        ends = "to the countersinks" if self.countersink else "from face to face"
        work.specify(subjects.FASTENERS, "Centered in the joint" if self.length else f"Pins run {ends}")
        work.specify(subjects.ASSEMBLY, "Add bolts that hold the members together; they carry no load here", _NO_HOLD)
        return True

    def bearing(self, work: Worksheet, joint: Assembly) -> DowelBearing:
        assert joint.main.t
        return DowelBearing(self.diameter, joint.main.t, joint.t_s)

    def bending_yield(self) -> tuple[Constant, str]:
        return bending_yield.BENDING_YIELD, "A drift pin."

    def lateral_factors(self, work: Worksheet, joint: Assembly) -> dict[str, Value]:
        if joint.main.end_grain:
            finding, keys = "A drift pin has a lateral value only in side grain.", ["main.grain", "type"]
            work.fail("Pin in end grain", finding, DRIFT_PIN.source, id="pin_in_end_grain", keys=keys)
        return {"C_dp": work.constant(DRIFT_PIN, "Of a like bolt's value.", ["type"])}

    def has_axial_value(self, work: Worksheet, joint: Assembly) -> bool:
        return False

    def withdrawal(self, work: Worksheet, joint: Assembly) -> Withdrawal | None:
        finding, advice = "A drift pin has no head or nut, and holds no pull.", 'Give type = "bolt".'
        work.fail("Withdrawal", finding, _NO_HOLD, id="withdrawal", keys=["type"], advice=advice)
        return None

    def is_anchored_by(self, withdrawal: Withdrawal | None) -> bool:
        return False

    @property
    def steel_rules(self) -> PinSteel:
        return PinSteel(self.diameter)

    def figure(self, work: Worksheet) -> figures.Pin:
        length = self.as_given(Pin.length)
        return figures.Pin(self.diameter.magnitude, length=length and length.magnitude)
