"""Drawing the markups and form fields that a PDF describes, but has no stored appearance for."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcreport.spec.files.pdf.page import Point
from calcreport.spec.files.pdf.pdfium import helvetica_widths

_MULTILINE, _PASSWORD, _RADIO, _PUSH_BUTTON, _COMB = 1 << 12, 1 << 13, 1 << 15, 1 << 16, 1 << 24  # a field's flags
_LEADING, _PADDING, _MIN_SIZE = 1.15, 2, 3
_KAPPA = 0.5523  # the control point of a quarter circle


def inherited(field: Any, key: str, default: Any = None) -> Any:
    """Return an entry of a form field, or of its nearest parent that has one."""
    for _ in range(32):
        if not isinstance(field, Dictionary):
            break
        if key in field:
            return field[key]
        field = field.get("/Parent")
    return default


def rect_of(annotation: Any) -> tuple[float, float, float, float]:
    x1, y1, x2, y2 = map(float, annotation.Rect)
    return min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)


def text_of(annotation: Any) -> str:
    """Return a field's value or a markup's comment."""
    if annotation.get("/Subtype") != "/Widget":
        rich = re.sub(r"<[^>]*>", "", re.sub(r"</p>|<br */?>", "\n", _text(annotation.get("/RC"))))
        return _text(annotation.get("/Contents")) or rich.strip()
    value = inherited(annotation, "/V")
    labels = {_text(each[0]): _text(each[1]) for each in inherited(annotation, "/Opt", ()) if isinstance(each, Array)}
    text = "\n".join(
        labels.get(each, each) for each in map(_text, list(value) if isinstance(value, Array) else [value])
    )
    return "*" * len(text) if int(inherited(annotation, "/Ff", 0)) & _PASSWORD else text


def _text(value: Any) -> str:
    if isinstance(value, pikepdf.Stream):
        value = pikepdf.String(value.read_bytes())
    return str(value) if isinstance(value, pikepdf.String | int) else ""


class Markup:
    """Draws one annotation in its page's coordinates."""

    def __init__(self, annotation: Any, form: Any) -> None:
        self._annotation, self._form = annotation, form
        self._rect = rect_of(annotation)
        self._style = annotation.get("/BS", {})
        self._width = float(self._style.get("/W", annotation.get("/Border", (0, 0, 1))[2]))
        self.missing_characters = ""

    def appearance(self, pdf: pikepdf.Pdf) -> pikepdf.Object:
        """Return a form XObject. Raises NotImplementedError for a kind of annotation that cannot be drawn."""
        annotation = self._annotation
        kind, opacity = str(annotation.Subtype)[1:], annotation.get("/CA", 1)
        dashes = _numbers(self._style.get("/D", [3])) if self._style.get("/S") == "/D" else ""
        colors = f"{_color(annotation.get('/C')).upper()} {_color(annotation.get('/IC'))}"
        content = " ".join([f"/State gs {self._width:.3f} w [{dashes}] 0 d {colors}", *self._draw(kind)])
        state = Dictionary(CA=opacity, ca=opacity, BM=Name.Multiply if kind == "Highlight" else Name.Normal)
        font = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica, Encoding=Name.WinAnsiEncoding)
        resources = Dictionary(ExtGState=Dictionary(State=state), Font=Dictionary(Text=pdf.make_indirect(font)))
        everywhere = [-30000, -30000, 30000, 30000]
        return pdf.make_stream(content.encode(), Subtype=Name.Form, BBox=everywhere, Resources=resources)

    def _draw(self, kind: str) -> Iterator[str]:
        annotation, (left, bottom, right, top) = self._annotation, self._rect
        paint = _paint(bool(_color(annotation.get("/IC"))), self._width > 0)
        match kind:
            case "Line":
                yield from self._dimension(_points(annotation.L))
            case "PolyLine":
                yield from self._line(_points(annotation.Vertices))
            case "Polygon":
                yield f"{_path(_points(annotation.Vertices))} h {paint}"
            case "Ink":
                yield from (f"1 J 1 j {_path(_points(stroke))} S" for stroke in annotation.InkList)
            case "Square" | "Redact":
                yield f"{self._box()} {paint if kind == 'Square' else 'S'}"
            case "Circle":
                yield f"{_ellipse(*self._inner(self._width / 2))} {paint}"
            case "Highlight" | "Underline" | "Squiggly" | "StrikeOut":
                yield from self._text_marks(kind)
            case "Caret":
                yield f"{_path([(left, bottom), ((left + right) / 2, top), (right, bottom)])} S"
            case "Text":
                yield f"0 G {_color(annotation.get('/C')) or '1 1 0 rg'} {left:.3f} {top - 16:.3f} 16 16 re B"
            case "FreeText":
                yield from self._callout()
            case "Stamp":
                words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", str(annotation.Name)[1:]).upper()
                yield f"1 0 0 RG {self._box()} S"
                yield from self._text(words, "0 Tf 1 0 0 rg", align=1)
            case "Widget":
                yield from self._field()
            case _:
                raise NotImplementedError(kind)

    def _inner(self, inset: float = 0) -> tuple[float, float, float, float]:
        left, bottom, right, top = self._rect
        margins = [float(each) + inset for each in self._annotation.get("/RD", (0, 0, 0, 0))]
        return left + margins[0], bottom + margins[1], right - margins[2], top - margins[3]

    def _box(self) -> str:
        left, bottom, right, top = self._inner(self._width / 2)
        return f"{_numbers([left, bottom, right - left, top - bottom])} re"

    def _line(self, points: list[Point]) -> Iterator[str]:
        yield f"{_path(points)} S"
        endings = self._annotation.get("/LE", Array())
        ends = (points[0], points[1]), (points[-1], points[-2])
        for ending, (tip, tail) in zip(list(endings) if isinstance(endings, Array) else [endings], ends, strict=False):
            size, paint = 3 * max(self._width, 1), "b" if _color(self._annotation.get("/IC")) else "s"
            back = -2 * size if str(ending).startswith("/R") else 2 * size
            arrow = _path([(back, size), (0, 0), (back, -size)])
            shape = {
                "OpenArrow": f"{arrow} S",
                "ClosedArrow": f"{arrow} {paint}",
                "Circle": f"{_ellipse(-size, -size, size, size)} {paint}",
                "Square": f"{_numbers([-size, -size, 2 * size, 2 * size])} re {paint}",
                "Diamond": f"{_path([(-size, 0), (0, size), (size, 0), (0, -size)])} {paint}",
                "Butt": f"{_path([(0, -size), (0, size)])} S",
                "Slash": f"{_path([(-size / 2, -size), (size / 2, size)])} S",
            }.get(str(ending).lstrip("/R"), "")
            yield f"q {_along(tip, tail)} [] 0 d {shape} Q"

    def _dimension(self, points: list[Point]) -> Iterator[str]:
        """Draw a line, with its extension lines and caption if it is a measurement."""
        annotation, length = self._annotation, math.dist(*points)
        offset = float(annotation.get("/LL", 0))
        yield f"{_along(*points)} {_path([(0, 0), (0, offset)])} {_path([(length, 0), (length, offset)])} S"
        yield from self._line([(0, offset), (length, offset)])
        if annotation.get("/Cap"):
            text = self._printable(" ".join(text_of(annotation).split()))
            yield _color(annotation.get("/C")) or "0 g"
            yield _show(text, 9, (length - 9 * _text_width(text)) / 2, offset + 3)

    def _text_marks(self, kind: str) -> Iterator[str]:
        left, bottom, right, top = self._rect
        corners = _points(self._annotation.get("/QuadPoints", (left, top, right, top, left, bottom, right, bottom)))
        for at in range(0, len(corners), 4):
            top_left, top_right, low_left, low_right = corners[at : at + 4]
            if kind == "Highlight":
                color = _color(self._annotation.get("/C")) or "1 1 0 rg"
                yield f"{color} {_path([top_left, top_right, low_right, low_left])} f"
            else:
                share, sides = 0.45 if kind == "StrikeOut" else 0.08, ((low_left, top_left), (low_right, top_right))
                yield f"1 w {_path([(x + share * (u - x), y + share * (v - y)) for (x, y), (u, v) in sides])} S"

    def _callout(self) -> Iterator[str]:
        annotation = self._annotation
        style, background = _text(annotation.get("/DA")), _color(annotation.get("/C"))
        yield f"{_text_color(style).upper()} {background} {self._box()} {_paint(bool(background), self._width > 0)}"
        if "/CL" in annotation:
            yield from self._line(_points(annotation.CL))
        align, turn = int(annotation.get("/Q", 0)), int(annotation.get("/Rotate", 0))
        yield from self._text(text_of(annotation), style or "10 Tf", align, wraps=True, turn=turn)

    def _field(self) -> Iterator[str]:
        field, looks = self._annotation, self._annotation.get("/MK", {})
        background, border = _color(looks.get("/BG")), _color(looks.get("/BC")).upper()
        yield f"{background} {border} {self._box()} {_paint(bool(background), bool(border) and self._width > 0)}"
        flags, style = int(inherited(field, "/Ff", 0)), _text(inherited(field, "/DA", self._form.get("/DA")))
        if inherited(field, "/FT") != "/Btn":
            align, turn = int(inherited(field, "/Q", self._form.get("/Q", 0))), int(looks.get("/R", 0))
            cells = int(inherited(field, "/MaxLen", 0)) if flags & _COMB else 0
            text = text_of(field)
            yield from self._text(text, style, align, bool(flags & _MULTILINE) or "\n" in text, turn, cells)
        elif flags & _PUSH_BUTTON:
            yield from self._text(_text(looks.get("/CA")), style, align=1)
        elif str(field.get("/AS", inherited(field, "/V", "/Off"))) not in ("/Off", "Off", ""):
            if flags & _RADIO and "/AS" not in field:  # nothing says which of the group is chosen
                raise NotImplementedError("radio button")
            left, bottom, right, top = self._rect
            check = ((0.2, 0.5), (0.4, 0.25), (0.8, 0.8))
            yield f"0 G 1.5 w {_path([(left + u * (right - left), bottom + v * (top - bottom)) for u, v in check])} S"

    def _text(
        self, text: str, style: str, align: int, wraps: bool = False, turn: int = 0, cells: int = 0
    ) -> Iterator[str]:
        """Draw text in the annotation's box, reduced until all of it fits."""
        left, bottom, right, top = self._inner()
        width, height = (top - bottom, right - left) if turn % 180 else (right - left, top - bottom)
        x, y = (left + right) / 2, (bottom + top) / 2
        toward = x + math.cos(math.radians(turn)), y + math.sin(math.radians(turn))
        yield f"{_along((x, y), toward)} 1 0 0 1 {_numbers([-width / 2, -height / 2])} cm {_text_color(style)}"
        paragraphs = [self._printable(line) for line in text.expandtabs(4).splitlines()]
        stated, room = re.search(r"(\d*\.?\d+)\s+Tf", style), width - 2 * _PADDING
        size = min((stated and float(stated[1])) or (12 if wraps else 0.7 * height), height, 200)
        while True:
            lines = [line for each in paragraphs for line in _wrapped(each, room / size)] if wraps else paragraphs
            is_short = len(lines) == 1 or len(lines) * size * _LEADING <= height
            if size <= _MIN_SIZE or (is_short and all(size * _text_width(line) <= room for line in lines)):
                break
            size *= 0.93
        first = height - size * 0.95 if wraps else height / 2 - size * 0.35
        for at, line in enumerate(lines):
            y = first - at * size * _LEADING
            if len(line) <= cells:
                for cell, letter in enumerate(line):
                    yield _show(letter, size, (cell + 0.5) * width / cells - size * _text_width(letter) / 2, y)
            else:
                yield _show(line, size, _PADDING + align / 2 * (room - size * _text_width(line)), y)

    def _printable(self, text: str) -> str:
        known = helvetica_widths()
        text = text.translate(_EQUIVALENTS)
        self.missing_characters += "".join(each for each in text if each not in known)
        return "".join(each if each in known else "?" for each in text)


