"""A lag screw: its three lengths, its reference withdrawal value and its lead holes."""

from functools import partial

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common import fasteners
from calcreport.methods.common.fasteners import LENGTH_UNDER_HEAD, PENETRATION, Screw
from calcreport.methods.joint.fasteners.dowel import (
    BENDING_YIELD,
    NO_THREAD,
    WITHDRAWAL_VALUE,
    Dowel,
    DowelBearing,
    Withdrawal,
)
from calcreport.methods.joint.fasteners.embedment import EMBEDMENT, THREAD_EMBEDMENT, length_for_embedment
from calcreport.methods.joint.fasteners.steel import ScrewSteel
from calcreport.methods.joint.keys.concrete import FOR_BOLTS_ONLY
from calcreport.methods.joint.keys.steel import NOT_FOR_SCREWS
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds.editions import NDS, WASHERS
from calcreport.standards.nds.fastener_sizes import standard_size
from calcreport.standards.nds.lead_holes import lead_hole_for
from calcreport.units import INCH, POUND_PER_INCH, at_least, at_most

_TABLE_L2, _PENETRATION, _LEAD_HOLES = NDS.at("Table L2"), NDS.at("12.1.4.6"), NDS.at("12.1.4.2")
LEAST_PENETRATION = Formula("p_min = 4*D", "Minimum penetration", _PENETRATION)
BEARING_LENGTH = Formula("l_m = min(p - E/2, t_m)", "Bearing length, main", NDS.at("12.3.5.3"), optional={"t_m": 0})
WITHDRAWAL = Formula(
    "W = 1800*G**(3/2)*D**(3/4)",
    "Withdrawal per length of thread",
    NDS.at("Eq. 12.2-1"),
    {"W": POUND_PER_INCH, "D": INCH},
)


