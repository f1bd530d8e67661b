"""A report's pages, before the seal and the attachments are added."""

from typing import NamedTuple

import pikepdf

from calcreport.printing.join import Binding, Place
from calcreport.printing.laying_out import LaidOut, lay_out
from calcreport.printing.slots import fill_slots
from calcreport.report import Report
from calcreport.sheet.options import DEFAULT_OPTIONS, RenderOptions

__all__ = ["Composition", "Place", "bind", "compose"]


class Composition(NamedTuple):
    pdf: pikepdf.Pdf
    boxes: dict[str, Place]  # of each element whose id is "box-" and this name, such as "seal"
    sheet_seals: tuple[Place, ...] = ()  # the boxes at the foot of every sheet


def compose(
    report: Report,
    options: RenderOptions = DEFAULT_OPTIONS,
    *,
    fingerprint: str = "",
    use_cache: bool = True,
    workers: int | None = None,
) -> Composition:
    return bind(lay_out(report, options, use_cache, workers), fingerprint)


def bind(laid_out: LaidOut, fingerprint: str) -> Composition:
    sheets, report = laid_out.sheets, laid_out.sheets.report
    binding = Binding(laid_out.parts, sheets.fonts)
    fill_slots(binding, fingerprint, laid_out.logo, report.files.appendices)
    boxes = {name.removeprefix("box-"): place for name, place in binding.places.items() if name.startswith("box-")}
    anchors = (marks.anchors for _, marks in binding.pages)
    feet = tuple(Place(page, each["sheet-seal"]) for page, each in enumerate(anchors) if "sheet-seal" in each)
    return Composition(binding.finish(sheets.title, report.project.engineer.name, report.project.date), boxes, feet)
