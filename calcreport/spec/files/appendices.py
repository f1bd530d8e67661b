"""Reading the appendices, each of which is a picture or pages of a PDF."""

import re
import string
from collections.abc import Sequence
from typing import NamedTuple

from calcreport.errors import InvalidValueError, SpecError, file_error, problem_from
from calcreport.spec import limits
from calcreport.spec.files.pdf_pages import PageImage, page_count, page_images
from calcreport.spec.files.pictures import ImageFile, read_image
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.enclosures import Appendix


class Enclosure(NamedTuple):
    letter: str
    title: str
    picture: ImageFile | None
    pages: tuple[PageImage, ...] = ()
    of: int = 0  # pages in the PDF


def read_appendices(source: SpecSource, appendices: Sequence[Appendix]) -> tuple[Enclosure, ...]:
    """Read each appendix, and assign its letter. Raises SpecError."""
    read: list[Enclosure] = []
    for number, (letter, appendix) in enumerate(zip(string.ascii_uppercase, appendices, strict=False), 1):
        room = limits.APPENDIX_PAGES - sum(len(each.pages) for each in read)
        read.append(_read(source, appendix, letter, f"appendix[{number}]", room))
    return tuple(read)


def _read(source: SpecSource, appendix: Appendix, letter: str, path: str, room: int) -> Enclosure:
    name, key, pages_key = appendix.file, f"{path}.file", f"{path}.pages"
    data = source.read(name, key)
    if b"%PDF-" not in data[:1024] and not name.lower().endswith(".pdf"):
        if appendix.pages:
            finding = f'is for a PDF, and "{name}" is not one.'
            raise file_error(source.name, finding, "Remove it.", id="conflict", key=pages_key)
        advice = "Name a PDF, or a PNG, JPEG or SVG image."
        return Enclosure(letter, appendix.title, read_image(source, name, name, key, source.name, advice))
    try:
        count = page_count(data)
        if (chosen := _chosen(appendix.pages, count)) is None:
            finding = f'"{appendix.pages}" is not valid, as "{name}" has pages 1 to {count}.'
            raise file_error(source.name, finding, 'List pages, such as "1, 3-4".', id="out_of_range", key=pages_key)
        if len(chosen) > room:
            finding = f"brings the appendices to more than {limits.APPENDIX_PAGES} pages."
            raise InvalidValueError(finding, "Choose some with pages.", keys=[pages_key], id="over_limit")
        return Enclosure(letter, appendix.title, None, page_images(data, chosen), count)
    except ValueError as error:
        problem = problem_from(error)
        raise SpecError([problem._replace(finding=f'"{name}" {problem.finding}', key=key, file=source.name)]) from error


def _chosen(typed: str, count: int) -> tuple[int, ...] | None:
    """Parse a list of pages such as "1, 3-4". Return None if it is invalid for a PDF of `count` pages."""
    pages: list[int] = []
    for part in (typed or f"1-{count}").split(","):
        found = re.fullmatch(r" *(\d{1,7})(?: *(?:[-–]|to) *(\d{1,7}))? *", part, re.ASCII)
        if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]) <= count:
            return None
        pages += range(int(found[1]), int(found[2] or found[1]) + 1)[: limits.APPENDIX_PAGES + 1]
    return tuple(dict.fromkeys(pages))
