"""The page of coverage, from the citations in the source and from coverage.toml."""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from calcreport.standards.asce_7.combinations import equations
from calcreport.standards.nds.lumber import tables
from scripts.citations import Citation, citations
from scripts.reference.markdown import table

CODES = ("NDS", "NDS Supplement", "AWC TR12", "ASCE 7", "AISC 360", "AISI S100", "ACI 318", "IBC", "IRC")
_TEXT = tomllib.loads(Path(__file__).with_name("coverage.toml").read_text(encoding="utf-8"))
_MAX_SUBJECTS = 3
_OPENING = """\
# Coverage of the source documents

For the current codes, this lists each clause that the program cites, what it is cited for, and its modules under
`calcreport/`. A clause may be applied only in part, or be cited by a note that says it is not checked; each method's
page gives the limits. Where editions number a clause differently, the sheet prints the number in the calc's edition.
"""
_HISTORIC_OPENING = """\
## Historic documents

Every equation, figure and table of the four documents, against what implements it or why nothing can. Our copies are
scanned text without figures. [Historic methods](../methods/historic.md) describes each one.
"""


class Entry(NamedTuple):
    code: str
    clause: str
    path: str
    labels: list[str]


def coverage_page() -> str:
    entries = [*_cited(), *_cited_from_data()]
    contents = " · ".join(f"[{name}](#{name.lower().replace(' ', '-')})" for name in (*CODES, "Historic documents"))
    sections = [f"## {code}\n\n" + _index(code, entries) for code in CODES]
    return "\n".join([_OPENING, f"{contents}\n", *sections, _HISTORIC_OPENING, *_historic()])


def code_of(citation: Citation) -> str:
    """Return the current code that a citation is to, or "" for any other document."""
    return max((code for code in CODES if citation.document.startswith(code)), key=len, default="")


def _cited() -> Iterator[Entry]:
    for citation in citations():
        if not citation.module.path.startswith("selftest/"):
            for clause in citation.clauses:
                yield Entry(code_of(citation), clause, citation.module.path, citation.labels)


def _cited_from_data() -> Iterator[Entry]:
    for row in tables.rows():
        kind = "Dimension lumber" if row.is_dimension_lumber else "Glulam" if row.is_glulam else "Timbers"
        yield Entry(
            "NDS Supplement", f"Table {row.table}", "standards/nds/lumber/tables.py", [f"{kind}: design values"]
        )
    for design in ("ASD", "LRFD"):
        for equation in equations("7-16", design == "LRFD"):
            section = equation.formula.source.locator.partition(",")[0]
            yield Entry("ASCE 7", section, "standards/asce_7/combinations.py", [f"{design} load combinations"])


def _index(code: str, entries: list[Entry]) -> str:
    entries, rows = [entry for entry in entries if entry.code == code], []
    for clause in sorted({entry.clause for entry in entries}, key=_clause_order):
        citing = [entry for entry in entries if entry.clause == clause]
        subject = _TEXT["subjects"].get(code, {}).get(clause) or _subject(citing)
        paths = sorted({entry.path for entry in citing}, key=lambda path: (not path.startswith("standards/"), path))
        rows.append((clause, subject, ", ".join(f"`{path}`" for path in paths)))
    return table(("Clause", "Cited for", "In"), rows)


def _subject(citing: list[Entry]) -> str:
    """Return the first few labels that cite a clause or, if there are none, the names of the modules that do."""
    labels = [label for entry in citing for label in entry.labels]
    names = labels or [Path(entry.path).stem.replace("_", " ").capitalize() for entry in citing]
    subjects = list(dict.fromkeys(names))
    return "; ".join(subjects[:_MAX_SUBJECTS]) + "; others" * (len(subjects) > _MAX_SUBJECTS)


def _clause_order(clause: str) -> tuple[str, list[int], str]:
    """Sort by section, with each equation and table among the clauses of its number, and appendices last."""
    found = re.search(r"\b([A-Z]?)\.?(\d[\d.-]*)", clause)
    letter, number = found.groups() if found else (clause[-1], "")
    return letter, [int(part) for part in re.findall(r"\d+", number)], clause


def _historic() -> Iterator[str]:
    for document in _TEXT["document"]:
        heading = f"### [{document['name']}]({document['page']})"
        yield f"{heading}\n\n" + table(("Item", "Implemented by, or why not"), document["items"].items())
