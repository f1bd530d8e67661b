"""Seeded joints of wood, steel and concrete, for the reference calculations and as calcs of a spec."""

from math import inf

from tests.support.references import anchor_reference, plate_reference
from tests.support.references import nds_reference as reference
from tests.support.references.anchor_reference import Anchors
from tests.support.references.nds_reference import Joint, Member
from tests.support.references.plate_reference import Plates


def random_member(rng, D, material):
    if material:
        thickness, E = (6, 3.1e6) if material == "concrete" else (rng.choice([0.105, 0.25, 0.5]), 30e6)
        return Member(thickness, rng.choice([4, 8]), E, material)
    return Member(
        t=rng.choice([1.5, 2.5, 3.5, 5.5]),
        b=0,
        E=rng.randrange(10, 20) * 1e5,
        G=rng.randrange(31, 74) / 100,
        hardwood=rng.random() < 0.3,
        angle=rng.choice([0, 0, 0, 90, 90, 10, 30, 45, 60, 85]),
        tension=rng.random() < 0.75,
        end=D * rng.choice([2, 2.5, 3.5, 4, 5, 6, 7, 8, 10, 90]),
        edge=D * rng.choice([1.5, 2, 4, 4, 4, 5, 5, 6]),
        F_t=rng.randrange(400, 1200, 25),
        F_v=rng.randrange(130, 220, 5),
    )


def random_joint(rng):
    D, is_lag = rng.choice(list(reference.SIZES)), rng.random() < 0.4
    main = random_member(rng, D, "" if is_lag else rng.choice(["", "", "", "", "A36", "concrete"]))
    side = random_member(rng, D, "" if main.material else rng.choice(["", "", "A36", "A653-33"]))
    side.count = 1 if is_lag or main.material == "concrete" else rng.choice([1, 2])
    gap, rows, n = rng.choice([0, 0, 0, 0.25, 0.5]), rng.choice([1, 1, 2, 3]), rng.choice([1, 2, 2, 3, 6])
    L = side.t + gap + D * rng.choice([4.5, 5, 6, 8, 10]) if is_lag else 0
    if is_lag:
        main.t = (L - side.t - gap) * rng.choice([0.9, 1, 2])  # some screws come through
    loads = [
        (
            rng.randrange(100, 1200) * D * rows * n,
            rng.choice([0, rng.randrange(100, 2000)]) if is_lag and side.material else 0,
            rng.choice(list(reference.DURATIONS)),
        )
        for _ in range(rng.randint(1, 3))
    ]
    if is_lag and side.material and rng.random() < 0.3:
        loads.append((0, rng.randrange(100, 3000), "wind"))
    joint = Joint(
        D=D,
        main=main,
        side=side,
        L=L,
        threads=rng.random() < 0.2,
        gap=gap,
        rows=rows,
        n=n,
        s=D * rng.choice([2.75, 3, 3.5, 4, 4, 5, 6]),
        s_r=D * rng.choice([1.5, 2.5, 4, 5, 5]),
        wet=rng.random() < 0.25,
        built_wet=rng.random() < 0.3,
        temperature=rng.choice([70, 70, 100, 110, 125, 150]),
        lrfd=rng.random() < 0.3,
        loads=loads,
    )
    for wood in joint.woods:
        wood.b = wood.edge + reference.spread(joint, wood) + D * rng.choice([1.25, 1.5, 2, 3, 3, 4, 4, 6])
    return joint


def member_table(member):
    table = {"thickness": f"{member.t} in", "width": f"{member.b} in", "count": member.count}
    if member.E != 30e6:
        table["elastic_modulus"] = f"{member.E} psi"
    if member.material:
        return table | {"material": member.material}
    return table | {
        "specific_gravity": member.G,
        "wood": "hardwood" if member.hardwood else "softwood",
        "angle": f"{member.angle} deg",
        "stress": "tension" if member.tension else "compression",
        "end_distance": f"{member.end} in",
        "edge_distance": f"{member.edge} in",
        "tension_strength": f"{member.F_t} psi",
        "shear_strength": f"{member.F_v} psi",
    }


