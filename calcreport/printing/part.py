"""A run of pages that is laid out by itself, knowing nothing of its page numbers or its neighbours."""

import json
from typing import NamedTuple

from calcreport.sheet.fonts import Face

Rect = tuple[float, float, float, float]  # left, bottom, right and top, in points from the page's lower left


class Job(NamedTuple):
    """Everything that decides a part's pages, apart from the programs that lay it out."""

    html: str
    css: str = ""
    added_fonts: tuple[Face, ...] = ()


class UnprintableError(Exception):
    """Something on the page could not be drawn. The arguments say what."""


class PartPage(NamedTuple):
    anchors: dict[str, Rect]  # by element id
    links: list[tuple[str, Rect]]  # the id that each leads to, which may be in another part
    bookmarks: list[tuple[int, str, float]]  # level, label, and height on the page


class FontUse(NamedTuple):
    name: str  # in the pages' resources
    file: str  # of the face
    glyphs: list[tuple[int, str]]  # each glyph's number in that file, and the text that it stands for


class Part(NamedTuple):
    pdf: bytes  # the pages' drawing alone: the fonts, links and bookmarks are added at the join
    title: str
    pages: list[PartPage]
    fonts: list[FontUse]

    def to_bytes(self) -> bytes:
        return json.dumps(self[1:], separators=(",", ":")).encode() + b"\n" + self.pdf

    @staticmethod
    def from_bytes(data: bytes) -> "Part":
        described, _, pdf = data.partition(b"\n")
        title, pages, fonts = json.loads(described)
        return Part(pdf, title, [PartPage(*page) for page in pages], [FontUse(*font) for font in fonts])
