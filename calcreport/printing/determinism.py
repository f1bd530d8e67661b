"""Make a part's bytes independent of the Python and Pango versions, and stable when the PDF is saved again."""

import hashlib
import re
from typing import Any

import pydyf

from calcreport.sheet.fonts import Face

# Since Python 3.12, `sum` is more accurate with floats. pydyf then writes 688 where it wrote "688.", and a number
# that lies halfway between two millionths can round the other way.
_BARE_POINT = re.compile(rb"\.(?=[ \]])")
_NEGATIVE_ZERO = re.compile(rb"-0(?=[ \]])")
_MILLIONTHS = re.compile(rb"(?<![\d.])[1-9]\d*\.\d{6}(?= )")


def font_name(face: Face) -> str:
    """Return a stable name for a font. WeasyPrint derives its own from Pango's description, which varies by version."""
    return "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(face.file.encode()).digest()[:6])


def normalize_drawing(stream: Any) -> None:
    """Rewrite the numbers in a content stream so that floating-point noise cannot change its bytes."""
    commands = b"\n".join(line if isinstance(line, bytes) else str(line).encode() for line in stream.stream)
    commands = _MILLIONTHS.sub(lambda found: (b"%.5f" % float(found[0])).rstrip(b"0"), commands)
    stream.stream = [_NEGATIVE_ZERO.sub(b"0", _BARE_POINT.sub(b"", commands))]


def shorten_numbers(item: Any) -> None:
    """Round the numbers in a PDF object to six digits. PDFium stores 32-bit floats, and would alter longer ones."""
    if isinstance(item, pydyf.Stream):
        item = item.extra
    if isinstance(item, dict | list):
        for key, value in list(item.items() if isinstance(item, dict) else enumerate(item)):
            if isinstance(value, float):
                item[key] = float(f"{round(value, 9):.6g}")
            else:
                shorten_numbers(value)
