"""A bolt: its hole, its length, and whether its body or its thread bears on the members."""

from collections.abc import Callable

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import flag, magnitude_of
from calcreport.methods.common import harmless
from calcreport.methods.common.fasteners import HOLE_DIAMETER, LENGTH_UNDER_HEAD, THREAD
from calcreport.methods.joint.fasteners.dowel import DowelBearing, FastenerLimit, Withdrawal
from calcreport.methods.joint.fasteners.steel import BoltKeys, BoltSteel, grip_of
from calcreport.methods.joint.fasteners.threaded import Threaded
from calcreport.methods.joint.fasteners.washers import WasherKeys, Washers
from calcreport.methods.joint.keys.connection import BOLT_TABLES
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.slots import COUNTERSINK
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.methods.joint.members.stack import specify_countersink
from calcreport.spec import limits
from calcreport.standards import subjects
from calcreport.standards.nds import bending_yield, spacing
from calcreport.standards.nds import fastener_sizes as sizes
from calcreport.standards.nds.editions import WASHERS
from calcreport.standards.nds.withdrawal import ROOT_TENSION
from calcreport.standards.nds.yield_modes import THREADS
from calcreport.units import LENGTH, at_least, at_most

GRIP = Formula(
    "l_g = t_w + n_s*t_s + n_v*g + n_m*t_m", "Grip", GEOMETRY, optional={"t_w": 0, "n_s": 1, "n_m": 1, "n_v": 1, "g": 0}
)
SHORTEST = Formula(
    "L = l_g + D",
    "Shortest bolt that fits",
    sizes.BOLTS.inferred(
        Rule(
            "R24",
            "Where a bolt's length is not given, one diameter is allowed for the nut and its washer, which puts "
            "the most thread in the wood.",
        )
    ),
)
THREAD_IN_GRIP = Formula("l_th = max(l_g - (L - T), 0)", "Thread within the grip", GEOMETRY)
_ONLY_PULLED = spacing.WITHDRAWAL.inferred(
    Rule("R25", "The NDS has no distances for bolts that are only pulled. Those for lag screws in withdrawal are used.")
)
_ROUNDING = 0.002  # of a hole typed in decimals or millimeters


