"""The ways to set a pattern of fasteners out on the members. Whether one is strong enough is the method's to say."""

import math
from collections.abc import Callable
from typing import NamedTuple

from calcreport.methods.common.named_joints import LEFT_OPEN
from calcreport.sizing.joint import Changes, Joint, Member
from calcreport.sizing.sizes import Fastener, marks_between, marks_in, rounded_down, rounded_up, with_given
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import AsRequired
from calcreport.units import at_least

MOST_ROWS = 6
MOST_PER_ROW = 12


class _Clearances(NamedTuple):
    """In diameters."""

    spacings: tuple[float, float, float]  # the closest, the usual and the widest
    row_spacings: tuple[float, float, float]
    ends: tuple[float, ...]
    margin: float  # in wood


_ROOM_FOR_A_WASHER = _Clearances((3, 4, 12), (3, 4, 12), (7, 8, 10, 12), 1.5)
_AGAINST_SPLITTING = _Clearances((15, 15, 20), (5, 5, 12), (15, 20), 2.5)  # as the NDS Commentary advises for nails
_FAR_EDGES = (4, 2, 1.5)
_LEAST_MARGIN_IN_STEEL = 1.25
_OFF_CENTER = 0.07  # in inches: more than rounding explains

_Distance = Quantity | AsRequired | None
_EdgeRule = Callable[[float], _Distance]  # from the width that the group leaves, to the edge distance


class Pattern(NamedTuple):
    rows: int
    per_row: int

    @property
    def total(self) -> int:
        return self.rows * self.per_row


class Choice(NamedTuple):
    """One placing, as a position in each list of options; or a step from one placing to another."""

    spacing: int = 0
    row_spacing: int = 0
    main_edge: int = 0
    side_edge: int = 0
    end: int = 0


def _clearances(fastener: Fastener) -> _Clearances:
    return _AGAINST_SPLITTING if fastener.is_small else _ROOM_FOR_A_WASHER


def has_a_short_end(joint: Joint, diameter: Quantity) -> bool:
    """Whether the spec gives an end distance that is less than the longest that would be tried."""
    given = (member for member in joint.members if member.is_wood and member.end and member.end is not LEFT_OPEN)
    longest = _clearances(Fastener(diameter)).ends[-1] * diameter.magnitude
    return any(not at_least(joint.size(f"{member.name}.end_distance"), longest) for member in given)


