"""Draws a member's envelopes of shear, moment and deflection, with their peaks labeled."""

from collections.abc import Callable

from calcreport.figures.framing import Envelope, Envelopes, Peak
from calcreport.sheet.drawings.tools.annotations import with_separators
from calcreport.sheet.drawings.tools.canvas import FAINT, OUTLINE, PAGE_WIDTH, THIN, Canvas, label_size
from calcreport.units import System

_MAX_SUPPORTS_ABREAST = 3  # with more, each envelope takes the width of the page
_PLOT, _LINE = 28, 9  # the heights of a curve and of a label
_MARGIN, _TITLE_WIDTH = 10, 50
_FILL = "#e4e4e4"


def draw(figure: Envelopes, system: System) -> str:
    is_abreast = len(figure.supports) <= _MAX_SUPPORTS_ABREAST
    # The views must not add up to more than the line, or the last would wrap.
    width = (PAGE_WIDTH - 1) // len(figure.envelopes) if is_abreast else PAGE_WIDTH
    return "".join(_view(figure, envelope, width, is_abreast) for envelope in figure.envelopes)


def _view(figure: Envelopes, envelope: Envelope, width: float, is_abreast: bool) -> str:
    height = _PLOT + _LINE * (2 + is_abreast) + 2
    canvas = Canvas(width, height, f"Envelope of {envelope.title.lower()}")
    if is_abreast:
        canvas.label(envelope.title, complex(width / 2, height), bold=True)
    else:
        canvas.label(envelope.title.replace(" ", "\n"), complex(0, height / 2), anchor="start", bold=True)
    left = _MARGIN if is_abreast else _TITLE_WIDTH
    down = 1 if envelope.is_positive_down else -1
    values = [0, *(value for _, *both in envelope.stations for value in both), *(peak.value for peak in envelope.peaks)]
    top, bottom = min(down * value for value in values), max(down * value for value in values)

    def point(position: float, value: float) -> complex:
        y = (down * value - top) / (bottom - top) if bottom > top else 0.5
        return complex(left + position / figure.length * (width - _MARGIN - left), _LINE + 1 + y * _PLOT)

    lows, highs = ([point(station[0], station[at]) for station in envelope.stations] for at in (1, 2))
    # The shading reaches the axis, even where every case has one sign.
    outer = [point(x, max(high, 0)) for x, _, high in envelope.stations]
    outer += [point(x, min(low, 0)) for x, low, _ in reversed(envelope.stations)]
    axis = point(0, 0), point(figure.length, 0)
    canvas.polygon(outer or axis, OUTLINE, _FILL)
    canvas.lines([lows, highs], FAINT)
    canvas.polygon(outer or axis, OUTLINE)
    canvas.line(*axis, pen=THIN)
    for foot in (point(position, 0) for position in figure.supports):
        canvas.polygon([foot, foot + 2.4 + 4j, foot - 2.4 + 4j], THIN, "#000")
    _label_peaks(canvas, envelope, point, outer)
    return canvas.svg()


def _label_peaks(
    canvas: Canvas, envelope: Envelope, point: Callable[[float, float], complex], outline: list[complex]
) -> None:
    """Label the peaks, the largest first. Each label stands clear of the curve, or is left out."""
    for peak in sorted((peak for peak in envelope.peaks if peak.value), key=_size, reverse=True):
        text, at = with_separators(peak.label), point(peak.position, peak.value)
        half, is_above = label_size(text).real / 2, at.imag < point(0, 0).imag
        x = max(half, min(at.real, canvas.width - half))
        beside = [at.imag, *(each.imag for each in outline if abs(each.real - x) < half)]
        place = complex(x, min(beside) - 5.5 if is_above else max(beside) + 5.5)
        if canvas.has_room(text, place):
            canvas.circle(at, 1.1, THIN, "#000")
            canvas.label(text, place)


def _size(peak: Peak) -> float:
    return abs(peak.value)
