"""Which row of the NDS's distance tables applies to each distance of a joint."""

from calcreport.engine.calculation import Value
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.standards.nds import spacing
from calcreport.standards.nds.editions import NDS
from calcreport.standards.nds.spacing import DistanceRule

AT_AN_ANGLE = "The NDS has no distances for a load at an angle to the grain. The stricter of along and across is used."
_ANY_DIRECTION = spacing.GEOMETRY.inferred(
    "In an eccentric group, each distance follows the strictest rule for any direction."
)


class DistanceRules:
    """The rules for one joint. `dowel` is None if it has no lateral load. A maker's distances replace the tables."""

    def __init__(self, joint: Joint, dowel: DowelBearing | None) -> None:
        self._joint, self._D, self._reported = joint, joint.D.magnitude, joint.fastener.reported_distance
        self.lateral = dowel is not None
        self.l = 0.0  # the lesser bearing length in wood
        if dowel:
            lengths = {joint.main: dowel.l_m.magnitude, joint.side: joint.side.count * dowel.l_s.magnitude}
            self.l = min(lengths[wood] for wood in joint.woods)

    def end(self, work: Worksheet, wood: Member) -> DistanceRule:
        if rule := self._reported("end_distance") or self._if_only_pulled():
            return rule
        if self._joint.pulls(wood):
            rule = spacing.end_in_tension(self._D, wood.is_hardwood(work))
        else:
            rule = spacing.unloaded_end(self._D, wood.loaded_along)
        return _at_an_angle_if(wood.is_oblique, self._with_withdrawal(rule))

    def spacing(self) -> DistanceRule:
        if rule := self._reported("spacing") or self._if_only_pulled():
            return rule
        if self._joint.is_eccentric:
            rule = self._in_any_direction()
            return rule._replace(full=max(spacing.diameters(4, self._D), rule.minimum, key=lambda each: each.size))
        along = [wood for wood in self._joint.woods if wood.loaded_along]
        rule = self._with_withdrawal(spacing.in_a_row(self._D, bool(along)))
        return _at_an_angle_if(bool(along) and all(wood.is_oblique for wood in along), rule)

    def row_spacing(self) -> DistanceRule:
        if rule := self._reported("row_spacing") or self._if_only_pulled():
            return rule
        if self._joint.is_eccentric:
            return self._in_any_direction()
        is_across = any(wood.loaded_across for wood in self._joint.woods)
        rule = self._with_withdrawal(spacing.between_rows(self._D, self.l, is_across))
        return _at_an_angle_if(is_across and all(wood.loaded_along for wood in self._joint.woods), rule)

    def edges(self, wood: Member, s_r: Value | None) -> tuple[DistanceRule, DistanceRule]:
        """Return the rules for the loaded edge and for the other."""
        if rule := self._reported("edge_distance") or self._if_only_pulled(is_edge=True):
            return rule, rule
        other = spacing.edge_along_the_grain(self._D, self.l, s_r if wood.loaded_along else None)
        if wood.loaded_across and not other.depends_on_length:
            other = spacing.edge_across_the_grain(self._D, is_loaded=False)
        loaded = spacing.edge_across_the_grain(self._D, is_loaded=True)
        if self._joint.is_eccentric:
            either = max(loaded, other, key=lambda rule: rule.minimum.size)._replace(source=_ANY_DIRECTION)
            return either, either
        loaded = loaded if wood.loaded_across and loaded.minimum.size > other.minimum.size else other
        return _at_an_angle_if(wood.is_oblique, loaded), _at_an_angle_if(wood.is_oblique, other)

    def _if_only_pulled(self, is_edge: bool = False) -> DistanceRule | None:
        if self.lateral:
            return None
        rule = spacing.edge_in_withdrawal(self._D) if is_edge else spacing.end_or_spacing_in_withdrawal(self._D)
        return rule._replace(source=self._joint.fastener.withdrawal_distances())

    def _in_any_direction(self) -> DistanceRule:
        rules = spacing.in_a_row(self._D, is_along=False), spacing.between_rows(self._D, self.l, is_across=True)
        minimum = max((rule.minimum for rule in rules), key=lambda each: each.size)
        return self._with_withdrawal(DistanceRule(_ANY_DIRECTION, "load in any direction", minimum))

    def _with_withdrawal(self, rule: DistanceRule) -> DistanceRule:
        """Raise a rule to the minimum for withdrawal, if some case is withdrawal alone."""
        minimum = spacing.end_or_spacing_in_withdrawal(self._D).minimum
        if rule.minimum.size >= minimum.size or not self._joint.fastener.needs_withdrawal_distances(self._joint):
            return rule
        return rule._replace(source=NDS.at("Tables 12.5.1A to E"), case=f"{rule.case}; withdrawal", minimum=minimum)


def _at_an_angle_if(is_oblique: bool, rule: DistanceRule) -> DistanceRule:
    return rule._replace(source=rule.source.inferred(AT_AN_ANGLE)) if is_oblique else rule
