"""Decoding a PNG or JPEG within limits, and reducing one that is larger or deeper than a sheet can print."""

import io
import math
import struct
import warnings
from typing import NamedTuple

PRINTED_PIXELS = 16_000_000  # over 400 dpi on a full sheet
MAX_JPEG_PIXELS = 250_000_000  # a phone makes up to 200 million. A JPEG is reduced as it is decoded
MAX_PNG_PIXELS = 100_000_000  # a 24 x 36 in scan at 300 dpi has 78 million
_ORIENTATION = 0x0112  # the EXIF tag by which a camera says that its picture lies on its side


class Photo(NamedTuple):
    data: bytes  # ready to print, in the format of the original
    size: tuple[int, int]  # of the original, in pixels
    dpi: tuple[float, float]
    is_turned: bool


def read_photo(data: bytes, max_pixels: int | None = None) -> Photo:
    """Decode a PNG or JPEG. Raises ValueError, whose message follows the file's name."""
    from PIL import Image, ImageOps, JpegImagePlugin, PngImagePlugin

    is_png = data.startswith(b"\x89PNG")
    # Not Image.open, whose own limit is below what a phone makes.
    reader = PngImagePlugin.PngImageFile if is_png else JpegImagePlugin.JpegImageFile
    limit = max_pixels if max_pixels is not None else MAX_PNG_PIXELS if is_png else MAX_JPEG_PIXELS
    try:
        with warnings.catch_warnings(action="ignore"), reader(io.BytesIO(data)) as file:
            size, dpi, pixels = file.size, file.info.get("dpi", (0, 0)), file.width * file.height
            # Opening reads only the header, so this comes before any memory is spent.
            if pixels > limit:
                raise Image.DecompressionBombError
            if pixels > PRINTED_PIXELS:
                factor = 2 ** math.ceil(math.log2(pixels / PRINTED_PIXELS) / 2)
                file.draft(None, (max(file.width // factor, 1), max(file.height // factor, 1)))
            file.load()
            mode, is_turned = file.mode, file.getexif().get(_ORIENTATION) in (5, 6, 7, 8)
            if mode != "CMYK" and (pixels > PRINTED_PIXELS or mode.startswith("I")):
                image = ImageOps.exif_transpose(file)
                if mode.startswith("I"):  # 16-bit gray
                    image = image.point(lambda level: level / 257).convert("L")
                elif mode not in ("L", "RGB"):
                    image = image.convert("RGBA" if image.has_transparency_data else "L" if mode == "1" else "RGB")
                image = image.reduce(math.ceil(math.sqrt(image.width * image.height / PRINTED_PIXELS)))
                image.info = {}
                image.save(reduced := io.BytesIO(), file.format, quality=85)
                data = reduced.getvalue()
    except Image.DecompressionBombError as error:
        most = PRINTED_PIXELS if max_pixels is not None else limit
        raise ValueError(f"has more than {most // 10**6} million pixels; scale it down") from error
    except (OSError, SyntaxError, ValueError, IndexError, TypeError, struct.error) as error:
        raise ValueError("is damaged") from error
    if mode == "CMYK":
        raise ValueError("is in CMYK, which a PDF/A report cannot hold; save it as RGB")
    return Photo(data, size, dpi, is_turned)
