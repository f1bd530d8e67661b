"""Hankinson's formula for a load or a stress."""

from calcreport.engine.calculation import Topic
from calcreport.engine.prose import in_words
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import refusal
from calcreport.methods.common import keys as common
from calcreport.methods.fpl_1203.nomograph import nomograph
from calcreport.standards.hankinson import HANKINSON
from calcreport.units import at_most


class BearingKeys(common.Bearing):
    parallel = common.Bearing.parallel.named(label="Allowable value along the grain")
    perpendicular = common.Bearing.perpendicular.named(label="Allowable value across the grain")
    load = common.Joint.load.taking(common.LoadCase, common.JointLoad.lateral)


def bearing(calc: BearingKeys, work: Worksheet) -> None:
    P, Q, theta, kind = calc.parallel, calc.across, calc.angle, calc.kind
    if not at_most(Q.magnitude, P.magnitude):
        message = f"{in_words(Q)} is above parallel, {in_words(P)}, but wood is strongest along the grain."
        raise refusal("perpendicular", f"{message} Swap the two, or correct one.")

    work.heading("Bearing at an angle to the grain")
    N = work.result("N", work.solve(HANKINSON, P=P, Q=Q, theta=theta), f"Allowable {kind} at {in_words(theta)}")
    work.figure = nomograph(P, Q, theta, N, kind)
    for load in calc.load:
        work.check("Bearing", calc.demand(load, "F_{}"), N, HANKINSON.source, load.title)
    work.note(Topic.ASSUMPTION, "P and Q already hold every adjustment for moisture, load duration and bearing length.")
    work.note(Topic.NOT_CHECKED, "Everything but bearing: shear, splitting and the strength of the members.")
