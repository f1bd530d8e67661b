"""The keys of a beam and of a column."""

from functools import partial
from typing import Any

from pydantic import BeforeValidator, Field

from calcreport.engine.calculation import Value
from calcreport.keys.declaring import Inputs, Key, number, table, tables, word
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.common.loading import member_loads
from calcreport.spec.stock import with_sides
from calcreport.spec.tables.fields import Force, Length, Range, Stress
from calcreport.units import FOOT, LENGTH, LINE_LOAD

_SPAN = (Range(LENGTH, (6, 2400), (0, 12_000)),)


def _size(symbol: str, label: str, meaning: str = "", **traits: Any) -> Key[Value | None]:
    return number(Length, symbol, label, meaning, usual=ranges.SECTION, harmless=False, **traits)


def _force(symbol: str, label: str, meaning: str = "") -> Key[Value | None]:
    return number(Force, symbol, label, meaning, usual=ranges.LOAD)


class RoundSection(Inputs):
    SCHEMA_NAME = "Section"

    shape = word(
        ("rectangle", "circle", "diamond", "i", "box"),
        "Shape",
        "The cross section; a diamond is a square with its diagonal vertical",
        labels=(("i", "I"),),
    )
    diameter = _size("d", "Diameter", "of a round timber; at the small end, if it tapers")
    butt_diameter = _size("d_b", "Diameter at the large end")


class SectionKeys(RoundSection):
    size = word(
        common.NominalSize,
        "Nominal size",
        "such as 4x12: width and then depth",
        harmless=harmless.agrees_with_its_sides,
    )
    width = _size("b", "Width", "Overall width; a diamond's side")
    depth = _size("h", "Depth", "Overall depth")
    web = _size("t_1", "Thickness of all webs")
    flange = _size("f_c", "Compression flange's depth")
    tension_flange = _size("f_t", "Tension flange's depth", if_omitted="that of the compression flange")


class PointKeys(Inputs):
    SCHEMA_NAME = "PointLoad"

    force = _force("P_{}", "Point load").required()
    position = number(Length, "a_{}", "Distance from the left support").shown_in(FOOT).required()


class BeamLoad(common.LoadCase):
    uniform = member_loads.UNIFORM.unsigned().unless_zero(LINE_LOAD)
    point = member_loads.POINT.unsigned()
    position = number(Length, "a_{}", "From the left support", "The point load's place", if_omitted="midspan").shown_in(
        FOOT
    )
    points = tables(PointKeys, "Point loads", "Several fixed point loads", Field(max_length=12), tag="{2}_{1}")
    moving = _force("W_{}", "Moving load", "One concentrated load that may stand anywhere on the span").unless_zero()


class ColumnLoad(common.LoadCase):
    axial = member_loads.AXIAL.unsigned().required()


_SECTION = table(
    SectionKeys,
    "Section",
    "The cross section of a beam or a column",
    BeforeValidator(partial(with_sides, ("width", "depth"))),
)


class BeamKeys(common.CalcInputs):
    section = _SECTION
    span = number(Length, "L", "Span", "Length of a simple span", usual=_SPAN).shown_in(FOOT)
    bending_strength = number(
        Stress, "S", "Allowable bending stress", "from 2 by 2 in specimens", usual=ranges.WOOD_STRENGTH
    )
    bending_basis = word(
        ("rupture", "proportional-limit", "size-adjusted"),
        "Bending stress derives from",
        "The test that the bending stress derives from. A size-adjusted value gets no second size factor",
    ).by_default("rupture")
    shear_strength = number(Stress, "F_v", "Allowable shear stress", "horizontal", usual=ranges.WOOD_SHEAR)
    load = common.CalcInputs.load.each(BeamLoad)


class ColumnKeys(common.CalcInputs):
    section = _SECTION.of(RoundSection)
    length = number(Length, "L", "Unsupported length", usual=_SPAN).required()
    column_strength = number(
        Stress,
        "F_col",
        "Allowable stress, as a column",
        "at the equivalent square's slenderness",
        usual=ranges.WOOD_STRENGTH,
        depends_on="length section.diameter section.butt_diameter",
    )
    short_column_strength = number(Stress, "F_c", "Allowable stress, short column", usual=ranges.WOOD_STRENGTH)
    load = common.CalcInputs.load.each(ColumnLoad)
