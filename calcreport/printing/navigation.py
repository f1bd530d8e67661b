"""Links and bookmarks across the joined parts."""

from collections.abc import Sequence
from copy import copy
from functools import cache

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem

from calcreport.printing.part import PartPage

Pages = Sequence[tuple[pikepdf.Page, PartPage]]

_PRINTED = 4  # PDF/A wants this flag on every annotation
_HEADROOM = 6  # points shown above a destination


def add_links(pdf: pikepdf.Pdf, pages: Pages) -> None:
    targets = {name: (page, rect[3]) for page, marks in reversed(pages) for name, rect in marks.anchors.items()}
    # Links share all that they can, which saves much memory and time where there are 100,000 of them.
    link = Dictionary(Subtype=Name.Link, F=_PRINTED, Border=pdf.make_indirect(Array([0, 0, 0])))

    @cache
    def destination(name: str) -> pikepdf.Object:
        return pdf.make_indirect(_view(*targets[name]))

    @cache
    def area(*edges: int) -> Array:
        return Array(edges)

    for page, marks in pages:
        annotations = []
        for target, rect in marks.links:
            annotation = copy(link)
            annotation["/Rect"], annotation["/Dest"] = area(*map(round, rect)), destination(target)
            annotations.append(pdf.make_indirect(annotation))
        if annotations:
            page.obj.Annots = Array(annotations)


def add_bookmarks(pdf: pikepdf.Pdf, pages: Pages) -> None:
    with pdf.open_outline() as outline:
        parents: list[tuple[int, list[OutlineItem]]] = [(0, outline.root)]
        for page, marks in pages:
            for level, label, top in marks.bookmarks:
                while parents[-1][0] >= level:
                    parents.pop()
                item = OutlineItem(label, _view(page, top))
                parents[-1][1].append(item)
                parents.append((level, item.children))
        if len(outline.root) > 1:
            pdf.Root.PageMode = Name.UseOutlines
            for item in outline.root:
                item.is_closed = True


def _view(page: pikepdf.Page, top: float) -> Array:
    return Array([page.obj, Name.XYZ, None, round(top) + _HEADROOM, None])
