"""The usual bracing and deflection limits of a beam, by what it is used for."""

from typing import NamedTuple

from calcreport.methods.common.lumber.member_keys import CONTINUOUS, SUPPORTS, BracedBy


class Use(NamedTuple):
    """The defaults that a use sets. The deflection limits are those of IBC Table 1604.3."""

    name: str
    top: BracedBy | float  # the bracing of the top edge, or the inches between its braces
    live: float = 360
    total: float = 240
    is_outdoors: bool = False


USES = {
    "floor-joist": Use("Floor joist", CONTINUOUS),
    "deck-joist": Use("Deck joist", CONTINUOUS, is_outdoors=True),
    "ceiling-joist": Use("Ceiling joist", CONTINUOUS, 240, 180),
    "rafter": Use("Rafter", CONTINUOUS, 240, 180),
    "beam": Use("Beam", 24.0),
    "header": Use("Header", SUPPORTS),
}
ANY_USE = Use("Beam", SUPPORTS)
