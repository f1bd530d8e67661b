"""Standard sizes of lag screws, bolts and cut washers, from Appendix L of the NDS. All in inches."""

from typing import NamedTuple


class Washer(NamedTuple):
    inside: str
    outside: str
    thickness: str


class Size(NamedTuple):
    name: str
    diameter: float
    lag_root: str
    lag_tip: float
    bolt_root: str | None
    washer: Washer | None


SIZES = (
    Size("1/4", 1 / 4, "0.173", 5 / 32, "0.189", None),
    Size("5/16", 5 / 16, "0.227", 3 / 16, "0.245", None),
    Size("3/8", 3 / 8, "0.265", 7 / 32, "0.298", Washer("0.438", "1.000", "0.083")),
    Size("7/16", 7 / 16, "0.328", 9 / 32, None, None),
    Size("1/2", 1 / 2, "0.371", 5 / 16, "0.406", Washer("0.562", "1.375", "0.109")),
    Size("5/8", 5 / 8, "0.471", 13 / 32, "0.514", Washer("0.688", "1.750", "0.134")),
    Size("3/4", 3 / 4, "0.579", 1 / 2, "0.627", Washer("0.812", "2.000", "0.148")),
    Size("7/8", 7 / 8, "0.683", 19 / 32, "0.739", Washer("0.938", "2.250", "0.165")),
    Size("1", 1, "0.780", 11 / 16, "0.847", Washer("1.062", "2.500", "0.165")),
)

# Enough for an inch size rounded to a tenth of a millimeter.
_ROUNDING = 0.0021


def standard_size(diameter: float) -> Size | None:
    return next((size for size in SIZES if abs(size.diameter - diameter) <= _ROUNDING), None)
