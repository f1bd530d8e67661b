"""The keys of a timber's slots, and of a fastener that stops short of its faces."""

from calcreport.keys.declaring import Inputs, number
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common.keys import made_of
from calcreport.spec.tables.fields import Length, LengthOrZero, Unread

COUNTERSINK = number(
    LengthOrZero,
    "c_k",
    "Countersink",
    "The depth sunk in each face of the wood, which does not bear",
    usual=ranges.lengths(0, 3),
    examples=("3/4 in", "1 in"),
    harmless=harmless.up_to(0),
).unless_zero()


def _has_no_plate(key: Unread) -> bool:
    """Return whether the main member is not steel. If it is, an unread slot means that the timber is taken uncut."""
    return made_of(key.entries.get("main.material")) != "steel"


class SlotKeys(Inputs):
    slot = number(
        Length,
        "w_sl",
        "Slot",
        "The width of each slot for a knife plate",
        usual=ranges.lengths(0.1, 3),
        if_omitted="the plate's thickness and 1/8 in",
        examples=("3/8 in", "1/2 in"),
        harmless=_has_no_plate,
    )
    slot_spacing = number(
        Length,
        "s_sl",
        "Slot spacing",
        "of two knife plates, center to center; they are centered in the timber",
        usual=ranges.lengths(1, 24),
        if_omitted="the middle leaf is twice an outer one",
        examples=("4 in", "5 in"),
        harmless=_has_no_plate,
    )
