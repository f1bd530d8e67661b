"""What page 1 says and shows of a footing, and what the drawings must show."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.footing import Footing, FootingBars
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.footing.keys import FootingCalc
from calcreport.methods.footing.shape import Shape
from calcreport.standards import subjects
from calcreport.units import PSF, STRESS

_NOT_CHECKED = "Moment, sliding, depth for frost, settlement, buoyancy, the post, and its anchorage."


def describe(work: Worksheet, calc: FootingCalc, shape: Shape) -> None:
    B, t, c, bars, cover = shape.B, shape.t, shape.c, shape.bars, shape.cover
    form = "Round" if shape.is_round else "Square"
    work.premise("Footing", f"{form}, {'with bottom bars' if bars else 'of plain concrete'}, under a concentric post.")
    size = f"{work.callout(B)}{' diameter' if shape.is_round else ' square'} x {work.callout(t)} thick"
    work.specify("Footing", size)
    if bars and cover:
        work.specify("Footing", f"{bars} each way at the bottom, Grade 60, with {work.callout(cover)} clear cover")
    if f_c := calc.footing.compressive_strength:
        work.specify(subjects.CONCRETE, f"Normal weight, f′c = {work.words(f_c.magnitude, STRESS)} min")
    if c:
        work.specify("Post", f"Centered on the footing, and bearing on at least {work.callout(c)} square")
    work.note(Topic.NOT_CHECKED, _NOT_CHECKED)
    work.figure = Footing(
        B.magnitude,
        shape.is_round,
        t.magnitude,
        magnitude_of(c),
        magnitude_of(calc.soil.cover) or 0,
        FootingBars(bars.quantity, bars.diameter, cover.magnitude, str(bars)) if bars and cover else None,
    )


def describe_soil(work: Worksheet, cover: Value | None, q_a: Value | None) -> None:
    if q_a:
        pressure = work.words(q_a.magnitude, STRESS, PSF)
        work.premise("Soil", f"Allowable gross pressure {pressure}, with no one-third increase.")
        work.specify("Soil", f"Allowable bearing pressure {pressure}")
    if cover:
        work.premise("Soil", f"The footing and {work.length(cover.magnitude)} of soil on it are dead load.")
        work.specify("Soil", f"{work.callout(cover)} of backfill over the footing")
    else:
        work.premise("Soil", "No soil lies on the footing. Its weight is dead load.")
