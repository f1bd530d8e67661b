"""A wood screw, by its gauge."""

import re
from functools import cached_property

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.common.fasteners import SIZE, THREAD, NamedSize
from calcreport.methods.joint.fasteners.small_dowel import SmallDowel
from calcreport.methods.joint.fasteners.steel import ScrewSteel
from calcreport.methods.joint.fasteners.threaded import Threaded
from calcreport.methods.joint.keys.connection import WOOD_SCREW_TABLES
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.spec.shapes import spelling
from calcreport.standards import subjects
from calcreport.standards.nds import lead_holes, penetration, withdrawal
from calcreport.standards.nds.nail_sizes import WOOD_SCREW_THREAD, WOOD_SCREWS, Listed
from calcreport.units import LENGTH


class WoodScrew(SmallDowel, Threaded):
    TYPE, NOUN, SHORT_NOUN = "wood-screw", "wood screw", "screw"
    TABLES = WOOD_SCREW_TABLES
    PENETRATION_CLAUSE, WITHDRAWAL_CLAUSE = penetration.WOOD_SCREWS, withdrawal.WOOD_SCREWS
    DIMENSIONS, TENSION_CLAUSE = WOOD_SCREW_THREAD.source, withdrawal.WOOD_SCREW_ROOT

    @classmethod
    def stock_sizes(cls, like: str = "") -> list[NamedSize]:
        return [NamedSize(screw.name, float(screw.diameter)) for screw in WOOD_SCREWS.values()]

    @classmethod
    def stock_lengths(cls, diameter: float) -> list[float]:
        return [1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6]

    def diameter_by_name(self, work: Worksheet, name: str) -> Value:
        gauge = re.fullmatch(r"(?:#|no\.?)(\d+)", spelling(name))
        if not (gauge and gauge[1] in WOOD_SCREWS):
            names = ", ".join(screw.name for screw in WOOD_SCREWS.values())
            raise self.refusal(SIZE, f'"{name}" is not a listed wood screw.', f"Give {names}.", id="unknown_name")
        return self.listed_diameter(work, WOOD_SCREWS[gauge[1]])

    def listed_root(self) -> tuple[str, str] | None:
        return (self._listed.root, self._listed.name) if self._listed else None

    def listed_head(self, work: Worksheet) -> Value | None:
        if self._listed is None:
            return None
        head = Constant("D_H", self._listed.head, "Head diameter", self.DIMENSIONS, LENGTH)
        work.specify(subjects.FASTENERS, f"Round heads, at least {work.callout(head.magnitude)} across.")
        return work.constant(head, f"For {self._listed.name}.", self.diameter.keys)

    def yield_diameter(self, work: Worksheet) -> Value:
        return self.required_root(work)

    def penetrate(self, work: Worksheet, joint: Assembly) -> bool:
        lead_holes.require_for_wood_screws(work, magnitude_of(joint.main.G) or 0, joint.takes_lateral)
        return super().penetrate(work, joint)

    def withdrawal_equation(self) -> tuple[Formula, str]:
        return withdrawal.WOOD_SCREW, ""

    def holding_length(self, work: Worksheet) -> Value | None:
        return self.thread_inside(work, self.thread_length or work.solve(WOOD_SCREW_THREAD, D=self.diameter, L=self.L))

    @property
    def steel_rules(self) -> ScrewSteel:
        return ScrewSteel(self.diameter, self.required_root)

    def figure(self, work: Worksheet) -> figures.WoodScrew:
        given, L = self.as_given(THREAD), self.L.magnitude
        T = given.magnitude if given else WOOD_SCREW_THREAD(D=self.diameter, L=L)
        return figures.WoodScrew(self.diameter.magnitude, L, self.drawn_head(work), min(T, L))

    @cached_property
    def _listed(self) -> Listed | None:
        D = self.diameter.magnitude
        return next((screw for screw in WOOD_SCREWS.values() if abs(float(screw.diameter) - D) <= 0.002), None)
