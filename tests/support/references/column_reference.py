"""A column's utilization in ASD by the 2018 NDS, calculated a second way. It shares no code with the product."""

from math import sqrt

# By callout: b and d of one ply, c, then Fb, Ft, Fv, Fc and Emin, each with its size factor.
MEMBERS = {
    "2x6 HF #2": (1.5, 5.5, 0.8, 850 * 1.3, 525 * 1.3, 150, 1300 * 1.1, 470_000),
    "2x8 DF #1": (1.5, 7.25, 0.8, 1000 * 1.2, 675 * 1.2, 180, 1500 * 1.05, 620_000),
    "4x8 DF #2": (3.5, 7.25, 0.8, 900 * 1.3, 575 * 1.2, 180, 1350 * 1.05, 580_000),
    "6x6 DF #1": (5.5, 5.5, 0.8, 1200, 825, 170, 1000, 580_000),
    "6.75x7.5 DF Comb. 2": (6.75, 7.5, 0.9, 1700, 1250, 265, 1950, 850_000),
}


def stability(critical, strength, c):
    a = critical / strength
    return (1 + a) / (2 * c) - sqrt(((1 + a) / (2 * c)) ** 2 - a / c)


def combinations(D, L, S, W, w):
    """Yield the axial load, the side load and C_D of each combination. The wind acts both ways."""
    yield from ((D, 0, 0.9), (D + L, 0, 1.0), (D + S, 0, 1.15), (D + 0.75 * (L + S), 0, 1.15))
    for wind in (W, -W):
        yield from ((D + 0.6 * wind, 0.6 * w, 1.6), (0.6 * D + 0.6 * wind, 0.6 * w, 1.6))
        for others in (0, L, S, L + S):
            yield D + 0.75 * others + 0.45 * wind, 0.45 * w, 1.6


def utilization(name, plies, joined, h, unbraced, e, loads):
    """Return the utilization, or None if a slenderness limit is broken. `unbraced` is 0 for continuous bracing."""
    t, d, c, Fb, Ft, Fv, Fc, Emin = MEMBERS[name]
    b, ratios = t * plies, []
    if max(h / d, unbraced / b) > 50:
        return None
    FcE1, FcE2, FcE_ply = (
        0.822 * Emin / (le / side) ** 2 for le, side in ((h, d), (unbraced or 1e-3, b), (unbraced or 1e-3, t))
    )
    le = (
        2.06 * unbraced
        if unbraced < 7 * d
        else 1.84 * unbraced
        if e and unbraced > 14.3 * d
        else 1.63 * unbraced + 3 * d
    )
    FbE = 1.2 * Emin * t**2 / (le * d) if unbraced and d > t else None
    if FbE and le * d / t**2 > 2500:
        return None
    for P, w, CD in combinations(*loads):
        f, Fb_star = abs(P) / (b * d), Fb * CD * (1.15 if plies >= 3 else 1)
        fb, fe = w * h**2 / 8 / (b * d**2 / 6), 6 * f * e / d
        Fb_prime = Fb_star * (stability(FbE, Fb_star, 0.95) if FbE else 1)
        ratios.append(1.5 * (w * h / 2 + abs(P) * e / h) / (b * d) / (Fv * CD))
        if P < 0:
            ratios += [f / (Ft * CD) + (fb + fe) / Fb_star, (fb + fe - f) / Fb_prime]
            continue
        across = stability(FcE2, Fc * CD, c) if unbraced else 1
        if plies > 1 and unbraced:
            apart = stability(FcE_ply, Fc * CD, c) if unbraced <= 50 * t else 0
            across = max(across * {"nailed": 0.6, "bolted": 0.75}[joined], apart)
        axial = f / (Fc * CD * min(stability(FcE1, Fc * CD, c), across))
        ratios.append(axial)
        if (fb or fe) and f < FcE1:
            ratios.append(axial**2 + (fb + fe * (1 + 0.234 * f / FcE1)) / (Fb_prime * (1 - f / FcE1)))
            ratios.append(f / FcE2 + ((fb + fe) / FbE) ** 2 if FbE else 0)
    return max(ratios)
