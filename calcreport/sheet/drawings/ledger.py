"""Draws a deck ledger in elevation, with its staggered fasteners, and in section. Zero is at the ledger's top."""

from calcreport.engine.lengths import dimension_text, fastener_size, length_text
from calcreport.figures.joint import LagScrew
from calcreport.figures.ledger import Ledger
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.canvas import CENTER, HIDDEN, OUTLINE, PAGE_WIDTH, Area, Canvas, rectangle
from calcreport.sheet.drawings.tools.chains import Dimension, draw_chains
from calcreport.sheet.drawings.tools.scaling import View, draw_to_fit
from calcreport.units import System

_SECTION_WIDTH, _HEIGHT = 216, 140
_LONGEST = 1.6  # the longest spacing that is drawn to scale, in the ledger's depths
_RUN_ON = 1.2  # in; how far a member is drawn beyond the others


def draw(ledger: Ledger, system: System) -> str:
    return _elevation(ledger, system) + _section(ledger, system)


def _lines(ledger: Ledger) -> tuple[float, float]:
    return ledger.top, ledger.top + ledger.stagger


def _band_edges(ledger: Ledger) -> tuple[float, float]:
    bottom = _lines(ledger)[1] + ledger.bottom
    return bottom - ledger.band.depth, bottom


def _elevation(ledger: Ledger, system: System) -> str:
    canvas, depth = Canvas(PAGE_WIDTH - _SECTION_WIDTH, _HEIGHT, "Elevation of the ledger"), ledger.ledger.depth
    (upper, lower), (band_top, band_bottom) = _lines(ledger), _band_edges(ledger)
    end, every = min(sum(ledger.ends) / 2, depth), min(ledger.every or depth, _LONGEST * depth)
    holes = [complex(end + number * every, lower if number % 2 else upper) for number in range(3)]
    length = holes[-1].real + max(every / 4, 2)
    face = rectangle(0j, complex(length, depth))
    band = rectangle(complex(-2 * _RUN_ON, band_top), complex(length, band_bottom))
    ends = " to ".join(dict.fromkeys(length_text(size, system) for size in ledger.ends))
    dimensions = [
        Dimension(0j, holes[0], -1j, ends),
        Dimension(complex(length, 0), holes[2], 1, dimension_text(ledger.top, system)),
        Dimension(holes[2], holes[1], 1, dimension_text(ledger.stagger, system)),
        Dimension(holes[1], complex(length, depth), 1, dimension_text(abs(depth - lower), system)),
    ]
    if ledger.every:
        text, is_broken = dimension_text(ledger.every, system), every < ledger.every
        dimensions += [Dimension(holes[at], holes[at + 1], -1j, text, is_broken=is_broken) for at in (0, 1)]

    def paint(canvas: Canvas, view: View) -> None:
        top_left, top_right, bottom_right, bottom_left = behind = [view(corner) for corner in band]
        parts.material(canvas, behind, "wood", 1)
        edges = [(top_left, top_right), (bottom_left, bottom_right)]
        canvas.lines(edges, OUTLINE)
        parts.break_line(canvas, top_left, bottom_left)
        parts.break_line(canvas, top_right, bottom_right)
        top_left, top_right, bottom_right, bottom_left = outline = [view(corner) for corner in face]
        parts.material(canvas, outline, "wood", 1)
        canvas.line(top_right, top_left, bottom_left, bottom_right, pen=OUTLINE)
        parts.break_line(canvas, top_right, bottom_right)
        canvas.lines(edges, HIDDEN)
        canvas.lines([(view(complex(0, line)), view(complex(length, line))) for line in (upper, lower)], CENTER)
        for hole in holes:
            canvas.circle(view(hole), 1.3 * ledger.fastener.diameter * view.scale, fill=parts.METAL)
            canvas.circle(view(hole), 0.5 * ledger.fastener.diameter * view.scale, fill="#000")
        canvas.label("ledger", view(complex(end + every / 2, (upper + lower) / 2)), bold=True, backed=True)
        draw_chains(canvas, view, dimensions, [face, band])

    first, last = Area.around([*face, *band]).corners
    draw_to_fit(canvas, _HEIGHT - 11, last - first, paint)
    canvas.label("Elevation: the fasteners alternate between two lines", complex(canvas.width / 2, _HEIGHT), bold=True)
    return canvas.svg()


def _section(ledger: Ledger, system: System) -> str:
    canvas, fastener = Canvas(_SECTION_WIDTH, _HEIGHT, "Section through the ledger"), ledger.fastener
    (upper, lower), (band_top, band_bottom), (t_s, depth) = _lines(ledger), _band_edges(ledger), ledger.ledger
    sheet = t_s + ledger.washers
    face = sheet + (ledger.sheathing.thickness if ledger.sheathing else 0)
    back, D = face + ledger.band.thickness, fastener.diameter
    members = rectangle(0j, complex(t_s, depth)), rectangle(complex(face, band_top), complex(back, band_bottom))
    margin = _RUN_ON / 2 if ledger.sheathing else 0
    low, high = min(0, band_top) - margin, max(depth, band_bottom) + margin
    point = fastener.length if isinstance(fastener, LagScrew) else back + 1.4 * D
    box = rectangle(complex(-D, low), complex(max(back, point), high))

    def across(start: complex, end: complex, outward: complex, name: str) -> Dimension:
        return Dimension(start, end, outward, dimension_text(abs(((end - start) / outward).imag), system), name)

    dimensions = [
        across(0j, complex(t_s, 0), -1j, "ledger"),
        across(complex(face, band_top), complex(back, band_top), -1j, "band joist"),
        across(0j, complex(0, depth), -1, ""),
        across(complex(back, band_top), complex(back, upper), 1, ""),
        across(complex(back, upper), complex(back, lower), 1, ""),
        across(complex(back, lower), complex(back, band_bottom), 1, ""),
    ]
    if ledger.washers:
        dimensions.append(across(complex(t_s, lower), complex(sheet, lower), 1j, "washers"))
    if ledger.sheathing:
        dimensions.append(across(complex(sheet, high), complex(face, high), 1j, ledger.sheathing.name))

    def paint(canvas: Canvas, view: View) -> None:
        for member in members:
            parts.material(canvas, outline := [view(corner) for corner in member], "wood", None)
            canvas.polygon(outline)
        if ledger.sheathing:
            parts.sheathing(canvas, view(complex(sheet, low)), view(complex(face, high)), ledger.sheathing.material)
        for line in (upper, lower):
            if ledger.washers:
                stack = rectangle(view(complex(t_s, line - 1.3 * D)), view(complex(sheet, line + 1.3 * D)))
                canvas.polygon(stack, OUTLINE, parts.METAL)
            if isinstance(fastener, LagScrew):
                parts.lag_screw(canvas, view(complex(0, line)), fastener, view.scale)
            else:
                parts.bolt(canvas, view(complex(0, line)), back * view.scale, D * view.scale, (True, True), nut=True)
        draw_chains(canvas, view, dimensions, [box])

    first, last = Area.around(box).corners
    draw_to_fit(canvas, _HEIGHT - 11, last - first, paint)
    length, noun = (fastener.length, "lag screws") if isinstance(fastener, LagScrew) else (None, "bolts")
    canvas.label(f"Section: {fastener_size(D, length, system)} {noun}", complex(canvas.width / 2, _HEIGHT), bold=True)
    return canvas.svg()
