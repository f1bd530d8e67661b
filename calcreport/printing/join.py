"""Join parts into one PDF/A-3u file."""

import datetime
import io
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcreport.printing.embedding import SharedFont
from calcreport.printing.navigation import add_bookmarks, add_links
from calcreport.printing.part import Part, PartPage, Rect
from calcreport.sheet.fonts import FACES, Face, advances
from calcreport.version import __version__


class Place(NamedTuple):
    """A rectangle on a page."""

    page: int  # zero-based
    rect: Rect


class PdfBuilder:
    """Builds one PDF from the pages of several parts."""

    def __init__(self, parts: Iterable[Part], added_fonts: Iterable[Face] = ()) -> None:
        self.pdf = pikepdf.new()
        self.pages: list[tuple[pikepdf.Page, PartPage]] = []
        self.places: dict[str, Place] = {}  # the first occurrence of each element id
        self.faces = (*FACES, *added_fonts)
        self._faces = {face.file: face for face in self.faces}
        self._fonts: dict[str, SharedFont] = {}
        for part in parts:
            for page, navigation in zip(self._copy_pages(part), part.pages, strict=True):
                for name, rect in navigation.anchors.items():
                    self.places.setdefault(name, Place(len(self.pages), rect))
                self.pages.append((pikepdf.Page(self.pdf.make_indirect(page)), navigation))
        self.pdf.pages.extend(page for page, _ in self.pages)

    def font(self, file: str) -> SharedFont:
        if file not in self._fonts:
            self._fonts[file] = SharedFont(self.pdf, self._faces[file])
        return self._fonts[file]

    def face_for(self, character: str, preferred: Face) -> Face:
        """Return the preferred face if it has the character, or else the first that does."""
        if character.isascii():
            return preferred
        return next((face for face in (preferred, *self.faces) if character in advances(face)), preferred)

    def as_form(self, part: Part) -> pikepdf.Object:
        """Convert a one-page part to a form XObject that other pages can draw."""
        page = self._copy_pages(part)[0]
        return self.pdf.make_stream(
            page.Contents.read_bytes(),
            Type=Name.XObject,
            Subtype=Name.Form,
            BBox=page.MediaBox,
            Resources=page.Resources,
        )

    def _copy_pages(self, part: Part) -> list[Dictionary]:
        with pikepdf.open(io.BytesIO(part.pdf)) as source:
            # A part's pages share their resources, and its forms share their dictionary of fonts.
            resources = self.pdf.copy_foreign(source.pages[0].obj.Resources)
            for use in part.fonts:
                self.font(use.file).add_glyphs(use.glyphs)
                resources.Font[f"/{use.name}"] = self.font(use.file).object
            shared = {name: entries for name, entries in resources.items() if entries.keys()}
            return [
                Dictionary(
                    Type=Name.Page,
                    MediaBox=list(page.obj.MediaBox),
                    Contents=self.pdf.copy_foreign(page.obj.Contents),
                    Resources=shared | {"/XObject": dict(resources.XObject.items())},
                )
                for page in source.pages
            ]

    def finish(self, title: str, author: str = "", date: datetime.date | None = None) -> pikepdf.Pdf:
        """Add the links, bookmarks, fonts and metadata, and return the PDF."""
        add_links(self.pdf, self.pages)
        add_bookmarks(self.pdf, self.pages)
        for font in self._fonts.values():
            font.embed()
        self._add_metadata(title, author, date)
        return self.pdf

    def _add_metadata(self, title: str, author: str, date: datetime.date | None) -> None:
        """Add the color profile and the metadata that PDF/A requires."""
        weasyprint = find_spec("weasyprint")  # found without the cost of importing it
        assert weasyprint and weasyprint.origin
        profile = self.pdf.make_stream((Path(weasyprint.origin).parent / "pdf" / "sRGB2014.icc").read_bytes(), N=3)
        intent = Dictionary(
            Type=Name.OutputIntent, S=Name.GTS_PDFA1, OutputConditionIdentifier="sRGB", DestOutputProfile=profile
        )
        self.pdf.Root.OutputIntents, self.pdf.Root.Lang = Array([intent]), "en"
        with self.pdf.open_metadata(set_pikepdf_as_editor=False) as metadata:
            metadata["pdfaid:part"], metadata["pdfaid:conformance"] = "3", "U"
            metadata["xmp:CreatorTool"] = metadata["pdf:Producer"] = f"calcreport {__version__}"
            if title:
                metadata["dc:title"] = title
            if author:
                metadata["dc:creator"] = [author]
            if date:
                metadata["xmp:CreateDate"] = f"{date}T00:00:00Z"


def save(pdf: pikepdf.Pdf) -> bytes:
    """Serialize a PDF deterministically: the same document always gives the same bytes."""
    file = io.BytesIO()
    pdf.save(
        file,
        min_version="1.7",
        deterministic_id=True,
        fix_metadata_version=False,
        object_stream_mode=pikepdf.ObjectStreamMode.generate,
    )
    return file.getvalue()
