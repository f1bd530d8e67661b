"""NACA TN 296, text to Figs. 2 and 3: a bolt's efficiency, which is its load for its weight."""

from calcreport.engine.calculation import Cell, Grid, Symbol, Value
from calcreport.engine.digits import fixed, rounded
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import NEITHER
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.naca_296.bearing import ELASTIC_ALONG, Bearing, Wood
from calcreport.methods.naca_296.curves import Curves
from calcreport.methods.naca_296.joint import Bolt
from calcreport.methods.naca_296.keys import BoltedFitting
from calcreport.methods.naca_296.sources import TN_296
from calcreport.units import LENGTH, STRESS, same

_FIG_2_TEXT = TN_296.at("text to Fig. 2")
SOLID = Formula("E = P_e*x", "Efficiency, by the stem", _FIG_2_TEXT)
HOLLOW = Formula(
    "E = P_e*x/(1 - (1 - 2*t_w/D)**2)",
    SOLID.label,
    _FIG_2_TEXT.inferred(
        Rule(
            "R64",
            "A hollow bolt's efficiency is the note's load per volume of stem, with the bore taken out of the volume.",
        )
    ),
)
BY_WEIGHT = Formula("E_w = Z/w", "Design load over the bolt's whole weight", _FIG_2_TEXT)
TESTED_DIAMETERS = (0.16, 0.19, 1 / 4, 5 / 16, 3 / 8, 1 / 2)


def efficiency(
    work: Worksheet, calc: BoltedFitting, curves: Curves, wood: Wood, bolt: Bolt, found: Bearing, L: Value, Z: Value
) -> None:
    weight = calc.fastener.weight
    # The note's comparison is for plain wood loaded along the grain.
    along = found.along if wood.F_p is None and not calc.main.facing else None
    if along or weight:
        work.heading("Efficiency")
    if weight:
        work.result("efficiency_by_weight", work.solve(BY_WEIGHT, Z=Z, w=weight), NEITHER)
    if along and bolt.wall:
        work.result("efficiency", work.solve(HOLLOW, P_e=along.elastic, x=found.x, t_w=bolt.wall, D=bolt.D), NEITHER)
        text = "A hollow bolt is usually more efficient than a solid one of its diameter, but not if it is much larger."
        work.remark(text, TN_296.at("text to Fig. 3"))
    elif along:
        E = work.result("efficiency", work.solve(SOLID, P_e=along.elastic, x=found.x), NEITHER)
        if curves.uses_whole_curve_a:
            work.show(_comparison(work, curves, wood, bolt.D.magnitude, L.magnitude, E.magnitude))
        else:
            work.remark("In a given member, a thinner bolt is more efficient.", _FIG_2_TEXT)


def _comparison(work: Worksheet, curves: Curves, wood: Wood, own: float, L: float, own_efficiency: float) -> Grid:
    assert wood.e and wood.F_c
    rows: dict[float, tuple[Cell, ...]] = {}
    for D in sorted([own, *(size for size in TESTED_DIAMETERS if not same(size, own))]):
        if K_A := curves.curve_a_at(L / D):
            P_e = ELASTIC_ALONG(e=wood.e.magnitude, F_c=wood.F_c.magnitude, K_A=K_A)
            E = SOLID(P_e=P_e, x=L / D)
            stresses = [work.cell("", stress, STRESS, _FIG_2_TEXT) for stress in (P_e, E)]
            rows[D] = (work.words(D, LENGTH), rounded(L / D), rounded(K_A), *stresses, fixed(E / own_efficiency, 2))
    columns: tuple[Cell, ...] = (*(Symbol(name) for name in ("D", "x", "K_A", "P_e", "E")), "Relative to this bolt")
    title = "Efficiency by diameter, in this member"
    return Grid(title, columns, tuple(rows.values()), list(rows).index(own), _FIG_2_TEXT)
