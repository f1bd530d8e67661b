"""The bearing stress under one size of bolt, at the elastic limit and for design.

NACA TN 296: "Parallel to Grain", "Perpendicular to the Grain", "Design Stresses" 1 to 3, and Fig. 7, curve B.
"""

from dataclasses import replace
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.look_up import look_up
from calcreport.engine.table import Table
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.historic_joints import refuse_swapped_strengths
from calcreport.methods.naca_296.curves import CURVE_A, CURVE_C, CURVE_D, HOLLOW, Curves
from calcreport.methods.naca_296.joint import Bolt, Joint, is_hardwood
from calcreport.methods.naca_296.keys import MemberKeys
from calcreport.methods.naca_296.sources import (
    ACROSS_GRAIN,
    ALONG_GRAIN,
    CONCLUSIONS,
    DESIGN_ACROSS,
    DESIGN_ALONG,
    DESIGN_AT_ANGLE,
    TN_296,
)
from calcreport.standards.hankinson import HANKINSON
from calcreport.units import at_most

RATIO = Formula("x = L/D", "Bearing length in diameters", ALONG_GRAIN)
SHELL = Formula("r = D/(2*t_w)", "Radius over shell thickness", TN_296.at("text to Fig. 3"))
_RATIO_LABEL = "Elastic limit over crushing strength"
ELASTIC_RATIO = {
    False: (Constant("e", "0.80", _RATIO_LABEL, DESIGN_ALONG), "For a conifer."),
    True: (Constant("e", "0.75", _RATIO_LABEL, DESIGN_ALONG), "For a hardwood."),
}
CURVE_B = {
    hardwood: Table(
        "K_B",
        "Design stress over elastic limit",
        TN_296.at("Fig. 7, curve B"),
        {1: short, 12: "1.70"},
        holds_below=True,
        holds_above=True,
    )
    for hardwood, short in ((False, "1.25"), (True, "1.33"))
}
ELASTIC_ALONG = Formula("P_e = e*F_c*K_A", "Elastic-limit stress along the grain", CONCLUSIONS)
ALONG = Formula("P = P_e*K_B", "Design stress along the grain", DESIGN_ALONG)
ACROSS = Formula("Q = F_p*K_C*K_D", "Design stress across the grain", DESIGN_ACROSS)
ELASTIC_ACROSS = Formula("Q_e = 3/4*Q", "Elastic-limit stress across the grain", DESIGN_ACROSS)


class Wood(NamedTuple):
    """The wood's strengths. Those for a direction in which the load has no component are None."""

    F_c: Value | None
    e: Value | None
    curve_b: Table | None
    F_p: Value | None


class Stress(NamedTuple):
    elastic: Value
    design: Value


class Bearing(NamedTuple):
    stress: Stress
    x: Value
    K_A: Value | None  # None where the load is perpendicular to the grain
    along: Stress | None


def missing_strengths(joint: Joint) -> list[str]:
    """Return the keys of the strengths that the load's angle requires and the spec lacks."""
    angle = joint.theta.magnitude
    keys = {MemberKeys.crushing_strength: angle < 90, MemberKeys.perpendicular_strength: angle > 0}
    return [joint.wood.dotted(key) for key, needed in keys.items() if needed and not joint.wood.gives(key)]


def read_wood(work: Worksheet, joint: Joint) -> Wood:
    F_p = joint.wood.read(MemberKeys.perpendicular_strength.required()) if joint.theta.magnitude > 0 else None
    if joint.theta.magnitude == 90:
        return Wood(None, None, None, F_p)
    F_c = joint.wood.read(MemberKeys.crushing_strength.required())
    if F_p:
        refuse_swapped_strengths(joint.wood, MemberKeys.crushing_strength, F_c, MemberKeys.perpendicular_strength, F_p)
    hardwood = is_hardwood(joint.wood)
    e = work.constant(*ELASTIC_RATIO[hardwood], keys=joint.wood.paths(MemberKeys.species, MemberKeys.wood))
    return Wood(F_c, e, CURVE_B[hardwood], F_p)


