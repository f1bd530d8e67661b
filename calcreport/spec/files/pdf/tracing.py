"""Redrawing a page's objects as RGB paths and images. Text becomes outlines, so no font is needed."""

import ctypes
import io
import math
import re
import zlib
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from contextlib import suppress
from typing import Any

import pypdfium2
from PIL import Image
from pypdfium2 import raw

from calcreport.spec.files.pdf.drawing import drawing_of, packed
from calcreport.spec.files.pdf.flattening import CODES, FIRST_CODE
from calcreport.spec.files.pdf.layers import HIDDEN
from calcreport.spec.files.pdf.page import Drawing, Raster, Resource, Transparency
from calcreport.spec.files.pdf.pdfium import Box, Item, address, items_of, upright
from calcreport.spec.files.pdf.words import Characters, Visibility

_MAX_ITEMS = 300_000
_MAX_IMAGE_PIXELS = 40_000_000
_PATTERN_COLOR = (191, 191, 191)  # what PDFium reports for a tiling pattern
_EM = 1000
_TEXT_PAINT = {
    raw.FPDF_TEXTRENDERMODE_FILL: "f",
    raw.FPDF_TEXTRENDERMODE_STROKE: "S",
    raw.FPDF_TEXTRENDERMODE_FILL_STROKE: "B",
}
_PATH_PAINT = {0: "nS", raw.FPDF_FILLMODE_ALTERNATE: ("f*", "B*"), raw.FPDF_FILLMODE_WINDING: "fB"}


class UntraceableError(Exception):
    """The page has something that paths and images cannot reproduce."""


