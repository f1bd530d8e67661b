"""Reading an image's type and size, within limits that keep a hostile file harmless."""

import base64
import hashlib
import math
import re
import warnings
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote_to_bytes
from xml.etree import ElementTree

from calcreport.errors import Problem, SpecWarning, file_error
from calcreport.spec import limits
from calcreport.spec.files.photos import PRINTED_PIXELS, read_photo
from calcreport.spec.files.svg import check_svg, svg_text
from calcreport.spec.files.svg_labels import plain_svg
from calcreport.spec.source import SpecSource

_MAX_SVG_PARTS = 20_000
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
    data = source.read(name, key, limits.ENCLOSURE_BYTES)
    try:
        picture, printed, text, losses = _prepared(data)
        if not 1 / 30 < picture.aspect < 30:
            raise ValueError("is too thin to print")
    except ValueError as error:
        raise file_error(file, f'"{written}" {error}.', advice, id="invalid_file", key=key) from error
    for loss in losses:
        warn_of_loss(f'In "{written}": {loss}', "Export it as a PNG.", key, file)
    url = f"data:{picture.media_type};base64,{base64.b64encode(printed).decode()}"
    return ImageFile(name, url, hashlib.sha256(data).hexdigest(), picture, text)


def warn_of_loss(finding: str, advice: str, key: str, file: str) -> None:
    warnings.warn(SpecWarning(Problem(finding, key, file=file, id="not_printed", advice=advice)), stacklevel=1)


@lru_cache(maxsize=4)  # a preview asks again at every keystroke
def _prepared(data: bytes) -> tuple[Picture, bytes, str, tuple[str, ...]]:
    """Return an image's type and size, the file to print, its text and what is lost. Raises ValueError."""
    if not data.startswith((b"\x89PNG", b"\xff\xd8")):
        if len(data) > limits.FILE_BYTES:
            raise ValueError(f"is not a PNG or JPEG, and {limits.TOO_LARGE.rstrip('.')}")
        picture = _measure_svg(data)
        check_svg(data)
        try:
            plain, losses = plain_svg(data)
        except RecursionError as error:
            raise ValueError("is nested too deeply; simplify it, or use a PNG") from error
        check_svg(plain)
        return picture, plain, svg_text(plain), tuple(losses)
    printed, (width, height), (across, down), is_turned = read_photo(data)
    # Programs write 72 or 96 when nobody has chosen a size.
    is_stated = across >= 1 and down >= 1 and round(across) not in (72, 96)
    sides = (width / across, height / down) if is_stated else (width, height)
    aspect = sides[1] / sides[0] if is_turned else sides[0] / sides[1]
    media_type = "image/png" if data.startswith(b"\x89PNG") else "image/jpeg"
    return Picture(media_type, float(aspect), float(max(sides)) if is_stated else None), printed, "", ()


def _bound_svg(root: ElementTree.Element) -> None:
    """Raise ValueError if an SVG embeds too many pixels, or draws too many parts through `use`."""
    by_id = {f"#{element.get('id')}": element for element in root.iter()}
    left, room = _MAX_SVG_PARTS, PRINTED_PIXELS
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
                room -= math.prod(
                    read_photo(base64.b64decode(data + b"==") if "base64" in header.lower() else data, room).size
                )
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
