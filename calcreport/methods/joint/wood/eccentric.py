"""The wood under an eccentric group: the governing fastener at its own angle, and the load on each member."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, product

from calcreport.engine.calculation import Sketch, Value, keys_of
from calcreport.engine.formula import Formula
from calcreport.engine.governing import find_governing
from calcreport.engine.sources import GEOMETRY, STATICS, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.figures.forces import FastenerForces
from calcreport.geometry.outline import Outline
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.layout.forces import distributions, most_loaded
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.loading.case import Case
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.wood.yield_limit import reference_lateral
from calcreport.standards.nds.editions import NDS
from calcreport.statics.fastener_group import Share, polar_moment
from calcreport.units import ANGLE, AREA, FORCE, LENGTH, same

ELASTIC = NDS.at("12.6.2").inferred(
    Rule(
        "R34",
        "The NDS has no method for an eccentric group. The elastic one is used, with each fastener at its own "
        "angle to the grain.",
    )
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


def governing_fastener(
    work: Worksheet, placing: Placing, case: Case, dowel: DowelBearing
) -> tuple[Value, Value, Value]:
    """Return the load on the fastener nearest to its strength, the maximum load on any, and the first one's Z."""
    joint, images = placing.joint, distributions(placing, case)
    values: dict[tuple[float, ...], float] = {}

    def utilization(draft: Worksheet, candidate: tuple[list[Share], int, tuple[float, ...]]) -> float:
        every, index, angles = candidate
        key = angles if joint.fastener.has_binding_distances else ()
        if key not in values:
            values[key] = reference_lateral(draft, _at_angles(draft, joint, angles), dowel).magnitude
        return every[index].force.length / values[key]

    candidates = [
        (every, index, angles)
        for every in images
        for index, share in enumerate(every)
        for angles in sorted(product(*(_angles(placing, wood, share) for wood in joint.woods)))
    ]
    every, at, angles = find_governing(work, candidates, utilization, lambda trial: trial.result).governing.candidate
    points = tuple((*share.hole, *share.force, work.rounded(share.force.length, FORCE)) for share in every)
    caption = "Each is checked against its own value, so the most loaded need not govern."
    work.show(Sketch(FastenerForces(points, at, caption)))
    v = v_max = _force(work, placing, case, every[at])
    if not same(largest := most_loaded(placing, case), v.magnitude):
        reason = "On another fastener, which is stronger at its angle."
        v_max = work.adopt("v_max", largest, FORCE, "Maximum load on one fastener", ELASTIC, reason, v.keys)
    return v, v_max, reference_lateral(work, _at_angles(work, joint, angles), dowel)


def _leans(placing: Placing, wood: Member) -> tuple[Outline, Outline]:
    """Return a member's outline and its mirror image, since the keys do not tell which way its grain leans."""
    return placing.outline(wood), placing.outline(wood).mirrored


def _angles(placing: Placing, wood: Member, share: Share) -> set[float]:
    return {share.force.angle_to_line(outline.to_end) for outline in _leans(placing, wood)}


def _force(work: Worksheet, placing: Placing, case: Case, share: Share) -> Value:
    # One fastener, or a pattern that is not known, has no share of a moment; another check says so.
    joint, M, J = placing.joint, case.moment if polar_moment(placing.pattern) else None, None
    x = y = work.cell("x", 0, LENGTH, GEOMETRY)
    if M:
        if joint.stagger:
            J = work.adopt("J", polar_moment(placing.pattern), AREA, POLAR.label, GEOMETRY, "The sum of x² + y².")
        else:
            J = work.solve(POLAR, n_r=joint.rows, n=joint.per_row, s=placing.s, s_r=placing.s_r)
        x = work.adopt(
            "x",
            share.hole.x,
            LENGTH,
            "Position of the governing fastener",
            GEOMETRY,
            "From the centroid, along the rows.",
        )
        y = work.adopt(
            "y",
            share.hole.y,
            LENGTH,
            "Position of the governing fastener",
            GEOMETRY,
            "From the centroid, across the rows.",
        )
    V = case.lateral
    if V and case.is_reversed:
        V = work.adopt("V_x", -V.magnitude, FORCE, "Load along the rows", STATICS, "In the opposite sense.", V.keys)
    pattern, zero = {"n_r": joint.rows, "n": joint.per_row, "M": M, "J": J}, work.cell("v_0", 0, FORCE, STATICS)
    v_x = work.solve(ALONG_THE_ROWS, V=V, y=y, **pattern) if V or M else zero
    v_y = work.solve(ACROSS_THE_ROWS, V_t=case.transverse, x=x, **pattern) if case.transverse or M else zero
    return work.solve(FORCE_ON_ONE, v_x=v_x, v_y=v_y).depending_on(*keys_of([placing.s, placing.s_r, joint.stagger]))


def _at_angles(work: Worksheet, joint: Joint, angles: Sequence[float]) -> Joint:
    """Return the joint with each wood at the angle that one fastener loads it."""
    if not joint.fastener.has_binding_distances:
        return joint
    reason = "Between its force and the grain."
    turned = {
        wood.table: replace(
            wood, theta=work.adopt(f"theta_{wood.letter}_v", angle, ANGLE, f"Angle in the {wood.name}", ELASTIC, reason)
        )
        for wood, angle in zip(joint.woods, angles, strict=True)
        if not wood.end_grain
    }
    return replace(joint, main=turned.get("main", joint.main), side=turned.get("side", joint.side))


def member_demand(work: Worksheet, placing: Placing, case: Case, wood: Member, check: str) -> Value:
    """Return the load that the fasteners put on a member for one check, for the worse lean of its grain."""
    demands = []
    for every, outline in product(distributions(placing, case), _leans(placing, wood)):
        along = [share.force.dot(outline.to_end) for share in every]
        if check == "shear":
            sections: dict[float, float] = {}
            for share in every:
                place = round(share.hole.dot(outline.to_end), 6)
                sections[place] = sections.get(place, 0) + share.force.dot(outline.to_edge)
            forces = [sections[place] for place in sorted(sections)]
            demands += [abs(total) for order in (forces, forces[::-1]) for total in accumulate(order)]
        else:
            demands.append(len(along) * max(map(abs, along)) if check == "row_tear_out" else abs(sum(along)))
    symbol, label, reason = {
        "shear": ("V_90", "Shear within the group", "The maximum running sum of the forces across the grain."),
        "row_tear_out": ("V_RT", "Load for tear-out", "As if every fastener had the maximum force along the grain."),
    }.get(check, ("V_0", "Load along the grain", "The sum of the forces."))
    keys = keys_of([case.lateral, case.transverse, case.moment, placing.s, placing.s_r, wood.theta])
    symbol, label, demand = f"{symbol}_{wood.letter}", f"{label}, {wood.table}", round(max(demands), 9)
    return work.once((symbol, demand, keys), lambda: work.adopt(symbol, demand, FORCE, label, ELASTIC, reason, keys))
