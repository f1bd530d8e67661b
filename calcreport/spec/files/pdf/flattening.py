"""Making a copy of a PDF whose page contents are exactly what prints, with no annotations left."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import pikepdf
from pikepdf import Dictionary, Matrix, Name, Rectangle

from calcreport.spec.files.pdf.fonts import substitute
from calcreport.spec.files.pdf.layers import Layers
from calcreport.spec.files.pdf.markups import Markup, inherited, rect_of, text_of
from calcreport.spec.files.pdf.xfa import xfa_values

FIRST_CODE, CODES = 0x4E00, 0x5200  # a block of characters that PDFium neither reorders nor normalizes
MALFORMED = (pikepdf.PdfError, ArithmeticError, AttributeError, LookupError, RuntimeError, TypeError, ValueError)

_HIDDEN, _PRINT = 2, 4  # an annotation's flags
_NOT_MARKUPS = ("/Link", "/Popup")
_CODE_MAP = "begincmap 1 begincodespacerange <{0}> <{1}> endcodespacerange {2} beginbfrange {3} endbfrange endcmap"


class Flattened(NamedTuple):
    data: bytes
    coded: bytes  # the same, but the text of each glyph is the character at FIRST_CODE plus its code
    losses: list[tuple[str, ...]]  # for each page
    has_patterns: bool


def flatten(data: bytes, numbers: Sequence[int]) -> Flattened:
    """Flatten the pages with these numbers, counted from one. Raises one of MALFORMED."""
    with pikepdf.open(io.BytesIO(data)) as pdf:
        flattener = _Flattener(pdf)
        losses = [tuple(dict.fromkeys(flattener.flatten(pdf.pages[number - 1]))) for number in numbers]
        for page in pdf.pages:
            page.obj.Annots = pikepdf.Array()
        flat = _saved(pdf)
        simple, composite = _code_map(pdf, 2), _code_map(pdf, 4)
        for font in flattener.fonts:
            font.ToUnicode = composite if font.get("/Subtype") == "/Type0" else simple
        return Flattened(flat, _saved(pdf), losses, flattener.has_patterns)


def _saved(pdf: pikepdf.Pdf) -> bytes:
    file = io.BytesIO()
    level = pikepdf.StreamDecodeLevel.none
    pdf.save(file, compress_streams=False, stream_decode_level=level, fix_metadata_version=False)
    return file.getvalue()


def _code_map(pdf: pikepdf.Pdf, digits: int) -> pikepdf.Object:
    starts = range(0, min(16**digits, CODES), 256)
    ranges = " ".join(f"<{at:0{digits}x}> <{at + 255:0{digits}x}> <{FIRST_CODE + at:04x}>" for at in starts)
    return pdf.make_stream(_CODE_MAP.format("0" * digits, "f" * digits, len(starts), ranges).encode())


class _Flattener:
    def __init__(self, pdf: pikepdf.Pdf) -> None:
        self._pdf, self._layers = pdf, Layers(pdf)
        self._form: Any = pdf.Root.get("/AcroForm", {})
        self._xfa_values = xfa_values(self._form)
        self._doubtful_fonts: dict[tuple[int, int], str] = {}
        self.fonts: list[Any] = []
        self.has_patterns = False

    def flatten(self, page: pikepdf.Page) -> Iterator[str]:
        """Draw a page's annotations into its contents. Yield a sentence for each thing that is lost."""
        resources = page.obj.Resources = Dictionary(dict(page.obj.get("/Resources", Dictionary()).items()))
        objects = resources.XObject = Dictionary(dict(resources.get("/XObject", Dictionary()).items()))
        annotations: Any = page.obj.get("/Annots", ())
        marks, losses = [], list[str]()
        for at, annotation in enumerate(each for each in annotations if isinstance(each, Dictionary)):
            try:
                if drawn := self._appearance(annotation, losses):
                    objects[name := f"/CalcreportMarkup{at}"] = drawn[0]
                    marks.append(f"q {drawn[1].encode().decode()} cm {name} Do Q")
            except MALFORMED:
                losses.append(f"{_described(annotation)} cannot be drawn, and is left out.")
        if marks:
            # As a form, the contents cannot leave a graphics state that would move the markups.
            box = page.obj.get("/MediaBox", [0, 0, 612, 792])
            contents = self._pdf.make_stream(_contents(page.obj), Subtype=Name.Form, BBox=box, Resources=resources)
            resources = Dictionary(XObject=Dictionary({**dict(objects.items()), "/CalcreportPage": contents}))
            page.obj.Resources = resources
            page.obj.Contents = self._pdf.make_stream("\n".join(["/CalcreportPage Do", *marks]).encode())
        yield from self._prepare(page.obj, set())
        yield from losses

    def _prepare(self, owner: Any, seen: set[tuple[int, int]]) -> Iterator[str]:
        """Set the layers and fonts of a page or form, and of the forms within it."""
        resources = owner.get("/Resources")
        if owner.objgen in seen or not isinstance(resources, Dictionary):
            return
        seen.add(owner.objgen)
        self._layers.apply(resources)
        self.has_patterns |= bool(_entries(resources, "/Pattern"))
        for name, font in _entries(resources, "/Font"):
            if not font.is_indirect:
                font = resources.Font[name] = self._pdf.make_indirect(font)
            if font.objgen not in self._doubtful_fonts:
                self.fonts.append(font)
                self._doubtful_fonts[font.objgen] = ""
                with suppress(*MALFORMED):  # PDFium has its own substitute for a damaged font
                    self._doubtful_fonts[font.objgen] = substitute(font)
            doubtful = self._doubtful_fonts[font.objgen]
            if doubtful and re.search(re.escape(Name(name).unparse()) + rb"\s+\S+\s+Tf", _contents(owner)):
                yield f"The font {doubtful[:40]} is not embedded, so its characters may be wrong or missing."
        for _, each in _entries(resources, "/XObject"):
            yield from self._prepare(each, seen)

    def _fill_from_xfa(self, field: Any, losses: list[str]) -> None:
        name = str(inherited(field, "/T", "")).partition("[")[0]
        values = self._xfa_values.get(name, [])
        if len(values) == 1 and values[0]:
            field.V = values[0]
        elif values and all(values):
            losses.append("One form field has its value only in the form's XFA data, and is left blank.")

    def _appearance(self, annotation: Any, losses: list[str]) -> tuple[pikepdf.Object, Matrix] | None:
        """Return the form that prints for an annotation, and the matrix that places it."""
        kind, flags = annotation.get("/Subtype"), int(annotation.get("/F", 0))
        if flags & _HIDDEN or not self._layers.prints(annotation.get("/OC")):
            return None
        if kind == "/Widget" and inherited(annotation, "/FT") in ("/Tx", "/Ch") and not text_of(annotation):
            self._fill_from_xfa(annotation, losses)
        stored, text = _stored_appearance(annotation), text_of(annotation)
        if kind in _NOT_MARKUPS and stored is None:
            return None
        if not flags & _PRINT:
            is_checked = annotation.get("/AS", "/Off") != "/Off"
            if kind not in _NOT_MARKUPS and (kind != "/Widget" or text or is_checked):
                losses.append(f"{_described(annotation)} is set not to print, and is left out.")
            return None
        if kind == "/Text" and text:
            losses.append(f"{_described(annotation)} prints only as an icon.")
        if kind == "/Widget" and inherited(annotation, "/FT") in ("/Tx", "/Ch") and text and stored is not None:
            # A program that fills a form may leave the old appearance for the viewer to replace.
            is_stale = self._form.get("/NeedAppearances") or not re.search(rb"T[jJ]|Do|['\"]", stored.read_bytes())
            stored = None if is_stale else stored
        if stored is None:
            if inherited(annotation, "/FT") == "/Btn" and "/N" in annotation.get("/AP", {}):
                return None  # a state with no appearance, such as a box that is not checked
            markup = Markup(annotation, self._form)
            drawn = markup.appearance(self._pdf)
            if markup.missing_characters:
                losses.append(f"{_described(annotation)} has characters that cannot be drawn, shown as ?.")
            return drawn, Matrix()
        stored.Subtype = Name.Form
        if "/Resources" not in stored and "/DR" in self._form:
            stored.Resources = self._form.DR
        box = Matrix(*map(float, stored.get("/Matrix", (1, 0, 0, 1, 0, 0)))).transform(Rectangle(stored.BBox))
        left, bottom, right, top = rect_of(annotation)
        if not (box.width and box.height):
            return None
        across, up = (right - left) / box.width, (top - bottom) / box.height
        return stored, Matrix(across, 0, 0, up, left - across * box.llx, bottom - up * box.lly)


