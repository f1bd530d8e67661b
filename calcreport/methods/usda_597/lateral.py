"""The safe lateral load of one screw.

Along the grain: USDA Bulletin 597, Table 4 and its note. At an angle or in end grain: Wood Handbook, Table 8-11.
"""

from calcreport.engine.calculation import Topic, Value, keys_of
from calcreport.engine.charts import Chart
from calcreport.engine.formula import Formula
from calcreport.engine.look_up import look_up
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.prose import in_words
from calcreport.engine.sources import Basis, Rule
from calcreport.engine.table import Table
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import sentences
from calcreport.methods.common.documents import WOOD_HANDBOOK
from calcreport.methods.usda_597 import groups, woods
from calcreport.methods.usda_597.joint import Joint
from calcreport.methods.usda_597.lateral_factors import CLEAT, cleat_factor, moisture_factor, shank_factor, steel_factor
from calcreport.methods.usda_597.sources import TABLE_4, TABLE_4_NOTE, TB_597
from calcreport.standards.hankinson import HANKINSON
from calcreport.units import LENGTH

_SIDE_GRAIN_ONLY = Rule(
    "R75",
    "The bulletin tested lateral load along side grain only. The Wood Handbook is used across the grain "
    "and in end grain.",
)

BASIC = Formula("P_1 = K*D**2", "Safe load of the table's joint", TABLE_4)
PARALLEL = Formula("P = P_1*C_c*C_s*C_M*C_y", "Safe load along the grain", TABLE_4_NOTE)
ACROSS_GRAIN = Table(
    "C_q",
    "Across-grain factor",
    WOOD_HANDBOOK.at("Table 8-11", Basis.STAND_IN, _SIDE_GRAIN_ONLY),
    {3 / 16: "1.00", 1 / 4: "0.97", 5 / 16: "0.85", 3 / 8: "0.76", 7 / 16: "0.70", 1 / 2: "0.65", 5 / 8: "0.60"},
    argument=LENGTH,
)
_LAG_SCREWS = WOOD_HANDBOOK.at("ch. 8, lag screws", Basis.STAND_IN, _SIDE_GRAIN_ONLY)
PERPENDICULAR = Formula("Q = P*C_q", "Safe load across the grain", _LAG_SCREWS)
PERPENDICULAR_METAL = Formula("Q = P_1*C_s*C_M*C_y*C_q", PERPENDICULAR.label, _LAG_SCREWS)
END_GRAIN = Formula("N = 2/3*Q", "Safe load in end grain", _LAG_SCREWS)
LARGER_ANGLE = Formula(
    "theta = max(theta_m, theta_s)",
    "Larger angle of load to grain",
    _LAG_SCREWS.inferred(
        Rule(
            "R76",
            "Neither document says which of two angles to the grain applies. The larger is used, which is "
            "conservative.",
        )
    ),
)
_CHECK = "Lateral load"


def lateral(work: Worksheet, joint: Joint) -> Value | None:
    """Return the safe lateral load of one screw, or None if the joint is out of range or an input is missing."""
    if _is_out_of_range(work, joint) or _is_missing_input(work, joint):
        return None
    numbers = {wood.table: woods.group(work, wood) for wood in (joint.block, joint.cleat) if wood}
    P_1 = work.solve(BASIC, K=groups.lateral_constant(work, joint, numbers), D=joint.screw.D)
    charts: list[Chart] = []
    C_c = cleat_factor(work, joint, charts)
    others = {"P_1": P_1, "C_s": shank_factor(work, joint, charts)}
    for chart in charts:
        work.show(chart)
    others |= {"C_M": moisture_factor(work, joint), "C_y": steel_factor(work, joint)}
    safe = work.solve(PARALLEL, C_c=C_c, **others)
    if _is_across_grain(joint):
        safe = _at_an_angle(work, joint, safe, others)
    else:
        work.remark("The load is along the grain, as in the bulletin's tests, so no angle reduces it.")
    angles = keys_of(wood.angle for wood in (joint.block, joint.cleat) if wood)
    safe = safe.depending_on(*angles, "main.grain")
    if joint.lateral_applies:
        groups.check_penetration(work, joint, numbers["main"])
        return work.result("lateral", safe, CAPACITY, "Safe lateral load, one screw")
    work.remark("No load is lateral, so the penetration that this value needs is not checked.")
    return work.result("lateral", safe, CAPACITY)


