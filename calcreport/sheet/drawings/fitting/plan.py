"""Draws a fitting's face as a joint's is drawn, with its bolts of each size and its cross bolts."""

from itertools import cycle, pairwise

from calcreport.engine.lengths import length_text
from calcreport.figures.fitting import Fitting, Shank
from calcreport.sheet.drawings.joint import plan
from calcreport.sheet.drawings.joint.layout import Layout, Strip, along
from calcreport.sheet.drawings.tools import parts
from calcreport.sheet.drawings.tools.canvas import HIDDEN, OUTLINE, THIN, Area, Canvas, rectangle
from calcreport.sheet.drawings.tools.scaling import View
from calcreport.units import System


def draw_plan(fitting: Fitting, system: System, width: float, height: float) -> str:
    row = [shank for shank in fitting.shanks for _ in range(shank.count)]

    def draw_bolts(canvas: Canvas, layout: Layout, view: View) -> None:
        if fitting.cross_bolts:
            wood = next(strip for strip in layout.strips.values() if strip.layer.material == "wood")
            _cross_bolts(canvas, wood, fitting.joint.fastener.diameter, view)
        for hole, shank in zip(layout.holes, cycle(row)):
            _bolt(canvas, view(hole), shank, view.scale)

    return plan.draw_plan(Layout(fitting.joint), system, width, height, draw_bolts, _legend(fitting, system))


def _bolt(canvas: Canvas, at: complex, shank: Shank, scale: float) -> None:
    radius = max(1.1, shank.diameter * scale / 2)
    canvas.circle(at, radius, THIN, "#000")
    if shank.wall:
        canvas.circle(at, radius * (1 - 2 * shank.wall / shank.diameter), THIN, "#fff")
    canvas.taken.append(Area.centered(at, 2 * radius * (1 + 1j)))


def _cross_bolts(canvas: Canvas, wood: Strip, D: float, view: View) -> None:
    """Draw cross bolts wherever there is room between the bolts. NACA TN 296 gives no size or position for them."""
    columns = sorted({round(along(hole, wood.grain), 6) for hole in wood.holes})
    low, high = sorted((corner / wood.grain).imag for corner in wood.ends_of("end"))
    gaps = [(left + right) / 2 for left, right in pairwise(columns) if right - left > 2 * D]
    for x in [*gaps, min(columns[-1] + 2 * D, (columns[-1] + wood.borders["end"].at) / 2)]:
        shank = rectangle(complex(x - D / 5, low), complex(x + D / 5, high))
        canvas.polygon([view(corner * wood.grain) for corner in shank], HIDDEN)
        for edge, height in ((low, -D / 3), (high, D / 3)):
            head = rectangle(complex(x - D / 2, edge), complex(x + D / 2, edge + height))
            canvas.polygon([view(corner * wood.grain) for corner in head], OUTLINE, parts.METAL)


def _legend(fitting: Fitting, system: System) -> str:
    rows = fitting.joint.geometry.pattern.rows
    sizes = []
    for shank in fitting.shanks:
        size = f"{rows * shank.count} of {length_text(shank.diameter, system)}"
        sizes.append(f"{size} hollow" if shank.wall else size)
    listed = ", ".join(sizes) if len(sizes) < 4 else f"{len(sizes)} sizes"
    return f"Bolts: {listed}." + " Cross bolts are schematic." * fitting.cross_bolts
