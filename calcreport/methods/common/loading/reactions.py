"""The keys that bring another calc's reaction into a load, and how a method receives it."""

from typing import Annotated, Any, ClassVar, NamedTuple

from pydantic import Field

from calcreport.engine.calculation import Condition
from calcreport.engine.reactions import Reaction
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key, number, word
from calcreport.methods.common.keys import LoadCase
from calcreport.spec.document import Table
from calcreport.spec.links import entry_of
from calcreport.spec.tables.fields import Count, Factor, Text
from calcreport.standards.asce_7.editions import WIND_AND_EARTHQUAKE


class Delivery(NamedTuple):
    """The load key that a reaction is written to."""

    key: str
    is_line_load: bool = False  # the force is divided by its member's spacing
    sign: int = 1  # -1 where uplift is positive
    holds_down: bool = True  # false if the calc does not carry uplift
    statement: str = ""  # for page 1, where the direction is not obvious
    condition: Condition | None = None
    width_keys: tuple[str, ...] = ("spacing",)  # the calc's keys that say how wide a strip it carries


class ReactionKeys(LoadCase):
    """A load that is another calc's reaction.

    Before a method runs, the pipeline writes each part of the reaction as a load by kind, as if it had been typed. The
    `reaction` of such a load is the key of its part, under that of the entry that the engineer wrote.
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
        self._part: str = getattr(given, "reaction", None) or ""
        if entry := entry_of(self._part):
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
        return f"{self._part}.{key.name}" if key.symbol else f"{self.path}.reaction"


class FastenedReactionKeys(ReactionKeys):
    """A reaction that fasteners carry, across their length or along it."""

    as_ = word(
        ("lateral", "withdrawal", "uplift", "hanging"),
        "Reaction acts as",
        "Across the fasteners, or along them. There, uplift pulls or else the hanging load does; withdrawal is uplift "
        "if the reaction can lift",
        if_omitted="lateral on a joint, uplift on an anchor, and vertical on hardware",
        harmless=False,
    )

    @staticmethod
    def delivery_as(entry: Table, key: str, reaction: Reaction) -> Delivery:
        """Return the delivery that an entry's `as` asks for."""
        direction = entry.get("as", "lateral")
        if direction == "lateral":
            return Delivery("lateral")
        lifting = {part.kind for part in reaction.parts if part.force < 0 or part.reverses}
        if direction == "hanging" or (direction == "withdrawal" and not lifting):
            return Delivery("withdrawal", holds_down=False, statement="The load hangs from the fasteners.")
        doubt = None
        if direction == "withdrawal" and lifting.isdisjoint(WIND_AND_EARTHQUAKE):
            finding = "The fasteners are checked for the reaction's uplift, and not for a load that hangs from them."
            advice = f'Set {key}.as to "uplift" or "hanging".'
            doubt = Condition(f"reaction_direction.{key}", finding, advice, (f"{key}.as",))
        statement = "Uplift pulls the fasteners, and downward load bears on the members."
        return Delivery("withdrawal", sign=-1, statement=statement, condition=doubt)