def calc_table(j):
    fastener = {"length": f"{j.L} in", "washer_thickness": "0 in"} if j.L else {"threads_in_bearing": j.threads}
    return {
        "type": "lag-screw" if j.L else "bolt",
        "method": "nds-2024",
        "design": "LRFD" if j.lrfd else "ASD",
        "fastener": {"diameter": f"{j.D} in", **fastener},
        "main": member_table(j.main),
        "side": member_table(j.side),
        "exclude": {"plate": "The reference works the wood alone."} if "A" in j.main.material + j.side.material else {},
        "gap": f"{j.gap} in",
        "layout": {"rows": j.rows, "per_row": j.n, "spacing": f"{j.s} in", "row_spacing": f"{j.s_r} in"},
        "service": {
            "moisture": "wet" if j.wet else "dry",
            "fabricated": "wet" if j.built_wet else "dry",
            "temperature": f"{j.temperature} degF",
        },
        "load": [{"lateral": f"{V} lb", "withdrawal": f"{U} lb", "duration": duration} for V, U, duration in j.loads],
    }


def layout_table(rows, n, spacing, row_spacing, stagger=0):
    distances = {"spacing": spacing * (n > 1), "row_spacing": row_spacing * (rows > 1), "stagger": stagger}
    return {"rows": rows, "per_row": n} | {key: f"{length} in" for key, length in distances.items() if length}


def load_table(**parts):
    return {part: f"{size} lb" for part, size in parts.items() if size}


def _ample_wood(thickness):
    """Return a member whose own distances are never below a minimum."""
    member = Member(thickness, 48, 1.6e6, G=0.5, end=12, edge=8, F_t=1000, F_v=180)
    return member_table(member) | {"perpendicular_strength": "625 psi"}


def random_plates(rng):
    d, material = rng.choice([0.5, 0.625, 0.75, 0.875]), rng.choice(list(plate_reference.STEELS))
    t = rng.choice([0.06, 0.105, 0.134] if material == "A653-33" else [0.125, 0.1875, 0.25, 0.375, 0.5])
    rows, n, is_main = rng.choice([1, 2, 2, 3]), rng.choice([1, 2, 3, 4]), rng.random() < 0.25
    s, g, side = d * rng.choice([4, 5, 7]), rng.choice([2.75, 3, 4]), d * rng.choice([1.5, 1.75, 2, 3])
    per_row = rows > 1 and not is_main and 2 * side <= g and rng.random() < 0.5
    return Plates(
        material=material,
        t=t,
        width=2 * side * rows if per_row else 2 * side + (rows - 1) * g,
        count=1 if is_main else rng.choice([1, 2]),
        is_main=is_main,
        per_row=per_row,
        end=d * rng.choice([1.5, 2, 3, 5]),
        buckling_length=max(s, rng.choice([3, 8, 14, 24])),
        d=d,
        grade=rng.choice(list(plate_reference.BOLTS)),
        threads_excluded=rng.random() < 0.3,
        rows=rows,
        n=n,
        s=s,
        g=g,
        stagger=s * rng.choice([0, 0, 0.25, 0.5, 0.75]) if rows > 1 else 0,
        lrfd=rng.random() < 0.4,
        lateral=rng.randrange(200, 1500) * rows * n * (-1 if t >= 3 / 16 and rng.random() < 0.3 else 1),
        withdrawal=0 if is_main else rng.choice([0, 0, rng.randrange(100, 2000)]),
    )


