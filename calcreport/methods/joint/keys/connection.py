"""The tables of an NDS calc. A fastener's keys are declared by its class, and the rest beside their rules."""

from typing import TYPE_CHECKING

from calcreport.keys.declaring import Key, flag, number, table, word
from calcreport.methods.common import harmless, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.factors import Factors
from calcreport.methods.joint.keys.loads import LoadingKeys, RepeatKeys
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.spec.tables.fields import Length

if TYPE_CHECKING:
    from calcreport.methods.joint.fasteners.dowel import Dowel


class LayoutKeys(RepeatKeys):
    stagger = number(
        Length,
        "s_t",
        "Stagger",
        "The offset of every other row, along the rows",
        usual=ranges.SPACING,
        examples=("1 in", "2 in"),
        harmless=False,
        resizing="with_layout",
    )
    lever_arm = number(
        Length,
        "z",
        "Lever arm",
        "from the pivot to the last fastener of each row, for overturning",
        usual=ranges.SPACING,
    )
    plate_per_row = flag(
        "A splice plate for each row", "Whether each row has its own, so that the wood can shrink", harmless=True
    )


class ServiceKeys(common.Service):
    fabricated = word(("dry", "wet"), "Moisture when built", harmless=harmless.unless("wet")).by_default("dry")
    temperature = common.SUSTAINED_TEMPERATURE


class Connection(LoadingKeys, common.Comparable, common.Joint):
    fastener: "Key[Dowel]"
    main = common.Joint.main.of(MemberKeys)
    side = common.Joint.side.of(MemberKeys)
    layout = common.Joint.layout.of(LayoutKeys)
    service = common.Joint.service.of(ServiceKeys)
    load = LoadingKeys.load
    factors = table(Factors, "Factors", "Adjustment factors that the engineer sets")
    exclude = table(Exclusions, "Checks excluded", "Checks set aside, each with its reason")

    @classmethod
    def of(cls, kind: "type[Dowel]") -> "type[Connection]":
        return type(cls.__name__, (cls,), {"fastener": common.Joint.fastener.of(kind)})
