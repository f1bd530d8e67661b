"""Quantities written for a sentence or a drawing, in the report's units."""

from functools import lru_cache

from calcreport.engine.calculation import Value
from calcreport.engine.lengths import Bound, callout, length_text, on_the_safe_side
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Basis
from calcreport.engine.substitution import in_office_unit, make_value
from calcreport.engine.worksheet.base import BaseWorksheet
from calcreport.units import LENGTH, Dimension, System, Unit, at_most


class QuantityWriter(BaseWorksheet):
    def words(self, magnitude: float, dimension: Dimension, shown_in: Unit | None = None) -> str:
        """Write a quantity in the report's units, with all its digits."""
        return _words(magnitude, dimension, self.system, shown_in)

    def rounded(self, magnitude: float, dimension: Dimension) -> str:
        """Write a quantity in the report's units, rounded as a result is."""
        return in_words(make_value("", magnitude, dimension, self.system, Basis.INPUT))

    def length(self, inches: float, bound: Bound = "", provided: Value | None = None) -> str:
        """Write a length for a sentence, in fractions of an inch. A minimum is rounded up, and a maximum down.

        A minimum stays decimal if rounding would carry it past the size that is `provided` to meet it.
        """
        if provided and at_most(inches, provided.magnitude) and provided.magnitude < on_the_safe_side(inches, "min"):
            bound = ""
        return length_text(inches, self.system, bound)

    def callout(self, length: Value | float, bound: Bound = "") -> str:
        """Write a length as on a drawing, such as 3 7/16" min."""
        return callout(length.magnitude if isinstance(length, Value) else length, self.system, bound)

    def quoted(self, text: str, magnitude: float, dimension: Dimension = LENGTH) -> str:
        """Write a quantity as its source states it, followed by its equivalent if the report is in SI."""
        return text if self.system == "us" else f"{text} ({self.rounded(magnitude, dimension)})"


@lru_cache(maxsize=1 << 12)
def _words(magnitude: float, dimension: Dimension, system: System, shown_in: Unit | None) -> str:
    value = make_value("", magnitude, dimension, system, Basis.INPUT, exact=True)
    return in_words(in_office_unit(value, shown_in, system))
