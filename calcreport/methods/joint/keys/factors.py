"""The keys by which an engineer sets an adjustment factor."""

from typing import Annotated

from pydantic import Field

from calcreport.keys.declaring import Inputs
from calcreport.methods.common import keys as common
from calcreport.methods.common.keys import factor_key
from calcreport.spec.tables.fields import Factor

_MOISTURE = "service.moisture service.fabricated"
_STIFFNESSES = "main.width main.angle main.elastic_modulus side.width side.angle side.elastic_modulus side.material"
_DISTANCES = "main.end_distance main.angle main.stress side.end_distance side.angle side.stress layout.spacing"


class CommonFactors(Inputs):
    """The factors that apply whatever the fastener."""

    wet_service = factor_key("C_M", "Wet service factor", _MOISTURE, resizing="with_layout")
    temperature = factor_key("C_t", "Temperature factor", "service.temperature service.moisture")
    group_action = factor_key(
        "C_g",
        "Group action factor",
        f"fastener.diameter layout.rows layout.per_row layout.spacing {common.THICKNESSES} {_STIFFNESSES}",
    )
    geometry = factor_key("C_Delta", "Geometry factor", f"fastener.diameter {_DISTANCES}")
    end_grain = factor_key("C_eg", "End grain factor", "main.grain")
    format_conversion = factor_key("K_F", "Format conversion factor", takes=Annotated[Factor, Field(le=5)])
    resistance = factor_key("phi", "Resistance factor")


class Factors(CommonFactors):
    """Every factor, with those for withdrawal."""

    SCHEMA_NAME = "Factors"

    wet_service_withdrawal = factor_key("C_M_W", "Wet service, withdrawal", _MOISTURE)
    end_grain_withdrawal = factor_key("C_eg_W", "End grain, withdrawal", "main.grain")
