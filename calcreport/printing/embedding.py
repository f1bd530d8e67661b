"""Embed one subset of each font for all the parts. Glyph IDs are kept, so no page has to be rewritten."""

import hashlib
import importlib
import io
import re
from collections.abc import Iterable
from functools import lru_cache

import pikepdf
from fontTools.ttLib import TTFont
from pikepdf import Array, Dictionary, Name

from calcreport.sheet.fonts import FACES, Face

# The font tables that a PDF reader needs to draw a glyph by its ID.
_KEPT_TABLES = {"GlyphOrder", "CFF ", "OS/2", "cmap", "glyf", "head", "hhea", "hmtx", "loca", "maxp", "name", "post"}
_SYMBOLIC, _ITALIC = 4, 64
_MAX_MAPPINGS = 100  # in one block of a CMap

_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}endcmap CMapName currentdict /CMap defineresource pop end end"""

_preloaded: dict[Face, TTFont] = {}  # each is used once, since subsetting changes it


def preload_fonts() -> None:
    """Parse the bundled fonts ahead of embedding, which is half of its time."""
    importlib.import_module("fontTools.subset")
    for face in FACES:
        _metrics(face)
        if face not in _preloaded:
            _preloaded[face] = _open_font(face, "glyf", "hmtx", "post")


class SharedFont:
    """A font shared by all pages. They refer to `object`, which `embed` fills in once all the glyphs are known."""

    def __init__(self, pdf: pikepdf.Pdf, face: Face) -> None:
        self._pdf, self._face, self._font = pdf, face, _metrics(face)
        self._characters = self._font.getBestCmap()
        self._per_unit: float = 1000 / self._font["head"].unitsPerEm
        self._texts: dict[int, str] = {}
        self.object = pdf.make_indirect(Dictionary(Type=Name.Font, Subtype=Name.Type0, Encoding=Name("/Identity-H")))

    def add_glyphs(self, glyphs: Iterable[tuple[int, str]]) -> None:
        for glyph, text in glyphs:
            self._texts[glyph] = self._texts.get(glyph) or text

    def encode(self, text: str) -> tuple[str, float]:
        """Return text as a PDF string and its width in em, and add its glyphs to the subset."""
        names = [self._characters[ord(character)] for character in text]
        glyphs = [self._font.getGlyphID(name) for name in names]
        self.add_glyphs(zip(glyphs, text, strict=True))
        return f"<{''.join(f'{glyph:04x}' for glyph in glyphs)}>", sum(map(self._width, names)) / 1000

    @property
    def mid_height(self) -> float:
        """The height of the middle of a line of text above its baseline, in em."""
        return float(self._font["hhea"].ascent + self._font["hhea"].descent) * self._per_unit / 2000

    def _width(self, name: str) -> int:
        return round(float(self._font["hmtx"][name][0] * self._per_unit))

    def embed(self) -> None:
        font, glyphs = self._font, sorted(self._texts)
        tag = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(repr(glyphs).encode()).digest()[:6])
        name = Name(f"/{tag}+{re.sub(r'[^A-Za-z0-9-]', '', font['name'].getDebugName(6) or '') or 'Font'}")
        head, slant = font["head"], font["post"].italicAngle
        ascent, descent = (round(height * self._per_unit) for height in (font["hhea"].ascent, font["hhea"].descent))
        descriptor = Dictionary(
            Type=Name.FontDescriptor,
            FontName=name,
            Flags=_SYMBOLIC + _ITALIC * bool(slant),
            FontBBox=[round(edge * self._per_unit) for edge in (head.xMin, head.yMin, head.xMax, head.yMax)],
            ItalicAngle=round(slant),
            Ascent=ascent,
            Descent=descent,
            CapHeight=ascent,
            StemV=80,
        )
        descendant = Dictionary(
            Type=Name.Font,
            BaseFont=name,
            CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
            W=[entry for glyph in glyphs for entry in (glyph, [self._width(font.getGlyphName(glyph))])],
        )
        self.object.ToUnicode = self._pdf.make_stream(self._to_unicode(glyphs))
        program = _subset(self._face, tuple(glyphs))
        if "CFF " in font:
            descendant.Subtype = Name.CIDFontType0
            descriptor.FontFile3 = self._pdf.make_stream(program, Subtype=Name.OpenType)
        else:
            descendant.Subtype, descendant.CIDToGIDMap = Name.CIDFontType2, Name.Identity
            descriptor.FontFile2 = self._pdf.make_stream(program, Length1=len(program))
        descendant.FontDescriptor = self._pdf.make_indirect(descriptor)
        self.object.BaseFont, self.object.DescendantFonts = name, Array([self._pdf.make_indirect(descendant)])

    def _to_unicode(self, glyphs: list[int]) -> bytes:
        # When several glyphs make up one letter, only one has text, but PDF/A-3u requires text for each.
        texts = (self._texts[glyph].replace("\u00a0", " ") or "\u200b" for glyph in glyphs)
        lines = [
            f"<{glyph:04x}> <{text.encode('utf-16-be').hex()}>\n" for glyph, text in zip(glyphs, texts, strict=True)
        ]
        blocks = (lines[start : start + _MAX_MAPPINGS] for start in range(0, len(lines), _MAX_MAPPINGS))
        return _TO_UNICODE.format("".join(f"{len(b)} beginbfchar\n{''.join(b)}endbfchar\n" for b in blocks)).encode()


def _open_font(face: Face, *tables: str) -> TTFont:
    """Open a font, and parse its character map and the given tables."""
    font = TTFont(io.BytesIO(face.read()), recalcBBoxes=False, recalcTimestamp=False)
    for table in tables:
        font.get(table)
    font.getBestCmap()
    return font


@lru_cache(maxsize=16)
def _metrics(face: Face) -> TTFont:
    """Return a font that is only read. It is parsed at once, since threads may share it."""
    font = _open_font(face, "head", "hhea", "hmtx", "name", "post")
    font.getReverseGlyphMap()
    return font


@lru_cache(maxsize=16)  # successive edits of a spec usually need the same glyphs
def _subset(face: Face, glyphs: tuple[int, ...]) -> bytes:
    from fontTools import subset  # slow, so `render` imports it while the pages are laid out

    font = _preloaded.pop(face, None) or _open_font(face)
    for table in set(font.keys()) - _KEPT_TABLES:
        del font[table]
    options = subset.Options(
        retain_gids=True,
        name_IDs=[0, 1, 2, 3, 4, 5, 6, 13, 14],  # the default differs between versions of fontTools
        hinting=False,
        desubroutinize=True,
        prune_unicode_ranges=False,
        prune_codepage_ranges=False,
    )
    subsetter = subset.Subsetter(options)
    subsetter.populate(gids=glyphs)
    subsetter.subset(font)
    file = io.BytesIO()
    font.save(file)
    return file.getvalue()
