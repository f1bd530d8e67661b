"""The keys of the loads on a joint, and of how they are to be combined."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field

from calcreport.engine.worksheet import Worksheet
from calcreport.errors import omission
from calcreport.keys.declaring import Inputs, flag, number, table, word
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.common.load_names import kind_spelled
from calcreport.methods.joint.keys.concrete import FactoredKeys, SeismicAnchorKeys
from calcreport.methods.joint.keys.factors import factor_key
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Factor, Length, Measured, Text
from calcreport.standards.asce_7.editions import EDITIONS, KINDS
from calcreport.units import FORCE, LENGTH, MOMENT

Moment = Annotated[Quantity, Measured(MOMENT, signed=True)]
Rated = Annotated[Quantity, Measured(FORCE)]
_DURATIONS = ("permanent", "normal", "snow", "construction", "wind", "seismic", "impact")


class Load(FactoredKeys):
    kind = word(
        Annotated[Literal["D", "L", "Lr", "S", "R", "W", "E"], BeforeValidator(kind_spelled)],
        "Kind",
        "ASCE 7's symbol for an unfactored load, which the program combines with the others",
        if_omitted="a case that is already combined",
        labels=tuple((kind, f"{kind}, {words}") for kind, words in KINDS.items()),
        belongs_to="duration",
        heads_columns="lateral",
        harmless=False,
    )
    lateral = common.JointLoad.lateral.unless_zero()
    withdrawal = common.JointLoad.withdrawal.unless_zero()
    transverse = number(
        common.SpreadLoad,
        "V_t_{}",
        "Transverse load",
        "on the whole joint, in the shear plane and square to the rows",
        usual=ranges.LOAD,
    ).unless_zero()
    moment = number(Moment, "M_{}", "Moment", "in the shear plane, about the group's centroid").unless_zero()
    overturning = number(Moment, "M_o_{}", "Overturning moment", "which pries the pattern off the wood").unless_zero()
    duration = word(
        _DURATIONS,
        "Duration",
        "How long the load acts",
        belongs_to="duration",
        harmless=harmless.unless("permanent"),
    ).by_default("normal")
    duration_factor = factor_key(
        "C_D_{}",
        "Load duration factor",
        takes=Annotated[Factor, Field(le=1.6)],
        belongs_to="duration",
        harmless=lambda key: key.magnitude >= 1,
    )
    time_effect = factor_key(
        "lamda_{}", "Time effect factor", belongs_to="duration", harmless=lambda key: key.magnitude >= 0.8
    )
    storage = flag(
        "From storage", "LRFD: whether a load of normal duration is from storage rather than occupancy", harmless=True
    )
    resists_uplift = flag(
        "Resists uplift",
        "Whether a load of kind D is sure to be there, and so counts in the 0.6D and 0.9D combinations",
        if_omitted="yes",
        harmless=harmless.unless(False),
    )

    def __init__(self, *place: Any) -> None:
        super().__init__(*place)
        if self.gives(Load.kind):
            # It is no case, so its name says nothing of what is added.
            self.title = f"Load {self.ordinal}"

    @property
    def is_wind_or_earthquake(self) -> bool:
        by_factor = self.as_given(Load.duration_factor) == 1.6 or self.as_given(Load.time_effect) == 1
        return self.as_given(Load.duration) in ("wind", "seismic") or by_factor or super().is_wind_or_earthquake

    def require_a_force(self) -> None:
        """One of a kind may be zero, as in a schedule's column for snow."""
        typed = [part for key in PARTS.values() if (part := self.as_given(key))]
        if not any(part.magnitude or self.gives(Load.kind) for part in typed):
            raise omission(
                self.path, 'has no force. Give lateral or withdrawal, such as "800 lb", or leave the load out.'
            )


PARTS = {key.name: key for key in (Load.lateral, Load.withdrawal, Load.transverse, Load.moment, Load.overturning)}


class SeismicKeys(SeismicAnchorKeys):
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
        if_omitted="taken to be in the loads",
        harmless=lambda key: key.magnitude == 1,
        examples=(1.3,),
    )
    overstrength_on = word(
        ("anchors", "joint"),
        "Overstrength applies to",
        "What is designed for overstrength: the anchors in concrete, or the whole joint, as for a collector",
        if_omitted="the anchors if there is concrete, and else the joint",
    )
    stress_increase = flag(
        "Increase with overstrength",
        "ASD: whether the wood's values are raised by 1.2 in the combinations with overstrength",
        harmless=True,
    )


class CombiningKeys(Inputs):
    """Those of a calc whose loads may be given by kind."""

    asce = word(
        tuple(EDITIONS),
        "Edition of ASCE 7",
        "Whose combinations the loads of each kind are put in",
        if_omitted="7-16 with the 2018 NDS, and 7-22 with the 2024",
        harmless=True,
    )
    half_live_load = flag(
        "Half the live load",
        "LRFD: whether L is halved beside a roof, wind or earthquake load; not over 100 psf, in garages or in assembly",
        harmless=True,
    )
    seismic = table(SeismicKeys, "Earthquake", "What the loads of kind E and the anchors need")


class RatingKeys(Inputs):
    SCHEMA_NAME = "Rating"

    name = word(Text, "Rated part", "The maker's name for the part", examples=("Strap",))
    lateral = number(
        Rated, "V_rated", "Rated lateral load", "in the calc's design format", usual=ranges.LOAD, depends_on=".name"
    )
    withdrawal = number(
        Rated, "U_rated", "Rated withdrawal load", "in the calc's design format", usual=ranges.LOAD, depends_on=".name"
    )
    source = word(Text, "Source of the rating", "The catalog or evaluation report, and the place in it")
    duration = word(
        _DURATIONS,
        "Duration of the rating",
        "The load duration that the part was rated for",
        if_omitted="any: the rating is taken as it stands",
    )


class LoadingKeys(CombiningKeys):
    """Those of the calc itself."""

    tributary = number(
        Length,
        "b_trib",
        "Tributary width",
        "which turns a load per area into one per length",
        usual=ranges.lengths(4, 720),
        harmless=lambda key: not any(name.startswith("load[") for name in key.entries),
        examples=("6 ft",),
    )
    rating = table(RatingKeys, "Rated part", "A maker's value for a part of the joint, checked beside the rest")

    def repeated_at(self, every: float, work: Worksheet) -> Self:
        """The same calc on another worksheet, with its pattern at another spacing."""
        layout = self._given.layout.model_copy(update={"every": Quantity(every, LENGTH, "")})
        return type(self)(self._given.model_copy(update={"layout": layout}), work)


class RepeatKeys(common.Layout):
    every = number(
        Length,
        "s_oc",
        "On center",
        "The distance at which the pattern repeats; with it a load may be per length",
        usual=ranges.lengths(2, 240),
        examples=("16 in",),
    )
