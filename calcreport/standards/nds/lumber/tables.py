"""Reference design values, in psi, for normal duration and dry service: Supplement Tables 4A, 4B, 4D, 5A and 5B."""

import csv
import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from calcreport.engine.prose import listed
from calcreport.engine.sources import Basis, Document
from calcreport.standards.nds.lumber.section import Section

SUPPLEMENTS = {
    year: Document(
        f"NDS Supplement {year}",
        f"AWC, Design Values for Wood Construction. Sources were cross-checked{addenda}.",
        Basis.SECONDARY,
    )
    for year, addenda in ((2018, ""), (2024, "; the February 2024 and March 2025 addenda were not available"))
}
COMPOSITE = "SCL"  # in place of a table, for structural composite lumber
_WIDTHS = {2: "2-4", 3: "2-4", 4: "2-4", 5: "5-6", 6: "5-6", 8: "8", 10: "10"}  # the width classes of Table 4B
_GLULAM = re.compile(r"\d\dF-|Combination ")


class Row(NamedTuple):
    """A row of design_values.csv, with the digits that the table prints."""

    table: str
    species: str
    grade: str
    size_class: str
    Ft: str = ""
    Fv: str = ""
    Fc_perp: str = ""
    Fc: str = ""
    E: str = ""
    Fv_y: str = ""  # this and the next three are for glulam only
    Fc_perp_y: str = ""
    E_y: str = ""
    Fc_few: str = ""  # with two or three laminations
    G: str = ""
    sources: str = ""  # the number of independent sources that agree
    y_sources: str = ""
    editions: str = ""  # the editions that those sources quote
    Fb: str = ""
    Emin: str = ""
    Fb_neg: str = ""  # this and the next are for glulam only
    Emin_y: str = ""
    Fb_sources: str = ""  # this and the next are for Fb and Emin
    Fb_editions: str = ""

    @property
    def is_listed(self) -> bool:
        """Whether this is a row of the tables, rather than one from `unlisted_row`."""
        return bool(self.G)

    @property
    def is_composite(self) -> bool:
        return self.table == COMPOSITE

    @property
    def is_dimension_lumber(self) -> bool:
        return self.table in ("4A", "4B")

    @property
    def is_glulam(self) -> bool:
        return self.table in ("5A", "5B")


class NotTabulatedError(LookupError):
    """The tables have no values for a member. The message is a clause that says why."""


@cache
def rows() -> tuple[Row, ...]:
    _, *lines = Path(__file__).with_name("design_values.csv").read_text(encoding="utf-8").splitlines()
    return tuple(Row(*cells) for cells in csv.reader(lines))


@cache
def grades_of(species: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(row.grade for row in rows() if row.species == species))


def is_glulam(grade: str) -> bool:
    return bool(_GLULAM.match(grade))


def find_row(species: str, grade: str, section: Section) -> Row:
    """Return a member's reference design values, or raise `NotTabulatedError`."""
    row = glulam_row(species, grade) if is_glulam(grade) else sawn_row(species, grade, section.nominal)
    if row and row.table == "5A" and section.laminations < 4:
        raise NotTabulatedError(f"{grade} needs four laminations or more; with fewer, use a combination of Table 5B")
    if row:
        return row
    if not (grades := grades_of(species)):
        raise NotTabulatedError(f"the program has no grades of {species}")
    if grade in "/".join(grades).split("/") and not is_glulam(grade):
        raise NotTabulatedError(f"the program has no values for {species} {grade} among {size_class(section.nominal)}")
    raise NotTabulatedError(f'the program has no values for {species} "{grade}", only for {listed(grades)}')


def unlisted_row(species: str, grade: str, section: Section) -> Row:
    """Return a row with no values, for a member whose values the engineer gives. It selects the adjustment factors."""
    if section.laminations:
        return Row("5A", species, grade, "glulam")
    if not section.nominal:
        return Row(COMPOSITE, species, grade, "")
    return Row("4A" if section.nominal[0] < 5 else "4D", species, grade, size_class(section.nominal))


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
    """Return a glulam combination's row. Without a species, only a combination made of one species is found.

    The stress class 24F-1.8E has the same values in Southern Pine as in Douglas fir.
    """
    if species is None or (species, grade) == ("Southern Pine", "24F-1.8E"):
        found = [row for row in rows() if row.grade == grade]
        return found[0] if len(found) == 1 else None
    return _find(species, grade, ("glulam",))


@cache
def _find(species: str, grade: str, classes: tuple[str, ...]) -> Row | None:
    candidates = (row for row in rows() if row.species == species and row.size_class in classes)
    return next((row for row in candidates if grade in (row.grade, *row.grade.split("/"))), None)
