"""A bolt: its hole, and whether its body or its thread bears on the members."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import flag, magnitude_of
from calcreport.methods.common import harmless
from calcreport.methods.common.fasteners import HOLE_DIAMETER, LENGTH_UNDER_HEAD, THREAD
from calcreport.methods.joint.fasteners.dowel import BENDING_YIELD, Dowel, DowelBearing
from calcreport.methods.joint.fasteners.steel import BoltKeys, BoltSteel
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.standards.nds.editions import NDS, WASHERS
from calcreport.standards.nds.fastener_sizes import standard_size
from calcreport.units import INCH, LENGTH, at_least, at_most

_TABLE_L1, _THREADS, _HOLES = NDS.at("Table L1"), NDS.at("12.3.7"), NDS.at("12.1.3.2")
SHORT_THREAD = Formula("T = 2*D + 1/4", "Thread length", _TABLE_L1, {"T": INCH, "D": INCH})
LONG_THREAD = Formula("T = 2*D + 1/2", "Thread length", _TABLE_L1, {"T": INCH, "D": INCH})
GRIP = Formula("l_g = t_w + n_s*t_s + n_s*g + t_m", "Grip", GEOMETRY, optional={"t_w": 0, "n_s": 1, "g": 0})
SHORTEST = Formula(
    "L = l_g + D",
    "Shortest bolt that fits",
    _TABLE_L1.inferred(
        "No length is given. A diameter is allowed for the nut and its washer, which puts the most thread in the wood."
    ),
)
THREAD_IN_GRIP = Formula("l_th = max(l_g - (L - T), 0)", "Thread within the grip", GEOMETRY)
HOLE = Formula("D_h = D + 0.0625", "Hole diameter", _HOLES, {"D_h": INCH, "D": INCH})

_ROUNDING = 0.002  # of a hole typed in decimals or millimeters


class Bolt(Dowel, BoltKeys):
    SHORT_NOUN = "bolt"
    MOST_SIDES = 2
    INAPPLICABLE = ("factors.wet_service_withdrawal", "factors.end_grain_withdrawal", "exclude.pull_through")
    DIMENSIONS, ROOT_TENSION = _TABLE_L1, NDS.at("11.2.3")

    length = LENGTH_UNDER_HEAD
    thread_length = THREAD
    hole_diameter = HOLE_DIAMETER
    threads_in_bearing = flag(
        "Threads in bearing",
        "Whether the threads take over a quarter of a bearing length",
        harmless=harmless.unless(True),
    )

    _hole: Value | None = None
    _thread_in_grip: Value | None = None

    def install(self, work: Worksheet, joint: Joint) -> bool:
        least, most = (self.diameter.magnitude + oversize for oversize in (1 / 32, 1 / 16))
        allowed, hole = f"{work.rounded(least, LENGTH)} to {work.rounded(most, LENGTH)}", self.hole_diameter
        if hole and not least - _ROUNDING <= hole.magnitude <= most + _ROUNDING:
            text = f"Holes are 1/32 to 1/16 in larger than the bolt: {allowed}, not {in_words(hole)}."
            work.fail("Hole diameter", text, _HOLES)
        holes = f"of {in_words(hole)}" if hole else f"1/32 to 1/16 in larger than the bolt: {allowed}"
        work.note(Topic.REQUIREMENT, f"Holes {holes}.", _HOLES)
        self.require_washers(work, joint, "each head and nut", NDS.at("12.1.3.3"))
        self._thread_in_grip = self._fit(work, joint)
        return True

    def bearing(self, work: Worksheet, joint: Joint) -> DowelBearing:
        assert joint.main.t
        stated, found = (
            self.threads_in_bearing,
            bool(self._thread_in_grip) and not at_most(magnitude_of(self._thread_in_grip) or 0, _at_the_nut(joint) / 4),
        )
        if found and stated is False:
            text = "threads_in_bearing is false, but this bolt's thread takes over a quarter of the member at the nut."
            work.fail("Threads clear of the bearing", f"{text} Use a longer bolt, or set it true.", _THREADS)
        if stated or found:
            work.remark("Threads bear on a member, so the yield equations take the root.", _THREADS)
            return DowelBearing(self.required_root(work), joint.main.t, joint.t_s)
        text = "Full-body bolts, with threads in no more than a quarter of the bearing length of the member at the nut."
        work.note(Topic.REQUIREMENT, text, _THREADS)
        return DowelBearing(self.diameter, joint.main.t, joint.t_s)

    def usual_yield_strength(self) -> tuple[Constant, str]:
        return BENDING_YIELD, "A bolt."

    def hole(self, work: Worksheet) -> Value:
        reason = f"{work.quoted('1/16 in', 1 / 16)} oversize."
        self._hole = self._hole or self.hole_diameter or work.solve(HOLE, reason, D=self.diameter)
        return self._hole

    def washer_hole(self) -> Value | None:
        return self.hole_diameter

    def under_washers(self, joint: Joint) -> list[Member]:
        return [joint.side] if joint.side.n_s else [joint.side, joint.main]

    @property
    def steel_rules(self) -> BoltSteel:
        return BoltSteel(self, self.hole)

    def figure(self) -> figures.Bolt:
        return figures.Bolt(self.diameter.magnitude)

    def listed_root(self) -> tuple[str, str] | None:
        listed = standard_size(self.diameter.magnitude)
        return (listed.bolt_root, f"{listed.name} in") if listed and listed.bolt_root else None

    def _fit(self, work: Worksheet, joint: Joint) -> Value | None:
        """See that the bolt is long enough, and work how much thread lies in the grip, as far as the spec tells."""
        L, T, is_anchor = self.length, self.thread_length, "concrete" in joint.materials
        if not (L or T):
            return None
        on_wood = joint.side.is_wood and not is_anchor
        l_g = _grip(
            work,
            joint,
            None if is_anchor else self.washer_thickness or (self.cut_washer(work, WASHERS) if on_wood else None),
        )
        L = L or work.solve(SHORTEST, l_g=l_g, D=self.diameter)
        if is_anchor and not at_least(L.magnitude, l_g.magnitude):
            text = f"{in_words(L)} is too short to give this embedment. Use a longer bolt, or give less."
            work.fail("Bolt length", text, GEOMETRY)
        if not is_anchor:  # whose thread is not standard
            T = T or work.solve(SHORT_THREAD if at_most(L.magnitude, 6) else LONG_THREAD, D=self.diameter)
            self._check_length(work, L, T, l_g)
        if not (T and joint.takes_lateral):
            return None
        reason = f"A quarter of the member at the nut is {work.words(_at_the_nut(joint) / 4, LENGTH)}."
        return work.solve(THREAD_IN_GRIP, reason, l_g=l_g, L=L, T=T)

    def _check_length(self, work: Worksheet, L: Value, T: Value, l_g: Value) -> None:
        """The nut's own height is not held, so a diameter stands for it and its washer, and only warns."""
        beyond, D = L.magnitude - l_g.magnitude, self.diameter.magnitude
        if at_most(L.magnitude, l_g.magnitude):
            work.fail("Bolt length", f"{in_words(L)} leaves nothing for the nut. Use a longer bolt.", GEOMETRY)
        elif not at_least(beyond, D):
            work.note(Topic.WARNING, f"The bolt leaves only {work.rounded(beyond, LENGTH)} for the nut and its washer.")
        elif not at_most(beyond - T.magnitude, D):
            bare = work.rounded(beyond - T.magnitude, LENGTH)
            work.note(Topic.WARNING, f"The thread starts {bare} beyond the members, so the nut cannot be drawn tight.")


def _grip(work: Worksheet, joint: Joint, t_w: Value | None) -> Value:
    return work.solve(GRIP, t_w=t_w, n_s=joint.side.n_s, t_s=joint.t_s, g=joint.gap, t_m=joint.main.t)


def _at_the_nut(joint: Joint) -> float:
    """That member's thickness. The head is on a side member, or in the concrete."""
    return magnitude_of(joint.side.t if joint.side.n_s or joint.main.material == "concrete" else joint.main.t) or 0
