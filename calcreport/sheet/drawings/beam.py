"""Draws a historic beam's section, and its elevation under the governing load case."""

from calcreport.figures.framing import Elevation, SpreadLoad, Support
from calcreport.figures.member import Beam
from calcreport.sheet.drawings.elevation import ElevationView
from calcreport.sheet.drawings.tools import profile
from calcreport.sheet.drawings.tools.canvas import PAGE_WIDTH
from calcreport.units import System

_HEIGHT = 118


def draw(beam: Beam, system: System) -> str:
    if not (span := beam.span):
        return profile.draw_profile(beam.profile, system, _HEIGHT)
    loading = beam.loading
    spread = (SpreadLoad(0, span, loading.uniform),) if loading.uniform else ()
    supports = Support(0), Support(span)
    member = Elevation(span, beam.profile, supports, spread, loading.points, loading.name, moving=loading.moving)
    elevation = ElevationView(member, system, PAGE_WIDTH - profile.WIDTH)
    height = max(elevation.height, _HEIGHT)
    return profile.draw_profile(beam.profile, system, height) + elevation.svg(height)
