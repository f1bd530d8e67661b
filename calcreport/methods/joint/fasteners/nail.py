"""A nail or a spike: smooth or ring shank, driven square or toe-nailed."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import sentences
from calcreport.figures import joint as figures
from calcreport.keys.declaring import flag, word
from calcreport.methods.common import harmless
from calcreport.methods.common.callouts.species_names import spelling
from calcreport.methods.common.fasteners import SIZE, THREAD, NamedSize
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.fasteners.small_dowel import SmallDowel
from calcreport.methods.joint.keys.connection import NAIL_TABLES
from calcreport.methods.joint.members.assembly import Assembly
from calcreport.standards import subjects
from calcreport.standards.nds import bending_yield, connection_factors, lead_holes, nail_sizes, penetration, withdrawal
from calcreport.standards.nds.connection_factors import Factor
from calcreport.standards.nds.nail_sizes import Listed
from calcreport.units import LENGTH, at_most

NAILS = {spelling(nail.name): nail for nail in nail_sizes.NAILS}


class Nail(SmallDowel):
    TYPE = NOUN = SHORT_NOUN = "nail"
    TABLES = NAIL_TABLES
    PENETRATION_CLAUSE, WITHDRAWAL_CLAUSE = penetration.NAILS, withdrawal.NAILS
    COMBINED = connection_factors.COMBINED_ON_A_NAIL

    shank = word(
        ("smooth", "ring"),
        "Shank",
        "Ring is for roof sheathing and post-frame ring shanks; other deformed nails count as smooth",
        harmless=True,
    ).by_default("smooth")
    steel = word(("carbon", "stainless"), "Steel", "of the nail; carbon is bright or galvanized").by_default("carbon")
    hardened = flag("Hardened", "Whether the nail is of hardened steel", harmless=True)
    toe_nailed = flag(
        "Toe-nailed",
        "Whether it is driven at 30° to the side member, a third of its length from the end",
        harmless=harmless.unless(True),
    )
    clinched = flag("Clinched", "Whether a nail in double shear comes out and is bent over", harmless=True)
    diaphragm = flag("In a diaphragm", "Whether to take the 2018 edition's diaphragm factor", harmless=True)

    _listed: Listed | None = None
    _beta: Value

    @classmethod
    def stock_sizes(cls, like: str = "") -> list[NamedSize]:
        family = next((word for word in ("box", "sinker", "rsrs") if word in like.lower()), "common")
        nails = (nail for nail in NAILS.values() if family in nail.name.lower())
        return [NamedSize(nail.name, float(nail.diameter), float(nail.length)) for nail in nails]

    def diameter_by_name(self, work: Worksheet, name: str) -> Value:
        self._listed = listed = NAILS.get(spelling(name))
        if listed is None:
            advice = "Give one such as 16d common, or diameter and length."
            if kinds := [nail.name for key, nail in NAILS.items() if key.startswith(spelling(name))]:
                advice = f"Nails of that length differ in diameter: give {' or '.join(kinds)}."
            raise self.refusal(SIZE, f'"{name}" is not a listed nail.', advice, id="unknown_name")
        if listed.rings and not self.gives(Nail.shank):
            self.shank = "ring"
        return self.listed_diameter(work, listed)

    @property
    def has_listed_length(self) -> bool:
        return self._listed is not None

    def listed_length(self, work: Worksheet) -> Value | None:
        return self._from_the_table(work, "L", "Length", self._listed.length if self._listed else "")

    def listed_head(self, work: Worksheet) -> Value | None:
        return self._from_the_table(work, "D_H", "Head diameter", self._listed.head if self._listed else "")

    def specification(self, work: Worksheet) -> str:
        traits = {"ring-shank": self.shank == "ring", "stainless": self.steel == "stainless", "hardened": self.hardened}
        kind = ", ".join(word for word, applies in traits.items() if applies)
        return sentences(kind and f"{kind.capitalize()}.", super().specification(work))

    def penetrate(self, work: Worksheet, joint: Assembly) -> bool:
        if self.bored:
            G = max(wood.G.magnitude for wood in joint.woods if wood.G)
            largest = work.callout(lead_holes.max_nail_hole(self.diameter.magnitude, G), "max")
            work.specify(subjects.HOLES, f"Bored, {largest}", lead_holes.NAIL_HOLES)
        return self._toe_nail(work, joint) if self.toe_nailed else super().penetrate(work, joint)

    def bearing(self, work: Worksheet, joint: Assembly) -> DowelBearing:
        if not self.toe_nailed:
            return super().bearing(work, joint)
        self.check_penetration(work, self.p_inside, penetration.TOE_NAILS)
        l_m = work.solve(penetration.TOE_MAIN, L=self.L, beta=self._beta, t_m=joint.main.t)
        return DowelBearing(self.diameter, l_m, work.solve(penetration.TOE_SIDE, t_s=joint.t_s, L=self.L))

    def is_clinched(self, work: Worksheet, joint: Assembly, p_s: Value) -> bool:
        sizes = self.diameter.magnitude, joint.t_s.magnitude, p_s.magnitude
        if not (self.clinched and penetration.may_be_clinched(*sizes)):
            return False
        work.specify(
            subjects.FASTENERS, "Clinch the nails, in place of the minimum penetration.", self.PENETRATION_CLAUSE
        )
        return True

    def bending_yield(self) -> tuple[Constant, str]:
        return bending_yield.of_nail_or_wood_screw(self.diameter.magnitude, self.NOUN, bool(self.hardened))

    def withdrawal_equation(self) -> tuple[Formula, str]:
        return withdrawal.nail_equation(self.shank == "ring", self.steel == "stainless")

    def holding_length(self, work: Worksheet) -> Value | None:
        if not self._holds_by_rings:
            return self.p_inside.depending_on(*self.paths(Nail.shank, Nail.steel))
        label = "Length of the rings"
        T = self.thread_length or self._from_the_table(work, "T", label, self._listed.rings if self._listed else "")
        return self.thread_inside(work, T or self.read(THREAD.named(label=label).required()))

    def pull_through(self, work: Worksheet, joint: Assembly) -> Value | None:
        if not self.toe_nailed:
            return super().pull_through(work, joint)
        work.note(Topic.NOT_CHECKED, "Head pull-through, which the NDS does not give for a toe-nail.")
        return None

    def lateral_factors(self, work: Worksheet, joint: Assembly) -> dict[str, Value]:
        factors = self._toe_nail_factor(work, connection_factors.TOE_NAIL)
        if self.diaphragm and joint.year == 2018:
            factors["C_di"] = work.constant(connection_factors.DIAPHRAGM, "In a diaphragm.", self.paths(Nail.diaphragm))
        elif self.diaphragm:
            work.remark("This edition has no diaphragm factor, so none is applied.")
        return factors

    def withdrawal_factors(self, work: Worksheet, joint: Assembly) -> dict[str, Value]:
        return self._toe_nail_factor(work, connection_factors.TOE_NAIL_WITHDRAWAL)

    def wet_withdrawal(self, joint: Assembly) -> Factor:
        if self.toe_nailed or self._holds_by_rings:
            return Factor(connection_factors.WET_WITHDRAWAL, "A toe-nail or a ring shank, at any moisture.")
        return connection_factors.wet_service_smooth_nail(joint.keys.service.moisture, joint.keys.service.fabricated)

    def figure(self, work: Worksheet) -> figures.Nail:
        given = self.as_given(THREAD) if self.shank == "ring" else None
        rings = given.magnitude if given else float(self._listed.rings or 0) if self._listed else 0
        D, L = self.diameter.magnitude, self.L.magnitude
        return figures.Nail(D, L, self.drawn_head(work), rings, bool(self.toe_nailed))

    @property
    def _holds_by_rings(self) -> bool:
        return self.shank == "ring" and self.steel != "stainless"

    def _toe_nail(self, work: Worksheet, joint: Assembly) -> bool:
        if not joint.side.is_wood or joint.side.n_s or joint.gap or self.embedment:
            finding = "is for one wood side member in contact with the main one, and a nail given by its length."
            raise self.refusal(Nail.toe_nailed, finding, id="conflict")
        self._beta = beta = work.constant(penetration.TOE_ANGLE, keys=self.paths(Nail.toe_nailed))
        self.p = self.p_inside = work.solve(penetration.TOE_LENGTH, L=self.L, beta=beta)
        sizes = {"p": self.p, "t_m": joint.main.t, "beta": beta}
        if joint.main.t and not at_most(self.p.magnitude, penetration.TOE_INSIDE(**sizes)):
            self.p_inside = work.solve(penetration.TOE_INSIDE, **sizes)
        self.require_main_thickness(work, joint)
        start = work.callout(round(self.L.magnitude / 3 * 16) / 16)
        text = f"Toe-nail at 30° to the side member, starting {start} from its end."
        work.specify(subjects.FASTENERS, text, penetration.TOE_ANGLE.source)
        return True

    def _toe_nail_factor(self, work: Worksheet, factor: Constant) -> dict[str, Value]:
        return {"C_tn": work.constant(factor, "Toe-nailed.", self.paths(Nail.toe_nailed))} if self.toe_nailed else {}

    def _from_the_table(self, work: Worksheet, symbol: str, label: str, text: str) -> Value | None:
        if not (self._listed and text):
            return None
        size = Constant(symbol, text, label, self._listed.source, LENGTH)
        return work.constant(size, f"For {self._listed.name}.", self.paths(SIZE))
