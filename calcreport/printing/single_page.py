"""Any HTML page of ours as PDF/A."""

from collections.abc import Sequence

from calcreport.printing.join import Binding, save
from calcreport.printing.laying_out import refusing_the_unprintable
from calcreport.printing.part import Job
from calcreport.printing.scheduler import print_parts
from calcreport.sheet.characters import printable
from calcreport.sheet.fonts import Face


def print_page(html: str, file: str = "", fonts: Sequence[Face] = ()) -> bytes:
    """As PDF/A-3u, with "Sheet Sans", "Sheet Serif" and `fonts` at hand. `file` is named in a SpecError."""
    job = Job(printable(html, fonts, file), added_fonts=tuple(fonts))
    # Never cached, since the page may hold a seal.
    with refusing_the_unprintable(file):
        (part,) = print_parts([job], 1, use_cache=False)
    with Binding([part], fonts).finish(part.title) as pdf:
        return save(pdf)
