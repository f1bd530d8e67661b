"""A redrawn page, as plain data."""

from typing import NamedTuple

Point = tuple[float, float]


class Word(NamedTuple):
    """A word and three corners of its box, as fractions of the page from its lower left."""

    text: str
    start: Point  # the ends of its baseline
    end: Point
    top: Point  # above its start


class Raster(NamedTuple):
    data: bytes  # a JPEG, or deflated rows of samples
    width: int
    height: int
    channels: int  # 1 for gray, 3 for RGB
    bits: int = 8
    is_jpeg: bool = False
    alpha: "Raster | None" = None

    @property
    def unpacked_size(self) -> int:
        size = len(self.data) if self.is_jpeg else self.width * self.height * self.channels * self.bits // 8
        return size + (self.alpha.unpacked_size if self.alpha else 0)


class Transparency(NamedTuple):
    fill: float
    stroke: float
    multiplies: bool


Resource = str | Raster | Transparency  # a string is the operators that draw one glyph


class Drawing(NamedTuple):
    width: float  # in points
    height: float
    content: bytes  # deflated PDF operators, which name resource n as /Rn
    resources: tuple[Resource, ...]
    unpacked_size: int


class Page(NamedTuple):
    number: int  # in its PDF
    drawing: Drawing
    words: tuple[Word, ...]
    losses: tuple[str, ...]  # a sentence for each thing that is left out or may be wrong
