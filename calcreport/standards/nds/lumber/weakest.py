"""The weakest 2x4 that the NDS Supplement's tables list, for screening a member that is not described."""

from functools import cache

from calcreport.standards.nds.lumber import adjustment
from calcreport.standards.nds.lumber.tables import rows

SMALLEST_SECTION = (1.5, 3.5)


@cache
def weakest_strength(kind: str) -> float:
    """Return the lowest "tension" or "shear" value of any listed 2x4, with its size factor, in psi."""
    listed = [row for row in rows() if row.table == "4A" or (row.table == "4B" and row.size_class.endswith("2-4 wide"))]
    return min(
        float(row.Fv if kind == "shear" else row.Ft) * float(adjustment.size_factor(row, kind, 4)) for row in listed
    )
