"""Finding which of a page's characters can be seen, and the words that they make."""

import ctypes
import math
from collections.abc import Iterator
from typing import Any

from PIL import Image, ImageChops
from pypdfium2 import raw

from calcreport.spec.files.pdf.page import Word
from calcreport.spec.files.pdf.pdfium import Box, Item, address, render, set_active, upright

_MAX_CHARACTERS = 50_000  # on a page
_MAX_PASSES = 12
_MIN_CONTRAST, _MIN_INK = 4, 60  # of 255


class Visibility:
    """Finds the text that leaves a mark on a page, by rendering the page with and without it."""

    def __init__(self, page: Any, items: list[Item], scale: float) -> None:
        self.image = self._bare = render(page, scale)
        (width, height), (across, down) = page.get_size(), self.image.size
        self._to_pixels = upright(page).scale(across / width, -down / height).translate(0, down).get()
        self._across, self._down = across, down
        self._marks: dict[int, bytes] = {}  # for each text object, the pixels that its pass changes
        texts = {at: item for at, item in enumerate(items) if item.kind == raw.FPDF_PAGEOBJ_TEXT}
        if not texts:
            return
        passes = self._passes(texts)
        set_active(list(texts.values()), False)
        self._bare = render(page, scale)
        for indexes in passes:
            set_active([texts[at] for at in indexes], True)
            image = render(page, scale) if len(passes) > 1 else self.image
            set_active([texts[at] for at in indexes], False)
            change = ImageChops.difference(image, self._bare).convert("L")
            self._marks |= dict.fromkeys(indexes, change.point(lambda level: level >= _MIN_CONTRAST).tobytes())
        set_active(list(texts.values()), True)

    def _passes(self, texts: dict[int, Item]) -> list[list[int]]:
        """Group the text objects so that none in a group overlap, or new words would vouch for those they replace."""
        passes: list[tuple[Image.Image, list[int]]] = []
        for at, item in texts.items():
            left, top, right, bottom = self._pixels(item.bounds)
            box = left, top, max(left, right), max(top, bottom)
            core = left + 2, top + 1, max(left + 3, right - 2), max(top + 2, bottom - 1)
            free = next((each for each in passes if not each[0].crop(core).getbbox()), None)
            if free is None and len(passes) < _MAX_PASSES:
                passes.append((Image.new("1", self.image.size), []))
            taken, indexes = free or passes[-1]
            taken.paste(1, box)
            indexes.append(at)
        return [indexes for _, indexes in passes]

    def _pixels(self, box: Box) -> tuple[int, int, int, int]:
        a, b, c, d, e, f = self._to_pixels
        x1, x2 = a * box[0] + c * box[1] + e, a * box[2] + c * box[3] + e
        y1, y2 = b * box[0] + d * box[1] + f, b * box[2] + d * box[3] + f
        if x1 > x2:
            x1, x2 = x2, x1
        if y1 > y2:
            y1, y2 = y2, y1
        if not math.isfinite(x1 + x2 + y1 + y2) or x2 < 0 or y2 < 0 or x1 > self._across or y1 > self._down:
            return 0, 0, 0, 0
        return max(int(x1), 0), max(int(y1), 0), min(int(x2) + 1, self._across), min(int(y2) + 1, self._down)

    def shows(self, index: int, box: Box) -> bool:
        """Return whether the text object at `index` leaves a mark within a box."""
        left, top, right, bottom = self._pixels(box)
        if 0 < right - left <= 2 and bottom - top <= 2:  # a tiny decimal point may leave no mark, so look around it
            left, top, right, bottom = max(left - 2, 0), max(top - 2, 0), min(right + 2, self._across), bottom + 2
        marks, across = self._marks.get(index, b""), self._across
        return any(marks.find(1, row + left, row + right) >= 0 for row in range(top * across, bottom * across, across))

    def is_inked(self, box: Box) -> bool:
        """Return whether something other than text fills a box, as a scanned word does."""
        left, top, right, bottom = self._pixels(box)
        if right <= left or bottom <= top:
            return False
        gray = self._bare.crop((left, top, right, bottom)).convert("L")
        counts = gray.histogram()
        paper = counts.index(max(counts))
        ink = gray.point(lambda level: abs(level - paper) >= _MIN_INK).getbbox()
        return bool(ink and ink[2] - ink[0] >= 0.4 * gray.width and ink[3] - ink[1] >= 0.3 * gray.height)


class Characters:
    """The characters of a page, in reading order."""

    def __init__(self, page: Any, items: list[Item]) -> None:
        self._page = page.get_textpage()
        self.handle, self.count = self._page.raw, self._page.count_chars()
        self._indexes = {address(item.handle): at for at, item in enumerate(items)}
        self._edges = [ctypes.c_double() for _ in range(4)]

    def owner(self, at: int) -> int:
        """Return the index of the text object that draws a character, or -1."""
        return self._indexes.get(address(raw.FPDFText_GetTextObject(self.handle, at)), -1)

    def box(self, at: int) -> Box:
        left, bottom, right, top = self._edges
        raw.FPDFText_GetCharBox(self.handle, at, left, right, bottom, top)
        return left.value, bottom.value, right.value, top.value

    def line_box(self, first: int, last: int) -> Box:
        """Return the box of a run of characters, at the full height of their font."""
        one, other = (self._page.get_charbox(at, loose=True) for at in (first, last))
        return min(one[0], other[0]), min(one[1], other[1]), max(one[2], other[2]), max(one[3], other[3])


def visible_words(page: Any, items: list[Item], visibility: Visibility) -> Iterator[Word]:
    """Yield the words that can be seen, including those that OCR has laid over a scan."""
    characters, (width, height) = Characters(page, items), page.get_size()
    to_fractions = upright(page).scale(1 / width, 1 / height)
    invisible = {
        at
        for at, item in enumerate(items)
        if item.kind == raw.FPDF_PAGEOBJ_TEXT
        and raw.FPDFTextObj_GetTextRenderMode(item.handle) == raw.FPDF_TEXTRENDERMODE_INVISIBLE
    }
    letters, is_ocr, count = "", False, min(characters.count, _MAX_CHARACTERS)
    for at in range(count + 1):
        code = raw.FPDFText_GetUnicode(characters.handle, at) if at < count else 0
        code = ord("-") if code == 2 else code  # PDFium's code for a hyphen that ends a line
        if 32 < code < 0x110000 and chr(code).isprintable():
            owner = characters.owner(at)
            if owner in invisible or visibility.shows(owner, characters.box(at)):
                letters, is_ocr = letters + chr(code), is_ocr or owner in invisible
                continue
        if letters:
            first = at - len(letters)
            left, bottom, right, top = box = characters.line_box(first, at - 1)
            if not is_ocr or visibility.is_inked(box):
                corners = [(left, bottom), (left, top), (right, top), (right, bottom)]
                quarter = round(raw.FPDFText_GetCharAngle(characters.handle, first) / 1.5708)  # clockwise
                yield Word(letters, *(to_fractions.on_point(*corners[(quarter + step) % 4]) for step in (0, 3, 1)))
            letters, is_ocr = "", False
