"""The keys of a maker's rating."""

from typing import Annotated

from calcreport.engine.calculation import Value
from calcreport.keys.declaring import Inputs, Key, flag, number, table, word
from calcreport.methods.common import ranges
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Line, Measured, Reduction, Text
from calcreport.standards.nds.duration import DURATIONS
from calcreport.units import FORCE


def _rated(symbol: str, label: str, meaning: str) -> Key[Value | None]:
    takes = Annotated[Quantity, Measured(FORCE)]
    return number(takes, symbol, label, meaning, usual=ranges.LOAD, depends_on=".name")


class RatingKeys(Inputs):
    """A rating across the fasteners and along them."""

    SCHEMA_NAME = "Rating"

    name = word(Text, "Rated part", "The maker's name for the part", examples=("Strap",))
    product = word(Line, "Product", "The part's name under `products` in the firm's file")
    lateral = _rated("V_rated", "Rated lateral load", "in the calc's design format")
    withdrawal = _rated("U_rated", "Rated withdrawal load", "in the calc's design format")
    source = word(Text, "Source of the rating", "The catalog or evaluation report, and the place in it")
    duration = word(
        DURATIONS,
        "Duration of the rating",
        "The load duration that the part was rated for",
        if_omitted="normal for a downward load; a lateral or withdrawal rating is not adjusted",
    )
    wet_service_factor = number(
        Reduction,
        "C_M_rated",
        "Wet service factor of the rating",
        "from the maker",
        if_omitted="the rating is assumed to apply in wet service",
        examples=(0.7,),
    )


class HardwareRatingKeys(RatingKeys):
    """A rating as a catalog gives it: also downward, for each duration, and in uplift."""

    vertical = _rated("P_rated", "Rated downward load", "at the duration of the rating: a catalog's floor value")
    vertical_snow = _rated("P_rated_S", "Rated downward load, snow", "A catalog's value for snow duration (115)")
    vertical_construction = _rated(
        "P_rated_Lr", "Rated downward load, roof", "A catalog's value for roof live or construction load (125)"
    )
    vertical_wind = _rated("P_rated_W", "Rated downward load, wind", "A catalog's value for wind or earthquake (160)")
    uplift = _rated("T_rated", "Rated uplift", "in the calc's design format")
    uplift_duration = word(DURATIONS, "Duration of the uplift rating", "The load duration that it is for").by_default(
        "wind", shown=False
    )
    bears = flag(
        "Members bear directly",
        "Whether downward load passes from member to member, and not through the part, as at a tie",
        if_omitted="yes if the part is rated for uplift or withdrawal alone",
    )


RATING = table(RatingKeys, "Rated part", "A maker's values for a part, such as a hanger or a strap")
