"""Validating a curve from the spec, which is either one reading or the points of the whole curve."""

import json
import math
from itertools import pairwise
from typing import Annotated, Any, NamedTuple

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from calcreport.errors import InvalidValueError
from calcreport.spec.tables.fields import Measured
from calcreport.units import LENGTH

_MAX_POINTS = 60


class DigitizedCurve(NamedTuple):
    points: tuple[tuple[float, float], ...]  # lengths are in inches
    typed: str


class CurveInput:
    """A pydantic annotation for a factor of at most `highest`, plotted against L/D or, with `by_length`, a size."""

    def __init__(self, highest: float, by_length: bool = False, whole_curve: bool = True) -> None:
        self.highest, self.by_length, self.whole_curve = highest, by_length, whole_curve

    def read(self, typed: object) -> float | DigitizedCurve:
        if isinstance(typed, str) and typed.lstrip().startswith("["):
            # A spreadsheet's cell or a form's field can hold the list only as text.
            try:
                typed = json.loads(typed)
            except (ValueError, RecursionError):
                raise InvalidValueError("is not a list of points.", self._advice) from None
        if not isinstance(typed, list | tuple):
            return self._factor(typed)
        if not self.whole_curve:
            raise InvalidValueError("takes one reading.", "Give a whole curve under its own key in readings.")
        if not 2 <= len(typed) <= _MAX_POINTS or any(not isinstance(p, list | tuple) or len(p) != 2 for p in typed):
            raise InvalidValueError(f"is not a list of 2 to {_MAX_POINTS} pairs.", self._advice)
        points = tuple((self._argument(x), self._factor(y)) for x, y in typed)
        if any(left[0] >= right[0] for left, right in pairwise(points)):
            raise InvalidValueError(
                "has points out of order.", "List them from left to right, with no two at one place."
            )
        return DigitizedCurve(points, ", ".join(f"({x}, {y})" for x, y in typed))

    @property
    def _advice(self) -> str:
        pair = '["size with its unit", factor]' if self.by_length else "[L/D, factor]"
        return f"Give one reading, or points as [{pair}, ...]."

    def _argument(self, typed: object) -> float:
        if self.by_length:
            return Measured(LENGTH).read(typed).magnitude
        if not 0 <= (ratio := _number(typed)) <= 1000:
            raise InvalidValueError(
                f"has a point at {str(typed)[:40]!r}, which is not an L/D ratio.", self._advice, id="out_of_range"
            )
        return ratio

    def _factor(self, typed: object) -> float:
        if not 0.001 <= (factor := _number(typed)) <= self.highest:
            raise InvalidValueError(
                f"{str(typed)[:40]!r} is not a factor above 0 and at most {self.highest:g}.",
                "Give a percentage as a fraction: 0.85 for 85 %.",
                id="out_of_range",
            )
        return factor

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        factor = {"type": "number", "exclusiveMinimum": 0, "maximum": self.highest}
        argument = {"type": "string"} if self.by_length else {"type": "number", "minimum": 0}
        point = {"type": "array", "prefixItems": [argument, factor], "minItems": 2, "maxItems": 2}
        curve = {"type": "array", "items": point, "minItems": 2, "maxItems": _MAX_POINTS}
        return {"anyOf": [factor, curve]} if self.whole_curve else factor


def _number(typed: object) -> float:
    """Convert to a float. Anything that is not a number becomes NaN, which fails every range test."""
    if isinstance(typed, bool) or not isinstance(typed, int | float | str):
        return math.nan
    try:
        return float(typed)
    except (ValueError, OverflowError):
        return math.nan


# A size factor may exceed 1, but one above 10 must have been typed as a percentage.
RatioCurve = Annotated[float | DigitizedCurve, CurveInput(1)]
SizeCurve = Annotated[float | DigitizedCurve, CurveInput(10, by_length=True)]
RatioReading = Annotated[float, CurveInput(1, whole_curve=False)]
SizeReading = Annotated[float, CurveInput(10, whole_curve=False)]
