"""The ways to place a pattern of fasteners on the members. Strength and the rules are left to the calc's method.

These clearances are the program's own, to leave room for washers. D is the diameter.

- Spacings are 3D to 12D in steps of 1/4 in or 5 mm, starting from the calc's own or 4D. Under 1/4 in, they run from the
  advised or reported spacing to 20D in a row and 12D between rows. Under a moment they widen until the outer fasteners
  are 36 in apart.
- Edges are as given, or where the method puts one that is "as required". A centered group may stay centered, and one in
  steel or under a historic method is centered. The minimum is 1.5D, or 1.25D in steel. Members that lie side by side
  are not moved out of line, unless both edge distances are given.
- Ends are as given. Otherwise they are the method's own for the full value, then 8D, 10D or 12D. They are 20D under 1/4
  in, and start at 7D under a historic method.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from calcreport.geometry import pattern as holes
from calcreport.geometry.joint import JointGeometry
from calcreport.geometry.outline import Outline
from calcreport.geometry.vectors import X
from calcreport.methods.common.named_joints import LEFT_OPEN
from calcreport.sizing.changes import Changes
from calcreport.sizing.joints.joint import Joint, Member
from calcreport.sizing.sizes import (
    FastenerSize,
    Pattern,
    including,
    increment_count,
    increments_between,
    marks_beside,
    rounded_down,
    rounded_up,
)
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import AsRequired
from calcreport.statics.fastener_group import polar_moment
from calcreport.units import at_least

MAX_ROWS = 6
MAX_PER_ROW = 12
AS_REQUIRED = AsRequired()


class _Clearances(NamedTuple):
    """The distances to try, in fastener diameters."""

    spacings: tuple[float, float, float]  # minimum, usual, maximum
    row_spacings: tuple[float, float, float]
    ends: tuple[float, ...]
    margin: float  # to an edge or an end, in wood


_BOLT_CLEARANCES = _Clearances((3, 4, 12), (3, 4, 12), (7, 8, 10, 12), 1.5)  # room for washers
_NAIL_CLEARANCES = _Clearances((15, 15, 20), (5, 5, 12), (15, 20), 2.5)  # against splitting, per the NDS Commentary
_MAX_GROUP_UNDER_MOMENT = 36  # in inches, between the outer fasteners
_MIN_MARGIN_IN_STEEL = 1.25
_CENTERING_TOLERANCE = 0.07  # in inches; allows for rounding

_Distance = Quantity | AsRequired | None
_EdgeRule = Callable[[float], _Distance]  # takes the member's width less the group's


class Position(NamedTuple):
    """A placement, as an index into each list of options. Also used for a step between two placements."""

    spacing: int = 0
    row_spacing: int = 0
    main_edge: int = 0
    side_edge: int = 0
    end: int = 0


class Settled(NamedTuple):
    """A group as the calc's method lays it out."""

    geometry: JointGeometry
    spacings: dict[str, float]  # by dotted key


def _clearances(fastener: FastenerSize) -> _Clearances:
    return _NAIL_CLEARANCES if fastener.is_small else _BOLT_CLEARANCES


def has_short_end(joint: Joint, diameter: Quantity) -> bool:
    """Return whether the spec gives an end distance shorter than the longest that would be tried."""
    given = (member for member in joint.members if member.is_wood and member.end and member.end is not LEFT_OPEN)
    longest = _clearances(FastenerSize(diameter)).ends[-1] * diameter.magnitude
    return any(not at_least(joint.magnitude(f"{member.name}.end_distance"), longest) for member in given)


