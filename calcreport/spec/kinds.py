"""Naming a dimension in a message."""

from calcreport.spec.quantities import KINDS
from calcreport.units import NUMBER, Dimension, unit_name


def kind_of(dimension: Dimension) -> str:
    """Return a phrase such as "a length" or "a plain number"."""
    if dimension in KINDS:
        return KINDS[dimension][0]
    return "a plain number" if dimension == NUMBER else f"a quantity in {unit_name(dimension, 'us')}"
