"""A second working of the NDS rules, in plain floats, that shares no code with the product.

Where it can, it goes another way: every yield mode comes from Technical Report 12's quadratics, and group action
from the springs that Eq. 11.3-1 solves, and distances from each fastener's coordinates. Joints are fully described. A
wood at an angle must meet the rules for along its grain and those for across it.
"""

from dataclasses import dataclass
from math import atan2, cos, hypot, pi, radians, sin, sqrt

# Diameter: a lag screw's root and tip, and a bolt's root.
SIZES = {
    0.25: (0.173, 5 / 32, 0.189),
    0.3125: (0.227, 3 / 16, 0.245),
    0.375: (0.265, 7 / 32, 0.298),
    0.5: (0.371, 5 / 16, 0.406),
    0.625: (0.471, 13 / 32, 0.514),
    0.75: (0.579, 1 / 2, 0.627),
    0.875: (0.683, 19 / 32, 0.739),
    1.0: (0.780, 11 / 16, 0.847),
}
BEARING = {"A36": 87000, "A653-33": 61850, "concrete": 7500}
# ASD's factor, and LRFD's.
DURATIONS = {
    "permanent": (0.9, 0.6),
    "normal": (1, 0.8),
    "snow": (1.15, 0.8),
    "construction": (1.25, 0.8),
    "wind": (1.6, 1),
    "seismic": (1.6, 1),
    "impact": (1.6, 1),
}


@dataclass
class Member:
    t: float
    b: float
    E: float
    material: str = ""  # empty for wood, which alone has the rest
    G: float = 0
    hardwood: bool = False
    angle: float = 0
    tension: bool = True
    end: float = 0
    edge: float = 0
    F_t: float = 0
    F_v: float = 0
    count: int = 1

    @property
    def ways(self):
        """The directions whose rules apply."""
        return {0: ["along"], 90: ["across"]}.get(self.angle, ["along", "across"])


@dataclass
class Joint:
    D: float
    main: Member
    side: Member
    L: float  # of a lag screw, which has no washer; zero for a bolt
    threads: bool
    gap: float
    rows: int
    n: int
    s: float
    s_r: float
    wet: bool
    built_wet: bool
    temperature: float
    lrfd: bool
    loads: list  # of lateral, withdrawal and duration; only a lag screw through steel is pulled

    @property
    def woods(self):
        return [member for member in (self.main, self.side) if not member.material]

    @property
    def p(self):
        return self.L - self.side.t - self.gap

    def inside(self, short_of_the_point):
        """How deep a screw lies in the main member, which it may come through."""
        return min(self.p - short_of_the_point, self.main.t)

    @property
    def l_m(self):
        return self.inside(SIZES[self.D][1] / 2) if self.L else self.main.t


def bearing_strength(member, D):
    if member.material:
        return BEARING[member.material]
    along, across = (50 * round(F / 50) for F in (11200 * member.G, 6100 * member.G**1.45 / sqrt(D)))
    return 1 / (cos(radians(member.angle)) ** 2 / along + sin(radians(member.angle)) ** 2 / across)


def yield_modes(j):
    d = SIZES[j.D][0] if j.L else SIZES[j.D][2] if j.threads else j.D
    F_yb = {0.25: 70000, 0.3125: 60000}.get(j.D, 45000) if j.L else 45000
    qm, qs, M = bearing_strength(j.main, j.D) * d, bearing_strength(j.side, j.D) * d, F_yb * d**3 / 6
    lm, ls, g, planes = j.l_m, j.side.t, j.gap, j.side.count

    def root(A, B, C):
        return planes * (-B + sqrt(B * B - 4 * A * C)) / (2 * A)

    loads = {
        "Im": (qm * lm, 4),
        "Is": (planes * qs * ls, 4),
        "IIIs": (root(1 / (4 * qs) + 1 / (2 * qm), ls / 2 + g, -qs * ls**2 / 4 - M), 3.2),
        "IV": (root(1 / (2 * qs) + 1 / (2 * qm), g, -2 * M), 3.2),
    }
    if planes == 1:
        loads["II"] = (root(1 / (4 * qs) + 1 / (4 * qm), ls / 2 + g + lm / 2, -(qs * ls**2 + qm * lm**2) / 4), 3.6)
        loads["IIIm"] = (root(1 / (2 * qs) + 1 / (4 * qm), g + lm / 2, -M - qm * lm**2 / 4), 3.2)
    K = 1 + max(wood.angle for wood in j.woods) / 360
    return {f"Z_{mode}": P / (K * (10 * d + 0.5 if d < 0.25 else R)) for mode, (P, R) in loads.items()}


def group_action(n, s, gamma, EA_m, EA_s):
    """The mean load of a row of springs between two elastic bars, over that of the most loaded spring."""

    def loads_from(first):
        loads = [first]
        while len(loads) < n:
            passed = sum(loads)
            loads.append(loads[-1] + gamma * s * (passed / EA_s - (1 - passed) / EA_m))
        return loads

    # The total is linear in the first spring's load, and must come to one.
    none, all_of_it = sum(loads_from(0)), sum(loads_from(1))
    return 1 / (n * max(loads_from((1 - none) / (all_of_it - none))))


def _group_factor(j):
    def stiffnesses(member):
        widths = {"along": member.b, "across": (j.rows - 1) * j.s_r if j.rows > 1 else 3 * j.D}
        return [member.E * member.count * member.t * widths[way] for way in member.ways]

    gamma = (180000 if len(j.woods) == 2 else 270000) * j.D**1.5
    return min(group_action(j.n, j.s, gamma, m, s) for m in stiffnesses(j.main) for s in stiffnesses(j.side))


