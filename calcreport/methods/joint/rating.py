"""Checking a manufacturer's rated part along with the rest of the joint."""

from collections.abc import Callable, Sequence

from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.loading.governing_case import govern_cases
from calcreport.methods.common.ratings.keys import RatingKeys
from calcreport.methods.common.ratings.part import DIRECTIONS, RatedPart
from calcreport.methods.joint.keys.loads import COMPONENTS
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.joint import Joint


def check_ratings(
    work: Worksheet, joint: Joint, cases: Sequence[Case], on_the_part: Callable[[Worksheet, Case], Case]
) -> list[Bound]:
    """Check the rated part, and return its capacities in its governing case, or at normal duration with no load.

    `on_the_part` turns a case's forces on the fasteners into those on the part.
    """
    calc, keys = joint.keys, joint.keys.rating
    if not keys.gives(*RatingKeys.declared().values()):
        return []
    part = RatedPart(calc, keys, is_wet=calc.service.moisture != "dry")
    if not part.ratings:
        advice = 'Give the rated lateral or withdrawal load, such as "900 lb". A hanger can be a hardware calc instead.'
        raise keys.omission(RatingKeys.lateral, advice, keys=keys.paths(RatingKeys.withdrawal))
    senses = {case.is_reversed for case in (*joint.cases.stated, *joint.cases.presumed) if case.lateral}
    part.describe(work, is_either_way=len(senses) > 1)
    _flag_unrated_loads(work, part, [on_the_part(work.draft(), case) for case in cases])
    if True in senses and "lateral" in part.ratings and any(load.is_reaction for load in calc.load):
        finding = f"The reaction lifts, and the lateral rating of {part.name} is assumed to apply in uplift too."
        work.condition(finding, keys.path, id="not_rated.uplift", advice="Check the part in a hardware calc instead.")
    work.heading(f"Rated part: {part.name}")

    def calculate(sheet: Worksheet, case: Case | None) -> list[Bound]:
        if case and len(cases) > 1:
            sheet.remark(f"The governing case for this part is {case.name}.")
        case = case and on_the_part(sheet, case.with_steps(sheet, "r"))
        time, name = time_factor(sheet.draft(), calc, case), case.name if case else ""
        rated = {direction: part.capacity(sheet, direction, time, name) for direction in part.ratings}
        for direction, (capacity, meaning) in rated.items():
            sheet.result(f"rated_{direction}", capacity, meaning)
        if case:
            part.check(sheet, name, {each: (load, rated[each][0]) for each in rated if (load := getattr(case, each))})
        return [
            Bound(direction, part.name, capacity.magnitude, duration=meaning.duration)
            for direction, (capacity, meaning) in rated.items()
        ]

    return govern_cases(work, cases, calculate).governing.result if cases else calculate(work, None)


def _flag_unrated_loads(work: Worksheet, part: RatedPart, cases: Sequence[Case]) -> None:
    unrated = [each for each in COMPONENTS if each not in part.ratings and any(getattr(case, each) for case in cases)]
    for component in unrated:
        if component in DIRECTIONS:
            part.flag_unrated(work, component)
    if eccentric := [component for component in unrated if component not in DIRECTIONS]:
        finding = f"{part.name} is not checked for the {listed(eccentric)} load."
        work.condition(finding, part.keys.path, id="not_rated.eccentric", advice="Check that in a custom calc.")
