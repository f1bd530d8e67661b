"""FPL R1184, Eq. 2 and shear rules 1 to 3: the calculation of a beam, from its section to its checks."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.governing import Outcome, govern
from calcreport.engine.meaning import CAPACITY, DEMAND, NEITHER
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission
from calcreport.figures import member as figures
from calcreport.methods.fpl_1184 import solid_sections
from calcreport.methods.fpl_1184.bending import allowable_moment, maximum_moment, peak_position
from calcreport.methods.fpl_1184.flanged_sections import flanged
from calcreport.methods.fpl_1184.keys import BeamKeys, SectionKeys
from calcreport.methods.fpl_1184.reactions import design_reaction
from calcreport.methods.fpl_1184.section import Section
from calcreport.methods.fpl_1184.sources import EQ_2, ORDINARY_SHEAR, PRECISE_SHEAR, TWO_BEAM_SHEAR
from calcreport.methods.fpl_1184.span_loads import SpanLoad, read_span_load
from calcreport.methods.fpl_1184.two_beam import (
    TwoBeamSpan,
    critical_position,
    moving_load_at_the_support,
    two_beam_moving_loads,
    two_beam_span,
)
from calcreport.units import at_most

_UNIFORM, _MOVING = "Allowable uniform load, acting alone", "Allowable moving load, acting alone"
UNIFORM = Formula("w_a = min(8*M/L**2, 2*V_a/L)", _UNIFORM, STATICS)
TWO_BEAM_UNIFORM = Formula("w_a = min(8*M/L**2, 2*V_a/(L - 2*h))", _UNIFORM, TWO_BEAM_SHEAR)
MOVING = Formula("W_a = min(4*M/L, W_v)", _MOVING, STATICS)
MOVING_BY_EITHER_RULE = Formula("W_a = min(4*M/L, max(W_3h, W_ex))", _MOVING, PRECISE_SHEAR)

_SHAPES: dict[str, Callable[[SectionKeys, Worksheet], Section]] = {
    "rectangle": solid_sections.rectangle,
    "circle": solid_sections.circle,
    "diamond": solid_sections.diamond,
    "i": partial(flanged, shape="i"),
    "box": partial(flanged, shape="box"),
}


class _ShearStrength(NamedTuple):
    V_a: Value  # the allowable end reaction
    span: TwoBeamSpan | None  # None if two-beam action does not apply
    x: Value | None  # a moving load's critical position, by Eq. 8
    moving_loads: list[Value]  # allowable in shear: by rules 2 and 3 where they apply, or else by rule 1


def beam(calc: BeamKeys, work: Worksheet) -> None:
    work.heading("The section and its form factor")
    section = _read_section(calc, work)
    L = calc.read(BeamKeys.span.required()) if calc.load else calc.span
    loads = [read_span_load(load, L) for load in calc.load] if L else []

    M = _bending_strength(calc, work, section)
    shear = _shear_strength(calc, work, section, L, wants_moving=not loads or any(load.moving for load in loads))

    loading = figures.Loading()
    if L and loads:
        outcome = govern(work, loads, partial(_check_case, L=L, M=M, shear=shear))
        _publish_demands(work, outcome, is_two_beam=bool(shear and shear.span))
        loading = _drawn_loading(outcome.governing.candidate, L)
    elif L and M and shear:
        _allowable_loads(work, L, M, shear)
    work.figure = figures.Beam(section.profile, L.magnitude if L else None, loading)

    work.note(Topic.ASSUMPTION, "The span is simply supported, and every load acts downward on top of it.")
    work.note(Topic.ASSUMPTION, "The beam's own weight is part of the uniform load; none is added.")
    work.note(Topic.NOT_CHECKED, "Deflection, lateral buckling, bearing at the supports and under loads, and notches.")


def _read_section(calc: BeamKeys, work: Worksheet) -> Section:
    shape = calc.section.shape
    if shape is None:
        raise omission("section.shape", f"Give one of {', '.join(_SHAPES)}.")
    section = _SHAPES[shape](calc.section, work)
    work.result("form_factor", section.F_u, NEITHER)
    work.result("form_factor_elastic", section.F_E, NEITHER)
    return section


def _bending_strength(calc: BeamKeys, work: Worksheet, section: Section) -> Value | None:
    work.heading("Strength in bending")
    if section.properties and (S := calc.bending_strength):
        M = allowable_moment(calc, work, section, section.properties, S)
        return M.depending_on("section.shape", "bending_basis")
    _ask_for_input(work, section, "moment", "Bending", EQ_2, "bending_strength", "allowable moment")
    return None


def _shear_strength(
    calc: BeamKeys, work: Worksheet, section: Section, L: Value | None, wants_moving: bool
) -> _ShearStrength | None:
    work.heading("Strength in horizontal shear")
    if not (section.properties and (F_v := calc.shear_strength)):
        _ask_for_input(
            work, section, "shear", "Horizontal shear", ORDINARY_SHEAR, "shear_strength", "allowable reaction"
        )
        return None
    V_a = work.result("shear", section.properties.allowable_shear(F_v), CAPACITY, "Allowable end reaction")
    span = two_beam_span(work, L, section.height)
    if span:
        text = "The shear stress is a working stress for checked timber, as the paper's two-beam rules assume."
        work.note(Topic.ASSUMPTION, text, ORDINARY_SHEAR)
    if not wants_moving:
        return _ShearStrength(V_a, span, None, [])
    ordinary = moving_load_at_the_support(work, V_a)
    if span is None:
        return _ShearStrength(V_a, None, None, [ordinary])
    x = critical_position(work, span)
    return _ShearStrength(V_a, span, x, two_beam_moving_loads(work, span, x, V_a))


def _ask_for_input(
    work: Worksheet, section: Section, id: str, name: str, source: Source, stress_key: str, result: str
) -> None:
    """Record a strength as not checked, for lack of the tension flange's depth or else of its allowable stress."""
    if section.properties:
        work.not_checked(
            name, "", source, work.loaded, id=id, keys=[stress_key], advice=f"Give {stress_key} for the {result}."
        )
    else:
        finding = "The compression flange is over half the depth, so the two flanges differ."
        work.not_checked(name, finding, source, work.loaded, id=id, keys=["section.tension_flange"])


