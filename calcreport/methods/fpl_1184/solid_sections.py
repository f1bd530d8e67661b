"""FPL R1184, Eqs. 3 and 4 and "Circular Section": properties and form factors of rectangles, circles and diamonds."""

import math

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.meaning import NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.figures.member import Profile
from calcreport.methods.fpl_1184.keys import SectionKeys
from calcreport.methods.fpl_1184.round_timber import AREA, SIDE, read_round_timber
from calcreport.methods.fpl_1184.section import Properties, Section
from calcreport.methods.fpl_1184.sources import EQ_3, EQ_4, ORDINARY_SHEAR, ROUND_TIMBERS
from calcreport.units import INCH, at_least, at_most

_INERTIA, _FIBER, _SHEAR = "Moment of inertia", "Neutral axis to the outermost fiber", "Allowable end reaction"

HEIGHT_FACTOR = Formula("F = 1 - 0.07*(sqrt(d/2) - 1)", "Form factor (height factor)", EQ_4, units={"d": INCH})
HALF_DEPTH = Formula("c = h/2", _FIBER, GEOMETRY)
RECTANGLE_INERTIA = Formula("I = b*h**3/12", _INERTIA, GEOMETRY)
RECTANGLE_SHEAR = Formula("V_a = F_v*b*h/1.5", _SHEAR, ORDINARY_SHEAR)

TAPER_LIMIT = Formula("d = min(d_t, 1.5*d_s)", "Diameter taken as uniform", ROUND_TIMBERS)
CIRCLE_FACTOR = Constant("F", "1.18", "Form factor of a circle", ROUND_TIMBERS)
CIRCLE_INERTIA = Formula("I = pi*d**4/64", _INERTIA, GEOMETRY)
CIRCLE_SHEAR = Formula("V_a = 3/4*F_v*(pi*d**2/4)", _SHEAR, STATICS)

DIAMOND_FACTOR = Constant("F", "1.414", "Form factor of a square with its diagonal vertical", EQ_3)
DIAMOND_INERTIA = Formula("I = s**4/12", _INERTIA, GEOMETRY)
DIAMOND_FIBER = Formula("c = s/sqrt(2)", _FIBER, GEOMETRY)
DIAMOND_SHEAR = Formula("V_a = 8/9*F_v*s**2", _SHEAR, STATICS)

# The shallowest and the deepest beams that the paper mentions. It gives no range for Eq. 4.
_DEPTHS_IN_THE_PAPER = (1, 16)


def rectangle(section: SectionKeys, work: Worksheet) -> Section:
    b = section.read(SectionKeys.width.required())
    h = section.read(SectionKeys.depth.required())
    properties = Properties(
        work.solve(RECTANGLE_INERTIA, b=b, h=h),
        work.solve(HALF_DEPTH, h=h),
        lambda F_v: work.solve(RECTANGLE_SHEAR, "The ordinary shear formula.", F_v=F_v, b=b, h=h),
    )
    F = height_factor(work, HEIGHT_FACTOR, h)
    return Section(Profile("rectangle", b.magnitude, h.magnitude), properties, F, F, height=h)


def circle(section: SectionKeys, work: Worksheet) -> Section:
    timber = read_round_timber(section)
    d = timber.third_point(work)
    shear_reason = "VQ/(It) at the neutral axis."
    if timber.butt:
        d = work.solve(TAPER_LIMIT, d_t=d, d_s=timber.small_end)
        shear_reason = "VQ/(It), at the small end."
        work.note(Topic.ASSUMPTION, "The taper is straight, and the two diameters are those at the supports.")
    properties = Properties(
        work.solve(CIRCLE_INERTIA, d=d),
        work.solve(HALF_DEPTH, h=d),
        lambda F_v: work.solve(CIRCLE_SHEAR, shear_reason, F_v=F_v, d=timber.small_end),
    )
    s = work.result("equivalent_side", work.solve(SIDE, A=work.solve(AREA, d=d)), NEITHER)
    F = work.constant(CIRCLE_FACTOR, "It makes the circle as strong as that square.")
    return Section(timber.profile(d), properties, F, F, square_side=s)


def diamond(section: SectionKeys, work: Worksheet) -> Section:
    s = section.read(SectionKeys.width.named("s", "Side of the square").required())
    shear_reason = "VQ/(It) at its peak, an eighth of the depth from the neutral axis."
    properties = Properties(
        work.solve(DIAMOND_INERTIA, s=s),
        work.solve(DIAMOND_FIBER, s=s),
        lambda F_v: work.solve(DIAMOND_SHEAR, shear_reason, F_v=F_v, s=s),
    )
    F = work.constant(DIAMOND_FACTOR)
    diagonal = s.magnitude * math.sqrt(2)
    return Section(Profile("diamond", diagonal, diagonal), properties, F, F, square_side=s)


def height_factor(work: Worksheet, formula: Formula, depth: Value) -> Value:
    """Solve Eq. 4 under the symbol and label of `formula`, and warn of a depth outside those in the paper."""
    if formula(d=depth.magnitude) <= 0:
        raise refusal(
            "section",
            f"{EQ_4} leaves no strength at a depth of {in_words(depth)}.",
            "Check the size's unit.",
            keys=sorted(depth.keys),
            id="out_of_range",
        )
    low, high = _DEPTHS_IN_THE_PAPER
    if not (at_least(depth.magnitude, low) and at_most(depth.magnitude, high)):
        text = f"The paper gives no range for Eq. 4, but mentions only beams {low} to {high} in deep."
        work.note(Topic.WARNING, f"{text} It is used here at {in_words(depth)}.", EQ_4)
    return work.solve(formula, d=depth)
