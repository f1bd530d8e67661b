"""End and edge distances, spacings and the spread across the grain, in every wood member."""

from calcreport.engine.calculation import Status, Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet, ask_for, in_words
from calcreport.methods.nds.distance_rules import WITHDRAWAL_DISTANCES, DistanceRule, DistanceRules
from calcreport.methods.nds.distance_table import DistanceTable
from calcreport.methods.nds.dowel import DowelBearing
from calcreport.methods.nds.editions import NDS
from calcreport.methods.nds.geometry_factor import FULL_VALUE, geometry_factor
from calcreport.methods.nds.joint import Joint
from calcreport.methods.nds.keys import Exclusions, LayoutKeys, MemberKeys
from calcreport.methods.nds.members import Member
from calcreport.methods.nds.placing import ROWS_APART, Placing
from calcreport.spec.tables.fields import AsRequired
from calcreport.units import LENGTH, at_least, at_most

OTHER_EDGE = Formula("e_2 = d - e - w", "Other edge", GEOMETRY, optional={"w": 0})
_SPREAD = NDS.at("12.5.1.3")
_GREATEST_SPREAD = 5


def place_fasteners(work: Worksheet, joint: Joint, dowel: DowelBearing | None) -> Placing:
    """Check every distance in every wood member. With no dowel, the rules are those for withdrawal alone."""
    work.heading("Geometry")
    geometry = _Geometry(work, joint, DistanceRules(joint, dowel))
    geometry.spacings()
    for wood in joint.woods:
        if not wood.end_grain:
            geometry.end(wood)
        geometry.edges(wood)
        if dowel:
            geometry.spread(wood)
        if wood.end_grain:
            geometry.rows_in_end_grain(wood)
    placing = geometry.placing
    _warn_of_a_narrow_plate(work, joint, placing)
    geometry.table.show(geometry.rules.l)
    if dowel:
        if C_delta := geometry_factor(work, joint, geometry.table.distances):
            placing.C_delta = work.result("C_delta", C_delta)
        if any(wood.is_oblique for wood in joint.woods):
            text = "At an angle to the grain, each distance takes the stricter of the rules for along and across it."
            work.note(Topic.ASSUMPTION, text, FULL_VALUE.source)
    elif not joint.fastener.HAS_POINT:
        text = "Bolts that are only pulled take the distances for lag screws in withdrawal, having none of their own."
        work.note(Topic.ASSUMPTION, text, WITHDRAWAL_DISTANCES)
    return placing


def _warn_of_a_narrow_plate(work: Worksheet, joint: Joint, placing: Placing) -> None:
    """Steel and concrete have their own codes, but a width that cannot hold the rows is a slip."""
    needed = joint.D.magnitude + (ROWS_APART(n_r=joint.rows, s_r=placing.s_r) if placing.s_r else 0)
    for member in (joint.main, joint.side):
        if (
            not member.is_wood
            and member.d
            and at_most(member.d.magnitude, needed)
            and not joint.keys.layout.plate_per_row
        ):
            work.note(Topic.WARNING, f"{member.table}.width, {in_words(member.d)}, is too narrow to hold the rows.")


