"""Fill in what is known only once the parts are joined: page numbers, the fingerprint, the logo and appendix pages.

A slot is an empty block whose id starts with `slot-`. The text styles here match styles/whole.css, which fills the
same slots when a report is one HTML page.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import pikepdf

from calcreport.printing.appendices import draw_page
from calcreport.printing.join import PdfBuilder
from calcreport.printing.page_numbers import PageNumber
from calcreport.printing.part import Part, Rect
from calcreport.sheet.fonts import BOLD, SANS, Face
from calcreport.spec.files.appendices import Enclosure
from calcreport.spec.files.pdf.page import Resource


class _TextStyle(NamedTuple):
    face: Face
    size: float
    align: float  # 0 for left, 1 for right
    gray: float = 0


_SHEET = _TextStyle(BOLD, 8.5, 0)
_PAGE = _TextStyle(SANS, 8, 1)
_FINGERPRINT = _TextStyle(SANS, 7, 0.5, gray=0.267)
_REFERENCE = _TextStyle(SANS, 8.5, 1)


def fill_slots(
    builder: PdfBuilder,
    numbers: Sequence[PageNumber],
    fingerprint: str,
    logo: Part | None,
    appendices: Sequence[Enclosure] = (),
) -> None:
    appendix_pages = {f"{each.letter}{at}": page for each in appendices for at, page in enumerate(each.pages)}
    form = builder.as_form(logo) if logo else None
    shared: dict[Resource, pikepdf.Object] = {}
    for number, (page, navigation) in zip(numbers, builder.pages, strict=True):
        drawing = []
        for name, rect in navigation.anchors.items():
            match name.split("-", 2):
                case ["slot", "sheet"]:
                    drawing.append(_draw_text(builder, page, str(number), _SHEET, rect))
                case ["slot", "page"]:
                    drawing.append(_draw_text(builder, page, f"Page {number}", _PAGE, rect))
                case ["slot", "fingerprint"] if fingerprint:
                    drawing.append(_draw_text(builder, page, f"Fingerprint {fingerprint}", _FINGERPRINT, rect))
                case ["slot", "page", reference]:
                    target = builder.places[reference.partition("-")[2]]
                    drawing.append(_draw_text(builder, page, numbers[target.page].label, _REFERENCE, rect))
                case ["slot", "enclosed", page_id]:
                    background = draw_page(builder, page, appendix_pages[page_id], rect, shared)
                    # Prepended, so that the watermark stays on top.
                    page.contents_add(builder.pdf.make_stream(background.encode()), prepend=True)
                case ["slot", "logo", _] if form is not None:
                    drawing.append(_draw_logo(page, form, rect))
        page.contents_add(builder.pdf.make_stream("\n".join(["q", *drawing, "Q"]).encode()))


def _draw_text(builder: PdfBuilder, page: pikepdf.Page, text: str, style: _TextStyle, rect: Rect) -> str:
    left, bottom, right, top = rect
    runs, width = [], 0.0
    for face, characters in groupby(text, lambda character: builder.face_for(character, style.face)):
        font, name = builder.font(face.file), f"/Slot{builder.faces.index(face)}"
        page.obj.Resources.Font[name] = font.object
        string, advance = font.encode("".join(characters))
        runs.append((name, string))
        width += advance
    size = min(style.size, round((right - left) / width, 2))  # a page number holds a calc's id, which may be long
    x = left + style.align * (right - left - width * size)
    y = (bottom + top) / 2 - builder.font(style.face.file).mid_height * size
    shown = " ".join(f"{name} {size} Tf {string} Tj" for name, string in runs)
    return f"BT {style.gray} g {x:.2f} {y:.2f} Td {shown} ET"


def _draw_logo(page: pikepdf.Page, form: pikepdf.Object, rect: Rect) -> str:
    left, bottom, right, _ = rect
    page.obj.Resources.XObject.Logo = form
    scale = (right - left) / float(form.BBox[2])
    return f"q {scale:.5f} 0 0 {scale:.5f} {left} {bottom} cm /Logo Do Q"
