"""Sizing by trying everything that calcreport.sizing.joints documents, with none of its code or short cuts."""

import math
from itertools import product

from calcreport.errors import SpecError
from calcreport.pipeline.calculate import calculate_table

BOLTS = (1 / 4, 5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 7 / 8, 1)
LAG_SCREWS = (1 / 4, 5 / 16, 3 / 8, 7 / 16, 1 / 2, 5 / 8, 3 / 4, 7 / 8, 1)
LAG_LENGTHS = (1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 11, 12)
TINY = 1e-9


def number(typed):
    return float(typed.split()[0])


def smaller_layout(calc, count, diameter, length=None):
    """A calc that passes and is smaller than this, or None. `calc` is in inches, with widths, ends and no layout."""
    for size, long in fasteners(calc):
        for rows, per_row in product(range(1, 7), range(1, 13)):
            if (rows * per_row, size, long or 0) < (count, diameter - TINY * (not length), (length or 0) - TINY):
                for layout in layouts(calc, size, long, rows, per_row):
                    if passes(layout):
                        return layout
    return None


def fasteners(calc):
    if calc["type"] == "bolt":
        return [(size, None) for size in BOLTS]
    longest = number(calc["main"]["thickness"]) + number(calc["side"]["thickness"])
    lengths = [length for length in LAG_LENGTHS if length <= longest]
    thickest = {length: 1 / 2 if length <= 1.5 else 5 / 8 if length <= 2.5 else 1 for length in lengths}
    return [(size, length) for size in LAG_SCREWS for length in lengths if size <= thickest[length]]


def layouts(calc, size, length, rows, per_row):
    fastener = {"diameter": f"{size} in"} | ({"length": f"{length} in"} if length else {})
    spacings = [quarters / 4 for quarters in range(math.ceil(12 * size), math.ceil(48 * size) + 1)]
    for spacing, row_spacing in product(spacings if per_row > 1 else [0], spacings if rows > 1 else [0]):
        layout = {"rows": rows, "per_row": per_row}
        layout |= {key: f"{gap} in" for key, gap in (("spacing", spacing), ("row_spacing", row_spacing)) if gap}
        along, across = (per_row - 1) * spacing, (rows - 1) * row_spacing
        for main, side in product(*(placed(calc[name], size, along, across) for name in ("main", "side"))):
            yield calc | {"fastener": fastener, "layout": layout, "main": main, "side": side}


def placed(member, size, along, across):
    """The member with the group centered, and with it as far as it can be from a loaded edge."""
    angle = math.radians(number(member.get("angle", "0 deg")))
    spare = number(member["width"]) - along * math.sin(angle) - across * math.cos(angle)
    margin = size * (1.25 if "material" in member else 1.5)
    edges = {math.floor(16 * edge + TINY) / 16 for edge in [spare / 2, *[spare - margin] * bool(angle)]}
    return [
        member | {"edge_distance": f"{edge} in"} for edge in edges if margin - TINY <= edge <= spare - margin + TINY
    ]


def passes(calc):
    try:
        return calculate_table(calc, "us").status == "pass"
    except SpecError:
        return False
