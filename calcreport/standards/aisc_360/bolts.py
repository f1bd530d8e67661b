"""The available strengths of bolts.

AISC 360 Table J3.2 (nominal stresses), Eq. J3-1 (shear or tension), and Eq. J3-2, J3-3a and J3-3b (both together).
"""

from collections.abc import Mapping
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisc_360 import AISC, RUPTURE
from calcreport.standards.limit_states import Strength
from calcreport.units import INCH, KSI, STRESS

STRESSES = AISC.at("Table J3.2")


class Grade(NamedTuple):
    name: str
    F_nt: str
    threads_in: str
    threads_out: str
    source: Source = STRESSES

    @property
    def tension(self) -> Constant:
        return Constant("F_nt", self.F_nt, "Nominal tensile stress", self.source, STRESS, KSI)

    def shear(self, threads_excluded: bool) -> Constant:
        text = self.threads_out if threads_excluded else self.threads_in
        return Constant("F_nv", text, "Nominal shear stress", self.source, STRESS, KSI)


GRADES = {
    "A307": Grade("ASTM A307", "45000", "27000", "27000"),
    "A325": Grade("ASTM F3125 Grade A325", "90000", "54000", "68000"),
    "F1554-36": Grade("ASTM F1554 Grade 36", "43500", "26100", "32650"),
    # 0.75, 0.450 and 0.563 of the tensile strength, as for any threaded part.
    "F1554-55": Grade("ASTM F1554 Grade 55", "56250", "33750", "42220"),
    "F1554-105": Grade("ASTM F1554 Grade 105", "93750", "56250", "70370"),
}

_BOLT_TERMS = {"phi": 1, "Omega": 1, "n_r": 1, "n": 1}
SHEAR = Formula(
    "P_bv = phi*n_r*n*n_s*k_g*k_l*F_nv*pi*D**2/(4*Omega)",
    "Bolt shear",
    AISC.at("Eq. J3-1"),
    optional=_BOLT_TERMS | {"n_s": 1, "k_g": 1, "k_l": 1},
)
TENSION = Formula(
    "P_bt = phi*n_r*n*k_g*F_nt*pi*D**2/(4*Omega)", "Bolt tension", SHEAR.source, optional=_BOLT_TERMS | {"k_g": 1}
)
LONG_GRIP = Formula("k_g = max(1 - 0.01*16*(l - 5*D), 0)", "Factor for a long grip", STRESSES, {"l": INCH, "D": INCH})
LONG_ROW = Constant("k_l", "0.833", "Factor for a long row", STRESSES)
LONG_ROW_LENGTH = 38  # in
SHEAR_STRESS = Formula(
    "f_rv = V/(n_r*n*n_s*(pi*D**2/4))",
    "Shear stress in a bolt",
    AISC.at("Eq. J3-2"),
    optional={"n_r": 1, "n": 1, "n_s": 1},
    shown_in=KSI,
)
_WITH_SHEAR = "Tensile stress reduced for shear"
REDUCED_STRESS = {
    "LRFD": Formula(
        "F_nt_prime = min(1.3*F_nt - F_nt*f_rv/(phi*k_g*k_l*F_nv), F_nt)",
        _WITH_SHEAR,
        AISC.at("Eq. J3-3a"),
        optional={"k_g": 1, "k_l": 1},
    ),
    "ASD": Formula(
        "F_nt_prime = min(1.3*F_nt - Omega*F_nt*f_rv/(k_g*k_l*F_nv), F_nt)",
        _WITH_SHEAR,
        AISC.at("Eq. J3-3b"),
        optional={"k_g": 1, "k_l": 1},
    ),
}
TENSION_WITH_SHEAR = TENSION.named("P_bt_prime", "Bolt tension with shear", AISC.at("Eq. J3-2"))


class Bolts(NamedTuple):
    """`n_r` rows of `n` bolts. A count of one is None, and so is a factor that does not apply."""

    design: str
    D: Value
    n_r: Value | None = None
    n: Value | None = None
    n_s: Value | None = None  # shear planes
    k_g: Value | None = None
    k_l: Value | None = None
    k_g_in_tension: Value | None = None

    def _with_factors(self, work: Worksheet) -> Mapping[str, Value | None]:
        return {"n_r": self.n_r, "n": self.n, "D": self.D} | RUPTURE.for_design(work, self.design)

    def shear(self, F_nv: Value, work: Worksheet) -> Strength:
        own = {"F_nv": F_nv, "n_s": self.n_s, "k_g": self.k_g, "k_l": self.k_l}
        return Strength(SHEAR, {**self._with_factors(work), **own})

    def tension(self, F_nt: Value, work: Worksheet) -> Strength:
        return Strength(TENSION, {**self._with_factors(work), "F_nt": F_nt, "k_g": self.k_g_in_tension})

    def tension_with_shear(self, F_nt: Value, F_nv: Value, V: Value, work: Worksheet) -> Strength:
        """Return the tensile strength under a shear `V`, which must not exceed the shear strength."""
        f_rv = work.solve(SHEAR_STRESS, V=V, n_r=self.n_r, n=self.n, n_s=self.n_s, D=self.D)
        factor = {name: value for name, value in RUPTURE.for_design(work, self.design).items() if value}
        reduced = work.solve(
            REDUCED_STRESS[self.design], F_nt=F_nt, f_rv=f_rv, F_nv=F_nv, k_g=self.k_g, k_l=self.k_l, **factor
        )
        return self.tension(reduced, work)._replace(formula=TENSION_WITH_SHEAR)
