"""Lay out a report's parts without joining them. No PDF library is imported here, so layout can start sooner."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from typing import NamedTuple

from calcreport.errors import Problem, SpecError
from calcreport.printing.part import Job, Part, UnprintableError
from calcreport.printing.scheduler import print_parts
from calcreport.report import Report
from calcreport.sheet.html import Sheets
from calcreport.sheet.options import RenderOptions


class ReportLayout(NamedTuple):
    sheets: Sheets
    parts: list[Part]
    logo: Part | None


def lay_out(report: Report, options: RenderOptions, use_cache: bool, workers: int | None) -> ReportLayout:
    sheets = Sheets(report, options)
    css, fonts = sheets.css(), sheets.fonts
    logo = [Job(sheets.logo.page(), added_fonts=fonts)] if sheets.logo else []
    jobs = chain((Job(html, css, fonts) for html in sheets.parts()), logo)
    with unprintable_as_spec_error(report.source.name):
        parts = print_parts(jobs, len(sheets.page_prefixes) + len(logo), use_cache=use_cache, workers=workers)
    return ReportLayout(sheets, parts, parts.pop() if logo else None)


@contextmanager
def unprintable_as_spec_error(file: str) -> Iterator[None]:
    """Convert an UnprintableError to a SpecError that names `file`."""
    try:
        yield
    except UnprintableError as error:
        remedy = "Check the spec's images and unusual characters."
        raise SpecError(
            Problem(f"cannot be printed completely ({why}). {remedy}", file=file) for why in error.args
        ) from None
