"""Which row of the distance tables applies to each distance of a joint, for a load in one sense."""

from collections.abc import Iterable
from typing import NamedTuple

from calcreport.engine.sources import Rule
from calcreport.engine.worksheet import Worksheet
from calcreport.geometry.vectors import Vector, X, Y
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.layout.placing import Placing
from calcreport.methods.joint.members.assembly import ANY_DIRECTION, Sense, axes_of
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds import nail_spacing, spacing
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.spacing import DistanceRule, Required

AT_AN_ANGLE = Rule(
    "R30", "The NDS has no distances for a load at an angle to the grain. The stricter of along and across is used."
)
_ANY_DIRECTION = spacing.GEOMETRY.inferred(
    Rule("R31", "In an eccentric group, each distance follows the strictest rule for any direction.")
)


class Edge(NamedTuple):
    label: str
    rule: DistanceRule


def distance_rules(joint: Joint, dowel: DowelBearing | None, sense: Sense) -> "DistanceRules":
    return (DistanceRules if joint.fastener.has_binding_distances else AdvisedRules)(joint, dowel, sense)


def strictest(rules: Iterable[DistanceRule]) -> DistanceRule:
    """Return the rule with the largest minimum, with the largest distance that any needs for the full value."""
    rules = list(rules)
    rule, full = max(rules, key=lambda each: each.minimum.size), max((each.for_full_value for each in rules), key=_size)
    return rule._replace(full=full) if full.size > rule.for_full_value.size else rule


def _size(required: Required) -> float:
    return required.size


