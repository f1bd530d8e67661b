"""The keys of an NDS post or stud."""

from typing import Annotated

from pydantic import Field

from calcreport.engine.reactions import Reaction
from calcreport.keys.declaring import flag, number, word
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.common.group_keys import Moment
from calcreport.methods.common.loading import member_loads
from calcreport.methods.common.loading.keys import DesignKeys, LoadKeys, SeismicKeys
from calcreport.methods.common.loading.reactions import Delivery, ReactionKeys
from calcreport.methods.common.lumber import member_keys
from calcreport.methods.common.lumber.member_keys import FramingKeys, LumberKeys
from calcreport.spec.document import Table
from calcreport.spec.tables.fields import Factor, LengthOrZero
from calcreport.units import FOOT, POUND_FOOT


class ColumnLoadKeys(LoadKeys, ReactionKeys):
    """One entry in a column's list of loads."""

    axial = member_loads.AXIAL
    uniform = member_loads.UNIFORM.named(label="Side load")
    moment = number(
        Moment,
        "M_{}",
        "Moment",
        "the maximum in the plane of the depth, from your own analysis, as of a knee-braced or cantilevered post",
        examples=("1500 lb-ft",),
    ).shown_in(POUND_FOOT)

    @classmethod
    def delivery(cls, calc: Table, entry: Table, key: str, reaction: Reaction) -> Delivery:
        return Delivery("axial", width_keys=("spacing", "tributary"))


class PlateKeys(LumberKeys):
    """The plate or beam that a column stands on. Its grain runs along the column's breadth."""

    face = word(
        ("wide", "narrow"),
        "Face that bears",
        "The face that the column stands on: wide for a plate laid flat, and narrow for a beam's top",
        if_omitted="wide if it is under 3 in thick, and otherwise narrow",
        harmless=True,
    )
    end_distance = number(
        LengthOrZero,
        "a_{}",
        "End distance",
        "from the plate's end to the column's nearer face, for the bearing area factor",
        usual=ranges.lengths(0, 720),
        if_omitted="at the end",
        examples=("12 in",),
        harmless=True,
    )


class ColumnKeys(FramingKeys):
    member = FramingKeys.member.taking(
        member_keys.PieceKeys,
        LumberKeys.incised,
        LumberKeys.bending_strength,
        LumberKeys.negative_bending_strength,
        LumberKeys.tension_strength,
        LumberKeys.shear_strength,
        LumberKeys.compression_strength,
        LumberKeys.stability_modulus,
        LumberKeys.depth_exponent,
    )
    height = common.HEIGHT.shown_in(FOOT).required()
    braced = member_keys.COLUMN_BRACING
    K_e = number(
        Annotated[Factor, Field(ge=0.5, le=10)],
        "K_e",
        "Buckling length coefficient",
        "on both unbraced lengths: 1.0 for pinned ends, and 2.1 for a fixed base with a free top",
        if_omitted="1.0",
        examples=(0.8, 1.0, 2.1),
        harmless=harmless.up_to(1),
    )
    pinned_base = flag(
        "Pinned base", "Whether the base takes no moment although K_e is not 1, as in a knee-braced frame"
    )
    eccentricity = number(
        LengthOrZero,
        "e",
        "Eccentricity",
        "of every axial load, at the top, in the plane of the depth",
        usual=ranges.lengths(0, 24),
        if_omitted="0",
        examples=("1 in",),
        harmless=harmless.up_to(0),
    ).unless_zero()
    plies_joined = word(
        ("nailed", "bolted", "separate"),
        "Plies joined",
        "How a built-up column's plies are fastened to one another; separate plies buckle one by one",
        harmless=True,
    )
    tributary = common.TRIBUTARY
    plate = (
        member_keys.lumber_table("Plate", "The plate or beam that a column stands on, to check its bearing", tag="p")
        .of(PlateKeys)
        .taking(member_keys.PieceKeys, LumberKeys.perpendicular_strength, PlateKeys.face, PlateKeys.end_distance)
    )
    seismic = DesignKeys.seismic.taking(
        SeismicKeys.category,
        SeismicKeys.overstrength,
        SeismicKeys.sds,
        SeismicKeys.redundancy,
        SeismicKeys.stress_increase,
    )
    load = common.CalcInputs.load.each(ColumnLoadKeys)
