"""The editions and the design format that an NDS calc follows."""

from calcreport.engine.calculation import Topic
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.loading.keys import CombinationKeys, DesignKeys
from calcreport.standards.asce_7 import editions as asce
from calcreport.standards.nds import editions as nds

CAVEAT = "ASD takes service loads, and LRFD factored loads. The rules are from secondary sources."
_FORMATS = {
    "ASD": "Allowable stress design (ASD), with service loads.",
    "LRFD": "Load and resistance factor design (LRFD), with factored loads.",
}
ASCE_FOR_NDS = {2018: "7-16", 2024: "7-22"}
_NOT_COVERED = (
    "Fluid, flood, ice, self-straining and tornado loads, live load reduction, and the IBC's alternative combinations."
)


def follow_nds(work: Worksheet, calc: DesignKeys, year: int) -> None:
    """Set the edition of the NDS that the sheet cites, and state the design format."""
    work.follow(nds.EDITIONS[year])
    work.caveat = _FORMATS[calc.design]
    work.design = calc.design


def follow_asce(work: Worksheet, calc: CombinationKeys, year: int | None = None) -> str:
    """Set and return the edition of ASCE 7 that the sheet cites. `year` is the edition of the NDS, if one applies."""
    edition = calc.asce or (ASCE_FOR_NDS[year] if year else "7-16")
    work.follow(asce.EDITIONS[edition])
    if year and edition != ASCE_FOR_NDS[year]:
        text = f"No edition of the IBC pairs ASCE {edition} with the {year} NDS. Confirm which editions apply."
        work.note(Topic.WARNING, text)
    work.note(Topic.NOT_CHECKED, _NOT_COVERED, asce.ASCE.at("chapter 2"))
    return edition
