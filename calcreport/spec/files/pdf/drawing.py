"""Packing images and operators into a `Drawing`, and turning one into PDF objects or pixels."""

import io
import math
import zlib
from collections.abc import Sequence

import pikepdf
from pikepdf import Dictionary, Name
from PIL import Image, ImageChops

from calcreport.spec.files.pdf.page import Drawing, Raster, Resource, Transparency
from calcreport.spec.files.pdf.pdfium import opened, render

_ROOM = (516, 620)  # points, about what a sheet leaves for a page
_PRINTED_DPI, _ORIGINAL_DPI = 250, 150  # the minimums as fitted to the sheet, and at the page's own size
_MAX_PIXELS = 40_000_000  # a 36 x 48 in sheet at 150 dpi
_MIN_TINT = 25  # of 255
_GLYPH_BOX = [-4000, -4000, 8000, 8000]  # in thousandths of an em


def image_scale(width: float, height: float) -> float:
    """Return the pixels per point at which to render a page of this size."""
    fitted = _PRINTED_DPI * min(_ROOM[0] / width, _ROOM[1] / height)
    return min(max(fitted, _ORIGINAL_DPI) / 72, math.sqrt(_MAX_PIXELS / (width * height)))


def is_gray(image: Image.Image) -> bool:
    red, green, blue = image.split()
    return not any(any(ImageChops.difference(green, other).histogram()[_MIN_TINT:]) for other in (red, blue))


def packed(image: Image.Image, alpha: Raster | None = None) -> Raster:
    """Compress an RGB image: as black and white, 16 grays or JPEG if it is gray, and else as JPEG or without loss."""
    if is_gray(image):
        image = image.convert("L")
        if not any(image.histogram()[1:255]):
            return Raster(zlib.compress(image.convert("1").tobytes()), *image.size, 1, 1, alpha=alpha)
        grays = Image.frombytes("P", image.size, image.point(lambda level: (level + 8) // 17).tobytes())
        plain = Raster(zlib.compress(grays.tobytes("raw", "P;4")), *image.size, 1, 4, alpha=alpha)
    elif image.width * image.height < 250_000:
        plain = Raster(zlib.compress(image.tobytes()), *image.size, 3, alpha=alpha)
    else:
        plain = None
    image.save(file := io.BytesIO(), "JPEG", quality=85)
    jpeg = Raster(file.getvalue(), *image.size, len(image.getbands()), is_jpeg=True, alpha=alpha)
    return plain if plain and len(plain.data) < 1.5 * len(jpeg.data) else jpeg


def drawing_of(width: float, height: float, content: str, resources: Sequence[Resource]) -> Drawing:
    size = len(content) + sum(each.unpacked_size for each in resources if isinstance(each, Raster))
    return Drawing(width, height, zlib.compress(content.encode()), tuple(resources), size)


def as_form(pdf: pikepdf.Pdf, drawing: Drawing, shared: dict[Resource, pikepdf.Object]) -> pikepdf.Object:
    """Add a drawing to a PDF as a form XObject. `shared` holds the resources that the PDF already has."""
    objects, states = Dictionary(), Dictionary()
    for at, resource in enumerate(drawing.resources):
        if resource not in shared:
            shared[resource] = _resource_object(pdf, resource)
        (states if isinstance(resource, Transparency) else objects)[f"/R{at}"] = shared[resource]
    form = _form(pdf, b"", [0, 0, math.ceil(drawing.width), math.ceil(drawing.height)])
    form.write(drawing.content, filter=Name.FlateDecode)
    form.Resources = Dictionary(XObject=objects, ExtGState=states)
    return form


def _form(pdf: pikepdf.Pdf, content: bytes, box: list[int]) -> pikepdf.Stream:
    return pdf.make_stream(content, Type=Name.XObject, Subtype=Name.Form, BBox=box, Resources=Dictionary())


def _resource_object(pdf: pikepdf.Pdf, resource: Resource) -> pikepdf.Object:
    if isinstance(resource, str):
        return _form(pdf, resource.encode(), _GLYPH_BOX)
    if isinstance(resource, Transparency):
        return Dictionary(
            ca=resource.fill, CA=resource.stroke, BM=Name.Multiply if resource.multiplies else Name.Normal
        )
    image = pdf.make_stream(b"", Type=Name.XObject, Subtype=Name.Image, Width=resource.width, Height=resource.height)
    image.write(resource.data, filter=Name.DCTDecode if resource.is_jpeg else Name.FlateDecode)
    image.ColorSpace = Name.DeviceRGB if resource.channels == 3 else Name.DeviceGray
    image.BitsPerComponent = resource.bits
    if resource.alpha:
        image.SMask = _resource_object(pdf, resource.alpha)
    return image


def rendered(drawing: Drawing, scale: float) -> Image.Image:
    with pikepdf.new() as pdf:
        page = pdf.add_blank_page().obj
        page.MediaBox = [0, 0, drawing.width, drawing.height]
        form = as_form(pdf, drawing, {})
        page.Resources, page.Contents = form.Resources, form
        pdf.save(file := io.BytesIO(), compress_streams=False, stream_decode_level=pikepdf.StreamDecodeLevel.none)
    with opened(file.getvalue()) as copy:
        return render(copy[0], scale)


def as_image_file(drawing: Drawing) -> tuple[str, bytes]:
    """Return the media type and contents of an image of a drawing, for a web page."""
    image, file = rendered(drawing, image_scale(drawing.width, drawing.height)), io.BytesIO()
    if not is_gray(image):
        image.save(file, "JPEG", quality=85)
        return "image/jpeg", file.getvalue()
    image.convert("L").point(lambda level: (level + 8) // 17 * 17).save(file, "PNG")
    return "image/png", file.getvalue()
