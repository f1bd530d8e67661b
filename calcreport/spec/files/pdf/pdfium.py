"""Opening a PDF in PDFium, and listing and rendering what is on its pages."""

import ctypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

import pypdfium2
from PIL import Image
from pypdfium2 import PdfMatrix, raw

from calcreport.errors import InvalidValueError

_LOCK = threading.RLock()  # PDFium is not safe in threads

Box = tuple[float, float, float, float]  # left, bottom, right, top


class Item(NamedTuple):
    """A text, path, image, shading or form on a page."""

    handle: Any
    kind: int
    parent: int | None  # the index of the form that contains it
    to_page: Any  # the matrix from that form's space to the page's

    @property
    def matrix(self) -> Any:
        own = raw.FS_MATRIX()
        raw.FPDFPageObj_GetMatrix(self.handle, own)
        return PdfMatrix.from_raw(own).multiply(self.to_page)

    @property
    def bounds(self) -> Box:
        edges = [ctypes.c_float() for _ in range(4)]
        raw.FPDFPageObj_GetBounds(self.handle, *edges)
        box: Box = self.to_page.on_rect(*(edge.value for edge in edges))
        return box


def unusable(finding: str, advice: str = "Print it to a new PDF.") -> InvalidValueError:
    return InvalidValueError(finding, advice, id="invalid_file")


@cache
def _hide_system_fonts() -> Any:
    """Limit PDFium to its built-in fonts, so that every machine draws a page alike."""
    no_fonts = raw.FPDF_SYSFONTINFO(version=1)
    raw.FPDF_SetSystemFontInfo(no_fonts)
    return no_fonts  # cached, since it must outlive every page


@contextmanager
def opened(data: bytes) -> Iterator[Any]:
    """Open a PDF. Raises InvalidValueError, whose finding follows the file's name."""
    with _LOCK:
        _hide_system_fonts()
        try:
            with pypdfium2.PdfDocument(data) as pdf:
                if pdf.get_formtype() == raw.FORMTYPE_XFA_FULL:
                    raise unusable("is a dynamic form, which has no fixed pages.")
                yield pdf
        except pypdfium2.PdfiumError as error:
            if getattr(error, "err_code", None) in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
                raise unusable("needs a password to open.", "Save a copy without one.") from error
            raise unusable("is damaged, has no pages, or is not a PDF.") from error


@cache
def helvetica_widths() -> dict[str, float]:
    """Return the width in em of each character of Helvetica in the Windows encoding."""
    with _LOCK, pypdfium2.PdfDocument.new() as pdf:
        _hide_system_fonts()
        font, width, widths = raw.FPDFText_LoadStandardFont(pdf, b"Helvetica"), ctypes.c_float(), {}
        for character in bytes(range(32, 256)).decode("cp1252", "ignore"):
            raw.FPDFFont_GetGlyphWidth(font, ord(character), 1, width)
            widths[character] = width.value
        raw.FPDFFont_Close(font)
        return widths


def address(handle: Any) -> int:
    return ctypes.addressof(handle.contents) if handle else 0


def items_of(page: Any) -> list[Item]:
    """Return a page's objects in painting order, with each form before its contents."""
    items: list[Item] = []

    def add(handle: Any, parent: int | None, to_page: Any) -> None:
        items.append(item := Item(handle, raw.FPDFPageObj_GetType(handle), parent, to_page))
        if item.kind == raw.FPDF_PAGEOBJ_FORM:
            index, matrix = len(items) - 1, item.matrix
            for at in range(raw.FPDFFormObj_CountObjects(handle)):
                add(raw.FPDFFormObj_GetObject(handle, at), index, matrix)

    identity = PdfMatrix()
    for at in range(raw.FPDFPage_CountObjects(page)):
        add(raw.FPDFPage_GetObject(page, at), None, identity)
    return items


def set_active(items: list[Item], is_active: bool) -> None:
    for item in items:
        raw.FPDFPageObj_SetIsActive(item.handle, is_active)


def upright(page: Any) -> Any:
    """Return the matrix from a page's own space to points from its lower left corner, as it is displayed."""
    left, bottom, right, top = page.get_bbox()
    return PdfMatrix(
        *{
            0: (1, 0, 0, 1, -left, -bottom),
            90: (0, -1, 1, 0, -bottom, right),
            180: (-1, 0, 0, -1, right, top),
            270: (0, 1, -1, 0, top, -left),
        }[page.get_rotation()]
    )


def render(page: Any, scale: float) -> Image.Image:
    bitmap = page.render(scale=scale, rev_byteorder=True, draw_annots=False)
    image: Image.Image = bitmap.to_pil().convert("RGB")
    bitmap.close()
    return image
