"""Add links and bookmarks to the joined pages."""

from collections.abc import Sequence
from copy import copy
from functools import cache

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem

from calcreport.printing.part import PartPage

Pages = Sequence[tuple[pikepdf.Page, PartPage]]

_PRINT_FLAG = 4  # PDF/A requires this flag on every annotation
_HEADROOM = 6  # points shown above a destination


def add_links(pdf: pikepdf.Pdf, pages: Pages) -> None:
    targets = {
        name: (page, rect[3]) for page, navigation in reversed(pages) for name, rect in navigation.anchors.items()
    }
    # Links share objects wherever possible, which saves much memory and time when there are 100,000 of them.
    link = Dictionary(Subtype=Name.Link, F=_PRINT_FLAG, Border=pdf.make_indirect(Array([0, 0, 0])))

    @cache
    def destination(name: str) -> pikepdf.Object:
        return pdf.make_indirect(_destination_at(*targets[name]))

    @cache
    def area(*edges: int) -> Array:
        return Array(edges)

    for page, navigation in pages:
        annotations = []
        for target, rect in navigation.links:
            annotation = copy(link)
            annotation["/Rect"], annotation["/Dest"] = area(*map(round, rect)), destination(target)
            annotations.append(pdf.make_indirect(annotation))
        if annotations:
            page.obj.Annots = Array(annotations)


def add_bookmarks(pdf: pikepdf.Pdf, pages: Pages) -> None:
    with pdf.open_outline() as outline:
        parents: list[tuple[int, list[OutlineItem]]] = [(0, outline.root)]
        for page, navigation in pages:
            for level, label, top in navigation.bookmarks:
                while parents[-1][0] >= level:
                    parents.pop()
                item = OutlineItem(label, _destination_at(page, top))
                parents[-1][1].append(item)
                parents.append((level, item.children))
        if len(outline.root) > 1:
            pdf.Root.PageMode = Name.UseOutlines
            for item in outline.root:
                item.is_closed = True


def _destination_at(page: pikepdf.Page, top: float) -> Array:
    return Array([page.obj, Name.XYZ, None, round(top) + _HEADROOM, None])
