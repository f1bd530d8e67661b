"""Turning the engineer's comparison into a check."""

import re

from calcreport.engine.calculation import Check, Status, Value
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.custom.errors import StepError
from calcreport.spec.notation.numerals import keyboard
from calcreport.units import at_most, same


def split_check(typed: str) -> tuple[str, str, bool]:
    """Return the side that must be smaller, the side that must be larger, and whether the inequality is strict."""
    text = keyboard(typed)
    # A sign inside brackets belongs to an if().
    signs = [sign for sign in re.finditer("<=|=<|>=|=>|<|>", text) if not _depth(text[: sign.start()])]
    if len(signs) != 1:
        raise StepError("a check has two sides, separated by one of <=, <, >= and >, as in f_b <= F_b")
    left, sign, right = text[: signs[0].start()], signs[0][0], text[signs[0].end() :]
    return (left, right, "=" not in sign) if "<" in sign else (right, left, "=" not in sign)


def _depth(text: str) -> int:
    return sum(map(text.count, "([")) - sum(map(text.count, ")]"))


def compare(
    work: Worksheet, path: str, name: str, demand: Value, limit: Value, is_strict: bool, source: Source
) -> None:
    """Record the check of the step at `path`. The sides are compared as written, with their signs."""
    key, qualifier = f"{path}.check", re.sub(r"\W+", "_", path).strip("_")
    lesser, greater = demand.magnitude, limit.magnitude
    is_tie = is_strict and same(lesser, greater)
    passes = at_most(lesser, greater) and not is_tie
    ratio = max(lesser / greater, 0) if greater > 0 else greater / lesser if lesser < 0 else None
    finding = ""
    if passes:
        ratio = min(abs(ratio or 0.0), 1.0)
    elif is_tie:
        finding = "The two sides are equal."
    elif ratio is None:
        finding = f"{in_words(demand)} is above {in_words(limit)}."
    if lesser < 0 < greater and not at_most(-lesser, greater):
        work.condition(
            f'"{name}" is met only because {in_words(demand)} is negative.',
            key,
            id=f"negative_demand.{qualifier}",
            advice="If its magnitude matters, put it in abs(); if not, in max(..., 0).",
        )
    status = Status.PASS if passes else Status.FAIL
    keys = tuple(sorted({key, *demand.keys, *limit.keys}))
    work.record(
        Check(
            f"custom.{qualifier}",
            name,
            status,
            source,
            keys,
            demand,
            limit,
            ratio,
            finding=finding,
            is_strict=is_strict,
        )
    )
