"""End and edge distances, spacings and the spread across the grain, in every wood member."""

from dataclasses import replace

from calcreport.engine.calculation import Status, Topic, Value
from calcreport.engine.formula import Formula
from calcreport.engine.prose import in_words
from calcreport.engine.sources import GEOMETRY
from calcreport.engine.worksheet import Worksheet
from calcreport.keys.declaring import Key
from calcreport.methods.joint.fasteners.dowel import DowelBearing
from calcreport.methods.joint.keys.connection import LayoutKeys
from calcreport.methods.joint.keys.exclusions import Exclusions
from calcreport.methods.joint.keys.members import MemberKeys
from calcreport.methods.joint.layout.distance_rules import AT_AN_ANGLE, DistanceRules
from calcreport.methods.joint.layout.distance_table import DistanceTable
from calcreport.methods.joint.layout.edge_range import edge_range
from calcreport.methods.joint.layout.geometry_factor import geometry_factor
from calcreport.methods.joint.layout.placing import (
    CENTERED,
    OUTSIDE,
    OUTSIDE_ADVICE,
    ROWS_APART,
    Placing,
    check_stagger,
)
from calcreport.methods.joint.members.member import Member
from calcreport.methods.joint.model.joint import Joint
from calcreport.spec.tables.fields import AsRequired
from calcreport.standards.nds.spacing import FULL_VALUE, SPREAD, DistanceRule, max_spread
from calcreport.units import LENGTH, at_least

OTHER_EDGE = Formula("e_2 = d - e - w", "Other edge", GEOMETRY, optional={"w": 0})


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
    if not joint.fastener.reported_distance("edge_distance"):
        if dowel and any(wood.is_oblique for wood in joint.woods):
            work.note(Topic.CONFIRM, AT_AN_ANGLE, FULL_VALUE.source)
        elif not dowel and (source := joint.fastener.withdrawal_distances()).note:
            work.note(Topic.CONFIRM, source.note, replace(source, basis=source.document.basis, note=""))
    return geometry.finish()


def check_reversed(work: Worksheet, placing: Placing, dowel: DowelBearing | None) -> Placing:
    """Check the same distances under the reversed load, which swaps the rules for the ends and for the edges."""
    work.heading("Geometry, with the load reversed")
    geometry = _Geometry(work, placing.reversed(), dowel)
    for wood in geometry.placing.joint.woods:
        if wood.loaded_along and not placing.joint.is_waived(Exclusions.end_distance, wood):
            geometry.end(wood)
        if wood.loaded_across:
            geometry.edges(wood)
    return geometry.finish()


