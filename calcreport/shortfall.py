"""Describe by how much a check fails."""

import re
from fractions import Fraction
from itertools import takewhile

from calcreport.engine.calculation import Calculation, Check, Status, Value
from calcreport.engine.digits import RESULT_FIGURES, fixed, rounded, utilization_text
from calcreport.engine.prose import in_words

_MAX_DIGITS = 12
_NUMBER = re.compile(r"-?\d+(?:\.\d+|/\d+)?")


def check_name(check: Check) -> str:
    return f"{check.name} ({check.case})" if check.case else check.name


def verdict_in_words(calculation: Calculation) -> str:
    if calculation.status is Status.PASS and calculation.utilization is not None:
        passes = "a conditional pass" if calculation.is_conditional else "passes"
        return f"{passes}, at utilization {utilization_text(calculation.utilization, passes=True)}"
    if calculation.status is Status.FAIL and calculation.governing:
        return f"fails {check_name(calculation.governing)}"
    return "incomplete"


def shortfall(check: Check) -> str:
    """Describe a check that has not passed, followed by the method's own advice."""
    demand, capacity = check.demand, check.capacity
    if check.status is not Status.FAIL or demand is None or capacity is None:
        return check.message
    demand, capacity = demand.shown, capacity.shown
    larger, smaller = _distinguishable(demand, capacity)
    excess = _in_unit_of(demand, demand.number - capacity.number)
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
    words = in_words(first), in_words(second)
    for figures in range(RESULT_FIGURES + 1, _MAX_DIGITS):
        if _number_in(words[0]) != _number_in(words[1]):
            break
        words = _in_unit_of(first, first.number, figures), _in_unit_of(second, second.number, figures)
    return words


def _number_in(words: str) -> Fraction:
    """Return the number that a printed quantity starts with, such as the 2 3/4 of "2 3/4 in"."""
    parts = takewhile(_NUMBER.fullmatch, words.rstrip("°").split())
    return sum(map(Fraction, parts), Fraction())


def _in_unit_of(value: Value, number: float, figures: int = RESULT_FIGURES) -> str:
    """Write another number in the unit of `value`."""
    return in_words(value._replace(number=number, text=rounded(number, figures)))


def _percent(share: float) -> str:
    return "under 0.1 %" if share < 0.001 else f"{fixed(100 * share, 1 if share < 0.1 else 0)} %"
