"""Lag-Screw Joints: Their Behavior and Design, USDA Technical Bulletin 597.

The lateral load takes these factors. A wood cleat gives 0.62 at 2D to 1.22 at 6D, with a warning under 3.5D and no load
under 2D. A metal cleat gives 1.25, along the grain only. The shank in the block gives 1.00 at none to 1.39 at 7D, or
0.80 if it stops short. Occasionally wet wood gives 3/4, and wet wood 2/3. The steel gives the root of its yield over
45,000 psi. Across the grain gives 0.97 at 1/4 in to 0.60 at 5/8 in, and end grain 2/3 of that.

The scan's exponent of D in the withdrawal formula reads 3/5. It is taken as 3/4, which the text gives twice and which
fits Table 1.
"""

from pathlib import Path

from calcreport.methods.common.documents import WOOD_HANDBOOK
from calcreport.methods.common.method import Deferred, Method
from calcreport.methods.usda_597.keys import ScrewedJoint
from calcreport.methods.usda_597.sources import TB_597
from calcreport.methods.usda_597.woods import WOOD_NAMES
from calcreport.standards.hankinson import FPL_1203
from calcreport.standards.nds.editions import NDS_2018

METHODS = [
    Method(
        type="lag-screw",
        name="usda-597",
        title="Lag screws, by USDA Technical Bulletin 597 (1937)",
        caveat="Historic method, not a building code. Its safe loads are for service loads: one fifth of the ultimate "
        "in withdrawal, and an adjusted proportional limit divided by 2.25 laterally.",
        documents=(TB_597, WOOD_HANDBOOK, FPL_1203, NDS_2018),
        inputs=ScrewedJoint,
        starter=Path(__file__).with_name("starter.toml"),
        work_out=Deferred("calcreport.methods.usda_597.lag_screw:lag_screw"),
        species=WOOD_NAMES,
    )
]
