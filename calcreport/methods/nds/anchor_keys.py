"""The keys of concrete, and of an anchor bolt in it."""

from typing import Annotated

from pydantic import Field

from calcreport.keys.declaring import Inputs, number
from calcreport.methods.common import fasteners
from calcreport.methods.common import keys as common
from calcreport.spec.tables.fields import Factor, Range, Stress
from calcreport.units import STRESS


class ConcreteKeys(common.Member):
    compressive_strength = number(
        Stress,
        "f_c_prime",
        "Strength of the concrete",
        "specified, in compression",
        usual=(Range(STRESS, (1_500, 15_000), (50, 200_000)),),
    )
    crushing_strength = common.CRUSHING_STRENGTH.named("f_c_prime", "Strength of the concrete")


class AnchorKeys(fasteners.Bolt):
    pass


class FactoredKeys(common.JointLoad):
    pass


class SeismicAnchorKeys(Inputs):
    SCHEMA_NAME = "Seismic"

    overstrength = number(Annotated[Factor, Field(ge=1, le=4)], "Omega_0", "Overstrength factor", harmless=True)


FOR_BOLTS_ONLY = ("main.compressive_strength", "side.compressive_strength")
