"""The appendices: each a picture, or pages of a PDF."""

import re
import string
from collections.abc import Sequence
from typing import NamedTuple

from calcreport.errors import Problem, SpecError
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
    """Raises SpecError."""
    read: list[Enclosure] = []
    for number, (letter, appendix) in enumerate(zip(string.ascii_uppercase, appendices, strict=False), 1):
        room = limits.APPENDIX_PAGES - sum(len(each.pages) for each in read)
        read.append(_read(source, appendix, letter, f"appendix[{number}]", room))
    return tuple(read)


def _read(source: SpecSource, appendix: Appendix, letter: str, path: str, room: int) -> Enclosure:
    name, key = appendix.file, f"{path}.file"

    def refusal(message: str, key: str) -> SpecError:
        return SpecError([Problem(message, key, file=source.name)])

    data = source.read(name, key)
    if b"%PDF-" not in data[:1024] and not name.lower().endswith(".pdf"):
        if appendix.pages:
            raise refusal(f'is for a PDF, and "{name}" is not one. Remove it.', f"{path}.pages")
        try:
            return Enclosure(letter, appendix.title, read_image(source, name, name, key, source.name))
        except SpecError as error:
            raise refusal(error.problems[0].message.replace("Name a PNG", "Name a PDF, or a PNG"), key) from None
    try:
        count = page_count(data)
        if (chosen := _chosen(appendix.pages, count)) is None:
            message = f'"{appendix.pages}" will not do, as "{name}" has pages 1 to {count}. Give such as "1, 3-4".'
            raise refusal(message, f"{path}.pages")
        if len(chosen) > room:
            raise ValueError(
                f"brings the appendices to more than {limits.APPENDIX_PAGES} pages. Choose some with pages"
            )
        return Enclosure(letter, appendix.title, None, page_images(data, chosen), count)
    except ValueError as error:
        raise refusal(f'"{name}" {error}.', key) from error


def _chosen(typed: str, count: int) -> tuple[int, ...] | None:
    pages: list[int] = []
    for part in (typed or f"1-{count}").split(","):
        found = re.fullmatch(r" *(\d{1,7})(?: *(?:[-–]|to) *(\d{1,7}))? *", part, re.ASCII)
        if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]) <= count:
            return None
        pages += range(int(found[1]), int(found[2] or found[1]) + 1)[: limits.APPENDIX_PAGES + 1]
    return tuple(dict.fromkeys(pages))
