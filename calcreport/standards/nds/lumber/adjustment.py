"""Adjustment factors for a member's reference design values. A connection has its own.

Temperature is from NDS Table 2.3.3 and incising from Table 4.3.8. Size, wet service and the number of laminations are
from the Supplement's tables. Each factor is returned as text, with the digits that its table prints.
"""

from calcreport.standards.nds.lumber.tables import NotTabulatedError, Row
from calcreport.units import at_most

KINDS = ("tension", "shear", "perpendicular", "compression", "modulus")


def _by_kind(factors: str) -> dict[str, str]:
    return dict(zip(KINDS, factors.split(), strict=True))


_DIMENSION, _GLULAM = _by_kind("1.0 0.97 0.67 0.8 0.9"), _by_kind("0.8 0.875 0.53 0.73 0.833")
_WET = {"4A": _DIMENSION, "4B": _DIMENSION, "4D": _by_kind("1.0 1.0 0.67 0.91 1.0"), "5A": _GLULAM, "5B": _GLULAM}
_HOT = {  # by maximum temperature in °F: dry, then wet
    125: (_by_kind("0.9 0.8 0.8 0.8 0.9"), _by_kind("0.9 0.7 0.7 0.7 0.9")),
    150: (_by_kind("0.9 0.7 0.7 0.7 0.9"), _by_kind("0.9 0.5 0.5 0.5 0.9")),
}
INCISING = _by_kind("0.80 0.80 1.0 0.80 0.95")
USUALLY_INCISED = ("Douglas Fir", "Hem-Fir", "Spruce-Pine-Fir")
SHEAR_BY_LAMINATIONS = {2: "0.84", 3: "0.95"}
# By maximum nominal width: tension, then compression.
_SIZE = {4: ("1.5", "1.15"), 5: ("1.4", "1.1"), 6: ("1.3", "1.1"), 8: ("1.2", "1.05"), 10: ("1.1", "1.0")}
_STUD_SIZE = {4: ("1.1", "1.05")}
_LOW_COMPRESSION = 750  # psi; at or below this, wet service does not reduce Fc


def size_factor(row: Row, kind: str, nominal_width: int) -> str:
    if kind not in ("tension", "compression") or not row.is_dimension_lumber:
        return "1.0"
    if nominal_width > 12:
        return "0.9"
    widths = {} if row.table == "4B" else _STUD_SIZE if row.grade == "Stud" else _SIZE
    return next((pair[kind == "compression"] for width, pair in widths.items() if nominal_width <= width), "1.0")


def wet_service_factor(row: Row, kind: str, size: str) -> str:
    if (row.table, row.species) == ("4D", "Southern Pine"):
        return "1.0"  # its values are for wet service
    if kind == "compression" and row.is_dimension_lumber:
        F_c = float(row.Fc) * (float(size) if row.table == "4A" else 1)
        if F_c <= _LOW_COMPRESSION:
            return "1.0"
    return _WET[row.table][kind]


def temperature_column(temperature: float) -> int:
    """Return the maximum temperature, in °F, of the column of Table 2.3.3 that applies."""
    for maximum in (100, 125, 150):
        if at_most(temperature, maximum):
            return maximum
    raise NotTabulatedError("the temperature is beyond the table of factors")


def temperature_factor(kind: str, column: int, is_wet: bool) -> str:
    return _HOT[column][is_wet][kind] if column in _HOT else "1.0"