def plates_table(p):
    lengths = {"thickness": p.t, "width": p.width, "end_distance": p.end, "buckling_length": p.buckling_length}
    plate = {"material": p.material} | {key: f"{length} in" for key, length in lengths.items()}
    wood = _ample_wood(3.5)
    return {
        "type": "bolt",
        "method": "nds-2024",
        "design": "LRFD" if p.lrfd else "ASD",
        "fastener": {"diameter": f"{p.d} in", "grade": p.grade, "threads_excluded": p.threads_excluded},
        "main": plate if p.is_main else wood,
        "side": wood | {"count": 2} if p.is_main else plate | {"count": p.count},
        "exclude": {"spread": "The holes are slotted for shrinkage."},
        "layout": layout_table(p.rows, p.n, p.s, p.g, p.stagger) | ({"plate_per_row": True} if p.per_row else {}),
        "load": [load_table(lateral=p.lateral, withdrawal=p.withdrawal)],
    }


def random_anchors(rng):
    d, h_ef = rng.choice(list(anchor_reference.SIZES)), rng.choice([4, 6, 7, 9, 12])
    rows, n = rng.choice([(1, 1), (1, 2), (1, 3), (1, 4), (2, 1), (3, 1), (2, 2), (2, 3), (3, 2)])
    s, end = rng.choice([4, 6, 8, 12, 24, 40]), rng.choice([3, 5, 8, 12, 20, inf])
    lateral, transverse = rng.choice([(1, 0), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (0, 1)])
    return Anchors(
        d=d,
        grade=rng.choice(list(anchor_reference.TENSILE_STRENGTHS)),
        head=rng.choice(["hex", "heavy-hex", "hook"]),
        hook=d * rng.choice([3, 4, 6]),
        h_ef=h_ef,
        f_c=rng.choice([2500, 3000, 4000, 6000]),
        depth=h_ef + rng.choice([4, 8, 24]),
        cracked=rng.random() < 0.7,
        reinforced=rng.random() < 0.3,
        edge_bar=rng.choice(["none", "none", "bar", "stirrups"]),
        angle=rng.choice([0, 0, 90]),
        end=end,
        other_end=end + rng.choice([0, 6, inf, inf]),
        edge=rng.choice([2.5, 3, 4, 6, 12]),
        other_edge=rng.choice([2.5, 3, 4, 6, 12, 60]),
        rows=rows,
        n=n,
        s=s,
        g=rng.choice([4, 5, 8, 14]),
        stagger=s * rng.choice([0, 0.25, 0.5]) if rows > 1 else 0,
        lateral=lateral * rng.randrange(200, 4000),
        transverse=transverse * rng.randrange(200, 2500),
        withdrawal=rng.choice([0, rng.randrange(200, 5000)]),
    )


def anchors_table(a):
    along, across = (max(axis) for axis in zip(*a.points, strict=True))
    between_ends, between_edges = (across, along) if a.angle else (along, across)
    lengths = {
        "thickness": a.h_ef + 1,
        "depth": a.depth,
        "edge_distance": a.edge,
        "width": a.edge + between_edges + a.other_edge,
        "end_distance": a.end,
        "length": a.end + between_ends + a.other_end,
    }
    concrete = {
        "material": "concrete",
        "compressive_strength": f"{a.f_c} psi",
        "elastic_modulus": "3000 ksi",
        "angle": f"{a.angle} deg",
        "end_distance": "far",
        "cracked": a.cracked,
        "supplementary_reinforcement": a.reinforced,
        "edge_bar": a.edge_bar,
    }
    fastener = {"diameter": f"{a.d} in", "grade": a.grade, "anchor": a.head, "effective_embedment": f"{a.h_ef} in"}
    wood = _ample_wood(2.5)
    return {
        "type": "bolt",
        "method": "nds-2024",
        "design": "LRFD",
        "fastener": fastener | ({"hook_length": f"{a.hook} in"} if a.head == "hook" else {}),
        "main": concrete | {key: f"{length} in" for key, length in lengths.items() if length < inf},
        "side": wood,
        "exclude": {"spread": "The holes are slotted for shrinkage."},
        "layout": layout_table(a.rows, a.n, a.s, a.g, a.stagger),
        "load": [load_table(lateral=a.lateral, transverse=a.transverse, withdrawal=a.withdrawal)],
    }