class Placements:
    """Every placement of one pattern of one diameter. `may_extend_ends` lets a given end distance increase."""

    def __init__(
        self,
        joint: Joint,
        fastener: FastenerSize,
        pattern: Pattern,
        may_extend_ends: bool,
        on_center: Changes,
        settled: Settled | None,
    ) -> None:
        self._outlines = {
            member.name: getattr(settled.geometry, member.name).outline if settled else Outline.under(X, member.angle)
            for member in joint.members
        }
        # Bolts may be set closer than for their full value, but nails no closer than is advised.
        self._advised = settled.spacings if settled and fastener.is_small else {}
        self._on_center, self._clearances = on_center, _clearances(fastener)
        self._joint, self._pattern, self._may_extend_ends = joint, pattern, may_extend_ends
        self._diameter = fastener.diameter.magnitude
        self._is_own_diameter = joint.diameter is None or joint.has_diameter(fastener.diameter)
        self._washer = joint.washer_size(fastener.diameter)
        self._spacings, given, usual = self._spacing_options(pattern.per_row, "spacing", self._clearances.spacings)
        self._row_spacings, given_rows, usual_rows = self._spacing_options(
            pattern.rows, "row_spacing", self._clearances.row_spacings
        )
        self._given, self._usual = Position(given, given_rows), Position(usual, usual_rows)
        self._edges = [self._edge_rules(member) for member in joint.members]
        ends = len(self._clearances.ends) if any(map(self._may_move_end, joint.members)) else 1
        main_edges, side_edges = map(len, self._edges)
        self._counts = Position(len(self._spacings), len(self._row_spacings), main_edges, side_edges, ends)

    def fit(self) -> bool:
        """Return whether any placement fits the members."""
        fixed_ends = [(member, member.end) for member in self._joint.members if not self._may_move_end(member)]
        if any(isinstance(end, Quantity) and not at_least(end.magnitude, self._margin(m)) for m, end in fixed_ends):
            return False
        return self._with_edges(0, 0) is not None

    def is_clear(self, geometry: JointGeometry | None) -> bool:
        """Return whether the edge distances that the method has settled leave room for the calc's own washer."""
        outlines = (
            getattr(geometry, member.name).outline for member in self._joint.members if geometry and member.has_washer
        )
        return all(
            edge is None or at_least(edge, self._washer / 2)
            for each in outlines
            for edge in (each.edge, each.other_edge)
        )

    def first(self) -> Position | None:
        """Return the placement closest to the usual one that fits, or None if none fits."""
        if not self.fit():
            return None
        # Keep the given spacing only if the group can stay where it was on the members.
        if self._with_edges(self._given.spacing, self._given.row_spacing) == self._given:
            return self._given
        start, start_rows = map(min, self._given[:2], self._usual[:2])
        spacing = next(at for at in range(start, -1, -1) if self._with_edges(at, 0))
        tightened = (self._with_edges(spacing, at) for at in range(start_rows, -1, -1))
        return next(filter(None, tightened))

    def widest(self) -> Position:
        """Return the placement that fits and whose holes lie farthest from their centroid."""
        fitting, row_spacing = [], self._counts.row_spacing - 1
        for spacing in range(self._counts.spacing):
            while row_spacing >= 0 and not (position := self._with_edges(spacing, row_spacing)):
                row_spacing -= 1
            if row_spacing >= 0 and position:
                fitting.append(position)
        return max(fitting, key=lambda position: polar_moment(self._holes(position)))

    def moves(self, is_near_passing: bool) -> list[Position]:
        """Return the steps to try from a placement. Short steps are included only when it is near passing."""
        stride = increment_count(self._diameter, self._joint.system)
        main, side = (range(1 - count, count) for count in (self._counts.main_edge, self._counts.side_edge))
        steps = [Position(main_edge=by) for by in main] + [Position(side_edge=by) for by in side]
        steps += [Position(stride), Position(-stride), Position(row_spacing=stride), Position(row_spacing=-stride)]
        # Row tear-out uses the lesser of the spacing and the end distance, so both may have to grow together.
        steps += [Position(end=1), Position(2 * stride, end=1)]
        if self._joint.has_moment:
            # The widest spacing that the limits allow may be far off, so it is approached by halves.
            leaps = [2**power for power in range(max(self._counts[:2]).bit_length(), 0, -1)]
            steps = [step for by in leaps for step in (Position(by), Position(row_spacing=by))] + steps
        lengths = (stride, 1) if is_near_passing else (stride,)
        if is_near_passing:
            steps += [Position(1), Position(-1), Position(row_spacing=1), Position(row_spacing=-1)]
        if any(outline.is_oblique for outline in self._outlines.values()):
            # On a member at an angle both spacings use up width, so one must shrink for the other to grow.
            steps += [Position(by, -by) for length in lengths for by in (length, -length)]
        return steps

    def moved(self, position: Position, step: Position) -> Position:
        """Return the position after a step, clamped to the available options."""
        places = zip(position, step, self._counts, strict=True)
        return Position(*(min(max(at + by, 0), count - 1) for at, by, count in places))

    def changes(self, position: Position) -> Changes | None:
        """Return the layout and distances as spec values, or None if they do not fit the members."""
        spacing, row_spacing = self._spacings[position.spacing], self._row_spacings[position.row_spacing]
        changes: Changes = {
            "layout.rows": self._pattern.rows,
            "layout.per_row": self._pattern.per_row,
            "layout.spacing": spacing and spacing.typed,
            "layout.row_spacing": row_spacing and row_spacing.typed,
        }
        min_end = max(self._washer, self._joint.magnitude("fastener.min_end_distance"))
        end = rounded_up(max(self._clearances.ends[position.end] * self._diameter, min_end), self._joint.system)
        edges = (position.main_edge, position.side_edge)
        for member, rules, at in zip(self._joint.members, self._edges, edges, strict=True):
            edge = self._edge(member, rules[at], position)
            if edge is None:
                return None
            key = f"{member.name}.edge_distance"
            if edge is not LEFT_OPEN and (member.edge or (member.is_wood and key in self._joint.method.keys)):
                changes[key] = edge.typed
            key = f"{member.name}.end_distance"
            if self._joint.checks_distances and member.is_wood and not (member.end or position.end):
                changes[key] = AS_REQUIRED.typed
            elif self._may_move_end(member) and self._joint.magnitude(key) < end.magnitude:
                changes[key] = end.typed
        return changes | self._on_center

    def _may_move_end(self, member: Member) -> bool:
        return member.is_wood and member.end is not LEFT_OPEN and (self._may_extend_ends or not member.end)

    def _margin(self, member: Member) -> float:
        """Return the minimum distance from a fastener's center to an edge or an end."""
        minimum = self._diameter * (_MIN_MARGIN_IN_STEEL if member.material == "steel" else self._clearances.margin)
        return max(minimum, self._washer / 2) if member.has_washer else minimum

    def _spacing_options(
        self, count: int, name: str, in_diameters: tuple[float, ...]
    ) -> tuple[list[Quantity | None], int, int]:
        """Return the spacings in increasing order, the index of the given one, and the index of the usual one.

        A given spacing that is too tight is replaced by the usual one.
        """
        if count == 1:
            return [None], 0, 0
        system, key, reported = self._joint.system, f"layout.{name}", self._joint.magnitude(f"fastener.min_{name}")
        closest, usual, widest = (max(diameters * self._diameter, self._washer, reported) for diameters in in_diameters)
        advised = marks_beside(self._advised[key], system)[0] if self._advised.get(key) else None
        if advised:
            closest = usual = advised.magnitude
        if self._joint.has_moment:
            widest = max(widest, _MAX_GROUP_UNDER_MOMENT / (count - 1))
        is_usable = at_least(self._joint.magnitude(key), closest if self._is_own_diameter else usual)
        given = self._joint.entries[key] if is_usable else None
        options = including(including(increments_between(closest, widest, system), advised), given)
        usual_at = next(at for at, option in enumerate(options) if at_least(option.magnitude, usual))
        return list(options), options.index(given) if given else usual_at, usual_at

    def _edge_rules(self, member: Member) -> list[_EdgeRule]:
        """Return the ways to choose an edge distance, in order of preference.

        A centered group stays centered. Any other keeps its edge distance.
        """
        system, given = self._joint.system, member.edge if isinstance(member.edge, Quantity) else None

        def centered(free_width: float) -> Quantity:
            if given and abs(2 * given.magnitude - free_width) < _CENTERING_TOLERANCE:
                return given
            return rounded_down(free_width / 2, system)

        if not member.width or (member.material == "concrete" and member.edge):
            return [lambda _: member.edge or AS_REQUIRED]
        was_centered = bool(given and self._was_centered(member, given.magnitude))
        rules: list[_EdgeRule] = [lambda _: member.edge] if member.edge and not was_centered else []
        if not (member.is_wood and self._joint.checks_distances):
            return [*rules, centered]
        if was_centered or self._margin(member) > self._clearances.margin * self._diameter:
            rules.insert(len(rules) if given else 0, centered)  # the method may leave no room for the washer
        return rules if isinstance(member.edge, AsRequired) else [*rules, lambda _: AS_REQUIRED]

    def _was_centered(self, member: Member, edge: float) -> bool:
        spacing, row_spacing = (self._joint.magnitude(f"layout.{name}") for name in ("spacing", "row_spacing"))
        free_width = self._free_width(member, holes.Pattern(*self._joint.pattern, spacing, row_spacing))
        return abs(2 * edge - free_width) < _CENTERING_TOLERANCE

    def _holes(self, position: Position) -> holes.Pattern:
        spacing, row_spacing = self._spacings[position.spacing], self._row_spacings[position.row_spacing]
        return holes.Pattern(*self._pattern, spacing and spacing.magnitude, row_spacing and row_spacing.magnitude)

    def _free_width(self, member: Member, pattern: holes.Pattern) -> float:
        return member.width - pattern.extent(self._outlines[member.name].to_edge) if member.width else math.inf

    def _with_edges(self, spacing: int, row_spacing: int) -> Position | None:
        """Return the position with these spacings and the most preferred edge distances that fit."""
        position, edges = Position(spacing, row_spacing), []
        for member, rules in zip(self._joint.members, self._edges, strict=True):
            edge = next((at for at, rule in enumerate(rules) if self._edge(member, rule, position)), None)
            if edge is None:
                return None
            edges.append(edge)
        return Position(spacing, row_spacing, *edges)

    def _edge(self, member: Member, rule: _EdgeRule, position: Position) -> _Distance:
        """Return the edge distance by this rule, or None if the group would not lie wholly on the member."""
        free_width, minimum = self._free_width(member, self._holes(position)), self._margin(member)
        edge = rule(free_width) if at_least(free_width, 2 * minimum) else None
        is_off = isinstance(edge, Quantity) and not at_least(min(edge.magnitude, free_width - edge.magnitude), minimum)
        return None if is_off else edge
