"""USDA Bulletin 597, Table 4 and its note: each species group's lateral load constant and required penetration."""

from calcreport.engine.calculation import Topic, Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Basis, Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission
from calcreport.methods.common.fasteners import PENETRATION
from calcreport.methods.usda_597.joint import Joint
from calcreport.methods.usda_597.sources import TABLE_4, TABLE_4_NOTE, TB_597
from calcreport.methods.usda_597.woods import Wood, specific_gravity
from calcreport.units import STRESS, at_least, at_most

_GROUP_3_SOURCE = TB_597.at(
    "Table 4",
    Basis.RECONSTRUCTED,
    Rule(
        "R70",
        "Group 3's constant is illegible in the copy used. Later handbooks quote 2,280 for it and 2,640 for group "
        "4, which are 1.2 times 1,900 and 1.2 times the bulletin's 2,200.",
    ),
)
_CONSTANTS = {
    number: Constant("K", text, "Constant of the species group", _GROUP_3_SOURCE if number == 3 else TABLE_4, STRESS)
    for number, text in {1: "1500", 2: "1700", 3: "1900", 4: "2200"}.items()
}
SCALED = Formula(
    "K = K_g*(G/G_g)**(3/4)",
    "Constant scaled for a species not listed",
    TB_597.at("Safe Lateral Loads, after Table 4").inferred(
        Rule(
            "R71",
            "The bulletin scales its constant between groups. The same scaling is assumed for one species' own "
            "specific gravity.",
        )
    ),
)
_TWO_WOODS = Rule("R72", "The bulletin does not say which constant applies to two woods. The weaker wood's is used.")
WEAKER = Formula("K = min(K_m, K_s)", "Constant of the weaker wood", TABLE_4.inferred(_TWO_WOODS))

_INTERPOLATED = TB_597.at(
    "Table 4, note",
    Basis.RECONSTRUCTED,
    Rule(
        "R73", "The note gives a penetration of 11 D for group 1 and 7 D for group 4. Groups 2 and 3 are interpolated."
    ),
)
_PENETRATION_LABEL = "Penetration that the table assumes"
REQUIRED_PENETRATION = {
    1: Formula("p_req = 11*D", _PENETRATION_LABEL, TABLE_4_NOTE),
    2: Formula("p_req = (9 + 2/3)*D", _PENETRATION_LABEL, _INTERPOLATED),
    3: Formula("p_req = (8 + 1/3)*D", _PENETRATION_LABEL, _INTERPOLATED),
    4: Formula("p_req = 7*D", _PENETRATION_LABEL, TABLE_4_NOTE),
}
_DEPTH = TB_597.at("Depth of Lag Screw in the Block")


def lateral_constant(work: Worksheet, joint: Joint, groups: dict[str, int]) -> Value:
    """Return the constant K of the joint's weaker wood."""
    woods = [wood for wood in (joint.block, joint.cleat) if wood]
    if not any(wood.keys.group_specific_gravity for wood in woods):
        weakest, keys = min(groups.values()), [key for wood in woods for key in wood.group_keys]
        if len(set(groups.values())) == 1:
            return work.constant(_CONSTANTS[weakest], f"Group {weakest}.", keys)
        source = _CONSTANTS[weakest].source.inferred(_TWO_WOODS)
        return work.constant(_CONSTANTS[weakest].named(source=source), f"Group {weakest}, the weaker of the two.", keys)
    constants = [_member_constant(work, joint, wood, groups[wood.table]) for wood in woods]
    return work.solve(WEAKER, K_m=constants[0], K_s=constants[1]) if joint.cleat else constants[0]


def _member_constant(work: Worksheet, joint: Joint, wood: Wood, group: int) -> Value:
    letter, reason = wood.table[0], f"Group {group}, for the {wood.table} member."
    G_g = wood.keys.group_specific_gravity
    if G_g is None:
        return work.constant(_CONSTANTS[group].named(f"K_{letter}"), reason, wood.group_keys)
    G = joint.G if wood is joint.block else specific_gravity(work, wood)
    if G is None:
        raise omission(f"{wood.table}.specific_gravity", "Give it, so that the group's constant can be scaled.")
    K_g = work.constant(_CONSTANTS[group].named(f"K_g{letter}"), reason, wood.group_keys)
    return work.solve(SCALED.named(f"K_{letter}"), K_g=K_g, G=G, G_g=G_g)


def check_penetration(work: Worksheet, joint: Joint, group: int) -> None:
    p, D, E = joint.p, joint.screw.D, joint.screw.E
    if joint.t_m and not at_most(p.magnitude - E.magnitude, joint.t_m.magnitude):
        p_e = work.solve(PENETRATION, "The screw comes out of the far face.", p=p, E=E, t_m=joint.t_m)
    else:
        p_e = work.solve(PENETRATION, p=p, E=E, t_m=None)
    needed = work.solve(REQUIRED_PENETRATION[group], f"The main member is of group {group}.", D=D)
    work.limit(
        "Penetration for lateral load",
        needed,
        p_e,
        TABLE_4_NOTE,
        "The lateral load does not apply with less penetration.",
        id="penetration",
        advice="Use a longer or thinner screw, or a thicker main member.",
        keys=joint.block.group_keys,
    )
    if not at_least(p_e.magnitude, 5 * D.magnitude):
        work.note(Topic.WARNING, "Under 5 diameters of penetration, the proportional limit itself decreases.", _DEPTH)
    if joint.cleat and not at_most(joint.t_s.magnitude, 3.5 * D.magnitude):
        work.rely_on(
            _DEPTH.inferred(
                Rule(
                    "R74",
                    "A cleat over 3.5 diameters thick needs more penetration than was checked; "
                    "the bulletin gives no amount.",
                )
            )
        )
