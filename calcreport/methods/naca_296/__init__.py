"""Bearing Strength of Wood under Steel Aircraft Bolts and Washers, NACA Technical Note 296."""

from pathlib import Path

from calcreport.methods.common.keys import members_without
from calcreport.methods.common.method import Method
from calcreport.methods.naca_296.bolt import bolt
from calcreport.methods.naca_296.keys import BoltedFitting, MemberKeys, Readings, WasherOnWood
from calcreport.methods.naca_296.sources import TN_296
from calcreport.methods.naca_296.washer import washer

_CAVEAT = (
    "Historic method, not a building code. Its design loads are aircraft ultimate loads, twice the greatest probable "
    "load, for brief loading at 15 % moisture. They are not allowable loads for buildings."
)

METHODS = [
    Method(
        type="bolt",
        name="naca-296",
        title="Aircraft bolts, by NACA Technical Note 296 (1928)",
        caveat=_CAVEAT,
        documents=(TN_296,),
        inputs=BoltedFitting,
        inapplicable=members_without(
            "specific_gravity grain stress end_distance edge_distance",
            "main.count",
            "side.facing",
            "side.facing_thickness",
            "side.facing_crushing_strength",
            "layout.row_spacing",
            "fastener.washer_thickness",
        ),
        starter=Path(__file__).with_name("bolt.toml"),
        work_out=bolt,
    ),
    Method(
        type="washer",
        name="naca-296",
        title="Washers and plates, by NACA Technical Note 296 (1928)",
        caveat=_CAVEAT,
        documents=(TN_296,),
        inputs=WasherOnWood,
        inapplicable=(
            *(
                f"main.{key}"
                for key in MemberKeys.declared()
                if key not in ("species", "perpendicular_strength", "width")
            ),
            *(f"readings.{key}" for key in Readings.declared() if key != "curve_d"),
            "compare_with",
            "load.lateral",
            "fastener.washer_thickness",
        ),
        starter=Path(__file__).with_name("washer.toml"),
        work_out=washer,
    ),
]
