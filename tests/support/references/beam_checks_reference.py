"""Every result of a beam by brute force: all combinations, all patterns and a fine mesh. It shares no product code."""

import math
import random
from itertools import accumulate, pairwise, product
from typing import NamedTuple

import numpy as np

from tests.support.references.beam_reference import length_of, number, random_beam

CELLS_PER_INCH = 4
UNLOADED = {"D": 1, "W": 1, "L": 0, "Lr": 0, "S": 0.5}
DURATION = {"D": 0.9, "L": 1.0, "S": 1.15, "Lr": 1.25, "W": 1.6}


class Wood(NamedTuple):
    """Dry values from the NDS Supplement. Fb includes its size factor and, for three plies, Cr."""

    member: dict
    plies: int
    b: float
    d: float
    F_b: float
    F_b_neg: float
    F_v: float
    F_cp: float
    E: float
    E_min: float
    G: float
    x: float = 0  # glulam's volume exponent


_V4, _V3 = {"size": "3.125x18", "grade": "24F-V4"}, {"size": "5x16.5", "grade": "24F-V3", "species": "Southern Pine"}
WOODS = [
    Wood({"size": "2x10 DF #2"}, 1, 1.5, 9.25, 990, 990, 180, 625, 1.6e6, 580e3, 0.5),
    Wood({"size": "(3) 2x12 DF #2"}, 3, 1.5, 11.25, 1035, 1035, 180, 625, 1.6e6, 580e3, 0.5),
    Wood({"size": "6x12 DF #1"}, 1, 5.5, 11.5, 1350, 1350, 170, 625, 1.6e6, 580e3, 0.5),
    Wood(_V4, 1, 3.125, 18, 2400, 1850, 265, 650, 1.8e6, 850e3, 0.5, 10),
    Wood(_V4 | {"size": "8.75x27"}, 1, 8.75, 27, 2400, 1850, 265, 650, 1.8e6, 850e3, 0.5, 10),
    Wood(_V3, 1, 5, 16.5, 2400, 2000, 300, 740, 1.8e6, 850e3, 0.55, 20),
]


def detailed_beam(seed):
    """A random beam with its wood, format and detailing, and often a point load near a support."""
    pick, calc = random.Random(f"detail {seed}"), random_beam(seed, max_spans=3)
    wood = pick.choice(WOODS)
    if pick.random() < 0.25:
        calc |= {"spans": [f"{int(length_of(calc))} in"], "overhang_left": "0 in", "overhang_right": "0 in"}
    if pick.random() < 0.5:
        support = pick.choice(list(accumulate(map(number, calc["spans"]), initial=number(calc["overhang_left"]))))
        at = min(max(support + pick.randint(-14, 14), 0), length_of(calc))
        calc["load"].append({"kind": pick.choice("DLS"), "point": f"{pick.randrange(500, 6000)} lb", "at": f"{at} in"})
    if pick.random() < 0.3:
        calc["load"].append({"kind": "Lr", "uniform": f"{pick.randrange(20, 300)} plf"})
    reverses = pick.random() < 0.3
    return wood, calc | {
        "method": pick.choice(["nds-2018", "nds-2024"]),
        "member": wood.member,
        "design": pick.choice(["ASD", "ASD", "LRFD"]),
        "braced": {edge: pick.choice(["continuous", "supports", "48 in"]) for edge in ("top", "bottom")},
        "bearing_length": pick.choice(["1.5 in", "3.5 in", "7 in"]),
        "self_weight": pick.random() < 0.5,
        "hung": pick.random() < 0.2,
        "notch": {"depth": pick.choice(["0 in", "0 in", "1 in"])},
        "deflection": {"creep": pick.choice([1.0, 0.5, 1.5])},
        "load": [load | {"reverses": reverses} if load["kind"] == "W" else load for load in calc["load"]],
    }