class Placings:
    """All the placings of one pattern of one diameter. With `free_ends`, a given end distance may be lengthened."""

    def __init__(self, joint: Joint, fastener: Fastener, pattern: Pattern, free_ends: bool, repeated: Changes) -> None:
        self._repeated, self._clear = repeated, _clearances(fastener)
        self._joint, self._pattern, self._free_ends = joint, pattern, free_ends
        self._diameter = fastener.diameter.magnitude
        self._is_own_diameter = joint.diameter is None or joint.has_diameter(fastener.diameter)
        self._washer = joint.washer_size(fastener.diameter)
        self._spacings, given, usual = self._spacing_options(pattern.per_row, "spacing", self._clear.spacings)
        self._row_spacings, given_rows, usual_rows = self._spacing_options(
            pattern.rows, "row_spacing", self._clear.row_spacings
        )
        self._given, self._usual = Choice(given, given_rows), Choice(usual, usual_rows)
        self._edges = [self._edge_rules(member) for member in joint.members]
        ends = len(self._clear.ends) if any(map(self._may_move_end, joint.members)) else 1
        main_edges, side_edges = map(len, self._edges)
        self._counts = Choice(len(self._spacings), len(self._row_spacings), main_edges, side_edges, ends)

    def fit(self) -> bool:
        """Whether any placing fits the members."""
        fixed_ends = [(member, member.end) for member in self._joint.members if not self._may_move_end(member)]
        if any(isinstance(end, Quantity) and not at_least(end.magnitude, self._margin(m)) for m, end in fixed_ends):
            return False
        return self._with_edges(0, 0) is not None

    def first(self) -> Choice | None:
        """The placing nearest to the usual one that fits; None if none does."""
        if not self.fit():
            return None
        # The engineer's spacing is kept only where it leaves the group where it was on the members.
        if self._with_edges(self._given.spacing, self._given.row_spacing) == self._given:
            return self._given
        most, most_rows = map(min, self._given[:2], self._usual[:2])
        spacing = next(at for at in range(most, -1, -1) if self._with_edges(at, 0))
        closing_up = (self._with_edges(spacing, at) for at in range(most_rows, -1, -1))
        return next(filter(None, closing_up))

    def moves(self, is_near: bool) -> list[Choice]:
        """The steps to take from a placing. The short ones are worth trying only near a pass."""
        stride = marks_in(self._diameter, self._joint.system)
        main, side = (range(1 - count, count) for count in (self._counts.main_edge, self._counts.side_edge))
        steps = [Choice(main_edge=by) for by in main] + [Choice(side_edge=by) for by in side]
        steps += [Choice(stride), Choice(-stride), Choice(row_spacing=stride), Choice(row_spacing=-stride)]
        # A row tears out by the lesser of its spacing and its end distance, so neither may help alone.
        steps += [Choice(end=1), Choice(2 * stride, end=1)]
        lengths = (stride, 1) if is_near else (stride,)
        if is_near:
            steps += [Choice(1), Choice(-1), Choice(row_spacing=1), Choice(row_spacing=-1)]
        if any(0 < member.angle < math.pi / 2 for member in self._joint.members):
            # The two spacings share such a member's width, so one must give for the other to grow.
            steps += [Choice(by, -by) for length in lengths for by in (length, -length)]
        return steps

    def moved(self, choice: Choice, step: Choice) -> Choice:
        """As far as the options go."""
        places = zip(choice, step, self._counts, strict=True)
        return Choice(*(min(max(at + by, 0), count - 1) for at, by, count in places))

    def changes(self, choice: Choice) -> Changes | None:
        """The layout and the distances as a spec would give them; None if they do not fit the members."""
        spacing, row_spacing = self._spacings[choice.spacing], self._row_spacings[choice.row_spacing]
        changes: Changes = {
            "layout.rows": self._pattern.rows,
            "layout.per_row": self._pattern.per_row,
            "layout.spacing": spacing and spacing.typed,
            "layout.row_spacing": row_spacing and row_spacing.typed,
        }
        least_end = max(self._washer, self._joint.size("fastener.min_end_distance"))
        end = rounded_up(max(self._clear.ends[choice.end] * self._diameter, least_end), self._joint.system)
        edges = (choice.main_edge, choice.side_edge)
        for member, rules, at in zip(self._joint.members, self._edges, edges, strict=True):
            edge = self._edge(member, rules[at], choice)
            if edge is None:
                return None
            key = f"{member.name}.edge_distance"
            if edge is not LEFT_OPEN and (member.edge or (member.is_wood and key in self._joint.method.keys)):
                changes[key] = edge.typed
            key = f"{member.name}.end_distance"
            if self._may_move_end(member) and self._joint.size(key) < end.magnitude:
                changes[key] = end.typed
        return changes | self._repeated

    def _may_move_end(self, member: Member) -> bool:
        return member.is_wood and member.end is not LEFT_OPEN and (self._free_ends or not member.end)

    def _margin(self, member: Member) -> float:
        """The least distance from a fastener's center to an edge or an end."""
        least = self._diameter * (_LEAST_MARGIN_IN_STEEL if member.material == "steel" else self._clear.margin)
        return max(least, self._washer / 2) if member.bears_a_washer else least

    def _spacing_options(
        self, count: int, name: str, in_diameters: tuple[float, ...]
    ) -> tuple[list[Quantity | None], int, int]:
        """The spacings in rising order; which is the engineer's own, unless that is cramped; and which is usual."""
        if count == 1:
            return [None], 0, 0
        system, key, reported = self._joint.system, f"layout.{name}", self._joint.size(f"fastener.min_{name}")
        closest, usual, widest = (max(diameters * self._diameter, self._washer, reported) for diameters in in_diameters)
        is_roomy = at_least(self._joint.size(key), closest if self._is_own_diameter else usual)
        given = self._joint.entries[key] if is_roomy else None
        options = with_given(marks_between(closest, widest, system), given)
        usual_at = next(at for at, option in enumerate(options) if at_least(option.magnitude, usual))
        return list(options), options.index(given) if given else usual_at, usual_at

    def _edge_rules(self, member: Member) -> list[_EdgeRule]:
        """In order of preference. A group that was centered stays so; one that was not keeps its edge distance."""
        system, given = self._joint.system, member.edge if isinstance(member.edge, Quantity) else None

        def centered(spare: float) -> Quantity:
            if given and abs(2 * given.magnitude - spare) < _OFF_CENTER:
                return given
            return rounded_down(spare / 2, system)

        def leaving(diameters: float) -> _EdgeRule:
            """As far from the loaded edge as leaves so much beyond the group."""
            far = max(diameters * self._diameter, self._margin(member))
            return lambda spare: rounded_down(spare - far, system) if spare > 2 * far else None

        if not member.width or (member.material == "concrete" and member.edge):
            return [lambda _: member.edge or AsRequired()]
        rules: list[_EdgeRule] = [centered]
        if member.edge and not (given and self._was_centered(member, given.magnitude)):
            rules.insert(0, lambda _: member.edge)
        return rules + [leaving(far) for far in _FAR_EDGES if member.angle and member.is_wood]

    def _was_centered(self, member: Member, edge: float) -> bool:
        entries, size = self._joint.entries, self._joint.size
        along = (entries.get("layout.per_row", 1) - 1) * size("layout.spacing")
        across = (entries.get("layout.rows", 1) - 1) * size("layout.row_spacing")
        return abs(2 * edge + member.extent(along, across) - (member.width or 0)) < _OFF_CENTER

    def _with_edges(self, spacing: int, row_spacing: int) -> Choice | None:
        """These spacings, with the most preferred edge distances that fit."""
        choice, edges = Choice(spacing, row_spacing), []
        for member, rules in zip(self._joint.members, self._edges, strict=True):
            edge = next((at for at, rule in enumerate(rules) if self._edge(member, rule, choice)), None)
            if edge is None:
                return None
            edges.append(edge)
        return Choice(spacing, row_spacing, *edges)

    def _edge(self, member: Member, rule: _EdgeRule, choice: Choice) -> _Distance:
        """The edge distance by this rule, if it leaves the whole group on the member."""
        spacing, row_spacing = self._spacings[choice.spacing], self._row_spacings[choice.row_spacing]
        along = (self._pattern.per_row - 1) * (spacing.magnitude if spacing else 0)
        across = (self._pattern.rows - 1) * (row_spacing.magnitude if row_spacing else 0)
        spare = member.width - member.extent(along, across) if member.width else math.inf
        least = self._margin(member)
        edge = rule(spare) if at_least(spare, 2 * least) else None
        is_off = isinstance(edge, Quantity) and not at_least(min(edge.magnitude, spare - edge.magnitude), least)
        return None if is_off else edge
