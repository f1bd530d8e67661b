"""What a part leaves room for and the join writes in: page numbers, the fingerprint and the logo.

A slot is an empty block whose id starts with `slot-`. The type here goes with styles/whole.css, which fills the same
slots when a report is one HTML page.
"""

from collections.abc import Sequence
from typing import NamedTuple

import pikepdf

from calcreport.printing.appendices import draw_page
from calcreport.printing.join import Binding
from calcreport.printing.part import Part, Rect
from calcreport.sheet.fonts import BOLD, SANS, Face
from calcreport.spec.files.appendices import Enclosure


class _Type(NamedTuple):
    face: Face
    size: float
    align: float  # 0 for left, 1 for right
    grey: float = 0


_SHEET = _Type(BOLD, 8.5, 0)
_PAGE = _Type(SANS, 8, 1)
_FINGERPRINT = _Type(SANS, 7, 0.5, grey=0.267)
_REFERENCE = _Type(SANS, 8.5, 1)


def fill_slots(binding: Binding, fingerprint: str, logo: Part | None, appendices: Sequence[Enclosure] = ()) -> None:
    enclosed = {f"{each.letter}{at}": page for each in appendices for at, page in enumerate(each.pages)}
    form = binding.as_form(logo) if logo else None
    total = len(binding.pages)
    for number, (page, marks) in enumerate(binding.pages, 1):
        drawing = []
        for name, rect in marks.anchors.items():
            match name.split("-", 2):
                case ["slot", "sheet"]:
                    drawing.append(_text(binding, page, f"{number} of {total}", _SHEET, rect))
                case ["slot", "page"]:
                    drawing.append(_text(binding, page, f"Page {number} of {total}", _PAGE, rect))
                case ["slot", "fingerprint"] if fingerprint:
                    drawing.append(_text(binding, page, f"Fingerprint {fingerprint}", _FINGERPRINT, rect))
                case ["slot", "index" | "summary", target]:
                    drawing.append(_text(binding, page, str(binding.places[target].page + 1), _REFERENCE, rect))
                case ["slot", "enclosed", which]:
                    under_the_watermark = draw_page(binding, page, enclosed[which], rect)
                    page.contents_add(binding.pdf.make_stream(under_the_watermark.encode()), prepend=True)
                case ["slot", "logo", _] if form is not None:
                    drawing.append(_picture(page, form, rect))
        page.contents_add(binding.pdf.make_stream("\n".join(["q", *drawing, "Q"]).encode()))


def _text(binding: Binding, page: pikepdf.Page, text: str, style: _Type, rect: Rect) -> str:
    left, bottom, right, top = rect
    font, name = binding.font(style.face.file), f"/Slot{style.face.weight}"
    page.obj.Resources.Font[name] = font.object
    string, width = font.set(text)
    x, y = left + style.align * (right - left - width * style.size), (bottom + top) / 2 - font.middle * style.size
    return f"BT {style.grey} g {name} {style.size} Tf {x:.2f} {y:.2f} Td {string} Tj ET"


def _picture(page: pikepdf.Page, form: pikepdf.Object, rect: Rect) -> str:
    left, bottom, right, _ = rect
    page.obj.Resources.XObject.Logo = form
    scale = (right - left) / float(form.BBox[2])
    return f"q {scale:.5f} 0 0 {scale:.5f} {left} {bottom} cm /Logo Do Q"
