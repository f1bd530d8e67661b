"""The dowel bearing strength of each member of a joint."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.members.sheathing import AS_FASTENED
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds.dowel_bearing import TABLE, BearingStrengths

WITH_SHEATHING = Formula("F_em_min = min(F_em, F_ep)", "Bearing strength, main with sheathing", AS_FASTENED)


def bearing_strengths(work: Worksheet, joint: Joint) -> tuple[Value, Value]:
    """Return Fem and Fes."""
    table, strengths = BearingStrengths(work, joint.D), []
    for member in (joint.main, joint.side):
        if given := member.keys.bearing_strength:
            work.warn_if_above(given, _look_up(BearingStrengths(work.draft(), joint.D), member).magnitude, TABLE)
        strengths.append(given or _look_up(table, member))
    F_em, F_es = strengths
    if joint.sheathing and joint.sheathing.is_fastened:
        F_ep = table.of_material(joint.sheathing.keys.material, "p", "sheathing").depending_on("sheathing.material")
        F_em = work.solve(WITH_SHEATHING, "The sheathing is fastened, so it is no gap.", F_em=F_em, F_ep=F_ep)
    return F_em, F_es


def _look_up(table: BearingStrengths, member: Member) -> Value:
    if material := member.keys.material:
        return table.of_material(material, member.letter, member.table).depending_on(f"{member.table}.material")
    assert member.G
    return table.of_wood(member.G, member.theta, member.letter, member.table).depending_on(f"{member.table}.angle")
