"""Fill in what is known only once the parts are joined: page numbers, the fingerprint, the logo and appendix pages.

A slot is an empty block whose id starts with `slot-`. The text styles here match styles/whole.css, which fills the
same slots when a report is one HTML page.
"""

from collections.abc import Sequence
from typing import NamedTuple

import pikepdf

from calcreport.printing.appendices import draw_page
from calcreport.printing.join import PdfBuilder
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


def fill_slots(builder: PdfBuilder, fingerprint: str, logo: Part | None, appendices: Sequence[Enclosure] = ()) -> None:
    appendix_pages = {f"{each.letter}{at}": page for each in appendices for at, page in enumerate(each.pages)}
    form = builder.as_form(logo) if logo else None
    shared: dict[Resource, pikepdf.Object] = {}
    total = len(builder.pages)
    for number, (page, navigation) in enumerate(builder.pages, 1):
        drawing = []
        for name, rect in navigation.anchors.items():
            match name.split("-", 2):
                case ["slot", "sheet"]:
                    drawing.append(_draw_text(builder, page, f"{number} of {total}", _SHEET, rect))
                case ["slot", "page"]:
                    drawing.append(_draw_text(builder, page, f"Page {number} of {total}", _PAGE, rect))
                case ["slot", "fingerprint"] if fingerprint:
                    drawing.append(_draw_text(builder, page, f"Fingerprint {fingerprint}", _FINGERPRINT, rect))
                case ["slot", "index" | "summary", target]:
                    drawing.append(_draw_text(builder, page, str(builder.places[target].page + 1), _REFERENCE, rect))
                case ["slot", "enclosed", page_id]:
                    background = draw_page(builder, page, appendix_pages[page_id], rect, shared)
                    # Prepended, so that the watermark stays on top.
                    page.contents_add(builder.pdf.make_stream(background.encode()), prepend=True)
                case ["slot", "logo", _] if form is not None:
                    drawing.append(_draw_logo(page, form, rect))
        page.contents_add(builder.pdf.make_stream("\n".join(["q", *drawing, "Q"]).encode()))


def _draw_text(builder: PdfBuilder, page: pikepdf.Page, text: str, style: _TextStyle, rect: Rect) -> str:
    left, bottom, right, top = rect
    font, name = builder.font(style.face.file), f"/Slot{style.face.weight}"
    page.obj.Resources.Font[name] = font.object
    string, width = font.encode(text)
    x, y = left + style.align * (right - left - width * style.size), (bottom + top) / 2 - font.mid_height * style.size
    return f"BT {style.gray} g {name} {style.size} Tf {x:.2f} {y:.2f} Td {string} Tj ET"


def _draw_logo(page: pikepdf.Page, form: pikepdf.Object, rect: Rect) -> str:
    left, bottom, right, _ = rect
    page.obj.Resources.XObject.Logo = form
    scale = (right - left) / float(form.BBox[2])
    return f"q {scale:.5f} 0 0 {scale:.5f} {left} {bottom} cm /Logo Do Q"
