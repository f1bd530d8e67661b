"""The allowable stress under the bolt in one wood member."""

from dataclasses import replace
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark
from calcreport.engine.formula import Formula
from calcreport.engine.look_up import look_up
from calcreport.engine.prose import in_words
from calcreport.engine.table import Table
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.methods.wood_handbook.keys import Timber
from calcreport.methods.wood_handbook.tables import ACROSS, ALONG, PROCEDURE, TABLE_8_13
from calcreport.standards.hankinson import HANKINSON
from calcreport.units import at_most

PARALLEL = Formula("P = F*(r/100)*C_p", "Allowable stress along the grain", PROCEDURE)
PERPENDICULAR = Formula("Q = F*(r/100)*C_d", "Allowable stress across the grain", PROCEDURE)
CAPPED = Formula("Q = min(Q_0, P)", "The same, held to the stress along the grain", PROCEDURE)


class Factors(NamedTuple):
    """What the members have in common."""

    ratio: Value
    C_p: Value
    C_d: Value | None  # None if no member is loaded across its grain


def allowable_stress(work: Worksheet, factors: Factors, wood: Timber, theta: Value, tag: str) -> Value:
    """`tag` ends each symbol, to tell the members apart."""
    charts: list[Chart] = []

    def percentage(tables: dict[int, Table], wood_class: str) -> Value:
        table = tables[int(wood_class)]
        r = look_up(work, replace(table, symbol=table.symbol + tag), factors.ratio)
        charts.append(_plot(table, factors.ratio, r))
        return r

    F_P = P = None
    if theta.magnitude < 90 or wood.basic_parallel:
        F_P = wood.read(Timber.basic_parallel.required())
        r_P = percentage(ALONG, wood.class_parallel)
        P = work.solve(PARALLEL.named(f"P{tag}"), F=F_P, r=r_P, C_p=factors.C_p)
    if P and theta.magnitude == 0:
        work.remark("The load is along the grain, so P is the allowable stress.")
        stress = P
    else:
        assert factors.C_d
        F_Q = wood.read(Timber.basic_perpendicular.required())
        if F_P and not at_most(F_Q.magnitude, F_P.magnitude):
            message = f"{in_words(F_Q)} is above basic_parallel, but wood is strongest along the grain."
            raise refusal(f"{wood.path}.basic_perpendicular", f"{message} Swap the two, or correct one.")
        r_Q = percentage(ACROSS, wood.class_perpendicular)
        stress = work.solve(PERPENDICULAR.named(f"Q{'_0' if P else ''}{tag}"), F=F_Q, r=r_Q, C_d=factors.C_d)
        if P is None:
            text = f"The stress across the grain may not pass that along it: give {wood.path}.basic_parallel."
            work.not_checked("Limit on the stress across the grain", text, PROCEDURE, needed=True)
        else:
            stress = work.solve(CAPPED.named(f"Q{tag}"), Q_0=stress, P=P)
            if theta.magnitude < 90:
                stress = work.solve(
                    HANKINSON.named(f"N{tag}", "Allowable stress at the angle"), P=P, Q=stress, theta=theta
                )
    if not tag:
        for chart in charts:
            work.show(chart)
    return stress


def _plot(table: Table, ratio: Value, percentage: Value) -> Chart:
    return Chart(
        title=table.label,
        source=TABLE_8_13,
        x=Axis("L/D", 1, 13),
        y=Axis("% of basic stress", 20, 115),
        curves=(Curve(tuple((row.x, row.y) for row in table.points)),),
        marks=(Mark((ratio.magnitude, percentage.magnitude), f"{percentage.text} at {ratio.text}"),),
    )
