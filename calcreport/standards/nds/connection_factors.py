"""The adjusted design values of a fastener, and their factors for moisture, temperature, end grain and toe-nailing.

NDS Table 11.3.1, Table 11.3.3, Table 11.3.4, 12.2.1.3, 12.3, Eq. 12.4-1, Eq. 12.4-2, 12.5.2.2, 12.5.3 and 12.5.4.
`moisture` is in service: "dry", "occasionally-wet" or "wet". `fabricated` is when built: "dry" or "wet".
"""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant, Formula
from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.nds.editions import NDS
from calcreport.units import TEMPERATURE, at_most

ADJUSTMENT = NDS.at("Table 11.3.1")
_BY_FORMAT = dict.fromkeys(("C_D", "K_F", "phi", "lamda"), 1)
LATERAL = Formula(
    "Z_prime = Z*C_D*C_M*C_t*C_g*C_Delta*C_eg*C_di*C_tn*C_dp*K_F*phi*lamda",
    "Lateral value",
    ADJUSTMENT,
    optional=_BY_FORMAT | dict.fromkeys(("C_g", "C_Delta", "C_di", "C_tn", "C_dp"), 1),
)
WITHDRAWAL = Formula(
    "W_prime = W*l_t*C_D*C_M*C_t*C_eg*C_tn*K_F*phi*lamda",
    "Withdrawal value",
    ADJUSTMENT,
    optional=_BY_FORMAT | {"C_eg": 1, "C_tn": 1},
)
HEAD = Formula("W_H_prime = W_H*C_D*C_M*C_t*K_F*phi*lamda", "Head pull-through", ADJUSTMENT, optional=_BY_FORMAT)
COMBINED_ON_A_SCREW = Formula(
    "Z_alpha_prime = W*Z/(W*cos(alpha)**2 + Z*sin(alpha)**2)", "Combined value", NDS.at("Eq. 12.4-1")
)
COMBINED_ON_A_NAIL = Formula(
    "Z_alpha_prime = W*Z/(W*cos(alpha) + Z*sin(alpha))", "Combined value", NDS.at("Eq. 12.4-2")
)

FORMAT_CONVERSION = Constant("K_F", "3.32", "Format conversion factor", ADJUSTMENT)
RESISTANCE = Constant("phi", "0.65", "Resistance factor", ADJUSTMENT)

WET_SERVICE = Constant("C_M", "1.0", "Wet service factor", NDS.at("Table 11.3.3"))
WET_WITHDRAWAL = WET_SERVICE.named("C_M_W", "Wet service, withdrawal")
WET_PULL_THROUGH = WET_SERVICE.named("C_M_H", "Wet service, pull-through")
_DRIES_OUT = WET_SERVICE.source.inferred(
    Rule("R3", "The table of wet service factors has no occasionally wet service. The lesser of wet and dry is used.")
)
_NAIL_DRIES_OUT = WET_SERVICE.source.inferred(
    Rule("R4", "Wood that is occasionally wet dries out, so the lesser wet service factor is used for a nail in it.")
)
_DRY, _WET = "Built dry, and dry in service.", "Over 19 % moisture in service."

TEMPERATURE_FACTOR = Constant("C_t", "1.0", "Temperature factor", NDS.at("Table 11.3.4"))
_DRY_AND_WET = {100: ("1.0", "1.0"), 125: ("0.8", "0.7"), 150: ("0.7", "0.5")}  # up to each temperature, in °F
MAX_TEMPERATURE = max(_DRY_AND_WET)

END_GRAIN = Constant("C_eg", "1.0", "End grain factor", NDS.at("12.5.2.2"))
END_GRAIN_WITHDRAWAL = Constant("C_eg_W", "1.0", "End grain, withdrawal", NDS.at("12.2.1.3"))
TOE_NAIL = Constant("C_tn", "0.83", "Toe-nail factor", NDS.at("12.5.4"))
TOE_NAIL_WITHDRAWAL = TOE_NAIL.of("0.67").named("C_tn_W", "Toe-nail, withdrawal")
DIAPHRAGM = Constant("C_di", "1.1", "Diaphragm factor", NDS.at("12.5.3"))
DRIFT_PIN = Constant(
    "C_dp",
    "0.75",
    "Drift pin factor",
    NDS.at("12.3").inferred(
        Rule("R244", "A drift pin in side grain takes 75 % of a like bolt's lateral value. This was not verified.")
    ),
)