class Bolt(Threaded, WasherKeys, BoltKeys):
    SHORT_NOUN = "bolt"
    TABLES = BOLT_TABLES
    MAX_SIDES = limits.MEMBERS
    NEEDS_MAIN_THICKNESS = True
    AXIAL_HEADING = "Axial load"
    DIMENSIONS, TENSION_CLAUSE = sizes.BOLTS, ROOT_TENSION.source

    length = LENGTH_UNDER_HEAD
    thread_length = THREAD
    hole_diameter = HOLE_DIAMETER
    countersink = COUNTERSINK
    threads_in_bearing = flag(
        "Threads in bearing",
        "Whether the threads take over a quarter of a bearing length",
        if_omitted="yes for a post-installed anchor",
        harmless=harmless.unless(True),
    )

    _thread_in_grip: Value | None = None

    def recess(self, work: Worksheet, thickness: Callable[[], Value]) -> Value | None:
        return self.countersink

    def install(self, work: Worksheet, joint: Assembly) -> bool:
        self._check_hole(work)
        specify_countersink(work, self.countersink)
        self.washers(joint).require(work, "each head and nut", sizes.BOLT_WASHERS)
        if "concrete" in joint.materials and self.embedment:
            work.specify(subjects.FASTENERS, f"Embedment {work.callout(self.embedment)}")
        self._thread_in_grip = self._fit(work, joint)
        return True

    def bearing(self, work: Worksheet, joint: Assembly) -> DowelBearing:
        assert joint.main.t
        stated, keys = self.threads_in_bearing, self.paths(Bolt.threads_in_bearing, LENGTH_UNDER_HEAD)
        is_found = not at_most(magnitude_of(self._thread_in_grip) or 0, _thickness_at_nut(joint) / 4)
        if is_found and stated is False:
            finding = "The threads are stated not to bear, but take over a quarter of the member at the nut."
            advice = "Use a longer bolt, or set fastener.threads_in_bearing to true."
            name = "Threads clear of the bearing"
            work.fail(name, finding, THREADS, id="threads_in_bearing", keys=keys, advice=advice)
        if stated is None and self.is_post_installed and "concrete" in joint.materials:
            stated = self._is_taken_on_its_root(work)
        if stated or is_found:
            work.remark("Threads bear on a member, so the yield equations use the root diameter.", THREADS)
            return DowelBearing(self.required_root(work).depending_on(*keys), joint.main.t, joint.t_s)
        text = "Full-body bolts, with threads in no more than a quarter of the bearing length of the member at the nut."
        work.specify(subjects.FASTENERS, text, THREADS)
        return DowelBearing(self.diameter.depending_on(*keys), joint.main.t, joint.t_s)

    def _is_taken_on_its_root(self, work: Worksheet) -> bool:
        """Return whether a threaded anchor bears on its root. One with no report and no known root gets a condition."""
        if self.has_report or self.root(work):
            return True
        finding = "The anchor is taken on its full diameter, though its threads may bear on the wood."
        keys = self.paths(Threaded.root_diameter, Bolt.threads_in_bearing)
        work.condition(finding, *keys, id="anchor_root", advice=f"Give {keys[0]}.")
        return False

    def callout(self, work: Worksheet) -> str:
        return super().callout(work).removesuffix(self.NOUN) + self.noun

    def bending_yield(self) -> tuple[Constant, str]:
        return bending_yield.of_bolt()

    def listed_root(self) -> tuple[str, str] | None:
        listed = sizes.standard_size(self.diameter.magnitude)
        return (listed.bolt_root, f"{listed.name} in") if listed and listed.bolt_root else None

    def hole(self, work: Worksheet) -> Value:
        return self.hole_diameter or work.once((self, "hole"), lambda: sizes.bolt_hole(work, self.diameter))

    def washers(self, joint: Assembly) -> Washers:
        return Washers(self, [each for each in (joint.side, joint.main) if each.outer], has_oversize_hole=True)

    def steel_in_tension(self, work: Worksheet, joint: Assembly) -> FastenerLimit | None:
        is_replaced = joint.keys.is_lrfd or self.has_report
        if is_replaced and self._is_checked_as_anchor(joint) and not self.gives(Threaded.allowable_tension):
            return None
        return super().steel_in_tension(work, joint)

    def _is_checked_as_anchor(self, joint: Assembly) -> bool:
        """Return whether the joint describes an anchor in direct tension, whose steel ACI 318 checks."""
        is_covered = self.gives(Bolt.anchor) and self.is_post_installed == self.has_report
        is_described = is_covered and self.gives(Bolt.effective_embedment)
        is_excluded = joint.exclusion(Exclusions.anchorage) or joint.exclusion(Exclusions.steel_tension)
        is_direct = self.has_report or not joint.has_overturning
        return "concrete" in joint.materials and is_described and is_direct and not is_excluded

    def has_axial_value(self, work: Worksheet, joint: Assembly) -> bool:
        return any(member.is_wood and member.strength(work, "perpendicular") for member in self.washers(joint).members)

    def is_anchored_by(self, withdrawal: Withdrawal | None) -> bool:
        return True  # by its head and nut

    def publish_washer_bearing(self, work: Worksheet, capacity: Value) -> None:
        super().publish_washer_bearing(work, capacity)
        work.result("withdrawal", capacity, CAPACITY, "Axial value of the wood, one bolt")

    def not_checked(self, joint: Assembly) -> list[str]:
        return ["Bearing of the plates on the wood."] if joint.is_pulled and "steel" in joint.materials else []

    def withdrawal_distances(self) -> Source:
        return _ONLY_PULLED

    @property
    def steel_rules(self) -> BoltSteel:
        return BoltSteel(self, self.hole)

    def figure(self, work: Worksheet) -> figures.Bolt:
        anchor, hook = self.as_given(BoltKeys.anchor), self.as_given(BoltKeys.hook_length)
        return figures.Bolt(self.diameter.magnitude, str(anchor or ""), hook and hook.magnitude)

    def _check_hole(self, work: Worksheet) -> None:
        smallest, largest = (self.diameter.magnitude + oversize for oversize in sizes.BOLT_HOLE_OVERSIZE)
        allowed, hole = f"{work.length(smallest)} to {work.length(largest)}", self.hole_diameter
        if hole and not smallest - _ROUNDING <= hole.magnitude <= largest + _ROUNDING:
            finding = f"Holes are 1/32 to 1/16 in larger than the bolt: {allowed}, not {in_words(hole)}."
            work.fail(
                "Hole diameter", finding, sizes.BOLT_HOLES, id="hole_diameter", keys=keys_of([hole, self.diameter])
            )
        holes = work.callout(hole) if hole else f"{work.callout(smallest)} to {work.callout(largest)}"
        work.specify(subjects.HOLES, f"{holes} in diameter", sizes.BOLT_HOLES)

    def _fit(self, work: Worksheet, joint: Assembly) -> Value | None:
        """Check that the bolt is long enough, and return the length of thread in the grip if the spec tells it."""
        L, T, is_anchor = self.length, self.thread_length, "concrete" in joint.materials
        if not (L or T):
            return None
        t_w = None if is_anchor else self.washer_thickness
        if not (t_w or is_anchor) and joint.side.is_wood:
            t_w = self.cut_washer(work, WASHERS)
        l_g = work.solve(GRIP, t_w=t_w, **grip_of(joint).terms)
        L = L or work.solve(SHORTEST, l_g=l_g, D=self.diameter)
        if is_anchor and not at_least(L.magnitude, l_g.magnitude):
            _fail_length(work, L, l_g, "is too short to give this embedment")
        if not is_anchor:  # an anchor's thread is not standard
            T = T or sizes.bolt_thread(work, self.diameter, L)
            self._check_length(work, L, T, l_g)
        if not (T and joint.takes_lateral):
            return None
        reason = f"A quarter of the member at the nut is {work.words(_thickness_at_nut(joint) / 4, LENGTH)}."
        return work.solve(THREAD_IN_GRIP, reason, l_g=l_g, L=L, T=T)

    def _check_length(self, work: Worksheet, L: Value, T: Value, l_g: Value) -> None:
        # Nut heights are not tabulated here, so one diameter stands for the nut and its washer, and only warns.
        beyond, D = L.magnitude - l_g.magnitude, self.diameter.magnitude
        if at_most(L.magnitude, l_g.magnitude):
            _fail_length(work, L, l_g, "leaves nothing for the nut")
        elif not at_least(beyond, D):
            work.note(Topic.WARNING, f"The bolt leaves only {work.length(beyond, 'max')} for the nut and its washer.")
        elif not at_most(beyond - T.magnitude, D):
            bare = work.length(beyond - T.magnitude, "min")
            work.note(Topic.WARNING, f"The thread starts {bare} beyond the members, so the nut cannot be drawn tight.")


def _fail_length(work: Worksheet, L: Value, l_g: Value, why: str) -> None:
    finding, advice = f"{in_words(L)} {why}.", "Use a longer bolt."
    work.fail("Bolt length", finding, GEOMETRY, id="bolt_length", keys=keys_of([L, l_g]), advice=advice)


def _thickness_at_nut(joint: Assembly) -> float:
    """Return the thickness of the member under the nut. The head is on a side member, or in the concrete."""
    return (
        magnitude_of(joint.side.t if not joint.main.outer or joint.main.material == "concrete" else joint.main.t) or 0
    )
