"""A second calculation of a stack of members and of a pulled plate, in plain floats, with no code from the product.

It lists every member with its own thickness and share, where the product keeps only the one that governs.
"""

from dataclasses import replace
from math import sqrt
from types import SimpleNamespace

from tests.support.references.nds_reference import bearing_strength, group_action, yield_modes


def leaves(timber, plate, plates, slot, spacing, recess):
    """Return the members of a slotted timber, from one face to the other."""
    centers = [timber.t / 2] if plates == 1 else [(timber.t - spacing) / 2, (timber.t + spacing) / 2]
    faces = [recess, *(center + side * slot / 2 for center in centers for side in (-1, 1)), timber.t - recess]
    woods = [replace(timber, t=end - start) for start, end in zip(faces[::2], faces[1::2], strict=True)]
    return [member for wood in woods for member in (wood, plate)][:-1]


def _value(D, gap, main, side, planes):
    woods = [each for each in (main, side) if not each.material]
    joint = SimpleNamespace(
        D=D, L=0, threads=False, gap=gap, main=main, side=replace(side, count=planes), l_m=main.t, woods=woods
    )
    return min(yield_modes(joint).values())


def lateral(stack, D, gap, year):
    """Return Z of one bolt through all the members."""
    n = len(stack)
    threes = [(stack[at], min(stack[at - 1], stack[at + 1], key=lambda each: each.t)) for at in range(1, n - 1)]
    if n == 3 or (year == 2024 and n % 2):
        return min(_value(D, gap, main, side, 2) for main, side in threes) * (n - 1) / 2
    single = min(_value(D, gap, stack[at], stack[at - 1], 1) for at in range(1, n))
    K = 1 + max(each.angle for each in stack) / 360
    crushing = min(D * each.t * bearing_strength(each, D) / (4 * K) for each in stack[1:-1])
    return min(single * (n - 1 if year == 2018 else n / 2), crushing * (n - 1) / 2)


def row_factor(stack, D, n, s):
    """Return Cg of one row along the grain."""
    gamma = (270000 if any(each.material for each in stack) else 180000) * D**1.5
    return group_action(n, s, gamma, *(sum(each.E * each.t * each.b for each in stack[at::2]) for at in (1, 0)))


def over_shares(stack, strength):
    """Return the load on the joint at which the first wood member reaches its own `strength`."""
    planes = len(stack) - 1
    shares = [(1 if at in (0, planes) else 2) / planes for at in range(len(stack))]
    return min(strength(each) / share for each, share in zip(stack, shares, strict=True) if not each.material)


def _widths(width, rows, gauge, reach):
    """Return the width that each row has to itself, within `reach` of it."""
    lines = [(width - (rows - 1) * gauge) / 2 + row * gauge for row in range(rows)]
    bounds = [0, *(line + gauge / 2 for line in lines[:-1]), width]
    return [
        min(high, at + reach) - max(low, at - reach) for at, low, high in zip(lines, bounds, bounds[1:], strict=False)
    ]


def thickness_for_bending(pull, b, width, rows, gauge, F_y, lrfd, hole=0):
    """Return the thickness at which the plastic moment of the narrowest strip carries one fastener's pull."""
    return sqrt(4 * pull * b / (F_y * (0.9 if lrfd else 1 / 1.67) * (min(_widths(width, rows, gauge, b)) - hole)))


def thickness_for_no_prying(pull, b, D, width, rows, gauge, F_u, lrfd):
    p = min(_widths(width, rows, gauge, 1.75 * b))
    return sqrt(4 * pull * (b - D / 2) / (F_u * (0.9 if lrfd else 1 / 1.67) * p))
