"""The LRFD format conversion and resistance factors for a connection, from NDS Table 11.3.1."""

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Constant
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.keys.factors import Factors
from calcreport.standards.nds.editions import NDS

FORMAT_CONVERSION = Constant("K_F", "3.32", "Format conversion factor", NDS.at("Table 11.3.1"))
RESISTANCE = Constant("phi", "0.65", "Resistance factor", NDS.at("Table 11.3.1"))


def connection_conversion(work: Worksheet, is_lrfd: bool, factors: Factors) -> dict[str, Value]:
    """Return the factors that LRFD adds to a connection's values, by symbol. ASD adds none."""
    if not is_lrfd:
        return {}
    reason = "LRFD, for a connection."
    return {
        "K_F": work.tabulated(FORMAT_CONVERSION, factors.format_conversion, reason),
        "phi": work.tabulated(RESISTANCE, factors.resistance, reason),
    }
