"""The engineer's comparison as a check."""

import re

from calcreport.engine.calculation import Check, Status, Value
from calcreport.engine.parsing import FormulaError
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.custom.unit_names import keyboard
from calcreport.units import at_most, same


def sides(typed: str) -> tuple[str, str, bool]:
    """The side that must be the smaller, the other, and whether they may not be equal."""
    parts = re.split("(<=|=<|>=|=>|<|>)", keyboard(typed))
    if len(parts) != 3:
        raise FormulaError("a check has two sides, parted by one of <=, <, >= and >, as in f_b <= F_b")
    left, sign, right = parts
    return (left, right, "=" not in sign) if "<" in sign else (right, left, "=" not in sign)


def compare(work: Worksheet, name: str, demand: Value, limit: Value, is_strict: bool, source: Source, key: str) -> None:
    """As it is written, signs and all."""
    lesser, greater = demand.magnitude, limit.magnitude
    is_tie = is_strict and same(lesser, greater)
    passes = at_most(lesser, greater) and not is_tie
    ratio = max(lesser / greater, 0) if greater > 0 else greater / lesser if lesser < 0 else None
    message = ""
    if passes:
        ratio = min(abs(ratio or 0.0), 1.0)
    elif is_tie:
        message = "The two sides are equal."
    elif ratio is None:
        message = f"{in_words(demand)} is above {in_words(limit)}."
    if lesser < 0 < greater and not at_most(-lesser, greater):
        work.condition(
            f'"{name}" is met only because {in_words(demand)} is negative. If its size matters, put it in abs(); '
            "if not, in max(..., 0).",
            key,
        )
    status = Status.PASS if passes else Status.FAIL
    work.record(Check("custom", name, status, source, (), demand, limit, ratio, finding=message, is_strict=is_strict))
