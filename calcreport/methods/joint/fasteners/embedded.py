"""What screws and nails share: they end in the main member, and resist a pull by withdrawal from it."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import REFERENCE
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import number
from calcreport.methods.common import ranges
from calcreport.methods.common.fasteners import EMBEDMENT, LENGTH_UNDER_HEAD
from calcreport.methods.joint.fasteners.dowel import Dowel, DowelBearing, PerLength, Withdrawal
from calcreport.methods.joint.keys.connection import Connection
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.methods.joint.members.member import Member
from calcreport.spec.tables.fields import Force, Length
from calcreport.standards import subjects
from calcreport.units import at_most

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

LENGTH_NEEDED = Formula(
    "L = p + t_s + t_w + g", "Length under the head", GEOMETRY, optional={"t_s": 0, "t_w": 0, "g": 0}
)
INSIDE = Formula("p_i = min(p, t)", "Penetration", GEOMETRY)
_PLIES = Formula("t_b = n_m*t_m", "Thickness of the plies behind", GEOMETRY)
LENGTH_KEYS = ("fastener.length", "side.thickness", "main.thickness")


class Embedded(Dowel):
    NEEDS_MAIN_THICKNESS = False
    AXIAL_HEADING = "Withdrawal"

    withdrawal_value = WITHDRAWAL_VALUE

    def refuse_members(self, calc: Connection) -> None:
        if calc.main.material:
            finding, advice = f"A {self.NOUN}'s point must be in wood.", "Give main.species instead."
            raise calc.main.refusal(MemberKeys.material, finding, advice, keys=["main.species"], id="unsupported")

    def tear_out_thickness(self, joint: Assembly, wood: Member, dowel: DowelBearing) -> Value | None:
        return dowel.l_m if wood.table == "main" else wood.t

    def has_axial_value(self, work: Worksheet, joint: Assembly) -> bool:
        return True

    def is_anchored_by(self, withdrawal: Withdrawal | None) -> bool:
        return withdrawal is not None

    def needs_withdrawal_distances(self, joint: Assembly) -> bool:
        return joint.has_pull_alone

    @property
    def has_listed_length(self) -> bool:
        return False

    def length_for_embedment(self, work: Worksheet, joint: Assembly, t_w: Value | None) -> Value | None:
        """Calculate the length under the head, if the fastener is given by its embedment."""
        if (p := self.read(EMBEDMENT)) is None:
            return None
        if self.gives(LENGTH_UNDER_HEAD) or self.has_listed_length:
            keys = self.paths(LENGTH_UNDER_HEAD)
            raise self.refusal(EMBEDMENT, "is given with a length.", "Keep one of the two.", keys=keys, id="conflict")
        work.specify(subjects.FASTENERS, f"Embedment in the main member, with the tip, {work.callout(p)}.")
        return work.solve(LENGTH_NEEDED, p=p, t_s=joint.side.t, t_w=t_w, g=joint.gap)

    def require_main_thickness(self, work: Worksheet, joint: Assembly) -> None:
        if joint.main.t is None and not joint.main.breadth:
            name, finding = f"{self.SHORT_NOUN.capitalize()} within the main member", "It is assumed to end inside."
            work.incomplete(name, finding, GEOMETRY, id="within_main_member", keys=["main.thickness"])

    def reference_withdrawal(self, work: Worksheet, joint: Assembly, equation: Formula, reason: str = "") -> Value:
        """Calculate and publish W, unless the engineer overrides it."""
        G, D = joint.main.G, self.diameter
        if given := self.withdrawal_value:
            work.warn_if_above(given, equation(G=G, D=D), equation.source)
        return work.result("W", given or work.solve(equation, reason, G=G, D=D), REFERENCE)

    def report_no_thread(self, work: Worksheet, joint: Assembly, source: Source) -> None:
        """Fail a pulled fastener whose thread all lies beyond the main member, or remark on one that is not pulled."""
        finding = "All the thread lies beyond the main member, so there is no withdrawal value."
        if joint.is_pulled:
            name, advice = "Thread in the main member", "Use a shorter fastener."
            work.fail(name, finding, source, id="thread_in_main_member", keys=LENGTH_KEYS, advice=advice)
        else:
            work.remark(finding, source)


def length_inside(work: Worksheet, p: Value, t: Value | None, symbol: str = "", reason: str = "") -> Value:
    """Return the part of a length `p` that lies inside a member of thickness `t`."""
    if t is None or at_most(p.magnitude, t.magnitude):
        return p
    return work.solve(INSIDE.named(symbol), reason, p=p, t=t)


def thickness_entered(work: Worksheet, main: Member, p: Value) -> Value | None:
    """Return the thickness that counts toward a minimum penetration: in a built-up beam, that of every ply behind."""
    if not (main.n_behind and main.t) or at_most(p.magnitude, main.t.magnitude):
        return main.t
    return work.solve(_PLIES, n_m=main.n_behind, t_m=main.t)
