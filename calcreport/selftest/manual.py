"""Renders the verification manual as HTML or PDF/A."""

import base64
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from calcreport.selftest.comparison import COLUMNS, CalculatedExample, Verification
from calcreport.sheet.assets import STYLES
from calcreport.sheet.fonts import font_css
from calcreport.sheet.templating import environment


class Group(NamedTuple):
    """Examples from one source. What they have in common is printed once."""

    source: str
    note: str  # empty unless they all have the same note
    shared: Mapping[str, str]
    examples: list[CalculatedExample]


def manual_html(verification: Verification) -> str:
    """Render the manual as one HTML file, with its fonts embedded."""
    fonts = font_css(lambda face: f"data:font/ttf;base64,{base64.b64encode(face.path.read_bytes()).decode()}")
    return _html(verification, fonts)


def manual_pdf(verification: Verification) -> bytes:
    from calcreport.printing.single_page import print_page

    return print_page(_html(verification, ""))


def _html(verification: Verification, fonts: str) -> str:
    css = fonts + "".join((STYLES / name).read_text(encoding="utf-8") for name in ("sheet.css", "manual.css"))
    documents = dict.fromkeys(each for chapter in verification.chapters for each in chapter.documents if each.reference)
    return (
        environment()
        .get_template("manual.html")
        .render(
            verification=verification,
            documents=documents,
            columns=COLUMNS,
            groups=_groups,
            listed=_listed,
            css=Markup(css),
        )
    )


def _groups(examples: Sequence[CalculatedExample]) -> list[Group]:
    groups = []
    for source, run in groupby(examples, key=lambda example: example.source):
        members = list(run)
        shared = {k: v for k, v in members[0].inputs.items() if all(other.inputs.get(k) == v for other in members)}
        note = members[0].note if len({example.note for example in members}) == 1 else ""
        groups.append(Group(source, note, shared, members))
    return groups


def _listed(inputs: Mapping[str, str], without: Mapping[str, str]) -> str:
    """Format inputs on one line, with each table named once: `main: thickness 6 in, angle 90 deg; span 16 ft`."""
    tables: dict[str, list[str]] = {}
    for key, value in inputs.items():
        if key not in without:
            table, _, name = key.rpartition(".")
            tables.setdefault(table, []).append(f"{name} {value}")
    listed = {table: ", ".join(entries) for table, entries in tables.items()}
    return "; ".join(f"{table}: {entries}" if table else entries for table, entries in listed.items())
