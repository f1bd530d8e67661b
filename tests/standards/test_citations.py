"""A clause can be found by searching the source, by reading a module's header, or on the coverage page."""

import re

import pytest

from scripts.citations import citations
from scripts.reference.coverage import CODES, code_of

# Citations whose place is data, by the start of their module's path.
FROM_DATA = {
    "methods/common/anchors/reading.py": "its tables",
    "methods/common/lumber/framing.py": "its tables",
    "keys/": "path",  # the key that the engineer overrode
    "methods/custom/": "text",  # the engineer's own citation
    "methods/joint/fasteners/structural_screw.py": "self.product",  # a product in its maker's report
    "standards/asce_7/combinations.py": "No. {mark}",  # a combination's number
    "standards/nds/lumber/": "row.table",  # from design_values.csv
}
STANDARDS = sorted(
    {each.module.path for each in citations() if each.module.path.startswith("standards/") and code_of(each)}
)


def names_for(clause):
    """Return the ways that a header may name a clause: by its own number, or that of a section that contains it."""
    found = re.search(r"\b(?:([A-Z])\.?)?(\d+)[\w.-]*", clause)
    if not found:
        return {clause}
    number, letter, chapter = found[0], found[1], found[2]
    ends = [match.start() for match in re.finditer(r"[.-]|(?<=\d)[A-Za-z]", number)]
    sections = {number[:end] for end in ends} - {letter, chapter}
    return {number, *sections, *(f"{word} {letter or chapter}" for word in ("Chapter", "Appendix"))}


def is_named(clause, header):
    words = " ".join(header.split())
    return any(re.search(rf"(?<![\w.]){re.escape(name)}(?![\w-]|\.\d)", words) for name in names_for(clause))


@pytest.mark.parametrize(
    ("clause", "header", "expected"),
    [
        ("Table 12.5.1B", "Spacing: NDS 12.5.1.", True),
        ("Table 12.5.1B", "End distance: Table 12.5.1A.", False),
        ("Eq. J3-6c", "Bolts, Section J3.", True),
        ("Eq. J3-6c", "Bolts, Table J3.2.", False),
        ("Eq. E.3-2, E.3-3", "Tear-out: NDS Appendix\nE.", True),
        ("17.6.2.1", "Anchors of 17 in.", False),
        ("2.3.1", "Section 12.3.1", False),
    ],
)
def test_a_header_names_a_clause_or_its_section(clause, header, expected):
    assert is_named(clause, header) == expected


@pytest.mark.parametrize("path", STANDARDS)
def test_each_module_of_a_standard_names_its_clauses_in_its_header(path):
    cited = [each for each in citations() if each.module.path == path and code_of(each)]
    assert not {clause for each in cited for clause in each.clauses if not is_named(clause, each.module.header)}


def test_every_citation_is_written_whole():
    def is_data(citation):
        return any(
            citation.module.path.startswith(at) and text in citation.expression for at, text in FROM_DATA.items()
        )

    assembled = [each for each in citations() if not each.clauses and not is_data(each)]
    assert not [f"{each.module.path}:{each.call.lineno}: {each.expression}" for each in assembled]


def test_the_document_of_every_whole_citation_is_known():
    assert not [f"{each.module.path}:{each.call.lineno}" for each in citations() if each.clauses and not each.document]
    assert {code_of(each) for each in citations()} >= set(CODES)
