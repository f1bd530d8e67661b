"""Reading the pages of a PDF: each as vectors if they match the original, and otherwise as an image."""

import io
import math
from collections.abc import Callable
from contextlib import closing, suppress
from functools import lru_cache
from typing import Any

from PIL import Image, ImageChops, ImageFilter
from pypdfium2 import raw

from calcreport.spec.files.pdf.drawing import drawing_of, image_scale, packed, rendered
from calcreport.spec.files.pdf.flattening import MALFORMED, Flattened, flatten
from calcreport.spec.files.pdf.page import Drawing, Page, Raster
from calcreport.spec.files.pdf.pdfium import Item, items_of, opened, render, set_active, unusable
from calcreport.spec.files.pdf.tracing import Tracer, UntraceableError
from calcreport.spec.files.pdf.words import Visibility, visible_words

_CHECK_SCALE, _MAX_CHECK_PIXELS = 2, 18_000_000  # 144 dpi, up to a 24 x 36 in sheet
# Of 255. An outline is smoothed differently than a font's glyph, so a match is never exact.
_MAX_DETAIL_ERROR, _MAX_TINT_ERROR = 90, 24


def page_count(data: bytes) -> int:
    """Return the number of pages. Raises InvalidValueError, whose finding follows the file's name."""
    with opened(data) as pdf:
        return len(pdf)


@lru_cache(maxsize=8)  # a preview asks again at every keystroke
def read_pages(data: bytes, numbers: tuple[int, ...]) -> tuple[Page, ...]:
    """Redraw these pages, counted from one. Raises InvalidValueError, whose finding follows the file's name."""
    flat, pages = _flattened(data, numbers), []
    with opened(flat.data) as pdf, opened(flat.coded) as coded_pdf:
        for number, losses in zip(numbers, flat.losses, strict=True):
            with closing(pdf[number - 1]) as page, closing(coded_pdf[number - 1]) as coded:
                width, height = page.get_size()
                if not (min(width, height) >= 3 and max(width, height) < 30 * min(width, height)):
                    raise unusable(f"has a page, {number}, that is too thin to print.", "Leave it out with pages.")
                if width > 1.1 * height:  # a wide page is turned, to be read from the right as drawings are
                    for each in (page, coded):
                        each.set_rotation((each.get_rotation() + 270) % 360)
                scale, items = min(_CHECK_SCALE, math.sqrt(_MAX_CHECK_PIXELS / (width * height))), items_of(page)
                visibility = Visibility(page, items, scale)
                drawing = _redrawn(page, items, Tracer(coded, visibility, flat.has_patterns), visibility.image, scale)
                pages.append(Page(number, drawing, tuple(visible_words(page, items, visibility)), losses))
    return tuple(pages)


def _flattened(data: bytes, numbers: tuple[int, ...]) -> Flattened:
    with suppress(*MALFORMED):
        return flatten(data, numbers)
    with opened(data) as pdf:  # PDFium repairs some files that qpdf cannot read
        pdf.save(repaired := io.BytesIO())
    try:
        return flatten(repaired.getvalue(), numbers)
    except MALFORMED as error:
        raise unusable("is damaged.") from error


def _redrawn(page: Any, items: list[Item], tracer: Tracer, original: Image.Image, scale: float) -> Drawing:
    """Return the first that matches the original: all vectors, text over an image, or an image alone."""
    width, height = page.get_size()

    def image_without(omitted: list[Item]) -> Raster:
        set_active(omitted, False)
        image = render(page, image_scale(width, height))
        set_active(omitted, True)
        return packed(image)

    texts = [item for item in items if item.kind == raw.FPDF_PAGEOBJ_TEXT]
    attempts: list[Callable[[], Drawing]] = [tracer.everything]
    if tracer.has_text:
        attempts.append(lambda: tracer.text_over(image_without(texts)))
    for attempt in attempts:
        with suppress(UntraceableError):
            if _looks_alike(original, rendered(drawing := attempt(), scale)):
                return drawing
    return drawing_of(width, height, f"{width:.3f} 0 0 {height:.3f} 0 0 cm /R0 Do", [image_without([])])


def _looks_alike(original: Image.Image, copy: Image.Image) -> bool:
    """Return whether two renderings agree both in small details and in the tint of larger areas."""
    copy = copy.crop((0, 0, *original.size))
    details = ImageChops.difference(*(each.convert("L").filter(ImageFilter.BoxBlur(1)) for each in (original, copy)))
    tints = ImageChops.difference(original.reduce(16), copy.reduce(16))
    return not any(details.histogram()[_MAX_DETAIL_ERROR:]) and not any(
        any(band.histogram()[_MAX_TINT_ERROR:]) for band in tints.split()
    )
