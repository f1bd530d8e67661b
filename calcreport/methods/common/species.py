"""Species combinations of the NDS, with their specific gravities from its Table 12.3.3A."""

import re
from functools import lru_cache
from typing import NamedTuple

from calcreport.methods.common.grade_names import TREATED, split_grade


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
_ALIASES = {
    "Douglas Fir-Larch": "DF; DF-L; DF-Larch; Doug Fir-Larch; Doug Fir-L; Douglas Fir-L",
    "Douglas Fir-Larch (North)": "DF-L (N); DF-L (North); Douglas Fir-Larch (N)",
    "Douglas Fir-South": "DF-S",
    "Hem-Fir": "HF",
    "Hem-Fir (North)": "HF (N); HF (North); Hem-Fir (N)",
    "Southern Pine": "SP; SYP; So. Pine; Southern Yellow Pine",
    "Mixed Southern Pine": "MSP",
    "Spruce-Pine-Fir": "SPF",
    "Spruce-Pine-Fir (South)": "SPF (S); SPF (South); Spruce-Pine-Fir (S)",
    "Engelmann Spruce-Lodgepole Pine": "ES-LP",
    "Eastern White Pine": "Northern White Pine",
}
_LAYUPS = {"dfdf": "df", "spsp": "sp"}  # a glulam's outer and core laminations


def spelling(name: str) -> str:
    """A name without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", name.lower())


SPECIES = {
    name: Species(name, gravity, listing is _HARDWOODS)
    for listing in (_SOFTWOODS, _HARDWOODS)
    for gravity, names in listing.items()
    for name in names.split("; ")
}
_BY_SPELLING = {spelling(name): species for name, species in SPECIES.items()} | {
    spelling(alias): SPECIES[name] for name, aliases in _ALIASES.items() for alias in aliases.split("; ")
}


class Callout(NamedTuple):
    """Wood as a drawing calls it, such as PT DF #2."""

    species: Species | None
    grade: str  # by its name in the tables; empty if none is given
    is_treated: bool
    rest: str  # without the grade and the treatment


@lru_cache(maxsize=256)
def read_callout(text: str, is_graded: bool = False) -> Callout:
    """Beside a grade, Douglas fir is Douglas Fir-Larch, as it is on any US drawing."""
    if species := _BY_SPELLING.get(spelling(text)):
        return Callout(species, "", False, text)
    rest, treatments = TREATED.subn(" ", text)
    grade, rest = split_grade(rest)
    name = spelling(rest)
    name = _LAYUPS.get(name, name)
    if (grade or is_graded or treatments) and name in ("douglasfir", "dougfir"):
        name = "df"
    return Callout(_BY_SPELLING.get(name), grade, bool(treatments), rest.strip(" ,-"))


def find_species(name: str) -> Species | None:
    return read_callout(name).species