def _at_an_angle(work: Worksheet, joint: Joint, P: Value, others: dict[str, Value]) -> Value:
    C_q = joint.keys.readings.across_grain or look_up(work, ACROSS_GRAIN, joint.screw.D)
    if joint.cleat:
        Q = work.solve(PERPENDICULAR, P=P, C_q=C_q)
    else:
        Q = work.solve(PERPENDICULAR_METAL, "A metal cleat adds nothing across the grain.", C_q=C_q, **others)
    if joint.end_grain:
        if joint.lateral_applies:
            work.note(Topic.WARNING, "Lateral load on a screw in end grain is best avoided.", _LAG_SCREWS)
        return work.solve(END_GRAIN, "The screw is in end grain.", Q=Q)
    theta = joint.block.angle
    if joint.cleat:
        theta = work.solve(LARGER_ANGLE, theta_m=theta, theta_s=joint.cleat.angle)
    return work.solve(HANKINSON.named(label="Safe load at the angle"), P=P, Q=Q, theta=theta)


def _is_across_grain(joint: Joint) -> bool:
    return joint.end_grain or any(wood.angle.magnitude > 0 for wood in (joint.block, joint.cleat) if wood)


def _is_out_of_range(work: Worksheet, joint: Joint) -> bool:
    """Return whether the bulletin gives this joint no lateral load. If a load is lateral, that fails a check."""
    if joint.gap:
        id, name, source = "members_in_contact", "Members in contact", TABLE_4_NOTE
        finding, advice = "The bulletin has no lateral load across a gap.", "Close it, or use an NDS method."
        keys = joint.gap.keys | {"method"}
    elif joint.cleat and not CLEAT.covers(joint.t_s.magnitude / joint.screw.D.magnitude):
        id, name, source = "side_thickness", "Cleat thickness for lateral load", TB_597.at("Thickness of Cleat")
        finding = f"A cleat of {in_words(joint.t_s)} is under 2 diameters, where the bulletin gives no lateral load."
        advice = f"Use at least {work.words(2 * joint.screw.D.magnitude, LENGTH)}, or a thinner screw."
        keys = keys_of([joint.t_s, joint.screw.D])
    else:
        return False
    if joint.has_lateral_load:
        work.fail(name, finding, source, id=id, keys=keys, advice=advice)
    else:
        work.remark(sentences(finding, advice), source)
        work.note(Topic.NOT_CHECKED, sentences("Lateral load.", finding, advice), source)
    return True


def _ask_for_group(work: Worksheet, wood: woods.Wood, needed: bool) -> None:
    species, group = wood.group_keys
    if wood.name:
        finding, advice, keys = "Table 4 does not list this wood.", f"Give {group}, 1 to 4.", [group]
    else:
        finding, advice, keys = "", f"Give {species}, or {group} from 1 to 4", [species, group]
        if wood.table == "side":
            advice, keys = f"{advice}, or side.material for a metal cleat", [*keys, "side.material"]
        advice += "."
    work.not_checked(_CHECK, finding, TABLE_4, needed, id="lateral", keys=keys, advice=advice)


def _is_missing_input(work: Worksheet, joint: Joint) -> bool:
    """Ask for each input that the lateral load needs and the spec lacks, and return whether there were any."""
    ungrouped = [wood for wood in (joint.block, joint.cleat) if wood and not woods.has_group(wood)]
    for wood in ungrouped:
        _ask_for_group(work, wood, joint.has_lateral_load)
    D = joint.screw.D
    if _is_across_grain(joint) and not (ACROSS_GRAIN.covers(D.magnitude) or joint.keys.readings.across_grain):
        finding = f"No across-grain factor is listed for a screw of {in_words(D)}."
        work.not_checked(
            _CHECK, finding, ACROSS_GRAIN.source, joint.has_lateral_load, id="lateral", keys=["readings.across_grain"]
        )
        return True
    return bool(ungrouped)
