"""End and edge distances, spacings and the spread across the grain, in every wood member."""

from dataclasses import replace

from calcreport.engine.calculation import Status, Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import ask_for, in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.distance_rules import (
    AT_AN_ANGLE,
    PULLED_BOLTS,
    WITHDRAWAL_DISTANCES,
    DistanceRule,
    DistanceRules,
    ReportedRules,
)
from calcreport.methods.joint.layout.distance_table import DistanceTable
from calcreport.methods.joint.layout.edge_range import edge_range
from calcreport.methods.joint.layout.geometry_factor import FULL_VALUE, geometry_factor
from calcreport.methods.joint.layout.placing import CENTERED, ROWS_APART, Placing, check_stagger
from calcreport.methods.joint.model.joint import Joint
from calcreport.methods.joint.model.members import Member
from calcreport.spec.tables.fields import AsRequired
from calcreport.standards.nds.editions import NDS
from calcreport.units import LENGTH, at_least

OTHER_EDGE = Formula("e_2 = d - e - w", "Other edge", GEOMETRY, optional={"w": 0})
_SPREAD = NDS.at("12.5.1.3")


def place_fasteners(work: Worksheet, joint: Joint, dowel: DowelBearing | None) -> Placing:
    """Check every distance in every wood member. With no dowel, the rules are those for withdrawal alone."""
    work.heading("Geometry")
    geometry = _Geometry(work, Placing(joint), dowel)
    geometry.spacings()
    for wood in joint.woods:
        if not (wood.end_grain or joint.is_waived(Exclusions.end_distance, wood)):
            geometry.end(wood)
        geometry.edges(wood)
        if dowel and not joint.is_small:
            geometry.spread(wood)
        if wood.end_grain:
            geometry.rows_in_end_grain(wood)
    if joint.fastener.HAS_OWN_DISTANCES:
        return geometry.finish()
    if dowel and any(wood.is_oblique for wood in joint.woods):
        work.note(Topic.CONFIRM, AT_AN_ANGLE, FULL_VALUE.source)
    elif not (dowel or joint.fastener.HAS_POINT):
        work.note(Topic.CONFIRM, PULLED_BOLTS, WITHDRAWAL_DISTANCES)
    return geometry.finish()


def turn_about(work: Worksheet, placing: Placing, dowel: DowelBearing | None) -> Placing:
    """The same places under a load in the other sense, which swaps the rules for the ends and for the edges."""
    work.heading("Geometry, with the load reversed")
    geometry = _Geometry(work, placing.turned_about(), dowel)
    for wood in geometry.placing.joint.woods:
        if wood.loaded_along and not placing.joint.is_waived(Exclusions.end_distance, wood):
            geometry.end(wood)
        if wood.loaded_across:
            geometry.edges(wood)
    return geometry.finish()


