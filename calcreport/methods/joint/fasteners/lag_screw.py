"""A lag screw: its penetration, bearing length and thread, its withdrawal value and its lead holes."""

from functools import partial

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant
from calcreport.engine.lengths import range_callout
from calcreport.engine.meaning import NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import magnitude_of, number
from calcreport.methods.common import fasteners, ranges
from calcreport.methods.common.fasteners import EMBEDMENT, LENGTH_UNDER_HEAD, PENETRATION, Screw
from calcreport.methods.joint.fasteners.dowel import DowelBearing, Withdrawal
from calcreport.methods.joint.fasteners.embedded import Embedded, thickness_entered
from calcreport.methods.joint.fasteners.steel import ScrewSteel
from calcreport.methods.joint.fasteners.threaded import Threaded
from calcreport.methods.joint.fasteners.washers import WasherKeys, Washers
from calcreport.methods.joint.keys.connection import LAG_SCREW_TABLES
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.spec.tables.fields import Length
from calcreport.standards import subjects
from calcreport.standards.nds import bending_yield, penetration, withdrawal
from calcreport.standards.nds.editions import WASHERS
from calcreport.standards.nds.fastener_sizes import LAG_SCREWS, standard_size
from calcreport.standards.nds.lead_holes import LAG_SCREW_HOLES, lead_hole_for
from calcreport.units import at_least, at_most

THREAD_EMBEDMENT = number(
    Length,
    "T_m",
    "Thread embedment",
    "a lag screw's thread in the main member, without its tip; enough for withdrawal alone",
    usual=ranges.lengths(0.5, 24),
    examples=("1 in", "2 in"),
    resizing="with_length",
)
_THREAD_CHECK = "Thread in the main member"


