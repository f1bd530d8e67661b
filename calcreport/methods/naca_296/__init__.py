"""Bearing Strength of Wood under Steel Aircraft Bolts and Washers, NACA Technical Note 296.

One bolt carries N L D, where N is Hankinson's formula on P = e × crushing strength × A × B and Q = perpendicular
strength × C × D. The factor e is 0.80 for a softwood and 0.75 for a hardwood. B is 1.25 or 1.33 up to L/D = 1, and
rises linearly to 1.70 at 12. At the elastic limit, B is left out and Q is 3/4 as large. With x = L/D and an exponent m,
A x = 1 + (12/m) (1 − ((13 − x)/12)^m) from x = 1 to 13, and is constant beyond.

The wood between two bolts in line carries 2 (spacing − diameter/2) × L × shear strength × A. A hollow bolt takes its
lower curve of Fig. 3 in place of A. A rectangular washer reads curve D at its longer side, which is the safer. Solid
bolts were tested from 0.16 to 1/2 in, and hollow ones from 5/8 to 1 in.
"""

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
