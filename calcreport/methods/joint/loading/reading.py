"""Reading all of a joint's loads into its load cases."""

from collections.abc import Sequence

from calcreport.engine.calculation import Value
from calcreport.engine.prose import in_words, listed
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import sentences
from calcreport.methods.common.loading.keys import LoadKeys
from calcreport.methods.joint.keys.loads import COMPONENTS, JointLoadKeys, JointSeismicKeys, LoadingKeys
from calcreport.methods.joint.loading.case import Cases
from calcreport.methods.joint.loading.combined_cases import combined_cases
from calcreport.methods.joint.loading.spread_loads import has_spread_component
from calcreport.methods.joint.loading.transfer import LoadTransfer
from calcreport.methods.joint.loading.typed_cases import typed_cases


def read_cases(
    work: Worksheet, calc: LoadingKeys, year: int, has_concrete: bool, transfer: LoadTransfer | None = None
) -> Cases:
    """Return the joint's load cases, and write any steps that they need. `year` is the edition of the NDS."""
    every, loads = calc.layout.every, calc.load
    transfer = transfer or LoadTransfer(work, calc)
    calc.validate_loads()
    Omega_0 = _joint_overstrength(calc.seismic, has_concrete) if any(load.is_earthquake for load in loads) else None
    by_kind = any(load.kind for load in loads)
    cases = combined_cases(work, calc, transfer, year, Omega_0, has_concrete) if by_kind else Cases([], [])
    for load in loads:
        if not load.kind:
            typed = typed_cases(work, calc, transfer, load, Omega_0)
            cases.stated.extend(typed.stated)
            cases.presumed.extend(typed.presumed)
    if every or calc.has_tributary_area or any(load.gives(JointLoadKeys.uniform) for load in loads):
        _flag_unlabeled_spread_loads(work, loads)
    if loads and not cases.stated:
        _report_no_load(work, loads)
    overstrength = f"The whole joint is designed for an overstrength factor of {Omega_0.text}." if Omega_0 else ""
    repetition = _describe_repetition(work, calc, every)
    return cases._replace(statement=sentences(cases.statement, overstrength, repetition))


def _joint_overstrength(seismic: JointSeismicKeys, has_concrete: bool) -> Value | None:
    """Return the overstrength factor if it applies to the whole joint. With concrete, the default is anchors only."""
    if (seismic.overstrength_on or ("anchors" if has_concrete else "joint")) == "anchors":
        return None
    return seismic.read(JointSeismicKeys.overstrength.required()) if seismic.overstrength_on else seismic.overstrength


def _flag_unlabeled_spread_loads(work: Worksheet, loads: Sequence[JointLoadKeys]) -> None:
    """Flag loads with no kind, name or duration that were probably meant to add, such as 15 psf and 40 psf."""
    labels = (LoadKeys.kind, LoadKeys.name, LoadKeys.duration, LoadKeys.duration_factor, LoadKeys.time_effect)
    keys = [load.dotted(LoadKeys.kind) for load in loads if not load.gives(*labels) and has_spread_component(load)]
    if len(keys) > 1:
        work.condition(
            "Loads with no kind are each checked alone, and never added.",
            *keys,
            id="loads_never_added",
            advice=f"Give {listed(keys)}, or name each load as a combination.",
        )


def _report_no_load(work: Worksheet, loads: Sequence[JointLoadKeys]) -> None:
    typed = {load.dotted(key): load.as_given(key) for load in loads for key in COMPONENTS.values() if load.gives(key)}
    if any(force.magnitude for force in typed.values()):
        finding = "Every load pushes the members together, which no fastener resists."
        advice = "Check that as a bearing calc."
    else:
        finding, advice = "Every load is zero.", "Give one a force, or leave them out."
    work.incomplete("Load on the fasteners", finding, STATICS, id="load_on_fasteners", keys=typed, advice=advice)


def _describe_repetition(work: Worksheet, calc: LoadingKeys, every: Value | None) -> str:
    is_used = calc.gives(LoadingKeys.tributary) and work.has_read(calc.dotted(LoadingKeys.tributary))
    typed = calc.typed(LoadingKeys.tributary) if is_used else ""
    area = (
        f"The tributary area of one {'pattern' if every else 'joint'} is {typed}." * calc.has_tributary_area * is_used
    )
    width = f", with {typed} of tributary width" if is_used and not area else ""
    repeats = f"Forces are on one pattern at {in_words(every)} o.c.{width}{'.' * bool(width)}" if every else ""
    return sentences(repeats, area)
