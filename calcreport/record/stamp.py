"""Placing the seal as a separate object over its box, so that the pages can be rebuilt without its image."""

import io

import pikepdf
from pikepdf import Dictionary, Name

from calcreport.errors import file_error
from calcreport.printing.composition import Composition
from calcreport.printing.join import Place
from calcreport.printing.single_page import print_page
from calcreport.record.digests import SEAL, Digester
from calcreport.record.manifest import StoredSeal
from calcreport.report import Report
from calcreport.sheet.characters import require_glyphs
from calcreport.sheet.fonts import added_faces
from calcreport.spec.files.seal import shows_seal

_SIDE = 146  # points: the 2 in box, and room for the line around a seal that fills it
_PAGE = """<!DOCTYPE html><html lang="en"><title>Seal</title><style>
@page {{ size: {side}pt {side}pt; margin: 0 }}
body {{ margin: 0; height: {side}pt; display: flex; align-items: center; justify-content: center }}
img {{ flex: none; width: {seal.width}; height: {seal.height}; image-rendering: crisp-edges }}
</style><img src="{seal.image.url}" alt="">"""  # PDF/A forbids interpolated images


def print_seal(report: Report) -> bytes | None:
    """Return a PDF of the seal alone, or None if the report does not show it."""
    if not shows_seal(report.project):
        return None
    seal, fonts = report.files.seal, added_faces(report.files.letterhead.fonts)
    assert seal
    require_glyphs(seal.image.text, fonts, seal.image.name)
    return print_page(_PAGE.format(side=_SIDE, seal=seal), report.source.name, fonts)


def place_seal(composition: Composition, printed: bytes) -> None:
    _lay_everywhere(composition, _seal_form(composition.pdf, printed))


def place_blank_seal(composition: Composition, report: Report) -> None:
    """Place an empty object where the seal goes, so that the pages otherwise match those of `place_seal`."""
    if shows_seal(report.project):
        _lay_everywhere(composition, _form(composition.pdf, b"", Dictionary()))


def stored_seal(report: Report, printed: bytes | None) -> StoredSeal | None:
    """Return the digests that a record stores in place of the seal's image."""
    seal, logo = report.files.seal, report.files.letterhead.logo
    if seal is None:
        return None
    if logo and logo.sha256 == seal.image.sha256:
        finding = "is also the firm's logo, which is attached for anyone to copy."
        advice = "Use another image as the logo."
        raise file_error(report.source.name, finding, advice, id="conflict", key="project.engineer.seal")
    with pikepdf.new() as scratch:
        drawn = Digester(scratch).of(_seal_form(scratch, printed)) if printed else None
    return StoredSeal(sha256=seal.image.sha256, drawn=drawn)


def _seal_form(pdf: pikepdf.Pdf, data: bytes) -> pikepdf.Object:
    with pikepdf.open(io.BytesIO(data)) as printed:
        printed.pages[0].contents_coalesce()
        page = printed.pages[0].obj
        resources = pdf.copy_foreign(printed.make_indirect(page.Resources))
        return _form(pdf, page.Contents.read_bytes(), resources)


def _form(pdf: pikepdf.Pdf, content: bytes, resources: pikepdf.Object) -> pikepdf.Object:
    return pdf.make_stream(
        content, Type=Name.XObject, Subtype=Name.Form, BBox=[0, 0, _SIDE, _SIDE], Resources=resources
    )


def _lay_everywhere(composition: Composition, form: pikepdf.Object) -> None:
    for place in (composition.boxes["seal"], *composition.sheet_seals):
        _lay_over(composition.pdf, place, form)


def _lay_over(pdf: pikepdf.Pdf, place: Place, form: pikepdf.Object) -> None:
    page = pdf.pages[place.page]
    # Pages may share their resources, and not all have the seal.
    resources = Dictionary(dict(page.obj.Resources.items()))
    resources.XObject = Dictionary({**dict(resources.get("/XObject", Dictionary()).items()), SEAL: form})
    page.obj.Resources = resources
    left, bottom, right, top = place.rect
    clip = f"{left:.2f} {bottom:.2f} {right - left:.2f} {top - bottom:.2f} re W n"
    move = f"1 0 0 1 {(left + right - _SIDE) / 2:.2f} {(bottom + top - _SIDE) / 2:.2f} cm"
    page.contents_add(pdf.make_stream(b"q\n"), prepend=True)
    page.contents_add(pdf.make_stream(f"\nQ q {clip} {move} {SEAL} Do Q\n".encode()))
