"""Seeded, fully described joints of every fastener and material, and other ways to describe the same joint."""

from math import ceil, cos, radians, sin

from tests.support.key_contexts import ADHESIVE
from tests.support.references.random_joints import layout_table
from tests.support.small_fasteners import PRODUCT
from tests.support.specs import changed

# The calc's type, and the materials of its main and side members.
STACKS = {
    "bolted wood": ("bolt", "wood", "wood"),
    "bolted side plates": ("bolt", "wood", "steel"),
    "bolted center plate": ("bolt", "steel", "wood"),
    "knife plate": ("bolt", "steel", "wood"),
    "pinned knife plates": ("pin", "steel", "wood"),
    "bolted planks": ("bolt", "wood", "wood"),
    "anchored wood": ("bolt", "concrete", "wood"),
    "adhesive anchors": ("bolt", "concrete", "wood"),
    "lag-screwed wood": ("lag-screw", "wood", "wood"),
    "lag-screwed plate": ("lag-screw", "wood", "steel"),
    "nailed wood": ("nail", "wood", "wood"),
    "nailed strap": ("nail", "wood", "steel"),
    "screwed wood": ("wood-screw", "wood", "wood"),
    "structural screws": ("structural-screw", "wood", "wood"),
}
# What makes a stack other than one main member with one or two side members: the joint's name, and the counts.
_MANY = {"knife plate": ("knife-plate", [(1, None)]), "pinned knife plates": ("knife-plate", [(1, None), (2, None)])}
_MANY["bolted planks"] = (None, [(2, 2), (2, 3), (3, 3)])
TABLES = ("main", "side")


def number(text):
    return float(text.split()[0]) if text else 0.0


def material(member):
    return {None: "wood", "concrete": "concrete"}.get(member.get("material"), "steel")


def holes(layout):
    s, s_r, stagger = (number(layout.get(key)) for key in ("spacing", "row_spacing", "stagger"))
    return [(at * s + row % 2 * stagger, row * s_r) for row in range(layout["rows"]) for at in range(layout["per_row"])]


def spread(layout, angle):
    """Return the distance between the outer holes, across a member that is at an angle to the rows."""
    offsets = [x * sin(radians(angle)) - y * cos(radians(angle)) for x, y in holes(layout)]
    return round(max(offsets) - min(offsets), 9)


def _eighths(length):
    return ceil(8 * length) / 8


def _fastener(rng, calc_type, main):
    if calc_type == "structural-screw":
        return PRODUCT | {"min_end_distance": "2 in", "min_edge_distance": "1 in", "min_row_spacing": "1 in"}
    if calc_type == "nail":
        return {"diameter": f"{rng.choice([0.148, 0.162])} in", "length": "3.5 in", "head_diameter": "0.344 in"}
    if calc_type == "wood-screw":
        return {"diameter": "0.19 in", "length": "3.5 in"}
    if calc_type == "lag-screw":
        return {"diameter": f"{rng.choice([0.375, 0.5])} in", "length": "5 in"}
    anchor = {"anchor": rng.choice(["hex", "heavy-hex"]), "effective_embedment": "6 in"} if main == "concrete" else {}
    return {"diameter": f"{rng.choice([0.5, 0.625, 0.75])} in"} | anchor


def _wood(rng, D, layout, thickness, angle):
    edge, other_edge = (_eighths(max(D, 0.25) * rng.choice([2, 4, 4, 4, 5, 6, 8, 14])) for _ in range(2))
    return {
        "specific_gravity": rng.choice([0.5, 0.55]),
        "thickness": f"{thickness} in",
        "width": f"{edge + spread(layout, angle) + other_edge} in",
        "angle": f"{angle} deg",
        "stress": rng.choice(["tension", "tension", "compression"]),
        "end_distance": f"{_eighths(max(D, 0.4) * rng.choice([4, 5, 7, 10, 120]))} in",
        "edge_distance": f"{edge} in",
        "elastic_modulus": "1600 ksi",
        "tension_strength": f"{rng.choice([300, 575, 1000])} psi",
        "shear_strength": f"{rng.choice([135, 180])} psi",
    } | ({"perpendicular_strength": "625 psi"} if D > 0.25 else {})


def _steel(rng, D, layout):
    return {
        "material": "A36" if D > 0.25 else "A653-33",
        "thickness": f"{rng.choice([0.1875, 0.25]) if D > 0.25 else 0.06} in",
        "width": f"{spread(layout, 0) + rng.choice([2.5, 3, 4])} in",
        "end_distance": f"{rng.choice([1.25, 2, 3])} in",
        "stress": rng.choice(["tension", "tension", "compression"]),
        "buckling_length": f"{rng.choice([8, 14])} in",
    }


