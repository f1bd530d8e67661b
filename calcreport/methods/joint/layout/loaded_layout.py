"""A layout under a lateral load in one sense, and how the checks for that sense are named."""

from typing import NamedTuple

from calcreport.geometry.outline import Bearing
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.assembly import Sense, axes_of
from calcreport.methods.joint.members.member import Member


class LoadedLayout(NamedTuple):
    placing: Placing
    sense: Sense
    earlier: tuple[Sense, ...] = ()  # the senses that were checked before it

    def bearing(self, wood: Member) -> Bearing:
        return self.placing.joint.bearing(wood, self.sense)

    @property
    def qualifiers(self) -> list[str]:
        """The words that tell this sense from the first one, which has none."""
        if not self.earlier:
            return []
        first, axes = self.earlier[0], axes_of(self.sense)
        is_reversed = -first[0] in self.sense and first[0] not in self.sense
        if axes == axes_of(first) and is_reversed:
            return ["reversed"]
        kind = "with transverse" if len(axes) > 1 else "lateral" if self.sense[0].x else "transverse"
        return ["reversed", kind] if is_reversed or (self.sense[0].x < 0 and not first[0].x) else [kind]

    @property
    def suffix(self) -> str:
        """What the symbol of a value for this sense ends in."""
        short = {"reversed": "rev", "lateral": "l", "transverse": "t", "with transverse": "lt"}
        return "".join(f"_{short[word]}" for word in self.qualifiers)

    def qualified(self, label: str) -> str:
        return f"{label}, {' '.join(self.qualifiers)}" if self.earlier else label

    def name_of(self, label: str, wood: Member | None) -> str:
        return self.qualified(f"{label}, {wood.label}" if wood else label)

    def id_of(self, check: str, wood: Member | None = None) -> str:
        """Return the id of a check that is made for each sense of the load."""
        return ".".join([check, *([wood.table] if wood else []), *(word.replace(" ", "_") for word in self.qualifiers)])
