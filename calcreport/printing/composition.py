"""A report's pages, before the seal and the attachments are added."""

from itertools import chain
from typing import NamedTuple

import pikepdf

from calcreport.printing.join import Binding, Place
from calcreport.printing.part import Job
from calcreport.printing.press import print_parts
from calcreport.printing.single_page import refusing_the_unprintable
from calcreport.printing.slots import fill_slots
from calcreport.report import Report
from calcreport.sheet.html import Sheets
from calcreport.sheet.options import DEFAULT_OPTIONS, RenderOptions

__all__ = ["Composition", "Place", "compose"]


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
    sheets = Sheets(report, options)
    css, fonts = sheets.css(), sheets.fonts
    logo = [Job(sheets.logo.page(), added_fonts=fonts)] if sheets.logo else []
    jobs = chain((Job(html, css, fonts) for html in sheets.parts()), logo)
    with refusing_the_unprintable(report.source.name):
        parts = print_parts(jobs, sheets.part_count + len(logo), use_cache=use_cache, workers=workers)
    logo_part = parts.pop() if logo else None
    binding = Binding(parts, fonts)
    fill_slots(binding, fingerprint, logo_part, report.files.appendices)
    boxes = {name.removeprefix("box-"): place for name, place in binding.places.items() if name.startswith("box-")}
    anchors = (marks.anchors for _, marks in binding.pages)
    feet = tuple(Place(page, each["sheet-seal"]) for page, each in enumerate(anchors) if "sheet-seal" in each)
    return Composition(binding.finish(sheets.title, report.project.engineer.name, report.project.date), boxes, feet)
