"""The values that are usual, and possible, for the kinds of quantity that several keys take."""

from calcreport.spec.tables.fields import Range
from calcreport.units import FORCE, LENGTH, STRESS


def lengths(least: float, most: float, of: str = "") -> tuple[Range]:
    # No part of a joint is 100 ft long, and a date's day count is longer than that even in millimeters.
    return (Range(LENGTH, (least, most), (0, 1200), of),)


DIAMETER = (Range(LENGTH, (0.1, 2), (0.06, 4)),)
FASTENER_LENGTH = (Range(LENGTH, (0.5, 48), (0.1, 120)),)
THIN = lengths(0.02, 1.5)
WASHER = lengths(0.25, 18)
SECTION = lengths(0.1, 84)
SPACING = lengths(0.1, 48)
STEEL_STRENGTH = (Range(STRESS, (10_000, 300_000), (500, 2e6)),)
WOOD_STRENGTH = (Range(STRESS, (50, 25_000), (5, 200_000)),)
WOOD_SHEAR = (Range(STRESS, (20, 3_000), (5, 200_000)),)
STEEL_MEMBER = (Range(STRESS, (5_000, 150_000), (5, 2e6), "steel"),)
LOAD = (Range(FORCE, (20, 2e6)),)
