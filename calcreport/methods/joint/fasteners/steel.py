"""What each kind of fastener tells the steel and concrete checks: its hole in a plate, its shank, and its anchor."""

from collections.abc import Callable

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.anchors.keys import AnchorKeys
from calcreport.methods.common.fasteners import HOLE_DIAMETER, LENGTH_UNDER_HEAD, THREAD
from calcreport.methods.joint.keys.steel import BoltSteelKeys
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.standards import subjects
from calcreport.standards.aisc_360.bolts import SHEAR, STRESSES, Grade
from calcreport.standards.steel import holes, shank
from calcreport.standards.steel.shank import Grip, Shank
from calcreport.units import at_least

_STEEL_GRIP_ONLY = Rule(
    "R26",
    "An A307 bolt's reduction for a long grip is taken on the steel alone, since the yield modes cover its "
    "bending in the wood. This is an assumption: AISC counts all that the bolt passes through (note d), and "
    "calls the rule a carry-over from rivets.",
)


def grip_of(joint: Assembly, steel_only: bool = False) -> Grip:
    """Return the plies that a bolt or pin passes through, or only the steel ones."""
    (n_m, t_m), (n_s, t_s) = (
        (None, None) if steel_only and each.material != "steel" else each.in_all for each in (joint.main, joint.side)
    )
    t_last = joint.stack[-1][1] if joint.planes > 2 else None
    return Grip(t_m, t_s, n_s, None if steel_only else joint.gap, joint.main.n_behind or n_m, joint.side.n_v, t_last)


class BoltKeys(BoltSteelKeys, AnchorKeys):
    """The keys of a bolt that the steel and concrete checks read."""


class FastenerSteel:
    """The steel of a fastener that the steel codes do not check.

    The yield modes cover a nail's steel, and an evaluation report covers a proprietary screw's.
    """

    is_checked_in_shear = False
    is_checked_in_tension = False
    anchor: BoltKeys | None = None  # its keys as an anchor, if it can be one

    def __init__(self, D: Value) -> None:
        self.D = D

    def plate_hole(self, work: Worksheet, is_sheet: bool, is_sheared: bool) -> Value:
        """Return the diameter of its hole in a steel plate. The step is printed only if a strength needs it."""
        return holes.standard_hole(work if is_sheared else work.draft(), self.D)

    def shank(self, work: Worksheet, grip: Grip, steel_grip: Grip) -> Shank:
        """Return the section that is checked. `grip` has every ply, and `steel_grip` only the steel ones."""
        raise NotImplementedError


class ScrewSteel(FastenerSteel):
    """The steel of a lag screw or wood screw. From 1/4 in up, it is checked in shear on its root diameter."""

    def __init__(self, D: Value, root: Callable[[Worksheet], Value]) -> None:
        super().__init__(D)
        self._root = root
        self.is_checked_in_shear = at_least(D.magnitude, 0.25)

    def shank(self, work: Worksheet, grip: Grip, steel_grip: Grip) -> Shank:
        return shank.screw_shank(self.D, self._root(work))


class PinSteel(FastenerSteel):
    """The steel of a drift pin, which is checked in shear as an A307 bolt is."""

    is_checked_in_shear = True

    def shank(self, work: Worksheet, grip: Grip, steel_grip: Grip) -> Shank:
        work.specify(subjects.FASTENERS, "Plain round bar, at least as strong as ASTM A307.")
        if grip.is_long(self.D):
            work.rely_on(STRESSES.inferred(_STEEL_GRIP_ONLY))
        k_g = shank.long_grip_factor(work, steel_grip, self.D)
        return Shank(self.D, shank.bolt_grade("A307", self.D), k_g=k_g, shear_formula=SHEAR.named(label="Pin shear"))


class BoltSteel(FastenerSteel):
    """The steel of a bolt, which is checked in shear and tension on its nominal diameter."""

    is_checked_in_shear = is_checked_in_tension = True

    def __init__(self, keys: BoltKeys, hole: Callable[[Worksheet], Value]) -> None:
        super().__init__(keys.diameter)
        self._keys, self.anchor, self._hole = keys, keys, hole

    def plate_hole(self, work: Worksheet, is_sheet: bool, is_sheared: bool) -> Value:
        D_h = self._hole(work)
        if is_sheet:
            holes.note_oversize_hole_in_sheet(work, self.D, D_h, self._keys.gives(HOLE_DIAMETER))
        return D_h

    def shank(self, work: Worksheet, grip: Grip, steel_grip: Grip) -> Shank:
        keys = self._keys
        if keys.grade == "A325" and shank.is_under_half_inch(self.D):
            finding = f"A325 bolts are not made as small as {in_words(self.D)}."
            raise keys.refusal(BoltSteelKeys.grade, finding, "Use A307.", id="out_of_range")
        k_g = None
        if keys.grade == "A307" and grip.is_long(self.D):
            if not keys.full_grip:
                work.rely_on(STRESSES.inferred(_STEEL_GRIP_ONLY), advice="fastener.full_grip counts the wood too.")
            k_g = shank.long_grip_factor(work, grip if keys.full_grip else steel_grip, self.D)
        grade = shank.bolt_grade(keys.grade, self.D)
        chosen_by = tuple(keys.paths(BoltSteelKeys.grade, BoltSteelKeys.threads_excluded, BoltSteelKeys.full_grip))
        bolt = Shank(self.D, grade, self._are_threads_excluded(work, grade, grip), k_g, keys=chosen_by)
        shank.specify_bolts(work, bolt)
        return bolt

    def _are_threads_excluded(self, work: Worksheet, grade: Grade, grip: Grip) -> bool:
        if grade.threads_in == grade.threads_out or not self._keys.threads_excluded:
            return False
        L, T = self._keys.read(LENGTH_UNDER_HEAD), self._keys.read(THREAD)
        if L and T and not at_least(L.magnitude - T.magnitude, grip.last_shear_plane):
            text = "The threads are stated to be excluded, but they cross a shear plane, so they are taken as included."
            work.note(Topic.WARNING, text, advice="Use a longer bolt, or remove fastener.threads_excluded.")
            return False
        return True
