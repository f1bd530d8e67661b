"""A dimension in words."""

from calcreport.spec.quantities import KINDS
from calcreport.units import NUMBER, Dimension, unit_name


def kind_of(dimension: Dimension) -> str:
    if dimension in KINDS:
        return KINDS[dimension][0]
    return "a plain number" if dimension == NUMBER else f"a quantity in {unit_name(dimension, 'us')}"
