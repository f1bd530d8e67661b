"""The cross section and grade on which a fastener's steel is checked.

AISC 360 Table J3.2, with its reduction for a long grip, and AISI S100 Table J3.4-1 for bolts under 1/2 in.
"""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards import subjects
from calcreport.standards.aisc_360 import bolts as aisc
from calcreport.standards.aisc_360.bolts import GRADES, Grade
from calcreport.standards.aisi_s100.limits import BOLT_STRESSES
from calcreport.units import at_least, at_most

GRIP = Formula(
    "l_gs = n_s*t_s + n_v*g + n_m*t_m",
    "Effective grip",
    GEOMETRY,
    optional={"n_s": 1, "n_m": 1, "n_v": 1, "t_s": 0, "g": 0, "t_m": 0},
)
SCREW_SHEAR = aisc.SHEAR.named(
    label="Screw shear",
    source=aisc.SHEAR.source.inferred(
        Rule("R53", "The steel codes have no rule for a screw's shear, so an A307 bolt's is taken on the root.")
    ),
)
_SMALL_A307 = Grade(GRADES["A307"].name, "40000", "24000", "24000", BOLT_STRESSES)


class Shank(NamedTuple):
    """One fastener's steel. `D` is a bolt's nominal diameter, or a screw's root diameter."""

    D: Value
    grade: Grade
    threads_excluded: bool = False
    k_g: Value | None = None  # the factor for a long grip
    shear_formula: Formula = aisc.SHEAR
    keys: tuple[str, ...] = ()  # the caller's keys that chose the grade and the threads


class Grip(NamedTuple):
    """The plies that a bolt clamps: `n_m` main plies and `n_s` side plies, with a gap `g` at each of `n_v` planes."""

    t_m: Value | None
    t_s: Value | None
    n_s: Value | None = None  # None for one side ply
    g: Value | None = None
    n_m: Value | None = None
    n_v: Value | None = None  # if None, there is a plane for each side ply
    t_last: Value | None = None  # of the ply at the nut, where there are four or more

    @property
    def terms(self) -> dict[str, Value | None]:
        return {name: getattr(self, name) for name in GRIP.expression.parameters} | {"n_v": self.n_v or self.n_s}

    @property
    def length(self) -> float:
        return GRIP(**self.terms) if self.t_m or self.t_s else 0

    @property
    def last_shear_plane(self) -> float:
        """The distance from the head to the farthest shear plane, without the gaps unless there are many plies."""
        if self.t_last:
            return self.length - self.t_last.magnitude
        return sum(t.magnitude for t in (self.t_s, self.t_m if self.n_s else None) if t)

    def is_long(self, D: Value) -> bool:
        return not at_most(self.length, 5 * D.magnitude)


def is_under_half_inch(D: Value) -> bool:
    return not at_least(D.magnitude, 0.498)


def bolt_grade(name: str, D: Value) -> Grade:
    """Return a grade's nominal stresses. An A307 bolt under 1/2 in takes AISI's lower ones."""
    return _SMALL_A307 if name == "A307" and is_under_half_inch(D) else GRADES[name]


def screw_shank(D: Value, D_r: Value) -> Shank:
    """Treat a screw as an A307 bolt with the screw's root diameter."""
    return Shank(D_r.depending_on(*D.keys), bolt_grade("A307", D), shear_formula=SCREW_SHEAR)


def long_grip_factor(work: Worksheet, grip: Grip, D: Value) -> Value | None:
    """Calculate the reduction of an A307 bolt in a grip of over five diameters. Return None for a shorter grip."""
    if not grip.is_long(D):
        return None
    return work.solve(aisc.LONG_GRIP, l=work.solve(GRIP, **grip.terms), D=D)


def specify_bolts(work: Worksheet, shank: Shank) -> None:
    threads = ", with no thread in a shear plane" if shank.threads_excluded else ""
    work.specify(subjects.FASTENERS, f"{shank.grade.name}{threads}.")