def _check_case(
    work: Worksheet, load: SpanLoad, L: Value, M: Value | None, shear: _ShearStrength | None
) -> dict[str, Value]:
    """Check one case, and return its demands by the names of their results."""
    work.heading(f"Load case: {load.name}")
    M_max = maximum_moment(work, load, L)
    if M:
        work.check("Bending", M_max, M, EQ_2, load.name, id="moment")
    if not shear:
        return {"moment_demand": M_max}
    V, rule = design_reaction(work, load, L, shear.span, shear.x)
    work.check("Horizontal shear", V, shear.V_a, rule, load.name, id="shear", keys=["section.shape"])
    return {"moment_demand": M_max, "shear_demand": V}


def _publish_demands(work: Worksheet, outcome: Outcome[SpanLoad, dict[str, Value]], is_two_beam: bool) -> None:
    """Publish the governing case's demands, each with a caution if it is not the maximum force."""
    for name, value in outcome.governing.result.items():
        peak = max(outcome.trials, key=lambda trial: trial.result[name].magnitude)
        caution = ""
        if not at_most(peak.result[name].magnitude, value.magnitude):
            caution = (
                f"It is that of the governing case, and {peak.candidate.name} gives {in_words(peak.result[name])}."
            )
        elif name == "shear_demand" and is_two_beam:
            caution = "It leaves out load near the support, so it is not the whole reaction."
        work.result(name, value, DEMAND._replace(caution=caution))


def _allowable_loads(work: Worksheet, L: Value, M: Value, shear: _ShearStrength) -> None:
    work.heading("Allowable loads")
    reason = "The lesser of bending and shear."
    if shear.span:
        w_a = work.solve(TWO_BEAM_UNIFORM, reason, M=M, L=L, V_a=shear.V_a, h=shear.span.h)
    else:
        w_a = work.solve(UNIFORM, reason, M=M, L=L, V_a=shear.V_a)
    if len(shear.moving_loads) > 1:
        W_3h, W_ex = shear.moving_loads
        W_a = work.solve(MOVING_BY_EITHER_RULE, reason, M=M, L=L, W_3h=W_3h, W_ex=W_ex)
    else:
        W_a = work.solve(MOVING, reason, M=M, L=L, W_v=shear.moving_loads[0])
    work.result("uniform_load", w_a, CAPACITY, _UNIFORM)
    work.result("moving_load", W_a, CAPACITY, _MOVING)


def _drawn_loading(load: SpanLoad, L: Value) -> figures.Loading:
    return figures.Loading(
        name=load.name,
        uniform=load.uniform_as_typed,
        points=tuple(figures.PointLoad(a.magnitude, in_words(P)) for P, a in load.points),
        moving=figures.PointLoad(peak_position(load, L), in_words(load.moving)) if load.moving else None,
    )
