"""What nails and wood screws share: their lengths, their bending strength, and head pull-through."""

from typing import ClassVar

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import flag
from calcreport.methods.common.fasteners import EMBEDMENT, LENGTH_IN_MAIN, LENGTH_UNDER_HEAD, THREAD, StandardFastener
from calcreport.methods.joint.fasteners.dowel import Dowel, DowelBearing, Withdrawal
from calcreport.methods.joint.fasteners.embedded import (
    HEAD_DIAMETER,
    PULL_THROUGH_VALUE,
    Embedded,
    length_inside,
)
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.standards.nds import bending_yield, dowel_bearing, penetration, withdrawal
from calcreport.standards.nds.nail_sizes import Listed
from calcreport.units import LENGTH, at_most

INTO_THE_FAR_SIDE = Formula("p_s = L - t_s - t_m - 2*g", "Length in the far side member", GEOMETRY, optional={"g": 0})
THREAD_INSIDE = Formula("p_t = p_i - max(p - T, 0)", "Thread in the main member, with the tip", GEOMETRY)
_ROUNDING = 0.002  # of a diameter typed beside its size


class SmallDowel(Embedded, StandardFastener):
    MAX_SIDES = 2
    ALWAYS_SHOWS_WITHDRAWAL = True
    MIN_DIAMETER, MAX_DIAMETER, MAX_DIAMETER_IN_WITHDRAWAL = 0.092, 0.375, 0.375
    STOCK_DIAMETERS = ()
    PENETRATION_CLAUSE: ClassVar[Source]
    WITHDRAWAL_CLAUSE: ClassVar[Source]

    length = LENGTH_UNDER_HEAD
    embedment = EMBEDMENT
    thread_length = THREAD
    head_diameter = HEAD_DIAMETER
    pull_through_value = PULL_THROUGH_VALUE
    bored = flag("Bored holes", "Whether holes are bored, which reduces the advised distances", harmless=True)

    L: Value
    p: Value  # the length beyond the side member
    p_inside: Value  # the part of that inside the main member

    def listed_head(self, work: Worksheet) -> Value | None:
        return None

    def withdrawal_equation(self) -> tuple[Formula, str]:
        """Return the equation for W, and the reason for it."""
        raise NotImplementedError

    def holding_length(self, work: Worksheet) -> Value | None:
        """Calculate the length that resists withdrawal. Return None if none of it is in the main member."""
        raise NotImplementedError

    def yield_diameter(self, work: Worksheet) -> Value:
        return self.diameter

    def is_clinched(self, work: Worksheet, joint: Assembly, p_s: Value) -> bool:
        return False

    @property
    def has_bored_holes(self) -> bool:
        return bool(self.bored)

    def listed_diameter(self, work: Worksheet, listed: Listed) -> Value:
        """Return the diameter of a size given by name. Refuse a typed diameter that disagrees with it."""
        given, size = self.as_given(Dowel.diameter), self.paths(StandardFastener.size)
        if given and abs(given.magnitude - float(listed.diameter)) > _ROUNDING:
            finding = f"The diameter of {listed.name} is {listed.diameter} in, not {given.typed}."
            raise self.refusal(Dowel.diameter, finding, "Keep one of the two.", keys=size, id="conflict")
        if given:
            return self.read(Dowel.diameter)
        diameter = Constant("D", listed.diameter, "Diameter", listed.source, LENGTH)
        return work.constant(diameter, f"For {listed.name}.", size)

    def install(self, work: Worksheet, joint: Assembly) -> bool:
        side = joint.side
        if side.n_s and side.material not in ("wood", "panel"):
            finding = f"A {self.NOUN} cannot end in a steel plate."
            raise side.keys.refusal(MemberKeys.count, finding, "Give 1.", id="unsupported")
        if "concrete" in joint.materials:
            finding = f"A {self.NOUN} is not driven through concrete."
            raise side.keys.refusal(MemberKeys.material, finding, id="unsupported")
        if side.t is None and not self.embedment:
            raise self.omission(EMBEDMENT, "With no side member, give the length in the main member.")
        length = self.length_for_embedment(work, joint, None) or self.length or self.listed_length(work)
        self.L = length or self.read(LENGTH_UNDER_HEAD.required())
        return self.penetrate(work, joint)

    def penetrate(self, work: Worksheet, joint: Assembly) -> bool:
        """Calculate the length in the main member. Return False, with a failed check, if there is none."""
        p = self.p = self.embedment or work.solve(LENGTH_IN_MAIN, L=self.L, t_s=joint.t_s, t_w=None, g=joint.gap)
        if at_most(p.magnitude, 0):
            finding, advice = f"{in_words(self.L)} does not reach the main member.", "Use a longer one."
            work.fail("Penetration", finding, self.PENETRATION_CLAUSE, id="penetration", keys=p.keys, advice=advice)
            return False
        self.p_inside = length_inside(work, p, joint.main.t, reason="Only the length inside the member counts.")
        self.require_main_thickness(work, joint)
        return True

    def bearing(self, work: Worksheet, joint: Assembly) -> DowelBearing:
        d, E = self.yield_diameter(work), work.solve(penetration.TIP, D=self.diameter)
        if not joint.side.n_s:
            self.check_penetration(work, self.p_inside)
            return DowelBearing(d, self._bearing_length(work, self.p, E, joint.main.t, "l_m", "main"), joint.t_s)
        t_m, t_s = joint.main.keys.read(MemberKeys.thickness.required()), joint.t_s
        p_s = work.solve(INTO_THE_FAR_SIDE, L=self.L, t_s=t_s, t_m=t_m, g=joint.gap)
        if at_most(p_s.magnitude, self.diameter.magnitude):
            finding = f"{in_words(self.L)} does not reach into the far side member."
            advice = f"Use a longer {self.NOUN}, or give side.count = 1."
            raise self.refusal(LENGTH_UNDER_HEAD, finding, advice, keys=["side.count"], id="conflict")
        if not self.is_clinched(work, joint, p_s):
            self.check_penetration(work, length_inside(work, p_s, t_s, "p_s_i"))
        return DowelBearing(
            d, t_m, self._bearing_length(work, p_s, E, t_s, "l_s", "far side", penetration.UNEQUAL_SIDES)
        )

    def check_penetration(self, work: Worksheet, provided: Value, source: Source | None = None) -> None:
        clause = self.PENETRATION_CLAUSE
        minimum = work.solve(penetration.NAIL_OR_SCREW_MINIMUM.named(source=clause), D=self.diameter)
        finding, advice = (
            "The lateral value does not apply with less.",
            f"Use a longer {self.NOUN}, or a thicker member.",
        )
        work.limit("Penetration", minimum, provided, source or clause, finding, id="penetration", advice=advice)

    def bending_yield(self) -> tuple[Constant, str]:
        return bending_yield.of_nail_or_wood_screw(self.diameter.magnitude, self.NOUN)

    def withdrawal(self, work: Worksheet, joint: Assembly) -> Withdrawal | None:
        source = self.WITHDRAWAL_CLAUSE
        if joint.main.end_grain:
            finding = f"A {self.NOUN} may not be pulled from end grain."
            if joint.is_pulled:
                work.fail("Withdrawal from end grain", finding, source, id="end_grain_withdrawal", keys=["main.grain"])
            else:
                work.remark(finding, source)
            return None
        W = self.reference_withdrawal(work, joint, *self.withdrawal_equation())
        if p_t := self.holding_length(work):
            return Withdrawal(W, p_t)
        self.report_no_thread(work, joint, source)
        return None

    def thread_inside(self, work: Worksheet, T: Value) -> Value | None:
        """Calculate the part of a thread of length `T` that is in the main member, if there is any."""
        if not at_most(T.magnitude, self.L.magnitude) and self.thread_length:
            finding = f"{in_words(T)} is longer than the {self.NOUN}."
            raise self.refusal(THREAD, finding, f"Give at most {in_words(self.L)}.", id="conflict")
        lengths = {"p_i": self.p_inside, "p": self.p, "T": T}
        if at_most(THREAD_INSIDE(**lengths), 0):
            return None
        return work.solve(THREAD_INSIDE.named(source=self.WITHDRAWAL_CLAUSE), **lengths)

    def pull_through(self, work: Worksheet, joint: Assembly) -> Value | None:
        side, name, source = joint.side, withdrawal.PULL_THROUGH.label, withdrawal.PULL_THROUGH.source
        if side.material not in ("wood", "panel") or joint.excludes(work, Exclusions.pull_through, name, source):
            return None
        D_H = self.head_diameter or self.listed_head(work)
        if self.pull_through_value:
            return self.pull_through_value
        if not (D_H and withdrawal.covers_pull_through(D_H, joint.t_s)):
            finding = "The equation does not cover this head and side member." if D_H else ""
            keys = self.paths(PULL_THROUGH_VALUE if D_H else HEAD_DIAMETER)
            work.not_checked(name, finding, source, joint.is_pulled, id="pull_through", keys=keys)
            return None
        G = side.G or dowel_bearing.panel_gravity(work, side.keys.material or "").depending_on("side.material")
        return withdrawal.pull_through(work, D_H, G, joint.t_s)

    def drawn_head(self, work: Worksheet) -> float:
        head = self.as_given(HEAD_DIAMETER) or self.listed_head(work.draft())
        return head.magnitude if head else 2.2 * self.diameter.magnitude

    def _bearing_length(
        self,
        work: Worksheet,
        p: Value,
        E: Value,
        t: Value | None,
        symbol: str,
        member: str,
        source: Source | None = None,
    ) -> Value:
        if at_most(p.magnitude, E.magnitude / 2) and (t is None or at_most(p.magnitude, t.magnitude)):
            raise self.refusal(LENGTH_UNDER_HEAD, "puts only the tip in the main member.", "Use a longer fastener.")
        return penetration.bearing_length(work, p, E, t, symbol, f"Bearing length, {member}", source)
