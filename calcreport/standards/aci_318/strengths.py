"""Every design strength of a group of anchors (ACI 318 17.6 and 17.7), and the one that governs each load case."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from calcreport.engine.calculation import Value
from calcreport.engine.governing import find_governing
from calcreport.engine.meaning import CAPACITY
from calcreport.engine.worksheet import Worksheet
from calcreport.standards.aci_318 import bond, shear, tension
from calcreport.standards.aci_318.anchorage import Anchorage
from calcreport.standards.aci_318.bolts import BoltProperties
from calcreport.standards.aci_318.layout import WHOLE_OVER_SHARE
from calcreport.standards.aci_318.loads import AnchorLoad
from calcreport.standards.aci_318.products import Product, pullout_name, shear_name
from calcreport.standards.aci_318.seismic import REDUCED_STRENGTH
from calcreport.standards.aci_318.shear import Shear
from calcreport.standards.limit_states import Capacity, Evaluation, LimitState, Strength, weakest

# The names of the results, which are also the ids of their checks.
STEEL_TENSION = "anchor_steel_tension"
BREAKOUT_TENSION = "anchor_breakout_tension"
PULLOUT = "anchor_pullout"
BOND = "anchor_bond"
BLOWOUT = "anchor_blowout"
STEEL_SHEAR = "anchor_steel_shear"
BREAKOUT_SHEAR = "anchor_breakout_shear"
PRYOUT = "anchor_pryout"
IN_TENSION = (STEEL_TENSION, BREAKOUT_TENSION, PULLOUT, BOND, BLOWOUT)
IN_SHEAR = (STEEL_SHEAR, BREAKOUT_SHEAR, PRYOUT)


class AnchorStrengths:
    """The limit states of a group, evaluated without printing. Where a method takes a load, None means no load."""

    def __init__(
        self, work: Worksheet, anchors: Anchorage, bolt: BoltProperties | Product, loads: Sequence[AnchorLoad]
    ) -> None:
        self._work, self.anchors, self._bolt, self._loads = work, anchors, bolt, loads
        self._in_tension: dict[tuple[tuple[float, ...], bool], dict[str, Evaluation]] = {}
        self._in_shear: dict[tuple[Shear, bool], dict[str, Evaluation]] = {}

    def in_tension(self, load: AnchorLoad | None) -> dict[str, Evaluation]:
        """Return the limit states as a case shares its tension. If it has none, return the weakest of any case."""
        loads = [load] if load and load.is_pulled else [each for each in self._loads if each.is_pulled]
        ways = [(self._shares(each), self._is_seismic(each)) for each in loads]
        ways = ways or [(tension.equal_shares(self.anchors), self._is_seismic(load))]
        for way in ways:
            if way not in self._in_tension:
                self._in_tension[way] = self._weakest(_tension_limit_states(self.anchors, self._bolt, *way))
        return _lowest_of_each(self._in_tension[way] for way in ways)

    def in_shear(self, load: AnchorLoad | None) -> dict[str, Evaluation]:
        """Return the limit states where a case's shear acts. If it has none, return the weakest of any case."""
        loads = [load] if load and load.shear else [each for each in self._loads if each.shear]
        ways = [(each.line_of_action, self._is_seismic(each)) for each in loads] or [(Shear(), self._is_seismic(load))]
        for way in ways:
            if way not in self._in_shear:
                self._in_shear[way] = self._weakest(_shear_limit_states(self.anchors, self._bolt, *way))
        return _lowest_of_each(self._in_shear[way] for way in ways)

    def _is_seismic(self, load: AnchorLoad | None) -> bool:
        return bool(self.anchors.product and load and load.has_seismic_values)

    def _shares(self, load: AnchorLoad) -> tuple[float, ...]:
        if not load.M_o.total:
            return tension.equal_shares(self.anchors)
        pulls = load.pulls(self.anchors.layout)
        total = sum(pulls)
        return tuple(pull / total for pull in pulls)

    def _weakest(self, states: Mapping[str, Sequence[LimitState]]) -> dict[str, Evaluation]:
        return {name: weakest(self._work, each) for name, each in states.items() if each}

    def governing_in_tension(self, load: AnchorLoad | None) -> tuple[str, bool]:
        """Return the governing tension limit state, and whether the seismic factor applies to it."""
        strengths = {name: state.magnitude for name, state in self.in_tension(load).items()}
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
            *(
                Capacity("tension", each.strength.formula.label, each.magnitude)
                for each in self.in_tension(None).values()
            ),
            *(Capacity("shear", each.strength.formula.label, each.magnitude) for each in self.in_shear(None).values()),
        ]

    def publish(self, governing: AnchorLoad | None) -> dict[str, Value]:
        """Publish every strength as a result. Print those that some case relies on, and the governing ones in full."""
        work, printed, in_full = self._work, self._relied_on(), set()
        if not governing or governing.is_pulled:
            in_full.add(self.governing_in_tension(governing)[0])
        if not governing or governing.shear:
            in_full.add(self.governing_in_shear(governing))
        values = {}
        for name, state in (self.in_tension(governing) | self.in_shear(governing)).items():
            sheet = work if name in printed | in_full else work.draft()
            strength = state.prepare(work, in_full=True) if name in in_full else self._in_brief(sheet, state)
            values[name] = work.result(name, strength.solve(sheet), CAPACITY._replace(design="LRFD"))
        return values

    def _in_brief(self, work: Worksheet, state: Evaluation) -> Strength:
        """Return the last step of a strength that does not govern, after deriving its basic strength in tension."""
        basics = state.strength.basics
        arguments = {**state.strength.arguments, **(basics(work) if basics else {})}
        labels = dict(state.labels)
        if (n := arguments.get("n")) and n.symbol.startswith("n_") and not arguments.get("n_r"):
            labels[n.symbol] = WHOLE_OVER_SHARE
        brief = state._replace(strength=state.strength._replace(arguments=arguments), labels=labels)
        return brief.prepare(work, in_full=False)

    def _relied_on(self) -> set[str]:
        if not self._loads:
            return {*self.in_tension(None), *self.in_shear(None)}
        names = set()
        for load in self._loads:
            if load.is_pulled:
                names |= {*self.in_tension(load)}
            if load.shear:
                names |= {STEEL_SHEAR} if load.has_sill_exception else {*self.in_shear(load)}
        return names

    def _lowest(self, strengths: Mapping[str, float]) -> str:
        found = find_governing(self._work, strengths, lambda _, name: strengths[name], lambda trial: -trial.result)
        return found.governing.candidate


