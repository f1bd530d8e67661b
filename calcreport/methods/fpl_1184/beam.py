"""The whole calculation of a beam: its section, its strengths, then its loads."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.governing import govern
from calcreport.engine.prose import in_words
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission
from calcreport.figures import member as figures
from calcreport.methods.fpl_1184 import solid_sections
from calcreport.methods.fpl_1184.bending import allowable_moment, greatest_moment, peak_position
from calcreport.methods.fpl_1184.flanged_sections import flanged
from calcreport.methods.fpl_1184.keys import BeamKeys, BeamLoad, SectionKeys
from calcreport.methods.fpl_1184.reactions import design_reaction
from calcreport.methods.fpl_1184.section import Section
from calcreport.methods.fpl_1184.sources import EQ_2, ORDINARY_SHEAR, PRECISE_SHEAR, TWO_BEAM_SHEAR
from calcreport.methods.fpl_1184.span_loads import SpanLoad, read_span_load
from calcreport.methods.fpl_1184.two_beam import (
    TwoBeam,
    moving_load_at_the_support,
    relieved_moving_loads,
    two_beam_span,
    worst_place,
)

_UNIFORM, _MOVING = "Allowable uniform load, acting alone", "Allowable moving load, acting alone"
UNIFORM = Formula("w_a = min(8*M/L**2, 2*V_a/L)", _UNIFORM, STATICS)
RELIEVED_UNIFORM = Formula("w_a = min(8*M/L**2, 2*V_a/(L - 2*h))", _UNIFORM, TWO_BEAM_SHEAR)
MOVING = Formula("W_a = min(4*M/L, W_v)", _MOVING, STATICS)
MOVING_BY_EITHER_RULE = Formula("W_a = min(4*M/L, max(W_3h, W_ex))", _MOVING, PRECISE_SHEAR)

_SHAPES: dict[str, Callable[[SectionKeys, Worksheet], Section]] = {
    "rectangle": solid_sections.rectangle,
    "circle": solid_sections.circle,
    "diamond": solid_sections.diamond,
    "i": partial(flanged, shape="i"),
    "box": partial(flanged, shape="box"),
}
_NO_TENSION_FLANGE = "The compression flange is over half the depth, so the two differ: give section.tension_flange."


class _Shear(NamedTuple):
    V_a: Value
    span: TwoBeam | None
    x: Value | None  # Eq. 8's place for a moving load
    moving_loads: list[Value]  # by the rules that give the most relief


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
        outcomes = outcome.trials
        shown = outcomes.index(outcome.governing)
        loading = _loading(calc.load[shown], loads[shown], L)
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
    work.result("form_factor", section.F_u)
    work.result("form_factor_elastic", section.F_E)
    return section


def _bending_strength(calc: BeamKeys, work: Worksheet, section: Section) -> Value | None:
    work.heading("Strength in bending")
    if section.properties and (S := calc.bending_strength):
        return allowable_moment(calc, work, section, section.properties, S)
    text = "Give bending_strength for the allowable moment." if section.properties else _NO_TENSION_FLANGE
    work.not_checked("Bending", text, EQ_2, work.loaded)
    return None


def _shear_strength(
    calc: BeamKeys, work: Worksheet, section: Section, L: Value | None, wants_moving: bool
) -> _Shear | None:
    work.heading("Strength in horizontal shear")
    if not (section.properties and (F_v := calc.shear_strength)):
        text = "Give shear_strength for the allowable reaction." if section.properties else _NO_TENSION_FLANGE
        work.not_checked("Horizontal shear", text, ORDINARY_SHEAR, work.loaded)
        return None
    V_a = work.result("shear", section.properties.allowable_shear(F_v), "Allowable end reaction")
    span = two_beam_span(work, L, section.height)
    if span:
        text = "The shear stress is a working stress for checked timber, as the paper's two-beam rules suppose."
        work.note(Topic.ASSUMPTION, text, ORDINARY_SHEAR)
    if not wants_moving:
        return _Shear(V_a, span, None, [])
    ordinary = moving_load_at_the_support(work, V_a)
    if span is None:
        return _Shear(V_a, None, None, [ordinary])
    x = worst_place(work, span)
    return _Shear(V_a, span, x, relieved_moving_loads(work, span, x, V_a))


def _check_case(work: Worksheet, load: SpanLoad, L: Value, M: Value | None, shear: _Shear | None) -> None:
    work.heading(f"Load case: {load.name}")
    M_max = work.result("moment_demand", greatest_moment(work, load, L))
    if M:
        work.check("Bending", M_max, M, EQ_2, load.name)
    if shear:
        V, rule = design_reaction(work, load, L, shear.span, shear.x)
        work.check("Horizontal shear", work.result("shear_demand", V), shear.V_a, rule, load.name)


def _allowable_loads(work: Worksheet, L: Value, M: Value, shear: _Shear) -> None:
    work.heading("Allowable loads")
    reason = "The lesser of bending and shear."
    if shear.span:
        w_a = work.solve(RELIEVED_UNIFORM, reason, M=M, L=L, V_a=shear.V_a, h=shear.span.h)
    else:
        w_a = work.solve(UNIFORM, reason, M=M, L=L, V_a=shear.V_a)
    if len(shear.moving_loads) > 1:
        W_3h, W_ex = shear.moving_loads
        W_a = work.solve(MOVING_BY_EITHER_RULE, reason, M=M, L=L, W_3h=W_3h, W_ex=W_ex)
    else:
        W_a = work.solve(MOVING, reason, M=M, L=L, W_v=shear.moving_loads[0])
    work.result("uniform_load", w_a, _UNIFORM)
    work.result("moving_load", W_a, _MOVING)


def _loading(keys: BeamLoad, load: SpanLoad, L: Value) -> figures.Loading:
    return figures.Loading(
        name=load.name,
        # As typed, since a load per inch is not how anyone thinks of it.
        uniform=keys.typed(BeamLoad.uniform) if load.uniform else "",
        points=tuple(figures.PointLoad(a.magnitude, in_words(P)) for P, a in load.points),
        moving=figures.PointLoad(peak_position(load, L), in_words(load.moving)) if load.moving else None,
    )
