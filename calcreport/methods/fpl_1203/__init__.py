"""Bearing Strength of Wood at Angle to the Grain, Forest Products Laboratory Report 1203."""

from pathlib import Path

from calcreport.methods.common.method import Method
from calcreport.methods.fpl_1203.bearing import BearingKeys, bearing
from calcreport.standards.hankinson import FPL_1203

METHODS = [
    Method(
        type="bearing",
        name="fpl-1203",
        title="Bearing at an angle to the grain, by FPL Report 1203 (1956)",
        caveat="Historic method, not a building code. The result is an allowable value on the same basis as the two "
        "values given; no adjustment is applied to them.",
        documents=(FPL_1203,),
        inputs=BearingKeys,
        starter=Path(__file__).with_name("starter.toml"),
        work_out=bearing,
    )
]
