"""A report as PDF/A."""

from calcreport.printing.composition import compose
from calcreport.printing.join import save
from calcreport.record import archive, stamp
from calcreport.report import Report
from calcreport.sheet.options import DEFAULT_OPTIONS, RenderOptions


def render_pdf(
    report: Report, options: RenderOptions = DEFAULT_OPTIONS, *, use_cache: bool = True, workers: int | None = None
) -> bytes:
    """`workers=1` lays out in this process, and None in as many as help. Neither it nor the cache changes the bytes."""
    seal = stamp.print_seal(report)
    stored_seal = stamp.stored_seal(report, seal)
    fingerprint = archive.fingerprint(report, options, stored_seal)
    composition = compose(report, options, fingerprint=fingerprint, use_cache=use_cache, workers=workers)
    with composition.pdf as pdf:
        if seal:
            stamp.place_seal(composition, seal)
        archive.attach(composition, report, options, stored_seal)
        return save(pdf)
