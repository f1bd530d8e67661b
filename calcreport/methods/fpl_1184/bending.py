"""FPL R1184, Eqs. 2 to 4: a section's allowable moment, and the maximum moment of a load case."""

from itertools import pairwise

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.meaning import CAPACITY, NEITHER
from calcreport.engine.sources import STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.fpl_1184.keys import BeamKeys
from calcreport.methods.fpl_1184.section import Properties, Section
from calcreport.methods.fpl_1184.solid_sections import HEIGHT_FACTOR, height_factor
from calcreport.methods.fpl_1184.sources import EQ_2, EQ_3, R1184
from calcreport.methods.fpl_1184.span_loads import SpanLoad
from calcreport.units import LENGTH, at_most

_ALLOWABLE = "Allowable moment"
_SPECIMENS = R1184.at("text to Eq. 2")
MOMENT = Formula("M = F*S*I/c", _ALLOWABLE, EQ_2)
ROUND_MOMENT = Formula(
    "M = F*F_h*S*I/c",
    _ALLOWABLE,
    EQ_2.inferred(
        Rule(
            "R54",
            "The paper's form factor of 1.18 for a round beam is for a 2 in square. Eq. 4, for size, is assumed "
            "to apply too.",
        )
    ),
)
SQUARE_HEIGHT_FACTOR = HEIGHT_FACTOR.named("F_h", "Height factor of the square")
SET_SQUARE = Formula(
    "M_s = F_h*S*s**3/6",
    "Allowable moment of the same timber set square",
    R1184.at("text to Eq. 3").inferred(
        Rule(
            "R55",
            "Eq. 3 has no height factor. A diamond section is limited to the strength of the same timber set "
            "square, by assumption.",
        )
    ),
)
NO_FACTOR = Constant(
    "F_0",
    "1.00",
    "Form factor applied",
    _SPECIMENS.inferred(
        Rule("R56", "The paper has no size-adjusted stresses. The form factor is assumed not to apply to one.")
    ),
)

AT_MIDSPAN = Formula("M_max = w*L**2/8 + W*L/4", "Maximum moment", STATICS, optional={"w": 0, "W": 0})
# The point loads to the left of x, and then those to its right.
AT_THE_PEAK = Formula(
    "M_max = w*x*(L - x)/2 + sum(P_l*a_l*(L - x)/L) + sum(P_r*x*(L - a_r)/L) + W*x*(L - x)/L",
    AT_MIDSPAN.label,
    STATICS,
    optional=AT_MIDSPAN.optional,
)
_STANDARD_DEPTH = 2


def allowable_moment(calc: BeamKeys, work: Worksheet, section: Section, properties: Properties, S: Value) -> Value:
    """Return the allowable moment, with the form factor that suits the shape and the basis of S."""
    basis = calc.bending_basis
    I, c, shape, side = properties.I, properties.c, section.profile.shape, section.square_side
    if basis != "size-adjusted":
        text = "S derives from 2 by 2 in specimens. A design value that already has a size factor must not get F too."
        work.note(Topic.ASSUMPTION, text, _SPECIMENS)

    if shape in ("i", "box"):
        is_elastic = basis == "proportional-limit"
        name, F = ("form_factor_elastic", section.F_E) if is_elastic else ("form_factor", section.F_u)
        limit = "the proportional limit" if is_elastic else "rupture"
        work.result(name, F, NEITHER, f"Form factor at {limit}")
        M = work.solve(MOMENT, f"With the form factor at {limit}.", F=F, S=S, I=I, c=c)
    elif basis == "size-adjusted":
        F = work.constant(NO_FACTOR, "F is for a stress from 2 by 2 in specimens, and S already allows for size.")
        M = work.solve(MOMENT, F=F, S=S, I=I, c=c)
    elif side is None:
        M = work.solve(MOMENT, F=work.result("form_factor", section.F_u, NEITHER, "Form factor"), S=S, I=I, c=c)
    elif shape == "circle":
        M = work.solve(ROUND_MOMENT, F=section.F_u, F_h=_square_factor(work, side), S=S, I=I, c=c)
    else:
        return _diamond_moment(work, section.F_u, S, properties, side)
    return work.result("moment", M, CAPACITY, _ALLOWABLE)


def _square_factor(work: Worksheet, side: Value) -> Value:
    return work.result("height_factor", height_factor(work, SQUARE_HEIGHT_FACTOR, side), NEITHER)


def _diamond_moment(work: Worksheet, F: Value, S: Value, properties: Properties, side: Value) -> Value:
    """Return a diamond's allowable moment, limited to that of the same timber set square.

    Eq. 3 has no height factor, so alone it would make a large timber stronger on its corner than on its face.
    """
    M = work.solve(MOMENT.named(label="Moment by Eq. 3", source=EQ_3), F=F, S=S, I=properties.I, c=properties.c)
    if at_most(side.magnitude, _STANDARD_DEPTH):
        return work.result("moment", M, CAPACITY, _ALLOWABLE)
    work.result("moment", M, CAPACITY)
    reason = "The paper finds the two equally strong, so this lesser moment governs."
    M_s = work.solve(SET_SQUARE, reason, F_h=_square_factor(work, side), S=S, s=side)
    return work.result("moment_set_square", M_s, CAPACITY, "Allowable moment, as the same timber set square")


def maximum_moment(work: Worksheet, load: SpanLoad, L: Value) -> Value:
    w, W = load.uniform, load.moving
    if not load.points:
        return work.solve(AT_MIDSPAN, "At midspan, with the moving load there." if W else "At midspan.", w=w, W=W, L=L)
    reason = "From the left support, where the shear changes sign" + (", with the moving load there." if W else ".")
    x = work.adopt("x_M", peak_position(load, L), LENGTH, "Location of the maximum moment", STATICS, reason)
    left = [point for point in load.points if at_most(point.a.magnitude, x.magnitude)]
    right = [point for point in load.points if point not in left]
    P_l, a_l, P_r, a_r = ([point[part] for point in side] for side in (left, right) for part in (0, 1))
    return work.solve(AT_THE_PEAK, w=w, W=W, x=x, L=L, P_l=P_l, a_l=a_l, P_r=P_r, a_r=a_r)


def peak_position(load: SpanLoad, L: Value) -> float:
    """Return the location of the maximum moment. A moving load W has the same envelope as a uniform load of 2 W/L."""
    span = L.magnitude
    w = (load.uniform.magnitude if load.uniform else 0) + (2 * load.moving.magnitude / span if load.moving else 0)
    points = [(P.magnitude, a.magnitude) for P, a in load.points]
    reaction = w * span / 2 + sum(P * (span - a) / span for P, a in points)
    for start, end in pairwise([0, *sorted(a for _, a in points), span]):
        passed = sum(P for P, a in points if a <= start)
        if at_most(reaction, passed + w * start):
            return start
        if reaction < passed + w * end:
            return (reaction - passed) / w
    return span
