"""A maker's rated part, checked beside the rest of the joint."""

from collections.abc import Sequence

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words, listed
from calcreport.engine.sources import SPEC, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.keys.loads import RatingKeys
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.loading.duration import DURATIONS, TIME_EFFECTS, time_factor
from calcreport.methods.joint.loading.load_cases import govern_cases
from calcreport.methods.joint.model.joint import Joint
from calcreport.units import NUMBER

_RATING = SPEC.at("rating")
_FROM_THE_MAKER = SPEC.at("rating", note="See that it is the maker's current value for this wood and these fasteners.")
LOWERED = Formula("P = P*C/C_rated", "Rating for a longer load", _RATING)
TOGETHER = Formula("r_rated = V/V_rated + U/U_rated", "Both ratios together", STATICS)


def check_ratings(work: Worksheet, joint: Joint, cases: Sequence[Case]) -> list[Bound]:
    """Gives the bounds in the case that governs the part; with no load, at normal duration."""
    keys = joint.keys.rating
    if not keys.gives(*RatingKeys.declared().values()):
        return []
    name = keys.name or "Rated part"
    typed = {kind: keys.read(key.overriding(_FROM_THE_MAKER)) for kind, key in _KEYS.items()}
    rated = {kind: value for kind, value in typed.items() if value}
    if not rated:
        raise keys.omission(RatingKeys.lateral, 'Give the rated lateral or withdrawal load, such as "900 lb".')
    _describe(work, joint, name, rated, cases)
    work.heading(f"Rated part: {name}")

    def work_case(page: Worksheet, case: Case | None) -> list[Bound]:
        if case and len(cases) > 1:
            page.remark(f"The case that governs this part is {case.name}.")
        case = case and case.worked(page, "r")
        values = _for_this_duration(page, joint, rated, case)
        for kind, value in values.items():
            page.result(f"rated_{kind}", value)
        if case:
            _check(page, name, case, values)
        return [Bound(kind, name, value.magnitude) for kind, value in values.items()]

    return govern_cases(work, cases, work_case).governing.result if cases else work_case(work, None)


_KEYS = {"lateral": RatingKeys.lateral, "withdrawal": RatingKeys.withdrawal}


def _describe(work: Worksheet, joint: Joint, name: str, rated: dict[str, Value], cases: Sequence[Case]) -> None:
    keys = joint.keys.rating
    source = keys.read(RatingKeys.source.required())
    loads = listed(f"{in_words(value)} {kind}" for kind, value in rated.items())
    how = f"for {keys.duration} duration" if keys.duration else "and taken as it stands for every duration"
    senses = ", in either sense" if joint.may_reverse and "lateral" in rated else ""
    design = " as an LRFD value" if joint.keys.is_lrfd else ""
    work.situation = f"{work.situation} {name}: rated at {loads}{design}{senses}, {how}.".strip()
    work.note(Topic.REQUIREMENT, f"{name}, installed as its rating requires: {source.rstrip('.')}.")
    if joint.keys.service.moisture != "dry":
        work.note(Topic.ASSUMPTION, f"The rating of {name} holds in wet service.")
    for kind in _KEYS:
        if kind not in rated and any(getattr(case, kind) for case in cases):
            key = keys.dotted(_KEYS[kind])
            work.condition(f"{name} has no {kind} rating, so it is not checked for that load. Give {key}.", key)
    if others := [part for part in ("transverse", "moment", "overturning") if any(getattr(c, part) for c in cases)]:
        work.condition(f"{name} is not checked for the {listed(others)} load. Check that in a custom calc.", "rating")


def _for_this_duration(work: Worksheet, joint: Joint, rated: dict[str, Value], case: Case | None) -> dict[str, Value]:
    """A rating is never raised: the steel of the part may be what limits it."""
    calc = joint.keys
    if not calc.rating.duration:
        return rated
    constant, reason = (TIME_EFFECTS if calc.is_lrfd else DURATIONS)[calc.rating.duration]
    factor = time_factor(work.draft(), calc, case).magnitude
    if factor >= constant.magnitude:
        work.remark("The load lasts no longer than the one that the part was rated for. The rating is not raised.")
        return rated
    C_rated = work.constant(constant.named(f"{constant.symbol}_rated", f"{constant.label} of the rating"), reason)
    label, why = f"{constant.label} of the load", f"As for the wood, under {case.name if case else 'a normal load'}."
    C = work.adopt(f"{constant.symbol}_load", factor, NUMBER, label, constant.source, why)
    return {
        kind: work.solve(LOWERED.named(f"{P.symbol}_prime", f"{LOWERED.label}, {kind}"), P=P, C=C, C_rated=C_rated)
        for kind, P in rated.items()
    }


def _check(work: Worksheet, name: str, case: Case, rated: dict[str, Value]) -> None:
    loads = {kind: load for kind in rated if (load := getattr(case, kind))}
    if len(loads) > 1:
        V, U = loads.values()
        ratios = work.solve(TOGETHER, V=V, V_rated=rated["lateral"], U=U, U_rated=rated["withdrawal"])
        work.check(f"{name}, combined", ratios, work.cell("r_max", 1, NUMBER, STATICS), _RATING, case.name)
        return
    for kind, load in loads.items():
        work.check(f"{name}, {kind}", load, rated[kind], _RATING, case.name)
