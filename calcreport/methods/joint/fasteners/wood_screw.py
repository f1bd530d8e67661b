"""A wood screw, by its gauge."""

import re
from functools import cached_property

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.fasteners import THREAD, NamedSize
from calcreport.methods.joint.fasteners.dowel import Dowel
from calcreport.methods.joint.fasteners.nail_sizes import WOOD_SCREWS, Listed, take_listed_diameter
from calcreport.methods.joint.fasteners.small_dowel import SmallDowel
from calcreport.methods.joint.fasteners.steel import ScrewSteel
from calcreport.methods.joint.model.joint import Joint
from calcreport.spec.shapes import spelling
from calcreport.standards.nds.editions import NDS
from calcreport.units import INCH, LENGTH, POUND_PER_INCH

_TABLE_L3 = NDS.at("Table L3")
THREAD_OF_A_SCREW = Formula("T = max(4*D, 2*L/3)", "Thread length, with the tip", _TABLE_L3)
SCREW_WITHDRAWAL = Formula(
    "W = 2850*G**2*D", "Withdrawal per length of thread", NDS.at("Eq. 12.2-2"), {"W": POUND_PER_INCH, "D": INCH}
)


class WoodScrew(SmallDowel):
    TYPE, NOUN, SHORT_NOUN = "wood-screw", "wood screw", "screw"
    PENETRATION, WITHDRAWAL = NDS.at("12.1.5.6"), NDS.at("12.2.2")
    DIMENSIONS, ROOT_TENSION = _TABLE_L3, NDS.at("12.2.2.5")

    @classmethod
    def stock_sizes(cls, like: str = "") -> list[NamedSize]:
        return [NamedSize(screw.name, float(screw.diameter)) for screw in WOOD_SCREWS.values()]

    @classmethod
    def stock_lengths(cls, diameter: float) -> list[float]:
        return [1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6]

    def take_size(self, work: Worksheet, name: str) -> None:
        gauge = re.fullmatch(r"(?:#|no\.?)(\d+)", spelling(name))
        if not (gauge and gauge[1] in WOOD_SCREWS):
            names = ", ".join(screw.name for screw in WOOD_SCREWS.values())
            raise self.refusal(Dowel.size, f'"{name}" is not a listed wood screw. Give {names}.')
        self.diameter = take_listed_diameter(work, self, WOOD_SCREWS[gauge[1]])

    def listed_root(self) -> tuple[str, str] | None:
        return (self._listed.root, self._listed.name) if self._listed else None

    def listed_head(self, work: Worksheet) -> Value | None:
        if self._listed is None:
            return None
        work.note(
            Topic.REQUIREMENT, f"Screw heads round, and at least {work.words(float(self._listed.head), LENGTH)} across."
        )
        return work.constant(
            Constant("D_H", self._listed.head, "Head diameter", _TABLE_L3, LENGTH), f"For {self._listed.name}."
        )

    def yield_diameter(self, work: Worksheet) -> Value:
        return self.required_root(work)

    def penetrate(self, work: Worksheet, joint: Joint) -> bool:
        self._lead_holes(work, joint)
        return super().penetrate(work, joint)

    def reference_withdrawal(self, G: Value | None) -> tuple[Formula, str]:
        return SCREW_WITHDRAWAL, ""

    def holding_length(self, work: Worksheet) -> Value | None:
        return self.thread_inside(work, self.thread_length or work.solve(THREAD_OF_A_SCREW, D=self.diameter, L=self.L))

    @property
    def steel_rules(self) -> ScrewSteel:
        return ScrewSteel(self.diameter, self.required_root)

    def figure(self) -> figures.WoodScrew:
        given = self.as_given(THREAD)
        T = given.magnitude if given else THREAD_OF_A_SCREW(D=self.diameter, L=self.L)
        return figures.WoodScrew(self.diameter.magnitude, self.L.magnitude, self.drawn_head(), min(T, self.L.magnitude))

    @cached_property
    def _listed(self) -> Listed | None:
        return next(
            (s for s in WOOD_SCREWS.values() if abs(float(s.diameter) - self.diameter.magnitude) <= 0.002), None
        )

    def _lead_holes(self, work: Worksheet, joint: Joint) -> None:
        G = magnitude_of(joint.main.G) or 0
        if joint.takes_lateral:
            share = "" if G > 0.6 else "7/8 of "
            text, clause = (
                f"Lead holes of {share}the shank's diameter for the shank, and {share}the root's for the thread.",
                "12.1.5.3",
            )
        elif G > 0.5:
            text, clause = f"Lead holes of {90 if G > 0.6 else 70} % of the root's diameter.", "12.1.5.2"
        else:
            return
        work.note(Topic.REQUIREMENT, text)
        work.note(Topic.CONFIRM, "The sizes of the lead holes are recalled, not seen in a source.", NDS.at(clause))
