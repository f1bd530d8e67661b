"""One member of a named joint, and the questions that a joint's name asks of the members as typed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Part(NamedTuple):
    """One member of a named joint."""

    role: str
    angle: float  # of the load to its grain, unless the engineer gives another
    is_compressed: bool = False
    waived: tuple[str, ...] = ()  # checks that do not apply, by their keys in `exclude`
    premise: str = ""  # what page 1 says of it
    is_ply: bool = False  # one of several like plies, which are loaded toward both edges and slip together
    ends_at_pivot: bool = False  # a positive overturning moment turns it about its end
    face: str = ""  # the face that the fasteners enter, unless the engineer gives another
    is_slotted: bool = False  # it is one timber, whose leaves are the side members


# Takes the main and side members as typed and the type of fastener, and returns the main and side parts.
PartsRule = Callable[[Any, Any, str], tuple[Part, Part]]


@dataclass(frozen=True)
class Arrangement:
    """What a joint's name implies beyond its parts. Each function takes the whole calc as typed."""

    refine: Callable[[Any, Part, Part], tuple[Part, Part]] = lambda calc, main, side: (main, side)
    tables: Callable[[Any], dict[str, Any]] = lambda calc: {}  # those that it fills in, by name
    # The load keys that give its lateral load, each with whether its sense is the opposite one.
    lateral_keys: Mapping[str, bool] = field(default_factory=dict)
    reaction_doubt: str = ""  # why another calc's reaction may not be its lateral load
    has_own_statics: bool = False  # its loads are not yet the forces on its fasteners


class Implied(str):
    """The value of a text key that the joint's name has filled in."""

    is_default = True

    @property
    def typed(self) -> str:
        return str(self)


def angle_of(member: Any, usual: float) -> float:
    if is_wood(member) and getattr(member, "grain", None) == "end":
        return 90
    return float(getattr(getattr(member, "angle", None), "magnitude", usual))


def is_wood(member: Any) -> bool:
    return getattr(member, "material", None) is None


def is_stressed(member: Any, stress: str) -> bool:
    return getattr(member, "stress", None) == stress
