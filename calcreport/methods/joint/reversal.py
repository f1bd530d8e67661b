"""Wind and earthquake are presumed to reverse. That has no say in the status, but may be a condition."""

from collections.abc import Sequence

from calcreport.engine.calculation import Status, Topic, highest_utilization
from calcreport.engine.digits import utilization_text
from calcreport.engine.prose import ask_for, listed
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.loading.cases import Case


def report_the_reverse(work: Worksheet, trial: Worksheet, cases: Sequence[Case]) -> None:
    """`trial` holds the checks of the reversed `cases`."""
    keys = [case.reverses_key for case in cases]
    settle = f"{ask_for(keys)[:-1]}: true to check it, or false if it cannot."
    failed = [check for check in trial.checks if check.status is Status.FAIL]
    missing = [key for check in trial.checks if check.status is Status.INCOMPLETE for key in check.keys]
    if failed:
        worst = max(failed, key=lambda check: (not check.is_limit, check.utilization or 0))
        ratio = f", at {utilization_text(worst.utilization, False)}" if worst.utilization and not worst.is_limit else ""
        work.condition(
            f"If the wind or earthquake reverses, the joint fails: {worst.name.lower()}{ratio}. {settle}", *keys
        )
    elif trial.is_incomplete:
        remedy = f"{ask_for(missing)[:-1]}; or set {listed(keys)} to false." if missing else settle
        work.condition(
            f"The wind or earthquake may reverse, and the joint cannot be checked that way. {remedy}", *missing, *keys
        )
    elif (utilization := highest_utilization(trial.checks)) is not None:
        work.remark(
            f"Wind and earthquake were also worked in reverse, and hold, at {utilization_text(utilization, True)}."
        )
        work.keep_notes(trial, [Topic.REQUIREMENT])
