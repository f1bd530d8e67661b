"""The seismic exception for a wood sill's anchor bolts: IBC 2018 1905.1.8, and IBC 2024 1905.7."""

from typing import NamedTuple

from calcreport.engine.calculation import Topic
from calcreport.engine.prose import listed
from calcreport.engine.sources import Rule, Source
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.ibc import EDITIONS
from calcreport.units import at_least, at_most

_UNSEEN = Rule(
    "R48",
    "The sill exception is applied to earthquake cases without uplift, for a light-frame wall on a "
    "foundation or stem wall. The code's own text was not seen: its terms on the sill's thickness and on "
    "NDS Table 12E, and its clause number in 2024, were not verified.",
)
_THICKEST = 2.57  # in: a green 3x, and less than two 2x plates
_TABULATED_YIELD = 45_000 * 1.001  # psi, allowing for a value typed in MPa

_CLAUSES = {
    2018: EDITIONS[2018].at("1905.1.8").inferred(_UNSEEN),
    2024: EDITIONS[2024].at("1905.7").inferred(_UNSEEN),
}


class Sill(NamedTuple):
    """A sill and its anchor bolts, with lengths in inches."""

    diameter: float
    embedment: float
    edge_distance: float
    end_distance: float
    thickness: float
    bending_yield: float  # the bolt's, in psi
    is_sheared_in_plane: bool
    has_tabulated_value: bool
    is_high_strength: bool = False  # by its grade, whatever yield strength is used
    is_mechanical: bool = False  # an expansion, screw or undercut anchor

    def unmet_terms(self) -> list[str]:
        terms = {
            "a cast-in or adhesive anchor": not self.is_mechanical,
            "a bolt of at most 5/8 in": at_most(self.diameter, 0.627),
            "an embedment of 7 in or more": at_least(self.embedment, 7),
            "1 3/4 in or more to each edge": at_least(self.edge_distance, 1.75),
            "15 diameters or more to the concrete's end": at_least(self.end_distance, 15 * self.diameter),
            "a single sill of 2 or 3 in nominal thickness": 1.49 <= self.thickness <= _THICKEST,
            "a bolt no stronger than NDS Table 12E's": at_most(self.bending_yield, _TABULATED_YIELD)
            and not self.is_high_strength,
            "shear along a sill": self.is_sheared_in_plane,
            "the bolt's value from NDS Table 12E": self.has_tabulated_value,
        }
        return [term for term, is_met in terms.items() if not is_met]


def claim_sill_exception(work: Worksheet, sill: Sill, year: int) -> Source | None:
    """Return the exception's clause if the sill meets its terms. Otherwise warn, and return None."""
    if unmet := sill.unmet_terms():
        work.note(Topic.WARNING, f"The sill exception is not taken. It needs {listed(unmet)}.", _CLAUSES[year])
        return None
    return _CLAUSES[year]
