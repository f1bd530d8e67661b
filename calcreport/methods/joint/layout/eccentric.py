"""A moment on a group, shared among its fasteners by the elastic method; and a moment that pries them out."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, product
from typing import NamedTuple

from calcreport.engine.calculation import Sketch, Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import ask_for
from calcreport.engine.sources import GEOMETRY, STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.forces import FastenerForces
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.methods.joint.wood.yield_limit import reference_lateral
from calcreport.standards.nds.editions import NDS
from calcreport.units import ANGLE, AREA, FORCE, LENGTH, same

ELASTIC = NDS.at("12.6.2").inferred(
    "The NDS has no method for an eccentric group. "
    "The elastic one is used, with each fastener at its own angle to the grain."
)
POLAR = Formula(
    "J = n_r*n*((n**2 - 1)*s**2 + (n_r**2 - 1)*s_r**2)/12",
    "Polar moment of the group",
    GEOMETRY,
    optional={"s": 0, "s_r": 0},
)
ALONG_THE_ROWS = Formula(
    "v_x = V/(n_r*n) - M*y/J", "Its force along the rows", ELASTIC, optional={"V": 0, "M": 0, "J": 1}
)
ACROSS_THE_ROWS = Formula(
    "v_y = V_t/(n_r*n) + M*x/J", "Its force across the rows", ELASTIC, optional={"V_t": 0, "M": 0, "J": 1}
)
FORCE_ON_ONE = Formula("v = sqrt(v_x**2 + v_y**2)", "Load on that fastener", STATICS)
GREATEST_PULL = Formula(
    "U_each = U/(n_r*n) + abs(M_o)/(n_r*z)",
    "Greatest pull on one fastener",
    STATICS,
    optional={"U": 0, "M_o": 0, "z": 1},
)


class Share(NamedTuple):
    """One fastener's place from the centroid, with x along the rows, and its force."""

    x: float
    y: float
    v_x: float
    v_y: float

    @property
    def force(self) -> float:
        return math.hypot(self.v_x, self.v_y)

    def angle_to(self, wood: Member, lean: int) -> float:
        """The acute angle to the grain, which may lean either way from the rows."""
        turn = abs(math.degrees(math.atan2(self.v_y, self.v_x)) - lean * wood.angle) % 180
        return round(min(turn, 180 - turn), 9)


def missing_for_a_moment(placing: Placing) -> list[str]:
    joint = placing.joint
    spacings = {
        "layout.spacing": joint.has_several_in_a_row and not placing.s,
        "layout.row_spacing": joint.has_rows and not placing.s_r,
    }
    return [key for key, is_missing in spacings.items() if is_missing]


def shares(placing: Placing, case: Case) -> list[Share]:
    """Of a moment, nothing where the pattern is not known."""
    joint = placing.joint
    s, s_r, stagger = (magnitude_of(each) or 0 for each in (placing.s, placing.s_r, joint.stagger))
    places = [
        (at * s + row % 2 * stagger, row * s_r)
        for row in range(int(joint.rows.magnitude))
        for at in range(int(joint.per_row.magnitude))
    ]
    count = len(places)
    center_x, center_y = (sum(axis) / count for axis in zip(*places, strict=True))
    places = [(x - center_x, y - center_y) for x, y in places]
    J = sum(x**2 + y**2 for x, y in places)
    V, V_t = (magnitude_of(case.lateral) or 0) * (-1 if case.is_reversed else 1), magnitude_of(case.transverse) or 0
    twist = (magnitude_of(case.moment) or 0) / J if J else 0
    return [Share(x, y, V / count - twist * y, V_t / count + twist * x) for x, y in places]


def most_loaded(placing: Placing, case: Case) -> float:
    """The greatest lateral load on one fastener."""
    return max(share.force for share in shares(placing, case))


def greatest_pull(placing: Placing, case: Case) -> float:
    arguments = _pull_arguments(placing.joint, case)
    return GREATEST_PULL(**arguments) if arguments["U"] or arguments["M_o"] else 0


def note_how_the_load_is_shared(work: Worksheet, placing: Placing) -> None:
    joint = placing.joint
    if any(case.overturning for case in joint.cases.stated):
        work.note(
            Topic.NOT_CHECKED, "Bearing on the wood at the pivot, and what holds the main member against turning."
        )
    if not any(case.moment for case in joint.cases.stated):
        work.note(Topic.ASSUMPTION, "The load is concentric with the fasteners.")
    elif not joint.is_group:
        work.fail(
            "Moment", f"One {joint.fastener.SHORT_NOUN} is a pin, and carries no moment. Use two or more.", STATICS
        )
    else:
        text = (
            "The moment is shared by the elastic method, which is not the NDS's own. The joint slips, and is not rigid."
        )
        work.note(Topic.WARNING, text)
        work.note(
            Topic.NOT_CHECKED, "Splitting from tension across the grain, and bending of the members.", NDS.at("3.8.2")
        )
    if joint.is_eccentric and (missing := missing_for_a_moment(placing)):
        work.incomplete("Forces on the fasteners", ask_for(missing), STATICS)


def pull_on_one(work: Worksheet, joint: Joint, case: Case) -> Value | None:
    if case.overturning and not joint.keys.layout.lever_arm:
        work.incomplete("Overturning", "Give layout.lever_arm.", STATICS)
    arguments = _pull_arguments(joint, case)
    if not (arguments["M_o"] or (arguments["U"] and joint.is_group)):
        return case.withdrawal
    reason = "The last fastener of each row takes the moment." if arguments["M_o"] else ""
    return work.solve(GREATEST_PULL, reason, **arguments)


