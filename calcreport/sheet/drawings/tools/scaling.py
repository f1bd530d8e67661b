"""Finds the largest scale at which a drawing fits its frame, with all its labels and dimensions."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from calcreport.sheet.drawings.tools.canvas import OUTLINE, THIN, Area, Canvas, Pen

_UNBOUNDED = 1e5  # points
_ATTEMPTS = 12


class View(NamedTuple):
    """Maps a point in inches, already the right way up, to the page."""

    origin: complex
    scale: float

    def __call__(self, point: complex) -> complex:
        return self.origin + point * self.scale


class _Trial(Canvas):
    """A canvas that only records where it is drawn on."""

    def __init__(self) -> None:
        super().__init__(_UNBOUNDED, _UNBOUNDED, "")
        self._points: list[complex] = []

    def lines(
        self, runs: Iterable[Sequence[complex]], pen: Pen = THIN, fill: str = "none", closed: bool = False
    ) -> None:
        self._points += [self._origin + point * self._direction for run in runs for point in run]

    def circle(self, center: complex, radius: float, pen: Pen = OUTLINE, fill: str = "none") -> None:
        self._points += [center - radius * (1 + 1j), center + radius * (1 + 1j)]

    def bounds(self) -> Area:
        return Area.around([*self._points, *(corner for area in self.taken for corner in area.corners)])


def draw_to_fit(canvas: Canvas, bottom: float, size: complex, paint: Callable[[Canvas, View], None]) -> None:
    """Center a drawing above `bottom`. `size` is its extent in inches, without labels and dimensions."""
    room, far = complex(canvas.width - 10, bottom - 2), complex(_UNBOUNDED, _UNBOUNDED) / 2
    scale = 0.7 * min(room.real / size.real, room.imag / size.imag)
    for attempt in range(1, _ATTEMPTS + 1):
        paint(trial := _Trial(), View(far, scale))
        low, high = trial.bounds().corners
        spare = room - (high - low)
        change = min(spare.real / size.real, spare.imag / size.imag)
        if attempt == _ATTEMPTS or (change >= 0 and (attempt > 2 or change < 0.05 * scale)):
            break
        scale = max((scale + change) * (1 - 0.01 * attempt), 0.6 * scale)
    paint(canvas, View(far - (low + high) / 2 + room / 2 + 5 + 1j, scale))
