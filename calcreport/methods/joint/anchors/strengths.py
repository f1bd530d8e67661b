"""The design strengths of the anchors, and which of them each factored case meets."""

from collections.abc import Iterator, Sequence
from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.common.joint_capacity import Bound
from calcreport.methods.joint.anchors.layout import Embedded
from calcreport.methods.joint.anchors.loads import AnchorLoad
from calcreport.standards.aci_318 import limits, shear, tension
from calcreport.standards.aci_318.shear import Side
from calcreport.standards.limit_states import Weighed, weakest, weigh

STEEL_IN_TENSION, CONE, STEEL_IN_SHEAR = "anchor_steel_tension", "anchor_breakout_tension", "anchor_steel_shear"
BREAKOUT, PRYOUT = "anchor_breakout_shear", "anchor_pryout"


class AnchorStrengths:
    def __init__(self, work: Worksheet, embedded: Embedded, loads: Sequence[AnchorLoad]) -> None:
        anchors, A_brg = embedded.anchors, embedded.A_brg
        steel = anchors, embedded.A_se, embedded.f_uta
        self._anchors, self._loads = anchors, loads
        self._tension = {
            STEEL_IN_TENSION: weigh(work, partial(tension.steel, *steel)),
            CONE: weigh(work, partial(tension.breakout, anchors)),
        }
        if A_brg:
            self._tension["anchor_pullout"] = weigh(work, partial(tension.headed_pullout, anchors, A_brg))
            if sides := tension.blowout(anchors, A_brg):
                self._tension["anchor_blowout"] = weakest(work, sides)
        elif embedded.e_h:
            self._tension["anchor_pullout"] = weigh(work, partial(tension.hooked_pullout, anchors, embedded.e_h))
        self._shear = {
            STEEL_IN_SHEAR: weigh(work, partial(shear.steel, *steel)),
            PRYOUT: weigh(work, partial(shear.pryout, anchors, self._tension[CONE].strength)),
        }
        self._breakouts = {
            is_reversed: weakest(
                work, (partial(shear.breakout, anchors, side) for side in _sides(embedded, is_reversed))
            )
            for is_reversed in {load.is_reversed for load in loads if load.shear} or {False}
        }
        self._formulas: dict[str, Formula] = {}

    def _in_shear(self, load: AnchorLoad | None) -> dict[str, Weighed]:
        breakout = self._breakouts.get(load.is_reversed) if load and load.shear else None
        breakout = breakout or min(self._breakouts.values(), key=lambda each: each.magnitude)
        return {STEEL_IN_SHEAR: self._shear[STEEL_IN_SHEAR], BREAKOUT: breakout, PRYOUT: self._shear[PRYOUT]}

    def _left_in_tension(self, name: str, load: AnchorLoad | None) -> float:
        strength = self._tension[name].magnitude
        is_reduced = load and load.is_seismic_tension and name != STEEL_IN_TENSION
        return limits.IN_AN_EARTHQUAKE(phiN=strength) if is_reduced else strength

    def weakest_in_tension(self, load: AnchorLoad | None) -> tuple[str, bool]:
        """With whether an earthquake reduces it."""
        name = min(self._tension, key=lambda name: self._left_in_tension(name, load))
        return name, self._left_in_tension(name, load) < self._tension[name].magnitude

    def weakest_in_shear(self, load: AnchorLoad | None) -> str:
        states = self._in_shear(load)
        return STEEL_IN_SHEAR if load and load.is_excepted else min(states, key=lambda name: states[name].magnitude)

    def ratios(self, load: AnchorLoad) -> tuple[float, float]:
        in_tension = self._left_in_tension(self.weakest_in_tension(load)[0], load)
        return load.tension / in_tension, load.shear / self._in_shear(load)[self.weakest_in_shear(load)].magnitude

    def utilization(self, load: AnchorLoad) -> float:
        return limits.utilization(*self.ratios(load))

    def formula(self, name: str) -> Formula:
        return self._formulas[name]

    def bounds(self) -> list[Bound]:
        """For a joint with no load."""
        kinds = {"withdrawal": self._tension, "lateral": self._in_shear(None)}
        return [
            Bound(kind, each.strength.formula.label, each.magnitude) for kind in kinds for each in kinds[kind].values()
        ]

    def write(self, work: Worksheet, governing: AnchorLoad | None) -> dict[str, Value]:
        """Publishes every strength. Those that no case meets stay off the sheet."""
        loads, values = self._loads, {}
        in_full = {self.weakest_in_tension(governing)[0]} if not governing or governing.tension else set()
        in_full |= {self.weakest_in_shear(governing)} if not governing or governing.shear else set()
        shown = {*self._tension} if not loads or any(load.tension for load in loads) else set()
        shown |= {STEEL_IN_SHEAR} if not loads or any(load.shear for load in loads) else set()
        shown |= (
            {BREAKOUT, PRYOUT} if not loads or any(load.shear and not load.is_excepted for load in loads) else set()
        )
        if PRYOUT in in_full:
            in_full, shown = in_full | {CONE}, shown | {CONE}
        cone = self._tension[CONE].strength
        for name, weighed in (self._tension | self._in_shear(governing)).items():
            strength = (
                shear.pryout(self._anchors, cone, work) if name == PRYOUT else weighed.worked(work, name in in_full)
            )
            cone = strength if name == CONE else cone
            self._formulas[name] = strength.formula
            values[name] = work.result(name, strength.solve(work if name in shown else work.draft()))
        return values


def _sides(embedded: Embedded, is_reversed: bool) -> Iterator[Side]:
    """Toward the side that the shear faces, and parallel to those beside it. At an angle, all of it goes each way."""
    along, across = embedded.anchors.along, embedded.anchors.across
    edges = {"the edge at edge_distance": across.first, "the other edge": across.second}
    if embedded.angle < 90:
        yield from (Side(name, edge, across, along, True) for name, edge in edges.items() if edge)
    if embedded.angle > 0:
        name, edge = list(edges.items())[is_reversed]
        assert edge
        yield Side(name, edge, across, along, False)
    if end := embedded.end_that_counts:
        ways = [False] * (embedded.angle < 90) + [True] * (embedded.angle > 0)
        yield from (Side("the nearer end", end, along, across, is_parallel) for is_parallel in ways)
