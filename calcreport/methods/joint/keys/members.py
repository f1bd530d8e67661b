"""The keys that the NDS adds to a member."""

from calcreport.keys.declaring import Inputs, number, table, word
from calcreport.methods.common import keys as common
from calcreport.methods.common import ranges
from calcreport.methods.common.anchors.keys import ConcreteMemberKeys
from calcreport.methods.common.steel_keys import BentPlateKeys
from calcreport.methods.joint.keys.exclusions import MemberExclusions
from calcreport.methods.joint.keys.steel import PlateKeys
from calcreport.spec.tables.fields import Line, Range, Stress
from calcreport.units import STRESS


class StrengthKeys(Inputs):
    """The keys that every member of an NDS joint takes, besides those of its wood."""

    elastic_modulus = number(
        Stress,
        "E_{}",
        "Modulus of elasticity",
        "Modulus of elasticity, for group action",
        usual=(Range(STRESS, (200_000, 35e6), (500, 1e9)), Range(STRESS, (250_000, 4e6), (500, 1e9), "wood")),
        harmless=True,
        depends_on=".species .grade",
    )
    tension_strength = number(
        Stress,
        "F_t_{}",
        "Strength in tension",
        "Design strength in tension along the grain",
        usual=ranges.WOOD_STRENGTH + ranges.STEEL_MEMBER,
        harmless=True,
        depends_on=common.OF_THIS_LUMBER,
    )
    bearing_strength = number(
        Stress,
        "F_e{}",
        "Dowel bearing strength",
        "at this member's angle, in place of the table's",
        usual=(Range(STRESS, (200, 200_000)), ranges.WOOD_STRENGTH[0]._replace(of="wood")),
        depends_on="fastener.diameter .angle .grain .specific_gravity",
        resizing="fixes_diameter",
    ).overriding()
    product = word(
        Line,
        "Product",
        "The maker's name for an LVL, LSL or PSL, whose values may be under products in the firm's file",
        belongs_to="wood",
        harmless=True,
    )
    report = word(
        Line,
        "Evaluation report",
        "The report that gives the equivalent specific gravity of an LVL, LSL or PSL",
        belongs_to="wood",
        harmless=True,
    )
    exclude = table(MemberExclusions, "Checks excluded", "Checks excluded for this member, each with its reason")


class MemberKeys(StrengthKeys, PlateKeys, BentPlateKeys, ConcreteMemberKeys):
    """Every key that a member of an NDS joint can have. Each kind of fastener takes some of them."""

    # Release 1.0.0 took concrete's strength under this key.
    crushing_strength = common.CRUSHING_STRENGTH.named("f_c_prime", "Strength of the concrete")
