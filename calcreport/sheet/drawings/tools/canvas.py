"""An SVG canvas in points, with y downward. It keeps its labels clear of one another and inside its frame.

Points are complex numbers, so that moving and rotating them is plain arithmetic.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import Literal, NamedTuple

from calcreport.sheet.fonts import BOLD, SANS, text_width

PAGE_WIDTH = 516
TEXT_SIZE = 7.5
_LINE_HEIGHT = TEXT_SIZE + 0.5

Anchor = Literal["start", "middle", "end"]


class Pen(NamedTuple):
    color: str
    width: float
    dashes: str = ""


# Dark enough for a copier, and distinguished by weight rather than by color.
HEAVY = Pen("#000", 1.3)
OUTLINE = Pen("#000", 0.8)
THIN = Pen("#000", 0.4)
HIDDEN = Pen("#000", 0.5, "3 2")
CENTER = Pen("#000", 0.3, "7 2 1.5 2")
FAINT = Pen("#777", 0.5)
TEXTURE = Pen("#aaa", 0.35)
NO_PEN = Pen("none", 0)


class Area(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Sequence[complex]) -> "Area":
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return cls(min(xs), min(ys), max(xs), max(ys))

    @classmethod
    def centered(cls, center: complex, size: complex) -> "Area":
        low, high = center - size / 2, center + size / 2
        return cls(low.real, low.imag, high.real, high.imag)

    @property
    def corners(self) -> tuple[complex, complex]:
        return complex(self.left, self.top), complex(self.right, self.bottom)

    def overlaps(self, other: "Area") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )


class Canvas:
    def __init__(self, width: float, height: float, description: str) -> None:
        self.width, self.height, self._description = width, height, description
        self._shapes: list[str] = []
        self._labels: list[str] = []
        self.taken: list[Area] = []
        self._origin, self._direction = 0j, 1 + 0j

    @contextmanager
    def turned(self, origin: complex, direction: complex) -> Iterator[None]:
        """Draw the block's lines with zero at `origin`, and the real axis along the unit vector `direction`."""
        self._origin, self._direction = origin, direction
        yield
        self._origin, self._direction = 0j, 1 + 0j

    def lines(
        self, runs: Iterable[Sequence[complex]], pen: Pen = THIN, fill: str = "none", closed: bool = False
    ) -> None:
        """Draw several polylines as one path, which is much faster to print than a path for each."""
        if self._origin:
            runs = [[self._origin + point * self._direction for point in run] for run in runs]
        ending = "Z" if closed else ""
        path = "".join("M" + "L".join(f"{p.real:.2f} {p.imag:.2f}" for p in run) + ending for run in runs)
        if path:
            self._shapes.append(f'<path d="{path}" {_paint(pen, fill)}/>')

    def line(self, *points: complex, pen: Pen = THIN) -> None:
        self.lines([points], pen)

    def polygon(self, points: Sequence[complex], pen: Pen = OUTLINE, fill: str = "none") -> None:
        self.lines([points], pen, fill, closed=True)

    def circle(self, center: complex, radius: float, pen: Pen = OUTLINE, fill: str = "none") -> None:
        self._shapes.append(
            f'<circle cx="{center.real:.2f}" cy="{center.imag:.2f}" r="{radius:.2f}" {_paint(pen, fill)}/>'
        )

    def label(
        self, text: str, *places: complex, anchor: Anchor = "middle", bold: bool = False, backed: bool = False
    ) -> None:
        """Place text at the first free point of `places`, centered vertically. `backed` gives it a white background."""
        areas = (self._area(text, place, anchor, bold) for place in places)
        area = next(filter(self.is_free, areas), None) or self._area(text, places[0], anchor, bold)
        self.taken.append(area)
        if backed:
            size = f'width="{area.right - area.left:.2f}" height="{area.bottom - area.top:.2f}"'
            self._labels.append(f'<rect x="{area.left:.2f}" y="{area.top:.2f}" {size} fill="#fff"/>')
        weight = ' font-weight="700"' if bold else ""
        for number, line in enumerate(text.split("\n"), 1):
            x, y = (area.left + area.right - label_width(line, bold)) / 2, area.top + number * _LINE_HEIGHT - 1.6
            self._labels.append(f'<text x="{x:.2f}" y="{y:.2f}"{weight}>{escape(line)}</text>')

    def has_room(self, text: str, place: complex, anchor: Anchor = "middle") -> bool:
        return self.is_free(self._area(text, place, anchor, bold=False))

    def is_free(self, area: Area) -> bool:
        return not any(area.overlaps(other) for other in self.taken)

    def upright_label(self, text: str, center: complex) -> None:
        """Place text rotated to read up the page."""
        turn = f"translate({center.real:.2f} {center.imag + label_width(text) / 2:.2f}) rotate(-90)"
        self._labels.append(f'<text transform="{turn}">{escape(text)}</text>')

    def _area(self, text: str, place: complex, anchor: Anchor, bold: bool) -> Area:
        size = label_size(text, bold)
        width, height = size.real, size.imag
        left = place.real - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        left = max(0, min(left, self.width - width))
        top = max(0, min(place.imag - height / 2, self.height - height))
        return Area(left, top, left + width, top + height)

    def svg(self) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(self._description)}" '
            f'width="{self.width:.0f}pt" height="{self.height:.0f}pt" viewBox="0 0 {self.width:.0f} {self.height:.0f}" '
            f'font-family="{SANS.family}" font-size="{TEXT_SIZE}" stroke-linejoin="round">'
            f"{''.join(self._shapes)}{''.join(self._labels)}</svg>"
        )


def label_width(text: str, bold: bool = False) -> float:
    return TEXT_SIZE * text_width(text, BOLD if bold else SANS)


def label_size(text: str, bold: bool = False) -> complex:
    """Return the width and height of a label, which may have several lines."""
    lines = text.split("\n")
    return complex(max(label_width(line, bold) for line in lines) + 2, len(lines) * _LINE_HEIGHT)


def rectangle(corner: complex, opposite: complex) -> list[complex]:
    return [corner, complex(opposite.real, corner.imag), opposite, complex(corner.real, opposite.imag)]


def _paint(pen: Pen, fill: str) -> str:
    dashes = f' stroke-dasharray="{pen.dashes}"' if pen.dashes else ""
    return f'fill="{fill}" stroke="{pen.color}" stroke-width="{pen.width}"{dashes}'
