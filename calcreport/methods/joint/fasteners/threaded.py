"""A fastener with a standard thread: its root diameter, and tension on the root."""

from typing import ClassVar

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import number
from calcreport.methods.common import ranges
from calcreport.methods.joint.fasteners.dowel import Dowel, FastenerLimit
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.spec.tables.fields import Length, Range, Stress
from calcreport.standards.nds.withdrawal import ROOT_TENSION, STEEL_IN_LRFD, STEEL_STRESS
from calcreport.units import KSI, LENGTH, STRESS, at_most

ROOT_DIAMETER = number(
    Length,
    "D_r",
    "Root diameter",
    "at the root of the thread",
    usual=ranges.DIAMETER,
    belongs_to="diameter",
    if_omitted="standard",
).overriding()


class Threaded(Dowel):
    DIMENSIONS: ClassVar[Source]  # the table of its standard sizes
    TENSION_CLAUSE: ClassVar[Source]

    root_diameter = ROOT_DIAMETER
    allowable_tension = (
        number(
            Stress,
            "F_a",
            "Design tension of the steel",
            "Design stress of the fastener's steel in tension, in the calc's design format",
            usual=(Range(STRESS, (5_000, 150_000), (500, 2e6)),),
            if_omitted="20,000 psi, times 1.5 in LRFD",
        )
        .overriding()
        .shown_in(KSI)
    )

    def listed_root(self) -> tuple[str, str] | None:
        """Return the tabulated root diameter and the name of its size, if the size is standard."""
        raise NotImplementedError

    def root(self, work: Worksheet) -> Value | None:
        """Return the root diameter, or None if the size is not standard and no root is given."""
        return work.once((self, "root"), lambda: self._root(work))

    def required_root(self, work: Worksheet) -> Value:
        if (root := self.root(work)) is None:
            advice = f"None is listed for a {self.SHORT_NOUN} of {in_words(self.diameter)}, so give it."
            raise self.omission(ROOT_DIAMETER, advice)
        return root

    def steel_in_tension(self, work: Worksheet, joint: Assembly) -> FastenerLimit | None:
        name, source = ROOT_TENSION.label, self.TENSION_CLAUSE
        if joint.excludes(work, Exclusions.steel_tension, name, source):
            return None
        if (D_r := self.root(work)) is None:
            keys = self.paths(ROOT_DIAMETER)
            work.not_checked(name, "", source, work.loaded, id="steel_tension", keys=keys, in_working=False)
            return None
        F = self.allowable_tension or work.constant(STEEL_STRESS, keys=self.paths(Threaded.allowable_tension))
        P = work.solve(ROOT_TENSION.named(source=source), "Steel takes no factor for duration.", F=F, D_r=D_r)
        if joint.keys.is_lrfd and self.allowable_tension:
            work.note(Topic.ASSUMPTION, "The steel's stress in tension is taken as given, as an LRFD design stress.")
        elif joint.keys.is_lrfd:
            P = work.solve(STEEL_IN_LRFD.named("P_t_LRFD", f"{name}, LRFD"), P_a=P)
        return FastenerLimit("steel_tension", name, P, source)

    def _root(self, work: Worksheet) -> Value | None:
        D, given = self.diameter, self.root_diameter
        if given and not at_most(given.magnitude, D.magnitude):
            finding = f"{in_words(given)} is more than the diameter."
            raise self.refusal(ROOT_DIAMETER, finding, f"Give at most {in_words(D)}.", id="conflict")
        if listed := self.listed_root():
            root = Constant("D_r", listed[0], ROOT_DIAMETER.label, self.DIMENSIONS, LENGTH)
            return work.tabulated(root, given, f"For a {listed[1]} {self.SHORT_NOUN}.", D.keys)
        return given
