"""The keys of the loads on members and footings, which several methods share."""

from typing import Annotated

from calcreport.keys.declaring import number
from calcreport.methods.common import ranges
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Measured, Range, SignedForce
from calcreport.units import LINE_LOAD, PLF, PSF, STRESS

UniformLoad = Annotated[Quantity, Measured(LINE_LOAD, STRESS, signed=True)]
USUAL_UNIFORM = (Range(LINE_LOAD, (1 / 12, 50_000 / 12)), Range(STRESS, (1 / 144, 1000 / 144)))

UNIFORM = number(
    UniformLoad, "w_{}", "Uniform load", "per length, or per area with a width for it", usual=USUAL_UNIFORM
).shown_in(PLF, PSF)
POINT = number(SignedForce, "P_{}", "Point load", "positive downward", usual=ranges.LOAD)
AXIAL = number(SignedForce, "P_{}", "Axial load", "positive in compression, and negative in uplift", usual=ranges.LOAD)
