"""Seeded NDS joints, for the reference working and as calcs of a spec."""

from tests.support import nds_reference as reference
from tests.support.nds_reference import Joint, Member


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