def _concrete(rng, layout, angle):
    edge, other_edge, end, other_end = (rng.choice([3, 4, 6, 12, 20]) for _ in range(4))
    return {
        "material": "concrete",
        "compressive_strength": "3000 psi",
        "thickness": "7 in",
        "depth": f"{rng.choice([10, 24])} in",
        "angle": f"{angle} deg",
        "width": f"{edge + spread(layout, angle) + other_edge} in",
        "length": f"{end + spread(layout, 90 - angle) + other_end} in",
        "edge_distance": f"{edge} in",
        "end_distance": f"{end} in",
        "elastic_modulus": "3100 ksi",
    }


def described_joint(rng, stack, angles=None, *, staggered=True):
    """Return a calc under one lateral load. `angles` are those of the main and side members."""
    calc_type, *materials = STACKS[stack]
    fastener = _fastener(rng, calc_type, materials[0])
    if stack == "adhesive anchors":
        fastener = ADHESIVE | {"diameter": fastener["diameter"], "min_spacing": "2 in"}
    D, (rows, n) = number(fastener["diameter"]), rng.choice([(1, 1), (1, 2), (1, 3), (2, 1), (2, 1), (2, 2), (3, 1)])
    s, s_r = (4 if calc_type == "structural-screw" else _eighths(D * rng.choice([4, 5, 5, 6, 8])) for _ in range(2))
    angles = angles or [rng.choice([0, 90] if "concrete" in materials else [0, 0, 0, 90, 90, 30, 45]) for _ in TABLES]
    # The keys do not say which way a stagger leans in a member at an angle, and its width would depend on that.
    staggered = staggered and rows > 1 and set(angles) <= {0, 90} and rng.random() < 0.4
    layout = layout_table(rows, n, s, s_r, s / 2 * staggered)
    main, side = (
        _wood(rng, D, layout, thickness, angle)
        if made_of == "wood"
        else _steel(rng, D, layout)
        if made_of == "steel"
        else _concrete(rng, layout, angle)
        for made_of, thickness, angle in zip(materials, (rng.choice([3.5, 5.5]), 1.5), angles, strict=True)
    )
    if calc_type == "bolt" and materials[0] != "concrete":
        side["count"] = 2 if materials[0] == "steel" else rng.choice([1, 2])
    named = {}
    if stack in _MANY:
        joint, counts = _MANY[stack]
        main["count"], side["count"] = rng.choice(counts)
        if joint:
            named, side = {"joint": joint}, changed(side, count=None, thickness=f"{rng.choice([6.75, 8.75])} in")
            fastener |= {"length": "6 in"} if calc_type == "pin" else {"countersink": f"{rng.choice([0, 0.75])} in"}
    if calc_type == "pin":
        side.pop("perpendicular_strength")
    return named | {
        "type": calc_type,
        "method": "nds-2024",
        "design": rng.choice(["ASD", "ASD", "LRFD"]),
        "fastener": fastener,
        "main": main,
        "side": side,
        "layout": layout,
        "service": {"fabricated": "wet" if calc_type != "structural-screw" and rng.random() < 0.15 else "dry"},
        "load": [{"kind": "L", "lateral": f"{round(rng.randrange(150, 900) * D * rows * n)} lb"}],
    }


def with_load(calc, **parts):
    """Return a copy with parts of its one load set, or removed by None."""
    (load,) = calc["load"]
    return changed(calc, load=[changed(load, **parts)])


def with_loads_times(calc, factor):
    (load,) = calc["load"]
    parts = [part for part in ("lateral", "transverse", "moment", "withdrawal", "overturning") if part in load]
    return with_load(calc, **{part: f"{factor * number(load[part])} {load[part].split()[1]}" for part in parts})


def _opposite(member, size, distance, between):
    return f"{number(member[size]) - number(member[distance]) - between} in"


def from_the_other_edges(calc):
    """Return the calc with each edge distance measured from the member's other edge."""
    calc = changed(calc)
    for member in (calc[table] for table in TABLES if material(calc[table]) != "steel"):
        between = spread(calc["layout"], number(member["angle"]))
        member["edge_distance"] = _opposite(member, "width", "edge_distance", between)
    return calc


def turned_end_for_end(calc):
    """Return the same joint, described for a load of the opposite sign."""
    calc = with_loads_times(from_the_other_edges(calc), -1)
    for member in (calc[table] for table in TABLES):
        if material(member) == "concrete":
            between = spread(calc["layout"], 90 - number(member["angle"]))
            member["end_distance"] = _opposite(member, "length", "end_distance", between)
        else:
            member["stress"] = "tension" if member["stress"] == "compression" else "compression"
    return calc


def with_rows_across_the_load(calc):
    """Return the same joint, with its lines across the load as the rows, so that the load is `transverse`."""
    layout = calc["layout"]
    spacings = (number(layout.get(key)) for key in ("row_spacing", "spacing"))
    calc = changed(calc, layout=layout_table(layout["per_row"], layout["rows"], *spacings))
    for member in (calc[table] for table in TABLES):
        if material(member) == "steel":
            member["width"] = f"{spread(calc['layout'], 0) + 2 * number(member['end_distance'])} in"
        else:
            member["angle"] = f"{90 - number(member['angle'])} deg"
    return with_load(calc, lateral=None, transverse=calc["load"][0]["lateral"])
