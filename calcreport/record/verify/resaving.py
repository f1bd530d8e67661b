"""Undoing in memory the changes that a viewer makes when it saves a record, so that its digests still match.

Nothing here changes what a page shows. Any change that does is left for the digests to catch.

A viewer may rewrite the file, or add how it opens, a tab order, private data, a rotation of 0 or a crop to the whole
page. An unsigned record stays intact. A signed one is altered if it was rewritten, and annotated if those were added as
an update. PDFium's rewrite can alter a record of release 1.0.0 whose seal or logo is an SVG with gradients or
transparency. Its incremental save damages the cross-reference table, and such a file is refused.
"""

import struct
from decimal import Decimal
from typing import Any

import pikepdf

from calcreport.record.digests import Digester

_HOW_IT_OPENS = ("/PageMode", "/PageLayout")
_PRIVATE_DATA = ("/PieceInfo", "/LastModified")
_BOXES = ("/CropBox", "/BleedBox", "/TrimBox", "/ArtBox")
# Other preferences crop, scale or leave out pages.
_WINDOW = {
    *("/DisplayDocTitle", "/FitWindow", "/CenterWindow", "/HideToolbar", "/HideMenubar", "/HideWindowUI"),
    *("/NonFullScreenPageMode", "/Direction"),
}
_PANGO_UNITS = 1024  # in a pixel


def remove_viewer_settings(pdf: pikepdf.Pdf, stored_document: str) -> str:
    """Remove the settings that viewers save, and return a digest of them."""
    root, digester = pdf.Root, Digester(pdf)
    found = [(root, key) for key in (*_HOW_IT_OPENS, *_PRIVATE_DATA)]
    if isinstance(root.get("/OpenAction"), pikepdf.Array):  # a place to open at, where a dictionary is an action
        found.append((root, "/OpenAction"))
    if isinstance(window := root.get("/ViewerPreferences"), pikepdf.Dictionary) and set(window.keys()) <= _WINDOW:
        found.append((root, "/ViewerPreferences"))
    for page in pdf.pages:
        found += [(page.obj, key) for key in ("/Tabs", *_PRIVATE_DATA, *_stated_defaults(page.obj))]
    found = [(table, key) for table, key in found if key in table]
    removed = digester.of([[key, table[key]] for table, key in found])
    for table, key in found:
        del table[key]
    if Digester(pdf).document() != stored_document:
        root.PageMode = pikepdf.Name.UseOutlines  # as a package is made
    return removed


def _stated_defaults(page: pikepdf.Object) -> list[str]:
    keys = [key for key in _BOXES if key in page and _corners(page[key]) == _corners(page.MediaBox)]
    rotation: Any = page.get("/Rotate")
    if type(rotation) is int and rotation % 360 == 0:
        keys.append("/Rotate")
    return [*keys, "/UserUnit"] if page.get("/UserUnit") == 1 else keys


def _corners(box: Any) -> list[list[Any]]:
    left, bottom, right, top = box
    return [sorted((left, right)), sorted((bottom, top))]


def restore_digits(pdf: pikepdf.Pdf) -> None:
    """Restore the digits that PDFium loses by keeping numbers in 32 bits: it writes 214.910156 as 214.91016.

    Release 1.0.0 wrote such numbers, for the bounds of text in an SVG. They are whole Pango units, which 32 bits hold
    exactly, so the lost digits can be recovered.
    """
    for item in pdf.objects:
        if isinstance(item, pikepdf.Stream) and isinstance(box := item.get("/BBox"), pikepdf.Array):
            item.BBox = pikepdf.Array([_restored(edge) for edge in list(box)])


def _restored(number: Any) -> Any:
    if not isinstance(number, Decimal) or number == round(number, 2):
        return number
    (held,) = struct.unpack("f", struct.pack("f", number))
    return Decimal(f"{held:f}") if (held * _PANGO_UNITS).is_integer() else number