def _lowest_of_each(found: Iterable[Mapping[str, Evaluation]]) -> dict[str, Evaluation]:
    lowest: dict[str, Evaluation] = {}
    for states in found:
        lowest |= {
            id: state for id, state in states.items() if id not in lowest or state.magnitude < lowest[id].magnitude
        }
    return lowest


def _tension_limit_states(
    anchors: Anchorage, bolt: BoltProperties | Product, shares: tension.Shares, is_seismic: bool
) -> dict[str, list[LimitState]]:
    if isinstance(bolt, Product):
        has_steel, N_p = "nominal_tension" in bolt.values, bolt.values.get(pullout_name(anchors.is_cracked, is_seismic))
        pullout = [partial(tension.reported_pullout, anchors, shares, bolt, N_p)] if N_p else []
        return {
            STEEL_TENSION: [partial(tension.reported_steel, anchors, shares, bolt)] if has_steel else [],
            BREAKOUT_TENSION: list(tension.breakout(anchors, shares)),
            BOND: list(bond.bond(anchors, bolt, shares, is_seismic)) if bolt.is_adhesive else [],
            PULLOUT: [] if bolt.is_adhesive else [*pullout],
        }
    states: dict[str, list[LimitState]] = {
        STEEL_TENSION: [partial(tension.steel, anchors, shares, bolt.A_se, bolt.f_uta)],
        BREAKOUT_TENSION: list(tension.breakout(anchors, shares)),
    }
    if bolt.A_brg:
        states[PULLOUT] = [partial(tension.headed_pullout, anchors, shares, bolt.A_brg)]
        states[BLOWOUT] = list(tension.blowout(anchors, shares, bolt.A_brg))
    elif anchors.bolt.e_h:
        states[PULLOUT] = [partial(tension.hooked_pullout, anchors, shares, anchors.bolt.e_h)]
    return states


def _shear_limit_states(
    anchors: Anchorage, bolt: BoltProperties | Product, line: Shear, is_seismic: bool
) -> dict[str, list[LimitState]]:
    steel: list[LimitState] = []
    pryout = list(shear.pryout(anchors, line))
    if isinstance(bolt, BoltProperties):
        steel.append(partial(shear.steel, anchors, line, bolt.A_se, bolt.f_uta))
    else:
        if V_sa := bolt.values.get(shear_name(is_seismic)):
            steel.append(partial(shear.reported_steel, anchors, line, bolt, V_sa))
        if bolt.is_adhesive:
            pryout += shear.pryout_by_bond(anchors, line, bolt, is_seismic)
    return {STEEL_SHEAR: steel, BREAKOUT_SHEAR: list(shear.breakout(anchors, line)), PRYOUT: pryout}
