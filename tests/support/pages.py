"""Looking at real PDFs, through poppler."""

import io
import subprocess
from itertools import combinations
from typing import NamedTuple
from xml.etree import ElementTree

import pikepdf

from calcreport.printing.layout import Printer
from calcreport.printing.part import Job
from calcreport.sheet.html import Sheets

_XHTML = "{http://www.w3.org/1999/xhtml}"


class Word(NamedTuple):
    text: str
    left: float
    top: float
    right: float
    bottom: float


def _pdftotext(pdf, *options):
    return subprocess.run(["pdftotext", *options, "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()


def page_texts(pdf):
    """Each page's text in drawing order, with single spaces. Slanted text, such as the watermark, is included."""
    return [" ".join(page.split()) for page in _pdftotext(pdf, "-raw").split("\f")[:-1]]


def page_words(pdf):
    """For each page, its width, its height and its words."""
    for page in ElementTree.fromstring(_pdftotext(pdf, "-bbox", "-nodiag")).iter(f"{_XHTML}page"):
        words = [Word(w.text, *(float(w.get(edge)) for edge in ("xMin", "yMin", "xMax", "yMax"))) for w in page]
        yield float(page.get("width")), float(page.get("height")), words


class Link(NamedTuple):
    page: int  # from 0, as is the next
    text: str  # under it
    target_page: int
    target_line: str  # the words just below the place that it leads to


def links(pdf):
    pages = list(page_words(pdf))

    def words_in(page, left, bottom, right, top):
        _, height, words = pages[page]
        inside = sorted((w for w in words if w.right > left + 1 and w.left < right - 1), key=lambda w: w.left)
        return " ".join(w.text for w in inside if height - top < (w.top + w.bottom) / 2 < height - bottom)

    with pikepdf.open(io.BytesIO(pdf)) as document:
        for number, page in enumerate(document.pages):
            for link in page.get("/Annots", ()):
                target, top = document.pages.index(pikepdf.Page(link.Dest[0])), float(link.Dest[3])
                line = words_in(target, 0, top - 20, 1000, top - 5)
                yield Link(number, words_in(number, *map(float, link.Rect)), target, line)


def bookmarks(pdf):
    """The page, from 0, of each bookmark at the top level."""
    with pikepdf.open(io.BytesIO(pdf)) as document, document.open_outline() as outline:
        return {item.title: document.pages.index(pikepdf.Page(item.destination[0])) for item in outline.root}


def layout_faults(pdf):
    """Words that run into a margin or lie on top of one another."""
    faults = []
    for number, (width, height, words) in enumerate(page_words(pdf), 1):
        right = width - (33 if width < 600 else 42)
        for word in words:
            if word.right > right + 1 or word.left < right - 517 or word.top < 18 or word.bottom > height - 18:
                faults.append(f"page {number}: {word.text!r} is in the margin")
        # A word's box is taller than its ink, and a stretched sign's is far larger.
        plain = [word for word in words if word.bottom - word.top < 22 and word.text not in "√()|"]
        for a, b in combinations(plain, 2):
            across = min(a.right, b.right) - max(a.left, b.left)
            if across > 3 and abs(a.top + a.bottom - b.top - b.bottom) < 8:
                faults.append(f"page {number}: {a.text!r} overlaps {b.text!r}")
    return faults


def overflowing_boxes(report):
    """Boxes that reach past the page's content area."""
    sheets, printer = Sheets(report), Printer()
    documents = [printer.lay_out(Job(html, sheets.css(), sheets.fonts)) for html in sheets.parts()]
    for number, page in enumerate((page for document in documents for page in document.pages), 1):
        area = page._page_box
        left, top = area.content_box_x(), area.content_box_y()
        for box in area.children[0].descendants():
            if not isinstance(getattr(box, "width", None), int | float) or box.style["position"] != "static":
                continue
            right, bottom = box.content_box_x() + box.width, box.content_box_y() + box.height
            if right > left + area.width + 1 or bottom > top + area.height + 3:
                yield f"page {number}: {box!r}"