class LagScrew(Dowel, fasteners.LagScrew):
    SHORT_NOUN = "screw"
    MOST_SIDES = 1
    LARGEST_PULLED = 1.25  # as far as Table 12.2A goes
    ALWAYS_WITHDRAWAL = True
    INAPPLICABLE = (
        "exclude.pull_through",
        "main.material",
        "main.perpendicular_strength",
        *FOR_BOLTS_ONLY,
        *NOT_FOR_SCREWS,
    )
    DIMENSIONS, ROOT_TENSION = _TABLE_L2, NDS.at("12.2.1.4")

    embedment = EMBEDMENT
    thread_embedment = THREAD_EMBEDMENT
    withdrawal_value = WITHDRAWAL_VALUE

    _screw: Screw
    _p: Value
    _passed = 0.0  # the side member and the gap, for the drawing of a screw that is given by its thread

    @property
    def is_described_for_shear(self) -> bool:
        return not self.gives(THREAD_EMBEDMENT) or self.gives(LENGTH_UNDER_HEAD, EMBEDMENT)

    def install(self, work: Worksheet, joint: Joint) -> bool:
        self.require_washers(work, joint, "each head", None)
        if not self.is_described_for_shear:
            return self._install_by_its_thread(work, joint)
        washers = WASHERS if joint.side.material in ("wood", "panel") else None
        screw = self._screw = self.dimensions(
            work, _TABLE_L2, washers, partial(length_for_embedment, work, self, joint)
        )
        if joint.takes_lateral or standard_size(screw.D.magnitude):
            self.required_root(work)
        if not (self.thread_length or _is_listed(screw)):
            text = (
                f"No screw of this size and length is listed. Its thread is taken as {in_words(screw.T)}: confirm it."
            )
            work.note(Topic.WARNING, text, _TABLE_L2)
        if screw.t_w and self.has_own_washer and not self.washer_thickness:
            text = f"The washer is taken as {in_words(screw.t_w)} thick, like a standard one."
            work.note(Topic.WARNING, f"{text} A thicker one shortens the penetration: give fastener.washer_thickness.")
        self._p = self.embedment or self._length_in_main(work, joint)
        if at_most(self._p.magnitude, screw.E.magnitude):
            text = f"{in_words(screw.L)} puts no full thread in the main member. Use a longer screw."
            work.fail("Penetration", text, _PENETRATION)
            return False
        self.ask_for_the_thickness(work, joint)
        if self._passes_through(joint):
            work.note(Topic.WARNING, "The screw's point comes out of the far face of the main member.")
        self._lead_holes(work, joint)
        return True

    def bearing(self, work: Worksheet, joint: Joint) -> DowelBearing:
        t_m = joint.main.t if self._passes_through(joint) else None
        reason = "Only what lies inside the member counts." if t_m else ""
        p_e = work.solve(PENETRATION.named(source=_PENETRATION), reason, p=self._p, E=self._screw.E, t_m=t_m)
        l_m = work.solve(BEARING_LENGTH, p=self._p, E=self._screw.E, t_m=t_m)
        remedy = "The lateral value does not hold with less. Use a longer or thinner screw, or a thicker main member."
        work.limit("Penetration", work.solve(LEAST_PENETRATION, D=self.diameter), p_e, _PENETRATION, remedy)
        return DowelBearing(self.required_root(work), l_m, joint.t_s)

    def usual_yield_strength(self) -> tuple[Constant, str]:
        listed = standard_size(self.diameter.magnitude)
        D = listed.diameter if listed else self.diameter.magnitude
        if at_most(D, 1 / 4):
            return BENDING_YIELD.of("70000"), "A 1/4 in lag screw."
        if at_most(D, 5 / 16):
            return BENDING_YIELD.of("60000"), "A lag screw over 1/4 in, to 5/16 in."
        return BENDING_YIELD, "A lag screw over 5/16 in."

    def withdrawal(self, work: Worksheet, joint: Joint) -> Withdrawal | None:
        G, D, source = joint.main.G, self.diameter, NDS.at("12.2.1.2")
        if given := self.withdrawal_value:
            work.warn_if_above(given, WITHDRAWAL(G=G, D=D), WITHDRAWAL.source)
        W = work.result("W", given or work.solve(WITHDRAWAL, G=G, D=D))
        if l_t := self._thread(work, joint, source):
            return Withdrawal(W, l_t)
        return self.holds_nothing(work, joint, "Thread in the main member", NO_THREAD, source)

    @property
    def steel_rules(self) -> ScrewSteel:
        return ScrewSteel(self.diameter, self.required_root)

    def figure(self) -> figures.LagScrew:
        if self.is_described_for_shear:
            return self._screw.figure
        D, thread = self.diameter.magnitude, magnitude_of(self.thread_embedment) or 0
        return figures.LagScrew(D, thread + 0.6 * D + self._passed, thread + 0.6 * D, 0.6 * D, 0)

    def listed_root(self) -> tuple[str, str] | None:
        listed = standard_size(self.diameter.magnitude)
        return (listed.lag_root, f"{listed.name} in") if listed and listed.lag_root else None

    def _install_by_its_thread(self, work: Worksheet, joint: Joint) -> bool:
        if joint.takes_lateral:
            raise self.omission(LENGTH_UNDER_HEAD, "A lateral load needs it, or fastener.embedment.")
        self._passed = (magnitude_of(joint.side.t) or 0) + (magnitude_of(joint.gap) or 0)
        l_t = self.read(THREAD_EMBEDMENT.required())
        work.note(Topic.REQUIREMENT, f"At least {in_words(l_t)} of thread in the main member, not counting the tip.")
        self.ask_for_the_thickness(work, joint)
        if joint.main.t:
            work.maximum(
                "Thread in the main member",
                l_t,
                joint.main.t,
                GEOMETRY,
                "The member is not that thick.",
                in_working=False,
            )
        self._lead_holes(work, joint)
        return True

    def _length_in_main(self, work: Worksheet, joint: Joint) -> Value:
        screw = self._screw
        if joint.side.t:
            return screw.length_in_main(work, joint.side.t, joint.gap)
        work.note(Topic.REQUIREMENT, f"The screw's whole thread, {in_words(screw.T)}, in the main member.")
        return screw.T

    def _thread(self, work: Worksheet, joint: Joint, source: Source) -> Value | None:
        if not self.is_described_for_shear:
            return self.thread_embedment
        available = self._screw.thread_in_main(work, self._p, joint.main.t, source)
        if not (available and (claimed := self.thread_embedment)):
            return available
        work.maximum("Thread in the main member", claimed, available, source, "A screw of this length has no more.")
        return min(available, claimed, key=lambda length: length.magnitude)

    def _passes_through(self, joint: Joint) -> bool:
        return joint.main.t is not None and not at_most(self._p.magnitude, joint.main.t.magnitude)

    def _lead_holes(self, work: Worksheet, joint: Joint) -> None:
        assert joint.main.G
        formulas, reason = lead_hole_for(joint.main.G.magnitude)
        least = work.solve(formulas.least.named(source=_LEAD_HOLES), reason, D=self.diameter)
        most = work.solve(formulas.most.named(source=_LEAD_HOLES), D=self.diameter)
        work.result("lead_hole_min", least)
        work.result("lead_hole_max", most)
        thread = f"a lead hole of {least.text} to {in_words(most)} for the thread"
        work.note(Topic.REQUIREMENT, f"Bore {in_words(self.diameter)} for the shank, and {thread}.", _LEAD_HOLES)


def _is_listed(screw: Screw) -> bool:
    """Whether the length lies within those that the table lists for this diameter."""
    lengths = LagScrew.stock_lengths(screw.D.magnitude)
    return at_least(screw.L.magnitude, lengths[0]) and at_most(screw.L.magnitude, lengths[-1])