def combinations(kinds, is_lrfd, is_7_22, reverses):
    """Each combination's factors and its C_D or λ, with every subset of the loads other than dead."""
    S, S_lead, S_with = (0.7, 1.0, 0.3) if is_7_22 else (1, 1.6, 0.5)
    if is_lrfd:
        rows = [({"D": 1.4}, 0.6, "D"), ({"D": 0.9, "W": 1}, 1.0, "W")]
        for roof, lead, companion in (("Lr", 1.6, 0.5), ("S", S_lead, S_with)):
            rows += [({"D": 1.2, "L": 1.6, roof: companion}, 0.8, "L")]
            rows += [({"D": 1.2, roof: lead} | other, 0.8, roof) for other in ({"L": 1}, {"W": 0.5})]
            rows += [({"D": 1.2, "W": 1, "L": 1, roof: companion}, 1.0, "W")]
    else:
        factors = [{"L": 1}, {"Lr": 1}, {"S": S}, {"W": 0.6}]
        factors += [{"L": 0.75, "W": 0.45} | roof for roof in ({"Lr": 0.75}, {"S": 0.75 * S})]
        rows = [*(({"D": 1} | each, 0, "D") for each in factors), ({"D": 0.6, "W": 0.6}, 0, "W")]
    found = {}
    for factors, time, lead in rows:
        for kept in product((True, False), repeat=len(factors) - 1):
            acting = {
                kind: factors[kind] for kind, on in zip(factors, (True, *kept), strict=True) if on and kind in kinds
            }
            for sign in (1, -1)[: 1 + reverses] if lead in acting else ():
                signed = {kind: factor * (sign if kind == "W" else 1) for kind, factor in acting.items()}
                found[*signed.items(), time or max(map(DURATION.get, acting))] = None
    return [(dict(each[:-1]), each[-1]) for each in found]


class Mesh:
    """The beam in short cells. A load is a force on each cell and one at each node, square to the member."""

    def __init__(self, calc):
        self.cosine = math.cos(math.atan(number(calc["slope"].replace(":", " ")) / 12))
        supports = accumulate(map(number, calc["spans"]), initial=number(calc["overhang_left"]))
        self.supports, self.count = [self.node(x) for x in supports], self.node(length_of(calc))
        marks = sorted({0, *self.supports, self.count})
        self.segments = list(pairwise(marks))
        self.h = 1 / CELLS_PER_INCH / self.cosine
        self.x = np.arange(self.count + 1) * self.h
        self._unit = np.array(
            [self._integrate(np.zeros(self.count), -1.0 * (self.x == self.x[at])) for at in self.supports]
        )

    def node(self, horizontal):
        return round(horizontal * CELLS_PER_INCH)

    def is_overhang(self, segment):
        return not set(segment) <= set(self.supports)

    def _integrate(self, cells, points):
        """Shear past each node, moment and EI times deflection, from a free and level left tip."""
        V = -np.cumsum(points) - np.cumsum([0, *cells])
        M = np.cumsum([0, *((V[:-1] - cells / 2) * self.h)])
        slope = -np.cumsum([0, *((M[1:] + M[:-1]) * self.h / 2)])
        return V, M, np.cumsum([0, *((slope[1:] + slope[:-1]) * self.h / 2)])

    def solve(self, cells, points):
        """Reactions, shear past and before each node, moment, and EI times deflection."""
        free, unit, at = np.array(self._integrate(cells, points)), self._unit, self.supports
        rows = [[*unit[:, 0, -1], 0, 0], [*unit[:, 1, -1], 0, 0], *([*unit[:, 2, i], 1, self.x[i]] for i in at)]
        *R, y_0, slope = np.linalg.solve(rows, -np.array([free[0, -1], free[1, -1], *free[2, at]]))
        V, M, y = free + np.tensordot(R, unit, 1)
        return np.array(R), V, np.concatenate([[0], V[:-1] - cells]), M, y + y_0 + slope * self.x

    def loads(self, entries):
        """The cell and node forces of each kind."""
        found, middles = {}, (np.arange(self.count) + 0.5) / CELLS_PER_INCH
        for load in entries:
            kind = load["kind"]
            cells, points = found.setdefault(kind, (np.zeros(self.count), np.zeros(self.count + 1)))
            if "point" in load:
                points[self.node(number(load["at"]))] += number(load["point"]) * (1 if kind == "W" else self.cosine)
                continue
            ends = number(load.get("from", "0")), number(load.get("to", str(self.count / CELLS_PER_INCH)))
            sizes = number(load["uniform"]), number(load.get("tapers_to", load["uniform"]))
            cells += np.interp(middles, ends, sizes, 0, 0) / 12 * self.cosine ** {"W": 0, "D": 1}.get(kind, 2) * self.h
        return found

    def patterned(self, loads, factors):
        """Yield the cell and node forces in every pattern. A point load over a support goes with a span."""
        for pattern in product((True, False), repeat=len(self.segments)):
            cells, points = np.zeros(self.count), np.zeros(self.count + 1)
            on_cells, on_nodes = np.zeros(self.count, bool), np.zeros(self.count + 1, bool)
            order = sorted(
                zip(self.segments, pattern, strict=True), key=lambda each: (not self.is_overhang(each[0]), -each[0][0])
            )
            for (a, b), is_on in order:
                on_cells[a:b] = on_nodes[a : b + 1] = is_on
            for kind in factors.keys() & loads.keys():
                cells += factors[kind] * loads[kind][0] * np.where(on_cells, 1, UNLOADED[kind])
                points += factors[kind] * loads[kind][1] * np.where(on_nodes, 1, UNLOADED[kind])
            yield cells, points


