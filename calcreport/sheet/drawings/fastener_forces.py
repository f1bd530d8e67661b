"""Draws a pattern of fasteners to scale, with an arrow for the force on each."""

from calcreport.figures.forces import FastenerForces
from calcreport.sheet.drawings.tools.annotations import arrow
from calcreport.sheet.drawings.tools.canvas import CENTER, HEAVY, OUTLINE, PAGE_WIDTH, THIN, Area, Canvas
from calcreport.units import System

_LONGEST_ARROW, _TALLEST, _WIDEST_PITCH = 30, 130, 80


def draw(figure: FastenerForces, system: System) -> str:
    places = [complex(x, -y) for x, y, *_ in figure.points]
    forces = [complex(vx, -vy) for _, _, vx, vy, _ in figure.points]
    xs, ys = [place.real for place in places], [place.imag for place in places]
    middle, size = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2, complex(max(xs) - min(xs), max(ys) - min(ys))
    pitch = min((abs(place - places[0]) for place in places[1:] if place != places[0]), default=1)
    scale = min((PAGE_WIDTH - 170) / (size.real or 1e-9), _TALLEST / (size.imag or 1e-9), _WIDEST_PITCH / pitch)
    longest = max(min(_LONGEST_ARROW, 0.8 * pitch * scale), 9)
    height = size.imag * scale + 2 * longest + 36
    canvas = Canvas(PAGE_WIDTH, height, "The force on each fastener")
    points = [complex(PAGE_WIDTH / 2, (height - 12) / 2) + (place - middle) * scale for place in places]
    per_pound = longest / (max(map(abs, forces)) or 1)

    centroid = sum(points) / len(points)
    canvas.lines([(centroid - way, centroid + way) for way in (9, 9j)], CENTER)
    canvas.label(figure.caption, complex(PAGE_WIDTH / 2, height), bold=True)
    arrow(canvas, complex(30, height - 24), complex(54, height - 24), THIN, 4)
    canvas.label("along the rows", complex(42, height - 32))
    for index, (point, force) in enumerate(zip(points, forces, strict=True)):
        governs, shaft = index == figure.governing, force * per_pound
        canvas.circle(point, 2, THIN, "#000")
        if governs:
            canvas.circle(point, 4.5, OUTLINE)
        if abs(shaft) > 3:
            arrow(canvas, point, point + shaft, HEAVY if governs else OUTLINE, min(5.5, abs(shaft) / 2))
        for spot in (point + shaft * step / 3 for step in range(4)):
            canvas.taken.append(Area(spot.real - 3, spot.imag - 3, spot.real + 3, spot.imag + 3))

    # In a crowded pattern, only the governing fastener is sure of its label.
    for index in sorted(range(len(points)), key=lambda index: index != figure.governing):
        governs, way = index == figure.governing, -1j if forces[index].imag > 0 else 1j
        text = figure.points[index][4] + " governs" * governs
        spots = [points[index] + 10 * way * side + shift for side in (1, -1) for shift in (0, -20, 20, -34, 34)]
        spots = [spot for spot in spots[: None if governs else 3] if canvas.has_room(f" {text}  ", spot)]
        if text and (spots or governs):
            canvas.label(text, *spots or [points[index] + 10 * way], bold=governs, backed=True)
    return canvas.svg()
