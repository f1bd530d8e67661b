"""Every design strength of a group of anchors (ACI 318 17.6 and 17.7), and the one that governs each load case."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.governing import find_governing
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import shear, tension
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.bolts import BoltProperties
from calcreport.standards.aci_318.loads import AnchorLoad
from calcreport.standards.aci_318.seismic import REDUCED_STRENGTH
from calcreport.standards.aci_318.shear import Side
from calcreport.standards.limit_states import Capacity, Evaluation, Strength, evaluate, weakest

# The names of the results, which are also the ids of their checks.
STEEL_TENSION = "anchor_steel_tension"
BREAKOUT_TENSION = "anchor_breakout_tension"
PULLOUT = "anchor_pullout"
BLOWOUT = "anchor_blowout"
STEEL_SHEAR = "anchor_steel_shear"
BREAKOUT_SHEAR = "anchor_breakout_shear"
PRYOUT = "anchor_pryout"


class AnchorStrengths:
    """The limit states of a group, evaluated without printing. Where a method takes a load, None means no load."""

    def __init__(self, work: Worksheet, anchors: Anchorage, bolt: BoltProperties, loads: Sequence[AnchorLoad]) -> None:
        self._work, self._anchors, self._loads = work, anchors, loads
        self.in_tension = _tension_limit_states(work, anchors, bolt)
        self._steel_shear = evaluate(work, partial(shear.steel, anchors, bolt.A_se, bolt.f_uta))
        self._pryout = evaluate(work, partial(shear.pryout, anchors, self.in_tension[BREAKOUT_TENSION].strength))
        self._senses = sorted({load.is_reversed for load in loads if load.shear}) or [False]
        self._in_shear: dict[tuple[bool, ...], dict[str, Evaluation]] = {}

    def in_shear(self, load: AnchorLoad | None) -> dict[str, Evaluation]:
        """Return the limit states for a case's sense of shear. With no shear, every case's sense counts."""
        senses = (load.is_reversed,) if load and load.shear else tuple(self._senses)
        if senses not in self._in_shear:
            anchors = self._anchors
            sides = [partial(shear.breakout, anchors, side) for sense in senses for side in _sides(anchors, sense)]
            breakout = {BREAKOUT_SHEAR: weakest(self._work, sides)} if sides else {}
            self._in_shear[senses] = {STEEL_SHEAR: self._steel_shear, **breakout, PRYOUT: self._pryout}
        return self._in_shear[senses]

    def governing_in_tension(self, load: AnchorLoad | None) -> tuple[str, bool]:
        """Return the governing tension limit state, and whether the seismic factor applies to it."""
        strengths = {name: state.magnitude for name, state in self.in_tension.items()}
        reduced = strengths.keys() - {STEEL_TENSION} if load and load.has_seismic_tension else set()
        name = self._lowest(strengths | {name: REDUCED_STRENGTH(phiN=strengths[name]) for name in reduced})
        return name, name in reduced

    def governing_in_shear(self, load: AnchorLoad | None) -> str:
        if load and load.has_sill_exception:
            return STEEL_SHEAR
        return self._lowest({name: state.magnitude for name, state in self.in_shear(load).items()})

    def capacities(self) -> list[Capacity]:
        """List every design strength, without the seismic rules."""
        return [
            *(Capacity("tension", each.strength.formula.label, each.magnitude) for each in self.in_tension.values()),
            *(Capacity("shear", each.strength.formula.label, each.magnitude) for each in self.in_shear(None).values()),
        ]

    def publish(self, governing: AnchorLoad | None) -> dict[str, Value]:
        """Publish every strength as a result. Print those that some case relies on, and the governing ones in full."""
        work, printed, in_full = self._work, self._relied_on(), set()
        if not governing or governing.tension:
            in_full.add(self.governing_in_tension(governing)[0])
        if not governing or governing.shear:
            in_full.add(self.governing_in_shear(governing))
        if PRYOUT in in_full:  # which reuses the steps of the breakout in tension
            in_full.add(BREAKOUT_TENSION)
        strengths: dict[str, Strength] = {}
        values = {}
        for name, state in (self.in_tension | self.in_shear(governing)).items():
            if name == PRYOUT:
                strengths[name] = shear.pryout(self._anchors, strengths[BREAKOUT_TENSION], work)
            else:
                strengths[name] = state.prepare(work, name in in_full)
            sheet = work if name in printed | in_full else work.draft()
            values[name] = work.result(name, strengths[name].solve(sheet))
        return values

    def _relied_on(self) -> set[str]:
        if not self._loads:
            return {*self.in_tension, *self.in_shear(None)}
        names = set()
        for load in self._loads:
            if load.tension:
                names |= {*self.in_tension}
            if load.shear:
                names |= {STEEL_SHEAR} if load.has_sill_exception else {*self.in_shear(load)}
        return names

    def _lowest(self, strengths: Mapping[str, float]) -> str:
        found = find_governing(self._work, strengths, lambda _, name: strengths[name], lambda trial: -trial.result)
        return found.governing.candidate


def _tension_limit_states(work: Worksheet, anchors: Anchorage, bolt: BoltProperties) -> dict[str, Evaluation]:
    states = {
        STEEL_TENSION: evaluate(work, partial(tension.steel, anchors, bolt.A_se, bolt.f_uta)),
        BREAKOUT_TENSION: evaluate(work, partial(tension.breakout, anchors)),
    }
    if bolt.A_brg:
        states[PULLOUT] = evaluate(work, partial(tension.headed_pullout, anchors, bolt.A_brg))
        if sides := tension.blowout(anchors, bolt.A_brg):
            states[BLOWOUT] = weakest(work, sides)
    elif anchors.bolt.e_h:
        states[PULLOUT] = evaluate(work, partial(tension.hooked_pullout, anchors, anchors.bolt.e_h))
    return states


def _sides(anchors: Anchorage, is_reversed: bool) -> Iterator[Side]:
    """Yield each side that may break out. An oblique shear is taken in full toward each side, and parallel to it."""
    along, across, angle = anchors.along, anchors.across, anchors.shear_angle
    edges = [("the given edge", across.first), ("the other edge", across.second)]
    if angle < 90:
        yield from (Side(name, edge, across, along, is_parallel=True) for name, edge in edges if edge)
    name, edge = edges[is_reversed]
    if angle > 0 and edge:
        yield Side(name, edge, across, along, is_parallel=False)
    if not (end := along.nearer):
        return
    if along.gap and along.gap.magnitude < end.magnitude:
        # A breakout from farther away would be shared with the next pattern. At this distance the end one acts alone.
        end = along.gap
    if angle < 90:
        yield Side("the nearer end", end, along, across, is_parallel=False)
    if angle > 0:
        yield Side("the nearer end", end, along, across, is_parallel=True)