def _stored_appearance(annotation: Any) -> Any:
    normal = annotation.get("/AP", {}).get("/N")
    if isinstance(normal, Dictionary):
        state = str(annotation.get("/AS", inherited(annotation, "/V", "/Off")))
        normal = normal.get(state if state.startswith("/") else f"/{state}")
    return normal if isinstance(normal, pikepdf.Stream) else None


def _entries(resources: Any, kind: str) -> list[tuple[str, Any]]:
    table = resources.get(kind)
    entries = table.items() if isinstance(table, Dictionary) else ()
    return [(name, each) for name, each in entries if isinstance(each, Dictionary | pikepdf.Stream)]


def _contents(owner: Any) -> bytes:
    streams = owner if isinstance(owner, pikepdf.Stream) else owner.get("/Contents", pikepdf.Array())
    return b"\n".join(
        each.read_bytes() for each in (list(streams) if isinstance(streams, pikepdf.Array) else [streams])
    )


def _described(annotation: Any) -> str:
    noun = {"/Widget": "form field", "/Text": "note", "/Stamp": "stamp", "/FileAttachment": "attached file"}
    name, text = noun.get(str(annotation.get("/Subtype")), "markup"), ""
    with suppress(*MALFORMED):
        text = " ".join(text_of(annotation).split())
    # The sheet repeats this, so it is limited to characters that every font has.
    text = "".join(each if each.isprintable() and each <= "ÿ" else "?" for each in text[:81])
    return f'The {name} "{text[:80]}{"…" * (len(text) > 80)}"' if text else f"One {name}"
