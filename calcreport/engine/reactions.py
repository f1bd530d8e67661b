"""The forces that one calc passes to another: by kind of load, and unfactored."""

from math import inf
from typing import NamedTuple

TAKEN_TWICE = "reaction_taken_twice"  # the id of that warning


class ReactionPart(NamedTuple):
    """One load in a support's reaction. A kind of load that can push or lift, by its pattern, has a part for each."""

    kind: str  # ASCE 7's symbol, such as "D"
    force: float  # in pounds, positive downward on the support
    case: str = ""  # the name of a wind or earthquake case
    reverses: bool = False
    is_permanent: bool = True  # false for dead load that may be absent


class Reaction(NamedTuple):
    """All that one member puts on one of its supports."""

    support: int  # numbered from 1
    parts: tuple[ReactionPart, ...]
    asce: str  # the edition of ASCE 7, which sets the level of the snow load
    spacing: float | None = None  # on center, if the member repeats
    uplift: float = 0  # the maximum net uplift in the ASD combinations
    combined_case: str = ""  # the name of a load that was given already combined, and so cannot be passed on
    side_kinds: tuple[str, ...] = ()  # the kinds of a column's side loads, whose shear is not among the parts
    has_moment: bool = False  # a column's fixed base also takes a moment, which is not among the parts
    post_width: float | None = None  # a column's lesser side

    @property
    def uplift_id(self) -> str:
        """The id of the condition that the member raises for net uplift here, until another calc takes it."""
        return f"uplift.{self.support}"


class TakenReaction(NamedTuple):
    """Another calc's reaction that is a load in this one."""

    key: str  # the load's entry, such as "load[2]"
    calc: str
    support: int
    times: float = 1
    is_line_load: bool = False
    by_member: bool = False  # this calc is a member or a footing that carries it, and not the connection to one
    extent: tuple[float, float] = (-inf, inf)  # where it acts along a beam
