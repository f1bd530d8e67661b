"""The members, pattern and loads of a joint: all that a fastener needs to know of it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from calcreport.engine.calculation import Value
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.joint import Material
from calcreport.geometry.outline import Bearing, Outline
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.keys.declaring import Inputs, Key
from calcreport.methods.common.named_joints.ledgers import LEDGERS
from calcreport.methods.joint.keys.connection import Connection, LayoutKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.loading.case import Case, Cases
from calcreport.methods.joint.members.member import Bend, Member
from calcreport.methods.joint.members.sheathing import Sheathing
from calcreport.standards.nds import yield_modes
from calcreport.units import at_most

Sense = tuple[Vector, ...]  # the directions along x and y in which the fasteners push the main member
ANY_DIRECTION: Sense = (X, -X, Y, -Y)


def axes_of(sense: Sense) -> list[Vector]:
    return [axis for axis in (X, Y) if axis in sense or -axis in sense]


@dataclass(frozen=True)
class Assembly:
    keys: Connection
    year: int  # the edition of the NDS
    D: Value
    main: Member
    side: Member
    gap: Value | None  # between the members' faces, with any sheathing; None where they touch
    sheathing: Sheathing | None
    rows: Value
    per_row: Value
    cases: Cases
    has_shear_dimensions: bool  # the fastener is described fully enough for a lateral value

    @cached_property
    def woods(self) -> list[Member]:
        return [member for member in (self.main, self.side) if member.is_wood]

    @cached_property
    def materials(self) -> set[Material]:
        return {self.main.material, self.side.material}

    @property
    def open_gap(self) -> Value | None:
        """The distance that the fastener spans unsupported. Sheathing is part of it, unless it is fastened."""
        if not self.sheathing:
            return self.gap
        gap = self.sheathing.open_gap if self.sheathing.is_fastened else self.gap
        return gap.depending_on("sheathing.fastened") if gap and self.sheathing.keys.is_panel else gap

    @property
    def planes(self) -> int:
        return self.main.count + self.side.count - 1

    @cached_property
    def stack(self) -> list[tuple[Member, Value]]:
        """Each piece from the head onward, with the thickness that bears. Both thicknesses must be known."""
        pieces = []
        for at in range(self.planes + 1):
            member = self.main if at % 2 else self.side
            t = member.t if at in (0, self.planes) else member.t_inner or member.t
            assert t
            pieces.append((member, t))
        return pieces

    @property
    def toe(self) -> Bend | None:
        """The side member's shape, if it is a lone angle that levers on its toe."""
        bend = self.side.bend
        return bend if bend and bend.a and not self.has_several_in_a_row else None

    @property
    def t_s(self) -> Value:
        assert self.side.t
        return self.side.t

    @cached_property
    def has_rows(self) -> bool:
        return self.rows.magnitude > 1

    @cached_property
    def has_several_in_a_row(self) -> bool:
        return self.per_row.magnitude > 1

    @property
    def count_without_pattern(self) -> int:
        """The number of fasteners, if that is all that is given of their layout, and otherwise zero."""
        return self.keys.layout.as_given(LayoutKeys.count) or 0

    @property
    def is_group(self) -> bool:
        return self.has_rows or self.has_several_in_a_row

    @cached_property
    def takes_lateral(self) -> bool:
        """Whether the rules for a lateral load apply. With no load they do, if the joint is described for one."""
        if not self.is_loaded:
            is_described = self.has_shear_dimensions and self.side.t is not None
            return is_described and at_most(self.D.magnitude, yield_modes.MAX_DIAMETER)
        return self.is_eccentric or any(case.lateral for case in self.cases.stated)

    @cached_property
    def is_pulled(self) -> bool:
        return any(case.withdrawal or case.overturning for case in self.cases.stated)

    @cached_property
    def has_pull_alone(self) -> bool:
        """Whether some case pulls the fasteners and does not shear them."""
        return any(not (case.lateral or case.moment or case.transverse) for case in self.cases.stated)

    @cached_property
    def has_overturning(self) -> bool:
        return any(case.overturning for case in self.cases.stated)

    @cached_property
    def has_moment(self) -> bool:
        return any(case.moment for case in self.cases.stated)

    @cached_property
    def is_eccentric(self) -> bool:
        """Whether a force is not along the rows, so that each fastener is checked at its own angle to the grain."""
        return self.has_moment or any(case.transverse for case in self.cases.stated)

    @cached_property
    def load_axis(self) -> Vector:
        """The direction of the load that the members' keys describe: along the rows, unless it is only transverse."""
        stated = self.cases.stated
        return Y if any(case.transverse for case in stated) and not any(case.lateral for case in stated) else X

    def axes(self, member: Member) -> Outline:
        """Return the directions of a member's grain and edges, with no distances."""
        return self._axes[member.table]

    @cached_property
    def _axes(self) -> dict[str, Outline]:
        return {member.table: self._orient(member) for member in (self.main, self.side)}

    def _orient(self, member: Member) -> Outline:
        sign, angle = 1 if member.table == "main" else -1, member.angle
        if member.material == "steel":
            angle = 90 if self._is_plate_turned(member) else 0
        elif member.material == "concrete":
            typed = member.keys.as_given(MemberKeys.angle)
            angle = typed.magnitude if typed else self.woods[0].angle
        in_tension = member.material == "concrete" or member.keys.as_given(MemberKeys.stress) != "compression"
        axes = Outline.under(X.times(sign), angle, in_tension)
        if self.load_axis == Y:
            return replace(axes, to_edge=-axes.to_edge) if axes.to_edge.y * sign < 0 else axes
        return axes if sign > 0 else axes.mirrored  # so that both members measure from the same side

    def _is_plate_turned(self, plate: Member) -> bool:
        """Return whether a plate's length lies across the rows: it has an angle, and the larger load is transverse.

        Under a lateral load, a plate with an angle is a shear tab, and its length and end are still along the rows.
        """
        along, across = (max((abs(case.force.dot(axis)) for case in self.cases.stated), default=0) for axis in (X, Y))
        is_one_plate = not (self.has_rows and self.keys.layout.as_given(LayoutKeys.plate_per_row))
        return across > along and plate.typed_angle > 0 and is_one_plate

    def runs_along(self, wood: Member, axis: Vector) -> bool:
        """Return whether a force along this axis has a part along the grain."""
        return not wood.end_grain and self.axes(wood).to_end.dot(axis) != 0

    def runs_across(self, wood: Member, axis: Vector) -> bool:
        return wood.end_grain or self.axes(wood).to_edge.dot(axis) != 0

    @cached_property
    def repeat_axis(self) -> Vector:
        """The direction in which the pattern repeats on center: along the member that carries it."""
        grains = {wood.table: self.axes(wood).to_end.axis for wood in self.woods}
        if self.keys.joint in (*LEDGERS, "sill") and grains.get("side") in (X, Y):
            return grains["side"]
        across = self.load_axis.turned(90).axis
        return across if across in grains.values() else self.load_axis

    def forces(self, case: Case, member: Member) -> list[Vector]:
        """Return a case's force on a member, and its mirror image if the keys do not tell the two apart."""
        force = case.force.times(1 if member.table == "main" else -1)
        return [force, force.mirrored] if force.y and not self._tells_left_from_right else [force]

    @cached_property
    def _tells_left_from_right(self) -> bool:
        return self.load_axis == Y and all(case.force.y >= 0 for case in self.cases.stated)

    def sense_of(self, case: Case) -> Sense:
        """Return the directions in which a case pushes the main member. With a moment, every case has them all."""
        if self.has_moment:
            return ANY_DIRECTION
        forces = self.forces(case, self.main)
        return tuple(direction for direction in ANY_DIRECTION if any(force.dot(direction) > 0 for force in forces))

    def senses(self, cases: Iterable[Case]) -> list[Sense]:
        """List the senses of these cases, the simplest first. With no lateral load, that is a positive one."""
        senses = {sense for case in cases if (sense := self.sense_of(case))}
        return sorted(senses, key=lambda sense: (len(sense), ANY_DIRECTION.index(sense[0]))) or [(X,)]

    def bearing(self, member: Member, sense: Sense) -> Bearing:
        """Return the sides of a member that the fasteners bear toward."""
        bearing = self.axes(member).bearing(sense if member.table == "main" else (-direction for direction in sense))
        return bearing._replace(edge=True, other_edge=True) if self.is_between_plies else bearing

    @property
    def distinct_woods(self) -> list[Member]:
        """The wood members, with one ply standing for the others."""
        return self.woods[:1] if self.is_between_plies else self.woods

    @cached_property
    def is_between_plies(self) -> bool:
        return any(part.is_ply for part in self.keys.parts.values())

    @property
    def is_on_studs(self) -> bool:
        return self.keys.joint == "ledger-on-studs" and self.main.role == "stud"

    @cached_property
    def stagger(self) -> Value | None:
        return self.keys.layout.stagger if self.has_rows else None

    @property
    def has_straps(self) -> bool:
        """Whether each row has its own plate. Asking does not count the key as used."""
        return bool(self.has_rows and self.keys.layout.as_given(LayoutKeys.plate_per_row))

    @property
    def is_wet(self) -> bool:
        return self.keys.service.moisture != "dry"

    @property
    def is_loaded(self) -> bool:
        return bool(self.keys.load)

    @cached_property
    def is_small(self) -> bool:
        """Whether the fastener is under 1/4 in, so that the angle to the grain and the distance tables do not apply."""
        return yield_modes.is_small(self.D)

    def is_waived(self, check: Key[str | None], wood: Member | None) -> bool:
        return bool(wood and check.name in wood.waived and not self.exclusion(check, wood))

    def exclusion(self, check: Key[str | None], wood: Member | None = None) -> Inputs | None:
        """Return the table in which the engineer has excluded a check, for one member or for all."""
        if wood and wood.keys.exclude.gives(check):
            return wood.keys.exclude
        return self.keys.exclude if self.keys.exclude.gives(check) else None

    def excludes(
        self,
        work: Worksheet,
        check: Key[str | None],
        name: str,
        source: Source,
        wood: Member | None = None,
        id: str = "",
    ) -> bool:
        """Return whether a check is excluded or does not apply. An exclusion is recorded with its reason."""
        if table := self.exclusion(check, wood):
            id = id or (f"{check.name}.{wood.table}" if wood else check.name)
            work.exclude(name, table.read(check) or "", source, id=id, keys=table.paths(check))
        return table is not None or self.is_waived(check, wood)
