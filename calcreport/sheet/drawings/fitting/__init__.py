"""Draws a fitting with unequal or hollow bolts, cross bolts or glued faces, in plan and in section."""

from calcreport.figures.fitting import Fitting
from calcreport.geometry.vectors import X
from calcreport.sheet.drawings.fitting.plan import draw_plan
from calcreport.sheet.drawings.fitting.section import draw_section
from calcreport.sheet.drawings.tools.canvas import PAGE_WIDTH
from calcreport.units import System


def draw(fitting: Fitting, system: System) -> str:
    geometry = fitting.joint.geometry
    is_long = geometry.pattern.per_row > 5
    runs_across_the_page = all(layer.outline.to_end.angle_to_line(X) < 15 for layer in geometry.layers.values())
    if is_long and runs_across_the_page:
        return draw_plan(fitting, system, PAGE_WIDTH, 125) + draw_section(fitting, system, PAGE_WIDTH, 130)
    height = 255 if is_long else 125 if runs_across_the_page else 180
    return draw_plan(fitting, system, PAGE_WIDTH - 205, height) + draw_section(fitting, system, 205, 125)
