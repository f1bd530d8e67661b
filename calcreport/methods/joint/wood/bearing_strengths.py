"""Each member's dowel bearing strength."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.keys import PANELS
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.standards.hankinson import HANKINSON
from calcreport.standards.nds.editions import NDS
from calcreport.units import INCH, PSI, STRESS, same

_TABLE = NDS.at("Table 12.3.3")
PARALLEL = Formula("F_e = 11200*G", "Bearing along the grain", _TABLE, {"F_e": PSI})
PERPENDICULAR = Formula("F_e = 6100*G**1.45/sqrt(D)", "Bearing across the grain", _TABLE, {"F_e": PSI, "D": INCH})
AT_ANY_ANGLE = Formula("F_e = 16600*G**1.84", "Bearing strength", _TABLE, {"F_e": PSI})
AT_AN_ANGLE = HANKINSON.named(source=NDS.at("Eq. 12.3-11"))
SAME = Formula("F_es = F_em", "Bearing strength", _TABLE)
_PANELS = NDS.at("Table 12.3.3B")
_PANELS_UNDER_NAILS = {"osb": "4650", "plywood-structural-1": "4650", "plywood": "3350"}
_OTHER_MATERIALS = {
    "A36": ("87000", NDS.at("Table 12B, note"), "ASTM A36 steel."),
    "A572-50": (
        "87000",
        NDS.at("Table 12B, note").inferred("No value was found for A572. A36's is the safer."),
        "As for A36.",
    ),
    "A653-33": ("61850", NDS.at("Table 12K, note"), "ASTM A653 Grade 33 steel."),
    **dict.fromkeys(PANELS, ("5600", _PANELS.inferred("Recalled, not seen in a source."), "A wood structural panel.")),
    "concrete": ("7500", NDS.at("Table 12E, note"), "Concrete."),
}

_Known = dict[tuple[float, int], Value]  # rounded strengths by specific gravity and direction, so none is worked twice


def bearing_strengths(work: Worksheet, joint: Joint) -> tuple[Value, Value]:
    known: _Known = {}
    return _bearing_strength(work, joint, joint.main, known), _bearing_strength(work, joint, joint.side, known)


def _bearing_strength(work: Worksheet, joint: Joint, member: Member, known: _Known) -> Value:
    symbol, label = f"F_e{member.letter}", f"Bearing strength, {member.table}"
    if given := member.keys.bearing_strength:
        work.warn_if_above(given, _usual_strength(joint, member), _TABLE)
        return given
    if material := member.keys.material:
        text, source, reason = _of_a_material(joint, material)
        if material == "concrete":
            reason = f"Concrete of {work.quoted('2,500 psi', 2500, STRESS)} or more."
            work.note(Topic.REQUIREMENT, reason, source)
        return work.constant(Constant(symbol, text, label, source, STRESS), reason)
    assert member.G
    if joint.is_small:
        if earlier := known.get((member.G.magnitude, 0)):
            return work.solve(SAME.named(symbol, label), "The same specific gravity.", F_em=earlier)
        return _tabulated(work, joint, member.G, 0, symbol, member, known)
    if member.end_grain:
        work.remark("The fastener is in end grain, which bears as if across the grain.", NDS.at("12.3.3.4"))
    if member.is_oblique:
        P, Q = (_tabulated(work, joint, member.G, way, f"{symbol}_{way}", member, known) for way in (0, 90))
        return work.solve(AT_AN_ANGLE.named(symbol, label), P=P, Q=Q, theta=member.theta)
    way = 0 if member.loaded_along else 90
    if earlier := known.get((member.G.magnitude, way)):
        return work.solve(SAME.named(symbol, label), "The same specific gravity and direction.", F_em=earlier)
    return _tabulated(work, joint, member.G, way, symbol, member, known)


def _of_a_material(joint: Joint, material: str) -> tuple[str, Source, str]:
    if joint.is_small and material in PANELS:
        return _PANELS_UNDER_NAILS[material], _PANELS, "For this panel."
    return _OTHER_MATERIALS[material]


def _usual_strength(joint: Joint, member: Member) -> float:
    """What an override replaces. Nothing is printed."""
    if member.keys.material:
        return float(_of_a_material(joint, member.keys.material)[0])
    if joint.is_small:
        return _to_nearest_50(AT_ANY_ANGLE(G=member.G))
    P, Q = _to_nearest_50(PARALLEL(G=member.G)), _to_nearest_50(PERPENDICULAR(G=member.G, D=joint.D))
    return HANKINSON(P=P, Q=Q, theta=member.angle)


def _to_nearest_50(strength: float) -> int:
    return 50 * int(strength / 50 + 0.5)


def _tabulated(work: Worksheet, joint: Joint, G: Value, way: int, symbol: str, member: Member, known: _Known) -> Value:
    """The table's value, which is the equation's to the nearest 50 psi."""
    if (G.magnitude, way) not in known:
        formula, arguments = (PERPENDICULAR, {"G": G, "D": joint.D}) if way else (PARALLEL, {"G": G})
        label = f"Bearing {'across' if way else 'along'} grain, {member.table}"
        if joint.is_small:
            formula, label = AT_ANY_ANGLE, f"Bearing strength, {member.table}"
        exact = formula(**arguments)
        rounded = _to_nearest_50(exact)
        if same(exact, rounded):
            value = work.solve(formula.named(symbol, label), **arguments)
        else:
            work.solve(formula.named(f"f{symbol[1:]}", label), **arguments)
            reason = f"To the nearest {work.quoted('50 psi', 50, STRESS)}."
            value = work.adopt(symbol, rounded, STRESS, "As tabulated", _TABLE, reason)
        known[G.magnitude, way] = value
    return known[G.magnitude, way]
