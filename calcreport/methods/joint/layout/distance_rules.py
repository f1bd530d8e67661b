"""What Tables 12.5.1A to E require of each distance."""

from typing import NamedTuple

from calcreport.engine.calculation import Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import Source
from calcreport.engine.worksheet import Worksheet
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.standards.nds.editions import NDS
from calcreport.units import at_least, at_most

_END, _SPACING, _EDGE, _ROWS, WITHDRAWAL_DISTANCES = (NDS.at(f"Table 12.5.1{letter}") for letter in "ABCDE")
AT_AN_ANGLE = (
    "The NDS has no distances for a load at an angle to the grain. Each takes the stricter of along and across it."
)
PULLED_BOLTS = "The NDS has no distances for bolts that are only pulled. They take those for lag screws in withdrawal."
_ANY_WAY = NDS.at("12.5.1").inferred("In an eccentric group, each distance takes the strictest rule for any direction.")
DIAMETERS = Formula("x = k*D", "A distance in diameters", NDS.at("12.5.1"))
ROWS_ACROSS = Formula("s_r = (5*l + 10*D)/8", "Row spacing across the grain", _ROWS)
SLENDER_EDGE = Formula("e = s_r/2", "Edge distance of a slender fastener", _EDGE)


class Required(NamedTuple):
    """A distance as its table words it, and its size."""

    text: str
    size: float


class DistanceRule(NamedTuple):
    source: Source
    case: str
    minimum: Required
    full: Required | None = None  # for a geometry factor of 1, where that is more than the minimum

    @property
    def for_full_value(self) -> Required:
        return self.full or self.minimum


class DistanceRules:
    """Those for one joint. With no dowel, it has no lateral load."""

    def __init__(self, joint: Joint, dowel: DowelBearing | None) -> None:
        self._joint, self._D = joint, joint.D.magnitude
        self.lateral = dowel is not None
        self._pulled_only = joint.fastener.HAS_POINT and any(
            not (case.lateral or case.moment or case.transverse) for case in joint.cases.stated
        )
        self._pulled = WITHDRAWAL_DISTANCES if joint.fastener.HAS_POINT else WITHDRAWAL_DISTANCES.inferred(PULLED_BOLTS)
        self.l = 0.0  # the lesser bearing length in wood
        if dowel:
            lengths = {joint.main: dowel.l_m.magnitude, joint.side: joint.side.count * dowel.l_s.magnitude}
            self.l = min(lengths[wood] for wood in joint.woods)

    def end(self, work: Worksheet, wood: Member) -> DistanceRule:
        if not self.lateral:
            return self._rule(self._pulled, "withdrawal", 4)
        if not self._joint.pulls(wood):
            rule = self._rule(_END, "compression" if wood.loaded_along else "across the grain", 2, 4)
        elif wood.is_hardwood(work):
            rule = self._rule(_END, "tension, hardwood", 2.5, 5)
        else:
            rule = self._rule(_END, "tension, softwood", 3.5, 7)
        return _ours_if(wood.is_oblique, self._with_withdrawal(rule))

    def spacing(self) -> DistanceRule:
        if not self.lateral:
            return self._rule(self._pulled, "withdrawal", 4)
        if self._joint.is_eccentric:
            return self._either_way()._replace(
                full=max(self._diameters(4), self._either_way().minimum, key=lambda each: each.size)
            )
        if along := [wood for wood in self._joint.woods if wood.loaded_along]:
            rule = self._with_withdrawal(self._rule(_SPACING, "along the grain", 3, 4))
            return _ours_if(all(wood.is_oblique for wood in along), rule)
        return self._with_withdrawal(self._rule(_SPACING, "across the grain", 3))

    def row_spacing(self) -> DistanceRule:
        if not self.lateral:
            return self._rule(self._pulled, "withdrawal", 4)
        if self._joint.is_eccentric:
            return self._either_way()
        if not any(wood.loaded_across for wood in self._joint.woods):
            return self._with_withdrawal(self._rule(_ROWS, "along the grain", 1.5))
        rule = self._with_withdrawal(self._rows_across())
        return _ours_if(all(wood.loaded_along for wood in self._joint.woods), rule)

    def _either_way(self) -> DistanceRule:
        minimum = max(self._diameters(3), self._rows_across().minimum, key=lambda each: each.size)
        return self._with_withdrawal(DistanceRule(_ANY_WAY, "load in any direction", minimum))

    def _rows_across(self) -> DistanceRule:
        ratio = self.l / self._D
        if at_most(ratio, 2):
            minimum = self._diameters(2.5)
        elif at_least(ratio, 6):
            minimum = self._diameters(5)
        else:
            minimum = Required("(5ℓ + 10D)/8", ROWS_ACROSS(l=self.l, D=self._D))
        return DistanceRule(_ROWS, f"across, ℓ/D = {ratio:.3g}", minimum)

    def edges(self, wood: Member, s_r: Value | None) -> tuple[DistanceRule, DistanceRule]:
        """For the loaded edge, and for the other."""
        if not self.lateral:
            either = self._rule(self._pulled, "withdrawal", 1.5)
            return either, either
        other = self._rule(_EDGE, "across the grain" if wood.loaded_across else "along the grain", 1.5)
        ratio = self.l / self._D
        if wood.loaded_along and s_r and not at_most(ratio, 6) and (half := SLENDER_EDGE(s_r=s_r)) > other.minimum.size:
            other = DistanceRule(_EDGE, f"along, ℓ/D = {ratio:.3g}", Required("half the row spacing", half))
        loaded = self._rule(_EDGE, "across the grain", 4)
        if self._joint.is_eccentric:
            either = max(loaded, other, key=lambda rule: rule.minimum.size)._replace(source=_ANY_WAY)
            return either, either
        loaded = loaded if wood.loaded_across and loaded.minimum.size > other.minimum.size else other
        return _ours_if(wood.is_oblique, loaded), _ours_if(wood.is_oblique, other)

    def _diameters(self, k: float) -> Required:
        return Required(f"{k:g}D", DIAMETERS(k=k, D=self._D))

    def _rule(self, source: Source, case: str, minimum: float, full: float = 0) -> DistanceRule:
        return DistanceRule(source, case, self._diameters(minimum), self._diameters(full) if full else None)

    def _with_withdrawal(self, rule: DistanceRule) -> DistanceRule:
        """A case of withdrawal alone has its own minimum, which may be the larger."""
        if not self._pulled_only or rule.minimum.size >= (minimum := self._diameters(4)).size:
            return rule
        return DistanceRule(NDS.at("Tables 12.5.1A to E"), f"{rule.case}; withdrawal", minimum, rule.full)


class ReportedRules(DistanceRules):
    """A maker's distances, which replace the tables and are binding."""

    def end(self, work: Worksheet, wood: Member) -> DistanceRule:
        return self._reported("end_distance")

    def spacing(self) -> DistanceRule:
        return self._reported("spacing")

    def row_spacing(self) -> DistanceRule:
        return self._reported("row_spacing")

    def edges(self, wood: Member, s_r: Value | None) -> tuple[DistanceRule, DistanceRule]:
        return self._reported("edge_distance"), self._reported("edge_distance")

    def _reported(self, name: str) -> DistanceRule:
        minimum, source = self._joint.fastener.reported_distance(name)
        return DistanceRule(source, "by the report", Required("its minimum", minimum.magnitude))


def _ours_if(is_oblique: bool, rule: DistanceRule) -> DistanceRule:
    return rule._replace(source=rule.source.inferred(AT_AN_ANGLE)) if is_oblique else rule
