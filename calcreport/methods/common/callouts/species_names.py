"""Recognizes a species as drawings write it, alone or with a grade and a treatment."""

import re
from functools import lru_cache
from typing import NamedTuple

from calcreport.methods.common.callouts.grade_names import TREATED, split_grade, without_grade_remarks
from calcreport.standards.nds.lumber.species import SPECIES, Species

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
_COMPOSITES = {
    name: re.compile(rf"(?<![a-z])(?:{name}|{words}(?: lumber)?)\b", re.IGNORECASE)
    for name, words in (("LVL", "laminated veneer"), ("LSL", "laminated strand"), ("PSL", "parallel strand"))
}
_LAYUPS = {"dfdf": "df", "spsp": "sp"}  # a glulam's outer and core laminations


def spelling(name: str) -> str:
    """Return a name without its case, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", name.lower())


_BY_SPELLING = {spelling(name): species for name, species in SPECIES.items()} | {
    spelling(alias): SPECIES[name] for name, aliases in _ALIASES.items() for alias in aliases.split("; ")
}


class Callout(NamedTuple):
    """The parts of a drawing's callout for wood, such as PT DF #2."""

    species: Species | None
    grade: str  # as the tables name it; empty if none is given
    is_treated: bool
    rest: str  # the text without its grade and treatment

    @property
    def composite(self) -> str:
        """The kind of structural composite lumber that it names, "LVL", "LSL" or "PSL", or an empty string."""
        return next((name for name, pattern in _COMPOSITES.items() if pattern.search(self.rest)), "")


@lru_cache(maxsize=256)
def read_callout(text: str, is_graded: bool = False) -> Callout:
    """Split a callout into its parts. With a grade, "Douglas fir" means Douglas Fir-Larch, as on US drawings."""
    text = without_grade_remarks(text)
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
