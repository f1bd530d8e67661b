"""The load that the whole joint carries: the least over every strength that was worked."""

from collections.abc import Sequence
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.units import FORCE, same

_SYMBOLS = {"lateral": "V_joint", "withdrawal": "U_joint"}


class Bound(NamedTuple):
    """The load on the joint at which one check reaches its strength."""

    check: str
    load: float


def publish_joint_capacity(
    work: Worksheet, kind: str, bounds: Sequence[Bound], is_headline: bool, fasteners: Value | None = None
) -> None:
    """`kind` is "lateral" or "withdrawal". Where the `fasteners`' own value is the least, no step repeats it."""
    least, label = min(bounds, key=lambda bound: bound.load), f"{kind.capitalize()} capacity of the joint"
    if fasteners and same(fasteners.magnitude, least.load):
        value = fasteners
    else:
        reason = f"The least of every strength. {least.check} governs."
        value = work.adopt(_SYMBOLS[kind], least.load, FORCE, label, STATICS, reason)
    work.result(f"joint_{kind}", value, label if is_headline else "")
