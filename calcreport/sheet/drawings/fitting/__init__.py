"""Draws a fitting with unequal or hollow bolts, cross bolts or glued faces, in plan and in section."""

from calcreport.figures.fitting import Fitting
from calcreport.sheet.drawings.fitting.plan import draw_plan
from calcreport.sheet.drawings.fitting.section import draw_section
from calcreport.sheet.drawings.tools.canvas import PAGE_WIDTH
from calcreport.units import System


def draw(fitting: Fitting, system: System) -> str:
    joint = fitting.joint
    is_long, runs_across_the_page = joint.pattern.per_row > 5, max(joint.main.angle, joint.side.angle) < 15
    if is_long and runs_across_the_page:
        return draw_plan(fitting, system, PAGE_WIDTH, 125) + draw_section(fitting, system, PAGE_WIDTH, 130)
    return draw_plan(fitting, system, PAGE_WIDTH - 205, 255 if is_long else 165) + draw_section(
        fitting, system, 205, 165
    )
