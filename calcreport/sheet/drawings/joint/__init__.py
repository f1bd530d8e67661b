"""Draws a joint in section, and also its face where that shows more."""

from calcreport.figures.joint import Bolt, Joint, LagScrew, Nail
from calcreport.sheet.drawings.joint.dimensions import dimensions_of
from calcreport.sheet.drawings.joint.layout import Layout
from calcreport.sheet.drawings.joint.plan import draw_plan
from calcreport.sheet.drawings.joint.section import draw_section
from calcreport.sheet.drawings.joint.setting import draw_in_setting
from calcreport.sheet.drawings.joint.toe_nail import draw_toe_nail
from calcreport.sheet.drawings.tools.canvas import PAGE_WIDTH
from calcreport.units import System

_HEIGHT = 160


def draw(joint: Joint, system: System) -> str:
    if isinstance(joint.fastener, Nail) and joint.fastener.toe_nailed:
        return draw_toe_nail(joint, joint.fastener, system)
    layout, is_bolt = Layout(joint), isinstance(joint.fastener, Bolt)
    outlines = [strip.layer.outline for strip in layout.strips.values()]
    is_placed = any(outline.width or outline.to_end.y for outline in outlines)
    if joint.setting:
        return draw_in_setting(layout, system)
    dimensions = dimensions_of(layout, system)
    if not (is_bolt or joint.bend or is_placed or dimensions):
        return draw_section(
            layout, system, PAGE_WIDTH, 170 if isinstance(joint.fastener, LagScrew) or joint.pivots else 135
        )
    if layout.size.real > 9 * layout.size.imag and not joint.geometry.pattern.repeat:
        return draw_plan(layout, system, PAGE_WIDTH, 135) + draw_section(layout, system, PAGE_WIDTH, 120)
    width = 200 if joint.pivots or joint.bend or joint.geometry.side.is_slotted else 165 if is_bolt else 180
    # A slanting member takes up height, and would leave the fasteners too close together to dimension.
    height = 225 if any(outline.is_oblique for outline in outlines) and len(dimensions) > 1 else _HEIGHT
    return draw_plan(layout, system, PAGE_WIDTH - width, height) + draw_section(layout, system, width, _HEIGHT)