def _pull_arguments(joint: Joint, case: Case) -> dict[str, Value | None]:
    z = joint.keys.layout.lever_arm if case.overturning else None
    return {"U": case.withdrawal, "M_o": z and case.overturning, "z": z, "n_r": joint.rows, "n": joint.per_row}


def governing_fastener(work: Worksheet, placing: Placing, case: Case, dowel: DowelBearing) -> tuple[Value, Value]:
    """The load on the fastener that is nearest to its strength, and its reference value at its own angles."""
    joint, every = placing.joint, shares(placing, case)
    values: dict[tuple[float, ...], float] = {}

    def weakest(share: Share) -> tuple[float, tuple[float, ...]]:
        angles = product(*({share.angle_to(wood, lean) for lean in (1, -1)} for wood in joint.woods))
        return min((reference(each), each) for each in angles)

    def reference(angles: tuple[float, ...]) -> float:
        key = () if not joint.has_binding_distances else angles
        if key not in values:
            scratch = work.draft()
            values[key] = reference_lateral(scratch, _turned(scratch, joint, angles), dowel).magnitude
        return values[key]

    at = max(range(len(every)), key=lambda index: every[index].force / weakest(every[index])[0])
    points = tuple((*share, work.rounded(share.force, FORCE)) for share in every)
    work.show(Sketch(FastenerForces(points, at, "Each is held to its own value, so the most loaded need not govern.")))
    v = _force(work, placing, case, every, every[at])
    greatest = max(share.force for share in every)
    reason = "On another fastener, which is stronger at its angle."
    work.result(
        "fastener_load",
        v
        if same(greatest, v.magnitude)
        else work.adopt("v_max", greatest, FORCE, "Greatest load on one fastener", ELASTIC, reason),
    )
    return v, reference_lateral(work, _turned(work, joint, weakest(every[at])[1]), dowel)


def _force(work: Worksheet, placing: Placing, case: Case, every: list[Share], share: Share) -> Value:
    # One fastener, or a pattern that is not known, has no share of a moment; another check says so.
    joint, M, J = placing.joint, case.moment if any(each.x or each.y for each in every) else None, None
    x = y = work.cell("x", 0, LENGTH, GEOMETRY)
    if M:
        if joint.stagger:
            J = work.adopt(
                "J", sum(each.x**2 + each.y**2 for each in every), AREA, POLAR.label, GEOMETRY, "The sum of x² + y²."
            )
        else:
            J = work.solve(POLAR, n_r=joint.rows, n=joint.per_row, s=placing.s, s_r=placing.s_r)
        x = work.adopt(
            "x", share.x, LENGTH, "The fastener that governs", GEOMETRY, "From the centroid, along the rows."
        )
        y = work.adopt("y", share.y, LENGTH, "The same", GEOMETRY, "From the centroid, across the rows.")
    V = case.lateral
    if V and case.is_reversed:
        V = work.adopt("V_x", -V.magnitude, FORCE, "Load along the rows", STATICS, "In the opposite sense.")
    pattern, zero = {"n_r": joint.rows, "n": joint.per_row, "M": M, "J": J}, work.cell("v_0", 0, FORCE, STATICS)
    v_x = work.solve(ALONG_THE_ROWS, V=V, y=y, **pattern) if V or M else zero
    v_y = work.solve(ACROSS_THE_ROWS, V_t=case.transverse, x=x, **pattern) if case.transverse or M else zero
    return work.solve(FORCE_ON_ONE, v_x=v_x, v_y=v_y)


def _turned(work: Worksheet, joint: Joint, angles: Sequence[float]) -> Joint:
    """The joint as one fastener loads it."""
    if not joint.has_binding_distances:
        return joint
    reason = "Of its force to the grain."
    turned = {
        wood.table: replace(
            wood, theta=work.adopt(f"theta_{wood.letter}_v", angle, ANGLE, f"Angle in the {wood.name}", ELASTIC, reason)
        )
        for wood, angle in zip(joint.woods, angles, strict=True)
        if not wood.end_grain
    }
    return replace(joint, main=turned.get("main", joint.main), side=turned.get("side", joint.side))


def member_demand(work: Worksheet, placing: Placing, case: Case, wood: Member, check: str) -> Value:
    """What the fasteners together put on a member, for whichever way its grain leans from the rows."""
    every, demands = shares(placing, case), []
    for lean in (1, -1):
        cos, sin = math.cos(math.radians(wood.angle)), lean * math.sin(math.radians(wood.angle))
        along = [share.v_x * cos + share.v_y * sin for share in every]
        if check == "shear":
            sections: dict[float, float] = {}
            for share in every:
                place = round(share.x * cos + share.y * sin, 6)
                sections[place] = sections.get(place, 0) + share.v_y * cos - share.v_x * sin
            forces = [sections[place] for place in sorted(sections)]
            demands += [abs(total) for order in (forces, forces[::-1]) for total in accumulate(order)]
        else:
            demands.append(len(along) * max(map(abs, along)) if check == "row_tear_out" else abs(sum(along)))
    symbol, label, reason = {
        "shear": ("V_90", "Shear within the group", "The greatest running sum of the forces across the grain."),
        "row_tear_out": ("V_RT", "Load for tear-out", "As if every fastener had the greatest force along the grain."),
    }.get(check, ("V_0", "Load along the grain", "The sum of the forces."))
    return work.adopt(
        f"{symbol}_{wood.letter}", round(max(demands), 9), FORCE, f"{label}, {wood.table}", ELASTIC, reason
    )
