"""The keys that the NDS adds to a joint. A fastener's own are declared by its class."""

from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import AfterValidator, Field

from calcreport.engine.calculation import Value
from calcreport.keys.declaring import Inputs, Key, flag, number, table, word
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common import keys as common
from calcreport.spec.tables.fields import Factor, Range, Reduction, Stress, Text
from calcreport.units import STRESS

if TYPE_CHECKING:
    from calcreport.methods.nds.dowel import Dowel

_MOISTURE = "service.moisture service.fabricated"
_STIFFNESSES = "main.width main.angle main.elastic_modulus side.width side.angle side.elastic_modulus side.material"
_DISTANCES = "main.end_distance main.angle main.stress side.end_distance side.angle side.stress layout.spacing"


def _in_words(reason: str) -> str:
    if not any(character.isalpha() for character in reason):
        raise ValueError("gives no reason. Say in words why the check does not apply; the sheet prints it.")
    return reason.strip()


_Reason = Annotated[Text, Field(max_length=400), AfterValidator(_in_words)]


def _exclusion(check: str, meaning: str = "") -> Key[str | None]:
    return word(
        _Reason,
        f"{check} check",
        meaning or f"Why {check.lower()} is not checked",
        "excluded; see Checks",
        harmless=True,
    )


class MemberExclusions(Inputs):
    SCHEMA_NAME = "MemberExclusions"

    end_distance = _exclusion("End distance")
    edge_distance = _exclusion("Edge distance")
    net_section = _exclusion("Net section")
    row_tear_out = _exclusion("Row tear-out")
    group_tear_out = _exclusion("Group tear-out")
    shear = _exclusion("Shear", "Why shear at the connection is not checked")
    hung_load = _exclusion("Hung load", "How a load that hangs below the neutral axis is provided for")
    washer_bearing = _exclusion("Washer bearing")


class Exclusions(MemberExclusions):
    SCHEMA_NAME = "Exclusions"

    spacing = _exclusion("Spacing", "Why the spacing in a row is not checked")
    row_spacing = _exclusion("Row spacing")
    spread = _exclusion("Spread", "Why the fasteners may lie over 5 in apart across the grain")
    steel_tension = _exclusion("Steel tension", "Why tension in the fastener is not checked")


def _factor(symbol: str, label: str, depends_on: str = "", takes: Any = Reduction, **traits: Any) -> Key[Value | None]:
    traits.setdefault("harmless", harmless.from_(1))
    return number(takes, symbol, label, f"{label}, in place of the NDS's", depends_on=depends_on, **traits).overriding()


class Factors(Inputs):
    SCHEMA_NAME = "Factors"

    wet_service = _factor("C_M", "Wet service factor", _MOISTURE)
    wet_service_withdrawal = _factor("C_M_W", "Wet service, withdrawal", _MOISTURE)
    temperature = _factor("C_t", "Temperature factor", "service.temperature service.moisture")
    group_action = _factor(
        "C_g",
        "Group action factor",
        f"fastener.diameter layout.rows layout.per_row layout.spacing {common.THICKNESSES} {_STIFFNESSES}",
    )
    geometry = _factor("C_Delta", "Geometry factor", f"fastener.diameter {_DISTANCES}")
    end_grain = _factor("C_eg", "End grain factor", "main.grain")
    end_grain_withdrawal = _factor("C_eg_W", "End grain, withdrawal", "main.grain")
    format_conversion = _factor("K_F", "Format conversion factor", takes=Annotated[Factor, Field(le=5)])
    resistance = _factor("phi", "Resistance factor")


