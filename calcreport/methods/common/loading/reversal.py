"""Wind and earthquake loads that are presumed to reverse. The reverse can add a condition, but never fails a calc."""

from collections.abc import Sequence

from calcreport.engine.calculation import Status, Topic, highest_utilization
from calcreport.engine.digits import utilization_text
from calcreport.engine.prose import listed
from calcreport.engine.worksheet import Worksheet


def report_the_reverse(work: Worksheet, trial: Worksheet, keys: Sequence[str]) -> None:
    """Report how the joint performs in reverse, from the checks on the draft `trial`. `keys` would settle it."""
    advice = f"Give {listed(keys)}: true to check it, or false if it cannot."
    failed = [check for check in trial.checks if check.status is Status.FAIL]
    if failed:
        worst = max(failed, key=lambda check: (not check.is_limit, check.utilization or 0))
        ratio = f", at {utilization_text(worst.utilization, False)}" if worst.utilization and not worst.is_limit else ""
        finding = f"If the wind or earthquake reverses, the joint fails: {worst.name.lower()}{ratio}."
        work.condition(finding, *keys, id="fails_in_reverse", advice=advice)
    elif trial.is_incomplete:
        missing = [key for check in trial.checks if check.status is Status.INCOMPLETE for key in check.keys]
        if missing:
            advice = f"Give {listed(missing)}; or set {listed(keys)} to false."
        finding = "The wind or earthquake may reverse, and the joint cannot be checked in that direction."
        work.condition(finding, *missing, *keys, id="not_checked_in_reverse", advice=advice)
    elif (utilization := highest_utilization(trial.checks)) is not None:
        work.remark(f"Wind and earthquake also pass in reverse, at {utilization_text(utilization, True)}.")
        work.keep_notes(trial, [Topic.REQUIREMENT])
