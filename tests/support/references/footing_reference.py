"""A footing calculated a second way, in plain pounds and inches. It shares no code with the product.

A round footing's moment and shear are integrated strip by strip, where the product has closed forms.
"""

import math
from itertools import product

BAR_AREAS = {3: 0.11, 4: 0.20, 5: 0.31, 6: 0.44, 7: 0.60, 8: 0.79}


def combinations(loads, asce, sds):
    """Return the ASD and the strength combinations, each as a factor on dead load and the sum of the other loads."""
    service, strength, v = [], [], 0.2 * sds if "E" in loads else 0
    L0, S0, W0, E0 = (loads.get(kind, 0) for kind in "LSWE")
    snow, with_quake, beside, main, seismic = (1, 0.75, 0.5, 1.6, 0.2) if asce == "7-16" else (0.7, 0.1, 0.3, 1, 0.15)
    for L, S, W, E in product({0, L0}, {0, S0}, {0, W0, -W0}, {0, E0, -E0}):
        service += [(1, L), (1, snow * S), (1, 0.75 * (L + snow * S + 0.6 * W)), (1, 0.6 * W)]
        strength += [(1.4, 0), (1.2, 1.6 * L + beside * S), (1.2, main * S + L), (1.2, main * S + 0.5 * W)]
        if W:
            service.append((0.6, 0.6 * W))
            strength += [(1.2, W + L + beside * S), (0.9, W)]
        if E:
            service += [(1 + 0.7 * v, 0.7 * E), (0.6 - 0.7 * v, 0.7 * E)]
            service.append((1 + 0.525 * v, 0.525 * E + 0.75 * L + with_quake * S))
            strength += [(1.2 + v, E + L + seismic * S), (0.9 - v, E)]
    return service, strength


def _beyond(f, x):
    """Return the width at `x` from the center, the area beyond it, and that area's moment about it."""
    r, strips = f["B"] / 2, 3000

    def width(at):
        return 2 * math.sqrt(max(r * r - at * at, 0)) if f["round"] else f["B"]

    step = max(r - x, 0) / strips
    areas = [(width(x + (n + 0.5) * step) * step, (n + 0.5) * step) for n in range(strips)]
    return width(x), sum(area for area, _ in areas), sum(area * arm for area, arm in areas)


def calculate(f):
    """Return the results by name, the utilization, and whether the bars count."""
    B, t, c, fc, D = f["B"], f["t"], f["c"], f["fc"], f["loads"].get("D", 0)
    area, root = B * B * (math.pi / 4 if f["round"] else 1), min(math.sqrt(fc), 100)
    dead = D + area * (150 * t + 110 * f["soil"]) / 1728
    service, strength = combinations(f["loads"], f["asce"], f["sds"])
    out = {"soil_pressure": max(factor * dead + rest for factor, rest in service) / area}
    ratios = [out["soil_pressure"] * 144 / f["allowable"]]
    if lifting := [(-rest / (factor * dead), -rest, factor * dead) for factor, rest in service if rest < 0]:
        ratio, out["uplift"], out["uplift_resistance"] = max(lifting)
        ratios.append(ratio)

    counts = False
    if f["bars"]:
        n, size = f["bars"]
        db, As, d = size / 8, n * BAR_AREAS[size], t - 3 - 1.5 * size / 8
        spacing = (B - 6 - db) / (n - 1)
        ld = max(12, 4500 * (0.8 if size < 7 else 1) * db / root / min(2.5, min(3 + db / 2, spacing / 2) / db))
        out |= {"steel_min": 0.0018 * B * t, "development_length": ld}
        fits = db + 1 <= spacing <= min(18, 2 * t) and d >= 6 and ld <= (B - c) / 2 - 3
        counts = not f["round"] and As >= out["steel_min"] and fits
    d1, d2, spread = (d, d + db / 2, t) if counts else (t - 2,) * 3
    Pu = max(factor * D + rest for factor, rest in strength)
    (bm, _, first_moment), (bv, outside, _), bo = _beyond(f, c / 2), _beyond(f, c / 2 + d1), 4 * (c + d2)
    out["moment"], out["one_way_shear"] = Pu / area * first_moment, Pu / area * outside
    out["two_way_shear"] = Pu * max(0, 1 - (c + d2) ** 2 / area)
    if counts:
        s1, s2 = (min(1, math.sqrt(20 / (10 + depth))) for depth in (d1, d2))
        out["moment_capacity"] = 54000 * As * (d - As * 60000 / (1.7 * fc * B))
        out["one_way_capacity"] = 6 * s1 * (As / B / d) ** (1 / 3) * root * B * d
        out["two_way_capacity"] = 0.75 * s2 * min(4, 2 + 40 * d2 / bo) * root * bo * d2
    else:
        out["moment_capacity"] = 0.5 * root * bm * d1**2
        out["one_way_capacity"], out["two_way_capacity"] = 0.8 * root * bv * d1, 1.6 * root * bo * d1
    side = min(B / math.sqrt(2) if f["round"] else B, c + 4 * spread, 2 * c)
    out["bearing_capacity"] = (0.65 if counts else 0.6) * 0.85 * fc * c * side
    ratios += [Pu / out["bearing_capacity"], out["moment"] / out["moment_capacity"]]
    ratios += [out[f"{way}_shear"] / out[f"{way}_capacity"] for way in ("one_way", "two_way") if out[f"{way}_shear"]]
    return out, max(ratios), counts
