"""Why a search found nothing."""

from collections import Counter
from dataclasses import replace

from calcreport.engine.calculation import Check, Status
from calcreport.errors import Problem, SpecError
from calcreport.sizing.joint import EVERY, Joint
from calcreport.sizing.outcome import Sizing
from calcreport.sizing.placing import MOST_PER_ROW, MOST_ROWS
from calcreport.sizing.proposing import describe
from calcreport.sizing.search import Search
from calcreport.sizing.shortfall import check_name, shortfall
from calcreport.sizing.stock import lengths
from calcreport.sizing.trial import Trial

_PLACED_AGAIN = 6


def nothing_found(blank: Sizing, joint: Joint, search: Search) -> Sizing:
    """Raises SpecError if the method refused every layout for a fault of the joint's own."""
    if search.incomplete:
        messages = unfinished(joint, search.incomplete[0])
        if whole := [trial for trial in search.failed if trial.pattern.total > 1 and not trial.calculation.provisional]:
            messages += ["Of the layouts that could be checked, none passes."]
            messages += _obstructed(blank, joint, search, whole).messages
        return replace(blank, status="incomplete", messages=tuple(messages))
    if search.failed:
        return _obstructed(blank, joint, search, search.failed)
    if refusals := _refusals_of_the_joint(search.refusals):
        raise SpecError(refusals)
    if search.refusals:
        reason = f"The method refuses every size that fits. {search.refusals[0]}"
    elif not any(lengths(joint, diameter) for diameter in search.diameters):
        reason = f"No standard {joint.kind.NOUN.split()[-1]} ends inside the main member. Use a thicker one, or bolts."
    else:
        reason = f"Not even one fastener of {search.diameters[0].typed} fits clear of the members' edges and ends."
    return replace(blank, status="none", messages=(reason,), obstacle="Fit in the members")


def unfinished(joint: Joint, trial: Trial) -> list[str]:
    return [f"Could not be checked in full: {describe(joint, trial)}.", *_what_to_add(trial)]


def _what_to_add(trial: Trial) -> list[str]:
    checks = (check for check in trial.calculation.checks if check.status is Status.INCOMPLETE)
    return list(dict.fromkeys(f"Incomplete: {check.name}: {check.message}" for check in checks))


def _refusals_of_the_joint(refusals: list[Problem]) -> list[Problem]:
    """The commonest that is not about the size being tried."""
    others = Counter(problem for problem in refusals if not problem.key.startswith(("fastener.", "layout.")))
    return [problem for problem, _ in others.most_common(1)]


def _obstructed(blank: Sizing, joint: Joint, search: Search, failed: list[Trial]) -> Sizing:
    # The search does not trouble to place a hopeless layout well, but the figures told here should be its best.
    nearest = min(map(search.at_its_best, sorted(failed, key=_remoteness)[:_PLACED_AGAIN]), key=_remoteness)
    obstacle = _worst(nearest)
    failures = sorted(nearest.failures, key=lambda check: check is not obstacle)
    tried = "at every usual spacing" if EVERY in nearest.placing else f"up to {MOST_ROWS} rows of {MOST_PER_ROW}"
    messages = [
        f"In the way: {check_name(obstacle)}.",
        f"Of those tried, {tried}, the nearest is {describe(joint, nearest)}:",
        *dict.fromkeys(f"{check_name(check)}: {shortfall(check)}" for check in failures),
    ]
    if not nearest.breaks_a_limit:
        messages += _why_not_larger(joint, nearest, [trial for trial in failed if trial.breaks_a_limit])
    return replace(blank, status="none", messages=(*messages, *_what_to_add(nearest)), obstacle=obstacle.name)


def _remoteness(trial: Trial) -> tuple[int, float, tuple[int, float, int]]:
    return sum(check.is_limit for check in trial.failures), round(max(trial.ratios.values()), 6), trial.rank


def _worst(trial: Trial) -> Check:
    return max(trial.failures, key=lambda check: (check.is_limit, check.utilization or 0))


def _why_not_larger(joint: Joint, nearest: Trial, barred: list[Trial]) -> list[str]:
    size, total = nearest.fastener.diameter.magnitude, nearest.pattern.total
    larger = {
        "More": [t for t in barred if t.fastener.diameter.magnitude == size and t.pattern.total > total],
        "Thicker": [t for t in barred if t.fastener.diameter.magnitude > size],
    }
    least = {way: min(trials, key=lambda t: (t.rank[1], t.rank)) for way, trials in larger.items() if trials}
    return [f"{way} will not do: {describe(joint, t)}: fails {_worst(t).name}." for way, t in least.items()]
