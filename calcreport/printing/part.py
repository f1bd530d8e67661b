"""A part is a run of pages that is laid out on its own, independent of its page numbers and its neighbors."""

import json
from typing import NamedTuple

from calcreport.sheet.fonts import Face

Rect = tuple[float, float, float, float]  # left, bottom, right and top, in points from the page's lower left


class Job(NamedTuple):
    """The input for laying out one part. Only the library versions also affect its pages."""

    html: str
    css: str = ""
    added_fonts: tuple[Face, ...] = ()


class UnprintableError(Exception):
    """Something on the page could not be drawn. Each argument describes one failure."""


class PartPage(NamedTuple):
    anchors: dict[str, Rect]  # by element id
    links: list[tuple[str, Rect]]  # target id, which may be in another part, and clickable area
    bookmarks: list[tuple[int, str, float]]  # level, label, and height on the page


class FontUse(NamedTuple):
    name: str  # the font's name in the page resources
    file: str  # the font's file name
    glyphs: list[tuple[int, str]]  # each glyph's ID in that file, and the text that it represents


class Part(NamedTuple):
    pdf: bytes  # page content only: fonts, links and bookmarks are added when the parts are joined
    title: str
    pages: list[PartPage]
    fonts: list[FontUse]

    def to_bytes(self) -> bytes:
        return json.dumps(self[1:], separators=(",", ":")).encode() + b"\n" + self.pdf

    @staticmethod
    def from_bytes(data: bytes) -> "Part":
        header, _, pdf = data.partition(b"\n")
        title, pages, fonts = json.loads(header)
        return Part(pdf, title, [PartPage(*page) for page in pages], [FontUse(*font) for font in fonts])
