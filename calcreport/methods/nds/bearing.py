"""Bearing at an angle to the grain."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark
from calcreport.engine.sources import Edition, Source
from calcreport.engine.worksheet import Worksheet, in_words
from calcreport.methods.common.hankinson import HANKINSON
from calcreport.methods.nds.cases import Case, compare_name_and_duration
from calcreport.methods.nds.duration import adjusted_strength, begin, strength_across, time_factor
from calcreport.methods.nds.editions import NDS
from calcreport.methods.nds.keys import BearingKeys
from calcreport.methods.nds.load_cases import work_cases
from calcreport.units import at_most

AT_AN_ANGLE = HANKINSON.named("F_theta_prime", source=NDS.at("Eq. 3.10-1"))


def bearing(edition: Edition, calc: BearingKeys, work: Worksheet) -> None:
    begin(work, calc, edition)
    along, across, theta, kind = calc.parallel, calc.across, calc.angle, calc.kind
    cases = [Case(load.title, load, calc.demand(load, "f_{}")) for load in calc.load]

    def capacity(work: Worksheet, time: Value) -> Value:
        P = adjusted_strength(work, calc, "compression", along, time, "F_c_star", "Adjusted, along the grain")
        Q = strength_across(work, calc, across, "F_cp_prime", "Adjusted, across the grain")
        N = work.solve(AT_AN_ANGLE, "The value across the grain takes no factor for duration.", P=P, Q=Q, theta=theta)
        work.show(_every_angle(P, Q, theta, N, kind, work.cite(AT_AN_ANGLE.source)))
        return work.result("N", N, f"Design {kind} at {in_words(theta)}")

    def check(work: Worksheet, case: Case, time: Value) -> None:
        assert case.lateral
        work.check("Bearing", case.lateral, capacity(work, time), AT_AN_ANGLE.source, case.name)

    for load in calc.load:
        compare_name_and_duration(work, load)
    if cases:
        work_cases(work, calc, cases, {"lateral": kind.capitalize()}, check)
    else:
        work.heading("Bearing at an angle to the grain")
        capacity(work, time_factor(work, calc, None))
    if not at_most(across.magnitude, along.magnitude):
        work.note(Topic.WARNING, "The value across the grain is above that along it. See that they are not swapped.")
    work.note(Topic.ASSUMPTION, "The two design values are the engineer's, adjusted for everything but duration.")
    work.note(Topic.NOT_CHECKED, "Everything but bearing: shear, splitting and the strength of the members.")


def _every_angle(P: Value, Q: Value, theta: Value, N: Value, kind: str, source: Source) -> Chart:
    points = tuple((angle, HANKINSON(P=P.number, Q=Q.number, theta=angle)) for angle in range(0, 91, 2))
    return Chart(
        title=f"Design {kind} at each angle",
        source=source,
        x=Axis("Angle of the load to the grain, degrees", 0, 90),
        y=Axis(f"{kind.capitalize()}, {N.unit}", 0, 1.1 * max(P.number, Q.number)),
        curves=(Curve(points),),
        marks=(Mark((theta.magnitude, N.number), in_words(N)),),
    )
