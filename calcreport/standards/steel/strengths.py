"""A plate's limit states under AISC 360 (F11, J3 and J4), AISI S100 (D2, J3 and J6), or both where both apply."""

from dataclasses import dataclass
from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aisc_360 import plates as aisc
from calcreport.standards.aisc_360.flexure import edgewise
from calcreport.standards.aisi_s100 import plates as aisi
from calcreport.standards.limit_states import LimitState
from calcreport.standards.steel.materials import Codes
from calcreport.standards.steel_plate import Plate


@dataclass(frozen=True)
class PlateStrengths:
    """Each method returns the limit states of one failure mode. The weakest of them is the mode's strength."""

    plate: Plate
    codes: Codes
    d_n: Value  # the width that AISC deducts for a hole

    def _applicable(self, by_aisc: list[LimitState], by_aisi: list[LimitState]) -> list[LimitState]:
        return by_aisc * self.codes.is_hot_rolled + by_aisi * self.codes.is_sheet

    def gross_yield(self) -> list[LimitState]:
        return self._applicable([partial(aisc.gross_yield, self.plate)], [partial(aisi.gross_yield, self.plate)])

    def rupture(self) -> list[LimitState]:
        return self._applicable(aisc.net_rupture(self.plate, self.d_n), [partial(aisi.net_section, self.plate)])

    def block_shear(self) -> list[LimitState]:
        return self._applicable(
            [*aisc.block_shear(self.plate, self.d_n).values()], [*aisi.block_shear(self.plate).values()]
        )

    def bearing(self) -> list[LimitState]:
        return self._applicable([partial(aisc.bearing, self.plate)], aisi.bearing(self.plate))

    def tear_out(self, edge: Value | None, spacing: Value | None) -> list[LimitState]:
        ahead = self.plate, edge, spacing
        return self._applicable([partial(aisc.tear_out, *ahead)], [partial(aisi.shear_rupture, *ahead)])

    def compression(self, work: Worksheet, K: Value | None, L: Value) -> list[LimitState]:
        return [partial(aisc.compression, self.plate, K or work.constant(aisc.LENGTH_FACTOR), L)]

    def compression_yield(self) -> list[LimitState]:
        return [partial(aisc.compression_yield, self.plate)]

    def shear_yield(self, l: Value) -> list[LimitState]:
        return [partial(aisc.shear_yield, self.plate, l)]

    def shear_rupture(self, l: Value, holes: Value) -> list[LimitState]:
        return [partial(aisc.shear_rupture, self.plate, l, holes, self.d_n)]

    def edgewise(self, l: Value, arm: Value) -> list[LimitState]:
        return [partial(edgewise, self.plate, l, arm)]
