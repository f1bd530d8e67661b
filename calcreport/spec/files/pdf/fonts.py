"""Substitutes for the symbol fonts that a PDF does not embed."""

import re
from typing import Any

from pikepdf import Dictionary, Name

# The check marks, boxes and bullets of Wingdings, and the nearest glyph of ZapfDingbats.
_WINGDINGS = {
    0x6C: "a71",
    0x6E: "a73",
    0x6F: "a74",
    0x71: "a75",
    0x75: "a78",
    0x76: "a79",
    0xA7: "a73",
    0xA8: "a74",
    0xD8: "a173",
    0xFB: "a23",
    0xFC: "a19",
    0xFD: "a22",
    0xFE: "a20",
}
_SYMBOLIC, _NONSYMBOLIC = 4, 32
_TEXT_FONTS = re.compile("arial|helvetica|times|courier", re.IGNORECASE)
_PICTURE_FONTS = re.compile("symbol|dings|dingbat|math|gdt|greek|mt ?extra|marlett", re.IGNORECASE)


def substitute(font: Any) -> str:
    """Give a font that is not embedded a built-in one. Return its name if its characters may still be wrong."""
    is_composite = font.get("/Subtype") == "/Type0"
    descriptor = (font.DescendantFonts[0] if is_composite else font).get("/FontDescriptor", {})
    if font.get("/Subtype") == "/Type3" or any(f"/FontFile{kind}" in descriptor for kind in ("", "2", "3")):
        return ""
    name: str = font.get("/BaseFont", Name.unnamed).unparse().decode("ascii", "replace")[1:].replace("#20", " ")
    name = name.rpartition("+")[2]
    if is_composite:  # its codes number the glyphs of a font that is not here
        return name
    if re.fullmatch(r"Symbol(MT)?([,-].*)?", name, re.IGNORECASE):
        differences = font.Encoding.get("/Differences") if isinstance(font.get("/Encoding"), Dictionary) else None
        _replace(font, Name.Symbol, differences)
        return ""
    if re.fullmatch(r"Wingdings([,-].*)?", name, re.IGNORECASE):
        _replace(font, Name.ZapfDingbats, [32, *(Name("/" + _WINGDINGS.get(code, "space")) for code in range(32, 256))])
        return name
    if name == "ZapfDingbats" or _TEXT_FONTS.match(name):
        return ""
    is_symbolic = int(descriptor.get("/Flags", 0)) & (_SYMBOLIC | _NONSYMBOLIC) == _SYMBOLIC
    return name if is_symbolic or _PICTURE_FONTS.search(name) else ""


def _replace(font: Any, name: Name, differences: Any) -> None:
    font.Subtype, font.BaseFont = Name.Type1, name
    for key in ("/FontDescriptor", "/Encoding"):
        if key in font:
            del font[key]
    if differences is not None:
        font.Encoding = Dictionary(Differences=differences)
