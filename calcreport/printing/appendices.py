"""A page of an appendix in its slot: its image, and its words over it, unseen, so that they can be found."""

import io
import unicodedata
import zlib

import pikepdf
from pikepdf import Name

from calcreport.printing.join import Binding
from calcreport.printing.part import Rect
from calcreport.sheet.fonts import SANS, advances
from calcreport.spec.files.pdf_pages import PageImage, Word


def draw_page(binding: Binding, page: pikepdf.Page, enclosed: PageImage, rect: Rect) -> str:
    left, bottom, right, top = rect
    page.obj.Resources.XObject.Enclosed = _image(binding.pdf, enclosed)
    font = binding.font(SANS.file)
    page.obj.Resources.Font.Unseen = font.object

    def set_word(word: Word) -> str:
        text = "".join(map(_in_our_font, word.text))
        width = font.set(text)[1]
        (x, y), end, head = ((left + u * (right - left), bottom + v * (top - bottom)) for u, v in word[1:])
        along, up = (end[0] - x, end[1] - y), (head[0] - x, head[1] - y)
        if not width or abs(along[0] * up[1] - along[1] * up[0]) < 0.05:
            return ""
        matrix = (along[0] / width, along[1] / width, 0.8 * up[0], 0.8 * up[1], x + 0.2 * up[0], y + 0.2 * up[1])
        return f"{' '.join(f'{entry:.2f}' for entry in matrix)} Tm {font.set(text + ' ')[0]} Tj"

    picture = f"q {right - left:.2f} 0 0 {top - bottom:.2f} {left} {bottom} cm /Enclosed Do Q"
    return "\n".join([picture, "q BT 3 Tr /Unseen 1 Tf", *map(set_word, enclosed.words), "ET Q", ""])


def _in_our_font(character: str) -> str:
    """A ligature is parted, so that its word can be found."""
    known = advances(SANS)
    parts = character if character in known and character < "\ufb00" else unicodedata.normalize("NFKC", character)
    return parts if all(part in known for part in parts) else "?"


def _image(pdf: pikepdf.Pdf, enclosed: PageImage) -> pikepdf.Object:
    from PIL import Image

    image = pdf.make_stream(b"", Type=Name.XObject, Subtype=Name.Image, Width=enclosed.width, Height=enclosed.height)
    if enclosed.is_jpeg:
        image.write(enclosed.data, filter=Name.DCTDecode)
    else:
        image.write(zlib.compress(Image.open(io.BytesIO(enclosed.data)).tobytes("raw", "P;4")), filter=Name.FlateDecode)
    image.ColorSpace, image.BitsPerComponent = (Name.DeviceRGB, 8) if enclosed.is_jpeg else (Name.DeviceGray, 4)
    return image
