"""A report as PDF/A."""

import importlib

from calcreport.printing.report_layout import lay_out
from calcreport.report import Report
from calcreport.sheet.options import DEFAULT_OPTIONS, RenderOptions


def prepare_to_assemble() -> None:
    """Do the slow work of `render_pdf` that depends on neither the report nor its pages."""
    from calcreport.printing.embedding import preload_fonts
    from calcreport.record.maker import build_digest

    for name in ("archive", "stamp"):
        importlib.import_module(f"calcreport.record.{name}")
    build_digest()
    preload_fonts()


def render_pdf(
    report: Report, options: RenderOptions = DEFAULT_OPTIONS, *, use_cache: bool = True, workers: int | None = None
) -> bytes:
    """Return a report as a PDF/A record.

    `workers=1` lays out the pages in this process, and None uses as many processes as help. Neither that nor the cache
    changes the bytes.
    """
    laid_out = lay_out(report, options, use_cache, workers)
    # Only now, so that a command can have these imported while a worker lays the pages out.
    from calcreport.printing.composition import assemble
    from calcreport.printing.join import save
    from calcreport.record import archive, stamp

    seal = stamp.print_seal(report)
    stored_seal = stamp.stored_seal(report, seal)
    composition = assemble(laid_out, archive.fingerprint(report, options, stored_seal))
    with composition.pdf as pdf:
        if seal:
            stamp.place_seal(composition, seal)
        archive.attach(composition, report, options, stored_seal)
        return save(pdf)
