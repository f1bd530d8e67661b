"""The keys for a load's kind and duration, for combining loads, and for the design format."""

from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal

from pydantic import BeforeValidator, Field

from calcreport.keys.declaring import Inputs, flag, number, table, word
from calcreport.methods.common import harmless
from calcreport.methods.common import keys as common
from calcreport.methods.common.load_names import normalize_kind, parse_load_name
from calcreport.spec.tables.fields import Factor
from calcreport.standards.asce_7.editions import EDITIONS, KINDS, WIND_AND_EARTHQUAKE
from calcreport.standards.nds.duration import DURATIONS, IMPACT, DurationFactor


class LoadKeys(common.LoadCase):
    """A load's kind and duration. Each method adds the keys for its own components."""

    ADDS_CASES: ClassVar[bool] = True  # whether typed wind or earthquake loads of one name act together

    reverses = common.JointLoad.reverses
    kind = word(
        Annotated[Literal["D", "L", "Lr", "S", "R", "W", "E", "H"], BeforeValidator(normalize_kind)],
        "Kind",
        "ASCE 7's symbol for an unfactored load, which the program combines with the others",
        if_omitted="a case that is already combined",
        labels=tuple((kind, f"{kind}, {words}") for kind, words in KINDS.items()),
        belongs_to="duration",
        heads_columns="lateral",
        harmless=False,
    )
    duration = word(
        DURATIONS,
        "Duration",
        "How long the load acts",
        belongs_to="duration",
        harmless=harmless.unless("permanent"),
    ).by_default("normal")
    duration_factor = common.factor_key(
        "C_D_{}",
        "Load duration factor",
        takes=Annotated[Factor, Field(le=1.6)],
        belongs_to="duration",
        harmless=lambda key: key.magnitude >= 1,
    )
    time_effect = common.factor_key(
        "lamda_{}", "Time effect factor", belongs_to="duration", harmless=lambda key: key.magnitude >= 0.8
    )
    storage = flag(
        "From storage", "LRFD: whether a load of normal duration is from storage rather than occupancy", harmless=True
    )
    resists_uplift = flag(
        "Resists uplift",
        "Whether a load of kind D is permanent, and so may offset uplift or any other load",
        if_omitted="yes",
        harmless=harmless.unless(False),
    )

    independent = flag(
        "Acts independently",
        "Whether a variable load may be absent while others of its kind act, so that it never offsets them",
        harmless=True,
    )

    def __init__(self, *place: Any) -> None:
        super().__init__(*place)
        if self.gives(LoadKeys.kind):
            # A title is parsed for the loads that a case contains, and a load with a kind is not a case.
            self.title = f"Load {self.number}"

    @property
    def is_wind_or_earthquake(self) -> bool:
        """Whether the duration, the factor or the name marks this case as wind or earthquake."""
        by_factor = self.as_given(LoadKeys.duration_factor) == 1.6 or self.as_given(LoadKeys.time_effect) == 1
        by_name = not parse_load_name(self.title).kinds.isdisjoint(WIND_AND_EARTHQUAKE)
        return self.as_given(LoadKeys.duration) in ("wind", "seismic") or by_factor or by_name


class SeismicKeys(Inputs):
    SCHEMA_NAME = "Seismic"

    category = word(tuple("ABCDEF"), "Seismic design category", harmless=True)
    overstrength = number(
        Annotated[Factor, Field(ge=1, le=4)], "Omega_0", "Overstrength factor", harmless=True, examples=(2.5,)
    )
    sds = number(
        Annotated[float, Field(ge=0, le=4, strict=True)],
        "S_DS",
        "Design spectral acceleration",
        "at short periods, for the vertical effect of a load of kind E",
        harmless=True,
        examples=(1.0,),
    )
    redundancy = number(
        Annotated[Factor, Field(ge=1, le=1.3)],
        "rho",
        "Redundancy factor",
        "for the loads of kind E",
        if_omitted="assumed to be included in the loads",
        harmless=lambda key: key.magnitude == 1,
        examples=(1.3,),
    )
    overstrength_on = word(
        ("anchors", "joint"),
        "Overstrength applies to",
        "What is designed for overstrength: the anchors in concrete, or the whole joint, as for a collector",
        if_omitted="the anchors if there is concrete, and otherwise the joint",
    )
    stress_increase = flag(
        "Increase with overstrength",
        "ASD: whether the wood's values are multiplied by 1.2 in the combinations with overstrength",
        harmless=True,
    )


class CombinationKeys(Inputs):
    """The keys that control how loads by kind are combined."""

    asce = word(
        tuple(EDITIONS),
        "Edition of ASCE 7",
        "The edition whose load combinations are used",
        if_omitted="7-22 with the 2024 NDS, as the calc's method or else the default one; otherwise 7-16",
        harmless=True,
    )
    half_live_load = flag(
        "Half the live load",
        "LRFD: whether L is halved beside a roof, wind or earthquake load; not over 100 psf, in garages or in assembly",
        harmless=True,
    )
    seismic = table(SeismicKeys, "Earthquake", "Seismic parameters, for loads of kind E and for anchors")


class DesignKeys(common.CalcInputs, CombinationKeys):
    """The keys that every NDS calc has."""

    IMPACT: DurationFactor = IMPACT  # a method that may not use the table's C_D for impact replaces this

    design = word(
        ("ASD", "LRFD"), "Design format", "Allowable stress design, or LRFD with factored loads", harmless=True
    ).by_default("ASD")
    load = common.CalcInputs.load.each(LoadKeys)

    @cached_property
    def is_lrfd(self) -> bool:
        return self.design == "LRFD"
