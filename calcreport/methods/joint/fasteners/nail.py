"""A nail or a spike: smooth or ring shank, driven square or toe-nailed."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.figures import joint as figures
from calcreport.keys.declaring import flag, magnitude_of, word
from calcreport.methods.common import harmless
from calcreport.methods.common.fasteners import THREAD, NamedSize
from calcreport.methods.common.lumber.species_names import spelling
from calcreport.methods.joint.fasteners.dowel import BENDING_YIELD, WITHOUT_WASHERS, Dowel, DowelBearing
from calcreport.methods.joint.fasteners.nail_sizes import NAILS, Listed, take_listed_diameter
from calcreport.methods.joint.fasteners.small_dowel import SmallDowel
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.wood.service import WET_WITHDRAWAL
from calcreport.standards.nds.editions import NDS
from calcreport.units import ANGLE, INCH, LENGTH, POUND_PER_INCH, at_least, at_most

_PER_INCH, _LABEL = {"W": POUND_PER_INCH, "D": INCH}, "Withdrawal per length"
SMOOTH = Formula("W = 1380*G**(5/2)*D", _LABEL, NDS.at("Eq. 12.2-3"), _PER_INCH)
STAINLESS = Formula("W = 465*G**(3/2)*D", _LABEL, NDS.at("Eq. 12.2-4"), _PER_INCH)
RING_SHANK = Formula("W = 1800*G**2*D", _LABEL, NDS.at("Eq. 12.2-5"), _PER_INCH)
_STAINLESS_RING = STAINLESS.source.inferred("No value was found for a stainless ring shank. It counts as smooth.")
COMBINED_ON_A_NAIL = Formula(
    "Z_alpha_prime = W*Z/(W*cos(alpha) + Z*sin(alpha))", "Combined value", NDS.at("Eq. 12.4-2")
)

_TOE_NAILS, _COMMENTARY = NDS.at("12.5.4"), NDS.at("Commentary C12.5.4")
TOE_ANGLE = Constant("beta", "30", "Angle of the toe-nail", NDS.at("12.1.6.3"), ANGLE)
TOE_SIDE = Formula("l_s = min(t_s, L/3)", "Bearing length, side", NDS.at("12.3.10.2"))
TOE_MAIN = Formula("l_m = min(L*cos(beta) - L/3, t_m)", "Bearing length, main", _COMMENTARY, optional={"t_m": 0})
TOE_LENGTH = Formula("p = L - L/(3*cos(beta))", "Length in the main member", _COMMENTARY)
TOE_INSIDE = Formula("p_i = min(p, t_m/cos(beta))", "Penetration", _COMMENTARY)
_TOE_PENETRATION = NDS.at("12.1.6.4").inferred(
    "For a toe-nail, the minimum is tested on its length in the main member."
)
TOE_NAIL_FACTOR = Constant("C_tn", "0.83", "Toe-nail factor", _TOE_NAILS)
DIAPHRAGM_FACTOR = Constant("C_di", "1.1", "Diaphragm factor", NDS.at("12.5.3"))
_HARDENED = {0.142: "130000", 0.192: "115000", 0.207: "100000"}
_WETTED = WET_WITHDRAWAL.source.inferred("Wood that is only occasionally wet dries out, so the lesser factor is taken.")


class Nail(SmallDowel):
    TYPE = NOUN = SHORT_NOUN = "nail"
    INAPPLICABLE = (*WITHOUT_WASHERS, "fastener.root_diameter", "fastener.allowable_tension", "exclude.steel_tension")
    PENETRATION, WITHDRAWAL = NDS.at("12.1.6.4"), NDS.at("12.2.3")
    ROOT_TENSION = None
    COMBINED = COMBINED_ON_A_NAIL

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

    def take_size(self, work: Worksheet, name: str) -> None:
        self._listed = listed = NAILS.get(spelling(name))
        if listed is None:
            kinds = [nail.name for key, nail in NAILS.items() if key.startswith(spelling(name))]
            advice = (
                f"Nails of that length differ in diameter: give {' or '.join(kinds)}."
                if kinds
                else "Give one such as 16d common, or diameter and length."
            )
            raise self.refusal(Dowel.size, f'"{name}" is not a listed nail. {advice}')
        self.diameter = take_listed_diameter(work, self, listed)
        if listed.rings and not self.gives(Nail.shank):
            self.shank = "ring"

    @property
    def has_listed_length(self) -> bool:
        return self._listed is not None

    def listed_length(self, work: Worksheet) -> Value | None:
        return self._from_the_table(work, "L", "Length", self._listed.length if self._listed else "")

    def listed_head(self, work: Worksheet) -> Value | None:
        return self._from_the_table(work, "D_H", "Head diameter", self._listed.head if self._listed else "")

    def specification(self, work: Worksheet) -> str:
        traits = {"ring-shank": self.shank == "ring", "stainless": self.steel == "stainless", "hardened": self.hardened}
        return ", ".join([super().specification(work), *(word for word, applies in traits.items() if applies)])

    def penetrate(self, work: Worksheet, joint: Joint) -> bool:
        if self.bored:
            is_dense = any(wood.G and not at_most(wood.G.magnitude, 0.6) for wood in joint.woods)
            most = work.rounded((0.9 if is_dense else 0.75) * self.diameter.magnitude, LENGTH)
            work.note(Topic.REQUIREMENT, f"Bored holes of at most {most}.", NDS.at("12.1.6.2"))
        if not self.toe_nailed:
            return super().penetrate(work, joint)
        if not joint.side.is_wood or joint.side.n_s or joint.gap or self.embedment:
            message = (
                "is for one wood side member in contact with the main one, and a nail that is given by its length."
            )
            raise self.refusal(Nail.toe_nailed, message)
        self._beta = beta = work.constant(TOE_ANGLE)
        self.p = self.p_inside = work.solve(TOE_LENGTH, L=self.L, beta=beta)
        if joint.main.t and not at_most(self.p.magnitude, TOE_INSIDE(p=self.p, t_m=joint.main.t, beta=beta)):
            self.p_inside = work.solve(TOE_INSIDE, p=self.p, t_m=joint.main.t, beta=beta)
        self.ask_for_the_thickness(work, joint)
        start = work.rounded(self.L.magnitude / 3, LENGTH)
        work.note(
            Topic.REQUIREMENT, f"Toe-nail at 30° to the side member, starting {start} from its end.", TOE_ANGLE.source
        )
        return True

    def bearing(self, work: Worksheet, joint: Joint) -> DowelBearing:
        if not self.toe_nailed:
            return super().bearing(work, joint)
        self.check_penetration(work, self.p_inside, _TOE_PENETRATION)
        l_m = work.solve(TOE_MAIN, L=self.L, beta=self._beta, t_m=joint.main.t)
        return DowelBearing(self.diameter, l_m, work.solve(TOE_SIDE, t_s=joint.t_s, L=self.L))

    def is_clinched(self, work: Worksheet, joint: Joint, p_s: Value) -> bool:
        D, t_s = self.diameter.magnitude, joint.t_s.magnitude
        if not (self.clinched and at_most(D, 0.148) and at_least(t_s, 3 / 8) and at_least(p_s.magnitude - t_s, 3 * D)):
            return False
        work.note(Topic.REQUIREMENT, "Clinch the nails, in place of the minimum penetration.", self.PENETRATION)
        return True

    def usual_yield_strength(self) -> tuple[Constant, str]:
        D = self.diameter.magnitude
        if self.hardened and at_least(D, 0.120) and at_most(D, 0.207):
            return BENDING_YIELD.of(next(F for most, F in _HARDENED.items() if at_most(D, most))), "A hardened nail."
        return super().usual_yield_strength()

    def reference_withdrawal(self, G: Value | None) -> tuple[Formula, str]:
        if self.steel == "stainless":
            return STAINLESS.named(source=_STAINLESS_RING if self.shank == "ring" else None), "A stainless nail."
        return (RING_SHANK, "A ring shank.") if self._holds_by_rings else (SMOOTH, "A smooth shank.")

    def holding_length(self, work: Worksheet) -> Value | None:
        if not self._holds_by_rings:
            return self.p_inside
        T = self.thread_length or self._from_the_table(
            work, "T", "Length of the rings", self._listed.rings if self._listed else ""
        )
        return self.thread_inside(work, T or self.read(THREAD.named(label="Length of the rings").required()))

    def pull_through(self, work: Worksheet, joint: Joint) -> Value | None:
        if self.toe_nailed:
            work.note(Topic.NOT_CHECKED, "Head pull-through, which the NDS does not give for a toe-nail.")
        return None if self.toe_nailed else super().pull_through(work, joint)

    def lateral_factors(self, work: Worksheet, joint: Joint) -> dict[str, Value]:
        factors = {"C_tn": work.constant(TOE_NAIL_FACTOR, "Toe-nailed.")} if self.toe_nailed else {}
        if self.diaphragm and joint.year == 2018:
            factors["C_di"] = work.constant(DIAPHRAGM_FACTOR, "In a diaphragm.")
        elif self.diaphragm:
            work.remark("This edition has no diaphragm factor, so none is taken.")
        return factors

    def withdrawal_factors(self, work: Worksheet, joint: Joint) -> dict[str, Value]:
        factor = TOE_NAIL_FACTOR.of("0.67").named("C_tn_W", "Toe-nail, withdrawal")
        return {"C_tn": work.constant(factor, "Toe-nailed.")} if self.toe_nailed else {}

    def wet_withdrawal(self, joint: Joint) -> tuple[Constant, str]:
        service = joint.keys.service
        if self.toe_nailed or self._holds_by_rings:
            return WET_WITHDRAWAL, "A toe-nail or a ring shank, at any moisture."
        if service.moisture == service.fabricated:
            return WET_WITHDRAWAL, f"Built {service.moisture}, and {service.moisture} in service."
        is_ours = service.moisture == "occasionally-wet" and service.fabricated == "wet"
        return WET_WITHDRAWAL.of("0.25", _WETTED if is_ours else None), "The wood's moisture changes after nailing."

    def figure(self) -> figures.Nail:
        rings = magnitude_of(self.__dict__.get("thread_length")) or float(
            self._listed.rings or 0 if self._listed else 0
        )
        return figures.Nail(self.diameter.magnitude, self.L.magnitude, self.drawn_head(), rings, bool(self.toe_nailed))

    @property
    def _holds_by_rings(self) -> bool:
        return self.shank == "ring" and self.steel != "stainless"

    def _from_the_table(self, work: Worksheet, symbol: str, label: str, text: str) -> Value | None:
        if not (self._listed and text):
            return None
        return work.constant(Constant(symbol, text, label, self._listed.source, LENGTH), f"For {self._listed.name}.")
