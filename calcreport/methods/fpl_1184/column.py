"""FPL R1184, "Circular Section": a round column as the square of equal area, and its small end as a short column."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY, NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.figures.member import Column
from calcreport.methods.fpl_1184.keys import ColumnKeys, RoundSection
from calcreport.methods.fpl_1184.round_timber import AREA, SIDE, RoundTimber, read_round_timber
from calcreport.methods.fpl_1184.sources import ROUND_TIMBERS
from calcreport.units import at_most

SLENDERNESS = Formula("lamda = L/s", "Slenderness of that square", GEOMETRY)
AS_A_SQUARE = Formula("P_c = F_col*A", "Allowable load of that square", ROUND_TIMBERS)
SMALL_END = Formula("P_s = F_c*A_s", "Allowable load at the small end", ROUND_TIMBERS)
LESSER = Formula("P_a = min(P_c, P_s)", "Allowable axial load", ROUND_TIMBERS)


def column(calc: ColumnKeys, work: Worksheet) -> None:
    if calc.section.read(RoundSection.shape.by_default("circle")) != "circle":
        raise refusal(
            "section.shape", "The paper's column rule is for round timbers only.", 'Give "circle".', id="unsupported"
        )
    timber = read_round_timber(calc.section)
    L, F_col, F_c = calc.length, calc.column_strength, calc.short_column_strength
    if F_col and F_c and not at_most(F_col.magnitude, F_c.magnitude):
        finding = f"{in_words(F_col)} is above short_column_strength, {in_words(F_c)}, but length never adds strength."
        raise refusal("column_strength", finding, "Swap the two, or correct one.", keys=F_c.keys, id="conflict")
    loads = [(load.title, load.axial) for load in calc.load]

    work.heading("The equivalent square column")
    d = timber.third_point(work)
    A = work.solve(AREA, d=d)
    s = work.result("equivalent_side", work.solve(SIDE, A=A), NEITHER, "Side of the equivalent square")
    slenderness = work.result("slenderness", work.solve(SLENDERNESS, L=L, s=s), NEITHER, "Its length over its side")
    P_c = work.result("axial_column", work.solve(AS_A_SQUARE, F_col=F_col, A=A), CAPACITY) if F_col else None
    if P_c:
        for case, P in loads:
            work.check("Column", P, P_c, ROUND_TIMBERS, case, id="axial_column")
    else:
        work.not_checked(
            "Column",
            "The paper has no long-column formula.",
            ROUND_TIMBERS,
            work.loaded,
            id="axial_column",
            keys=["column_strength"],
            advice=f"Give column_strength, the allowable stress of a square column {slenderness.text} sides long.",
        )

    P_a = _check_small_end(work, timber, F_c, P_c, loads) if timber.butt else P_c
    if P_a:
        work.result("axial", P_a, CAPACITY, LESSER.label)
    heaviest = max((P for _, P in loads), key=lambda P: P.magnitude, default=None)
    work.figure = Column(timber.profile(d), L.magnitude, s.magnitude, in_words(heaviest) if heaviest else "")

    if not at_most(d.magnitude, 1.5 * timber.small_end.magnitude):
        text = "The diameter used is over 1.5 times the small end's. The paper states that limit for beams only."
        work.note(Topic.WARNING, text, ROUND_TIMBERS)
    work.note(Topic.ASSUMPTION, "The column is straight, and its load is concentric and includes its own weight.")
    work.rely_on(
        ROUND_TIMBERS.inferred(
            Rule(
                "R57",
                "A column's allowable stress is assumed to suit the slenderness shown and its end conditions. The "
                "paper has no long-column formula, so only that stress accounts for buckling.",
            )
        )
    )
    work.note(Topic.NOT_CHECKED, "Bending, any code's limit on slenderness, and bearing on the members at its ends.")


def _check_small_end(
    work: Worksheet, timber: RoundTimber, F_c: Value | None, P_c: Value | None, loads: list[tuple[str, Value]]
) -> Value | None:
    """Check the small end as a short column, and return the lesser of its allowable load and `P_c`."""
    work.heading("The small end")
    work.note(Topic.ASSUMPTION, "The taper is straight, and the two diameters are at the ends of the length given.")
    A_s = work.solve(AREA.named("A_s", "Area of the small end"), d=timber.small_end)
    P_s = work.result("axial_small_end", work.solve(SMALL_END, F_c=F_c, A_s=A_s), CAPACITY) if F_c else None
    if P_s:
        for case, P in loads:
            work.check("Small end", P, P_s, ROUND_TIMBERS, case, id="axial_small_end")
    else:
        work.not_checked(
            "Small end",
            "",
            ROUND_TIMBERS,
            work.loaded,
            id="axial_small_end",
            keys=["short_column_strength"],
            advice="Give short_column_strength for the stress at the small end.",
        )
    return work.solve(LESSER, P_c=P_c, P_s=P_s) if P_c and P_s else None
