"""Lay out one part with WeasyPrint."""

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

from calcreport.printing.determinism import font_name, normalize_drawing, shorten_numbers
from calcreport.printing.part import FontUse, Job, Part, PartPage, Rect, UnprintableError
from calcreport.sheet.fonts import FACES, Face

# On Windows, WeasyPrint looks for Pango only where MSYS2 puts it. Prefer a conda environment's copy.
if (_CONDA_LIBRARIES := Path(sys.prefix, "Library", "bin")).is_dir():
    os.environ.setdefault("WEASYPRINT_DLL_DIRECTORIES", str(_CONDA_LIBRARIES))


@contextmanager
def _skip_library_search() -> Iterator[None]:
    """Disable `find_library` on Linux, where each foreign name that WeasyPrint tries runs the compiler and linker."""
    find_library = ctypes.util.find_library
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = find_library


# Without Pango, WeasyPrint prints advice of its own before it raises.
with redirect_stdout(io.StringIO()), _skip_library_search():
    import weasyprint
    import weasyprint.html
    from weasyprint.text.ffi import ffi, fontconfig, harfbuzz, pango

    from calcreport.printing.fetcher import RestrictedFetcher
    from calcreport.printing.font_config import IsolatedFontConfiguration

ffi.cdef("const char * hb_version_string (void);", override=True)

_PACKAGES = (
    *("weasyprint", "pydyf", "tinycss2", "tinyhtml5", "cssselect2", "fonttools", "pillow", "pikepdf", "pypdfium2"),
    *("jinja2", "sympy", "pydantic", "openpyxl", "pyyaml", "font-source-sans-pro", "font-source-serif-pro"),
)
_POINTS_PER_PIXEL = 0.75
# If a two-page part runs less than this far onto its second page, in points, a tighter layout is tried. Longer parts
# are not retried: that would double their time, and their styles already prevent a nearly empty last page.
_SMALL_OVERFLOW = 330


@cache
def library_versions() -> dict[str, str]:
    """Return the version of every library that can affect a page."""
    return {name: metadata.version(name) for name in _PACKAGES} | {
        "pango": str(pango.pango_version()),
        "harfbuzz": ffi.string(harfbuzz.hb_version_string()).decode(),
        "fontconfig": str(fontconfig.FcGetVersion()),
    }


class Printer:
    """Lays out parts, reusing fonts and parsed styles between them. Not thread-safe."""

    def __init__(self) -> None:
        self._fonts: dict[tuple[Face, ...], IsolatedFontConfiguration] = {}
        self._styles: dict[str, Any] = {}

    def print(self, job: Job) -> bytes:
        """Lay out and paint a job, and return the serialized Part. Raises UnprintableError."""
        with _raise_on_warnings():
            document = self.lay_out(job)
            pages = [_extract_navigation(page) for page in document.pages]
            document.fonts = used = _FontRecorder((*FACES, *job.added_fonts))
            pdf = document.write_pdf(finisher=_postprocess)
        fonts = [FontUse(font.hash, used.face(font).file, [*font.to_unicode.items()]) for _, font in used.items()]
        return Part(pdf, document.metadata.title or "", pages, fonts).to_bytes()

    def lay_out(self, job: Job) -> Any:
        """Return a job's WeasyPrint document.

        A part with an element whose id is `end` may be laid out again with the class `tight`, to save a page.
        """
        if job.added_fonts not in self._fonts:
            self._fonts[job.added_fonts] = IsolatedFontConfiguration((*FACES, *job.added_fonts))
        if job.css not in self._styles:
            self._styles[job.css] = weasyprint.CSS(string=job.css, url_fetcher=RestrictedFetcher())

        def pages(is_tight: bool) -> Any:
            html = _Html(string=job.html, url_fetcher=RestrictedFetcher())
            if is_tight:
                html.etree_element.set("class", "tight")
            return html.render(self._fonts[job.added_fonts], stylesheets=[self._styles[job.css]])

        document = pages(is_tight=False)
        end = document.pages[-1].anchors.get("end")
        if len(document.pages) == 2 and end and end[1] * _POINTS_PER_PIXEL < _SMALL_OVERFLOW:
            return min(document, pages(is_tight=True), key=lambda trial: len(trial.pages))
        return document


class _Html(weasyprint.HTML):  # type: ignore[misc]
    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        return [_default_styles()]


@cache
def _default_styles() -> Any:
    """Return WeasyPrint's default styles, minus the footnote and marker rules that add six styles to every element."""
    rules = re.sub(r"(?m)^(::footnote-|::note-|@counter-style ).*}$", "", weasyprint.html.UA)
    return weasyprint.CSS(string=rules.replace("\n::marker", "\nli::marker"))


class _FontRecorder(dict[int, Any]):
    """Records the fonts that painting uses, but hides them from WeasyPrint so that they are embedded only once."""

    def __init__(self, faces: Iterable[Face]) -> None:
        self._faces = {face.read(): face for face in faces}

    def face(self, font: Any) -> Face:
        return self._faces[font.file_content]

    def __setitem__(self, key: int, font: Any) -> None:
        font.hash = font_name(self.face(font))
        super().__setitem__(key, font)

    def values(self) -> Any:
        return ()


def _extract_navigation(page: Any) -> PartPage:
    """Remove and return a page's anchors, links and bookmarks. They cross parts, so they are added when joining."""

    def in_points(left: float, top: float, right: float, bottom: float) -> Rect:
        x1, y1, x2, y2 = (
            round(_POINTS_PER_PIXEL * edge, 2) for edge in (left, page.height - bottom, right, page.height - top)
        )
        return x1, y1, x2, y2

    navigation = PartPage(
        {name: in_points(*area) for name, area in page.anchors.items()},
        [(target, in_points(*area)) for kind, target, area, box in page.links if kind == "internal" and box.link],
        [(level, label, in_points(x, y, x, y)[1]) for level, label, (x, y), _ in page.bookmarks],
    )
    page.anchors, page.links, page.bookmarks = {}, [], []
    return navigation


def _postprocess(document: Any, pdf: Any) -> None:
    """Make WeasyPrint's output deterministic and valid for PDF/A before it is written."""
    for entry in pdf.objects:
        shorten_numbers(entry)
        if isinstance(entry, pydyf.Stream) and entry.extra.get("Subtype") == "/Image":
            entry.extra.pop("Interpolate", None)  # which PDF/A forbids
            if entry.extra.get("ColorSpace") == "/DeviceCMYK":
                raise UnprintableError("an image is in CMYK, which this PDF/A cannot hold; save it in RGB")
        elif isinstance(entry, pydyf.Stream) and "BBox" in entry.extra:  # a form or a pattern
            normalize_drawing(entry)
        elif isinstance(entry, dict) and entry.get("Type") == "/Page":
            # Restore the graphics state, so that anything drawn over the page later uses the default coordinates.
            drawing = pdf.objects[int(entry["Contents"].split()[0])]
            drawing.stream = [b"q", *drawing.stream, b"Q"]
            normalize_drawing(drawing)


@contextmanager
def _raise_on_warnings() -> Iterator[None]:
    """Raise UnprintableError if WeasyPrint logs a warning. Otherwise it would silently omit what it cannot draw."""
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
