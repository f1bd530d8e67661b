"""Draws a beam on its supports, with its loads, reactions and dimensions, and a small section beside it."""

from collections.abc import Sequence
from itertools import pairwise

from calcreport.engine.lengths import length_text, span_text
from calcreport.figures.framing import Elevation, Support
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.annotations import dimension, with_separators
from calcreport.sheet.drawings.tools.canvas import (
    HEAVY,
    OUTLINE,
    PAGE_WIDTH,
    THIN,
    Canvas,
    label_size,
    label_width,
    rectangle,
)
from calcreport.sheet.drawings.tools.member_loads import MemberLoads
from calcreport.sheet.drawings.tools.rows import label_extent, row_count, stacked
from calcreport.units import System

_SECTION_WIDTH = 84
_MIN_HEIGHT = 62
_MARGIN = 24
_MAX_DEPTH, _MIN_DEPTH = 36, 4
_MIN_FILL = 0.6  # the share of the width that a stocky member takes, to leave room for its labels
_MAX_RISE = 30
_SUPPORT, _LINE, _CHAIN = 7, 8, 11  # the heights of a support, a line of text and a chain of dimensions


def draw(member: Elevation, system: System) -> str:
    elevation = ElevationView(member, system, PAGE_WIDTH - _SECTION_WIDTH)
    height = max(elevation.height, _MIN_HEIGHT)
    return elevation.svg(height) + _section(member, system, height)


