"""The joint's group action factor."""

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds import group_action as nds
from calcreport.units import LINE_LOAD


def group_action(work: Worksheet, placing: Placing) -> Value:
    """Calculate Cg, unless the engineer overrides it. With an input missing it is provisionally 1."""
    joint = placing.joint
    given = joint.keys.factors.group_action
    if not joint.has_several_in_a_row:
        return given or work.constant(nds.NO_REDUCTION, f"One {joint.fastener.SHORT_NOUN} in a row.")
    missing: list[tuple[str, ...]] = [] if placing.s else [("layout.spacing",)]
    missing += [key for member in (joint.main, joint.side) for key in _missing_keys(work, placing, member)]
    if missing or placing.s is None:
        if given:
            return given
        work.incomplete("Group action", "", nds.EQUATION, id="group_action", keys=missing)
        return work.constant(nds.NO_REDUCTION, "Provisional, and too high: an input is missing.")
    gamma, sheet = _load_slip(work, joint), work.draft() if given else work
    rows = nds.Rows(joint.D, joint.per_row, placing.s, joint.rows, placing.s_r, placing.offset)
    C_g = nds.group_action_factor(sheet, rows, _section(sheet, joint.main), _section(sheet, joint.side), gamma)
    if given:
        work.warn_if_above(given, C_g.magnitude, nds.EQUATION)
    return given or C_g


def _load_slip(work: Worksheet, joint: Joint) -> Value:
    formula = nds.LOAD_SLIP[joint.side.material if joint.main.is_wood else joint.main.material]
    if (given := joint.fastener.slip_modulus) is None:
        return work.solve(formula, D=joint.D)
    # Softer fasteners share a load more evenly, so here it is the lower value that claims more.
    if given.magnitude < 0.99 * (usual := formula(D=joint.D)):
        work.warn_of_override(given, f"is below the {work.rounded(usual, LINE_LOAD)} of the NDS", nds.EQUATION)
    return given


def _modulus(work: Worksheet, member: Member) -> Value | None:
    if member.material == "steel":
        return member.keys.read(MemberKeys.elastic_modulus.overriding())
    return member.strength(work, "modulus")


def _missing_keys(work: Worksheet, placing: Placing, member: Member) -> list[tuple[str, ...]]:
    keys = {
        member.keys_for("modulus"): not _modulus(work, member) and member.material != "steel",
        (f"{member.table}.thickness",): not member.t,
        (f"{member.table}.width",): member.loaded_along and not member.d,
        ("layout.row_spacing",): member.loaded_across and placing.joint.has_rows and not placing.s_r,
    }
    return [key for key, is_missing in keys.items() if is_missing]


def _section(work: Worksheet, member: Member) -> nds.Member:
    assert member.t
    E = _modulus(work, member) or work.constant(nds.STEEL_MODULUS.named(f"E_{member.letter}"), "As in the table.")
    d = member.d if member.loaded_along else None
    return nds.Member(member.letter, member.table, E, member.t, d, member.loaded_across, member.n_s)