_EQUIVALENTS = str.maketrans(
    {"≤": "<=", "≥": ">=", "⌀": "Ø", "∅": "Ø", "−": "-", "‑": "-", "′": "'", "″": '"', "⁄": "/"}
    | {"⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
)


def _numbers(numbers: Any) -> str:
    return " ".join(f"{float(number):.4f}" for number in numbers)


def _points(numbers: Any) -> list[Point]:
    values = [float(number) for number in numbers]
    return list(zip(values[::2], values[1::2], strict=True))


def _path(points: Sequence[Point]) -> str:
    return " ".join(f"{_numbers(point)} {'l' if at else 'm'}" for at, point in enumerate(points))


def _ellipse(left: float, bottom: float, right: float, top: float) -> str:
    x, y, across, up = (left + right) / 2, (bottom + top) / 2, (right - left) / 2, (top - bottom) / 2
    quarter, curves = [(1.0, _KAPPA), (_KAPPA, 1.0), (0.0, 1.0)], []
    for _ in range(4):
        curves.append(" ".join(_numbers([x + u * across, y + v * up]) for u, v in quarter) + " c")
        quarter = [(-v, u) for u, v in quarter]
    return f"{_numbers([right, y])} m {' '.join(curves)} h"


def _along(origin: Point, toward: Point) -> str:
    """Return the operator that moves the origin to one point, and turns the x axis toward another."""
    angle = math.atan2(toward[1] - origin[1], toward[0] - origin[0])
    return f"{_numbers([math.cos(angle), math.sin(angle), -math.sin(angle), math.cos(angle), *origin])} cm"


def _paint(fills: bool, strokes: bool) -> str:
    return ("B" if strokes else "f") if fills else ("S" if strokes else "n")


def _color(components: Any) -> str:
    """Return the operator that sets a fill color, or an empty string for none. In upper case it sets the stroke's."""
    operator = {1: "g", 3: "rg", 4: "k"}.get(len(components or ()))
    return f"{_numbers(components)} {operator}" if operator else ""


def _text_color(style: str) -> str:
    found = re.search(r"((?:[\d.]+\s+){4}k|(?:[\d.]+\s+){3}rg|[\d.]+\s+g)\b", style)
    return found[0] if found else "0 g"


def _text_width(text: str) -> float:
    return sum(map(helvetica_widths().__getitem__, text))


def _wrapped(text: str, width: float) -> list[str]:
    lines: list[str] = []
    for word in text.split(" "):
        if lines and _text_width(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _show(text: str, size: float, x: float, y: float) -> str:
    return f"BT /Text {size:.3f} Tf {_numbers([x, y])} Td <{text.encode('cp1252').hex()}> Tj ET"
