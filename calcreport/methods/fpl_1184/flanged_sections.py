"""FPL R1184, Eqs. 5 and 6 and the table of K: the properties and form factors of I and box beams."""

from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark
from calcreport.engine.digits import fixed
from calcreport.engine.formula import Formula
from calcreport.engine.look_up import look_up
from calcreport.engine.meaning import NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, STATICS, Basis, Rule
from calcreport.engine.table import Table
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.figures.member import Profile, Shape
from calcreport.methods.fpl_1184.keys import SectionKeys
from calcreport.methods.fpl_1184.section import Properties, Section
from calcreport.methods.fpl_1184.solid_sections import HALF_DEPTH
from calcreport.methods.fpl_1184.sources import R1184
from calcreport.units import at_most

_K_VALUES = ".085 .155 .230 .315 .400 .490 .575 .660 .740 .810 .875 .920 .950 .970 .985 .995 .998"
K_TABLE = Table(
    "K",
    "Support given by the flange",
    R1184.at("table of K"),
    {(10 + 5 * row) / 100: f"0{text}" for row, text in enumerate(_K_VALUES.split())} | {0.95: "1.000", 1: "1.000"},
)
FLANGE_RATIO = Formula("r = f_c/h", "Compression flange over the depth", K_TABLE.source)
ELASTIC = Formula(
    "F_E = 0.58 + 0.42*(K*(t_2 - t_1)/t_2 + t_1/t_2)", "Form factor at the proportional limit", R1184.at("Eq. 5")
)
RUPTURE = Formula("F_u = 0.50 + 0.50*(K*(t_2 - t_1)/t_2 + t_1/t_2)", "Form factor at rupture", R1184.at("Eq. 6"))
WILSON = Formula(
    "F_W = 0.60 + 0.40*(r**2*(6 - 8*r + 3*r**2)*(t_2 - t_1)/t_2 + t_1/t_2)",
    "Wilson's expression, as a cross-check",
    R1184.at(
        "footnote to Eq. 5",
        Basis.RECONSTRUCTED,
        Rule(
            "R58",
            "In Wilson's expression, the power of the leading r is illegible in the copy used; its square follows "
            "the table of K. The value is a cross-check, and no result depends on it.",
        ),
    ),
)

EQUAL_INERTIA = Formula("I = (t_2*h**3 - (t_2 - t_1)*(h - 2*f_c)**3)/12", "Moment of inertia", GEOMETRY)
EQUAL_FIRST_MOMENT = Formula(
    "Q = t_2*f_c*(h - f_c)/2 + t_1*(h/2 - f_c)**2/2", "First moment of the area above the neutral axis", GEOMETRY
)

# An unequal section is its whole outline, less the hollow beside or between the webs.
HOLLOW_DEPTH = Formula("h_w = h - f_c - f_t", "Clear depth of the web", GEOMETRY)
HOLLOW_AREA = Formula("A_o = (t_2 - t_1)*h_w", "Area of the hollow between the flanges", GEOMETRY)
CENTROID = Formula("y = (t_2*h**2/2 - A_o*(f_c + h_w/2))/(t_2*h - A_o)", "Top to the neutral axis", GEOMETRY)
UNEQUAL_INERTIA = Formula(
    "I = t_2*h*(h**2/12 + (h/2 - y)**2) - A_o*(h_w**2/12 + (f_c + h_w/2 - y)**2)", "Moment of inertia", GEOMETRY
)
UNEQUAL_FIBER = Formula("c = max(y, h - y)", HALF_DEPTH.label, GEOMETRY)
UNEQUAL_FIRST_MOMENT = Formula("Q = t_2*f_c*(y - f_c/2) + t_1*(y - f_c)**2/2", EQUAL_FIRST_MOMENT.label, GEOMETRY)
TOP_FIRST_MOMENT = Formula("Q = t_2*f_c*(y - f_c/2)", "First moment of the compression flange", GEOMETRY)
BOTTOM_FIRST_MOMENT = Formula("Q = t_2*f_t*(h - y - f_t/2)", "First moment of the tension flange", GEOMETRY)

WEB_SHEAR = Formula("V_a = F_v*I*t_1/Q", "Allowable end reaction", STATICS)
TOP_SHEAR = Formula("V_a = F_v*I*min(t_1/Q, 2/y**2)", WEB_SHEAR.label, STATICS)
BOTTOM_SHEAR = Formula("V_a = F_v*I*min(t_1/Q, 2/(h - y)**2)", WEB_SHEAR.label, STATICS)


class _Sizes(NamedTuple):
    t_2: Value
    h: Value
    t_1: Value
    f_c: Value
    f_t: Value | None


