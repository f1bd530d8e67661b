"""Draw an appendix page with invisible text over it so that it can be searched."""

import unicodedata

import pikepdf

from calcreport.printing.join import PdfBuilder
from calcreport.printing.part import Rect
from calcreport.sheet.fonts import SANS, advances
from calcreport.spec.files.pdf.page import Page, Resource, Word


def draw_page(
    builder: PdfBuilder, page: pikepdf.Page, source: Page, rect: Rect, shared: dict[Resource, pikepdf.Object]
) -> str:
    """Add the drawing and font to the page's resources, and return the PDF operators that draw them in `rect`."""
    from calcreport.spec.files.pdf.drawing import as_form  # loads PDFium, which most reports do not need

    left, bottom, right, top = rect
    page.obj.Resources.XObject.Enclosed = as_form(builder.pdf, source.drawing, shared)
    font = builder.font(SANS.file)
    page.obj.Resources.Font.Unseen = font.object

    def draw_word(word: Word) -> str:
        text = "".join(map(_supported_text, word.text))
        width = font.encode(text)[1]
        (x, y), end, head = ((left + u * (right - left), bottom + v * (top - bottom)) for u, v in word[1:])
        along, up = (end[0] - x, end[1] - y), (head[0] - x, head[1] - y)
        if not width or abs(along[0] * up[1] - along[1] * up[0]) < 0.05:
            return ""
        matrix = (along[0] / width, along[1] / width, 0.8 * up[0], 0.8 * up[1], x + 0.2 * up[0], y + 0.2 * up[1])
        return f"{' '.join(f'{entry:.2f}' for entry in matrix)} Tm {font.encode(text + ' ')[0]} Tj"

    across, up = (right - left) / source.drawing.width, (top - bottom) / source.drawing.height
    clip = f"{left} {bottom} {right - left:.2f} {top - bottom:.2f} re W n"
    picture = f"q {clip} {across:.6f} 0 0 {up:.6f} {left} {bottom} cm /Enclosed Do Q"
    return "\n".join([picture, "q BT 3 Tr /Unseen 1 Tf", *map(draw_word, source.words), "ET Q", ""])


def _supported_text(character: str) -> str:
    """Return text that our font can show for a character. A ligature is split so that its word can be searched."""
    known = advances(SANS)
    parts = character if character in known and character < "\ufb00" else unicodedata.normalize("NFKC", character)
    return parts if all(part in known for part in parts) else "?"
