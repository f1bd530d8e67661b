"""Builds a small font of the drafting symbols that the text fonts lack."""

import io
import math
from functools import cache
from itertools import pairwise

from calcreport.sheet.fonts import Face

_Path = list[tuple[float, float]]
_EM, _PEN = 1000, 62


def _arc(x: float, y: float, radius: float, start: float = 0, end: float = 360) -> _Path:
    angles = (math.radians(start + (end - start) * step / 32) for step in range(33))
    return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


_DIAMETER: tuple[int, list[_Path]] = 700, [_arc(350, 300, 240), [(80, 0), (620, 600)]]
# Each symbol's width and pen strokes.
_SIGNS: dict[str, tuple[int, list[_Path]]] = {
    "⌀": _DIAMETER,
    "∅": _DIAMETER,
    "℄": (680, [_arc(290, 380, 210, 45, 315), [(310, 740), (310, -90), (630, -90)]]),
    "⅊": (
        700,
        [[(100, 80), (100, 660), *_arc(330, 510, 150, 90, -90), (100, 360)], [(290, 520), (290, -90), (640, -90)]],
    ),
    "∠": (720, [[(560, 600), (90, 30), (660, 30)]]),
    "∥": (440, [[(140, -90), (140, 690)], [(300, -90), (300, 690)]]),
    "⊥": (680, [[(70, 30), (610, 30)], [(340, 30), (340, 650)]]),
    "□": (700, [[(100, 30), (600, 30), (600, 530), (100, 530), (100, 30)]]),
    "∴": (600, [_arc(x, y, 28) for x, y in ((120, 60), (480, 60), (300, 420))]),
    "⁻": (320, [[(60, 620), (260, 620)]]),
}
SIGNS = frozenset(_SIGNS)


@cache
def signs_face() -> Face:
    from fontTools.fontBuilder import FontBuilder

    names = {sign: f"uni{ord(sign):04X}" for sign in _SIGNS}
    drawn: dict[str, tuple[int, list[_Path]]] = {".notdef": (500, []), "space": (200, [])}
    drawn |= {names[sign]: each for sign, each in _SIGNS.items()}
    builder = FontBuilder(_EM)
    builder.updateHead(created=2**32 - 1, modified=2**32 - 1)  # fixed, so that records are reproducible
    builder.font.recalcTimestamp = False
    builder.setupGlyphOrder(list(drawn))
    builder.setupCharacterMap({ord(" "): "space"} | {ord(sign): name for sign, name in names.items()})
    builder.setupGlyf({name: _glyph(strokes) for name, (_, strokes) in drawn.items()})
    glyphs = builder.font["glyf"]
    builder.setupHorizontalMetrics({name: (each[0], getattr(glyphs[name], "xMin", 0)) for name, each in drawn.items()})
    builder.setupHorizontalHeader(ascent=900, descent=-250)
    builder.setupNameTable({"familyName": "Sheet Signs", "styleName": "Regular", "psName": "SheetSigns"})
    builder.setupOS2(sTypoAscender=900, sTypoDescender=-250, usWinAscent=900, usWinDescent=250, fsType=0)
    builder.setupPost()
    file = io.BytesIO()
    builder.save(file)
    return Face("Sheet Signs", 400, "normal", "", "signs", file.getvalue())


def _glyph(strokes: list[_Path]) -> object:
    """Outline each segment of a stroke as a rectangle. All wind the same way, so overlaps stay filled."""
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    pen = TTGlyphPen(None)
    for (x0, y0), (x1, y1) in (piece for stroke in strokes for piece in pairwise(stroke)):
        scale = _PEN / 2 / math.hypot(x1 - x0, y1 - y0)
        u, v = (x1 - x0) * scale, (y1 - y0) * scale
        x0, y0, x1, y1 = x0 - u / 2, y0 - v / 2, x1 + u / 2, y1 + v / 2
        first, *others = (
            (round(x), round(y)) for x, y in ((x0 - v, y0 + u), (x1 - v, y1 + u), (x1 + v, y1 - u), (x0 + v, y0 - u))
        )
        pen.moveTo(first)
        for corner in others:
            pen.lineTo(corner)
        pen.closePath()
    return pen.glyph()
