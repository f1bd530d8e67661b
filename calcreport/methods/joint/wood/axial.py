"""What limits a pull on one fastener besides withdrawal: its steel, and the wood under its washer."""

import math

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.prose import ask_for
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import magnitude_of
from calcreport.methods.joint.fasteners.dowel import OwnLimit
from calcreport.methods.joint.fasteners.washers import Washer, missing_washer_keys, read_washer
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.standards.nds.duration import adjusted_perpendicular
from calcreport.standards.nds.editions import NDS
from calcreport.units import INCH, LENGTH, STRESS, at_least, at_most

_USUAL_STEEL = NDS.at("11.2.3").inferred(
    "The NDS leaves the steel to its own code, so this is the program's default: an ASD stress, not raised for LRFD. "
    "fastener.allowable_tension replaces it."
)
STEEL_STRESS = Constant("F_a", "20000", "Design tension of the steel", _USUAL_STEEL, STRESS)
ROOT_TENSION = Formula("P_t = F*(pi*D_r**2/4)", "Tension at the root", NDS.at("11.2.3"))
BEARING_AREA = Formula("C_b = (l_b + 0.375)/l_b", "Bearing area factor", NDS.at("Eq. 3.10-2"), {"l_b": INCH})
WASHER_BEARING = Formula("P_w = F*C_b*A_w", "Washer bearing", NDS.at("3.10"))


def axial_limits(work: Worksheet, joint: Joint, placing: Placing) -> list[OwnLimit]:
    steel, washers = _steel_tension(work, joint), _washer_bearing(work, joint, placing)
    if washers:
        least = work.result("washer_bearing", min((w.capacity for w in washers), key=lambda c: c.magnitude))
        if not joint.fastener.HAS_POINT:
            work.result("withdrawal", least, "Axial value of the wood, one bolt")
    return steel + washers


def has_washer_strength(work: Worksheet, joint: Joint) -> bool:
    return any(
        member.is_wood and member.strength(work, "perpendicular") for member in joint.fastener.under_washers(joint)
    )


def _steel_tension(work: Worksheet, joint: Joint) -> list[OwnLimit]:
    fastener, name, source = joint.fastener, ROOT_TENSION.label, joint.fastener.ROOT_TENSION
    if source is None:
        rated = fastener.rated_steel(work, "withdrawal", work.loaded)
        return [rated._replace(capacity=work.result("steel_tension", rated.capacity))] if rated else []
    if joint.excludes(work, Exclusions.steel_tension, name, source):
        return []
    if (D_r := fastener.root(work)) is None:
        work.not_checked(name, "Give fastener.root_diameter.", source, work.loaded, in_working=False)
        return []
    F = fastener.allowable_tension or work.constant(STEEL_STRESS)
    P = work.solve(ROOT_TENSION.named(source=source), "Steel takes no factor for duration.", F=F, D_r=D_r)
    return [OwnLimit(name, work.result("steel_tension", P), source)]


def _washer_bearing(work: Worksheet, joint: Joint, placing: Placing) -> list[OwnLimit]:
    limits, washer, source = [], None, WASHER_BEARING.source
    for wood in joint.fastener.under_washers(joint):
        name = f"Washer bearing, {wood.name}"
        if wood.material not in ("wood", "panel") or joint.excludes(
            work, Exclusions.washer_bearing, name, source, wood
        ):
            continue
        given, missing = wood.strength(work, "perpendicular"), missing_washer_keys(joint.fastener)
        if missing or given is None:
            keys = missing if given else [*wood.keys_for("perpendicular"), *missing]
            work.not_checked(name, ask_for(keys), source, work.loaded, in_working=False)
            continue
        washer = washer or read_washer(work, joint.fastener)
        _check_room(work, wood, washer, placing)
        F = adjusted_perpendicular(
            work, joint.keys.is_lrfd, given, f"F_cp_{wood.letter}_prime", f"Compression across, {wood.table}"
        )
        C_b = _bearing_area_factor(work, wood, washer.longest, placing.ends.get(wood.table))
        formula = WASHER_BEARING.named(f"P_w{wood.letter}", f"Washer bearing, {wood.table}")
        P = work.solve(formula, "No factor for duration applies.", F=F, C_b=C_b, A_w=washer.area)
        limits.append(OwnLimit(name, P, source))
    return limits


def _check_room(work: Worksheet, wood: Member, washer: Washer, placing: Placing) -> None:
    """The whole of a washer must bear, so it may overlap neither its neighbor nor an edge."""
    edges = [2 * e.magnitude for e in (placing.edges.get(wood.table), placing.other_edges.get(wood.table)) if e]
    ends = [2 * a.magnitude for a in [placing.ends.get(wood.table)] if a]
    with_the_rows = [*filter(None, [magnitude_of(placing.s)]), *ends * wood.loaded_along, *edges * wood.loaded_across]
    across_them = [*filter(None, [magnitude_of(placing.s_r)]), *edges * wood.loaded_along, *ends * wood.loaded_across]
    rooms = sorted([min(with_the_rows, default=math.inf), min(across_them, default=math.inf)])
    for side, room in zip((washer.narrowest, washer.longest), rooms, strict=True):
        if not at_most(side.magnitude, room):
            allowed, remedy = work.cell("d_max_w", room, LENGTH, GEOMETRY), "They overlap each other or an edge."
            work.maximum(f"Room for the washers, {wood.table}", side, allowed, GEOMETRY, remedy)
            return
    if not at_most(washer.longest.magnitude, rooms[0]):
        way = "across" if rooms[0] in with_the_rows else "in line with"
        work.note(Topic.REQUIREMENT, f"Set the washers on the {wood.name} with their longer side {way} the rows.")


def _bearing_area_factor(work: Worksheet, wood: Member, l_b: Value, end: Value | None) -> Value:
    symbol, clear = f"C_b{wood.letter}", f"{work.quoted('3 in', 3)} or more from the end."
    a = magnitude_of(end or wood.keys.end_distance)
    if at_least(l_b.magnitude, 6):
        reason = f"The bearing is {work.quoted('6 in', 6)} or longer."
    elif a is None or not at_least(a - l_b.magnitude / 2, 3):
        reason = f"The washer is not known to be {clear}"
    else:
        return work.solve(BEARING_AREA.named(symbol), clear, l_b=l_b)
    return work.constant(Constant(symbol, "1.0", BEARING_AREA.label, BEARING_AREA.source), reason)
