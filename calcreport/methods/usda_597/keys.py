"""The keys of a lag-screwed joint by USDA Bulletin 597."""

from typing import Annotated

from pydantic import Field

from calcreport.keys.declaring import Inputs, number
from calcreport.methods.common import fasteners, harmless, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.common.fasteners import YIELD_STRENGTH
from calcreport.methods.common.historic_joints import SIDE_MEMBER, WOOD_MEMBER
from calcreport.spec.tables.fields import Count, Reduction, SpecificGravity, Stress


class ScrewKeys(fasteners.LagScrew):
    yield_strength = YIELD_STRENGTH.named("F_y", "Yield point")
    tensile_strength = number(
        Stress,
        "F_u",
        "Tensile strength",
        "ultimate, of the screw's steel",
        usual=ranges.STEEL_STRENGTH,
        harmless=harmless.at_or_above(60_000),
    ).overriding()


class MemberKeys(common.Member):
    specific_gravity = common.Member.specific_gravity.overriding()
    group = number(
        Annotated[Count, Field(le=4)],
        "group_{}",
        "Species group",
        "from 1 to 4, of Bulletin 597's Table 4",
        belongs_to="wood",
        harmless=True,
    ).overriding()
    group_specific_gravity = number(
        SpecificGravity,
        "G_g{}",
        "Average specific gravity of the group",
        "to scale the group's constant for a species that the table does not list",
        belongs_to="wood",
        harmless=True,
    ).overriding()


class Readings(Inputs):
    SCHEMA_NAME = "Readings"

    across_grain = number(
        Reduction,
        "C_q",
        "Across-grain factor",
        "A lag screw's load across the grain over that along it",
        depends_on="fastener.diameter",
        harmless=True,
    ).overriding()


_WOOD = (*WOOD_MEMBER, MemberKeys.specific_gravity, MemberKeys.group, MemberKeys.group_specific_gravity)


class ScrewedJoint(common.CalcInputs, common.Comparable, common.Joint):
    fastener = common.Joint.fastener.of(ScrewKeys)
    main = common.Joint.main.of(MemberKeys).taking(*_WOOD, MemberKeys.grain)
    side = common.Joint.side.of(MemberKeys).taking(*_WOOD, *SIDE_MEMBER)
    layout = common.Joint.layout.taking(common.Pattern)
    load = common.Joint.load
    readings = common.READINGS.of(Readings)
