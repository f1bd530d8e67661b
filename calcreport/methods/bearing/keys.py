"""The keys of an NDS bearing calc."""

from typing import Annotated

from calcreport.engine.reactions import Reaction
from calcreport.keys.declaring import number
from calcreport.methods.common import keys as common
from calcreport.methods.common.loading.keys import DesignKeys, LoadKeys
from calcreport.methods.common.loading.reactions import Delivery, ReactionKeys
from calcreport.methods.common.lumber.member_keys import LumberDesignKeys, LumberKeys, PieceKeys
from calcreport.spec.document import Table
from calcreport.spec.quantities import Quantity
from calcreport.spec.tables.fields import Measured, Range
from calcreport.standards.nds.duration import C_D, DurationFactor
from calcreport.standards.nds.editions import NDS
from calcreport.units import AREA


class BearingForceKeys(common.LoadCase):
    lateral = common.JointLoad.lateral.unless_zero()


class BearingLoadKeys(LoadKeys, ReactionKeys, BearingForceKeys):
    """One entry in a bearing calc's list of loads."""

    ADDS_CASES = False

    @classmethod
    def delivery(cls, calc: Table, entry: Table, key: str, reaction: Reaction) -> Delivery:
        return Delivery("lateral", holds_down=False)


class BearingKeys(common.Bearing, LumberDesignKeys):
    IMPACT = DurationFactor(C_D.of("1.6", NDS.at("11.3.2")), "Impact; limited as for a connection.")

    member = LumberDesignKeys.member.taking(
        PieceKeys, LumberKeys.incised, LumberKeys.compression_strength, LumberKeys.perpendicular_strength
    )
    parallel = common.VALUE_ALONG_THE_GRAIN.named("F_c", "Design value along the grain")  # type: ignore[assignment]
    perpendicular = common.Bearing.perpendicular.named("F_cp", "Design value across the grain")
    area = number(
        Annotated[Quantity, Measured(AREA)],
        "A_b",
        "Bearing area",
        "The net area in contact, square to the load, which turns a design stress into a load",
        usual=(Range(AREA, (0.5, 2000)),),
        examples=("5.25 in^2",),
        harmless=False,
    )
    load = DesignKeys.load.each(BearingLoadKeys)
