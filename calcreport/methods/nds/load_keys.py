"""The keys of the loads on a joint, and of how they are to be combined."""

from typing import Annotated

from pydantic import Field

from calcreport.keys.declaring import Inputs, flag, number, table, word
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.nds.anchor_keys import FactoredKeys, SeismicAnchorKeys
from calcreport.methods.nds.factors import factor_key
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Factor, Measured, SignedForce
from calcreport.units import MOMENT

Moment = Annotated[Quantity, Measured(MOMENT, signed=True)]


class Load(FactoredKeys):
    transverse = number(
        SignedForce,
        "V_t_{}",
        "Transverse load",
        "on the whole joint, in the shear plane and square to the rows",
        usual=ranges.LOAD,
    ).unless_zero()
    moment = number(Moment, "M_{}", "Moment", "in the shear plane, about the group's centroid").unless_zero()
    overturning = number(Moment, "M_o_{}", "Overturning moment", "which pries the pattern off the wood").unless_zero()
    duration = word(
        ("permanent", "normal", "snow", "construction", "wind", "seismic", "impact"),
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

    @property
    def is_wind_or_earthquake(self) -> bool:
        by_factor = self.as_given(Load.duration_factor) == 1.6 or self.as_given(Load.time_effect) == 1
        return self.as_given(Load.duration) in ("wind", "seismic") or by_factor or super().is_wind_or_earthquake

    def require_a_force(self) -> None:
        if not any([self.transverse, self.moment, self.overturning]):
            super().require_a_force()


class SeismicKeys(SeismicAnchorKeys):
    pass


class LoadingKeys(Inputs):
    """Those of the calc itself."""

    seismic = table(SeismicKeys, "Earthquake", "What the loads of kind E and the anchors need")


class RepeatKeys(common.Layout):
    pass
