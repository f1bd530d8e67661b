"""Converting the pages of a third party's PDF to images, with the position of each word.

Such a PDF is rarely PDF/A: it may lack its fonts, print in CMYK, or contain scripts and layers. An image has none of
those problems, and looks the same in every viewer.
"""

import ctypes
import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache
from typing import Any, NamedTuple

from calcreport.errors import InvalidValueError

_ROOM = (516, 620)  # points, about what a sheet leaves for it
_DOTS = 250 / 72  # to a point, as it is printed
_MAX_CHARACTERS = 50_000  # on a page
_MIN_TINT = 25  # of 255
_GRAYS = bytes(level for level in range(0, 256, 17) for _ in range(3))
_ONE_AT_A_TIME = threading.Lock()  # PDFium is not safe in threads

Point = tuple[float, float]  # as fractions of the image, from its lower left


class Word(NamedTuple):
    text: str
    start: Point  # the ends of its baseline
    end: Point
    top: Point  # above its start


class PageImage(NamedTuple):
    number: int  # in its PDF
    data: bytes  # a JPEG if it has color; if not, a PNG of 16 grays
    width: int  # in dots
    height: int
    words: tuple[Word, ...]

    @property
    def is_jpeg(self) -> bool:
        return self.data.startswith(b"\xff\xd8")


def page_count(data: bytes) -> int:
    """Return the number of pages. Raises InvalidValueError, whose finding follows the file's name."""
    with _opened(data) as pdf:
        return len(pdf)


@lru_cache(maxsize=8)  # a preview asks again at every keystroke
def page_images(data: bytes, numbers: tuple[int, ...]) -> tuple[PageImage, ...]:
    """Render these pages, counted from one. Raises InvalidValueError, whose finding follows the file's name."""
    with _opened(data) as pdf:
        return tuple(_image(pdf[number - 1], number) for number in numbers)


@cache
def _pdfium() -> tuple[Any, Any]:
    """Load PDFium without the machine's fonts, so that every machine draws a page alike. It has fallback fonts."""
    import pypdfium2

    no_fonts = pypdfium2.raw.FPDF_SYSFONTINFO(version=1)
    pypdfium2.raw.FPDF_SetSystemFontInfo(no_fonts)
    return pypdfium2, no_fonts  # which must outlive every page


@contextmanager
def _opened(data: bytes) -> Iterator[Any]:
    with _ONE_AT_A_TIME:
        pdfium, _ = _pdfium()
        try:
            with pdfium.PdfDocument(data) as pdf:
                if pdf.get_formtype() == pdfium.raw.FORMTYPE_XFA_FULL:
                    raise _unusable("is a dynamic form, which has no fixed pages.", "Print it to a new PDF.")
                if pdf.get_formtype() == pdfium.raw.FORMTYPE_ACRO_FORM:
                    pdf.init_forms()
                yield pdf
        except pdfium.PdfiumError as error:
            if getattr(error, "err_code", None) in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY):
                raise _unusable("needs a password to open.", "Save a copy without one.") from error
            raise _unusable("is damaged, has no pages, or is not a PDF.", "Print it to a new PDF.") from error


def _unusable(finding: str, advice: str) -> InvalidValueError:
    return InvalidValueError(finding, advice, id="invalid_file")


def _image(page: Any, number: int) -> PageImage:
    from PIL import Image, ImageChops

    across, down = page.get_size()
    if not (min(across, down) >= 3 and max(across, down) < 30 * min(across, down)):
        raise _unusable(f"has a page, {number}, that is too thin to print.", "Leave it out with pages.")
    # A wide page is turned, to be read from the right as drawings are.
    is_turned = across > 1.1 * down
    across, down = (down, across) if is_turned else (across, down)
    scale = _DOTS * min(_ROOM[0] / across, _ROOM[1] / down)
    bitmap = page.render(scale=scale, rotation=270 * is_turned, rev_byteorder=True)
    image, file = bitmap.to_pil().convert("RGB"), io.BytesIO()
    red, green, blue = image.split()
    if any(any(ImageChops.difference(green, other).histogram()[_MIN_TINT:]) for other in (red, blue)):
        image.save(file, "JPEG", quality=85)
    else:
        grays = Image.frombytes("P", image.size, green.point(lambda level: (level + 8) // 17).tobytes())
        grays.putpalette(_GRAYS)
        grays.save(file, "PNG", bits=4)
    return PageImage(number, file.getvalue(), image.width, image.height, tuple(_words(page, 3 * is_turned)))


def _words(page: Any, turns: int) -> Iterator[Word]:
    raw, text, grid = _pdfium()[0].raw, page.get_textpage(), 100_000

    def placed(x: float, y: float) -> Point:
        across, down = ctypes.c_int(), ctypes.c_int()
        raw.FPDF_PageToDevice(page, 0, 0, grid, grid, turns, x, y, across, down)
        return across.value / grid, 1 - down.value / grid

    def word(first: int, letters: str) -> Word:
        boxes = [text.get_charbox(first + at, loose=True) for at in (0, len(letters) - 1)]
        (left, bottom), (right, top) = (
            map(pick, *(box[at : at + 2] for box in boxes)) for pick, at in ((min, 0), (max, 2))
        )
        corners = [(left, bottom), (left, top), (right, top), (right, bottom)]
        quarter = round(raw.FPDFText_GetCharAngle(text, first) / 1.5708)  # clockwise
        return Word(letters, *(placed(*corners[(quarter + step) % 4]) for step in (0, 3, 1)))

    letters, count = "", min(text.count_chars(), _MAX_CHARACTERS)
    for at in range(count + 1):
        code = raw.FPDFText_GetUnicode(text, at) if at < count else 0
        if 32 < code < 0x110000 and chr(code).isprintable():
            letters += chr(code)
        elif letters:
            found = word(at - len(letters), letters)
            if all(-0.01 <= share <= 1.01 for share in found.start):  # what is cropped off stays unseen
                yield found
            letters = ""