class MemberKeys(common.Member):
    elastic_modulus = number(
        Stress,
        "E_{}",
        "Modulus of elasticity",
        "Modulus of elasticity, for group action",
        usual=(Range(STRESS, (200_000, 35e6), (500, 1e9)), Range(STRESS, (250_000, 4e6), (500, 1e9), "wood")),
        harmless=True,
        depends_on=".species",
    )
    tension_strength = number(
        Stress,
        "F_t_{}",
        "Strength in tension",
        "Design strength in tension along the grain",
        usual=ranges.WOOD_STRENGTH + ranges.STEEL_MEMBER,
        harmless=True,
        depends_on=common.OF_THIS_LUMBER,
    )
    bearing_strength = number(
        Stress,
        "F_e{}",
        "Dowel bearing strength",
        "at this member's angle, in place of the table's",
        usual=(Range(STRESS, (200, 200_000)), ranges.WOOD_STRENGTH[0]._replace(of="wood")),
        depends_on="fastener.diameter .angle .grain .specific_gravity",
    ).overriding()
    compressive_strength = number(
        Stress,
        "f_c_prime",
        "Strength of the concrete",
        "specified, in compression",
        usual=(Range(STRESS, (1_500, 15_000), (50, 200_000)),),
    )
    crushing_strength = common.CRUSHING_STRENGTH.named("f_c_prime", "Strength of the concrete")
    exclude = table(MemberExclusions, "Checks excluded", "Checks set aside for this member, each with its reason")


class LayoutKeys(common.Layout):
    plate_per_row = flag(
        "A splice plate for each row", "Whether each row has its own, so that the wood can shrink", harmless=True
    )


class ServiceKeys(common.Service):
    fabricated = word(("dry", "wet"), "Moisture when built", harmless=harmless.unless("wet")).by_default("dry")
    temperature = common.SUSTAINED_TEMPERATURE


class Load(common.JointLoad):
    duration = word(
        ("permanent", "normal", "snow", "construction", "wind", "seismic", "impact"),
        "Duration",
        "How long the load acts",
        belongs_to="duration",
        harmless=harmless.unless("permanent"),
    ).by_default("normal")
    duration_factor = _factor(
        "C_D_{}",
        "Load duration factor",
        takes=Annotated[Factor, Field(le=1.6)],
        belongs_to="duration",
        harmless=lambda key: key.magnitude >= 1,
    )
    time_effect = _factor(
        "lamda_{}", "Time effect factor", belongs_to="duration", harmless=lambda key: key.magnitude >= 0.8
    )
    storage = flag(
        "From storage", "LRFD: whether a load of normal duration is from storage rather than occupancy", harmless=True
    )

    @property
    def is_wind_or_earthquake(self) -> bool:
        by_factor = self.as_given(Load.duration_factor) == 1.6 or self.as_given(Load.time_effect) == 1
        return self.as_given(Load.duration) in ("wind", "seismic") or by_factor or super().is_wind_or_earthquake


class Design(common.CalcInputs):
    """What every NDS calc has."""

    design = word(
        ("ASD", "LRFD"), "Design format", "Allowable stress design, or LRFD with factored loads", harmless=True
    ).by_default("ASD")
    load = common.CalcInputs.load.each(Load)

    @cached_property
    def is_lrfd(self) -> bool:
        return self.design == "LRFD"


class Connection(Design, common.Joint):
    fastener: "Key[Dowel]"
    main = common.Joint.main.of(MemberKeys)
    side = common.Joint.side.of(MemberKeys)
    layout = common.Joint.layout.of(LayoutKeys)
    service = common.Joint.service.of(ServiceKeys)
    load = Design.load
    factors = table(Factors, "Factors", "Adjustment factors that the engineer sets")
    exclude = table(Exclusions, "Checks excluded", "Checks set aside, each with its reason")

    @classmethod
    def of(cls, kind: "type[Dowel]") -> "type[Connection]":
        return type(cls.__name__, (cls,), {"fastener": common.Joint.fastener.of(kind)})


class BearingKeys(Design, common.Bearing):
    parallel = common.Bearing.parallel.named("F_c", "Design value along the grain")
    perpendicular = common.Bearing.perpendicular.named("F_cp", "Design value across the grain")
