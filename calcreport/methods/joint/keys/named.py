"""The keys of the named joints whose loads are typed as an engineer has them."""

from calcreport.keys.declaring import Inputs, number, word
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common.keys import HEIGHT
from calcreport.spec.tables.fields import Length, LengthOrZero, Slope
from calcreport.units import FOOT


class NamedJointKeys(Inputs):
    height = HEIGHT
    braced_to = word(
        ("post", "beam"), "Braced to", "The member that a knee brace is fastened to", if_omitted="post", harmless=True
    )
    pitch = number(Slope, "theta_r", "Pitch", "of the rafter at a heel, as rise to run", harmless=harmless.pitch)
    span = number(
        Length,
        "L_r",
        "Span",
        "of the roof at a heel, from wall to wall",
        usual=ranges.lengths(48, 960),
        harmless=harmless.span,
    ).shown_in(FOOT)
    tie_height = number(
        LengthOrZero,
        "h_t",
        "Height of the tie",
        "above the rafters' supports",
        usual=ranges.lengths(0, 120),
        examples=("12 in", "24 in"),
        if_omitted="0",
        harmless=harmless.meant_for_others,
    )
