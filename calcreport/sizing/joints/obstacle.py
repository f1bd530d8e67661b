"""Explain why a search found no layout that passes."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from calcreport.engine.calculation import Check, Status
from calcreport.errors import Message, Problem, SpecError
from calcreport.shortfall import check_name, shortfall
from calcreport.sizing.joints.joint import EVERY, Joint
from calcreport.sizing.joints.placement import MAX_PER_ROW, MAX_ROWS
from calcreport.sizing.joints.proposals import describe
from calcreport.sizing.joints.search import Search
from calcreport.sizing.joints.stock import lengths
from calcreport.sizing.joints.trial import Trial
from calcreport.sizing.outcome import Obstacle, Sizing

_TRIALS_TO_OPTIMIZE = 6
_DOES_NOT_FIT = Obstacle("fit", "Fit in the members")


def explain_no_result(sizing: Sizing, joint: Joint, search: Search) -> Sizing:
    """Return the sizing with its status and reasons.

    Raises SpecError if the method refused every layout because of an error in the joint itself.
    """
    if search.incomplete:
        messages = explain_incomplete(joint, search.incomplete[0])
        groups = [trial for trial in search.failed if trial.pattern.total > 1]
        if fully_checked := [trial for trial in groups if not trial.calculation.provisional]:
            messages += [Message("None of the layouts that could be checked passes.")]
            messages += _explain_failure(sizing, joint, search, fully_checked).messages
        return replace(sizing, status="incomplete", messages=tuple(messages))
    if search.failed:
        return _explain_failure(sizing, joint, search, search.failed)
    if errors := _joint_errors(search.refusals):
        raise SpecError(errors)
    if search.refusals:
        reason = Message(f"The method refuses every size that fits. {search.refusals[0]}", search.refusals[0].keys)
    elif not any(lengths(joint, diameter) for diameter in search.diameters):
        noun = joint.fastener_type.NOUN.split()[-1]
        reason = Message(f"No standard {noun} ends inside the main member. Use a thicker member, or bolts.")
    else:
        reason = Message(f"Not even one {search.diameters[0].typed} fastener fits clear of the edges and ends.")
    return replace(sizing, status="none", messages=(reason,), obstacle=_DOES_NOT_FIT)


def explain_incomplete(joint: Joint, trial: Trial) -> list[Message]:
    return [Message(f"Could not be fully checked: {describe(joint, trial)}."), *_incomplete_checks(trial)]


def _incomplete_checks(trial: Trial) -> list[Message]:
    checks = (check for check in trial.calculation.checks if check.status is Status.INCOMPLETE)
    return _distinct(Message(f"Incomplete: {check.name}: {check.message}", check.keys) for check in checks)


def _distinct(messages: Iterable[Message]) -> list[Message]:
    """Drop repeated text, which several load cases can produce."""
    return list({message.text: message for message in messages}.values())


def _joint_errors(refusals: list[Problem]) -> list[Problem]:
    """Return the most common refusal that is not about the fastener or the layout being tried, if there is one."""
    others = Counter(problem for problem in refusals if not problem.key.startswith(("fastener.", "layout.")))
    return [problem for problem, _ in others.most_common(1)]


def _explain_failure(sizing: Sizing, joint: Joint, search: Search, failed: list[Trial]) -> Sizing:
    # The search gives up early on a layout that is far from passing, but the reported figures should be its best.
    shortlist = sorted(failed, key=_failure_rank)[:_TRIALS_TO_OPTIMIZE]
    closest = min(map(search.optimized, shortlist), key=_failure_rank)
    worst = _worst_failure(closest)
    failures = sorted(closest.failures, key=lambda check: check is not worst)
    tried = "at every standard spacing" if EVERY in closest.placement else f"up to {MAX_ROWS} rows of {MAX_PER_ROW}"
    messages = [
        Message(f"Limiting check: {check_name(worst)}."),
        Message(f"Of the layouts tried, {tried}, the closest to passing is {describe(joint, closest)}:"),
        *_distinct(Message(f"{check_name(check)}: {shortfall(check)}", check.keys) for check in failures),
    ]
    if not closest.violates_limit:
        messages += _why_not_larger(joint, closest, [trial for trial in failed if trial.violates_limit])
    messages += _incomplete_checks(closest)
    return replace(sizing, status="none", messages=tuple(messages), obstacle=Obstacle(worst.id, worst.name))


def _failure_rank(trial: Trial) -> tuple[int, float, tuple[int, float, int]]:
    """Sort key that puts the trial closest to passing first."""
    return sum(check.is_limit for check in trial.failures), round(max(trial.utilizations.values()), 6), trial.rank


def _worst_failure(trial: Trial) -> Check:
    return max(trial.failures, key=lambda check: (check.is_limit, check.utilization or 0))


def _why_not_larger(joint: Joint, closest: Trial, over_limit: list[Trial]) -> list[Message]:
    """Name the limit that rules out more fasteners, and the one that rules out a larger diameter."""
    size, total = closest.fastener.diameter.magnitude, closest.pattern.total
    larger = {
        "Adding fasteners": [
            trial for trial in over_limit if trial.fastener.diameter.magnitude == size and trial.pattern.total > total
        ],
        "A larger diameter": [trial for trial in over_limit if trial.fastener.diameter.magnitude > size],
    }
    smallest = {remedy: min(trials, key=lambda t: (t.rank[1], t.rank)) for remedy, trials in larger.items() if trials}
    return [
        Message(f"{remedy} does not work: {describe(joint, trial)}: fails {_worst_failure(trial).name}.")
        for remedy, trial in smallest.items()
    ]
