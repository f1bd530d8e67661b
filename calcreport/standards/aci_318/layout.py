"""Anchors as points within the concrete's sides, and the groups that they form: ACI 318 17.5.1.3."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

from calcreport.engine.calculation import Value, keys_of
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.joint import Pivot
from calcreport.geometry.outline import Outline, Side
from calcreport.geometry.pattern import Pattern
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.statics.fastener_group import share_pull
from calcreport.units import LENGTH, NUMBER, at_least, same

Group = tuple[int, ...]  # some of the anchors, by their indexes in `holes`
Axis = tuple[Side, Side]
ENDS: Axis = ("end", "other_end")
EDGES: Axis = ("edge", "other_edge")
WHOLE_OVER_SHARE = "Whole load over these anchors' share"
_DIGITS = 6  # positions that agree to these are in line


class Line(NamedTuple):
    """A group as seen between two opposite sides. A distant side is None."""

    first: Value | None = None  # from the outer anchor to the side
    second: Value | None = None
    n: Value | None = None  # None for one
    s: Value | None = None
    gap: Value | None = None  # to the next pattern, where it repeats on center

    @property
    def sides(self) -> list[Value]:
        return [side for side in (self.first, self.second) if side]

    @property
    def nearer(self) -> Value | None:
        return min(self.sides, key=lambda side: side.magnitude, default=None)


@dataclass(frozen=True, eq=False)
class AnchorLayout:
    """A pattern of anchors in a rectangle of concrete, with the values that the sheet prints for its dimensions."""

    sides: Mapping[Side, Value] = field(default_factory=dict)  # to the nearest anchor; a far side is left out
    n: Value | None = None  # in each row, along x; None for one
    s: Value | None = None
    n_r: Value | None = None
    s_r: Value | None = None
    stagger: Value | None = None
    gap: Value | None = None  # between a row's last anchor and the next pattern's first, along the edges
    axes: Outline = Outline(X, Y)  # noqa: RUF009
    pivot: Pivot | None = None  # for a positive overturning moment
    reversed_pivot: Pivot | None = None
    moved_holes: tuple[Vector, ...] = ()  # in place of the pattern's, in a mirror image
    leverage: Value | None = None  # of the attachment, on every pull
    has_known_ends: bool = False  # the sign of a shear tells which end it acts toward

    @cached_property
    def pattern(self) -> Pattern:
        rows, per_row = (int(count.magnitude) if count else 1 for count in (self.n_r, self.n))
        s, s_r, stagger = (each.magnitude if each else 0 for each in (self.s, self.s_r, self.stagger))
        return Pattern(rows, per_row, s, s_r, stagger)

    @cached_property
    def holes(self) -> tuple[Vector, ...]:
        return self.moved_holes or self.pattern.holes

    @cached_property
    def whole(self) -> Group:
        return tuple(range(len(self.holes)))

    @cached_property
    def keys(self) -> frozenset[str]:
        return keys_of([self.n, self.s, self.n_r, self.s_r, self.stagger])

    @cached_property
    def period(self) -> float | None:
        """The distance on center from one pattern to the next."""
        if not self.gap:
            return None
        return self.gap.magnitude + replace(self.pattern, stagger=0).extent(self.axes.to_end)

    @cached_property
    def _reflections(self) -> list["AnchorLayout"]:
        signs = ((-1, 1), (1, -1), (-1, -1))
        moved = (tuple(Vector(x * hole.x, y * hole.y) for hole in self.holes) for x, y in signs)
        return [self, *(replace(self, moved_holes=holes) for holes in moved)]

    def mirror_images(self, pulls: Sequence[float] = ()) -> list["AnchorLayout"]:
        """Return each distinct way that the anchors, with their pulls, can lie between the same sides.

        The distances do not say which end a staggered row or a pulled anchor is nearer, so every way must hold.
        """
        distinct: dict[frozenset[tuple[float, ...]], AnchorLayout] = {}
        for image in self._reflections:
            points = zip(image.holes, pulls or [0] * len(self.holes), strict=True)
            key = frozenset(tuple(round(each, _DIGITS) for each in (*hole, pull)) for hole, pull in points)
            distinct.setdefault(key, image)
        return list(distinct.values())

    def with_next_pattern(self) -> "AnchorLayout":
        """Return two neighboring patterns as one."""
        shift = self.axes.to_end.times(self.period or 0)
        return replace(self, gap=None, moved_holes=(*self.holes, *(hole.plus(shift) for hole in self.holes)))

    def pivot_for(self, moment: float) -> Pivot | None:
        return self.pivot if moment > 0 else self.reversed_pivot

    def pulls(self, tension: float, overturning: float) -> list[float]:
        """Return the tension on each anchor, with any leverage."""
        pulls = share_pull(self.pattern, tension, overturning, self.pivot_for(overturning))
        return [pull * self.leverage.magnitude for pull in pulls] if self.leverage else pulls

    def lever_arm(self, overturning: float) -> float:
        """Return an overturning moment over the total pull that it gives, before any leverage."""
        return abs(overturning) / sum(share_pull(self.pattern, 0, overturning, self.pivot_for(overturning)))

    def outward(self, side: Side) -> Vector:
        return self.axes.sides[side][0]

    @cached_property
    def setbacks(self) -> dict[Side, list[float]]:
        """How much farther each anchor is from each side than the nearest anchor is."""
        found = {}
        for side, (outward, _) in self.axes.sides.items():
            positions = [hole.dot(outward) for hole in self.holes]
            nearest = max(positions)
            found[side] = [nearest - position for position in positions]
        return found

    def distance(self, side: Side, group: Group) -> float:
        return self.sides[side].magnitude + min(self.setbacks[side][at] for at in group)

    def lines(self, side: Side, group: Group) -> list[Group]:
        """Return a group's lines that are parallel to a side, the nearest first."""
        found: dict[float, list[int]] = {}
        for at in group:
            found.setdefault(round(self.setbacks[side][at], _DIGITS), []).append(at)
        return [tuple(found[setback]) for setback in sorted(found)]

    def spacings(self, side: Side, group: Group) -> list[float]:
        """Return the distances between a group's lines that are parallel to a side."""
        setbacks = [self.setbacks[side][line[0]] for line in self.lines(side, group)]
        return [far - near for near, far in pairwise(setbacks)]

    def split(self, group: Group, reach: float) -> list[Group]:
        """Split a group wherever its anchors are `reach` or more apart, along the edges or across them."""
        setbacks, rest, parts = (self.setbacks["end"], self.setbacks["edge"]), list(group), []
        while rest:
            part = [rest.pop(0)]
            for at in part:  # which grows as neighbors join it
                near = {other for other in rest if not any(at_least(abs(x[at] - x[other]), reach) for x in setbacks)}
                part += near
                rest = [other for other in rest if other not in near]
            parts.append(tuple(sorted(part)))
        return parts

    def is_grid(self, group: Group) -> bool:
        """Return whether a group's anchors fill a rectangle that is square to the sides, evenly spaced."""
        along, across = self.spacings("end", group), self.spacings("edge", group)
        is_even = all(same(spacing, each[0]) for each in (along, across) for spacing in each)
        return is_even and (len(along) + 1) * (len(across) + 1) == len(group)

    def smallest_spacing(self, work: Worksheet) -> Value | None:
        """Return the distance between the two closest anchors, counting the next pattern."""
        if not self.stagger:
            return min(filter(None, (self.s, self.s_r, self.gap)), key=lambda each: each.magnitude, default=None)
        holes = self.with_next_pattern().holes if self.gap else self.holes
        smallest = min(first.minus(second).length for first, second in combinations(holes, 2))
        return work.cell("s_a", smallest, LENGTH, GEOMETRY, self.keys | keys_of([self.gap]))

    def length(self, work: Worksheet, symbol: str, label: str, size: float, *known: Value | None) -> Value:
        """Return the first of `known` that is this size, or else print the size as a step."""
        given = next((each for each in known if each and same(each.magnitude, size)), None)
        return given or work.adopt(
            symbol, size, LENGTH, label, GEOMETRY, "From the layout.", self.keys | keys_of(known)
        )

    def side_of(self, work: Worksheet, side: Side, group: Group, symbol: str) -> Value:
        label = f"From these anchors to the {side.replace('_', ' ')}"
        return self.length(work, symbol, label, self.distance(side, group), self.sides[side])

    def line(
        self,
        work: Worksheet,
        axis: Axis,
        group: Group,
        reach: float,
        tag: str,
        among: Group = (),
        with_spacing: bool = True,
    ) -> Line:
        """Return a group's dimensions between two sides, leaving out what is beyond `reach`.

        `tag` keeps the symbols distinct. `among` is the larger group that this one was split from. A spacing means
        something only for lines that are evenly spaced.
        """
        first, second = (
            self.side_of(work, side, group, f"c_{tag}{_SIDE_NUMBERS[side]}")
            if side in self.sides and self.distance(side, group) < reach
            else None
            for side in axis
        )
        n = s = gap = None
        if with_spacing and (spacings := self.spacings(axis[0], group)):
            count, spacing = (self.n, self.s) if self.outward(axis[0]).x else (self.n_r, self.s_r)
            is_whole = count and count.magnitude == len(spacings) + 1
            n = count if is_whole else work.cell("n", len(spacings) + 1, NUMBER, GEOMETRY, self.keys)
            symbol = f"s_{tag}{_SIDE_NUMBERS[axis[0]]}"
            s = self.length(work, symbol, "Spacing of these anchors", max(spacings), spacing)
        if axis == ENDS and self.period and (size := self.period - sum(self.spacings("end", among or group))) < reach:
            gap = self.length(work, f"s_g{tag}", "From these anchors to the next pattern", size, self.gap)
        return Line(first, second, n, s, gap)

    def multiples(self, work: Worksheet, share: float, symbol: str) -> dict[str, Value | None]:
        """Return the factors from the strength of the anchors that take `share` of the load to that of them all."""
        if same(share, 1):
            return {"n": None, "n_r": None}
        if same(share * self.pattern.count, 1):
            return {"n": self.n, "n_r": self.n_r}
        label, reason = WHOLE_OVER_SHARE, f"They take {100 * share:.3g} % of it."
        return {"n": work.adopt(symbol, 1 / share, NUMBER, label, STATICS, reason, self.keys), "n_r": None}


_SIDE_NUMBERS: dict[Side, int] = {"edge": 1, "other_edge": 2, "end": 3, "other_end": 4}


def outermost(parts: Iterable[Group]) -> list[Group]:
    """Return the first and last of a line's like parts, which are the nearest to its two ends."""
    parts = list(parts)
    return list(dict.fromkeys((parts[0], parts[-1])))
