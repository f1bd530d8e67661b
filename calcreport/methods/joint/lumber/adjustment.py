"""The factors on a member's reference design values. They are not those of a connection."""

from calcreport.methods.joint.lumber.tables import Row

KINDS = ("tension", "shear", "perpendicular", "compression", "modulus")


def _by_kind(factors: str) -> dict[str, str]:
    return dict(zip(KINDS, factors.split(), strict=True))


_DIMENSION, _GLULAM = _by_kind("1.0 0.97 0.67 0.8 0.9"), _by_kind("0.8 0.875 0.53 0.73 0.833")
_WET = {"4A": _DIMENSION, "4B": _DIMENSION, "4D": _by_kind("1.0 1.0 0.67 0.91 1.0"), "5A": _GLULAM, "5B": _GLULAM}
_HOT = {  # up to each temperature in °F, dry and then wet
    125: (_by_kind("0.9 0.8 0.8 0.8 0.9"), _by_kind("0.9 0.7 0.7 0.7 0.9")),
    150: (_by_kind("0.9 0.7 0.7 0.7 0.9"), _by_kind("0.9 0.5 0.5 0.5 0.9")),
}
INCISING = _by_kind("0.80 0.80 1.0 0.80 0.95")
USUALLY_INCISED = ("Douglas Fir", "Hem-Fir", "Spruce-Pine-Fir")
SHEAR_OF_FEW_LAMINATIONS = {2: "0.84", 3: "0.95"}
# Up to each nominal width: for tension, and for compression.
_SIZE = {4: ("1.5", "1.15"), 5: ("1.4", "1.1"), 6: ("1.3", "1.1"), 8: ("1.2", "1.05"), 10: ("1.1", "1.0")}
_SIZE_OF_A_STUD = {4: ("1.1", "1.05")}
_WEAK_IN_COMPRESSION = 750


def size_factor(row: Row, kind: str, nominal_width: int) -> str:
    if kind not in ("tension", "compression") or row.table not in ("4A", "4B"):
        return "1.0"
    if nominal_width > 12:
        return "0.9"
    widths = {} if row.table == "4B" else _SIZE_OF_A_STUD if row.grade == "Stud" else _SIZE
    return next((pair[kind == "compression"] for most, pair in widths.items() if nominal_width <= most), "1.0")


def wet_service_factor(row: Row, kind: str, size: str) -> str:
    if (row.table, row.species) == ("4D", "Southern Pine"):
        return "1.0"  # its values are for wet service
    if kind == "compression" and row.table in ("4A", "4B"):
        F_c = float(row.Fc) * (float(size) if row.table == "4A" else 1)
        if F_c <= _WEAK_IN_COMPRESSION:
            return "1.0"
    return _WET[row.table][kind]


def temperature_factor(kind: str, up_to: int, is_wet: bool) -> str:
    return _HOT[up_to][is_wet][kind] if up_to in _HOT else "1.0"
