"""FPL Report 1203: Hankinson's formula for an allowable load or stress at an angle to the grain."""

from calcreport.engine.calculation import Topic
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common import keys as common
from calcreport.methods.common.historic_joints import refuse_swapped_strengths
from calcreport.methods.fpl_1203.nomograph import nomograph
from calcreport.standards.hankinson import HANKINSON


class BearingKeys(common.Bearing):
    parallel = common.Bearing.parallel.named(label="Allowable value along the grain")
    perpendicular = common.Bearing.perpendicular.named(label="Allowable value across the grain")
    load = common.Joint.load.taking(common.LoadCase, common.JointLoad.lateral)


def bearing(calc: BearingKeys, work: Worksheet) -> None:
    P, Q, theta, kind = calc.parallel, calc.across, calc.angle, calc.kind
    refuse_swapped_strengths(calc, BearingKeys.parallel, P, BearingKeys.perpendicular, Q)

    work.heading("Bearing at an angle to the grain")
    N = work.result(
        "N", work.solve(HANKINSON, P=P, Q=Q, theta=theta), CAPACITY, f"Allowable {kind} at {in_words(theta)}"
    )
    work.figure = nomograph(P, Q, theta, N, kind)
    for load in calc.load:
        work.check("Bearing", calc.demand(load, "F_{}"), N, HANKINSON.source, load.title, id="bearing")
    work.note(
        Topic.ASSUMPTION, "P and Q already include every adjustment for moisture, load duration and bearing length."
    )
    work.note(Topic.NOT_CHECKED, "Everything but bearing: shear, splitting and the strength of the members.")
