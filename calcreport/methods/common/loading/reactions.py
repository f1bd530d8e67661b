"""The keys that bring another calc's reaction into a load, and how a method receives it."""

from typing import Annotated, Any, ClassVar, NamedTuple

from pydantic import Field

from calcreport.engine.calculation import Condition
from calcreport.engine.reactions import Reaction
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key, number, word
from calcreport.methods.common.keys import LoadCase
from calcreport.spec.document import Table
from calcreport.spec.tables.fields import Count, Factor, Text


class Delivery(NamedTuple):
    """The load key that a reaction is written to."""

    key: str
    is_line_load: bool = False  # the force is divided by its member's spacing
    sign: int = 1  # -1 where uplift is positive
    holds_down: bool = True  # false if the calc does not carry uplift
    statement: str = ""  # for page 1, where the direction is not obvious
    condition: Condition | None = None


def part_key(entry: str, name: str, ordinal: int) -> str:
    """Return the key of one number that a reaction brings. `ordinal` is its part's place among all the loads."""
    return f"{entry}.reaction.{name}_{ordinal}"


class ReactionKeys(LoadCase):
    """A load that is another calc's reaction.

    Before a method runs, the pipeline writes each part of the reaction as a load by kind, as if it had been typed. The
    `reaction` of such a load is the key of the entry that the engineer wrote, and its messages name that entry.
    """

    PLACING: ClassVar[tuple[str, ...]] = ()  # the method's own keys that may be given with a reaction

    reaction = word(
        Text,
        "Reaction",
        "The calc whose reaction this load is: every kind, unfactored, with its uplift",
        harmless=False,
    )
    support = number(
        Count, "i", "Support", "of that calc, numbered from the left", if_omitted="its only one", harmless=False
    )
    times = number(
        Annotated[Factor, Field(le=1000)],
        "n",
        "Times",
        "The number of like members that bring this reaction",
        if_omitted="1",
        harmless=False,
    )

    def __init__(self, given: Any, work: Worksheet, path: str = "", tag: str = "", ordinal: int = 0) -> None:
        if entry := getattr(given, "reaction", None):
            work.describe(f"{entry}.reaction", ReactionKeys.reaction.label, entry)
            path, tag = entry, entry.removeprefix("load[").rstrip("]")
        super().__init__(given, work, path, tag, ordinal)

    @classmethod
    def delivery(cls, calc: Table, entry: Table, key: str, reaction: Reaction) -> Delivery:
        """Return where a reaction goes. `calc` and its `entry` are as typed, and `key` is the entry's, as "load[2]"."""
        raise NotImplementedError

    @property
    def is_reaction(self) -> bool:
        return self.gives(ReactionKeys.reaction)

    def dotted(self, key: Key[Any]) -> str:
        if not self.is_reaction or key.name in self.PLACING:
            return super().dotted(key)
        return part_key(self.path, key.name, self.ordinal) if key.symbol else f"{self.path}.reaction"
