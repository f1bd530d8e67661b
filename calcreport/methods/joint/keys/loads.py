"""The keys for the loads on a joint: the general load keys, the joint's components and the anchors' keys."""

from dataclasses import replace
from functools import cached_property
from typing import Any, Self

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import STATICS
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key, number
from calcreport.methods.common import group_keys, ranges
from calcreport.methods.common import keys as common
from calcreport.methods.common.anchors.keys import FactoredKeys, SeismicAnchorKeys
from calcreport.methods.common.load_names import parse_load_name
from calcreport.methods.common.loading import member_loads
from calcreport.methods.common.loading.keys import DesignKeys, LoadKeys, SeismicKeys
from calcreport.methods.common.ratings.keys import RATING
from calcreport.methods.joint.keys.directions import Directed, load_labels, refuse_unresolved, with_directions_resolved
from calcreport.methods.joint.keys.reactions import JointReactionKeys
from calcreport.spec.quantities import Quantity
from calcreport.standards.nds.duration import C_D, DurationFactor
from calcreport.standards.nds.editions import NDS
from calcreport.units import AREA, LENGTH

OPPOSITE = Formula("P = -P", "Load in the opposite sense", STATICS)


class ForceKeys(common.JointLoad):
    """The five components of a load on a joint, and their other names in a named joint."""

    lateral = common.JointLoad.lateral.unless_zero()
    withdrawal = common.JointLoad.withdrawal.unless_zero()
    transverse = group_keys.TRANSVERSE
    moment = group_keys.MOMENT
    overturning = group_keys.OVERTURNING
    vertical = common.VERTICAL_LOAD.unless_zero()
    uplift = number(
        common.SpreadLoad, "P_up_{}", "Uplift", "positive upward, on a ledger, a beam or a sill", usual=ranges.LOAD
    ).unless_zero()
    in_plane = number(
        common.SpreadLoad, "P_in_{}", "In-plane load", "along the wall, on a sill", usual=ranges.LOAD
    ).unless_zero()
    uniform = replace(
        member_loads.UNIFORM, meaning="on the plan of a roof, over its whole span, for a heel"
    ).unless_zero()

    def dotted(self, key: Key[Any]) -> str:
        """Return a key's dotted name. A component that was given by its direction goes by that name."""
        given = self.as_given(key)
        return super().dotted(self.declared()[given.name] if isinstance(given, Directed) else key)

    def read(self, key: Key[Any]) -> Any:
        given = self.as_given(key)
        if not isinstance(given, Directed):
            return super().read(key)
        typed, symbol = self.declared()[given.name].shown_in(*key.units), key.symbol.format(self.tag).rstrip("_")
        if not given.is_opposite:
            is_relabeled = key.label != COMPONENTS[key.name].label
            return super().read(typed.named(symbol, key.label if is_relabeled else ""))
        value = super().read(typed.named(f"{symbol}_{'up' if given.name == 'uplift' else 'down'}"))
        formula = OPPOSITE.named(symbol, key.label)
        reason = "A positive vertical load is downward." if key.name == "lateral" else "A positive uplift is upward."
        return value and self._work.once((formula, value), lambda: self._work.solve(formula, reason, P=value))


COMPONENTS = {
    key.name: key
    for key in (ForceKeys.lateral, ForceKeys.withdrawal, ForceKeys.transverse, ForceKeys.moment, ForceKeys.overturning)
}


class JointLoadKeys(JointReactionKeys, LoadKeys, ForceKeys, FactoredKeys):
    """One entry in a joint's list of loads."""

    ADDS_CASES = False

    @property
    def is_earthquake(self) -> bool:
        """Whether the kind, or else the duration or the name, marks this load as an earthquake."""
        if self.kind:
            return self.kind == "E"
        return self.as_given(LoadKeys.duration) == "seismic" or "E" in parse_load_name(self.title).kinds

    def require_a_force(self) -> None:
        """Refuse an entry with no force. A load with a kind may be zero, as in a schedule's column for snow."""
        typed = [force for key in COMPONENTS.values() if (force := self.as_given(key))]
        if not any(force.magnitude or self.gives(LoadKeys.kind) for force in typed):
            raise self.no_force_error()


class JointSeismicKeys(SeismicAnchorKeys, SeismicKeys):
    """A joint's seismic table."""


class RepeatKeys(common.Layout):
    every = common.EVERY


class LoadingKeys(DesignKeys):
    """The keys of a joint calc that its loads depend on."""

    IMPACT = DurationFactor(C_D.of("1.6", NDS.at("11.3.2")), "Impact; this is the maximum for a connection.")

    load = DesignKeys.load.each(JointLoadKeys)
    seismic = DesignKeys.seismic.of(JointSeismicKeys)
    layout = common.Joint.layout.of(RepeatKeys)
    tributary = common.TRIBUTARY
    rating = RATING

    def __init__(self, given: Any, *place: Any) -> None:
        super().__init__(with_directions_resolved(given), *place)

    def validate_loads(self) -> None:
        """Raise SpecError for a load that has no force, or whose direction this joint does not define."""
        refuse_unresolved(self._given)
        for load in self.load:
            load.require_a_force()

    @cached_property
    def components(self) -> dict[str, Key[Value | None]]:
        """The key of each component of a load, labeled by its direction where the joint tells it."""
        labels = load_labels(self._given)
        return {name: key.named(label=labels.get(name, "")) for name, key in COMPONENTS.items()}

    @property
    def has_tributary_area(self) -> bool:
        return self.gives(LoadingKeys.tributary) and self.as_given(LoadingKeys.tributary).dimension == AREA

    def repeated_at(self, every: float, work: Worksheet) -> Self:
        """Return the same calc on another worksheet, with its pattern at another spacing."""
        layout = self._given.layout.model_copy(update={"every": Quantity(every, LENGTH, "")})
        return type(self)(self._given.model_copy(update={"layout": layout}), work)
