"""Print a standalone HTML document, such as a seal or the verification manual, as PDF/A."""

from collections.abc import Sequence

from calcreport.printing.join import PdfBuilder, save
from calcreport.printing.part import Job
from calcreport.printing.report_layout import unprintable_as_spec_error
from calcreport.printing.scheduler import print_parts
from calcreport.sheet.characters import printable
from calcreport.sheet.fonts import Face


def print_page(html: str, file: str = "", fonts: Sequence[Face] = ()) -> bytes:
    """Return HTML as PDF/A-3u. It may use "Sheet Sans", "Sheet Serif" and `fonts`. Any SpecError names `file`."""
    job = Job(printable(html, fonts, file), added_fonts=tuple(fonts))
    # Never cached, since the page may hold a seal.
    with unprintable_as_spec_error(file):
        (part,) = print_parts([job], 1, use_cache=False)
    with PdfBuilder([part], fonts).finish(part.title) as pdf:
        return save(pdf)
