"""Reading an image's type and size, within limits that keep a hostile file harmless."""

import base64
import hashlib
import io
import re
import warnings
from typing import NamedTuple
from urllib.parse import unquote_to_bytes
from xml.etree import ElementTree

from calcreport.errors import file_error
from calcreport.spec.files.svg import check_svg, svg_text
from calcreport.spec.source import SpecSource

MAX_PIXELS = 16_000_000  # a 2 in seal at 1200 dpi has under 6 million
_MAX_SVG_PARTS = 20_000
_ORIENTATION = 0x0112  # the EXIF tag by which a camera says that its picture lies on its side
_PER_INCH = {"in": 1, "mm": 25.4, "cm": 2.54, "pt": 72, "pc": 6}


class Picture(NamedTuple):
    media_type: str
    aspect: float  # width over height
    stated_size: float | None  # of the longer side, in inches


class ImageFile(NamedTuple):
    name: str
    url: str
    sha256: str
    picture: Picture
    text: str  # the characters that an SVG draws from fonts


def read_image(
    source: SpecSource, name: str, written: str, key: str, file: str, advice: str = "Name a PNG, JPEG or SVG image."
) -> ImageFile:
    """Read the image `name`. Errors are located at `key` in `file`, and quote it as `written`. Raises SpecError."""
    data, text = source.read(name, key), ""
    try:
        picture = measure(data)
        if picture.media_type == "image/svg+xml":
            check_svg(data)
            text = svg_text(data)
        if not 1 / 30 < picture.aspect < 30:
            raise ValueError("is too thin to print")
    except ValueError as error:
        raise file_error(file, f'"{written}" {error}.', advice, id="invalid_file", key=key) from error
    url = f"data:{picture.media_type};base64,{base64.b64encode(data).decode()}"
    return ImageFile(name, url, hashlib.sha256(data).hexdigest(), picture, text)


def measure(data: bytes) -> Picture:
    """Return an image's type and size. Raises ValueError, whose message follows the file's name."""
    return _measure_raster(data)[0] if data.startswith((b"\x89PNG", b"\xff\xd8")) else _measure_svg(data)


def _measure_raster(data: bytes, room: int = MAX_PIXELS) -> tuple[Picture, int]:
    """Return a PNG's or JPEG's type and size, and its number of pixels."""
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
            # Opening reads only the header, so this comes before any memory is spent.
            if image.width * image.height > room:
                raise Image.DecompressionBombError
            image.load()
            across, down = image.info.get("dpi", (0, 0))
            (width, height), mode, is_turned = image.size, image.mode, image.getexif().get(_ORIENTATION) in (5, 6, 7, 8)
    except Image.DecompressionBombError as error:
        raise ValueError(f"has more than {MAX_PIXELS // 10**6} million pixels; scale it down") from error
    except (OSError, SyntaxError, ValueError) as error:
        raise ValueError("is damaged") from error
    if mode == "CMYK":
        raise ValueError("is in CMYK, which a PDF/A report cannot hold; save it as RGB")
    # Programs write 72 or 96 when nobody has chosen a size.
    is_stated = across >= 1 and down >= 1 and round(across) not in (72, 96)
    sides = (width / across, height / down) if is_stated else (width, height)
    aspect = sides[1] / sides[0] if is_turned else sides[0] / sides[1]
    media_type = "image/png" if data.startswith(b"\x89PNG") else "image/jpeg"
    return Picture(media_type, float(aspect), float(max(sides)) if is_stated else None), width * height


def _bound_svg(root: ElementTree.Element) -> None:
    """Raise ValueError if an SVG embeds too many pixels, or draws too many parts through `use`."""
    by_id = {f"#{element.get('id')}": element for element in root.iter()}
    left, room = _MAX_SVG_PARTS, MAX_PIXELS
    waiting = [root]
    while waiting:
        element = waiting.pop()
        if (left := left - 1) < 0:
            raise ValueError(f"draws more than {_MAX_SVG_PARTS:,} parts; simplify it, or use a PNG")
        waiting += element
        for name, value in element.attrib.items():
            if name.endswith("href") and value.strip().lower().startswith("data:"):
                header, _, text = value.partition(",")
                data = unquote_to_bytes(text)
                room -= _measure_raster(base64.b64decode(data + b"==") if "base64" in header.lower() else data, room)[1]
            elif name.endswith("href") and element.tag.endswith("use") and value.strip() in by_id:
                waiting.append(by_id[value.strip()])


def _measure_svg(data: bytes) -> Picture:
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise ValueError("is not an image that can be read") from error
    if root.tag.rpartition("}")[2] != "svg":
        raise ValueError("is not an image that can be read")
    _bound_svg(root)
    sides = [re.fullmatch(r"\s*(\d*\.?\d+)\s*([a-z]*)\s*", root.get(side, "")) for side in ("width", "height")]
    lengths = [float(side[1]) / _PER_INCH.get(side[2], 96) for side in sides if side and float(side[1])]
    if len(lengths) == 2:
        is_stated = all(side and side[2] in _PER_INCH for side in sides)
        return Picture("image/svg+xml", lengths[0] / lengths[1], max(lengths) if is_stated else None)
    try:
        _, _, width, height = map(float, root.get("viewBox", "").replace(",", " ").split())
    except ValueError:
        width = height = 0
    if not (width > 0 and height > 0):
        raise ValueError("has neither a size nor a viewBox")
    return Picture("image/svg+xml", width / height, None)
