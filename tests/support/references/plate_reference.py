"""A second calculation of a joint's steel plates and bolts, in plain floats, that shares no code with the product.

It follows AISC 360 and AISI S100, and finds net sections and blocks from the coordinates of the holes.
"""

from dataclasses import dataclass
from itertools import pairwise, product
from math import pi, sqrt

# Fy and Fu.
STEELS = {"A36": (36000, 58000), "A572-50": (50000, 65000), "A653-33": (33000, 45000)}
# Table J3.2: Fnt, then Fnv with the threads in the shear plane and out of it.
BOLTS = {"A307": (45000, 27000, 27000), "F1554-36": (43500, 26100, 32654), "A325": (90000, 54000, 68000)}
# φ and Ω.
YIELD, RUPTURE, SHEET_RUPTURE, SHEET_BEARING = (0.9, 1.67), (0.75, 2), (0.65, 2.22), (0.6, 2.5)


@dataclass
class Plates:
    material: str
    t: float
    width: float  # of all the straps on one face, if each row has its own
    count: int
    is_main: bool  # one plate between two wood members
    per_row: bool  # each row has its own strap
    end: float
    buckling_length: float
    d: float
    grade: str
    threads_excluded: bool
    rows: int
    n: int
    s: float
    g: float
    stagger: float
    lrfd: bool
    lateral: float  # a negative one pushes the plates
    withdrawal: float

    @property
    def pieces(self):
        return self.count * (self.rows if self.per_row else 1)

    @property
    def w(self):
        return self.width / self.rows if self.per_row else self.width

    @property
    def hole(self):
        return self.d + 1 / 16

    @property
    def lines(self):
        """Each row of one piece: its distance from a side, and its holes' distances from the loaded end."""
        rows = 1 if self.per_row else self.rows
        # Every other row is shifted toward the main member's end, and so away from the side member's.
        shifts = [self.stagger * (row % 2 != self.is_main) if rows > 1 else 0 for row in range(rows)]
        side = (self.w - (rows - 1) * self.g) / 2
        return [
            (side + row * self.g, [self.end + shift + at * self.s for at in range(self.n)])
            for row, shift in enumerate(shifts)
        ]

    def available(self, nominal, factors):
        return nominal * factors[0] if self.lrfd else nominal / factors[1]


def _net_width(p, hole):
    """Return the narrowest of all the paths through at most one hole in each row, by B4.3b."""
    choices = [[None, *((x, y) for x in xs)] for y, xs in p.lines]
    paths = ([at for at in path if at] for path in product(*choices))
    return min(
        p.w - len(path) * hole + sum((b[0] - a[0]) ** 2 / (4 * (b[1] - a[1])) for a, b in pairwise(path))
        for path in paths
    )


def _block_shear(p, hole):
    """Return the nominal strength of the weakest block, by Eq. J4-5. A diagonal in tension gains no s²/4g."""
    (F_y, F_u), lines = STEELS[p.material], p.lines

    def block(sheared, net_tension_width):
        gross = sum(xs[-1] for _, xs in sheared)
        net = gross - len(sheared) * (p.n - 0.5) * hole
        return p.t * (0.6 * min(F_u * net, F_y * gross) + F_u * net_tension_width)

    first, last = lines[0], lines[-1]
    blocks = [block([first], p.w - first[0] - (len(lines) - 0.5) * hole)]
    blocks += [block([last], last[0] - (len(lines) - 0.5) * hole)]
    if len(lines) > 1:
        blocks += [block([first, last], first[0] + p.w - last[0] - hole)]
        blocks += [block([first, last], last[0] - first[0] - (len(lines) - 1) * hole)]
    return min(blocks)


def _clear_distance(p):
    between = [p.s - p.hole] if p.n > 1 else []
    return min([p.end - p.hole / 2, *between])


def _hot_rolled(p):
    """Return the strengths of one piece by AISC 360."""
    (F_y, F_u), holes = STEELS[p.material], p.n * len(p.lines)
    return {
        "plate_yield": p.available(F_y * p.w * p.t, YIELD),
        "plate_rupture": p.available(F_u * _net_width(p, p.hole + 1 / 16) * p.t, RUPTURE),
        "plate_block_shear": p.available(_block_shear(p, p.hole + 1 / 16), RUPTURE),
        "plate_bearing": holes * p.available(2.4 * p.d * p.t * F_u, RUPTURE),
        "plate_tear_out": holes * p.available(1.2 * _clear_distance(p) * p.t * F_u, RUPTURE),
    }


def _sheet(p):
    """Return the strengths of one piece by AISI S100."""
    (F_y, F_u), holes = STEELS[p.material], p.n * len(p.lines)
    shear_lag = 0.9 + 0.1 * p.d * len(p.lines) / p.w
    C = min(3, max(1.8, 4 - 0.1 * p.d / p.t))
    bearing = min(p.available(C * 0.75, SHEET_BEARING), p.available(4.64 * p.t + 1.53, SHEET_RUPTURE))
    return {
        "plate_yield": p.available(F_y * p.w * p.t, YIELD),
        "plate_rupture": p.available(shear_lag * F_u * _net_width(p, p.hole) * p.t, SHEET_RUPTURE),
        "plate_block_shear": p.available(_block_shear(p, p.hole), SHEET_RUPTURE),
        "plate_bearing": holes * bearing * p.d * p.t * F_u,
        "plate_tear_out": holes * p.available(0.6 * F_u * 2 * p.t * _clear_distance(p), SHEET_RUPTURE),
    }


def _compression(p):
    F_y, slenderness = STEELS[p.material][0], p.buckling_length * sqrt(12) / p.t
    F_e = pi**2 * 29e6 / slenderness**2
    F_n = F_y if slenderness <= 25 else 0.658 ** (F_y / F_e) * F_y if F_y / F_e <= 2.25 else 0.877 * F_e
    return p.available(F_n * p.w * p.t, YIELD)


def _bolts(p):
    F_nt, F_nv = BOLTS[p.grade][0], BOLTS[p.grade][1 + p.threads_excluded]
    area, planes = p.rows * p.n * pi * p.d**2 / 4, 2 if p.is_main else p.count
    shear, tension = planes * p.available(F_nv * area, RUPTURE), p.available(F_nt * area, RUPTURE)
    return {"bolt_shear": shear} | ({"bolt_tension": tension} if p.withdrawal else {})


def strengths(p):
    """Return the whole joint's available strength in each limit state that its load calls on."""
    codes = [_hot_rolled(p)] if p.t >= 3 / 16 else [_sheet(p)] if "A653" in p.material else [_hot_rolled(p), _sheet(p)]
    piece = {name: min(code[name] for code in codes) for name in codes[0]}
    if p.lateral < 0:
        piece = {"plate_bearing": piece["plate_bearing"], "plate_compression": _compression(p)}
    return {name: p.pieces * strength for name, strength in piece.items()} | _bolts(p)


def utilization(p):
    """Return the highest ratio in the steel. Shear reduces the bolts' strength in tension, by J3.8."""
    found = strengths(p)
    tension = found.pop("bolt_tension", 1) * min(1, 1.3 - abs(p.lateral) / found["bolt_shear"])
    return max(abs(p.lateral) / min(found.values()), p.withdrawal / tension)
