"""A second calculation of anchors by ACI 318-19, in plain floats, that shares no code with the product.

It places the anchors and the concrete's sides by their coordinates, and measures each projected area as a union.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product
from math import hypot, inf, pi, sqrt

# Diameter: threads per inch, and the bearing areas of a hex head and a heavy hex head.
SIZES = {0.5: (13, 0.291, 0.467), 0.625: (11, 0.454, 0.671), 0.75: (10, 0.654, 0.911), 1.0: (8, 1.163, 1.501)}
TENSILE_STRENGTHS = {"F1554-36": 58000, "A307": 60000}
SIDES = [(1, 0), (-1, 0), (0, 1), (0, -1)]  # outward; x runs along the rows


@dataclass
class Product:
    """A post-installed anchor's reported values, for the state of cracking that the concrete has."""

    kind: str
    category: int
    k: float
    k_uncracked: float
    tension: float
    shear: float
    ductile: bool
    exponent: float
    bond: float = 0
    bond_uncracked: float = 0
    pullout: float = inf
    critical: float = 0  # 0 if the report gives none


@dataclass
class Anchors:
    d: float
    grade: str
    head: str
    hook: float
    h_ef: float
    f_c: float
    depth: float
    cracked: bool
    reinforced: bool
    edge_bar: str
    angle: int  # 0 if the rows run toward the end, and 90 if toward the edge
    end: float
    other_end: float
    edge: float
    other_edge: float
    rows: int
    n: int
    s: float
    g: float
    stagger: float
    lateral: float  # the loads are factored
    transverse: float
    withdrawal: float
    image: tuple = (1, 1)  # the signs of x and y, in a mirror image of the pattern
    product: Product | None = None
    known_ends: bool = False  # a positive shear along the edges acts toward `end`
    overturning: float = 0
    arm: float = 0  # from the pivot to the last anchor of each row, which must not be staggered

    @cached_property
    def points(self):
        (x, y), places = self.image, product(range(self.rows), range(self.n))
        return [(x * (at * self.s + row % 2 * self.stagger), y * row * self.g) for row, at in places]

    @cached_property
    def pulls(self):
        """The tension on each anchor, or its share of a unit load if there is none."""
        last = self.image[0] * (self.n - 1) * self.s
        direct = (self.withdrawal or not self.overturning) / len(self.points)
        levered = self.overturning and self.overturning / self.arm / self.rows
        return {point: direct + levered * (point[0] == last) for point in self.points}

    @property
    def usable_f_c(self):
        return min(self.f_c, 8000 if self.product else 10000)

    @property
    def phi(self):
        return 0.75 if self.reinforced else 0.7

    def distance(self, point, side):
        ends, edges = (self.end, self.other_end), (self.edge, self.other_edge)
        nearest = dict(zip(SIDES, edges + ends if self.angle else ends + edges, strict=True))[side]
        return nearest + max(_dot(other, side) for other in self.points) - _dot(point, side)

    def clearance(self, points, side):
        return min(self.distance(point, side) for point in points)


def _dot(a, b):
    return a[0] * b[0] + a[1] * b[1]


def _beside(side):
    return (side[1], side[0]), (-side[1], -side[0])


def _coordinates(points, axis):
    return sorted({round(_dot(point, axis), 9) for point in points})


def _max_spacing(points, axis):
    return max((b - a for a, b in pairwise(_coordinates(points, axis))), default=0)


def _split(points, axis, gap):
    """Return the groups that the points form, where neighbors `gap` or more apart along the axis act alone."""
    groups = []
    for point in sorted(points, key=lambda point: _dot(point, axis)):
        if not groups or _dot(point, axis) - _dot(groups[-1][-1], axis) >= gap - 1e-9:
            groups.append([])
        groups[-1].append(point)
    return groups


def _span(a, point, axis, reach):
    """Return the interval within `reach` of a point along an axis, cut off at the concrete's sides."""
    at, back = _dot(point, axis), (-axis[0], -axis[1])
    return at - min(reach, a.distance(point, back)), at + min(reach, a.distance(point, axis))


def _union(boxes):
    """Return the length or area that boxes cover. A box is an interval on each axis."""
    cuts = [list(pairwise(sorted({at for interval in axis for at in interval}))) for axis in zip(*boxes, strict=True)]
    total = 0
    for cell in product(*cuts):
        if any(all(lo <= a and b <= hi for (a, b), (lo, hi) in zip(cell, box, strict=True)) for box in boxes):
            total += (cell[0][1] - cell[0][0]) * (cell[1][1] - cell[1][0] if len(cell) > 1 else 1)
    return total


def _eccentricity(points, pulls, reach):
    total, factor = sum(pulls[point] for point in points), 1
    for axis in (0, 1):
        offset = sum(point[axis] * (pulls[point] / total - 1 / len(points)) for point in points)
        factor /= 1 + abs(offset) / reach
    return factor


