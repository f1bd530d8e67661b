"""One part, laid out by WeasyPrint."""

import ctypes.util
import io
import logging
import os
import re
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import pydyf

from calcreport.printing.part import FontUse, Job, Part, PartPage, Rect, UnprintableError
from calcreport.printing.steady import font_name, shorten_numbers, steady_drawing
from calcreport.sheet.fonts import FACES, Face

# On Windows, WeasyPrint looks for Pango only where MSYS2 puts it. A conda environment's own comes first.
if (_CONDA_LIBRARIES := Path(sys.prefix, "Library", "bin")).is_dir():
    os.environ.setdefault("WEASYPRINT_DLL_DIRECTORIES", str(_CONDA_LIBRARIES))


@contextmanager
def _without_searching_for_libraries() -> Iterator[None]:
    """WeasyPrint tries other systems' names first, and on Linux each miss runs the compiler and the linker."""
    find_library = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = find_library


# Without Pango, WeasyPrint prints advice of its own before it raises.
with redirect_stdout(io.StringIO()), _without_searching_for_libraries():
    import weasyprint
    import weasyprint.html
    from weasyprint.text.ffi import ffi, fontconfig, harfbuzz, pango

    from calcreport.printing.fetcher import OwnAssets
    from calcreport.printing.own_fonts import OwnFonts

ffi.cdef("const char * hb_version_string (void);", override=True)

_PACKAGES = (
    *("weasyprint", "pydyf", "tinycss2", "tinyhtml5", "cssselect2", "fonttools", "pillow", "pikepdf", "pypdfium2"),
    *("jinja2", "sympy", "pydantic", "openpyxl", "pyyaml", "font-source-sans-pro", "font-source-serif-pro"),
)
_POINTS = 0.75  # in a CSS pixel
# A second page that ends this near its top, in points, is worth setting the part again more tightly. A longer part
# is not: that would double its time, and its styles keep its last page from being nearly empty.
_LITTLE_OVER = 330


@cache
def library_versions() -> dict[str, str]:
    """Of all that has a say in a page."""
    return {name: metadata.version(name) for name in _PACKAGES} | {
        "pango": str(pango.pango_version()),
        "harfbuzz": ffi.string(harfbuzz.hb_version_string()).decode(),
        "fontconfig": str(fontconfig.FcGetVersion()),
    }


class Printer:
    """Keeps fonts and parsed styles from one part to the next. For one thread."""

    def __init__(self) -> None:
        self._fonts: dict[tuple[Face, ...], OwnFonts] = {}
        self._styles: dict[str, Any] = {}

    def print(self, job: Job) -> bytes:
        """The part, as Part.to_bytes gives it. Raises UnprintableError."""
        with _refusing_on_warnings():
            document = self.lay_out(job)
            pages = [_take_navigation(page) for page in document.pages]
            document.fonts = used = _NotEmbedded((*FACES, *job.added_fonts))
            pdf = document.write_pdf(finisher=_finish)
        fonts = [FontUse(font.hash, used.face(font).file, [*font.to_unicode.items()]) for _, font in used.items()]
        return Part(pdf, document.metadata.title or "", pages, fonts).to_bytes()

    def lay_out(self, job: Job) -> Any:
        """A WeasyPrint document. A part that marks its end with the id `end` has styles for the class `tight`."""
        if job.added_fonts not in self._fonts:
            self._fonts[job.added_fonts] = OwnFonts((*FACES, *job.added_fonts))
        if job.css not in self._styles:
            self._styles[job.css] = weasyprint.CSS(string=job.css, url_fetcher=OwnAssets())

        def pages(is_tight: bool) -> Any:
            html = _Page(string=job.html, url_fetcher=OwnAssets())
            if is_tight:
                html.etree_element.set("class", "tight")
            return html.render(self._fonts[job.added_fonts], stylesheets=[self._styles[job.css]])

        document = pages(is_tight=False)
        end = document.pages[-1].anchors.get("end")
        if len(document.pages) == 2 and end and end[1] * _POINTS < _LITTLE_OVER:
            return min(document, pages(is_tight=True), key=lambda trial: len(trial.pages))
        return document


class _Page(weasyprint.HTML):  # type: ignore[misc]
    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        return [_default_styles()]


@cache
def _default_styles() -> Any:
    """WeasyPrint's, less the rules that give every element six unused styles for footnotes and list markers."""
    rules = re.sub(r"(?m)^(::footnote-|::note-|@counter-style ).*}$", "", weasyprint.html.UA)
    return weasyprint.CSS(string=rules.replace("\n::marker", "\nli::marker"))


class _NotEmbedded(dict[int, Any]):
    """Collects the fonts as the pages are painted, and offers WeasyPrint none to embed: the join does that once."""

    def __init__(self, faces: Iterable[Face]) -> None:
        self._faces = {face.read(): face for face in faces}

    def face(self, font: Any) -> Face:
        return self._faces[font.file_content]

    def __setitem__(self, key: int, font: Any) -> None:
        font.hash = font_name(self.face(font))
        super().__setitem__(key, font)

    def values(self) -> Any:
        return ()


def _take_navigation(page: Any) -> PartPage:
    """Moves the page's anchors, links and bookmarks out of WeasyPrint's hands, since they cross parts."""

    def in_points(left: float, top: float, right: float, bottom: float) -> Rect:
        x1, y1, x2, y2 = (round(_POINTS * edge, 2) for edge in (left, page.height - bottom, right, page.height - top))
        return x1, y1, x2, y2

    taken = PartPage(
        {name: in_points(*area) for name, area in page.anchors.items()},
        [(target, in_points(*area)) for kind, target, area, box in page.links if kind == "internal" and box.link],
        [(level, label, in_points(x, y, x, y)[1]) for level, label, (x, y), _ in page.bookmarks],
    )
    page.anchors, page.links, page.bookmarks = {}, [], []
    return taken


def _finish(document: Any, pdf: Any) -> None:
    for entry in pdf.objects:
        shorten_numbers(entry)
        if isinstance(entry, pydyf.Stream) and entry.extra.get("Subtype") == "/Image":
            entry.extra.pop("Interpolate", None)  # which PDF/A forbids
            if entry.extra.get("ColorSpace") == "/DeviceCMYK":
                raise UnprintableError("an image is in CMYK, which this PDF/A cannot hold; save it in RGB")
        elif isinstance(entry, pydyf.Stream) and "BBox" in entry.extra:  # a form or a pattern
            steady_drawing(entry)
        elif isinstance(entry, dict) and entry.get("Type") == "/Page":
            # So that what is drawn over the page later starts from the default coordinates.
            drawing = pdf.objects[int(entry["Contents"].split()[0])]
            drawing.stream = [b"q", *drawing.stream, b"Q"]
            steady_drawing(drawing)


@contextmanager
def _refusing_on_warnings() -> Iterator[None]:
    """WeasyPrint logs what it cannot draw and carries on; a sealed sheet must not lack a part in silence."""
    messages: dict[str, None] = {}
    thread = threading.get_ident()

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if threading.get_ident() == thread:
                messages[" ".join(record.getMessage().split())[:200]] = None

    collector = Collector(logging.WARNING)
    weasyprint.LOGGER.addHandler(collector)
    try:
        yield
    finally:
        weasyprint.LOGGER.removeHandler(collector)
    if messages:
        raise UnprintableError(*messages)
