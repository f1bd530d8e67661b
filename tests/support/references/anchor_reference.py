"""A second calculation of cast-in anchors by ACI 318-19, in plain floats, that shares no code with the product.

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

    @cached_property
    def points(self):
        (x, y), places = self.image, product(range(self.rows), range(self.n))
        return [(x * (at * self.s + row % 2 * self.stagger), y * row * self.g) for row, at in places]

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


def _cone(a, points):
    """Return Ncbg, by 17.6.2."""
    h, clear = a.h_ef, [a.clearance(points, side) for side in SIDES]
    if len(near := [c for c in clear if c < 1.5 * h]) >= 3:
        h = min(h, max(max(near) / 1.5, *(_max_spacing(points, axis) / 3 for axis in SIDES)))
    area = _union([[_span(a, point, axis, 1.5 * h) for axis in ((1, 0), (0, 1))] for point in points])
    basic = 16 * h ** (5 / 3) if a.head != "hook" and 11 <= h <= 25 else 24 * h**1.5
    edge_factor = min(1, 0.7 + 0.3 * min(clear) / (1.5 * h))
    return area / (9 * h * h) * edge_factor * (1 if a.cracked else 1.25) * basic * sqrt(a.f_c)


def _tension_breakout(a):
    groups = [a.points]
    for axis in ((1, 0), (0, 1), (1, 0)):  # staggered rows that act alone may then split along their length
        groups = [part for group in groups for part in _split(group, axis, 3 * a.h_ef)]
    return min(_cone(a, group) * len(a.points) / len(group) for group in groups)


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
    basic = min(7 * (min(a.h_ef, 8 * a.d) / a.d) ** 0.2 * sqrt(a.d), 9) * sqrt(a.f_c) * c_1**1.5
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
    for side, x_sense, y_sense in product(SIDES, (1,) if a.angle else (1, -1), (1, -1)):
        if a.clearance(a.points, side) == inf:
            continue
        force = (x_sense * a.lateral, y_sense * a.transverse)
        toward, along = max(0, _dot(force, side)), abs(_dot(force, _beside(side)[0]))
        for line, share in _loaded_lines(a, side):
            for group in _split(line, _beside(side)[0], 3 * a.clearance(line, side)):
                V_toward, V_along = _wedge(a, group, side)
                ratios.append(share * len(group) / len(line) * (toward / V_toward + along / V_along) / a.phi)
    return max(ratios)


def _strengths_as_placed(a):
    count, breakout = len(a.points), _tension_breakout(a)
    steel = count * pi / 4 * (a.d - 0.9743 / SIZES[a.d][0]) ** 2 * TENSILE_STRENGTHS[a.grade]
    pullout = 0.9 * a.f_c * min(a.hook, 4.5 * a.d) * a.d if a.head == "hook" else 8 * _bearing_area(a) * a.f_c
    ratio = _shear_breakout_ratio(a)
    return {
        "anchor_steel_tension": 0.75 * steel,
        "anchor_breakout_tension": a.phi * breakout,
        "anchor_pullout": 0.7 * count * pullout * (1 if a.cracked else 1.4),
        "anchor_blowout": a.phi * _blowout(a),
        "anchor_steel_shear": 0.65 * 0.6 * steel,
        "anchor_breakout_shear": hypot(a.lateral, a.transverse) / ratio if ratio else inf,
        "anchor_pryout": 0.7 * (2 if a.h_ef >= 2.5 else 1) * breakout,
    }


def strengths(a):
    """Return the design strength in each limit state that applies. The keys do not say which way a stagger leans."""
    images = product((1, -1), repeat=2) if a.stagger else [(1, 1)]
    found = [_strengths_as_placed(replace(a, image=image)) for image in images]
    weakest = {name: min(each[name] for each in found) for name in found[0]}
    return {name: strength for name, strength in weakest.items() if strength < inf}


def utilization(a):
    """Return the highest of tension, shear and their interaction, by 17.8."""
    found = strengths(a)
    in_shear = {name for name in found if name.endswith(("shear", "pryout"))}
    V = hypot(a.lateral, a.transverse) / min(found[name] for name in in_shear)
    N = a.withdrawal / min(found[name] for name in found.keys() - in_shear)
    return max(N, V, (N + V) / 1.2 if min(N, V) > 0.2 else 0)
