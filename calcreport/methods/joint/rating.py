"""Checking a manufacturer's rated part along with the rest of the joint."""

from collections.abc import Callable, Mapping, Sequence

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.meaning import CAPACITY, Meaning
from calcreport.engine.prose import ask_for, in_words, listed
from calcreport.engine.sources import SPEC, STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.common.loading.duration import time_factor
from calcreport.methods.common.loading.governing_case import govern_cases
from calcreport.methods.joint.keys.loads import COMPONENTS, LoadingKeys, RatingKeys
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds.duration import factor_for_duration
from calcreport.units import NUMBER

_RATING = SPEC.at("rating")
_FROM_THE_MAKER = SPEC.at(
    "rating",
    rule=Rule(
        "R33",
        "A hardware rating is entered by the engineer. It must be the maker's current value for this wood and "
        "these fasteners.",
    ),
)
REDUCED_RATING = Formula("P = P*C/C_rated", "Rating for a longer load", _RATING)
INTERACTION = Formula("r_rated = V/V_rated + U/U_rated", "Sum of the ratios", STATICS)
_RATED_COMPONENTS = {"lateral": RatingKeys.lateral, "withdrawal": RatingKeys.withdrawal}
Ratings = Mapping[str, Value]  # by component


def check_ratings(
    work: Worksheet, joint: Joint, cases: Sequence[Case], on_the_part: Callable[[Worksheet, Case], Case]
) -> list[Bound]:
    """Check the rated part, and return its capacities in its governing case, or at normal duration with no load.

    `on_the_part` turns a case's forces on the fasteners into those on the part.
    """
    keys = joint.keys.rating
    if not keys.gives(*RatingKeys.declared().values()):
        return []
    name = keys.name or "Rated part"
    ratings = {
        component: rating
        for component, key in _RATED_COMPONENTS.items()
        if (rating := keys.read(key.overriding(_FROM_THE_MAKER)))
    }
    if not ratings:
        advice = 'Give the rated lateral or withdrawal load, such as "900 lb".'
        raise keys.omission(RatingKeys.lateral, advice, keys=keys.paths(RatingKeys.withdrawal))
    _describe(work, joint, name, ratings)
    _flag_unrated_loads(work, joint.keys, name, ratings, [on_the_part(work.draft(), case) for case in cases])
    work.heading(f"Rated part: {name}")

    def calculate(sheet: Worksheet, case: Case | None) -> list[Bound]:
        if case and len(cases) > 1:
            sheet.remark(f"The governing case for this part is {case.name}.")
        case = case and on_the_part(sheet, case.with_steps(sheet, "r"))
        adjusted = _adjust_for_duration(sheet, joint.keys, ratings, case)
        meaning = _meaning(sheet, joint.keys, case)
        for component, rating in adjusted.items():
            sheet.result(f"rated_{component}", rating, meaning)
        if case:
            _check(sheet, name, case, adjusted)
        return [
            Bound(component, name, rating.magnitude, duration=meaning.duration)
            for component, rating in adjusted.items()
        ]

    return govern_cases(work, cases, calculate).governing.result if cases else calculate(work, None)


def _describe(work: Worksheet, joint: Joint, name: str, ratings: Ratings) -> None:
    """State the rating on page 1, with what it requires and assumes."""
    keys = joint.keys.rating
    source = keys.read(RatingKeys.source.required())
    loads = listed(f"{in_words(rating)} {component}" for component, rating in ratings.items())
    duration = f"for {keys.duration} duration" if keys.duration else "with no adjustment for load duration"
    may_reverse = len({case.is_reversed for case in (*joint.cases.stated, *joint.cases.presumed) if case.lateral}) > 1
    direction = ", in either direction" if may_reverse and "lateral" in ratings else ""
    design = " as an LRFD value" if joint.keys.is_lrfd else ""
    work.premise("Hardware", f"{name}: rated at {loads}{design}{direction}, {duration}.")
    work.specify(name, f"Installed as its rating requires: {source.rstrip('.')}.")
    if joint.keys.service.moisture != "dry":
        work.note(Topic.ASSUMPTION, f"The rating of {name} applies in wet service.")


def _flag_unrated_loads(work: Worksheet, calc: LoadingKeys, name: str, ratings: Ratings, cases: Sequence[Case]) -> None:
    unrated = [each for each in COMPONENTS if each not in ratings and any(getattr(case, each) for case in cases)]
    for component in unrated:
        if component in _RATED_COMPONENTS:
            keys = calc.rating.paths(_RATED_COMPONENTS[component])
            finding = f"{name} has no {component} rating, so it is not checked for that load."
            work.condition(finding, *keys, id=f"not_rated.{component}", advice=ask_for(keys))
    if eccentric := [component for component in unrated if component not in _RATED_COMPONENTS]:
        finding = f"{name} is not checked for the {listed(eccentric)} load."
        work.condition(finding, calc.rating.path, id="not_rated.eccentric", advice="Check that in a custom calc.")


def _adjust_for_duration(work: Worksheet, calc: LoadingKeys, ratings: Ratings, case: Case | None) -> Ratings:
    """Reduce the ratings for a load of longer duration. They are never increased, since steel may govern them."""
    if not calc.rating.duration:
        return ratings
    rated = factor_for_duration(calc.rating.duration, calc.is_lrfd, calc.IMPACT)
    time = time_factor(work.draft(), calc, case)
    if time.magnitude >= rated.magnitude:
        work.remark("The load lasts no longer than the one that the part was rated for. The rating is not increased.")
        return ratings
    symbol, label, source = rated.constant.symbol, rated.constant.label, rated.constant.source
    of_rating = rated.constant.named(f"{symbol}_rated", f"{label} of the rating")
    C_rated = work.constant(of_rating, rated.reason, calc.rating.paths(RatingKeys.duration))
    reason = f"As for the wood, under {case.name if case else 'a normal load'}."
    C = work.adopt(f"{symbol}_load", time.magnitude, NUMBER, f"{label} of the load", source, reason, time.keys)
    return {
        component: work.solve(
            REDUCED_RATING.named(f"{P.symbol}_prime", f"{REDUCED_RATING.label}, {component}"), P=P, C=C, C_rated=C_rated
        )
        for component, P in ratings.items()
    }


def _meaning(work: Worksheet, calc: LoadingKeys, case: Case | None) -> Meaning:
    if not calc.rating.duration:
        return CAPACITY
    rated = factor_for_duration(calc.rating.duration, calc.is_lrfd, calc.IMPACT)
    return CAPACITY.at_duration(min(rated.magnitude, time_factor(work.draft(), calc, case).magnitude))


def _check(work: Worksheet, name: str, case: Case, ratings: Ratings) -> None:
    loads = {component: load for component in ratings if (load := getattr(case, component))}
    if len(loads) > 1:
        V, U = loads["lateral"], loads["withdrawal"]
        ratio = work.solve(INTERACTION, V=V, V_rated=ratings["lateral"], U=U, U_rated=ratings["withdrawal"])
        unity = work.cell("r_max", 1, NUMBER, STATICS)
        work.check(f"{name}, combined", ratio, unity, _RATING, case.name, id="rated_combined")
        return
    for component, load in loads.items():
        work.check(f"{name}, {component}", load, ratings[component], _RATING, case.name, id=f"rated_{component}")