class _Geometry:
    def __init__(self, work: Worksheet, placing: Placing, dowel: DowelBearing | None) -> None:
        self._work, self._joint, self.placing = work, placing.joint, placing
        self.rules = DistanceRules(placing.joint, dowel)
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
        (label, near), (far_label, far) = list(zip(labels, rules, strict=True))[
            :: -1 if self._loads_other_edge(wood) else 1
        ]
        key, placed = MemberKeys.edge_distance.named(label=label), self.placing.edges.get(wood.table)
        if not placed and wood.leaves_open(key) and self._has_loaded_edge(wood):
            placed = self._edge_as_required(key, wood, rules)
        if edge := self.table.read(key, near, wood, placed):
            self.placing.edges[wood.table] = edge
            self._far_edge(wood, far_label, far)

    def _has_loaded_edge(self, wood: Member) -> bool:
        return self.rules.lateral and self._joint.loads_across(wood)

    def _loads_other_edge(self, wood: Member) -> bool:
        """Return whether the loaded edge is the one that `edge_distance` does not name."""
        return wood.is_reversed and self._has_loaded_edge(wood)

    def _edge_as_required(
        self, key: Key[Value | AsRequired | None], wood: Member, rules: tuple[DistanceRule, DistanceRule]
    ) -> Value | None:
        work, found = self._work, edge_range(self._work, self.placing, wood, rules)
        if found is None:
            return self.table.as_required(key, rules[0], wood) if self._joint.may_reverse else None
        name, (low, high) = f"{key.label}, {wood.label}", (work.rounded(end, LENGTH) for end in found[:2])
        span = low if low == high else f"{low} to {high}"
        work.note(Topic.REQUIREMENT, f"{name}: {span}.", rules[0].source)
        reason = f"As required by the edge rules and by shear: {span}. The weakest position is calculated."
        return work.adopt(
            f"e_{wood.letter}", found.adopted, LENGTH, name, rules[0].source, reason, wood.keys.paths(key)
        )

    def _far_edge(self, wood: Member, label: str, rule: DistanceRule) -> None:
        """Check the distance that the width leaves between the group and the other edge."""
        work, placing, has_loaded_edge = self._work, self.placing, self._has_loaded_edge(wood)
        name, edge = self.table.name_of(label, wood), placing.edges[wood.table]
        id = placing.id_of("other_edge", wood)
        is_given = not wood.leaves_open(MemberKeys.edge_distance)
        is_excluded = self._joint.exclusion(Exclusions.edge_distance, wood)
        if wood.d is None or not is_given:
            work.note(Topic.REQUIREMENT, f"{name}: at least {work.words(rule.minimum.size, LENGTH)}.", rule.source)
        if wood.d is None:
            if has_loaded_edge and is_given and not is_excluded:
                self.table.incomplete(id, name, rule, [f"{wood.table}.width"])
            return
        if unknown := placing.unknown_spacings(wood):
            if not is_excluded and (keys := self._not_asked_for(unknown)):
                self.table.incomplete(id, name, rule, keys)
            return
        sizes = {"d": wood.d, "e": edge, "w": placing.spread(work, wood)}
        if not has_loaded_edge and at_least(OTHER_EDGE(**sizes), edge.magnitude):
            return  # the same rule holds for both edges, and the nearer has met it
        if placing.is_second_sense and wood.table not in placing.other_edges:
            return  # a fastener lies outside the member, which has been reported
        remaining = placing.other_edges.get(wood.table) or work.solve(
            OTHER_EDGE.named(f"e_{wood.letter}_2", name), **sizes
        )
        if remaining.magnitude <= 0:
            name, minimum = f"Fasteners within the {wood.name}", self.table.minimum(rule, remaining)
            work.limit(
                name, minimum, remaining, GEOMETRY, OUTSIDE, id=f"within_member.{wood.table}", advice=OUTSIDE_ADVICE
            )
            return
        placing.other_edges[wood.table] = remaining
        if not is_excluded:
            self.table.check(id, name, rule, remaining)

    def spread(self, wood: Member) -> None:
        """Check the distance between the outer fasteners across the grain, which splits wood as it shrinks."""
        joint, name = self._joint, f"Spread across the grain, {wood.label}"
        if not wood.loaded_across and joint.has_rows and joint.keys.layout.plate_per_row:
            self.table.rows.append(
                (name, "a plate for each row", "no limit", None, None, None, self._work.cite(SPREAD))
            )
        elif unknown := self.placing.unknown_spacings(wood):
            self._ask_for_spacings(f"spread.{wood.table}", name, unknown)
        elif extent := self.placing.spread(self._work, wood):
            self._limit_spread(f"spread.{wood.table}", wood, name, extent)

    def rows_in_end_grain(self, wood: Member) -> None:
        """Check the edges and the spread beside the rows on an end face, which `width` does not measure."""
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
            edge = work.solve(CENTERED.named(f"e_{wood.letter}_3", name), b=wood.breadth, w=extent)
            self.table.check(f"edges_beside_rows.{wood.table}", name, rule, edge)
        if self.rules.lateral and extent:
            self._limit_spread(f"row_spread.{wood.table}", wood, spread, extent)
        elif self.rules.lateral and joint.has_rows:
            self._ask_for_spacings(f"row_spread.{wood.table}", spread, ["layout.row_spacing"])

    def _limit_spread(self, id: str, wood: Member, name: str, extent: Value) -> None:
        work, joint, service = self._work, self._joint, self._joint.keys.service
        stays_dry = wood.is_glulam and service.moisture == service.fabricated == "dry"
        limit, case, source = max_spread(joint.fastener.TYPE, wood.is_glulam, stays_dry)
        allowed, status = work.cell("w_max", limit, LENGTH, source), Status.EXCLUDED
        if not joint.excludes(work, Exclusions.spread, name, SPREAD, id=id):
            advice, keys = (
                "Close up the fasteners, or detail for shrinkage and say how in exclude.spread.",
                ["exclude.spread"],
            )
            status = work.maximum(
                name, extent, allowed, source, id=id, advice=advice, keys=keys, in_working=False
            ).status
        self.table.rows.append((name, case, f"at most {in_words(allowed)}", None, extent, status, work.cite(source)))

    def _ask_for_spacings(self, id: str, name: str, unknown: list[str]) -> None:
        keys = self._not_asked_for(unknown)
        if keys and not self._joint.excludes(self._work, Exclusions.spread, name, SPREAD, id=id):
            self._work.incomplete(name, "", SPREAD, id=id, keys=keys)

    def _not_asked_for(self, spacings: list[str]) -> list[str]:
        """Return the spacings whose own checks are excluded, and so have not asked for them."""
        return [key for key in spacings if self._joint.exclusion(Exclusions.declared()[key.removeprefix("layout.")])]
