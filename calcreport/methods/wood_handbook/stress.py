"""Wood Handbook ch. 8, pre-1991 bolt loads, and Table 8-13: the allowable bearing stress in one wood member."""

from dataclasses import replace
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark
from calcreport.engine.formula import Formula
from calcreport.engine.look_up import look_up
from calcreport.engine.table import Table
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.common.historic_joints import refuse_swapped_strengths
from calcreport.methods.wood_handbook.keys import Timber
from calcreport.methods.wood_handbook.tables import ACROSS, ALONG, PROCEDURE, TABLE_8_13
from calcreport.standards.hankinson import HANKINSON

PARALLEL = Formula("P = F*(r/100)*C_p", "Allowable stress along the grain", PROCEDURE)
PERPENDICULAR = Formula("Q = F*(r/100)*C_d", "Allowable stress across the grain", PROCEDURE)
CAPPED = Formula("Q = min(Q_0, P)", "The same, limited to the stress along the grain", PROCEDURE)


class Factors(NamedTuple):
    """The factors that apply to every member of the joint."""

    ratio: Value
    C_p: Value
    C_d: Value | None  # None if no member is loaded across its grain


def allowable_stress(work: Worksheet, factors: Factors, wood: Timber, theta: Value, tag: str) -> Value:
    """Return the allowable stress at `theta` to the grain. `tag` is a suffix for this member's symbols."""
    charts: list[Chart] = []

    def percentage(tables: dict[int, Table], class_key: Key[str]) -> Value:
        table = tables[int(wood.read(class_key))]
        r = look_up(work, replace(table, symbol=table.symbol + tag), factors.ratio)
        charts.append(_plot(table, factors.ratio, r))
        return r.depending_on(wood.dotted(class_key))

    F_P = P = None
    if theta.magnitude < 90 or wood.basic_parallel:
        F_P = wood.read(Timber.basic_parallel.required())
        r_P = percentage(ALONG, Timber.class_parallel)
        P = work.solve(PARALLEL.named(f"P{tag}"), F=F_P, r=r_P, C_p=factors.C_p)
    if P and theta.magnitude == 0:
        work.remark("The load is along the grain, so P is the allowable stress.")
        stress = P
    else:
        assert factors.C_d
        F_Q = wood.read(Timber.basic_perpendicular.required())
        if F_P:
            refuse_swapped_strengths(wood, Timber.basic_parallel, F_P, Timber.basic_perpendicular, F_Q)
        r_Q = percentage(ACROSS, Timber.class_perpendicular)
        stress = work.solve(PERPENDICULAR.named(f"Q{'_0' if P else ''}{tag}"), F=F_Q, r=r_Q, C_d=factors.C_d)
        if P is None:
            work.not_checked(
                "Limit on the stress across the grain",
                "The stress across the grain may not exceed the stress along it.",
                PROCEDURE,
                needed=True,
                id="perpendicular_stress_limit" + (".side" if tag else ".main"),
                keys=wood.paths(Timber.basic_parallel),
            )
        else:
            stress = work.solve(CAPPED.named(f"Q{tag}"), Q_0=stress, P=P)
            if theta.magnitude < 90:
                stress = work.solve(
                    HANKINSON.named(f"N{tag}", "Allowable stress at the angle"), P=P, Q=stress, theta=theta
                )
    if not tag:
        for chart in charts:
            work.show(chart)
    return stress.depending_on(*theta.keys)


def _plot(table: Table, ratio: Value, percentage: Value) -> Chart:
    return Chart(
        title=table.label,
        source=TABLE_8_13,
        x=Axis("L/D", 1, 13),
        y=Axis("% of basic stress", 20, 115),
        curves=(Curve(tuple((row.x, row.y) for row in table.points)),),
        marks=(Mark((ratio.magnitude, percentage.magnitude), f"{percentage.text} at {ratio.text}"),),
    )
