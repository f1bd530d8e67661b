"""Describe by how much a check fails."""

from calcreport.engine.calculation import Check, Status, Value
from calcreport.engine.digits import rounded
from calcreport.engine.prose import in_words

_MAX_DIGITS = 12


def check_name(check: Check) -> str:
    return f"{check.name} ({check.case})" if check.case else check.name


def shortfall(check: Check) -> str:
    """Describe a check that has not passed, followed by the method's own advice."""
    demand, capacity = check.demand, check.capacity
    if check.status is not Status.FAIL or demand is None or capacity is None:
        return check.message
    larger, smaller = _distinguishable(demand, capacity)
    excess = in_words(demand._replace(text=rounded(demand.number - capacity.number)))
    if not check.is_limit:
        share = f" ({_percent(check.utilization - 1)})" if check.utilization else ""
        words = f"{larger} against a capacity of {smaller}, over by {excess}{share}."
    elif check.is_maximum:
        words = f"{larger} is provided and at most {smaller} is allowed, over by {excess}."
    else:
        words = f"{smaller} is provided and at least {larger} is required, short by {excess}."
    return f"{words} {check.message}".strip()


def _distinguishable(first: Value, second: Value) -> tuple[str, str]:
    """Return both values as printed, adding digits if they would look equal."""
    for figures in range(5, _MAX_DIGITS):
        if float(first.text) > float(second.text):
            break
        first, second = (value._replace(text=rounded(value.number, figures)) for value in (first, second))
    return in_words(first), in_words(second)


def _percent(share: float) -> str:
    return "under 0.1 %" if share < 0.001 else f"{100 * share:.{1 if share < 0.1 else 0}f} %"