class LagScrew(Embedded, Threaded, WasherKeys, fasteners.LagScrew):
    SHORT_NOUN = "screw"
    TABLES = LAG_SCREW_TABLES
    MAX_SIDES = 1
    MAX_DIAMETER_IN_WITHDRAWAL = 1.25  # as far as Table 12.2A goes
    ALWAYS_SHOWS_WITHDRAWAL = True
    DIMENSIONS, TENSION_CLAUSE = LAG_SCREWS, withdrawal.LAG_SCREW_ROOT

    embedment = EMBEDMENT
    thread_embedment = THREAD_EMBEDMENT

    _screw: Screw
    _p: Value  # the length in the main member
    _outside_main = 0.0  # the side member and the gap, for drawing a screw that is given by its thread

    @property
    def is_described_for_shear(self) -> bool:
        return not self.gives(THREAD_EMBEDMENT) or self.gives(LENGTH_UNDER_HEAD, EMBEDMENT)

    def install(self, work: Worksheet, joint: Assembly) -> bool:
        self.washers(joint).require(work, "each head", None)
        if not self.is_described_for_shear:
            return self._install_by_thread(work, joint)
        washers = WASHERS if joint.side.material in ("wood", "panel") else None
        with work.printing_if_used():
            length = partial(self.length_for_embedment, work, joint)
            screw = self._screw = self.dimensions(work, LAG_SCREWS, washers, length)
        if joint.takes_lateral or standard_size(screw.D.magnitude):
            self.required_root(work)
        self._warn_of_assumed_sizes(work, joint)
        self._p = self.embedment or self._length_in_main(work, joint)
        if at_most(self._p.magnitude, screw.E.magnitude):
            finding, advice = f"{in_words(screw.L)} puts no full thread in the main member.", "Use a longer screw."
            work.fail(
                "Penetration", finding, penetration.LAG_SCREWS, id="penetration", keys=self._p.keys, advice=advice
            )
            return False
        self.require_main_thickness(work, joint)
        if self._passes_through(joint):
            work.note(Topic.WARNING, "The screw's point comes out of the far face of the main member.")
        self._lead_holes(work, joint)
        return True

    def bearing(self, work: Worksheet, joint: Assembly) -> DowelBearing:
        t_m, source = joint.main.t if self._passes_through(joint) else None, penetration.LAG_SCREWS
        reason = "Only the length inside the member counts." if t_m else ""
        t = t_m and thickness_entered(work, joint.main, self._p)
        p_e = work.solve(PENETRATION.named(source=source), reason, p=self._p, E=self._screw.E, t_m=t)
        l_m = work.solve(penetration.LAG_SCREW_BEARING, p=self._p, E=self._screw.E, t_m=t_m)
        p_min = work.solve(penetration.LAG_SCREW_MINIMUM, D=self.diameter)
        finding = "The lateral value does not apply with less."
        advice = "Use a longer or thinner screw, or a thicker main member."
        work.limit("Penetration", p_min, p_e, source, finding, id="penetration", advice=advice)
        return DowelBearing(self.required_root(work), l_m, joint.t_s)

    def bending_yield(self) -> tuple[Constant, str]:
        return bending_yield.of_lag_screw(self.diameter.magnitude)

    def listed_root(self) -> tuple[str, str] | None:
        listed = standard_size(self.diameter.magnitude)
        return (listed.lag_root, f"{listed.name} in") if listed and listed.lag_root else None

    def withdrawal(self, work: Worksheet, joint: Assembly) -> Withdrawal | None:
        W = self.reference_withdrawal(work, joint, withdrawal.LAG_SCREW)
        if l_t := self._thread_in_main(work, joint):
            return Withdrawal(W, l_t)
        self.report_no_thread(work, joint, withdrawal.LAG_SCREW_THREAD)
        return None

    def washers(self, joint: Assembly) -> Washers:
        return Washers(self, [joint.side])

    @property
    def steel_rules(self) -> ScrewSteel:
        return ScrewSteel(self.diameter, self.required_root)

    def figure(self, work: Worksheet) -> figures.LagScrew:
        if self.is_described_for_shear:
            return self._screw.figure
        D, thread = self.diameter.magnitude, magnitude_of(self.thread_embedment) or 0
        return figures.LagScrew(D, thread + 0.6 * D + self._outside_main, thread + 0.6 * D, 0.6 * D, 0)

    def _warn_of_assumed_sizes(self, work: Worksheet, joint: Assembly) -> None:
        screw = self._screw
        lengths = self.stock_lengths(screw.D.magnitude)
        is_listed = at_least(screw.L.magnitude, lengths[0]) and at_most(screw.L.magnitude, lengths[-1])
        if not (self.thread_length or is_listed):
            text = f"No screw of this size and length is listed. Confirm that its thread is {in_words(screw.T)}."
            work.note(Topic.WARNING, text, LAG_SCREWS)
        if screw.t_w and self.washers(joint).longest_given_side and not self.washer_thickness:
            text = f"The washer is assumed to be {in_words(screw.t_w)} thick, like a standard one."
            work.note(
                Topic.WARNING,
                f"{text} A thicker one shortens the penetration.",
                advice="Give fastener.washer_thickness.",
            )

    def _install_by_thread(self, work: Worksheet, joint: Assembly) -> bool:
        if joint.takes_lateral:
            advice = "A lateral load needs it, or fastener.embedment."
            raise self.omission(LENGTH_UNDER_HEAD, advice, keys=self.paths(EMBEDMENT))
        self._outside_main = (magnitude_of(joint.side.t) or 0) + (magnitude_of(joint.gap) or 0)
        l_t = self.read(THREAD_EMBEDMENT.required())
        work.specify(
            subjects.FASTENERS, f"{work.callout(l_t, 'min')} of thread in the main member, not counting the tip."
        )
        self.require_main_thickness(work, joint)
        if t_m := joint.main.t:
            finding = "The member is not that thick."
            work.maximum(_THREAD_CHECK, l_t, t_m, GEOMETRY, finding, id="thread_in_main_member", in_working=False)
        self._lead_holes(work, joint)
        return True

    def _length_in_main(self, work: Worksheet, joint: Assembly) -> Value:
        screw = self._screw
        if joint.side.t:
            return screw.length_in_main(work, joint.side.t, joint.gap)
        work.specify(subjects.FASTENERS, f"The screw's whole thread, {work.callout(screw.T)}, in the main member.")
        return screw.T

    def _thread_in_main(self, work: Worksheet, joint: Assembly) -> Value | None:
        if not self.is_described_for_shear:
            return self.thread_embedment
        source = withdrawal.LAG_SCREW_THREAD
        available = self._screw.thread_in_main(work, self._p, joint.main.t, source)
        if not (available and (claimed := self.thread_embedment)):
            return available
        finding = "A screw of this length has no more."
        work.maximum(_THREAD_CHECK, claimed, available, source, finding, id="thread_in_main_member")
        return min(available, claimed, key=lambda length: length.magnitude)

    def _passes_through(self, joint: Assembly) -> bool:
        return joint.main.t is not None and not at_most(self._p.magnitude, joint.main.t.magnitude)

    def _lead_holes(self, work: Worksheet, joint: Assembly) -> None:
        assert joint.main.G
        (smallest, largest), reason = lead_hole_for(joint.main.G.magnitude)
        with work.printing_if_used():
            d_min = work.result("lead_hole_min", work.solve(smallest, reason, D=self.diameter), NEITHER)
            d_max = work.result("lead_hole_max", work.solve(largest, D=self.diameter), NEITHER)
        thread = range_callout(d_min.magnitude, d_max.magnitude, work.system)
        work.specify(
            subjects.HOLES,
            f"{work.callout(self.diameter)} for the shank, and a lead hole of {thread} for the thread.",
            LAG_SCREW_HOLES,
        )
