"""Comparing what one revision of a PDF contains with its own manifest.

These checks work for a record from any version.
"""

import io
from contextlib import suppress
from typing import NamedTuple

import pikepdf

from calcreport.record.digests import Digester
from calcreport.record.manifest import Manifest
from calcreport.record.quiet_pyhanko import quietly
from calcreport.record.reading import (
    MALFORMED,
    WHITE_SPACE,
    BrokenRecordError,
    Record,
    opened,
    read_record,
    stray_attachments,
)
from calcreport.record.verify.findings import describe_page_difference
from calcreport.record.verify.overlays import Overlays, read_overlays, stays_in_clip
from calcreport.record.verify.resaving import remove_viewer_settings, restore_digits

with quietly():
    from pyhanko.pdf_utils.reader import PdfFileReader

_DEEPEST_PAGE_TREE = 32
# What qpdf says of every update that pypdf adds. No viewer looks that entry up.
_HARMLESS_WARNING = "xref entry for the xref stream itself is missing"


class Contents(NamedTuple):
    record: Record
    pages: tuple[str, ...]  # digests of what is really there, as is the next
    document: str
    overlays: Overlays
    faults: list[str]
    viewer_settings: str  # a digest of what the others leave out


def read_contents(data: bytes, name: str) -> Contents:
    """Read and check a record. Raises SpecError if the PDF is not one, and BrokenRecordError if it is damaged."""
    with opened(data, name) as pdf:
        record = read_record(pdf, name)
        _recover_info(pdf, data)
        try:
            settings = remove_viewer_settings(pdf, record.manifest.document)
            digester, pages, document, faults = _digested(pdf, record.manifest)
            if faults:
                restore_digits(pdf)
                if not (again := _digested(pdf, record.manifest))[-1]:
                    digester, pages, document, faults = again
            for stray in stray_attachments(pdf, record):
                faults.append(f"The attachment {stray!r} is not part of the record.")
            overlays = read_overlays(pdf, record.manifest.boxes, digester)
            if any(map(_inherits, pdf.pages)) or any(_HARMLESS_WARNING not in said for said in pdf.get_warnings()):
                faults.append("The file's structure is damaged, so viewers may not agree on what it shows.")
        except MALFORMED as error:
            raise BrokenRecordError("its pages are damaged, or are not those that it was made with") from error
    # A signed record that is cut short can open as the unsigned one that it began as.
    if not data.rstrip(WHITE_SPACE).endswith(b"%%EOF"):
        faults.append("The file has been cut short, or has stray bytes at its end.")
    return Contents(record, pages, document, overlays, faults + overlays.faults, settings)


def _digested(pdf: pikepdf.Pdf, manifest: Manifest) -> tuple[Digester, tuple[str, ...], str, list[str]]:
    digester = Digester(pdf)
    pages, document = digester.pages(), digester.document()
    return digester, pages, document, _manifest_faults(manifest, pages, document) + _seal_faults(manifest, digester)


def _recover_info(pdf: pikepdf.Pdf, data: bytes) -> None:
    """Restore the title and author after an update by pypdf, whose trailer omits them without changing them."""
    if "/Info" in pdf.trailer or "/Prev" not in pdf.trailer:
        return
    with suppress(Exception):  # whatever pyHanko raises, the title then counts as changed
        info = PdfFileReader(io.BytesIO(data), strict=False).trailer.raw_get("/Info")
        pdf.trailer.Info = pdf.get_object(info.idnum, info.generation)


def _manifest_faults(manifest: Manifest, pages: tuple[str, ...], document: str) -> list[str]:
    faults = []
    if manifest.fingerprint != manifest.true_fingerprint:
        faults.append("The fingerprint is not that of the attached spec, files and options.")
    if pages != manifest.pages:
        faults.append(describe_page_difference(pages, manifest.pages, "it was made with"))
    elif document != manifest.document:
        faults.append("The title, bookmarks, layers or actions have been changed.")
    return faults


def _seal_faults(manifest: Manifest, digester: Digester) -> list[str]:
    seals = list(digester.seals)
    expected = {manifest.seal.drawn} if manifest.seal and manifest.seal.drawn else set()
    if {digester.of(seal) for seal in seals} != expected:
        return ["The stamp's box does not hold the seal that the record was made with."]
    if not all(map(stays_in_clip, seals)):
        return ["The seal can paint outside its box."]
    return []


def _inherits(page: pikepdf.Page) -> bool:
    """Return whether a page inherits resources, a crop or a rotation from a parent, even one outside the page tree."""
    parent = page.obj.get("/Parent")
    for _ in range(_DEEPEST_PAGE_TREE):
        if parent is None:
            return False
        if any(key in parent for key in ("/Resources", "/MediaBox", "/CropBox", "/Rotate")):
            return True
        parent = parent.get("/Parent")
    return True