def bearing(work: Worksheet, curves: Curves, wood: Wood, bolt: Bolt, L: Value, theta: Value) -> Bearing | None:
    """Return the bearing stresses under a bolt, or None if a reading is missing.

    Both directions are calculated first, so that all missing readings are requested together.
    """
    tag = bolt.subject.tag
    x = work.solve(RATIO.named(f"x{tag}"), L=L, D=bolt.D)
    K_A = _factor_along(work, curves, bolt, x) if wood.F_c else None
    along = _along(work, curves, wood, x, K_A, tag) if K_A else None
    across = _across(work, curves, wood.F_p, bolt, x) if wood.F_p else None
    if along and across:
        elastic = HANKINSON.named(f"N_e{tag}", "Elastic-limit stress at the angle", CONCLUSIONS)
        design = HANKINSON.named(f"N{tag}", "Design stress at the angle", DESIGN_AT_ANGLE)
        N_e = work.solve(elastic, P=along.elastic, Q=across.elastic, theta=theta)
        return Bearing(Stress(N_e, work.solve(design, P=along.design, Q=across.design, theta=theta)), x, K_A, along)
    if along and theta.magnitude == 0:
        return Bearing(along, x, K_A, along)
    if across and theta.magnitude == 90:
        return Bearing(across, x, K_A, along)
    return None


def _factor_along(work: Worksheet, curves: Curves, bolt: Bolt, x: Value) -> Value | None:
    if bolt.wall is None:
        return curves.read(CURVE_A, x, bolt.subject)
    r = work.solve(
        SHELL, "A hollow bolt takes Fig. 3's curve for its shell in place of curve A.", D=bolt.D, t_w=bolt.wall
    )
    if not at_most(r.magnitude, 4):
        work.note(
            Topic.WARNING, f"A shell of 1 : {r.text} is thinner than any tested, the last being 1 : 4.", SHELL.source
        )
    hint = f", for a shell of 1 : {r.text} and as a fraction of a short solid bolt's stress,"
    K_A = curves.read(HOLLOW, x, bolt.subject, hint)
    return K_A and K_A.depending_on(*r.keys)


def _along(work: Worksheet, curves: Curves, wood: Wood, x: Value, K_A: Value, tag: str) -> Stress:
    assert wood.F_c and wood.e and wood.curve_b
    P_e = work.solve(ELASTIC_ALONG.named(f"P_e{tag}"), e=wood.e, F_c=wood.F_c, K_A=K_A)
    K_B = look_up(work, replace(wood.curve_b, symbol=f"K_B{tag}"), x)
    (_, short, _), (_, long, _) = wood.curve_b.points
    line = [(0, short), (1, short), (12, long), (max(14, x.magnitude), long)]
    curves.plot("Curve B, drawn from the text", wood.curve_b.source, line, x, K_B)
    return Stress(P_e, work.solve(ALONG.named(f"P{tag}"), P_e=P_e, K_B=K_B))


def _across(work: Worksheet, curves: Curves, F_p: Value, bolt: Bolt, x: Value) -> Stress | None:
    K_C, K_D = curves.read(CURVE_C, x, bolt.subject), curves.read(CURVE_D, bolt.D, bolt.subject)
    if bolt.wall:
        work.note(
            Topic.ASSUMPTION, "Curve C applies to a hollow bolt, as the note expects but did not test.", ACROSS_GRAIN
        )
    if not (K_C and K_D):
        return None
    tag = bolt.subject.tag
    reason = "The design strength already includes the added third."
    Q = work.solve(ACROSS.named(f"Q{tag}"), reason, F_p=F_p, K_C=K_C, K_D=K_D)
    return Stress(work.solve(ELASTIC_ACROSS.named(f"Q_e{tag}"), Q=Q), Q)
