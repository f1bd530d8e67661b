"""Draws a beam's section, and its elevation under the governing load case."""

from itertools import pairwise

from calcreport.engine.lengths import length_text, span_text
from calcreport.figures.member import Beam, Loading, PointLoad
from calcreport.sheet.drawings.tools import parts, profile
from calcreport.sheet.drawings.tools.annotations import LEVEL, arrow, dimension, load_text
from calcreport.sheet.drawings.tools.canvas import OUTLINE, PAGE_WIDTH, THIN, Area, Canvas, label_width
from calcreport.units import System

_HEIGHT = 118
_WIDTH = PAGE_WIDTH - profile.WIDTH
_MARGIN = 24
_MAX_DEPTH, _MIN_DEPTH = 44, 2.5
_SUPPORT = 8
_MIN_LABEL_SPACING = 16
_MAX_NAME_LENGTH = 36


def draw(beam: Beam, system: System) -> str:
    if not beam.span:
        return profile.draw_profile(beam.profile, system, _HEIGHT)
    depth = beam.profile.butt or beam.profile.depth
    scale = min((_WIDTH - 2 * _MARGIN) / beam.span, _MAX_DEPTH / depth)
    # Concentrated loads need room above the beam for their arrows and labels.
    height = _HEIGHT + (round(depth * scale) if beam.loading.points or beam.loading.moving else 0)
    return profile.draw_profile(beam.profile, system, height) + _elevation(beam, beam.span, scale, height, system)


def _elevation(beam: Beam, span: float, scale: float, height: float, system: System) -> str:
    canvas = Canvas(_WIDTH, height, "Elevation of the beam, with its loads")
    shape, loading = beam.profile, beam.loading
    stretch = max(scale, _MIN_DEPTH / (shape.butt or shape.depth))
    left, right = (_WIDTH - span * scale) / 2, (_WIDTH + span * scale) / 2
    soffit = height - 34 - LEVEL * bool(loading.points) - _SUPPORT
    near, far = (soffit - depth * stretch for depth in (shape.depth, shape.butt or shape.depth))

    outline = [complex(left, near), complex(right, far), complex(right, soffit), complex(left, soffit)]
    parts.material(canvas, outline, "wood", 1)
    canvas.polygon(outline, OUTLINE)
    flanges = [near + shape.flange * stretch, soffit - shape.tension_flange * stretch] if shape.shape == "i" else []
    canvas.lines([(complex(left, y), complex(right, y)) for y in flanges], THIN)
    for x in (left, right):
        foot = complex(x, soffit)
        canvas.polygon([foot, foot + _SUPPORT * (0.6 + 1j), foot + _SUPPORT * (-0.6 + 1j)], OUTLINE)
    if shape.butt:
        for x, diameter, direction in ((left, shape.depth, -1), (right, shape.butt, 1)):
            away = direction if right - left < 150 else -direction
            place = complex(x + away * 9, soffit + 6)
            canvas.label(f"end {length_text(diameter, system)}", place, anchor="start" if away > 0 else "end")

    _loads(canvas, loading, left, right, min(near, far), scale)
    _dimensions(canvas, loading, span, complex(left, soffit + _SUPPORT), scale, system)
    name = loading.name if len(loading.name) <= _MAX_NAME_LENGTH else f"{loading.name[: _MAX_NAME_LENGTH - 1]}…"
    caption = "Elevation, to scale" if stretch == scale else "Elevation, depth enlarged"
    caption += f": {name}" if name else ""
    canvas.label(caption, complex(_WIDTH / 2, height), bold=True)
    return canvas.svg()


def _loads(canvas: Canvas, loading: Loading, left: float, right: float, top: float, scale: float) -> None:
    """Draw the uniform load on the beam, and the concentrated loads above it."""
    base = top - 1
    if loading.uniform:
        count = max(1, round((right - left) / 14))
        for step in range(count + 1):
            x = left + (right - left) * step / count
            arrow(canvas, complex(x, top - 12), complex(x, top - 1), THIN, 3.5)
        canvas.line(complex(left, top - 12), complex(right, top - 12))
        base = top - 12

    def tip(load: PointLoad) -> complex:
        return complex(left + load.position * scale, base)

    for load in loading.points:
        arrow(canvas, tip(load) - 20j, tip(load))
        canvas.taken.append(Area(tip(load).real - 3, base - 20, tip(load).real + 3, base))
    if loading.moving:
        _wheel(canvas, tip(loading.moving))
    for group in _groups(loading.points, scale):
        text = load_text(group[0].label) if len(group) == 1 else f"{len(group)} loads"
        _label_load(canvas, text, (tip(group[0]) + tip(group[-1])) / 2 - 20j)
    if loading.moving:
        _label_load(canvas, f"{load_text(loading.moving.label)}, moving", tip(loading.moving) - 20j)
    if loading.uniform:
        half = label_width(loading.uniform) / 2
        places = [complex(x, base - 6) for x in (left + half, right - half, *range(int(left + half), int(right), 6))]
        if left > 2 * half + 5:
            places += [complex(left - half - 5, top - 6), complex(right + half + 5, top - 6)]
        canvas.label(loading.uniform, *places, complex((left + right) / 2, top - 6), backed=True)


def _groups(points: tuple[PointLoad, ...], scale: float) -> list[list[PointLoad]]:
    """Group the loads that are too close together to label separately."""
    groups: list[list[PointLoad]] = []
    for load in sorted(points, key=lambda load: load.position):
        if groups and (load.position - groups[-1][-1].position) * scale < _MIN_LABEL_SPACING:
            groups[-1].append(load)
        else:
            groups.append([load])
    return groups


def _wheel(canvas: Canvas, foot: complex) -> None:
    canvas.circle(foot - 3j, 3, OUTLINE, "#fff")
    for direction in (-1, 1):
        arrow(canvas, foot - 3j + 4 * direction, foot - 3j + 13 * direction, THIN, 3.5)
    arrow(canvas, foot - 20j, foot - 6j)
    canvas.taken.append(Area(foot.real - 13, foot.imag - 20, foot.real + 13, foot.imag))


def _label_load(canvas: Canvas, text: str, tail: complex) -> None:
    """Place a label above an arrow's tail, with a leader if it has to be moved away."""
    places = [tail - 5j - 8.5j * level + side for side in (0, 45, -45, 90, -90) for level in range(4)]
    place = next((place for place in places if canvas.has_room(text, place)), places[0])
    if place != places[0]:
        canvas.line(tail, place + 4j)
    canvas.label(text, place, backed=True)


def _dimensions(canvas: Canvas, loading: Loading, span: float, start: complex, scale: float, system: System) -> None:
    """Dimension the spaces between fixed loads, then the span. Skip a space that is too narrow for its text."""
    stations = sorted({0, span, *(load.position for load in loading.points)})
    for first, second in pairwise(stations) if len(stations) > 2 else ():
        text = span_text(second - first, system)
        if label_width(text) + 3 < (second - first) * scale:
            dimension(canvas, start + first * scale, start + second * scale, 1j, 7, text)
    distance = 7 + (LEVEL if len(stations) > 2 else 0)
    dimension(canvas, start, start + span * scale, 1j, distance, f"span {span_text(span, system)}")