def by_brute_force(wood, calc):
    """The named results of a calc from `detailed_beam`."""
    mesh, is_lrfd, is_7_22 = Mesh(calc), calc["design"] == "LRFD", calc["method"] == "nds-2024"
    b, l_b = wood.plies * wood.b, number(calc["bearing_length"])
    weight = 62.4 * wood.G * 1.19 / (1 + 0.009 * wood.G * 19) * b * wood.d / 144 * calc["self_weight"]
    loads = mesh.loads([*calc["load"], {"kind": "D", "uniform": f"{weight} plf"}])
    reverses = any(load.get("reverses") for load in calc["load"])
    wind = mesh.solve(*loads["W"])[0] if "W" in loads else 0

    def vertical(R, factors):
        return R / mesh.cosine + factors.get("W", 0) * wind * (mesh.cosine - 1 / mesh.cosine)

    to_ends = np.array([min(at, mesh.count - at) / CELLS_PER_INCH - l_b / 2 for at in mesh.supports])
    F_cp = wood.F_cp * (1.67 * 0.9 if is_lrfd else 1) * np.where((to_ends >= 3) & (l_b < 6), 1 + 0.375 / l_b, 1)
    moments, shears, bends, shear_ratios, bearings = [0], [], [], [], [0]
    for factors, time in combinations(loads, is_lrfd, is_7_22, reverses):
        for cells, points in mesh.patterned(loads, factors):
            R, past, before, M, _ = mesh.solve(cells, points)
            moments += [M.min(), M.max()]
            shears += [abs(past).max(), abs(before).max()]
            bends += _bends(mesh, wood, calc, time, M, cells, points)
            F_v = wood.F_v * time * (2.88 * 0.75 if is_lrfd else 1)
            shear_ratios.append(1.5 * _design_shear(mesh, wood, calc, R, cells, points) / (b * wood.d) / F_v)
            if notch := number(calc["notch"]["depth"]):
                V, d_n = max(abs(side[mesh.supports[at]]) for side in (past, before) for at in (0, -1)), wood.d - notch
                shear_ratios.append(V / (2 / 3 * F_v * (0.72 if wood.x else 1) * b * d_n * (d_n / wood.d) ** 2))
            bearings.append((vertical(R, factors) / (b * l_b) / F_cp).max())
    found = dict(zip(("bending_ratio", "F_b_prime", "C_L"), max(bends), strict=True))
    found |= {"moment_max": max(moments), "moment_min": min(moments), "shear_max": max(shears)}
    found |= {"shear_ratio": max(shear_ratios), "bearing_ratio": max(bearings)} | _deflections(mesh, wood, calc, loads)
    found["utilization"] = max(value for name, value in found.items() if name.endswith("_ratio"))

    def reactions(factors):
        return [vertical(mesh.solve(*each)[0], factors) for each in mesh.patterned(loads, factors)]

    allowable = np.array(
        [R for factors, _ in combinations(loads, False, is_7_22, reverses) for R in reactions(factors)]
    )
    by_kind = {kind: np.array(reactions({kind: 1})) for kind in loads}
    for at in range(len(mesh.supports)):
        found |= {f"reaction_{at + 1}": allowable[:, at].max(), f"reaction_{at + 1}_min": allowable[:, at].min()}
        for kind, forces in by_kind.items():
            found[f"reaction_{at + 1}_{kind}"] = max((R for R in forces[:, at] if abs(R) > 1e-4), default=0)
    return found


