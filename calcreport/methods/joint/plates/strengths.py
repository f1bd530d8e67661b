"""A plate's limit states by the code, or the two codes, that cover it."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.standards import aisi_s100 as aisi
from calcreport.standards.aisc_360 import plates as aisc
from calcreport.standards.limit_states import LimitState
from calcreport.standards.steel_plate import Plate


class Codes(NamedTuple):
    """A thin hot-rolled bar is both, and takes the lesser strength."""

    is_hot_rolled: bool  # by AISC 360
    is_sheet: bool  # by AISI S100


@dataclass(frozen=True)
class PlateRules:
    plate: Plate
    codes: Codes
    d_n: Value  # what a hole takes from a net area by AISC

    def _either(self, by_aisc: list[LimitState], by_aisi: list[LimitState]) -> list[LimitState]:
        return by_aisc * self.codes.is_hot_rolled + by_aisi * self.codes.is_sheet

    def gross_yield(self) -> list[LimitState]:
        return self._either([partial(aisc.gross_yield, self.plate)], [partial(aisi.gross_yield, self.plate)])

    def rupture(self) -> list[LimitState]:
        return self._either(aisc.net_rupture(self.plate, self.d_n), [partial(aisi.net_section, self.plate)])

    def block_shear(self) -> list[LimitState]:
        return self._either(
            [*aisc.block_shear(self.plate, self.d_n).values()], [*aisi.block_shear(self.plate).values()]
        )

    def bearing(self) -> list[LimitState]:
        return self._either([partial(aisc.bearing, self.plate)], aisi.bearing(self.plate))

    def tear_out(self, edge: Value | None, spacing: Value | None) -> list[LimitState]:
        ahead = self.plate, edge, spacing
        return self._either([partial(aisc.tear_out, *ahead)], [partial(aisi.shear_rupture, *ahead)])

    def compression(self, work: Worksheet, K: Value | None, L: Value) -> list[LimitState]:
        return [partial(aisc.compression, self.plate, K or work.constant(aisc.LENGTH_FACTOR), L)]

    def shear_yield(self, l: Value) -> list[LimitState]:
        return [partial(aisc.shear_yield, self.plate, l)]

    def shear_rupture(self, l: Value, holes: Value) -> list[LimitState]:
        return [partial(aisc.shear_rupture, self.plate, l, holes, self.d_n)]
