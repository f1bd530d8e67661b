"""The firm's file, its logo, and the fonts that a project adds."""

import io
import posixpath
from typing import Any, NamedTuple

from calcreport.errors import file_error
from calcreport.spec.files.pictures import ImageFile, read_image
from calcreport.spec.files.problems import FileProblems
from calcreport.spec.loading import load_table
from calcreport.spec.source import SpecSource
from calcreport.spec.tables.project import Firm, Project

_NEEDED_TABLES = ("OS/2", "cmap", "head", "hhea", "hmtx", "maxp", "name", "post")
_COLOR_TABLES = ("COLR", "CBDT", "SVG ", "sbix")
_NO_EMBEDDING, _NO_SUBSETS_OR_OUTLINES = 0x0002, 0x0300  # of a font's fsType


class Letterhead(NamedTuple):
    firm: Firm
    logo: ImageFile | None
    fonts: tuple[bytes, ...]


def read_firm(source: SpecSource, project: Project) -> Firm:
    """Read the firm's file, or return an empty one if the project names none. Raises SpecError."""
    if not project.firm:
        return Firm.model_construct()
    return load_table(Firm, project.firm, source.read(project.firm, "project.firm"))


def logo_path(firm_file: str, firm: Firm) -> str:
    """Return the logo's path from the spec's folder. The firm's file gives it from its own."""
    return posixpath.join(posixpath.dirname(firm_file.replace("\\", "/")), firm.logo)


def read_letterhead(source: SpecSource, project: Project) -> Letterhead:
    """Read the firm's file, its logo and the project's fonts. Raises SpecError."""
    problems = FileProblems()
    with problems.collecting():
        fonts = read_fonts(source, project)
    with problems.collecting():
        firm = read_firm(source, project)
        path = logo_path(project.firm, firm)
        logo = read_image(source, path, firm.logo, "logo", project.firm) if firm.logo else None
    problems.raise_any()
    return Letterhead(firm, logo, fonts)


def read_fonts(source: SpecSource, project: Project) -> tuple[bytes, ...]:
    """Read the fonts that a project adds. Raises SpecError."""
    problems, fonts = FileProblems(), []
    for number, name in enumerate(project.fonts, 1):
        with problems.collecting():
            fonts.append(_font(source, name, number))
    problems.raise_any()
    return tuple(fonts)


def _font(source: SpecSource, name: str, number: int) -> bytes:
    from fontTools.ttLib import TTFont

    key = f"project.fonts[{number}]"
    data = source.read(name, key)
    try:
        fault = _font_fault(TTFont(io.BytesIO(data)))
    except Exception:  # fontTools raises whatever its parsing runs into
        fault = "is not a single font that can be read"
    if fault:
        raise file_error(
            source.name, f'"{name}" {fault}.', "Name a static .ttf or .otf font.", id="invalid_file", key=key
        )
    return data


def _font_fault(font: Any) -> str:
    """Return why a font cannot be embedded, or an empty string if it can."""
    if font.flavor:
        return "is a web font"
    if "fvar" in font:
        return "is a variable font, which PDF/A cannot hold"
    if any(table in font for table in _COLOR_TABLES):
        return "is a color font"
    for table in (*_NEEDED_TABLES, "CFF " if "CFF " in font else "glyf"):
        font[table]  # parses it
    if not font.getBestCmap():
        return "has no Unicode characters"
    if font["OS/2"].fsType & 0xF == _NO_EMBEDDING or font["OS/2"].fsType & _NO_SUBSETS_OR_OUTLINES:
        return "says that its license forbids embedding a subset of it"
    # A PDF finds the glyphs of a CID-keyed font by their CIDs, and the pages give their numbers.
    is_cid_keyed = "CFF " in font and hasattr(font["CFF "].cff.topDictIndex[0], "ROS")
    if is_cid_keyed and any(name != f"cid{at:05}" for at, name in enumerate(font.getGlyphOrder()) if at):
        return "numbers its glyphs in a way that cannot be embedded; use its TrueType form"
    return ""