def _bends(mesh, wood, calc, time, M, cells, points):
    """Yield the ratio, F′b and C_L at each segment's greatest moment of each sign, and over a notch."""
    is_lrfd, b, d, notch = calc["design"] == "LRFD", wood.b, wood.d, number(calc["notch"]["depth"])
    is_uniform = len(mesh.segments) == 1 and np.ptp(cells) < 1e-9 and not points[1:-1].any()
    is_central = (
        len(mesh.segments) == 1 and not cells.any() and list(np.flatnonzero(points[1:-1]) + 1) == [mesh.count / 2]
    )
    for (first, last), sign in product(mesh.segments, (1, -1)):
        places = [(first + int(np.argmax(sign * M[first : last + 1])), d)]
        places += [(at, d - notch) for at in (first, last) if notch and at in (mesh.supports[0], mesh.supports[-1])]
        for at, depth in places:
            if sign * M[at] < 1e-3:
                continue
            F_b = (wood.F_b if sign > 0 else wood.F_b_neg) * time * (2.54 * 0.85 if is_lrfd else 1)
            braced, length, C_L = calc["braced"]["top" if sign > 0 else "bottom"], (last - first) * mesh.h, 1
            if braced != "continuous":
                l_u = length if braced == "supports" else min(length, number(braced))
                if is_central and l_u == length:
                    l_e = 1.8 * l_u if l_u / d < 7 else 1.37 * l_u + 3 * d
                else:
                    l_e = (
                        2.06 * l_u
                        if l_u / d < 7
                        else 1.63 * l_u + 3 * d
                        if is_uniform or l_u / d <= 14.3
                        else 1.84 * l_u
                    )
                a = 1.2 * wood.E_min * (1.76 * 0.85 if is_lrfd else 1) / (l_e * d / b**2) / F_b
                C_L = (1 + a) / 1.9 - math.sqrt(((1 + a) / 1.9) ** 2 - a / 0.95)
            zeros = np.array([0, *np.flatnonzero(sign * M < 1e-3), mesh.count])
            L = (zeros[zeros > at].min() - zeros[zeros < at].max()) * mesh.h
            C_V = min((252 / L * 12 / d * 5.125 / b) ** (1 / wood.x), 1) if wood.x else 1
            F_b *= min(C_L, C_V)
            yield sign * M[at] / (wood.plies * b * depth**2 / 6) / F_b, F_b, C_L


def _design_shear(mesh, wood, calc, R, cells, points):
    face = number(calc["bearing_length"]) / 2 / mesh.cosine
    bearing = [at for at, force in zip(mesh.supports, R, strict=True) if force > 1e-6 and not calc["hung"]]
    if bearing:
        clear = np.min([abs(mesh.x - mesh.x[at]) for at in bearing], axis=0) - face
        points = np.where(points > 0, points * np.clip(clear / wood.d, 0, 1), points)
    _, past, before, *_ = mesh.solve(cells, points)
    spread, largest = np.cumsum([0, *cells]), 0
    for first, last in mesh.segments:
        x = mesh.x[first : last + 1]
        low, high = x[0] + (face + wood.d) * (first in bearing), x[-1] - (face + wood.d) * (last in bearing)
        if low > high:
            low = high = (
                (x[0] + x[-1]) / 2 if not mesh.is_overhang((first, last)) else x[-1] if first in bearing else x[0]
            )
        shift = spread[first : last + 1] - np.interp(np.clip(x, low, high), mesh.x, spread)
        largest = max(
            largest, *(abs(V).max() for V in (past[first:last] + shift[:-1], before[first + 1 : last + 1] + shift[1:]))
        )
    return largest


def _deflections(mesh, wood, calc, loads):
    EI, S = wood.E * wood.plies * wood.b * wood.d**3 / 12, 0.7 if calc["method"] == "nds-2024" else 1
    gravity = [{"L": 1}, {"Lr": 1}, {"S": S}, {"L": 0.75, "Lr": 0.75}, {"L": 0.75, "S": 0.75 * S}]
    signs = (1, -1)[: 1 + any(load.get("reverses") for load in calc["load"])]
    live = [*gravity, *({"W": 0.42 * sign} for sign in signs)]
    total = [{"D": calc["deflection"]["creep"]} | each for each in ({}, *gravity)]
    found = {"deflection_ratio": 0}
    for name, cases, n in (("deflection_live", live, 360), ("deflection_total", total, 240)):
        found[name] = 0
        for cells, points in (each for factors in cases for each in mesh.patterned(loads, factors)):
            y = mesh.solve(cells, points)[-1] / EI
            found[name] = max(found[name], abs(y).max())
            for first, last in mesh.segments:
                own, length = y[first : last + 1], (last - first) * mesh.h
                if mesh.is_overhang((first, last)):
                    net = cells[first:last].sum() + sum(
                        points[at] for at in range(first, last + 1) if at not in mesh.supports
                    )
                    own, length = np.maximum(own * np.sign(round(net, 6)), 0), 2 * length
                found["deflection_ratio"] = max(found["deflection_ratio"], abs(own).max() / (length / n))
    return found