class Tracer:
    """Redraws a page of a `Flattened.coded` PDF, without its hidden glyphs."""

    def __init__(self, page: Any, visibility: Visibility, has_patterns: bool) -> None:
        self._page, self._items, self._has_patterns = page, items_of(page), has_patterns
        self._resources: dict[Resource, int] = {}
        self._outlines: dict[tuple[int, int, str], str] = {}
        self._scans: list[Box] = []
        self._hidden = {at for at, item in enumerate(self._items) if _take_marks(item)}
        self._glyphs: dict[int, list[tuple[int, float, float]]] = defaultdict(list)
        characters, x, y = Characters(page, self._items), ctypes.c_double(), ctypes.c_double()
        for at in range(characters.count):
            code = raw.FPDFText_GetUnicode(characters.handle, at)
            if FIRST_CODE <= code < FIRST_CODE + CODES:
                owner = characters.owner(at)
                if visibility.shows(owner, characters.box(at)):
                    raw.FPDFText_GetCharOrigin(characters.handle, at, x, y)
                    self._glyphs[owner].append((code, x.value, y.value))

    @property
    def has_text(self) -> bool:
        return bool(self._glyphs)

    def everything(self) -> Drawing:
        """Redraw the whole page. Raises UntraceableError."""
        if len(self._items) > _MAX_ITEMS:
            raise UntraceableError
        return self._drawing(range(len(self._items)))

    def text_over(self, background: Raster) -> Drawing:
        """Redraw the text over an image of the rest of the page. Raises UntraceableError."""
        return self._drawing(self._glyphs, background)

    def _drawing(self, wanted: Container[int], background: Raster | None = None) -> Drawing:
        self._resources, self._outlines, size = {}, {}, self._page.get_size()
        behind = f"q {_numbers([size[0], 0, 0, size[1], 0, 0])} cm {self._name(background)} Do Q" if background else ""
        content = "\n".join([behind, f"{_numbers(upright(self._page).get())} cm", *self._operators(wanted)])
        return drawing_of(size[0], size[1], content, list(self._resources))

    def _operators(self, wanted: Container[int]) -> Iterator[str]:
        forms: dict[int | None, tuple[str, float]] = {None: ("", 1.0)}  # the clip and opacity within each
        current = ""
        yield "q"
        for at, item in enumerate(self._items):
            if at in self._hidden or item.parent not in forms:
                continue
            clip, opacity = forms[item.parent]
            clip += _clip(item)
            if item.kind == raw.FPDF_PAGEOBJ_FORM:
                forms[at] = clip, opacity * _color(raw.FPDFPageObj_GetFillColor, item)[3] / 255
            elif at in wanted and (drawn := self._draw(at, item, opacity)):
                if clip != current:
                    yield f"Q q {clip}"
                    current = clip
                yield f"q {drawn} Q"
        yield "Q"

    def _draw(self, at: int, item: Item, opacity: float) -> str:
        match item.kind:
            case raw.FPDF_PAGEOBJ_TEXT:
                return self._text(item, self._glyphs[at], opacity) if at in self._glyphs else ""
            case raw.FPDF_PAGEOBJ_PATH:
                return self._path(item, opacity)
            case raw.FPDF_PAGEOBJ_IMAGE:
                return self._image(item, opacity)
        raise UntraceableError

    def _name(self, resource: Resource) -> str:
        return f"/R{self._resources.setdefault(resource, len(self._resources))}"

    def _style(self, item: Item, paint: str, opacity: float, line_scale: float = 1) -> str:
        fill, stroke = _color(raw.FPDFPageObj_GetFillColor, item), _color(raw.FPDFPageObj_GetStrokeColor, item)
        parts = []
        for color, operator, is_used in ((fill, "rg", paint[0] in "fB"), (stroke, "RG", paint[0] in "SB")):
            if is_used:
                if self._has_patterns and color[:3] == _PATTERN_COLOR:
                    raise UntraceableError
                parts.append(f"{_numbers((level / 255 for level in color[:3]), 3)} {operator}")
        if paint[0] in "SB":
            parts.append(_line_style(item, line_scale))
        # PDFium does not give the blend mode. Multiply is a highlighter's, and any other fails the comparison.
        multiplies = fill[3] == stroke[3] == 255 and bool(raw.FPDFPageObj_HasTransparency(item.handle))
        state = Transparency(round(opacity * fill[3] / 255, 3), round(opacity * stroke[3] / 255, 3), multiplies)
        if state != (1, 1, False):
            parts.append(f"{self._name(state)} gs")
        return " ".join(parts)

    def _path(self, item: Item, opacity: float) -> str:
        fill, strokes = ctypes.c_int(), ctypes.c_int()
        raw.FPDFPath_GetDrawMode(item.handle, fill, strokes)
        paint, count = _PATH_PAINT[fill.value][bool(strokes.value)], raw.FPDFPath_CountSegments(item.handle)
        if paint == "n" or count < 1:
            return ""
        if fill.value and any(_overlap(item.bounds, scan) for scan in self._scans):
            raise UntraceableError  # what is whited out on a scan must not stay under its cover
        matrix = item.matrix
        digits = 2 + max(0, math.ceil(math.log10(max(*map(abs, matrix.get()[:4]), 1e-9))))
        outline = _outline((raw.FPDFPath_GetPathSegment(item.handle, at) for at in range(count)), None, digits)
        return f"{self._style(item, paint, opacity)} {_numbers(matrix.get(), 6)} cm {outline} {paint}"

    def _text(self, item: Item, glyphs: list[tuple[int, float, float]], opacity: float) -> str:
        paint, size = _TEXT_PAINT.get(raw.FPDFTextObj_GetTextRenderMode(item.handle)), ctypes.c_float()
        raw.FPDFTextObj_GetFontSize(item.handle, size)
        a, b, c, d = (round(entry * size.value / _EM, 7) for entry in item.matrix.get()[:4])
        if not (paint and (determinant := a * d - b * c)):
            raise UntraceableError
        font, (_, left, bottom) = raw.FPDFTextObj_GetFont(item.handle), glyphs[0]
        style = self._style(item, paint, opacity, 1 / math.sqrt(abs(determinant)))
        parts, across, up = [f"{style} {_numbers((a, b, c, d), 7)} {_numbers((left, bottom))} cm"], 0, 0
        font_id = address(font)
        for code, x, y in glyphs:
            if (key := (font_id, code, paint)) not in self._outlines:
                outline = _glyph_outline(font, code)
                self._outlines[key] = outline and self._name(f"{outline} {paint}")
            if not self._outlines[key]:
                continue
            # Whole steps from the last glyph repeat, and so compress well.
            u = round(((x - left) * d - (y - bottom) * c) / determinant)
            v = round(((y - bottom) * a - (x - left) * b) / determinant)
            parts.append(f"1 0 0 1 {u - across} {v - up} cm {self._outlines[key]} Do")
            across, up = u, v
        return " ".join(parts)

    def _image(self, item: Item, opacity: float) -> str:
        matrix, (width, height) = item.matrix, self._page.get_size()
        left, bottom, right, top = bounds = item.bounds
        if (right - left) * (top - bottom) > width * height / 4:
            self._scans.append(bounds)
        state = f"{self._name(Transparency(round(opacity, 3), 1, False))} gs " if opacity < 1 else ""
        return f"{state}{_numbers(matrix.get(), 4)} cm {self._name(_raster(self._page, item))} Do"


def _raster(page: Any, item: Item) -> Raster:
    """Return an image at its own resolution, with its masks and color space applied."""
    image = pypdfium2.PdfObject(item.handle, page=page, pdf=page.pdf)
    width, height = image.get_px_size()
    if not 0 < width * height <= _MAX_IMAGE_PIXELS:
        raise UntraceableError
    raw.FPDFImageObj_SetMatrix(item.handle, width, 0, 0, height, 0, 0)
    if not (handle := raw.FPDFImageObj_GetRenderedBitmap(page.pdf, page, item.handle)):
        raise UntraceableError
    bitmap = pypdfium2.PdfBitmap.from_raw(handle)
    pixels = bitmap.to_pil().convert("RGBA")
    alpha = pixels.getchannel("A")
    if any(alpha.histogram()[:255]):
        return packed(pixels.convert("RGB"), Raster(zlib.compress(alpha.tobytes()), alpha.width, alpha.height, 1))
    if image.get_filters() == ["DCTDecode"]:
        with suppress(OSError), Image.open(io.BytesIO(data := bytes(image.get_data())), formats=["JPEG"]) as jpeg:
            if jpeg.mode in ("L", "RGB") and jpeg.size == (width, height):
                return Raster(data, width, height, len(jpeg.mode), is_jpeg=True)
    return packed(pixels.convert("RGB"))


