"""The keys of a footing calc. Those of its own tables are harmless elsewhere, so a job's defaults may hold them."""

from typing import Annotated

from pydantic import AfterValidator

from calcreport.engine.calculation import Condition
from calcreport.engine.reactions import Reaction
from calcreport.errors import InvalidValueError
from calcreport.keys.declaring import Inputs, flag, number, table, word
from calcreport.methods.common import ranges
from calcreport.methods.common.keys import CalcInputs
from calcreport.methods.common.loading.keys import CombinationKeys, LoadKeys, SeismicKeys
from calcreport.methods.common.loading.member_loads import AXIAL
from calcreport.methods.common.loading.reactions import Delivery, ReactionKeys
from calcreport.spec.document import Table
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Length, LengthOrZero, Measured, Range, Stress, Text, length_in
from calcreport.standards.aci_318.footings.bars import AREAS, Bars
from calcreport.standards.ibc.footings import PRESUMPTIVE_PSF
from calcreport.standards.nds.lumber.section import SIZE_TOLERANCE
from calcreport.units import PCF, PSF, STRESS, UNIT_WEIGHT

UnitWeight = Annotated[Quantity, Measured(UNIT_WEIGHT)]


def _unit_weights(usual: tuple[float, float], possible: tuple[float, float]) -> tuple[Range]:
    """Return the range of a unit weight, from bounds in pcf."""
    (low, high), (lowest, highest), pcf = usual, possible, PCF.size
    return (Range(UNIT_WEIGHT, (low * pcf, high * pcf), (lowest * pcf, highest * pcf)),)


def _validate_bars(text: str) -> str:
    bars = Bars.parse(text)
    if not bars:
        raise InvalidValueError(f'"{text[:60]}" is not a count and a bar size.', 'Give the bars each way, as "4 #4".')
    if bars.quantity < 2 or bars.size not in AREAS:
        raise InvalidValueError(f'"{text}" is not covered.', "Give two or more bars, of #3 to #8.", id="out_of_range")
    return text


class FootingKeys(Inputs):
    SCHEMA_NAME = "Footing"

    width = number(Length, "B", "Width", "of a square footing", usual=ranges.lengths(6, 240), harmless=True)
    diameter = number(Length, "B", "Diameter", "of a round footing", usual=ranges.lengths(6, 240), harmless=True)
    thickness = number(Length, "t", "Thickness", "as drawn", usual=ranges.lengths(4, 96), harmless=True)
    compressive_strength = number(
        Stress,
        "f_c_prime",
        "Strength of the concrete",
        "specified, in compression",
        usual=(Range(STRESS, (1_500, 15_000), (50, 30_000)),),
        harmless=True,
        examples=("2500 psi", "3000 psi", "4000 psi"),
    )
    unit_weight = (
        number(
            UnitWeight,
            "gamma_c",
            "Unit weight of the concrete",
            usual=_unit_weights((135, 160), (50, 400)),
            if_omitted="150 pcf",
            harmless=True,
            examples=("145 pcf", "150 pcf"),
        )
        .shown_in(PCF)
        .by_default(150 * PCF.size)
    )
    bars = word(
        Annotated[Text, AfterValidator(_validate_bars)],
        "Bars",
        "each way, at the bottom, straight and Grade 60, such as 4 #4",
        if_omitted="plain concrete",
        harmless=True,
        examples=("3 #4", "4 #4", "5 #5"),
    )
    cover = number(
        Length,
        "c_c",
        "Clear cover",
        "below the bars and at the sides",
        usual=ranges.lengths(1, 12),
        if_omitted="3 in",
        harmless=True,
    ).by_default(3)
    size_effect = flag(
        "Size effect", "Whether the shear strength of a deep reinforced footing is reduced", harmless=True
    ).by_default(True, shown=False)
    dwelling = flag(
        "For a dwelling",
        "Whether it is for a detached one- or two-family dwelling of at most three stories, where that exception holds",
        harmless=True,
    )


class PostKeys(Inputs):
    SCHEMA_NAME = "Post"

    width = number(
        Length,
        "c",
        "Side of the post",
        "or of its base if that is smaller; never of a wider plate",
        usual=ranges.lengths(1.5, 48),
        harmless=True,
    )


class SoilKeys(Inputs):
    SCHEMA_NAME = "Soil"

    bearing = number(
        Stress,
        "q_a",
        "Allowable pressure",
        "gross, including the weight of the footing and the soil on it",
        usual=(Range(STRESS, (500 * PSF.size, 20_000 * PSF.size), (0, 120_000 * PSF.size)),),
        harmless=True,
        examples=("1500 psf", "2000 psf", "3000 psf"),
    ).shown_in(PSF)
    classification = word(
        tuple(PRESUMPTIVE_PSF),
        "Class of soil",
        "for the IBC's presumptive pressure, where no allowable pressure is given",
        harmless=True,
    )
    cover = number(
        LengthOrZero,
        "h_s",
        "Depth on the footing",
        "Depth of the soil on top of the footing, taken over its whole area",
        usual=ranges.lengths(0, 120),
        if_omitted="none",
        harmless=True,
    ).unless_zero()
    unit_weight = number(
        UnitWeight,
        "gamma_s",
        "Unit weight of the soil",
        usual=_unit_weights((50, 150), (10, 250)),
        harmless=True,
        examples=("100 pcf", "110 pcf", "120 pcf"),
    ).shown_in(PCF)


class FootingLoadKeys(LoadKeys, ReactionKeys):
    axial = AXIAL

    @classmethod
    def delivery(cls, calc: Table, entry: Table, key: str, reaction: Reaction) -> Delivery:
        condition, width = None, length_in(calc, "post", "width")
        if width and reaction.post_width and width > reaction.post_width + SIZE_TOLERANCE:
            finding = f"The post is taken as wider than {entry['reaction']} is, which favors the concrete."
            advice = f"Give post.width as the lesser side of {entry['reaction']}."
            condition = Condition("post_width", finding, advice, ("post.width",))
        return Delivery(cls.axial.name, condition=condition)


class FootingCalc(CalcInputs, CombinationKeys):
    post = table(PostKeys, "Post", "The post that stands at the center of a footing")
    footing = table(FootingKeys, "Footing", "A square or round pad of concrete")
    soil = table(SoilKeys, "Soil", "The soil under a footing and on it")
    seismic = CombinationKeys.seismic.taking(SeismicKeys.category, SeismicKeys.sds, SeismicKeys.redundancy)
    load = CalcInputs.load.each(FootingLoadKeys).taking(
        ReactionKeys,
        LoadKeys.kind,
        FootingLoadKeys.axial,
        LoadKeys.reverses,
        LoadKeys.resists_uplift,
        LoadKeys.independent,
    )
