"""The keys of a group of fasteners and its eccentric loads, which joints in wood and anchors in concrete share."""

from typing import Annotated

from calcreport import units
from calcreport.keys.declaring import number
from calcreport.methods.common import ranges
from calcreport.methods.common.keys import SpreadLoad
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Length, Measured

Moment = Annotated[Quantity, Measured(units.MOMENT, signed=True)]

TRANSVERSE = number(
    SpreadLoad,
    "V_t_{}",
    "Transverse load",
    "on the whole joint, in the shear plane and perpendicular to the rows",
    usual=ranges.LOAD,
).unless_zero()
MOMENT = number(Moment, "M_{}", "Moment", "in the shear plane, about the group's centroid").unless_zero()
OVERTURNING = number(Moment, "M_o_{}", "Overturning moment", "which pries the pattern off its support").unless_zero()
LEVER_ARM = number(
    Length, "z", "Lever arm", "from the pivot to the last fastener of each row, for overturning", usual=ranges.SPACING
)