class _Geometry:
    def __init__(self, work: Worksheet, joint: Joint, rules: DistanceRules) -> None:
        self._work, self._joint = work, joint
        self.rules = rules
        self.table = DistanceTable(work, joint)
        self.placing = Placing(joint)

    def spacings(self) -> None:
        if self._joint.has_several_in_a_row:
            self.placing.s = self.table.read(LayoutKeys.spacing, self.rules.spacing())
        if self._joint.has_rows:
            self.placing.s_r = self.table.read(LayoutKeys.row_spacing, self.rules.row_spacing())

    def end(self, wood: Member) -> None:
        if end := self.table.read(MemberKeys.end_distance, self.rules.end(self._work, wood), wood):
            self.placing.ends[wood] = end

    def edges(self, wood: Member) -> None:
        near, far = self.rules.edges(wood, self.placing.s_r)
        key = MemberKeys.edge_distance.named(label="Loaded edge" if self._has_loaded_edge(wood) else "")
        if edge := self.table.read(key, near, wood):
            self.placing.edges[wood] = edge
            self._far_edge(wood, far)

    def _has_loaded_edge(self, wood: Member) -> bool:
        return self.rules.lateral and wood.loaded_across

    def _far_edge(self, wood: Member, rule: DistanceRule) -> None:
        """What the width leaves beyond the near edge distance and the group."""
        work, edge, has_loaded_edge = self._work, self.placing.edges[wood], self._has_loaded_edge(wood)
        name = f"Unloaded edge, {wood.table}" if has_loaded_edge else f"Other edge, {wood.table}"
        is_given = not isinstance(wood.keys.as_given(MemberKeys.edge_distance), AsRequired)
        is_excluded = self._joint.exclusion(Exclusions.edge_distance, wood)
        if wood.d is None or not is_given:
            work.note(Topic.REQUIREMENT, f"{name}: at least {work.words(rule.minimum.size, LENGTH)}.", rule.source)
        if wood.d is None:
            if has_loaded_edge and is_given and not is_excluded:
                self.table.incomplete(name, rule, f"Give {wood.table}.width.")
            return
        if unknown := self.placing.unknown_spacings(wood):
            if not is_excluded and (keys := self._not_asked_for(unknown)):
                self.table.incomplete(name, rule, ask_for(keys))
            return
        sizes = {"d": wood.d, "e": edge, "w": self.placing.spread(work, wood)}
        if not has_loaded_edge and at_least(OTHER_EDGE(**sizes), edge.magnitude):
            return  # the same rule holds for both edges, and the nearer has met it
        remaining = work.solve(OTHER_EDGE.named(f"e_{wood.letter}_2", name), **sizes)
        if remaining.magnitude <= 0:
            text = "The edge distance and the spacings put a fastener outside the member. Correct them, or its width."
            work.limit(
                f"Fasteners within the {wood.name}", self.table.minimum(rule, remaining), remaining, GEOMETRY, text
            )
            return
        self.placing.other_edges[wood] = remaining
        if not is_excluded:
            self.table.check(name, rule, remaining)

    def spread(self, wood: Member) -> None:
        """Fasteners far apart across the grain split sawn lumber as it shrinks."""
        joint, name = self._joint, f"Spread across the grain, {wood.table}"
        if not wood.loaded_across and joint.has_rows and joint.keys.layout.plate_per_row:
            self.table.rows.append(
                (name, "a plate for each row", "no limit", None, None, None, self._work.cite(_SPREAD))
            )
        elif unknown := self.placing.unknown_spacings(wood):
            self._ask_for_spacings(name, unknown)
        elif extent := self.placing.spread(self._work, wood):
            self._limit_spread(name, extent)

    def rows_in_end_grain(self, wood: Member) -> None:
        """On an end face the rows lie apart across the grain too, in a direction that the width does not measure."""
        work, joint, (_, rule) = self._work, self._joint, self.rules.edges(wood, self.placing.s_r)
        text = f"Edges beside the rows, {wood.table}: at least {work.words(rule.minimum.size, LENGTH)}."
        work.note(Topic.REQUIREMENT, text, rule.source)
        if not (self.rules.lateral and joint.has_rows):
            return
        name = f"Spread of the rows, {wood.table}"
        if self.placing.s_r:
            self._limit_spread(name, work.solve(ROWS_APART.named("w_r", name), n_r=joint.rows, s_r=self.placing.s_r))
        else:
            self._ask_for_spacings(name, ["layout.row_spacing"])

    def _limit_spread(self, name: str, extent: Value) -> None:
        work = self._work
        most, status = work.cell("w_max", _GREATEST_SPREAD, LENGTH, _SPREAD), Status.EXCLUDED
        if not self._joint.excludes(work, Exclusions.spread, name, _SPREAD):
            remedy = "Close up the fasteners, or detail the joint for shrinkage and say how in exclude.spread."
            status = work.limit(name, extent, most, _SPREAD, remedy, in_working=False).status
        self.table.rows.append(
            (name, "sawn lumber", f"at most {in_words(most)}", None, extent, status, work.cite(_SPREAD))
        )

    def _ask_for_spacings(self, name: str, unknown: list[str]) -> None:
        keys = self._not_asked_for(unknown)
        if keys and not self._joint.excludes(self._work, Exclusions.spread, name, _SPREAD):
            self._work.incomplete(name, ask_for(keys), _SPREAD)

    def _not_asked_for(self, spacings: list[str]) -> list[str]:
        """A spacing's own check asks for it, unless that check is excluded."""
        return [key for key in spacings if self._joint.exclusion(Exclusions.declared()[key.removeprefix("layout.")])]