class ElevationView:
    """The layout of one elevation, which is as high as its loads and labels need."""

    def __init__(self, member: Elevation, system: System, width: float) -> None:
        self._member, self._system, self._width = member, system, width
        depth = member.profile.butt or member.profile.depth
        filling = (width - 2 * _MARGIN) / member.length
        self._scale = max(min(filling, _MAX_DEPTH / depth), _MIN_FILL * filling)
        self._stretch = min(max(self._scale, _MIN_DEPTH / depth), _MAX_DEPTH / depth)
        self._left, self._right = ((width + side * member.length * self._scale) / 2 for side in (-1, 1))
        self._depth, self._rise = depth * self._stretch, min(member.slope * member.length * self._scale, _MAX_RISE)
        self._loads = MemberLoads(member, self._across, width)

        # On one line each if they fit, and otherwise with a line for each part.
        for separator in (" = ", "\n"):
            self._reactions = [_support_text(at, each, separator) for at, each in enumerate(member.supports, 1)]
            centers = [self._across(support.position) for support in member.supports]
            self._rows = stacked(label_extent(text, x, width) for text, x in zip(self._reactions, centers, strict=True))
            if row_count(self._rows) == 1:
                break
        self._row_height = max(label_size(text).imag if text else 0 for text in self._reactions)

        self._spans = sorted({0, member.length, *(support.position for support in member.supports)})
        loaded = [load.position for load in member.points]
        loaded += [end for load in member.spread for end in (load.start, load.end)]
        stations = sorted({round(each, 6) for each in (*self._spans, *loaded)})
        self._stations = stations if len(stations) > len(self._spans) else []
        self._narrow = [(text, x) for text, x, fits in self._dimensions(self._spans) if not fits]
        self._narrow_rows = stacked(label_extent(text, x, width) for text, x in self._narrow)

        self._to_dimensions = (
            _SUPPORT + 1 + self._row_height * row_count(self._rows) + _LINE * bool(member.profile.butt)
        )
        self._below = self._to_dimensions + _CHAIN * (1 + bool(self._stations)) + _LINE * row_count(self._narrow_rows)
        self.height = round(self._loads.height + self._rise + self._depth + self._below + _LINE + 3)

    def svg(self, height: float) -> str:
        canvas = Canvas(self._width, height, "Elevation of the beam, with its loads")
        soffit = height - _LINE - 2 - self._below  # at the left tip
        self._body(canvas, soffit)
        for support, text, row in zip(self._member.supports, self._reactions, self._rows, strict=True):
            foot = self._edge(support.position, soffit, support.notch)
            self._support(canvas, support, foot)
            if text:
                top = soffit + _SUPPORT + 1 + self._row_height * row
                canvas.line(foot + 1j * _SUPPORT * (support.kind == "bearing"), complex(foot.real, top))
                canvas.label(text, complex(foot.real, top + label_size(text).imag / 2), backed=True)
        top, slope = soffit - self._depth, self._rise / (self._right - self._left)
        self._loads.draw(canvas, top - self._rise, lambda x: top - slope * (x - self._left))
        level = soffit + self._to_dimensions + _CHAIN / 2
        for chain in filter(None, (self._stations, self._spans)):
            self._chain(canvas, chain, level)
            level += _CHAIN
        for (text, x), row in zip(self._narrow, self._narrow_rows, strict=True):
            canvas.label(text, complex(x, level - 2 + _LINE * row))
        canvas.label(self._caption(), complex(self._width / 2, height), bold=True)
        return canvas.svg()

    def _across(self, position: float) -> float:
        return self._left + position * self._scale

    def _edge(self, position: float, soffit: float, above: float = 0) -> complex:
        """Return the point that is `above` inches over the bottom edge, at a position along the member."""
        rise = self._rise * position / self._member.length
        return complex(self._across(position), soffit - rise - above * self._stretch)

    def _body(self, canvas: Canvas, soffit: float) -> None:
        profile, length = self._member.profile, self._member.length
        reach, bottom = 7 / self._scale, [(0.0, 0.0), (length, 0.0)]
        for support in (each for each in self._member.supports if each.notch):
            start, end = max(support.position - reach, 0), min(support.position + reach, length)
            bottom[-1:-1] = [(start, 0), (start, support.notch), (end, support.notch), (end, 0)]
        # A notch at a tip leaves no corner below it.
        cut = {position for position, above in bottom if above} & {0, length}
        corners = [(position, above) for position, above in bottom if above or position not in cut]
        corners += [(length, profile.butt or profile.depth), (0, profile.depth)]
        outline = [self._edge(position, soffit, above) for position, above in corners]
        canvas.polygon(outline, OUTLINE, parts.FILLS["wood"])
        flanges = [profile.depth - profile.flange, profile.tension_flange] if profile.shape == "i" else []
        canvas.lines([[self._edge(end, soffit, above) for end in (0, length)] for above in flanges], THIN)
        for x, diameter in ((self._left, profile.depth), (self._right, profile.butt)) if profile.butt else ():
            text = f"end {length_text(diameter, self._system)}"
            outward = max(label_width(text) + 4 - (self._right - self._left), 0) / 2 * (1 if x > self._left else -1)
            canvas.label(text, complex(x + outward, soffit + _SUPPORT + 5))

    def _support(self, canvas: Canvas, support: Support, foot: complex) -> None:
        if support.kind == "bearing":
            canvas.polygon([foot, foot + _SUPPORT * (0.6 + 1j), foot + _SUPPORT * (-0.6 + 1j)], OUTLINE, "#fff")
            return
        up = -1j * (self._depth - support.notch * self._stretch)
        inward = 1 if support.position < self._member.length / 2 else -1
        if min(support.position, self._member.length - support.position) * self._scale < 4:
            tip = complex(self._left if inward > 0 else self._right, foot.imag)
            canvas.polygon(rectangle(tip + up, tip - 6 * inward + 3j), OUTLINE, parts.METAL)
        canvas.line(foot + 0.85 * up + inward, foot + inward + 0.6j, foot + 7 * inward + 0.6j, pen=HEAVY)
        canvas.line(foot + 0.6 * up + inward, foot + 7 * inward, pen=OUTLINE)

    def _dimensions(self, stations: Sequence[float]) -> list[tuple[str, float, bool]]:
        """Return the text and the center of each space between stations, and whether the text fits in it."""
        texts = [(span_text(end - start, self._system), start, end) for start, end in pairwise(stations)]
        return [
            (text, self._across((a + b) / 2), label_width(text) + 6 < (b - a) * self._scale) for text, a, b in texts
        ]

    def _chain(self, canvas: Canvas, stations: Sequence[float], level: float) -> None:
        feet = [complex(self._across(station), level) for station in stations]
        canvas.lines([(feet[0], feet[-1]), *((foot - 4j, foot + 3j) for foot in feet)], THIN)
        canvas.lines([(foot - 1.8 + 1.8j, foot + 1.8 - 1.8j) for foot in feet], OUTLINE)
        for text, x, fits in self._dimensions(stations):
            if fits:
                canvas.label(text, complex(x, level), backed=True)

    def _caption(self) -> str:
        member = self._member
        is_flattened = self._rise < member.slope * member.length * self._scale
        remarks = [
            f"slope {12 * member.slope:.3g}:12{', drawn flatter' * is_flattened}" * bool(member.slope),
            "depth enlarged" * (self._stretch > self._scale),
            "depth reduced" * (self._stretch < self._scale),
            "not every load is labeled" * self._loads.is_abridged,
        ]
        caption = f"Elevation, {'; '.join(filter(None, remarks)) or 'to scale'}"
        text = f"{caption}: {member.name}" if member.name else caption
        while label_width(text, bold=True) > self._width - 4:
            text = f"{text[:-2]}…"
        return text


def _support_text(number: int, support: Support, separator: str) -> str:
    uplift = support.uplift and f"{support.uplift}{' uplift' if separator == ' = ' else ' up'}"
    lines = "\n".join(with_separators(line) for line in (support.reaction, uplift) if line)
    return lines and f"R{number}{separator}{lines}"


def _section(member: Elevation, system: System, height: float) -> str:
    canvas, profile = Canvas(_SECTION_WIDTH, height, "Cross section"), member.profile
    across, down = (length_text(size, system) for size in (profile.width, profile.depth))
    room = complex(_SECTION_WIDTH - label_width(down) - 16, min(height - 32, 44))
    size = complex(profile.width, profile.depth) * min(room.real / profile.width, room.imag / profile.depth)
    corner = complex(3 + (room.real - size.real) / 2, height - 13 - size.imag)
    for ply in range(member.plies):
        left = corner + size.real * ply / member.plies
        outline = rectangle(left, left + complex(size.real / member.plies, size.imag))
        parts.material(canvas, outline, "wood", None)
        canvas.polygon(outline, OUTLINE)
    dimension(canvas, corner, corner + size.real, -1j, 6, across)
    dimension(canvas, corner + size.real, corner + size, 1, 6, down)
    canvas.label("Section", complex(_SECTION_WIDTH / 2, height), bold=True)
    return canvas.svg()