class _Geometry:
    def __init__(self, work: Worksheet, placing: Placing, dowel: DowelBearing | None) -> None:
        self._work, self._joint, self.placing = work, placing.joint, placing
        self.rules = (ReportedRules if placing.joint.fastener.HAS_OWN_DISTANCES else DistanceRules)(
            placing.joint, dowel
        )
        self.table = DistanceTable(work, placing)

    def finish(self) -> Placing:
        self.table.show(self.rules.l)
        if self.rules.lateral and not self._joint.is_small:
            self.placing.C_delta = geometry_factor(self._work, self.placing)
        return self.placing

    def spacings(self) -> None:
        if self._joint.has_several_in_a_row:
            self.placing.s = self.table.read(LayoutKeys.spacing, self.rules.spacing())
        if self._joint.has_rows:
            self.placing.s_r = self.table.read(LayoutKeys.row_spacing, self.rules.row_spacing())
        check_stagger(self.placing)

    def end(self, wood: Member) -> None:
        key, rule, placed = MemberKeys.end_distance, self.rules.end(self._work, wood), self.placing.ends.get(wood.table)
        if not placed and wood.leaves_open(key) and self._joint.may_reverse:
            reverse = self.rules.end(self._work, replace(wood, is_reversed=not wood.is_reversed))
            placed = self.table.as_required(key, max(rule, reverse, key=lambda each: each.for_full_value.size), wood)
        if end := self.table.read(key, rule, wood, placed):
            self.placing.ends[wood.table] = end

    def edges(self, wood: Member) -> None:
        rules = self.rules.edges(wood, self.placing.s_r)
        labels = ("Loaded edge", "Unloaded edge") if self._has_loaded_edge(wood) else ("Edge distance", "Other edge")
        if self._joint.is_eccentric:
            labels = ("Loaded edge", "Other loaded edge")
        (label, near), (far_label, far) = list(zip(labels, rules, strict=True))[:: -1 if self._is_turned(wood) else 1]
        key, placed = MemberKeys.edge_distance.named(label=label), self.placing.edges.get(wood.table)
        if not placed and wood.leaves_open(key) and self._has_loaded_edge(wood):
            placed = self._edge_as_required(key, wood, rules)
        if edge := self.table.read(key, near, wood, placed):
            self.placing.edges[wood.table] = edge
            self._far_edge(wood, far_label, far)

    def _has_loaded_edge(self, wood: Member) -> bool:
        return self.rules.lateral and self._joint.loads_across(wood)

    def _is_turned(self, wood: Member) -> bool:
        """Whether the loaded edge is the one that `edge_distance` does not name."""
        return wood.is_reversed and self._has_loaded_edge(wood)

    def _edge_as_required(
        self, key: Key[Value | AsRequired | None], wood: Member, rules: tuple[DistanceRule, DistanceRule]
    ) -> Value | None:
        work, found = self._work, edge_range(self._work, self.placing, wood, rules)
        if found is None:
            return self.table.as_required(key, rules[0], wood) if self._joint.may_reverse else None
        name, (least, most) = f"{key.label}, {wood.label}", (work.rounded(end, LENGTH) for end in found[:2])
        span = least if least == most else f"{least} to {most}"
        work.note(Topic.REQUIREMENT, f"{name}: {span}.", rules[0].source)
        reason = f"As required by the edge rules and by shear: {span}. The weakest place is worked."
        return work.adopt(f"e_{wood.letter}", found.adopted, LENGTH, name, rules[0].source, reason)

    def _far_edge(self, wood: Member, label: str, rule: DistanceRule) -> None:
        """What the width leaves beyond the near edge distance and the group."""
        work, placing, has_loaded_edge = self._work, self.placing, self._has_loaded_edge(wood)
        name, edge = self.table.name_of(label, wood), placing.edges[wood.table]
        is_given = not wood.leaves_open(MemberKeys.edge_distance)
        is_excluded = self._joint.exclusion(Exclusions.edge_distance, wood)
        if wood.d is None or not is_given:
            work.note(Topic.REQUIREMENT, f"{name}: at least {work.words(rule.minimum.size, LENGTH)}.", rule.source)
        if wood.d is None:
            if has_loaded_edge and is_given and not is_excluded:
                self.table.incomplete(name, rule, f"Give {wood.table}.width.")
            return
        if unknown := placing.unknown_spacings(wood):
            if not is_excluded and (keys := self._not_asked_for(unknown)):
                self.table.incomplete(name, rule, ask_for(keys))
            return
        sizes = {"d": wood.d, "e": edge, "w": placing.spread(work, wood)}
        if not has_loaded_edge and at_least(OTHER_EDGE(**sizes), edge.magnitude):
            return  # the same rule holds for both edges, and the nearer has met it
        if placing.is_turned_about and wood.table not in placing.other_edges:
            return  # a fastener lies outside the member, which has been told
        remaining = placing.other_edges.get(wood.table) or work.solve(
            OTHER_EDGE.named(f"e_{wood.letter}_2", name), **sizes
        )
        if remaining.magnitude <= 0:
            text = "The edge distance and the spacings put a fastener outside the member. Correct them, or its width."
            work.limit(
                f"Fasteners within the {wood.name}", self.table.minimum(rule, remaining), remaining, GEOMETRY, text
            )
            return
        placing.other_edges[wood.table] = remaining
        if not is_excluded:
            self.table.check(name, rule, remaining)

    def spread(self, wood: Member) -> None:
        """Fasteners far apart across the grain split sawn lumber as it shrinks."""
        joint, name = self._joint, f"Spread across the grain, {wood.label}"
        if not wood.loaded_across and joint.has_rows and joint.keys.layout.plate_per_row:
            self.table.rows.append(
                (name, "a plate for each row", "no limit", None, None, None, self._work.cite(_SPREAD))
            )
        elif unknown := self.placing.unknown_spacings(wood):
            self._ask_for_spacings(name, unknown)
        elif extent := self.placing.spread(self._work, wood):
            self._limit_spread(wood, name, extent)

    def rows_in_end_grain(self, wood: Member) -> None:
        """On an end face the rows lie apart across the grain too, in a direction that the width does not measure."""
        work, joint, (_, rule), s_r = (
            self._work,
            self._joint,
            self.rules.edges(wood, self.placing.s_r),
            self.placing.s_r,
        )
        name = f"Edges beside the rows, {wood.label}"
        work.note(Topic.REQUIREMENT, f"{name}: at least {work.words(rule.minimum.size, LENGTH)}.", rule.source)
        spread = f"Spread of the rows, {wood.label}"
        extent = work.solve(ROWS_APART.named("w_r", spread), n_r=joint.rows, s_r=s_r) if s_r else None
        if wood.breadth and not joint.exclusion(Exclusions.edge_distance, wood):
            self.table.check(
                name, rule, work.solve(CENTERED.named(f"e_{wood.letter}_3", name), b=wood.breadth, w=extent)
            )
        if self.rules.lateral and extent:
            self._limit_spread(wood, spread, extent)
        elif self.rules.lateral and joint.has_rows:
            self._ask_for_spacings(spread, ["layout.row_spacing"])

    def _limit_spread(self, wood: Member, name: str, extent: Value) -> None:
        work, (greatest, case, source) = self._work, wood.greatest_spread(self._joint.fastener.TYPE)
        most, status = work.cell("w_max", greatest, LENGTH, source), Status.EXCLUDED
        if not self._joint.excludes(work, Exclusions.spread, name, _SPREAD):
            remedy = "Close up the fasteners, or detail the joint for shrinkage and say how in exclude.spread."
            status = work.maximum(name, extent, most, source, remedy, in_working=False).status
        self.table.rows.append((name, case, f"at most {in_words(most)}", None, extent, status, work.cite(source)))

    def _ask_for_spacings(self, name: str, unknown: list[str]) -> None:
        keys = self._not_asked_for(unknown)
        if keys and not self._joint.excludes(self._work, Exclusions.spread, name, _SPREAD):
            self._work.incomplete(name, ask_for(keys), _SPREAD)

    def _not_asked_for(self, spacings: list[str]) -> list[str]:
        """A spacing's own check asks for it, unless that check is excluded."""
        return [key for key in spacings if self._joint.exclusion(Exclusions.declared()[key.removeprefix("layout.")])]
