"""The International Building Code's exception for the anchor bolts of a wood sill in an earthquake."""

from typing import NamedTuple

from calcreport.engine.sources import Basis, Document, Source
from calcreport.units import at_least, at_most

_UNSEEN = (
    "The code's own text was not seen: confirm its terms, and that this is a light-frame wall on a foundation or stem "
    "wall. It is applied to earthquake cases without uplift."
)


def _exception(year: int, section: str) -> Source:
    reference = f"International Code Council. International Building Code, {year}. From publications that quote it."
    return Document(f"IBC {year}", reference, Basis.SECONDARY).at(section).inferred(_UNSEEN)


SILL_EXCEPTION = {2018: _exception(2018, "1905.1.8"), 2024: _exception(2024, "1905.7")}


class Sill(NamedTuple):
    """In inches."""

    diameter: float
    embedment: float
    edge_distance: float
    end_distance: float
    thickness: float
    is_sheared_in_plane: bool
    has_the_tabulated_value: bool

    def unmet_terms(self) -> list[str]:
        terms = {
            "a bolt of at most 5/8 in": at_most(self.diameter, 0.627),
            "an embedment of 7 in or more": at_least(self.embedment, 7),
            "1 3/4 in or more to each edge": at_least(self.edge_distance, 1.75),
            "15 diameters or more to the concrete's end": at_least(self.end_distance, 15 * self.diameter),
            "a sill of 2 or 3 in nominal thickness": at_least(self.thickness, 1.49) and at_most(self.thickness, 3),
            "shear along a sill": self.is_sheared_in_plane,
            "the bolt's value from NDS Table 12E": self.has_the_tabulated_value,
        }
        return [term for term, is_met in terms.items() if not is_met]
