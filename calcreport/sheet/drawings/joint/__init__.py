"""Draws a joint in section, and also in plan where that shows more."""

from dataclasses import replace

from calcreport.figures.joint import Bolt, Joint, LagScrew, Nail
from calcreport.sheet.drawings.joint.layout import plan_aspect
from calcreport.sheet.drawings.joint.plan import draw_plan
from calcreport.sheet.drawings.joint.section import draw_section
from calcreport.sheet.drawings.joint.shortening import as_drawn
from calcreport.sheet.drawings.joint.toe_nail import draw_toe_nail
from calcreport.sheet.drawings.tools.canvas import PAGE_WIDTH
from calcreport.units import System


def draw(joint: Joint, system: System) -> str:
    if isinstance(joint.fastener, Nail) and joint.fastener.toe_nailed:
        return draw_toe_nail(joint, joint.fastener, system)
    if joint.every and joint.main.least_end and joint.main.angle == joint.side.angle:
        # Two ends would make a run of fasteners look like a lap. The requirements list the main member's.
        joint = replace(joint, main=replace(joint.main, end_distance=None))
    is_bolt, pattern = isinstance(joint.fastener, Bolt), joint.pattern
    members = (joint.main, joint.side)
    placed = any(member.angle or member.width or member.end_distance or member.edge_distance for member in members)
    if not (is_bolt or placed or pattern.spacing or pattern.row_spacing or joint.every):
        return draw_section(
            joint, system, PAGE_WIDTH, 170 if isinstance(joint.fastener, LagScrew) or joint.lever_arm else 135
        )
    if plan_aspect(as_drawn(joint)) > 6.5 and joint.built in ("", "splice") and not joint.every:
        return draw_plan(joint, system, PAGE_WIDTH, 125) + draw_section(joint, system, PAGE_WIDTH, 130)
    width = 195 if is_bolt or joint.built == "sill" else 205 if joint.built == "ledger" else 235
    # A slanting member takes up height, and would leave the fasteners too close together to dimension.
    height = 225 if joint.is_oblique else 180
    return draw_plan(joint, system, PAGE_WIDTH - width, height) + draw_section(joint, system, width, 180)
