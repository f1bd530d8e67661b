"""The grades of plate and sheet (ASTM A36, A572 and A653), and the code that covers each thickness (AISI S100 J3)."""

from collections.abc import Iterable
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.engine.sources import Basis, Document, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisi_s100.limits import MINIMUM_THICKNESS, PLATE_THICKNESS
from calcreport.standards.remedies import NO_REMEDY, Remedies
from calcreport.units import KSI, STRESS, at_least

_ROUNDING = 0.0021  # 4.76 mm counts as 3/16 in
ASTM = Document("ASTM", "ASTM International's material specifications, each cited by its designation.", Basis.SECONDARY)


class Steel(NamedTuple):
    name: str
    F_y: str
    F_u: str
    source: Source
    is_cold_formed: bool = False

    @property
    def yield_strength(self) -> Constant:
        return Constant("F_y", self.F_y, "Yield strength", self.source, STRESS, KSI)

    @property
    def tensile_strength(self) -> Constant:
        return Constant("F_u", self.F_u, "Tensile strength", self.source, STRESS, KSI)

    def look_up_yield(self, work: Worksheet, keys: Iterable[str]) -> Value:
        return work.once((self, "F_y"), lambda: work.constant(self.yield_strength, f"{self.name}.", keys))

    def look_up_tensile(self, work: Worksheet, keys: Iterable[str]) -> Value:
        reason = "Steel takes no factor for duration."
        return work.once((self, "F_u"), lambda: work.constant(self.tensile_strength, reason, keys))


STEELS = {
    "A36": Steel("ASTM A36", "36000", "58000", ASTM.at("A36")),
    "A572-50": Steel("ASTM A572 Grade 50", "50000", "65000", ASTM.at("A572")),
    "A653-33": Steel("ASTM A653 Grade 33", "33000", "45000", ASTM.at("A653"), True),
    "A653-40": Steel("ASTM A653 Grade 40", "40000", "55000", ASTM.at("A653"), True),
    "A653-50": Steel("ASTM A653 Grade 50 Class 1", "50000", "65000", ASTM.at("A653"), True),
}


class Codes(NamedTuple):
    """The codes that apply to a plate. A thin hot-rolled bar falls under both, and takes the lower strength."""

    is_hot_rolled: bool  # AISC 360 applies
    is_sheet: bool  # AISI S100 applies


def select_codes(work: Worksheet, steel: Steel, t: Value, remedies: Remedies) -> Codes | None:
    """Return the codes that cover a plate. If it is too thin for both, state a condition and return None."""
    if not at_least(t.magnitude, MINIMUM_THICKNESS):
        finding = f"Steel under {work.quoted('0.024 in', MINIMUM_THICKNESS)} is not checked."
        remedies.get("plate_too_thin", NO_REMEDY).condition(work, "plate_too_thin", finding)
        return None
    return Codes(not (is_sheet(t) and steel.is_cold_formed), is_sheet(t))


def is_sheet(t: Value) -> bool:
    return not at_least(t.magnitude, PLATE_THICKNESS - _ROUNDING)
