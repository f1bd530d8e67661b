"""Bearing Strength of Wood under Steel Aircraft Bolts and Washers, NACA Technical Note 296."""

from pathlib import Path

from calcreport.methods.common.method import Deferred, Method
from calcreport.methods.naca_296.keys import BoltedFitting, WasherOnWood
from calcreport.methods.naca_296.sources import TN_296

_CAVEAT = (
    "Historic method, not a building code. Its design loads are aircraft ultimate loads, twice the maximum probable "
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
        starter=Path(__file__).with_name("bolt.toml"),
        work_out=Deferred("calcreport.methods.naca_296.bolt:bolt"),
        design="ultimate",
    ),
    Method(
        type="washer",
        name="naca-296",
        title="Washers and plates, by NACA Technical Note 296 (1928)",
        caveat=_CAVEAT,
        documents=(TN_296,),
        inputs=WasherOnWood,
        starter=Path(__file__).with_name("washer.toml"),
        work_out=Deferred("calcreport.methods.naca_296.washer:washer"),
        design="ultimate",
    ),
]
