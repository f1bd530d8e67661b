"""The visible signature block. pyHanko's own stamps fail PDF/A, so it is printed as the sheet is."""

import datetime
import io
from html import escape

from calcreport.printing.single_page import print_page
from calcreport.record.quiet_pyhanko import quietly
from calcreport.sheet.fonts import BOLD, SANS, advances, text_width

with quietly():
    from pyhanko.pdf_utils import layout
    from pyhanko.pdf_utils.content import PdfContent
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.stamp import StaticStampStyle

_LONGEST_NAME = 70
_PAGE = """<!DOCTYPE html><html lang="en"><title>Signature</title><style>
@page {{ size: {width}pt {height}pt; margin: 0 }}
body {{ margin: 0; padding-top: {top}pt; font: 6.5pt/7.5pt "Sheet Sans"; text-align: center; white-space: nowrap }}
div {{ height: 7.5pt }}
</style><div style="font-size: {size:.2f}pt">{action} <b>{name}</b></div><div>{role}, {time}</div>"""


class _PrintedBlock(PdfContent):
    def __init__(self, pdf: bytes, width: float, height: float) -> None:
        super().__init__(box=layout.BoxConstraints(width, height))
        self._pdf = pdf

    def render(self) -> bytes:
        form = self._ensure_writer.import_page_as_xobject(PdfFileReader(io.BytesIO(self._pdf)))
        self.resources.xobject["/Block"] = form
        return b"/Block Do"


def signature_style(
    name: str, serial: int, role: str, time: datetime.datetime, certifies: bool, width: float, height: float
) -> StaticStampStyle:
    """Return a two-line block on a transparent background: the signer, then the role and time."""
    if not set(name) <= advances(BOLD).keys():
        name = f"certificate {serial:x}"
    if len(name) > _LONGEST_NAME:
        name = name[: _LONGEST_NAME - 1] + "…"
    action = "Digitally certified by" if certifies else "Digitally signed by"
    size = min(6.5, (width - 2) / (text_width(f"{action} ", SANS) + text_width(name, BOLD)))
    when = f"{time:%Y-%m-%d %H:%M} UTC{time.isoformat()[-6:] if time.utcoffset() else ''}"
    words = {"action": action, "name": escape(name), "role": role, "time": when}
    html = _PAGE.format(width=width, height=height, top=max(0, (height - 15.5) / 2), size=size, **words)
    centered = layout.SimpleBoxLayoutRule(layout.AxisAlignment.ALIGN_MID, layout.AxisAlignment.ALIGN_MID)
    block = _PrintedBlock(print_page(html), width, height)
    return StaticStampStyle(border_width=0, background=block, background_layout=centered)
