"""Reading the appendices, each of which is a picture or pages of a PDF."""

import re
import string
from collections.abc import Sequence
from typing import NamedTuple

from calcreport.errors import InvalidValueError, SpecError, file_error, problem_from
from calcreport.spec import limits
from calcreport.spec.files.pdf.page import Page
from calcreport.spec.files.pictures import ImageFile, read_image, warn_of_loss
from calcreport.spec.files.problems import FileProblems
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.enclosures import Appendix


class Enclosure(NamedTuple):
    letter: str
    title: str
    picture: ImageFile | None
    pages: tuple[Page, ...] = ()
    of: int = 0  # pages in the PDF

    @property
    def key(self) -> str:
        return f"appendix[{string.ascii_uppercase.index(self.letter) + 1}]"


def read_appendices(source: SpecSource, appendices: Sequence[Appendix]) -> tuple[Enclosure, ...]:
    """Read each appendix, and assign its letter. Raises SpecError."""
    read: list[Enclosure] = []
    problems = FileProblems()
    for number, (letter, appendix) in enumerate(zip(string.ascii_uppercase, appendices, strict=False), 1):
        with problems.collecting():
            earlier = [page for each in read for page in each.pages]
            read.append(_read(source, appendix, letter, f"appendix[{number}]", earlier))
    problems.raise_any()
    return tuple(read)


def _read(source: SpecSource, appendix: Appendix, letter: str, path: str, earlier: Sequence[Page]) -> Enclosure:
    name, key, pages_key = appendix.file, f"{path}.file", f"{path}.pages"
    data = source.read(name, key, limits.ENCLOSURE_BYTES)
    if b"%PDF-" not in data[:1024] and not name.lower().endswith(".pdf"):
        if appendix.pages:
            finding = f'is for a PDF, and "{name}" is not one.'
            raise file_error(source.name, finding, "Remove it.", id="conflict", key=pages_key)
        advice = "Name a PDF, or a PNG, JPEG or SVG image."
        return Enclosure(letter, appendix.title, read_image(source, name, name, key, source.name, advice))
    from calcreport.spec.files.pdf.reading import page_count, read_pages  # slow to import

    try:
        count = page_count(data)
        if (chosen := _chosen(appendix.pages, count)) is None:
            finding = f'"{appendix.pages}" is not valid, as "{name}" has pages 1 to {count}.'
            raise file_error(source.name, finding, 'List pages, such as "1, 3-4".', id="out_of_range", key=pages_key)
        if len(earlier) + len(chosen) > limits.APPENDIX_PAGES:
            finding = f"brings the appendices to more than {limits.APPENDIX_PAGES} pages."
            raise InvalidValueError(finding, "Choose some with pages.", keys=[pages_key], id="over_limit")
        pages = read_pages(data, chosen)
        if sum(page.drawing.unpacked_size for page in (*earlier, *pages)) > limits.APPENDIX_UNPACKED_BYTES:
            finding = "brings the appendices to more detail than a record can hold."
            raise InvalidValueError(finding, "Choose fewer with pages.", keys=[pages_key], id="over_limit")
    except ValueError as error:
        problem = problem_from(error)
        raise SpecError([problem._replace(finding=f'"{name}" {problem.finding}', key=key, file=source.name)]) from error
    for loss in dict.fromkeys(loss for page in pages for loss in page.losses):
        numbers = [str(page.number) for page in pages if loss in page.losses]
        place = f"page{'s' * (len(numbers) > 1)} {', '.join(numbers)}"
        warn_of_loss(f'On {place} of "{name}": {loss}', "Compare the sheet with the original.", key, source.name)
    return Enclosure(letter, appendix.title, None, pages, count)


def _chosen(typed: str, count: int) -> tuple[int, ...] | None:
    """Parse a list of pages such as "1, 3-4". Return None if it is invalid for a PDF of `count` pages."""
    pages: list[int] = []
    for part in (typed or f"1-{count}").split(","):
        found = re.fullmatch(r" *(\d{1,7})(?: *(?:[-–]|to) *(\d{1,7}))? *", part, re.ASCII)
        if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]) <= count:
            return None
        pages += range(int(found[1]), int(found[2] or found[1]) + 1)[: limits.APPENDIX_PAGES + 1]
    return tuple(dict.fromkeys(pages))
