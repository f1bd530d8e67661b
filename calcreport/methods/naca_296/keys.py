"""The keys of a bolted fitting and of a washer by NACA TN 296."""

from typing import Annotated

from pydantic import Field

from calcreport.keys.declaring import Inputs, flag, number, tables, word
from calcreport.methods.common import fasteners, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.common.fasteners import (
    DIAMETER,
    HOLE_DIAMETER,
    WASHER_DIAMETER,
    WASHER_LENGTH,
    WASHER_WIDTH,
)
from calcreport.methods.common.historic_joints import SIDE_MEMBER, WOOD_MEMBER
from calcreport.methods.naca_296.curve_input import RatioCurve, RatioReading, SizeCurve, SizeReading
from calcreport.methods.naca_296.sources import FIG_2_READING
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Angle, Count, Factor, Force, Length, Measured, Stress
from calcreport.units import FORCE

_WASHER = "fastener.washer_diameter fastener.washer_width fastener.washer_length"
_SHELL = "fastener.diameter fastener.wall_thickness"
_SLENDERNESS = f"{_SHELL} {common.THICKNESSES}"


class WasherKeys(Inputs):
    SCHEMA_NAME = "Fastener"

    washer_diameter = WASHER_DIAMETER.named("d")
    washer_width = WASHER_WIDTH.named("a")
    washer_length = WASHER_LENGTH.named("l")
    hole_diameter = HOLE_DIAMETER.named("d_h", "Hole in the washer")


class LoneWasher(WasherKeys):
    diameter = DIAMETER.named(label="Bolt's diameter")


class AircraftBolt(WasherKeys, fasteners.Bolt):
    wall_thickness = number(
        Length, "t_w", "Shell thickness", "of a hollow bolt", usual=ranges.THIN, resizing="fixes_diameter"
    )
    weight = number(
        Annotated[Quantity, Measured(FORCE)],
        "w",
        "Weight, with the nut",
        "of one bolt, for its efficiency",
        belongs_to="diameter",
        harmless=True,
    )


class MemberKeys(common.Member):
    thickness = common.Member.thickness.named("L")
    width = common.Member.width.named("b")
    angle = common.Member.angle.named("theta")
    shear_strength = common.Member.shear_strength.named("F_v")
    perpendicular_strength = common.Member.perpendicular_strength.named("F_p", "Design strength across the grain")
    crushing_strength = common.CRUSHING_STRENGTH
    facing = word(
        ("birch", "birch-under-plywood"),
        "Facing",
        "What is glued to both faces of spruce",
        belongs_to="wood",
        harmless=True,
        resizing="fixes_diameter",
    )
    facing_thickness = number(
        Length,
        "t_f",
        "Birch on each face",
        "The member's thickness includes it",
        usual=ranges.THIN,
        belongs_to="wood",
        harmless=True,
    )
    facing_crushing_strength = number(Stress, "F_b", "Crushing strength of the birch", belongs_to="wood", harmless=True)


class Readings(Inputs):
    SCHEMA_NAME = "Readings"

    curve_a = word(
        RatioCurve,
        "Fig. 7, curve A",
        "a reading at the bolt's L/D, or its points",
        depends_on=_SLENDERNESS,
        harmless=True,
        resizing="fixes_diameter",
    )
    exponent = number(
        Annotated[Factor, Field(gt=1, le=50)],
        "m",
        "Power of curve No. 1",
        "The power shown in Fig. 2, for curve A",
        harmless=True,
    ).overriding(FIG_2_READING)
    curve_c = word(
        RatioCurve,
        "Fig. 7, curve C",
        "a reading at the bolt's L/D, or its points",
        depends_on=_SLENDERNESS,
        harmless=True,
        resizing="fixes_diameter",
    )
    curve_d = word(
        SizeCurve,
        "Fig. 7, curve D",
        "a reading at the bolt's or washer calc's size, or its points",
        depends_on=f"fastener.diameter {_WASHER}",
        harmless=True,
        resizing="fixes_diameter",
    )
    curve_d_washer = word(
        SizeReading, "Fig. 7, curve D, washer", "read at the size of a bolt's washer", depends_on=_WASHER, harmless=True
    )
    curve_hollow = word(
        RatioCurve,
        "Fig. 3",
        "for a hollow bolt's shell ratio, on the scale of curve A",
        depends_on=_SLENDERNESS,
        curve_depends_on=_SHELL,
        harmless=True,
        resizing="fixes_diameter",
    )


class OtherBolt(Inputs):
    SCHEMA_NAME = "OtherBolt"

    diameter = DIAMETER.named("D_{}").required()
    per_row = number(Count, "n_{}", "Bolts in a row", "How many each row holds, beyond layout.per_row").by_default(1)
    curve_a = word(
        RatioReading, "Fig. 7, curve A", "read at this bolt's L/D", depends_on=common.THICKNESSES, harmless=True
    )
    curve_c = word(
        RatioReading, "Fig. 7, curve C", "read at this bolt's L/D", depends_on=common.THICKNESSES, harmless=True
    )
    curve_d = word(SizeReading, "Fig. 7, curve D", "read at this bolt's diameter", harmless=True)


class LoadKeys(common.JointLoad):
    oblique = number(
        Force,
        "R_{}",
        "Oblique load",
        "on the whole joint at an angle to the bolts, in place of its parts",
        usual=ranges.LOAD,
    )
    angle_to_bolt = number(Angle, "phi_{}", "Angle to the bolts", "between an oblique load and the bolts' axis")


_MEMBER = (
    *WOOD_MEMBER,
    MemberKeys.width,
    MemberKeys.wood,
    MemberKeys.shear_strength,
    MemberKeys.perpendicular_strength,
    MemberKeys.crushing_strength,
)
_FACING = (MemberKeys.facing, MemberKeys.facing_thickness, MemberKeys.facing_crushing_strength)
_MAIN = common.Joint.main.of(MemberKeys)


class WasherOnWood(common.CalcInputs):
    fastener = common.Joint.fastener.of(LoneWasher)
    main = _MAIN.taking(MemberKeys.species, MemberKeys.width, MemberKeys.perpendicular_strength)
    layout = common.Joint.layout.of(common.Pattern)
    service = common.Joint.service
    load = common.Joint.load.taking(common.LoadCase, common.JointLoad.withdrawal, common.JointLoad.reverses)
    readings = common.READINGS.of(Readings).taking(Readings.curve_d)


class BoltedFitting(common.CalcInputs, common.Comparable):
    fastener = common.Joint.fastener.of(AircraftBolt)
    main = _MAIN.taking(*_MEMBER, *_FACING, MemberKeys.material)
    layout = common.Joint.layout.taking(common.Pattern, common.Layout.spacing)
    service = common.Joint.service
    readings = common.READINGS.of(Readings)
    side = common.Joint.side.of(MemberKeys).taking(*_MEMBER, *SIDE_MEMBER)
    gap = common.Joint.gap
    cross_bolts = flag(
        "Cross bolts", "Whether small bolts tie the member across its width, against splitting", harmless=True
    )
    other_bolt = tables(OtherBolt, "Other bolts", "Solid bolts of other diameters in the same fitting", tag="o{1}")
    load = common.Joint.load.each(LoadKeys)
