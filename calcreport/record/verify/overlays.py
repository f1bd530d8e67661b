"""The annotations on a record's pages: signatures in their boxes, and anything else, which is markup."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import pikepdf

from calcreport.record.digests import Digester, is_link
from calcreport.record.manifest import StoredBox

SIGNATURE_BOXES = ("signature", "countersignature", "checker")

_PRINTED_AND_LOCKED = 4 | 128  # other flags can hide a signature, or let it grow or turn out of its box
_MARKUP = {
    *("/Text", "/FreeText", "/Line", "/Square", "/Circle", "/Polygon", "/PolyLine", "/Highlight", "/Underline"),
    *("/Squiggly", "/StrikeOut", "/Stamp", "/Caret", "/Ink", "/Popup", "/FileAttachment", "/Redact"),
}


class Overlays(NamedTuple):
    markup: dict[str, int]  # each annotation's digest, and its page number
    signatures: dict[str, str]  # each signed field's name, and the digest of how it looks
    faults: list[str]


def read_overlays(pdf: pikepdf.Pdf, boxes: Mapping[str, StoredBox], digester: Digester) -> Overlays:
    found = Overlays({}, {}, [])
    form = pdf.Root.get("/AcroForm", pikepdf.Dictionary())
    if "/XFA" in form or form.get("/NeedAppearances") or any(f.get("/FT") != "/Sig" for f in form.get("/Fields", ())):
        found.faults.append("A form has been added, which can change what the pages show.")
    for index, page in enumerate(pdf.pages):
        places = [box.rect for name, box in boxes.items() if name in SIGNATURE_BOXES and box.page == index]
        for note in (note for note in page.obj.get("/Annots", ()) if not is_link(note)):
            is_signature = note.get("/Subtype") == "/Widget" and note.get("/FT") == "/Sig"
            if "/A" in note or "/AA" in note or not (is_signature or str(note.get("/Subtype")) in _MARKUP):
                found.faults.append(f"Page {index + 1} has gained something that is neither markup nor a signature.")
                continue
            looks = digester.entries(note, ("/P", "/V", "/Parent", "/Popup", "/IRT"))
            if is_signature and "/V" in note:
                if str(note.get("/T")) in found.signatures:
                    found.faults.append("One signature is shown in two places.")
                found.signatures[str(note.get("/T"))] = digester.of([index, looks])
            if not (is_signature and _hides_nothing(note, places)):
                found.markup[digester.of([index, looks])] = index + 1
    return found


def stays_in_clip(form: pikepdf.Object) -> bool:
    """Return whether a form never restores a graphics state that it did not save.

    In some viewers, that would undo the clip around it.
    """
    for stream in _drawings(form):
        if stream.get("/Filter") not in (None, pikepdf.Name.FlateDecode):
            return False  # it could not be read within bounds
        depth = 0
        for instruction in pikepdf.parse_content_stream(stream, "q Q"):
            depth += 1 if str(instruction.operator) == "q" else -1
            if depth < 0:
                return False
    return True


def _drawings(top: pikepdf.Object) -> Iterator[pikepdf.Object]:
    """Yield a form, and every stream of drawing commands that it can reach."""
    waiting: list[object] = [top]
    seen = set()
    while waiting:
        item = waiting.pop()
        if not isinstance(item, pikepdf.Array | pikepdf.Dictionary | pikepdf.Stream):
            continue
        if item.is_indirect and item.objgen in seen:
            continue
        seen.add(item.objgen)
        if isinstance(item, pikepdf.Array):
            waiting += list(item)
            continue
        if item.get("/Subtype") == "/Type3":
            yield from (glyph for _, glyph in item.CharProcs.items())
        if isinstance(item, pikepdf.Stream) and (item.get("/Subtype") == "/Form" or "/BBox" in item):
            yield item
        waiting += [value for _, value in item.items()]


def _hides_nothing(field: pikepdf.Object, places: list[tuple[float, float, float, float]]) -> bool:
    """Return whether a signature field has no area, or is a signature or blank inside one of the boxes."""
    x0, y0, x1, y1 = map(float, field.Rect)
    looks = field.get("/AP", pikepdf.Dictionary())
    if not stays_in_clip(looks) or int(field.get("/F", 0)) & ~_PRINTED_AND_LOCKED:
        return False
    if x0 == x1 or y0 == y1:
        return True
    # An empty field, or a timestamp's, could be made to look signed.
    is_signed = "/V" in field and field.V.get("/Type") != "/DocTimeStamp"
    if not is_signed and any(stream.read_bytes().strip() for stream in _drawings(looks)):
        return False
    return any(
        left - 1 <= min(x0, x1) and max(x0, x1) <= right + 1 and bottom - 1 <= min(y0, y1) and max(y0, y1) <= top + 1
        for left, bottom, right, top in places
    )
