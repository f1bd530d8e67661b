"""What nails and wood screws share: their lengths, their bending strength, and the head pulling through."""

from typing import ClassVar

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.keys.declaring import flag
from calcreport.methods.common.fasteners import LENGTH_IN_MAIN, LENGTH_UNDER_HEAD, THREAD
from calcreport.methods.joint.fasteners.dowel import (
    BENDING_YIELD,
    HEAD_DIAMETER,
    NO_THREAD,
    PULL_THROUGH_VALUE,
    WITHDRAWAL_VALUE,
    WITHOUT_WASHERS,
    Dowel,
    DowelBearing,
    Withdrawal,
)
from calcreport.methods.joint.fasteners.embedment import EMBEDMENT, length_for_embedment
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.standards.nds.editions import NDS
from calcreport.units import INCH, LENGTH, POUND, at_least, at_most

_TABLE_I1 = BENDING_YIELD.source
_YIELD_STRENGTHS = {0.142: "100000", 0.177: "90000", 0.236: "80000", 0.273: "70000", 0.344: "60000", 0.375: "45000"}
_UNDER_THE_TABLE = _TABLE_I1.inferred("The table starts at 0.099 in. Its first value is extended to thinner nails.")
_LENGTHS = NDS.at("12.3.5.3")
TIP = Formula("E = 2*D", "Tip length", _LENGTHS)
INTO_THE_FAR_SIDE = Formula("p_s = L - t_s - t_m - 2*g", "Length in the far side member", GEOMETRY, optional={"g": 0})
INSIDE = Formula("p_i = min(p, t)", "Penetration", GEOMETRY)
BEARING_LENGTH = Formula("l_m = p - E/2", "Bearing length, main", _LENGTHS)
BEARING_LENGTH_THROUGH = Formula("l_m = t - max(E - (p - t), 0)/2", BEARING_LENGTH.label, _LENGTHS)
_FAR_SIDE = NDS.at("12.3.8").inferred("Recalled: with unequal sides, the lesser bearing length holds for both.")
THREAD_INSIDE = Formula("p_t = p_i - max(p - T, 0)", "Thread in the main member, with the tip", NDS.at("12.2"))
LEAST_PENETRATION = Formula("p_min = 6*D", "Minimum penetration", NDS.at("12.1"))
PULL_THROUGH = Formula(
    "W_H = 690*pi*D_H*G**2*min(t, 2.5*D_H)",
    "Head pull-through",
    NDS.at("Eq. 12.2-6"),
    {"W_H": POUND, "D_H": INCH, "t": INCH},
)
_THICK_SIDE = NDS.at("Table 12.2F").inferred("The table ends at 1 1/2 in. A thicker side member is given no more.")
_PANEL_GRAVITIES = {"osb": "0.50", "plywood-structural-1": "0.50", "plywood": "0.42"}


