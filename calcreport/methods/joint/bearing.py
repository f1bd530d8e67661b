"""Bearing at an angle to the grain."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.charts import Axis, Chart, Curve, Mark
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS, Edition, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.joint.keys.connection import BearingKeys
from calcreport.methods.joint.keys.loads import Load
from calcreport.methods.joint.loading.actions import Gathering
from calcreport.methods.joint.loading.by_kind import cases_by_kind
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.loading.cases import compare_name_and_duration
from calcreport.methods.joint.loading.duration import adjusted_strength, begin, strength_across, time_factor
from calcreport.methods.joint.loading.load_cases import work_cases
from calcreport.standards.hankinson import HANKINSON
from calcreport.standards.nds.editions import EDITIONS, NDS
from calcreport.units import at_most

AT_AN_ANGLE = HANKINSON.named("F_theta_prime", source=NDS.at("Eq. 3.10-1"))


def bearing(edition: Edition, calc: BearingKeys, work: Worksheet) -> None:
    begin(work, calc, edition)
    along, across, theta, kind = calc.parallel, calc.across, calc.angle, calc.kind
    cases = _combinations(work, calc, edition)
    cases += [Case(load.title, load, calc.demand(load, "f_{}")) for load in calc.load if not load.kind]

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
        if not load.kind:
            compare_name_and_duration(work, load)
    if cases:
        work_cases(work, calc, cases, {"lateral": kind.capitalize()}, check)
    else:
        if calc.load:
            work.incomplete(
                "Bearing", "No combination of the loads bears. Give a load that bears as positive.", STATICS
            )
        work.heading("Bearing at an angle to the grain")
        capacity(work, time_factor(work, calc, None))
    if not at_most(across.magnitude, along.magnitude):
        work.note(Topic.WARNING, "The value across the grain is above that along it. See that they are not swapped.")
    work.note(Topic.ASSUMPTION, "The two design values are the engineer's, adjusted for everything but duration.")
    work.note(Topic.NOT_CHECKED, "Everything but bearing: shear, splitting and the strength of the members.")


def _combinations(work: Worksheet, calc: BearingKeys, edition: Edition) -> list[Case]:
    """Of the loads that are given by kind. One that comes out negative lifts off, and does not bear."""
    if not any(load.kind for load in calc.load):
        return []

    def read(load: Load, key: Key[Value | None], tag: str, label: str) -> Value | None:
        named = key.named(key.symbol.format(tag), f"{label.partition(',')[0]}, in bearing")
        value = load.read(named.required(calc.parallel.dimension))
        return value if value.magnitude else None

    work.heading("Loads")
    year = next(year for year in EDITIONS if EDITIONS[year] is edition)
    Omega = calc.seismic.overstrength if any(load.kind == "E" for load in calc.load) else None
    cases = cases_by_kind(work, calc, calc.load, Gathering(work, read, ["lateral"]), year, calc.is_lrfd, Omega)
    work.situation = cases.statement.replace(" lateral", "")
    if any(case.is_reversed for case in cases.stated):
        work.note(Topic.WARNING, "In some combinations the members lift apart. That needs a fastening of its own.")
    return [case for case in cases.stated if not case.is_reversed]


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
