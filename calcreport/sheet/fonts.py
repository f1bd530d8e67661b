"""The sheet's fonts and their metrics. The fonts come from packages, never from the system."""

import io
import json
import math
import sys
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple


class Face(NamedTuple):
    family: str
    weight: int
    style: str
    package: str
    file: str
    added: bytes = b""  # the font's data, if the spec supplies it

    @property
    def path(self) -> Path:
        # Found without importing, as these packages do needless work on import.
        found = find_spec(self.package)
        assert found and found.origin, f"{self.package} is not installed"
        return Path(found.origin).with_name("files") / self.file

    def read(self) -> bytes:
        return self.added or _packaged(self)


@cache
def _packaged(face: Face) -> bytes:
    return face.path.read_bytes()


SERIF = Face("Sheet Serif", 400, "normal", "font_source_serif_pro", "SourceSerifPro-Regular.ttf")
ITALIC = Face("Sheet Serif", 400, "italic", "font_source_serif_pro", "SourceSerifPro-It.ttf")
SANS = Face("Sheet Sans", 400, "normal", "font_source_sans_pro", "SourceSansPro-Regular.ttf")
BOLD = Face("Sheet Sans", 700, "normal", "font_source_sans_pro", "SourceSansPro-Bold.ttf")
FACES = (SERIF, ITALIC, SANS, BOLD)


def added_faces(fonts: Iterable[bytes]) -> tuple[Face, ...]:
    """Return a face for each font that the spec supplies."""
    return tuple(Face(f"Sheet Added {n}", 400, "normal", "", f"added-{n}", font) for n, font in enumerate(fonts, 1))


def font_css(url: Callable[[Face], str], faces: Iterable[Face] = FACES) -> str:
    # Local letter forms are off, or the labels of drawings would follow the machine's locale.
    return "".join(
        f'@font-face {{ font-family: "{face.family}"; font-weight: {face.weight}; font-style: {face.style}; '
        f'font-feature-settings: "locl" 0; src: url("{url(face)}") }}\n'
        for face in faces
    )


@cache
def advances(face: Face) -> dict[str, float]:
    """Return the width in em of each character in the face.

    A bundled font's widths are cached in `__pycache__`, if possible, so that layout need not wait for fontTools.
    """
    if face not in FACES:
        return _read_advances(face)
    path = Path(__file__).with_name("__pycache__") / f"advances-{face.file}-{zlib.crc32(face.read()):08x}.json"
    with suppress(OSError, ValueError):  # a partly written file is not valid JSON
        return dict(json.loads(path.read_bytes()))
    widths = _read_advances(face)
    if not sys.dont_write_bytecode:
        with suppress(OSError):
            path.write_text(json.dumps(widths), "ascii")
    return widths


def _read_advances(face: Face) -> dict[str, float]:
    from fontTools.ttLib import TTFont

    with TTFont(io.BytesIO(face.read()), lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@lru_cache(4096)
def text_width(text: str, face: Face = SANS) -> float:
    """Return the width of the text in em, ignoring kerning."""
    widths = advances(face)
    return math.fsum(widths.get(character, 1.0) for character in text)
