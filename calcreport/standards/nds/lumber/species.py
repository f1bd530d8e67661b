"""Species combinations and their specific gravities: NDS Table 12.3.3A."""

from typing import NamedTuple

from calcreport.engine.formula import Constant
from calcreport.engine.sources import Rule
from calcreport.standards.nds.editions import NDS

GRAVITIES = NDS.at("Table 12.3.3A")
_REVISED = GRAVITIES.inferred(
    Rule(
        "R15",
        "The specific gravity of Hem-Fir (North) was revised in April 2025. The earlier value is used, since the "
        "new ones were not available.",
    )
)


class Species(NamedTuple):
    name: str
    specific_gravity: str
    hardwood: bool


_SOFTWOODS = {
    "0.55": "Southern Pine",
    "0.51": "Mixed Southern Pine",
    "0.50": "Douglas Fir-Larch",
    "0.49": "Douglas Fir-Larch (North)",
    "0.47": "Alaska Cedar; Mountain Hemlock; Western Hemlock",
    "0.46": "Douglas Fir-South; Hem-Fir (North); Alaska Hemlock; Alaska Yellow Cedar",
    "0.44": "Red Pine",
    "0.43": "Hem-Fir; Ponderosa Pine; Sitka Spruce",
    "0.42": "Spruce-Pine-Fir; Northern Pine",
    "0.41": "Alaska Spruce; Eastern Hemlock; Eastern Spruce",
    "0.40": "Western White Pine",
    "0.39": "Coast Sitka Spruce",
    "0.38": "Engelmann Spruce-Lodgepole Pine",
    "0.37": "Redwood",
    "0.36": "Spruce-Pine-Fir (South); Western Cedars; Western Woods; Eastern Softwoods; Eastern White Pine; Balsam Fir",
    "0.35": "Northern Species; Western Cedars (North)",
    "0.31": "Northern White Cedar",
}
_HARDWOODS = {
    "0.73": "White Oak",
    "0.71": "Beech-Birch-Hickory",
    "0.68": "Mixed Oak; Northern Red Oak",
    "0.67": "Red Oak",
    "0.58": "Red Maple",
    "0.55": "Mixed Maple",
    "0.43": "Yellow Poplar",
    "0.41": "Cottonwood",
    "0.39": "Aspen",
}
SPECIES = {
    name: Species(name, gravity, listing is _HARDWOODS)
    for listing in (_SOFTWOODS, _HARDWOODS)
    for gravity, names in listing.items()
    for name in names.split("; ")
}


def specific_gravity(species: Species) -> Constant:
    source = _REVISED if species.name == "Hem-Fir (North)" else GRAVITIES
    return Constant("G", species.specific_gravity, "Specific gravity", source)
