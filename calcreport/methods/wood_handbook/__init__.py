"""Allowable loads on timber bolts before 1991, from chapter 8 of the Wood Handbook.

One bolt carries N L D, where N is Hankinson's formula on P and Q. P is the basic stress along the grain times Table
8-13's percentage, times 0.80 with wood side members. Q is the basic stress across the grain times its percentage and
the diameter factor, and is at most P. Side members with their own stresses, or a larger angle, are a second member of
the same thickness, and the weaker governs.
"""

from pathlib import Path

from calcreport.methods.common.documents import WOOD_HANDBOOK
from calcreport.methods.common.method import Deferred, Method
from calcreport.methods.wood_handbook.keys import BoltedJoint
from calcreport.methods.wood_handbook.tables import PA_CODE
from calcreport.standards.hankinson import FPL_1203

METHODS = [
    Method(
        type="bolt",
        name="wood-handbook",
        title="Timber bolts, by the Wood Handbook's method from before 1991",
        caveat="Historic method, not a building code. The result is an allowable load for service loads, on the same "
        "basis as the basic stresses given.",
        documents=(WOOD_HANDBOOK, PA_CODE, FPL_1203),
        inputs=BoltedJoint,
        starter=Path(__file__).with_name("starter.toml"),
        work_out=Deferred("calcreport.methods.wood_handbook.bolt:bolt"),
    )
]
