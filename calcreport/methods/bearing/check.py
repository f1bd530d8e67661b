"""Checking bearing at an angle to the grain, by NDS Eq. 3.10-1."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.bearing.cases import COMPONENT, BearingCase, read_cases
from calcreport.methods.bearing.keys import BearingKeys, BearingLoadKeys
from calcreport.methods.bearing.values import read_values
from calcreport.methods.common.loading.design_basis import follow_nds
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.loading.governing_case import check_cases
from calcreport.standards.hankinson import HANKINSON
from calcreport.standards.nds.bearing import MAX_WITHOUT_METAL_PLATE, METAL_PLATE
from calcreport.standards.nds.duration import adjusted_perpendicular, adjusted_strength
from calcreport.standards.nds.editions import NDS
from calcreport.units import FORCE, at_most

AT_AN_ANGLE = HANKINSON.named("F_theta_prime", source=NDS.at("Eq. 3.10-1"))
ON_THE_AREA = Formula("N = F*A", "Design load on the area", STATICS)


def check_bearing(year: int, calc: BearingKeys, work: Worksheet) -> None:
    follow_nds(work, calc, year)
    values = read_values(work, calc)
    (F_c, F_cp, A), theta, kind = values, calc.angle, "load" if values.dimension == FORCE else "stress"
    cases = read_cases(work, calc, year, values.dimension)

    def capacity(work: Worksheet, time: Value) -> Value:
        P = adjusted_strength(work, calc.is_lrfd, "compression", F_c, time, "F_c_star", "Adjusted, along the grain")
        Q = adjusted_perpendicular(work, calc.is_lrfd, F_cp, "F_cp_prime", "Adjusted, across the grain")
        N = work.solve(AT_AN_ANGLE, "Load duration does not apply across the grain.", P=P, Q=Q, theta=theta)
        work.show(_chart(P, Q, theta, N, "stress" if A else kind, work.cite(AT_AN_ANGLE.source)))
        N = work.solve(ON_THE_AREA, F=N, A=A) if A else N
        return work.result(
            "N", N, CAPACITY.at_duration(time.magnitude, scales=False), f"Design {kind} at {in_words(theta)}"
        )

    def check(work: Worksheet, case: BearingCase, time: Value) -> None:
        N = capacity(work, time)
        work.check("Bearing", case.demand, N, AT_AN_ANGLE.source, case.name, id="N")
        if not (theta.magnitude or at_most(case.demand.magnitude, MAX_WITHOUT_METAL_PLATE * N.magnitude)):
            work.specify("Bearing", "A metal bearing plate on the end grain", METAL_PLATE)

    if cases:
        check_cases(work, calc, cases, {COMPONENT: kind.capitalize()}, check)
    else:
        if calc.load:
            work.incomplete(
                "Bearing",
                "No combination of the loads bears.",
                STATICS,
                id="N",
                keys=[load.dotted(BearingLoadKeys.lateral) for load in calc.load],
                advice="Give a load that bears as positive.",
            )
        work.heading("Bearing at an angle to the grain")
        capacity(work, time_factor(work, calc, None))
    if not at_most(F_cp.magnitude, F_c.magnitude):
        work.note(Topic.WARNING, "The value across the grain is above that along it. Check that they are not swapped.")
    if A:
        work.note(Topic.ASSUMPTION, "The load is spread evenly over the area, and no bearing area factor is taken.")
    work.note(Topic.NOT_CHECKED, "Everything but bearing: shear, splitting and the strength of the members.")


def _chart(P: Value, Q: Value, theta: Value, N: Value, kind: str, source: Source) -> Chart:
    """Return the chart of the design value at every angle, with this calc's angle marked."""
    points = tuple((angle, HANKINSON(P=P.number, Q=Q.number, theta=angle)) for angle in range(0, 91, 2))
    return Chart(
        title=f"Design {kind} at each angle",
        source=source,
        x=Axis("Angle of the load to the grain, degrees", 0, 90),
        y=Axis(f"{kind.capitalize()}, {N.unit}", 0, 1.1 * max(P.number, Q.number)),
        curves=(Curve(points),),
        marks=(Mark((theta.magnitude, N.number), in_words(N)),),
    )
