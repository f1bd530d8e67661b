"""Lag-Screw Joints: Their Behavior and Design, USDA Technical Bulletin 597."""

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