def _scale(a):
    return (a.usable_f_c / 2500) ** a.product.exponent


def _splitting(a, points, floor):
    """Return the factor of 17.6.2.6 or 17.6.5.5."""
    if a.cracked or not (p := a.product):
        return 1
    critical = p.critical or a.h_ef * (2.5 if p.kind == "undercut" else 4)
    if p.kind == "adhesive" and not p.critical:
        tau = min(p.bond_uncracked * _scale(a), p.k_uncracked * sqrt(a.h_ef * a.usable_f_c) / (pi * a.d))
        critical = a.h_ef * (tau / 1160) ** 0.4 * (3.1 - 0.7 * min(a.depth / a.h_ef, 2.4))
    return min(1, max(floor, min(a.clearance(points, side) for side in SIDES)) / critical)


def _cone(a, points, pulls):
    """Return Ncbg, by 17.6.2."""
    h, clear = a.h_ef, [a.clearance(points, side) for side in SIDES]
    if len(near := [c for c in clear if c < 1.5 * h]) >= 3:
        h = min(h, max(max(near) / 1.5, *(_max_spacing(points, axis) / 3 for axis in SIDES)))
    area = _union([[_span(a, point, axis, 1.5 * h) for axis in ((1, 0), (0, 1))] for point in points])
    if a.product:
        basic = a.product.k * h**1.5 * _splitting(a, points, 1.5 * a.h_ef)
    else:
        basic = (16 * h ** (5 / 3) if a.head != "hook" and 11 <= h <= 25 else 24 * h**1.5) * (1 if a.cracked else 1.25)
    edge_factor = min(1, 0.7 + 0.3 * min(clear) / (1.5 * h))
    return area / (9 * h * h) * edge_factor * _eccentricity(points, pulls, 1.5 * h) * basic * sqrt(a.usable_f_c)


def _bond_reach(a):
    return 10 * a.d * sqrt(a.product.bond_uncracked * _scale(a) / 1100)


def _basic_bond(a):
    return a.product.bond * _scale(a) * pi * a.d * a.h_ef


def _bond(a, points, pulls):
    """Return Nag, by 17.6.5."""
    c = _bond_reach(a)
    area = _union([[_span(a, point, axis, c) for axis in ((1, 0), (0, 1))] for point in points])
    edge_factor = min(1, 0.7 + 0.3 * min(a.clearance(points, side) for side in SIDES) / c)
    return (
        area / (4 * c * c) * edge_factor * _eccentricity(points, pulls, c) * _splitting(a, points, c) * _basic_bond(a)
    )


def _weakest_group(a, strength, gap, pulls):
    """Return the total tension at which some group fails: of the pulled anchors, or of the hardest-pulled alone."""
    lowest = min(pulls.values())
    groups = [[point for point in a.points if pulls[point] > least] for least in (0, lowest)]
    for axis in ((1, 0), (0, 1), (1, 0)):  # staggered rows that act alone may then split along their length
        groups = [part for group in groups for part in _split(group, axis, gap)]
    total = sum(pulls.values())
    return min(strength(a, group, pulls) * total / sum(pulls[point] for point in group) for group in groups)


def _bearing_area(a):
    return SIZES[a.d][1 + (a.head == "heavy-hex")]


def _blowout(a):
    """Return the group's strength by 17.6.4, from the line nearest each side."""
    found = [inf]
    for side in SIDES:
        c_1 = a.clearance(a.points, side)
        if a.head == "hook" or a.h_ef <= 2.5 * c_1:
            continue
        line = [point for point in a.points if a.distance(point, side) < c_1 + 1e-9]
        for group in _split(line, _beside(side)[0], 6 * c_1):
            c_2 = min(a.clearance(group, other) for other in _beside(side))
            along = _coordinates(group, _beside(side)[0])
            one = 160 * c_1 * sqrt(_bearing_area(a) * a.f_c) * (1 + min(3, max(1, c_2 / c_1))) / 4
            found.append((1 + (along[-1] - along[0]) / (6 * c_1)) * one * len(a.points) / len(group))
    return min(found)


def _wedge(a, points, side):
    """Return Vcbg by 17.7.2 for anchors in a line along a side: under shear toward that side, and along it."""
    c_1, c_2 = a.clearance(points, side), [a.clearance(points, other) for other in _beside(side)]
    axis = _beside(side)[0]
    if max(*c_2, a.depth) < 1.5 * c_1:
        c_1 = min(c_1, max(max(c_2) / 1.5, a.depth / 1.5, _max_spacing(points, axis) / 3))
    area = _union([[_span(a, point, axis, 1.5 * c_1)] for point in points]) * min(a.depth, 1.5 * c_1)
    basic = min(7 * (min(a.h_ef, 8 * a.d) / a.d) ** 0.2 * sqrt(a.d), 9) * sqrt(a.usable_f_c) * c_1**1.5
    cracking = {"none": 1, "bar": 1.2, "stirrups": 1.4}[a.edge_bar] if a.cracked else 1.4
    strength = area / (4.5 * c_1**2) * cracking * max(1, sqrt(1.5 * c_1 / a.depth)) * basic
    return strength * min(1, 0.7 + 0.3 * min(c_2) / (1.5 * c_1)), 2 * strength


