"""Adjustment factors for a member's reference design values. A connection has its own.

Temperature is from NDS Table 2.3.3 and incising from Table 4.3.8. Size, flat use, wet service and the number of
laminations are from the Supplement's tables. Each factor is returned as text, with the digits that its table prints.
"""

from collections.abc import Mapping

from calcreport.standards.nds.lumber.tables import NotTabulatedError, Row
from calcreport.units import at_most

KINDS = ("tension", "shear", "perpendicular", "compression", "modulus", "bending")


def _by_kind(factors: str) -> dict[str, str]:
    return dict(zip(KINDS, factors.split(), strict=True))


_DIMENSION, _GLULAM = _by_kind("1.0 0.97 0.67 0.8 0.9 0.85"), _by_kind("0.8 0.875 0.53 0.73 0.833 0.8")
_TIMBERS = _by_kind("1.0 1.0 0.67 0.91 1.0 1.0")
_WET = {"4A": _DIMENSION, "4B": _DIMENSION, "4D": _TIMBERS, "5A": _GLULAM, "5B": _GLULAM}
_HOT = {  # by maximum temperature in °F: dry, then wet
    125: (_by_kind("0.9 0.8 0.8 0.8 0.9 0.8"), _by_kind("0.9 0.7 0.7 0.7 0.9 0.7")),
    150: (_by_kind("0.9 0.7 0.7 0.7 0.9 0.7"), _by_kind("0.9 0.5 0.5 0.5 0.9 0.5")),
}
INCISING = _by_kind("0.80 0.80 1.0 0.80 0.95 0.80")
USUALLY_INCISED = ("Douglas Fir", "Hem-Fir", "Spruce-Pine-Fir")
SHEAR_BY_LAMINATIONS = {2: "0.84", 3: "0.95"}
# The size factors of Table 4A, by maximum nominal width.
_SIZE = {
    "tension": {4: "1.5", 5: "1.4", 6: "1.3", 8: "1.2", 10: "1.1"},
    "compression": {4: "1.15", 6: "1.1", 8: "1.05"},
    "bending": {4: "1.5", 5: "1.4", 6: "1.3", 8: "1.2", 10: "1.1"},
}
_FOUR_THICK = {4: "1.5", 5: "1.4", 8: "1.3", 10: "1.2", 12: "1.1"}  # in bending
_STUD_SIZE = {"tension": {4: "1.1"}, "compression": {4: "1.05"}, "bending": {4: "1.1"}}
_FLAT_USE = {3: "1.0", 5: "1.1", 8: "1.15", 16: "1.2"}
_FLAT_USE_FOUR_THICK = {4: "1.0", 8: "1.05", 16: "1.1"}
# Beams and Stringers laid flat, by grade.
_FLAT_STRINGERS = {"bending": {"Select Structural": "0.86", "No. 1": "0.74"}, "modulus": {"No. 1": "0.90"}}
_UNREDUCED_WHEN_WET = {"compression": 750, "bending": 1150}  # psi, with the size factor
_DEEP_COLUMN_LAYUP = 15  # in


def _by_width(factors: Mapping[int, str], nominal_width: int) -> str:
    return next((factor for width, factor in factors.items() if nominal_width <= width), "1.0")


def size_factor(row: Row, kind: str, nominal_width: int, nominal_thickness: int = 2) -> str:
    """Return CF of dimension lumber. A value for a grade that is not listed may include it, and takes no increase."""
    if kind not in _SIZE or not row.is_dimension_lumber:
        return "1.0"
    is_thick = kind == "bending" and nominal_thickness == 4
    if nominal_width > 12:
        return "0.9" if not is_thick else "0.99" if row.table == "4B" else "1.0"
    if not row.is_listed:
        return "1.0"
    if row.table == "4B":
        return "1.1" if is_thick and nominal_width >= 8 else "1.0"
    return _by_width(
        _STUD_SIZE[kind] if row.grade == "Stud" else _FOUR_THICK if is_thick else _SIZE[kind], nominal_width
    )


def glulam_depth_factor(row: Row, kind: str, depth: float) -> str:
    """Return the factor on the bending value of a deep member of Table 5B."""
    return "0.88" if (row.table, kind) == ("5B", "bending") and not at_most(depth, _DEEP_COLUMN_LAYUP) else "1.0"


def flat_use_factor(row: Row, kind: str, nominal: tuple[int, ...]) -> str:
    """Return Cfu of sawn lumber that is loaded on its wide face."""
    if row.size_class == "beams and stringers":
        by_grade = _FLAT_STRINGERS.get(kind, {})
        return by_grade.get(row.grade, "1.0") if row.is_listed else min(by_grade.values(), default="1.0")
    if kind != "bending" or not row.is_dimension_lumber:
        return "1.0"
    return _by_width(_FLAT_USE_FOUR_THICK if nominal[0] == 4 else _FLAT_USE, nominal[1])


def wet_service_factor(row: Row, kind: str, size: str, reference: float | None = None) -> str:
    """Return CM. `size` is CF, and `reference` is the design value, if it is not the row's."""
    if (row.table, row.species) == ("4D", "Southern Pine"):
        return "1.0"  # its values are for wet service
    if kind in _UNREDUCED_WHEN_WET and row.is_dimension_lumber:
        F = reference or float(row.Fb if kind == "bending" else row.Fc)
        # Table 4B compares Fc alone.
        if at_most(F * (1 if (row.table, kind) == ("4B", "compression") else float(size)), _UNREDUCED_WHEN_WET[kind]):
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
