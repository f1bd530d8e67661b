"""The Supplement's reference design values, in psi, for normal duration and dry service."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

from calcreport.engine.sources import Basis, Document

SUPPLEMENTS = {
    year: Document(
        f"NDS Supplement {year}",
        f"American Wood Council. NDS Supplement: Design Values for Wood Construction, {year} edition. Its values are "
        f"taken from secondary sources, which were compared with one another{addenda}.",
        Basis.SECONDARY,
    )
    for year, addenda in ((2018, ""), (2024, "; its addenda of February 2024 and March 2025 were not available"))
}
_WIDTHS = {2: "2-4", 3: "2-4", 4: "2-4", 5: "5-6", 6: "5-6", 8: "8", 10: "10"}  # of Table 4B


class Row(NamedTuple):
    """One of design_values.csv, with the digits that the table prints."""

    table: str
    species: str
    grade: str
    size_class: str
    Ft: str
    Fv: str
    Fc_perp: str
    Fc: str
    E: str
    Fv_y: str  # of glulam, as are the next three
    Fc_perp_y: str
    E_y: str
    Fc_few: str  # with two or three laminations
    G: str
    sources: str  # how many independent ones agree
    y_sources: str
    editions: str  # that those sources quote


@cache
def rows() -> tuple[Row, ...]:
    _, *lines = Path(__file__).with_name("design_values.csv").read_text(encoding="utf-8").splitlines()
    return tuple(Row(*cells) for cells in csv.reader(lines))


@cache
def grades_of(species: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(row.grade for row in rows() if row.species == species))


def size_class(nominal: tuple[int, ...]) -> str:
    thick, wide = nominal
    if thick < 5:
        return "dimension" if thick > 1 else "boards"
    return "beams and stringers" if wide - thick > 2 else "posts and timbers"


def sawn_row(species: str, grade: str, nominal: tuple[int, ...]) -> Row | None:
    kind, wide = size_class(nominal), nominal[1]
    if kind == "dimension":
        classes = (kind, f"{kind} {_WIDTHS.get(wide, '12')} wide")
        grade = "No. 3" if grade == "Stud" and wide >= 8 else grade
    else:
        classes = (kind, "timbers" if kind != "boards" else "")
    return _find(species, grade, classes)


def glulam_row(species: str | None, grade: str) -> Row | None:
    """With no species, the combination must tell it. A stress class holds for Southern Pine as for Douglas fir."""
    if species is None or (species, grade) == ("Southern Pine", "24F-1.8E"):
        found = [row for row in rows() if row.grade == grade]
        return found[0] if len(found) == 1 else None
    return _find(species, grade, ("glulam",))


@cache
def _find(species: str, grade: str, classes: tuple[str, ...]) -> Row | None:
    candidates = (row for row in rows() if row.species == species and row.size_class in classes)
    return next((row for row in candidates if grade in (row.grade, *row.grade.split("/"))), None)
