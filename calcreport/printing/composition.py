"""Compose a report's pages into a PDF that has no seal or attachments yet."""

from typing import NamedTuple

import pikepdf

from calcreport.printing.join import PdfBuilder, Place
from calcreport.printing.page_numbers import page_numbers
from calcreport.printing.report_layout import ReportLayout, lay_out
from calcreport.printing.slots import fill_slots
from calcreport.report import Report
from calcreport.sheet.options import DEFAULT_OPTIONS, RenderOptions

__all__ = ["Composition", "Place", "assemble", "compose"]


class Composition(NamedTuple):
    pdf: pikepdf.Pdf
    boxes: dict[str, Place]  # the position of each element with the id "box-NAME", by NAME, such as "seal"
    sheet_seals: tuple[Place, ...] = ()  # the seal box in the footer of each sheet


def compose(
    report: Report,
    options: RenderOptions = DEFAULT_OPTIONS,
    *,
    fingerprint: str = "",
    use_cache: bool = True,
    workers: int | None = None,
) -> Composition:
    """Lay out a report and assemble its pages."""
    return assemble(lay_out(report, options, use_cache, workers), fingerprint)


def assemble(layout: ReportLayout, fingerprint: str) -> Composition:
    """Join the laid-out parts, and fill in the page numbers, the fingerprint, the logo and the appendices."""
    sheets, report = layout.sheets, layout.sheets.report
    builder = PdfBuilder(layout.parts, sheets.fonts)
    prefixes = (prefix for prefix, part in zip(sheets.page_prefixes, layout.parts, strict=True) for _ in part.pages)
    fill_slots(builder, list(page_numbers(prefixes)), fingerprint, layout.logo, report.files.appendices)
    boxes = {name.removeprefix("box-"): place for name, place in builder.places.items() if name.startswith("box-")}
    anchors = (navigation.anchors for _, navigation in builder.pages)
    seals = tuple(Place(page, each["sheet-seal"]) for page, each in enumerate(anchors) if "sheet-seal" in each)
    pdf = builder.finish(sheets.title, report.project.engineer.name, report.project.issue_date)
    return Composition(pdf, boxes, seals)