def flanged(section: SectionKeys, work: Worksheet, shape: Shape) -> Section:
    sizes = t_2, h, t_1, f_c, f_t = _read_sizes(section)
    if f_t:
        properties: Properties | None = _unequal_flanges(work, sizes, f_t)
    elif at_most(2 * f_c.magnitude, h.magnitude):
        properties, f_t = _equal_flanges(work, sizes), f_c
    else:
        properties = None

    r = work.solve(FLANGE_RATIO, f_c=f_c, h=h)
    K = look_up(work, K_TABLE, r)
    work.show(_k_curve(r, K))
    F_u = work.solve(RUPTURE, K=K, t_1=t_1, t_2=t_2)
    F_E = work.solve(ELASTIC, K=K, t_1=t_1, t_2=t_2)
    difference = WILSON(r=r.magnitude, t_1=t_1.magnitude, t_2=t_2.magnitude) / F_E.magnitude - 1
    reason = f"It differs from Eq. 5 by {fixed(abs(difference) * 100, 1)} %."
    work.result("form_factor_wilson", work.solve(WILSON, reason, r=r, t_1=t_1, t_2=t_2), NEITHER)

    work.note(Topic.ASSUMPTION, "The flanges and webs are of one wood, with the grain along the span, and act as one.")
    work.note(Topic.NOT_CHECKED, "The joints between the flanges and the webs, and buckling of the webs.")
    profile = Profile(shape, t_2.magnitude, h.magnitude, t_1.magnitude, f_c.magnitude, f_t.magnitude if f_t else 0)
    return Section(profile, properties, F_u, F_E)


def _read_sizes(section: SectionKeys) -> _Sizes:
    sizes = t_2, h, t_1, f_c, f_t = _Sizes(
        section.read(SectionKeys.width.named("t_2", "Overall width").required()),
        section.read(SectionKeys.depth.named(label="Overall depth").required()),
        section.read(SectionKeys.web.required()),
        section.read(SectionKeys.flange.required()),
        section.tension_flange,
    )
    if not at_most(t_1.magnitude, t_2.magnitude):
        raise refusal(
            "section.web",
            f"{in_words(t_1)} is more than the overall width, {in_words(t_2)}.",
            "Correct one.",
            keys=t_2.keys,
            id="conflict",
        )
    if not K_TABLE.covers(f_c.magnitude / h.magnitude):
        finding = f"{in_words(f_c)} is outside {K_TABLE.source}, which runs from 0.10 to 1.00 of the depth"
        raise refusal(
            "section.flange",
            f"{finding}, {in_words(h)}.",
            "Give a flange in that range.",
            keys=h.keys,
            id="out_of_range",
        )
    if f_t and not at_most(f_c.magnitude + f_t.magnitude, h.magnitude):
        finding = f"The two flanges together are deeper than the beam, {in_words(h)}."
        raise refusal(
            "section.tension_flange", finding, "Correct one of the three.", keys=[*f_c.keys, *h.keys], id="conflict"
        )
    return sizes


def _equal_flanges(work: Worksheet, sizes: _Sizes) -> Properties:
    t_2, h, t_1, f_c, _ = sizes
    I = work.solve(EQUAL_INERTIA, "The two flanges are assumed to be equal.", t_2=t_2, h=h, t_1=t_1, f_c=f_c)

    def allowable_shear(F_v: Value) -> Value:
        Q = work.solve(EQUAL_FIRST_MOMENT, t_2=t_2, h=h, t_1=t_1, f_c=f_c)
        return work.solve(WEB_SHEAR, "VQ/(It) at the neutral axis.", F_v=F_v, I=I, t_1=t_1, Q=Q)

    return Properties(I, work.solve(HALF_DEPTH, h=h), allowable_shear)


def _unequal_flanges(work: Worksheet, sizes: _Sizes, f_t: Value) -> Properties:
    t_2, h, t_1, f_c, _ = sizes
    h_w = work.solve(HOLLOW_DEPTH, h=h, f_c=f_c, f_t=f_t)
    A_o = work.solve(HOLLOW_AREA, t_2=t_2, t_1=t_1, h_w=h_w)
    y = work.solve(CENTROID, t_2=t_2, h=h, A_o=A_o, f_c=f_c, h_w=h_w)
    I = work.solve(UNEQUAL_INERTIA, t_2=t_2, h=h, y=y, A_o=A_o, h_w=h_w, f_c=f_c)

    def allowable_shear(F_v: Value) -> Value:
        in_flange = "The neutral axis is in that flange: VQ/(It) at the web's edge, and at the axis."
        if y.magnitude < f_c.magnitude:
            Q = work.solve(TOP_FIRST_MOMENT, t_2=t_2, f_c=f_c, y=y)
            return work.solve(TOP_SHEAR, in_flange, F_v=F_v, I=I, t_1=t_1, Q=Q, y=y)
        if y.magnitude > h.magnitude - f_t.magnitude:
            Q = work.solve(BOTTOM_FIRST_MOMENT, t_2=t_2, f_t=f_t, h=h, y=y)
            return work.solve(BOTTOM_SHEAR, in_flange, F_v=F_v, I=I, t_1=t_1, Q=Q, h=h, y=y)
        Q = work.solve(UNEQUAL_FIRST_MOMENT, t_2=t_2, f_c=f_c, y=y, t_1=t_1)
        return work.solve(WEB_SHEAR, "VQ/(It) at the neutral axis.", F_v=F_v, I=I, t_1=t_1, Q=Q)

    return Properties(I, work.solve(UNEQUAL_FIBER, y=y, h=h), allowable_shear)


def _k_curve(r: Value, K: Value) -> Chart:
    return Chart(
        title="The table of K, plotted",
        source=K_TABLE.source,
        x=Axis("Compression flange over the depth", 0, 1),
        y=Axis("K", 0, 1.05),
        curves=(Curve(tuple((row.x, row.y) for row in K_TABLE.points)),),
        marks=(Mark((r.magnitude, K.magnitude), f"K = {K.text}"),),
    )
