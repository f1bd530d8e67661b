"""Draws anchors in section, and on the face of the concrete alone."""

from calcreport.engine.lengths import dimension_text, length_text
from calcreport.figures.anchor import Anchor
from calcreport.figures.joint import Bolt
from calcreport.sheet.drawings.joint.cut import cut_through
from calcreport.sheet.drawings.joint.details import bend_dimensions
from calcreport.sheet.drawings.joint.dimensions import dimensions_of
from calcreport.sheet.drawings.joint.layout import Layout
from calcreport.sheet.drawings.joint.plan import draw_holes, draw_member, mark_moments
from calcreport.sheet.drawings.joint.section import draw_cut, lever_arms
from calcreport.sheet.drawings.tools.annotations import arrow
from calcreport.sheet.drawings.tools.canvas import PAGE_WIDTH, Canvas
from calcreport.sheet.drawings.tools.chains import Dimension, draw_chains
from calcreport.sheet.drawings.tools.scaling import View, draw_to_fit
from calcreport.units import System

_SECTION_WIDTH, _HEIGHT, _HEIGHT_ALONE = 230, 132, 175
_ARROW = 26  # points long


def draw(anchor: Anchor, system: System) -> str:
    height = _HEIGHT_ALONE if anchor.stands_alone else _HEIGHT
    return _section(anchor, system, height) + _face(anchor, system, height)


def _section(anchor: Anchor, system: System, height: float) -> str:
    layout, bolt = Layout(anchor.joint), anchor.joint.fastener
    assert isinstance(bolt, Bolt)
    edges = layout.on_page(anchor.joint.geometry.layers[anchor.table].outline.to_edge)
    cut = cut_through(layout, anchor.depth, 1 if anchor.stands_alone and edges.real else 1j)
    concrete, at = cut.slices[-1], cut.fasteners[-1]

    def from_the_face(name: str, size: float, drawn: float, across: float, outward: complex) -> Dimension:
        ends = complex(concrete.start, across), complex(concrete.start + drawn, across)
        return Dimension(*ends, outward, dimension_text(size, system), name, drawn < size - 1e-9)

    h_ef, embedment = anchor.effective_embedment, concrete.end - concrete.start
    dimensions = [
        from_the_face("hef", h_ef, h_ef, at, 1j),
        from_the_face("depth", anchor.depth, embedment + cut.cover, concrete.high, 1j),
    ]
    if anchor.has_embedment:
        dimensions.append(from_the_face("embedment", embedment, embedment, cut.fasteners[0], -1j))
    if anchor.stands_alone:
        dimensions += lever_arms(layout, cut, system) + bend_dimensions(layout, cut, system)
        if (plate := cut.slices[0]).layer.thickness:
            ends = complex(plate.start, plate.low), complex(plate.end, plate.low)
            dimensions.append(Dimension(*ends, -1j, length_text(plate.end - plate.start, system), "plate"))
    hook = f"{length_text(bolt.hook_length, system)} hook" if bolt.hook_length else "hooked"
    kind = {"hook": f"anchor, {hook}", "hex": "anchor, headed", "heavy-hex": "anchor, headed"}
    caption = f"Section: {length_text(bolt.diameter, system)} {kind.get(bolt.anchor, f'{bolt.anchor} anchor')}"
    return draw_cut(Canvas(_SECTION_WIDTH, height, "Section through the anchor"), layout, cut, dimensions, caption)


def _face(anchor: Anchor, system: System, height: float) -> str:
    layout = Layout(anchor.joint, only="" if anchor.stands_alone else anchor.table)
    title = "Elevation" if anchor.joint.geometry.down else "Plan"
    canvas = Canvas(PAGE_WIDTH - _SECTION_WIDTH, height, f"{title} of the anchors")
    dimensions = [each._replace(name="") for each in dimensions_of(layout, system)]

    def paint(canvas: Canvas, view: View) -> None:
        for strip in layout.strips.values():
            draw_member(canvas, strip, view)
        draw_holes(canvas, layout, view)
        if anchor.stands_alone:
            mark_moments(canvas, layout, view)
            _draw_shear(canvas, layout, view)
        draw_chains(canvas, view, dimensions, layout.outlines)

    draw_to_fit(canvas, height - 11, layout.size, paint)
    canvas.label(f"{title} of the concrete", complex(canvas.width / 2, height), bold=True)
    return canvas.svg()


def _draw_shear(canvas: Canvas, layout: Layout, view: View) -> None:
    """Draw an arrow from the anchors' centroid in each direction that they are sheared."""
    start = 13 if layout.joint.moment else layout.joint.fastener.diameter * view.scale / 2 + 2
    ways = [layout.on_page(force) for force in layout.joint.forces]
    for way in ways:
        arrow(canvas, view(0) + way * start, view(0) + way * (start + _ARROW))
    for way in ways[:1]:
        middle = view(0) + way * (start + _ARROW / 2)
        canvas.label("V", middle - 8j * way, middle + 8j * way, bold=True, backed=True)