def spread(j, wood):
    turn = radians(wood.angle)
    offsets = [n * j.s * sin(turn) - row * j.s_r * cos(turn) for n in range(j.n) for row in range(j.rows)]
    return round(max(offsets) - min(offsets), 12)


def _distances(j):
    """Each as provided, least and for the full value."""
    D, found = j.D, []
    length = min(j.l_m if wood is j.main else wood.count * wood.t for wood in j.woods)
    for wood in j.woods:
        far_edge = wood.b - wood.edge - spread(j, wood)
        found.append((5, spread(j, wood), 0))
        if "along" in wood.ways:
            full = (5 if wood.hardwood else 7) if wood.tension else 4
            edge = max(1.5 * D, j.s_r / 2) if j.rows > 1 and length / D > 6 else 1.5 * D
            found += [(wood.end, full * D / 2, full * D), (wood.edge, edge, 0), (far_edge, edge, 0)]
            found += [(j.s, 3 * D, 4 * D)] if j.n > 1 else []
            found += [(j.s_r, 1.5 * D, 0)] if j.rows > 1 else []
        if "across" in wood.ways:
            found += [(wood.end, 2 * D, 4 * D), (wood.edge, 4 * D, 0), (far_edge, 1.5 * D, 0)]
            found += [(j.s, 3 * D, 0)] if j.n > 1 else []
            found += [(j.s_r, min(max((5 * length + 10 * D) / 8, 2.5 * D), 5 * D), 0)] if j.rows > 1 else []
    plates = [member for member in (j.main, j.side) if member.material not in ("", "concrete")]
    found += [(plate.b - (j.rows - 1) * j.s_r, D, 0) for plate in plates]  # an excluded plate must hold its fasteners
    if j.L:
        found.append((j.inside(SIZES[D][1]), 4 * D, 0))
    if j.L and any(not lateral for lateral, _, _ in j.loads):
        found += [(wood.end, 4 * D, 0) for wood in j.woods]
        found += [(spacing, 4 * D, 0) for spacing, count in ((j.s, j.n), (j.s_r, j.rows)) if count > 1]
    return found


def _moisture_factor(j):
    if j.wet:
        return 0.7
    spans_the_grain = any(spread(j, wood) for wood in j.woods)
    return 0.4 if j.built_wet and spans_the_grain else 1


def _members(j, F_t_factor, F_v_factor):
    """Each strength, with its name and the share of the lateral load that it takes."""
    found, hole = [], j.D if j.L else j.D + 1 / 16
    for wood in j.woods:
        F_t, F_v, t = wood.F_t * F_t_factor, wood.F_v * F_v_factor, wood.count * wood.t
        along, across = cos(radians(wood.angle)), sin(radians(wood.angle))
        if "across" in wood.ways:
            d_e = wood.edge + spread(j, wood)
            near_the_end = (d_e / wood.b) ** 2 if wood.end < 5 * wood.b else 1
            found.append(("shear", 2 / 3 * F_v * t * d_e * near_the_end, across))
        if "along" in wood.ways and wood.tension:
            torn = j.l_m if wood is j.main else t
            row = j.n * F_v * torn * (min(wood.end, j.s) if j.n > 1 else wood.end)
            holes = max(j.rows, j.n) if wood.angle else j.rows
            found += [("net_section", F_t * t * (wood.b - holes * hole), along), ("row_tear_out", j.rows * row, along)]
            if j.rows > 1:
                between = F_t * torn * (j.rows - 1) * (j.s_r - hole)
                found.append(("group_tear_out", row / 2 + row / 2 + between, along))
    return found


def _case(j, Z, C_g, C_delta, load):
    V, U, duration = load
    time, count = DURATIONS[duration][j.lrfd], j.rows * j.n
    C_t = 1 if j.temperature <= 100 else (0.8, 0.7)[j.wet] if j.temperature <= 125 else (0.7, 0.5)[j.wet]
    common = time * C_t * (3.32 * 0.65 if j.lrfd else 1)
    members = _members(j, *((time * 2.7 * 0.8, time * 2.88 * 0.75) if j.lrfd else (time, time)))
    each = Z * common * _moisture_factor(j) * C_g * C_delta
    results = {"lateral": each, "lateral_total": count * each}
    for name, strength, _ in members if V else []:
        results[name] = min(strength, results.get(name, strength))
    ratios = [V * share / strength for _, strength, share in members]
    if j.L:
        results["W"] = 1800 * j.main.G**1.5 * j.D**0.75
        thread = j.inside(SIZES[j.D][1]) - max(j.p - min(6, j.L / 2 + 0.5), 0)
        W = results["withdrawal"] = results["W"] * thread * common * (0.7 if j.wet else 1)
    if U:
        alpha = atan2(U, V)
        each = W * each / (W * cos(alpha) ** 2 + each * sin(alpha) ** 2)
        results |= {"combined": each} if V else {}
        ratios.append(U / count / (20000 * pi * SIZES[j.D][0] ** 2 / 4))
    return max(*ratios, hypot(V, U) / (count * each), 0), results


def work(j):
    """The status, the utilization and the results; a joint that is not permitted has its reference values alone."""
    results = yield_modes(j)
    Z = results["Z"] = min(results.values())
    C_g = results["C_g"] = _group_factor(j)
    distances = _distances(j)
    if any(provided < least - 1e-9 for provided, least, _ in distances):
        return "fail", None, results
    C_delta = results["C_delta"] = min(1, *(provided / full for provided, _, full in distances if full))
    utilization, governing = max((_case(j, Z, C_g, C_delta, load) for load in j.loads), key=lambda case: case[0])
    return "pass" if utilization <= 1 else "fail", utilization, results | governing
