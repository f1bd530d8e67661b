"""A joint of bolts, screws or nails. A size that is not given is None, and is drawn with a break line."""

from dataclasses import dataclass

from calcreport.geometry.joint import Material


@dataclass(frozen=True)
class Member:
    material: Material
    thickness: float | None
    width: float | None = None
    angle: float = 0  # of the grain to the load
    end_grain: bool = False
    in_tension: bool = True  # the fasteners bear toward its end
    end_distance: float | None = None
    edge_distance: float | None = None  # to the loaded edge
    least_end: bool = False  # the distance is a requirement, which may be exceeded
    least_edge: bool = False
    name: str = ""  # in a named joint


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
class Pattern:
    rows: int = 1
    per_row: int = 1
    spacing: float | None = None
    row_spacing: float | None = None
    stagger: float | None = None  # how far every second row is shifted along the rows
    least_spacing: bool = False  # a requirement, which may be exceeded
    least_row_spacing: bool = False


@dataclass(frozen=True)
class Joint:
    fastener: LagScrew | Bolt | Nail | WoodScrew
    main: Member
    side: Member
    side_count: int = 1
    gap: float = 0
    pattern: Pattern = Pattern()
    lateral: bool = True  # which load arrows to draw
    axial: bool = False
    reverses: bool = False
    moment: bool = False  # in the shear plane
    transverse: bool = False
    lever_arm: float | None = None  # of an overturning moment
    every: float | None = None  # the pattern repeats at this distance on center
    built: str = ""  # a named joint, which is drawn the way up that it is built

    def name_of(self, member: Member) -> str:
        return member.name or ("main" if member is self.main else "side")

    @property
    def is_oblique(self) -> bool:
        return 0 < self.main.angle < 90 or 0 < self.side.angle < 90
