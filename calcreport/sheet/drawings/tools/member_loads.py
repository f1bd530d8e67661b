"""Draws the loads above a member: spread loads as stacked bands, and concentrated loads as arrows."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from calcreport.figures.framing import Elevation, SpreadLoad
from calcreport.figures.member import PointLoad
from calcreport.sheet.drawings.tools.annotations import arrow, with_separators
from calcreport.sheet.drawings.tools.canvas import OUTLINE, THIN, Area, Canvas, label_size
from calcreport.sheet.drawings.tools.rows import Extent, label_extent, row_count, stacked

_BAND, _LINE, _STEM = 12, 8.5, 11  # the heights of a band, of a label and of an arrow above the bands
_MAX_BANDS, _MAX_LINES = 6, 4
_MIN_ARROW_SPACING = 9
_MAX_POINT_LABEL = 170


class _Band(NamedTuple):
    left: float
    right: float
    ends: tuple[float, float]  # the intensity at each end, as a signed share of the larger
    text: str
    text_at: float  # the center of a label that does not fit inside the band, or else 0

    def extent(self, width: float) -> Extent:
        low, high = label_extent(self.text, self.text_at, width) if self.text_at else (self.left, self.right)
        return min(low, self.left), max(high, self.right)


class _Cluster(NamedTuple):
    """Concentrated loads that are too close together to label separately."""

    loads: Sequence[PointLoad]
    center: float
    text: str


class MemberLoads:
    """The layout of a member's loads. `across` gives the canvas's x at a position along the member."""

    def __init__(self, member: Elevation, across: Callable[[float], float], width: float) -> None:
        self._across, self._moving = across, member.moving
        self._bands = [_band(loads, across, width) for loads in _alike(member.spread)]
        rows = stacked(band.extent(width) for band in self._bands)
        self.is_abridged = row_count(rows) > _MAX_BANDS
        if self.is_abridged:
            self._bands = [band._replace(text="", text_at=0) for band in self._bands]
            rows = stacked(band.extent(width) for band in self._bands)
        self._band_rows = [min(row, _MAX_BANDS - 1) for row in rows]

        self._clusters = list(_clusters(member.points, across))
        if moving := member.moving:
            text = f"{with_separators(moving.label)}, moving"
            self._clusters.insert(0, _Cluster((), across(moving.position), text))
        self._lines = stacked(label_extent(each.text, each.center, width) for each in self._clusters)
        self.is_abridged |= row_count(self._lines) > _MAX_LINES
        self._bands_height = _BAND * row_count(self._band_rows)
        self._stem = max(self._bands_height + _STEM, 20) if self._clusters else self._bands_height
        self.height = self._stem + _LINE * min(row_count(self._lines), _MAX_LINES) + 1

    def draw(self, canvas: Canvas, base: float, top_at: Callable[[float], float]) -> None:
        """Draw the loads upward from the level `base`. `top_at` gives the member's top edge at an x."""
        tail = base - self._stem
        for cluster, line in zip(self._clusters, self._lines, strict=True):
            for x, is_upward in {(self._across(load.position), load.is_upward): None for load in cluster.loads}:
                ends = complex(x, tail), complex(x, top_at(x) - 0.5)
                arrow(canvas, *(ends[::-1] if is_upward else ends))
                canvas.taken.append(Area(x - 2, tail + 1, x + 2, base))
            if line < _MAX_LINES:
                foot = complex(cluster.center, tail - _LINE * line)
                canvas.line(complex(cluster.center, tail), foot)
                canvas.label(cluster.text, foot - 4.5j, backed=True)
        if self._moving:
            _wheel(canvas, complex(self._across(self._moving.position), base - self._bands_height), tail)
        for band, row in zip(self._bands, self._band_rows, strict=True):
            _draw_band(canvas, band, base - _BAND * row - 0.5)


def _alike(loads: Iterable[SpreadLoad]) -> Iterable[list[SpreadLoad]]:
    """Group the loads that have one extent and one shape, the longest first."""
    groups: dict[tuple[float, ...], list[SpreadLoad]] = {}
    for load in sorted(loads, key=lambda load: load.start - load.end):
        groups.setdefault(tuple(round(each, 3) for each in (load.start, load.end, *_shares(load))), []).append(load)
    return groups.values()


def _shares(load: SpreadLoad) -> tuple[float, float]:
    larger = max(abs(load.at_start), abs(load.at_end))
    return (load.at_start / larger, load.at_end / larger) if larger else (1, 1)


def _band(loads: Sequence[SpreadLoad], across: Callable[[float], float], width: float) -> _Band:
    left, right = across(loads[0].start), across(loads[0].end)
    text = _joined([load.label for load in loads], 0.9 * width)
    size = label_size(text).real
    beside = (x for x in (right + 2 + size / 2, left - 2 - size / 2) if size / 2 <= x <= width - size / 2)
    text_at = 0 if size + 8 < right - left else next(beside, (left + right) / 2)
    return _Band(left, right, _shares(loads[0]), text, text_at)


def _joined(labels: Sequence[str], room: float) -> str:
    text = ", ".join(map(with_separators, labels))
    return text if len(labels) == 1 or label_size(text).real <= room else f"{len(labels)} loads"


def _clusters(points: Iterable[PointLoad], across: Callable[[float], float]) -> Iterable[_Cluster]:
    groups: list[list[PointLoad]] = []
    for load in sorted(points, key=lambda load: load.position):
        if groups and across(load.position) - across(groups[-1][-1].position) < _MIN_ARROW_SPACING:
            groups[-1].append(load)
        else:
            groups.append([load])
    for group in groups:
        first, last = group[0].position, group[-1].position
        text = _joined([load.label for load in group], _MAX_POINT_LABEL if first == last else 0)
        yield _Cluster(group, across((first + last) / 2), text)


def _draw_band(canvas: Canvas, band: _Band, base: float) -> None:
    count = max(1, round((band.right - band.left) / 14))
    edge = []
    for step in range(count + 1):
        share = band.ends[0] + (band.ends[1] - band.ends[0]) * step / count
        foot = complex(band.left + (band.right - band.left) * step / count, base)
        edge.append(foot - 1j * (_BAND - 1.5) * abs(share))
        if abs(share) > 0.3:
            arrow(canvas, *((edge[-1], foot) if share > 0 else (foot, edge[-1])), THIN, 3)
    canvas.polygon([complex(band.left, base), *edge, complex(band.right, base)], THIN)
    if band.text:
        half, middle = label_size(band.text).real / 2 + 4, (band.left + band.right) / 2
        # In a tapered band, the label hides least at the deep end.
        aim = middle + (band.right - band.left) * (abs(band.ends[1]) - abs(band.ends[0])) / 3
        inside = sorted(range(int(band.left + half), int(band.right - half) + 1, 4), key=lambda x: abs(x - aim))
        places: Sequence[float] = [band.text_at] if band.text_at else inside or [middle]
        canvas.label(band.text, *(complex(x, base - 5) for x in places), backed=True)


def _wheel(canvas: Canvas, foot: complex, tail: float) -> None:
    canvas.circle(foot - 3j, 3, OUTLINE, "#fff")
    for direction in (-1, 1):
        arrow(canvas, foot - 3j + 4 * direction, foot - 3j + 13 * direction, THIN, 3.5)
    arrow(canvas, complex(foot.real, tail), foot - 6j, size=5)