class SmallDowel(Dowel):
    HAS_POINT = True
    MOST_SIDES = 2
    ALWAYS_WITHDRAWAL = True
    SMALLEST, LARGEST, LARGEST_PULLED = 0.092, 0.375, 0.375
    STOCK_DIAMETERS = ()
    INAPPLICABLE = WITHOUT_WASHERS
    PENETRATION: ClassVar[Source]
    WITHDRAWAL: ClassVar[Source]

    length = LENGTH_UNDER_HEAD
    embedment = EMBEDMENT
    thread_length = THREAD
    head_diameter = HEAD_DIAMETER
    withdrawal_value = WITHDRAWAL_VALUE
    pull_through_value = PULL_THROUGH_VALUE
    bored = flag("Bored holes", "Whether holes are bored, which eases the advised distances", harmless=True)

    L: Value
    p: Value
    p_inside: Value

    def listed_head(self, work: Worksheet) -> Value | None:
        return None

    def listed_length(self, work: Worksheet) -> Value | None:
        return None

    def reference_withdrawal(self, G: Value | None) -> tuple[Formula, str]:
        """With the reason for it."""
        raise NotImplementedError

    def holding_length(self, work: Worksheet) -> Value | None:
        """None if nothing that holds lies in the main member."""
        raise NotImplementedError

    def yield_diameter(self, work: Worksheet) -> Value:
        return self.diameter

    def install(self, work: Worksheet, joint: Joint) -> bool:
        if joint.side.n_s and not (joint.side.is_wood or joint.side.material == "panel"):
            raise joint.side.keys.refusal(MemberKeys.count, f"a {self.NOUN} cannot end in a steel plate. Give 1.")
        if "concrete" in joint.materials:
            raise joint.side.keys.refusal(MemberKeys.material, f"a {self.NOUN} is not driven through concrete.")
        if joint.side.t is None and not self.embedment:
            raise self.omission(EMBEDMENT, "With no side member, give the length in the main member.")
        length = length_for_embedment(work, self, joint, None) or self.length or self.listed_length(work)
        self.L = length or self.read(LENGTH_UNDER_HEAD.required())
        return self.penetrate(work, joint)

    def penetrate(self, work: Worksheet, joint: Joint) -> bool:
        t_m = joint.main.t
        self.p = self.embedment or work.solve(LENGTH_IN_MAIN, L=self.L, t_s=joint.t_s, t_w=None, g=joint.gap)
        if at_most(self.p.magnitude, 0):
            work.fail(
                "Penetration", f"{in_words(self.L)} does not reach the main member. Use a longer one.", self.PENETRATION
            )
            return False
        self.p_inside = self.p
        if t_m and not at_most(self.p.magnitude, t_m.magnitude):
            self.p_inside = work.solve(INSIDE, "Only what lies inside the member counts.", p=self.p, t=t_m)
        self.ask_for_the_thickness(work, joint)
        return True

    def bearing(self, work: Worksheet, joint: Joint) -> DowelBearing:
        D, d, E = self.diameter, self.yield_diameter(work), work.solve(TIP, D=self.diameter)
        if not joint.side.n_s:
            self.check_penetration(work, self.p_inside)
            return DowelBearing(d, _bearing_length(work, self.p, E, joint.main.t, "l_m", "main"), joint.t_s)
        t_m, t_s = joint.main.keys.read(MemberKeys.thickness.required()), joint.t_s
        p_s = work.solve(INTO_THE_FAR_SIDE, L=self.L, t_s=t_s, t_m=t_m, g=joint.gap)
        if at_most(p_s.magnitude, D.magnitude):
            raise self.refusal(
                LENGTH_UNDER_HEAD,
                f"{in_words(self.L)} does not reach into the far side member. "
                f"Use a longer {self.NOUN}, or give side.count = 1.",
            )
        if not self.is_clinched(work, joint, p_s):
            inside = p_s if at_most(p_s.magnitude, t_s.magnitude) else work.solve(INSIDE.named("p_s_i"), p=p_s, t=t_s)
            self.check_penetration(work, inside)
        return DowelBearing(d, t_m, _bearing_length(work, p_s, E, t_s, "l_s", "far side", _FAR_SIDE))

    def is_clinched(self, work: Worksheet, joint: Joint, p_s: Value) -> bool:
        return False

    def check_penetration(self, work: Worksheet, provided: Value, source: Source | None = None) -> None:
        minimum = work.solve(LEAST_PENETRATION.named(source=self.PENETRATION), D=self.diameter)
        remedy = f"The lateral value does not hold with less. Use a longer {self.NOUN}, or a thicker member."
        work.limit("Penetration", minimum, provided, source or self.PENETRATION, remedy)

    def usual_yield_strength(self) -> tuple[Constant, str]:
        D = self.diameter.magnitude
        most = next((most for most in _YIELD_STRENGTHS if at_most(D, most)), 0.375)
        source = _TABLE_I1 if at_least(D, 0.099) else _UNDER_THE_TABLE
        return BENDING_YIELD.of(_YIELD_STRENGTHS[most], source), f"A {self.NOUN} of this diameter."

    def withdrawal(self, work: Worksheet, joint: Joint) -> Withdrawal | None:
        if joint.main.end_grain:
            text = f"A {self.NOUN} may not be pulled from end grain."
            return self.holds_nothing(work, joint, "Withdrawal from end grain", text, self.WITHDRAWAL)
        G, (formula, reason) = joint.main.G, self.reference_withdrawal(joint.main.G)
        if given := self.withdrawal_value:
            work.warn_if_above(given, formula(G=G, D=self.diameter), formula.source)
        W = work.result("W", given or work.solve(formula, reason, G=G, D=self.diameter))
        if p_t := self.holding_length(work):
            return Withdrawal(W, p_t)
        return self.holds_nothing(work, joint, "Thread in the main member", NO_THREAD, self.WITHDRAWAL)

    def thread_inside(self, work: Worksheet, T: Value) -> Value | None:
        if not at_most(T.magnitude, self.L.magnitude) and self.thread_length:
            raise self.refusal(
                THREAD, f"{in_words(T)} is longer than the {self.NOUN}. Give at most {in_words(self.L)}."
            )
        lengths = {"p_i": self.p_inside, "p": self.p, "T": T}
        return (
            None
            if at_most(THREAD_INSIDE(**lengths), 0)
            else work.solve(THREAD_INSIDE.named(source=self.WITHDRAWAL), **lengths)
        )

    def pull_through(self, work: Worksheet, joint: Joint) -> Value | None:
        side, source = joint.side, PULL_THROUGH.source
        if side.material not in ("wood", "panel") or joint.excludes(
            work, Exclusions.pull_through, PULL_THROUGH.label, source
        ):
            return None
        D_H, t = self.head_diameter or self.listed_head(work), joint.t_s
        is_covered = (
            D_H and at_least(D_H.magnitude, 0.234) and at_most(D_H.magnitude, 0.5) and at_least(t.magnitude, 5 / 16)
        )
        if self.pull_through_value:
            return self.pull_through_value
        if not is_covered:
            text = "The equation does not cover this head and side member. Give fastener.pull_through_value."
            work.not_checked(
                PULL_THROUGH.label, text if D_H else "Give fastener.head_diameter.", source, joint.is_pulled
            )
            return None
        gravity = _PANEL_GRAVITIES.get(side.keys.material or "", "")
        G = side.G or work.constant(
            Constant("G_s", gravity, "Specific gravity, side", NDS.at("Table 12.3.3B")), "For this panel."
        )
        if not at_most(t.magnitude, 1.5):
            t = work.constant(Constant("t_ns", "1.5", "Thickness that counts", _THICK_SIDE, LENGTH))
        return work.solve(PULL_THROUGH, D_H=D_H, G=G, t=t)

    def under_washers(self, joint: Joint) -> list[Member]:
        return []

    def drawn_head(self) -> float:
        head = self.as_given(HEAD_DIAMETER) or self.listed_head(self._work.draft())
        return head.magnitude if head else 2.2 * self.diameter.magnitude


def _bearing_length(
    work: Worksheet, p: Value, E: Value, t: Value | None, symbol: str, member: str, source: Source | None = None
) -> Value:
    label = f"Bearing length, {member}"
    if t and not at_most(p.magnitude, t.magnitude):
        reason = "The point comes through; half of the tip that is still inside is deducted."
        return work.solve(BEARING_LENGTH_THROUGH.named(symbol, label, source), reason, t=t, E=E, p=p)
    if at_most(p.magnitude, E.magnitude / 2):
        raise refusal("fastener.length", "puts only the tip in the main member. Use a longer fastener.")
    return work.solve(BEARING_LENGTH.named(symbol, label, source), p=p, E=E)