class Factor(NamedTuple):
    """A tabulated factor, and the reason that its row applies."""

    constant: Constant
    reason: str

    def take(self, work: Worksheet, override: Value | None, *keys: str) -> Value:
        """Write the factor as the next step, unless it is overridden. `keys` are the inputs that chose it."""
        return work.tabulated(self.constant, override, self.reason, keys)


def lrfd_conversion(work: Worksheet, K_F: Value | None = None, phi: Value | None = None) -> dict[str, Value]:
    """Take the factors that LRFD adds to a connection's values, unless they are overridden. Return them by symbol."""
    reason = "LRFD, for a connection."
    return {"K_F": work.tabulated(FORMAT_CONVERSION, K_F, reason), "phi": work.tabulated(RESISTANCE, phi, reason)}


def wet_service_small(moisture: str, fabricated: str) -> Factor:
    """Return CM for the lateral value of a fastener under 1/4 in."""
    if moisture == fabricated == "dry":
        return Factor(WET_SERVICE, _DRY)
    return Factor(WET_SERVICE.of("0.7"), "Wet when built, or in service.")


def wet_service_lateral(moisture: str, fabricated: str, free_to_shrink: str) -> Factor:
    """Return CM for a lateral value. `free_to_shrink` names a layout that lets the wood shrink, or is empty."""
    if fabricated == "wet" and not free_to_shrink and moisture == "occasionally-wet":
        reason = "Built wet, and restrained across the grain as it dries between wettings."
        return Factor(WET_SERVICE.of("0.4", _DRIES_OUT), reason)
    if moisture != "dry":
        return Factor(WET_SERVICE.of("0.7"), _WET)
    if fabricated == "dry":
        return Factor(WET_SERVICE, _DRY)
    if free_to_shrink:
        return Factor(WET_SERVICE, f"Built wet, but with {free_to_shrink}.")
    return Factor(WET_SERVICE.of("0.4"), "Built wet, and restrained across the grain as it dries.")


def wet_service_axial(moisture: str, factor: Constant = WET_WITHDRAWAL) -> Factor:
    """Return CM for the withdrawal of a screw, or for head pull-through."""
    return Factor(factor, "Dry in service.") if moisture == "dry" else Factor(factor.of("0.7"), _WET)


def wet_service_smooth_nail(moisture: str, fabricated: str) -> Factor:
    """Return CM for the withdrawal of a smooth nail that is not toe-nailed."""
    if moisture == fabricated:
        return Factor(WET_WITHDRAWAL, f"Built {moisture}, and {moisture} in service.")
    source = _NAIL_DRIES_OUT if (moisture, fabricated) == ("occasionally-wet", "wet") else None
    return Factor(WET_WITHDRAWAL.of("0.25", source), "The wood's moisture changes after nailing.")


def temperature(work: Worksheet, sustained: Value | None, is_wet: bool) -> Factor | None:
    """Return Ct, or None for a temperature beyond the table. With no temperature, the first row is assumed."""
    for highest, (dry, wet) in _DRY_AND_WET.items():
        if sustained is None or at_most(sustained.magnitude, highest):
            reason = f"{'Not' if sustained else 'Assumed not'} above {work.words(highest, TEMPERATURE)}"
            moisture = "" if dry == wet else ", wet" if is_wet else ", dry"
            return Factor(TEMPERATURE_FACTOR.of(wet if is_wet else dry), f"{reason}{moisture}.")
    return None


def end_grain_lateral(is_end_grain: bool) -> Factor:
    return Factor(END_GRAIN.of("0.67"), "In end grain.") if is_end_grain else Factor(END_GRAIN, "In side grain.")


def end_grain_withdrawal(is_end_grain: bool) -> Factor:
    factor = END_GRAIN_WITHDRAWAL
    return Factor(factor.of("0.75"), "In end grain.") if is_end_grain else Factor(factor, "In side grain.")
