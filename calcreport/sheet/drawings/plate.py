"""Draws a steel plate alone, lying level, with its holes to scale."""

from dataclasses import replace

from calcreport.engine.lengths import length_text
from calcreport.figures.plate import Plate
from calcreport.sheet.drawings.joint.dimensions import dimensions_of
from calcreport.sheet.drawings.joint.layout import Layout
from calcreport.sheet.drawings.joint.plan import draw_member
from calcreport.sheet.drawings.tools.canvas import OUTLINE, PAGE_WIDTH, Canvas
from calcreport.sheet.drawings.tools.chains import draw_chains
from calcreport.sheet.drawings.tools.scaling import View, draw_to_fit
from calcreport.units import System


def draw(plate: Plate, system: System) -> str:
    geometry, layer = plate.joint.geometry, plate.joint.geometry.layers[plate.table]
    level = replace(geometry, pattern=replace(geometry.pattern, repeat=None), down=layer.outline.to_end.turned(90))
    layout = Layout(replace(plate.joint, geometry=level, pivots=()), only=plate.table)
    strip = layout.strips[plate.table]
    dimensions = [each._replace(name="") for each in dimensions_of(layout, system)]
    canvas = Canvas(
        PAGE_WIDTH,
        90 if layout.size.real > 2 * layout.size.imag and geometry.pattern.rows == 1 else 110,
        "Plan of the steel plate",
    )

    def paint(canvas: Canvas, view: View) -> None:
        draw_member(canvas, strip, view)
        for hole in layout.holes:
            canvas.circle(view(hole), plate.hole * view.scale / 2, OUTLINE, "#fff")
        draw_chains(canvas, view, dimensions, layout.outlines)

    draw_to_fit(canvas, canvas.height - 11, layout.size, paint)
    canvas.label(_caption(plate, len(strip.copies), system), complex(PAGE_WIDTH / 2, canvas.height), bold=True)
    return canvas.svg()


def _caption(plate: Plate, straps: int, system: System) -> str:
    layer = plate.joint.geometry.layers[plate.table]
    count, width = layer.members * straps, (layer.outline.width or 0) / straps
    size = " × ".join(length_text(each, system) for each in (layer.thickness, width) if each)
    plates = f"{count} plates" if count > 1 else "Plate"
    return f"{plates}: {size}, {plate.steel}, with {length_text(plate.hole, system)} holes"
