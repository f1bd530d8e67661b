"""One member of a named joint, and the questions that a joint's name asks of the members as typed."""

from collections.abc import Callable
from typing import Any, NamedTuple


class Part(NamedTuple):
    """One member of a named joint."""

    role: str
    angle: float  # of the load to its grain, unless the engineer gives another
    is_compressed: bool = False
    waived: tuple[str, ...] = ()  # checks that do not apply, by their keys in `exclude`
    premise: str = ""  # what page 1 says of it
    face: str = ""  # the face that the fasteners enter, unless the engineer gives another


# Takes the main and side members as typed and the type of fastener, and returns the main and side parts.
PartsRule = Callable[[Any, Any, str], tuple[Part, Part]]


def angle_of(member: Any, usual: float) -> float:
    if getattr(member, "grain", None) == "end":
        return 90
    return float(getattr(getattr(member, "angle", None), "magnitude", usual))


def is_wood(member: Any) -> bool:
    return getattr(member, "material", None) is None


def is_stressed(member: Any, stress: str) -> bool:
    return getattr(member, "stress", None) == stress
