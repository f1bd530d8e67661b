"""A whole joint in space: one pattern of holes through a stack of members."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from calcreport.geometry.outline import Outline
from calcreport.geometry.pattern import Pattern
from calcreport.geometry.vectors import Vector, Y

Material = Literal["wood", "steel", "concrete", "panel", "none"]  # "none" is a bracket that is not described

SHEATHING_NAMES = {
    "osb": "OSB",
    "plywood": "plywood",
    "plywood-structural-1": "Structural I plywood",
    "lumber": "lumber sheathing",
    "gypsum": "gypsum board",
    "fiberboard": "fiberboard",
    "foam": "foam sheathing",
}


class Interlayer(NamedTuple):
    """Sheathing that lies against the main member, between it and the side member."""

    material: str  # a key of SHEATHING_NAMES
    thickness: float

    @property
    def name(self) -> str:
        return SHEATHING_NAMES[self.material]


class Layer(NamedTuple):
    """A member's place in the stack. One that is entered by its end grain has the outline of that face."""

    material: Material
    outline: Outline
    thickness: float | None
    members: int = 1  # side and main members alternate, starting with a side member
    end_grain: bool = False
    inner: float | None = None  # the thickness of those that are not at a face of the joint, where it differs
    recess: float = 0  # at a face of the joint: the depth outside `thickness` in which the fasteners do not bear
    is_slotted: bool = False  # the members are the leaves of one timber


class Pivot(NamedTuple):
    """The line across the rows that an overturning moment turns about."""

    direction: Vector  # from the holes that are pulled to the pivot: X or -X
    arm: float  # from the farthest hole

    def arm_of(self, pattern: Pattern, hole: Vector) -> float:
        return self.arm - pattern.reach(-self.direction) - hole.dot(self.direction)


@dataclass(frozen=True)
class JointGeometry:
    """Under a positive load, the fasteners push the main member toward +x or +y, and the side members the other way."""

    pattern: Pattern
    main: Layer
    side: Layer
    gap: float = 0  # between the members' faces, with any sheathing
    pivot: Pivot | None = None  # for a positive overturning moment
    reversed_pivot: Pivot | None = None
    down: Vector | None = -Y  # None where the shear plane is level and the fasteners point down, as in a sill
    sheathing: Interlayer | None = None

    @property
    def layers(self) -> dict[str, Layer]:
        """The members, by the names of their tables."""
        return {"main": self.main, "side": self.side}

    def lever(self, direction: Vector) -> float:
        """Return the longest lever arm that the members' contact allows, with the pivot in this direction."""
        pattern = self.pattern
        last = min(hole.dot(direction) for hole in pattern.holes)
        pulled = [hole for hole in pattern.holes if hole.dot(direction) <= last + 1e-9]
        return min(layer.outline.reach(pattern, hole, direction) for layer in (self.main, self.side) for hole in pulled)