def _take_marks(item: Item) -> bool:
    """Remove an object's marks, whose replacement text would hide its glyphs. Return whether one hides the object."""
    is_hidden = False
    for at in reversed(range(raw.FPDFPageObj_CountMarks(item.handle))):
        mark, name, length = raw.FPDFPageObj_GetMark(item.handle, at), (ctypes.c_ushort * 16)(), ctypes.c_ulong()
        raw.FPDFPageObjMark_GetParamStringValue(mark, b"Name", name, ctypes.sizeof(name), length)
        is_hidden |= bytes(name).decode("utf-16-le", "replace").rstrip("\0") == HIDDEN
        if raw.FPDFPageObjMark_GetParamValueType(mark, b"ActualText") != raw.FPDF_OBJECT_UNKNOWN:
            raw.FPDFPageObjMark_RemoveParam(item.handle, mark, b"ActualText")
    return is_hidden


def _glyph_outline(font: Any, code: int) -> str:
    """Return the path of a glyph, or an empty string for a blank one."""
    if not (path := raw.FPDFFont_GetGlyphPath(font, code, 1)):
        raw.FPDFFont_GetFontData(font, None, 0, size := ctypes.c_size_t())
        if not size.value:  # a Type 3 font, whose glyphs are drawings
            raise UntraceableError
        return ""
    count = raw.FPDFGlyphPath_CountGlyphSegments(path)
    segments = (raw.FPDFGlyphPath_GetGlyphPathSegment(path, at) for at in range(count))
    outline = _outline(segments, pypdfium2.PdfMatrix().scale(_EM, _EM), 0)
    # Viewers thicken a rectangle, such as a hyphen, to whole pixels. One side is written as a curve to prevent that.
    return outline if "c" in outline else re.sub(r"(\S+ \S+) l", r"\1 \1 v", outline, count=1)


def _clip(item: Item) -> str:
    clip, parts = raw.FPDFPageObj_GetClipPath(item.handle), []
    for path in range(raw.FPDFClipPath_CountPaths(clip)):
        count = raw.FPDFClipPath_CountPathSegments(clip, path)
        segments = (raw.FPDFClipPath_GetPathSegment(clip, path, at) for at in range(count))
        parts.append(f"{_outline(segments, item.to_page, 2) or '0 0 0 0 re'} W n ")
    return "".join(parts)


def _outline(segments: Iterable[Any], matrix: Any, digits: int) -> str:
    x, y, parts, controls = ctypes.c_float(), ctypes.c_float(), [], 0
    for segment in segments:
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        parts.append(_numbers(matrix.on_point(x.value, y.value) if matrix else (x.value, y.value), digits))
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind != raw.FPDF_SEGMENT_BEZIERTO:
            parts.append("m" if kind == raw.FPDF_SEGMENT_MOVETO else "l")
        elif (controls := controls + 1) % 3 == 0:
            parts.append("c")
        if raw.FPDFPathSegment_GetClose(segment):
            parts.append("h")
    return " ".join(parts)


def _line_style(item: Item, scale: float) -> str:
    width, phase, count = ctypes.c_float(), ctypes.c_float(), max(raw.FPDFPageObj_GetDashCount(item.handle), 0)
    dashes = (ctypes.c_float * count)()
    raw.FPDFPageObj_GetStrokeWidth(item.handle, width)
    raw.FPDFPageObj_GetDashPhase(item.handle, phase)
    raw.FPDFPageObj_GetDashArray(item.handle, dashes, count)
    cap, join = raw.FPDFPageObj_GetLineCap(item.handle), raw.FPDFPageObj_GetLineJoin(item.handle)
    dashed = f" [{_numbers(dashes, 5)}] {_numbers([phase.value], 5)} d" if count else ""
    return f"{_numbers([width.value * scale], 5)} w {cap} J {join} j{dashed}"


def _color(getter: Any, item: Item) -> tuple[int, ...]:
    levels = [ctypes.c_uint() for _ in range(4)]
    return tuple(level.value for level in levels) if getter(item.handle, *levels) else (0, 0, 0, 255)


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]


def _numbers(numbers: Iterable[float], digits: int = 3) -> str:
    parts = []
    for number in numbers:
        if not abs(number) < 2**31:  # the limit of PDF/A
            raise UntraceableError
        text = f"{number:.{digits}f}"
        parts.append(text.rstrip("0").rstrip(".") if digits else text)
    return " ".join(parts)
