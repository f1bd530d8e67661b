"""Draws cast-in anchors in section, and on the face of the concrete alone."""

from calcreport.engine.lengths import dimension_text, length_text
from calcreport.figures.anchor import Anchor
from calcreport.figures.joint import Bolt
from calcreport.sheet.drawings.joint.cut import cut_through
from calcreport.sheet.drawings.joint.dimensions import dimensions_of
from calcreport.sheet.drawings.joint.layout import Layout
from calcreport.sheet.drawings.joint.plan import draw_holes, draw_member
from calcreport.sheet.drawings.joint.section import draw_cut
from calcreport.sheet.drawings.tools.canvas import PAGE_WIDTH, Canvas
from calcreport.sheet.drawings.tools.chains import Dimension, draw_chains
from calcreport.sheet.drawings.tools.scaling import View, draw_to_fit
from calcreport.units import System

_SECTION_WIDTH, _HEIGHT = 230, 132


def draw(anchor: Anchor, system: System) -> str:
    return _section(anchor, system) + _face(anchor, system)


def _section(anchor: Anchor, system: System) -> str:
    layout, bolt = Layout(anchor.joint), anchor.joint.fastener
    assert isinstance(bolt, Bolt)
    cut = cut_through(layout, anchor.depth)
    concrete, at = cut.slices[-1], cut.fasteners[-1]

    def from_the_face(name: str, size: float, drawn: float, across: float, outward: complex) -> Dimension:
        ends = complex(concrete.start, across), complex(concrete.start + drawn, across)
        return Dimension(*ends, outward, dimension_text(size, system), name, drawn < size - 1e-9)

    h_ef, embedment = anchor.effective_embedment, concrete.end - concrete.start
    dimensions = [
        from_the_face("hef", h_ef, h_ef, at, 1j),
        from_the_face("depth", anchor.depth, embedment + cut.cover, concrete.high, 1j),
        from_the_face("embedment", embedment, embedment, cut.fasteners[0], -1j),
    ]
    hook = f"{length_text(bolt.hook_length, system)} hook" if bolt.hook_length else "hooked"
    caption = f"Section: {length_text(bolt.diameter, system)} anchor, {hook if bolt.anchor == 'hook' else 'headed'}"
    return draw_cut(Canvas(_SECTION_WIDTH, _HEIGHT, "Section through the anchor"), layout, cut, dimensions, caption)


def _face(anchor: Anchor, system: System) -> str:
    layout, title = Layout(anchor.joint, only=anchor.table), "Elevation" if anchor.joint.geometry.down else "Plan"
    canvas = Canvas(PAGE_WIDTH - _SECTION_WIDTH, _HEIGHT, f"{title} of the anchors")
    strip, dimensions = layout.strips[anchor.table], [each._replace(name="") for each in dimensions_of(layout, system)]

    def paint(canvas: Canvas, view: View) -> None:
        draw_member(canvas, strip, view)
        draw_holes(canvas, layout, view)
        draw_chains(canvas, view, dimensions, layout.outlines)

    draw_to_fit(canvas, _HEIGHT - 11, layout.size, paint)
    canvas.label(f"{title} of the concrete", complex(canvas.width / 2, _HEIGHT), bold=True)
    return canvas.svg()
