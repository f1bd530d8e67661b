"""The keys of a piece of hardware."""

from typing import Any

from calcreport.engine.reactions import Reaction
from calcreport.keys.declaring import Key, number, word
from calcreport.methods.common import keys as common
from calcreport.methods.common import ranges
from calcreport.methods.common.loading.keys import DesignKeys, LoadKeys, SeismicKeys
from calcreport.methods.common.loading.reactions import Delivery, FastenedReactionKeys
from calcreport.methods.common.ratings.keys import RATING, HardwareRatingKeys
from calcreport.spec.document import Table
from calcreport.spec.tables.fields import Line
from calcreport.standards.nds.duration import C_D, DurationFactor
from calcreport.standards.nds.editions import NDS
from calcreport.units import FORCE


class HardwareLoadKeys(FastenedReactionKeys, LoadKeys):
    """One entry in the list of loads. An uplift is a vertical load that goes by its own name."""

    vertical = number(
        common.SpreadLoad, "P_{}", "Vertical load", "on one part, positive downward", usual=ranges.LOAD
    ).unless_zero(FORCE)
    uplift = number(
        common.SpreadLoad, "P_up_{}", "Uplift", "on one part, positive upward", usual=ranges.LOAD
    ).unless_zero(FORCE)
    lateral = common.JointLoad.lateral
    withdrawal = common.JointLoad.withdrawal

    @classmethod
    def delivery(cls, calc: Table, entry: Table, key: str, reaction: Reaction) -> Delivery:
        return cls.delivery_as(entry, key, reaction) if "as" in entry else Delivery("vertical")

    def as_typed_key(self, key: Key[Any]) -> Key[Any]:
        """Return the key that a component was given by."""
        is_uplift = key.name == "vertical" and super().as_given(HardwareLoadKeys.uplift) is not None
        return HardwareLoadKeys.uplift if is_uplift and super().as_given(key) is None else key

    def as_given(self, key: Key[Any]) -> Any:
        return super().as_given(self.as_typed_key(key))

    def dotted(self, key: Key[Any]) -> str:
        return super().dotted(self.as_typed_key(key))

    def typed(self, key: Key[Any]) -> str:
        return super().typed(self.as_typed_key(key))


class HardwareKeys(DesignKeys):
    IMPACT = DurationFactor(C_D.of("1.6", NDS.at("11.3.2")), "Impact; this is the maximum for a connection.")

    product = word(Line, "Product", "A piece of hardware's name under `products` in the firm's file")
    rating = RATING.of(HardwareRatingKeys)
    service = common.Joint.service
    seismic = DesignKeys.seismic.taking(
        SeismicKeys.category, SeismicKeys.overstrength, SeismicKeys.sds, SeismicKeys.redundancy
    )
    load = DesignKeys.load.each(HardwareLoadKeys)
