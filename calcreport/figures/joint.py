"""A joint of bolts, screws or nails: its geometry, its fastener, and what to write and mark on it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calcreport.geometry.joint import JointGeometry, Pivot
from calcreport.geometry.vectors import Vector, X


@dataclass(frozen=True)
class LagScrew:
    diameter: float
    length: float
    thread_length: float
    tip_length: float
    washer_thickness: float


@dataclass(frozen=True)
class Bolt:
    diameter: float
    anchor: str = ""  # what holds it in concrete, such as "hook"
    hook_length: float | None = None


@dataclass(frozen=True)
class Pin(Bolt):
    length: float | None = None  # None where it bears from end to end


@dataclass(frozen=True)
class Bend:
    """The stem of a tee, or the other leg of an angle, that stands out from a side plate."""

    shape: str
    arm: float  # from the fasteners to the stem's face, or to the leg's center


@dataclass(frozen=True)
class Nail:
    diameter: float
    length: float
    head_diameter: float
    thread_length: float = 0  # of a ring shank
    toe_nailed: bool = False


@dataclass(frozen=True)
class WoodScrew:
    diameter: float
    length: float
    head_diameter: float
    thread_length: float


@dataclass(frozen=True)
class Guard:
    """The rest of a guard post."""

    height: float  # from the top fastener to the rail
    lever_arm: float
    senses: tuple[int, ...]  # of the load at the rail: 1 outward, and -1 inward
    has_tie: bool


@dataclass(frozen=True)
class Roof:
    """The roof that a heel is part of."""

    angle: float
    pitch: str
    span: float | None
    tie_height: float


@dataclass(frozen=True)
class BuiltUp:
    """A whole built-up beam, of which the joint is the first two plies."""

    plies: int
    is_through: bool  # each fastener joins them all


@dataclass(frozen=True)
class Joint:
    fastener: LagScrew | Bolt | Nail | WoodScrew
    geometry: JointGeometry
    forces: tuple[Vector, ...] = (X,)  # each direction in which the fasteners push the main member, along x or y
    axial: bool = False
    moment: bool = False  # in the shear plane
    pivots: tuple[Pivot, ...] = ()  # of the overturning moments that act
    minimums: frozenset[str] = frozenset()  # the keys of the distances that may be exceeded
    straps: str = ""  # the table of the member that is a separate strap on each row
    roles: Mapping[str, str] = field(default_factory=dict)  # the members' names in a named joint, by table
    is_way_up_known: bool = False  # the joint's name tells it
    setting: Guard | Roof | BuiltUp | None = None
    count: int = 0  # of fasteners that have no pattern
    bend: Bend | None = None
    gauges: Mapping[str, str] = field(default_factory=dict)  # of the members that are given by one, by table

    def name_of(self, table: str) -> str:
        return self.roles.get(table, table)