class DistanceRules:
    """The NDS's rules. `dowel` is None if the joint has no lateral load. A maker's distances replace the tables."""

    def __init__(self, joint: Joint, dowel: DowelBearing | None, sense: Sense) -> None:
        self._joint, self._D, self._reported = joint, joint.D.magnitude, joint.fastener.reported_distance
        self.lateral, self.sense = dowel is not None, sense
        self.l = 0.0  # the lesser bearing length in wood
        if dowel:
            lengths = {
                member.table: member.t_all.magnitude if member.t_all else member.count * length.magnitude
                for member, length in ((joint.main, dowel.l_m), (joint.side, dowel.l_s))
            }
            self.l = min(lengths[wood.table] for wood in joint.woods)

    def end(self, work: Worksheet, wood: Member) -> DistanceRule:
        if rule := self._reported("end_distance") or self._if_only_pulled():
            return rule
        if (bearing := self._joint.bearing(wood, self.sense)).end:
            rule = spacing.end_in_tension(self._D, wood.is_hardwood(work))
        else:
            rule = spacing.unloaded_end(self._D, bearing.is_along)
        return _at_an_angle_if(wood.is_oblique, self._with_withdrawal(rule))

    def spacing(self, axis: Vector) -> DistanceRule:
        """Return the rule for the spacing along an axis: in a row for a load along it, and between rows otherwise."""
        rules = [self.in_a_row(axis) if load == axis else self._between_rows(load) for load in axes_of(self.sense)]
        if self.sense != ANY_DIRECTION or self._reported(self.names(axis)[0]):
            return strictest(rules)
        rule = strictest([*rules, spacing.between_rows(self._D, self.l, is_across=True)])
        return rule._replace(source=_ANY_DIRECTION, case="load in any direction")

    def names(self, axis: Vector) -> list[str]:
        """Return what the spacing along an axis is to the load, by the names of the layout's keys."""
        return ["spacing" if load == axis else "row_spacing" for load in axes_of(self.sense)]

    def edges(self, wood: Member, placing: Placing) -> tuple[Edge, Edge]:
        """Return the rules for the edge that `edge_distance` names, and for the other."""
        bearing = self._joint.bearing(wood, self.sense)
        near, far = self.lateral and bearing.edge, self.lateral and bearing.other_edge
        labels = {
            (True, True): ("Loaded edge", "Other loaded edge"),
            (True, False): ("Loaded edge", "Unloaded edge"),
            (False, True): ("Unloaded edge", "Loaded edge"),
            (False, False): ("Edge distance", "Other edge"),
        }[near, far]
        return Edge(labels[0], self.edge(wood, placing, near)), Edge(labels[1], self.edge(wood, placing, far))

    def edge(self, wood: Member, placing: Placing, is_loaded: bool) -> DistanceRule:
        if rule := self._reported("edge_distance") or self._if_only_pulled(is_edge=True):
            return rule
        joint, loads = self._joint, axes_of(self.sense)
        rows_apart = [placing.spacing(Y if load == X else X) for load in loads if joint.runs_along(wood, load)]
        s_r = max(filter(None, rows_apart), key=lambda each: each.magnitude, default=None)
        rule = spacing.edge_along_the_grain(self._D, self.l, s_r)
        if any(joint.runs_across(wood, load) for load in loads) and not rule.depends_on_length:
            rule = spacing.edge_across_the_grain(self._D, is_loaded=False)
        if is_loaded:
            rule = strictest([rule, spacing.edge_across_the_grain(self._D, is_loaded=True)])
        if self.sense == ANY_DIRECTION:
            return rule._replace(source=_ANY_DIRECTION)
        return _at_an_angle_if(wood.is_oblique, rule)

    def in_a_row(self, load: Vector) -> DistanceRule:
        if rule := self._reported("spacing") or self._if_only_pulled():
            return rule
        along = [wood for wood in self._joint.woods if self._joint.runs_along(wood, load)]
        rule = self._with_withdrawal(spacing.in_a_row(self._D, bool(along)))
        return _at_an_angle_if(bool(along) and all(wood.is_oblique for wood in along), rule)

    def _between_rows(self, load: Vector) -> DistanceRule:
        if rule := self._reported("row_spacing") or self._if_only_pulled():
            return rule
        across = [wood for wood in self._joint.woods if self._joint.runs_across(wood, load)]
        rule = self._with_withdrawal(spacing.between_rows(self._D, self.l, bool(across)))
        return _at_an_angle_if(bool(across) and all(wood.is_oblique for wood in across), rule)

    def _if_only_pulled(self, is_edge: bool = False) -> DistanceRule | None:
        if self.lateral:
            return None
        rule = spacing.edge_in_withdrawal(self._D) if is_edge else spacing.end_or_spacing_in_withdrawal(self._D)
        return rule._replace(source=self._joint.fastener.withdrawal_distances())

    def _with_withdrawal(self, rule: DistanceRule) -> DistanceRule:
        """Raise a rule to the minimum for withdrawal, if some case is withdrawal alone."""
        minimum = spacing.end_or_spacing_in_withdrawal(self._D).minimum
        if rule.minimum.size >= minimum.size or not self._joint.fastener.needs_withdrawal_distances(self._joint):
            return rule
        return rule._replace(source=NDS.at("Tables 12.5.1A to E"), case=f"{rule.case}; withdrawal", minimum=minimum)


class AdvisedRules(DistanceRules):
    """The distances that the NDS Commentary advises for nails and screws under 1/4 in."""

    def end(self, work: Worksheet, wood: Member) -> DistanceRule:
        return self._advised("end in tension" if self.lateral and self._joint.bearing(wood, self.sense).end else "end")

    def spacing(self, axis: Vector) -> DistanceRule:
        joint = self._joint
        in_a_row = self._advised("along" if any(joint.runs_along(wood, axis) for wood in joint.woods) else "across")
        rows = self._advised("staggered rows" if joint.stagger and axis == Y else "rows")
        return strictest(in_a_row if load == axis else rows for load in axes_of(self.sense))

    def edge(self, wood: Member, placing: Placing, is_loaded: bool) -> DistanceRule:
        return self._advised("edge")

    def _advised(self, distance: nail_spacing.Distance) -> DistanceRule:
        joint = self._joint
        return nail_spacing.advised(distance, self._D, joint.side.material == "steel", joint.fastener.has_bored_holes)


def _at_an_angle_if(is_oblique: bool, rule: DistanceRule) -> DistanceRule:
    return rule._replace(source=rule.source.inferred(AT_AN_ANGLE)) if is_oblique else rule