def _loaded_lines(a, side):
    """Return the lines along a side that may break out, each with its share of the shear, by Fig. R17.7.2.1b."""
    distances = sorted({round(a.distance(point, side), 9) for point in a.points})
    lines = [[point for point in a.points if round(a.distance(point, side), 9) == c] for c in distances]
    if len(lines) > 1 and distances[1] - distances[0] < distances[0]:
        return [(lines[0], 1)]
    return [(line, sum(map(len, lines[: at + 1])) / len(a.points)) for at, line in enumerate(lines)]


def _shear_breakout_ratio(a):
    """Return the highest ratio over the sides. The keys give a direction only to a lateral load toward an edge."""
    ratios = [0]
    for side, x_sense, y_sense in product(SIDES, (1,) if a.angle or a.known_ends else (1, -1), (1, -1)):
        if a.clearance(a.points, side) == inf:
            continue
        force = (x_sense * a.lateral, y_sense * a.transverse)
        toward, along = max(0, _dot(force, side)), abs(_dot(force, _beside(side)[0]))
        for line, share in _loaded_lines(a, side):
            for group in _split(line, _beside(side)[0], 3 * a.clearance(line, side)):
                V_toward, V_along = _wedge(a, group, side)
                ratios.append(share * len(group) / len(line) * (toward / V_toward + along / V_along) / a.phi)
    return max(ratios)


def _cast_in(a, count, breakout):
    steel = pi / 4 * (a.d - 0.9743 / SIZES[a.d][0]) ** 2 * TENSILE_STRENGTHS[a.grade]
    pullout = 0.9 * a.f_c * min(a.hook, 4.5 * a.d) * a.d if a.head == "hook" else 8 * _bearing_area(a) * a.f_c
    return {
        "anchor_steel_tension": 0.75 * count * steel,
        "anchor_breakout_tension": a.phi * breakout,
        "anchor_pullout": 0.7 * count * pullout * (1 if a.cracked else 1.4),
        "anchor_blowout": a.phi * _blowout(a),
        "anchor_steel_shear": 0.65 * 0.6 * len(a.points) * steel,
    }


def _post_installed(a, count, breakout):
    p = a.product
    phi = 0.75 - 0.1 * p.category
    found = {
        "anchor_steel_tension": (0.75 if p.ductile else 0.65) * count * p.tension,
        "anchor_breakout_tension": (phi + 0.1 * a.reinforced) * breakout,
        "anchor_pullout": phi * count * p.pullout * _scale(a),
        "anchor_steel_shear": (0.65 if p.ductile else 0.6) * len(a.points) * p.shear,
    }
    if p.kind == "adhesive":
        found["anchor_bond"] = phi * _weakest_group(a, _bond, 2 * _bond_reach(a), a.pulls)
        found["anchor_sustained"] = 0.55 * phi * len(a.points) * _basic_bond(a)
    return found


def _strengths_as_placed(a):
    count, even = sum(a.pulls.values()) / max(a.pulls.values()), dict.fromkeys(a.points, 1)
    pried = _weakest_group(a, _cone, 3 * a.h_ef, even)
    if a.product and a.product.kind == "adhesive":
        pried = min(pried, _weakest_group(a, _bond, 2 * _bond_reach(a), even))
    ratio, breakout = _shear_breakout_ratio(a), _weakest_group(a, _cone, 3 * a.h_ef, a.pulls)
    return (_post_installed if a.product else _cast_in)(a, count, breakout) | {
        "anchor_breakout_shear": hypot(a.lateral, a.transverse) / ratio if ratio else inf,
        "anchor_pryout": 0.7 * (2 if a.h_ef >= 2.5 else 1) * pried,
    }


def strengths(a):
    """Return the design strength in each limit state that applies. A stagger or a moment may lean either way."""
    images = product((1, -1), repeat=2) if a.stagger or a.overturning else [(1, 1)]
    found = [_strengths_as_placed(replace(a, image=image)) for image in images]
    weakest = {name: min(each[name] for each in found) for name in found[0]}
    return {name: strength for name, strength in weakest.items() if strength < inf}


def utilization(a):
    """Return the highest of tension, shear and their interaction, by 17.8."""
    found = strengths(a)
    in_shear = {name for name in found if name.endswith(("shear", "pryout"))}
    V = hypot(a.lateral, a.transverse) / min(found[name] for name in in_shear)
    tension = a.withdrawal + (a.overturning and a.overturning / a.arm)
    N = tension / min(found[name] for name in found.keys() - in_shear - {"anchor_sustained"})
    return max(N, V, (N + V) / 1.2 if min(N, V) > 0.2 else 0)
